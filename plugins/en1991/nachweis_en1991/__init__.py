"""DIN EN 1991-2: rail traffic, with the limits of DIN EN 1990 for a track on a slab."""

from nachweis.plugin import Plugin, Text, hookimpl
from nachweis_en1991 import deformation, rail


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text("DIN EN 1991-2: rail traffic", "DIN EN 1991-2: Einwirkungen aus Eisenbahnverkehr")
    rule_sets = [rail.rule, rail.beside, deformation.rule]
    return [Plugin("en1991", rail.EN_1991.edition, title, rule_sets)]
