"""Spread bases: design loads on the soil's design strength."""

from nachweis.plugin import Array, RuleSet
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.bearing import (
    CORES,
    NONLINEAR,
    BaseArea,
    BaseForce,
    BearingLoads,
    SlidingLoads,
    base_friction,
    bearing_resistance,
    not_for_design_loads,
    sliding_resistance,
)
from nachweis.plugin.functions import atan, tan, where
from nachweis.plugin.kinds import Angle, Choice, Expr, Flag, Ratio, Stress
from nachweis_common import bases as common
from nachweis_sia267 import lang_huder, walls
from nachweis_sia267.documents import SIA_260, SIA_267, SWISS_DESIGN, TOOLKIT

rule = RuleSet("spread_base", __file__)
rule.tables("tables/bases.toml", SIA_267)
of_earthwork = RuleSet("earthwork")
RULE_SETS = (rule, lang_huder.rule, of_earthwork)

_OF_WALLS = {table.name: table for rules in walls.RULE_SETS for table in rules.known_tables}
FACTORS = SIA_260.clause("Tab. 1", seen_in=SWISS_DESIGN, number_seen=True)
STRENGTH = _OF_WALLS["gamma_phi"].source
BEARING = SIA_267.clause("8.5.2.1", seen_in=TOOLKIT, number_seen=True)
DESIGN_LOADS = SIA_267.clause("chapter 8", number_seen=True)
FRICTION = SIA_267.clause("8.4.1", seen_in=TOOLKIT, number_seen=True)
SLIDING = SIA_267.clause("8.5.2.2", seen_in=TOOLKIT, number_seen=True)
EQUILIBRIUM = SIA_267.clause(
    "5.2.1",
    seen_in="digests of the 2003 editions in the public repository raphaeljans-sys/jans-ai-hub",
    number_seen=True,
)
SERVICE = SIA_267.clause("8.5.4.1", seen_in=TOOLKIT, number_seen=True)


def _by_role(load_role: Expr, situation: Expr, earth: str, water: str, other: Expr) -> Expr:
    of_earth, of_water = (_OF_WALLS[name](situation=situation) for name in (earth, water))
    return where(
        load_role.is_in("earth"), of_earth, where(load_role.is_in("water"), of_water, other)
    )


@rule(FACTORS)
def f_sup(load_role: Choice, situation: Choice, gamma_G: Ratio) -> Ratio:
    return _by_role(load_role, situation, "gamma_E", "gamma_W", gamma_G)


@rule(FACTORS)
def f_inf(load_role: Choice, situation: Choice, gamma_G_inf: Ratio) -> Ratio:
    return _by_role(load_role, situation, "gamma_E_inf", "gamma_W_inf", gamma_G_inf)


@rule(FACTORS)
def f_equ_sup(load_kind: Choice, load_role: Choice, situation: Choice, gamma_G_dst: Ratio) -> Ratio:
    """Variable loads have the same factors in both types of limit state."""
    permanent = _by_role(load_role, situation, "gamma_E", "gamma_W_dst", gamma_G_dst)
    passing = where(load_kind.is_in("design"), not_for_design_loads(), 1)
    return where(load_kind.is_in("permanent"), permanent, passing)


@rule(FACTORS)
def f_equ_inf(load_role: Choice, situation: Choice, gamma_G_stb: Ratio) -> Ratio:
    return _by_role(load_role, situation, "gamma_E_inf", "gamma_W_inf", gamma_G_stb)


@rule(FACTORS)
def f_upl(load_kind: Choice, f_equ_sup: Ratio, f_lead: Ratio) -> Ratio:
    """Every variable load is taken as if it led."""
    return where(load_kind.is_in("permanent"), f_equ_sup, f_equ_sup * f_lead)


@rule(STRENGTH)
def phi_b(phi_k: Angle, gamma_phi: Ratio) -> Angle:
    return atan(tan(phi_k) / gamma_phi)


@rule(STRENGTH)
def c_b(c_k: Stress, gamma_cohesion: Ratio) -> Stress:
    return c_k / gamma_cohesion


@rule.procedure(COMBINATION, NONLINEAR, couples=("load", "layer"), within="h_reached")
def f_bearing(loads: BearingLoads, z_base: Array, z_front: Array) -> Array:
    return loads.worst("bearing", "f_bearing", rule, lang_huder.rule)


@rule(DESIGN_LOADS)
def f_e(f_bearing: Ratio) -> Ratio:
    return f_bearing


@rule(BEARING)
def R_n_d(
    A_eff: BaseArea, sigma_f: Stress, N_e: BaseForce, sigma_plug: Stress, R_plug: BaseForce,
    gamma_R_v: Ratio,
) -> BaseForce:  # fmt: skip
    return bearing_resistance(A_eff, sigma_f, N_e, sigma_plug, R_plug) / gamma_R_v


rule(BEARING)(common.bearing)


@rule.procedure(COMBINATION, NONLINEAR, couples=("load",))
def f_sliding(loads: SlidingLoads, gamma_phi: Array, gamma_cohesion: Array) -> Array:
    return loads.worst("sliding", "f_sliding", rule)


@rule(SLIDING)
def f_t(f_sliding: Ratio) -> Ratio:
    return f_sliding


@rule(FRICTION)
def delta_s(phi_base: Angle, plane: Choice, is_precast: Flag, delta_s_given: Angle) -> Angle:
    return base_friction(phi_base, plane, is_precast, delta_s_given)


@rule(SLIDING)
def R_t_d(
    N_t: BaseForce, delta_s: Angle, phi_base: Angle, A_contact: BaseArea, c_base: Stress,
    gamma_phi: Ratio, gamma_cohesion: Ratio, gamma_R_h: Ratio,
) -> BaseForce:  # fmt: skip
    friction, adhesion = N_t * tan(delta_s) / gamma_phi, A_contact * c_base / gamma_cohesion
    return sliding_resistance(N_t, phi_base, friction, adhesion) / gamma_R_h


rule(SLIDING)(common.sliding)
rule(EQUILIBRIUM)(common.overturning)
rule(EQUILIBRIUM)(common.uplift)
rule(SIA_267.clause("8.5.4.7", seen_in=TOOLKIT, number_seen=True))(common.gap_permanent)
rule(CORES)(common.gap_total)
rule(SERVICE)(common.settlement)
rule(SERVICE)(common.tilt)

OVERALL = SIA_267.clause("8.5.3.3", seen_in=TOOLKIT, number_seen=True)
of_earthwork(OVERALL)(common.overall_stability)
of_earthwork(OVERALL)(common.block_sliding)
