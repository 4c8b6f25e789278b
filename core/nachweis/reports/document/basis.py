"""What a checking engineer must know before the figures: codes, departures, gaps and warnings."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nachweis.audit.departures import departures
from nachweis.audit.fingerprint import provenance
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
from nachweis.reports.document.steps import MORE
from nachweis.reports.document.writer import CLAUSE_RECALLED, RECALLED, Writer
from nachweis.results.value import Value
from nachweis.results.verdict import Check

_NAMED = 12
_CODES = Text("Codes and editions", "Normen und Ausgaben")
_DESIGN_CODE = Text("Design code: {title} ({name}).", "Regelwerk: {title} ({name}).")
_DOCUMENTS = (
    Text("Document", "Dokument"),
    Text("Edition", "Ausgabe"),
    Text("Clauses used", "Verwendete Abschnitte"),
)
_STANDING = Text(
    "The values and formulas of the standards were taken from secondary sources or from recall, not from the printed text, unless they are marked as checked. {recalled} marks what rests on recall alone, {clause} a clause number that does.",
    "Werte und Formeln der Normen stammen aus Sekundärquellen oder aus dem Gedächtnis, nicht aus dem gedruckten Text, sofern sie nicht als geprüft gekennzeichnet sind. {recalled} kennzeichnet, was nur aus dem Gedächtnis stammt, {clause} eine solche Abschnittsnummer.",
)
_METHODS = Text("Published methods", "Verfahren aus der Literatur")
_CHECKED = Text("{source}: checked by {who} on {date}", "{source}: geprüft von {who} am {date}")
_DEPARTURES = Text("Departures from the norm", "Abweichungen von der Norm")
_LESS_STRICT = Text("Less strict than the norm.", "Weniger streng als die Norm.")
_EFFECT, _REASON = Text("Effect", "Auswirkung"), Text("Reason", "Begründung")
_SET_ASIDE = Text("Rule that is set aside", "Nicht angewendete Regel")
_LIMIT_STATES = Text("Limit states", "Grenzzustände")
_OF_LIMIT_STATES = (
    Text("Limit state", "Grenzzustand"),
    Text("Outcome", "Stand"),
    Text("Checks, or what is missing", "Nachweise oder was fehlt"),
)
_OPEN = Text("Open checks", "Offene Nachweise")
_NO_CHECK = Text("No check applies to it.", "Für dieses Bauteil gilt kein Nachweis.")
_WARNINGS = Text("Warnings", "Warnungen")
_RECALLED = Text("Norm values that rest on recall", "Normwerte aus dem Gedächtnis")
_COMPARE = Text(
    "The result relies on these. Compare them with the printed standard before signing.",
    "Das Ergebnis stützt sich auf diese Werte und Formeln. Vor der Unterschrift mit der gedruckten Norm vergleichen.",
)
_AS_CHECK = Text(" (the check)", " (Nachweisform)")
_NONE = Text("None.", "Keine.")
_SOFTWARE = Text("Software", "Programm")
_FINGERPRINT = Text("Fingerprint of the rules", "Fingerabdruck der Regeln")
_FINGERPRINT_NOTE = Text(
    "The fingerprint changes with any formula, table, default or clause that took part.",
    "Der Fingerabdruck ändert sich mit jeder beteiligten Formel, Tabelle, Vorgabe oder Fundstelle.",
)


def basis_sections(writer: Writer) -> list[Block]:
    style, sources = writer.style, _sources(writer)
    is_held_open = writer.calculation.structure.head.strict and writer.calculation.not_checked
    parts: list[tuple[Text, Sequence[Block], str]] = [
        (_CODES, list(_codes(writer, list(sources))), ""),
        (_DEPARTURES, _bullets(_departures(writer)), ""),
        (_OPEN, _bullets(_open(writer)), "open"),
        (_LIMIT_STATES, list(_limit_states(writer)), "open" if is_held_open else ""),
        (_WARNINGS, _bullets(_warnings(writer)), ""),
        (_RECALLED, list(_recalled(writer, sources)), ""),
    ]
    return [
        Section(style(title), blocks or [Paragraph(style(_NONE))], status if blocks else "")
        for title, blocks, status in parts
    ]


def _bullets(entries: Iterator[Inline]) -> list[Block]:
    return [Bullets(listed)] if (listed := list(entries)) else []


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


def _codes(writer: Writer, sources: Sequence[Source]) -> Iterator[Block]:
    style, code = writer.style, writer.calculation.rulebook.code
    yield Paragraph(style(_DESIGN_CODE.fill(title=code.title, name=code.name)))
    clauses: dict[tuple[str, str], set[str]] = defaultdict(set)
    for source in sources:
        name = style.document(replace(source, edition=""))
        clauses[name, source.edition].update(_one_by_one(style.clause(source)))
    rows = [
        Row([*document, "; ".join(sorted(filter(None, used), key=_natural))])
        for document, used in sorted(clauses.items())
        if document[1] or any(used)
    ]
    if methods := [
        name for (name, edition), used in sorted(clauses.items()) if not edition and not any(used)
    ]:
        rows.append(Row([style(_METHODS), "", "; ".join(methods)]))
    if rows:
        is_all_checked = all(s.standing == "checked" for s in sources if s.kind != "company")
        marks = _STANDING.fill(recalled=RECALLED, clause=CLAUSE_RECALLED)
        note = "" if is_all_checked else style(marks)
        yield Tabular("wlw", [*map(style, _DOCUMENTS)], rows, note=note)
    checked = (
        style(_CHECKED.fill(source=style.citation(each), who=each.checked_by, date=each.checked_on))
        for each in sources
        if each.standing == "checked"
    )
    yield from _bullets(iter(dict.fromkeys(checked)))


def _one_by_one(clause: str) -> list[str]:
    """Splits "EB 14, EB 19", but not "5.4, Tab. 2"."""
    parts = clause.split(", ")
    return parts if len({each.partition(" ")[0] for each in parts}) == 1 else [clause]


def _natural(clause: str) -> str:
    """Sorts EB 9 before EB 14."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(4), clause)


def _departures(writer: Writer) -> Iterator[Inline]:
    style = writer.style
    for each in departures(writer.calculation):
        yield [
            Span(style(each.change) + ". ", "strong"),
            Span(style(_LESS_STRICT), "fail") if each.less_strict else "",
            f"\n{style(_EFFECT)}: {style(each.effect)}.",
            f"\n{style(_SET_ASIDE if each.kind == 'option' else _REASON)}: {why}"
            if (why := each.reason or (style.citation(each.source) if each.source else ""))
            else "",
        ]


def _open(writer: Writer) -> Iterator[Inline]:
    style, calculation = writer.style, writer.calculation
    alike: dict[tuple[str, Text, Text | None], list[Check]] = defaultdict(list)
    for check in calculation.checks.values():
        if check.status == "open":
            alike[check.element, check.quantity.label, check.reason].append(check)
    for (element, label, reason), checks in alike.items():
        items = [
            Span(words, link=writer.link(c.value))
            for c in checks[:_NAMED]
            if (words := writer.items(c.value))
        ]
        more = style(MORE.fill(count=len(checks) - _NAMED)) if len(checks) > _NAMED else ""
        name = Span(f"{element}, {style(label)}", "strong", writer.link(checks[0].value))
        yield [
            name,
            [" (", joined([*items, more]), ")"] if items else "",
            ": ",
            style(reason) if reason else "",
        ]
    for idle in calculation.without_checks:
        yield [Span(idle, "strong"), ": ", style(_NO_CHECK)]


def _limit_states(writer: Writer) -> Iterator[Block]:
    style = writer.style
    for element in writer.calculation.elements.values():
        rows = []
        for state in element.limit_states:
            quantities = (element.quantities[name] for name in state.checks)
            checks = [writer.label(each) for each in quantities if not each.is_minor]
            look = (
                "" if state.outcome == "made" else "open" if state.outcome == "open" else "strong"
            )
            outcome = Span(style(state.word), look)
            remark = style(state.reason) if state.reason else joined(checks)
            rows.append(Row([style(state.label), outcome, remark]))
        if rows:
            yield Tabular("wlw", [*map(style, _OF_LIMIT_STATES)], rows, writer.title(element))


def _warnings(writer: Writer) -> Iterator[Inline]:
    for notice in writer.calculation.warnings:
        is_cited = notice.source and notice.source.kind != "method"
        yield [
            Span(f"{notice.place}: ", "strong") if notice.place else "",
            writer.style(notice.text),
            Span(f" ({writer.cited(notice.source)})", "muted") if is_cited else "",
        ]


def _recalled(writer: Writer, sources: dict[Source, list[Value]]) -> Iterator[Block]:
    style = writer.style
    entries: dict[str, dict[str, list[Value]]] = defaultdict(lambda: defaultdict(list))
    for source, values in sources.items():
        for value in values if source.standing == "recalled" and source.kind != "company" else ():
            entries[style.citation(source)][value.node].append(value)
    rows = [
        Row([citation, joined([_relied_on(writer, each) for each in by_node.values()], "\n")])
        for citation, by_node in sorted(entries.items())
    ]
    if rows:
        yield Paragraph(style(_COMPARE))
        yield Tabular("ww", [], rows)


def _relied_on(writer: Writer, values: Sequence[Value]) -> Inline:
    """With its figure, if the norm gives one rather than a formula."""
    first = values[0]
    label = Span(writer.label(first.quantity), link=writer.link(first))
    if first.quantity.kind == "check":
        return [label, writer.style(_AS_CHECK)]
    if first.quantity.kind != "number":
        return label
    distinct = list({each.value: each for each in values}.values())
    is_figure = first.origin == "table" or (first.working and not first.working.used)
    if not is_figure or len(distinct) > 4:
        return [label, " ", writer.symbol(first)]
    return [label, " ", joined([equation(writer.symbol(e), writer.figure(e)) for e in distinct])]


def versions(writer: Writer) -> Tabular:
    style, found = writer.style, provenance(writer.calculation)
    rows = [Row([style(_SOFTWARE), "", f"nachweis {found.version}"])]
    rows += [
        Row(
            [
                style.spelling(style(p.title)),
                f"{p.name}:{p.edition}".rstrip(":"),
                f"{p.package} {p.version}",
            ]
        )
        for p in found.plugins
    ]
    rows.append(Row([style(_FINGERPRINT), "", Span(found.fingerprint, "code")]))
    return Tabular(
        "wll", [], rows, style(writer.calculation.rulebook.code.title), style(_FINGERPRINT_NOTE)
    )
