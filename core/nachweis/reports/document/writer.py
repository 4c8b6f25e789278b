"""The small parts of a report: a value, a check's result, a source, each with its link."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from nachweis.language.expression import Number
from nachweis.language.quantity import Quantity
from nachweis.language.source import Source
from nachweis.language.style import Style, capitalised, symbol_text, to_digits
from nachweis.language.text import Text
from nachweis.reports.document.model import Bar, Inline, Math, Span
from nachweis.reports.document.notation import Notation, amount, symbol_of, with_symbols
from nachweis.results.calculation import Calculation
from nachweis.results.element import ElementResult
from nachweis.results.value import Value
from nachweis.results.verdict import STATUS_WORDS, STATUSES, Check

RECALLED, CLAUSE_RECALLED = "†", "*"
_RANKS: dict[str, int] = {status: rank for rank, status in enumerate(STATUSES)}
_CHECKED = Text(" (checked)", " (geprüft)")


def worst_status(statuses: Iterable[str]) -> str:
    return max(statuses, key=_RANKS.__getitem__, default="")


def is_typed(value: Value) -> bool:
    """Whether a person wrote it down, so that it is printed unrounded."""
    return not value.branch or bool(value.override) or isinstance(value.branch.rule.formula, Number)


class Writer:
    """For one calculation. `linked` collects every value that the report shows.

    `has_marks` tells whether anything that it has cited rests on recall.
    """

    def __init__(self, calculation: Calculation, style: Style, prefix: str = "") -> None:
        self.calculation, self.style, self.prefix = calculation, style, prefix
        self.linked: dict[str, Value] = {}
        self.has_marks = False

    def notation(self, value: Value) -> Notation:
        return Notation(self.calculation.elements[value.element], self.style, self.prefix)

    def title(self, element: ElementResult) -> str:
        """Such as "Pile group axis30"."""
        return f"{capitalised(self.style(element.title))} {element.name}"

    def link(self, value: Value) -> str:
        """The key of its card."""
        exact = replace(value, is_governing=False) if value.is_governing else value
        self.linked.setdefault(exact.id, exact)
        return self.prefix + exact.id

    def check_of(self, value: Value) -> Check | None:
        return self.calculation.check_of(
            replace(value, is_governing=False) if value.is_governing else value
        )

    def symbol(self, value: Value) -> Math:
        return symbol_of(symbol_text(value.quantity, value.node), self.style)

    def label(self, quantity: Quantity) -> Inline:
        return with_symbols(capitalised(self.style(quantity.label)), self.style)

    def word(self, quantity: Quantity, word: str) -> str:
        """The label of exclusive loads is the user's own, even if it is a keyword too."""
        return word if quantity.name == "exclusive" else self.style.word(word)

    def figure(self, value: Value) -> Math:
        """Its number with the unit, or its word."""
        link, quantity = self.link(value), value.quantity
        if check := self.check_of(value):
            return Math("number", check.spelt(self.style), link=link)
        if isinstance(value.value, str):
            return Math("word", self.word(quantity, value.value), link=link)
        if quantity.kind == "flag" or not isinstance(value.value, float):
            return Math("word", self.style(value.figure), link=link)
        shown = to_digits(value.value / quantity.unit.factor, is_typed=is_typed(value))
        return amount(shown, quantity.display, self.style, link)

    def words(self, value: Value) -> Span:
        """As `figure`, for running text."""
        figure, quantity = value.value, value.quantity
        if isinstance(figure, float) and quantity.kind == "number":
            text = self.style.amount(
                figure / quantity.unit.factor, quantity.display, is_typed=is_typed(value)
            )
            return Span(text, link=self.link(value))
        return Span(self.figure(value).text, link=self.link(value))

    def column_head(self, quantity: Quantity) -> Inline:
        if quantity.kind != "number":
            return self.style(quantity.label)
        unit = f"\n[{self.style.unit(quantity.display)}]" if quantity.display else ""
        return [symbol_of(symbol_text(quantity), self.style), unit]

    def items(self, value: Value, focus: Mapping[str, str] | None = None) -> str:
        """Its pile, layer or stage, but for those that `focus` has made clear."""
        return ", ".join(
            self.style.item(axis, label)
            for axis, label in value.labels.items()
            if (focus or {}).get(axis) != label
        )

    def status(self, check: Check) -> Span:
        return Span(self.style(STATUS_WORDS[check.status]), check.status, self.link(check.value))

    def result(self, check: Check) -> list[Inline]:
        """Three cells: the utilisation, its bar and the status."""
        look = "fail" if check.status == "fail" else ""
        share = check.utilisation
        bar: Inline = "" if share is None else Bar(share, check.status)
        return [
            Span(check.spelt(self.style), look, self.link(check.value)),
            bar,
            self.status(check),
        ]

    def combination(self, check: Check) -> str:
        """No name holds a point, so each is a decimal mark."""
        words = check.combination.replace(".", self.style.decimal_mark).split(" ")
        return " ".join(self.style.item("load", each) for each in words)

    def cited(self, source: Source | None) -> str:
        """With a mark for what rests on recall."""
        if source is None:
            return ""
        citation = self.style.citation(source)
        if source.standing == "checked":
            return citation + self.style(_CHECKED)
        if source.kind in ("method", "company"):
            return citation
        is_number_recalled = bool(source.clause) and source.clause_standing == "recalled"
        marks = CLAUSE_RECALLED * is_number_recalled + RECALLED * (source.standing == "recalled")
        self.has_marks |= bool(marks)
        return citation + marks
