"""AGS4: quoted rows in groups. SCPT holds the readings by location and push; from 4.2 on, CPTT."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from nachweis.readers.grid import BAD_QUOTES, Grid, Line, separated_lines
from nachweis.readers.quantities import read_number
from nachweis.readers.soundings.record import Heading, Record, Wanted, factor_of, one_test
from nachweis.readers.text_file import folded, refused

_GROUP = re.compile(r'^[ \t]*"?GROUP"?[ \t]*([,;\t])[ \t]*"?(\w+)', re.MULTILINE | re.IGNORECASE)
_ROLES = {
    "SCPT_DPTH": ("depth", 0),
    "CPTT_DPTH": ("depth", 0),
    "CPTT_PLEN": ("depth", 1),
    "SCPT_RES": ("q_c", 0),
    "CPTT_QC": ("q_c", 0),
}
# The group of the readings, and the one that describes their tests.
_TESTS_OF = {"CPTT": "CPTG", "SCPT": "SCPG"}
_NO_CONE = re.compile(r"ball|t[- ]?bar", re.IGNORECASE)


@dataclass
class _Group:
    name: str
    line: int
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[Line] = field(default_factory=list)

    def unit(self, heading: str) -> str:
        return dict(zip(self.headings, self.units, strict=False)).get(heading, "")

    def text(self, row: Line, heading: str) -> str:
        return str(row[1][self.headings.index(heading)]) if heading in self.headings else ""

    def location_and_push(self, row: Line) -> tuple[str, str]:
        return self.text(row, "LOCA_ID"), self.text(row, "SCPG_TESN") or self.text(row, "CPTG_TESN")


def is_ags(text: str) -> bool:
    start = text[:5000]
    return bool(_GROUP.search(start) and "HEADING" in start.upper()) or '"**PROJ"' in start


def ags_record(text: str, file: str, wanted: Wanted) -> Record:
    """The pushes of a location make one sounding, unless `test` is `LOCATION/PUSH`."""
    groups = list(_groups(text, file))
    if not any(group.name in _TESTS_OF for group in groups):
        cause = "The AGS file has no group SCPT or CPTT, which holds the readings."
        raise refused(file, cause, "Ask for the cone penetration tests in AGS4; AGS3 is not read.")
    readings = [(g, row, g.location_and_push(row)) for g in groups if g.name in _TESTS_OF for row in g.rows]  # fmt: skip
    single = ["/".join(key) for _, _, key in readings]
    is_single = wanted.test is not None and folded(wanted.test) in map(folded, set(single))
    tests = single if is_single else [location for _, _, (location, _) in readings]
    test = one_test(tests, wanted.test, file)
    own = [reading for reading, each in zip(readings, tests, strict=True) if each == test]
    if not own:
        raise refused(file, "The AGS file has no rows of readings.", "Get the whole file again.")
    _refuse_unlike([group for group, _, _ in own], test, file)
    group, rows = own[0][0], [row for _, row, _ in own]
    pushes = dict.fromkeys(key for _, _, key in own)
    names = ", ".join(push for _, push in pushes)
    notes = [f"It is made of {len(pushes)} pushes: {names}."] if len(pushes) > 1 else []
    described = [
        (each, row)
        for each in groups
        if each.name == _TESTS_OF[group.name]
        for row in each.rows
        if each.location_and_push(row) in pushes
    ]
    _refuse_other_probes(described, file)
    headings = [
        Heading(at, name, group.unit(name), *_ROLES.get(name, ("", 0)))
        for at, name in enumerate(group.headings)
    ]
    predrilled = min((_predrilled(*each, file) for each in described), default=0.0)
    grid = Grid(file, lambda: iter(rows))
    return Record(grid, "AGS4", headings, rows, test, predrilled, notes=notes)


def _refuse_unlike(groups: list[_Group], test: str, file: str) -> None:
    """A group may stand twice, as in files that were joined."""
    for one, other in pairwise(groups):
        if one is not other and (one.headings, one.units) != (other.headings, other.units):
            cause = f"The readings of '{test}' stand in the group {one.name} of line {one.line} too, with other headings or units."
            raise refused(file, cause, "Delete one of the two groups.", other.line)


def _refuse_other_probes(described: list[tuple[_Group, Line]], file: str) -> None:
    for group, row in described:
        if _NO_CONE.search(kind := group.text(row, f"{group.name}_TYPE")):
            cause = f"This test is of the type '{kind}', and measures no cone resistance."
            raise refused(file, cause, "Choose a cone penetration test.", row[0])


def _predrilled(group: _Group, row: Line, file: str) -> float:
    try:
        depth = read_number(group.text(row, "CPTG_PED") or "0")
    except ValueError as error:
        raise refused(file, f"CPTG_PED: {error}", "", row[0]) from None
    return round(depth * (factor_of(group.unit("CPTG_PED"), "depth") or 1.0), 9)


def _groups(text: str, file: str) -> Iterator[_Group]:
    """Those of cone penetration tests."""
    for start, end in pairwise([*_GROUP.finditer(text), None]):
        if start and (name := start[2].upper()) in (*_TESTS_OF, *_TESTS_OF.values()):
            group = _Group(name, text.count("\n", 0, start.start()) + 1)
            _fill(group, text[start.start() : end and end.start()], start[1], file)
            yield group


def _fill(group: _Group, text: str, separator: str, file: str) -> None:
    for number, cells in separated_lines(text, separator):
        line, width = group.line + number - 1, len(group.headings)
        if cells[0] is BAD_QUOTES:
            raise refused(file, BAD_QUOTES.cause, BAD_QUOTES.remedy, line)
        # A spreadsheet pads every row to the widest group.
        while cells[-1] == "" and len(cells) > width + 1:
            cells.pop()
        kind, *values = map(str, cells)
        if kind.upper() in ("HEADING", "UNIT") and group.rows:
            cause = f"A row {kind} stands among the data of the group {group.name}."
            raise refused(file, cause, "Start a new GROUP above it.", line)
        if kind.upper() == "HEADING":
            group.headings = [value.upper() for value in values]
        elif kind.upper() == "UNIT":
            group.units = values
        elif kind.upper() == "DATA":
            if len(values) != width:
                cause = f"The row has {len(values)} values for {width} headings."
                raise refused(file, cause, "Mend it, or get the file again.", line)
            group.rows.append((line, cells[1:]))
