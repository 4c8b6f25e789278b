"""Pressures over depth: straight within each cell, free to jump between cells, integrated exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nachweis.numerics import Array


def grid(*depths: ArrayLike) -> Array:
    """The distinct finite depths, in order. Those that differ by rounding alone become one."""
    every = np.concatenate([np.ravel(each) for each in depths])
    return np.unique(every[np.isfinite(every)].round(9))


def cell_ends(z: Array) -> Array:
    return np.stack([z[:-1], z[1:]], axis=-1)


@dataclass(frozen=True, eq=False)
class Profile:
    """`ends[..., cell, :]` are the values at `z[cell]` and `z[cell + 1]`; outside they are 0.

    The leading axes hold many profiles on the one grid.
    """

    z: Array
    ends: Array

    @classmethod
    def through(cls, z: Array, values: Array) -> Profile:
        """One profile through points in order of depth. A repeated depth is a jump."""
        z = z.round(9)
        is_cell = np.diff(z) > 0
        return cls(np.unique(z), cell_ends(values)[is_cell])

    @classmethod
    def stacked(cls, profiles: Sequence[Profile]) -> Profile:
        z = grid(*(each.z for each in profiles))
        return cls(z, np.stack([each.on(z).ends for each in profiles]))

    @classmethod
    def from_points(cls, x: Array, y: Array) -> Profile:
        """The reverse of `points`."""
        return cls(np.append(x[::2], x[-1]), y.reshape(*y.shape[:-1], -1, 2))

    @property
    def points(self) -> tuple[Array, Array]:
        return cell_ends(self.z).ravel(), self.ends.reshape(*self.ends.shape[:-2], -1)

    @property
    def middles(self) -> Array:
        middles: Array = (self.z[:-1] + self.z[1:]) / 2
        return middles

    def on(self, z: Array) -> Profile:
        """On another grid, which must have every corner that lies within its range."""
        middles = (z[:-1] + z[1:]) / 2
        cell = np.clip(np.searchsorted(self.z, middles) - 1, 0, len(self.z) - 2)
        share = (cell_ends(z) - self.z[cell, None]) / np.diff(self.z)[cell, None]
        top, bottom = self.ends[..., cell, :1], self.ends[..., cell, 1:]
        is_inside = (self.z[0] < middles) & (middles < self.z[-1])
        return Profile(z, np.where(is_inside[:, None], top + share * (bottom - top), 0.0))

    def refined(self, *depths: ArrayLike) -> Profile:
        return self.on(grid(self.z, np.clip(grid(*depths), self.z[0], self.z[-1])))

    def between(self, top: ArrayLike, bottom: ArrayLike) -> Profile:
        """Zero elsewhere. The limits broadcast against the leading axes."""
        fine = self.refined(top, bottom)
        upper, lower = np.asarray(top)[..., None], np.asarray(bottom)[..., None]
        is_inside = (upper < fine.middles) & (fine.middles < lower)
        return Profile(fine.z, np.where(is_inside[..., None], fine.ends, 0.0))

    def scaled(self, factor: ArrayLike) -> Profile:
        """The factor broadcasts against the leading axes."""
        return Profile(self.z, self.ends * np.asarray(factor)[..., None, None])

    def by_layer(self, bottoms: Array, factors: Array) -> Profile:
        """Times the factor (last axis) of the layer that each cell lies in."""
        fine = self.refined(bottoms)
        layer = np.minimum(np.searchsorted(bottoms, fine.middles), len(bottoms) - 1)
        return Profile(fine.z, fine.ends * factors[..., layer, None])

    def __getitem__(self, index: int | slice | tuple[int | slice | None, ...] | None) -> Profile:
        return Profile(self.z, self.ends[index])

    def __add__(self, other: Profile) -> Profile:
        z = grid(self.z, other.z)
        return Profile(z, self.on(z).ends + other.on(z).ends)

    def at_least(self, other: Profile) -> Profile:
        """The larger of two single profiles, with a corner where they cross."""
        z = grid(self.z, other.z)
        top, bottom = (self.on(z).ends - other.on(z).ends).T
        crosses = top * bottom < 0
        z = grid(z, z[:-1][crosses] + np.diff(z)[crosses] * top[crosses] / (top - bottom)[crosses])
        return Profile(z, np.maximum(self.on(z).ends, other.on(z).ends))

    def resultant(self) -> Array:
        return np.asarray((self.ends.mean(axis=-1) * np.diff(self.z)).sum(axis=-1))

    def moment(self) -> Array:
        """About the depth 0."""
        height, rise = np.diff(self.z), np.diff(self.ends)[..., 0]
        of_cells = self.ends.mean(axis=-1) * height * self.middles + rise * height**2 / 12
        return np.asarray(of_cells.sum(axis=-1))

    def centroid(self) -> Array:
        return np.asarray(self.moment() / self.resultant())


def triangle(top: float, bottom: float, centroid: float) -> Profile:
    """The widest triangle between two depths that has this centroid."""
    apex = 3 * centroid - top - bottom
    if apex > bottom:
        top, apex = 3 * centroid - 2 * bottom, bottom
    elif apex < top:
        bottom, apex = 3 * centroid - 2 * top, top
    return Profile.through(np.array([top, apex, bottom]), np.array([0.0, 1.0, 0.0]))
