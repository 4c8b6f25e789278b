"""The small parts of a report: a value, a check's result, a source, each with its link."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import replace
from typing import Literal, get_args

from nachweis.language.expression import Number
from nachweis.language.quantity import Quantity
from nachweis.language.source import Source
from nachweis.language.style import Style, capitalised, symbol_text, to_digits
from nachweis.language.text import Text
from nachweis.reports.document.model import Bar, Inline, Math, Span
from nachweis.reports.document.notation import Notation, amount, symbol_of, with_symbols
from nachweis.results.calculation import Calculation
from nachweis.results.element import ElementResult
from nachweis.results.folding import Folded
from nachweis.results.value import Value
from nachweis.results.verdict import STATUS_WORDS, STATUSES, Check

Detail = Literal["summary", "standard", "full"]

DETAILS: tuple[Detail, ...] = get_args(Detail)
RECALLED, CLAUSE_RECALLED = "†", "*"
_RANKS: dict[str, int] = {status: rank for rank, status in enumerate(STATUSES)}
_POSITION = Text("Item {number}: ", "Pos. {number}: ")
_CHECKED = Text(" (checked)", " (geprüft)")


def worst_status(statuses: Iterable[str]) -> str:
    return max(statuses, key=_RANKS.__getitem__, default="")


def is_typed(value: Value) -> bool:
    """Whether a person wrote it down, so that it is printed unrounded."""
    return not value.branch or bool(value.override) or isinstance(value.branch.rule.formula, Number)


class Writer:
    """For one calculation. `linked` collects every value that the report shows.

    `folded` holds, by id, what is left to print of the values that the chapters work out.
    """

    def __init__(
        self, calculation: Calculation, style: Style, prefix: str = "", detail: Detail = "standard"
    ) -> None:
        self.calculation, self.style, self.prefix, self.detail = calculation, style, prefix, detail
        self.linked: dict[str, Value] = {}
        self.folded: dict[str, Folded] = {}

    def unfolded(self) -> Writer:
        """The same, for formulas as their rules state them."""
        other = copy(self)
        other.detail, other.folded = "full", {}
        return other

    def prose(self, text: Text) -> Inline:
        """With its `keys` in code type and its symbols typeset. A user's words stay as they are."""
        if text == Text.of(text.en):
            return text.en
        parts = enumerate(self.style(text).split("`"))
        return [Span(e, "code") if at % 2 else with_symbols(e, self.style) for at, e in parts if e]

    def notation(self, value: Value) -> Notation:
        return Notation(self.calculation.elements[value.element], self.style, self.prefix)

    def title(self, element: ElementResult) -> str:
        """Such as "Pile group axis30"."""
        position = self.style(_POSITION.fill(number=element.position)) if element.position else ""
        return f"{position}{capitalised(self.style(element.title))} {element.name}"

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
        return word if quantity.name == "exclusive" else self.style.choice(quantity.name, word)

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
        if quantity.kind not in ("number", "curve"):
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
        style = self.style
        terms = ((style.digits(f"{f:.4g}"), style.item("load", load)) for f, load in check.terms)
        return " + ".join(load if factor == "1" else f"{factor} {load}" for factor, load in terms)

    def cited(self, source: Source | None) -> str:
        """With a mark for what rests on recall. A norm's edition stands once, in the basis."""
        if source is None:
            return ""
        is_dated_once = source.kind == "norm" and self.detail != "full"
        shown = replace(source, edition="") if is_dated_once else source
        return self.style.citation(shown) + self.marks(source)

    def marks(self, source: Source) -> str:
        if source.standing == "checked":
            return self.style(_CHECKED)
        if source.kind in ("method", "company"):
            return ""
        is_number_recalled = bool(source.clause) and source.clause_standing == "recalled"
        return CLAUSE_RECALLED * is_number_recalled + RECALLED * (source.standing == "recalled")
