"""Soundings, exports and checklists."""

from __future__ import annotations

import os
from pathlib import Path

from nachweis.api.result import Result, calculation_of
from nachweis.readers.soundings import reading
from nachweis.readers.soundings.record import Wanted
from nachweis.readers.soundings.sounding import Sounding as Sounding


def read_sounding(
    file: str | os.PathLike[str],
    *,
    depth: str | None = None,
    q_c: str | None = None,
    test: str | None = None,
    sheet: str | None = None,
) -> Sounding:
    """From GEF, BRO-XML, AGS4, SGF, or columns in a text file or a workbook.

    `depth` and `q_c` name a column by heading, number or letter, perhaps with a unit: "3 [MPa]".
    `test` and `sheet` choose among several soundings in one file.
    """
    return reading.read_sounding(Path(file), Wanted(depth, q_c, test, sheet))


def export(
    result: Result, file: str | os.PathLike[str], *, table: str | None = None, language: str = "en"
) -> None:
    """As a workbook (.xlsx), or as CSV with the separator and decimal mark of the language.

    `table` is checks, values, curves, warnings, project or limit_states. Without it, a workbook
    has them all and a CSV file the checks.
    """
    from nachweis.reports.export import write_export

    write_export(calculation_of(result), Path(file), language, table)


def write_checklist(
    result: Result, file: str | os.PathLike[str], *, language: str = "en"
) -> tuple[int, int]:
    """The tables and rules that a result rests on, as a workbook that a rule file can name.

    Returns how many there are, and how many of them are checked already.
    """
    from nachweis.reports import checklist

    return checklist.write_checklist(calculation_of(result), Path(file), language)
