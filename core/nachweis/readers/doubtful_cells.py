"""Warns of cells in a table that can be read, but may not hold what was meant."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from nachweis.language.errors import InputError
from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.readers.cells import number_and_unit
from nachweis.readers.grid import UnprovenZero
from nachweis.readers.levels import datum_of
from nachweis.readers.table import Column, DataRow, DataTable

_ROWS_NAMED = 10
_FEW = 0.25
_EMPTY = Text(
    "{file}: column {column} is empty in row {rows}, and filled in the others.",
    "{file}: Spalte {column} ist in Zeile {rows} leer, sonst gefüllt.",
)
_ZERO = Text(
    "{file}: the formula in column {column}, row {rows} holds 0, as all formulas of the sheet do. If they were never computed, recalculate the workbook and save it.",
    "{file}: Die Formel in Spalte {column}, Zeile {rows} ergibt 0, wie alle Formeln des Blatts. Falls sie nie berechnet wurden: Arbeitsmappe neu berechnen und speichern.",
)
_SUMS = Text(
    "{file}: the figures in row {row} are the sums of the rows above. It counts as an entry; delete it if it holds totals.",
    "{file}: Die Zahlen in Zeile {row} sind die Summen der Zeilen darüber. Sie zählt als Eintrag; löschen, falls sie eine Summenzeile ist.",
)


def doubtful_cells(table: DataTable, file: str, empty_means: Text | None) -> Iterator[Text]:
    """`empty_means` says what an empty cell stands for; None if the table holds no loads."""
    zeros: dict[Column, list[int]] = defaultdict(list)
    empty: dict[Column, list[int]] = defaultdict(list)
    units = {column: column.unit for column in table.columns}
    for row in table:
        for column in table.columns:
            if (cell := row.cell(column)) == "":
                empty[column].append(row.number)
            elif isinstance(cell, UnprovenZero):
                zeros[column].append(row.number)
            elif not units[column] and isinstance(cell, str):
                units[column] = (number_and_unit(cell) or ("", ""))[1]
    yield from (_filled_in(_ZERO, file, column, rows) for column, rows in zeros.items())
    gaps = {
        c: rows for c, rows in empty.items() if _is_of_force(units[c]) and len(rows) < len(table)
    }
    # Where many cells are empty, the loads simply act in different directions.
    is_only_gap = sum(map(len, gaps.values())) == 1
    for column, rows in gaps.items():
        if empty_means and (is_only_gap or len(rows) <= len(table) * _FEW):
            yield Text.joined([_filled_in(_EMPTY, file, column, rows), empty_means])


def typed_totals(table: DataTable, file: str) -> Iterator[Text]:
    """A last row whose figures are all the sums of those above, under a name that does not say so."""
    *above, last = table
    columns = [each for each in table.columns if each.unit]
    figures = [(_figure(last, c), [_figure(row, c) for row in above]) for c in columns]
    given = [(own, others) for own, others in figures if own]
    are_sums = all(math.isclose(own, sum(others), rel_tol=1e-6) for own, others in given)
    if are_sums and any(sum(map(bool, others)) > 1 for _, others in given):
        yield _SUMS.fill(file=file, row=str(last.number))


def _figure(row: DataRow, column: Column) -> float:
    """In the unit that it is written in; 0 if it is none."""
    with suppress(InputError, ValueError):
        return float(str(row.value(column)).partition(" ")[0])
    return 0.0


def _is_of_force(given: str) -> bool:
    return not datum_of(given) and "[force]" in unit(given).dimension


def _filled_in(text: Text, file: str, column: Column, rows: Sequence[int]) -> Text:
    numbers = [*map(str, rows[:_ROWS_NAMED]), *["..."] * (len(rows) > _ROWS_NAMED)]
    return text.fill(file=file, column=column.label, rows=", ".join(numbers))
