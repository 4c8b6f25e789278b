"""Precast driven piles: concrete, steel tubes and steel sections."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import constant, exp, given, maximum, minimum, total
from nachweis.plugin.kinds import Area, Choice, Force, Length, Ratio, Stress
from nachweis_ea_pfaehle.documents import (
    BRIDGE_DESIGN,
    EA_PFAEHLE,
    EXTRACT,
    cohesive,
    driven,
    for_base,
    for_shaft,
    granular,
    open_tube,
    steel_section,
)

rule = RuleSet("piles", __file__)
rule.declare("driven.toml")
TABLES = rule.tables("tables/driven.toml", EA_PFAEHLE)
BASE_GRANULAR, BASE_COHESIVE = TABLES["driven_base_granular"], TABLES["driven_base_cohesive"]
SHAFT_GRANULAR, SHAFT_COHESIVE = TABLES["driven_shaft_granular"], TABLES["driven_shaft_cohesive"]
MODEL_FACTORS = TABLES["model_factors"]

CURVE = EA_PFAEHLE.clause("5.4.4", seen_in=BRIDGE_DESIGN, number_seen=True)
TOE_ZONE = EA_PFAEHLE.clause("5.4.4.2", seen_in=EXTRACT, number_seen=True)
FACTOR_FORMULA = EA_PFAEHLE.clause("Tab. 5.5", seen_in=EXTRACT, number_seen=True)


@rule(SHAFT_GRANULAR.source, when=driven & granular & for_shaft)
def q_s_k__driven_granular(q_c: Stress, bound: Choice) -> Stress:
    return SHAFT_GRANULAR(level="s_g", q_c=q_c, bound=bound)


@rule(SHAFT_COHESIVE.source, when=driven & cohesive & for_shaft)
def q_s_k__driven_cohesive(c_u: Stress, bound: Choice) -> Stress:
    return SHAFT_COHESIVE(level="s_g", c_u=c_u, bound=bound)


@rule(SHAFT_GRANULAR.source, when=driven & granular & for_shaft)
def q_s_1__granular(q_c: Stress, bound: Choice) -> Stress:
    return SHAFT_GRANULAR(level="s_sg*", q_c=q_c, bound=bound)


@rule(SHAFT_COHESIVE.source, when=driven & cohesive & for_shaft)
def q_s_1__cohesive(c_u: Stress, bound: Choice) -> Stress:
    return SHAFT_COHESIVE(level="s_sg*", c_u=c_u, bound=bound)


@rule(BASE_GRANULAR.source, when=driven & granular & for_base)
def q_b_i__driven_granular(q_c_toe: Stress, bound: Choice) -> Stress:
    return BASE_GRANULAR(level="0.1 D", q_c=q_c_toe, bound=bound)


@rule(BASE_COHESIVE.source, when=driven & cohesive & for_base)
def q_b_i__driven_cohesive(c_u_toe: Stress, bound: Choice) -> Stress:
    return BASE_COHESIVE(level="0.1 D", c_u=c_u_toe, bound=bound)


@rule(BASE_GRANULAR.source, when=driven & granular & for_base)
def q_b_1_i__driven_granular(q_c_toe: Stress, bound: Choice) -> Stress:
    return BASE_GRANULAR(level="0.035 D", q_c=q_c_toe, bound=bound)


@rule(BASE_COHESIVE.source, when=driven & cohesive & for_base)
def q_b_1_i__driven_cohesive(c_u_toe: Stress, bound: Choice) -> Stress:
    return BASE_COHESIVE(level="0.035 D", c_u=c_u_toe, bound=bound)


@rule(MODEL_FACTORS.source, when=driven & ~open_tube)
def eta_s__driven(system: Choice) -> Ratio:
    return MODEL_FACTORS(system=system, part="shaft")


@rule(FACTOR_FORMULA, when=open_tube)
def eta_s__open_tube(D_b: Length) -> Ratio:
    return 1.1 * exp(-0.63 * D_b / constant("1 m"))


@rule(MODEL_FACTORS.source, when=driven & ~open_tube & ~steel_section)
def eta_b__driven(system: Choice) -> Ratio:
    return MODEL_FACTORS(system=system, part="base")


@rule(FACTOR_FORMULA, when=open_tube)
def eta_b__open_tube(D_b: Length) -> Ratio:
    return 0.95 * exp(-1.2 * D_b / constant("1 m"))


@rule(FACTOR_FORMULA, when=steel_section)
def eta_b__section(h: Length, b: Length) -> Ratio:
    return maximum(0, 0.78 - 0.3 * h / b)


@rule(FACTOR_FORMULA, when=steel_section)
def eta_b_1__section(h: Length, b: Length) -> Ratio:
    return maximum(0, 0.61 - 0.3 * h / b)


@rule(CURVE, when=driven & ~steel_section)
def eta_b_1__driven(eta_b: Ratio) -> Ratio:
    return eta_b


@rule(TOE_ZONE, when=driven)
def z_zone_top__driven(z_toe: Length, D_b: Length) -> Length:
    return z_toe - D_b


@rule(TOE_ZONE, when=driven)
def z_zone_bottom__driven(z_toe: Length, D_b: Length) -> Length:
    return z_toe + 4 * D_b


@rule(CURVE, when=driven)
def s_g__driven(D_b: Length) -> Length:
    return 0.1 * D_b


@rule(CURVE, when=driven)
def s_b_1__driven(D_b: Length) -> Length:
    return 0.035 * D_b


@rule(CURVE, when=driven)
def s_s_1__driven(R_s_1: Force) -> Length:
    return minimum(constant("0.5 cm/MN") * R_s_1, constant("1 cm"))


@rule(CURVE, when=driven & when(shaft=True))
def R_s_1__driven(eta_s: Ratio, q_s_1: Stress, A_s: Area, q_s_site: Stress) -> Force:
    """A site report's q_s has no early value, so it builds up from here to failure."""
    return total(eta_s * q_s_1 * A_s, "layer", only=(A_s > 0) & ~given(q_s_site))


@rule(CURVE, when=driven & when(shaft=False))
def R_s_1__left_out() -> float:
    return 0
