"""A formula at one item: the branches that were taken, and the same with numbers put in."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cached_property, reduce
from typing import Any

import numpy as np

from nachweis.engine.frame import EVERY, LISTED_ITEMS, Item, moved, pick
from nachweis.engine.plan import compile_formula, straight_names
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

    def __init__(
        self,
        run: Run,
        formula: Expr,
        renamed: Mapping[str, str],
        item: Item,
        *,
        with_numbers: bool = False,
    ) -> None:
        self._run, self._renamed, self._whole, self._item = run, renamed, formula, item
        self._with_numbers = with_numbers
        self._conditions: list[tuple[Expr, Expr, bool]] = []
        self.readings: list[Reading] = []
        self.used: dict[tuple[str, Item], None] = {}
        self.gaps: list[Text] = []
        self.formula, self._numbers = self._work(formula, item)

    @property
    def numbers(self) -> Expr:
        return self._in_numbers._numbers

    @property
    def conditions(self) -> list[tuple[Expr, Expr, bool]]:
        return self._in_numbers._conditions

    @property
    def holds(self) -> bool:
        """Of a condition."""
        return bool(self._value(self._whole, self._item) == 1)

    def terms(self, fold: Over) -> Iterator[tuple[Working, Working | None]]:
        """Each term of a sum in its formula, with the test of whether that counts."""
        run, renamed, at = self._run, self._renamed, self._run.frame.position.get(fold.axis)
        for index in range(1 if at is None else run.frame.sizes[at]):
            item = self._item if at is None else moved(self._item, at, index)
            test = None if fold.only is None else Working(run, fold.only, renamed, item)
            yield Working(run, fold.term, renamed, item), test

    @cached_property
    def _in_numbers(self) -> Working:
        """Most values of a trace are never shown with their numbers, so that waits until asked."""
        return Working(self._run, self._whole, self._renamed, self._item, with_numbers=True)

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
        names = None if self._with_numbers else straight_names(formula)
        if names is not None and self._renamed.keys().isdisjoint(names):
            for name in names:
                self._use(name, item)
            return formula, formula
        match formula:
            case Name(name):
                node = self._renamed.get(name, name)
                return Name(node), self._figure(node, item)
            case Apply("where", (condition, then, otherwise)):
                holds = self._value(condition, item)
                self._conditions.append((*self._work(condition, item), holds == 1))
                if np.isnan(holds):
                    return formula, Unknown(UNDECIDED)
                return self._work(then if holds == 1 else otherwise, item)
            case Apply("given", (value,)) if not self._value(formula, item):
                return formula, Apply("given", (value,))
            case Apply(operation, arguments):
                symbols, numbers = zip(*(self._work(each, item) for each in arguments), strict=True)
                if not self._with_numbers:
                    return self._shared(formula, symbols), formula
                return Apply(operation, symbols), Apply(operation, numbers)
            case Over():
                return self._spelled_out(formula, item)
            case Lookup(table, arguments):
                worked = [self._work(each, item) for each in arguments]
                key = table, *(self._value(each, item) for each in arguments)
                if (reading := self._run.traced.get(key)) is None:
                    reading = self._run.traced[key] = table.read(*key[1:])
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

    def _shared(self, formula: Apply, arguments: tuple[Expr, ...]) -> Expr:
        """Items that take the same cases have the very same formula, which is then printed once."""
        known, key = self._run.traced, (id(formula), *map(id, arguments))
        if key not in known:
            known[key] = Apply(formula.operation, arguments)
        shared: Expr = known[key]
        return shared

    def _quoting(self, reason: Text, item: Item) -> Text:
        """It may quote `{an_axis}`, and `{a_parameter}` that its formula uses."""
        run = self._run
        for name in re.findall(r"\{(\w+)\}", reason.en):
            if (at := run.frame.position.get(name)) is not None:
                reason = reason.fill(**{name: run.frame.axes[at].items[item[at]]})
            elif step := run.plan.steps.get(name):
                reason = reason.fill(**{name: step.quantity.figure(pick(run.values[name], item))})
        return reason

    def _use(self, node: str, item: Item) -> Item:
        own = self._run.frame.restricted(item, self._run.plan.steps[node].quantity.by)
        self.used[node, own] = None
        return own

    def _figure(self, node: str, item: Item) -> Expr:
        run, own = self._run, self._use(node, item)
        quantity = run.plan.steps[node].quantity
        value, id = run.values[node].item(own), run.id_of(node, own)
        return Word(value, id) if quantity.kind == "text" else Number(value, quantity.display, id)

    def _bulk(self, formula: Over, item: Item, at: int) -> dict[tuple[str, Item], None]:
        """The lists that a very long sum is made of. One without a value is spelled out to find why."""
        run = self._run
        if run.frame.sizes[at] <= LISTED_ITEMS:
            return {}
        steps = [run.plan.steps[self._renamed.get(name, name)] for name in formula.names()]
        is_long = any(step.is_bulk for step in steps)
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
            unit = self._unit(formula) if self._with_numbers else ""
            return formula, Number(self._value(formula, item), unit)
        terms = []
        before = len(self._conditions)
        for each in [item] if at is None else [moved(item, at, i) for i in range(frame.sizes[at])]:
            takes_part = 1 if formula.only is None else self._value(formula.only, each)
            if takes_part:
                terms.append(self._work(formula.term, each)[1])
                if formula.only is not None and np.isnan(takes_part):
                    self._work(formula.only, each)
                    terms.append(Unknown(UNDECIDED))
        del self._conditions[before:]
        if formula.only is not None and not terms:
            # What left every item out is the reason for the empty result.
            for index in range(1 if at is None else frame.sizes[at]):
                self._work(formula.only, item if at is None else moved(item, at, index))
            del self._conditions[before:]
        if not self._with_numbers:
            return formula, formula
        if len(terms) < 2:
            return formula, terms[0] if terms else Number(FOLDS[formula.operation][1])
        if formula.operation == "sum":
            return formula, summed(terms)
        return formula, Apply(formula.operation, tuple(terms))


def summed(terms: list[Expr]) -> Expr:
    """As a balanced tree: a thousand terms in a chain would exhaust the stack when printed."""
    if len(terms) <= 16:
        return reduce(lambda left, right: left + right, terms)
    half = len(terms) // 2
    return summed(terms[:half]) + summed(terms[half:])
