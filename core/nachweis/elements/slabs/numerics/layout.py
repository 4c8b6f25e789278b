"""A rectangular plate with its supports, as values that can be compared and remembered."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from nachweis.plugin import Array

Range = tuple[float, float]
EDGES = ("x_min", "x_max", "y_min", "y_max")
_LONGEST_PATCH = 2.0


@dataclass(frozen=True)
class Rectangle:
    """Either range may have no length, which makes it a line."""

    x: Range
    y: Range

    def __getitem__(self, axis: int) -> Range:
        return self.y if axis else self.x

    @property
    def sides(self) -> tuple[float, float]:
        return self.x[1] - self.x[0], self.y[1] - self.y[0]

    @property
    def centre(self) -> tuple[float, float]:
        return sum(self.x) / 2, sum(self.y) / 2

    def distance(self, x: Array, y: Array) -> Array:
        """Of points; 0 inside."""
        dx = np.maximum(np.maximum(self.x[0] - x, x - self.x[1]), 0)
        dy = np.maximum(np.maximum(self.y[0] - y, y - self.y[1]), 0)
        return np.asarray(np.hypot(dx, dy))

    def gap(self, other: Rectangle) -> float:
        """The clear distance; 0 if they touch or overlap."""
        dx, dy = (max(self[n][0] - other[n][1], other[n][0] - self[n][1], 0) for n in (0, 1))
        return math.hypot(dx, dy)

    def holds(self, other: Rectangle) -> bool:
        ends = ((self[n], other[n]) for n in (0, 1))
        return all(low - 1e-9 <= a and b <= high + 1e-9 for (low, high), (a, b) in ends)

    def edge(self, name: str) -> Rectangle:
        axis, end = divmod(EDGES.index(name), 2)
        at = (self[axis][end],) * 2
        return Rectangle(self.x, at) if axis else Rectangle(at, self.y)


Form = Literal["patch", "linear", "bed"]


def form_of(area: Rectangle, *, is_bedded: bool) -> Form:
    """A patch holds its mean deflection, a line the mean across its width, a bed every point."""
    if is_bedded:
        return "bed"
    return "linear" if max(area.sides) > _LONGEST_PATCH * min(area.sides) + 1e-9 else "patch"


@dataclass(frozen=True)
class Support:
    """`stiffness` is that of the whole support. `stretch` averages the reaction along a line."""

    area: Rectangle
    form: Form
    stiffness: float = math.inf
    stretch: float = 1.0

    @property
    def along(self) -> int:
        return int(self.area.sides[1] > self.area.sides[0])


@dataclass(frozen=True)
class Plate:
    """`edges` are in the order of `EDGES`; one that bears is among the `supports` too.

    The grid follows the `footprints` of point loads, and the `strips` of line loads and narrow areas.
    """

    outline: Rectangle
    thickness: float
    E: float
    poisson: float
    edges: tuple[str, ...]
    supports: tuple[Support, ...]
    footprints: tuple[Rectangle, ...] = ()
    strips: tuple[Rectangle, ...] = ()
    wheel: float = math.inf
    """The size of the smallest load that moves, which the grid cannot follow but must resolve."""

    @property
    def core(self) -> Rectangle:
        """Without the band along a free edge, in which the twisting moment turns into shear."""
        band = min(self.thickness / 2, min(self.outline.sides) / 4)
        a, b, c, d = (band * (edge == "free") for edge in self.edges)
        x, y = self.outline.x, self.outline.y
        return Rectangle((x[0] + a, x[1] - b), (y[0] + c, y[1] - d))

    @property
    def rigidity(self) -> float:
        return self.E * self.thickness**3 / (12 * (1 - self.poisson**2))

    @property
    def shear_rigidity(self) -> float:
        return 5 / 6 * self.E / (2 * (1 + self.poisson)) * self.thickness


def stands(supports: list[tuple[Rectangle, Form]], edges: tuple[str, ...]) -> bool:
    """Whether the supports stop the plate from sinking and from tilting either way."""
    held = [
        (0.0, n < 2, n >= 2) for n, edge in enumerate(edges) if edge in ("clamped", "symmetric")
    ]
    rows: list[tuple[float, ...]] = [tuple(map(float, each)) for each in held]
    origin = supports[0][0].centre if supports else (0.0, 0.0)
    for area, form in supports:
        (a, b), (x, y) = area.sides, area.centre
        rows.append((1, x - origin[0], y - origin[1]))
        rows += [(0, 1, 0)] * (form == "bed" or (form == "linear" and a > b))
        rows += [(0, 0, 1)] * (form == "bed" or (form == "linear" and a < b))
    return len(rows) >= 3 and np.linalg.matrix_rank(np.array(rows), tol=1e-3) == 3
