"""The undrained state of clay beside a pile: sigma_v + 2 c_u, until it flows round the pile."""

from nachweis.plugin import RuleSet, has, method, when
from nachweis.plugin.functions import given, largest, minimum, total, where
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
def e_u_1(sigma_v_1: Stress, c_u: Stress) -> Stress:
    return sigma_v_1 + 2 * c_u


@rule(UNDRAINED, when=clay)
def e_u_wet(e_u_1: Stress, gamma: UnitWeight, z_wet: Length, z_1: Length) -> Stress:
    return where(z_wet > z_1, e_u_1 + gamma * (z_wet - z_1), e_u_1)


@rule(UNDRAINED, when=clay)
def e_u_3(e_u_wet: Stress, gamma_buoyant: UnitWeight, z_wet: Length, z_3: Length) -> Stress:
    return where(z_3 > z_wet, e_u_wet + gamma_buoyant * (z_3 - z_wet), e_u_wet)


def _width(own: Expr, alpha_group: Expr, b_share: Expr) -> Expr:
    return minimum(alpha_group * own, b_share)


@rule(UNDRAINED, when=single)
def b_u_weight(b_pg_u: Length) -> Length:
    return b_pg_u


@rule(UNDRAINED, when=single)
def b_u_cohesion(b_pc_u: Length) -> Length:
    return b_pc_u


@rule(UNDRAINED, when=~single)
def b_u_weight__in_group(b_pg_u: Length, alpha_group: Ratio, b_share: Length) -> Length:
    return _width(b_pg_u, alpha_group, b_share)


@rule(UNDRAINED, when=~single)
def b_u_cohesion__in_group(b_pc_u: Length, alpha_group: Ratio, b_share: Length) -> Length:
    return _width(b_pc_u, alpha_group, b_share)


@rule(UNDRAINED, when=clay)
def p_u_top(sigma_v_1: Stress, b_u_weight: Length, c_u: Stress, b_u_cohesion: Length) -> LineLoad:
    return sigma_v_1 * b_u_weight + 2 * c_u * b_u_cohesion


@rule(UNDRAINED, when=clay)
def p_u_mean(
    p_u_top: LineLoad, sigma_v_support: Stress, sigma_v_1: Stress, b_u_weight: Length
) -> LineLoad:
    return p_u_top + (sigma_v_support - sigma_v_1) * b_u_weight


@rule(FLOW, when=clay)
def p_u_flow(alpha_group: Ratio, e_flow: Stress, b: Length) -> LineLoad:
    return alpha_group * e_flow * b


@rule(FLOW, when=clay)
def p_support_u(p_u_top: LineLoad, p_u_mean: LineLoad, p_u_flow: LineLoad) -> LineLoad:
    """The mean of a rising straight line that stops where the clay flows."""
    cut = p_u_flow - (p_u_flow - p_u_top) ** 2 / (4 * (p_u_mean - p_u_top))
    return where(
        2 * p_u_mean - p_u_top <= p_u_flow, p_u_mean, where(p_u_top >= p_u_flow, p_u_flow, cut)
    )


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
