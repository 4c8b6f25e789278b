"""One element: each check from its actions through its resistances to the result."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from nachweis.language.quantity import PARTS, Quantity
from nachweis.language.style import capitalised
from nachweis.language.text import Text
from nachweis.reports.document.gallery import drawings
from nachweis.reports.document.model import (
    Block,
    Figure,
    Inline,
    Paragraph,
    Section,
    Subheading,
    WorkedStep,
    joined,
)
from nachweis.reports.document.notation import unbroken
from nachweis.reports.document.selection import CheckedItems, Derivation, Selection, checks_of
from nachweis.reports.document.steps import is_aside, steps, twins
from nachweis.reports.document.tabulation import case_tables, grid, matrix
from nachweis.reports.document.writer import Writer, worst_status
from nachweis.results.element import ElementResult
from nachweis.results.value import Value
from nachweis.results.verdict import Check

_PARTS = {
    "factors": Text("Factors", "Beiwerte"),
    "geometry": Text("Geometry", "Geometrie"),
    "actions": Text("Actions", "Einwirkungen"),
    "effects": Text("Effects of the actions", "Beanspruchungen"),
    "resistances": Text("Resistances", "Widerstände"),
    "checks": Text("Check", "Nachweis"),
}
_GOVERNS = Text(
    "Worked for the governing case: {place}.", "Ausgeführt für den maßgebenden Fall: {place}."
)
_AS_ABOVE = Text("Worked as above", "Berechnet wie oben")
_DETAILING = Text("Detailing rules", "Konstruktionsregeln")
_CONDITIONS = Text("Conditions of use", "Anwendungsbedingungen")
_FURTHER = Text("Further results", "Weitere Ergebnisse")
_DRAWINGS = Text("Results in drawings", "Ergebnisse in Bildern")
_NO_CHECK = Text("No check applies to this element.", "Für dieses Bauteil gilt kein Nachweis.")


def element_section(writer: Writer, element: ElementResult) -> Section:
    style, kinds = writer.style, checks_of(writer.calculation, element)
    selection = Selection({axis for each in kinds for axis in each.governing.value.labels})
    if not kinds:
        return Section(writer.title(element), [Paragraph(style(_NO_CHECK))], "open")
    proper = [each for each in kinds if not each.is_minor]
    sections = [_check_section(writer, selection, each) for each in proper]
    for is_condition, alike in groupby(
        kinds[len(proper) :], lambda k: k.governing.quantity.condition_of_use
    ):
        minor = list(alike)
        blocks = [block for each in minor for block in _minor_check(writer, selection, each)]
        status = worst_status(each.governing.status for each in minor)
        sections.append(Section(style(_CONDITIONS if is_condition else _DETAILING), blocks, status))
    lead = max((each.governing for each in proper or kinds), key=Check.severity)
    if further := list(_further_results(writer, selection, lead.value)):
        sections.append(Section(style(_FURTHER), further))
    drawn = [Figure(*each) for each in drawings(writer, element, "results")]
    if drawn:
        sections.insert(0, Section(style(_DRAWINGS), drawn))
    return Section(writer.title(element), sections, worst_status(k.governing.status for k in kinds))


def _check_section(writer: Writer, selection: Selection, kind: CheckedItems) -> Section:
    style, root = writer.style, kind.governing.value
    blocks: list[Block] = []
    if root.labels:
        blocks.append(Paragraph(style(_GOVERNS.fill(place=writer.style.place(root.labels)))))
    blocks += _worked(writer, selection.derive([root], root.labels), root.labels)
    blocks += case_tables(writer, kind)
    return Section(capitalised(style(root.quantity.label)), blocks, kind.governing.status)


def _minor_check(writer: Writer, selection: Selection, kind: CheckedItems) -> Iterator[Block]:
    root = kind.governing.value
    yield from _worked(writer, selection.derive([root], root.labels), {}, with_parts=False)
    if any(check.status != "pass" for check in kind.checks):
        yield from case_tables(writer, kind)


def _worked(
    writer: Writer, derivation: Derivation, focus: Mapping[str, str], *, with_parts: bool = True
) -> Iterator[Block]:
    style = writer.style
    if derivation.carried:
        yield WorkedStep(
            style(_AS_ABOVE), [joined(_carried(writer, derivation.carried, focus), ";  ")]
        )
    said: Sequence[Inline] = ()
    for part, groups in _by_part(derivation.steps).items():
        if with_parts:
            yield Subheading(style(_PARTS[part]))
        for values in groups:
            tables = grid(writer, values)
            for step in steps(writer, values, focus, examples_only=bool(tables)):
                # The results of one procedure need its description once.
                yield (
                    replace(step, notes=()) if values[0].procedure and step.notes == said else step
                )
                said = step.notes
            yield from tables or matrix(writer, values[0], focus)


def _carried(writer: Writer, values: Sequence[Value], focus: Mapping[str, str]) -> list[Inline]:
    """Each figure once, with the items that have it."""
    results: list[Inline] = []
    for alike in twins(values, lambda each: (each.node, str(each.figure))):
        names = " / ".join(filter(None, (writer.items(each, focus) for each in alike)))
        figure = unbroken(writer.symbol(alike[0]), writer.figure(alike[0]))
        results.append([figure, f"\N{NO-BREAK SPACE}({names})" if names else ""])
    return results


def _by_part(groups: Sequence[Sequence[Value]]) -> dict[str, list[Sequence[Value]]]:
    """In an engineer's order, except that no step comes before one that it needs."""
    by_node = {values[0].node: values for values in groups}
    ranks: dict[str, int] = {}

    def rank(node: str) -> int:
        if node in by_node and node not in ranks:
            needed = dict.fromkeys(each.node for value in by_node[node] for each in value.inputs)
            needed.pop(node, None)
            ranks[node] = max([PARTS.index(_part(by_node[node][0].quantity)), *map(rank, needed)])
        return ranks.get(node, 0)

    for node in by_node:
        rank(node)
    parts: dict[str, list[Sequence[Value]]] = defaultdict(list)
    for node in sorted(ranks, key=ranks.__getitem__):
        parts[PARTS[ranks[node]]].append(by_node[node])
    return parts


def _part(quantity: Quantity) -> str:
    """An input that a rule supplies goes with the lengths or with the factors."""
    if quantity.part != "inputs":
        return quantity.part
    return "geometry" if quantity.unit.fixed == "m" else "factors"


def _further_results(writer: Writer, selection: Selection, lead: Value) -> Iterator[Block]:
    """Values that are shown for their own sake; first at the item that governs the element."""
    element = writer.calculation.elements[lead.element]
    procedures = (branch.rule.procedure for branch in element.branches())
    left_out = selection.nodes | {each.control for each in procedures if each}
    every: dict[str, list[Value]] = {}
    for name, quantity in element.nodes.items():
        is_result = (
            quantity.kind == "number" and quantity.part != "factors" and element.branches(name)
        )
        if quantity.shown and is_result and name not in left_out:
            known = [
                each for each in element.values(name) if each.value is not None and each.branch
            ]
            every[name] = sorted(known, key=lambda each: is_aside(each, lead.labels))
    roots = [value for each in every.values() for value in each[:1]]
    groups = [every.get(each[0].node, each) for each in selection.derive(roots, lead.labels).steps]
    yield from _worked(writer, Derivation(groups, ()), {}, with_parts=False)
