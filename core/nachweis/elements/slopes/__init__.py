"""Slopes, cuts and embankments."""

from nachweis.elements.slopes import drawings, rules
from nachweis.elements.slopes.slope import FORMS, Slope
from nachweis.plugin import ElementType, Text

RULE_SETS = (rules.rule, drawings.rule)
ELEMENTS = (ElementType("slope", Text("Slope", "Böschung"), Slope, FORMS),)
