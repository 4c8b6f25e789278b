"""The cells of a text file or a worksheet, row by row, before any meaning is given to them."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from nachweis.language.errors import Problem
from nachweis.readers import limits
from nachweis.readers.text_file import refused

SEPARATORS = (";", "\t", ",", "|")
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*\n', re.IGNORECASE)
_FILLED_LINE = re.compile(r"[^\n]+")


@dataclass(frozen=True)
class Fault:
    """A cell that holds something, but nothing usable. It must never pass for an empty one.

    If it is a `date`, a reader that wants one finds it there.
    """

    cause: str
    remedy: str
    date: str = ""


class Total(float):
    """The result of a formula that sums up the cell's own column."""


class UnprovenZero(float):
    """A formula's result of 0, in a sheet where no formula has any other."""


Cell = str | float | bool | Fault
Line = tuple[int, list[Cell]]
"""A row's number, as the editor or the spreadsheet shows it, and its cells."""

BAD_QUOTES = Fault(
    "A quotation mark in this row is not closed, or text follows the closing one.",
    "Remove it, or put the whole cell in quotation marks.",
)
CELL_ERROR = Fault("The cell shows an error, such as #REF! or #N/A.", "Mend its formula.")
NOT_COMPUTED = Fault(
    "The cell's formula has no stored result: the program that wrote the workbook computes none.",
    "Open the workbook in Excel and save it. In LibreOffice, press Ctrl+Shift+F9 before you save.",
)


@dataclass(frozen=True)
class Grid:
    """`lines` gives the rows that are not empty, anew at each call. Texts are stripped.

    A text has a `separator`; a sheet has the format of its `workbook`.
    """

    file: str
    lines: Callable[[], Iterator[Line]]
    sheet: str = ""
    separator: str = ""
    workbook: str = ""

    def place(self, row: int | None = None, column: str = "") -> str:
        parts = (
            self.sheet and f"sheet '{self.sheet}'",
            row and f"row {row}",
            column and f"column {column}",
        )
        return ", ".join(part for part in parts if part)

    def problem(
        self, cause: str, remedy: str = "", row: int | None = None, column: str = ""
    ) -> Problem:
        return Problem(cause, remedy, self.place(row, column), self.file, row)


def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def text_grids(text: str, file: Path | str) -> list[Grid]:
    """One for each separator that the text may have; the caller sees which makes sense."""
    if not text.strip():
        raise refused(file, "The file is empty.", "Save or export it again.")
    if has_more_lines(text, limits.LINES):
        raise refused(file, f"There are more lines than the limit of {limits.LINES}.", "Split it.")
    declared = _DECLARED.match(text)
    separators = (declared[1],) if declared and declared[1] in SEPARATORS else SEPARATORS
    return [
        Grid(str(file), partial(separated_lines, text, each), separator=each) for each in separators
    ]


def filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each with its number."""
    number, end = 1, 0
    for found in _FILLED_LINE.finditer(text):
        number += text.count("\n", end, found.start())
        end = found.end()
        yield number, found[0].rstrip(" ")


def has_more_lines(text: str, limit: int) -> bool:
    """Than so many filled ones. It is quick, whatever the text holds."""
    return text.count("\n") >= limit and any(islice(_FILLED_LINE.finditer(text), limit, None))


def separated_lines(text: str, separator: str) -> Iterator[Line]:
    numbers: list[int] = []

    def lines() -> Iterator[str]:
        for number, line in filled_lines(text):
            numbers.append(number)
            yield line + "\n"

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
    while True:
        numbers.clear()
        try:
            cells: list[Cell] = [cell.strip() for cell in next(reader)]
        except StopIteration:
            return
        except csv.Error:
            cells = [BAD_QUOTES]
        if any(cells):
            yield numbers[0], cells
