"""Checks: a status for every item, and the governing stage and situation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import cycle
from math import isfinite
from typing import Literal

import numpy as np

from nachweis.engine.frame import Item, moved, pick
from nachweis.engine.plan import Step
from nachweis.engine.run import Run, Waiver
from nachweis.language.expression import Apply, Expr
from nachweis.language.operations import ROUNDING
from nachweis.language.printing import plain
from nachweis.language.quantity import Quantity
from nachweis.language.source import Source
from nachweis.language.style import Style
from nachweis.language.text import Text
from nachweis.numerics import Array
from nachweis.results.value import Value

Status = Literal["waived", "pass", "open", "fail"]

# In rising order of severity. Rank 0 is an item to which the check does not apply.
STATUSES: tuple[Status, ...] = ("waived", "pass", "open", "fail")

STATUS_WORDS = {
    "pass": Text("satisfied", "erfüllt"),
    "fail": Text("not satisfied", "nicht erfüllt"),
    "open": Text("open", "offen"),
    "waived": Text("waived", "verzichtet"),
}
WAIVED, PASS, OPEN, FAIL = 1, 2, 3, 4
_REASONS_SHOWN = 6
_MORE = Text("And {count} more.", "Und {count} weitere.")
_NO_RESISTANCE = Text(
    "There is no resistance, or no equilibrium.",
    "Es gibt keinen Widerstand oder kein Gleichgewicht.",
)
_NOT_MET = Text(
    "A condition of use is not met: {label}.",
    "Eine Anwendungsbedingung ist nicht erfüllt: {label}.",
)


def _ranks(utilisation: Array, applies: Array | None, check: Quantity) -> Array:
    beyond = OPEN if check.condition_of_use else np.where(np.isnan(utilisation), OPEN, FAIL)
    ranks = np.where(utilisation <= 1 + ROUNDING, PASS, beyond)
    return ranks if applies is None else np.where(np.isnan(applies), OPEN, ranks * (applies != 0))


class Verdicts:
    """One check of one element, for all its items at once."""

    utilisation: Array
    unwaived: Array

    def __init__(self, run: Run, step: Step, waivers: Sequence[Waiver]) -> None:
        self._run, self._step = run, step
        self.element, self.quantity = run.name, step.quantity
        self.waivers = [waiver for waiver in waivers if waiver.name == step.name]
        quantity = step.quantity
        applies = run.values[quantity.only_if] if quantity.only_if else None
        if applies is not None and not applies.any():
            self.utilisation, self.unwaived = (
                np.full(step.shape, np.nan),
                np.zeros(step.shape, dtype=int),
            )
        else:
            self.utilisation = run.values[step.name]
            self.unwaived = _ranks(self.utilisation, applies, quantity) * step.required
        self.ranks = self.unwaived
        for waiver in self.waivers:
            self.ranks = np.where(waiver.mask & (self.ranks > 0), WAIVED, self.ranks)

    @cached_property
    def _severity(self) -> Array:
        """Orders by status first and by utilisation second."""
        within_rank = np.arctan(np.fmax(self.utilisation, 0)) / 2
        severity: Array = self.ranks + within_rank
        return severity

    def severity_at(self, item: Item, shape: Item) -> float:
        """The worst at an item of another quantity, which may lack some of the check's axes."""
        index = tuple(
            at if size > 1 and other > 1 else slice(None)
            for at, size, other in zip(item, self._step.shape, shape, strict=True)
        )
        return float(np.max(self._severity[index]))

    def cases(self, item: Item) -> list[Item]:
        """The item in every stage and situation."""
        cases = [item]
        for at, axis in enumerate(self._run.frame.axes):
            if axis.envelope:
                cases = [
                    moved(case, at, index)
                    for case in cases
                    for index in range(self._step.shape[at])
                ]
        return cases

    def governing(self, item: Item) -> Item:
        cases = self.cases(item)
        return max(cases, key=self._severity.item) if len(cases) > 1 else item

    @cached_property
    def worst(self) -> Check | None:
        """The item with the highest utilisation that is not waived."""
        if not self.ranks.any():
            return None
        usable = np.where((self.ranks == PASS) | (self.ranks == FAIL), self.utilisation, -1.0)
        if not usable.size or usable.max() < 0:
            return None
        item = tuple(map(int, np.unravel_index(usable.argmax(), usable.shape)))
        return Check(self, item, is_governing=self.governing(item) == item)

    def most_severe(self, among: Array | bool = True) -> Check | None:
        """The worst of some items: one that fails, else one that is open, else the highest."""
        severity = self._severity * (among & (self.ranks > 0))
        if not severity.any():
            return None
        item = tuple(map(int, np.unravel_index(severity.argmax(), severity.shape)))
        return Check(self, item, is_governing=self.governing(item) == item)

    def checks(self) -> Iterator[Check]:
        frame = self._run.frame
        if self.ranks.size:
            for item in frame.items(frame.without_envelopes(self.quantity.by)):
                if self.ranks[governing := self.governing(item)]:
                    yield Check(self, governing, is_governing=True)


@dataclass(frozen=True)
class Check:
    """One line of the verdict. With `is_governing` it is the worst of its `cases`."""

    verdicts: Verdicts
    item: Item
    is_governing: bool = False

    def __repr__(self) -> str:
        return f"<Check {self.id}: {self.status}, utilisation {self.utilisation}>"

    @cached_property
    def value(self) -> Value:
        """The utilisation as a value, with its derivation."""
        return Value(self.verdicts._run, self.quantity.name, self.item, self.is_governing)

    @property
    def id(self) -> str:
        return self.value.id

    @property
    def element(self) -> str:
        return self.verdicts.element

    @property
    def quantity(self) -> Quantity:
        return self.verdicts.quantity

    @property
    def status(self) -> Status:
        return STATUSES[int(self.verdicts.ranks[self.item]) - 1]

    @property
    def unwaived_status(self) -> Status:
        return STATUSES[int(self.verdicts.unwaived[self.item]) - 1]

    @property
    def utilisation(self) -> float | None:
        """None if it does not exist or is not finite. That is never a pass."""
        value = float(self.verdicts.utilisation[self.item])
        return value if isfinite(value) and self.unwaived_status != "open" else None

    def severity(self) -> tuple[int, float]:
        """Sorts the worst last. It leaves out the digits in which like piles differ by chance."""
        figure = self.utilisation
        without_figure = float("inf") if self.status == "fail" else 0.0
        return STATUSES.index(self.status), without_figure if figure is None else round(figure, 9)

    def figure(self, decimals: int = 3) -> str:
        """The utilisation, with as many decimals as it takes for a failing one not to read as 1."""
        if (value := self.utilisation) is None:
            return "-"
        while self.unwaived_status == "fail" and round(value, decimals) <= 1:
            decimals += 1
        return f"{value:.{decimals}f}" if value < 1000 else f"{value:.3g}"

    def spelt(self, style: Style) -> str:
        """The utilisation as a report prints it."""
        if self.utilisation is None:
            return "∞" if self.unwaived_status == "fail" else "–"
        return style.digits(self.figure(2))

    @property
    def source(self) -> Source | None:
        return self.value.branch.rule.source if self.value.branch else None

    @property
    def sides(self) -> tuple[Expr, Expr] | None:
        """The effect and the resistance, with numbers put in."""
        numbers = self.value.working.numbers if self.value.working else None
        if isinstance(numbers, Apply) and numbers.operation == "verify":
            return numbers.arguments[0], numbers.arguments[1]
        return None

    @property
    def case(self) -> dict[str, str]:
        """Its stage and situation, where there are several."""
        envelopes = {axis.name for axis in self.value.axes if axis.envelope}
        return {axis: label for axis, label in self.value.labels.items() if axis in envelopes}

    @property
    def cases(self) -> list[Check]:
        """The same check in each stage and situation, where there are several."""
        if not (self.is_governing and self.case):
            return []
        return [
            Check(self.verdicts, item)
            for item in self.verdicts.cases(self.item)
            if self.verdicts.ranks[item]
        ]

    @property
    def combination(self) -> str:
        """Such as `1.35 G + 1.5 traffic`; empty if the check has none, or is open."""
        return " + ".join(label if f == 1 else f"{f:.4g} {label}" for f, label in self.terms)

    @property
    def terms(self) -> list[tuple[float, str]]:
        """The loads of its combination, each with its factor."""
        if self.unwaived_status == "open":
            return []
        run, terms = self.verdicts._run, []
        for label, name in self.quantity.combination:
            factors, at = run.values[name], run.frame.position.get(label)
            if at is None:
                terms.append((pick(factors, self.item), label))
            else:
                index = [
                    i if size > 1 else 0 for i, size in zip(self.item, factors.shape, strict=True)
                ]
                along = factors[(*index[:at], slice(None), *index[at + 1 :])].tolist()
                terms += zip(cycle(along), run.frame.axes[at].items)
        return [(factor, label) for factor, label in terms if factor and isfinite(factor)]

    @cached_property
    def reason(self) -> Text | None:
        """Why it is waived, open, or without a utilisation."""
        if self.status == "waived":
            return Text.of(next(w.reason for w in self.verdicts.waivers if w.mask[self.item]))
        if self.status != "open":
            if self.utilisation is not None:
                return None
            return Text.joined(filter(None, [_NO_RESISTANCE, self.quantity.remedy]))
        if self.is_unmet:
            return self._unmet()
        value = self.value
        if (flag := self.quantity.only_if) and value.beside(flag).value is None:
            value = value.beside(flag)
        reasons = value.reasons()
        more = (
            [_MORE.fill(count=len(reasons) - _REASONS_SHOWN)]
            if len(reasons) > _REASONS_SHOWN
            else []
        )
        return Text.joined(reasons[:_REASONS_SHOWN] + more)

    @property
    def is_unmet(self) -> bool:
        """Whether it is a condition of use that the element lies outside of."""
        return self.quantity.condition_of_use and bool(
            self.verdicts.utilisation[self.item] > 1 + ROUNDING
        )

    def _unmet(self) -> Text:
        figures = (
            [Text.of(f"({plain(self.sides[0], 4)} > {plain(self.sides[1], 4)})")]
            if self.sides
            else []
        )
        label = Text.joined([self.quantity.label, *figures])
        return Text.joined([_NOT_MET.fill(label=label), *filter(None, [self.quantity.missing])])
