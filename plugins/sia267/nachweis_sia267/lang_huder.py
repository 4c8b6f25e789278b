"""The pressure at which the ground fails. SIA 267 prescribes no formula: this is the usual textbook's."""

from nachweis.plugin import Document, RuleSet
from nachweis.plugin.bearing import BaseArea, BaseForce, of_cohesion
from nachweis.plugin.functions import atan, constant, exp, maximum, sin, sqrt, tan, unknown, where
from nachweis.plugin.kinds import Angle, Expr, Length, Ratio, Stress, UnitWeight
from nachweis_common import bases as common
from nachweis_sia267.documents import TOOLKIT

rule = RuleSet("spread_base", __file__)
rule.declare("bases.toml")

BEARING = Document("Lang/Huder/Amann/Puzrin", "", "textbook").clause(
    "9.2", seen_in=TOOLKIT, number_seen=True
)


def _degrees(angle: Expr) -> Expr:
    return angle / constant("1 deg")


rule(BEARING)(common.N_q)


@rule(BEARING)
def N_c(N_q: Ratio, phi_m: Angle) -> Ratio:
    return where(phi_m > 0, (N_q - 1) / tan(phi_m), 5.1)


@rule(BEARING)
def N_gamma(N_q: Ratio, phi_m: Angle) -> Ratio:
    return 1.8 * (N_q - 1) * tan(phi_m)


@rule(BEARING)
def k_s_c(side_ratio: Ratio, N_q: Ratio, N_c: Ratio, phi_m: Angle) -> Ratio:
    return where(phi_m > 0, 1 + side_ratio * N_q / N_c, 1 + 0.2 * side_ratio)


@rule(BEARING)
def k_s_q(side_ratio: Ratio, phi_m: Angle) -> Ratio:
    return 1 + side_ratio * tan(phi_m)


@rule(BEARING)
def k_s_gamma(side_ratio: Ratio) -> Ratio:
    return 1 - 0.4 * side_ratio


@rule(BEARING)
def theta_depth(z_base: Length, z_front: Length, b_eff: Length) -> Angle:
    return atan((z_base - z_front) / b_eff)


@rule(BEARING)
def k_d_c(theta_depth: Angle) -> Ratio:
    """Undrained, the book's form for deep bases serves throughout: it is the smaller."""
    return 1 + 0.007 * _degrees(theta_depth)


@rule(BEARING)
def k_d_q(theta_depth: Angle, phi_m: Angle) -> Ratio:
    return 1 + 0.035 * tan(phi_m) * (1 - sin(phi_m)) ** 2 * _degrees(theta_depth)


@rule(BEARING)
def x_incl(
    T_level: BaseForce, N_level: BaseForce, A_eff: BaseArea, c_m: Stress, phi_m: Angle
) -> Ratio:
    return T_level / where(phi_m > 0, N_level + A_eff * c_m / tan(phi_m), A_eff * c_m)


@rule(BEARING)
def k_i_q(x_incl: Ratio) -> Ratio:
    return (1 - 0.5 * x_incl) ** 5


@rule(BEARING)
def k_i_gamma(x_incl: Ratio, alpha_base: Angle) -> Ratio:
    return maximum(1 - (0.7 - _degrees(alpha_base) / 450) * x_incl, 0) ** 5


@rule(BEARING)
def k_i_c(k_i_q: Ratio, N_q: Ratio, x_incl: Ratio, phi_m: Angle) -> Ratio:
    return where(phi_m > 0, of_cohesion(k_i_q, N_q), 0.5 + 0.5 * sqrt(1 - x_incl))


@rule(BEARING)
def k_g_c(beta_front: Angle) -> Ratio:
    return 1 - _degrees(beta_front) / 147


@rule(BEARING)
def k_g_q(beta_front: Angle) -> Ratio:
    return (1 - 0.5 * tan(beta_front)) ** 5


@rule(BEARING)
def k_b_c(alpha_base: Angle) -> Ratio:
    return 1 - _degrees(alpha_base) / 147


@rule(BEARING)
def k_b_q(alpha_base: Angle, phi_m: Angle) -> Ratio:
    return exp(-0.035 * _degrees(alpha_base) * tan(phi_m))


@rule(BEARING)
def k_b_gamma(alpha_base: Angle, phi_m: Angle) -> Ratio:
    return exp(-0.047 * _degrees(alpha_base) * tan(phi_m))


@rule(BEARING)
def sigma_f(
    gamma_m: UnitWeight, b_eff: Length, q_level: Stress, c_m: Stress, phi_m: Angle,
    N_c: Ratio, k_s_c: Ratio, k_d_c: Ratio, k_i_c: Ratio, k_g_c: Ratio, k_b_c: Ratio,
    N_q: Ratio, k_s_q: Ratio, k_d_q: Ratio, k_i_q: Ratio, k_g_q: Ratio, k_b_q: Ratio,
    N_gamma: Ratio, k_s_gamma: Ratio, k_i_gamma: Ratio, k_b_gamma: Ratio,
    x_incl: Ratio, beta_front: Angle, alpha_base: Angle,
) -> Stress:  # fmt: skip
    cohesion, depth = c_m * N_c * k_s_c * k_d_c * k_i_c, q_level * N_q * k_s_q * k_d_q * k_i_q
    width = 0.5 * gamma_m * b_eff * N_gamma * k_s_gamma * k_i_gamma
    sloping = cohesion * k_g_c * k_b_c + (depth * k_b_q + width * k_b_gamma) * k_g_q
    borne = where(beta_front + alpha_base > 0, sloping, cohesion + depth + width)
    too_steep = unknown(
        "The formula holds only where the ground is less steep than the design friction angle.",
        "Die Formel gilt nur, wenn das Gelände flacher als der Bemessungswert des Reibungswinkels ist.",
    )
    drained = where(beta_front < phi_m, where(x_incl < tan(phi_m), borne, 0), too_steep)
    undrained = c_m * N_c * (k_s_c + k_d_c + k_i_c + k_g_c + k_b_c - 4) + q_level
    return where(phi_m > 0, drained, where((c_m > 0) & (x_incl < 1), undrained, 0))
