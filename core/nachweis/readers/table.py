"""A table with headings such as `V [kN]`, from a CSV file or a workbook, row by row."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path

from nachweis.language.errors import InputError, Problem
from nachweis.language.units import unit
from nachweis.readers import limits
from nachweis.readers.cells import (
    deciding,
    marks_of_columns,
    number_and_unit,
    number_in_column,
    spelled,
)
from nachweis.readers.grid import (
    BAD_QUOTES,
    NOT_COMPUTED,
    Cell,
    Fault,
    Grid,
    Line,
    column_letters,
    text_grids,
)
from nachweis.readers.levels import datum_of
from nachweis.readers.quantities import can_be_read_twice
from nachweis.readers.text_file import decoded, folded, read_bytes, refused
from nachweis.readers.totals import has_total, is_sum_label, is_totals_label
from nachweis.readers.workbooks.reading import is_workbook, sheet_grids

Written = str | float | bool

_BRACKETED = re.compile(r"(.*)\[([^\[\]]*)\]", re.DOTALL)
_LOOSE_UNIT = re.compile(r"(.*)\(([^()]*)\)|(.+) (?:in|/) (\S+)", re.DOTALL)
# Not a lone letter as in "H s" or "psi 1", which may be an index.
_BARE_UNIT = re.compile(r"([^/]+?)[ /]([kM]N\S*|[kMG]Pa|[cm]?m|°)")
_BARE_LEVEL = re.compile(r"(.+?)(?: in)?[ /](m\W?\D+)")
_UNIT_SPELLINGS = {r"(?<=N)[-.](?=[cm]?m\b)": "", r"(?i)^grad$": "deg", "^[\u2013\u2014]$": "-"}
# Excel's accounting format sets the sign at the cell's edge.
_DISTANT_MINUS = re.compile(r"^- +(?=[0-9])")
_DASHES = ("-", "\u2013", "\u2014")
_FLAGS = {"true": True, "wahr": True, "false": False, "falsch": False}
_REMARK = re.compile(
    r"#.*|(comment|remark|note|description|bemerkung|anmerkung|beschreibung|kommentar|hinweis)(s|e|en)?"
    r"|notiz(en)?|(lfd\.? ?)?n[ro]\.?|pos\.?",
    re.DOTALL,
)


@dataclass(frozen=True)
class Column:
    """`name` is the heading without its unit, in the user's spelling."""

    index: int
    name: str
    unit: str = ""

    @property
    def label(self) -> str:
        return f"{column_letters(self.index)} ({self.name})"


def is_unit(text: str) -> bool:
    """Or metres above a datum."""
    try:
        unit(text)
    except ValueError:
        return bool(datum_of(text))
    return True


def _differ(one: str, other: str) -> bool:
    first, second = (
        datum_of(each) or (unit(each).factor, unit(each).kind) for each in (one, other)
    )
    return first != second


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit in `V [kN]`, `V (kN)` or `V in kN`."""
    heading = " ".join(heading[: limits.HEADING_LENGTH].split())
    if found := _BRACKETED.fullmatch(heading):
        return found[1].strip(), found[2].strip()
    if (found := _LOOSE_UNIT.fullmatch(heading)) and is_unit(given := found[2] or found[4] or "?"):
        return (found[1] or found[3] or "").strip(), given.strip()
    return heading, ""


def _column(index: int, heading: str) -> Column:
    """Also from `V kN` and `V/kN`."""
    name, given = split_heading(heading)
    if not given and (found := _BARE_LEVEL.fullmatch(name)) and datum_of(found[2]):
        name, given = found.groups()
    if not given and (found := _BARE_UNIT.fullmatch(name)):
        name, given = found.groups()
    return Column(index, name, _respelled(given))


def _respelled(given: str) -> str:
    """`kN-m`, `kN.m` and `Grad`, as other programs head their columns."""
    for pattern, proper in _UNIT_SPELLINGS.items():
        given = re.sub(pattern, proper, given)
    return given


class DataTable:
    """Iterating gives the rows. Columns of remarks are not among `columns`."""

    def __init__(self, grid: Grid, header: Line, most_rows: int) -> None:
        self.grid, self._most_rows = grid, most_rows
        self.header_row, headings = header
        self._headings, self.width = headings, len(headings)
        below = next((line for line in grid.lines() if line[0] > self.header_row), (0, []))
        units = _units_in(below[1], headings)
        self._last_heading = below[0] if units else self.header_row
        self.unheaded = [index for index, heading in enumerate(headings) if heading == ""]
        self.columns = [
            replace(column, unit=(column.unit or units.get(column.index, "")).strip("-"))
            for column in _columns(headings)
            if not _REMARK.fullmatch(folded(column.name))
        ]
        if problems := list(self._heading_problems(units)):
            raise InputError(*problems)
        self._count = 0
        self._name_index = next((c.index for c in self.columns if folded(c.name) == "name"), None)
        marks = marks_of_columns(self._counted_cells(), len(self.columns))
        indices = [column.index for column in self.columns]
        self.own_marks = dict(zip(indices, marks, strict=True))
        self.marks = dict(zip(indices, deciding(marks), strict=True))

    def _heading_problems(self, units: Mapping[int, str]) -> Iterator[Problem]:
        for index, cell in enumerate(self._headings):
            if isinstance(cell, Fault):
                letters = column_letters(index)
                yield self.grid.problem(cell.cause, cell.remedy, self.header_row, letters)
                return
        if len(self.columns) > limits.COLUMNS:
            yield self.problem(limits.beyond(len(self.columns), limits.COLUMNS, "columns"))
            return
        first: dict[str, Column] = {}
        for column in self.columns:
            if (other := first.setdefault(column.name, column)) is not column:
                cause = f"Column {column_letters(other.index)} has the same heading."
                yield self.problem(cause, "Remove one of the two.", column)
            if not is_unit(column.unit):
                cause = f"'{column.unit}' is not a unit that nachweis knows."
                yield self.problem(cause, "Write the heading like V [kN].", column)
            elif (below := units.get(column.index, "").strip("-")) and _differ(below, column.unit):
                cause = f"The heading says {column.unit}, but the row of units says {below}."
                yield self.problem(cause, "Keep the one that is right.", column)

    def _counted_cells(self) -> Iterator[list[Cell]]:
        """Names such as 1.1 say nothing of the decimal mark."""
        indices = [-1 if folded(each.name) == "name" else each.index for each in self.columns]
        for row in self:
            self._count += 1
            if self._count > self._most_rows:
                cause = f"The table has more rows than the limit of {self._most_rows}."
                raise InputError(self.grid.problem(cause, "Split it."))
            yield [row.cells[at] if 0 <= at < len(row.cells) else "" for at in indices]

    def __iter__(self) -> Iterator[DataRow]:
        for number, cells in self.grid.lines():
            if number > self._last_heading and cells != self._headings and not _is_comment(cells):
                yield DataRow(self, number, cells)

    def labels_in(self, cells: Sequence[Cell]) -> list[Cell]:
        """The cells that may say what a row is: its name, or any if it has none."""
        name = cells[self._name_index :][:1] if self._name_index is not None else []
        return list(name if any(name) else cells)

    def __len__(self) -> int:
        return self._count

    def problem(self, cause: str, remedy: str = "", column: Column | None = None) -> Problem:
        """One in the row of headings."""
        return self.grid.problem(cause, remedy, self.header_row, column.label if column else "")


@dataclass(frozen=True)
class DataRow:
    """Its methods raise InputError for this row alone; the table can be read on."""

    table: DataTable
    number: int
    cells: Sequence[Cell]

    def problem(self, cause: str, remedy: str = "", column: Column | None = None) -> Problem:
        return self.table.grid.problem(cause, remedy, self.number, column.label if column else "")

    def values(self, columns: Sequence[Column] | None = None) -> dict[str, Written]:
        """Those of the cells that are filled, by the column's name. Raises with every bad cell."""
        # A variant may well be called "mean".
        self.refuse_if_totals(is_sum_label)
        self.refuse_if_shifted()
        values, problems = {}, list[Problem]()
        for column in self.table.columns if columns is None else columns:
            try:
                if (value := self.value(column)) is not None:
                    values[column.name] = value
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)
        return values

    def refuse_if_shifted(self) -> None:
        """A value that stands under no heading shows that the cells are out of step."""
        table, cells = self.table, self.cells
        if cells[0] is BAD_QUOTES:
            raise InputError(self.problem(BAD_QUOTES.cause, BAD_QUOTES.remedy))
        if len(cells) > table.width and table.grid.separator == "," and has_split_number(cells):
            cause = f"The row has {len(cells)} cells, but there are {table.width} headings."
            remedy = "If it has decimal commas, separate the columns by semicolons."
            raise InputError(self.problem(cause, remedy))
        for index in (*table.unheaded, *range(table.width, len(cells))):
            if index < len(cells) and cells[index] != "":
                cause = f"Column {column_letters(index)} holds a value, but has no heading."
                raise InputError(self.problem(cause, "Give it one; 'remark' is for free text."))

    def refuse_if_totals(self, is_label: Callable[[Cell], bool] = is_totals_label) -> None:
        """A row that sums up the others is no pile, load or variant. Alone, it may be one."""
        label = next(filter(is_label, self.table.labels_in(self.cells)), "")
        if len(self.table) > 1 and (label or has_total(self.cells)):
            sign = f"it is called '{label}'" if label else "a formula in it sums up its own column"
            remedy = "Delete it, or put # before its name to pass it over. If it is an entry, rename it and type its values."
            raise InputError(self.problem(f"This row seems to hold totals: {sign}.", remedy))

    def cell(self, column: Column) -> Cell:
        return self.cells[column.index] if column.index < len(self.cells) else ""

    def _cell(self, column: Column) -> Written:
        if isinstance(cell := self.cell(column), Fault):
            raise InputError(self.problem(cell.cause, cell.remedy, column))
        return cell

    def text(self, column: Column) -> str:
        """The cell as it shows, for a name or a label."""
        cell = self._cell(column)
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell)

    def value(self, column: Column) -> Written | None:
        """As a project file would hold it: "15.5 m", 0.7, true or a word. None if it is empty."""
        return self.interpreted(self._cell(column), column)

    def interpreted(self, cell: Written, column: Column) -> Written | None:
        """A cell, or a part of one, under the unit and the decimal mark of its column."""
        given = column.unit
        if isinstance(cell, bool):
            return cell
        if isinstance(cell, float) and given == "%" and 0 < abs(cell) <= 1:
            cause = f"The cell may mean {cell:g} %, or {100 * cell:g} % in Excel's percent format."
            raise InputError(self.problem(cause, "Take [%] out of the heading.", column))
        if isinstance(cell, str):
            if not cell or cell in _DASHES:
                return None
            if not (found := number_and_unit(_DISTANT_MINUS.sub("-", cell))):
                return _FLAGS.get(cell.lower(), cell)
            number, given = found[0], self._unit_of_cell(found[1], column)
            if self._has_lone_point(number, column):
                return f"{number} {given}" if given else float(number)
            try:
                cell = number_in_column(number, self._marks(number, given, column))
            except ValueError as error:
                raise InputError(self.problem(str(error), "", column)) from None
        if given:
            return f"{spelled(cell)} {given}"
        return int(cell) if math.isfinite(cell) and cell.is_integer() else float(cell)

    def _unit_of_cell(self, own: str, column: Column) -> str:
        """Its own wins, but metres in a column of levels are a level and no depth."""
        if not datum_of(column.unit):
            return own or column.unit
        if own not in ("", "m"):
            cause = f"The cell is in {own}, but its column holds levels in {column.unit}."
            raise InputError(self.problem(cause, "Give the level in metres.", column))
        return column.unit

    def _marks(self, number: str, given: str, column: Column) -> set[str]:
        """Between semicolons, a length such as 1,125 m has a decimal comma unless the table says no."""
        is_length = given == "m" or bool(datum_of(given))
        is_decimal = "," in number and is_length and self.table.grid.separator == ";"
        return self.table.marks[column.index] or ({","} if is_decimal else set())

    def _has_lone_point(self, number: str, column: Column) -> bool:
        """1.250 that only its surroundings decide stays as typed, to be warned of in a project."""
        table = self.table
        marks = table.marks[column.index] or ({"."} if table.grid.separator == "," else set())
        is_unproven = marks == {"."} and not table.own_marks[column.index]
        return is_unproven and "." in number and can_be_read_twice(number)


def _is_comment(cells: Sequence[Cell]) -> bool:
    """`#1` may be a name, so the row must hold nothing else, or totals."""
    first = next((cell for cell in cells if cell != ""), "")
    if not isinstance(first, str) or not first.startswith("#"):
        return False
    is_alone = first.startswith("# ") and all(cell == "" for cell in cells[1:])
    return is_alone or is_totals_label(first[1:]) or has_total(cells)


def has_split_number(cells: Sequence[Cell]) -> bool:
    return any(str(a)[-1:].isdigit() and str(b).isdigit() for a, b in pairwise(cells))


def _columns(headings: Sequence[Cell]) -> list[Column]:
    return [_column(index, str(heading)) for index, heading in enumerate(headings) if heading != ""]


def _units_in(cells: Sequence[Cell], headings: Sequence[Cell]) -> dict[int, str]:
    """By column, if this is a row of units. The first cell may say so."""
    units = {
        index: _respelled(str(cell).strip("[]() "))
        for index, (cell, heading) in enumerate(zip(cells, headings, strict=False))
        if cell not in ("", heading) and folded(str(cell)) not in ("unit", "units", "einheit")
    }
    are_units = all(
        is_unit(each)
        and not each.isdigit()
        and (folded(str(headings[at])) != "name" or each == "-")
        for at, each in units.items()
    )
    return units if are_units and any(each.strip("-") for each in units.values()) else {}


def read_table(
    path: Path,
    is_heading: Callable[[str], bool],
    *,
    sheet: str | None = None,
    required: Collection[str] = (),
    usual_sheet: str = "",
    most_rows: int | None = None,
) -> DataTable:
    """The row of headings is found by the names that `is_heading` knows.

    Without `sheet`, a workbook must have just one with the `required` headings, or one among
    them that is called `usual_sheet`.
    """
    grids = read_grids(path, sheet)
    found = [(grid, *header) for grid in grids if (header := _header(grid, is_heading))]
    if not found:
        for grid in grids:
            for number, cells in islice(grid.lines(), limits.TITLE_ROWS):
                if NOT_COMPUTED in cells:
                    raise InputError(grid.problem(NOT_COMPUTED.cause, NOT_COMPUTED.remedy, number))
        wanted = f"such as {', '.join(required)}" if required else "that nachweis knows"
        remedy = "Start the table with one, and put units in brackets: V [kN]."
        raise refused(path, f"The file has no row of headings {wanted}.", remedy)
    if found[0][0].sheet:
        needed = set(map(folded, required))
        fitting = [
            each for each in found if needed <= {folded(c.name) for c in _columns(each[2][1])}
        ]
        usual = [each for each in fitting if folded(each[0].sheet) == folded(usual_sheet)]
        if len(fitting) > 1 and not usual:
            names = ", ".join(f"'{grid.sheet}'" for grid, _, _ in fitting)
            raise refused(path, f"The sheets {names} could each be meant.", "Name the sheet.")
        found = usual or fitting or found
    grid, _, line = max(found, key=lambda each: each[1])
    return DataTable(grid, line, most_rows or limits.ROWS)


def read_grids(path: Path, sheet: str | None = None) -> list[Grid]:
    """A workbook's sheets, or a text under each separator. The content decides, not the ending."""
    content = read_bytes(path, limits.DATA_BYTES)
    if is_workbook(content):
        return sheet_grids(content, path, sheet)
    if sheet is not None:
        raise refused(path, "Only a workbook has sheets.", "Leave out the sheet.")
    return text_grids(decoded(content, path), path)


def _header(grid: Grid, is_heading: Callable[[str], bool]) -> tuple[int, Line] | None:
    """With the number of headings that are known. Of two headers the first counts, even if the
    second is longer: the rows between them must not be taken for a title."""
    scored = [
        (sum(is_heading(column.name) for column in _columns(line[1][: limits.COLUMNS])), line)
        for line in islice(grid.lines(), limits.TITLE_ROWS)
    ]
    enough = min(3, max((score for score, _ in scored), default=0))
    return next(each for each in scored if each[0] >= enough) if enough else None
