"""The combination for a slab's steel stress."""

from nachweis.plugin import RuleSet
from nachweis.plugin.kinds import Ratio
from nachweis_en1992.documents import EN_1992

rule = RuleSet("two_way")


@rule(EN_1992.clause("7.2 (5)"))
def f_stress(f_rare: Ratio) -> Ratio:
    return f_rare
