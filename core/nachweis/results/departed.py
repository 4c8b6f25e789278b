"""Which of a result's values are not the norm's. What that does to the checks is the audit's job."""

from __future__ import annotations

from collections.abc import Iterator

from nachweis.engine.plan import Branch
from nachweis.engine.plugin import declared
from nachweis.results.calculation import Calculation
from nachweis.results.element import ElementResult
from nachweis.rule_files.fitting import RuleFile
from nachweis.rule_files.inputs import InputRule


def company_branches(calculation: Calculation) -> Iterator[tuple[ElementResult, Branch]]:
    """Where a company's rule gives a value of the norm, or limits its checks."""
    rulebook = calculation.rulebook
    norms = [plugin for plugin in rulebook.plugins if plugin.name in rulebook.norms]
    limits = {name for p in rulebook.plugins if isinstance(p, RuleFile) for name in p.limits}
    for element in calculation.elements.values() if rulebook.has_company else ():
        of_norm = {*declared(norms, element.topics), *limits}
        for branch in element.acting_branches:
            if branch.plugin not in rulebook.norms and branch.rule.gives in of_norm:
                yield element, branch


def options_given(element: ElementResult) -> list[str]:
    """The keys that put the project's own choice in place of the code's."""
    # A formula under [[inputs]] only moves the project's choice, which stays a choice.
    changed = element.overridden_paths | {e.path for e in element.changes if e.old is None}
    named = (name for name in element.inputs if element.quantities[name].option)
    return [
        name for name in named if _has_own(element, name) and set(element.paths_of(name)) - changed
    ]


def _has_own(element: ElementResult, name: str) -> bool:
    """Whether the code would have a value."""
    holding = (element.holds(rule.when).any() for rule in element.candidates(name))
    return element.quantities[name].default is not None or any(holding)


def departed(calculation: Calculation) -> list[str]:
    """The targets of all departures, and every option that may be one: judging it takes a rerun."""
    elements = calculation.elements.values()
    amended = (each.target for element in elements for each in element.acting_amendments)
    ruled = (branch.rule.gives for _, branch in company_branches(calculation))
    changes = (each for element in elements for each in element.acting_changes)
    changed = (c.path for c in changes if isinstance(c.by, InputRule) and c.new != c.old)
    options = (f"{e.name}.{name}" for e in elements for name in options_given(e))
    return list(dict.fromkeys([*amended, *ruled, *changed, *options]))
