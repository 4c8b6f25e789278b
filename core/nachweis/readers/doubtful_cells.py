"""Warns of cells in a table that can be read, but may not hold what was meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.readers.cells import number_and_unit
from nachweis.readers.grid import Cell, UnprovenZero
from nachweis.readers.levels import datum_of
from nachweis.readers.table import Column, DataRow, DataTable

_ROWS_NAMED = 10
_EMPTY = Text(
    "{file}: column {column} is empty in row {rows}, and filled in the others. That counts as no load; write 0 or - if it is meant.",
    "{file}: Spalte {column} ist in Zeile {rows} leer, sonst gefüllt. Das zählt als keine Last; 0 oder - schreiben, wenn es so gemeint ist.",
)
_ZERO = Text(
    "{file}: the formula in column {column}, row {rows} holds 0, as all formulas of the sheet do. If they were never computed, recalculate the workbook and save it.",
    "{file}: Die Formel in Spalte {column}, Zeile {rows} ergibt 0, wie alle Formeln des Blatts. Falls sie nie berechnet wurden: Arbeitsmappe neu berechnen und speichern.",
)


def doubtful_cells(table: DataTable, file: str, *, is_of_loads: bool) -> Iterator[Text]:
    rows = list(table)
    for column in table.columns:
        cells = [row.cell(column) for row in rows]
        zeros = [r for r, cell in zip(rows, cells, strict=True) if isinstance(cell, UnprovenZero)]
        empty = [r for r, cell in zip(rows, cells, strict=True) if cell == ""]
        if zeros:
            yield _filled_in(_ZERO, file, column, zeros)
        # Where many cells are empty, the loads simply act in different directions.
        is_exception = 0 < len(empty) <= max(1, len(rows) // 3) and len(rows) > 1
        if is_of_loads and is_exception and _holds_forces(column, cells):
            yield _filled_in(_EMPTY, file, column, empty)


def _holds_forces(column: Column, cells: Sequence[Cell]) -> bool:
    given = column.unit or next(filter(None, (_unit_in(cell) for cell in cells)), "")
    return not datum_of(given) and "[force]" in unit(given).dimension


def _unit_in(cell: Cell) -> str:
    found = number_and_unit(cell) if isinstance(cell, str) else None
    return found[1] if found else ""


def _filled_in(text: Text, file: str, column: Column, rows: Sequence[DataRow]) -> Text:
    numbers = [str(row.number) for row in rows[:_ROWS_NAMED]] + ["..."] * (len(rows) > _ROWS_NAMED)
    return text.fill(file=file, column=column.label, rows=", ".join(numbers))
