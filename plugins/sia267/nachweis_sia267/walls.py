"""Walls. SIA 267 gives the factors; each effect and resistance cites the method that it follows."""

from nachweis.plugin import RuleSet, method, when
from nachweis.plugin.functions import constant, verify, where
from nachweis.plugin.kinds import Acceleration, Area, Check, Force, Length, LineLoad, Ratio, Stress
from nachweis_common import walls as common
from nachweis_sia267.actions import COMBINATION
from nachweis_sia267.documents import SIA_260, SIA_267, SWISS_DESIGN

rule, of_supports, of_water = RuleSet("wall", __file__), RuleSet("supports"), RuleSet("water")
of_spaced, of_continuous = RuleSet("spaced_wall"), RuleSet("continuous_wall")
of_earthquake = RuleSet("earthquake")
rule.declare("walls.toml")
rule.tables("tables/wall_actions.toml", SIA_260)
rule.tables("tables/walls.toml", SIA_267)
slip_circles = RuleSet("slip_circles", __file__)
slip_circles.tables("tables/slip_actions.toml", SIA_260)
slip_circles.tables("tables/strength.toml", SIA_267)
RULE_SETS = (rule, slip_circles, of_spaced, of_continuous, of_supports, of_water, of_earthquake)

WALLS = SIA_267.clause("chapter 12", number_seen=True)
ANCHORS = SIA_267.clause("chapter 10", number_seen=True)
WATER = SIA_267.clause("chapter 13", number_seen=True)
AXIAL = SIA_267.clause("9.5.2.2", seen_in=SWISS_DESIGN, number_seen=True)
EARTHQUAKE = SIA_267.clause("7.5.2.1", seen_in=SWISS_DESIGN, number_seen=True)


@rule(method("Free earth support", "Freie Auflagerung im Boden"))
def t_B(t_Ep: Length) -> Length:
    return t_Ep


@rule(
    method(
        "The whole of a variable load is variable",
        "Veränderliche Lasten gelten ganz als veränderlich",
    )
)
def p_G_share() -> float:
    return 0


@of_spaced(WALLS)
def E_ph_d__spaced(eta_seismic: Ratio, E_ph_k: Force, gamma_R_e: Ratio) -> Force:
    return where(eta_seismic < 1, eta_seismic * E_ph_k, E_ph_k) / gamma_R_e


@of_continuous(WALLS)
def E_ph_d(E_ph_plane_d: LineLoad) -> LineLoad:
    return E_ph_plane_d


rule(WALLS)(common.E_ph_plane_d)
of_spaced(WALLS)(common.earth_support__spaced)
of_continuous(WALLS)(common.earth_support)
rule(WALLS)(common.horizontal_equilibrium)
rule(
    method(
        "Equilibrium of the characteristic vertical forces",
        "Gleichgewicht der charakteristischen Vertikalkräfte",
    )
)(common.vertical_equilibrium)


@rule(AXIAL)
def R_v_d(eta_a: Ratio, R_v_k: LineLoad, gamma_M_a: Ratio) -> LineLoad:
    return eta_a * R_v_k / gamma_M_a


rule(AXIAL)(common.vertical_bearing)
rule(WALLS)(common.displacement)
rule(WALLS)(common.overall_stability)
of_spaced(method("Simple beam", "Einfeldträger"))(common.lagging)


@of_supports(COMBINATION)
def f_member(f_A: Ratio) -> Ratio:
    return f_A


@of_supports(ANCHORS)
def R_t_d(A_tendon: Area, f_pk: Stress, gamma_M_anchor: Ratio) -> Force:
    return A_tendon * f_pk / gamma_M_anchor


@of_supports(ANCHORS)
def R_a_d(R_a_k: Force, gamma_M_anchor: Ratio) -> Force:
    return R_a_k / gamma_M_anchor


of_supports(ANCHORS)(common.anchor_tendon)
of_supports(ANCHORS)(common.anchor_pull_out)
of_supports(WALLS)(common.deep_slip_plane)
of_water(WATER)(common.hydraulic_heave)


@of_water(WATER)
def uplift(gamma_W_dst: Ratio, U_k: Stress, gamma_G_stb: Ratio, G_seal_k: Stress) -> Check:
    return verify(gamma_W_dst * U_k, gamma_G_stb * G_seal_k)


@of_earthquake(EARTHQUAKE)
def k_h(gamma_f: Ratio, a_gd: Acceleration, S_ground: Ratio, q_a: Ratio, q_h: Ratio) -> Ratio:
    return gamma_f * a_gd * S_ground / (constant("9.81 m/s^2") * q_a * q_h)


@of_earthquake(EARTHQUAKE, when=when(vertical=True))
def k_v(k_h: Ratio) -> Ratio:
    return 0.5 * k_h
