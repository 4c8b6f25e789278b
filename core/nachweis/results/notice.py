"""Warnings: from the rules that raise them, and from inputs of an implausible size."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from nachweis.engine.frame import items_of
from nachweis.engine.memory import UNKNOWN
from nachweis.engine.plan import Step
from nachweis.engine.run import Run
from nachweis.language.operations import ROUNDING
from nachweis.language.quantity import Quantity
from nachweis.language.source import Source
from nachweis.language.text import Text
from nachweis.language.units import amount
from nachweis.numerics import Array
from nachweis.results.value import Value

_ITEMS_NAMED = 12
_IMPLAUSIBLE = Text(
    "{name} = {value} is implausible: {low} to {high} is usual. Check the figure and its unit.",
    "{name} = {value} ist unplausibel: Üblich sind {low} bis {high}. Zahl und Einheit prüfen.",
)


@dataclass(frozen=True)
class Notice:
    """A warning. `place` is an element with its items, or a path in the project file."""

    text: Text
    place: str = ""
    source: Source | None = None

    @property
    def message(self) -> str:
        return f"{self.place}: {self.text}" if self.place else str(self.text)


def notices(run: Run) -> Iterator[Notice]:
    run.need(*(step.name for step in run.plan.warnings))
    for step in run.plan.warnings:
        yield from _raised(run, step)
    for name, values in run.inputs.given.items():
        if (quantity := run.vocabulary.quantities[name]).plausible:
            yield from _implausible(run, quantity, values)


def _implausible(run: Run, quantity: Quantity, values: Array) -> Iterator[Notice]:
    low, high = (amount(limit)[0] for limit in quantity.plausible)
    memory, key = run.plan.memory, (quantity.name, "implausible")
    if (items := memory.recall(key, [values])) is UNKNOWN:
        is_outside = (values < low * (1 - ROUNDING)) | (values > high * (1 + ROUNDING))
        # Zero is a statement ("carries nothing"), never a slip of the unit.
        items = memory.keep(key, [values], items_of(is_outside & (values != 0)))
    for item in items:
        path = run.path_of(quantity, item)
        figures = {"value": values.item(item), "low": low, "high": high}
        words = {key: quantity.figure(figure) for key, figure in figures.items()}
        yield Notice(
            _IMPLAUSIBLE.fill(name=path.rpartition(".")[2] or quantity.name, **words), path
        )


def _raised(run: Run, step: Step) -> Iterator[Notice]:
    """Items with the same message share one warning."""
    places: dict[tuple[Text, Source | None], dict[str, None]] = defaultdict(dict)
    for item in items_of((run.values[step.name] == 1) & step.required):
        value = Value(run, step.name, item)
        assert value.branch
        words: dict[str, Text | str] = dict(value.labels)
        for name in value.branch.needs:
            if f"{{{name}}}" in step.quantity.label.en:
                words[name] = Value(
                    run, name, run.frame.restricted(item, run.plan.steps[name].quantity.by)
                ).figure
        quoted = {
            name: word for name, word in words.items() if f"{{{name}}}" in step.quantity.label.en
        }
        label = ",".join(word for axis, word in value.labels.items() if axis not in quoted)
        places[step.quantity.label.fill(**quoted), value.source][label] = None
    for (text, source), labels in places.items():
        yield Notice(text, place_of(run.name, list(labels)), source)


def place_of(element: str, labels: list[str]) -> str:
    """`axis30[R1; R2]`."""
    named = [label for label in labels if label]
    listed = "; ".join(named[:_ITEMS_NAMED]) + ("; ..." if len(named) > _ITEMS_NAMED else "")
    return f"{element}[{listed}]" if named else element
