"""The worksheets of a workbook as grids.

calamine reads the cells, but gives an error or a formula without a result as an empty cell, and
lays out a sheet in memory up to its farthest cell. So each sheet is surveyed first.
"""

from __future__ import annotations

import datetime
import io
import struct
import zipfile
import zlib
from bisect import bisect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from nachweis.language.text import suggestion
from nachweis.readers.grid import (
    CELL_ERROR,
    NOT_COMPUTED,
    Cell,
    Fault,
    Grid,
    Line,
    Total,
    UnprovenZero,
)
from nachweis.readers.text_file import folded, refused, tidied
from nachweis.readers.workbooks.ods import ods_surveyor
from nachweis.readers.workbooks.survey import Survey, refuse_if_large
from nachweis.readers.workbooks.xls import xls_surveyor
from nachweis.readers.workbooks.xlsx import xlsx_surveyor

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, struct.error),
    *(EOFError, LookupError, OSError, RuntimeError, SyntaxError, ValueError),
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_OFFICE))


def sheet_grids(content: bytes, file: Path, sheet: str | None = None) -> list[Grid]:
    """The sheet of this name, or else all that are visible."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _unless_damaged(file):
        format, surveyed = _surveyor(content, file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if sheet is None:
        names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    elif not (names := [each.name for each in sheets if folded(each.name) == folded(sheet)]):
        remedy = suggestion(sheet, (each.name for each in sheets), 40)
        raise refused(file, f"The workbook has no sheet '{sheet}'.", remedy)

    def grid(name: str) -> Grid:
        survey = partial(surveyed, book.sheet_names.index(name) if format == "XLS" else name)
        return Grid(str(file), _Sheet(book, name, survey, file).lines, name, workbook=format)

    return list(map(grid, names))


def _surveyor(content: bytes, file: Path) -> tuple[str, Callable[[Any], Survey]]:
    if content.startswith(_OLD_OFFICE):
        return "XLS", xls_surveyor(content, file)
    archive = zipfile.ZipFile(io.BytesIO(content))
    refuse_if_large(archive, file)
    if "content.xml" in archive.namelist():
        return "ODS", ods_surveyor(archive, file)
    return "XLSX", xlsx_surveyor(archive, file)


@contextmanager
def _unless_damaged(file: Path) -> Iterator[None]:
    from python_calamine import CalamineError

    try:
        yield
    except BaseException as error:
        # A panic in calamine's Rust code is no Exception, and its class cannot be imported.
        if isinstance(error, (CalamineError, *_DAMAGE)) or "Panic" in type(error).__name__:
            cause = "This is no XLSX, XLS or ODS workbook, or it is damaged or has a password."
            remedy = "Save it as an Excel workbook (.xlsx) without a password, or as CSV."
            raise refused(file, cause, remedy) from None
        raise


class _Sheet:
    """Loaded when its rows are first asked for."""

    def __init__(self, book: Any, name: str, survey: Callable[[], Survey], file: Path) -> None:
        self._book, self._name, self._survey, self._file = book, name, survey, file

    def lines(self) -> Iterator[Line]:
        return iter(self._lines)

    @cached_property
    def _lines(self) -> list[Line]:
        with _unless_damaged(self._file):
            survey = self._survey()
            rows = dict(_filled_rows(self._book.get_sheet_by_name(self._name)))
        _mark(rows, survey)
        _fill_merged(rows, survey)
        return [(row + 1, cells) for row, cells in sorted(rows.items())]


def _filled_rows(sheet: Any) -> Iterator[tuple[int, list[Cell]]]:
    """Without the empty cells at their ends, of which a stray one far away makes millions."""
    if sheet.start is None:
        return
    margin: list[Cell] = [""] * sheet.start[1]
    empty = [""] * sheet.width
    for row, values in enumerate(sheet.iter_rows()):
        if values != empty:
            cells = [value if value == "" else _cell(value) for value in values]
            if end := next((at for at in range(len(cells), 0, -1) if cells[at - 1] != ""), 0):
                yield row, margin + cells[:end]


def _mark(rows: dict[int, list[Cell]], survey: Survey) -> None:
    """Puts into the cells what the survey found."""
    for places, kind in ((() if survey.has_results else survey.blanks, UnprovenZero), (survey.totals, Total)):  # fmt: skip
        for row, column in places:
            if isinstance(number := _at(rows, row, column), float):
                rows[row][column] = kind(number)
    for places, fault in ((survey.errors, CELL_ERROR), (survey.placeholders, NOT_COMPUTED)):
        for row, column in places:
            _put(rows.setdefault(row, []), column, fault)


def _fill_merged(rows: dict[int, list[Cell]], survey: Survey) -> None:
    """A cell that is merged downwards holds for all of its rows."""
    filled = sorted(rows)
    for (top, column), bottom in survey.merged.items():
        if (cell := _at(rows, top, column)) != "":
            for row in filled[bisect(filled, top) : bisect(filled, bottom)]:
                _put(rows[row], column, cell)


def _at(rows: dict[int, list[Cell]], row: int, column: int) -> Cell:
    cells = rows.get(row, [])
    return cells[column] if column < len(cells) else ""


def _put(cells: list[Cell], column: int, cell: Cell) -> None:
    cells += [""] * (column + 1 - len(cells))
    cells[column] = cell


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return tidied(value).strip()
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return float(value)
    # Excel takes a rake like 4:1 for a time of day.
    if isinstance(value, datetime.time) and not value.second:
        return f"{value.hour}:{value.minute}"
    if isinstance(value, datetime.timedelta) and not value.total_seconds() % 60:
        return "{}:{}".format(*divmod(int(value.total_seconds()) // 60, 60))
    return Fault(
        f"The cell holds a date ({value}): Excel makes one of a number like 1.5.",
        "Format it as a number or as text, and type it again.",
        str(value),
    )
