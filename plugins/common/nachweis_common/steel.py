"""What several norms say alike about steel."""

from nachweis.plugin.functions import constant, sqrt, verify, where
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


def curve(shape: Choice) -> Choice:
    """The worst that the shape can have: a tube may be cold-formed."""
    return where(shape.is_in("tube"), "c", "d")


def eps_a(f_y: Stress) -> Ratio:
    return sqrt(constant("235 MPa") / f_y)


def V_pl_Rd(A_v: Area, f_yd: Stress) -> Force:
    return A_v * f_yd / sqrt(3)


def steel_shear(V_a_Ed: Force, V_pl_Rd: Force) -> Check:
    return verify(V_a_Ed, V_pl_Rd)


def N_pl_Rd(rho_V: Ratio, A_class: Area, A_v: Area, f_yd: Stress) -> Force:
    return where(rho_V > 0, A_class - rho_V * A_v, A_class) * f_yd


def steel_axial(N_a_Ed: Force, N_pl_Rd: Force) -> Check:
    return verify(abs(N_a_Ed), N_pl_Rd)


def M_c_Rd(rho_V: Ratio, W_class: Volume, f_yd: Stress) -> Moment:
    return (1 - rho_V) * W_class * f_yd


def M_N_Rd(n_axial: Ratio, M_c_Rd: Moment) -> Moment:
    return (1 - n_axial) * M_c_Rd


def steel_bending(M_a_Ed: Moment, M_N_Rd: Moment) -> Check:
    return verify(M_a_Ed, M_N_Rd)


def class_web(
    c_web: Length, t_web: Length, eps_a: Ratio, alpha_web: Ratio, psi_web: Ratio
) -> Ratio:
    slenderness, plastic = c_web / (t_web * eps_a), 13 * alpha_web - 1
    compact = where(slenderness <= 396 / plastic, 1, where(slenderness <= 456 / plastic, 2, 3))
    return where(slenderness <= 42 / (0.67 + 0.33 * psi_web), compact, 4)


def auxiliary(imperfection: Expr, slenderness: Expr, plateau: float = 0.2) -> Expr:
    """Phi of a buckling curve."""
    return 0.5 * (1 + imperfection * (slenderness - plateau) + slenderness**2)
