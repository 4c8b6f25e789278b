"""For each number in a report, and all that it rests on: what a click on it shows."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace

from nachweis.drawing.curves import plot
from nachweis.drawing.view import Subject
from nachweis.language.style import capitalised
from nachweis.language.text import Text
from nachweis.reports.document.lookups import norm_table
from nachweis.reports.document.model import Block, Card, Figure, Inline, Paragraph, Span
from nachweis.reports.document.selection import checks_of
from nachweis.reports.document.steps import step
from nachweis.reports.document.writer import Writer
from nachweis.results.value import Value, closure
from nachweis.results.verdict import Check

# About 300 piles' worth. Beyond it a browser would be slow to open the page.
MOST_CARDS = 30_000
_MANY_INPUTS = 50
_PLOTS = 60
_INPUT = Text("Given in the project file: ", "In der Projektdatei angegeben: ")
_DEFAULT = Text(
    "A default: the project file does not give it.",
    "Vorgabewert: Die Projektdatei nennt ihn nicht.",
)
_STANDINGS = {
    "recalled": Text(
        "Unsourced: a language model recalled it, and no source confirms it.",
        "Ohne Beleg: von einem Sprachmodell wiedergegeben und in keiner Quelle gesehen.",
    ),
    "secondary": Text(
        "Seen in a secondary source: {seen_in}.",
        "Sekundär belegt in {seen_in}.",
    ),
    "checked": Text("Checked by {who} on {date}.", "Geprüft von {who} am {date}."),
}


def cards(writer: Writer) -> dict[str, Card]:
    """Call it once the document is assembled. Every number that it shows gets a card."""
    writer = writer.unfolded()
    values = _derived(_by_urgency(writer), dict(writer.linked))
    controls = [value.control for value in values.values() if value.control]
    values |= {each.id: each for each in closure(controls, values)}
    curves = [each for each in values.values() if each.quantity.over and each.value is not None]
    plotted = set(curves[:_PLOTS])
    return {
        writer.prefix + id: _card(writer, value, value in plotted) for id, value in values.items()
    }


def _by_urgency(writer: Writer) -> list[Value]:
    """The checks that are worked, those that are not met, what is shown, and all other cases."""
    calculation = writer.calculation
    worked = (
        kind.governing
        for element in calculation.elements.values()
        for kind in checks_of(calculation, element)
    )
    checks = sorted(calculation.checks.values(), key=Check.severity, reverse=True)
    unmet = (each for each in checks if each.status in ("fail", "open"))
    roots = [
        *(each.value for each in (*worked, *unmet)),
        *writer.linked.values(),
        *(each.value for check in checks for each in (check, *check.cases)),
    ]
    return [replace(each, is_governing=False) for each in roots]


def _derived(roots: Iterable[Value], values: dict[str, Value]) -> dict[str, Value]:
    """Adds one whole derivation after another while there is room.

    A value that takes in every pile would fill the page by itself, so its inputs come last.
    """
    queue, seen = deque(roots), set()
    while queue and len(values) < MOST_CARDS:
        waiting = [queue.popleft()]
        while waiting:
            value = waiting.pop()
            if value.id not in seen:
                seen.add(value.id)
                values.setdefault(value.id, value)
                if len(value.inputs) > _MANY_INPUTS:
                    queue += value.inputs
                else:
                    waiting += reversed(value.inputs)
    return values


def _card(writer: Writer, value: Value, is_plotted: bool) -> Card:
    check, item = writer.check_of(value), writer.items(value)
    name: Inline = (
        [writer.symbol(value), " "] if value.quantity.kind not in ("flag", "text") else ""
    )
    blocks = list(_blocks(writer, value))
    if is_plotted:
        blocks.append(
            Figure(*plot(Subject(writer.calculation.elements[value.element], writer.style), value))
        )
    return Card(
        headline=[name, "= " if name else "", Span(writer.words(value).content, "strong")],
        label=capitalised(writer.style(value.quantity.label)) + (f" ({item})" if item else ""),
        blocks=blocks,
        inputs=[writer.prefix + each.id for each in value.inputs],
        status=check.status if check else "",
        synonyms=writer.style.glossary["synonyms"].get(value.quantity.name, ""),
    )


def _blocks(writer: Writer, value: Value) -> Iterator[Block]:
    style = writer.style
    if value.branch or value.override:
        yield replace(step(writer, [value], value.labels, in_full=True), label="")
    elif value.origin == "default":
        yield Paragraph(style(_DEFAULT))
    elif value.value is not None and value.path:
        yield Paragraph([style(_INPUT), Span(value.path, "code")])
    if value.remark:
        yield Paragraph(style(value.remark))
    if value.value is None and not value.is_list and not writer.check_of(value):
        yield Paragraph(" ".join(map(style, value.reasons()[:6])))
    if value.override:
        return
    if (source := value.source) and (
        source.kind in ("norm", "textbook") or source.standing == "checked"
    ):
        words = {
            "seen_in": style.sighting(source),
            "who": source.checked_by,
            "date": source.checked_on,
        }
        yield Paragraph(Span(style(_STANDINGS[source.standing].fill(**words)), "muted"))
    for reading in value.working.readings if value.working else ():
        yield norm_table(writer, reading.table, {cell.index for cell in reading.cells})
