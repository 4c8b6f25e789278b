"""The wall in section: with its dimensions, its loads, the pressure on it, and the ways that it fails."""

from collections.abc import Iterator
from functools import partial
from itertools import accumulate, pairwise

import numpy as np

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.bearing import draw_failure, failure_outline
from nachweis.plugin.drawing import (
    BLUE,
    CONCRETE,
    GREY,
    INK,
    Canvas,
    Drawing,
    Subject,
    View,
    level,
    load_cases,
)
from nachweis.plugin.earthwork import ground_in_section, worst_block_drawn, worst_circle_drawn

rule = RuleSet("retaining_wall", __file__)
rule.outline("chapter.toml")

_SECTION = Text("Section through the wall", "Schnitt durch die Wand")
_FAILURE = Text(
    "The failure figure of the governing bearing check",
    "Grundbruchfigur des maßgebenden Nachweises",
)
_AT_HEEL = Text(
    "The horizontal earth pressure at the heel's end by load case, in kPa",
    "Horizontaler Erddruck am Spornende nach Lastfällen, in kN/m²",
)
_ON_STEM = Text(
    "The horizontal earth pressure on the stem by load case, in kPa",
    "Horizontaler Erddruck auf den Schaft nach Lastfällen, in kN/m²",
)
_AT_HEAD = Text(
    "The loads at the head, not to scale; y points to the open side",
    "Die Lasten am Wandkopf, unmaßstäblich; y zeigt zur Luftseite",
)
_MOST_PANELS = 5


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
    names = ("B", "z_base", "z_head", "z_slab", "z_front", "b_toe", "t_foot", "b_heel", "b_behind", "t_head")  # fmt: skip
    B, base, head, slab, front, toe, foot, heel, behind, stem = (
        subject.get(e) or 0.0 for e in names
    )
    height, style, lowest = base - head, subject.style, subject.get("z_heel")
    view = ground_in_section(subject, -B - 0.75 * height, 0.9 * height, base + 0.3 * height)
    _wall(subject, view)
    parts = [*accumulate([-B, *filter(None, (toe, foot, heel))])]
    for start, end in pairwise(parts if len(parts) > 2 else ()):
        view.measure((start, lowest), (end, lowest), style, -7)
    view.measure((-B, lowest), (0, lowest), style, -26)
    view.measure((-behind - stem, head), (-behind, head), style, 8)
    for lower, upper in ((base, slab), (slab, head)):
        view.measure((-B, lower), (-B, upper), style, 10)
    level(view.canvas, view(-B - 0.45 * height, front), subject.depth(front), -1)
    level(view.canvas, view(0.1 * height, base), subject.depth(base))
    for at in range(len(subject.names("load"))):
        if (
            (distance := subject.get("a_load", load=at))
            and not subject.get("is_part", load=at)
            and distance < behind + 0.9 * height
        ):
            depth = subject.get("terrain").y.max() + 0.08 * height
            view.measure((-behind, depth), (distance - behind, depth), style, -2)
            break
    caption = style(_SECTION)
    yield view.canvas.svg(caption), caption


@rule.drawing("inputs")
def loads(subject: Subject) -> Iterator[Drawing]:
    for svg, _ in load_cases(subject, {"V": "V_head", "H_y": "H_head", "M_x": "M_head"}):
        yield svg, subject.style(_AT_HEAD)


def _pressures(subject: Subject, name: str, title: Text) -> Iterator[Drawing]:
    """One panel for each load that presses, all to one scale."""
    subject.drawn.add(name)
    every = ((load, subject.get(name, load=at)) for at, load in enumerate(subject.names("load")))
    curves = [(load, e) for load, e in every if e and np.isfinite(e.y).all() and e.y.any()]
    if not curves:
        return
    canvas, style, z = Canvas(), subject.style, curves[0][1].x
    down, across = 110 / (z[-1] - z[0]), 60 / max(abs(each.y).max() for _, each in curves)
    for number, (load, curve) in enumerate(curves):
        left, top = 92 * (number % _MOST_PANELS), 150 * (number // _MOST_PANELS)
        x, y = (left + across * curve.y).tolist(), (top + down * (z - z[0])).tolist()
        canvas.area([(left, y[0]), *zip(x, y, strict=True), (left, y[-1])], "#dfe9f3", BLUE)
        canvas.line([(left, y[0]), (left, y[-1])], INK, 1)
        canvas.text((left, y[-1] + 12), style.item("load", load), (1, 0), INK)
        for at in (0, -1) if not left else ():
            canvas.label((left, y[at]), subject.depth(float(z[at])), (-1, 0), GREY)
        for at in {0, int(np.argmax(curve.y)), len(x) - 1}:
            if figure := round(float(curve.y[at]), 1):
                canvas.label((x[at], y[at]), style.amount(figure, "", is_typed=True), (1, 0), BLUE)
    caption = style(title)
    yield canvas.svg(caption), caption


@rule.drawing("results")
def pressures(subject: Subject) -> Iterator[Drawing]:
    yield from _pressures(subject, "e_h_k", _AT_HEEL)


@rule.drawing("results")
def stem_pressures(subject: Subject) -> Iterator[Drawing]:
    yield from _pressures(subject, "e_stem_k", _ON_STEM) if subject.has("retaining_members") else ()


@rule.drawing("results")
def failure_figure(subject: Subject) -> Iterator[Drawing]:
    item, B, base = subject.governing("bearing").item, subject.get("B"), subject.get("z_base")
    centre, height = -B / 2 - (subject.get("e_y", item) or 0), base - subject.get("z_head")
    if not (figure := failure_outline(subject, item, centre, -1)):
        return
    left, depth = min(x for x, _ in figure) - 0.5 * height, max(z for _, z in figure)
    view = ground_in_section(subject, left, height / 2, depth + 0.25 * height, with_loads=False)
    _wall(subject, view)
    draw_failure(subject, view, item, centre, -1)
    caption = subject.style(_FAILURE)
    yield view.canvas.svg(caption), caption


@rule.drawing("results")
def worst_circle(subject: Subject) -> Iterator[Drawing]:
    yield from worst_circle_drawn(subject, partial(_wall, subject))


@rule.drawing("results")
def worst_block(subject: Subject) -> Iterator[Drawing]:
    yield from worst_block_drawn(subject, partial(_wall, subject))
