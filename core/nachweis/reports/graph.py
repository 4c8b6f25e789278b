"""The graph of a calculation as Mermaid, DOT, GraphML or JSON."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import networkx as nx

from nachweis.reports.json_result import FORMAT, dumped
from nachweis.results.value import Value
from nachweis.results.verdict import STATUSES, Check

_FILLS = {
    "input": "#eef2f6", "default": "#f6f8fa", "table": "#fff3c4", "rule": "#ffffff",
    "override": "#d8ccff", "company": "#d8ccff", "pass": "#c8efd0", "fail": "#ffc9c9",
    "open": "#ffdfa8", "waived": "#dddddd",
}  # fmt: skip


def drawn(values: nx.DiGraph[str], *, by_quantity: bool) -> nx.DiGraph[str]:
    """Nodes with plain attributes. By quantity, all its items share one node."""

    def node(id: str) -> str:
        return id.partition("[")[0] if by_quantity else id

    groups: dict[str, list[str]] = defaultdict(list)
    for id in values:
        groups[node(id)].append(id)
    graph: nx.DiGraph[str] = nx.DiGraph()
    for name, ids in groups.items():
        members = [values.nodes[id] for id in ids]
        checks = [each["check"] for each in members if each["check"]]
        graph.add_node(name, **_attributes([each["value"] for each in members], checks))
    graph.add_edges_from((node(a), node(b)) for a, b in values.edges if node(a) != node(b))
    return graph


def _attributes(members: Sequence[Value], checks: Sequence[Check]) -> dict[str, str]:
    values = [each for each in members if not each.is_list] or members
    kinds = {_kind(each) for each in values}
    kind: str = next(
        each
        for each in ("override", "company", "table", "rule", "input", "default")
        if each in kinds
    )
    figures = {str(each.figure) for each in values}
    figure = figures.pop() if len(figures) == 1 else f"{len(values)} values"
    if checks:
        worst = max(checks, key=lambda c: (STATUSES.index(c.status), c.utilisation or 0))
        kind, figure = worst.status, f"{worst.figure()} {worst.status}"
    sources = dict.fromkeys(
        "override" if each.override else str(each.source)
        for each in values
        if each.override or (each.source and each.source.kind != "method")
    )
    found = {"title": str(values[0].quantity.label), "figure": figure, "source": "; ".join(sources)}
    return {key: _printable(text) for key, text in found.items()} | {"kind": kind}


def _kind(value: Value) -> str:
    is_company = not value.override and value.source and value.source.kind == "company"
    return "company" if is_company else value.origin


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


def _labels(graph: nx.DiGraph[str]) -> Iterator[tuple[str, list[str], str]]:
    for id, node in graph.nodes(data=True):
        yield id, [f"{id} = {node['figure']}", *filter(None, [node["source"]])], node["kind"]


def _mermaid(graph: nx.DiGraph[str]) -> Iterator[str]:
    def escaped(text: str) -> str:
        return "".join(c if c.isalnum() or c in " .,_=-/:()[]^@" else f"#{ord(c)};" for c in text)

    number = {id: f"n{at}" for at, id in enumerate(graph)}
    yield "flowchart LR"
    for id, lines, kind in _labels(graph):
        yield f'  {number[id]}["{"<br>".join(map(escaped, lines))}"]:::is_{kind}'
    yield from (f"  {number[a]} --> {number[b]}" for a, b in graph.edges)
    yield from (f"  classDef is_{kind} fill:{fill},color:#000" for kind, fill in _FILLS.items())


def _dot(graph: nx.DiGraph[str]) -> Iterator[str]:
    def escaped(text: str) -> str:
        return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")

    yield "digraph nachweis {"
    yield '  rankdir=LR; node [shape=box, style=filled, fontname="Helvetica"];'
    for id, lines, kind in _labels(graph):
        label = "\\n".join(map(escaped, lines))
        yield f'  "{escaped(id)}" [label="{label}", fillcolor="{_FILLS[kind]}"];'
    yield from (f'  "{escaped(a)}" -> "{escaped(b)}";' for a, b in graph.edges)
    yield "}"


def _graphml(graph: nx.DiGraph[str]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    labelled = graph.copy()
    for id, lines, _ in _labels(graph):
        labelled.nodes[id]["label"] = lines[0]
    yield from nx.generate_graphml(labelled, named_key_ids=True)


def _json(graph: nx.DiGraph[str]) -> Iterator[str]:
    yield dumped({"format": FORMAT, "nodes": dict(graph.nodes), "edges": list(graph.edges)})


WRITERS: dict[str, Callable[[nx.DiGraph[str]], Iterator[str]]] = {
    "mermaid": _mermaid,
    "dot": _dot,
    "graphml": _graphml,
    "json": _json,
}
