"""Piles in plan: their neighbours and their outline. Nothing depends on the choice of axes."""

from __future__ import annotations

import numpy as np

from nachweis.plugin import Array

_TOUCH = 1e-9
_SECTIONS = 12


def _offsets(points: Array) -> tuple[Array, Array]:
    """From each pile to each other one, as complex numbers, and their length; infinite to itself."""
    offsets = points[None, :] - points[:, None]
    distances = np.abs(offsets)
    np.fill_diagonal(distances, np.inf)
    return offsets, distances


def _nearest_towards(offsets: Array, distances: Array, direction: Array | complex) -> Array:
    """Within 45 degrees of a unit direction."""
    turned = offsets * np.conj(direction)
    nearest: Array = np.where(turned.real >= np.abs(turned.imag) - _TOUCH, distances, np.inf).min(
        axis=1
    )
    return nearest


def neighbours(x: Array, y: Array, direction: float) -> tuple[Array, Array, Array]:
    """The distance to the next pile ahead, and to those on the nearer and the farther side."""
    offsets, distances = _offsets(x + 1j * y)
    ahead, left, right = (
        _nearest_towards(offsets, distances, np.exp(1j * direction) * turn) for turn in (1, 1j, -1j)
    )
    return ahead, np.minimum(left, right), np.maximum(left, right)


def cells(x: Array, y: Array) -> tuple[Array, Array]:
    """The distance to the nearest pile, and to the next line of piles beside that one."""
    offsets, distances = _offsets(x + 1j * y)
    nearest = offsets[np.arange(len(x)), distances.argmin(axis=1)]
    across = 1j * np.exp(1j * np.angle(nearest))[:, None]
    # In a staggered grid the next line is nearer than any of its piles.
    square_on = np.where(np.isfinite(distances), np.abs((offsets * np.conj(across)).real), np.inf)
    return distances.min(axis=1), np.minimum(
        *(_nearest_towards(offsets, square_on, side) for side in (across, -across))
    )


def cells_along(heads: Array, middles: Array) -> tuple[Array, Array]:
    """`cells` as a mean over the length, so that piles which cross share their soil.

    The places are complex numbers. Parallel piles keep their distance, so one section tells all.
    """
    reach = 2 * (middles - heads)
    count = 1 if np.abs(reach - reach[0]).max() < _TOUCH else _SECTIONS
    places = (heads + (at + 0.5) / count * reach for at in range(count))
    nearest, across = np.mean([cells(each.real, each.imag) for each in places], axis=0)
    return nearest, across


def outline(x: Array, y: Array) -> tuple[float, float]:
    """The perimeter and the area of the convex hull."""
    points = [
        complex(*point)
        for point in sorted(set(zip((x - x[0]).tolist(), (y - y[0]).tolist(), strict=True)))
    ]
    hull = np.array(_half_hull(points)[:-1] + _half_hull(points[::-1])[:-1] or points)
    following = np.roll(hull, -1)
    return float(np.abs(following - hull).sum()), float(
        abs((hull.conj() * following).imag.sum()) / 2
    )


def _half_hull(points: list[complex]) -> list[complex]:
    chain: list[complex] = []
    for point in points:
        while (
            len(chain) > 1 and ((chain[-1] - chain[-2]).conjugate() * (point - chain[-2])).imag <= 0
        ):
            chain.pop()
        chain.append(point)
    return chain
