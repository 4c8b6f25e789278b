"""Puts a report together, in the order in which an engineer reads it."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence

from nachweis.audit.comparison import SideBySide
from nachweis.audit.fingerprint import own_version
from nachweis.language.style import Style
from nachweis.language.text import Text
from nachweis.reports.document.basis import basis_sections, versions
from nachweis.reports.document.comparison import causes, side_by_side
from nachweis.reports.document.element import Chapter
from nachweis.reports.document.inputs import InputTables, table_files
from nachweis.reports.document.logo import read_logo
from nachweis.reports.document.lookups import used_tables
from nachweis.reports.document.model import (
    Block,
    Contents,
    Manuscript,
    Paragraph,
    Section,
    paragraphs,
)
from nachweis.reports.document.summary import summary_tables, verdict
from nachweis.reports.document.writer import Detail, Writer, worst_status
from nachweis.results.calculation import Calculation

_REPORT = Text("Calculation report", "Statische Berechnung")
_COMPARISON = Text("Comparison of design codes", "Vergleich der Regelwerke")
_AUTHOR, _DATE = Text("Author", "Aufsteller"), Text("Date", "Datum")
_REVISION, _CODE = Text("Revision", "Revision"), Text("Design code", "Regelwerk")
_SIGNATURES = (
    Text("Prepared: date, signature", "Aufgestellt: Datum, Unterschrift"),
    Text("Checked: date, signature", "Geprüft: Datum, Unterschrift"),
)
_NUMBER, _CLIENT = Text("Project no.", "Projekt-Nr."), Text("Client", "Auftraggeber")
_POSITION = Text("Item", "Position")
_CONTENTS = Text("Contents", "Inhalt")
_SUMMARY = Text("Summary of the checks", "Übersicht der Nachweise")
_CAUSES = Text("What causes the difference", "Ursachen der Unterschiede")
_BASIS = Text("Basis and reservations", "Grundlagen und Vorbehalte")
_TABLES = Text("Tables used", "Verwendete Tabellen")
_MARKED = Text("The cells that were used are framed.", "Die verwendeten Zellen sind eingerahmt.")
_VERSIONS = Text("Versions and fingerprint", "Versionen und Fingerabdruck")


def writers_for(calculations: Sequence[Calculation], language: str, detail: Detail) -> list[Writer]:
    rulebooks, is_one = [each.rulebook for each in calculations], len(calculations) == 1
    # A norm's own words, such as BS-P, win. Between two codes, neither's may.
    sets = [rules for each in rulebooks for rules in each.rule_sets][:: -1 if is_one else 1]
    words = (file for rules in sets for file in rules.word_files)
    style = Style.of(language, [each.country for each in rulebooks], words)
    return [
        Writer(each, style, "" if is_one else f"{each.rulebook.code.name}:", detail)
        for each in calculations
    ]


def assembled(writers: Sequence[Writer]) -> Manuscript:
    """With more than one writer, it is a comparison."""
    style, structure = writers[0].style, writers[0].calculation.structure
    head, logo = structure.head, read_logo(structure)
    kind = style(_REPORT if len(writers) == 1 else _COMPARISON)
    is_date = isinstance(head.date, datetime.date) and style.language == "de"
    facts = {
        _NUMBER: head.number,
        _CLIENT: head.client,
        _POSITION: head.position,
        _AUTHOR: head.author,
        _DATE: f"{head.date:%d.%m.%Y}" if is_date else head.date_text,
        _REVISION: str(head.revision),
        _CODE: "\n".join(style(each.calculation.rulebook.code.title) for each in writers),
    }
    blocks = list(_single(writers[0]) if len(writers) == 1 else _comparison(writers))
    position = f"{style(_POSITION)} {head.position}" if head.position else ""
    revision = f"{style(_REVISION)} {head.revision}" if facts[_REVISION] else ""
    return Manuscript(
        kind=kind,
        title=head.title or ", ".join(structure.elements),
        author=head.author,
        language=style.language,
        facts=[(style(name), fact) for name, fact in facts.items() if fact],
        signatures=[*map(style, _SIGNATURES)],
        header=" · ".join(filter(None, [head.number, position, facts[_DATE], revision])),
        footer=f"nachweis {own_version()}",
        blocks=[*blocks, Section(style(_VERSIONS), [versions(each) for each in writers])],
        logo=logo,
    )


def _opening(writer: Writer) -> Iterator[Block]:
    yield from paragraphs(writer.calculation.structure.head.text)
    yield Contents("" if writer.detail == "summary" else writer.style(_CONTENTS))


def _single(writer: Writer) -> Iterator[Block]:
    style = writer.style
    yield verdict(writer)
    yield from _opening(writer)
    yield Section(style(_SUMMARY), list(summary_tables(writer)), writer.calculation.status)
    yield Section(style(_BASIS), [*table_files(writer), *basis_sections(writer)])
    yield from _calculation(writer)


def _comparison(writers: Sequence[Writer]) -> Iterator[Block]:
    style, compared = writers[0].style, SideBySide([each.calculation for each in writers])
    yield from (verdict(each, with_code=True) for each in writers)
    yield from _opening(writers[0])
    status = worst_status(each.calculation.status for each in writers)
    yield Section(style(_SUMMARY), list(side_by_side(writers, compared)), status)
    yield Section(style(_CAUSES), list(causes(writers, compared)))
    for writer in writers:
        basis = Section(style(_BASIS), [*table_files(writer), *basis_sections(writer)])
        blocks = [basis, *_calculation(writer)]
        yield Section(
            style(writer.calculation.rulebook.code.title), blocks, writer.calculation.status
        )


def _calculation(writer: Writer) -> Iterator[Block]:
    given = InputTables(writer)
    for element in writer.calculation.elements.values():
        yield Chapter(writer, element, given).section()
    values = [*writer.calculation.relied_on, *writer.linked.values()]
    if writer.detail != "summary" and (tables := used_tables(writer, values)):
        yield Section(writer.style(_TABLES), [Paragraph(writer.style(_MARKED)), *tables])
