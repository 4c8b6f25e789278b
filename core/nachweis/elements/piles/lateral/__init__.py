"""Piles under lateral load: beams on the soil's bedding, alone or under a cap."""

from nachweis.elements.piles.lateral import (
    bedding,
    effects,
    forces,
    heads,
    settling,
    soil,
    undrained,
)

RULE_SETS = (
    soil.rule,
    *soil.OF_GROUPS,
    undrained.rule,
    bedding.rule,
    *heads.RULE_SETS,
    effects.rule,
    settling.rule,
    forces.rule,
)
