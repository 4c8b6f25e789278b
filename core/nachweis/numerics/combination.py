"""The worst combination of load cases for a linear effect, found without listing them all.

Each group of exclusive loads adds its worst accompanying member; then the one load leads that
gains most by leading. That is exact, and linear in the number of loads.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

import numpy as np

from nachweis.numerics import Array


class LoadCases:
    """The kinds of some loads and their `exclusive` labels. Permanent loads are the caller's."""

    def __init__(self, kinds: Sequence[str], labels: Sequence[str]) -> None:
        kind = np.array(kinds, dtype=object)
        self.permanent, self.variable, self.design = (
            kind == k for k in ("permanent", "variable", "design")
        )
        self.events = np.flatnonzero((kind == "accidental") | (kind == "seismic"))
        members = defaultdict(list)
        for index, label in enumerate(labels):
            members[label or index].append(index)
        self.groups = [_as_index(group) for group in members.values() if len(group) > 1]
        self.group_of = np.arange(len(kinds))
        for group in self.groups:
            self.group_of[group] = self.group_of[group][0]

    def worst(self, effects: Array, leading: Array, accompanying: Array) -> Array:
        """The factor of each load (last axis) that makes the sum of the `effects` largest.

        `leading` and `accompanying` are each load's factors in one design situation. Exactly one
        of the accidental or seismic loads with a factor acts. A missing factor gives NaN where
        it could matter.
        """
        events = [int(index) for index in self.events if leading[index] != 0]
        if not events:
            return self._worst_beside(None, effects, leading, accompanying)
        options = np.stack(
            [self._worst_beside(event, effects, leading, accompanying) for event in events]
        )
        best = (options * effects).sum(axis=-1).argmax(axis=0)
        return np.asarray(np.take_along_axis(options, best[None, ..., None], axis=0)[0])

    def _worst_beside(
        self, event: int | None, effects: Array, leading: Array, accompanying: Array
    ) -> Array:
        may_act = self.variable | self.design
        if not effects.shape[-1]:
            return np.zeros_like(effects)
        if event is not None:
            may_act = may_act & (self.group_of != self.group_of[event])
        harms = self.variable & may_act & ~(effects <= 0)
        # A load without a rival leads, so it needs no factor for accompanying.
        rivals = harms.sum(axis=-1, keepdims=True) > 1
        factors = np.where(
            self.design & may_act, leading, np.where(harms & rivals, accompanying, 0.0)
        )
        added = np.where(factors == 0, 0.0, factors * effects)
        of_group = added.copy()
        for group in self.groups:
            is_best = _first_largest(added[..., group])
            of_group[..., group] = np.where(is_best, added[..., group], 0.0).sum(
                axis=-1, keepdims=True
            )
            factors[..., group] = np.where(is_best, factors[..., group], 0.0)
        gains = np.where(harms, leading * effects - of_group, 0.0)
        leads = _first_largest(gains) & ~(gains <= 0)
        for group in self.groups:
            factors[..., group] = np.where(
                leads[..., group].any(axis=-1, keepdims=True), 0.0, factors[..., group]
            )
        factors = np.where(leads, np.where(np.isnan(gains), np.nan, leading), factors)
        if event is not None:
            factors[..., event] = leading[event]
        return factors


def _as_index(members: list[int]) -> slice | Array:
    """Neighbours as a slice, which numpy takes without a copy."""
    is_run = members[-1] - members[0] == len(members) - 1
    return slice(members[0], members[-1] + 1) if is_run else np.array(members)


def _first_largest(values: Array) -> Array:
    is_largest: Array = np.arange(values.shape[-1]) == values.argmax(axis=-1)[..., None]
    return is_largest


@lru_cache(maxsize=32)
def _load_cases(kinds: tuple[str, ...], labels: tuple[str, ...]) -> LoadCases:
    return LoadCases(kinds, labels)


@dataclass(frozen=True)
class Search:
    """The search in one design situation. Call it with each load's effect (last axis) for the
    factors of the combination with the largest sum.

    `factors` are each load's when it leads, accompanies, and as a permanent one harms and helps.
    They are bytes, so that equal searches can be told.
    """

    cases: LoadCases
    factors: bytes

    @classmethod
    def of(cls, kinds: Array, labels: Array, *factors: Array | float) -> Search:
        table = np.empty((4, len(kinds)))
        table[0], table[1], table[2], table[3] = factors
        return cls(_load_cases(tuple(kinds), tuple(labels)), table.tobytes())

    @cached_property
    def _table(self) -> Array:
        return np.frombuffer(self.factors).reshape(4, -1)

    @property
    def has_choice(self) -> bool:
        return not (self.cases.permanent.all() and np.array_equal(*self._table[2:]))

    def passing(self, effects: Array) -> Array:
        """With the factor 0 on the permanent loads, for a check that factors them as a whole."""
        return self.cases.worst(effects, *self._table[:2])

    def __call__(self, effects: Array) -> Array:
        # What is left of a zero by rounding must not decide a factor.
        sizes = np.abs(effects)
        effects = np.where(sizes < 1e-12 * sizes.max(axis=-1, keepdims=True), 0.0, effects)
        own, is_permanent = (
            np.where(effects < 0, self._table[3], self._table[2]),
            self.cases.permanent,
        )
        return own if is_permanent.all() else np.where(is_permanent, own, self.passing(effects))


def alternatives(may_act: Array, kinds: Array, labels: Array) -> Iterator[Array]:
    """Which loads can be there at once: one of each exclusive group, and one event."""
    members = [labels == label for label in sorted(set(labels) - {""})]
    members.append((kinds == "accidental") | (kinds == "seismic"))
    groups = [group for each in members if len(group := np.flatnonzero(each & may_act)) > 1]
    for chosen in product(*groups):
        kept = may_act.copy()
        for group, member in zip(groups, chosen, strict=True):
            kept[group[group != member]] = False
        yield kept
