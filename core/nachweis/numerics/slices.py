"""The slices of one sliding body, joined to a dozen rows that a reader can recompute."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nachweis.numerics import Array
from nachweis.numerics.circle_search import LAST_SLICES
from nachweis.numerics.sliding_block import Block, blocks
from nachweis.numerics.slip_circle import (
    NO_SUPPORTS,
    Circle,
    Sliced,
    SlipLoads,
    SlipSupports,
    Terrain,
    sliced_circles,
)

_ROWS = 12


class Slices(NamedTuple):
    """Each by row, from the body's low end. The rows' forces add up to those of the fine slices."""

    x: Array
    width: Array
    angle: Array
    weight: Array
    surcharge: Array
    pore_force: Array
    phi: Array
    c: Array
    driving: Array
    resisting: Array


def circle_slices(
    terrain: Terrain,
    loads: SlipLoads,
    circle: Circle,
    supports: SlipSupports = NO_SUPPORTS,
    holding: float = 0.0,
) -> tuple[Slices, float]:
    """And the moment that drives beside them: of an earthquake, of loads at the head, of supports."""
    x, ends, sense = circle.x, np.array([[circle.start, circle.end]]), 1
    if terrain.wall_toe is None and circle.end - x < x - circle.start:
        terrain, loads, x, ends, sense = terrain.mirrored(), loads.mirrored(), -x, -ends[:, ::-1], -1  # fmt: skip
    centre = np.array([[x, circle.z, circle.radius]])
    _, fine = sliced_circles(terrain, loads, supports, centre, ends, holding, LAST_SLICES)
    rows = _joined(terrain, fine, np.zeros_like(fine.layer), sense)
    return rows._replace(angle=np.arcsin(rows.angle)), float(fine.other[0]) * circle.radius


def block_slices(terrain: Terrain, loads: SlipLoads, block: Block) -> tuple[Slices, float, float]:
    """And the force that drives beside them, and Janbu's correction."""
    sense = 1 if block.line[0, 0] < block.line[-1, 0] else -1
    if sense < 0:
        terrain, loads = terrain.mirrored(), loads.mirrored()
    (first, start, end, last), (top, depth, *_) = (block.line * [sense, 1]).T
    trial = [start, end, *np.arctan2(depth - top, [start - first, last - end])]
    *_, gain, fine = blocks(terrain, loads, depth, np.array([trial]))
    rows = _joined(terrain, fine, fine.share, sense)
    return rows._replace(angle=np.arctan(rows.angle)), float(fine.other[0]), float(gain[0])


def _joined(terrain: Terrain, fine: Sliced, stretch: Array, sense: int) -> Slices:
    """No row crosses a layer or a `stretch`. Its `angle` is still the share of its load that drives."""
    is_slice = fine.width[0] > 1e-7
    x, width, layer, share, weight, load, pore, strength, stretch = (
        each[0, is_slice] for each in (*fine[:-1], stretch)
    )
    soil = np.array([terrain.tan_phi[layer], terrain.c[layer], stretch])
    ends = [0, *np.flatnonzero(np.diff(soil).any(axis=0)) + 1, len(x)]
    parts = (
        np.linspace(first, last, 1 + max(round(_ROWS * (last - first) / len(x)), 1))[:-1]
        for first, last in pairwise(ends)
    )
    starts = np.unique(np.concatenate([*parts]).astype(int))
    moment, width, weight, load, pore, driving, strength = np.add.reduceat(
        [x * width, width, weight, load, pore, load * share, strength], starts, axis=1
    )
    leaning = np.where(load > 0, driving / np.maximum(load, 1e-12), share[starts])
    return Slices(
        sense * moment / width, width, leaning, weight, (load - weight).round(9), pore.round(9),
        np.arctan(soil[0, starts]), soil[1, starts], driving, strength,
    )  # fmt: skip
