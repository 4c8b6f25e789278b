"""Cracks, stresses in service, fatigue and deflection of rectangles and slabs."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.functions import constant, interpolate, maximum, minimum, sqrt, verify
from nachweis.plugin.kinds import Area, Check, Flag, Force, Inertia, Length, Moment, Ratio, Stress
from nachweis_common import concrete as common
from nachweis_en1992.documents import ANNEX, DESIGN_CHECKS, EN_1990, EN_1992, STRUCTURALCODES
from nachweis_en1992.strength import NO_LINKS, axial_share, bar_share, k_size, v_min

rule = RuleSet("concrete_service", __file__)
rule.declare("service.toml")

RESTRAINT = EN_1992.clause("7.3.2 (2)", seen_in=STRUCTURALCODES)
RESTRAINT_DE = ANNEX.clause("7.3.2 (2)")
WIDTH = EN_1992.clause("7.3.4", seen_in=STRUCTURALCODES)
ZONE = ANNEX.clause("7.3.2 (3)", seen_in=DESIGN_CHECKS, number_seen=True)
CONCRETE_CYCLE = EN_1992.clause("6.8.7")
CRACKED = EN_1992.clause("7.4.3")

in_bending, by_cooling = when(restraint="bending"), when(restraint="hydration")


@rule(ANNEX.clause("7.3.2 (2)", seen_in=DESIGN_CHECKS))
def f_ct_eff(f_ctm: Stress) -> Stress:
    return maximum(f_ctm, constant("3 MPa"))


@rule(RESTRAINT_DE, when=~by_cooling)
def k_restraint() -> float:
    return 1


@rule(RESTRAINT_DE, when=by_cooling)
def k_restraint__cooling(h_c: Length, b_c: Length) -> Ratio:
    return interpolate(minimum(h_c, b_c), (constant("0.3 m"), 0.8), (constant("0.8 m"), 0.52))


@rule(ANNEX.clause("7.3.3"))
def sigma_s_adm(
    w_nom: Length, E_bar: Stress, f_ct_eff: Stress, d_bar_face: Length, f_yk: Stress
) -> Stress:
    """The relation behind the table of limiting diameters."""
    return minimum(sqrt(6 * w_nom * E_bar * f_ct_eff / d_bar_face), f_yk)


@rule(RESTRAINT, when=~in_bending)
def A_s_min_crack(k_restraint: Ratio, f_ct_eff: Stress, A_c: Area, sigma_s_adm: Stress) -> Area:
    return k_restraint * f_ct_eff * (A_c / 2) / sigma_s_adm


@rule(RESTRAINT, when=in_bending)
def A_s_min_crack__bending(
    k_restraint: Ratio, f_ct_eff: Stress, A_c: Area, sigma_s_adm: Stress
) -> Area:
    return 0.4 * k_restraint * f_ct_eff * (A_c / 2) / sigma_s_adm


rule(RESTRAINT)(common.crack_reinforcement)


@rule(WIDTH)
def cracks_under_load(M_perm: Moment) -> Flag:
    return M_perm > 0


@rule(ZONE)
def h_c_ef(h_c: Length, d_face: Length, x_II: Length) -> Length:
    d_1 = h_c - d_face
    return minimum(interpolate(h_c / d_1, (5, 2.5), (30, 5)) * d_1, (h_c - x_II) / 2)


@rule(WIDTH)
def rho_eff(A_s_face: Area, b_c: Length, h_c_ef: Length) -> Ratio:
    return A_s_face / (b_c * h_c_ef)


@rule(ANNEX.clause("7.3.4 (3)", seen_in=DESIGN_CHECKS, number_seen=True))
def s_r_max(d_bar_face: Length, rho_eff: Ratio, sigma_s_perm: Stress, f_ctm: Stress) -> Length:
    return minimum(d_bar_face / (3.6 * rho_eff), sigma_s_perm * d_bar_face / (3.6 * f_ctm))


@rule(WIDTH)
def Delta_eps(
    sigma_s_perm: Stress, f_ctm: Stress, rho_eff: Ratio, E_bar: Stress, E_cm: Stress
) -> Ratio:
    stiffened = sigma_s_perm - 0.4 * f_ctm / rho_eff * (1 + E_bar / E_cm * rho_eff)
    return maximum(stiffened, 0.6 * sigma_s_perm) / E_bar


@rule(WIDTH)
def w_crack(s_r_max: Length, Delta_eps: Ratio) -> Length:
    return s_r_max * Delta_eps


@rule(WIDTH)
def crack_width(w_crack: Length, w_nom: Length) -> Check:
    return verify(w_crack, w_nom)


@rule(EN_1992.clause("7.2 (5)"))
def steel_stress(sigma_s_rare: Stress, f_yk: Stress) -> Check:
    return verify(sigma_s_rare, 0.8 * f_yk)


@rule(EN_1992.clause("6.8.6 (1)"))
def fatigue_steel(Delta_sigma_s: Stress) -> Check:
    return verify(Delta_sigma_s, constant("70 MPa"))


@rule(CONCRETE_CYCLE)
def f_cd_fat(f_cd: Stress, f_ck: Stress) -> Stress:
    """For a first cyclic load at 28 days or later."""
    return f_cd * (1 - f_ck / constant("250 MPa"))


@rule(
    EN_1992.clause(
        "6.8.7", seen_in="the source code of Blueprints (Blueprints-org)", number_seen=True
    )
)
def fatigue_concrete(sigma_c_max: Stress, sigma_c_min: Stress, f_cd_fat: Stress) -> Check:
    return verify(sigma_c_max, common.endurance(f_cd_fat, sigma_c_min))


@rule(NO_LINKS)
def V_Rd_c_0(V_Rd_c: Force, sigma_cp: Stress, f_cd: Stress, b_w: Length, d_v: Length) -> Force:
    return V_Rd_c - maximum(axial_share(sigma_cp, f_cd), 0) * b_w * d_v


@rule(NO_LINKS, when=~when(element="two_way"))
def V_Rd_cycle(d_face: Length, rho_face: Ratio, gamma_c: Ratio, f_ck: Stress, b_c: Length) -> Force:
    k, rho = k_size(d_face), minimum(rho_face, 0.02)
    return maximum(bar_share(gamma_c, k, rho, f_ck), v_min(d_face, gamma_c, k, f_ck)) * b_c * d_face


rule(CONCRETE_CYCLE)(common.V_Rd_fat)


rule(CONCRETE_CYCLE)(common.fatigue_shear)


@rule(CRACKED)
def alpha_long(E_bar: Stress, phi_creep: Ratio, E_cm: Stress) -> Ratio:
    return E_bar * (1 + phi_creep) / E_cm


@rule(CRACKED)
def xi_long(alpha_long: Ratio, rho_t: Ratio) -> Ratio:
    return sqrt((alpha_long * rho_t) ** 2 + 2 * alpha_long * rho_t) - alpha_long * rho_t


@rule(CRACKED)
def I_II(b_c: Length, d_sag: Length, xi_long: Ratio, alpha_long: Ratio, rho_t: Ratio) -> Inertia:
    return b_c * d_sag**3 * (xi_long**3 / 3 + alpha_long * rho_t * (1 - xi_long) ** 2)


@rule(CRACKED)
def w_cracked(w_c: Length, phi_creep: Ratio, b_c: Length, h_c: Length, I_II: Inertia) -> Length:
    """Cracked over the whole span, with no help from the concrete between the cracks."""
    return w_c * (1 + phi_creep) * maximum(b_c * h_c**3 / 12 / I_II, 1)


@rule(EN_1992.clause("7.4.1 (4)"), when=~has("gauge"))
def span_ratio() -> float:
    return 250


rule(EN_1992.clause("7.4.1"))(common.deflection)
rule(EN_1990.clause("Annex A2"))(common.twist)
