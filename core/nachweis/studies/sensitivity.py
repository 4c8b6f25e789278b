"""Which inputs move a check most: each is made a little smaller and a little larger in turn."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from nachweis.language.errors import InputError, Problem
from nachweis.results.calculation import Calculation
from nachweis.results.value import closure
from nachweis.studies.inputs import Setting

MOST_INPUTS = 500


@dataclass(frozen=True, kw_only=True)
class Influence:
    """The result with one input lowered and raised; None where the project is then invalid or open."""

    path: str
    written: str
    lowered: float | None
    raised: float | None


def influences(calculation: Calculation, id: str, share: float) -> tuple[float, list[Influence]]:
    """The present result, and the inputs that it rests on with the strongest first."""
    if not 0 < share < 1:
        raise InputError(Problem("The change must lie between 0 and 100 %.", path="--percent"))
    present = _result(calculation, id)
    if present is None:
        raise InputError(
            Problem(f"'{id}' has no finite value to vary.", "`nachweis explain` shows why.")
        )
    figures = dict(_figures(calculation, id))
    if len(figures) > MOST_INPUTS:
        cause = f"'{id}' rests on {len(figures)} inputs; the limit is {MOST_INPUTS}."
        raise InputError(Problem(cause, "Vary those of interest with `nachweis batch`."))
    found = []
    for path, figure in figures.items():
        change = figure.number * Decimal(repr(share))
        if type(calculation.structure.file.at(path)) is int and path.endswith("count"):
            change = max(Decimal(1), change.to_integral_value())
        lowered, raised = (
            _varied(calculation, id, path, Setting(figure.number + each, figure.unit))
            for each in (-change, change)
        )
        found.append(Influence(path=path, written=str(figure), lowered=lowered, raised=raised))

    def strength(influence: Influence) -> float:
        return max(
            (
                abs(each - present)
                for each in (influence.lowered, influence.raised)
                if each is not None
            ),
            default=0,
        )

    return present, sorted(found, key=strength, reverse=True)


def _figures(calculation: Calculation, id: str) -> Iterator[tuple[str, Setting]]:
    """An input that is 0 has no share to change."""
    paths = (
        value.path
        for value in closure([calculation.value(id)])
        if value.origin == "input" and value.quantity.kind == "number"
    )
    for path in dict.fromkeys(filter(None, paths)):
        written = calculation.structure.file.at(path)
        entries = (
            {f"{path}.{n}": each for n, each in enumerate(written, 1)}
            if isinstance(written, list)
            else {path: written}
        )
        for place, entry in entries.items():
            try:
                figure = Setting.read(entry, place)
            except InputError:
                continue
            if figure.number:
                yield place, figure


def _result(calculation: Calculation, id: str) -> float | None:
    if check := calculation.check(id):
        return check.utilisation
    value = calculation.value(id).value
    return value if isinstance(value, float) and abs(value) < float("inf") else None


def _varied(calculation: Calculation, id: str, path: str, figure: Setting) -> float | None:
    try:
        return _result(
            Calculation(
                calculation.structure.with_values({path: figure.written}), calculation.rulebook
            ),
            id,
        )
    except InputError:
        return None
