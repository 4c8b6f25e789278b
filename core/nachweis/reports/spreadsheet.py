"""Writes rows to XLSX or CSV for Excel: numbers as numbers, and text never as a formula."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

from nachweis.language.errors import InputError, Problem
from nachweis.reports.files import write_whole

Entry = str | float | bool | None

# Excel's list separator and decimal mark follow the language of Windows.
_DIALECTS = {"en": (",", "."), "de": (";", ",")}
# The other language's Excel starts a new cell at the other separator.
_FORMULA_START = re.compile(r"^(?=\s*[=+\-@]|[\t\r])|(?<=[;,\t\r\n])(?=\"*[=+\-@])")
_SHEET_ROWS = 1_048_576
_MEASURED_ROWS = 200
_WIDEST = 60


@dataclass(frozen=True)
class Sheet:
    """`rows` is read once, so it may be a generator. None and NaN are empty cells."""

    name: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Entry]]


def table_format(path: Path, language: str = "en") -> str:
    """`xlsx` or `csv`. Call it before long work, to refuse a bad name at once."""
    if language not in _DIALECTS:
        raise InputError(Problem(f"There is no language '{language}'.", "Use de or en."))
    if (ending := path.suffix.lower()) not in (".xlsx", ".csv"):
        cause = "The name does not say which kind of table to write."
        raise InputError(Problem(cause, "End it in .xlsx or .csv.", file=str(path)))
    return ending[1:]


def write_table(path: Path, *sheets: Sheet, language: str = "en") -> None:
    """A CSV file holds the first sheet alone; in German it has semicolons and decimal commas."""
    is_workbook = table_format(path, language) == "xlsx"
    write_whole(path, _workbook(sheets, path) if is_workbook else _csv(sheets[0], language))


def _csv(sheet: Sheet, language: str) -> bytes:
    separator, mark = _DIALECTS[language]
    content = io.BytesIO()
    with io.TextIOWrapper(content, "utf-8-sig", "replace", newline="") as text:
        writer = csv.writer(text, delimiter=separator)
        for row in chain([sheet.headings], sheet.rows):
            writer.writerow([_csv_entry(entry, mark) for entry in row])
        text.flush()
        return content.getvalue()


def _csv_entry(entry: Entry, mark: str) -> str:
    if isinstance(entry, str):
        return _FORMULA_START.sub("'", entry)
    if isinstance(entry, bool):
        return str(entry).lower()
    if entry is None or not math.isfinite(entry):
        return ""
    # Excel takes a longer number for text, or cuts it.
    return f"{entry + 0.0:.15g}".replace(".", mark)


def _workbook(sheets: Sequence[Sheet], path: Path) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        for sheet in sheets:
            _fill(book.add_worksheet(sheet.name), sheet, bold, path)
    return content.getvalue()


def _fill(page: Any, sheet: Sheet, bold: Any, path: Path) -> None:
    rows = iter(sheet.rows)
    first = list(islice(rows, _MEASURED_ROWS))
    for column, heading in enumerate(sheet.headings):
        texts = (entry for row in first for entry in row[column : column + 1])
        longest = max((len(each) for each in texts if isinstance(each, str)), default=0)
        page.set_column(column, column, min(_WIDEST, max(len(heading) + 4, longest + 2, 12)))
        page.write_string(0, column, _xlsx_text(heading), bold)
    number = 0
    for number, row in enumerate(chain(first, rows), 1):
        if number >= _SHEET_ROWS:
            cause = f"There are more rows than the {_SHEET_ROWS} that a worksheet holds."
            raise InputError(Problem(cause, "Write a CSV file.", file=str(path)))
        for column, entry in enumerate(row):
            if isinstance(entry, bool):
                page.write_boolean(number, column, entry)
            elif isinstance(entry, str):
                if entry:
                    page.write_string(number, column, _xlsx_text(entry))
            elif entry is not None and math.isfinite(entry):
                page.write_number(number, column, entry)
    page.freeze_panes(1, 1)
    page.autofilter(0, 0, number, len(sheet.headings) - 1)


def _xlsx_text(text: str) -> str:
    """XlsxWriter copies a text within <r> and </r> into the file as markup."""
    text = text.encode(errors="replace").decode()
    return f" {text}" if text.startswith("<r>") else text
