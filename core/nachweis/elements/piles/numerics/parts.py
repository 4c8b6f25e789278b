"""The parts of a layout that could fail or settle on their own. Places are complex numbers."""

from __future__ import annotations

import numpy as np

from nachweis.plugin import Array

_GAP, _MOST_CLUSTERS = 1.25, 60
_CUTS, _SIDES, _CORNERS = 6, 8, 32


def _chained(places: Array) -> tuple[Array, Array]:
    """The piles in the order in which a shortest tree reaches them, and the length of each step."""
    order, steps = np.zeros(len(places), int), np.zeros(len(places))
    reach, is_left = np.full(len(places), np.inf), np.ones(len(places), bool)
    for at in range(1, len(places)):
        is_left[order[at - 1]] = False
        reach = np.where(is_left, np.minimum(reach, np.abs(places - places[order[at - 1]])), np.inf)
        order[at] = reach.argmin()
        steps[at] = reach[order[at]]
    return order, steps


def clusters(places: Array, loads: Array) -> Array:
    """[part, pile]: piles that stand closer to each other than to the rest; the heaviest of each size."""
    order, steps = _chained(places)
    found, longest = [np.zeros((0, len(places)), bool)], 0.0
    for step in np.unique(steps[1:]):
        if step <= longest:
            continue
        longest = _GAP * step
        label = np.empty(len(places), int)
        label[order] = (steps > longest).cumsum()
        if label.any():
            heaviest = np.argsort(-np.bincount(label, loads))[:_MOST_CLUSTERS]
            found.append(heaviest[:, None] == label)
    return np.vstack(found)


def _along(places: Array) -> complex:
    """From the most remote pile to its neighbour, so that nothing depends on the choice of axes."""
    offsets = places - places[np.abs(places - places.mean()).argmax()]
    nearest = offsets[np.where(offsets == 0, np.inf, np.abs(offsets)).argmin()]
    return complex(np.exp(1j * np.angle(nearest)))


def sides(places: Array) -> Array:
    """[part, pile]: the piles beyond a straight cut, such as a wing or the heavily loaded edge."""
    turns = _along(places) * np.exp(2j * np.pi * np.arange(_SIDES) / _SIDES)
    out = (places * turns[:, None].conj()).real
    out = out - out.min(axis=1, keepdims=True)
    cuts = out.max(axis=1, keepdims=True) * (np.arange(_CUTS) + 0.51) / _CUTS + 1e-6
    beyond: Array = (out[:, None] > cuts[..., None]).reshape(-1, len(places))
    return beyond[beyond.any(axis=1)]


def outlines(places: Array, parts: Array) -> tuple[Array, Array]:
    """The perimeter and the area of each part, through its outermost piles."""
    places = places - places.mean()
    turns = _along(places) * np.exp(2j * np.pi * (np.arange(_CORNERS) + 0.5) / _CORNERS)
    corners = np.array(
        [places[np.where(parts, (places / turn).real, -np.inf).argmax(axis=1)] for turn in turns]
    )
    following = np.roll(corners, -1, axis=0)
    area = np.abs((corners.conj() * following).imag.sum(axis=0)) / 2
    return np.abs(following - corners).sum(axis=0), area
