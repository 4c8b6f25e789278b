"""Spread footings: pads, strips and round ones."""

from nachweis.elements.footings import drawings, loading, slab
from nachweis.elements.footings.footing import FORMS, Footing
from nachweis.elements.sections import cuts
from nachweis.plugin import ElementType, Text

RULE_SETS = (*loading.RULE_SETS, *slab.RULE_SETS, cuts.rule, drawings.rule)
ELEMENTS = (ElementType("footing", Text("Spread footing", "Flachgründung"), Footing, FORMS),)
