"""SIA 267 with the load factors of SIA 260, and the Swiss code that is built on them."""

from nachweis.plugin import Code, Plugin, Text, hookimpl
from nachweis_sia267 import actions, bases, piles, sections, walls
from nachweis_sia267.documents import SIA_267

CODE = Code(
    "sia267",
    Text("Switzerland: SIA 267 with SIA 260 to 263", "Schweiz: SIA 267 mit SIA 260 bis 263"),
    {
        "sia267": SIA_267.edition,
        "sia261": "2020",
        "sia262": "2013",
        "sia263": "2013",
        "ea_pfaehle": "2012",
        "textbooks": "1",
        "weissenbach": "1",
    },
    borrows={
        "weissenbach": Text(
            "SIA 267 prescribes no method here: the earth resistance of spaced piles and the wall's vertical resistance follow Weißenbach.",
            "SIA 267 schreibt hierfür kein Verfahren vor: Der Erdwiderstand einzelner Träger und der vertikale Widerstand der Wand folgen Weißenbach.",
        ),
        "ea_pfaehle": Text(
            "SIA 267 has no tables or methods of its own here: this result borrows from the German EA-Pfähle. Resistances from its tables count as comparable experience.",
            "SIA 267 hat hierfür keine eigenen Tabellen oder Verfahren: Dieses Ergebnis stützt sich auf die deutschen EA-Pfähle. Deren Tabellenwerte gelten als vergleichbare Erfahrung.",
        ),
    },
    country="CH",
)


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text("SIA 267: geotechnical design, with SIA 260", "SIA 267: Geotechnik, mit SIA 260")
    rule_sets = [
        actions.rule,
        *piles.RULE_SETS,
        *walls.RULE_SETS,
        *sections.RULE_SETS,
        *bases.RULE_SETS,
    ]
    return [Plugin("sia267", SIA_267.edition, title, rule_sets, [CODE])]
