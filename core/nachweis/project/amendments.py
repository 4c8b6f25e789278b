"""Overrides and waivers: from their ids in the file to the items that they hold for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from nachweis.engine.frame import items_of, split_id
from nachweis.engine.run import Override, Run, Waiver
from nachweis.language.errors import InputError, Problem
from nachweis.language.quantity import Quantity
from nachweis.language.text import suggestion
from nachweis.numerics import Array
from nachweis.project.evaluation import Described
from nachweis.project.model import OverrideEntry, WaiverEntry
from nachweis.project.structure import Structure
from nachweis.project.writing import (
    UnwritableError,
    Written,
    has_own_key,
    labels_of,
    takes_the_usual_value,
    written,
)
from nachweis.readers.quantities import read_quantity
from nachweis.readers.toml_lines import Location


@dataclass(frozen=True, eq=False)
class Amendment:
    """An override or a waiver as the file has it, with the parts of its id."""

    entry: OverrideEntry | WaiverEntry
    at: Location
    target: str
    name: str
    labels: tuple[str, ...]
    structure: Structure

    def refused(self, cause: str, remedy: str, key: str = "") -> InputError:
        key = key or ("value" if isinstance(self.entry, OverrideEntry) else "check")
        return InputError(self.structure.file.problem((*self.at, key), cause, remedy))


def amendments_by_element(structure: Structure) -> dict[str, list[Amendment]]:
    found, problems = defaultdict(list), list[Problem]()
    for key in ("overrides", "waivers"):
        for position, entry in enumerate(getattr(structure.head, key)):
            target = entry.value if isinstance(entry, OverrideEntry) else entry.check
            element, name, labels = split_id(target) or ("", "", ())
            amendment = Amendment(entry, (key, position), target, name, labels, structure)
            codes = structure.registry.codes
            if element not in structure.elements:
                remedy = f"An id reads ELEMENT.NAME or ELEMENT.NAME[ITEM]. {suggestion(element, structure.elements)}"
                cause = f"'{target}' names no element of this project."
                problems += amendment.refused(cause, remedy).problems
            elif entry.code and entry.code not in codes:
                cause, remedy = f"There is no code '{entry.code}'.", suggestion(entry.code, codes)
                problems += amendment.refused(cause, remedy, "code").problems
            found[element].append(amendment)
    if problems:
        raise InputError(*problems)
    return found


def bound(run: Run, amendments: Sequence[Amendment]) -> dict[Amendment, Override | Waiver]:
    """Those that have a target under this code. An override for all items comes before one for a few."""
    found: dict[Amendment, Override | Waiver] = {}
    problems: list[Problem] = []
    for amendment in amendments:
        try:
            if (each := _bound(amendment, run)) is not None:
                _refuse_repeat(amendment, each, list(found.values()))
                found[amendment] = each
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return dict(sorted(found.items(), key=lambda each: -int(each[1].mask.sum())))


def with_overridden_inputs(
    element: Described, amendments: Sequence[Amendment]
) -> Iterator[tuple[Amendment, Written]]:
    """Writes each override of an input into the project, one on top of the other.

    One that is refused is tried again after the rest: a longer pile may need its deeper ground first.
    """
    waiting = [
        e for e, first in bound(element.run, amendments).items() if isinstance(first, Override)
    ]
    while waiting:
        refused: dict[Amendment, InputError] = {}
        for amendment in waiting:
            # One for a few items must stay on top of one for all.
            if earlier := next((e for e in refused if e.name == amendment.name), None):
                refused[amendment] = refused[earlier]
                continue
            try:
                found = _written(element, amendment)
            except InputError as error:
                refused[amendment] = error
                continue
            if found:
                element = found.described
                yield amendment, found
        if len(refused) == len(waiting):
            raise next(iter(refused.values()))
        waiting = list(refused)


def displaced_inputs(before: Run, after: Run, override: Override) -> Array:
    """What an input was before it was written, at the items that the element has now."""
    quantity = before.vocabulary.quantities[override.name]
    is_computed = override.name in before.plan.steps
    old = before.values[override.name] if is_computed else before.inputs.with_default(override.name)
    known = {
        labels_of(before, quantity, item): before.pick(old, quantity, item)
        for item in (before.frame.items(quantity.by) if old is not None else ())
    }
    items = after.frame.items(quantity.by)
    figures = [known.get(labels_of(after, quantity, item)) for item in items]
    return np.array(figures, dtype=float).reshape(override.mask.shape)


def _written(element: Described, amendment: Amendment) -> Written | None:
    """None for a value that is computed, or that no file can give: it is overridden in the graph."""
    run = element.run
    override = _bound(amendment, run)
    assert isinstance(override, Override)
    quantity, step = run.vocabulary.quantities[override.name], run.plan.steps.get(override.name)
    is_given = ~run.inputs.gaps(quantity)
    has_value = np.any([is_given, *(each.mask for each in (step.branches if step else ()))], axis=0)
    is_partial = quantity.default is None and (override.mask & has_value).any()
    items = items_of(override.mask & has_value if is_partial else override.mask)
    must = bool((override.mask & is_given).any())
    if not items or not (must or has_own_key(run, quantity, items[0])):
        return None
    try:
        return written(element, quantity, dict.fromkeys(items, override.value))
    except UnwritableError as error:
        is_computed = bool(run.vocabulary.rules.get(quantity.name))
        is_free = is_computed and not must and not run.vocabulary.is_tested(quantity.name)
        if is_free and not (error.cause and takes_the_usual_value(element, quantity, items)):
            return None
        path = run.path_of(quantity, items[0]) or f"elements.{run.name}"
        why = error.cause or "No key of the file gives it for these items alone."
        raise amendment.refused(
            f"'{quantity.name}' is an input, so its override must be a value that the file can hold. {why}",
            f"Remove the override, and change {path}.",
        ) from None


def _bound(amendment: Amendment, run: Run) -> Override | Waiver | None:
    entry, name = amendment.entry, amendment.name
    quantity, is_limit_state = run.vocabulary.quantities.get(name), False
    is_of_code = not entry.code or entry.code in run.rulebook.code_names
    if isinstance(entry, WaiverEntry) and name in run.vocabulary.limit_states:
        is_limit_state = not quantity or quantity.kind != "check"
    if is_limit_state:
        if amendment.labels:
            cause = f"The limit state '{name}' has no items."
            raise amendment.refused(cause, "Leave out the brackets.")
        whole = np.ones(run.frame.shape(()), dtype=bool)
        return Waiver(name, whole, entry.reason) if is_of_code else None
    if quantity is None:
        if name not in amendment.structure.registry.names():
            known = [*run.plan.steps, *run.vocabulary.limit_states]
            remedy = suggestion(name, known) or "`nachweis explain` shows a calculation's names."
            raise amendment.refused(f"No installed plugin knows '{name}'.", remedy)
        return None
    mask = _mask(amendment, quantity, run)
    if (quantity.kind == "check") != isinstance(entry, WaiverEntry):
        cause = f"'{name}' is {'a check' if quantity.kind == 'check' else 'no check'}."
        raise amendment.refused(cause, "Values are overridden, checks are waived.")
    if not is_of_code:
        return None
    if isinstance(entry, WaiverEntry):
        return Waiver(name, mask, entry.reason)
    if quantity.kind != "number":
        cause = f"'{name}' is not a number."
        raise amendment.refused(cause, "Change the input that it comes from.")
    try:
        return Override(name, mask, read_quantity(entry.to, quantity.display), entry.reason)
    except ValueError as error:
        raise amendment.refused(str(error), "", "to") from None


def _mask(amendment: Amendment, quantity: Quantity, run: Run) -> Array:
    if (mask := run.select(quantity.name, amendment.labels)) is not None:
        return mask
    axes = (run.frame.axes[at] for at in run.frame.positions(quantity.by))
    items = [item for axis in axes for item in axis.items if item]
    remedy = suggestion(amendment.labels[0], items) if items else "Leave out the brackets."
    cause = f"'{quantity.name}' has no item [{','.join(amendment.labels)}]."
    raise amendment.refused(cause, remedy)


def _refuse_repeat(
    amendment: Amendment, new: Override | Waiver, others: Sequence[Override | Waiver]
) -> None:
    """One for a single item wins over one for all; the order in the file never decides."""
    for other in others if isinstance(new, Override) else ():
        if other.name == new.name and (shared := (other.mask & new.mask).sum()):
            sizes = other.mask.sum(), new.mask.sum()
            if shared != min(sizes) or sizes[0] == sizes[1]:
                cause = f"'{new.name}' is overridden twice."
                raise amendment.refused(cause, "Remove one of the two.")
