"""The document that this plugin cites, and the pile systems that it has tables for."""

from nachweis.plugin import Document, has, when

EA_PFAEHLE = Document("EA-Pfähle", "2012")
DIN_1054 = Document("DIN 1054", "2021-04")

BRIDGE_DESIGN = "a worked design of a railway bridge foundation"
EXTRACT = "an unofficial text extract, read by a language model"
GGU_MANUAL = "the GGU software manuals"

experience = when(method="experience")
concrete = experience & when(system="driven_concrete")
closed_tube = experience & when(system="driven_steel_tube_closed")
open_tube = experience & when(system="driven_steel_tube_open")
steel_section = experience & when(system="driven_steel_section")
double_section = experience & when(system="driven_steel_double_section")
driven = concrete | closed_tube | open_tube | steel_section | double_section
bored = experience & when(system="bored")
micropile = experience & when(system="micropile")
grouted = when(system="micropile") | when(grouted=True)

granular, cohesive, rock = when(soil="granular"), when(soil="cohesive"), when(soil="rock")
# The site report wins over a table, and a settling layer carries nothing.
for_shaft = ~has("q_s_site")
for_base = ~has("q_b_site") & when(settling=False)
