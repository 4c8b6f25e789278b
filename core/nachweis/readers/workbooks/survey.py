"""What calamine does not tell of a sheet: its errors, its formulas and how far it reaches."""

from __future__ import annotations

import re
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from nachweis.readers import limits
from nachweis.readers.text_file import refused

Place = tuple[int, int]
"""Row and column, each counted from 0."""

_AGGREGATE = re.compile(
    r"=?\+?(?:SUM|SUBTOTAL|AVERAGE|MIN|MAX)\((?:\d+[,;] ?)?"
    r"\[?\.?([A-Z]{1,3})(\d{1,9}):\.?\1(\d{1,9})\]?\)"
)


@dataclass
class Survey:
    """`placeholders` are the formulas that hold no result, and `blanks` those whose result is 0 or
    an empty text. `totals` sum up their own column. `merged` has a first place and its last row."""

    errors: set[Place] = field(default_factory=set)
    placeholders: set[Place] = field(default_factory=set)
    blanks: set[Place] = field(default_factory=set)
    totals: set[Place] = field(default_factory=set)
    merged: dict[Place, int] = field(default_factory=dict)
    has_results: bool = False

    def add_formula(self, place: Place, result: str | None, *, is_total: bool = False) -> None:
        if result is None:
            self.placeholders.add(place)
        elif re.fullmatch(r"(0([.,]0*)?)?", result.strip()):
            self.blanks.add(place)
        else:
            self.has_results = True
        if is_total:
            self.totals.add(place)


def sums_own_column(formula: str, place: Place) -> bool:
    """As `SUM(C2:C9)` does in C10."""
    found = _AGGREGATE.fullmatch(formula.replace("$", "").upper().removeprefix("OF:"))
    return bool(found and column_index(found[1]) == place[1] and found[2] != found[3])


def column_index(letters: str) -> int:
    """0 for A, 26 for AA."""
    index = 0
    for letter in letters.upper():
        index = 26 * index + ord(letter) - 64
    return index - 1


def refuse_if_wide(sheet: str, rows: int, columns: int, file: Path) -> None:
    """calamine lays out a sheet in memory up to its farthest cell."""
    if rows * columns > limits.CELLS:
        cause = f"The sheet '{sheet}' spans {rows} rows and {columns} columns, but the limit is {limits.CELLS} cells."
        raise refused(file, cause, "Delete the stray cells far from the table.")


def refuse_if_large(archive: zipfile.ZipFile, file: Path) -> None:
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
        cause = f"Unpacked, the workbook is larger than the limit of {limits.UNPACKED_BYTES // limits.MB} MB."
        raise refused(file, cause, "Save the table in a workbook of its own, or as CSV.")
