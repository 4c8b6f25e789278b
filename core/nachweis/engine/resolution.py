"""Builds the graph from the required checks back to the inputs, and chooses the rule for each item."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

import networkx as nx
import numpy as np

from nachweis.engine.frame import Frame, filled
from nachweis.engine.inputs import Inputs
from nachweis.engine.plan import Branch, Plan, Step, compile_formula
from nachweis.engine.vocabulary import Vocabulary
from nachweis.language.condition import Condition
from nachweis.language.errors import InputError, Problem
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.text import suggestion
from nachweis.numerics import Array


def resolve(
    vocabulary: Vocabulary,
    frame: Frame,
    inputs: Inputs,
    codes: frozenset[str],
    also: tuple[str, ...] = (),
) -> Plan:
    """The graph of all that a result shows, and of the values named in `also`."""
    resolver = _Resolver(vocabulary, frame, inputs, codes)
    graph: nx.DiGraph[str] = nx.DiGraph()
    steps: dict[str, Step] = {}
    waiting = [
        q.name for q in vocabulary.quantities.values() if q.is_target and resolver.required(q).any()
    ]
    states = [each for each in vocabulary.limit_states.values() if resolver.holds(each.when).any()]
    for state in states:
        resolver.refuse_undeclared(state.name, state.flags, state.place)
    waiting += [*also, *(flag for state in states for flag in state.flags)]
    while waiting:
        if (name := waiting.pop()) not in steps:
            steps[name] = resolver.step(name)
            needs = resolver.needs(steps[name])
            graph.add_node(name)
            graph.add_edges_from((need, name) for need in needs)
            waiting += needs
    rank = {name: number for number, name in enumerate(vocabulary.quantities)}
    try:
        order = list(
            nx.lexicographical_topological_sort(graph, lambda n: rank[steps[n].quantity.name])
        )
    except nx.NetworkXUnfeasible:
        raise _cycle(graph, steps) from None
    return Plan(vocabulary, graph, {name: steps[name] for name in order}, states)


def _cycle(graph: nx.DiGraph[str], steps: dict[str, Step]) -> InputError:
    edges = [(edge[0], edge[1]) for edge in reversed(nx.find_cycle(graph))]
    branches = [b for need, user in edges for b in steps[user].branches if need in b.needs]
    blamed = max(branches, key=lambda branch: branch.rule.source.kind == "company").rule
    chain = " needs ".join([edges[0][1], *(need for need, _ in edges)])
    places = "; ".join(f"{b.rule.gives} of {b.plugin} ({b.rule.place})" for b in branches)
    remedy = f"Change one of them so that it does not need its own result: {places}."
    return InputError(
        Problem(f"The rules form a cycle: {chain}.", remedy, file=blamed.file, line=blamed.line)
    )


@dataclass
class _Resolver:
    vocabulary: Vocabulary
    frame: Frame
    inputs: Inputs
    codes: frozenset[str]

    def required(self, quantity: Quantity) -> Array:
        required = self._mask(quantity.when, quantity, quantity.place, None)
        flags = self.inputs.given.get(quantity.only_if)
        if flags is not None and not flags.any():
            return np.zeros_like(required)
        return required

    def needs(self, step: Step) -> list[str]:
        quantity = step.quantity
        declared = [quantity.only_if, *(name for _, name in quantity.combination)]
        self.refuse_undeclared(quantity.name, filter(None, declared), quantity.place)
        needs = [need for branch in step.branches for need in (*branch.needs, *branch.chosen_by)]
        return [*needs, *filter(None, declared)]

    def refuse_undeclared(self, user: str, names: Iterable[str], place: str) -> None:
        for name in (name for name in names if name not in self.vocabulary.quantities):
            cause = f"'{user}' needs the quantity '{name}', which is not declared."
            raise InputError(
                Problem(cause, suggestion(name, self.vocabulary.quantities), file=place)
            )

    def step(self, name: str) -> Step:
        own_name, _, replaced_plugin = name.partition("@")
        quantity = self.vocabulary.quantities[own_name]
        gaps, required = self.inputs.gaps(quantity), self.required(quantity)
        wanted = gaps & required if quantity.kind in ("check", "warning") else gaps
        masks = self._choose(quantity, replaced_plugin)
        branches = [
            self._branch(rule, mask & wanted)
            for rule, mask in masks.items()
            if (mask & wanted).any() or not mask.size
        ]
        self._refuse_conflicts(branches)
        has_input = own_name in self.inputs.given or quantity.default is not None
        return Step(
            name,
            quantity,
            self.frame.shape(quantity.by),
            tuple(branches),
            gaps,
            has_input,
            required,
        )

    def _choose(self, quantity: Quantity, replaced_plugin: str) -> dict[Rule, Array]:
        """A rule holds where its condition does, and where what it replaces would have held."""
        owner = self.vocabulary.owner
        rules = self.vocabulary.rules.get(quantity.name, [])
        nowhere = np.zeros(self.frame.shape(quantity.by), dtype=bool)

        def reach(rule: Rule, seen: tuple[Rule, ...] = ()) -> Array:
            if rule in seen:
                raise self.vocabulary.error(
                    rule, "replaces a rule that replaces it in turn.", "Remove one `replaces`."
                )
            mask = self._mask(rule.when, quantity, rule.file, rule.line)
            if not rule.replaces:
                return mask
            beneath = [
                reach(other, (*seen, rule)) for other in rules if owner[other] == rule.replaces
            ]
            return np.asarray(mask & np.any([nowhere, *beneath], axis=0))

        masks = {rule: reach(rule) for rule in rules}
        if replaced_plugin:
            return {rule: mask for rule, mask in masks.items() if owner[rule] == replaced_plugin}
        return {
            rule: mask
            & ~np.any([nowhere, *(masks[r] for r in rules if r.replaces == owner[rule])], axis=0)
            for rule, mask in masks.items()
        }

    def _mask(self, condition: Condition, quantity: Quantity, file: str, line: int | None) -> Array:
        mask = self.holds(condition)
        shape = self.frame.shape(quantity.by)
        for at, size in enumerate(mask.shape):
            if size != shape[at] and size != 1:
                some = np.asarray(mask.any(axis=at, keepdims=True))
                if (some != mask).any():
                    axis = self.frame.axes[at].name
                    cause = f"'{quantity.name}' is the same for every {axis}, but '{condition}' holds for only some."
                    raise InputError(
                        Problem(
                            cause,
                            "Widen the condition, or split the element.",
                            file=file,
                            line=line,
                        )
                    )
                mask = some
        return filled(mask, shape)

    def holds(self, condition: Condition) -> Array:
        return self.inputs.holds(condition, self.codes)

    def _branch(self, rule: Rule, mask: Array) -> Branch:
        self.vocabulary.prove(rule)
        renamed = {rule.gives: f"{rule.gives}@{rule.replaces}"} if rule.replaces else {}
        compute = (
            None if rule.formula is None else compile_formula(rule.formula, self.frame, renamed)
        )
        tested = (leaf.name for leaf in rule.when.leaves() if leaf.operation != "has")
        chosen_by = tuple(
            dict.fromkeys(name for name in tested if name in self.vocabulary.quantities)
        )
        return Branch(
            rule, self.vocabulary.owner[rule], mask, bool(mask.all()), renamed, chosen_by, compute
        )

    def _refuse_conflicts(self, branches: list[Branch]) -> None:
        for first, second in combinations(branches, 2):
            if (first.mask & second.mask).any():
                raise self.vocabulary.error(
                    second.rule,
                    f"conflicts with that of {first.plugin} ({first.rule.place}): both give the value.",
                    "Limit them by conditions."
                    if first.plugin == second.plugin
                    else f'Write replaces = "{first.plugin}" in the one that is to win, or limit them by conditions.',
                )
