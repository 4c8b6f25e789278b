"""Piles in the limit states GEO-2 and UPL, and their settlement."""

import numpy as np

from nachweis.plugin import Array, RuleSet, Text, method, when
from nachweis.plugin.actions import WORST_COMBINATION, Loads
from nachweis.plugin.functions import constant, largest, total, unknown, where
from nachweis.plugin.kinds import Choice, Flag, Force, Length, Ratio, Stress
from nachweis_common import piles as common
from nachweis_din1054.documents import BRIDGE_DESIGN, DIN_1054, EN_1997, EXTRACT

rule, lateral = RuleSet("piles", __file__), RuleSet("lateral")
rule.declare("piles.toml")
rule.tables("tables/piles.toml", DIN_1054)

COMPRESSION = EN_1997.clause("7.6.2", seen_in=BRIDGE_DESIGN, number_seen=True)
TENSION = DIN_1054.clause("7.6.3", number_seen=True)
LATERAL = DIN_1054.clause("7.7.1 A (3a)", seen_in=EXTRACT, number_seen=True)
NO_PSI = DIN_1054.clause("A 2.4.6.1.1 A (2b)", seen_in=EXTRACT, number_seen=True)
bar = RuleSet("composite_pile")
RULE_SETS = (rule, lateral, bar)

grouted = when(system="micropile") | when(grouted=True)


rule(COMPRESSION)(common.F_c_d)


@rule(DIN_1054.clause("7.6.2", number_seen=True), when=when(method="static_formula"))
def gamma_t() -> Ratio:
    return unknown(
        "DIN 1054 has no partial factor for a static formula: use experience or load tests.",
        "DIN 1054 kennt keinen Teilsicherheitsbeiwert für erdstatische Verfahren: Erfahrungswerte oder Probebelastungen verwenden.",
    )


rule(COMPRESSION)(common.R_c_d)
rule(COMPRESSION)(common.compression)
rule(DIN_1054.clause("7.6.4", seen_in=BRIDGE_DESIGN, number_seen=True))(common.settlement)
rule(TENSION, when=~grouted)(common.R_t_d)


@rule(TENSION, when=grouted)
def R_t_d__grouted(R_t_k: Force, gamma_s_t: Ratio, eta_M: Ratio) -> Force:
    return R_t_k / (gamma_s_t * eta_M)


rule(TENSION)(common.tension)


@rule.limit(
    TENSION,
    Text("Model factor of an unknown system", "Modellfaktor eines unbekannten Pfahlsystems"),
    Text(
        "The pile system is not known, and a grouted one takes a model factor in tension. Name a known system, or set pile.grouted to true or false.",
        "Das Pfahlsystem ist unbekannt; ein verpresstes erhält auf Zug einen Modellfaktor. Ein bekanntes System nennen oder pile.grouted auf true oder false setzen.",
    ),
    by=("pile",),
)
def system_in_tension(may_be_grouted: Flag, in_tension: Flag) -> Flag:
    return may_be_grouted & largest(in_tension, "situation")


@rule(NO_PSI, when=when(load_kind="variable"))
def f_lifting(gamma_Q_dst: Ratio) -> Ratio:
    return gamma_Q_dst


@rule(NO_PSI, when=~when(load_kind=("variable", "permanent")))
def f_lifting__others(f_lead: Ratio) -> Ratio:
    return f_lead


@rule.procedure(NO_PSI, WORST_COMBINATION, optional=("f_lifting",))
def f_dst(N_k: Array, f_lifting: Array, loads: Loads) -> Array:
    searches = (loads.search(factors, factors, 0, 0) for factors in f_lifting.T)
    return np.stack([search.passing(-N_k) for search in searches], axis=-1)


@rule(NO_PSI, replaces="nachweis")
def f_up(f_up: Ratio, f_dst: Ratio, load_kind: Choice) -> Ratio:
    return where(load_kind.is_in("permanent"), f_up, f_dst)


@rule(NO_PSI, replaces="nachweis")
def F_dst_d(
    gamma_G_dst: Ratio, F_t_G_k: Force, f_dst: Ratio, N_k: Force, load_kind: Choice
) -> Force:
    return gamma_G_dst * F_t_G_k - total(f_dst * N_k, "load", only=~load_kind.is_in("permanent"))


@rule(NO_PSI, replaces="nachweis")
def may_lift(in_tension: Flag, F_dst_d: Force, gamma_G_stb: Ratio, F_c_G_k: Force) -> Flag:
    return in_tension | ((F_dst_d > 0) & (F_dst_d > gamma_G_stb * F_c_G_k))


rule(TENSION)(common.uplift)
lateral(LATERAL, when=when(bedding="linear"))(common.soil_stress)
lateral(LATERAL, when=when(bedding="limited"))(common.soil_stress__limited)
lateral(LATERAL)(common.E_ph_d)
lateral(LATERAL)(common.earth_support)


@lateral.limit(
    DIN_1054.clause("7.7.1 A (1)", seen_in=EXTRACT, number_seen=True),
    Text("Width for a lateral resistance", "Pfahlbreite für den Querwiderstand"),
    Text(
        "The ground's lateral resistance counts only for piles from 0.30 m. Take a wider pile, or carry the load by raked ones without `lateral`.",
        "Ein Querwiderstand des Bodens darf erst ab 0,30 m Pfahlbreite angesetzt werden. Breiteren Pfahl wählen oder die Last ohne `lateral` über Schrägpfähle abtragen.",
    ),
    by=("pile",),
)
def lateral_width(is_pushed_sideways: Flag, b: Length) -> Flag:
    return is_pushed_sideways & (b < constant("0.3 m"))


@rule.warning(
    DIN_1054.clause("7.6.2.3 A (8c)", seen_in=EXTRACT, number_seen=True),
    Text(
        "A micropile's resistance from experience is meant for exceptional cases; load tests are the rule.",
        "Widerstände von Mikropfählen aus Erfahrungswerten sind Ausnahmefällen vorbehalten; die Regel sind Probebelastungen.",
    ),
    by=("pile",),
    when=when(method="experience") & grouted,
)
def untested_micropile(shaft: Flag) -> Flag:
    return shaft


@bar(DIN_1054.clause("Tab. A 2.3", number_seen=True))
def f_bar_d(f_bar_k: Stress) -> Stress:
    return f_bar_k / 1.15


@bar(method("Grout as concrete", "Verpresskörper wie Beton"))
def f_grout_d(f_grout_k: Stress) -> Stress:
    return 0.85 * f_grout_k / 1.5
