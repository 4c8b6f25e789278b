"""Overrides and waivers: from their ids in the file to the items that they hold for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from nachweis.engine.frame import split_id
from nachweis.engine.run import Override, Run, Waiver
from nachweis.language.errors import InputError, Problem
from nachweis.language.quantity import Quantity
from nachweis.language.text import suggestion
from nachweis.numerics import Array
from nachweis.project.model import OverrideEntry, WaiverEntry
from nachweis.project.structure import Structure
from nachweis.readers.quantities import read_quantity
from nachweis.readers.toml_lines import Location


@dataclass(frozen=True)
class Amendment:
    """An entry of the file, and what it became. It is inactive if `bound` is None."""

    target: str
    entry: OverrideEntry | WaiverEntry
    element: str
    bound: Override | Waiver | None


class Amendments:
    def __init__(self, structure: Structure, runs: Mapping[str, Run]) -> None:
        self._structure, self._runs = structure, runs
        self.all: list[Amendment] = []
        self.overrides: dict[str, list[Override]] = defaultdict(list)
        self.waivers: dict[str, list[Waiver]] = defaultdict(list)
        problems: list[Problem] = []
        for key in ("overrides", "waivers"):
            for position, entry in enumerate(getattr(structure.head, key)):
                try:
                    self._bind(entry, (key, position))
                except InputError as error:
                    problems += error.problems
        if problems:
            raise InputError(*problems)

    def _refuse(self, location: Location, cause: str, remedy: str) -> InputError:
        return InputError(self._structure.file.problem(location, cause, remedy))

    def _bind(self, entry: OverrideEntry | WaiverEntry, at: Location) -> None:
        target, key = (
            (entry.value, "value") if isinstance(entry, OverrideEntry) else (entry.check, "check")
        )
        run, quantity, mask = self._target(target, entry.code, at, key)
        bound: Override | Waiver | None = None
        if quantity and (quantity.kind == "check") != isinstance(entry, WaiverEntry):
            cause = f"'{quantity.name}' is {'a check' if quantity.kind == 'check' else 'no check'}."
            raise self._refuse((*at, key), cause, "Values are overridden, checks are waived.")
        if quantity and mask is not None and isinstance(entry, WaiverEntry):
            bound = Waiver(quantity.name, mask, entry.reason)
            self.waivers[run.name].append(bound)
        elif quantity and mask is not None and isinstance(entry, OverrideEntry):
            bound = Override(quantity.name, mask, self._value(entry, quantity, at), entry.reason)
            self._add(bound, run, at)
        self.all.append(Amendment(target, entry, run.name, bound))

    def _value(self, entry: OverrideEntry, quantity: Quantity, at: Location) -> float:
        if quantity.kind != "number":
            raise self._refuse(
                (*at, "value"),
                f"'{quantity.name}' is not a number.",
                "Change the input that it comes from.",
            )
        try:
            return read_quantity(entry.to, quantity.display)
        except ValueError as error:
            raise self._refuse((*at, "to"), str(error), "") from None

    def _add(self, override: Override, run: Run, at: Location) -> None:
        """One for a single item wins over one for all; the order in the file never decides."""
        overrides = self.overrides[run.name]
        for other in overrides:
            if other.name == override.name and (shared := (other.mask & override.mask).sum()):
                sizes = other.mask.sum(), override.mask.sum()
                if shared != min(sizes) or sizes[0] == sizes[1]:
                    raise self._refuse(
                        (*at, "value"),
                        f"'{override.name}' is overridden twice.",
                        "Remove one of the two.",
                    )
        overrides.append(override)
        overrides.sort(key=lambda each: -int(each.mask.sum()))

    def _target(
        self, id: str, code: str | None, at: Location, key: str
    ) -> tuple[Run, Quantity | None, Array | None]:
        """The mask is None if the target does not take part under this code."""
        registry = self._structure.registry
        element, name, labels = split_id(id) or ("", "", ())
        if element not in self._runs:
            remedy = (
                f"An id reads ELEMENT.NAME or ELEMENT.NAME[ITEM]. {suggestion(element, self._runs)}"
            )
            raise self._refuse((*at, key), f"'{id}' names no element of this project.", remedy)
        if code and code not in registry.codes:
            raise self._refuse(
                (*at, "code"), f"There is no code '{code}'.", suggestion(code, registry.codes)
            )
        run = self._runs[element]
        if (quantity := run.vocabulary.quantities.get(name)) is None:
            if name not in registry.names():
                remedy = (
                    suggestion(name, run.plan.steps)
                    or "`nachweis explain` shows the names of a calculation."
                )
                raise self._refuse((*at, key), f"No installed plugin knows '{name}'.", remedy)
            return run, None, None
        if (mask := run.select(name, labels)) is None:
            items = [
                item
                for p in run.frame.positions(quantity.by)
                for item in run.frame.axes[p].items
                if item
            ]
            remedy = suggestion(labels[0], items) if items else "Leave out the brackets."
            raise self._refuse((*at, key), f"'{name}' has no item [{','.join(labels)}].", remedy)
        is_active = name in run.plan.steps and (not code or code in run.rulebook.code_names)
        return run, quantity, mask if is_active else None
