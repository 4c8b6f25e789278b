"""An element with all that changes it before anything is computed: company rules, then overrides."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from nachweis.engine.rulebook import Rulebook
from nachweis.engine.run import Override, Run, Waiver
from nachweis.language.errors import InputError, Problem
from nachweis.language.text import Text
from nachweis.project.amendments import (
    Amendment,
    amendments_by_element,
    bound,
    displaced_inputs,
    with_overridden_inputs,
)
from nachweis.project.company_inputs import (
    InputChange,
    ruled_inputs,
    with_input_rules,
    with_ruled_input,
)
from nachweis.project.evaluation import described
from nachweis.project.structure import Structure
from nachweis.project.writing import Written

_SET = Text("by {source}", "nach {source}")
_CHANGED = Text("by {source}, in place of {old}", "nach {source}, statt {old}")


@dataclass(frozen=True, eq=False)
class Setup:
    """What an element is computed from. The input `left_out` counts as absent from the file."""

    name: str
    structure: Structure
    rulebook: Rulebook
    amendments: Sequence[Amendment] = ()
    left_out: str = ""


@dataclass(frozen=True, eq=False)
class Prepared:
    """`bound` are the amendments that have a target; `written` the overrides that went into the file."""

    setup: Setup
    run: Run
    bound: Mapping[Amendment, Override | Waiver]
    written: Mapping[Amendment, Written]
    changes: Sequence[InputChange]

    @property
    def waivers(self) -> list[Waiver]:
        return [each for each in self.bound.values() if isinstance(each, Waiver)]


def evaluated(structure: Structure, rulebook: Rulebook) -> list[Prepared]:
    """Each element computed. Every graph is resolved before any is."""
    amendments, elements, problems = amendments_by_element(structure), [], list[Problem]()
    for name in structure.elements:
        try:
            elements.append(prepared(Setup(name, structure, rulebook, amendments.get(name, ()))))
        except InputError as error:
            problems += error.problems
    try:
        for element in elements if not problems else ():
            element.run.compute()
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(map(structure.file.placed, problems)))
    return elements


def prepared(setup: Setup) -> Prepared:
    element = described(setup.name, setup.structure, setup.rulebook)
    changes: list[InputChange] = []
    if setup.rulebook.has_company:
        element, changes = with_input_rules(element)
    unamended = element.run
    written = dict(with_overridden_inputs(element, setup.amendments))
    element = next((each.described for each in reversed(written.values())), element)
    for name in ruled_inputs(element.run) if setup.rulebook.has_company else ():
        overrides = _overrides(element.run, bound(element.run, setup.amendments))
        element, ruled = with_ruled_input(element, name, overrides)
        changes += ruled
    run = _without(element.run, setup.left_out) if setup.left_out else element.run
    found = bound(run, setup.amendments)
    for amendment, override in found.items():
        if amendment in written and isinstance(override, Override):
            displaced = displaced_inputs(unamended, run, override)
            found[amendment] = replace(override, displaced=displaced)
    run.override(_overrides(run, found))
    remarks = {each.path: _remark(each) for each in changes if each.new != each.old}
    run.remark_on = lambda path: remarks.get(path) or setup.structure.file.remark(path)
    return Prepared(setup, run, found, written, changes)


def _overrides(run: Run, found: Mapping[Amendment, Override | Waiver]) -> list[Override]:
    return [e for e in found.values() if isinstance(e, Override) and e.name in run.plan.steps]


def _without(run: Run, name: str) -> Run:
    inputs = {**run.description.inputs, name: None}
    return Run(run.name, run.type, replace(run.description, inputs=inputs), run.rulebook)


def _remark(change: InputChange) -> Text:
    words = _SET if change.old is None else _CHANGED
    return words.fill(source=str(change.source), old=str(change.old))
