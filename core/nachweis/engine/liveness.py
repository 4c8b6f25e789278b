"""Which items of which values take part in a result: the graph walked back along the cases taken."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache

import numpy as np

from nachweis.engine.frame import filled
from nachweis.engine.plan import Branch, Step, compile_formula, straight_names
from nachweis.engine.run import Run
from nachweis.language.condition import Condition
from nachweis.language.expression import Apply, Expr, Over
from nachweis.numerics import Array

_names = lru_cache(maxsize=8192)(Expr.names)


def live_items(run: Run, asked: Mapping[str, Array], of: str = "") -> dict[str, Array]:
    """By node, and by each input that chooses a rule. `asked` are the items that a result shows.

    `of` names the one number that is of interest: only what rests on that is walked.
    """
    walk = _Walk(run, run.plan.resting_on(of) if of else None)
    for node, items in asked.items():
        walk.mark(node, items)
    if not of:
        walk.mark_tested(run.vocabulary.asking_conditions, np.ones(run.frame.shape(()), dtype=bool))
    with np.errstate(all="ignore"):
        for step in reversed(list(run.plan.steps.values())):
            if step.name in walk.live:
                walk.follow(step)
    return walk.live


class _Walk:
    def __init__(self, run: Run, only: frozenset[str] | None) -> None:
        self.run, self.only = run, only
        self.live: dict[str, Array] = {}

    def mark(self, node: str, items: Array) -> None:
        if (self.only and node not in self.only) or not np.count_nonzero(items):
            return
        shape = self.run.frame.shape(self.run.vocabulary.quantities[node.partition("@")[0]].by)
        if items.shape != shape:
            lacking = tuple([at for at, size in enumerate(shape) if size < items.shape[at]])
            items = filled(np.logical_or.reduce(items, lacking, keepdims=True), shape)
        self.live[node] = items | self.live[node] if node in self.live else items

    def mark_tested(self, conditions: Iterable[Condition], items: Array) -> None:
        """Asking whether an input is given does not read it."""
        leaves = (leaf for condition in conditions for leaf in condition.leaves())
        for name in dict.fromkeys(leaf.name for leaf in leaves if leaf.operation != "has"):
            if name in self.run.vocabulary.quantities:
                self.mark(name, items)

    def follow(self, step: Step) -> None:
        items = self.live[step.name]
        for override in self.run.overrides.get(step.name, ()):
            items = items & ~override.mask
        if not self.only:
            rules = self.run.vocabulary.rules.get(step.quantity.name, ())
            self.mark_tested((rule.when for rule in rules), items & step.gaps)
        for branch in step.branches:
            if branch.rule.formula is None:
                self._through_procedure(branch, items & branch.mask)
            else:
                self._through(branch.rule.formula, branch, items & branch.mask)

    def _through_procedure(self, branch: Branch, items: Array) -> None:
        procedure = branch.rule.procedure
        assert procedure
        items = self._along(items, *procedure.couples)
        if procedure.within and items.any():
            self.mark(procedure.within, items)
            items = items & (self.run.values[procedure.within] != 0)
        for need in branch.needs:
            self.mark(need, items)

    def _through(self, formula: Expr, branch: Branch, items: Array) -> None:
        needs = [branch.renamed.get(name, name) for name in _names(formula)]
        if (self.only and self.only.isdisjoint(needs)) or not np.count_nonzero(items):
            return
        match formula:
            case _ if straight_names(formula) is not None:
                for need in needs:
                    self.mark(need, items)
            case Apply("given"):
                return
            case Apply("where", (test, then, otherwise)):
                self._through(then, branch, self._unless(test, 0, branch, items))
                self._through(otherwise, branch, self._unless(test, 1, branch, items))
                self._through(test, branch, items)
            case Apply("and", (first, second)):
                self._through(second, branch, self._unless(first, 0, branch, items))
                self._through(first, branch, items)
            case Over(_, axis, term, only):
                items = self._along(items, axis)
                if only is not None:
                    self._through(only, branch, items)
                    items = self._unless(only, 0, branch, items)
                self._through(term, branch, items)
            case _:
                for child in formula.children:
                    self._through(child, branch, items)

    def _unless(self, test: Expr, outcome: int, branch: Branch, items: Array) -> Array:
        """An undecided test keeps both ways open."""
        found = compile_formula(test, self.run.frame, branch.renamed)(self.run.values)
        return np.asarray(items & (found != outcome))

    def _along(self, items: Array, *axes: str) -> Array:
        return np.asarray(items.any(axis=self.run.frame.positions(axes), keepdims=True))
