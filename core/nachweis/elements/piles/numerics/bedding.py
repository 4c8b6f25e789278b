"""The springs along a pile: from the layers, and softened until the soil can take their stress."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nachweis.elements.piles.numerics.beam import (
    FEWEST_ELEMENTS,
    MOST_ELEMENTS,
    PER_ELASTIC_LENGTH,
    Beams,
    UnstableError,
    just_inside,
    stations,
)
from nachweis.elements.piles.numerics.cap import FreeMovementError
from nachweis.elements.piles.numerics.envelope import combined, corners, squares
from nachweis.plugin import Array
from nachweis.plugin.actions import Search

_TOLERANCE = 1e-5
_ACCELERATED_STEPS, _PLAIN_STEPS, _REMEMBERED_STEPS = 40, 1500, 5
_SOFTEST = np.log(1e-12)


def depths(z_head: Array, z_toe: Array, boundaries: Array, elastic_length: Array) -> Array:
    """The stations' depths. `boundaries` are [pile, any]; `elastic_length` is measured vertically."""
    needed = PER_ELASTIC_LENGTH * (z_toe - z_head) / elastic_length
    inner = np.clip(boundaries, z_head[:, None], z_toe[:, None])
    edges = np.sort(np.hstack([z_head[:, None], inner, z_toe[:, None]]))
    intervals = int((np.diff(edges) > 0).sum(axis=1).max())
    count = int(np.clip(np.ceil(needed.max() - 1e-6), FEWEST_ELEMENTS, MOST_ELEMENTS)) + intervals
    meshes = {
        key: stations(row, count) for key, row in {row.tobytes(): row for row in edges}.items()
    }
    return np.array([meshes[row.tobytes()] for row in edges])


def by_layers(z: Array, corner_depths: list[Array], corner_values: list[Array]) -> Array:
    """At the stations, what runs straight between some corners [pile, layer] of each layer.

    It is zero above the ground.
    """
    inside = just_inside(z)
    rows = np.arange(len(z))[:, None]
    layer = np.minimum(
        (inside[..., None] > corner_depths[-1][:, None]).sum(axis=-1), corner_depths[0].shape[1] - 1
    )
    found = corner_values[0][rows, layer]
    for at in range(1, len(corner_depths)):
        top, bottom = corner_depths[at - 1][rows, layer], corner_depths[at][rows, layer]
        share = np.clip((inside - top) / np.where(bottom > top, bottom - top, 1), 0, 1)
        found = found + share * (corner_values[at] - corner_values[at - 1])[rows, layer]
    return np.where(inside > 0, found, 0.0)


@dataclass(frozen=True)
class Softened:
    """`share` of the springs is left; `change` is what the last step still changed of it."""

    share: Array
    beams: Beams
    states: Array
    change: float


def soften(
    along: Array,
    EI: Array,
    springs: Array,
    limit: Array,
    heads: Callable[[Array], Array],
    searches: list[Search],
    N: float = 0,
) -> Softened | None:
    """One set of secant springs whose reaction stays within `limit` in every combination.

    `heads` gives the heads' states from their stiffness. None means that there is no equilibrium.
    """
    linear = Beams(along, EI, springs, N)
    states = heads(linear.stiffness)
    factors = np.concatenate([corners(states, linear, each) for each in searches], axis=1)
    if np.isnan(factors).any():
        return Softened(np.full_like(springs, np.nan), linear, states, np.nan)
    yield_displacement = np.where(springs > 0, limit / np.where(springs > 0, springs, 1), np.inf)

    def step(log_share: Array) -> tuple[Array, Softened]:
        beams = Beams(along, EI, springs * np.exp(log_share), N) if log_share.any() else linear
        states = heads(beams.stiffness)
        w = np.sqrt(squares(combined(factors, states), beams.displacement).max(axis=1))
        if (w > along[:, -1:]).any():
            raise FreeMovementError(0, "move by more than the pile's length")
        wanted = _bounded(np.log((yield_displacement + 1e-300) / (w + 1e-300)))
        return wanted, Softened(
            np.exp(log_share), beams, states, float(np.abs(wanted - log_share).max())
        )

    # Acceleration can overshoot, so only the plain iteration may conclude that nothing holds.
    start = np.zeros_like(springs)
    return _iterate(step, start, _ACCELERATED_STEPS, _REMEMBERED_STEPS) or _iterate(
        step, start, _PLAIN_STEPS, 0
    )


def _bounded(log_share: Array) -> Array:
    bounded: Array = np.minimum(np.maximum(log_share, _SOFTEST), 0)
    return bounded


def _iterate(
    step: Callable[[Array], tuple[Array, Softened]], x: Array, steps: int, remembered: int
) -> Softened | None:
    """A fixed point by Anderson's method, which mixes the last few steps."""
    results: deque[Array] = deque(maxlen=remembered + 1)
    changes: deque[Array] = deque(maxlen=remembered + 1)
    for _ in range(steps):
        try:
            wanted, found = step(x)
        except (FreeMovementError, UnstableError):
            return None
        if found.change < _TOLERANCE:
            return found
        results.append(wanted.ravel())
        changes.append((wanted - x).ravel())
        x = wanted
        if len(results) > 1:
            weights = np.linalg.lstsq(np.diff(changes, axis=0).T, changes[-1], rcond=1e-8)[0]
            x = _bounded(wanted - (weights @ np.diff(results, axis=0)).reshape(x.shape))
    return None
