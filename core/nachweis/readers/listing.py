"""A list of piles, layers, loads or the like that a project takes from a table file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nachweis.language.errors import InputError, Problem
from nachweis.language.text import Text, suggestion
from nachweis.readers.doubtful_cells import doubtful_cells, typed_totals
from nachweis.readers.grid import Grid
from nachweis.readers.keywords import matched
from nachweis.readers.shape import Shape
from nachweis.readers.table import Column, DataRow, DataTable, read_table
from nachweis.readers.text_file import abridged, folded, located

Keys = tuple[str, ...]

_FLAGS = dict.fromkeys(("true", "yes", "wahr", "ja", "x", "1"), True) | dict.fromkeys(
    ("false", "no", "falsch", "nein", "0"), False
)
_GREEK = str.maketrans({"ψ": "psi", "φ": "phi", "\u03b3": "gamma"})
_PRIMED = {"phi'": "phi", "c'": "c", "gamma'": "gammabuoyant"}
_BETWEEN_VALUES = re.compile(r"\s*(?:;|\.{2,})\s*")
_LOADS = ("loads", "forces", "surcharges")
_NO_LOAD = Text(
    "That counts as no load; write 0 or - if it is meant.",
    "Das zählt als keine Last; 0 oder - schreiben, wenn es so gemeint ist.",
)
_IN_FILE = Text("read from {file}, row {row}", "gelesen aus {file}, Zeile {row}")
_IN_SHEET = Text(
    "read from {file}, sheet '{sheet}', row {row}",
    "gelesen aus {file}, Blatt '{sheet}', Zeile {row}",
)


@dataclass(frozen=True, eq=False)
class Listing:
    """`data` is what the project file would hold in its place; the rest says where that stood.

    `rows` are by the item's position in a list, or by its name among named ones. `warnings` are
    about cells that were read, but may not be what was meant.
    """

    data: list[Any] | dict[str, Any]
    written: str
    grid: Grid
    header_row: int
    columns: Mapping[Keys, Column]
    rows: dict[str | int, int] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)

    def problem(self, inside: tuple[str | int, ...], cause: str, remedy: str) -> Problem:
        """`inside` starts with the item."""
        keys = tuple(step for step in inside[1:] if isinstance(step, str))
        row, column = self.rows[inside[0]], self.columns.get(keys)
        if keys and cause == f"The key '{keys[-1]}' is missing.":
            if column:
                cause, remedy = "The cell is empty.", "Fill it in, or delete the row."
            else:
                row, cause = self.header_row, f"There is no column '{'.'.join(keys)}'."
        elif column and " has no unit. Write it like " in cause:
            example = cause.rpartition(" ")[2].strip('".')
            row, cause = self.header_row, "The column has no unit."
            remedy = f"Write the heading like {column.name} [{example}]."
        label = column.label if column else ""
        return self.grid.problem(cause, remedy, row, label)

    def remark(self, item: str | int) -> Text:
        pattern = _IN_SHEET if self.grid.sheet else _IN_FILE
        return pattern.fill(file=self.written, sheet=self.grid.sheet, row=str(self.rows[item]))


def read_listing(shape: Shape, written: Any, folder: Path, key: str, limit: int) -> Listing:
    """`key` is the list's own, which a sheet may be called after. Raises with every bad cell."""
    assert shape.row
    name, sheet = _file_and_sheet(written)
    known = dict(_keys_of(shape.row)) | ({} if shape.item else {("name",): Shape(str)})
    headings = _Headings(known)
    required = dict.fromkeys([*shape.row.required, *(() if shape.item else ("name",))])
    table = read_table(
        located(folder, name),
        lambda heading: headings.keys_of(heading) is not None,
        sheet=sheet,
        required=[each for each in required if (each,) in known],
        usual_sheet=key,
        most_rows=limit,
    )
    if not len(table):
        raise InputError(table.problem("There are no rows below the headings.", "Fill them in."))
    columns = headings.of(table)
    listing = Listing([] if shape.item else {}, name, table.grid, table.header_row, columns)
    problems: list[Problem] = []
    for row in table:
        try:
            _add(listing, row, _item(row, columns, known))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*abridged(problems))
    listing.warnings.extend(doubtful_cells(table, name, _NO_LOAD if key in _LOADS else None))
    listing.warnings.extend(typed_totals(table, name) if key in _LOADS else ())
    return listing


def _file_and_sheet(written: Any) -> tuple[str, str | None]:
    if isinstance(written, str):
        return written, None
    given = {matched(key, ("file", "sheet")): value for key, value in written.items()}
    if others := [key for key in given if key not in ("file", "sheet")]:
        cause = f"'{others[0]}' cannot stand beside a table file."
        raise InputError(Problem(cause, "Give file and sheet alone, and all else in the table."))
    return given["file"], str(given["sheet"]) if "sheet" in given else None


def _keys_of(shape: Shape, above: Keys = ()) -> Iterator[tuple[Keys, Shape]]:
    """A table within an item has columns such as `section.width`."""
    for key, inner in shape.keys.items():
        if not inner.keys or inner.takes(str) or inner.takes(float):
            yield (*above, key), inner
        if len(above) < 2:
            yield from _keys_of(inner, (*above, key))


class _Headings:
    """`H_x` may be headed `Hx` or `h x`, unless another key could be meant as well."""

    def __init__(self, known: Mapping[Keys, Shape]) -> None:
        self._exact = {".".join(keys): keys for keys in known}
        self._loose: dict[str, list[Keys]] = {}
        for name, keys in self._exact.items():
            self._loose.setdefault(_bare(name), []).append(keys)

    def keys_of(self, heading: str) -> Keys | None:
        close = self._loose.get(_bare(heading), [])
        return self._exact.get(heading) or (close[0] if len(close) == 1 else None)

    def of(self, table: DataTable) -> dict[Keys, Column]:
        columns: dict[Keys, Column] = {}
        problems = []
        for column in table.columns:
            if (keys := self.keys_of(column.name)) is None:
                remedy = f"{suggestion(column.name, self._exact, 40)} A column whose heading starts with # is not read."
                problems.append(table.problem("This heading is unknown.", remedy.strip(), column))
            elif (first := columns.setdefault(keys, column)) is not column:
                cause = f"Column {first.label} gives '{'.'.join(keys)}' already."
                problems.append(table.problem(cause, "Remove one of the two.", column))
        if problems:
            raise InputError(*abridged(problems))
        return columns


def _bare(heading: str) -> str:
    """A prime says nothing new of phi and c, but makes gamma the buoyant one."""
    name = re.sub(r"[\s_,.-]", "", folded(heading)).translate(_GREEK)
    return _PRIMED.get(re.sub("[\u2019\u2032]", "'", name), name)


def _item(
    row: DataRow, columns: Mapping[Keys, Column], known: Mapping[Keys, Shape]
) -> dict[str, Any]:
    row.refuse_if_totals()
    row.refuse_if_shifted()
    item: dict[str, Any] = {}
    problems: list[Problem] = []
    for keys, column in columns.items():
        try:
            value = _value(row, column, known[keys])
        except InputError as error:
            problems += error.problems
            continue
        if value is not None:
            holder = item
            for key in keys[:-1]:
                if not isinstance(holder := holder.setdefault(key, {}), dict):
                    raise InputError(row.problem(f"'{key}' is given twice.", "Empty one.", column))
            holder[keys[-1]] = value
    if problems:
        raise InputError(*problems)
    return item


def _value(row: DataRow, column: Column, shape: Shape) -> Any:
    # A long name is often broken in its cell.
    text = " ".join(map(str.strip, row.text(column).replace("\t", " ").splitlines()))
    if text in ("", "-", "\u2013"):
        return None
    if shape.takes(bool):
        return _FLAGS.get(folded(text), text)
    if shape.takes(str) and not shape.takes(float):
        return text
    if (choice := matched(text, shape.choices)) in shape.choices:
        return choice
    if shape.item and shape.item.takes(str):
        return [each.strip() for each in re.split("[;,]", text.strip("[]")) if each.strip()]
    several = _BETWEEN_VALUES.split(text.strip("[] "))
    if shape.item and len(several) > 1:
        return [row.interpreted(each, column) for each in several]
    return [row.value(column)] if shape.is_list else row.value(column)


def _add(listing: Listing, row: DataRow, item: dict[str, Any]) -> None:
    if not item:
        return
    if isinstance(listing.data, list):
        listing.rows[len(listing.data)] = row.number
        listing.data.append(item)
        return
    column = listing.columns.get(("name",))
    if not column:
        raise InputError(row.table.problem("There is no column 'name'.", "Add it."))
    if (name := item.pop("name", None)) is None:
        raise InputError(row.problem("The cell is empty.", "Give each row a name.", column))
    if name in listing.data:
        cause = f"The name '{name}' is used in row {listing.rows[name]} already."
        raise InputError(row.problem(cause, "Give each its own name.", column))
    listing.rows[name] = row.number
    listing.data[name] = item
