"""SIA 261: earth pressure, earthquake and rail traffic, in the editions of 2014 and 2020."""

from nachweis.plugin import Document, Plugin, RuleSet, Text, hookimpl
from nachweis_sia261 import earth_pressure, rail

_TITLE = Text("SIA 261: actions on structures", "SIA 261: Einwirkungen auf Tragwerke")


def _earthquake(edition: str) -> RuleSet:
    rule = RuleSet("earthquake", __file__)
    rule.tables(f"tables/earthquake_{edition}.toml", Document("SIA 261", edition))
    return rule


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    earthquake = _earthquake("2014")
    earthquake.declare("earthquake.toml")
    earlier = Plugin(
        "sia261",
        "2014",
        _TITLE,
        [earth_pressure.rule, earth_pressure.coefficients, earthquake, rail.rule],
    )
    return [earlier, Plugin("sia261", "2020", _TITLE, [_earthquake("2020")], amends=earlier)]
