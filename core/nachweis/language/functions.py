"""The functions and constants that a rule's formula is written with."""

from __future__ import annotations

import math

from nachweis.language.expression import Expr, Number, Operand, Over, Unknown, apply, lift
from nachweis.language.text import Text
from nachweis.language.units import amount

PI = Number(math.pi, symbol="pi")


def constant(text: str) -> Expr:
    """A number with its unit: `constant("2.5 m")`."""
    value, unit = amount(text)
    return Number(value, unit.text)


def fraction(numerator: int, denominator: int) -> Expr:
    """Prints as 2 / 3, where Python's own division would print as 0.6667."""
    return apply("/", numerator, denominator)


def sqrt(x: Operand) -> Expr:
    return apply("sqrt", x)


def exp(x: Operand) -> Expr:
    return apply("exp", x)


def ln(x: Operand) -> Expr:
    return apply("ln", x)


def floor(x: Operand) -> Expr:
    return apply("floor", x)


def ceil(x: Operand) -> Expr:
    return apply("ceil", x)


def sin(angle: Expr) -> Expr:
    return apply("sin", angle)


def cos(angle: Expr) -> Expr:
    return apply("cos", angle)


def tan(angle: Expr) -> Expr:
    return apply("tan", angle)


def asin(x: Operand) -> Expr:
    return apply("asin", x)


def acos(x: Operand) -> Expr:
    return apply("acos", x)


def atan(x: Operand) -> Expr:
    return apply("atan", x)


def minimum(*values: Operand) -> Expr:
    return apply("min", *values)


def maximum(*values: Operand) -> Expr:
    return apply("max", *values)


def where(condition: Expr, then: Operand | str, otherwise: Operand | str) -> Expr:
    """A case distinction. The trace shows the condition and the one branch that was taken."""
    return apply("where", condition, then, otherwise)


def given(value: Expr) -> Expr:
    """Whether a value exists."""
    return apply("given", value)


def unknown(en: str, de: str) -> Expr:
    """No value: the checks that need it are open, with this sentence as their reason.

    It may quote `{an_axis}`, and `{a_parameter}` that the formula uses.
    """
    return Unknown(Text(en, de))


def interpolate(x: Expr, *points: tuple[Operand, Operand]) -> Expr:
    """The polyline through the points at x; level before the first and after the last."""
    return apply("interpolate", x, *(coordinate for point in points for coordinate in point))


def total(term: Expr, over: str, only: Expr | None = None) -> Expr:
    """The sum over an axis. Items for which `only` is false are left out, gaps and all."""
    return Over("sum", over, lift(term), only)


def largest(term: Expr, over: str, only: Expr | None = None) -> Expr:
    return Over("max", over, lift(term), only)


def smallest(term: Expr, over: str, only: Expr | None = None) -> Expr:
    return Over("min", over, lift(term), only)


def verify(effect: Operand, resistance: Operand) -> Expr:
    """The body of a check: effect <= resistance. Its value is the utilisation."""
    return apply("verify", effect, resistance)
