"""Janbu's simplified method for a block that slides along a level layer, between two wedges.

As for the circles, x points towards the high ground and z down.
"""

from __future__ import annotations

import pickle
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from nachweis.numerics import Array
from nachweis.numerics.slip_circle import Sliced, SlipLoads, Terrain, _columns

_SLICES, _ITERATIONS, _ROUNDS, _STARTS = 16, 12, 14, 3
_SETTLED = 1e-4
_AROUND = np.array([*product((-1.0, 0.0, 1.0), repeat=4)])
_RISES = np.radians([[10, 30], [45, 75]])


@dataclass(frozen=True)
class Block:
    """`line` holds the four points [x, z] of its slip line, which may reach above the ground."""

    driving: float
    resisting: float
    line: Array

    @property
    def utilisation(self) -> float:
        return self.driving / self.resisting


def worst_block(terrain: Terrain, loads: SlipLoads, depth: float, wall_width: float = 0.0) -> Block:
    """The worst one on the plane at this depth. It carries a wall whole; else it may slide either way."""
    return _remembered(pickle.dumps((replace(terrain), replace(loads), depth, wall_width)))


@lru_cache(maxsize=512)
def _remembered(case: bytes) -> Block:
    """So that a variant repeats only the searches that it changes."""
    terrain, loads, depth, wall_width = pickle.loads(case)
    if terrain.wall_toe is not None:
        return _towards_low_side(terrain, loads, depth, (-wall_width, 0.0))
    found, free, rises = [], (np.inf, -np.inf), -np.diff(terrain.surface[:, 1])
    if (rises > 0).any() or not rises.any():
        found.append(_towards_low_side(terrain, loads, depth, free))
    if (rises < 0).any():
        back = _towards_low_side(terrain.mirrored(), loads.mirrored(), depth, free)
        found.append(replace(back, line=back.line * [-1, 1]))
    return max(found, key=lambda each: each.utilisation)


def _towards_low_side(
    terrain: Terrain, loads: SlipLoads, depth: float, kept: tuple[float, float]
) -> Block:
    """Trials are the two ends of the level part, and the rise of the line beyond each."""
    x, z = terrain.surface.T
    height = max(depth - z.min(), 1e-3)
    corners = np.append(x[np.append(np.diff(z), 0) != np.append(0, np.diff(z))], loads.edges)
    first, last = corners.min(initial=x[-1]) - height, corners.max(initial=x[0]) + height
    ends = np.unique([*np.linspace(first, last, 12), *corners[:: len(corners) // 8 + 1]])
    trials = np.array([*product(ends, ends, np.radians([25, 40]), np.radians([45, 60]))])
    trials = trials[trials[:, 0] <= trials[:, 1]]
    step = np.array([(last - first) / 16, (last - first) / 16, 0.12, 0.12])
    for _ in range(_ROUNDS):
        trials[:, 0] = np.minimum(trials[:, 0], kept[0])
        trials[:, 1] = np.maximum(trials[:, :2].max(axis=1), kept[1])
        trials[:, 2:] = np.clip(trials[:, 2:], *_RISES)
        trials = np.unique(trials, axis=0)
        driving, resisting, lines, *_ = blocks(terrain, loads, depth, trials)
        best = np.argsort(-driving / resisting)[:_STARTS]
        trials, step = (trials[best, None] + _AROUND * step).reshape(-1, 4), 0.7 * step
    return Block(max(float(driving[best[0]]), 0), float(resisting[best[0]]), lines[best[0]])


def blocks(
    terrain: Terrain, loads: SlipLoads, depth: float, trials: Array
) -> tuple[Array, Array, Array, Array, Sliced]:
    """The horizontal forces that drive and resist each trial; its line, its correction and its slices."""
    start, end, front, back = trials.T[..., None]
    front, back, top = np.tan(front), np.tan(back), terrain.surface[:, 1].min()
    heights = depth - np.clip(
        [*np.linspace(top, depth, _SLICES + 1), *terrain.contacts], top, depth
    )
    level = start + (end - start) * np.linspace(0, 1, _SLICES + 1)
    first, last = start - (depth - top) / front, end + (depth - top) / back
    corners = np.clip(np.append(terrain.surface[:, 0], loads.edges), first, last)
    x = np.sort(np.hstack([start - heights / front, level, end + heights / back, corners]))

    def line_at(at: Array) -> Array:
        return np.asarray(
            depth - np.maximum(start - at, 0) * front - np.maximum(at - end, 0) * back
        )

    # Of each slice only the part counts in which the line lies below the ground.
    left, right = x[:, :-1] + 1e-9, x[:, 1:] - 1e-9
    h_left, h_right = (line_at(at) - terrain.depth_at(at) for at in (left, right))
    crossing = left + (right - left) * h_left / np.where(h_left == h_right, 1, h_left - h_right)
    left, right = np.where(h_left > 0, left, crossing), np.where(h_right > 0, right, crossing)
    width, middle = np.maximum(right - left, 0), (left + right) / 2
    base, tan = line_at(middle), np.where(middle < start, -front, np.where(middle > end, back, 0))
    layer = np.searchsorted(terrain.bottoms[:-1], base - 1e-9)
    surface = np.minimum(terrain.depth_at(middle), base)
    weight, pore, mass = (width * each for each in _columns(terrain, middle, surface, base, layer))

    steady, passing = np.zeros((2, *width.shape))
    for at in loads.on_ground:
        covered = np.diff(np.clip([left, left + width], loads.near[at], loads.far[at]), axis=0)[0]
        is_below = (x[:, :-1] < loads.near[at]) & (loads.near[at] <= x[:, 1:]) & (width > 0)
        part = steady if loads.permanent[at] else passing
        part += loads.p[at] * covered + loads.line[at] * is_below
    at_head = np.where(loads.permanent, loads.head_H, np.maximum(loads.head_H, 0)).sum()
    pushing = loads.k_h * (mass + steady + passing).sum(axis=-1) + at_head

    tan_phi, cohesion = terrain.tan_phi[layer], terrain.c[layer] * width
    inside = np.where(width > 0, middle, np.nan)
    gain = _shape_gain(inside, base)
    utilisation = np.full(len(trials), 0.7)
    for _ in range(_ITERATIONS):
        friction = np.minimum(utilisation * gain, 1.5)[:, None] * tan_phi
        load = weight + steady + passing * (tan + loads.k_h > friction)
        grip = np.maximum(load - pore, 0) * tan_phi + cohesion
        strength = grip * (1 + tan**2) / np.maximum(1 + friction * tan, 0.2)
        driving, resisting = (
            (load * tan).sum(axis=-1) + pushing,
            gain * strength.sum(axis=-1) + 1e-9,
        )
        before, utilisation = utilisation, np.maximum(driving / resisting, 0)
        if not (np.abs(utilisation - before) > _SETTLED).any():
            break
    along = np.hstack([first, start, end, last])
    is_body = (width * (base - surface)).sum(axis=-1) > 0.01 * (depth - top) ** 2
    lines = np.stack([along, line_at(along)], axis=-1)
    sliced = Sliced(middle, width, layer, tan, weight, load, pore, strength, pushing)
    return np.where(is_body, driving, 0), resisting, lines, gain, sliced


def _shape_gain(x: Array, z: Array) -> Array:
    """Janbu's correction for the shear between slices, by his lowest curve. x is NaN outside the body."""
    rows, is_in = np.arange(len(x))[:, None], ~np.isnan(x)
    ends = np.column_stack([is_in.argmax(axis=1), -1 - is_in[:, ::-1].argmax(axis=1)])
    points = np.nan_to_num(x) + 1j * z
    first, last = points[rows, ends].T[..., None]
    sag = np.where(is_in, ((points - first) / (last - first + 1e-9)).imag, 0).max(axis=1)
    sag = np.minimum(sag, 0.35)
    return np.asarray(1 + 0.31 * (sag - 1.4 * sag**2))
