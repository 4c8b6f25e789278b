"""What each operator and function computes. A missing value (NaN) is never lost on the way."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from math import isnan
from typing import Any, Literal

import numpy as np

from nachweis.language.expression import Apply, Expr, Number, Word
from nachweis.numerics import Array

Signature = Literal[
    "alike", "compare", "product", "quotient", "power", "root", "of_angle", "to_angle", "plain",
    "choice", "polyline", "any",
]  # fmt: skip

# Values this close count as equal, so that 0.7 m / 7 m does not miss a class limit of 0.1.
ROUNDING = 1e-10


@dataclass(frozen=True)
class Operation:
    """`signature` says how dimensions pass through; flags are 1, 0, or NaN for unknown."""

    compute: Callable[..., Any]
    signature: Signature


def is_text(values: Any) -> bool:
    return np.asarray(values).dtype.kind in "OU"


def is_missing(values: Any) -> Array:
    missing: Array = np.equal(values, "") if is_text(values) else np.isnan(values)
    return missing


def _excess(a: Array, b: Array) -> Array:
    difference: Array = a - b
    return difference * (abs(difference) >= ROUNDING * abs(b))


def _both(a: Array, b: Array) -> Array:
    """No beats unknown."""
    return np.where(np.fmin(a, b) == 0, 0.0, a * b)


def _where(flag: Array, yes: Array, no: Array) -> Array:
    chosen = np.where(flag == 1, yes, no)
    if not isnan(np.add.reduce(flag, axis=None)):
        return chosen
    return np.where(np.isnan(flag), "" if chosen.dtype.kind in "OU" else np.nan, chosen)


def _is_in(text: Array, *words: str) -> Array:
    return np.asarray(reduce(np.logical_or, (text == word for word in words)), dtype=float)


def _polyline(x: Array, *points: Array) -> Array:
    """Straight lines between the points (x, y, x, y, ...), level beyond the first and last."""
    y: Array = points[1] + 0 * x
    for (x_0, y_0), (x_1, y_1) in pairwise(zip(points[::2], points[1::2], strict=True)):
        share = np.where(x >= x_1, 1.0, (x - x_0) / (x_1 - x_0))
        y = _where(np.heaviside(x - x_0, 0.0), y_0 + share * (y_1 - y_0), y)
    return y


def _utilisation(effect: Array, resistance: Array) -> Array:
    """Infinite without a resistance, so that it cannot pass."""
    ratio = np.where(resistance <= 0, np.inf + np.abs(effect), np.maximum(effect, 0) / resistance)
    return np.where(np.isposinf(resistance), np.nan, ratio)


def _power(base: Array, exponent: Array) -> Array:
    # numpy's 1 ** nan and nan ** 0 are both 1.
    return np.where(np.isnan(base + exponent), np.nan, np.power(base, exponent))


OPERATIONS: dict[str, Operation] = {
    "+": Operation(np.add, "alike"),
    "-": Operation(np.subtract, "alike"),
    "*": Operation(np.multiply, "product"),
    "/": Operation(np.divide, "quotient"),
    "^": Operation(_power, "power"),
    "neg": Operation(np.negative, "alike"),
    "abs": Operation(np.abs, "alike"),
    "min": Operation(lambda *values: reduce(np.minimum, values), "alike"),
    "max": Operation(lambda *values: reduce(np.maximum, values), "alike"),
    "sqrt": Operation(np.sqrt, "root"),
    "exp": Operation(np.exp, "plain"),
    "ln": Operation(np.log, "plain"),
    "floor": Operation(np.floor, "plain"),
    "ceil": Operation(np.ceil, "plain"),
    "sin": Operation(np.sin, "of_angle"),
    "cos": Operation(np.cos, "of_angle"),
    "tan": Operation(np.tan, "of_angle"),
    "asin": Operation(np.arcsin, "to_angle"),
    "acos": Operation(np.arccos, "to_angle"),
    "atan": Operation(np.arctan, "to_angle"),
    "<": Operation(lambda a, b: np.heaviside(-_excess(a, b), 0.0), "compare"),
    "<=": Operation(lambda a, b: np.heaviside(-_excess(a, b), 1.0), "compare"),
    ">": Operation(lambda a, b: np.heaviside(_excess(a, b), 0.0), "compare"),
    ">=": Operation(lambda a, b: np.heaviside(_excess(a, b), 1.0), "compare"),
    "in": Operation(_is_in, "compare"),
    "and": Operation(_both, "plain"),
    "or": Operation(lambda a, b: 1 - _both(1 - a, 1 - b), "plain"),
    "not": Operation(lambda flag: 1 - flag, "plain"),
    "given": Operation(lambda values: 1.0 - is_missing(values), "any"),
    "where": Operation(_where, "choice"),
    "interpolate": Operation(_polyline, "polyline"),
    "verify": Operation(_utilisation, "compare"),
}

# The comparisons again, where there is no rounding to allow for.
AGAINST_ZERO: dict[str, Callable[[Array], Any]] = {
    "<": lambda a: np.heaviside(-a, 0.0),
    "<=": lambda a: np.heaviside(-a, 1.0),
    ">": lambda a: np.heaviside(a, 0.0),
    ">=": lambda a: np.heaviside(a, 1.0),
}

# How to fold an axis, and what is left when no item takes part.
FOLDS: dict[str, tuple[np.ufunc, float]] = {
    "sum": (np.add, 0.0),
    "max": (np.maximum, -np.inf),
    "min": (np.minimum, np.inf),
}


def evaluated(numbers: Expr) -> Any:
    """A formula with its numbers put in. NaN if a value is missing."""
    match numbers:
        case Number(value):
            return np.float64(value)
        case Word(text):
            return np.asarray(text)
        case Apply(operation, arguments):
            with np.errstate(all="ignore"):
                return OPERATIONS[operation].compute(*map(evaluated, arguments))
    return np.float64("nan")
