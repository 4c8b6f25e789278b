"""Several codes side by side, and the factors and rules that make them differ."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from nachweis.audit.comparison import SideBySide
from nachweis.language.style import capitalised
from nachweis.language.text import Text
from nachweis.reports.document.model import (
    Block,
    Inline,
    Paragraph,
    Row,
    Span,
    Subheading,
    Tabular,
    WorkedStep,
)
from nachweis.reports.document.notation import UTILISATION
from nachweis.reports.document.steps import MORE, step
from nachweis.reports.document.summary import CASE, CHECK
from nachweis.reports.document.writer import Writer, worst_status
from nachweis.results.value import Value
from nachweis.results.verdict import Check

_LISTED = 12
_NOT_REQUIRED = Text("not required", "nicht gefordert")
_NOT_USED = Text("not used", "nicht verwendet")
_NO_DIFFERENCE = Text("The checks do not differ.", "Die Nachweise unterscheiden sich nicht.")

_Line = Sequence[Check | None]


def side_by_side(writers: Sequence[Writer], compared: SideBySide) -> Iterator[Tabular]:
    """Conditions of use that are met under every code are left out."""
    style = writers[0].style
    kinds: dict[str, dict[str, list[_Line]]] = defaultdict(lambda: defaultdict(list))
    for line in compared.checks.values():
        made = [check for check in line if check]
        if not all(each.quantity.condition_of_use and each.status == "pass" for each in made):
            kinds[made[0].element][made[0].quantity.name].append(line)
    # More than two codes leave no room for the bars.
    parts = (0, 1, 2) if len(writers) == 2 else (0, 2)
    head: list[Inline] = [style(CHECK), style(CASE)]
    for writer in writers:
        head += [
            UTILISATION,
            Span(writer.calculation.rulebook.code.name, "strong"),
            *[""] * (len(parts) - 2),
        ]
    for element, by_name in kinds.items():
        rows = [row for lines in by_name.values() for row in _rows(writers, lines, parts)]
        columns = "ww" + ("r" + "l" * (len(parts) - 1)) * len(writers)
        title = writers[0].title(writers[0].calculation.elements[element])
        yield Tabular(columns, head, rows, title)


def _rows(writers: Sequence[Writer], lines: Sequence[_Line], parts: Sequence[int]) -> Iterator[Row]:
    style = writers[0].style
    absent: list[Inline] = ["", "", Span(style(_NOT_REQUIRED), "muted")]
    ranked = sorted(
        lines, key=lambda line: max(each.severity() for each in line if each), reverse=True
    )
    for at, line in enumerate(lines if len(lines) <= _LISTED else ranked[:_LISTED]):
        first = next(check for check in line if check)
        label = capitalised(style(first.quantity.label))
        cells: list[Inline] = [
            Span(label, "repeated") if at else label,
            writers[0].items(first.value, first.case),
        ]
        for writer, check in zip(writers, line, strict=True):
            result = writer.result(check) if check else absent
            cells += [result[part] for part in parts]
        yield Row(cells, worst_status(check.status for check in line if check))
    if len(lines) > _LISTED:
        yield Row(["", Span(style(MORE.fill(count=len(lines) - _LISTED)), "muted")])


def causes(writers: Sequence[Writer], compared: SideBySide) -> Iterator[Block]:
    style = writers[0].style
    if not compared.causes:
        yield Paragraph(style(_NO_DIFFERENCE))
    for cause in compared.causes:
        first = next(value for value in cause.values if value)
        place = ", ".join(filter(None, [first.element, writers[0].items(first)]))
        yield Subheading(f"{capitalised(style(first.quantity.label))} ({place})")
        yield from (_obtained(*pair) for pair in zip(writers, cause.values, strict=True))


def _obtained(writer: Writer, value: Value | None) -> WorkedStep:
    code = writer.calculation.rulebook.code.name
    if value is None:
        return WorkedStep(code, [Span(writer.style(_NOT_USED), "muted")])
    worked = step(writer, [value], value.labels)
    return WorkedStep(code, worked.lines, worked.notes, worked.margin)
