"""The norms that a result rests on, the values that it took from them, and how well those are known."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nachweis.language.source import Source
from nachweis.language.text import Text
from nachweis.reports.document.model import (
    Block,
    Bullets,
    Inline,
    Paragraph,
    Row,
    Section,
    Span,
    Tabular,
    joined,
)
from nachweis.reports.document.notation import equation
from nachweis.reports.document.writer import CLAUSE_RECALLED, RECALLED, Writer
from nachweis.results.value import Value

_MOST_FIGURES = 4
_TITLE = Text("Codes and their values", "Normen und Normwerte")
_DESIGN_CODE = Text("Design code: {title} ({name}).", "Regelwerk: {title} ({name}).")
_COMPILED = Text(
    "The values and formulas of the standards in this program were compiled by language models and have not been compared with the printed standards. This result uses those below; compare them before signing.",
    "Die Normwerte und Formeln dieses Programms wurden von Sprachmodellen zusammengestellt und nicht mit den gedruckten Normen verglichen. Dieses Ergebnis verwendet die folgenden; sie sind vor der Unterschrift abzugleichen.",
)
_MARKS = {
    RECALLED: Text(
        "{mark} marks a value or formula that no source confirms.",
        "{mark} kennzeichnet Werte und Formeln ohne Beleg in einer Quelle.",
    ),
    CLAUSE_RECALLED: Text(
        "{mark} marks a clause number that no source confirms.",
        "{mark} kennzeichnet Abschnittsnummern ohne Beleg.",
    ),
}
_METHODS = Text("Published methods", "Literatur")
_CHECKED = Text("Checked by {who} on {date}: ", "Geprüft von {who} am {date}: ")


def sources_section(writer: Writer) -> Section:
    return Section(writer.style(_TITLE), list(_blocks(writer, _sources(writer))))


def _sources(writer: Writer) -> dict[Source, list[Value]]:
    """Each clause that the checks rest on, with the values that come from it."""
    found: dict[Source, list[Value]] = defaultdict(list)
    for value in writer.calculation.relied_on:
        if value.source and not value.override and value.value is not None:
            tables = (each.source for each in value.working.readings) if value.working else ()
            for source in dict.fromkeys([value.source, *tables]):
                if source.kind != "method":
                    found[source].append(value)
    return found


def _blocks(writer: Writer, sources: dict[Source, list[Value]]) -> Iterator[Block]:
    style, code = writer.style, writer.calculation.rulebook.code
    unchecked = {
        s: v for s, v in sources.items() if s.standing != "checked" and s.kind != "company"
    }
    marks = "".join(map(writer.marks, unchecked))
    sentences = [
        _DESIGN_CODE.fill(title=code.title, name=code.name),
        *([_COMPILED] if unchecked else []),
        *(words.fill(mark=mark) for mark, words in _MARKS.items() if mark in marks),
    ]
    yield Paragraph(" ".join(map(style, sentences)))
    if rows := list(_rows(writer, unchecked)):
        yield Tabular("lw", [], rows)
    others: dict[str, list[str]] = defaultdict(list)
    for each in (each for each in sources if each not in unchecked):
        is_checked = each.standing == "checked"
        who = style(_CHECKED.fill(who=each.checked_by, date=each.checked_on)) if is_checked else ""
        others[who].append(style.citation(each))
    if others:
        yield Bullets([who + "; ".join(sorted({*e}, key=_natural)) for who, e in others.items()])


def _rows(writer: Writer, sources: dict[Source, list[Value]]) -> Iterator[Row]:
    """One for each document, and one for the methods that are cited by name alone."""
    style = writer.style
    documents: dict[str, dict[str, list[Value]]] = defaultdict(lambda: defaultdict(list))
    for source, values in sources.items():
        name, clause = style.document(replace(source, clause="")), style.clause(source)
        if not (source.edition or clause):
            name, clause = "", name
        documents[name][clause + writer.marks(source)] += values
    for name in sorted(documents, key=lambda each: (not each, each)):
        clauses = sorted(documents[name].items(), key=lambda each: _natural(each[0]))
        yield Row([name or style(_METHODS), joined([_clause(writer, *each) for each in clauses])])


def _natural(clause: str) -> str:
    """Sorts EB 9 before EB 14."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(4), clause)


def _clause(writer: Writer, clause: str, values: Sequence[Value]) -> Inline:
    by_node = defaultdict(list)
    for value in values if writer.detail != "summary" else ():
        if value.quantity.kind in ("number", "curve"):
            by_node[value.node].append(value)
    taken = joined([_taken(writer, each) for each in by_node.values()], ", ")
    return joined([clause and Span(clause, "strong" if taken else ""), taken], " ")


def _taken(writer: Writer, values: Sequence[Value]) -> Inline:
    """With its figures, if the norm gives those rather than a formula."""
    first = values[0]
    distinct = list({str(each.figure): each for each in values}.values())
    is_figure = first.origin == "table" or (first.working and not first.working.used)
    if not is_figure or len(distinct) > _MOST_FIGURES:
        return Span(writer.symbol(first), link=writer.link(first))
    head, *others = map(writer.figure, distinct)
    return joined([equation(writer.symbol(first), head), *others], " / ")
