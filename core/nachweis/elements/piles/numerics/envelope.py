"""The worst combination for an effect that varies along a pile and acts in any direction.

Such an effect is largest at a corner of what the combinations can do to the head. Corners are
sampled all around, and the best is then improved exactly for its own station and direction.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from nachweis.elements.piles.numerics.beam import Beams
from nachweis.plugin import Array
from nachweis.plugin.actions import Search

# Samples in a half turn: as many as stay cheap for this many piles and loads.
_FEWEST_SAMPLES, _MOST_SAMPLES, _EFFECTS_AT_ONCE = 6, 24, 150_000
_IMPROVEMENTS = 3
# The three terms of (a + b)^2.
_FIRST, _SECOND, _TIMES = np.array([0, 0, 1]), np.array([0, 1, 1]), np.array([1, 2, 1])


@dataclass(frozen=True)
class Extreme:
    """For each pile: the magnitude, its station, the combination, and the line under that one."""

    value: Array
    station: Array
    factors: Array
    line: Array


def combined(factors: Array, states: Array) -> Array:
    """The head's state in each combination: [pile, combination, plane, 2]."""
    flat: Array = factors @ states.reshape(*states.shape[:2], 4)
    return flat.reshape(*flat.shape[:2], 2, 2)


def squares(states: Array, unit_lines: Array) -> Array:
    """The effect's magnitude squared, [pile, combination, station]."""
    products = (states[..., _FIRST] * states[..., _SECOND]).sum(axis=-2) * _TIMES
    squared: Array = products @ (unit_lines[:, _FIRST] * unit_lines[:, _SECOND])
    return np.abs(squared, out=squared)


def _around(vectors: Array, samples: int) -> Array:
    """Of [pile, load, plane], the components in all directions, counted from the longest one's."""
    longest = vectors[np.arange(len(vectors)), (vectors**2).sum(axis=-1).argmax(axis=1)]
    angles = (
        np.arctan2(longest[:, 1], longest[:, 0])[:, None] + np.arange(2 * samples) * np.pi / samples
    )
    components: Array = np.stack([np.cos(angles), np.sin(angles)], axis=-1) @ vectors.swapaxes(1, 2)
    return components


def longest_sum(vectors: Array, combine: Search) -> tuple[Array, Array]:
    """Of [pile, load, plane]: the length of the longest combination, and its factors."""
    options = combine(_around(vectors, _MOST_SAMPLES))
    lengths = np.linalg.norm(options @ vectors, axis=-1)
    best = np.arange(len(vectors)), lengths.argmax(axis=1)
    return lengths[best], options[best]


def corners(states: Array, beams: Beams, combine: Search) -> Array:
    """Factors [pile, combination, load] that push the head hardest, in every way."""
    if not combine.has_choice:
        return combine(np.zeros((len(states), 1, states.shape[1])))
    forces, stations = states @ beams.stiffness[:, None], beams.along.shape[1]
    sizes = np.sqrt((forces**2).sum(axis=2).max(axis=1))
    has_moments = bool((sizes[:, 1] > 1e-9 * sizes[:, 0]).any())
    piles, loads = states.shape[:2]
    affordable = (_EFFECTS_AT_ONCE / (piles * max(loads, stations)) / 2) ** 0.5
    samples = int(np.clip(min(affordable, loads**2), _FEWEST_SAMPLES, _MOST_SAMPLES))
    blends = np.arange(samples if has_moments else 1) * np.pi / samples
    scaled = forces / np.where(sizes > 0, sizes, 1)[:, None, None]
    blended = np.moveaxis(scaled @ np.stack([np.cos(blends), np.sin(blends)]), -1, 1)
    factors = combine(_around(blended.reshape(-1, loads, 2), samples).reshape(piles, -1, loads))
    if len(states) > 1:
        return factors
    return np.array([list({row.tobytes(): row for row in factors[0]}.values())])


class Envelope:
    def __init__(self, beams: Beams, states: Array, combine: Search) -> None:
        self.beams, self._states, self._combine = beams, states, combine
        self._piles = np.arange(len(states))
        self._corners = corners(states, beams, combine)
        self._corner_states = combined(self._corners, states)

    def largest(self, unit_lines: Array) -> Extreme:
        if not self._combine.has_choice:
            return self.under(self._corners[:, 0], unit_lines)
        best = squares(self._corner_states, unit_lines).max(axis=-1).argmax(axis=1)
        found = self._improved(self._corners[self._piles, best], unit_lines, 0.0)
        if len(self._piles) == 1:
            return found
        # A group's corners are sampled coarsely, so look around once more at the station found.
        again = self.largest_with(unit_lines, found, np.zeros_like(found.factors))
        return self.under(
            np.where((again.value > found.value)[:, None], again.factors, found.factors), unit_lines
        )

    def largest_with(self, unit_lines: Array, start: Extreme, added: Array) -> Extreme:
        """Where the magnitude plus a linear effect, `added` [pile, load], is largest."""
        around = _around(self._per_load(unit_lines, start.station), 2 * _FEWEST_SAMPLES)
        options = self._combine(around + added[:, None])
        sizes = np.sqrt(squares(combined(options, self._states), unit_lines).max(axis=-1))
        best = (sizes + (options * added[:, None]).sum(axis=-1)).argmax(axis=1)
        return self._improved(options[self._piles, best], unit_lines, added)

    def under(self, factors: Array, unit_lines: Array) -> Extreme:
        return self._under(factors, unit_lines)[0]

    def support(self, capacity: Array) -> tuple[Array, Array, Array, Array]:
        """The soil's reaction down to the point of rotation, that point, the `capacity` down to
        there, and the factors: in the combination that uses most of this capacity."""
        beams, piles = self.beams, self._piles
        reaction = beams.shear[..., :1] - beams.shear
        sizes = squares(self._corner_states, reaction)
        reached = capacity[piles[:, None], sizes.argmax(axis=-1)]
        sampled = self._corners[
            piles, (sizes.max(axis=-1) / np.maximum(reached, 1e-12) ** 2).argmax(axis=1)
        ]
        strongest = self.largest(reaction).factors
        if np.array_equal(sampled, strongest):
            return self._rotation(sampled, reaction, capacity)
        options = [self._rotation(each, reaction, capacity) for each in (sampled, strongest)]
        first, second = (force / np.maximum(held, 1e-12) for force, _, held, _ in options)
        is_first = first >= second
        force, along, held, factors = (
            np.where(is_first, a.T, b.T).T for a, b in zip(*options, strict=True)
        )
        return force, along, held, factors

    def _rotation(
        self, factors: Array, reaction: Array, capacity: Array
    ) -> tuple[Array, Array, Array, Array]:
        beams = self.beams
        extreme, direction = self._under(factors, reaction)
        state = combined(factors[:, None], self._states)[:, 0]
        displacement = (direction[:, None] @ state @ beams.displacement)[:, 0]
        along, held = np.empty_like(extreme.value), np.empty_like(extreme.value)
        for pile, station in enumerate(extreme.station):
            near = slice(max(station - 2, 0), station + 3)
            w, s = displacement[pile, near], beams.along[pile, near]
            along[pile] = np.interp(0, -w, s) if w[0] > 0 > w[-1] else beams.along[pile, station]
            held[pile] = np.interp(along[pile], s, capacity[pile, near])
        return extreme.value, along, held, factors

    def _per_load(self, unit_lines: Array, station: Array) -> Array:
        per_load: Array = (self._states * unit_lines[self._piles, :, station][:, None, None]).sum(
            axis=-1
        )
        return per_load

    def _under(self, factors: Array, unit_lines: Array) -> tuple[Extreme, Array]:
        state = combined(factors[:, None], self._states)[:, 0]
        vectors = state @ unit_lines
        sizes = np.hypot(vectors[:, 0], vectors[:, 1])
        station = sizes.argmax(axis=-1)
        value = sizes[self._piles, station]
        direction = vectors[self._piles, :, station] / np.where(value > 0, value, 1)[:, None]
        # Lines count positive in the direction in which the head moves.
        sign = np.where((direction * state[..., 0]).sum(axis=-1) < 0, -1, 1)
        line = (sign[:, None] * direction)[:, None] @ vectors
        return Extreme(value, station, factors, line[:, 0]), direction

    def _improved(self, factors: Array, unit_lines: Array, added: Array | float) -> Extreme:
        extreme, direction = self._under(factors, unit_lines)
        for _ in range(_IMPROVEMENTS):
            effects = (self._per_load(unit_lines, extreme.station) * direction[:, None]).sum(
                axis=-1
            )
            if np.array_equal(factors := self._combine(effects + added), extreme.factors):
                break
            extreme, direction = self._under(factors, unit_lines)
        return extreme


def envelope_of(beams: Beams, states: Array, combine: Search) -> Envelope:
    """The effects along one pile share their corners, so the last envelopes are kept."""
    return _envelope(beams, states.tobytes(), combine)


@lru_cache(maxsize=4)
def _envelope(beams: Beams, states: bytes, combine: Search) -> Envelope:
    return Envelope(beams, np.frombuffer(states).reshape(len(beams.along), -1, 2, 2), combine)
