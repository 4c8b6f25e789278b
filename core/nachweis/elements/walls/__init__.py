"""Excavation walls: soldier piles, sheet piles, bored piles and diaphragm walls."""

from collections.abc import Iterator, Mapping
from itertools import product

from nachweis.elements.walls import (
    active,
    deep_slip,
    drawings,
    earthquake,
    embedment,
    forces,
    geometry,
    limits,
    loading,
    members,
    passive,
    reversal,
    stability,
    statics,
    supports,
    vertical,
    water,
)
from nachweis.elements.walls.description import describe_wall
from nachweis.elements.walls.faults import wall_problems
from nachweis.elements.walls.model import WallKeys
from nachweis.elements.walls.structure import STRUCTURE_FORMS
from nachweis.plugin import Description, ElementType, Problem, Site, Text
from nachweis.plugin.ground import Ground, unknown_ground

RULE_SETS = (
    geometry.rule, active.rule, loading.rule, passive.rule, *statics.RULE_SETS, forces.rule,
    vertical.rule, supports.rule, deep_slip.rule, water.rule, earthquake.rule, stability.rule,
    embedment.rule, reversal.rule, members.concrete, members.cages, members.panels, members.parts,
    members.steel, *limits.RULE_SETS, drawings.rule,
)  # fmt: skip

_FORMS = [
    (
        "ground",
        "actions",
        "earth_pressure",
        "slip_circles",
        face,
        "supports",
        "water",
        "earthquake",
        *structure,
    )
    for face, structure in product(("spaced_wall", "continuous_wall"), STRUCTURE_FORMS)
]


class Wall(WallKeys):
    """An excavation wall."""

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        yield from unknown_ground(self.ground, grounds)
        yield from wall_problems(self, grounds.get(self.ground))
        yield from self.structure_problems(vars(self))

    def describe(self, site: Site) -> Description:
        return describe_wall(self, site) | self.describe_structure(vars(self))


ELEMENTS = (ElementType("wall", Text("Excavation wall", "Baugrubenwand"), Wall, _FORMS),)
