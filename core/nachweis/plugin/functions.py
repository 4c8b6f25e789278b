"""The functions and constants that a formula is written with."""

from nachweis.language.functions import (
    PI,
    acos,
    asin,
    atan,
    ceil,
    constant,
    cos,
    exp,
    floor,
    fraction,
    given,
    interpolate,
    largest,
    ln,
    maximum,
    minimum,
    sin,
    smallest,
    sqrt,
    tan,
    total,
    unknown,
    verify,
    where,
)

__all__ = [
    "PI", "acos", "asin", "atan", "ceil", "constant", "cos", "exp", "floor", "fraction", "given",
    "interpolate", "largest", "ln", "maximum", "minimum", "sin", "smallest", "sqrt", "tan", "total",
    "unknown", "verify", "where",
]  # fmt: skip
