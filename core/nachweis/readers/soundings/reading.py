"""From a file in any of the formats to its readings in m and MPa."""

from __future__ import annotations

import math
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from nachweis.language.errors import InputError
from nachweis.readers import limits
from nachweis.readers.cells import deciding, marks_of_columns, number_and_unit, number_in_column
from nachweis.readers.grid import CELL_ERROR, NOT_COMPUTED, Cell, Fault, has_more_lines
from nachweis.readers.quantities import can_be_read_twice
from nachweis.readers.soundings.ags import ags_record, is_ags
from nachweis.readers.soundings.bro import bro_record
from nachweis.readers.soundings.columns import is_number, sheet_record, text_record
from nachweis.readers.soundings.doubts import refuse_levels
from nachweis.readers.soundings.gef import gef_record, is_gef
from nachweis.readers.soundings.record import (
    HUGE,
    Heading,
    Record,
    Wanted,
    chosen,
    factor_of,
    too_many_readings,
    unclear,
)
from nachweis.readers.soundings.sgf import is_sgf, sgf_record
from nachweis.readers.soundings.sounding import Floats, Sounding
from nachweis.readers.text_file import decoded, read_bytes, refused
from nachweis.readers.totals import has_total, is_totals_label
from nachweis.readers.workbooks.reading import is_workbook, sheet_grids

_VOID_WORD = re.compile(
    r"[-\u2013\u2014*?./]*|nan|n\.?/?[abv]\.?|null|none|void|k\.?a\.?"
    # A spreadsheet's errors, and what programs print for no number.
    rf"|#n/?[abv]|#[\w/]+[!?]|[+-]?(inf|1[.,]#\w+)|{HUGE}",
    re.I,
)
_BROKEN_NUMBER = re.compile(r"(?!\d\d?\.\d\d?\.\d{2,4}\b)[+-]?\d+[.,]\d")
_NINES = re.compile(r"9{2,}(\.9+)?")
# No cone goes deeper or measures more, in m and MPa.
_LARGEST = {"depth": 500.0, "q_c": 200.0}
_OVERLAP = 0.2


def read_sounding(path: Path, wanted: Wanted, predrilled: float | None = None) -> Sounding:
    """`predrilled` takes the place of the depth that the file states."""
    record = _record(path, wanted)
    if len(record.rows) > limits.READINGS:
        raise too_many_readings(str(path))
    depth_columns, q_c_column = (
        chosen(record, "depth", wanted.depth),
        chosen(record, "q_c", wanted.q_c)[0],
    )
    if q_c_column.index == depth_columns[0].index:
        raise unclear(record, "q_c", "One column cannot hold both depth and q_c.")
    rows = _Rows(record, depth_columns, q_c_column)
    q_c = rows.values(q_c_column) / 1000
    has_q_c = ~np.isnan(q_c)
    # The corrected depth is the true one, but of no use if it has gaps.
    depths = _without_levels([(column, rows.values(column)) for column in depth_columns])
    depth_column, depth = max(depths, key=lambda each: np.count_nonzero(each[1][has_q_c] ** 2 > 0))
    is_read = has_q_c & ~np.isnan(depth)
    if not is_read.any():
        cause = f"There is no reading with both a depth ({depth_column}) and a q_c ({q_c_column})."
        raise unclear(record, "q_c", cause)
    is_guessed = not wanted.depth and bool(record.grid.separator or record.grid.sheet)
    refuse_levels(depth[is_read], record, depth_column, is_guessed=is_guessed)
    depth, notes = _downwards(depth[is_read])
    steps = np.abs(np.diff(depth))
    order = np.argsort(depth, kind="stable")
    return Sounding(
        file=str(path),
        format=record.format + (f", sheet '{record.grid.sheet}'" if record.grid.sheet else ""),
        test=record.test,
        depth_column=str(depth_column),
        q_c_column=str(q_c_column),
        depth_m=depth[order].round(9),
        q_c_MPa=q_c[is_read][order].round(9) + 0.0,
        step_m=round(float(np.median(steps[steps > 0])), 9) if steps.any() else 0.0,
        predrilled_m=record.predrilled if predrilled is None else predrilled,
        overlap_m=_overlap(depth),
        voids=int((~is_read).sum()),
        notes=(*record.notes, *rows.notes, *notes),
    )


def _record(path: Path, wanted: Wanted) -> Record:
    """The content decides the format, not the ending."""
    content, file = read_bytes(path, limits.DATA_BYTES), str(path)
    if is_workbook(content):
        return sheet_record(sheet_grids(content, path, wanted.sheet), file, wanted)
    if wanted.sheet is not None:
        raise refused(path, "Only a workbook has sheets.", "Leave out the sheet.")
    if content.startswith(b"%PDF"):
        raise refused(path, "A PDF holds no readings.", "Ask for the sounding as GEF, AGS4 or CSV.")
    text = decoded(content, path)
    if re.match(r"\s*<[?!\w]", text):
        return bro_record(content, file, wanted)
    # These hold all soundings of a site, and more.
    is_of_site = is_ags(text) or is_sgf(text)
    if has_more_lines(text, limits.LINES if is_of_site else limits.READINGS + limits.TITLE_ROWS):
        raise too_many_readings(file)
    readers = ((is_gef, gef_record), (is_ags, ags_record), (is_sgf, sgf_record))
    read = next((reader for is_its, reader in readers if is_its(text)), text_record)
    return read(text, file, wanted)


class _Rows:
    """The rows that are readings. Page headings and footers between them are passed over."""

    def __init__(self, record: Record, depths: list[Heading], q_c: Heading) -> None:
        self._record = record
        self._rows, skipped, totals = [], [], []
        for number, cells in record.rows:
            own = [_cell(cells, column) for column in depths]
            if isinstance(cells[0], Fault) and record.grid.separator:
                raise InputError(record.grid.problem(cells[0].cause, cells[0].remedy, number))
            if has_total(own) or any(map(is_totals_label, cells[:3])):
                totals += [number] * any(map(is_number, own))
            elif any(map(_is_meant_as_number, own)) or _has_lost_depth(own, _cell(cells, q_c)):
                self._rows.append((number, cells))
            elif is_number(_cell(cells, q_c)):
                skipped.append(number)
        self.notes = [
            f"{kind} are left out: {', '.join(map(str, rows[:10]))}{', ...' * (len(rows) > 10)}."
            for kind, rows in (("Rows without a depth", skipped), ("Rows of totals", totals))
            if rows
        ]
        columns = [*depths, q_c]
        own_cells = ([_cell(cells, column) for column in columns] for _, cells in self._rows)
        marks = deciding(marks_of_columns(own_cells, len(columns)))
        if not any(marks):
            first_rows = (cells for _, cells in self._rows[: limits.TITLE_ROWS])
            marks = [set[str]().union(*marks_of_columns(first_rows, limits.COLUMNS))] * len(columns)
        self._marks = dict(zip(columns, marks, strict=True))
        if not self._marks[q_c] and not _is_coarse(q_c):
            self._marks[q_c] = _marks_of_whole_numbers([str(_cell(c, q_c)) for _, c in self._rows])

    def values(self, column: Heading) -> Floats:
        """In m or kPa, with NaN for a void."""
        factor = factor_of(column.unit, column.role)
        assert factor
        raw = np.array(
            [self._number(row, _cell(cells, column), column) for row, cells in self._rows]
        )
        largest = _LARGEST[column.role] * (1000 if column.role == "q_c" else 1)
        raw[raw == self._record.voids.get(column.index, math.nan)] = math.nan
        raw[_usual_voids(raw, factor, largest, column.role)] = math.nan
        if (beyond := np.flatnonzero(np.abs(raw * factor) > largest)).size:
            cause = f"{raw[beyond[0]]:g} {column.unit} is more than any sounding has."
            remedy = "Check the unit in the heading. If the value marks a void, empty it."
            raise self._refusal(self._rows[beyond[0]][0], column, cause, remedy)
        return np.asarray(raw * factor)

    def _number(self, row: int, cell: Cell, column: Heading) -> float:
        if isinstance(cell, Fault):
            if cell is CELL_ERROR:
                return math.nan
            raise self._refusal(row, column, cell.cause, cell.remedy)
        if isinstance(cell, float):
            return cell
        if not (found := number_and_unit(text := str(cell))):
            if _VOID_WORD.fullmatch(text):
                return math.nan
            raise self._refusal(row, column, f"'{text[:40]}' is not a number.", "Mend or empty it.")
        number, given = found
        if given and factor_of(given, column.role) != factor_of(column.unit, column.role):
            raise self._refusal(
                row, column, f"'{text}' is not in the column's unit.", "Convert it."
            )
        marks = self._marks[column]
        if not marks and can_be_read_twice(number) and _is_coarse(column):
            # No reading has thousands of these.
            marks = {"," if "," in number else "."}
        try:
            return number_in_column(number, marks)
        except ValueError as error:
            raise self._refusal(row, column, str(error), "") from None

    def _refusal(self, row: int, column: Heading, cause: str, remedy: str) -> InputError:
        label = f"{column.index + 1} ({column.name})" if column.name else str(column.index + 1)
        return InputError(self._record.grid.problem(cause, remedy, row, label))


def _is_meant_as_number(cell: Cell) -> bool:
    return is_number(cell) or cell is NOT_COMPUTED or bool(_BROKEN_NUMBER.match(str(cell)))


def _has_lost_depth(depths: list[Cell], q_c: Cell) -> bool:
    """Excel makes a date of a depth like 1.5."""
    return is_number(q_c) and any(isinstance(cell, Fault) and cell.date for cell in depths)


def _marks_of_whole_numbers(cells: list[str]) -> set[str]:
    """A program that writes 900 beside 1,250 pads no decimals, so its mark groups thousands."""
    padded = {cell[-4] for cell in cells if can_be_read_twice(cell) and cell.endswith("0")}
    has_bare = any(re.fullmatch("[1-9][0-9]{1,2}", cell) for cell in cells)
    return {".", ","} - padded if padded and has_bare else set()


def _is_coarse(column: Heading) -> bool:
    """In feet or metres; in bar or MPa."""
    return (factor_of(column.unit, column.role) or 0) > (0.3 if column.role == "depth" else 90)


def _cell(cells: list[Cell], column: Heading) -> Cell:
    return cells[column.index] if column.index < len(cells) else ""


def _usual_voids(raw: Floats, factor: float, largest: float, role: str) -> NDArray[np.bool_]:
    """Nines such as -9999 or 999.99, whether the file declares them or not.

    Where they could be measured, as 9999 kPa can, it takes a run of them. A q_c far below zero,
    such as -999.25 MPa, is a void too.
    """
    voids = (raw * factor < -largest) & (role == "q_c")
    for value in np.unique(raw[np.abs(raw) >= 99]).tolist():
        if _NINES.fullmatch(f"{abs(value):.12g}") or abs(value) in (32767, 32768, 1e30):
            same = raw == value
            is_run = bool((same[2:] & same[1:-1] & same[:-2]).any()) and abs(value) >= 9999
            is_far_out = abs(value) * factor > largest or (
                role == "q_c" and (value < 0 or value * factor >= 99_000)
            )
            voids |= same & (is_far_out or is_run)
    return voids


def _without_levels(depths: list[tuple[Heading, Floats]]) -> list[tuple[Heading, Floats]]:
    """A "depth" that falls while the length rises, and does not start where that does, is a level."""

    def is_level(values: Floats, length: Floats) -> bool:
        both = np.flatnonzero(~np.isnan(values + length))
        if not both.size:
            return False
        top, end = both[np.argmin(length[both])], both[np.argmax(length[both])]
        is_falling = length[top] >= 0 and values[end] < values[top]
        return bool(is_falling and abs(values[top] + length[top]) > _OVERLAP / 2)

    def rises(values: Floats) -> bool:
        steps = np.diff(values[~np.isnan(values)])
        return bool(steps.sum() > 0 and steps.min() > -_OVERLAP)

    lengths = [values for _, values in depths if rises(values)]
    return [
        (column, values)
        for column, values in depths
        if rises(values) or not any(is_level(values, length) for length in lengths)
    ]


def _downwards(depth: Floats) -> tuple[Floats, list[str]]:
    if (depth < 0).sum() <= (depth > 0).sum():
        return depth, []
    return np.abs(depth), ["The depths are negative in the file."]


def _overlap(depth: Floats) -> tuple[float, float] | None:
    """Where the depths, in the order of the file, go over the same ground again."""
    turns = np.flatnonzero(
        np.diff(depth) * np.sign(np.median(np.diff(depth, append=depth[-1]))) < -_OVERLAP
    )
    pushes = sorted((push.min(), push.max()) for push in np.split(depth, turns + 1))
    tops, bottoms = np.array(pushes).T
    shared = np.minimum(np.maximum.accumulate(bottoms)[:-1], bottoms[1:])
    if not (is_shared := shared > tops[1:] + _OVERLAP).any():
        return None
    return float(tops[1:][is_shared].min()), float(shared[is_shared].max())
