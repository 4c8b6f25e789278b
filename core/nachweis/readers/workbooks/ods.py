"""Surveys the sheets of an OpenDocument workbook."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

from nachweis.readers import limits
from nachweis.readers.workbooks.survey import Place, Survey, refuse_if_wide, sums_own_column
from nachweis.readers.xml_file import elements_of

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_ERROR = re.compile(r"#[\w/]+[!?]|#N/?[AV]|#WERT|(Err|Fehler): ?\d+")


def ods_surveyor(archive: zipfile.ZipFile, file: Path) -> Callable[[str], Survey]:
    """calamine loads all sheets of such a file at once, so all are surveyed before it does."""
    surveys, survey, row = {}, Survey(), 0
    height = width = 0
    for tag, element in elements_of(archive.read("content.xml"), "table-row", "table"):
        if tag == "table":
            surveys[element.get(f"{_TABLE}name", "")] = survey
            refuse_if_wide(element.get(f"{_TABLE}name", ""), height, width, file)
            survey, row, height, width = Survey(), 0, 0, 0
            continue
        rows = range(row, row := row + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
        for columns, cell in _filled_cells(element):
            height, width = rows.stop, max(width, columns.stop)
            # One cell may be repeated a million times each way.
            if height * width <= limits.CELLS and (cell.get(f"{_TABLE}formula") or _span(cell) > 1):
                for place in product(rows, columns):
                    _note(survey, place, cell)
    return surveys.__getitem__


def _filled_cells(row: Element) -> Iterator[tuple[range, Element]]:
    column = 0
    for cell in row:
        start, column = column, column + int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
            yield range(start, column), cell


def _span(cell: Element) -> int:
    return int(cell.get(f"{_TABLE}number-rows-spanned", 1))


def _note(survey: Survey, place: Place, cell: Element) -> None:
    if _span(cell) > 1:
        survey.merged[place] = place[0] + _span(cell) - 1
    if not (formula := cell.get(f"{_TABLE}formula")):
        return
    shown = cell.findtext("{*}p")
    if "error" in cell.attrib.values() or _ERROR.fullmatch(shown or ""):
        survey.errors.add(place)
    else:
        stored = (value for key, value in cell.items() if key.endswith(("}value", "-value")))
        survey.add_formula(place, next(stored, shown), is_total=sums_own_column(formula, place))
