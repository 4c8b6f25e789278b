"""Railway tracks: described once, they load the slab beneath and the walls beside them."""

from nachweis.elements.tracks import rules
from nachweis.elements.tracks.track import Track
from nachweis.plugin import ElementType, Text

RULE_SETS = (rules.rule, rules.beside)
ELEMENTS = (ElementType("track", Text("Railway track", "Gleis"), Track, [("behind_wall",)]),)
