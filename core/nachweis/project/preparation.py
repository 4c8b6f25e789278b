"""An element with all that changes it before anything is computed: company rules, then overrides."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import isfinite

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
from nachweis.project.evaluation import Described, described
from nachweis.project.links import Link, givers_in_order, with_handed_loads
from nachweis.project.structure import Structure
from nachweis.project.writing import Written

_HANDED = Text("handed on from {id}", "übernommen aus {id}")
_SET = Text("by {source}", "nach {source}")
_CHANGED = Text("by {source}, in place of {old}", "nach {source}, statt {old}")


@dataclass(frozen=True, eq=False)
class Setup:
    """What an element is computed from. The inputs `left_out` count as absent from the file.

    `givers` are the computed elements that hand loads to it.
    """

    name: str
    structure: Structure
    rulebook: Rulebook
    amendments: Sequence[Amendment] = ()
    left_out: Sequence[str] = ()
    givers: Mapping[str, Described] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Prepared:
    """`bound` are the amendments that have a target; `written` the overrides that went into the file.

    `structure` is the project as this element sees it.
    """

    setup: Setup
    structure: Structure
    run: Run
    bound: Mapping[Amendment, Override | Waiver]
    written: Mapping[Amendment, Written]
    changes: Sequence[InputChange]

    @property
    def waivers(self) -> list[Waiver]:
        return [each for each in self.bound.values() if isinstance(each, Waiver)]


def evaluated(structure: Structure, rulebook: Rulebook) -> list[Prepared]:
    """Each element computed, after those that load it."""
    amendments, problems = amendments_by_element(structure), list[Problem]()
    done: dict[str, Prepared] = {}
    for name, giving in givers_in_order(structure).items():
        if not done.keys() >= set(giving):
            continue
        givers = {each: Described(done[each].structure, done[each].run) for each in giving}
        try:
            element = prepared(
                Setup(name, structure, rulebook, amendments.get(name, ()), (), givers)
            )
            element.run.compute()
        except InputError as error:
            problems += error.problems
        else:
            done[name] = element
    if problems:
        raise InputError(*dict.fromkeys(map(structure.file.placed, problems)))
    return list(done.values())


def prepared(setup: Setup) -> Prepared:
    structure, links = setup.structure, dict[str, Link]()
    if setup.givers:
        structure, links = with_handed_loads(structure, setup.name, setup.givers)
    element = described(setup.name, structure, setup.rulebook)
    changes: list[InputChange] = []
    if setup.rulebook.has_company:
        element, changes = with_input_rules(element, links)
    unamended = element.run
    written = dict(with_overridden_inputs(element, setup.amendments))
    element = next((each.described for each in reversed(written.values())), element)
    for name in ruled_inputs(element.run) if setup.rulebook.has_company else ():
        overrides = _overrides(element.run, bound(element.run, setup.amendments))
        element, ruled = with_ruled_input(element, name, overrides)
        changes += ruled
    unknown = {path for path, link in links.items() if not isfinite(link.figure)}
    unknown -= {path for each in written.values() for path in each.values}
    run = _without(element.run, setup.left_out) if setup.left_out else element.run
    run.withhold(unknown)
    run.links = {path: (link.run, link.node, link.item) for path, link in links.items()}
    found = bound(run, setup.amendments)
    for amendment, override in found.items():
        if amendment in written and isinstance(override, Override):
            displaced = displaced_inputs(unamended, run, override)
            found[amendment] = replace(override, displaced=displaced)
    run.override(_overrides(run, found))
    remarks = {path: _HANDED.fill(id=e.run.id_of(e.node, e.item)) for path, e in links.items()}
    remarks |= {each.path: _remark(each) for each in changes if each.new != each.old}
    run.remark_on = lambda path: remarks.get(path) or setup.structure.file.remark(path)
    return Prepared(setup, element.structure, run, found, written, changes)


def _overrides(run: Run, found: Mapping[Amendment, Override | Waiver]) -> list[Override]:
    return [e for e in found.values() if isinstance(e, Override) and e.name in run.plan.steps]


def _without(run: Run, names: Sequence[str]) -> Run:
    inputs = {**run.description.inputs, **dict.fromkeys(names)}
    return Run(run.name, run.type, replace(run.description, inputs=inputs), run.rulebook)


def _remark(change: InputChange) -> Text:
    words = _SET if change.old is None else _CHANGED
    return words.fill(source=str(change.source), old=str(change.old))
