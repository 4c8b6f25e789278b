"""A formula at one item: the branches that were taken, and the same with numbers put in."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from nachweis.engine.frame import EVERY, LISTED_ITEMS, Item, moved, pick
from nachweis.engine.plan import compile_formula
from nachweis.engine.run import Run
from nachweis.language.expression import Apply, Expr, Name, Number, Over, Unknown, Word
from nachweis.language.operations import FOLDS
from nachweis.language.proof import dimension_of
from nachweis.language.table import Lookup, Reading
from nachweis.language.text import Text
from nachweis.language.units import fixed_unit

UNDECIDED = Text("The case cannot be decided.", "Der Fall lässt sich nicht entscheiden.")


class Working:
    """`formula` keeps the symbols; in `numbers` each value carries its id and sums are spelled out.

    `conditions` holds each case distinction on the way: its symbols, its numbers and its outcome.
    `used` are the values that took part, `gaps` the reasons for a value that does not exist.
    """

    def __init__(self, run: Run, formula: Expr, renamed: Mapping[str, str], item: Item) -> None:
        self._run, self._renamed = run, renamed
        self.conditions: list[tuple[Expr, Expr, bool]] = []
        self.readings: list[Reading] = []
        self.used: dict[tuple[str, Item], None] = {}
        self.gaps: list[Text] = []
        self.formula, self.numbers = self._work(formula, item)

    def _value(self, formula: Expr, item: Item) -> Any:
        run = self._run
        key = id(formula)
        if key not in run.subformulas:
            with np.errstate(all="ignore"):
                run.subformulas[key] = compile_formula(formula, run.frame, self._renamed)(
                    run.values
                )
        return pick(run.subformulas[key], item)

    def _work(self, formula: Expr, item: Item) -> tuple[Expr, Expr]:
        match formula:
            case Name(name):
                node = self._renamed.get(name, name)
                return Name(node), self._figure(node, item)
            case Apply("where", (condition, then, otherwise)):
                holds = self._value(condition, item)
                self.conditions.append((*self._work(condition, item), holds == 1))
                if np.isnan(holds):
                    return formula, Unknown(UNDECIDED)
                return self._work(then if holds == 1 else otherwise, item)
            case Apply("given", (value,)) if not self._value(formula, item):
                return formula, Apply("given", (value,))
            case Apply(operation, arguments):
                symbols, numbers = zip(*(self._work(each, item) for each in arguments), strict=True)
                return Apply(operation, symbols), Apply(operation, numbers)
            case Over():
                return self._spelled_out(formula, item)
            case Lookup(table, arguments):
                worked = [self._work(each, item) for each in arguments]
                reading = table.read(*(self._value(each, item) for each in arguments))
                self.readings.append(reading)
                value = self._value(formula, item)
                self.gaps += reading.notes if np.isnan(value) else ()
                return Lookup(table, tuple(symbols for symbols, _ in worked)), Number(
                    value, table.unit
                )
            case Unknown(reason):
                self.gaps.append(self._quoting(reason, item))
                return Unknown(self.gaps[-1]), Unknown(self.gaps[-1])
        return formula, formula

    def _quoting(self, reason: Text, item: Item) -> Text:
        """It may quote `{an_axis}`, and `{a_parameter}` that its formula uses."""
        run = self._run
        for name in re.findall(r"\{(\w+)\}", reason.en):
            if (at := run.frame.position.get(name)) is not None:
                reason = reason.fill(**{name: run.frame.axes[at].items[item[at]]})
            elif step := run.plan.steps.get(name):
                reason = reason.fill(**{name: step.quantity.figure(pick(run.values[name], item))})
        return reason

    def _figure(self, node: str, item: Item) -> Expr:
        run = self._run
        quantity = run.plan.steps[node].quantity
        own = run.frame.restricted(item, quantity.by)
        self.used[node, own] = None
        value, id = run.values[node].item(own), run.id_of(node, own)
        return Word(value, id) if quantity.kind == "text" else Number(value, quantity.display, id)

    def _bulk(self, formula: Over, item: Item, at: int) -> dict[tuple[str, Item], None]:
        """The lists that a very long sum is made of. One without a value is spelled out to find why."""
        run = self._run
        steps = [run.plan.steps[self._renamed.get(name, name)] for name in formula.names()]
        is_long = run.frame.sizes[at] > LISTED_ITEMS and any(step.is_bulk for step in steps)
        is_nested = any(
            isinstance(node, Over | Lookup) for child in formula.children for node in child.walk()
        )
        if not is_long or is_nested or np.isnan(self._value(formula, item)):
            return {}
        return {
            (step.name, run.frame.restricted(moved(item, at, EVERY), step.quantity.by)): None
            for step in steps
        }

    def _unit(self, formula: Expr) -> str:
        dimension = dimension_of(formula, self._run.vocabulary.quantities)
        return "" if dimension is None or isinstance(dimension, str) else fixed_unit(dimension)

    def _spelled_out(self, formula: Over, item: Item) -> tuple[Expr, Expr]:
        frame = self._run.frame
        at = frame.position.get(formula.axis)
        if at is not None and (lists := self._bulk(formula, item, at)):
            self.used |= lists
            return formula, Number(self._value(formula, item), self._unit(formula))
        terms = []
        before = len(self.conditions)
        for each in [item] if at is None else [moved(item, at, i) for i in range(frame.sizes[at])]:
            takes_part = 1 if formula.only is None else self._value(formula.only, each)
            if takes_part:
                terms.append(self._work(formula.term, each)[1])
                if formula.only is not None and np.isnan(takes_part):
                    self._work(formula.only, each)
                    terms.append(Unknown(UNDECIDED))
        del self.conditions[before:]
        if formula.only is not None and not terms:
            # What left every item out is the reason for the empty result.
            for index in range(1 if at is None else frame.sizes[at]):
                self._work(formula.only, item if at is None else moved(item, at, index))
            del self.conditions[before:]
        symbols = Over(formula.operation, formula.axis, formula.term, formula.only)
        if len(terms) < 2:
            return symbols, terms[0] if terms else Number(FOLDS[formula.operation][1])
        if formula.operation == "sum":
            return symbols, _sum(terms)
        return symbols, Apply(formula.operation, tuple(terms))


def _sum(terms: list[Expr]) -> Expr:
    """As a balanced tree: a thousand terms in a chain would exhaust the stack when printed."""
    if len(terms) <= 16:
        return reduce(lambda left, right: left + right, terms)
    half = len(terms) // 2
    return _sum(terms[:half]) + _sum(terms[half:])
