"""Which of a result's values are not the norm's. What that does to the checks is the audit's job."""

from __future__ import annotations

from collections.abc import Iterator

from nachweis.engine.plan import Branch
from nachweis.engine.plugin import declared
from nachweis.results.calculation import Calculation
from nachweis.results.element import ElementResult


def norms_of(calculation: Calculation) -> set[str]:
    """The names of the plugins that are no company's."""
    rulebook, origins = calculation.rulebook, calculation.structure.registry.origins
    shipped = {name for name, (package, _) in origins.items() if package == "nachweis"}
    return {rulebook.plugins[0].name, *rulebook.lineage[-1].plugins, *shipped}


def company_branches(calculation: Calculation) -> Iterator[tuple[ElementResult, Branch]]:
    """Where a company's rule gives a value of the norm."""
    names, plugins = norms_of(calculation), calculation.rulebook.plugins
    norms = [plugin for plugin in plugins if plugin.name in names]
    for element in calculation.elements.values() if len(norms) < len(plugins) else ():
        of_norm = declared(norms, element.topics)
        for branch in element.branches():
            if branch.plugin not in names and branch.rule.gives in of_norm:
                yield element, branch


def departed(calculation: Calculation) -> list[str]:
    """The targets of all departures."""
    amended = (each.target for each in calculation.amendments.all if each.bound)
    ruled = (branch.rule.gives for _, branch in company_branches(calculation))
    return list(dict.fromkeys([*amended, *ruled]))
