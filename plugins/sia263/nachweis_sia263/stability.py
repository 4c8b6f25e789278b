"""Members in compression and bending. The moment is taken as uniform, so omega is 1."""

from nachweis.plugin import RuleSet, when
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
from nachweis_sia263.documents import CIVENG, SIA_263, TOOLKIT
from nachweis_sia263.section import biaxial, rolled

rule = RuleSet("steel", __file__)
rule.declare("stability.toml")
ALPHA_K = rule.tables("tables/stability.toml", SIA_263)["alpha_K"]

CURVES = SIA_263.clause("Fig. 7", seen_in=CIVENG, number_seen=True)
BUCKLING = SIA_263.clause("4.5.1.4", seen_in=TOOLKIT, number_seen=True)
STRENGTH = SIA_263.clause("4.5.1.3", seen_in=TOOLKIT, number_seen=True)
TWISTING = SIA_263.clause("4.5.2", seen_in=TOOLKIT, number_seen=True)
MEMBER = SIA_263.clause("5.1.10.1", seen_in=CIVENG, number_seen=True)

tube = when(shape="tube")


rule(CURVES, when=~rolled, default=True)(common.curve)


@rule(CURVES, when=rolled)
def curve__rolled(h_a: Length, t_flange: Length, b_a: Length) -> Choice:
    return where((h_a - t_flange) / b_a > 1.2, "a", "b")


@rule(CURVES, when=rolled)
def curve_z(curve: Choice, h_a: Length, t_flange: Length, b_a: Length) -> Choice:
    """A given curve can only worsen that of the weak axis."""
    return where(curve.is_in("c", "d"), curve, where((h_a - t_flange) / b_a > 1.2, "b", "c"))


@rule(BUCKLING)
def Phi_y(curve: Choice, lambda_y: Ratio) -> Ratio:
    return common.auxiliary(ALPHA_K(curve=curve), lambda_y)


@rule(BUCKLING)
def Phi_z(curve_z: Choice, lambda_z: Ratio) -> Ratio:
    return common.auxiliary(ALPHA_K(curve=curve_z), lambda_z)


@rule(TWISTING)
def Phi_LT(alpha_D: Ratio, lambda_LT: Ratio) -> Ratio:
    return common.auxiliary(alpha_D, lambda_LT, 0.4)


@rule(STRENGTH)
def N_b_y_Rd(chi_y: Ratio, A_class: Area, f_yd: Stress) -> Force:
    return chi_y * A_class * f_yd


@rule(STRENGTH)
def N_b_z_Rd(chi_z: Ratio, A_class: Area, f_yd: Stress) -> Force:
    return chi_z * A_class * f_yd


@rule(TWISTING)
def M_b_Rd(chi_LT: Ratio, W_class: Volume, f_yd: Stress) -> Moment:
    return chi_LT * W_class * f_yd


@rule(MEMBER)
def M_b_z_Rd(W_class_z: Volume, f_yd: Stress) -> Moment:
    return W_class_z * f_yd


@rule(MEMBER)
def n_K(N_a_Ed: Force, N_b_y_Rd: Force, N_b_z_Rd: Force) -> Ratio:
    return maximum(N_a_Ed, 0) / minimum(N_b_y_Rd, N_b_z_Rd)


def _magnified(M: Expr, N: Expr, N_cr: Expr) -> Expr:
    """Beyond the Euler load the factor would turn negative. n_K alone is above 1 there."""
    return where((N > 0) & (N < N_cr), M / (1 - N / N_cr), M)


@rule(MEMBER, when=~tube)
def M_y_II(M_a_Ed: Moment, N_a_Ed: Force, N_cr_y: Force) -> Moment:
    return _magnified(M_a_Ed, N_a_Ed, N_cr_y)


@rule(MEMBER, when=tube)
def M_y_II__tube(M_a_Ed: Moment, N_a_Ed: Force, N_cr_y: Force, N_cr_z: Force) -> Moment:
    return _magnified(M_a_Ed, N_a_Ed, minimum(N_cr_y, N_cr_z))


@rule(MEMBER)
def M_z_II(M_a_z_Ed: Moment, N_a_Ed: Force, N_cr_z: Force) -> Moment:
    return _magnified(M_a_z_Ed, N_a_Ed, N_cr_z)


@rule(MEMBER, when=~biaxial)
def buckling(n_K: Ratio, M_y_II: Moment, M_b_Rd: Moment) -> Check:
    return verify(n_K + M_y_II / M_b_Rd, 1)


@rule(MEMBER, when=biaxial)
def buckling__biaxial(
    n_K: Ratio, M_y_II: Moment, M_b_Rd: Moment, M_z_II: Moment, M_b_z_Rd: Moment
) -> Check:
    return verify(n_K + M_y_II / M_b_Rd + M_z_II / M_b_z_Rd, 1)
