"""GEF-CPT: a header of `#KEY= values`, in which each column has the number of its quantity."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from nachweis.readers.grid import Cell, Grid, Line, filled_lines
from nachweis.readers.quantities import read_number
from nachweis.readers.soundings.record import HUGE, Heading, Record, Wanted, factor_of, one_test
from nachweis.readers.text_file import refused

_ENTRY = re.compile(r"\s*#\s*(\w+)\s*=?(.*)")
_PADDED_END = re.compile(r"\s*#\s*EOH\s*?=? ?([,;\t])\1*", re.IGNORECASE)
_LISTING = re.compile(r"\s*#(?!.*SEPARATOR)", re.IGNORECASE)
# Such a value is taken for a void wherever it stands.
_HUGE = re.compile(HUGE, re.IGNORECASE)
_CORRECTED_DEPTH, _LENGTH, _CONE_RESISTANCE, _PREDRILLED = 11, 1, 2, 13
_ROLES = {_CORRECTED_DEPTH: ("depth", 0), _LENGTH: ("depth", 1), _CONE_RESISTANCE: ("q_c", 0)}


def is_gef(text: str) -> bool:
    return bool(re.search(r'^[ \t]*"?#[ \t]*(GEFID|COLUMNINFO)\b', text[:5000], re.I | re.M))


class _Header:
    def __init__(self, lines: list[tuple[int, str]], file: str) -> None:
        self._file = file
        self._entries: dict[str, list[tuple[int, str]]] = defaultdict(list)
        for count, (number, line) in enumerate(lines, 1):
            if found := _ENTRY.fullmatch(line):
                if found[1].upper() == "EOH":
                    self.length = count
                    return
                self._entries[found[1].upper()].append((number, found[2].strip()))
        raise refused(file, "The GEF header has no end (#EOH).", "Get the whole file again.")

    def text(self, key: str) -> str:
        return self._entries[key][0][1] if self._entries[key] else ""

    def fields(self, key: str, least: int) -> Iterator[tuple[int, list[str]]]:
        for line, text in self._entries[key]:
            if len(fields := [each.strip() for each in text.rstrip(", ").split(",")]) < least:
                raise refused(self._file, f"#{key} has too few values.", "Mend the line.", line)
            yield line, fields

    def number(self, text: str, line: int) -> float:
        try:
            return read_number(text)
        except ValueError as error:
            raise refused(self._file, str(error), "", line) from None


def gef_record(text: str, file: str, wanted: Wanted) -> Record:
    lines = _as_before_a_spreadsheet(list(filled_lines(text)))
    header = _Header(lines, file)
    if re.search(r"GEF.?BORE", header.text("REPORTCODE") + header.text("PROCEDURECODE"), re.I):
        raise refused(file, "This GEF file holds a borehole.", "Give a cone penetration test.")
    headings = [
        Heading(
            int(header.number(fields[0], line)) - 1,
            ", ".join(fields[2:-1]),
            fields[1],
            *_ROLES.get(int(header.number(fields[-1], line)), ("", 0)),
        )
        for line, fields in header.fields("COLUMNINFO", 4)
    ]
    if not headings or min(each.index for each in headings) < 0:
        raise refused(file, "The GEF header has no usable #COLUMNINFO.", "Get the file again.")
    voids = {
        int(header.number(fields[0], line)) - 1: header.number(fields[1], line)
        for line, fields in header.fields("COLUMNVOID", 2)
        if not _HUGE.fullmatch(fields[1])
    }
    rows = list(_rows(lines, header, max(each.index for each in headings) + 1, file))
    announced = header.text("LASTSCAN")
    notes = []
    if re.fullmatch("[0-9]{1,9}", announced) and int(announced) != len(rows):
        notes.append(f"The header announces {announced} rows, but the file has {len(rows)}.")
    test = one_test([header.text("TESTID")], wanted.test, file)
    grid = Grid(file, lambda: iter(rows))
    return Record(grid, "GEF", headings, rows, test, _predrilled(header), voids, notes)


def _as_before_a_spreadsheet(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Excel quotes a line that holds its separator, and pads every line to the widest. It may
    have opened the file at its commas, and saved it with semicolons."""
    lines = [(number, line.replace('"', "")) for number, line in lines]
    padding = next((found for _, line in lines if (found := _PADDED_END.fullmatch(line))), None)
    if not padding:
        return lines
    mark = padding[1]
    lines = [(number, line.rstrip(f"{mark} ")) for number, line in lines]
    return [
        (number, line.replace(mark, ",") if _LISTING.match(line) else line)
        for number, line in lines
    ]


def _predrilled(header: _Header) -> float:
    for line, fields in header.fields("MEASUREMENTVAR", 1):
        if fields[0] == str(_PREDRILLED) and fields[1:] and fields[1] not in ("", "-"):
            # Not "1,50" with a decimal comma, which the commas between the fields have split.
            value = ".".join(fields[1:3]) if "".join(fields[2:3]).isdigit() else fields[1]
            factor = next(filter(None, (factor_of(each, "depth") for each in fields[2:4])), 1.0)
            depth = round(abs(header.number(value, line)) * factor, 9)
            return depth if depth < 999 else 0.0
    return 0.0


def _rows(lines: list[tuple[int, str]], header: _Header, width: int, file: str) -> Iterator[Line]:
    between_cells = header.text("COLUMNSEPARATOR")
    for number, row in _records(lines[header.length :], header.text("RECORDSEPARATOR")):
        if re.match(r"\s*#\s*GEFID", row, re.IGNORECASE):
            cause = "A second GEF file starts here."
            raise refused(file, cause, "Give each sounding its own file.", number)
        usual = [";", None, ","] if "." in row else [";", None]
        separators = [between_cells] if between_cells and between_cells in row else usual
        splits = [row.split(each) for each in separators]
        cells: list[Cell] = [
            cell.strip()
            for cell in next((s for s in splits if len(s) >= width), max(splits, key=len))
        ]
        if len(cells) < width:
            cause = f"The row has {len(cells)} values, but the header names {width} columns."
            raise refused(file, cause, "Mend the row, or get the whole file again.", number)
        yield number, cells


def _records(lines: list[tuple[int, str]], separator: str) -> Iterator[tuple[int, str]]:
    for number, line in lines:
        if line.strip(" =").upper() != "#EOF":
            rows = line.split(separator or "!")
            yield from ((number, row) for row in rows if row.strip(",;\t "))
