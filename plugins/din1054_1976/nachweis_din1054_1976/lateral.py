"""Lateral load after DIN 4014, with earth pressure on plane slip surfaces, and the steel stress."""

from nachweis.plugin import STATICS, Document, RuleSet, method, when
from nachweis.plugin.earth_pressure import coulomb
from nachweis.plugin.functions import (
    constant,
    cos,
    fraction,
    given,
    largest,
    minimum,
    sin,
    unknown,
    verify,
    where,
)
from nachweis.plugin.kinds import (
    Angle,
    Area,
    Check,
    Flag,
    Force,
    Length,
    Moment,
    Ratio,
    Stress,
    Volume,
)
from nachweis_common import piles as common
from nachweis_din1054_1976.documents import DIN_1054, DIN_4014, MAST_DESIGN

rule, steel = RuleSet("lateral", __file__), RuleSet("pile_forces", __file__)
rule.declare("lateral.toml")
steel.declare("steel.toml")
group = RuleSet("bedded_group", __file__)
group.declare("groups.toml")
TABLES = group.tables("tables/groups.toml", DIN_4014)
RULE_SETS = (rule, steel, group)

LIMIT = DIN_4014.clause("7.4.2", seen_in=MAST_DESIGN, number_seen=True)
BEDDING = DIN_4014.clause("7.4.2", number_seen=True)
GROUP = DIN_4014.clause("7.4.3")
SUPPORT = DIN_1054.clause("global safety concept")
COULOMB = method(
    "Earth pressure on plane slip surfaces (Coulomb)", "Erddruck auf ebenen Gleitflächen (Coulomb)"
)
PILE_WIDTH = method(
    "The pile's own width, on the safe side",
    "Pfahlbreite ohne räumliche Wirkung, auf der sicheren Seite",
)
ALLOWABLE = Document("Allowable stress of St 37", "", "textbook").clause(seen_in=MAST_DESIGN)


rule(BEDDING, when=common.by_modulus)(common.k_top)
rule(LIMIT)(common.w_limit)
rule(LIMIT)(common.deflection)


@rule(COULOMB, default=True)
def delta_p_ratio(phi_p: Angle) -> Ratio:
    """Plane slip surfaces overestimate the resistance of a rough pile in strong soil."""
    return where(
        largest(phi_p, "layer", only=given(phi_p)) <= constant("30 deg"), -fraction(2, 3), 0
    )


@rule(COULOMB)
def delta_pile(delta_p_ratio: Ratio, phi_p: Angle) -> Angle:
    return abs(delta_p_ratio) * phi_p


@rule(COULOMB)
def K_ph(phi_p: Angle, delta_p_ratio: Ratio, delta_pile: Angle) -> Ratio:
    too_rough = unknown(
        "Plane slip surfaces do not hold for wall friction with phi above 35 degrees: set lateral.delta_p = 0.",
        "Ebene Gleitflächen gelten mit Wandreibung nicht für phi über 35 Grad: lateral.delta_p = 0 setzen.",
    )
    coefficient = coulomb(phi_p, delta_pile, passive=True)
    return where((phi_p > constant("35 deg")) & (delta_p_ratio < 0), too_rough, coefficient)


@rule(COULOMB)
def K_ah(phi_p: Angle, delta_pile: Angle) -> Ratio:
    return coulomb(phi_p, delta_pile)


@rule(COULOMB)
def K_pch(phi_p: Angle) -> Ratio:
    return 2 * cos(phi_p) / (1 - sin(phi_p))


@rule(COULOMB)
def K_limit(K_ph: Ratio, K_ah: Ratio) -> Ratio:
    return K_ph - K_ah


@rule(PILE_WIDTH)
def b_pg(b: Length) -> Length:
    return b


@rule(PILE_WIDTH)
def b_pc(b: Length) -> Length:
    return b


@rule(PILE_WIDTH)
def b_pg_u(b: Length) -> Length:
    return b


@rule(PILE_WIDTH)
def b_pc_u(b: Length) -> Length:
    return b


@rule(COULOMB, replaces="nachweis")
def e_flow(c_u: Stress) -> Stress:
    """The passive less the active pressure, as in the drained state."""
    return 4 * c_u


rule(BEDDING, when=when(bedding="linear"))(common.soil_stress)
rule(BEDDING, when=when(bedding="limited"))(common.soil_stress__limited)
rule(SUPPORT)(common.E_ph_d)
rule(SUPPORT)(common.earth_support)


@group(GROUP)
def alpha_L(is_behind: Flag, a_L: Length, b: Length) -> Ratio:
    return where(is_behind, TABLES["behind"](spacing=a_L / b), 1)


@group(GROUP)
def alpha_Q(
    is_beside: Flag, is_between: Flag, a_Q_near: Length, a_Q_far: Length, b: Length
) -> Ratio:
    outer, inner = TABLES["outer"](spacing=a_Q_near / b), TABLES["inner"](spacing=a_Q_far / b)
    return where(is_between, minimum(outer, inner), where(is_beside, outer, 1))


group(GROUP, when=when(group_reduction=True))(common.alpha_group)
group(GROUP, when=when(group_reduction=True))(common.kappa_group)


@steel(STATICS)
def sigma_steel(N_Ed: Force, A: Area, M_Ed: Moment, W: Volume) -> Stress:
    return abs(N_Ed) / A + M_Ed / W


@steel(ALLOWABLE)
def sigma_allowed() -> Stress:
    return constant("160 MPa")


@steel(ALLOWABLE)
def steel_stress(sigma_steel: Stress, sigma_allowed: Stress) -> Check:
    return verify(sigma_steel, sigma_allowed)
