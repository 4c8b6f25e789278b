"""Computes a check's own rules for many combinations at once, so that no search repeats a formula."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from nachweis.engine.description import Axis
from nachweis.engine.frame import Frame, filled
from nachweis.engine.plan import compile_formula
from nachweis.language.rule import Rule
from nachweis.language.ruleset import RuleSet
from nachweis.numerics import Array

# A trial is of one situation, so that axis is free to hold the combinations.
_TRIED = "situation"
_AXES = ("load", "layer", "level", "plane", "drainage", "force", _TRIED)


def _frame(sizes: Mapping[str, int]) -> Frame:
    return Frame([Axis(name, ("",) * sizes.get(name, 1)) for name in _AXES])


@cache
def _compiled(rule: Rule) -> Any:
    assert rule.formula is not None
    return compile_formula(rule.formula, _frame({}), {})


@cache
def _contents(*rule_sets: RuleSet) -> tuple[dict[str, Rule], dict[str, tuple[str, ...]]]:
    rules = {rule.gives: rule for each in rule_sets for rule in each.rules}
    return rules, {q.name: q.by for each in rule_sets for q in each.quantities}


class Trial(dict[str, Any]):
    """The values of one design situation, each computed when it is asked for.

    `known` are a procedure's arguments. `tried` have the combinations on their last axis, and before
    it the loads or nothing. The rules between them and the result must have no conditions.
    """

    def __init__(
        self, rule_sets: Sequence[RuleSet], known: Mapping[str, Any], situation: int, **tried: Array
    ) -> None:
        self._rules, self._by = _contents(*rule_sets)
        self._known, self._situation = known, situation
        sizes = {
            axis: size
            for name, values in known.items()
            for axis, size in zip(self._by[name], values.shape, strict=True)
        }
        self._frame = _frame(sizes | {_TRIED: next(iter(tried.values())).shape[-1]})
        for name, values in tried.items():
            self[name] = self._frame.spread(values, ("load", _TRIED)[-values.ndim :])

    def __missing__(self, name: str) -> Any:
        if name in self._known:
            values, by = self._known[name], self._by[name]
            if _TRIED in by:
                values = np.take(values, self._situation, axis=by.index(_TRIED))
            self[name] = self._frame.spread(np.asarray(values), _without_tried(by))
        elif procedure := (rule := self._rules[name]).procedure:
            returned = procedure(*map(self._argument, procedure.parameters))
            for each, values in zip(procedure.gives, returned, strict=True):
                self[each] = self._frame.spread(values, (*_without_tried(self._by[each]), _TRIED))
        else:
            self[name] = _compiled(rule)(self)
        return self[name]

    def _argument(self, name: str) -> Array:
        is_steady = name in self._known and _TRIED not in self._by[name]
        return self._known[name] if is_steady else self.result(name)

    def result(self, name: str) -> Array:
        """By the quantity's own axes, and last by the combination."""
        by = (*_without_tried(self._by[name]), _TRIED)
        return self._frame.compact(filled(self[name], self._frame.shape(by)), by)


def _without_tried(by: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(axis for axis in by if axis != _TRIED)
