"""Loading, changing and checking a project."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pint

from nachweis.api.comparison import Comparison
from nachweis.api.result import Result
from nachweis.language.errors import InputError, Problem
from nachweis.project.structure import Structure, loaded
from nachweis.readers.toml_file import TomlFile, read_toml
from nachweis.results.calculation import Calculation

File = str | os.PathLike[str]


class Project:
    """A validated project, made by `load`. It never changes: `with_values` gives a new one."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure

    @property
    def title(self) -> str:
        return self._structure.head.title

    @property
    def code(self) -> str:
        return self._structure.head.code

    def with_values(self, values: Mapping[str, Any]) -> Project:
        """With other values at some paths: `{"elements.axis30.pile.toe": "16 m"}`."""
        return Project(self._structure.with_values(as_written(values)))

    def check(self, code: str | None = None) -> Result:
        """Under this code, or else the project's own."""
        return Result(Calculation(self._structure, self._structure.rulebook(code)))

    def compare(self, *codes: str) -> Comparison:
        """A single code is compared with the project's own."""
        distinct = list(dict.fromkeys(codes if len(codes) > 1 else (self.code, *codes)))
        if len(distinct) < 2:
            raise InputError(
                Problem(
                    "A comparison needs two different codes.",
                    "Name another with --code; `nachweis codes` lists them.",
                )
            )
        return Comparison([self.check(code) for code in distinct])

    def __repr__(self) -> str:
        return f"<Project {self.title!r}: {', '.join(self._structure.elements)}>"


def load(
    project: File | Mapping[str, Any],
    *,
    values: Mapping[str, Any] | None = None,
    plugins: Sequence[File] = (),
) -> Project:
    """From a project file, or from the data that one would hold.

    `values` are set before it is validated. `plugins` are rule files or installed plugins, beside
    those that it names. Raises InputError with every problem that was found.
    """
    file = (
        TomlFile(as_written(project)) if isinstance(project, Mapping) else read_toml(Path(project))
    )
    return Project(loaded(file, as_written(values or {}), [os.fspath(each) for each in plugins]))


def structure_of(project: Project) -> Structure:
    """For the other modules of this package."""
    return project._structure


def as_written(value: Any) -> Any:
    """pint quantities become the text that a file would hold."""
    if isinstance(value, str):
        return value
    if isinstance(value, pint.Quantity):
        return f"{float(value.magnitude):.17e} {value.units:~C}".strip()
    if isinstance(value, Mapping):
        return {key: as_written(each) for key, each in value.items()}
    return [as_written(each) for each in value] if isinstance(value, list | tuple) else value
