"""Which items of which values take part in a result: the graph walked back along the cases taken."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from nachweis.engine.plan import Branch, Step, compile_formula
from nachweis.engine.run import Run
from nachweis.language.condition import Condition
from nachweis.language.expression import Apply, Expr, Name, Over
from nachweis.numerics import Array


def live_items(run: Run, asked: Mapping[str, Array]) -> dict[str, Array]:
    """By node, and by each input that chooses a rule. `asked` are the items that a result shows."""
    walk = _Walk(run)
    for node, items in asked.items():
        walk.mark(node, items)
    everywhere = np.ones(run.frame.shape(()), dtype=bool)
    for condition in run.vocabulary.asking_conditions:
        walk.mark_tested(condition, everywhere)
    with np.errstate(all="ignore"):
        for step in reversed(list(run.plan.steps.values())):
            if step.name in walk.live:
                walk.follow(step)
    return walk.live


class _Walk:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.live: dict[str, Array] = {}

    def mark(self, node: str, items: Array) -> None:
        if not items.any():
            return
        shape = self.run.frame.shape(self.run.vocabulary.quantities[node.partition("@")[0]].by)
        lacking = tuple(at for at, size in enumerate(shape) if size == 1)
        own = np.broadcast_to(items.any(axis=lacking, keepdims=True), shape)
        self.live[node] = own | self.live[node] if node in self.live else own

    def mark_tested(self, condition: Condition, items: Array) -> None:
        """Asking whether an input is given does not read it."""
        for leaf in condition.leaves():
            if leaf.operation != "has" and leaf.name in self.run.vocabulary.quantities:
                self.mark(leaf.name, items)

    def follow(self, step: Step) -> None:
        items = self.live[step.name]
        for override in self.run.overrides.get(step.name, ()):
            items = items & ~override.mask
        for rule in self.run.vocabulary.rules.get(step.quantity.name, ()):
            self.mark_tested(rule.when, items & step.gaps)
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
        if not items.any():
            return
        match formula:
            case Name(name):
                self.mark(branch.renamed.get(name, name), items)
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
