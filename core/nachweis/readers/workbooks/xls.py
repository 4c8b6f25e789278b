"""Surveys the sheets of a workbook in Excel's binary format of 1997 to 2003."""

from __future__ import annotations

import io
import struct
from collections.abc import Callable, Iterator
from pathlib import Path

from nachweis.readers.workbooks.survey import Place, Survey, refuse_if_wide

_FORMULA, _END, _PASSWORD, _SHEET, _MERGED, _FLAG_OR_ERROR = 0x06, 0x0A, 0x2F, 0x85, 0xE5, 0x205
_START = 0x809
_VALUES = (_FORMULA, _FLAG_OR_ERROR, 0xBD, 0xFD, 0x203, 0x204, 0x27E)
_NO_NUMBER, _ERROR_RESULT, _EMPTY_RESULT = b"\xff\xff", 2, 3
# The tokens of a formula that is a range and then SUM, in its short form or as a function.
_RANGE, _SUMS = 0x05, (b"\x19\x10", b"\x22\x01\x04\x00", b"\x42\x01\x04\x00")


def xls_surveyor(content: bytes, file: Path) -> Callable[[int], Survey]:
    """Gives the survey of the sheet at a position. Raises ValueError if there is no workbook.

    calamine loads all sheets of such a file at once, so all are surveyed before it does.
    """
    import olefile

    with olefile.OleFileIO(io.BytesIO(content)) as container:
        stream = container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    surveys: list[Survey] = []
    for kind, data in _records(stream, 0):
        if kind == _PASSWORD:
            raise ValueError("The workbook is encrypted.")
        if kind == _SHEET:
            survey, rows, columns = _surveyed(stream, int.from_bytes(data[:4], "little"))
            refuse_if_wide(str(len(surveys) + 1), rows, columns, file)
            surveys.append(survey)
    return surveys.__getitem__


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of one sheet, or of the workbook's own part. A chart within a sheet nests."""
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _START) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _surveyed(stream: bytes, start: int) -> tuple[Survey, int, int]:
    survey, empty, rows, columns = Survey(), set(), 0, 0
    for kind, data in _records(stream, start):
        if kind == _MERGED:
            for top, bottom, left, _ in struct.iter_unpack("<4H", data[2:]):
                survey.merged[top, left] = bottom
        if kind not in _VALUES:
            continue
        place = struct.unpack_from("<HH", data)
        rows, columns = max(rows, place[0] + 1), max(columns, place[1] + 1)
        is_special = kind == _FORMULA and data[12:14] == _NO_NUMBER
        if (kind == _FLAG_OR_ERROR and data[7]) or (is_special and data[6] == _ERROR_RESULT):
            survey.errors.add(place)
        elif is_special and data[6] == _EMPTY_RESULT:
            empty.add(place)
        elif kind == _FORMULA:
            result = "text" if is_special else str(*struct.unpack_from("<d", data, 6))
            survey.add_formula(place, result, is_total=_sums_own_column(data[22:], place))
    # A program that computes no formulas stores an empty text for each.
    if not survey.has_results and not survey.blanks:
        survey.placeholders = empty
    return survey, rows, columns


def _sums_own_column(tokens: bytes, place: Place) -> bool:
    if not tokens[9:].startswith(_SUMS) or len(tokens) != 13 or tokens[0] & 0x1F != _RANGE:
        return False
    top, bottom, left, right = struct.unpack_from("<4H", tokens, 1)
    return bool(top != bottom and left & 0xFF == right & 0xFF == place[1])
