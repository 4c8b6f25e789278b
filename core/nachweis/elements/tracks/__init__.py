"""Railway tracks: described once, they load the slab beneath and the walls beside them."""

from nachweis.elements.tracks import drawings, rules
from nachweis.elements.tracks.track import Track
from nachweis.plugin import ElementType, Text

RULE_SETS = (rules.rule, rules.beside, drawings.rule, drawings.beside)
ELEMENTS = (ElementType("track", Text("Railway track", "Gleis"), Track, [("behind_wall",)]),)
