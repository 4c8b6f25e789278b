"""Proves once, with pint's dimensions, that a formula gives what its quantity is."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Literal

from pint.util import UnitsContainer

from nachweis.language.expression import Apply, Expr, Name, Number, Over, Word
from nachweis.language.operations import OPERATIONS
from nachweis.language.printing import plain
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.table import Lookup
from nachweis.language.units import described, unit

# None fits every dimension: a bare zero, or an unknown.
Dimension = UnitsContainer | Literal["text"] | None


class ProofError(Exception):
    """Its arguments are the end of the sentence "The rule for ...", and a remedy."""


def prove(rule: Rule, quantities: Mapping[str, Quantity]) -> None:
    quantity = quantities[rule.gives]
    for name, claimed in rule.annotated_units.items():
        if name in quantities and _of_unit(claimed) != (
            declared := dimension_of_quantity(quantities[name])
        ):
            raise ProofError(
                f"annotates {name} as {_name(_of_unit(claimed))}, but it is {_name(declared)}."
            )
    if (formula := rule.formula) is None:
        return
    found, wanted = dimension_of(formula, quantities), dimension_of_quantity(quantity)
    if found is not None and found != wanted:
        raise ProofError(
            f"has the wrong dimension: {plain(formula)} is {_name(found)}, but {rule.gives} is {_name(wanted)}.",
            "Check the formula, and give every number that needs one its unit.",
        )
    if quantity.kind == "check" and not _verifies(formula):
        raise ProofError(
            "is a check, but does not compare an effect with a resistance.", "Return verify(...)."
        )
    if extra := sorted(axes_of(formula, quantities) - set(quantity.by)):
        raise ProofError(
            f"varies by {' and '.join(extra)}, which {rule.gives} does not.",
            f"Take the sum, the largest or the smallest over the {extra[0]}.",
        )


def _verifies(formula: Expr) -> bool:
    if isinstance(formula, Apply) and formula.operation == "where":
        return all(map(_verifies, formula.arguments[1:]))
    if isinstance(formula, Apply):
        return formula.operation == "verify"
    return not isinstance(formula, Name | Number | Over | Lookup | Word)


def axes_of(formula: Expr, quantities: Mapping[str, Quantity]) -> set[str]:
    if isinstance(formula, Name):
        return set(quantities[formula.name].by)
    axes = set[str]().union(*(axes_of(child, quantities) for child in formula.children))
    if isinstance(formula, Over):
        # The largest of one value is that value, which lets a rule serve hosts with fewer axes.
        if formula.axis not in axes and formula.operation == "sum":
            raise ProofError(
                f"runs over the {formula.axis}, but {plain(formula.term)} does not vary by it."
            )
        axes.discard(formula.axis)
    return axes


def dimension_of_quantity(quantity: Quantity) -> Dimension:
    return "text" if quantity.kind == "text" else quantity.unit.dimension


def dimension_of(formula: Expr, quantities: Mapping[str, Quantity]) -> Dimension:
    found = [dimension_of(child, quantities) for child in formula.children]
    match formula:
        case Name(name):
            if quantities[name].kind == "curve":
                raise ProofError(
                    f"uses the curve {name} as a number.", "Only a procedure can take a curve."
                )
            return dimension_of_quantity(quantities[name])
        case Number(value, name):
            return None if value == 0 and not name else _of_unit(name)
        case Word():
            return "text"
        case Over():
            _numbers(formula, found)
            _alike(formula, [_of_unit(""), *found[1:]])
            return found[0]
        case Lookup(table):
            for key, given in zip(table.keys, found, strict=True):
                _alike(formula, ["text" if key.is_text else _of_unit(key.unit), given])
            return _of_unit(table.unit)
        case Apply():
            return _applied(formula, found)
    return None


def _applied(formula: Apply, found: list[Dimension]) -> Dimension:
    none, angle = _of_unit(""), _of_unit("rad")
    signature = OPERATIONS[formula.operation].signature
    if formula.operation == "in":
        _alike(formula, ["text", *found])
    elif signature == "choice":
        _alike(formula, [none, found[0]])
        return _alike(formula, found[1:])
    elif signature != "any":
        numbers = _numbers(formula, found)
        match signature:
            case "alike":
                return _alike(formula, found)
            case "compare":
                _alike(formula, found)
            case "product" | "quotient" | "power" | "root":
                return _arithmetic(formula, numbers)
            case "polyline":
                _alike(formula, [found[0], *found[1::2]])
                return _alike(formula, found[2::2])
            case _:
                _alike(formula, [angle if signature == "of_angle" else none, *found])
    return angle if signature == "to_angle" else none


def _arithmetic(formula: Apply, found: list[UnitsContainer | None]) -> Dimension:
    first, last = found[0], found[-1]
    if formula.operation == "^":
        _alike(formula, [_of_unit(""), last])
        if not first:
            return _of_unit("")
        if (exponent := _constant(formula.arguments[1])) is None:
            raise ProofError(
                f"raises {_name(first)} to a power that is no plain number, in {plain(formula)}."
            )
        return _power(first, exponent)
    if first is None or last is None:
        return None
    if formula.operation == "sqrt":
        return _power(first, 0.5)
    result: UnitsContainer = first * last if formula.operation == "*" else first / last
    return result


def _power(dimension: UnitsContainer, exponent: float) -> UnitsContainer:
    raised = {name: Fraction(str(n)) * Fraction(exponent) for name, n in dimension.items()}
    powers = {name: float(n.limit_denominator(1000)) for name, n in raised.items()}
    return UnitsContainer({name: n for name, n in powers.items() if n})


def _constant(formula: Expr) -> float | None:
    if isinstance(formula, Number):
        return formula.value
    if isinstance(formula, Apply) and formula.operation in ("neg", "/"):
        values = [_constant(argument) for argument in formula.arguments]
        if all(values):
            return float(OPERATIONS[formula.operation].compute(*values))
    return None


def _numbers(formula: Expr, found: Sequence[Dimension]) -> list[UnitsContainer | None]:
    numbers = [each for each in found if not isinstance(each, str)]
    if len(numbers) < len(found):
        raise ProofError(f"computes with text, in {plain(formula)}.")
    return numbers


def _alike(formula: Expr, found: Sequence[Dimension]) -> Dimension:
    known = [each for each in found if each is not None]
    for other in known[1:]:
        if isinstance(other, str) != isinstance(known[0], str) or other != known[0]:
            raise ProofError(
                f"has the wrong dimension: {plain(formula)} meets {_name(other)} where it needs {_name(known[0])}.",
                "Check the formula, and give every number that needs one its unit.",
            )
    return known[0] if known else None


def _of_unit(name: str) -> Dimension:
    return "text" if name == "text" else unit(name).dimension


def _name(dimension: Dimension) -> str:
    return described(dimension) if isinstance(dimension, UnitsContainer) else "text"
