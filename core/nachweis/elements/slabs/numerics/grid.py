"""The grid along one side of the plate: quadratic elements, and weights that read a field on them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from nachweis.elements.slabs.numerics.layout import Plate, Range
from nachweis.plugin import Array

_ACROSS = 6
_MOST_CELLS = 400
_MOST_FINE_CELLS = 1500
_GROWTH = 0.8
_SAME_LINE = 0.004
_GAUSS = np.array([-1, 1]) / np.sqrt(3)


@dataclass(frozen=True)
class Integrals:
    """Over products of shape functions N and their slopes. `reduced` has two Gauss points."""

    mass: Any
    reduced: Any
    slope_value: Any
    slopes: Any


class Grid:
    """Each method gives weights by [place, node]; a node lies on every line and between any two."""

    def __init__(self, lines: Array) -> None:
        self.lines = lines
        self.nodes = np.interp(np.arange(2 * len(lines) - 1) / 2, np.arange(len(lines)), lines)

    def halved(self) -> Grid:
        return Grid(self.nodes)

    @cached_property
    def integrals(self) -> Integrals:
        from skfem import Basis, BilinearForm, ElementLineP2, MeshLine

        mesh = MeshLine(self.lines - self.lines[0])
        full, reduced = (Basis(mesh, ElementLineP2(), intorder=order) for order in (4, 3))
        order = np.argsort(full.doflocs[0])

        def assembled(form: Any, basis: Any = full) -> Any:
            return BilinearForm(form).assemble(basis)[order][:, order]

        return Integrals(
            assembled(lambda u, v, _: u * v),
            assembled(lambda u, v, _: u * v, reduced),
            assembled(lambda u, v, _: v.grad[0] * u),
            assembled(lambda u, v, _: u.grad[0] * v.grad[0]),
        )

    def _read(self, at: Array, shapes: Any) -> Array:
        """On a line, the mean of the two elements that meet there."""
        weights, rows = np.zeros((len(at), len(self.nodes))), np.arange(len(at))[:, None]
        for nudge in (-1e-9, 1e-9):
            cell = np.clip(np.searchsorted(self.lines, at + nudge) - 1, 0, len(self.lines) - 2)
            half = np.diff(self.lines)[cell] / 2
            xi = (at - self.nodes[2 * cell + 1]) / half
            weights[rows, 2 * cell[:, None] + np.arange(3)] += np.stack(shapes(xi, half), -1) / 2
        return weights

    def value(self, at: Array) -> Array:
        return self._read(at, lambda xi, _: _shapes(xi))

    def slope(self, at: Array) -> Array:
        return self._read(
            at, lambda xi, half: ((xi - 0.5) / half, -2 * xi / half, (xi + 0.5) / half)
        )

    def linear(self, at: Array) -> Array:
        """The straight line through the values at the two Gauss points, as the shear strain has it."""
        return self._read(at, lambda xi, _: (1 / 6 - xi / 2, 2 / 3 + 0 * xi, 1 / 6 + xi / 2))

    def integral(self, start: Array, end: Array, *, about: Array | None = None) -> Array:
        """Exact over any range, and nothing beyond the plate; times the distance from `about`."""
        low, high = (
            np.clip(each[:, None], self.lines[:-1], self.lines[1:]) for each in (start, end)
        )
        weights = np.zeros((len(start), len(self.nodes)))
        for point in _GAUSS:
            at, share = (low + high) / 2 + point * (high - low) / 2, (high - low) / 2
            share = share if about is None else share * (at - about[:, None])
            xi = (at - self.nodes[1::2]) / (np.diff(self.lines) / 2)
            for n, shape in enumerate(_shapes(xi)):
                weights[:, n : len(self.nodes) - 2 + n : 2] += share * shape
        return weights

    def mean(self, start: Array, end: Array) -> Array:
        """Over a range; of one without length, the value if it lies on the plate."""
        length = (end - start)[:, None]
        is_on = (start >= self.lines[0] - 1e-9) & (start <= self.lines[-1] + 1e-9)
        spread = self.integral(start, end) / np.maximum(length, 1e-9)
        return np.asarray(np.where(length > 1e-9, spread, self.value(start) * is_on[:, None]))

    def tilt(self, start: Array, end: Array) -> Array:
        """The work of a unit moment, as a linear pressure over a range."""
        inertia = np.maximum(end - start, 1e-9)[:, None] ** 3 / 12
        return np.asarray(self.integral(start, end, about=(start + end) / 2) / inertia)

    def shares(self, ends: Range) -> Array:
        """Each node's length within a range, whose ends go to the nearest lines."""
        start, end = (int(np.abs(self.lines - each).argmin()) for each in ends)
        start = min(start, len(self.lines) - 2)
        return np.asarray(self.integral(self.lines[[start]], self.lines[[max(end, start + 1)]])[0])


def _shapes(xi: Array) -> tuple[Array, Array, Array]:
    return xi * (xi - 1) / 2, 1 - xi**2, xi * (xi + 1) / 2


def windows(centres: Array, width: float, within: Range) -> tuple[Array, Array]:
    """Ranges of that width, pushed back where they would leave `within`."""
    width = min(width, within[1] - within[0])
    start = np.clip(centres - width / 2, within[0], within[1] - width)
    return start, start + width


def first_grid(plate: Plate, axis: int) -> Grid:
    """Lines on the edges of supports and small loads, with cells that grow away from them."""
    sides = plate.outline.sides
    largest = max(min(sides) / _ACROSS, np.sqrt(sides[0] * sides[1] / _MOST_CELLS))
    resolving = max(
        2 * max(plate.wheel, plate.thickness), np.sqrt(sides[0] * sides[1] / _MOST_FINE_CELLS)
    )
    largest = min(largest, resolving)
    smallest = min(max(1.5 * plate.thickness, largest / 4), largest)
    lines = list(plate.outline[axis])
    for wanted, apart in _wanted_lines(plate, axis):
        if min(abs(wanted - line) for line in lines) > apart:
            lines.append(wanted)
    kept, graded = np.sort(lines), []
    for start, end in pairwise(kept):
        at = np.linspace(start, end, 201)
        middle = (at[1:] + at[:-1]) / 2
        size = np.minimum(smallest + _GROWTH * np.minimum(middle - start, end - middle), largest)
        count = np.concatenate([[0], np.cumsum(np.diff(at) / size)])
        cells = max(int(np.ceil(count[-1] - 0.2)), 1)
        graded.append(np.interp(np.arange(cells) * count[-1] / cells, count, at))
    return Grid(np.concatenate([*graded, kept[-1:]]))


def _wanted_lines(plate: Plate, axis: int) -> Iterator[tuple[float, float]]:
    """Each with the distance within which another will do. Loads are integrated exactly anyway."""
    for support in plate.supports:
        yield from ((at, _SAME_LINE) for at in support.area[axis])
    for area in (*plate.strips, *plate.footprints):
        apart = plate.thickness / 4 if area.sides[axis] else _SAME_LINE
        yield from ((at, apart) for at in area[axis])
    # The twisting moment dies away within the band along a free edge.
    band = max(plate.thickness / 2, min(plate.outline.sides) / 200)
    for end, inwards in enumerate((1, -1)):
        if plate.edges[2 * axis + end] == "free" and 8 * band < plate.outline.sides[axis]:
            yield plate.outline[axis][end] + inwards * 1.5 * band, band
