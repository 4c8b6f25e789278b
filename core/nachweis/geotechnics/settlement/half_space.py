"""The vertical stress below a rigid area on an elastic half-space, as a share of its pressure.

A rigid area settles as a flexible one does at its characteristic point. z counts from its underside.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nachweis.numerics import Array

_CHARACTERISTIC, _CHARACTERISTIC_RADIUS = 0.37, 0.845
_ENDLESS = 1e5
_STRIPES = 40


def corner_stress(a: Array | float, b: Array | float, z: Array) -> Array:
    """Below the corner of a rectangle, after Steinbrenner."""
    R = np.sqrt(a**2 + b**2 + z**2)
    sides = a * b * z / R * (1 / (a**2 + z**2) + 1 / (b**2 + z**2))
    return np.asarray((np.arctan2(a * b, z * R) + sides) / (2 * np.pi))


def corner_integral(a: Array | float, b: Array | float, z: Array) -> Array:
    """Its integral down to z. A negative side takes the rectangle away."""
    sign, a, b = np.sign(a * b), np.maximum(np.abs(a), 1e-12), np.maximum(np.abs(b), 1e-12)
    along = a * (np.arcsinh(b / a) - np.arcsinh(b / np.hypot(a, z)))
    across = b * (np.arcsinh(a / b) - np.arcsinh(a / np.hypot(b, z)))
    angle = np.arctan2(a * b, z * np.sqrt(a**2 + b**2 + z**2))
    return np.asarray(sign * (z * angle / 2 + along + across) / np.pi)


@dataclass(frozen=True)
class Rectangle:
    """A strip has an infinite length `a`."""

    a: float
    b: float

    @property
    def _length(self) -> float:
        return min(self.a, _ENDLESS * self.b)

    def _quarters(self) -> tuple[Array, Array]:
        shares = 0.5 + _CHARACTERISTIC * np.array([[1, 1, -1, -1], [1, -1, 1, -1]])
        return self._length * shares[0], self.b * shares[1]

    def stress(self, z: Array) -> Array:
        return np.asarray(corner_stress(*self._quarters(), z[..., None]).sum(axis=-1))

    def integral(self, z: Array) -> Array:
        """Of the stress, down to z."""
        return np.asarray(corner_integral(*self._quarters(), z[..., None]).sum(axis=-1))

    def tilt_integral(self, z: Array) -> Array:
        """The same for the slope between the characteristic points, if the pressure rises by 1 per metre of b."""
        edges, point = np.linspace(-0.5, 0.5, _STRIPES + 1) * self.b, _CHARACTERISTIC * self.b
        halves = (self._length * (0.5 + side * _CHARACTERISTIC) for side in (1, -1))
        up_to = np.sum([corner_integral(a, edges - point, z[..., None]) for a in halves], axis=0)
        return np.asarray(np.diff(up_to) @ (edges[:-1] + edges[1:]) / 2 / point)


@dataclass(frozen=True)
class Disc:
    diameter: float

    def _to_rim(self) -> Array:
        """The distance from the characteristic point in every direction."""
        angle, r = np.linspace(0, 2 * np.pi, 96, endpoint=False), _CHARACTERISTIC_RADIUS
        share = r * np.cos(angle) + np.sqrt(1 - (r * np.sin(angle)) ** 2)
        return np.asarray(share * self.diameter / 2)

    def stress(self, z: Array) -> Array:
        z = z[..., None]
        return np.asarray((1 - (z / np.hypot(z, self._to_rim())) ** 3).mean(axis=-1))

    def integral(self, z: Array) -> Array:
        z, R = z[..., None], self._to_rim()
        return np.asarray((z + 2 * R - (z**2 + 2 * R**2) / np.hypot(z, R)).mean(axis=-1))

    def tilt_integral(self, z: Array) -> Array:
        """As the square with the same second moment of area."""
        side = self.diameter * (3 * np.pi / 16) ** 0.25
        return Rectangle(side, side).tilt_integral(z)
