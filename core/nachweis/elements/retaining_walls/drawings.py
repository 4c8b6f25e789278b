"""The wall in section: with its loads, with the pressure on it and the failure figure, and with slip lines."""

from collections.abc import Iterator
from functools import partial

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.bearing import failure_outline
from nachweis.plugin.drawing import BLUE, CONCRETE, GREY, RED, Drawing, Subject, View
from nachweis.plugin.earthwork import ground_in_section, slip_lines

rule = RuleSet("retaining_wall")

_SECTION = Text("Section through the wall", "Schnitt durch die Wand")
_FAILURE = Text(
    "The permanent earth pressure at the heel's end, and the failure figure of the governing bearing check",
    "Ständiger Erddruck am Spornende und Grundbruchfigur des maßgebenden Nachweises",
)


def _wall(subject: Subject, view: View) -> None:
    names = ("B", "b_toe", "b_front", "t_head", "b_heel", "z_head", "z_base", "t_slab")
    B, toe, batter, stem, heel, head, base, slab = (subject.get(name) or 0.0 for name in names)
    rise, face, top = subject.get("z_heel") - base, toe + batter - B, base - slab
    outline = [
        (-B, base - rise), (-B, min(top, base - rise)), (toe - B, top), (face, head), (face + stem, head),
        (-heel, top), (0, top), (0, base + rise),
    ]  # fmt: skip
    view.canvas.area([view(*each) for each in outline], CONCRETE)


@rule.drawing("inputs")
def in_section(subject: Subject) -> Iterator[Drawing]:
    B, base = subject.get("B"), subject.get("z_base")
    height = base - subject.get("z_head")
    view = ground_in_section(subject, -B - 0.7 * height, 1.2 * height, base + 0.4 * height)
    _wall(subject, view)
    sizes = [
        (name, size)
        for name in ("B", "b_toe", "t_foot", "b_heel", "t_slab")
        if (size := subject.get(name))
    ]
    view.canvas.label(view(-B / 2, base), subject.all_stated(sizes), (0, 1), gap=6)
    caption = subject.style(_SECTION)
    yield view.canvas.svg(caption), caption


@rule.drawing("results")
def pressure_and_figure(subject: Subject) -> Iterator[Drawing]:
    subject.drawn.add("e_h_k")
    item, B, base = subject.governing("bearing").item, subject.get("B"), subject.get("z_base")
    pressure, height = subject.get("e_h_k"), base - subject.get("z_head")
    if pressure is None or not (largest := float(pressure.y.max())) > 0:
        return
    centre = -B / 2 - (subject.get("e_y", item) or 0)
    figure = failure_outline(subject, item, centre, -1)
    left, depth = min([-B, *(x for x, _ in figure)]), max([base, *(z for _, z in figure)])
    view = ground_in_section(subject, left - 0.3 * height, height, depth + 0.25 * height)
    _wall(subject, view)
    course = [
        view(0.5 * height * e / largest, z)
        for z, e in zip(pressure.x.tolist(), pressure.y.tolist(), strict=True)
    ]
    view.canvas.line([view(0, subject.get("z_plane")), view(0, base)], GREY, 0.5, "2 2")
    view.canvas.line([view(0, subject.get("z_plane")), *course, (0, course[-1][1])], BLUE, 1)
    view.canvas.label(max(course), subject.stated("e_h_k", largest), (1, 0), BLUE)
    if figure:
        view.canvas.line([view(*each) for each in (*figure, figure[0])], RED, 1.1)
        x, y = view(centre, base)
        view.canvas.arrow((x + 34 * subject.get("tan_delta", item), y - 34), (x, y), RED)
        soil = [(name, subject.get(name, item) or 0.0) for name in ("b_eff", "phi_m", "c_m")]
        view.canvas.label(
            view(*max(figure, key=lambda each: each[1])), subject.all_stated(soil), (0, 1), RED
        )
    caption = subject.style(_FAILURE)
    yield view.canvas.svg(caption), caption


@rule.drawing("results")
def worst_slip_lines(subject: Subject) -> Iterator[Drawing]:
    yield from slip_lines(subject, partial(_wall, subject))
