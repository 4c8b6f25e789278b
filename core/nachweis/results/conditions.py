"""The case distinctions behind a value, as simple facts, and which of them are worth printing."""

from __future__ import annotations

import math
from collections.abc import Iterator

from nachweis.language.expression import Apply, Expr, Name, Number, Over, Unknown
from nachweis.language.operations import evaluated
from nachweis.language.printing import plain
from nachweis.results.value import Value

Condition = tuple[Expr, Expr, bool]
"""In symbols, in numbers, and whether it holds."""

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def is_comparison(formula: Expr) -> bool:
    return isinstance(formula, Apply) and formula.operation in _OPPOSITE


def statements(symbols: Expr, numbers: Expr, holds: bool) -> Iterator[Condition]:
    """The simple facts that decided a condition. A comparison is turned so that it is true."""
    operation = symbols.operation if isinstance(symbols, Apply) else ""
    if not isinstance(numbers, Apply) or numbers.operation != operation:
        yield symbols, numbers, holds
        return
    pairs = list(zip(symbols.children, numbers.children, strict=True))
    if operation == "not":
        yield from statements(*pairs[0], not holds)
    elif operation in ("and", "or"):
        if holds == (operation == "or"):
            pairs = [next((p for p in pairs if (evaluated(p[1]) == 1) == holds), pairs[-1])]
        for pair in pairs:
            yield from statements(*pair, holds)
    elif operation in _OPPOSITE and not holds:
        turned = _OPPOSITE[operation]
        yield Apply(turned, symbols.children), Apply(turned, numbers.children), True
    else:
        yield symbols, numbers, holds


def telling_conditions(value: Value) -> Iterator[Condition]:
    """Not those that only say that a case does not apply, or that the method's range is kept."""
    assert value.working
    assert value.branch
    guards = _guards(value.branch.rule.formula)
    for condition in value.working.conditions:
        if plain(condition[0]) not in guards:
            yield from filter(_is_telling, statements(*condition))


def _guards(formula: Expr | None) -> set[str]:
    cases = (e for e in formula.walk() if isinstance(e, Apply)) if formula is not None else ()
    return {
        plain(each.arguments[0])
        for each in cases
        if each.operation == "where" and any(isinstance(e, Unknown) for e in each.arguments)
    }


def _is_telling(condition: Condition) -> bool:
    symbols, numbers, holds = condition
    if is_comparison(symbols) and is_comparison(numbers):
        sides = [float(evaluated(each)) for each in numbers.children]
        is_named = [not isinstance(each, Number) for each in symbols.children]
        is_void = any(
            named and side in (0, math.inf) for named, side in zip(is_named, sides, strict=True)
        )
        is_at_end = sides[0] == sides[1] == 1 or (not all(is_named) and 0 in sides)
        # A sum in a condition would mislead without the list of what it takes in.
        return not (is_void or is_at_end or any(isinstance(e, Over) for e in symbols.walk()))
    is_word = isinstance(symbols, Apply) and symbols.operation == "in"
    return holds and (is_word or isinstance(symbols, Name))
