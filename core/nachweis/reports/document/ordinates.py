"""Where to read a curve, so that a few rows of a table stand for all its points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from nachweis.drawing.chart import round_step
from nachweis.language.quantity import Curve
from nachweis.numerics import Array

# As shares of a curve's largest figure: what is no jump, and how far a corner may be cut.
_SLIGHT, _TOLERANCES = 1e-4, (0.001, 0.003, 0.01, 0.02, 0.05, 0.1)
_STEPS = 8


def _finite(curve: Curve) -> tuple[Array, Array]:
    """Places that differ by rounding alone become one."""
    is_finite = np.isfinite(curve.x + curve.y)
    return curve.x[is_finite].round(9), curve.y[is_finite]


def _limits(curve: Curve, places: Array) -> Array:
    """By place, the figures just before and just after it; NaN beyond the curve's ends."""
    x, y = _finite(curve)
    if not x.size:
        return np.full((len(places), 2), np.nan)
    between = np.interp(places, x, y, left=np.nan, right=np.nan)
    first, last = np.searchsorted(x, places), np.searchsorted(x, places, "right") - 1
    ends = y[np.stack([first, last], axis=-1).clip(0, len(y) - 1)]
    return np.where((first <= last)[:, None], ends, between[:, None])


def _scaled(curves: Sequence[Curve]) -> tuple[Array, Array]:
    """All places, and by place, side and curve the figures as shares of that curve's largest."""
    places = np.unique(np.concatenate([_finite(each)[0] for each in curves]))
    figures = np.nan_to_num(np.stack([_limits(each, places) for each in curves], axis=-1))
    return places, figures / np.maximum(abs(figures).max(axis=(0, 1), initial=0), 1e-12)


def corners(curves: Sequence[Curve], most: int) -> tuple[Array, bool]:
    """The places between which the curves run straight, and whether that is exact."""
    places, figures = _scaled(curves)
    kept: list[int] = []
    for tolerance in _TOLERANCES if places.size else ():
        kept = sorted({0, *_splits(places, figures, 0, len(places) - 1, tolerance)})
        if len(kept) <= most:
            return places[kept], tolerance == _TOLERANCES[0]
    return places[kept], False


def _splits(
    places: Array, figures: Array, first: int, last: int, tolerance: float
) -> Iterator[int]:
    """After Douglas and Peucker: a stretch is split where it strays farthest from its chord."""
    inner = slice(first + 1, last)
    share = (places[inner] - places[first]) / (places[last] - places[first] or 1)
    chord = figures[first, 1] + share[:, None, None] * (figures[last, 0] - figures[first, 1])
    stray = abs(figures[inner] - chord).max(axis=(1, 2), initial=0)
    if stray.max(initial=0) <= tolerance:
        yield last
        return
    split = first + 1 + int(stray.argmax())
    yield from _splits(places, figures, first, split, tolerance)
    yield from _splits(places, figures, split, last, tolerance)


def stations(curves: Sequence[Curve], marks: Sequence[float]) -> Array:
    """The ends, the marks and each curve's extreme, with round places where they leave a gap."""
    places, figures = _scaled(curves)
    extremes = places[abs(figures).max(axis=1).argmax(axis=0)]
    inside = [each for each in marks if places[0] <= each <= places[-1]]
    step = round_step((places[-1] - places[0]) / _STEPS or 1)
    chosen = [*np.round(inside, 9), places[0], places[-1]]
    rounds = np.arange(np.ceil(places[0] / step), places[-1] / step) * step
    for candidates, gap in ((extremes, step / 50), (rounds, step / 3)):
        for place in candidates:
            chosen += [place] if min(abs(place - each) for each in chosen) > gap else []
    return np.unique(chosen)


def readings(curves: Sequence[Curve], places: Array) -> tuple[Array, Array]:
    """The places, and the figures by row and curve. A jump has two rows."""
    figures = np.stack([_limits(each, places) for each in curves], axis=-1)
    known = np.nan_to_num(figures)
    jumps = abs(known[:, 0] - known[:, 1]) > _SLIGHT * abs(known).max(axis=(0, 1)) + 1e-9
    is_row = np.stack([jumps.any(axis=-1), np.ones(len(places), dtype=bool)], axis=-1)
    return np.repeat(places, is_row.sum(axis=-1)), figures[is_row]
