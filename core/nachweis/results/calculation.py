"""A project computed under one code: what every report is made from."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

import numpy as np

from nachweis.engine.frame import split_id
from nachweis.engine.rulebook import Rulebook
from nachweis.language.errors import InputError, Problem
from nachweis.language.text import Text, suggestion
from nachweis.project.preparation import evaluated
from nachweis.project.structure import Structure
from nachweis.results.element import ElementResult
from nachweis.results.inactive import plugin_notices, refuse_wrong_owners
from nachweis.results.limit_states import Coverage
from nachweis.results.notice import Notice, place_of
from nachweis.results.numbers import doubtful_numbers
from nachweis.results.unused import unused_inputs
from nachweis.results.value import Value, closure, walk
from nachweis.results.verdict import OPEN, PASS, STATUSES, Check, Status, Verdicts

_FEW_ITEMS = 40
_NOT_LOADED = Text(
    "The plugin '{name}' failed to load, but this project does not name it: {why}",
    "Das Plugin '{name}' ließ sich nicht laden; dieses Projekt nennt es nicht: {why}",
)


_INACTIVE = Text(
    "This override or waiver is inactive: it has no target under {code}.",
    "Diese Abweichung ist inaktiv: Sie hat unter {code} kein Ziel.",
)


class Calculation:
    """All elements of a project under one code. Several threads may read it at once.

    Nothing is spelled out before it is asked for, so a verdict alone costs little.
    """

    def __init__(self, structure: Structure, rulebook: Rulebook) -> None:
        self.structure, self.rulebook = structure, rulebook
        self.elements = {e.run.name: ElementResult(e) for e in evaluated(structure, rulebook)}
        refuse_wrong_owners(rulebook, list(self.elements.values()))
        self.verdicts = {
            (element.name, name): verdicts
            for element in self.elements.values()
            for name, verdicts in element.verdicts.items()
        }

    @cached_property
    def status(self) -> Status:
        """An element without any check is open: nothing passes by omission."""
        worst = (
            max((int(each.ranks.max(initial=0)) for each in element.verdicts.values()), default=0)
            or (OPEN if element.needs_checks else PASS)
            for element in self.elements.values()
        )
        is_idle = not any(each.ranks.any() for each in self.verdicts.values())
        least = OPEN if is_idle or (self.structure.head.strict and self.not_checked) else PASS
        return STATUSES[max(least, *worst) - 1]

    @property
    def without_checks(self) -> list[str]:
        """The elements that need a check, and to which none applies."""
        needing = (each for each in self.elements.values() if each.needs_checks)
        return [e.name for e in needing if not any(v.ranks.any() for v in e.verdicts.values())]

    @cached_property
    def limit_states(self) -> list[Coverage]:
        return [each for element in self.elements.values() for each in element.limit_states]

    @property
    def not_checked(self) -> list[Coverage]:
        return [each for each in self.limit_states if each.outcome == "not_checked"]

    @cached_property
    def governing(self) -> Check | None:
        """The check with the highest utilisation, leaving aside conditions of use, waivers, and
        detailing rules that are met."""
        proper = (each for each in self.verdicts.values() if not each.quantity.condition_of_use)
        worst = [check for verdicts in proper if (check := verdicts.worst)]
        worst = [check for check in worst if check.status == "fail" or not check.quantity.detailing]
        return max(worst, key=lambda check: check.verdicts.utilisation[check.item], default=None)

    def _chief_checks(self) -> Iterator[Value]:
        for verdicts in self.verdicts.values():
            worst = verdicts.worst if verdicts.ranks.size > _FEW_ITEMS else None
            checks = [worst] if worst else islice(verdicts.checks(), _FEW_ITEMS)
            yield from (check.value for check in checks)

    @cached_property
    def checks(self) -> dict[str, Check]:
        """By id, each in its governing stage and situation."""
        return {
            check.id: check for verdicts in self.verdicts.values() for check in verdicts.checks()
        }

    @cached_property
    def warnings(self) -> list[Notice]:
        return list(dict.fromkeys(self._notices()))

    def _notices(self) -> Iterator[Notice]:
        for name, why in self.structure.registry.failures.items():
            yield Notice(_NOT_LOADED.fill(name=name, why=why))
        yield from doubtful_numbers(self.structure.file.data)
        for listing in self.structure.file.listings.values():
            yield from map(Notice, listing.warnings)
        code, elements = self.rulebook.code.name, list(self.elements.values())
        for element in elements:
            idle = (e for e in element.setup.amendments if e not in element.acting_amendments)
            yield from (Notice(_INACTIVE.fill(code=code), each.target) for each in idle)
        for name, ground in self.structure.grounds.items():
            for text in ground.sounding.warnings() if ground.sounding else ():
                yield Notice(text, f"grounds.{name}.sounding")
        yield from plugin_notices(self.rulebook, elements)
        borrowed = self.rulebook.borrowed.items()
        yield from (Notice(note) for plugin, note in borrowed if self._relies_on(plugin))
        for element in self.elements.values():
            yield from element.notices()
        for verdicts in self.verdicts.values():
            yield from _unmet_conditions(verdicts)
        yield from unused_inputs(self.structure, code, elements)

    def _relies_on(self, plugin: str) -> bool:
        is_planned = any(b.plugin == plugin for e in self.elements.values() for b in e.branches())
        return is_planned and any(value.plugin == plugin for value in walk(self._chief_checks()))

    @cached_property
    def relied_on(self) -> list[Value]:
        """The checks and what they rest on. Of a check with very many items, the worst stands for all."""
        return closure(self._chief_checks())

    @cached_property
    def values(self) -> dict[str, Value]:
        """Every value that a check rests on or that is shown for its own sake, inputs first."""
        checks = [each for check in self.checks.values() for each in (check, *check.cases)]
        roots = [value for check in checks for value in check.value.inputs]
        for element in self.elements.values():
            shown = (node for node, quantity in element.nodes.items() if quantity.shown)
            roots += [v for node in shown for v in element.values(node) if v.value is not None]
        values = {value.id: value for value in closure(roots)}
        for value in list(values.values()):
            if not value.is_list and value.governing_id not in values:
                alias = self.elements[value.element].governing(value)
                values |= {each.id: each for each in closure([alias], values)}
        return values

    def value(self, id: str) -> Value:
        """Any value or utilisation that was computed. Raises InputError with close matches."""
        name, node, labels = split_id(id) or ("", "", ())
        if name in self.elements and (value := self.elements[name].find(node, labels)):
            return value
        raise InputError(Problem(f"There is no value or check '{id}'.", self._close_ids(id)))

    def check(self, id: str) -> Check | None:
        """None if the id is that of a value."""
        return self.check_of(self.value(id))

    def check_of(self, value: Value) -> Check | None:
        verdicts = self.verdicts.get((value.element, value.node))
        if not verdicts or value.is_list or not verdicts.ranks[value.item]:
            return None
        return Check(verdicts, value.item, value.is_governing)

    def _close_ids(self, id: str) -> str:
        name, node, _ = split_id(id) or ("", id.partition("[")[0], ())
        elements = [self.elements[name]] if name in self.elements else self.elements.values()
        names = {each for element in elements for each in element.nodes}
        offer = f"'{node}'" if node in names else suggestion(node, names, 0)
        ids = {
            value.governing_id
            for element in elements
            for each in element.nodes
            if f"'{each}'" in offer
            for value in islice(element.values(each), 200)
        }
        usual = "An id reads ELEMENT.NAME or ELEMENT.NAME[ITEM]; `check` lists those of the checks."
        return suggestion(id, ids) or usual


def _unmet_conditions(verdicts: Verdicts) -> Iterator[Notice]:
    if not verdicts.quantity.condition_of_use or not np.any(verdicts.ranks == OPEN):
        return
    places: dict[Text, list[Check]] = defaultdict(list)
    for check in verdicts.checks():
        if check.status == "open" and check.is_unmet and check.reason:
            places[check.reason].append(check)
    for reason, checks in places.items():
        labels = [",".join(check.value.labels.values()) for check in checks]
        yield Notice(reason, place_of(verdicts.element, labels), checks[0].source)
