"""Materials, bending with axial force, and shear."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.functions import constant, fraction, maximum, minimum, tan, where
from nachweis.plugin.kinds import Choice, Expr, Force, Length, Moment, Ratio, Stress
from nachweis_common import concrete as common
from nachweis_sia262.documents import SIA_262, SIA_262_2025, SWISS_DESIGN, TOOLKIT

rule = RuleSet("concrete", __file__)
rule.declare("strength.toml")
rectangle = RuleSet("concrete_rectangle")
TABLES = rule.tables("tables/materials.toml", SIA_262)

BENDING = SIA_262.clause("4.3.2", seen_in=SWISS_DESIGN)
NO_LINKS = SIA_262.clause("4.3.3.2.1", seen_in=SWISS_DESIGN, number_seen=True)
STRAIN = SIA_262.clause("4.3.3.2.2", seen_in=SWISS_DESIGN, number_seen=True)
LINKS = SIA_262.clause("4.3.3.4.3", seen_in=SWISS_DESIGN, number_seen=True)
FIELD = SIA_262.clause("4.3.3.4", seen_in=SWISS_DESIGN, number_seen=True)
SHEAR = SIA_262.clause("4.3.3", seen_in=SWISS_DESIGN, number_seen=True)

MODULUS = SIA_262.clause("3.1.2.3.3", seen_in=TOOLKIT)
IMPERFECTION = SIA_262.clause("4.3.7")

with_links, in_compression = when(has_links=True), when(member=("column", "wall"))


@rule(SIA_262.clause("2.3.2.3", seen_in=SWISS_DESIGN, number_seen=True))
def f_cd(eta_t: Ratio, concrete: Choice) -> Stress:
    return eta_t * TABLES["f_cd_table"](concrete=concrete)


@rule(SIA_262.clause("2.3.2.4", seen_in=SWISS_DESIGN, number_seen=True))
def tau_cd(eta_t: Ratio, concrete: Choice) -> Stress:
    return eta_t * TABLES["tau_cd_table"](concrete=concrete)


def modulus(f_ck: Expr) -> Expr:
    return constant("10000 MPa") * (f_ck / constant("1 MPa") + 8) ** fraction(1, 3)


@rule(MODULUS)
def E_cm(f_ck: Stress) -> Stress:
    return modulus(f_ck)


@rule(BENDING, when=~in_compression)
def M_d(M_Ed: Moment) -> Moment:
    return abs(M_Ed)


@rule(IMPERFECTION, when=in_compression)
def M_d__compression(M_Ed: Moment, N_Ed: Force, h_section: Length) -> Moment:
    return abs(M_Ed) + maximum(N_Ed, 0) * h_section / 30


@rectangle(IMPERFECTION)
def M_z_d(N_Ed: Force, b_c: Length) -> Moment:
    return N_Ed * b_c / 30


rectangle(IMPERFECTION)(common.bending_z)


rule(BENDING)(common.axial)
rule(BENDING)(common.bending)


@rule(NO_LINKS)
def k_g(D_max: Length) -> Ratio:
    return constant("48 mm") / (constant("16 mm") + D_max)


@rule(STRAIN, when=has("M_Ed") & ~when(element="two_way"))
def eps_v(f_sd: Stress, E_bar: Stress, M_d: Moment, M_Rd: Moment, N_Ed: Force) -> Ratio:
    """In tension the bars count as fully used; the help from compression is left out."""
    return where((N_Ed >= 0) & (M_d < M_Rd), f_sd / E_bar * M_d / M_Rd, f_sd / E_bar)


@rule(STRAIN, when=~has("M_Ed") & ~when(element="two_way"))
def eps_v__fully_used(f_sd: Stress, E_bar: Stress) -> Ratio:
    return f_sd / E_bar


@rule(NO_LINKS)
def k_d(eps_v: Ratio, d_v: Length, k_g: Ratio) -> Ratio:
    return size_effect(eps_v, d_v, k_g)


def size_effect(eps_v: Expr, d_v: Expr, k_g: Expr) -> Expr:
    return 1 / (1 + eps_v * d_v / constant("1 mm") * k_g)


@rule(NO_LINKS)
def V_Rd_c(k_d: Ratio, tau_cd: Stress, d_v: Length, b_w: Length) -> Force:
    return k_d * tau_cd * d_v * b_w


@rule(SIA_262.clause("4.3.3.4", seen_in=TOOLKIT))
def z_code(d_v: Length) -> Length:
    return 0.9 * d_v


@rule(LINKS, when=when(helix=False))
def k_link() -> float:
    return 1


@rule(SIA_262_2025.clause("4.3.3.4.4", seen_in=TOOLKIT), when=when(helix=True))
def k_link__helix() -> float:
    return 0.7


@rule(SIA_262.clause("4.3.3.3.2", seen_in=TOOLKIT))
def cot_theta_max(N_Ed: Force) -> Ratio:
    """Axial tension steepens the field, so it is not flattened then."""
    return where(N_Ed >= 0, 1 / tan(constant("30 deg")), 1)


@rule(FIELD)
def f_cw(k_c: Ratio, f_cd: Stress) -> Stress:
    return k_c * f_cd


rule(LINKS)(common.V_Rd_s)
rule(FIELD)(common.V_Rd_max)


@rule(FIELD, when=with_links)
def V_Rd(V_Rd_s: Force, V_Rd_max: Force) -> Force:
    return minimum(V_Rd_s, V_Rd_max)


@rule(NO_LINKS, when=~with_links)
def V_Rd__no_links(V_Rd_c: Force) -> Force:
    return V_Rd_c


rule(SHEAR)(common.shear)
