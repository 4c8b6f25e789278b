"""The rolled profiles and tubes of an element, side by side at one scale."""

from __future__ import annotations

import math
from collections.abc import Iterator

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import GREY, Drawing, Point, Subject, View, arc

_I_SECTION = ("h_a", "b_a", "t_web", "t_flange", "r_root")
_TUBE = ("D_a", "t_tube")
# How many flanges wide each shape is drawn.
_WIDTHS = {"I": 1, "pair": 2, "channels": 2.6}
_MOST = 3
_SIZE, _PITCH = 85, 155
_CAPTION = Text("Steel section", "Stahlquerschnitt")


rule = RuleSet("steel")


@rule.drawing("inputs")
def steel_sections(subject: Subject) -> Iterator[Drawing]:
    members: dict[tuple[str, tuple[tuple[str, float], ...]], str] = {}
    for part, name in enumerate(subject.names("part") or [""]):
        for pile in range(len(subject.names("pile")) or 1):
            shape, profile = (
                subject.get(each, part=part, pile=pile) for each in ("shape", "profile")
            )
            names = _TUBE if shape == "tube" else _I_SECTION if shape in _WIDTHS else ()
            sizes = tuple((each, subject.get(each, part=part, pile=pile)) for each in names)
            if sizes and all(size is not None for _, size in sizes):
                profile = f"2 {profile}" if shape in ("pair", "channels") else profile
                title = ", ".join(filter(None, [subject.style.item("part", name), profile]))
                members.setdefault((shape, sizes), title)
    if not members:
        return
    largest = max(max(sizes[0][1], _WIDTHS.get(shape, 0) * sizes[1][1]) for shape, sizes in members)
    view = View.fitting((largest, largest), (_SIZE, _SIZE))
    for number, ((shape, sizes), title) in enumerate(members.items()):
        x, y = _PITCH * (number % _MOST), (_SIZE + 30) * (number // _MOST)
        scaled = [size * view.scale for _, size in sizes]
        if len(sizes) == len(_TUBE):
            view.canvas.circle((x, y), (scaled[0] - scaled[1]) / 2, "none", GREY, scaled[1])
        else:
            for outline in _outlines(shape, *scaled):
                view.canvas.area([(x + a, y + b) for a, b in outline], GREY, width=0.3)
        view.canvas.label((x, y - _SIZE / 2), title, (0, -1))
        for line, size in enumerate(sizes):
            place = x + _SIZE / 2, y + 10.5 * (line - (len(sizes) - 1) / 2)
            view.canvas.label(place, subject.stated(*size), (1, 0), gap=5)
    yield view.canvas.svg(subject.style(_CAPTION)), subject.style(_CAPTION)


def _outlines(
    shape: str, h: float, b: float, web: float, flange: float, root: float
) -> list[list[Point]]:
    if shape == "channels":
        half = [(0, h / 2), (b, h / 2), (b, h / 2 - flange), (web, h / 2 - flange)]
        one = [(x + 0.3 * b, y) for x, y in (*half, *((x, -y) for x, y in reversed(half)))]
    else:
        one = [(x + b / 2 * (shape == "pair"), y) for x, y in _outline(h, b, web, flange, root)]
    return [one] if shape == "I" else [one, [(-x, y) for x, y in one]]


def _outline(h: float, b: float, web: float, flange: float, root: float) -> list[Point]:
    fillet = arc((web / 2 + root, h / 2 - flange - root), root, math.pi, math.pi / 2, 6)
    quarter = [*fillet, (b / 2, h / 2 - flange), (b / 2, h / 2)]
    half = [*quarter, *((-x, y) for x, y in reversed(quarter))]
    return [*half, *((-x, -y) for x, y in half)]
