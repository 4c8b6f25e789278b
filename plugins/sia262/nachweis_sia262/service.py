"""Cracks, stresses in service, fatigue and deflection of rectangles and slabs."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import constant, given, maximum, minimum, sqrt, verify, where
from nachweis.plugin.kinds import Area, Check, Flag, Force, Length, Moment, Ratio, Stress
from nachweis_common import concrete as common
from nachweis_sia262.detailing import BRITTLE, TENSILE
from nachweis_sia262.documents import CORRIGENDUM, SIA_262, SWISS_DESIGN, XC
from nachweis_sia262.strength import NO_LINKS, size_effect

rule = RuleSet("concrete_service", __file__)
rule.declare("service.toml")
rule.tables("tables/fatigue.toml", SIA_262)

LEVELS = CORRIGENDUM.clause("Tab. 17", seen_in=SWISS_DESIGN, number_seen=True)
HIGH_LEVEL = CORRIGENDUM.clause("Tab. 17", number_seen=True)
SHEAR_CYCLE = SIA_262.clause("4.3.8.3.2", seen_in=XC, number_seen=True)
CRACKED = SIA_262.clause("4.4.3.2.5", seen_in=SWISS_DESIGN, number_seen=True)

in_bending = when(restraint="bending")


@rule(CORRIGENDUM.clause("4.4.2.3.4", seen_in=SWISS_DESIGN, number_seen=True))
def sigma_s_adm(
    E_bar: Stress, f_ctm: Stress, w_nom: Length, d_bar_face: Length, f_sd: Stress
) -> Stress:
    return minimum(sqrt(9 * E_bar * f_ctm * w_nom / d_bar_face), f_sd)


@rule(TENSILE)
def k_t_tension(h_c: Length, b_c: Length) -> Ratio:
    return 1 / (1 + 0.5 * minimum(h_c, b_c) / constant("1 m"))


@rule(BRITTLE, when=~in_bending)
def A_s_min_crack(A_c: Area, k_t_tension: Ratio, f_ctm: Stress, sigma_s_adm: Stress) -> Area:
    return A_c / 2 * k_t_tension * f_ctm / sigma_s_adm


@rule(BRITTLE, when=in_bending)
def A_s_min_crack__bending(M_crack: Moment, d_face: Length, sigma_s_adm: Stress) -> Area:
    return M_crack / (0.9 * d_face * sigma_s_adm)


rule(BRITTLE)(common.crack_reinforcement)


@rule(HIGH_LEVEL)
def cracks_under_load(w_nom: Length) -> Flag:
    """Any width below the 0.5 mm of the increased requirements counts as a high requirement."""
    return w_nom < constant("0.5 mm")


@rule(HIGH_LEVEL)
def crack_width(sigma_s_perm: Stress, sigma_s_adm: Stress) -> Check:
    return verify(sigma_s_perm, sigma_s_adm)


@rule(LEVELS)
def steel_stress(sigma_s_freq: Stress, f_sd: Stress) -> Check:
    return verify(sigma_s_freq, f_sd - constant("80 MPa"))


@rule(SIA_262.clause("4.3.8.2.3", seen_in=SWISS_DESIGN, number_seen=True))
def fatigue_steel(Delta_sigma_s: Stress, Delta_sigma_fat: Stress) -> Check:
    return verify(Delta_sigma_s, 0.8 * Delta_sigma_fat)


@rule(NO_LINKS)
def V_Rd_c_0(
    V_Rd_c: Force, N_Ed: Force, k_d: Ratio, f_sd: Stress, E_bar: Stress, d_v: Length, k_g: Ratio
) -> Force:
    """Compression lowers the strain of the bars, so without it they count as fully used."""
    return where(N_Ed > 0, V_Rd_c * size_effect(f_sd / E_bar, d_v, k_g) / k_d, V_Rd_c)


@rule(NO_LINKS, when=~when(element="two_way"))
def V_Rd_cycle(
    M_fat_max: Moment, z_II: Length, A_s_face: Area, f_sd: Stress, E_bar: Stress, d_face: Length,
    k_g: Ratio, tau_cd: Stress, b_c: Length,
) -> Force:  # fmt: skip
    """Without the cycle's moments, the bars count as fully used."""
    stress = where(given(M_fat_max), minimum(M_fat_max / (z_II * A_s_face), f_sd), f_sd)
    return size_effect(stress / E_bar, d_face, k_g) * tau_cd * d_face * b_c


rule(SHEAR_CYCLE)(common.V_Rd_fat)


@rule(SIA_262.clause("4.3.8.3.1", number_seen=True))
def fatigue_concrete(sigma_c_max: Stress, sigma_c_min: Stress, f_cd: Stress) -> Check:
    return verify(sigma_c_max, common.endurance(f_cd, sigma_c_min))


rule(SHEAR_CYCLE)(common.fatigue_shear)


@rule(CRACKED)
def w_cracked(
    rho_c: Ratio, rho_t: Ratio, phi_creep: Ratio, h_c: Length, d_sag: Length, w_c: Length
) -> Length:
    """Never less than uncracked, where the approximation would lead with much reinforcement."""
    cracked = (1 - 20 * rho_c) / (10 * rho_t**0.7) * (0.75 + 0.1 * phi_creep) * (h_c / d_sag) ** 3
    return maximum(cracked, 1 + phi_creep) * w_c


rule(SIA_262.clause("4.4.3", seen_in=SWISS_DESIGN, number_seen=True))(common.deflection)
