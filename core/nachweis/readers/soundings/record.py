"""What every format comes down to: labelled columns of cells, and the choice among them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from nachweis.language.errors import InputError
from nachweis.language.text import suggestion
from nachweis.language.units import unit
from nachweis.readers import limits
from nachweis.readers.grid import Grid, Line, column_letters
from nachweis.readers.table import split_heading
from nachweis.readers.text_file import folded, refused

# In m and kPa. Older rigs and those abroad use them.
_OTHER_UNITS = {
    "m": dict.fromkeys(("meter", "meters", "metre", "metres", "mbgl", "mbsf", "mbsb", "m/tn"), 1.0)
    | {"ft": 0.3048, "feet": 0.3048},
    "MPa": dict.fromkeys(("kg/cm2", "kgf/cm2", "kp/cm2"), 98.0665)
    | dict.fromkeys(("tsf", "ton/ft2", "tons/ft2"), 95.7605)
    | {"dan/cm2": 100.0, "bars": 100.0, "mn/qm": 1000.0, "kn/qm": 1.0, "ksf": 47.88026, "psi": 6.894757},
}  # fmt: skip
HUGE = r"[+-]?\d(?:[.,]\d+)?e\+?0?[3-9]\d"
_USUAL_UNIT = {"depth": "m", "q_c": "MPa"}


@dataclass(frozen=True)
class Wanted:
    """What the user says of a file: the columns by heading, letter or number, and which test."""

    depth: str | None = None
    q_c: str | None = None
    test: str | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Heading:
    """`role` is "depth", "q_c" or empty. Of several with one role, the lowest `rank` is meant.

    `other_unit` is a second one that the file states for the column.
    """

    index: int
    name: str
    unit: str = ""
    role: str = ""
    rank: int = 0
    other_unit: str = ""

    def __str__(self) -> str:
        words = f"{self.name} [{self.unit}]" if self.unit else self.name
        return f"column {self.index + 1}, {words.strip()}".rstrip(", ")


@dataclass(frozen=True)
class Record:
    """One test. `voids` are the values that the file declares void, by column."""

    grid: Grid
    format: str
    headings: Sequence[Heading]
    rows: Sequence[Line]
    test: str = ""
    predrilled: float = 0.0
    voids: Mapping[int, float] = field(default_factory=dict)
    notes: Sequence[str] = ()


def factor_of(given: str, role: str) -> float | None:
    """To m or kPa; None if it is no such unit. Words after it, as in "m below ground", are let be."""
    usual = _USUAL_UNIT[role]
    whole = unicodedata.normalize("NFKC", given).strip("[]() ")
    for text in (whole, re.split(r"[\s(,+-]", whole)[0]):
        if (factor := _OTHER_UNITS[usual].get(text.lower())) is not None:
            return factor
        # No cone measures in millipascals: here it is a slip of the shift key.
        text = re.sub("^m(Pa|N)", r"M\1", text)
        try:
            if unit(text).dimension == unit(usual).dimension:
                return unit(text).factor
        except ValueError:
            continue
    return None


def candidates(headings: Sequence[Heading], role: str, wanted: str | None) -> list[Heading]:
    """The columns that may be meant, the best first."""
    if wanted is None:
        return sorted((each for each in headings if each.role == role), key=lambda each: each.rank)
    name, given = split_heading(wanted)
    named = [each for each in headings if folded(name) == folded(each.name)] or [
        each
        for each in headings
        if name.upper() in (str(each.index + 1), column_letters(each.index))
    ]
    with_unit = (replace(each, unit=given, other_unit="") if given else each for each in named)
    return [replace(each, role=role, rank=0) for each in with_unit]


def chosen(record: Record, role: str, wanted: str | None) -> list[Heading]:
    """The column to read, then those that may stand in for it. Raises if that is unclear."""
    found = candidates(record.headings, role, wanted)
    if not found:
        cause = (
            f"There is no column '{wanted}'."
            if wanted
            else f"It is unclear which column holds {role}."
        )
        raise unclear(record, role, cause)
    if rival := next((each for each in found[1:] if _are_rivals(found[0], each)), None):
        raise unclear(record, role, f"Both {found[0]} and {rival} could hold {role}.")
    if factor_of(found[0].unit, role) is None:
        fault = "has no unit for" if found[0].unit else "does not state the unit of"
        raise unclear(record, role, f"The heading of {found[0]} {fault} {role}.", found[0])
    if found[0].other_unit:
        cause = f"The file gives {found[0]} a second unit, {found[0].other_unit}."
        raise unclear(record, role, cause, found[0])
    return [each for each in found if factor_of(each.unit, role) and not each.other_unit]


def _are_rivals(one: Heading, other: Heading) -> bool:
    """Not if they are one quantity in two units, as `Depth (m)` and `Depth (ft)`."""
    factors = {factor_of(each.unit, each.role) for each in (one, other)} - {None}
    return one.rank == other.rank and not (one.name == other.name and len(factors) == 2)


def unclear(record: Record, role: str, cause: str, column: Heading | None = None) -> InputError:
    listed = "; ".join(
        str(each).removeprefix("column ") for each in record.headings[:30] if each.name
    )
    example = f'"{column.index + 1 if column else 1 + (role == "q_c")} [{_USUAL_UNIT[role]}]"'
    remedy = f"Name it by heading or number, with its unit: --{role.replace('_', '-')} {example}, or {role} = {example} in the ground's sounding."
    problem = record.grid.problem(
        cause, remedy + (f" The columns are: {listed}." if listed else "")
    )
    return InputError(problem)


def too_many_readings(file: str) -> InputError:
    cause = f"There are more readings than the limit of {limits.READINGS}."
    return refused(file, cause, "Give each sounding its own file, or thin it out.")


def one_test(names: Iterable[str], wanted: str | None, file: str) -> str:
    """The test that is meant, of those that a file holds."""
    known = list(dict.fromkeys(names))
    if wanted is None and len(known) > 1:
        listed = ", ".join(known[:20]) + (", ..." if len(known) > 20 else "")
        remedy = (
            f'Choose one: --test "{known[0]}", or test = "{known[0]}" in the ground\'s sounding.'
        )
        raise refused(file, f"The file holds {len(known)} soundings: {listed}.", remedy)
    found = [name for name in known if wanted is None or folded(name) == folded(wanted)]
    if wanted is not None and not found:
        remedy = suggestion(wanted, filter(None, known), 40) or "Leave out the test."
        raise refused(file, f"The file has no sounding '{wanted}'.", remedy)
    return found[0] if found else ""
