"""The smallest or largest value of one input at which the checks pass.

Every step is tried in turn, because more is not always safer: a toe can run into a soft layer.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import islice

from nachweis.engine.frame import split_id
from nachweis.language.errors import InputError, Problem
from nachweis.language.text import suggestion
from nachweis.project.structure import Structure
from nachweis.results.calculation import Calculation
from nachweis.results.verdict import STATUSES, Check, Status
from nachweis.studies.inputs import Setting, path_problems

MOST_STEPS = 20_000
_REACH = 4
_DEPTHS = ("toe", "length", "embedment")


def _present(structure: Structure, path: str) -> object:
    """A row or pile of a group takes from `pile` what it does not set itself."""
    if (written := structure.file.at(path)) is not None:
        return written
    match path.split("."):
        case [area, *_] if area in (*structure.elements, *structure.grounds):
            whole = f"{'elements' if area in structure.elements else 'grounds'}.{path}"
            raise InputError(Problem("This is not a whole path.", f"Write {whole}.", path))
        case _ if problems := list(path_problems(structure, path, 1)):
            raise InputError(*problems)
        case ["elements", element, "rows" | "piles", _, *keys]:
            return structure.file.at(".".join(["elements", element, "pile", *keys]))
    return None


def candidates(
    structure: Structure, path: str, step: object, low: object, high: object
) -> list[Setting]:
    """The multiples of the step. Without bounds, from one step to four times the present value."""
    present = _present(structure, path)
    known = next((each for each in (present, step, high, low) if each is not None), None)
    if known is None or (
        present is None and high is None and path.rpartition(".")[2] not in _DEPTHS
    ):
        raise InputError(
            Problem(
                "The project gives no value here to start from.",
                "Check the path, or give --step and --max.",
                path,
            )
        )
    start = Setting.read(known, path)
    unit = start.unit
    given = {
        name: Setting.read(each, f"--{name}", unit).number
        for name, each in (("step", step), ("min", low), ("max", high))
        if each is not None
    }
    size = abs(given.get("max", start.number)) or Decimal(1)
    usual = Decimal(1) if type(known) is int else Decimal(10) ** math.floor(math.log10(size / 20))
    if (stride := given.get("step", usual)) <= 0:
        raise InputError(Problem("The step must be more than 0.", path="--step"))
    reach = _REACH * start.number
    if path.rpartition(".")[2] in _DEPTHS and unit.fixed == "m" and structure.grounds:
        reach = max(
            reach,
            Decimal(
                f"{max(each.bottom for each in structure.grounds.values()) / unit.factor:.12g}"
            ),
        )
    least = given.get("min", stride if start.number >= 0 else reach)
    most = given.get("max", max(reach, _REACH * least) if start.number >= 0 else Decimal(0))
    first, last = math.ceil(least / stride), math.floor(most / stride)
    span = f"{Setting(least, unit)} to {Setting(most, unit)}"
    if last < first:
        raise InputError(
            Problem(
                f"No multiple of {Setting(stride, unit)} lies from {span}.",
                "Check --step, --min and --max.",
                path,
            )
        )
    if last - first >= MOST_STEPS:
        raise InputError(
            Problem(
                f"From {span} there are more than {MOST_STEPS} steps.",
                "Give a larger --step, or --min and --max.",
                path,
            )
        )
    return [Setting(count * stride, unit) for count in range(first, last + 1)]


@dataclass(frozen=True)
class Trial:
    """One value. `status` and `check` are the worst of the chosen checks; `refusal` is why the
    project is not valid with it."""

    figure: Setting
    status: Status | None = None
    check: str = ""
    utilisation: float | None = None
    refusal: InputError | None = None


class Search:
    """Under one code. `names` choose checks by name or id; without any, all those of the element."""

    def __init__(
        self,
        structure: Structure,
        code: str | None,
        path: str,
        figures: Sequence[Setting],
        names: Sequence[str],
    ) -> None:
        self.path, self.figures, self.names = path, figures, tuple(names)
        self._structure, self._code = structure, code
        self.code = structure.rulebook(code).code.name
        self._tried: list[Trial] = []
        self._met: set[str] = set()
        self._known: set[str] = set()
        self.found = next((trial for trial in self.trials() if trial.status == "pass"), None)
        if all(trial.refusal for trial in self._tried):
            raise self._tried[len(self._tried) // 2].refusal or InputError()
        for name in self.names:
            if name not in self._met and name not in self._known:
                cause = f"There is no check '{name}' here under {self.code}."
                raise InputError(Problem(cause, suggestion(name, self._known, 40), "--check"))
            if name not in self._met:
                raise self._not_asked(name)
        # A check may lapse at some values, as tension under enough weight, but not at all.
        if self.names and not any(trial.check for trial in self.trials()):
            raise self._not_asked(", ".join(self.names))

    def _not_asked(self, name: str) -> InputError:
        cause = (
            f"The check '{name}' is waived or not required under {self.code}, at every value tried."
        )
        return InputError(Problem(cause, "`nachweis check` lists those that are made.", "--check"))

    def trials(self) -> Iterator[Trial]:
        for at, figure in enumerate(self.figures):
            if at == len(self._tried):
                self._tried.append(self._trial(figure))
            yield self._tried[at]

    @cached_property
    def best(self) -> Trial:
        """The one that was found; or else the one that comes nearest."""
        valid = [trial for trial in self._tried if trial.status]
        return self.found or min(
            valid, key=lambda trial: (trial.status == "fail", trial.utilisation or math.inf)
        )

    @property
    def before(self) -> Trial | None:
        """The step before the one that was found."""
        at = self._tried.index(self.found) if self.found else 0
        return self._tried[at - 1] if at else None

    @cached_property
    def is_unmoved(self) -> bool:
        """No check stopped the search, and the governing one is the same at the next step."""
        if not self.found or (self.before and self.before.status):
            return False
        after = next(islice(self.trials(), self._tried.index(self.found) + 1, None), None)
        return bool(
            after and after.check and replace(after, figure=self.found.figure) == self.found
        )

    @cached_property
    def calculation(self) -> Calculation:
        return self._calculation(self.best.figure)

    @property
    def outdated(self) -> list[str]:
        """The paths of the inputs that were measured for the varied one's original value."""
        found = (
            element.path_of(measured, item)
            for element in self.calculation.elements.values()
            for measured in element.inputs
            for sized in element.quantities[measured].measured_for
            for item in element.items(element.quantities[sized])
            if element.path_of(sized, item) == self.path
            and element.given(measured, item) is not None
        )
        return list(dict.fromkeys(found))

    def _calculation(self, figure: Setting) -> Calculation:
        variant = self._structure.with_values({self.path: figure.written})
        return Calculation(variant, variant.rulebook(self._code))

    def _trial(self, figure: Setting) -> Trial:
        try:
            calculation = self._calculation(figure)
        except InputError as error:
            return Trial(figure, refusal=error)
        checks = [check for check in self._worst_checks(calculation) if check.status != "waived"]
        worst = max(checks, key=_severity, default=None)
        if worst is None:
            return Trial(figure, "pass" if self.names else calculation.status)
        return Trial(figure, worst.status, worst.id, worst.utilisation)

    def _worst_checks(self, calculation: Calculation) -> Iterator[Check]:
        area, _, rest = self.path.partition(".")
        varied = rest.partition(".")[0] if area.lower() == "elements" else None
        for element in calculation.elements.values():
            checks = {name for name, each in element.quantities.items() if each.kind == "check"}
            is_varied = varied not in calculation.elements or element.name == varied
            self._known |= checks if is_varied else set()
            wanted = [
                (name, split_id(name) or split_id(f"{element.name}.{name}" if is_varied else ""))
                for name in self.names or checks
            ]
            for name, parts in wanted:
                if not parts or parts[0] != element.name or parts[1] not in checks:
                    continue
                if (chosen := element.select(parts[1], parts[2])) is None:
                    continue
                verdicts = calculation.verdicts.get((element.name, parts[1]))
                if verdicts or element.quantities[parts[1]].only_if:
                    self._met.add(name)
                if verdicts and (check := verdicts.most_severe(chosen)):
                    yield check


def _severity(check: Check) -> tuple[int, bool, float]:
    """Among passing checks, a condition of use or a detailing rule governs last."""
    is_proper = not check.quantity.is_minor
    return (
        STATUSES.index(check.status),
        is_proper,
        math.inf if check.utilisation is None else check.utilisation,
    )
