"""What a checking engineer must know before the figures: codes, departures, gaps and warnings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from nachweis.audit.departures import departures
from nachweis.audit.fingerprint import provenance
from nachweis.engine.frame import split_id
from nachweis.language.style import capitalised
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
    paragraphs,
)
from nachweis.reports.document.sources import sources_section
from nachweis.reports.document.steps import MORE
from nachweis.reports.document.writer import Writer
from nachweis.results.verdict import Check

_NAMED = 12
_DEPARTURES = Text("Departures from the norm", "Abweichungen von der Norm")
_LESS_STRICT = Text("Less strict than the norm.", "Weniger streng als die Norm.")
_EFFECT, _REASON = Text("Effect", "Auswirkung"), Text("Reason", "Begründung")
_SET_ASIDE = Text("Rule that is set aside", "Nicht angewendete Regel")
_LIMIT_STATES = Text("Limit states", "Grenzzustände")
_LOOKS = {"made": "", "open": "open"}
_OPEN = Text("Open checks", "Offene Nachweise")
_NO_CHECK = Text("No check applies to it.", "Für dieses Bauteil gilt kein Nachweis.")
_WARNINGS = Text("Warnings", "Warnungen")
_NO_OPEN = Text("No check is open.", "Kein Nachweis ist offen.")
_NO_DEPARTURE = Text("Nothing departs from the norm.", "Von der Norm wird nicht abgewichen.")
_NO_WARNING = Text("There is no warning.", "Es gibt keine Warnung.")
_SOFTWARE = Text("Software", "Programm")
_FINGERPRINT = Text("Fingerprint of the rules", "Fingerabdruck der Regeln")
_FINGERPRINT_NOTE = Text(
    "It changes with any formula, table, default or clause that took part.",
    "Er ändert sich mit jeder beteiligten Formel, Tabelle, Vorgabe oder Fundstelle.",
)


def basis_sections(writer: Writer) -> list[Block]:
    style, calculation = writer.style, writer.calculation
    is_held_open = calculation.structure.head.strict and calculation.not_checked
    states = Section(
        style(_LIMIT_STATES), list(_limit_states(writer)), "open" if is_held_open else ""
    )
    lists = [
        (_OPEN, list(_open(writer)), _NO_OPEN, "open"),
        (_DEPARTURES, list(_departures(writer)), _NO_DEPARTURE, ""),
        (_WARNINGS, list(_warnings(writer)), _NO_WARNING, ""),
    ]
    none = " ".join(style(words) for _, entries, words, _ in lists if not entries)
    return [
        *paragraphs(none),
        *(Section(style(title), [Bullets(e)], status) for title, e, _, status in lists if e),
        *([states] if states.blocks else []),
        sources_section(writer),
    ]


def _departures(writer: Writer) -> Iterator[Inline]:
    style = writer.style
    for each in departures(writer.calculation):
        yield [
            Span(style(_in_words(writer, each.change)) + ". ", "strong"),
            Span(style(_LESS_STRICT), "fail") if each.less_strict else "",
            f"\n{style(_EFFECT)}: {style(_in_words(writer, each.effect))}.",
            f"\n{style(_SET_ASIDE if each.kind == 'option' else _REASON)}: {why}"
            if (why := each.reason or (style.citation(each.source) if each.source else ""))
            else "",
        ]


def _in_words(writer: Writer, text: Text) -> Text:
    """With the label of each quantity in place of its id."""

    def named(part: Text | str | float) -> Text | str | float:
        if isinstance(part, Text):
            return _in_words(writer, part)
        name, node, items = (isinstance(part, str) and split_id(part)) or ("", "", ())
        element = writer.calculation.elements.get(name)
        if not element or node not in element.quantities:
            return part
        label = capitalised(writer.style(element.quantities[node].label))
        axis_of = {e: axis for axis in element.quantities[node].by for e in element.names(axis)}
        words = (writer.style.item(axis_of[e], e) if e in axis_of else e for e in items)
        return f"{label} ({', '.join([name, *words])})"

    return replace(text, parts=tuple((name, named(part)) for name, part in text.parts))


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
            writer.prose(reason) if reason else "",
        ]
    for idle in calculation.without_checks:
        yield [Span(idle, "strong"), ": ", style(_NO_CHECK)]


def _limit_states(writer: Writer) -> Iterator[Block]:
    """Those that need no more words stand in one row."""
    style = writer.style
    for element in writer.calculation.elements.values():
        rows, settled = [], defaultdict(list)
        for state in element.limit_states:
            if state.outcome == "made" and writer.detail != "full":
                settled[style(state.word)].append(style(state.label))
                continue
            quantities = (element.quantities[name] for name in state.checks)
            checks = [writer.label(each) for each in quantities if not each.is_minor]
            outcome = Span(style(state.word), _LOOKS.get(state.outcome, "strong"))
            remark: Inline = [
                ": ",
                Span(writer.prose(state.reason) if state.reason else joined(checks), "muted"),
            ]
            rows.append(
                Row([outcome, [style(state.label), "" if writer.detail == "summary" else remark]])
            )
        rows += [Row([word, "; ".join(labels)]) for word, labels in settled.items()]
        if rows:
            is_one = len(writer.calculation.elements) == 1
            yield Tabular("lw", [], rows, "" if is_one else writer.title(element))


def _warnings(writer: Writer) -> Iterator[Inline]:
    for notice in writer.calculation.warnings:
        is_cited = notice.source and notice.source.kind != "method"
        yield [
            Span(f"{notice.place}: ", "strong") if notice.place else "",
            writer.prose(notice.text),
            Span(f" ({writer.cited(notice.source)})", "muted") if is_cited else "",
        ]


def versions(writer: Writer) -> Paragraph:
    style, found = writer.style, provenance(writer.calculation)
    packages: dict[str, list[str]] = {f"nachweis {found.version}": []}
    for each in found.plugins:
        name = f"{each.name}:{each.edition}".rstrip(":")
        packages.setdefault(f"{each.package} {each.version}".strip(), []).append(name)
    software = joined(
        [
            [name, " (", Span(", ".join(e), "code"), ")"] if e else name
            for name, e in packages.items()
        ]
    )
    fingerprint = f"{style(_FINGERPRINT)}: ", Span(found.fingerprint, "code")
    return Paragraph(
        [f"{style(_SOFTWARE)}: ", software, ".\n", *fingerprint, f". {style(_FINGERPRINT_NOTE)}"]
    )
