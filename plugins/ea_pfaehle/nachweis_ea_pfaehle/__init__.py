"""EA-Pfähle: pile resistances from experience, their conditions of use, and drag."""

from nachweis.plugin import Plugin, Text, hookimpl
from nachweis_ea_pfaehle import bored, conditions, drag, driven, lateral, tension
from nachweis_ea_pfaehle.documents import EA_PFAEHLE


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text(
        "EA-Pfähle: recommendations on piling", "EA-Pfähle: Empfehlungen des Arbeitskreises Pfähle"
    )
    rule_sets = [
        driven.rule,
        bored.rule,
        bored.group,
        conditions.rule,
        drag.rule,
        tension.rule,
        *lateral.RULE_SETS,
    ]
    return [Plugin("ea_pfaehle", EA_PFAEHLE.edition, title, rule_sets)]
