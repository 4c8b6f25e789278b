"""Loads that stand, travel or run as trains, and the extremes of any linear effect under them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from nachweis.elements.slabs.numerics.layout import Plate, Range, Rectangle
from nachweis.elements.slabs.numerics.plate import Patch, Shape
from nachweis.plugin import Array

Block = tuple[Shape, ...]
"""Shapes that are solved together, and remembered together."""

_LONGEST_CELL = 0.4


@dataclass(frozen=True)
class Positions:
    """A load in one position, or in several of which one holds."""

    shapes: Block

    @property
    def blocks(self) -> tuple[Block, ...]:
        return (self.shapes,)

    def extremes(self, effects: list[Array]) -> tuple[Array, Array]:
        """The largest and the smallest, from the effects of each block by [..., shape]."""
        return effects[0].max(axis=-1), effects[0].min(axis=-1)


def travelling(fixed: Shape, moving: Shape, positions: Array) -> Positions:
    def moved(patch: Patch, by: float) -> Patch:
        x = patch.area.x[0] + by, patch.area.x[1] + by
        return replace(patch, area=Rectangle(x, patch.area.y))

    each = (fixed + tuple(moved(patch, at) for patch in moving) for at in positions.tolist())
    return Positions(tuple(each))


@dataclass(frozen=True)
class Bays(Positions):
    """A load whose part in each bay acts or does not."""

    def extremes(self, effects: list[Array]) -> tuple[Array, Array]:
        return np.maximum(effects[0], 0).sum(axis=-1), np.minimum(effects[0], 0).sum(axis=-1)


def bay_by_bay(shape: Shape, plate: Plate) -> Bays:
    """Bays lie between the lines through the supports' axes."""
    bays = product(*(pairwise(_bay_lines(plate, axis)) for axis in (0, 1)))
    each = (tuple(filter(None, (_within(patch, *bay) for patch in shape))) for bay in bays)
    return Bays(tuple(filter(None, each)))


def _bay_lines(plate: Plate, axis: int) -> list[float]:
    across = (
        each
        for each in plate.supports
        if each.form == "patch" or (each.form == "linear" and each.along != axis)
    )
    start, end = plate.outline[axis]
    lines = []
    for at in sorted(each.area.centre[axis] for each in across):
        if min(at - start, end - at) > plate.thickness:
            lines.append(start := at)
    return [-math.inf, *lines, math.inf]


def _within(patch: Patch, *bay: Range) -> Patch | None:
    ends, share = [], 1.0
    for (start, end), (low, high) in zip((patch.area.x, patch.area.y), bay, strict=True):
        ends.append((max(start, low), min(end, high)))
        length = max(ends[-1][1] - ends[-1][0], 0)
        share *= length / (end - start) if end > start else low <= start < high
    return Patch(Rectangle(*ends), share * patch.V) if share else None


@dataclass(frozen=True)
class Train:
    """Axles between two line loads, on one band or on two that are `rails` apart, running along x.

    Without `block`, the line loads have no end, and whatever relieves is left off. The track is
    cut into cells, each solved once for a unit load, so that every position is a sum of cells.
    `spread` lengthens the axles and widens the bands, as far as they stay centred on the plate.
    """

    outline: Rectangle
    y: float
    width: float
    Q: float
    axles: int
    spacing: float
    length: float
    q: float
    gap: float
    block: float = 0.0
    rails: float = 0.0
    shift: float = 0.0
    eccentricity: float = 0.0
    nosing: float = 0.0
    side: float = 0.0
    spread: float = 0.0

    @property
    def _length(self) -> float:
        return max(min(self.length + self.spread, self.spacing), self.length)

    @cached_property
    def _cell(self) -> float:
        return self.spacing / math.ceil(self.spacing / min(_LONGEST_CELL, self._length) - 1e-9)

    @cached_property
    def _starts(self) -> Array:
        count = math.ceil(self.outline.sides[0] / self._cell - 1e-9)
        return self.outline.centre[0] + (np.arange(count) - count / 2) * self._cell

    @cached_property
    def centres(self) -> list[float]:
        """Where its middle lies across the plate: shifted as far as it stays on it."""
        half, (low, high) = (self.rails + self.width) / 2, self.outline.y
        shifted = max(self.y - self.shift, low + half), min(self.y + self.shift, high - half)
        each = {self.y, min(shifted[0], self.y), max(shifted[1], self.y)}
        return sorted(y for y in each if self.side * (y - self.y) >= 0)

    @property
    def _twists(self) -> bool:
        return bool(self.eccentricity or self.nosing)

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """At each centre a unit force on every cell, and then a unit moment if it needs one."""
        units = ((1.0, 0.0), (0.0, 1.0))[: 1 + self._twists]
        return tuple(self._cells(y, V, M) for y in self.centres for V, M in units)

    def _band(self, y: float) -> Range:
        room = min(y - self.outline.y[0], self.outline.y[1] - y)
        half = max(min((self.width + self.spread) / 2, room), self.width / 2)
        return y - half, y + half

    def _cells(self, y: float, V: float, M: float) -> Block:
        bands = [(self._band(y), V, M)]
        if self.rails:
            bands = [
                (self._band(y + s * self.rails / 2), V / 2 + s * M / self.rails, 0) for s in (-1, 1)
            ]
        return tuple(
            tuple(Patch(Rectangle((x, x + self._cell), band), *load) for band, *load in bands)
            for x in self._starts.tolist()
        )

    @cached_property
    def _weights(self) -> tuple[Array, Array]:
        """The force on each cell by [cell, position]: of the train, and of one unit axle."""
        cell, count = self._cell, len(self._starts)
        # An axle stands on whole cells, and on no more than its length.
        length = math.floor(self._length / cell + 1e-9) * cell
        group = max(self.axles - 1, 0) * self.spacing + length
        reach = math.ceil((max(group, self.gap) / 2 + self.block) / cell) + 1
        middle = np.arange(-reach, count + reach) * cell + group / 2 % cell
        starts = np.arange(count)[:, None] * cell - middle

        def covered(start: float, end: float) -> Array:
            return np.asarray(np.clip(end - starts, 0, cell) - np.clip(start - starts, 0, cell))

        firsts = np.arange(max(self.axles, 1)) * self.spacing - group / 2
        axles = [covered(first, first + length) / length for first in firsts]
        end = self.gap / 2 + (self.block or math.inf)
        lines = covered(-end, -self.gap / 2) + covered(self.gap / 2, end)
        return self.Q * sum(axles[: self.axles]) + self.q * lines, axles[0]

    def extremes(self, effects: list[Array]) -> tuple[Array, Array]:
        (train, axle), step = self._weights, 1 + self._twists
        highest, lowest = [], []
        for centred, *twisted in (effects[n : n + step] for n in range(0, len(effects), step)):
            sides = [centred + e * each for each in twisted for e in {-self.eccentricity, self.eccentricity}]  # fmt: skip
            nosing = self.nosing * np.abs(twisted[0] @ axle).max(axis=-1) if twisted else 0.0
            for effect in sides or [centred]:
                harms = effect if self.block else np.maximum(effect, 0)
                helps = effect if self.block else effect - harms
                highest.append((harms @ train).max(axis=-1) + nosing)
                lowest.append((helps @ train).min(axis=-1) - nosing)
        return np.max(highest, axis=0), np.min(lowest, axis=0)


Load = Positions | Train
