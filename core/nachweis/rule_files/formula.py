"""Reads a rule file's formula into the engine's tree. The language is what `explain` prints.

Nothing here evaluates text: a name can only become a quantity, a table or one of `FUNCTIONS`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from nachweis.language.expression import Expr, Name, Number, Over, Unknown, Word, apply
from nachweis.language.functions import PI
from nachweis.language.table import Table
from nachweis.language.text import Text, suggestion
from nachweis.language.units import unit
from nachweis.rule_files.formula_tokens import ARITHMETIC_ONLY, FormulaError, Token, tokens

_DEEPEST = 20
_MANY = 300
_OF_ONE = ("abs", "sqrt", "exp", "ln", "floor", "ceil", "sin", "cos", "tan", "asin", "acos", "atan")
# The numbers of arguments that each takes, and how it is written.
FUNCTIONS: dict[str, tuple[range, str]] = {
    **{name: (range(1, 2), f"{name}(x)") for name in (*_OF_ONE, "given")},
    **{name: (range(2, _MANY), f"{name}(a, b) or {name}(x over pile)") for name in ("min", "max")},
    "sum": (range(0), "sum(x over layer)"),
    "where": (range(3, 4), "where(condition, then, otherwise)"),
    "interpolate": (range(5, _MANY, 2), "interpolate(x, x_1, y_1, x_2, y_2, ...)"),
    "unknown": (range(1, 2), "unknown('the reason')"),
}
_KEYWORDS = ("and", "or", "not", "is", "in", "over", "if")
_PYTHON = ("lambda", "import", "else", "for", "eval", "exec", "open", "compile", "getattr")
RESERVED = frozenset((*FUNCTIONS, *_KEYWORDS, *_PYTHON, "pi"))


def read_formula(text: str, tables: Mapping[str, Table]) -> Expr:
    """Raises FormulaError. Whether its quantities exist and fit is for the proof to say."""
    parser = _Parser(tokens(text), tables)
    formula = parser.either()
    if parser.next.kind != "end":
        raise parser.unexpected("an operator")
    _refuse_costly(formula, ())
    return formula


def _refuse_costly(formula: Expr, axes: tuple[str, ...]) -> None:
    """The trace spells out every term, so each nested sum multiplies its size."""
    if isinstance(formula, Over):
        if formula.axis in axes or len(axes) > 1:
            raise FormulaError(
                "Sums, or largest and smallest values, are nested too deeply.",
                "Make the inner one a quantity of your own.",
            )
        axes = (*axes, formula.axis)
    for child in formula.children:
        _refuse_costly(child, axes)


class _Parser:
    """One method for each level of binding, from the loosest to the tightest."""

    def __init__(self, found: list[Token], tables: Mapping[str, Table]) -> None:
        self._tokens, self._tables = found, tables
        self._at = self._depth = 0

    @property
    def next(self) -> Token:
        return self._tokens[self._at]

    def take(self, *texts: str) -> str:
        if self.next.kind in ("sign", "name") and (text := self.next.text) in texts:
            self._at += 1
            return text
        return ""

    def expect(self, text: str) -> None:
        if not self.take(text):
            raise self.unexpected(f"'{text}'")

    def _of_kind(self, kind: str, wanted: str) -> str:
        if self.next.kind != kind:
            raise self.unexpected(wanted)
        self._at += 1
        return self._tokens[self._at - 1].text

    def unexpected(self, wanted: str) -> FormulaError:
        token = self.next
        if token.kind == "end":
            return FormulaError(f"The formula ends where {wanted} must follow.", "Complete it.")
        remedy = ARITHMETIC_ONLY
        if token.text in ("==", "!=", "="):
            remedy = "Compare numbers with <= or >=, and words like soil is 'granular'."
        elif token.text in ("if", "else"):
            remedy = "Write a case distinction as where(condition, then, otherwise)."
        elif token.text in ("<", "<=", ">", ">="):
            remedy = "Join two comparisons with `and`."
        elif token.text not in _PYTHON and token.kind == "name" and self._follows_number():
            remedy = "It is no unit that nachweis knows. To multiply, write *."
        cause = f"'{token.text}' stands where {wanted} must (character {token.start + 1})."
        return FormulaError(cause, remedy)

    def _follows_number(self) -> bool:
        return self._at > 0 and self._tokens[self._at - 1].kind == "number"

    @contextmanager
    def _nested(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise FormulaError(
                "The formula is nested too deeply.", "Split it into quantities of your own."
            )
        yield
        self._depth -= 1

    def _chain(self, operand: Callable[[], Expr], *operators: str) -> Expr:
        formula = operand()
        while operator := self.take(*operators):
            formula = apply(operator, formula, operand())
        return formula

    def either(self) -> Expr:
        with self._nested():
            return self._chain(lambda: self._chain(self._negation, "and"), "or")

    def _negation(self) -> Expr:
        if not self.take("not"):
            return self._comparison()
        with self._nested():
            return apply("not", self._negation())

    def _comparison(self) -> Expr:
        left = self._sum()
        if operator := self.take("<", "<=", ">", ">="):
            return apply(operator, left, self._sum())
        if self.take("is"):
            return left.is_in(self._of_kind("word", "a word in quotes"))
        if not self.take("in"):
            return left
        self.expect("(")
        words = [self._of_kind("word", "a word in quotes")]
        while self.take(","):
            words.append(self._of_kind("word", "a word in quotes"))
        self.expect(")")
        return left.is_in(*words)

    def _sum(self) -> Expr:
        return self._chain(lambda: self._chain(self._signed, "*", "/"), "+", "-")

    def _signed(self) -> Expr:
        if self.take("-"):
            with self._nested():
                return -self._signed()
        base = self._atom()
        if not self.take("^"):
            return base
        with self._nested():
            return base ** self._signed()

    def _atom(self) -> Expr:
        token = self.next
        if self.take("("):
            inner = self.either()
            self.expect(")")
            return inner
        if token.kind in ("sign", "end") or (
            token.kind == "name" and token.text in (*_KEYWORDS, *_PYTHON)
        ):
            raise self.unexpected("a number or a quantity")
        self._at += 1
        if token.kind == "number":
            return Number(float(token.text) * unit(token.unit).factor, token.unit)
        if token.kind == "word":
            return Word(token.text)
        if not self.take("("):
            return PI if token.text == "pi" else Name(token.text)
        if token.text in FUNCTIONS:
            return self._call(token.text)
        if token.text in self._tables:
            return self._look_up(self._tables[token.text])
        remedy = suggestion(token.text, [*FUNCTIONS, *self._tables]) or ARITHMETIC_ONLY
        raise FormulaError(f"There is no function or table '{token.text}'.", remedy)

    def _call(self, name: str) -> Expr:
        arguments = [self.either()]
        if name in ("sum", "min", "max") and self.take("over"):
            axis = self._of_kind("name", "an axis such as pile or layer")
            only = self.either() if self.take("if") else None
            self.expect(")")
            return Over(name, axis, arguments[0], only)
        while self.take(","):
            arguments.append(self.either())
        self.expect(")")
        counts, usage = FUNCTIONS[name]
        if len(arguments) in counts and name != "unknown":
            return apply(name, *arguments)
        if len(arguments) in counts and isinstance(arguments[0], Word):
            return Unknown(Text.of(arguments[0].text))
        raise FormulaError(f"{name} cannot take these arguments.", f"Write {usage}.")

    def _look_up(self, table: Table) -> Expr:
        """Arguments stand in the order of the keys, or are named after them."""
        names = [key.name for key in table.keys]
        given: list[tuple[str, Expr]] = []
        while not given or self.take(","):
            name = names[len(given)] if len(given) < len(names) else ""
            if self.next.kind == "name" and self._tokens[self._at + 1].text == "=":
                name = self.next.text
                self._at += 2
            given.append((name, self.either()))
        self.expect(")")
        if sorted(name for name, _ in given) != sorted(names):
            raise FormulaError(
                f"The table '{table.name}' is not looked up by these arguments.",
                f"Write {table.name}({', '.join(names)}).",
            )
        arguments = dict(given)
        for key in table.keys:
            word = arguments[key.name]
            if key.is_text and isinstance(word, Word) and word.text not in key.at:
                cause = f"The table '{table.name}' has no {key.name} '{word.text}'."
                raise FormulaError(cause, suggestion(word.text, key.at))
        return table(**arguments)
