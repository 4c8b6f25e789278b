"""Shear through short sections in eight directions, outside the zones around supports and loads."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from nachweis.elements.slabs.numerics.layout import Rectangle
from nachweis.elements.slabs.numerics.plate import Mesh
from nachweis.plugin import Array

DIRECTIONS = np.radians(np.arange(8) * 22.5)
"""Of the sections' normals."""
Zones = tuple[tuple[Rectangle, float], ...]
"""Areas, each with the distance within which shear is not read."""

_SAMPLES = (np.arange(5) - 2) / 5


@dataclass(frozen=True)
class Sections:
    """Each is `width` long, and has its middle where a line `x` crosses a line `y`."""

    mesh: Mesh
    zones: Zones
    width: float

    @cached_property
    def x(self) -> Array:
        return self._lines(0)

    @cached_property
    def y(self) -> Array:
        return self._lines(1)

    def _lines(self, axis: int) -> Array:
        """The grid's, and those through the sides and the corners of each zone."""
        borders = [
            end + sign * share * distance
            for area, distance in self.zones
            for sign, end in zip((-1, 1), area[axis], strict=True)
            for share in (1, 0.7072)
        ]
        lines = np.concatenate([(self.mesh.x, self.mesh.y)[axis].lines, borders])
        return np.unique(np.clip(lines, *self.mesh.plate.core[axis]).round(7))

    def _is_clear(self, x: Array, y: Array) -> Array:
        is_clear = self.mesh.plate.core.distance(x, y) < 1e-6
        for area, distance in self.zones:
            is_clear &= area.distance(x, y) > distance - 1e-6
        return np.asarray(is_clear)

    @cached_property
    def is_read(self) -> Array:
        """By [x, y]."""
        return self._is_clear(self.x[:, None], self.y)

    @cached_property
    def places(self) -> Array:
        """The middles that are read, by [place, x or y]."""
        return np.asarray(np.stack(np.meshgrid(self.x, self.y, indexing="ij"), -1)[self.is_read])

    @cached_property
    def _means(self) -> Any:
        """From v_x and v_y at all crossings to each section's mean over its part that is clear."""
        from scipy import sparse

        cos, sin = (turn(DIRECTIONS)[:, None, None] for turn in (np.cos, np.sin))
        x = self.places[:, :1] - sin * self.width * _SAMPLES
        y = self.places[:, 1:] + cos * self.width * _SAMPLES
        is_clear = self._is_clear(x, y)
        share = is_clear / is_clear.sum(axis=-1, keepdims=True)
        count, crossings = x[..., 0].size, self.is_read.size
        rows = np.repeat(np.arange(count), len(_SAMPLES))
        return sum(
            sparse.csr_matrix(
                ((share * a * b * turn).ravel(), (rows, (first + i * len(self.y) + j).ravel())),
                shape=(count, 2 * crossings),
            )
            for i, a in _neighbours(self.x, x)
            for j, b in _neighbours(self.y, y)
            for first, turn in ((0, cos), (crossings, sin))
        )

    def shears(self, mesh: Mesh, U: Array) -> Array:
        """By [direction, place, load], from displacements on this mesh or on a coarser one."""
        count = U.shape[-1]
        means = self._means @ mesh.shears(U, self.x, self.y).reshape(-1, count)
        return np.asarray(means.reshape(len(DIRECTIONS), len(self.places), count))


def _neighbours(lines: Array, at: Array) -> list[tuple[Array, Array]]:
    """The two lines around each coordinate, with their weights."""
    position = np.interp(at, lines, np.arange(len(lines)))
    lower = np.minimum(position.astype(int), len(lines) - 2)
    return [(lower, lower + 1 - position), (lower + 1, position - lower)]
