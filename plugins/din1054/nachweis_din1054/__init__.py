"""DIN 1054 with DIN EN 1997-1, and the German code that is built on it."""

from nachweis.plugin import Plugin, RuleSet, Text, hookimpl
from nachweis_din1054 import actions, bases, load_tests, piles, walls
from nachweis_din1054.code import CODE
from nachweis_din1054.documents import DIN_1054, DIN_1054_2010


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text(
        "DIN 1054: safety of earthworks and foundations",
        "DIN 1054: Sicherheitsnachweise im Erd- und Grundbau",
    )
    rule_sets = [
        actions.rule,
        *piles.RULE_SETS,
        load_tests.rule,
        *walls.RULE_SETS,
        *bases.RULE_SETS,
    ]
    current = Plugin("din1054", DIN_1054.edition, title, rule_sets, [CODE])
    seismic = RuleSet("actions", __file__)
    seismic.tables("tables/edition_2010.toml", DIN_1054_2010)
    return [
        current,
        Plugin(
            "din1054", DIN_1054_2010.edition, title, [seismic, bases.edition_2010], amends=current
        ),
    ]
