"""An entry under [[inputs]]: it changes a key of the project before anything is computed."""

from __future__ import annotations

from dataclasses import dataclass
from math import isfinite
from typing import Any

import numpy as np

from nachweis.engine.frame import Frame
from nachweis.engine.plan import compile_formula
from nachweis.language.condition import Condition
from nachweis.language.errors import InputError, Problem
from nachweis.language.expression import Expr
from nachweis.language.proof import ProofError, prove
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.source import Source
from nachweis.language.text import Text
from nachweis.readers.quantities import read_any

VALUE = "value"


@dataclass(frozen=True, eq=False)
class InputRule:
    """`path` may hold `*` for any name. `formula` acts on a given value, `default` stands in for none."""

    path: tuple[str, ...]
    formula: Expr | None
    default: Any
    when: Condition
    source: Source
    file: str
    line: int | None

    def __str__(self) -> str:
        return ".".join(self.path)

    def refused(self, cause: str, remedy: str) -> InputError:
        return InputError(Problem(cause, remedy, file=self.file, line=self.line))

    def applied(self, written: Any, path: str) -> tuple[float, float, str]:
        """The figure before and after the formula, and their unit: the one that the project wrote."""
        assert self.formula is not None
        try:
            value, unit = read_any(written)
        except ValueError:
            cause = f"{path} holds '{written}', which is no number for this formula."
            raise self.refused(cause, "Narrow this entry's path or its conditions.") from None
        quantity = Quantity(VALUE, Text.of(path), unit.text)
        try:
            prove(Rule(VALUE, self.formula, self.source), {VALUE: quantity})
        except ProofError as error:
            cause, *remedy = error.args
            raise self.refused(f"The formula for {path} {cause}", "".join(remedy)) from None
        with np.errstate(all="ignore"):
            new = float(compile_formula(self.formula, Frame(()), {})({VALUE: np.float64(value)}))
        if not isfinite(new):
            cause = f"The formula gives no number for {path} = {written}."
            raise self.refused(cause, "Change the formula, or narrow this entry.")
        return value / unit.factor, new / unit.factor, unit.text
