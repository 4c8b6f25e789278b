"""The regions of a gridded field that lie above a level, as polygons."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise

from nachweis.plugin import Array
from nachweis.plugin.drawing import Point


def above(x: Array, y: Array, field: Array, level: float) -> Iterator[list[Point]]:
    """`field` is by [x, y]. Neighbouring cells that lie wholly above come as one rectangle."""
    is_above = field >= level
    count = sum(is_above[a, b].astype(int) for a in _ENDS for b in _ENDS)
    for j, (front, back) in enumerate(pairwise(y.tolist())):
        for corners, run in groupby(range(len(x) - 1), count[:, j].item):  # type: ignore[index]
            cells = list(run)
            if corners == 4:
                left, right = x.item(cells[0]), x.item(cells[-1] + 1)
                yield [(left, front), (right, front), (right, back), (left, back)]
            elif corners:
                yield from (_cut(x, y, field, level, i, j) for i in cells)


_ENDS = slice(None, -1), slice(1, None)


def _cut(x: Array, y: Array, field: Array, level: float, i: int, j: int) -> list[Point]:
    ring = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)]
    corners = [(x.item(a), y.item(b), field.item(a, b) - level) for a, b in ring]
    polygon = []
    for (x_0, y_0, f_0), (x_1, y_1, f_1) in pairwise(corners):
        if f_0 >= 0:
            polygon.append((x_0, y_0))
        if (f_0 >= 0) != (f_1 >= 0):
            share = f_0 / (f_0 - f_1)
            polygon.append((x_0 + share * (x_1 - x_0), y_0 + share * (y_1 - y_0)))
    return polygon
