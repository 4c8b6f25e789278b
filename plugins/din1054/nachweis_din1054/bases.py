"""Spread bases and slopes. The eccentricity and the inclination come from characteristic loads."""

from nachweis.plugin import Array, Document, RuleSet
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.bearing import (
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
from nachweis.plugin.functions import tan, where
from nachweis.plugin.kinds import Angle, Choice, Expr, Flag, Ratio, Stress
from nachweis_common import bases as common
from nachweis_din1054 import din4017
from nachweis_din1054.documents import DIN_1054, DIN_1054_2010

rule, of_settlement = RuleSet("spread_base", __file__), RuleSet("settlement")
rule.tables("tables/bases.toml", DIN_1054)
edition_2010 = RuleSet("spread_base", __file__)
edition_2010.tables("tables/bases_2010.toml", DIN_1054_2010)
of_earthwork = RuleSet("earthwork")
RULE_SETS = (rule, din4017.rule, of_settlement, of_earthwork)

_WORKED = "exercises of HTW Dresden and a FRILO calculation, as public test files quote them"
_DIGEST = "a digest of the 2010 edition in the public repository raphaeljans-sys/jans-ai-hub"
FACTORS = DIN_1054.clause("Tab. A 2.1", seen_in=_DIGEST, number_seen=True)
BEARING = DIN_1054.clause("6.5.2", seen_in=_WORKED, number_seen=True)
SLIDING = DIN_1054.clause("6.5.3", seen_in=_WORKED, number_seen=True)
FRICTION = DIN_1054.clause("6.5.3", number_seen=True)
OVERTURNING = DIN_1054.clause("6.5.4", seen_in=_WORKED)
GAP = DIN_1054.clause("A 6.6.5", seen_in="the manuals of D.I.E. and Dlubal", number_seen=True)
UPLIFT = DIN_1054.clause("chapter 10", seen_in=_DIGEST, number_seen=True)
SERVICE = DIN_1054.clause("6.6")


@rule(FACTORS)
def f_sup(gamma_G: Ratio) -> Ratio:
    return gamma_G


@rule(FACTORS)
def f_inf(gamma_G_inf: Ratio) -> Ratio:
    return gamma_G_inf


def _by_kind(load_kind: Expr, permanent: Expr, variable: Expr, event: Expr | float) -> Expr:
    other = where(load_kind.is_in("design"), not_for_design_loads(), event)
    return where(
        load_kind.is_in("permanent"), permanent, where(load_kind.is_in("variable"), variable, other)
    )


def _characteristic(f: Expr, load_kind: Expr, gamma_Q: Expr) -> Expr:
    return _by_kind(load_kind, where(f > 0, 1, 0), f / gamma_Q, f)


@rule(BEARING)
def phi_b(phi_k: Angle) -> Angle:
    return phi_k


@rule(BEARING)
def c_b(c_k: Stress) -> Stress:
    return c_k


@rule.procedure(COMBINATION, NONLINEAR, couples=("load", "layer"), within="h_reached")
def f_bearing(loads: BearingLoads, gamma_Q: Array) -> Array:
    return loads.worst("bearing", "f_bearing", rule, din4017.rule, as_a_whole=True)


@rule(BEARING)
def f_e(f_bearing: Ratio, load_kind: Choice, gamma_Q: Ratio) -> Ratio:
    return _characteristic(f_bearing, load_kind, gamma_Q)


@rule(din4017.BEARING)
def R_n_k(
    A_eff: BaseArea, sigma_f: Stress, N_e: BaseForce, sigma_plug: Stress, R_plug: BaseForce
) -> BaseForce:
    return bearing_resistance(A_eff, sigma_f, N_e, sigma_plug, R_plug)


@rule(BEARING)
def R_n_d(R_n_k: BaseForce, gamma_R_v: Ratio) -> BaseForce:
    return R_n_k / gamma_R_v


rule(BEARING)(common.bearing)


@rule.procedure(COMBINATION, NONLINEAR, couples=("load",))
def f_sliding(loads: SlidingLoads, gamma_Q: Array) -> Array:
    return loads.worst("sliding", "f_sliding", rule)


@rule(SLIDING)
def f_t(f_sliding: Ratio, load_kind: Choice, gamma_Q: Ratio) -> Ratio:
    return _characteristic(f_sliding, load_kind, gamma_Q)


@rule(FRICTION)
def delta_s(phi_base: Angle, plane: Choice, is_precast: Flag, delta_s_given: Angle) -> Angle:
    return base_friction(phi_base, plane, is_precast, delta_s_given)


@rule(SLIDING)
def R_t_k(
    N_t: BaseForce, delta_s: Angle, phi_base: Angle, A_contact: BaseArea, c_base: Stress
) -> BaseForce:
    return sliding_resistance(N_t, phi_base, N_t * tan(delta_s), A_contact * c_base)


@rule(SLIDING)
def R_t_d(R_t_k: BaseForce, gamma_R_h: Ratio) -> BaseForce:
    return R_t_k / gamma_R_h


rule(SLIDING)(common.sliding)


@rule(FACTORS)
def f_equ_sup(
    load_kind: Choice, gamma_G_dst_equ: Ratio, gamma_Q_equ: Ratio, gamma_Q: Ratio
) -> Ratio:
    return _by_kind(load_kind, gamma_G_dst_equ, gamma_Q_equ / gamma_Q, 1)


@rule(FACTORS)
def f_equ_inf(gamma_G_stb_equ: Ratio) -> Ratio:
    return gamma_G_stb_equ


@rule(FACTORS)
def f_upl(load_kind: Choice, gamma_G_dst: Ratio, gamma_Q_dst: Ratio, f_lead: Ratio) -> Ratio:
    """Uplift takes no psi."""
    return _by_kind(load_kind, gamma_G_dst, gamma_Q_dst, f_lead)


rule(OVERTURNING)(common.overturning)
rule(UPLIFT)(common.uplift)
rule(GAP)(common.gap_permanent)
rule(GAP)(common.gap_total)
rule(SERVICE)(common.settlement)
rule(SERVICE)(common.tilt)


@of_settlement(
    Document("DIN 4019", "2015-05").clause("chapter 9", seen_in="the GGU software manuals"),
    replaces="nachweis",
)
def limit_share() -> float:
    return 0.2


OVERALL = DIN_1054.clause("chapter 11", seen_in=_DIGEST)
of_earthwork(OVERALL)(common.overall_stability)
of_earthwork(OVERALL)(common.block_sliding)
