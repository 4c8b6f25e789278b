"""Slabs: a thick plate on supports, and the checks of its reinforced concrete."""

from collections.abc import Iterator, Mapping

from nachweis.elements.sections import punching as punching_rules
from nachweis.elements.slabs import geometry, punching, section, service, shear, statics
from nachweis.elements.slabs.description import describe_slab
from nachweis.elements.slabs.drawings import concrete, inputs, results
from nachweis.elements.slabs.faults import slab_problems
from nachweis.elements.slabs.handing import slab_handovers
from nachweis.elements.slabs.model import SlabKeys
from nachweis.plugin import Description, Element, ElementType, Problem, Site, Text
from nachweis.plugin.actions import Handover
from nachweis.plugin.ground import Ground

RULE_SETS = (
    geometry.rule, statics.rule, statics.points, section.rule, shear.rule, punching.rule,
    punching_rules.rule, service.rule, inputs.rule, results.rule, results.two_way, concrete.rule,
    concrete.punching,
)  # fmt: skip

_PLATE = ("actions", "slab_points")
_CONCRETE = ("two_way", "concrete", "concrete_rectangle", "concrete_service", "punching", "slab_punching")  # fmt: skip


class Slab(SlabKeys):
    """A rectangular slab."""

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        return slab_problems(self)

    def handovers(self, elements: Mapping[str, Element]) -> Iterator[Handover]:
        return slab_handovers(self, elements)

    def describe(self, site: Site) -> Description:
        return describe_slab(self, site)


ELEMENTS = (ElementType("slab", Text("Slab", "Platte"), Slab, [_PLATE, _PLATE + _CONCRETE]),)
