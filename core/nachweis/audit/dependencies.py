"""The values of a result as a graph, and what rests on a clause, an input or a factor."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import networkx as nx

from nachweis.audit.catalogue import citations, mentions
from nachweis.audit.input_paths import derived_from, is_at, written_at
from nachweis.engine.frame import split_id
from nachweis.language.errors import InputError, Problem
from nachweis.language.source import Source
from nachweis.language.text import suggestion
from nachweis.results.calculation import Calculation
from nachweis.results.value import Value, closure
from nachweis.results.verdict import Check


def value_graph(calculation: Calculation, id: str | None = None) -> nx.DiGraph[str]:
    """An edge runs from each value to those made from it. With an id, only what that rests on.

    A node has its `value`, and its `check` if it is one. A check rests on all its cases.
    """
    checks: list[Check]
    if id is None:
        checks = list(calculation.checks.values())
        roots = [value for value in calculation.values.values() if not value.is_governing]
    elif check := calculation.check(id):
        checks, roots = [check], []
    else:
        checks, roots = [], [calculation.value(id)]
    cases = [case for check in checks for case in check.cases or [check]]
    graph: nx.DiGraph[str] = nx.DiGraph()
    for value in closure([*roots, *(case.value for case in cases)]):
        graph.add_node(value.id, value=value, check=None)
        graph.add_edges_from((each.id, value.id) for each in value.inputs)
    for check in (*cases, *checks):
        graph.add_node(check.id, value=check.value, check=check)
        graph.add_edges_from((case.id, check.id) for case in check.cases)
    return graph


@dataclass(frozen=True)
class Reach:
    """`origins` are what the target names; `values` and `checks` are made from them."""

    origins: list[Value]
    values: list[Value]
    checks: list[Check]


def reach(calculation: Calculation, target: str) -> Reach:
    """The target is an id, a path in the project file, a quantity, a table or a clause."""
    graph = value_graph(calculation)
    _add_deciders(graph)
    is_named = _test_for(calculation, target.strip())
    origins = {id: node["value"] for id, node in graph.nodes(data=True) if is_named(node["value"])}
    below = {id for layer in nx.bfs_layers(graph, list(origins)) for id in layer}
    values = [
        node["value"]
        for id, node in graph.nodes(data=True)
        if id in below and id not in origins and not node["check"] and not node["value"].is_list
    ]
    checks = [check for id, check in calculation.checks.items() if id in below]
    return Reach([each for each in origins.values() if not each.is_list], values, checks)


def _add_deciders(graph: nx.DiGraph[str]) -> None:
    """The trace leaves out what only decides which terms count, or whether a check is asked for."""
    waiting = [node["value"] for node in graph.nodes.values()]
    while waiting:
        user = waiting.pop()
        for decider in user.deciders():
            for value in closure([decider], graph):
                graph.add_node(value.id, value=value, check=None)
                graph.add_edges_from((each.id, value.id) for each in value.inputs)
                waiting.append(value)
            graph.add_edge(decider.id, user.id)


def _test_for(calculation: Calculation, target: str) -> Callable[[Value], bool]:
    """Raises InputError for a target that nothing knows: "no effect" would be a wrong answer."""
    registry = calculation.structure.registry
    plugins = (registry.core, *registry.plugins)
    element, name, labels = split_id(target) or ("", "", ())
    if (found := calculation.elements.get(element)) and name in found.quantities:
        if labels and found.select(name, labels) is None:
            raise InputError(
                Problem(f"'{name}' has no item [{','.join(labels)}].", "Check the id.")
            )
        mask = found.select(name, labels)
        return lambda v: (
            (v.element, v.quantity.name) == (element, name)
            and mask is not None
            and bool(mask.all() if v.is_list else mask[v.item])
        )
    if target in (names := registry.names()):
        return lambda value: value.quantity.name == target
    if target in (tables := {table.name for plugin in plugins for table in plugin.tables}):
        return lambda value: target in _tables_read(value)
    if written_at(calculation, target) is not None or any(
        is_at(v, target) for v in calculation.values.values()
    ):
        derived = derived_from(calculation, target)
        return lambda value: is_at(value, target) or value.id in derived
    sources = {rule.source for plugin in plugins for rule in plugin.rules}
    sources |= {table.source for plugin in plugins for table in plugin.tables}
    if cited := {citations(s) for s in sources if target and mentions(citations(s), target)}:
        return lambda value: any(citations(source) in cited for source in _sources(value))
    remedy = suggestion(name or target, names | tables) or (
        'Write it like "Tab. A 2.3", gamma_t, axis30.gamma_t or grounds.site.layers.sand.q_c.'
    )
    raise InputError(Problem(f"'{target}' is no clause, quantity, table or input.", remedy))


def _tables_read(value: Value) -> list[str]:
    readings = value.working.readings if value.working and not value.override else []
    return [reading.table.name for reading in readings]


def _sources(value: Value) -> Iterator[Source]:
    """An overridden value no longer rests on the clause that it displaced."""
    if value.branch and not value.override:
        yield value.branch.rule.source
        yield from (reading.source for reading in (value.working.readings if value.working else ()))
