"""Members in compression and bending, by method 2. The moment is taken as uniform."""

from nachweis.plugin import RuleSet
from nachweis.plugin.functions import maximum, minimum, verify, where
from nachweis.plugin.kinds import (
    Area,
    Check,
    Choice,
    Expr,
    Force,
    Length,
    Moment,
    Ratio,
    Stress,
    Volume,
)
from nachweis_common import steel as common
from nachweis_en1993.documents import EN_1993, METKU
from nachweis_en1993.section import biaxial, rolled, tube

rule = RuleSet("steel", __file__)
rule.declare("buckling.toml")
IMPERFECTION = rule.tables("tables/buckling.toml", EN_1993)["imperfection"]

CURVES = EN_1993.clause("Table 6.2", seen_in=METKU, number_seen=True)
FLEXURAL = EN_1993.clause("6.3.1", seen_in=METKU, number_seen=True)
TORSIONAL = EN_1993.clause("6.3.2.2", seen_in=METKU, number_seen=True)
FACTORS = EN_1993.clause("Annex B", seen_in=f"{METKU}, for the classes 1 and 2", number_seen=True)
MEMBER = EN_1993.clause("6.3.3", number_seen=True)


# No catalogued profile has flanges above 40 mm. The better curves for S460 are not used.
@rule(CURVES, when=rolled)
def curve__rolled(h_a: Length, b_a: Length) -> Choice:
    return where(h_a / b_a > 1.2, "a", "b")


@rule(CURVES, when=rolled)
def curve_z(curve: Choice, h_a: Length, b_a: Length) -> Choice:
    """A given curve can only worsen that of the weak axis."""
    return where(curve.is_in("c", "d"), curve, where(h_a / b_a > 1.2, "b", "c"))


rule(EN_1993.clause("Table 6.2", number_seen=True), when=~rolled, default=True)(common.curve)


@rule(TORSIONAL)
def curve_LT(shape: Choice, h_a: Length, b_a: Length) -> Choice:
    return where(shape.is_in("I"), where(h_a / b_a <= 2, "a", "b"), "d")


@rule(FLEXURAL)
def Phi_y(curve: Choice, lambda_y: Ratio) -> Ratio:
    return common.auxiliary(IMPERFECTION(curve=curve), lambda_y)


@rule(FLEXURAL)
def Phi_z(curve_z: Choice, lambda_z: Ratio) -> Ratio:
    return common.auxiliary(IMPERFECTION(curve=curve_z), lambda_z)


@rule(TORSIONAL)
def Phi_LT(curve_LT: Choice, lambda_LT: Ratio) -> Ratio:
    return common.auxiliary(IMPERFECTION(curve=curve_LT), lambda_LT)


@rule(FLEXURAL)
def N_b_y_Rd(chi_y: Ratio, A_class: Area, f_y: Stress, gamma_M1: Ratio) -> Force:
    return chi_y * A_class * f_y / gamma_M1


@rule(FLEXURAL)
def N_b_z_Rd(chi_z: Ratio, A_class: Area, f_y: Stress, gamma_M1: Ratio) -> Force:
    return chi_z * A_class * f_y / gamma_M1


@rule(TORSIONAL)
def M_b_Rd(chi_LT: Ratio, W_class: Volume, f_y: Stress, gamma_M1: Ratio) -> Moment:
    return chi_LT * W_class * f_y / gamma_M1


@rule(MEMBER)
def M_b_z_Rd(W_class_z: Volume, f_y: Stress, gamma_M1: Ratio) -> Moment:
    return W_class_z * f_y / gamma_M1


@rule(MEMBER)
def n_y(N_a_Ed: Force, N_b_y_Rd: Force) -> Ratio:
    return maximum(N_a_Ed, 0) / N_b_y_Rd


@rule(MEMBER)
def n_z(N_a_Ed: Force, N_b_z_Rd: Force) -> Ratio:
    return maximum(N_a_Ed, 0) / N_b_z_Rd


@rule(MEMBER)
def m_y(M_a_Ed: Moment, M_b_Rd: Moment) -> Ratio:
    return M_a_Ed / M_b_Rd


@rule(MEMBER)
def m_z(M_a_z_Ed: Moment, M_b_z_Rd: Moment) -> Ratio:
    return M_a_z_Ed / M_b_z_Rd


def _interaction(section_class: Expr, plastic: Expr, slenderness: Expr, n: Expr) -> Expr:
    return 1 + where(section_class <= 2, plastic, 0.6 * minimum(slenderness, 1)) * n


@rule(FACTORS)
def k_yy(section_class: Ratio, lambda_y: Ratio, n_y: Ratio) -> Ratio:
    return _interaction(section_class, minimum(lambda_y - 0.2, 0.8), lambda_y, n_y)


@rule(FACTORS)
def k_zz(section_class: Ratio, lambda_z: Ratio, n_z: Ratio) -> Ratio:
    return _interaction(section_class, minimum(2 * lambda_z - 0.6, 1.4), lambda_z, n_z)


# k_zy is never above 1, and is taken as 1. A tube's moment may act about the axis of either length.
@rule(MEMBER, when=~biaxial & ~tube)
def buckling(n_y: Ratio, k_yy: Ratio, m_y: Ratio, n_z: Ratio) -> Check:
    return verify(maximum(n_y + k_yy * m_y, n_z + m_y), 1)


@rule(MEMBER, when=tube)
def buckling__tube(
    section_class: Ratio, lambda_y: Ratio, lambda_z: Ratio, n_y: Ratio, n_z: Ratio, m_y: Ratio
) -> Check:
    slenderness, n = maximum(lambda_y, lambda_z), maximum(n_y, n_z)
    k = _interaction(section_class, minimum(slenderness - 0.2, 0.8), slenderness, n)
    return verify(n + k * m_y, 1)


@rule(MEMBER, when=biaxial)
def buckling__biaxial(
    n_y: Ratio, k_yy: Ratio, m_y: Ratio, n_z: Ratio, k_zz: Ratio, m_z: Ratio, section_class: Ratio
) -> Check:
    k_yz = where(section_class <= 2, 0.6, 1) * k_zz
    return verify(maximum(n_y + k_yy * m_y + k_yz * m_z, n_z + m_y + k_zz * m_z), 1)
