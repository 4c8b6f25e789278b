"""A footing in section with its failure figure, and in plan with its effective area."""

from collections.abc import Iterator

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.bearing import failure_outline
from nachweis.plugin.drawing import (
    CONCRETE,
    GREY,
    INK,
    RED,
    Box,
    Drawing,
    Strata,
    Subject,
    View,
    arc,
)

rule = RuleSet("footing")

_SECTION = Text("Section along y", "Schnitt in y")
_FIGURE = Text(
    "The failure figure of the governing bearing check, across the shorter side of the effective area",
    "Grundbruchfigur des maßgebenden Nachweises, quer zur kürzeren Seite der Ersatzfläche",
)
_PLAN = Text(
    "The base in plan, with both cores, and the resultant and effective area of the governing bearing check",
    "Sohle im Grundriss mit beiden Kernflächen sowie Resultierender und Ersatzfläche des maßgebenden Grundbruchnachweises",
)
_PALE_RED = "#f6d9d6"


def _in_ground(
    subject: Subject, side: float, axis: str, left: float, right: float, depth: float
) -> View:
    """The layers, and the footing with that side across the sheet."""
    view = View.fitting((right - left, depth), (330, 230))
    strata, canvas = Strata(subject, view, left, right, depth), view.canvas
    strata.draw()
    base, floor = subject.get("z_base"), subject.get("z_front") or 0.0
    if floor:
        canvas.erase(Box(view(left, 0)[0] - 1, -1, *view(right, floor)))
        canvas.line([view(left, floor), view(right, floor)], INK, 1)
    strata.water(subject.get("z_w"), left, right)
    top = base - (subject.get("t_footing") or min(side / 4, max(base, 0.3)))
    canvas.rectangle(Box(*view(-side / 2, top), *view(side / 2, base)), CONCRETE)
    own = subject.get("a_column") if axis == "x" else None
    if width := own or subject.get("b_column") or subject.get("D_column"):
        centre, head = subject.get(f"{axis}_column") or 0.0, min(top, floor) - 0.08 * depth
        canvas.rectangle(
            Box(*view(centre - width / 2, head), *view(centre + width / 2, top)), CONCRETE
        )
    strata.annotate()
    return view


@rule.drawing("inputs")
def section(subject: Subject) -> Iterator[Drawing]:
    width, base = subject.get("B"), subject.get("z_base")
    view = _in_ground(subject, width, "y", -2 * width, 2 * width, base + 2 * width)
    sizes = [
        (name, size)
        for name in ("B", "L_base", "z_base", "t_footing")
        if (size := subject.get(name))
    ]
    view.canvas.label(view(0, base), subject.all_stated(sizes), (0, 1))
    if slope := subject.get("beta_front"):
        view.canvas.label(view(1.3 * width, 0), subject.stated("beta_front", slope), (0, -1))
    view.scale_bar(subject.style, view(-2 * width, 0)[0])
    caption = subject.style(_SECTION)
    yield view.canvas.svg(caption), caption


@rule.drawing("results")
def failure_figure(subject: Subject) -> Iterator[Drawing]:
    item = subject.governing("bearing").item
    e_x, e_y = (subject.get(name, item) or 0.0 for name in ("e_x", "e_y"))
    length, width = subject.get("L_base"), subject.get("B")
    along_x = bool(length) and length - 2 * abs(e_x) < width - 2 * abs(e_y)
    side, e, axis = (length, e_x, "x") if along_x else (width, e_y, "y")
    if subject.get("shape") == "round":
        e = (e_x**2 + e_y**2) ** 0.5
    towards = -1 if (subject.get(f"T_{axis}_e", item) or e) < 0 else 1
    if not (figure := failure_outline(subject, item, e, towards)):
        return
    xs, depths = zip(*figure, strict=True)
    left, right = min(*xs, -side / 2) - side / 2, max(*xs, side / 2) + side / 2
    view = _in_ground(subject, side, axis, left, right, max(depths) + side / 2)
    base, level = subject.get("z_base"), figure[0][1]
    view.canvas.line([view(*each) for each in (*figure, figure[0])], RED, 1.1)
    half = subject.get("b_eff", item) / 2
    for edge in (e - half, e + half) if level > base else ():
        view.canvas.line([view(edge, base), view(edge, level)], RED, 0.8, "3 2")
    tip = view(e, base)
    view.canvas.arrow(
        (tip[0] - 34 * towards * (subject.get("tan_delta", item) or 0), tip[1] - 34), tip, RED
    )
    soil = [(name, subject.get(name, item) or 0.0) for name in ("b_eff", "phi_m", "c_m")]
    view.canvas.label(
        view(*max(figure, key=lambda each: each[1])), subject.all_stated(soil), (0, 1), RED
    )
    view.scale_bar(subject.style, view(left, 0)[0])
    caption = subject.style(_FIGURE)
    yield view.canvas.svg(caption), caption


@rule.drawing("results")
def plan(subject: Subject) -> Iterator[Drawing]:
    item = subject.governing("bearing").item
    e_x, e_y = subject.get("e_x", item), subject.get("e_y", item)
    if subject.get("shape") == "strip" or e_x is None or e_y is None:
        return
    b = subject.get("B")
    a = subject.get("L_base") or b
    view = View.fitting((max(a, 2 * abs(e_x)), max(b, 2 * abs(e_y))), (220, 150))
    canvas, ring = view.canvas, arc((0, 0), 1, 0, 6.2832, 48)
    if subject.get("shape") == "round":
        canvas.circle((0, 0), view.scale * b / 2, CONCRETE)
        first, second = (
            [(x * b * share, y * b * share) for x, y in ring] for share in (0.125, 0.295)
        )
    else:
        canvas.rectangle(Box(*view(-a / 2, -b / 2), *view(a / 2, b / 2)), CONCRETE)
        half_a, half_b = a / 2 - abs(e_x), b / 2 - abs(e_y)
        if min(half_a, half_b) > 0:
            corners = *view(e_x - half_a, -e_y - half_b), *view(e_x + half_a, half_b - e_y)
            canvas.rectangle(Box(*corners), _PALE_RED, RED)
        first = [(a / 6, 0), (0, b / 6), (-a / 6, 0), (0, -b / 6), (a / 6, 0)]
        second = [(x * a / 3, y * b / 3) for x, y in ring]
    canvas.line([view(*each) for each in first], GREY)
    canvas.line([view(*each) for each in second], GREY, dash="3 2")
    canvas.circle(view(e_x, -e_y), 2.2, RED, RED)
    canvas.label(view(a / 2, -e_y), subject.all_stated([("e_x", e_x), ("e_y", e_y)]), (1, 0), RED)
    view.compass((view(-a / 2, 0)[0] - 40, view(0, b / 2)[1]), "x", "y", is_up=True)
    view.scale_bar(subject.style, view(-a / 2, 0)[0])
    caption = subject.style(_PLAN)
    yield canvas.svg(caption), caption
