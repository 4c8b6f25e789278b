"""Slabs: a thick plate on supports, and the checks of its reinforced concrete."""

from nachweis.elements.sections import punching

RULE_SETS = (punching.rule,)
ELEMENTS = ()
