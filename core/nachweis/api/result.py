"""What a check of a project returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from nachweis.language.quantity import Curve
from nachweis.language.source import Source
from nachweis.language.units import as_pint
from nachweis.reports.derivation import derivation_text
from nachweis.reports.json_result import FORMAT, check_data, dumped, result_data, value_data
from nachweis.reports.notebook import notebook_html
from nachweis.reports.terminal import headline, result_text
from nachweis.results.calculation import Calculation
from nachweis.results.value import closure
from nachweis.results.verdict import Check, Status


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """One check, in its governing stage and situation. `reason` says why it is open or waived."""

    id: str
    status: Status
    utilisation: float | None
    combination: str
    reason: str
    source: Source | None


def _summary(check: Check) -> CheckResult:
    return CheckResult(
        id=check.id,
        status=check.status,
        utilisation=check.utilisation,
        combination=check.combination,
        reason=str(check.reason or ""),
        source=check.source,
    )


class Result:
    """A project under one code. `print` shows its table; `result[id]` is a pint quantity."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation

    @property
    def code(self) -> str:
        return self._calculation.rulebook.code.name

    @property
    def status(self) -> Status:
        """`fail` if any check fails, else `open` if any is open, else `pass`.

        In a `strict` project, a limit state that is not checked leaves it open too.
        """
        return self._calculation.status

    @cached_property
    def checks(self) -> Mapping[str, CheckResult]:
        return {id: _summary(check) for id, check in self._calculation.checks.items()}

    @property
    def governing(self) -> CheckResult | None:
        """The check with the highest utilisation."""
        return _summary(check) if (check := self._calculation.governing) else None

    @property
    def not_checked(self) -> Mapping[str, str]:
        """The limit states that no check covers, by id, each with what to add."""
        return {each.id: str(each.reason) for each in self._calculation.not_checked}

    @property
    def warnings(self) -> list[str]:
        return [notice.message for notice in self._calculation.warnings]

    def __getitem__(self, id: str) -> Any:
        """A pint quantity; a pair of them for a curve; a word; a bool; or None if it is missing."""
        value = self._calculation.value(id)
        figure, quantity = value.value, value.quantity
        if isinstance(figure, Curve) and quantity.over:
            return as_pint(figure.x.copy(), quantity.over.unit.fixed), as_pint(
                figure.y.copy(), quantity.unit.fixed
            )
        if figure is None or isinstance(figure, str):
            return figure
        return bool(figure) if quantity.kind == "flag" else as_pint(figure, quantity.unit.fixed)

    def explain(self, id: str, *, depth: int | None = None, full: bool = False) -> str:
        """The derivation of a value or check, down to inputs and table cells or to `depth`.

        With `full`, aliases, selectors and terms that are zero are not folded away.
        """
        value, check = self._calculation.value(id), self._calculation.check(id)
        return derivation_text(value, check, depth, is_full=full)

    def to_dict(self, id: str | None = None) -> dict[str, Any]:
        """The JSON result as Python data; with an id, only what that rests on."""
        if id is None:
            return result_data(self._calculation)
        value, check = self._calculation.value(id), self._calculation.check(id)
        return {
            "format": FORMAT,
            "code": self.code,
            "id": value.id,
            "checks": {check.id: check_data(check)} if check else {},
            "values": {
                each.id: value_data(each) for each in closure(value.inputs if check else [value])
            },
        }

    def to_json(self, id: str | None = None) -> str:
        return dumped(self.to_dict(id))

    def __str__(self) -> str:
        return result_text(self._calculation)

    def __repr__(self) -> str:
        return f"<Result {headline(self._calculation)}>"

    def _repr_html_(self) -> str:
        return notebook_html([self._calculation])


def calculation_of(result: Result) -> Calculation:
    """For the other modules of this package."""
    return result._calculation
