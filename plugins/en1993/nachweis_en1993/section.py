"""The class and the strength of a cross-section."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import minimum, unknown, verify, where
from nachweis.plugin.kinds import Check, Choice, Force, Length, Moment, Ratio, Stress, Volume
from nachweis_common import steel as common
from nachweis_en1993.documents import ANNEX, BLUEPRINTS, EN_1993, METKU, SHEET_PILES

rule = RuleSet("steel", __file__)
rule.declare("section.toml")
rule.tables("tables/annex.toml", ANNEX)
TABLES = rule.tables("tables/steel.toml", EN_1993)
SHEET_STEEL = rule.tables("tables/sheet_piles.toml", SHEET_PILES)["f_y_sheet"]

CLASSES = EN_1993.clause("Table 5.2", seen_in=METKU, number_seen=True)
AXIAL = EN_1993.clause("6.2.4", seen_in=BLUEPRINTS, number_seen=True)
SHEAR = EN_1993.clause("6.2.6", seen_in=BLUEPRINTS, number_seen=True)
WITH_SHEAR = EN_1993.clause("6.2.8", seen_in=BLUEPRINTS, number_seen=True)
WITH_AXIAL = EN_1993.clause("6.2.9", seen_in=BLUEPRINTS, number_seen=True)

rolled, tube, biaxial = when(shape="I"), when(shape="tube"), when(biaxial=True)
plated = when(shape=("I", "pair", "channels"))
sheet_steel = when(grade=SHEET_STEEL.keys[0].at)


@rule(TABLES["f_y"].source, when=~sheet_steel)
def f_y(grade: Choice, t_max: Length) -> Stress:
    return TABLES["f_y"](grade=grade, t=t_max)


@rule(SHEET_STEEL.source, when=sheet_steel)
def f_y__sheet(grade: Choice) -> Stress:
    return SHEET_STEEL(grade=grade)


@rule(AXIAL)
def f_yd(f_y: Stress, gamma_M0: Ratio) -> Stress:
    return f_y / gamma_M0


rule(CLASSES)(common.eps_a)


@rule(CLASSES, when=plated)
def class_flange(c_flange: Length, t_flange: Length, eps_a: Ratio) -> Ratio:
    return TABLES["outstand"](slenderness=c_flange / (t_flange * eps_a))


rule(CLASSES, when=plated)(common.class_web)


@rule(CLASSES, when=tube)
def section_class(D_a: Length, t_tube: Length, eps_a: Ratio) -> Ratio:
    return TABLES["tube"](slenderness=D_a / (t_tube * eps_a**2))


rule(SHEAR)(common.V_pl_Rd)


@rule(SHEAR, when=plated)
def steel_shear__rolled(
    h_web: Length, t_web: Length, eps_a: Ratio, V_a_Ed: Force, V_pl_Rd: Force
) -> Check:
    slender = unknown(
        "The web may buckle in shear (DIN EN 1993-1-5), which is not covered.",
        "Der Steg kann schubbeulen (DIN EN 1993-1-5); das ist nicht erfasst.",
    )
    return where(h_web / t_web <= 72 * eps_a / 1.2, verify(V_a_Ed, V_pl_Rd), slender)


rule(SHEAR, when=~plated)(common.steel_shear)


@rule(WITH_SHEAR)
def rho_V(V_a_Ed: Force, V_pl_Rd: Force) -> Ratio:
    is_high = (V_a_Ed > 0) & (V_a_Ed > 0.5 * V_pl_Rd)
    return where(is_high, minimum((2 * V_a_Ed / V_pl_Rd - 1) ** 2, 1), 0)


rule(AXIAL)(common.N_pl_Rd)
rule(AXIAL)(common.steel_axial)


@rule(WITH_SHEAR, when=rolled)
def M_c_Rd__rolled(W_class: Volume, rho_V: Ratio, W_web: Volume, f_yd: Stress) -> Moment:
    return (W_class - rho_V * W_web) * f_yd


rule(WITH_SHEAR, when=~rolled)(common.M_c_Rd)


@rule(WITH_AXIAL, when=rolled)
def M_N_Rd__rolled(
    section_class: Ratio, n_axial: Ratio, a_web: Ratio, rho_V: Ratio, M_c_Rd: Moment
) -> Moment:
    """What the shear force uses of the web cannot carry the axial force."""
    plastic = minimum((1 - n_axial) / (1 - 0.5 * a_web * (1 - rho_V)), 1)
    return where(section_class <= 2, plastic, 1 - n_axial) * M_c_Rd


@rule(WITH_AXIAL, when=tube)
def M_N_Rd__tube(section_class: Ratio, n_axial: Ratio, M_c_Rd: Moment) -> Moment:
    return where(section_class <= 2, 1 - n_axial**1.7, 1 - n_axial) * M_c_Rd


rule(EN_1993.clause("6.2.1 (7)", seen_in=BLUEPRINTS, number_seen=True), when=~rolled & ~tube)(
    common.M_N_Rd
)


@rule(WITH_AXIAL)
def M_N_z_Rd(n_axial: Ratio, rho_V: Ratio, W_class_z: Volume, f_yd: Stress) -> Moment:
    return (1 - n_axial) * (1 - rho_V) * W_class_z * f_yd


rule(WITH_AXIAL, when=~biaxial)(common.steel_bending)


@rule(WITH_AXIAL, when=biaxial)
def steel_bending__biaxial(
    M_a_Ed: Moment, M_N_Rd: Moment, M_a_z_Ed: Moment, M_N_z_Rd: Moment
) -> Check:
    shares = M_a_Ed / M_N_Rd + M_a_z_Ed / M_N_z_Rd
    return where(M_N_z_Rd > 0, verify(shares, 1), verify(M_a_z_Ed, M_N_z_Rd))
