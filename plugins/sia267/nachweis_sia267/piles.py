"""Piles in the limit states of types 1 and 2, and their settlement."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.kinds import Force, Ratio
from nachweis_common import piles as common
from nachweis_sia267.actions import COMBINATION
from nachweis_sia267.documents import SIA_267, SWISS_DESIGN, TOOLKIT

rule, lateral = RuleSet("piles", __file__), RuleSet("lateral")
RULE_SETS = (rule, lateral)
rule.declare("piles.toml")
rule.tables("tables/piles.toml", SIA_267)

AXIAL = SIA_267.clause("9.5.2.2", seen_in=SWISS_DESIGN, number_seen=True)
TESTED = SIA_267.clause("9.4.4.1.6", seen_in=TOOLKIT, number_seen=True)
TENSION = SIA_267.clause("9.5.2.2", seen_in=TOOLKIT, number_seen=True)
BEDDING = SIA_267.clause("9.5.4.5", seen_in=TOOLKIT, number_seen=True)
LATERAL = SIA_267.clause("9.5.2.3", seen_in=TOOLKIT, number_seen=True)


rule(COMBINATION)(common.F_c_d)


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
