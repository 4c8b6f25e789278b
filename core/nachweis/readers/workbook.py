"""The worksheets of an XLSX file as grids.

calamine reads the cells, but gives an error or a formula without a result as an empty cell, and
lays out a sheet in memory up to its farthest cell. So each sheet's XML is looked at first.
"""

from __future__ import annotations

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from nachweis.language.errors import InputError
from nachweis.language.text import suggestion
from nachweis.readers import limits
from nachweis.readers.grid import Cell, Fault, Grid, Line
from nachweis.readers.text_file import folded, refused, tidied
from nachweis.readers.xml_file import local_name, parsed_xml

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it as an Excel workbook (.xlsx) without a password, or as CSV."
_CELL = rb"<(?:\w+:)?c\s(?=[^>]*?\br=[\"']([A-Za-z]{1,7})(\d{1,10})[\"'])"
_FILLED = re.compile(_CELL + rb"[^>]*(?<!/)>")
_ERROR = re.compile(_CELL + rb"(?=[^>]*?\bt=[\"']e[\"'])")
_NOT_COMPUTED = re.compile(
    _CELL + rb"(?![^>]*?\bt=[\"']str[\"'])[^>]*>\s*<(?:\w+:)?f\b(?:[^>]*/>|[^>]*>[^<]*<[^>]*>)"
    rb"\s*(?:<(?:\w+:)?v\s*/>|<(?:\w+:)?v></|</)"
)
_FAULTS = {
    _ERROR: Fault("The cell shows an error, such as #REF! or #N/A.", "Mend its formula."),
    _NOT_COMPUTED: Fault(
        "The cell's formula has no stored result.", "Open the workbook in Excel and save it."
    ),
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, OSError, RuntimeError, ValueError)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_OFFICE))


def sheet_grids(content: bytes, file: Path, sheet: str | None = None) -> list[Grid]:
    """The sheet of this name, or else all that are visible."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if not content.startswith(_ZIP):
        cause = "This is an old Excel file (.xls), or one with a password."
        raise refused(file, cause, _SAVE_AGAIN)
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        _refuse_if_large(archive, file)
        parts = _parts_of_sheets(archive, file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except (CalamineError, *_DAMAGE):
        raise _damaged(file) from None
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if sheet is None:
        names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    elif not (names := [each.name for each in sheets if folded(each.name) == folded(sheet)]):
        remedy = suggestion(sheet, (each.name for each in sheets), 40)
        raise refused(file, f"The workbook has no sheet '{sheet}'.", remedy)
    return [
        Grid(str(file), _Sheet(book, name, archive, parts.get(name, ""), file).lines, sheet=name)
        for name in names
    ]


def _damaged(file: Path) -> InputError:
    return refused(file, "This is no Excel workbook, or it is damaged.", _SAVE_AGAIN)


def _refuse_if_large(archive: zipfile.ZipFile, file: Path) -> None:
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
        cause = f"Unpacked, the workbook is larger than the limit of {limits.UNPACKED_BYTES // limits.MB} MB."
        raise refused(file, cause, "Save the table in a workbook of its own, or as CSV.")


def _parts_of_sheets(archive: zipfile.ZipFile, file: Path) -> dict[str, str]:
    targets = {
        each.get("Id"): each.get("Target", "")
        for each in parsed_xml(archive.read("xl/_rels/workbook.xml.rels"), file)
    }
    parts = {}
    for each in parsed_xml(archive.read("xl/workbook.xml"), file).iter():
        if local_name(each.tag) == "sheet":
            attributes = {local_name(key): value for key, value in each.items()}
            target = targets[attributes["id"]]
            parts[attributes["name"]] = target[1:] if target.startswith("/") else f"xl/{target}"
    return parts


class _Sheet:
    """Loaded when its rows are first asked for."""

    def __init__(
        self, book: Any, name: str, archive: zipfile.ZipFile, part: str, file: Path
    ) -> None:
        self._book, self._name, self._file = book, name, file
        self._archive, self._part = archive, part

    @cached_property
    def _loaded(self) -> tuple[Any, dict[int, dict[int, Fault]]]:
        from python_calamine import CalamineError

        try:
            xml = self._archive.read(self._part)
            self._refuse_if_wide(xml)
            return self._book.get_sheet_by_name(self._name), _faults(xml)
        except (CalamineError, *_DAMAGE):
            raise _damaged(self._file) from None

    def _refuse_if_wide(self, xml: bytes) -> None:
        letters, rows = set(), 0
        for found in _FILLED.finditer(xml):
            letters.add(found[1])
            rows = max(rows, int(found[2]))
        columns = max(map(_index, letters), default=0) + 1
        if rows * columns > limits.CELLS:
            cause = f"The sheet '{self._name}' spans {rows} rows and {columns} columns, but the limit is {limits.CELLS} cells."
            raise refused(self._file, cause, "Delete the stray cells far from the table.")

    def lines(self) -> Iterator[Line]:
        sheet, faults = self._loaded
        if sheet.start is None:
            return
        # A cell that is merged downwards holds for all of its rows.
        merged: dict[int, list[tuple[int, int]]] = {}
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
            merged.setdefault(top, []).append((left, bottom))
        carried: list[tuple[int, int, Cell]] = []
        margin: list[Cell] = [""] * sheet.start[1]
        for row, values in enumerate(sheet.iter_rows()):
            cells = margin + [_cell(value) for value in values]
            for column, fault in faults.get(row, {}).items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = fault
            is_filled = any(cell != "" for cell in cells)
            carried = [each for each in carried if each[1] >= row]
            for column, _, cell in carried:
                cells[column] = cell
            carried += [(at, end, cells[at]) for at, end in merged.get(row, ()) if at < len(cells)]
            if is_filled:
                yield row + 1, cells


def _faults(xml: bytes) -> dict[int, dict[int, Fault]]:
    faults: dict[int, dict[int, Fault]] = {}
    may_have_some = re.search(rb"[<:]f[\s>/]|t=[\"']e[\"']", xml)
    for pattern, fault in _FAULTS.items() if may_have_some else ():
        for found in pattern.finditer(xml):
            if (column := _index(found[1])) < limits.COLUMNS:
                faults.setdefault(int(found[2]) - 1, {})[column] = fault
    return faults


def _index(letters: bytes) -> int:
    index = 0
    for letter in letters.upper():
        index = 26 * index + letter - 64
    return index - 1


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
