"""What several norms say alike about piles."""

from nachweis.plugin import has
from nachweis.plugin.functions import (
    constant,
    cos,
    interpolate,
    largest,
    maximum,
    minimum,
    sin,
    tan,
    verify,
    where,
)
from nachweis.plugin.kinds import Angle, Check, Flag, Force, Length, Ratio, Stress, UnitWeight

# Where a layer says nothing of its bedding, a code takes it from E_s.
by_modulus = ~(has("k_s_top") | has("n_h") | has("k_s1") | has("k_s_factor"))


def F_c_d(f_G_c: Ratio, F_G_k: Force, F_n_k: Force, F_Q_d: Force) -> Force:
    return f_G_c * (F_G_k + F_n_k) + F_Q_d


def R_c_d(R_c_k: Force, gamma_t: Ratio) -> Force:
    return R_c_k / gamma_t


def compression(F_c_d: Force, R_c_d: Force) -> Check:
    return verify(F_c_d, R_c_d)


def settlement(F_sls: Force, R_sls: Force) -> Check:
    return verify(F_sls, R_sls)


def R_t_d(R_t_k: Force, gamma_s_t: Ratio) -> Force:
    return R_t_k / gamma_s_t


def tension(F_t_d: Force, R_t_d: Force) -> Check:
    return verify(F_t_d, R_t_d)


def uplift(F_dst_d: Force, G_stb_d: Force) -> Check:
    return verify(F_dst_d, G_stb_d)


def soil_stress(sigma_h_k: Stress, e_p_k: Stress) -> Check:
    return verify(sigma_h_k, e_p_k)


def soil_stress__limited(B_plane_k: Force, E_plane_k: Force) -> Check:
    return verify(B_plane_k, E_plane_k)


def E_ph_d(E_ph_k: Force, gamma_R_e: Ratio) -> Force:
    return E_ph_k / gamma_R_e


def earth_support(B_h_d: Force, E_ph_d: Force) -> Check:
    return verify(B_h_d, E_ph_d)


def k_top(E_s: Stress, b: Length) -> UnitWeight:
    return E_s / minimum(b, constant("1 m"))


def w_limit(b: Length) -> Length:
    return minimum(constant("2 cm"), 0.03 * b)


def deflection(w_soil: Length, w_limit: Length) -> Check:
    return verify(w_soil, w_limit)


def alpha_group(alpha_L: Ratio, alpha_Q: Ratio) -> Ratio:
    return alpha_L * alpha_Q


def kappa_group(
    alpha_group: Ratio,
    z_toe: Length,
    z_head: Length,
    rake: Angle,
    L_elastic: Length,
    k_top: UnitWeight,
    k_bottom: UnitWeight,
    in_layer: Flag,
) -> Ratio:
    """A long pile needs a softer bedding than a rigid one to take the same share of the load."""
    exponent = where(largest(k_bottom > k_top, "layer", only=in_layer), 1.67, 1.33)
    length = (z_toe - maximum(z_head, 0)) / cos(rake)
    return interpolate(length / L_elastic, (2, alpha_group), (4, alpha_group**exponent))


def beta_n(phi: Angle) -> Ratio:
    return (1 - sin(phi)) * tan(phi)


def R_c_k(reduction: Ratio, R_m_min: Force) -> Force:
    return reduction * R_m_min


def R_t_k(reduction: Ratio, R_t_min: Force) -> Force:
    return reduction * R_t_min


def s_s_1(R_s_k: Force) -> Length:
    return minimum(constant("0.5 cm/MN") * R_s_k + constant("0.5 cm"), constant("3 cm"))
