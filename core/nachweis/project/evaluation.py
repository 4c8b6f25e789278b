"""From a validated project to the computed graph of each element."""

from __future__ import annotations

from nachweis.engine.rulebook import Rulebook
from nachweis.engine.run import Run
from nachweis.geotechnics.element import Site
from nachweis.language.errors import InputError, PluginError, Problem
from nachweis.project.amendments import Amendments
from nachweis.project.structure import Structure


def evaluated(structure: Structure, rulebook: Rulebook) -> tuple[list[Run], Amendments]:
    """Each element computed, and the overrides and waivers with what they hold for."""
    try:
        # Every graph is resolved before any is computed.
        runs = {name: resolved(name, structure, rulebook) for name in structure.elements}
        amendments = Amendments(structure, runs)
        for run in runs.values():
            run.remark_on = structure.file.remark
            run.compute(amendments.overrides.get(run.name, ()))
    except InputError as error:
        raise InputError(*map(structure.file.placed, error.problems)) from None
    return list(runs.values()), amendments


def resolved(name: str, structure: Structure, rulebook: Rulebook) -> Run:
    site = Site(structure.grounds, structure.head.situation, rulebook.code_names)
    element = structure.elements[name]
    if element.type not in rulebook.element_types:
        owner = next(
            p.name
            for p in structure.registry.plugins
            if any(e.name == element.type for e in p.elements)
        )
        cause = f"The element type '{element.type}' comes from the plugin '{owner}', which this project does not name."
        raise InputError(Problem(cause, f'Add plugins = ["{owner}"].', f"elements.{name}.type"))
    try:
        description = element.describe(site)
    except (InputError, PluginError):
        raise
    except Exception as error:
        raise PluginError(
            f"The element type '{element.type}' raised {type(error).__name__}: {error}"
        ) from error
    return Run(name, element.type, description, rulebook)
