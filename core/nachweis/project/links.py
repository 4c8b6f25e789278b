"""Loads that one element hands to another: the order of the elements, and the receiver's loads."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from math import isfinite
from typing import Any

import networkx as nx

from nachweis.engine.frame import Item
from nachweis.engine.run import Run
from nachweis.geotechnics.actions.model import Action
from nachweis.geotechnics.handover import HandedLoad, Handover
from nachweis.language.errors import InputError, PluginError, Problem
from nachweis.project.evaluation import Described
from nachweis.project.paths import changed
from nachweis.project.structure import Structure
from nachweis.project.writing import spelled


@dataclass(frozen=True, eq=False)
class Link:
    """The value of the giver that stands at a path of the receiver."""

    run: Run
    node: str
    item: Item

    @property
    def figure(self) -> float:
        return float(self.run.values[self.node].item(self.item))


def givers_in_order(structure: Structure) -> dict[str, list[str]]:
    """Each element with those that load it, and after them. Otherwise the file's order holds."""
    names = list(structure.elements)
    edges = {
        (name, each.to): each
        for name, element in structure.elements.items()
        for each in element.handovers(structure.elements)
    }
    if not edges:
        return {name: [] for name in names}
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(names)
    graph.add_edges_from(edges)
    try:
        order = list(nx.lexicographical_topological_sort(graph, names.index))
    except nx.NetworkXUnfeasible:
        cycle = [(edge[0], edge[1]) for edge in nx.find_cycle(graph)]
        chain = " stands on ".join([*(giver for giver, _ in cycle), cycle[0][0]])
        path = f"elements.{cycle[0][0]}.{edges[cycle[0]].key}"
        problem = Problem(f"The elements form a cycle: {chain}.", "Take one of them off.", path)
        raise InputError(structure.file.placed(problem)) from None
    return {name: list(graph.predecessors(name)) for name in order}


def with_handed_loads(
    structure: Structure, name: str, givers: Mapping[str, Described]
) -> tuple[Structure, dict[str, Link]]:
    """The receiver alone, with these loads in its file; and by path, where each force comes from."""
    links: dict[str, Link] = {}
    alone = structure.only(name)
    for giver, element in givers.items():
        model = element.structure.elements[giver]
        for handover in (each for each in model.handovers(structure.elements) if each.to == name):
            holder, entries = f"elements.{name}.{handover.into}", {}
            for load in handover.loads:
                own, forces = f"{giver} {load.name}", dict(_forces(element.run, load))
                links |= {f"{holder}.{own}.{key}": link for key, link in forces.items()}
                entries[own] = _entry(giver, load, forces, _left_out(element.run))
            alone = _taking(alone, holder, entries, giver, handover)
    return alone, links


def _taking(
    receiver: Structure, holder: str, entries: Mapping[str, Any], giver: str, handover: Handover
) -> Structure:
    if taken := [path for name in entries if receiver.file.at(path := f"{holder}.{name}")]:
        raise InputError(Problem(f"{giver} hands on a load of this name.", "Rename it.", taken[0]))
    values: dict[str, Any] = {f"{holder}.{name}": entry for name, entry in entries.items()}
    if receiver.shape_at(holder).item:
        listed = ({"name": name, **entry} for name, entry in entries.items())
        values = {holder: [*(receiver.file.at(holder) or ()), *listed]}
    try:
        return receiver.with_values(values)
    except InputError as error:
        cause = f"{handover.to} cannot take these loads. {error.problems[0].cause}"
        remedy = "Hand them to another element, or change this support."
        raise InputError(Problem(cause, remedy, f"elements.{giver}.{handover.key}")) from None


def _forces(run: Run, load: HandedLoad) -> Iterator[tuple[str, Link]]:
    for key, (node, labels) in load.forces.items():
        if node not in run.plan.steps:
            raise PluginError(f"'{run.type}' hands on '{node}', which it does not declare `shown`.")
        at = (axis.items.index(labels[axis.name]) if axis.name in labels else 0 for axis in run.frame.axes)  # fmt: skip
        yield (
            key,
            Link(run, node, run.frame.restricted(tuple(at), run.plan.steps[node].quantity.by)),
        )


def _left_out(giver: Run) -> set[str]:
    """A departure is judged by a run without its key, which must then reach no receiver either."""
    inputs = giver.description.inputs
    return {key for key in ("psi_0", "psi_1", "psi_2") if key in inputs and inputs[key] is None}


def _entry(
    giver: str, load: HandedLoad, forces: Mapping[str, Link], left_out: Container[str]
) -> dict[str, Any]:
    """A force without a value is written as 1 here, and is missing again in the receiver's graph."""
    own = ((key, getattr(load.action, key)) for key in Action.model_fields if key != "reversible")
    entry = {key: value for key, value in own if value is not None and key not in left_out}
    # The same label in another element says nothing about these loads.
    if label := entry.get("exclusive") or load.of:
        entry["exclusive"] = f"{giver} {label}"
    for key, link in forces.items():
        quantity = link.run.plan.steps[link.node].quantity
        figure = link.figure / quantity.unit.factor if isfinite(link.figure) else 1.0
        entry = changed(entry, key, spelled(figure, quantity.display))
    for key, value in load.keys.items():
        entry = changed(entry, key, value)
    return entry
