"""Global safety in today's graph: every load factor is 1, and R_c_d is the allowable load."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.functions import unknown
from nachweis.plugin.kinds import Ratio
from nachweis_common import piles as common
from nachweis_din1054_1976.documents import DIN_1054, DIN_4014, MAST_DESIGN

actions, rule = RuleSet("actions"), RuleSet("piles", __file__)
rule.tables("tables/safety.toml", DIN_1054)
rule.words("words.toml")
RULE_SETS = (actions, rule)

UNFACTORED = DIN_1054.clause("global safety concept", seen_in=MAST_DESIGN)
PILES = DIN_1054.clause("section 5", seen_in=MAST_DESIGN, number_seen=True)
RECALLED = DIN_1054.clause("section 5", number_seen=True)
variable = when(load_kind="variable")


@actions(UNFACTORED)
def gamma_G() -> float:
    return 1


@actions(UNFACTORED)
def gamma_G_inf() -> float:
    return 1


@actions(UNFACTORED)
def gamma_Q() -> float:
    return 1


@actions(UNFACTORED, when=variable & has("category"))
def psi_0() -> float:
    return 1


@actions(UNFACTORED, when=variable)
def f_lead(gamma_Q: Ratio) -> Ratio:
    return gamma_Q


@actions(UNFACTORED, when=variable)
def f_acc(gamma_Q: Ratio) -> Ratio:
    """The concept has no combination factors: all loads act in full."""
    return gamma_Q


rule(PILES)(common.F_c_d)


@rule(RECALLED, when=when(method="static_formula"))
def gamma_t() -> Ratio:
    return unknown(
        "DIN 1054:1976 does not admit a static formula: use experience or load tests.",
        "DIN 1054:1976 lässt erdstatische Verfahren nicht zu: Erfahrungswerte oder Probebelastungen verwenden.",
    )


rule(RECALLED, when=when(test_kind="static"))(common.R_c_k)
rule(RECALLED, when=has("R_pulled"))(common.R_t_k)
rule(PILES)(common.R_c_d)
rule(RECALLED)(common.R_t_d)
rule(PILES)(common.compression)
rule(RECALLED)(common.tension)
rule(DIN_4014.clause("7.1.4", number_seen=True))(common.settlement)
