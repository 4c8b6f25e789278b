"""The numbers of a project file, as a study varies them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from nachweis.language.errors import InputError, Problem
from nachweis.language.units import Unit, described
from nachweis.project.structure import Structure
from nachweis.readers.quantities import read_any

_UNKNOWN = re.compile(r" has no (item )?'|is unknown here\.$")


@dataclass(frozen=True)
class Setting:
    """A number in the unit that it was written in. Decimal, so that 153 steps of 0.1 are 15.3."""

    number: Decimal
    unit: Unit

    @classmethod
    def read(cls, written: object, place: str, like: Unit | None = None) -> Setting:
        try:
            value, given = read_any(written)
        except ValueError as error:
            raise InputError(Problem(str(error), path=place)) from None
        if like and given.dimension != like.dimension:
            cause = f"'{written}' is {described(given.dimension)}, but the input is {described(like.dimension)}."
            raise InputError(
                Problem(
                    cause,
                    f'Write it like "1 {like.text}".' if like.text else "Leave out the unit.",
                    place,
                )
            )
        unit = like or given
        return cls(Decimal(f"{value / unit.factor:.12g}"), unit)

    @property
    def value(self) -> float:
        """In the inner units."""
        return float(self.number * Decimal(repr(self.unit.factor)))

    @property
    def written(self) -> str | float:
        """As a project file holds it, and never in the doubtful form 1.250."""
        if not self.unit.text:
            return int(self.number) if self.number == int(self.number) else float(self.number)
        return f"{self.number.normalize():f} {self.unit.text}"

    def __str__(self) -> str:
        return str(self.written)


def path_problems(structure: Structure, path: str, probe: object) -> Iterator[Problem]:
    """What is wrong with the path itself, whatever value is set there."""
    try:
        structure.with_values({path: probe})
    except InputError as error:
        for problem in error.problems:
            if _UNKNOWN.search(problem.cause):
                yield Problem(problem.cause, problem.remedy, path)
