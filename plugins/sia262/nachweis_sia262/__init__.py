"""SIA 262: reinforced concrete."""

from nachweis.plugin import Plugin, Text, hookimpl
from nachweis_sia262 import detailing, punching, service, slabs, strength
from nachweis_sia262.documents import SIA_262


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text("SIA 262: concrete structures", "SIA 262: Betonbau")
    rule_sets = [
        strength.rule,
        strength.rectangle,
        *detailing.RULE_SETS,
        service.rule,
        punching.rule,
        slabs.rule,
    ]
    return [Plugin("sia262", SIA_262.edition, title, rule_sets)]
