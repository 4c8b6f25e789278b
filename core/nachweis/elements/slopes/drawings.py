"""A slope in section: with its dimensions, and with its worst slip lines."""

import math
from collections.abc import Iterator
from itertools import pairwise

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import Drawing, Subject, level
from nachweis.plugin.earthwork import ground_in_section, worst_block_drawn, worst_circle_drawn

rule = RuleSet("slope", __file__)
rule.outline("chapter.toml")

_SECTION = Text("Section through the slope", "Schnitt durch die Böschung")
_MOST_MEASURED = 8


@rule.drawing("inputs")
def in_section(subject: Subject) -> Iterator[Drawing]:
    terrain, style, foot = subject.get("terrain"), subject.style, subject.get("z_foot")
    points, height = (
        [*zip(terrain.x.tolist(), terrain.y.tolist(), strict=True)],
        foot - subject.get("z_crest"),
    )
    loads = range(len(subject.names("load")))
    edges = (subject.get(name, load=at) for at in loads for name in ("x_near", "x_far"))
    near = [
        x
        for x in edges
        if x is not None and points[0][0] - 2 * height < x < points[-1][0] + 2 * height
    ]
    places = sorted({*near, *(x for x, _ in points)})
    bottom = foot + height / 2
    view = ground_in_section(subject, places[0] - height / 2, places[-1] + height / 2, bottom)
    for start, end in pairwise(
        places if len(places) <= _MOST_MEASURED else [places[0], places[-1]]
    ):
        view.measure((start, bottom), (end, bottom), style, -8)
    for (x, z), (to_x, to_z) in pairwise(points if len(points) <= _MOST_MEASURED else ()):
        if z != to_z:
            steepness = math.degrees(math.atan2(abs(z - to_z), to_x - x))
            middle, side = view((x + to_x) / 2, (z + to_z) / 2), 1 if z > to_z else -1
            view.canvas.label(
                middle, style.amount(round(steepness, 1), "deg", is_typed=True), (side, 1)
            )
            level(
                view.canvas,
                view(*max((x, z), (to_x, to_z), key=lambda e: e[1])),
                subject.depth(max(z, to_z)),
                -side,
            )
    caption = style(_SECTION)
    yield view.canvas.svg(caption), caption


@rule.drawing("results")
def worst_circle(subject: Subject) -> Iterator[Drawing]:
    yield from worst_circle_drawn(subject)


@rule.drawing("results")
def worst_block(subject: Subject) -> Iterator[Drawing]:
    yield from worst_block_drawn(subject)
