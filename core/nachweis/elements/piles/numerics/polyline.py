"""Many polylines at once: the last axis holds the points of one."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from nachweis.plugin import Array


def at(x: Array, y: Array, wanted: Array) -> Array:
    """The y at each wanted x (last axis), level beyond the ends."""
    width = np.diff(x)[..., None, :]
    covered = np.clip(wanted[..., :, None] - x[..., None, :-1], 0, width)
    share = np.divide(
        covered, width, out=(wanted[..., :, None] >= x[..., None, 1:]) * 1.0, where=width != 0
    )
    found: Array = y[..., :1] + (share * np.diff(y)[..., None, :]).sum(axis=-1)
    return found


def summed(*lines: tuple[Sequence[Array], Sequence[Array]]) -> tuple[Array, Array]:
    """The sum of polylines, each given as its xs and its ys, with a point at every corner."""
    stacked = [(np.stack(xs, axis=-1), np.stack(ys, axis=-1)) for xs, ys in lines]
    corners = np.sort(np.concatenate([x for x, _ in stacked], axis=-1))
    return corners, np.sum([at(x, y, corners) for x, y in stacked], axis=0)


def inverse(x: Array, y: Array, wanted: Array) -> Array:
    """The first x at which a rising line reaches each wanted y; NaN if it never does."""
    rise, missing = np.diff(y), wanted[..., None] - y[..., :-1]
    share = np.divide(np.clip(missing, 0, rise), rise, out=(missing > 0) * 1.0, where=rise != 0)
    return np.where(wanted <= y[..., -1], x[..., 0] + (share * np.diff(x)).sum(axis=-1), np.nan)
