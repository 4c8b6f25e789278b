"""The tables that an outline asks for: quantities by item, or curves along their length."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, product

import numpy as np

from nachweis.engine.frame import Item, moved
from nachweis.language.outline import Listing
from nachweis.language.quantity import Quantity
from nachweis.language.style import capitalised, symbol_text
from nachweis.language.text import Text
from nachweis.numerics import Array
from nachweis.reports.document import ordinates
from nachweis.reports.document.model import Inline, Row, Span, Tabular, joined
from nachweis.reports.document.notation import symbol_of
from nachweis.reports.document.tabulation import figures, reading, span
from nachweis.reports.document.writer import Writer
from nachweis.results.element import ElementResult
from nachweis.results.folding import is_idle
from nachweis.results.value import Value

_MOST_ROWS, _MOST_CORNERS, _MOST_COLUMNS = 40, 22, 11
_SUM = Text("Sum", "Summe")
_STRAIGHT = Text("Straight between the rows", "Zwischen den Zeilen geradlinig")
_NEARLY = Text("Nearly straight between the rows", "Zwischen den Zeilen annähernd geradlinig")


@dataclass(frozen=True)
class _Column:
    """`name` is its item on the axis that runs across."""

    values: Sequence[Value]
    name: str = ""

    @property
    def quantity(self) -> Quantity:
        return self.values[0].quantity


class Listed:
    """One table at one item of the other axes. Its columns are those that are `needed` and not idle."""

    def __init__(
        self, element: ElementResult, listing: Listing, at: Item, needed: Container[str]
    ) -> None:
        self._element, self._listing, self._at = element, listing, at
        self._positions = {axis.name: n for n, axis in enumerate(element.axes)}
        self.names = [n for n in listing.columns if n in needed and all(element.shape(n))]
        self._rows = list(self._items())
        self._columns = [each for name in self.names for each in self._columns_of(name)]
        self.ids = {value.id for column in self._columns for value in column.values}

    def _items(self) -> Iterator[Item]:
        element, listing = self._element, self._listing
        axes = [each for each in listing.rows if each in self._positions]
        for indices in product(*(range(len(element.names(axis))) for axis in axes)):
            item = self._at
            for axis, index in zip(axes, indices, strict=True):
                item = moved(item, self._positions[axis], index)
            if listing.only not in element.nodes or element.value(listing.only, item).value:
                yield item

    def _columns_of(self, name: str) -> Iterator[_Column]:
        element, axis = self._element, self._listing.across
        is_split = axis in element.nodes[name].by and axis in self._positions
        for index, label in enumerate(element.names(axis) if is_split else [""]):
            items = (moved(e, self._positions[axis], index) if is_split else e for e in self._rows)
            values = [element.value(name, each) for each in items]
            if any(each.value is not None and not is_idle(each) for each in values):
                yield _Column(values, label)

    @property
    def is_printed(self) -> bool:
        """A single row of figures says nothing that their steps do not."""
        if not any(each.branch for column in self._columns for each in column.values):
            return False
        return bool(self._columns[0].quantity.over) or 1 < len(self._rows) <= _MOST_ROWS

    def tables(self, writer: Writer) -> Iterator[Tabular]:
        """Several if it is wider than a page."""
        count = math.ceil(len(self._columns) / math.ceil(len(self._columns) / _MOST_COLUMNS))
        for start in range(0, len(self._columns), count):
            columns = self._columns[start : start + count]
            table = (self._along if columns[0].quantity.over else self._by_item)(writer, columns)
            own = writer.prose(self._listing.note) if self._listing.note else ""
            note = joined([_legend(writer, columns), table.note, own], ". ")
            yield replace(table, caption=self._caption(writer), note=note)

    def _caption(self, writer: Writer) -> Inline:
        varying = {*self._listing.rows, self._listing.across}
        labels = {
            axis: label
            for column in self._columns
            for axis, label in column.values[0].labels.items()
            if axis not in varying and len(self._element.names(axis)) > 1
        }
        place = f" ({writer.style.place(labels)})" if labels else ""
        return [writer.prose(self._listing.title), place]

    def _heads(self, writer: Writer, columns: Sequence[_Column]) -> list[Inline]:
        names = (writer.style.item(self._listing.across, each.name) for each in columns)
        return [
            joined([name and Span(name, "muted"), writer.column_head(each.quantity)], "\n")
            for name, each in zip(names, columns, strict=True)
        ]

    def _by_item(self, writer: Writer, columns: Sequence[_Column]) -> Tabular:
        style, axes = writer.style, self._listing.rows
        kept = [
            n for n in range(len(self._rows)) if any(c.values[n].value is not None for c in columns)
        ]
        cells = zip(*(figures(writer, [c.values[n] for n in kept]) for c in columns), strict=True)
        labels = [self._element.labels(self._rows[n], axes) for n in kept]
        rows = []
        for _, alike in groupby(zip(labels, cells, strict=True), lambda e: [*map(reading, e[1])]):
            named, figured = zip(*alike, strict=True)
            rows.append(Row([span(writer, named), *figured[0]]))
        totals = [
            round(sum(each.value or 0 for each in c.values if c.quantity.kind == "number"), 8)
            for c in columns
        ]
        head = capitalised(", ".join(map(style.axis, labels[0])))
        return Tabular(
            "w" + "".join("r" if each.quantity.kind == "number" else "w" for each in columns),
            [head, *self._heads(writer, columns)],
            [*rows, *self._sums(writer, columns, totals)],
        )

    def _along(self, writer: Writer, columns: Sequence[_Column]) -> Tabular:
        style, over = writer.style, columns[0].quantity.over
        assert over
        places, table, note = self._read([each.values[0] for each in columns])
        cells: list[Sequence[Inline]] = [style.column((places / over.unit.factor).tolist())]
        for column, figured in zip(columns, table.T, strict=True):
            texts = style.column((np.nan_to_num(figured) / column.quantity.unit.factor).tolist())
            link = writer.link(column.values[0])
            cells.append(
                [
                    "–" if np.isnan(f) else Span(t, link=link)
                    for f, t in zip(figured, texts, strict=True)
                ]
            )
        rows = [Row(each) for each in zip(*cells, strict=True)]
        return Tabular(
            "r" * len(cells),
            [writer.column_head(over), *self._heads(writer, columns)],
            [*rows, *self._sums(writer, columns, np.nansum(table, axis=0).tolist())],
            note=style(note) if note else "",
        )

    def _read(self, values: Sequence[Value]) -> tuple[Array, Array, Text | None]:
        curves, listing = [each.value for each in values], self._listing
        if listing.every_point:
            table = np.stack([each.y for each in curves], axis=-1)
            is_point = np.isfinite(curves[0].x) & np.isfinite(table).any(axis=-1)
            return curves[0].x[is_point], table[is_point], None
        if listing.at:
            marks = [v.value for name in listing.at for v in self._beside(name)]
            return *ordinates.readings(curves, ordinates.stations(curves, marks)), None
        places, is_exact = ordinates.corners(curves, _MOST_CORNERS)
        return *ordinates.readings(curves, places), _STRAIGHT if is_exact else _NEARLY

    def _beside(self, name: str) -> Iterator[Value]:
        """Its items in this table's stage, pile and the like."""
        own = self._columns[0].values[0].labels
        for value in self._element.values(name) if name in self._element.nodes else ():
            if value.value is not None and all(own.get(a, e) == e for a, e in value.labels.items()):
                yield value

    def _sums(
        self, writer: Writer, columns: Sequence[_Column], totals: Sequence[float]
    ) -> list[Row]:
        cells: list[Inline] = [
            Span(writer.style.amount(total / each.quantity.unit.factor, ""), "strong")
            if each.quantity.name in self._listing.sums
            else ""
            for each, total in zip(columns, totals, strict=True)
        ]
        return [Row([Span(writer.style(_SUM), "strong"), *cells])] if any(cells) else []


def _legend(writer: Writer, columns: Sequence[_Column]) -> Inline:
    """Of curves and a procedure's results: any other number has its step above, or is an input."""
    named = (e for e in columns if e.quantity.over or any(value.procedure for value in e.values))
    curves = dict.fromkeys(each.quantity for each in named)
    return joined(
        [[symbol_of(symbol_text(e), writer.style), ": ", writer.prose(e.label)] for e in curves]
    )
