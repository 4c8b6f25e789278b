"""The element `steel_section`: a steel member under given forces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import Field

from nachweis.elements.sections.forces import Forces, GivenMoment, force_problems, values_of
from nachweis.elements.sections.steel_member import Steel, describe_steel
from nachweis.plugin import Axis, Description, Element, Problem, Site
from nachweis.plugin.ground import Ground


class SteelForces(Forces):
    M_z: GivenMoment | None = None
    """Design moment about the weak axis."""


class SteelSection(Element, Steel):
    forces: list[SteelForces] = Field(min_length=1)
    """The design combinations, each with the forces that act together."""

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        yield from self.steel_problems("", per_metre=self.is_strip)
        yield from force_problems(self.forces, per_metre=self.is_strip)

    def describe(self, site: Site) -> Description:
        inputs: dict[str, Any] = {f"{key}_Ed": values_of(self.forces, key) for key in "NMV"}
        inputs["M_z_Ed"] = values_of(self.forces, "M_z")
        # On a tube the two moments are one.
        is_biaxial = any(each.M_z for each in self.forces)
        member = self.inputs(braced=False) | {"biaxial": is_biaxial and not self.diameter}
        axes = (Axis("force", tuple(each.name for each in self.forces)),)
        return Description(("given_forces",), axes, inputs) | describe_steel({"": ""}, [[member]])
