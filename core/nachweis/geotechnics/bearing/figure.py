"""The failure figure below a base, and the soil that stands for the layers within it.

The figure is a wedge under the base, a logarithmic spiral about its edge, and a passive wedge.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nachweis.numerics import Array

ALIKE = np.radians(5) + 1e-9
_CHORDS, _STEPS = 16, 60


def failure_line(b: Array, phi: Array, tan_delta: Array) -> tuple[Array, Array]:
    """x and z of its points, on a further last axis. They count from the edge that the soil escapes at."""
    delta = np.minimum(np.arctan(tan_delta), 0.999 * phi)
    turn = (np.arcsin(np.sin(delta) / np.maximum(np.sin(phi), 1e-12)) + delta) / 2
    at_pole, at_exit = np.pi / 4 + phi / 2 + turn, np.pi / 4 - phi / 2
    r_start = b * np.sin(at_pole - 2 * turn) / np.cos(phi)
    swept = (np.pi - at_exit - at_pole)[..., None] * np.linspace(0, 1, _CHORDS + 1)
    r, angle = (
        r_start[..., None] * np.exp(swept * np.tan(phi)[..., None]),
        at_pole[..., None] + swept,
    )
    x, z = -r * np.cos(angle), r * np.sin(angle)
    level = np.zeros_like(z[..., :1])
    return (
        np.concatenate([level - b[..., None], x, 2 * x[..., -1:]], axis=-1),
        np.concatenate([level, z, level], axis=-1),
    )


def _below(x: Array, z: Array, depths: Array) -> tuple[Array, Array]:
    """The shares of the line's length and of the body's area that lie below each depth (first axis)."""
    upper, lower = np.minimum(z[..., :-1], z[..., 1:]), np.maximum(z[..., :-1], z[..., 1:])
    depths = np.clip(depths[..., None], 0, 1e9)
    share = np.clip((lower - depths) / np.maximum(lower - upper, 1e-12), 0, 1)
    across, lengths = np.diff(x), np.hypot(np.diff(x), np.diff(z))
    area = share * across * ((lower + np.maximum(upper, depths)) / 2 - depths)
    whole = (across * (lower + upper) / 2).sum(axis=-1)
    return (share * lengths).sum(axis=-1) / lengths.sum(axis=-1), area.sum(axis=-1) / whole


def _mean(values: Array, shares: Array) -> Array:
    return np.asarray(np.where(shares > 1e-12, values * shares, 0).sum(axis=0))


@dataclass(frozen=True, eq=False)
class Subsoil:
    """The layers (first axis) below a base. Depths count from it, and the lowest layer goes on."""

    tops: Array
    water: Array
    phi: Array
    c: Array
    gamma: Array
    gamma_buoyant: Array

    def mean(self, b: Array, tan_delta: Array) -> tuple[Array, ...]:
        """phi and c by the line's length, gamma by the area, the depth, and whether the layers are alike.

        Layers that differ by more than 5 degrees from their mean have none: the top one stands alone.
        No layer counts with more cohesion than one above it, since a smaller figure would avoid it.
        """
        b, tan_delta = np.maximum(b, 1e-6), np.nan_to_num(tan_delta)
        bottoms = np.concatenate([self.tops[1:], np.full_like(self.tops[:1], np.inf)])
        is_top = (self.tops <= 0) & (bottoms > 0)
        own_phi, own_c = _mean(self.phi, is_top), _mean(self.c, is_top)
        filled = np.where(np.isnan(self.phi), own_phi, self.phi)
        phi = own_phi + np.zeros_like(b)
        for _ in range(_STEPS):
            lengths = _each(_below(*failure_line(b, phi, tan_delta), self.tops)[0])
            change = np.arctan(_mean(np.tan(filled), lengths)) - phi
            if not (np.abs(change) > 1e-7).any():
                break
            # Half steps, because a weaker mean shrinks the figure out of the weak layer again.
            phi = phi + change / 2
        is_alike = ((np.abs(self.phi - phi) <= ALIKE) | (lengths <= 1e-12)).all(axis=0)
        capped = np.minimum.accumulate(np.where(bottoms > 0, self.c, np.inf), axis=0)
        phi, c = np.where(is_alike, phi, own_phi), np.where(is_alike, _mean(capped, lengths), own_c)
        x, z = failure_line(b, phi, tan_delta)
        areas = _each(_below(x, z, self.tops)[1])
        wet = _each(_below(x, z, np.maximum(self.tops, self.water))[1])
        gamma = _mean(self.gamma, areas - wet) + _mean(self.gamma_buoyant, wet)
        return phi, c, np.where(np.isnan(phi), np.nan, gamma), z.max(axis=-1), is_alike


def _each(below_top: Array) -> Array:
    """Each layer's own share, from the shares below the layers' tops."""
    return np.asarray(-np.diff(below_top, axis=0, append=0))
