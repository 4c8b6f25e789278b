"""EAB, and Weißenbach's methods for soldier piles, which other codes borrow too."""

from nachweis.plugin import Plugin, Text, hookimpl
from nachweis_eab import bearing, checks, pressure, soldier_piles
from nachweis_eab.documents import EAB


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text(
        "EAB: recommendations on excavations", "EAB: Empfehlungen des Arbeitskreises Baugruben"
    )
    methods = Text(
        "Weißenbach: resistances of excavation walls", "Weißenbach: Widerstände von Baugrubenwänden"
    )
    return [
        Plugin(
            "eab", EAB.edition, title, [pressure.rule, pressure.coefficients, *checks.RULE_SETS]
        ),
        Plugin("weissenbach", "1", methods, [soldier_piles.rule, bearing.rule]),
    ]
