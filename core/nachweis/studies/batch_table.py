"""A batch's table: a column `name`, and one column for each path."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from nachweis.language.errors import InputError, Problem
from nachweis.language.text import Text, suggestion
from nachweis.project.structure import Structure
from nachweis.readers.doubtful_cells import doubtful_cells
from nachweis.readers.table import Column, DataRow, read_table
from nachweis.studies.batch import Variant
from nachweis.studies.inputs import path_problems

_AREAS = ("elements.", "grounds.", "overrides.", "editions.")
_WORDS = ("name", "code", "situation", "title")
_UNCHANGED = Text(
    "The project's own value holds there; write - if that is meant.",
    "Dort gilt der Wert des Projekts; - schreiben, wenn es so gemeint ist.",
)


def _is_heading(name: str) -> bool:
    return name.lower() in _WORDS or name.lower().startswith(_AREAS)


class BatchTable:
    """A fault in the headings refuses the whole table; one in a row spoils that row alone."""

    def __init__(self, path: Path, structure: Structure, sheet: str | None = None) -> None:
        self._table = table = read_table(path, _is_heading, sheet=sheet, required=["name"])
        self._name = next((each for each in table.columns if each.name.lower() == "name"), None)
        self._paths = [each for each in table.columns if each is not self._name]
        remedy = "Head a column with a path, like elements.axis30.pile.toe [m]."
        problems = [
            table.problem("This heading is no path.", remedy, each)
            for each in self._paths
            if not _is_heading(each.name)
        ]
        problems += [
            problem
            for each in self._paths
            if _is_heading(each.name)
            for problem in self._unknown(each, structure)
        ]
        if not self._paths:
            problems.append(table.problem("No column changes anything.", remedy))
        if not len(table):
            problems.append(
                table.problem("There is no row below the headings.", "Add one for each variant.")
            )
        if problems:
            raise InputError(*problems)

    def _unknown(self, column: Column, structure: Structure) -> Iterator[Problem]:
        """A misspelt path would otherwise spoil every row with the same message."""
        probe = f"1 {column.unit}" if column.unit else 1
        for problem in path_problems(structure, column.name, probe):
            yield self._table.problem(problem.cause, problem.remedy, column)

    def __len__(self) -> int:
        return len(self._table)

    def warnings(self) -> list[Text]:
        return list(doubtful_cells(self._table, Path(self._table.grid.file).name, _UNCHANGED))

    def variants(self) -> Iterator[Variant]:
        for row in self._table:
            try:
                yield self._name_of(row), row.values(self._paths)
            except InputError as error:
                yield self._name_of(row), error

    def values_of(self, name: str) -> Mapping[str, Any]:
        """Of the one row with this name."""
        rows = [row for row in self._table if self._name_of(row) == name]
        if len(rows) == 1:
            return rows[0].values(self._paths)
        if rows:
            raise InputError(
                rows[1].problem(
                    f"Row {rows[0].number} is called '{name}' too.", "Give each its own name."
                )
            )
        raise InputError(
            Problem(
                f"No row is called '{name}'.",
                suggestion(name, map(self._name_of, self._table)),
                "--row",
            )
        )

    def _name_of(self, row: DataRow) -> str:
        try:
            return (row.text(self._name) if self._name else "") or f"row {row.number}"
        except InputError:
            return f"row {row.number}"
