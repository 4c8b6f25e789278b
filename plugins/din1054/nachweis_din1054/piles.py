"""Piles in the limit states GEO-2 and UPL, and their settlement."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import unknown
from nachweis.plugin.kinds import Force, Ratio
from nachweis_common import piles as common
from nachweis_din1054.documents import BRIDGE_DESIGN, DIN_1054, EN_1997

rule, lateral = RuleSet("piles", __file__), RuleSet("lateral")
rule.declare("piles.toml")
rule.tables("tables/piles.toml", DIN_1054)

COMPRESSION = EN_1997.clause("7.6.2", seen_in=BRIDGE_DESIGN)
TENSION, LATERAL = DIN_1054.clause("7.6.3"), DIN_1054.clause("7.7.1")


rule(COMPRESSION)(common.F_c_d)


@rule(DIN_1054.clause("7.6.2"), when=when(method="static_formula"))
def gamma_t() -> Ratio:
    return unknown(
        "DIN 1054 has no partial factor for a static formula: use experience or load tests.",
        "DIN 1054 kennt keinen Teilsicherheitsbeiwert für erdstatische Verfahren: Erfahrungswerte oder Probebelastungen verwenden.",
    )


rule(COMPRESSION)(common.R_c_d)
rule(COMPRESSION)(common.compression)
rule(DIN_1054.clause("7.6.4", seen_in=BRIDGE_DESIGN))(common.settlement)
rule(TENSION, when=~when(system="micropile"))(common.R_t_d)


@rule(TENSION, when=when(system="micropile"))
def R_t_d__grouted(R_t_k: Force, gamma_s_t: Ratio, eta_M: Ratio) -> Force:
    return R_t_k / (gamma_s_t * eta_M)


rule(TENSION)(common.tension)
rule(TENSION)(common.uplift)
lateral(LATERAL, when=when(bedding="linear"))(common.soil_stress)
lateral(LATERAL, when=when(bedding="limited"))(common.soil_stress__limited)
lateral(LATERAL)(common.E_ph_d)
lateral(LATERAL)(common.earth_support)
