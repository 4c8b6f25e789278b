"""The defaults for negative skin friction."""

from nachweis.plugin import RuleSet
from nachweis_common import piles as common
from nachweis_ea_pfaehle.documents import BRIDGE_DESIGN, EA_PFAEHLE, EXTRACT

rule = RuleSet("piles")


@rule(
    EA_PFAEHLE.clause("4.4.2", seen_in=f"{BRIDGE_DESIGN}; {EXTRACT}", number_seen=True),
    default=True,
)
def alpha_n() -> float:
    return 1


rule(EA_PFAEHLE.clause("4.4.2", seen_in=EXTRACT, number_seen=True))(common.beta_n)
