"""A resolved graph, as the flat list of steps that computes it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from math import prod
from typing import Any

import networkx as nx
import numpy as np

from nachweis.engine.frame import Frame, Item
from nachweis.engine.memory import Memory
from nachweis.engine.vocabulary import Vocabulary
from nachweis.language.expression import Apply, Expr, Name, Number, Over, Unknown, Word
from nachweis.language.limit_state import LimitState
from nachweis.language.operations import AGAINST_ZERO, FOLDS, OPERATIONS
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.table import Lookup
from nachweis.numerics import Array

BULK = 10_000
Compute = Callable[[Mapping[str, Any]], Any]


@dataclass(frozen=True, eq=False)
class Branch:
    """A rule and the items that it holds for.

    `renamed` points it to the value it replaces; `chosen_by` are the inputs in its condition.
    """

    rule: Rule
    plugin: str
    mask: Array
    is_whole: bool
    renamed: Mapping[str, str]
    chosen_by: tuple[str, ...]
    compute: Compute | None

    @cached_property
    def needs(self) -> tuple[str, ...]:
        return tuple(self.renamed.get(name, name) for name in self.rule.needs)


@dataclass(frozen=True, eq=False)
class Step:
    """One node. It is called `gamma_t@din1054` if it is a value that another rule replaces.

    `gaps` marks the items that the project file leaves to a default or to the branches; `required`
    those for which a check or warning is asked.
    """

    name: str
    quantity: Quantity
    shape: Item
    branches: tuple[Branch, ...]
    gaps: Array
    has_input: bool
    required: Array

    @cached_property
    def needs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(need for branch in self.branches for need in branch.needs))

    @cached_property
    def is_bulk(self) -> bool:
        """So many values, as of every load on every pile, that a trace names them as lists."""
        return prod(self.shape) > BULK and sum(size > 1 for size in self.shape) > 1

    @cached_property
    def has_procedure(self) -> bool:
        return any(branch.compute is None for branch in self.branches)

    def is_like(self, other: Step) -> bool:
        """Whether both take the same rules at the same items."""
        mine, theirs = (
            [(b.rule, b.mask.tobytes()) for b in each.branches] for each in (self, other)
        )
        return mine == theirs

    def branch_at(self, item: Item) -> Branch | None:
        return next((branch for branch in self.branches if branch.mask[item]), None)


@dataclass(frozen=True, eq=False)
class Plan:
    """`steps` are in the order of computing; `graph` has an edge from each need to its user."""

    vocabulary: Vocabulary
    graph: nx.DiGraph[str]
    steps: Mapping[str, Step]
    limit_states: Sequence[LimitState]
    memory: Memory = field(default_factory=Memory)
    _orders: dict[tuple[str, ...], list[Step]] = field(default_factory=dict)
    _resting: dict[str, frozenset[str]] = field(default_factory=dict)

    def order_for(self, *names: str) -> list[Step]:
        """The steps that these values take, in the order of computing."""
        if names not in self._orders:
            needed, waiting = set(names), list(names)
            while waiting:
                new = set(self.steps[waiting.pop()].needs) - needed
                needed |= new
                waiting += new
            self._orders[names] = [step for name, step in self.steps.items() if name in needed]
        return self._orders[names]

    def resting_on(self, name: str) -> frozenset[str]:
        """The node and all that need it."""
        if name not in self._resting:
            self._resting[name] = frozenset({name, *nx.descendants(self.graph, name)})
        return self._resting[name]

    @cached_property
    def warnings(self) -> list[Step]:
        return [step for step in self.steps.values() if step.quantity.kind == "warning"]

    @cached_property
    def always_needed(self) -> tuple[str, ...]:
        """Each check, or the flag that says whether it applies."""
        return tuple(step.quantity.only_if or step.name for step in self.checks)

    @cached_property
    def checks(self) -> list[Step]:
        """In the order in which they were declared."""
        declared = (self.steps.get(name) for name in self.vocabulary.quantities)
        return [
            step
            for step in declared
            if step and step.quantity.kind == "check" and step.required.any()
        ]


@lru_cache(maxsize=8192)
def straight_names(formula: Expr) -> tuple[str, ...] | None:
    """What a formula reads, if that is the same for all items; None if it has cases, sums or tables."""
    for part in formula.walk():
        has_cases = isinstance(part, Apply) and part.operation in ("where", "given", "and")
        if has_cases or isinstance(part, Over | Lookup | Unknown):
            return None
    return formula.names()


def compile_formula(formula: Expr, frame: Frame, renamed: Mapping[str, str]) -> Compute:
    """The formula as nested closures over numpy. This is the only place where one is computed."""
    parts = [compile_formula(child, frame, renamed) for child in formula.children]
    match formula:
        case Name(name):
            node = renamed.get(name, name)
            return lambda values: values[node]
        case Number(value):
            number = np.float64(value)
            return lambda _: number
        case Word(text):
            return lambda _: text
        case Over(operation, axis):
            return _fold(operation, frame.position.get(axis), *parts)
        case Lookup(table):
            return _call(table.look_up, parts)
        case Apply(operation, (_, Number(0))) if operation in AGAINST_ZERO:
            return _call(AGAINST_ZERO[operation], parts[:1])
        case Apply(operation):
            return _call(OPERATIONS[operation].compute, parts)
    return lambda _: np.float64("nan")


def _call(function: Callable[..., Any], parts: list[Compute]) -> Compute:
    if len(parts) == 1:
        (only,) = parts
        return lambda values: function(only(values))
    if len(parts) == 2:
        left, right = parts
        return lambda values: function(left(values), right(values))
    return lambda values: function(*[part(values) for part in parts])


def _fold(operation: str, at: int | None, term: Compute, only: Compute | None = None) -> Compute:
    fold, neutral = FOLDS[operation]

    def compute(values: Mapping[str, Any]) -> Any:
        terms = term(values)
        if only is not None:
            terms = OPERATIONS["where"].compute(only(values), terms, neutral)
        return terms if at is None else fold.reduce(terms, axis=at, keepdims=True, initial=neutral)

    return compute
