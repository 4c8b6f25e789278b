"""DIN EN 1992-1-1 with its German annex: reinforced concrete."""

from nachweis.plugin import Plugin, Text, hookimpl
from nachweis_en1992 import detailing, punching, service, slabs, strength
from nachweis_en1992.documents import EN_1992


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text(
        "DIN EN 1992-1-1 with the German annex: concrete structures",
        "DIN EN 1992-1-1 mit Nationalem Anhang: Stahlbetontragwerke",
    )
    rule_sets = [
        strength.rule,
        strength.circle,
        strength.rectangle,
        *detailing.RULE_SETS,
        service.rule,
        punching.rule,
        slabs.rule,
    ]
    return [Plugin("en1992", EN_1992.edition, title, rule_sets)]
