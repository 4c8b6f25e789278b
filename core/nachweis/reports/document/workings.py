"""A run of quantities as steps: the norm's figures first, and each procedure described once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from nachweis.language.expression import Number
from nachweis.language.quantity import PARTS, Quantity
from nachweis.language.rule import Procedure
from nachweis.language.table import Lookup
from nachweis.language.text import Text
from nachweis.reports.document.model import Block, Subheading
from nachweis.reports.document.selection import Selection
from nachweis.reports.document.steps import steps, without_repeats
from nachweis.reports.document.tabulation import grid, matrix
from nachweis.reports.document.writer import Writer
from nachweis.results.value import Value

_PARTS = {
    "factors": Text("Factors", "Beiwerte"),
    "geometry": Text("Geometry", "Geometrie"),
    "actions": Text("Actions", "Einwirkungen"),
    "effects": Text("Effects of the actions", "Beanspruchungen"),
    "resistances": Text("Resistances", "Widerstände"),
    "checks": Text("Check", "Nachweis"),
}


class Workings:
    """Of one element. With `in_parts`, steps stand under the headings of their quantities' parts.

    `results` holds all items of the shown quantities. `tabulated` are the ids that a table lists.
    `axes` collects those of the values that were worked.
    """

    def __init__(
        self,
        writer: Writer,
        selection: Selection,
        results: Mapping[str, Sequence[Value]],
        *,
        in_parts: bool,
    ) -> None:
        self._writer, self._selection, self._results = writer, selection, results
        self._in_parts = in_parts
        self._described: set[Procedure] = set()
        self.tabulated: set[str] = set()
        self.axes: set[str] = set()

    def of(
        self, nodes: Sequence[str], focus: Mapping[str, str], *, in_parts: bool = True
    ) -> Iterator[Block]:
        """The nodes come each after what it needs."""
        is_headed = in_parts and self._in_parts
        for part, members in self._by_part(nodes).items() if is_headed else [("", nodes)]:
            if part:
                yield Subheading(self._writer.style(_PARTS[part]))
            for node in sorted(members, key=lambda each: not self._is_figure(each)):
                yield from self._node(node, focus)

    def _is_figure(self, node: str) -> bool:
        """A factor that the norm, a method or the author simply states."""
        values = self._selection.worked(node)
        return (
            values[0].quantity.part == "factors"
            and not self._selection.needs(node)
            and all(
                e.override or (e.working and isinstance(e.working.formula, Number | Lookup))
                for e in values
            )
        )

    def _node(self, node: str, focus: Mapping[str, str]) -> Iterator[Block]:
        writer, values = self._writer, self._selection.worked(node)
        is_full = writer.detail == "full"
        values = values if is_full else without_repeats(values, focus)
        self.axes.update(axis for each in values for axis in each.labels)
        others = (
            [e for e in self._results.get(node, ()) if e not in values]
            if self._is_result(node) and not values[0].quantity.over
            else []
        )
        others = others if is_full else without_repeats([*values, *others], focus)[len(values) :]
        unlisted = [each for each in (*values, *others) if each.id not in self.tabulated]
        tables = grid(writer, unlisted) if unlisted else []
        listed = self.tabulated | ({each.id for each in unlisted} if tables else set())
        is_in_table = any(each.id in self.tabulated for each in values)
        if not is_in_table and not tables and (tables := matrix(writer, values[0], focus)):
            listed |= {each.id for each in unlisted}
        procedure = values[0].procedure
        # The legend of its table names it, and there is no formula to show.
        if procedure in self._described and not unlisted and not any(e.override for e in values):
            return
        for step in steps(writer, values, focus, listed, others):
            notes = () if procedure in self._described else step.notes
            self._described.update(filter(None, [procedure]))
            if is_in_table and values[0].quantity.over and len(values) == 1 and not notes:
                continue
            yield replace(step, notes=notes, is_brief=self._is_figure(node) and len(values) == 1)
        if not is_in_table:
            yield from tables

    def _is_result(self, node: str) -> bool:
        """Whether it is worked for its own sake alone. The others have their checks' tables."""
        return not self._selection.is_needed(node)

    def _by_part(self, nodes: Sequence[str]) -> dict[str, list[str]]:
        """In an engineer's order, except that no step comes before one that it needs."""
        ranks: dict[str, int] = {}
        for node in nodes:
            own = PARTS.index(_part(self._selection.worked(node)[0].quantity))
            ranks[node] = max([own, *(ranks.get(each, 0) for each in self._selection.needs(node))])
        parts = defaultdict(list)
        for node in sorted(ranks, key=ranks.__getitem__):
            parts[PARTS[ranks[node]]].append(node)
        return parts


def _part(quantity: Quantity) -> str:
    """An input that a rule supplies goes with the lengths or with the factors."""
    if quantity.part != "inputs":
        return quantity.part
    return "geometry" if quantity.unit.fixed == "m" else "factors"
