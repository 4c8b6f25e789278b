"""The worst combination for an effect that is not linear in the loads.

Up to some thousand combinations are all tried. Beyond that the search starts from those with extreme
forces, and changes one load at a time for as long as that does more harm.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import prod

import numpy as np

from nachweis.numerics import Array

LISTED = 4096
_DIRECTIONS, _CLIMBERS, _AT_ONCE = 200, 6, 256
# A combination that cannot be judged is worse than one that passes, but not than one that fails.
_UNDECIDED = 1 + 1e-9

Judge = Callable[[Array], Array]
"""From factors by [load, combination] to utilisations by [..., combination]."""


@dataclass(frozen=True, eq=False)
class Combinations:
    """Those of one design situation, from each load's factor in its four roles.

    A combination is a row of choices: one for each permanent load or group, and last the leading load.
    """

    kinds: Array
    labels: Array
    leading: Array
    accompanying: Array
    upper: Array
    lower: Array

    @cached_property
    def _is_variable(self) -> Array:
        return np.asarray(self.kinds == "variable")

    @cached_property
    def _is_event(self) -> Array:
        return np.asarray(np.isin(self.kinds, ("accidental", "seismic")) & (self.leading != 0))

    @cached_property
    def _options(self) -> list[list[tuple[int, float]]]:
        """For each choice, the loads and factors that it has. The load -1 is none."""
        options = [
            [(at, f) for f in dict.fromkeys((float(self.upper[at]), float(self.lower[at])))]
            for at in np.flatnonzero(self.kinds == "permanent").tolist()
        ]
        factors = np.where(self._is_variable, self.accompanying, self.leading)
        groups: dict[object, list[int]] = {}
        for at in np.flatnonzero(self._is_variable | (self.kinds == "design")).tolist():
            groups.setdefault(self.labels[at] or at, []).append(at)
        for members in groups.values():
            may_lack = self._is_variable[members].all() or self._meets_event[members].any()
            options.append([(-1, 0.0)] * int(may_lack) + [(at, factors[at]) for at in members])
        events = [(at, factors[at]) for at in np.flatnonzero(self._is_event).tolist()]
        return [*options, events] if events else options

    @cached_property
    def _meets_event(self) -> Array:
        return np.asarray(np.isin(self.labels, self.labels[self._is_event]) & (self.labels != ""))

    def _acting(self, rows: Array) -> tuple[Array, Array]:
        """Which loads act, and their factors if none leads; by [combination, load]."""
        shape = len(rows), len(self.kinds) + 1
        acts, factors, every = np.zeros(shape, dtype=bool), np.zeros(shape), np.arange(len(rows))
        for options, chosen in zip(self._options, rows.T, strict=False):
            loads, sizes = (np.array(each)[chosen] for each in zip(*options, strict=True))
            acts[every, loads], factors[every, loads] = True, sizes
        acts, factors = acts[:, :-1], factors[:, :-1]
        for event in np.flatnonzero(self._is_event & self._meets_event):
            rivals = (self.labels == self.labels[event]) & ~self._is_event
            acts[np.ix_(acts[:, event], rivals)] = False
        return acts, np.where(acts, factors, 0.0)

    def factors(self, rows: Array) -> Array:
        """By [load, combination]. If the load that is to lead does not act, the first variable one leads."""
        acts, factors = self._acting(rows)
        may_lead, every = acts & self._is_variable, np.arange(len(rows))
        leader = np.where(may_lead[every, rows[:, -1]], rows[:, -1], may_lead.argmax(axis=1))
        leads = may_lead & (np.arange(len(self.kinds)) == leader[:, None])
        return np.where(leads, self.leading, factors).T

    @cached_property
    def _leaders(self) -> Array:
        if (self.leading == self.accompanying)[self._is_variable].all():
            return np.zeros(1, dtype=int)
        return np.flatnonzero(self._is_variable)

    def every(self) -> Array:
        """The factors of them all, by [load, combination]."""
        rows = self._leaders[:, None]
        for options in reversed(self._options):
            choice = np.repeat(np.arange(len(options)), len(rows))
            rows = np.column_stack([choice, np.tile(rows, (len(options), 1))])
        factors = self.factors(rows)
        _, first = np.unique(np.nan_to_num(factors, nan=-1), axis=1, return_index=True)
        return factors[:, np.sort(first)]

    def worst(self, judge: Judge, forces: Array) -> Array:
        """The factors by [load, ...] with the highest utilisation. `forces` are by [component, load]."""
        if len(self._leaders) * prod(map(len, self._options)) <= LISTED:
            factors = self.every()
            if factors.shape[1] == 1:
                return factors[:, 0]
            return np.asarray(factors[:, _ranked(judge, factors).argmax(axis=-1)])
        rows = self._extremes(forces)
        scores, climbed = _ranked(judge, self.factors(rows)), set[int]()
        while fresh := {*np.argsort(-scores, kind="stable")[..., :_CLIMBERS].flat} - climbed:
            climbed |= fresh
            near = np.unique(np.vstack([self._neighbours(rows[at]) for at in fresh]), axis=0)
            known = {row.tobytes() for row in rows}
            if len(near := near[[row.tobytes() not in known for row in near]]):
                rows = np.vstack([rows, near])
                scores = np.concatenate([scores, _ranked(judge, self.factors(near))], axis=-1)
        return np.asarray(self.factors(rows)[:, scores.argmax(axis=-1)])

    def _extremes(self, forces: Array) -> Array:
        """The combinations that are largest in many directions of the forces' space."""
        forces, chance = np.nan_to_num(forces), np.random.default_rng(0)
        forces = forces / np.maximum(np.abs(forces).sum(axis=1, keepdims=True), 1e-12)
        shape = _DIRECTIONS, len(forces)
        directions = chance.normal(size=shape) * 10 ** chance.uniform(-1.5, 0, size=shape)
        gains = np.pad(np.vstack([directions, -directions]) @ forces, ((0, 0), (0, 1)))
        choices = [
            np.argmax([gains[:, at] * max(factor, 1e-6) for at, factor in options], axis=0)
            for options in self._options
        ]
        rows = np.column_stack(choices)
        by_leading = np.nan_to_num(self.leading - self.accompanying) * gains[:, :-1]
        may_lead = self._acting(rows)[0] & self._is_variable
        leaders = np.where(may_lead, by_leading, -np.inf).argmax(axis=1)
        return np.unique(np.column_stack([rows, leaders]), axis=0)

    def _neighbours(self, row: Array) -> Array:
        """With one choice changed, and with that load leading or not."""
        near = []
        for place, options in enumerate(self._options):
            for choice, (load, _) in enumerate(options):
                for leader in {row[-1], load if load in self._leaders else row[-1]}:
                    near.append(other := row.copy())
                    other[place], other[-1] = choice, leader
        return np.array(near)


def _ranked(judge: Judge, factors: Array) -> Array:
    """In parts, which bounds the memory that many layers take."""
    parts = (factors[:, at : at + _AT_ONCE] for at in range(0, factors.shape[1], _AT_ONCE))
    utilisation = np.concatenate([judge(part) for part in parts], axis=-1)
    return np.where(np.isnan(utilisation), _UNDECIDED, utilisation)
