"""A slab's four layers of bars in section, and the control perimeter where it punches most."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from math import pi

import numpy as np

from nachweis.elements.slabs.bundles import LoadedPlate
from nachweis.elements.slabs.drawings.sheet import Plan, gathered
from nachweis.elements.slabs.model import FACES
from nachweis.elements.slabs.numerics.layout import Rectangle
from nachweis.elements.slabs.punching import Punches
from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import (
    CONCRETE,
    INK,
    RED,
    Box,
    Drawing,
    Point,
    Subject,
    View,
    arc,
    dimension,
)

rule, punching = RuleSet("two_way"), RuleSet("slab_punching")

_LAYERS = Text("Section along x, with the four layers", "Schnitt in x mit den vier Bewehrungslagen")
_PERIMETER = Text("Control perimeter around {name}", "Nachweisschnitt um {name}")


@rule.drawing("results")
def layers(subject: Subject) -> Iterator[Drawing]:
    h, style = subject.get("t_slab"), subject.style
    view = View.fitting((1, h), (220, 80))
    canvas, length = view.canvas, 220 / view.scale
    canvas.rectangle(Box(0, 0, *view(length, h)), "#f1f2f4")
    for n, face in enumerate(FACES):
        d, bar, spacing = (subject.get(name, face=n) for name in ("d_face", "d_bar_face", "s_face"))
        if None in (d, bar, spacing):
            continue
        z, is_along = d if face.startswith("bottom") else h - d, face.endswith("x")
        if is_along:
            canvas.line([view(0, z), view(length, z)], INK, max(bar * view.scale, 0.6))
        for x in () if is_along else np.arange(spacing / 2, length, spacing).tolist():
            canvas.circle(view(x, z), max(bar / 2 * view.scale, 0.6), INK, INK, 0.1)
        sizes = (style.amount(1000 * each, "", is_typed=True) for each in (bar, spacing))
        words = f"{style.item('face', face)}: Ø{'/'.join(sizes)}"
        canvas.label(view(length * is_along, z), words, (1 if is_along else -1, 0))
    view.measure((length, 0), (length, h), style, 84)
    yield canvas.svg(style(_LAYERS)), style(_LAYERS)


@punching.drawing("results")
def perimeter(subject: Subject) -> Iterator[Drawing]:
    check, slab = subject.governing("punching"), gathered(subject, LoadedPlate)
    if not (r := subject.get("r_punch", check.item)):
        return
    name = check.value.labels["punch"]
    _, area = list(gathered(subject, Punches).areas(slab))[subject.names("punch").index(name)]
    plan = Plan(subject, slab)
    plan.frame()
    plan.shape(area, CONCRETE, INK)
    for ends in pairwise(
        _ring(area, r, slab.outline, int(subject.get("free_edges", check.item) or 0))
    ):
        if not any(ends[0][n] == ends[1][n] == edge for n in (0, 1) for edge in slab.outline[n]):
            plan.canvas.line([plan.at(*each) for each in ends], RED, 1.1)
    side = 1 if area.centre[0] <= slab.outline.centre[0] else -1
    start = area.centre[0] + side * area.sides[0] / 2
    inner, outer = (plan.at(x, area.centre[1]) for x in (start, start + side * r))
    dimension(plan.canvas, inner, outer, subject.stated("r_punch", r))
    yield plan.finished(subject.style(_PERIMETER.fill(name=name)))


def _ring(area: Rectangle, r: float, outline: Rectangle, free_edges: int) -> list[Point]:
    """At the distance r, and drawn out to as many of the nearest edges. It ends with the slab."""
    sides = [list(area.x), list(area.y)]
    gaps = sorted((abs(area[n][e] - outline[n][e]), n, e) for n in (0, 1) for e in (0, 1))
    nearest = {n: e for _, n, e in reversed(gaps)}
    for axis in list(dict.fromkeys(n for _, n, _ in gaps))[:free_edges]:
        sides[axis][nearest[axis]] = outline[axis][nearest[axis]]
    corners = [(sides[0][i], sides[1][j]) for i, j in ((1, 1), (0, 1), (0, 0), (1, 0))]
    ring = [p for n, at in enumerate(corners) for p in arc(at, r, n * pi / 2, (n + 1) * pi / 2, 8)]
    return [
        (x, y) for x, y in np.clip([*ring, ring[0]], *np.transpose([outline.x, outline.y])).tolist()
    ]
