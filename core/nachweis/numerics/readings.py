"""Integrates a measured profile over ranges of depth, without bridging its gaps."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from nachweis.numerics import Array


class Covered(NamedTuple):
    """For each range: the integral, the length that has readings, and its longest gap."""

    area: Array
    length: Array
    gap: Array
    gap_top: Array
    gap_bottom: Array


def between(z: Array, values: Array, top: Array, bottom: Array) -> Covered:
    """By the trapezoidal rule. A NaN among the values is a gap, and so is all beyond their ends.

    A range without a gap gets an empty one at its top.
    """
    top, bottom = np.broadcast_arrays(top, bottom)
    bottom = np.maximum(top, bottom)
    if len(z) < 2:
        return Covered(0 * top, 0 * top, bottom - top, top, bottom)
    width = np.diff(z)
    is_read = np.isfinite(values[:-1] + values[1:])
    start = np.where(is_read, values[:-1], 0)
    slope = np.where(is_read, np.diff(values) / width, 0)
    areas = np.concatenate([[0], np.cumsum((start + slope * width / 2) * width)])
    lengths = np.concatenate([[0], np.cumsum(width * is_read)])

    def down_to(depth: Array) -> Array:
        at = np.clip(np.searchsorted(z, depth) - 1, 0, len(width) - 1)
        part = np.clip(depth - z[at], 0, width[at])
        area = areas[at] + (start[at] + slope[at] * part / 2) * part
        return np.array([area, lengths[at] + part * is_read[at]])

    area, length = down_to(bottom) - down_to(top)
    gap_top, gap_bottom = _longest_gap(z, is_read, top, bottom)
    return Covered(area, length, (gap_bottom - gap_top).round(6), gap_top, gap_bottom)


def _longest_gap(z: Array, is_read: Array, top: Array, bottom: Array) -> tuple[Array, Array]:
    change = np.diff(np.concatenate([[0], is_read, [0]]))
    starts = np.concatenate([[-np.inf], z[change == -1]])
    ends = np.concatenate([z[change == 1], [np.inf]])
    # Piles of one length share their ranges, so each is looked at once.
    ranges, which = np.unique(top.ravel() + 1j * bottom.ravel(), return_inverse=True)
    upper = np.clip(starts, ranges.real[:, None], ranges.imag[:, None])
    lower = np.clip(ends, ranges.real[:, None], ranges.imag[:, None])
    longest = np.arange(len(ranges)), (lower - upper).argmax(axis=1)
    return upper[longest][which].reshape(top.shape), lower[longest][which].reshape(top.shape)
