"""The Swedish and Norwegian SGF format: a header and rows of `KEY=value`, block by block."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from nachweis.readers.grid import Grid, Line, filled_lines
from nachweis.readers.quantities import read_number
from nachweis.readers.soundings.record import Heading, Record, Wanted, one_test
from nachweis.readers.text_file import refused

# A value may hold a comma, even a decimal one: only a key ends it.
_PAIR = re.compile(
    r"(?:^|[,;\t])\s*([A-Za-z]\w*)\s*=\s*(.*?)\s*(?=[,;\t]\s*(?:[A-Za-z]\w*\s*=|%)|$)"
)
_CONE_PENETRATION = re.compile(r"0?7|107[AB]?", re.IGNORECASE)
_HEADINGS = (Heading(0, "D", "m", "depth"), Heading(1, "QC", "MPa", "q_c"))


@dataclass
class _Method:
    header: dict[str, str] = field(default_factory=dict)
    rows: list[Line] = field(default_factory=list)


def is_sgf(text: str) -> bool:
    return bool(re.match(r'\s*"?\$"?[,;\t ]*\n\s*"?[A-Za-z]{1,3}\d? ?=', text))


def sgf_record(text: str, file: str, wanted: Wanted) -> Record:
    methods = [each for each in _methods(text, file) if each.rows]
    cones = [each for each in methods if _CONE_PENETRATION.fullmatch(each.header.get("HM", ""))]
    if not cones:
        found = ", ".join(dict.fromkeys(f"HM={each.header.get('HM', '')}" for each in methods))
        cause = f"The SGF file holds no cone penetration test, but {found or 'no readings'}."
        raise refused(file, cause, "Give one with the method HM=7, 107A or 107B.")
    points = [each.header.get("HK", "") for each in cones]
    counts = Counter(points)
    names = [p if counts[p] == 1 else f"{p}/{at}".lstrip("/") for at, p in enumerate(points, 1)]
    cone = cones[names.index(test := one_test(names, wanted.test, file))]
    try:
        predrilled = abs(read_number(cone.header.get("HO") or "0"))
    except ValueError as error:
        raise refused(file, f"The pre-drilled depth HO: {error}") from None
    grid = Grid(file, lambda: iter(cone.rows))
    return Record(grid, "SGF", _HEADINGS, cone.rows, test, predrilled)


def _methods(text: str, file: str) -> Iterator[_Method]:
    """`$` starts an investigation, `£` or `€` a method within it, and `#` the readings."""
    method, is_in_readings = _Method(), False
    for number, line in filled_lines(text):
        # A spreadsheet quotes a row, and pads it to the widest.
        line = line.replace('"', "").strip(",;\t ")
        if line in ("$", "£", "€", "¤", "#$"):
            if is_in_readings:
                yield method
                point = {"HK": method.header.get("HK", "")}
                method, is_in_readings = _Method({} if "$" in line else point), False
        elif line == "#":
            is_in_readings = True
        elif not is_in_readings:
            method.header |= _pairs(line)
        elif "HM" in (pairs := _pairs(line)):
            raise refused(file, "A header stands among the readings.", "Put $ above it.", number)
        elif line:
            method.rows.append((number, [pairs.get("D", ""), pairs.get("QC", pairs.get("Q", ""))]))
    yield method


def _pairs(line: str) -> dict[str, str]:
    """Of a key that stands twice, as in a remark, the first value."""
    return {key.upper(): value for key, value in reversed(_PAIR.findall(line[:2000]))}
