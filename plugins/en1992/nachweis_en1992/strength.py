"""Materials, bending with axial force, and shear."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import (
    constant,
    fraction,
    largest,
    maximum,
    minimum,
    sqrt,
    total,
    where,
)
from nachweis.plugin.kinds import Area, Expr, Flag, Force, Length, Moment, Ratio, Stress
from nachweis_common import concrete as common
from nachweis_en1992.documents import ANNEX, BENDER_MARK, DESIGN_CHECKS, EN_1992, STRUCTURALCODES

rule = RuleSet("concrete", __file__)
rule.declare("strength.toml")
rule.tables("tables/materials.toml", EN_1992)
KAPPA_1 = rule.tables("tables/annex.toml", ANNEX)["kappa_1"]
circle, rectangle = RuleSet("concrete_circle"), RuleSet("concrete_rectangle")

PROPERTIES = EN_1992.clause("Table 3.1", seen_in=STRUCTURALCODES, number_seen=True)
BENDING = EN_1992.clause("6.1", seen_in=STRUCTURALCODES)
ECCENTRICITY = EN_1992.clause("6.1 (4)")
NO_LINKS = ANNEX.clause("6.2.2 (1)", seen_in=DESIGN_CHECKS, number_seen=True)
LINKS = EN_1992.clause("6.2.3 (3)", seen_in=STRUCTURALCODES, number_seen=True)
ANGLE = ANNEX.clause("6.2.3 (2)", seen_in=DESIGN_CHECKS, number_seen=True)
SHEAR = EN_1992.clause("6.2.1", seen_in=STRUCTURALCODES)

MPA = constant("1 MPa")
with_links, in_compression = when(has_links=True), when(member=("pile", "column", "wall"))


@rule(PROPERTIES)
def f_ctm(f_ck: Stress) -> Stress:
    return constant("0.3 MPa") * (f_ck / MPA) ** fraction(2, 3)


def modulus(f_ck: Expr) -> Expr:
    return constant("22000 MPa") * ((f_ck / MPA + 8) / 10) ** 0.3


@rule(PROPERTIES)
def E_cm(f_ck: Stress) -> Stress:
    return modulus(f_ck)


@rule(EN_1992.clause("3.1.6 (1)", seen_in=STRUCTURALCODES, number_seen=True))
def f_cd(alpha_cc: Ratio, f_ck: Stress, gamma_c: Ratio) -> Stress:
    return alpha_cc * f_ck / gamma_c


@rule(EN_1992.clause("3.2.7", seen_in=STRUCTURALCODES))
def f_sd(f_yk: Stress, gamma_bar: Ratio) -> Stress:
    return f_yk / gamma_bar


@rule(ECCENTRICITY)
def e_0(h_section: Length) -> Length:
    return _least_eccentricity(h_section)


def _least_eccentricity(depth: Expr) -> Expr:
    return maximum(depth / 30, constant("20 mm"))


@rectangle(ECCENTRICITY)
def M_z_d(N_Ed: Force, b_c: Length) -> Moment:
    return N_Ed * _least_eccentricity(b_c)


rectangle(ECCENTRICITY)(common.bending_z)


@rule(ECCENTRICITY, when=in_compression)
def M_d__compression(M_Ed: Moment, N_Ed: Force, e_0: Length) -> Moment:
    return maximum(abs(M_Ed), N_Ed * e_0)


@rule(BENDING, when=~in_compression)
def M_d(M_Ed: Moment) -> Moment:
    return abs(M_Ed)


rule(BENDING)(common.bending)
rule(BENDING)(common.axial)


@rule(NO_LINKS)
def sigma_cp(N_Ed: Force, A_c: Area) -> Stress:
    return N_Ed / A_c


@rule(NO_LINKS)
def k_size(d_v: Length) -> Ratio:
    return minimum(1 + sqrt(constant("200 mm") / d_v), 2)


@rule(NO_LINKS)
def rho_l(A_sl: Area, b_w: Length, d_v: Length) -> Ratio:
    return minimum(A_sl / (b_w * d_v), 0.02)


@rule(NO_LINKS)
def v_min(d_v: Length, gamma_c: Ratio, k_size: Ratio, f_ck: Stress) -> Stress:
    return KAPPA_1(d=d_v) / gamma_c * k_size**1.5 * sqrt(f_ck * MPA)


def bar_share(gamma_c: Expr, k_size: Expr, rho_l: Expr, f_ck: Expr) -> Expr:
    return constant("0.15 MPa") / gamma_c * k_size * (100 * rho_l * f_ck / MPA) ** fraction(1, 3)


def axial_share(sigma_cp: Expr, f_cd: Expr) -> Expr:
    return 0.12 * minimum(sigma_cp, 0.2 * f_cd)


@rule(NO_LINKS)
def V_Rd_c(
    gamma_c: Ratio, k_size: Ratio, rho_l: Ratio, f_ck: Stress, v_min: Stress, sigma_cp: Stress,
    f_cd: Stress, b_w: Length, d_v: Length,
) -> Force:  # fmt: skip
    v = bar_share(gamma_c, k_size, rho_l, f_ck)
    return maximum(maximum(v, v_min) + axial_share(sigma_cp, f_cd), 0) * b_w * d_v


LEVER_ARM = ANNEX.clause("6.2.3 (1)", seen_in=DESIGN_CHECKS, number_seen=True)


@circle(LEVER_ARM)
def c_v_l(c_nom: Length, d_link: Length) -> Length:
    return c_nom + d_link


@rectangle(LEVER_ARM)
def c_v_l__by_face(c_face: Length, pulled: Flag, d_link: Length) -> Length:
    """Without a moment, either face may be the compressed one."""
    return largest(c_face, "face", only=~pulled | (total(pulled, "face") > 1)) + d_link


@rule(LEVER_ARM)
def z_code(d_v: Length, c_v_l: Length) -> Length:
    return minimum(0.9 * d_v, maximum(d_v - 2 * c_v_l, d_v - c_v_l - constant("30 mm")))


@rule(ANGLE)
def V_Rd_cc(f_ck: Stress, sigma_cp: Stress, f_cd: Stress, b_w: Length, z_v: Length) -> Force:
    friction = constant("0.24 MPa") * (f_ck / MPA) ** fraction(1, 3)
    return friction * (1 - 1.2 * sigma_cp / f_cd) * b_w * z_v


@rule(ANGLE)
def cot_theta_max(V_Ed: Force, V_Rd_cc: Force, sigma_cp: Stress, f_cd: Stress) -> Ratio:
    limit = (1.2 + 1.4 * sigma_cp / f_cd) / (1 - V_Rd_cc / abs(V_Ed))
    return where(abs(V_Ed) > V_Rd_cc, minimum(maximum(limit, 1), 3), 3)


@rule(LINKS, when=~when(element="concrete_circle") | when(is_square=True))
def k_link() -> float:
    return 1


# The code has no rule for a circle. Its hoops pull along the shear force only at their middle.
@circle(BENDER_MARK.clause(), when=when(is_square=False))
def k_link__circle() -> float:
    return 0.75


@rule(LINKS)
def f_cw(nu_1: Ratio, f_cd: Stress) -> Stress:
    return nu_1 * f_cd


rule(LINKS)(common.V_Rd_max)
rule(LINKS)(common.V_Rd_s)


@rule(SHEAR, when=with_links)
def V_Rd(V_Rd_c: Force, V_Rd_s: Force, V_Rd_max: Force) -> Force:
    return minimum(maximum(V_Rd_c, V_Rd_s), V_Rd_max)


@rule(SHEAR, when=~with_links)
def V_Rd__no_links(V_Rd_c: Force) -> Force:
    return V_Rd_c


rule(SHEAR)(common.shear)
