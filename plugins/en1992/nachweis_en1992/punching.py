"""Punching without links: at twice the depth in a slab, at the worst distance in a foundation."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import (
    constant,
    fraction,
    largest,
    maximum,
    minimum,
    smallest,
    sqrt,
    verify,
    where,
)
from nachweis.plugin.kinds import Area, Check, Expr, Force, Length, Moment, Ratio, Stress
from nachweis_en1992.documents import ANNEX, EN_1992
from nachweis_en1992.strength import KAPPA_1, MPA

rule = RuleSet("punching", __file__)
rule.declare("punching.toml")

FRILO = "the manual of Frilo B6"
PROGRAMS = "the source code of public punching programs"
PERIMETER = EN_1992.clause("6.4.2", seen_in=PROGRAMS, number_seen=True)
LONG_SIDES = ANNEX.clause("6.4.2")
UNEVEN = ANNEX.clause("6.4.3 (6)", seen_in=FRILO, number_seen=True)
MOMENT = EN_1992.clause("6.4.3")
STRENGTH = ANNEX.clause("6.4.4", seen_in=PROGRAMS)
FOUNDATION = EN_1992.clause("6.4.4", seen_in=FRILO)

on_ground = when(rests_on_ground=True)


def _counted(side: Expr, other: Expr, d: Expr) -> Expr:
    """The longer side counts up to twice the shorter, and both together up to 6 d."""
    shorter = minimum(side, other, 3 * d)
    return where(side > other, minimum(side, 2 * other, 6 * d - shorter), shorter)


@rule(LONG_SIDES)
def a_counted(a_punch: Length, b_punch: Length, d_punch: Length) -> Length:
    return _counted(a_punch, b_punch, d_punch)


@rule(LONG_SIDES)
def b_counted(a_punch: Length, b_punch: Length, d_punch: Length) -> Length:
    return _counted(b_punch, a_punch, d_punch)


@rule(PERIMETER, when=~on_ground)
def r_punch(d_punch: Length) -> Length:
    return 2 * d_punch


@rule(FOUNDATION, when=on_ground)
def demand_tried(
    V_punch: Force, p_punch: Stress, A_tried: Area, M_punch: Moment, r_tried: Length,
    a_counted: Length, b_counted: Length, u_tried: Length,
) -> Force:  # fmt: skip
    """The strength grows as 1/r, so the utilisation is proportional to this."""
    force = maximum(V_punch - p_punch * A_tried, 0)
    turning = _from_moment(M_punch, a_counted, b_counted, r_tried)
    return maximum(1.1 * force, force + turning) * r_tried / u_tried


@rule(FOUNDATION, when=on_ground)
def r_punch__foundation(r_tried: Length, demand_tried: Force) -> Length:
    is_worst = demand_tried >= largest(demand_tried, "perimeter")
    return smallest(r_tried, "perimeter", only=is_worst)


@rule(UNEVEN)
def beta_punch(free_edges: Ratio) -> Ratio:
    return where(free_edges < 1, 1.1, where(free_edges < 2, 1.4, 1.5))


def _from_moment(M: Expr, a: Expr, b: Expr, r: Expr) -> Expr:
    """V (beta - 1) with beta = 1 + 1.8 e over the narrower width of the perimeter."""
    return 1.8 * M / (minimum(a, b) + 2 * r)


@rule(MOMENT)
def V_moment(M_punch: Moment, a_counted: Length, b_counted: Length, r_punch: Length) -> Force:
    return _from_moment(M_punch, a_counted, b_counted, r_punch)


@rule(MOMENT)
def V_punch_eff(free_edges: Ratio, beta_punch: Ratio, V_net: Force, V_moment: Force) -> Force:
    """At an edge, beta stands for the perimeter's own eccentricity, so a moment adds to it."""
    inside = maximum(beta_punch * V_net, V_net + V_moment)
    return where(free_edges < 1, inside, beta_punch * V_net + V_moment)


@rule(STRENGTH, when=~on_ground)
def C_Rd_c(a_punch: Length, b_punch: Length, d_punch: Length, gamma_c: Ratio) -> Ratio:
    small_area = minimum(0.1 * 2 * (a_punch + b_punch) / d_punch + 0.6, 1)
    return maximum(0.18 * small_area, 0.15) / gamma_c


@rule(ANNEX.clause("6.4.4"), when=on_ground)
def C_Rd_c__foundation(gamma_c: Ratio) -> Ratio:
    return 0.15 / gamma_c


@rule(STRENGTH)
def k_punch(d_punch: Length) -> Ratio:
    return minimum(1 + sqrt(constant("200 mm") / d_punch), 2)


@rule(STRENGTH)
def rho_counted(rho_punch: Ratio, f_cd: Stress, f_sd: Stress) -> Ratio:
    return minimum(rho_punch, 0.02, 0.5 * f_cd / f_sd)


@rule(STRENGTH)
def v_Rd_punch(
    C_Rd_c: Ratio, k_punch: Ratio, rho_counted: Ratio, f_ck: Stress, d_punch: Length, gamma_c: Ratio
) -> Stress:
    with_bars = C_Rd_c * k_punch * (100 * rho_counted * f_ck / MPA) ** fraction(1, 3) * MPA
    return maximum(with_bars, KAPPA_1(d=d_punch) / gamma_c * k_punch**1.5 * sqrt(f_ck * MPA))


@rule(STRENGTH, when=~on_ground)
def V_Rd_punch(v_Rd_punch: Stress, u_punch: Length, d_punch: Length) -> Force:
    return v_Rd_punch * u_punch * d_punch


@rule(FOUNDATION, when=on_ground)
def V_Rd_punch__foundation(
    v_Rd_punch: Stress, r_punch: Length, u_punch: Length, d_punch: Length
) -> Force:
    return v_Rd_punch * 2 * d_punch / r_punch * u_punch * d_punch


@rule(EN_1992.clause("6.4.3", seen_in=PROGRAMS))
def punching(V_punch_eff: Force, V_Rd_punch: Force) -> Check:
    return verify(V_punch_eff, V_Rd_punch)
