"""One project under several codes: its checks side by side, and why they differ."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nachweis.language.printing import plain
from nachweis.language.quantity import Curve
from nachweis.results.calculation import Calculation
from nachweis.results.value import Value
from nachweis.results.verdict import Check


@dataclass(frozen=True)
class Cause:
    """A quantity that the codes obtain in different ways, at the first item where it matters.

    `values` has one entry for each code: None where that code's checks do without it.
    """

    id: str
    values: tuple[Value | None, ...]


@dataclass(frozen=True)
class SideBySide:
    calculations: Sequence[Calculation]

    @cached_property
    def checks(self) -> dict[str, list[Check | None]]:
        ids = dict.fromkeys(id for calculation in self.calculations for id in calculation.checks)
        return {id: [calculation.checks.get(id) for calculation in self.calculations] for id in ids}

    @cached_property
    def causes(self) -> list[Cause]:
        """Found by walking down from each differing check, through differing values alone."""
        found: dict[tuple[object, ...], Cause] = {}
        seen: set[str] = set()
        used = [
            {value.id: value for value in calculation.relied_on}
            for calculation in self.calculations
        ]
        rows = sorted(
            self.checks.values(),
            key=lambda row: -max(each.utilisation or 0 for each in row if each),
        )
        waiting = [tuple(each.value if each else None for each in row) for row in reversed(rows)]
        while waiting:
            values = waiting.pop()
            first = next(each for each in values if each)
            # What one code's rule does without, its other rules may well use.
            values = tuple(
                each or known.get(first.id) for each, known in zip(values, used, strict=True)
            )
            if first.id in seen or not _differ(values):
                continue
            seen.add(first.id)
            inputs = [{each.id: each for each in value.inputs} if value else {} for value in values]
            below = [
                tuple(known.get(id) for known in inputs)
                for id in dict.fromkeys(id for known in inputs for id in known)
            ]
            if _is_cause(values, below):
                found.setdefault(
                    (first.element, first.node, *map(way, values)), Cause(first.id, values)
                )
            if all(values):
                waiting += reversed(below)
        return list(found.values())


def way(value: Value | None) -> str:
    """How a value is obtained, leaving aside its item."""
    if value is None:
        return ""
    if value.origin in ("rule", "default") and value.working:
        return plain(value.working.formula)
    return str(value.procedure.method) if value.procedure else value.origin


def _differ(values: Sequence[Value | None]) -> bool:
    first, *others = [each.value if each else math.nan for each in values]
    if all(isinstance(each, float) for each in (first, *others)):
        return not all(math.isclose(first, other, rel_tol=1e-9) for other in others)
    if isinstance(first, Curve):
        return not all(_is_same_curve(first, other) for other in others)
    return any(first != other for other in others)


def _is_same_curve(first: Curve, other: object) -> bool:
    if not isinstance(other, Curve) or first.y.shape != other.y.shape:
        return False
    return np.allclose([first.x, first.y], [other.x, other.y], rtol=1e-9, equal_nan=True)


def _is_cause(values: Sequence[Value | None], below: Sequence[Sequence[Value | None]]) -> bool:
    if not all(values):
        # Inputs, geometry and statics are no code's doing.
        return any(each and each.source and each.source.kind != "method" for each in values)
    return len(set(map(way, values))) > 1 or not any(map(_differ, below))
