"""The checks of the EAB. Their partial factors are those of DIN 1054."""

from nachweis.plugin import RuleSet, method, when
from nachweis.plugin.functions import verify, where
from nachweis.plugin.kinds import Check, Choice, Flag, Force, LineLoad, Ratio, Stress
from nachweis_common import walls as common
from nachweis_eab.documents import EAB, EXTRACT, GGU_MANUAL, WALL_DESIGN

rule, of_spaced, of_continuous = RuleSet("wall"), RuleSet("spaced_wall"), RuleSet("continuous_wall")
of_supports, of_water = RuleSet("supports"), RuleSet("water")
RULE_SETS = (rule, of_spaced, of_continuous, of_supports, of_water)

IN_DESIGN = f"{WALL_DESIGN}; its number in {EXTRACT}"
SOLDIER_PILES = EAB.clause("EB 14", seen_in=WALL_DESIGN, number_seen=True)
EMBEDMENT = EAB.clause("EB 80", number_seen=True)
HORIZONTAL = EAB.clause("EB 15", seen_in=IN_DESIGN, number_seen=True)
VERTICAL = EAB.clause("EB 84", seen_in=IN_DESIGN, number_seen=True)


@of_spaced(SOLDIER_PILES)
def E_ph_d__spaced(eta_Ep: Ratio, eta_seismic: Ratio, E_ph_k: Force, gamma_R_e: Ratio) -> Force:
    return where(eta_seismic < 1, eta_seismic * eta_Ep, eta_Ep) * E_ph_k / gamma_R_e


@of_continuous(EMBEDMENT)
def E_ph_d(eta_Ep: Ratio, eta_seismic: Ratio, E_ph_k: LineLoad, gamma_R_e: Ratio) -> LineLoad:
    return where(eta_seismic < 1, eta_seismic * eta_Ep, eta_Ep) * E_ph_k / gamma_R_e


of_spaced(SOLDIER_PILES)(common.earth_support__spaced)
of_continuous(EMBEDMENT)(common.earth_support)
of_spaced(HORIZONTAL, when=when(partly_at_rest=False))(common.E_ph_plane_d)


@of_spaced(
    EAB.clause("EB 15 (1)", seen_in=EXTRACT, number_seen=True), when=when(partly_at_rest=True)
)
def E_ph_plane_d__increased(
    eta_Ep: Ratio, eta_seismic: Ratio, E_ph_plane_k: LineLoad, gamma_R_e: Ratio
) -> LineLoad:
    return eta_Ep * common.E_ph_plane_d(eta_seismic, E_ph_plane_k, gamma_R_e)


of_spaced(HORIZONTAL)(common.horizontal_equilibrium)


@of_continuous(EMBEDMENT)
def E_ph_plane_d__continuous(E_ph_d: LineLoad, eta_Ep: Ratio) -> LineLoad:
    return E_ph_d / eta_Ep


# EB 15 is about soldier piles alone.
@of_continuous(method("Equilibrium of the horizontal forces", "Gleichgewicht der Horizontalkräfte"))
def horizontal_equilibrium__continuous(H_pit_d: LineLoad, E_ph_plane_d: LineLoad) -> Check:
    return verify(H_pit_d, E_ph_plane_d)


rule(EAB.clause("EB 9", seen_in=IN_DESIGN, number_seen=True))(common.vertical_equilibrium)


@rule(VERTICAL)
def R_v_d(R_v_k: LineLoad, gamma_t: Ratio) -> LineLoad:
    return R_v_k / gamma_t


rule(VERTICAL)(common.vertical_bearing)
rule(EAB.clause("EB 83", number_seen=True))(common.displacement)
rule(EAB.clause("EB 45", number_seen=True))(common.overall_stability)
of_spaced(EAB.clause("EB 47", number_seen=True))(common.lagging)


@of_supports(EAB.clause("EB 52, EB 86", seen_in=EXTRACT, number_seen=True))
def f_member(
    f_A: Ratio,
    A_h_k: LineLoad,
    support_kind: Choice,
    is_final: Flag,
    situation: Choice,
    load_kind: Choice,
    gamma_G: Ratio,
    gamma_Q: Ratio,
    gamma_G_P: Ratio,
    gamma_Q_P: Ratio,
) -> Ratio:
    """Struts, and anchors at the full depth, have the factors of the persistent situation."""
    is_raised = situation.is_in("transient") & (support_kind.is_in("strut") | is_final)
    passing = where(load_kind.is_in("variable"), f_A * gamma_Q_P / gamma_Q, f_A)
    raised = where(load_kind.is_in("permanent"), f_A * gamma_G_P / gamma_G, passing)
    return where(is_raised & (A_h_k > 0), raised, f_A)


of_supports(EAB.clause("EB 86", number_seen=True))(common.anchor_tendon)
of_supports(EAB.clause("EB 43", number_seen=True))(common.anchor_pull_out)
of_supports(EAB.clause("EB 44", seen_in=GGU_MANUAL, number_seen=True))(common.deep_slip_plane)
of_water(EAB.clause("EB 61", seen_in=GGU_MANUAL, number_seen=True))(common.hydraulic_heave)


@of_water(EAB.clause("EB 62", seen_in=GGU_MANUAL, number_seen=True))
def uplift(gamma_G_dst: Ratio, U_k: Stress, gamma_G_stb: Ratio, G_seal_k: Stress) -> Check:
    return verify(gamma_G_dst * U_k, gamma_G_stb * G_seal_k)
