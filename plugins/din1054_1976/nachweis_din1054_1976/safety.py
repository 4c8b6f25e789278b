"""Global safety in today's graph: every load factor is 1, and R_c_d is the allowable load."""

from nachweis.plugin import RuleSet, has, method, when
from nachweis.plugin.functions import unknown
from nachweis.plugin.kinds import Ratio, Stress
from nachweis_common import piles as common
from nachweis_din1054_1976.documents import DIN_1054, DIN_4014, MAST_DESIGN

actions, rule = RuleSet("actions"), RuleSet("piles", __file__)
rule.tables("tables/safety.toml", DIN_1054)
rule.words("words.toml")
bar = RuleSet("composite_pile")
RULE_SETS = (actions, rule, bar)

UNFACTORED = DIN_1054.clause("global safety concept", seen_in=MAST_DESIGN)
PILES = DIN_1054.clause("section 5", seen_in=MAST_DESIGN, number_seen=True)
RECALLED = DIN_1054.clause("section 5", number_seen=True)
ALLOWABLE = method(
    "Allowable stress for unfactored loads", "Zulässige Spannung für Gebrauchslasten"
)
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


@rule(ALLOWABLE, when=~when(element="composite_pile"), replaces="textbooks")
def f_section(f_section: Stress) -> Stress:
    """The loads carry no factor, so the strength must."""
    return f_section / 1.35


@bar(ALLOWABLE)
def f_bar_d(f_bar_k: Stress) -> Stress:
    return f_bar_k / 1.75


@bar(ALLOWABLE)
def f_grout_d(f_grout_k: Stress) -> Stress:
    return 0.85 * f_grout_k / 2.1
