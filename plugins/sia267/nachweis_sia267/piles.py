"""Piles in the limit states of types 1 and 2, and their settlement."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.functions import total, where
from nachweis.plugin.kinds import Choice, Expr, Force, Ratio
from nachweis_common import piles as common
from nachweis_sia267.actions import COMBINATION
from nachweis_sia267.documents import SIA_267, SWISS_DESIGN, TOOLKIT

rule, lateral = RuleSet("piles", __file__), RuleSet("lateral")
group = RuleSet("pile_group")
RULE_SETS = (rule, lateral, group)
rule.declare("piles.toml")
rule.tables("tables/piles.toml", SIA_267)

AXIAL = SIA_267.clause("9.5.2.2", seen_in=SWISS_DESIGN, number_seen=True)
TESTED = SIA_267.clause("9.4.4.1.6", seen_in=TOOLKIT, number_seen=True)
TENSION = SIA_267.clause("9.5.2.2", seen_in=TOOLKIT, number_seen=True)
BEDDING = SIA_267.clause("9.5.4.5", seen_in=TOOLKIT, number_seen=True)
LATERAL = SIA_267.clause("9.5.2.3", seen_in=TOOLKIT, number_seen=True)


def _upward(force: Expr, load_kind: Expr) -> Expr:
    return total(-force, "load", only=load_kind.is_in("permanent") & (force < 0))


@rule(COMBINATION)
def F_up_k(N_k: Force, load_kind: Choice) -> Force:
    return _upward(N_k, load_kind)


@rule(COMBINATION, replaces="nachweis")
def f_G_c(gamma_G: Ratio) -> Ratio:
    return gamma_G


@rule(COMBINATION)
def F_c_d(
    f_G_c: Ratio, F_G_k: Force, F_n_k: Force, F_up_k: Force, gamma_G_inf: Ratio, F_Q_d: Force
) -> Force:
    """Each permanent load counts by its own effect: one that lifts takes the lower factor."""
    apart = f_G_c * (F_G_k + F_up_k + F_n_k) - gamma_G_inf * F_up_k + F_Q_d
    return where(F_up_k > 0, apart, common.F_c_d(f_G_c, F_G_k, F_n_k, F_Q_d))


@group(COMBINATION, replaces="nachweis")
def f_G_block(gamma_G: Ratio) -> Ratio:
    return gamma_G


@group(COMBINATION, replaces="nachweis")
def F_block_d(
    F_block_d: Force, gamma_G: Ratio, gamma_G_inf: Ratio, V_block: Force, load_kind: Choice
) -> Force:
    return F_block_d + (gamma_G - gamma_G_inf) * _upward(V_block, load_kind)


@rule(AXIAL)
def R_c_d(eta_a: Ratio, R_c_k: Force, gamma_M_a: Ratio) -> Force:
    return eta_a * R_c_k / gamma_M_a


rule(AXIAL)(common.compression)
rule(SIA_267.clause("chapter 9", number_seen=True))(common.settlement)
rule(TESTED, when=when(method="load_tests"))(common.R_c_k)
rule(TESTED, when=has("R_pulled"))(common.R_t_k)


@rule(TENSION)
def R_t_d(eta_a: Ratio, R_t_k: Force, gamma_M_a_t: Ratio) -> Force:
    return eta_a * R_t_k / gamma_M_a_t


rule(TENSION)(common.tension)
rule(SIA_267.clause("chapter 13", number_seen=True))(common.uplift)
lateral(BEDDING, when=when(bedding="linear"))(common.soil_stress)
lateral(BEDDING, when=when(bedding="limited"))(common.soil_stress__limited)
lateral(LATERAL)(common.E_ph_d)
lateral(LATERAL)(common.earth_support)
