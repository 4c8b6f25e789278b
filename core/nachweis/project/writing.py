"""Gives an input another value by writing it into the project, so that all else follows from it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import isclose
from typing import Any

import numpy as np

from nachweis.engine.frame import Item
from nachweis.engine.inputs import are_alike
from nachweis.engine.run import Run
from nachweis.language.errors import InputError
from nachweis.language.quantity import Quantity
from nachweis.project.evaluation import Described

Labels = tuple[str, ...]
_LONGEST_LIST = 30


@dataclass(frozen=True, eq=False)
class Written:
    """`values` are by path. With `is_alone`, nothing but that input has changed."""

    described: Described
    values: Mapping[str, Any]
    is_alone: bool


class UnwritableError(Exception):
    """No key gives these items alone, or the file would be refused for the `cause`."""

    def __init__(self, cause: str = "") -> None:
        self.cause = cause


def has_own_key(run: Run, quantity: Quantity, item: Item) -> bool:
    """Whether the file can give it. `q_s_k` has no key: the one that it points to is `q_s_site`'s."""
    inputs = (each for each in run.vocabulary.quantities.values() if each.part == "inputs")
    is_borrowed = quantity.part != "inputs" and any(e.key == quantity.key != "" for e in inputs)
    return not is_borrowed and bool(run.path_of(quantity, item))


def written(before: Described, quantity: Quantity, values: Mapping[Item, Any]) -> Written:
    """The spelling that gives these items their values and changes least else."""
    run, found, causes = before.run, list[tuple[int, Written]](), list[str]()
    wanted = by_labels(run, quantity) | {
        labels_of(run, quantity, item): value for item, value in values.items()
    }
    for spelling in _spellings(before, quantity, values):
        try:
            after = before.with_values(spelling)
        except InputError as error:
            causes.append(error.problems[0].cause)
            continue
        if _holds(after.run, quantity, wanted):
            others = _changes(run, after.run, quantity.name)
            found.append((others, Written(after, spelling, not others)))
            if not others:
                break
        causes.append("")
    if not found:
        raise UnwritableError(causes[0] if causes else "")
    return min(found, key=lambda each: each[0])[1]


def takes_the_usual_value(before: Described, quantity: Quantity, items: Iterable[Item]) -> bool:
    """Whether the file could hold what the norm computes. If so, a refusal is for the value, not the key."""
    run, name = before.run, quantity.name
    if run.type not in (norms := run.rulebook.of_norms).element_types:
        return False
    try:
        probe = Run(run.name, run.type, run.description, norms, also=(name,))
        usual = {item: probe.pick(probe.values[name], quantity, item) for item in items}
        return None not in usual.values() and bool(written(before, quantity, usual))
    except (UnwritableError, InputError):
        return False


def labels_of(run: Run, quantity: Quantity, item: Item) -> Labels:
    """Unlike its position, they stay the same when the element gains an axis or a load."""
    return tuple(run.frame.axes[at].items[item[at]] for at in run.frame.positions(quantity.by))


def by_labels(run: Run, quantity: Quantity) -> dict[Labels, Any]:
    """What the project gives for an input."""
    if (given := run.inputs.given.get(quantity.name)) is None:
        return {}
    values = ((item, run.pick(given, quantity, item)) for item in run.frame.items(quantity.by))
    return {labels_of(run, quantity, item): value for item, value in values if value is not None}


def spelled(figure: float, unit: str) -> str | float:
    """As a file would hold it."""
    number = float(f"{figure:.13g}")
    whole = int(number) if number.is_integer() and abs(number) < 1e15 else number
    return f"{whole} {unit}" if unit else whole


def _holds(run: Run, quantity: Quantity, wanted: Mapping[Labels, Any]) -> bool:
    if quantity.name not in run.vocabulary.quantities:
        return False
    found = by_labels(run, quantity)
    return all(
        isclose(found[labels], value, rel_tol=1e-11)
        if isinstance(found.get(labels), float)
        else found.get(labels) == value
        for labels, value in wanted.items()
    ) and (len(found) == len(wanted))


def _changes(before: Run, after: Run, name: str) -> int:
    """How many other inputs differ. Other topics or axes count as all of them."""
    old, new = before.inputs.given, after.inputs.given
    names = {*old, *new} - {name}
    if (before.description.topics, before.frame.axes) != (
        after.description.topics,
        after.frame.axes,
    ):
        return len(names)
    return sum(not are_alike(old.get(each), new.get(each)) for each in names)


def _spellings(
    before: Described, quantity: Quantity, values: Mapping[Item, Any]
) -> Iterator[dict[str, Any]]:
    """The key that the items share, then each item's own; as one value, then as part of a list."""
    run, file = before.run, before.structure.file
    # A strip's results are those of one metre, but its file has them per metre.
    units = [quantity.display, *([f"{quantity.display}/m"] if "kN" in quantity.display else [])]
    placings = {
        tuple(run.path_of(quantity, item, alone=alone) for item in values): None
        for alone in (False, True)
    }
    for paths in filter(all, placings):
        for unit in units:
            typed = [_typed(quantity, value, unit) for value in values.values()]
            new = dict(zip(paths, typed, strict=True))
            yield new
            old = {path: file.at(path) for path in new}
            if all(isinstance(each, str | list) for each in old.values()):
                yield from _within_lists(old, new)


def _typed(quantity: Quantity, value: Any, unit: str) -> Any:
    if quantity.kind != "number":
        return bool(value) if quantity.kind == "flag" else value
    return spelled(value / quantity.unit.factor, unit) if np.isfinite(value) else str(value)


def _within_lists(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """One value may stand for a pair, as a subgrade modulus does for its top and bottom."""
    lists = {path: each if isinstance(each, list) else [each, each] for path, each in old.items()}
    for at in range(min(_LONGEST_LIST, *map(len, lists.values()))):
        yield {path: [*each[:at], new[path], *each[at + 1 :]] for path, each in lists.items()}
    yield {path: [new[path]] * len(each) for path, each in lists.items()}
