"""Sizing, sensitivity and batches."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

from nachweis.api.project import File, Project, as_written, structure_of
from nachweis.api.result import Result, calculation_of
from nachweis.language.errors import InputError, Problem
from nachweis.language.units import as_pint
from nachweis.reports.files import write_whole
from nachweis.reports.json_result import dumped
from nachweis.reports.studies import sizing_svg, sizing_text, unmoved, unsettled
from nachweis.studies.batch import BatchRow, batch_rows
from nachweis.studies.sensitivity import Influence, influences
from nachweis.studies.sizing import Search, candidates


class Sizing:
    """What `size` found. `print` shows it with the governing check."""

    def __init__(self, search: Search, *, largest: bool) -> None:
        self._search, self._largest = search, largest

    @property
    def value(self) -> Any:
        """A pint quantity, or None if no value passes."""
        found = self._search.found
        return as_pint(found.figure.value, found.figure.unit.fixed) if found else None

    @property
    def governing(self) -> str:
        """The id of the chosen check that is worst in `result`."""
        return self._search.best.check

    @property
    def result(self) -> Result:
        """At the value that was found, or else at the one that comes nearest."""
        return Result(self._search.calculation)

    def to_dict(self) -> dict[str, Any]:
        search, data = self._search, self.result.to_dict()
        data["warnings"] += [{"message": each} for each in unsettled(search) + unmoved(search)]
        figure = search.best.figure
        sized = {
            "path": search.path,
            "value": figure.value if search.found else None,
            "unit": figure.unit.fixed,
        }
        return data | {
            "sized": sized
            | {"governing": self.governing}
            | ({} if search.found else {"nearest": figure.value})
        }

    def to_json(self) -> str:
        return dumped(self.to_dict())

    def __str__(self) -> str:
        return sizing_text(self._search, largest=self._largest)


def size(
    project: Project,
    path: str,
    *,
    step: Any = None,
    min: Any = None,
    max: Any = None,
    checks: Sequence[str] = (),
    largest: bool = False,
    code: str | None = None,
) -> Sizing:
    """The smallest multiple of `step` at `path` with which the element's checks, or `checks`, pass."""
    structure = structure_of(project)
    figures = candidates(structure, path, *as_written([step, min, max]))
    names = [checks] if isinstance(checks, str) else checks
    return Sizing(
        Search(structure, code, path, figures[::-1] if largest else figures, names), largest=largest
    )


def plot_sizing(sizings: Sequence[Sizing], file: File) -> None:
    """Utilisation over the value as an SVG file, with one line for each sizing."""
    if Path(file).suffix.lower() != ".svg":
        raise InputError(
            Problem("The plot is an SVG file.", "End its name in .svg.", file=str(file))
        )
    write_whole(Path(file), sizing_svg([each._search for each in sizings]).encode())


def sensitivity(result: Result, id: str, *, share: float = 0.05) -> list[Influence]:
    """The inputs that a check or value rests on, each changed by `share`; the strongest first."""
    return influences(calculation_of(result), id, share)[1]


def batch(
    project: Project,
    variants: Iterable[tuple[str, Mapping[str, Any]]] | Mapping[str, Mapping[str, Any]] | File,
    *,
    code: str | None = None,
    executor: Executor | None = None,
) -> Iterator[BatchRow]:
    """One row for each variant, in order: a name with its values by path, or a row of a table file.

    A bad variant gives a row with the status `error`. Without an executor all runs in this process.
    """
    from nachweis.studies.batch_table import BatchTable

    structure = structure_of(project)
    structure.rulebook(code)
    if isinstance(variants, str | os.PathLike):
        return batch_rows(
            structure, code, BatchTable(Path(variants), structure).variants(), executor
        )
    pairs = variants.items() if isinstance(variants, Mapping) else variants
    return batch_rows(
        structure, code, ((name, as_written(values)) for name, values in pairs), executor
    )
