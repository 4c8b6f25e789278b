"""The pressure at which the ground fails, after DIN 4017. The soil is taken to escape along the load."""

from nachweis.plugin import Document, RuleSet
from nachweis.plugin.bearing import BaseArea, BaseForce, of_cohesion
from nachweis.plugin.functions import PI, constant, exp, maximum, sin, sqrt, tan, unknown, where
from nachweis.plugin.kinds import Angle, Expr, Length, Ratio, Stress, UnitWeight
from nachweis_common import bases as common

rule = RuleSet("spread_base", __file__)
rule.declare("bases.toml")

DIN_4017 = Document("DIN 4017", "2006-03")
_IMPLEMENTATION = "a public implementation of DIN 4017"
BEARING = DIN_4017.clause(
    "chapter 7",
    seen_in=f"exercises of HTW Dresden, as a public test file quotes them; {_IMPLEMENTATION}",
)
SLOPING = DIN_4017.clause("chapter 7", seen_in=_IMPLEMENTATION)


def _degrees(angle: Expr) -> Expr:
    return angle / constant("1 deg")


rule(BEARING)(common.N_q)


@rule(BEARING)
def N_b0(N_q: Ratio, phi_m: Angle) -> Ratio:
    return (N_q - 1) * tan(phi_m)


@rule(BEARING)
def N_c(N_q: Ratio, phi_m: Angle) -> Ratio:
    return where(phi_m > 0, (N_q - 1) / tan(phi_m), 2 + PI)


@rule(BEARING)
def nu_b(side_ratio: Ratio) -> Ratio:
    return 1 - 0.3 * side_ratio


@rule(BEARING)
def nu_d(side_ratio: Ratio, phi_m: Angle) -> Ratio:
    return 1 + side_ratio * sin(phi_m)


@rule(BEARING)
def nu_c(nu_d: Ratio, N_q: Ratio, side_ratio: Ratio, phi_m: Angle) -> Ratio:
    return where(phi_m > 0, of_cohesion(nu_d, N_q), 1 + 0.2 * side_ratio)


@rule(BEARING)
def m_incl(side_ratio: Ratio, share_along: Ratio) -> Ratio:
    m_a, m_b = (2 * side_ratio + 1) / (side_ratio + 1), (2 + side_ratio) / (1 + side_ratio)
    return m_a * share_along + m_b * (1 - share_along)


@rule(BEARING)
def i_b(tan_delta: Ratio, m_incl: Ratio) -> Ratio:
    return maximum(1 - tan_delta, 0) ** (m_incl + 1)


@rule(BEARING)
def i_d(tan_delta: Ratio, m_incl: Ratio, phi_m: Angle) -> Ratio:
    return where(phi_m > 0, maximum(1 - tan_delta, 0) ** m_incl, 1)


@rule(BEARING)
def i_c(
    i_d: Ratio, N_q: Ratio, phi_m: Angle, T_level: BaseForce, A_eff: BaseArea, c_m: Stress
) -> Ratio:
    return where(phi_m > 0, of_cohesion(i_d, N_q), 0.5 + 0.5 * sqrt(1 - T_level / (A_eff * c_m)))


@rule(SLOPING)
def lambda_b(beta_front: Angle) -> Ratio:
    return (1 - 0.5 * tan(beta_front)) ** 6


@rule(SLOPING)
def lambda_d(beta_front: Angle, phi_m: Angle) -> Ratio:
    return where(phi_m > 0, (1 - tan(beta_front)) ** 1.9, 1)


@rule(SLOPING)
def lambda_c(beta_front: Angle, phi_m: Angle, N_q: Ratio) -> Ratio:
    drained = of_cohesion(exp(-0.0349 * _degrees(beta_front) * tan(phi_m)), N_q)
    return where(phi_m > 0, drained, 1 - 0.4 * tan(beta_front))


@rule(SLOPING)
def xi_d(alpha_base: Angle, phi_m: Angle) -> Ratio:
    return exp(-0.045 * _degrees(alpha_base) * tan(phi_m))


@rule(SLOPING)
def xi_c(alpha_base: Angle, phi_m: Angle, xi_d: Ratio) -> Ratio:
    return where(phi_m > 0, xi_d, 1 - 0.0068 * _degrees(alpha_base))


@rule(BEARING)
def sigma_f(
    gamma_m: UnitWeight, b_eff: Length, q_level: Stress, c_m: Stress, phi_m: Angle,
    N_b0: Ratio, nu_b: Ratio, i_b: Ratio, lambda_b: Ratio,
    N_q: Ratio, nu_d: Ratio, i_d: Ratio, lambda_d: Ratio, xi_d: Ratio,
    N_c: Ratio, nu_c: Ratio, i_c: Ratio, lambda_c: Ratio, xi_c: Ratio,
    tan_delta: Ratio, beta_front: Angle, alpha_base: Angle, T_level: BaseForce, A_eff: BaseArea,
) -> Stress:  # fmt: skip
    width, depth = gamma_m * b_eff * N_b0 * nu_b * i_b, q_level * N_q * nu_d * i_d
    cohesion = c_m * N_c * nu_c * i_c
    sloping = width * lambda_b * xi_d + depth * lambda_d * xi_d + cohesion * lambda_c * xi_c
    borne = where(beta_front + alpha_base > 0, sloping, width + depth + cohesion)
    too_steep = unknown(
        "DIN 4017 holds only where the load and the ground are less steep than phi. Add weight, or flatten the ground.",
        "DIN 4017 gilt nur, wenn Last und Gelände flacher als phi geneigt sind. Auflast erhöhen oder Gelände abflachen.",
    )
    is_in_range = (tan_delta < tan(phi_m)) & (beta_front < phi_m)
    drained = where(is_in_range, borne, where(c_m > 0, too_steep, 0))
    return where(phi_m > 0, drained, where(T_level < A_eff * c_m, borne, 0))
