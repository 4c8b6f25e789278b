"""The workbook in which an office ticks off what it has checked against the printed text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path

from nachweis.audit.catalogue import Entry
from nachweis.audit.reliance import relied_on
from nachweis.language.errors import InputError, Problem
from nachweis.language.table import Table
from nachweis.language.text import Text
from nachweis.reports import spreadsheet
from nachweis.reports.export import word
from nachweis.results.calculation import Calculation
from nachweis.rule_files.checklist import HEADINGS, SHEET

_CELLS = Text("Cells", "Tabellenwerte")
_SEE_CELLS = Text("See the sheet Cells.", "Siehe Blatt Tabellenwerte.")
_CONTENT, _WHEN = Text("content", "Inhalt"), Text("condition", "Bedingung")
_AT = Text("at", "bei")


def write_checklist(calculation: Calculation, path: Path, language: str) -> tuple[int, int]:
    """Returns how many rows there are, and how many of them are checked already."""
    if spreadsheet.table_format(path, language) != "xlsx":
        raise InputError(Problem("A checklist is a workbook.", "End it in .xlsx.", file=str(path)))
    if path.exists():
        cause = "This file exists, and what is ticked off in it would be lost."
        raise InputError(Problem(cause, "Choose another name.", file=str(path)))
    entries = sorted(relied_on(calculation), key=lambda entry: str(entry.source))
    about = (word("source"), word("title"), _CONTENT, _WHEN, word("standing"))
    headings = [*list(HEADINGS.values())[:2], *about, *list(HEADINGS.values())[2:]]
    of_cells = [word("source"), word("title"), _AT, word("value"), word("unit")]
    tables = [entry.table for entry in entries if entry.table and entry.table.keys]
    sheets = [
        (SHEET, headings, [_row(entry, language) for entry in entries]),
        (_CELLS, of_cells, [row for table in tables for row in _cells(table, language)]),
    ]
    spreadsheet.write_table(
        path,
        *(
            spreadsheet.Sheet(name.render(language), [e.render(language) for e in head], rows)
            for name, head, rows in sheets
        ),
        language=language,
    )
    return len(entries), sum(entry.source.standing == "checked" for entry in entries)


def _row(entry: Entry, language: str) -> Sequence[spreadsheet.Entry]:
    source, rule, table = entry.source, entry.rule, entry.table
    content = rule.procedure.method.render(language) if rule and rule.procedure else entry.formula
    if table:
        figure = "" if table.keys else f"{table.cells.item():.10g} {table.unit}".strip()
        content = figure or _SEE_CELLS.render(language)
    return [
        source.checked_by,
        source.checked_on,
        source.citation(language),
        entry.title.render(language),
        content if table else f"{entry.name} = {content}",
        str(rule.when) if rule else "",
        word(source.standing).render(language),
        entry.plugin.name,
        table.name if table else "",
        "" if table else entry.name,
        entry.fingerprint,
    ]


def _cells(table: Table, language: str) -> Iterator[Sequence[spreadsheet.Entry]]:
    about = table.source.citation(language), table.title.render(language)
    for index in product(*(range(len(key.at)) for key in table.keys)):
        keys = zip(table.keys, index, strict=True)
        at = "; ".join(f"{key.name} = {key.at[i]} {key.unit}".strip() for key, i in keys)
        yield [*about, at, float(table.cells[index]), table.unit]
