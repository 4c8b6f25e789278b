"""Prepares a worked formula for print, so that a pocket calculator arrives at the same result."""

from __future__ import annotations

import math
from collections.abc import Callable, Container
from dataclasses import replace

from nachweis.language.expression import Apply, Expr, Number, Over
from nachweis.language.operations import evaluated
from nachweis.language.printing import plain
from nachweis.language.style import DIGITS, to_digits
from nachweis.language.units import unit
from nachweis.results.value import Value

Pair = tuple[Expr, Expr]
"""A formula in symbols, and the same with numbers put in."""

_MOST_DIGITS = 11
_COMPARED = 4


def simplified(symbols: Expr, numbers: Expr) -> Pair:
    """A check becomes its ratio, a polyline the one straight line that applies, and the extreme of
    many items the one that governs."""
    if not isinstance(numbers, Apply):
        return symbols, numbers
    is_fold = symbols is numbers and numbers.operation in ("min", "max")
    if is_fold and len(numbers.arguments) > _COMPARED:
        extreme = evaluated(numbers)
        governing = next((e for e in numbers.arguments if evaluated(e) == extreme), None)
        if governing is not None:
            return simplified(governing, governing)
    if not isinstance(symbols, Apply) or symbols.operation != numbers.operation:
        return symbols, simplified(numbers, numbers)[1]
    pairs = [simplified(*pair) for pair in zip(symbols.arguments, numbers.arguments, strict=True)]
    sides = [[pair[at] for pair in pairs] for at in (0, 1)]
    figures = sides[1]

    def rewritten(arguments: list[Expr]) -> Expr:
        if numbers.operation == "verify":
            effect = arguments[0]
            is_relief = evaluated(figures[0]) < 0
            effect = Apply("max", (effect, Number(0))) if is_relief else effect
            return effect if _is_constant(figures[1], 1) else effect / arguments[1]
        if numbers.operation == "interpolate":
            return _stretch(arguments, [float(evaluated(each)) for each in figures])
        return Apply(numbers.operation, tuple(arguments))

    return rewritten(sides[0]), rewritten(figures)


def with_folds_decided(value: Value, symbols: Expr) -> Expr:
    """A sum whose terms all took the same branch shows that branch alone."""
    if isinstance(symbols, Apply):
        return Apply(
            symbols.operation, tuple(with_folds_decided(value, e) for e in symbols.arguments)
        )
    operations = (each.operation for each in symbols.walk() if isinstance(each, Apply))
    if not isinstance(symbols, Over) or not value.working or "where" not in operations:
        return symbols
    terms = [term.formula for term, test in value.working.terms(symbols) if not test or test.holds]
    return replace(symbols, term=terms[0]) if len(set(map(plain, terms))) == 1 else symbols


def _stretch(arguments: list[Expr], figures: list[float]) -> Expr:
    if any(map(math.isnan, figures)):
        return Apply("interpolate", tuple(arguments))
    passed = [at for at in range(1, len(figures), 2) if figures[0] > figures[at]]
    if not passed or passed[-1] == len(figures) - 2:
        return arguments[-1 if passed else 2]
    x, (x_0, y_0, x_1, y_1) = arguments[0], arguments[passed[-1] : passed[-1] + 4]
    rise = _less(x, x_0) / _less(x_1, x_0) * _less(y_1, y_0)
    return rise if _is_constant(y_0, 0) else y_0 + rise


def _is_constant(part: Expr, value: float) -> bool:
    return (
        isinstance(part, Number)
        and not part.id
        and part.value == value
        and not (value and part.unit)
    )


def _less(left: Expr, right: Expr) -> Expr:
    return left if _is_constant(right, 0) else left - right


def near(result: float) -> Callable[[float], bool]:
    return lambda found: math.isclose(found, result, rel_tol=6e-4, abs_tol=1e-9)


def printable(numbers: Expr, typed: Container[str], is_right: Callable[[float], bool]) -> Expr:
    """With the fewest digits at which the printed numbers still give the right answer.

    `typed` are the ids of values that the user gave. They keep their digits, as constants do.
    """
    for digits in range(DIGITS, _MOST_DIGITS + 1):
        candidate = _rounded(numbers, digits, typed)
        if is_right(float(evaluated(candidate))):
            return candidate
    return _rounded(numbers, DIGITS, typed)


def _rounded(numbers: Expr, digits: int, typed: Container[str]) -> Expr:
    if isinstance(numbers, Apply):
        return Apply(
            numbers.operation, tuple(_rounded(e, digits, typed) for e in numbers.arguments)
        )
    if not isinstance(numbers, Number) or numbers.symbol:
        return numbers
    factor = unit(numbers.unit).factor
    shown = to_digits(
        numbers.value / factor, digits, is_typed=not numbers.id or numbers.id in typed
    )
    return replace(numbers, value=shown * factor)
