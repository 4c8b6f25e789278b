"""An element's inputs as tables: one for each axis, and one for what holds throughout."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from nachweis.engine.frame import Item
from nachweis.language.quantity import Curve, Quantity
from nachweis.language.style import capitalised, symbol_text
from nachweis.language.text import Text
from nachweis.readers.levels import Level, read_level
from nachweis.readers.toml_file import path_of
from nachweis.reports.document.model import Block, Inline, Paragraph, Row, Span, Tabular, joined
from nachweis.reports.document.notation import NO, YES, symbol_of
from nachweis.reports.document.steps import EVERY
from nachweis.reports.document.writer import Writer
from nachweis.results.element import ElementResult

_TABLE_WIDTH = 112
_FEW, _LONG = 6, 40
_GROUND_AS_IN = Text(
    "The ground is that of: {element}.", "Der Baugrund ist derselbe wie bei: {element}."
)
_DEFAULTS = Text("In brackets: the program's default.", "In Klammern: Vorgabewert des Programms.")
_READ_FROM = Text("{path} is read from {file}.", "{path} ist aus {file} gelesen.")
_POINTS = Text("{n} points", "{n} Punkte")


@dataclass(frozen=True)
class _Entry:
    """`figure` is None where the file gives nothing and no default stands in."""

    item: Item
    figure: Any
    is_default: bool


@dataclass(frozen=True)
class _Column:
    quantity: Quantity
    entries: Sequence[_Entry]

    @property
    def is_uniform(self) -> bool:
        return len({(each.figure, each.is_default) for each in self.entries}) == 1


def table_files(writer: Writer) -> Iterator[Paragraph]:
    """Which parts of the project stand in a workbook or a CSV file."""
    file = writer.calculation.structure.file
    for location, listing in file.listings.items():
        sheet = f" ({listing.grid.sheet})" if listing.grid.sheet else ""
        words = _READ_FROM.fill(path=path_of(file.data, location), file=listing.written + sheet)
        yield Paragraph(writer.style(words))


class InputTables:
    """Of one report. A ground that an earlier element has listed in the same way is referred to."""

    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        self._grounds: dict[object, str] = {}
        self._used = {(each.element, each.node) for each in writer.calculation.relied_on}

    def tables(self, element: ElementResult, *groups: str) -> Iterator[Block]:
        """All that the file gives, and the defaults that a check rests on."""
        writer, title = self._writer, self._writer.title(element)
        for group in groups:
            quantities = (each for each in element.quantities.values() if _group(each) == group)
            found = (
                _column(writer, element, e, (element.name, e.name) in self._used)
                for e in quantities
            )
            columns = [*filter(None, found)]
            content = (
                element.ground,
                *((c.quantity, *(e.figure for e in c.entries)) for c in columns),
            )
            first = self._grounds.setdefault(content, title) if group == "ground" else title
            if columns and first != title:
                yield Paragraph(writer.style(_GROUND_AS_IN.fill(element=first)))
            else:
                yield from _tables(writer, element, columns)


def _group(quantity: Quantity) -> str:
    if quantity.key.startswith("{ground}") or quantity.by == ("layer",):
        return "ground"
    return "loads" if {"load", "load_part"} & {*quantity.by} else "system"


def _tables(
    writer: Writer, element: ElementResult, columns: Sequence[_Column]
) -> Iterator[Tabular]:
    general: list[_Column] = []
    by_axes: dict[tuple[str, ...], list[_Column]] = defaultdict(list)
    for column in columns:
        axes = tuple(element.labels(column.entries[0].item, column.quantity.by))
        is_general = not axes or (len(column.entries) > _FEW and column.is_uniform)
        names = [",".join(element.labels(each.item, axes).values()) for each in column.entries]
        if names != [each.figure for each in column.entries]:
            (general if is_general else by_axes[axes]).append(column)
    if general:
        yield _general(writer, element, general)
    for axes, alike in by_axes.items():
        yield from (_by_item(writer, element, axes, part) for part in _fitting(writer, alike))


def _column(
    writer: Writer, element: ElementResult, quantity: Quantity, is_used: bool
) -> _Column | None:
    default = (
        quantity.default_value if is_used and (quantity.key or quantity.kind != "flag") else None
    )
    # What has no place of its own in the file is the element's bookkeeping.
    is_internal = quantity.key == "{element}" or (quantity.kind == "text" and not quantity.key)
    if is_internal or (quantity.name not in element.inputs and default is None):
        return None
    entries = []
    for item in element.items(quantity):
        figure = element.given(quantity.name, item)
        if isinstance(figure, Curve):
            entries.append(_Entry(item, _points(writer, quantity, figure), False))
        elif figure is not None:
            entries.append(_Entry(item, figure, False))
        else:
            is_computed = any(branch.mask[item] for branch in element.branches(quantity.name))
            entries.append(_Entry(item, None if is_computed else default, True))
    stated = [each for each in entries if not each.is_default]
    if quantity.kind == "flag" and quantity.default is None:
        # Elements also pass flags for their own bookkeeping, which no file holds.
        file = writer.calculation.structure.file
        stated = [
            e for e in stated if isinstance(file.at(element.path_of(quantity.name, e.item)), bool)
        ]
    is_neutral = quantity.kind == "number" and default in (0, math.inf)
    has_default = not is_neutral and any(e.is_default and e.figure is not None for e in entries)
    return _Column(quantity, entries) if stated or has_default else None


def _points(writer: Writer, quantity: Quantity, curve: Curve) -> str | None:
    """A few points one by one, and of many their number."""
    assert quantity.over
    style, over, x, y = writer.style, quantity.over, curve.x, curve.y
    points = dict.fromkeys(zip(x / over.unit.factor, y / quantity.unit.factor, strict=True))
    if len(points) > 2 * _FEW:
        return style(_POINTS.fill(n=len(y)))
    spelt = (
        f"{style.amount(a, over.display)}: {style.amount(b, quantity.display)}" for a, b in points
    )
    return "; ".join(spelt) if y.any() else None


def _texts(writer: Writer, column: _Column) -> list[str]:
    style, quantity = writer.style, column.quantity
    figures = [each.figure for each in column.entries if each.figure is not None]
    if quantity.kind == "number":
        texts = style.column([each / quantity.unit.factor for each in figures], is_typed=True)
    elif quantity.kind == "text":
        texts = [writer.word(quantity, each) for each in figures]
    elif quantity.kind == "curve":
        texts = figures
    else:
        texts = [style(YES if each else NO) for each in figures]
    remaining = iter(texts)
    return ["" if each.figure is None else next(remaining) for each in column.entries]


def _cell(
    writer: Writer, element: ElementResult, quantity: Quantity, entry: _Entry, text: str
) -> Inline:
    if not text:
        return "–"
    is_in_plan = quantity.name in element.nodes
    link = writer.link(element.value(quantity.name, entry.item)) if is_in_plan else ""
    if entry.is_default and re.fullmatch("0[.,]0*", text):
        text = "0"
    if level := _level(element, quantity, entry):
        figure = writer.style.digits(f"{level.metres:.2f}")
        text += (
            f" {level.datum}"
            if quantity.name == "surface_level"
            else f" ({figure} m {level.datum})"
        )
    return Span(f"({text})" if entry.is_default else text, link=link)


def _level(element: ElementResult, quantity: Quantity, entry: _Entry) -> Level | None:
    """Of a depth that the file gives as a level, and that no rule or override has changed."""
    if "surface_level" not in element.inputs or quantity.kind != "number" or entry.is_default:
        return None
    return read_level(
        element.described.structure.file.at(element.path_of(quantity.name, entry.item))
    )


def _has_defaults(columns: Sequence[_Column]) -> bool:
    return any(e.is_default and e.figure is not None for column in columns for e in column.entries)


def _general(writer: Writer, element: ElementResult, columns: Sequence[_Column]) -> Tabular:
    style, rows = writer.style, []
    for column in columns:
        quantity, entry = column.quantity, column.entries[0]
        axes = ", ".join(map(style.axis, element.labels(entry.item, quantity.by)))
        remark = element.remark(quantity.name)
        asides = joined(
            [style(EVERY.fill(axes=axes)) if axes else "", style(remark) if remark else ""]
        )
        is_number = quantity.kind == "number"
        text = _texts(writer, _Column(quantity, [entry]))[0]
        unit = style.unit(quantity.display) if is_number else ""
        cells: list[Inline] = [
            [writer.label(quantity), Span([", ", asides] if asides else "", "muted")],
            symbol_of(symbol_text(quantity), style) if is_number else "",
            _cell(
                writer,
                element,
                quantity,
                entry,
                f"{text}{'' if unit == '°' else ' '}{unit}".strip(),
            ),
        ]
        rows.append(cells)
    # Two columns of them fill the width of a page.
    across = 2 if len(rows) > 1 else 1
    height = math.ceil(len(rows) / across)
    rows += [["", "", ""]] * (across * height - len(rows))
    lines = [Row([cell for each in rows[at::height] for cell in each]) for at in range(height)]
    return Tabular(
        "wlw" * across, [], lines, note=style(_DEFAULTS) if _has_defaults(columns) else ""
    )


def _fitting(writer: Writer, columns: Sequence[_Column]) -> Iterator[list[_Column]]:
    """As many columns at a time as a page holds."""
    part: list[_Column] = []
    width = 0
    for column in columns:
        unit = len(writer.style.unit(column.quantity.display)) + 2
        needed = 3 + min(
            16,
            max(
                unit if column.quantity.kind == "number" else 10, *map(len, _texts(writer, column))
            ),
        )
        if part and width + needed > _TABLE_WIDTH:
            yield part
            part, width = [], 0
        part.append(column)
        width += needed
    yield part


def _by_item(
    writer: Writer, element: ElementResult, axes: Sequence[str], columns: Sequence[_Column]
) -> Tabular:
    style = writer.style
    cells = [
        [
            _cell(writer, element, column.quantity, entry, text)
            for entry, text in zip(column.entries, _texts(writer, column), strict=True)
        ]
        for column in columns
    ]
    labels = (element.labels(entry.item, axes) for entry in columns[0].entries)
    names = [", ".join(style.item(*pair) for pair in each.items()) for each in labels]
    rows = [
        list(each)
        for each in zip(
            [Span(name, "strong" if len(names) > _LONG else "") for name in names],
            *cells,
            strict=True,
        )
        if any(c != "–" for c in each[1:])
    ]
    title = ", ".join(map(style.axis, axes))
    head = [capitalised(title), *(writer.column_head(each.quantity) for each in columns)]
    kinds = "l" + "".join("r" if each.quantity.kind == "number" else "w" for each in columns)
    across = max(1, 18 // len(head)) if len(rows) > _LONG and "w" not in kinds else 1
    height = math.ceil(len(rows) / across)
    rows += [[""] * len(head)] * (across * height - len(rows))
    legend: list[Inline] = [
        [symbol_of(symbol_text(each.quantity), style), ": ", writer.prose(each.quantity.label)]
        for each in columns
        if each.quantity.kind == "number"
    ]
    return Tabular(
        kinds * across,
        head * across,
        [Row([cell for each in rows[at::height] for cell in each]) for at in range(height)],
        "",
        joined([joined(legend), style(_DEFAULTS) if _has_defaults(columns) else ""], ". "),
    )
