"""The undrained state of clay beside a pile: sigma_v + 2 c_u, until it flows round the pile."""

from nachweis.plugin import RuleSet, has, method, when
from nachweis.plugin.functions import given, largest, minimum, total, where
from nachweis.plugin.ground import weight_between
from nachweis.plugin.kinds import Expr, Force, Length, LineLoad, Ratio, Stress, UnitWeight

rule = RuleSet("lateral", __file__)
rule.declare("undrained.toml")

UNDRAINED = method("Undrained earth resistance", "Undränierter Erdwiderstand")
FLOW = method("Clay flows round the pile, after Broms", "Umfließen des Pfahls nach Broms")

clay = has("c_u") & (when(soil="cohesive") | ~has("phi"))
single = when(element="pile")


@rule(FLOW, when=clay)
def e_flow(c_u: Stress) -> Stress:
    return 9 * c_u


@rule(UNDRAINED, when=clay)
def e_u_1(
    sigma_v_top: Stress, z_top: Length, z_1: Length, z_w: Length,
    gamma: UnitWeight, gamma_buoyant: UnitWeight, c_u: Stress,
) -> Stress:  # fmt: skip
    return sigma_v_top + weight_between(z_top, z_1, z_w, gamma, gamma_buoyant) + 2 * c_u


@rule(UNDRAINED, when=clay)
def e_u_wet(e_u_1: Stress, gamma: UnitWeight, z_wet: Length, z_1: Length) -> Stress:
    return where(z_wet > z_1, e_u_1 + gamma * (z_wet - z_1), e_u_1)


@rule(UNDRAINED, when=clay)
def e_u_3(e_u_wet: Stress, gamma_buoyant: UnitWeight, z_wet: Length, z_3: Length) -> Stress:
    return where(z_3 > z_wet, e_u_wet + gamma_buoyant * (z_3 - z_wet), e_u_wet)


def _capped_mean(top: Expr, mean: Expr, cap: Expr) -> Expr:
    """The mean of a rising straight line that stops at a cap."""
    cut = cap - (cap - top) ** 2 / (4 * (mean - top))
    return where(2 * mean - top <= cap, mean, where(top >= cap, cap, cut))


def _per_metre(
    e_u_1: Expr, sigma_v: Expr, c_u: Expr, for_weight: Expr, for_cohesion: Expr,
    flow: Expr,
) -> Expr:  # fmt: skip
    cohesion = 2 * c_u * for_cohesion
    top, mean = (e_u_1 - 2 * c_u) * for_weight, sigma_v * for_weight
    return _capped_mean(top + cohesion, mean + cohesion, flow)


@rule(FLOW, when=clay & single)
def p_support_u(
    e_u_1: Stress, sigma_v_support: Stress, c_u: Stress, b_pg_u: Length,
    b_pc_u: Length, e_flow: Stress, b: Length,
) -> LineLoad:  # fmt: skip
    return _per_metre(e_u_1, sigma_v_support, c_u, b_pg_u, b_pc_u, e_flow * b)


@rule(FLOW, when=clay & ~single)
def p_support_u__in_group(
    e_u_1: Stress, sigma_v_support: Stress, c_u: Stress, b_pg_u: Length,
    b_pc_u: Length, e_flow: Stress, b: Length, alpha_group: Ratio, b_share: Length,
) -> LineLoad:  # fmt: skip
    for_weight, for_cohesion = (minimum(alpha_group * each, b_share) for each in (b_pg_u, b_pc_u))
    flow = alpha_group * e_flow * b
    return _per_metre(e_u_1, sigma_v_support, c_u, for_weight, for_cohesion, flow)


@rule(UNDRAINED, when=~clay)
def p_support_u__drained(p_support: LineLoad) -> LineLoad:
    return p_support


@rule(UNDRAINED)
def E_ph_k(p_support: LineLoad, p_support_u: LineLoad, h_support: Length, e_flow: Stress) -> Force:
    """The lesser of the two states."""
    drained, undrained = (
        total(each * h_support, "layer", only=h_support > 0) for each in (p_support, p_support_u)
    )
    has_clay = largest(given(e_flow) & (h_support > 0), "layer")
    return where(has_clay, minimum(drained, undrained), drained)
