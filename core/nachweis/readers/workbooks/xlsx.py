"""Surveys the sheets of an Office Open XML workbook."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from nachweis.readers.workbooks.survey import (
    Place,
    Survey,
    column_index,
    refuse_if_wide,
    sums_own_column,
)
from nachweis.readers.xml_file import elements_of, local_name, parsed_xml

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_REFERENCE = r"([A-Za-z]{1,7})(\d{1,10})"
_FILLED = re.compile(rf"<(?:\w+:)?c\s(?=[^>]*?\br=[\"']{_REFERENCE}[\"'])[^>]*(?<!/)>".encode())
_MERGED = re.compile(rf"mergeCell\s+ref=[\"']{_REFERENCE}:{_REFERENCE}".encode())
_FORMULA_OR_ERROR = re.compile(rb"[<:]f[\s>/]|t=[\"']e[\"']")


def xlsx_surveyor(archive: zipfile.ZipFile, file: Path) -> Callable[[str], Survey]:
    """Gives the survey of the sheet with a name."""
    book = parsed_xml(archive.read("xl/workbook.xml"), file)
    parts = _parts_of_sheets(book, parsed_xml(archive.read("xl/_rels/workbook.xml.rels"), file))
    # A program that computes no formulas asks Excel to, and stores 0 for each meanwhile.
    is_computed = all(
        each.get("fullCalcOnLoad") not in ("1", "true") for each in book.iterfind("{*}calcPr")
    )

    def surveyed(sheet: str) -> Survey:
        xml = archive.read(parts[sheet])
        refuse_if_wide(sheet, *_extent(xml), file)
        survey = _formulas_and_errors(xml) if _FORMULA_OR_ERROR.search(xml) else Survey()
        if not is_computed:
            survey.placeholders |= survey.blanks
        for left, top, _, bottom in _MERGED.findall(xml):
            survey.merged[int(top) - 1, column_index(left.decode())] = int(bottom) - 1
        return survey

    return surveyed


def _parts_of_sheets(book: Element, relations: Element) -> dict[str, str]:
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    parts = {}
    for sheet in book.iterfind(".//{*}sheet"):
        attributes = {local_name(key): value for key, value in sheet.items()}
        target = targets[attributes["id"]]
        parts[attributes["name"]] = target[1:] if target.startswith("/") else f"xl/{target}"
    return parts


def _extent(xml: bytes) -> tuple[int, int]:
    letters, rows = set(), 0
    for found in _FILLED.finditer(xml):
        letters.add(found[1])
        rows = max(rows, int(found[2]))
    return rows, max((column_index(each.decode()) for each in letters), default=0) + 1


def _formulas_and_errors(xml: bytes) -> Survey:
    survey = Survey()
    for place, cell in _cells(xml):
        if cell.get("t") == "e":
            survey.errors.add(place)
        elif (formula := cell.findtext("{*}f")) is not None:
            result = cell.findtext("{*}v") or cell.findtext("{*}is/{*}t")
            result = result or ("" if cell.get("t") == "str" else None)
            survey.add_formula(place, result, is_total=sums_own_column(formula, place))
    return survey


def _cells(xml: bytes) -> Iterator[tuple[Place, Element]]:
    """A row or cell that does not say where it stands follows the one before."""
    row = -1
    for _, element in elements_of(xml, "row"):
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            if found := re.fullmatch(_REFERENCE, cell.get("r", "")):
                row, column = int(found[2]) - 1, column_index(found[1])
            else:
                column += 1
            yield (row, column), cell
