"""From a validated project to the resolved graph of one element."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nachweis.engine.rulebook import Rulebook
from nachweis.engine.run import Run
from nachweis.geotechnics.element import Site
from nachweis.language.errors import InputError, PluginError, Problem
from nachweis.project.structure import Structure
from nachweis.readers.limits import too_many_pairs


@dataclass(frozen=True, eq=False)
class Described:
    """An element as one version of the project describes it. Nothing is computed yet."""

    structure: Structure
    run: Run

    def with_values(self, values: Mapping[str, Any]) -> Described:
        """The other elements keep the project as it is, their common ground too."""
        alone = self.structure.only(self.run.name).with_values(values)
        return described(self.run.name, alone, self.run.rulebook)


def described(name: str, structure: Structure, rulebook: Rulebook) -> Described:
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
    if cause := too_many_pairs({axis.name: len(axis.items) for axis in description.axes}):
        raise InputError(
            Problem(cause, "Split the element, or join load cases.", f"elements.{name}")
        )
    return Described(structure, Run(name, element.type, description, rulebook))
