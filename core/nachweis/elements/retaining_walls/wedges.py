"""Active earth pressure on an upright plane by trial wedges, for any terrain and loads.

x counts from the plane into the retained ground. The ordinate at a depth is the growth of the worst
wedge's thrust there, with the strength of the soil at that depth. For level ground and for an endless
slope that is Coulomb's pressure.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nachweis.plugin import Array

_ANGLES = np.radians(np.arange(0.25, 90, 0.25))
_FAR = 1e5


def _integral(x: Array, y: Array) -> Array:
    return np.append(0, np.cumsum(np.diff(x) * (y[:-1] + y[1:]) / 2))


@dataclass(frozen=True, eq=False)
class Overburden:
    """The weight of level layers down to a depth, as points of a polyline."""

    z: Array
    stress: Array

    def __call__(self, z: Array) -> Array:
        return np.asarray(np.interp(z, self.z, self.stress))

    def integral(self, z: Array) -> Array:
        at = np.clip(np.searchsorted(self.z, z) - 1, 0, len(self.z) - 2)
        return np.asarray(
            _integral(self.z, self.stress)[at] + (z - self.z[at]) * (self.stress[at] + self(z)) / 2
        )


@dataclass(frozen=True, eq=False)
class Wedges:
    """Those that start at the `depths` of the plane, by [depth, angle]."""

    x: Array
    z: Array
    depths: Array

    @classmethod
    def behind(cls, x: Array, z: Array, depths: Array) -> Wedges:
        """From the points of a terrain that may begin before the plane."""
        kept = x > 0
        return cls(np.array([0, *x[kept], _FAR]), np.array([depths[0], *z[kept], z[-1]]), depths)

    @cached_property
    def reach(self) -> Array:
        """Where each slip line meets the terrain."""
        cover = self.depths[:, None, None] - np.tan(_ANGLES)[:, None] * self.x - self.z
        after = np.maximum((cover <= 0).argmax(axis=-1), 1)
        above, below = (
            np.take_along_axis(cover, at[..., None], -1)[..., 0] for at in (after, after - 1)
        )
        share = below / np.maximum(below - above, 1e-12)
        return np.asarray(self.x[after - 1] + share * np.diff(self.x)[after - 1])

    def weight(self, overburden: Overburden) -> Array:
        tan, depths = np.tan(_ANGLES), self.depths[:, None]
        to_line = (
            overburden.integral(depths) - overburden.integral(depths - self.reach * tan)
        ) / tan
        at = np.clip(np.searchsorted(self.x, self.reach) - 1, 0, len(self.x) - 2)

        def above(run: Array, start: Array, end: Array) -> Array:
            is_level = np.abs(end - start) < 1e-6
            mean = (overburden.integral(end) - overburden.integral(start)) / np.where(
                is_level, 1, end - start
            )
            return np.asarray(run * np.where(is_level, overburden(start), mean))

        whole = np.append(0, np.cumsum(above(np.diff(self.x), self.z[:-1], self.z[1:])))
        last = above(self.reach - self.x[at], self.z[at], depths - self.reach * tan)
        return np.asarray(to_line - whole[at] - last)

    def carried(self, p: float, line: float, near: float, far: float) -> Array:
        """The part of a surcharge that lies on each wedge."""
        near_part = np.clip(self.reach, max(near, 0), max(far, 0)) - max(near, 0)
        is_on = (self.reach > near) & (near >= 0) if line else 0
        return np.asarray(p * near_part + line * is_on)

    def growth(
        self, weight: Array, phi: Array, c: Array, delta: Array, inertia: Array | float = 0.0
    ) -> Array:
        """The horizontal thrust that each cell between two depths adds. Its soil is given by cell.

        NaN where even the flattest wedge would slide.
        """
        phi, c, delta = phi[:, None], c[:, None], delta[:, None]
        turn = _ANGLES - phi
        held = c * np.cos(phi) / np.cos(_ANGLES)
        pushed = np.broadcast_to(inertia, weight.shape)
        ends = [
            (weight[rows] * np.sin(turn) + pushed[rows] * np.cos(turn) - held * self.reach[rows])
            * np.cos(delta) / np.maximum(np.cos(turn - delta), 1e-3)
            for rows in (np.s_[:-1], np.s_[1:])
        ]  # fmt: skip
        is_endless = (
            (ends[1].argmax(axis=-1) == 0)
            & (ends[1][:, 0] > 1.001 * ends[1][:, 4])
            & (ends[1][:, 0] > 0)
        )
        return np.where(is_endless, np.nan, ends[1].max(axis=-1) - ends[0].max(axis=-1))
