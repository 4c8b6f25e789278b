"""The pressure under a rigid base: a plane, cut off where it would pull."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np

from nachweis.numerics import Array

_STEPS = 60


@cache
def _gauss(count: int) -> tuple[Array, Array]:
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


@dataclass(frozen=True)
class Outline:
    """A base about its centre, `length` along x and `width` along y. Of a strip it is one metre."""

    shape: str
    length: float
    width: float

    @classmethod
    def of(cls, shape: Array, L_base: Array, B: Array) -> Outline:
        word, width = str(shape), float(B)
        return cls(word, {"strip": 1.0, "round": width}.get(word, float(L_base)), width)

    def turned(self) -> Outline:
        return Outline(self.shape, self.width, self.length)

    def chord(self, y: Array | float) -> Array:
        """Its extent along x."""
        share = np.sqrt(np.maximum(1 - (2 * y / self.width) ** 2, 0))
        return np.asarray(self.length * (share if self.shape == "round" else np.ones_like(share)))

    def points(self, start: float, end: float) -> tuple[Array, Array, Array]:
        """x, y and the area of points that integrate over the part between two values of y."""
        counts = (2, 200) if self.shape == "strip" else (32, 32)
        (across, w_x), (along, w_y) = map(_gauss, counts)
        y, height = start + (end - start) * along, (end - start) * w_y
        if self.shape == "round":
            first, last = np.arcsin(np.clip(2 * np.array([start, end]) / self.width, -1, 1))
            angle = first + (last - first) * along
            y, height = (
                self.width / 2 * np.array([np.sin(angle), np.cos(angle) * (last - first) * w_y])
            )
        chord = self.chord(y)[:, None]
        area = chord * height[:, None] * w_x
        return (chord * (across - 0.5)).ravel(), np.repeat(y, len(across)), area.ravel()

    def plane(self, N: Array, M_x: Array, M_y: Array) -> Array:
        """The pressure at the centre and its slopes along x and y (first axis); NaN without equilibrium."""
        x, y, area = self.points(-self.width / 2, self.width / 2)
        basis = np.array([np.ones_like(x), x, y])
        products = (basis[:, None] * basis * area).reshape(9, -1).T
        whole = products.sum(axis=0).reshape(3, 3)
        forces = np.stack(np.broadcast_arrays(N, -M_y, M_x), axis=-1)
        wanted = forces.reshape(-1, 3)
        plane = wanted / np.diag(whole)
        is_open = (plane @ basis).min(axis=-1) < 0
        for _ in range(_STEPS):
            if not is_open.any():
                break
            stiffness = ((plane[is_open] @ basis > 0) @ products).reshape(-1, 3, 3) + 1e-13 * whole
            plane[is_open] = np.linalg.solve(stiffness, wanted[is_open, :, None])[..., 0]
            carried = np.maximum(plane[is_open] @ basis, 0) @ (basis * area).T
            missed = np.abs(carried - wanted[is_open]).sum(axis=-1)
            is_open[is_open] = ~(missed <= 1e-6 * wanted[is_open, 0])
        plane[is_open] = np.nan
        return np.asarray(np.moveaxis(plane.reshape(forces.shape), -1, 0))

    def carried(self, plane: Array, start: float, end: float) -> tuple[Array, Array]:
        """The pressure's resultant between two values of y, and its moment about y = 0."""
        x, y, area = self.points(start, end)
        pressure = np.maximum(np.tensordot(plane, [np.ones_like(x), x, y], axes=(0, 0)), 0)
        return pressure @ area, pressure @ (area * y)
