"""Detailing rules and conditions of use: what is required beside what is provided."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from nachweis.language.expression import Number
from nachweis.language.text import Text
from nachweis.reports.document.model import Inline, Row, Span, Tabular, joined
from nachweis.reports.document.selection import CheckedItems
from nachweis.reports.document.steps import side_worked
from nachweis.reports.document.summary import CASE, CHECK, sides
from nachweis.reports.document.tabulation import RESULT, without_empty_columns
from nachweis.reports.document.writer import Writer

_HEAD = (CHECK, CASE, Text("Provided", "Vorhanden"), Text("Required", "Erforderlich"), RESULT)
_SOURCE = Text("Source", "Fundstelle")


def is_requirement(kind: CheckedItems) -> bool:
    """Whether it has two sides, and says which of them is the bound."""
    check = kind.governing
    return bool(check.quantity.bound and check.sides) and check.value.value is not None


def requirements(writer: Writer, kinds: Sequence[CheckedItems]) -> Iterator[Tabular]:
    head: list[Inline] = [*map(writer.style, (*_HEAD, _SOURCE))]
    if rows := [_row(writer, each) for each in kinds]:
        yield without_empty_columns(Tabular("wwwwlw", head, rows))


def _row(writer: Writer, kind: CheckedItems) -> Row:
    check = kind.governing
    assert check.sides
    both = [
        figure
        if isinstance(side, Number) and not side.id
        else side_worked(writer, check, at, figure)
        for at, (side, figure) in enumerate(zip(check.sides, sides(writer, check), strict=True))
    ]
    is_lower = check.quantity.bound == "lower"
    provided, required = reversed(both) if is_lower else both
    cells: list[Inline] = [
        writer.label(check.quantity),
        writer.items(check.value),
        provided,
        ["≥ " if is_lower else "≤ ", required],
        writer.status(check),
        Span(joined([writer.cited(check.source)]), "muted"),
    ]
    return Row(cells, check.status)
