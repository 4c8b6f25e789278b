"""A result as tables for a spreadsheet: unrounded, in the units that a report shows."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from nachweis.audit.departures import departures
from nachweis.audit.fingerprint import provenance
from nachweis.language.errors import InputError, Problem
from nachweis.language.printing import plain
from nachweis.language.quantity import Curve
from nachweis.language.source import Source
from nachweis.language.text import Text, suggestion
from nachweis.reports.spreadsheet import Entry, Sheet, table_format, write_table
from nachweis.results.calculation import Calculation
from nachweis.results.value import Value

Row = list[Entry | Text]

# The words of the JSON result in English, so that both can be filtered alike.
_GERMAN = {
    "checks": "Nachweise", "values": "Werte", "curves": "Linien", "warnings": "Hinweise",
    "project": "Projekt", "id": "Kennung", "status": "Status", "utilisation": "Ausnutzung",
    "title": "Titel", "case": "Fall", "combination": "Kombination", "source": "Quelle",
    "standing": "Belegstand", "reason": "Begründung", "value": "Wert", "unit": "Einheit",
    "label": "Bezeichnung", "origin": "Herkunft", "formula": "Formel", "remark": "Bemerkung",
    "x_unit": "Einheit x", "y_unit": "Einheit y", "place": "Ort", "message": "Hinweis",
    "item": "Angabe", "code": "Norm", "version": "Version", "fingerprint": "Fingerabdruck",
    "pass": "erfüllt", "fail": "nicht erfüllt", "open": "offen", "waived": "ausgesetzt",
    "input": "Eingabe", "default": "Vorgabe", "table": "Tabelle", "rule": "Regel",
    "override": "Abweichung", "recalled": "aus dem Gedächtnis", "secondary": "Sekundärquelle",
    "checked": "geprüft", "limit_states": "Grenzzustände", "made": "geführt",
    "not_checked": "nicht geprüft",
}  # fmt: skip


def word(english: str) -> Text:
    return Text(english, _GERMAN.get(english, english))


def write_export(calculation: Calculation, path: Path, language: str, table: str | None) -> None:
    """Without `table`, a workbook has them all and a CSV file the checks."""
    table_format(path, language)
    if table is not None and table not in _TABLES:
        raise InputError(Problem(f"There is no table '{table}'.", suggestion(table, _TABLES)))

    def spelled(row: Row) -> list[Entry]:
        mark = "," if language == "de" else "."
        return [each.render(language, mark) if isinstance(each, Text) else each for each in row]

    sheets = [
        Sheet(
            word(name).render(language),
            [word(heading).render(language) for heading in headings.split()],
            map(spelled, rows(calculation)),
        )
        for name, (headings, rows) in _TABLES.items()
        if table in (None, name)
    ]
    write_table(path, *sheets, language=language)


def _cited(source: Source | None) -> Row:
    if not source:
        return [None, None]
    has_standing = source.kind not in ("method", "company") or source.standing == "checked"
    citation = Text(source.citation("en"), source.citation("de"))
    return [citation, word(source.standing) if has_standing else None]


def _checks(calculation: Calculation) -> Iterator[Row]:
    for check in calculation.checks.values():
        verdict: Row = [check.id, word(check.status), check.utilisation, check.quantity.label]
        case = ", ".join(check.case.values())
        yield [*verdict, case, check.combination, *_cited(check.source), check.reason]
    # A CSV file holds this table alone, and must not look complete.
    for state in calculation.not_checked:
        yield [state.id, word(state.outcome), None, state.label, *[None] * 4, state.reason]


def _limit_states(calculation: Calculation) -> Iterator[Row]:
    for state in calculation.limit_states:
        yield [state.id, word(state.outcome), state.label, ", ".join(state.checks), state.reason]


def _values(calculation: Calculation) -> Iterator[Row]:
    for id, value in calculation.values.items():
        if value.is_list or isinstance(value.value, Curve):
            continue
        quantity = value.quantity
        figure: Row = [id, _figure(value), quantity.display, quantity.label, word(value.origin)]
        if value.override:
            yield [*figure, None, None, None, value.override.reason]
        elif value.origin == "input":
            yield [*figure, None, value.path, None, value.remark]
        else:
            formula = plain(value.working.formula, 12) if value.working else None
            method = value.procedure.method if value.procedure else formula
            yield [*figure, method, *_cited(value.source), None]


def _figure(value: Value) -> Entry:
    figure: Entry = value.value
    if not isinstance(figure, float):
        return figure
    return bool(figure) if value.quantity.kind == "flag" else figure / value.quantity.unit.factor


def _curves(calculation: Calculation) -> Iterator[Row]:
    for id, value in calculation.values.items():
        if isinstance(curve := value.value, Curve) and (over := value.quantity.over):
            xs, ys = curve.x / over.unit.factor, curve.y / value.quantity.unit.factor
            for x, y in zip(xs.tolist(), ys.tolist(), strict=True):
                yield [id, x, over.display, y, value.quantity.display]


def _warnings(calculation: Calculation) -> Iterator[Row]:
    for departure in departures(calculation):
        parts = (departure.change, departure.effect, Text.of(departure.reason))
        yield [departure.target, Text.joined(filter(str, parts), "; "), _cited(departure.source)[0]]
    for notice in calculation.warnings:
        yield [notice.place, notice.text, _cited(notice.source)[0]]


def _project(calculation: Calculation) -> Iterator[Row]:
    made_by = provenance(calculation)
    yield [word("title"), calculation.structure.head.title]
    yield [word("code"), calculation.rulebook.code.name]
    yield [word("status"), word(calculation.status)]
    for plugin in made_by.plugins:
        yield [plugin.title, plugin.edition]
    yield [word("version"), f"nachweis {made_by.version}"]
    yield [word("fingerprint"), made_by.fingerprint]


_TABLES = {
    "checks": ("id status utilisation title case combination source standing reason", _checks),
    "values": ("id value unit label origin formula source standing remark", _values),
    "curves": ("id x x_unit y y_unit", _curves),
    "warnings": ("place message source", _warnings),
    "project": ("item value", _project),
    "limit_states": ("id status title checks reason", _limit_states),
}
