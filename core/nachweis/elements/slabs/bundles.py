"""The quantities that the slab's procedures share, and the search for the worst place."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, isfinite
from typing import ClassVar

import numpy as np

from nachweis.elements.slabs.numerics import loads as numerics
from nachweis.elements.slabs.numerics.analysis import (
    MOST_NUMBERS,
    MOST_UNKNOWNS,
    Analysis,
    Solution,
    analyse,
    fits,
)
from nachweis.elements.slabs.numerics.layout import Plate, Rectangle, Support
from nachweis.elements.slabs.numerics.plate import Patch
from nachweis.elements.slabs.parts import count_positions
from nachweis.plugin import Array, Bundle, InputError, ItemError, Problem, method
from nachweis.plugin.actions import Search

PLATE = method("Thick plate, after Mindlin", "Schubweiche Platte nach Mindlin")
EVERYTHING = ("support", "edge", "load_part", "load")
"""The axes along which any result of the plate depends on every item."""

_OF_PARTS = (
    "part_load", "part_form", "part_moves", "x_1_part", "x_2_part", "y_1_part", "y_2_part", "a_part",
    "b_part", "V_part", "M_x_part", "M_y_part",
)  # fmt: skip
# In the order of a train's fields.
_OF_TRAINS = (
    "y_train", "b_train", "Q_train", "n_train", "s_train", "l_train", "q_train", "gap_train",
    "block_train", "rails_train", "shift_train", "e_mid", "M_nosing", "side_train", "b_gained", "edge_train",
)  # fmt: skip
_SHORTEST_AXLE = 0.1


def _areas(x_1: Array, x_2: Array, y_1: Array, y_2: Array, a: Array, b: Array) -> list[Rectangle]:
    ends = np.stack([x_1 + x_2 - a, x_1 + x_2 + a, y_1 + y_2 - b, y_1 + y_2 + b], axis=-1) / 2
    return [Rectangle((x, X), (y, Y)) for x, X, y, Y in ends.round(9).tolist()]


class Layout(Bundle):
    """Where the slab, its supports and the parts of its loads lie."""

    x_min: Array
    x_max: Array
    y_min: Array
    y_max: Array
    support_form: Array
    x_1_support: Array
    x_2_support: Array
    y_1_support: Array
    y_2_support: Array
    a_support: Array
    b_support: Array
    x_1_part: Array
    x_2_part: Array
    y_1_part: Array
    y_2_part: Array
    a_part: Array
    b_part: Array
    optional: ClassVar[tuple[str, ...]] = _OF_PARTS

    @cached_property
    def outline(self) -> Rectangle:
        return Rectangle(
            (self.x_min.item(), self.x_max.item()), (self.y_min.item(), self.y_max.item())
        )

    @cached_property
    def support_areas(self) -> list[Rectangle]:
        x, y = (self.x_1_support, self.x_2_support), (self.y_1_support, self.y_2_support)
        return _areas(*x, *y, self.a_support, self.b_support)

    def supports_of(self, form: str) -> list[int]:
        return [n for n, each in enumerate(self.support_form) if each == form]

    @cached_property
    def part_areas(self) -> list[Rectangle]:
        x, y = (self.x_1_part, self.x_2_part), (self.y_1_part, self.y_2_part)
        return _areas(*x, *y, self.a_part, self.b_part)


class LoadedPlate(Layout):
    """All that the plate's analysis needs. Equal inputs share one analysis."""

    t_slab: Array
    E_slab: Array
    nu: Array
    b_mean: Array
    edge_kind: Array
    k_whole: Array
    l_averaged: Array
    load_name: Array
    load_form: Array
    is_known: Array
    part_load: Array
    part_form: Array
    part_moves: Array
    V_part: Array
    M_x_part: Array
    M_y_part: Array
    travel_from: Array
    travel_to: Array
    travel_step: Array
    y_train: Array
    b_train: Array
    Q_train: Array
    n_train: Array
    s_train: Array
    l_train: Array
    q_train: Array
    gap_train: Array
    block_train: Array
    rails_train: Array
    shift_train: Array
    side_train: Array
    b_gained: Array
    edge_train: Array
    e_mid: Array
    M_nosing: Array
    optional = (*_OF_PARTS, *_OF_TRAINS, "k_whole", "l_averaged", "travel_from", "travel_to", "travel_step")  # fmt: skip

    @cached_property
    def patches(self) -> list[Patch]:
        forces = (each.tolist() for each in (self.V_part, self.M_x_part, self.M_y_part))
        return list(map(Patch, self.part_areas, *forces))

    @cached_property
    def standing_points(self) -> list[int]:
        """The parts that are point loads and do not move."""
        return [
            int(n) for n in np.flatnonzero((self.part_form == "point") & (self.part_moves == 0))
        ]

    @cached_property
    def plate(self) -> Plate:
        stiffness = np.nan_to_num(self.k_whole, nan=inf).tolist()
        stretches = np.nan_to_num(self.l_averaged).tolist()
        supports = map(Support, self.support_areas, self.support_form, stiffness, stretches)
        footprints = dict.fromkeys(self.part_areas[n] for n in self.standing_points)
        spread = np.flatnonzero(np.isin(self.part_form, ("area", "line")) & (self.part_moves == 0))
        narrow = (self.part_areas[n] for n in spread)
        strips = dict.fromkeys(each for each in narrow if min(each.sides) < 2 * self.t_slab.item())
        material = self.t_slab.item(), self.E_slab.item(), self.nu.item()
        places = tuple(supports), tuple(footprints), tuple(strips)
        return Plate(self.outline, *material, tuple(self.edge_kind), *places, self._wheel)

    @property
    def _wheel(self) -> float:
        moving = np.maximum(self.a_part, self.b_part)[self.part_moves == 1]
        return float(
            np.nanmin([inf, *moving, *np.maximum(self.b_train, self.l_train) + self.b_gained])
        )

    @cached_property
    def loads(self) -> tuple[numerics.Load | None, ...]:
        """None for one that lacks a value."""
        return tuple(
            self._train(n) if form == "train" else self._positions(n)
            for n, form in enumerate(self.load_form)
        )

    def _positions(self, load: int) -> numerics.Load | None:
        own = np.flatnonzero(self.part_load == self.load_name[load])
        if not np.isfinite((self.V_part + self.M_x_part + self.M_y_part)[own]).all():
            return None
        fixed, moving = (
            tuple(self.patches[n] for n in own if self.part_moves[n] == m) for m in (0, 1)
        )
        if self.load_form[load] == "patterned":
            return numerics.bay_by_bay(fixed, self.plate)
        if not moving:
            return numerics.Positions((fixed,))
        start, end, step = self.travel_from[load], self.travel_to[load], self.travel_step[load]
        positions = start + step * np.arange(count_positions(start, end, step))
        return numerics.travelling(fixed, moving, np.minimum(positions, end))

    def _train(self, load: int) -> numerics.Load | None:
        values = [float(getattr(self, name)[load]) for name in _OF_TRAINS]
        if not all(map(isfinite, values)):
            return None
        *fields, to_edge = values
        y, width, Q, axles, *others = fields
        train = numerics.Train(self.outline, y, width, Q, int(axles), *others)
        if min(width, train.spacing, train.length) < _SHORTEST_AXLE or axles % 1:
            cause = "A train needs a whole number of axles, and a width, spacing and length of at least 0.1 m."
            raise ItemError("load", load, Problem(cause, "Check them.", "loads.{}.train"))
        return replace(train, shift=inf) if to_edge else train

    @cached_property
    def analysis(self) -> Analysis:
        if not fits(self.plate, self.loads, 1):
            cause = f"The slab needs more than {MOST_UNKNOWNS:,} unknowns, or more than {MOST_NUMBERS:,} unknowns times load positions."
            remedy = "Take a part of it between symmetric edges, line up its supports, or take longer steps."
            raise InputError(Problem(cause, remedy))
        return analyse(self.plate, self.loads, self.b_mean.item())

    @property
    def solution(self) -> Solution:
        return self.analysis.fine


def shares(factors: Array, effects: Array) -> Array:
    """Each load's share. One that does not act may be unknown."""
    return np.where(factors == 0, 0.0, factors * effects)


def factored(factors: Array, effects: Array) -> Array:
    return np.asarray(shares(factors, effects).sum(axis=-1))


def combined(search: Search, effects: Array) -> Array:
    """The largest combination at each place, from each load's largest effect by [..., load]."""
    return factored(search(effects), effects)


@dataclass(frozen=True)
class Worst:
    """The place with the largest combination, and there each load's effect and factor."""

    place: tuple[int, ...]
    effects: Array
    factors: Array

    @property
    def acting(self) -> Array:
        """The effects, with 0 for the loads that the combination leaves out."""
        return np.where(self.factors == 0, 0.0, self.effects)

    @classmethod
    def of(cls, search: Search, effects: Array) -> Worst:
        return cls.at(search(effects), effects)

    @classmethod
    def at(cls, factors: Array, effects: Array) -> Worst:
        sums = factored(factors, effects)
        # Of places that are alike but for rounding, always the first.
        is_worst = np.isnan(sums) | (sums >= np.max(sums) - 1e-7 * np.abs(sums).max())
        place = tuple(map(int, np.unravel_index(is_worst.argmax(), sums.shape)))
        is_idle = (factors[place] == 0) & np.isnan(effects[place])
        return cls(place, np.where(is_idle, 0.0, effects[place]), factors[place])


def pulling(solution: Solution) -> list[Array]:
    """By face, each load's largest moment that pulls it, by [sign of m_xy, x, y, load]."""
    return [each for n in (0, 1) for each in (-solution.bending.low[n], solution.bending.high[n])]
