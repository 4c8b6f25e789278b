"""Formulas as trees. One tree is computed, dimension-checked and printed, so none can drift."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NoReturn

from nachweis.language.text import Text


class Expr:
    """What a rule's parameters are while it is read: arithmetic on them builds its formula."""

    __slots__ = ()

    @property
    def children(self) -> tuple[Expr, ...]:
        return ()

    def walk(self) -> Iterator[Expr]:
        yield self
        for child in self.children:
            yield from child.walk()

    def names(self) -> tuple[str, ...]:
        """The quantities that the formula needs, in reading order."""
        return tuple(dict.fromkeys(node.name for node in self.walk() if isinstance(node, Name)))

    def is_in(self, *words: str) -> Expr:
        """Whether a text quantity is one of these words."""
        return apply("in", self, *words)

    def __add__(self, other: Operand) -> Expr:
        return apply("+", self, other)

    def __radd__(self, other: float) -> Expr:
        return apply("+", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return apply("-", self, other)

    def __rsub__(self, other: float) -> Expr:
        return apply("-", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return apply("*", self, other)

    def __rmul__(self, other: float) -> Expr:
        return apply("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return apply("/", self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return apply("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return apply("^", self, other)

    def __rpow__(self, other: float) -> Expr:
        return apply("^", other, self)

    def __neg__(self) -> Expr:
        return apply("neg", self)

    def __abs__(self) -> Expr:
        return apply("abs", self)

    def __lt__(self, other: Operand) -> Expr:
        return apply("<", self, other)

    def __le__(self, other: Operand) -> Expr:
        return apply("<=", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return apply(">", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return apply(">=", self, other)

    def __and__(self, other: Expr) -> Expr:
        return apply("and", self, other)

    def __or__(self, other: Expr) -> Expr:
        return apply("or", self, other)

    def __invert__(self) -> Expr:
        return apply("not", self)

    def __bool__(self) -> NoReturn:
        raise TypeError("a formula cannot branch in Python: use where, minimum, maximum, & and |")

    def __eq__(self, other: object) -> NoReturn:
        raise TypeError("a formula cannot use ==: use is_in for words, <= and >= for numbers")

    def __hash__(self) -> int:
        return id(self)


Operand = Expr | float


@dataclass(frozen=True, eq=False, slots=True)
class Name(Expr):
    """A quantity."""

    name: str


@dataclass(frozen=True, eq=False, slots=True)
class Number(Expr):
    """A number in the inner units, shown in `unit`. With an `id` it stands for that value."""

    value: float
    unit: str = ""
    id: str = ""
    symbol: str = ""


@dataclass(frozen=True, eq=False, slots=True)
class Word(Expr):
    """A piece of text, such as a pile system. With an `id` it stands for that value."""

    text: str
    id: str = ""


@dataclass(frozen=True, eq=False, slots=True)
class Unknown(Expr):
    """No value, for a stated reason. It leaves open every check that it reaches."""

    reason: Text


@dataclass(frozen=True, eq=False, slots=True)
class Apply(Expr):
    """An operator or function of `operations.OPERATIONS`."""

    operation: str
    arguments: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.arguments


@dataclass(frozen=True, eq=False, slots=True)
class Over(Expr):
    """The `sum`, `max` or `min` of a term over the items of an axis for which `only` holds."""

    operation: str
    axis: str
    term: Expr
    only: Expr | None = None

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.term,) if self.only is None else (self.term, self.only)


def lift(operand: Operand | str) -> Expr:
    if isinstance(operand, Expr):
        return operand
    return Word(operand) if isinstance(operand, str) else Number(float(operand))


def apply(operation: str, *operands: Operand | str) -> Expr:
    return Apply(operation, tuple(map(lift, operands)))
