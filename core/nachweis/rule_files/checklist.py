"""Reads the workbook in which an office has ticked off what it checked against the printed text."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from nachweis.language.errors import InputError, Problem
from nachweis.language.text import Text
from nachweis.readers.grid import Fault
from nachweis.readers.table import Column, DataRow, read_table
from nachweis.readers.text_file import folded

HEADINGS = {
    "by": Text("checked by", "geprüft von"),
    "on": Text("checked on", "geprüft am"),
    "plugin": Text("plugin", "Plugin"),
    "table": Text("table", "Tabelle"),
    "rule": Text("rule", "Regel"),
    "fingerprint": Text("fingerprint", "Fingerabdruck"),
}
SHEET = Text("Checklist", "Prüfliste")
_KEY_OF = {folded(word): key for key, text in HEADINGS.items() for word in (text.en, text.de)}


@dataclass(frozen=True)
class Record:
    """That someone has held one table or rule against the printed text."""

    plugin: str
    kind: Literal["table", "rule"]
    name: str
    fingerprint: str
    by: str
    on: str


def past_date(written: object) -> str:
    """From 2026-03-31 or 31.03.2026. Raises ValueError."""
    text = str(written).strip().removesuffix(" 00:00:00")
    if german := re.fullmatch(r"(\d{1,2})\. ?(\d{1,2})\. ?(\d{4})", text):
        text = f"{german[3]}-{german[2]:0>2}-{german[1]:0>2}"
    try:
        date = datetime.date.fromisoformat(text)
    except ValueError:
        raise ValueError("This must be a date, like 2026-03-31.") from None
    if date > datetime.date.today():
        raise ValueError(f"{date} is in the future. Give the day on which it was checked.")
    return date.isoformat()


def read_checklist(path: Path) -> list[Record]:
    """The rows that are ticked off. Raises InputError with every row that is only half so."""
    table = read_table(path, lambda name: folded(name) in _KEY_OF)
    columns = {_KEY_OF[name]: each for each in table.columns if (name := folded(each.name)) in _KEY_OF}  # fmt: skip
    if lacking := [str(text) for key, text in HEADINGS.items() if key not in columns]:
        remedy = "Write a new list with `nachweis checklist`, and keep its headings."
        raise InputError(table.problem(f"The column '{lacking[0]}' is missing.", remedy))
    records, problems = list[Record](), list[Problem]()
    for row in table:
        try:
            records += _record(row, columns)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return records


def _record(row: DataRow, columns: dict[str, Column]) -> Iterator[Record]:
    cell = row.cells[columns["on"].index] if columns["on"].index < len(row.cells) else ""
    on = cell.date if isinstance(cell, Fault) and cell.date else row.text(columns["on"])
    text = {key: row.text(column) for key, column in columns.items() if key != "on"}
    if not text["by"] and not on:
        return
    if not text["by"]:
        remedy = "Fill in who checked it, or clear the date."
        raise InputError(row.problem("This row has a date, but no name.", remedy, columns["by"]))
    try:
        on = past_date(on)
    except ValueError as error:
        raise InputError(row.problem(str(error), "", columns["on"])) from None
    kind: Literal["table", "rule"] = "table" if text["table"] else "rule"
    yield Record(text["plugin"], kind, text[kind], text["fingerprint"], text["by"], on)
