"""The global safety concept of DIN 1054:1976, with DIN 4014, for existing structures."""

from nachweis.plugin import Code, Plugin, Text, hookimpl
from nachweis_din1054_1976 import lateral, resistance, safety
from nachweis_din1054_1976.documents import DIN_1054

CODE = Code(
    "din1054-1976",
    Text(
        "Germany, global safety: DIN 1054:1976, DIN 4014",
        "Deutschland, globale Sicherheit: DIN 1054:1976, DIN 4014",
    ),
    {"din1054_1976": DIN_1054.edition, "textbooks": "1"},
    country="DE",
)


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text("DIN 1054:1976 with DIN 4014:1990", "DIN 1054:1976 mit DIN 4014:1990")
    rule_sets = [*safety.RULE_SETS, resistance.rule, resistance.group, *lateral.RULE_SETS]
    return [Plugin("din1054_1976", DIN_1054.edition, title, rule_sets, [CODE])]
