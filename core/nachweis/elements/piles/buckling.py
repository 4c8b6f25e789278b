"""Which piles could buckle. A code brings the analysis, and without one these are open."""

from nachweis.plugin import RuleSet, method
from nachweis.plugin.functions import constant, given, largest, where
from nachweis.plugin.kinds import Choice, Flag, Length, Stress

rule = RuleSet("piles", __file__)
rule.declare("buckling.toml")

UNSUPPORTED = method("A free length or soft soil", "Freie Länge oder weicher Boden")


@rule(UNSUPPORTED)
def lacks_support(
    is_pressed_down: Flag, z_head: Length, b: Length, z_1: Length, z_3: Length, soil: Choice,
    c_u: Stress, stands_tall: Flag,
) -> Flag:  # fmt: skip
    is_soft = where(given(c_u), c_u < constant("30 kPa"), soil.is_in("cohesive"))
    is_free = (-z_head > 3 * b) | stands_tall
    return is_pressed_down & (is_free | largest((z_3 > z_1) & is_soft, "layer"))


@rule(UNSUPPORTED)
def may_buckle(lacks_support: Flag) -> Flag:
    return lacks_support
