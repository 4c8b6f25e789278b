"""A footing in section with its failure figure, and in plan with its effective area."""

from collections.abc import Iterator

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.bearing import draw_failure, failure_outline
from nachweis.plugin.drawing import (
    CONCRETE,
    GREY,
    INK,
    RED,
    Box,
    Canvas,
    Drawing,
    Strata,
    Subject,
    View,
    arc,
    dimension,
    level,
    load_cases,
)

rule = RuleSet("footing", __file__)
rule.outline("chapter.toml")

_SECTION = Text("Section along y", "Schnitt in y")
_SECTION_AND_PLAN = Text("Section along y, and plan", "Schnitt in y und Grundriss")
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
    subject: Subject, side: float, axis: str, left: float, right: float, depth: float, room: float
) -> View:
    """The layers, and the footing with that side across the sheet."""
    view = View.fitting((right - left, depth), (room, 190))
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
    width, base, style = subject.get("B"), subject.get("z_base"), subject.style
    half, is_strip = width / 2, subject.get("shape") == "strip"
    view = _in_ground(subject, width, "y", -3 * half, 3 * half, base + 1.5 * width, 190)
    view.measure((-half, base), (half, base), style, -12)
    if thickness := subject.get("t_footing"):
        view.measure((-half, base), (-half, base - thickness), style, 8)
    level(view.canvas, view(1.25 * half, base), subject.depth(base))
    if slope := subject.get("beta_front"):
        view.canvas.label(view(width, 0), subject.stated("beta_front", slope), (0, -1))
    if is_strip and (wall := subject.get("b_column")):
        y, top = subject.get("y_column") or 0.0, -0.08 * (base + 1.5 * width)
        view.measure((y - wall / 2, top), (y + wall / 2, top), style, 6)
    if not is_strip:
        _in_plan(subject, view.canvas, view(3 * half, 0)[0] + 135)
    caption = style(_SECTION if is_strip else _SECTION_AND_PLAN)
    yield view.canvas.svg(caption), caption


def _in_plan(subject: Subject, canvas: Canvas, left: float) -> None:
    """The base and its column with their sizes, to a scale of its own."""
    b = subject.get("B")
    a = subject.get("L_base") or b
    scale, wide = 100 / max(a, b), subject.get("b_column") or subject.get("D_column")
    parts = [(0.0, 0.0, a, b, subject.get("shape") == "round", 10)]
    if wide:
        x, y = (subject.get(f"{axis}_column") or 0.0 for axis in "xy")
        parts.append(
            (x, y, subject.get("a_column") or wide, wide, bool(subject.get("D_column")), 5)
        )
    for x, y, length, width, is_round, offset in parts:
        x, y = left + (a / 2 + x) * scale, 15 + (b / 2 - y) * scale
        box = Box(x - length * scale / 2, y - width * scale / 2, x + length * scale / 2, y + width * scale / 2)  # fmt: skip
        if is_round:
            canvas.circle((x, y), width * scale / 2, CONCRETE)
        else:
            canvas.rectangle(box, CONCRETE)
            dimension(canvas, (box.right, box.top), (box.right, box.bottom), subject.length(width), offset)  # fmt: skip
        dimension(canvas, (box.left, box.top), (box.right, box.top), subject.length(length), offset)
    View(canvas, 1).compass((left, 50 + b * scale), "x", "y", is_up=True)


@rule.drawing("inputs")
def loads(subject: Subject) -> Iterator[Drawing]:
    yield from load_cases(subject, {"x": "x_V", "y": "y_V"})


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
    view = _in_ground(subject, side, axis, left, right, max(depths) + side / 2, 330)
    draw_failure(subject, view, item, e, towards)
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
