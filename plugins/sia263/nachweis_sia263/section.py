"""The class and the strength of a cross-section."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import minimum, sqrt, unknown, verify, where
from nachweis.plugin.kinds import Check, Choice, Force, Length, Moment, Ratio, Stress, Volume
from nachweis_common import steel as common
from nachweis_sia263.documents import CIVENG, SHEET_PILES, SIA_263, TOOLKIT

rule = RuleSet("steel", __file__)
rule.declare("section.toml")
TABLES = rule.tables("tables/steel.toml", SIA_263)
TABLES |= rule.tables("tables/sheet_piles.toml", SHEET_PILES)

CLASSES = SIA_263.clause("Tab. 5a", seen_in=CIVENG, number_seen=True)
AXIAL = SIA_263.clause("5.1.2.1", seen_in=CIVENG, number_seen=True)
SHEAR = SIA_263.clause("5.1.4.1", seen_in=CIVENG, number_seen=True)
WITH_SHEAR = SIA_263.clause("5.1.5.2", seen_in=CIVENG, number_seen=True)
LINEAR = SIA_263.clause("5.1.6.1", seen_in=CIVENG, number_seen=True)
PLASTIC = SIA_263.clause("5.1.6.2", seen_in=CIVENG, number_seen=True)

rolled, biaxial = when(shape="I"), when(biaxial=True)
plated = when(shape=("I", "pair", "channels"))
structural = when(grade=TABLES["f_y"].keys[0].at)


@rule(TABLES["f_y"].source, when=structural)
def f_y(grade: Choice, t_max: Length) -> Stress:
    return TABLES["f_y"](grade=grade, t=t_max)


@rule(TABLES["f_y_sheet"].source, when=~structural)
def f_y__sheet(grade: Choice) -> Stress:
    return TABLES["f_y_sheet"](grade=grade)


@rule(AXIAL)
def f_yd(f_y: Stress, gamma_M1: Ratio) -> Stress:
    return f_y / gamma_M1


rule(SIA_263.clause("Tab. 5a", number_seen=True))(common.eps_a)


@rule(CLASSES, when=when(shape="tube"))
def section_class(D_a: Length, t_tube: Length, eps_a: Ratio) -> Ratio:
    return TABLES["tube"](slenderness=D_a / (t_tube * eps_a**2))


@rule(TABLES["flange"].source, when=plated)
def class_flange(c_flange: Length, t_flange: Length, eps_a: Ratio) -> Ratio:
    return TABLES["flange"](slenderness=c_flange / (t_flange * eps_a))


rule(CLASSES, when=plated)(common.class_web)


rule(SHEAR)(common.V_pl_Rd)
rule(SHEAR, when=~plated)(common.steel_shear)


@rule(SHEAR, when=plated)
def steel_shear__rolled(
    h_a: Length, t_flange: Length, t_web: Length, E_steel: Stress, f_y: Stress, V_a_Ed: Force,
    V_pl_Rd: Force,
) -> Check:  # fmt: skip
    slender = unknown(
        "The web may buckle in shear, which is not covered.",
        "Der Steg kann schubbeulen; das ist nicht erfasst.",
    )
    is_stocky = (h_a - t_flange) / t_web <= sqrt(4 * E_steel / f_y)
    return where(is_stocky, verify(V_a_Ed, V_pl_Rd), slender)


@rule(SIA_263.clause("5.1.5.1", seen_in=TOOLKIT, number_seen=True))
def rho_V(V_a_Ed: Force, V_pl_Rd: Force) -> Ratio:
    return where((V_a_Ed > 0) & (V_a_Ed > 0.5 * V_pl_Rd), minimum(V_a_Ed / V_pl_Rd, 1) ** 2, 0)


rule(AXIAL)(common.N_pl_Rd)


@rule(WITH_SHEAR, when=rolled)
def M_c_Rd__rolled(
    rho_V: Ratio, W_flanges: Volume, W_web: Volume, W_class: Volume, f_yd: Stress
) -> Moment:
    reduced = minimum(W_flanges + (1 - rho_V) * W_web, W_class - rho_V * W_web)
    return where(rho_V > 0, reduced, W_class) * f_yd


rule(SIA_263.clause("5.1.3.1", seen_in=CIVENG, number_seen=True), when=~rolled)(common.M_c_Rd)
rule(AXIAL)(common.steel_axial)


@rule(PLASTIC, when=rolled & ~biaxial)
def M_N_Rd__rolled(
    section_class: Ratio, rho_V: Ratio, n_axial: Ratio, a_web: Ratio, M_c_Rd: Moment
) -> Moment:
    has_reserve = (section_class <= 2) & (rho_V <= 0)
    return where(has_reserve, minimum((1 - n_axial) / (1 - 0.5 * a_web), 1), 1 - n_axial) * M_c_Rd


rule(LINEAR, when=~rolled)(common.M_N_Rd)


@rule(PLASTIC, when=rolled & ~biaxial)
def steel_bending__rolled(M_a_Ed: Moment, M_N_Rd: Moment) -> Check:
    return verify(M_a_Ed, M_N_Rd)


rule(LINEAR, when=~rolled & ~biaxial)(common.steel_bending)


@rule(LINEAR, when=biaxial)
def steel_bending__biaxial(
    N_a_Ed: Force, N_pl_Rd: Force, M_a_Ed: Moment, M_c_Rd: Moment, M_a_z_Ed: Moment, rho_V: Ratio,
    W_class_z: Volume, f_yd: Stress,
) -> Check:  # fmt: skip
    weak = M_a_z_Ed / ((1 - rho_V) * W_class_z * f_yd)
    return verify(abs(N_a_Ed) / N_pl_Rd + M_a_Ed / M_c_Rd + weak, 1)
