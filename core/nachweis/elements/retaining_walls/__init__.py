"""Gravity and cantilever walls."""

from nachweis.elements.retaining_walls import body, drawings, loading, members, thrust
from nachweis.elements.retaining_walls.wall import FORMS, RetainingWall
from nachweis.plugin import ElementType, Text

RULE_SETS = (body.rule, thrust.rule, loading.rule, members.rule, drawings.rule)
ELEMENTS = (
    ElementType("retaining_wall", Text("Retaining wall", "Stützwand"), RetainingWall, FORMS),
)
