"""What several norms say alike about concrete."""

from nachweis.plugin.functions import constant, largest, maximum, minimum, sqrt, verify, where
from nachweis.plugin.kinds import Area, Check, Expr, Flag, Force, Length, Moment, Ratio, Stress


def minimum_links(a_sw_min: Length, a_sw: Length) -> Check:
    return verify(a_sw_min, a_sw)


def maximum_bars(A_bars: Area, A_c: Area) -> Check:
    return verify(A_bars, 0.08 * A_c)


def minimum_bars(A_s_min: Area, A_bars: Area) -> Check:
    return verify(A_s_min, A_bars)


def bar_count(n_bars: Ratio) -> Check:
    return verify(6, n_bars)


def link_pitch(s_link: Length) -> Check:
    return verify(s_link, constant("400 mm"))


def minimum_bending(ever_pulled: Flag, A_s_min_bending: Area, A_s_face: Area) -> Check:
    return verify(where(ever_pulled, A_s_min_bending, 0), A_s_face)


def crack_reinforcement(A_s_min_crack: Area, A_s_face: Area) -> Check:
    return verify(A_s_min_crack, A_s_face)


def fatigue_shear(V_fat_max: Force, V_Rd_fat: Force) -> Check:
    return verify(V_fat_max, V_Rd_fat)


def deflection(w_cracked: Length, l_span: Length, span_ratio: Ratio) -> Check:
    return verify(w_cracked, l_span / span_ratio)


def twist(alpha_t: Expr, alpha_t_adm: Expr) -> Check:
    return verify(alpha_t, alpha_t_adm)


def bending(M_d: Moment, M_Rd: Moment) -> Check:
    return verify(M_d, M_Rd)


def bending_z(M_z_d: Moment, M_Rd_z: Moment) -> Check:
    return verify(M_z_d, M_Rd_z)


def neutral_axis(
    block: Expr, A_s: Expr, A_s_other: Expr, d_other: Expr, f_sd: Expr, sigma_cu: Expr
) -> Expr:
    """Its depth when `A_s` yields. `block` is the concrete's force for each metre of that depth.

    The other bars help once they lie within it: elastically, up to `sigma_cu` at the edge, or yielding.
    """
    alone, excess = A_s * f_sd / block, (A_s * f_sd - A_s_other * sigma_cu) / (2 * block)
    elastic = excess + sqrt(excess**2 + A_s_other * sigma_cu * d_other / block)
    return where(alone > d_other, maximum(elastic, (A_s - A_s_other) * f_sd / block), alone)


def axial(N_Ed: Force, N_Rd: Force) -> Check:
    return verify(abs(N_Ed), N_Rd)


def V_Rd_max(b_w: Length, z_v: Length, f_cw: Stress, cot_theta: Ratio) -> Force:
    return b_w * z_v * f_cw / (cot_theta + 1 / cot_theta)


def V_Rd_s(k_link: Ratio, a_sw: Length, z_v: Length, f_sd: Stress, cot_theta: Ratio) -> Force:
    return k_link * a_sw * z_v * f_sd * cot_theta


def shear(V_Ed: Force, V_Rd: Force) -> Check:
    return verify(abs(V_Ed), V_Rd)


def endurance(strength: Expr, lower: Expr) -> Expr:
    return minimum(0.5 * strength + 0.45 * lower, 0.9 * strength)


def V_Rd_fat(V_Rd_least: Force, V_fat_min: Force) -> Force:
    reversing = 0.5 * V_Rd_least - abs(V_fat_min)
    return where(V_fat_min >= 0, endurance(V_Rd_least, V_fat_min), reversing)


def in_any_case(term: Expr) -> Expr:
    return largest(largest(largest(term, "force"), "stage"), "situation")
