"""Bored piles and grouted micropiles."""

from nachweis.plugin import RuleSet, method
from nachweis.plugin.functions import constant, maximum, minimum, where
from nachweis.plugin.kinds import Choice, Expr, Force, Length, Ratio, Stress
from nachweis_common import piles as common
from nachweis_ea_pfaehle.documents import (
    EA_PFAEHLE,
    EXTRACT,
    GGU_MANUAL,
    bored,
    cohesive,
    for_base,
    for_shaft,
    granular,
    grouted,
    micropile,
    rock,
)

rule = RuleSet("piles", __file__)
# The base of a group's block is taken as that of a large bored pile.
group = RuleSet("pile_group")
TABLES = rule.tables("tables/bored.toml", EA_PFAEHLE)
BASE_GRANULAR, BASE_COHESIVE = TABLES["bored_base_granular"], TABLES["bored_base_cohesive"]

CURVE = EA_PFAEHLE.clause("5.4.6", seen_in=GGU_MANUAL, number_seen=True)
RECALLED = EA_PFAEHLE.clause("5.4.6", number_seen=True)
TOE_ZONE = EA_PFAEHLE.clause("5.4.6.2", seen_in=EXTRACT, number_seen=True)
AS_BORED = method(
    "Assumed: the shaft's curve of a bored pile", "Annahme: Mantellinie wie beim Bohrpfahl"
)


@rule(TABLES["bored_shaft_granular"].source, when=bored & granular & for_shaft)
def q_s_k__bored_granular(q_c: Stress, bound: Choice) -> Stress:
    return TABLES["bored_shaft_granular"](q_c=q_c, bound=bound)


@rule(TABLES["bored_shaft_cohesive"].source, when=bored & cohesive & for_shaft)
def q_s_k__bored_cohesive(c_u: Stress, bound: Choice) -> Stress:
    return TABLES["bored_shaft_cohesive"](c_u=c_u, bound=bound)


@rule(TABLES["bored_shaft_rock"].source, when=bored & rock & for_shaft)
def q_s_k__bored_rock(q_u: Stress, bound: Choice) -> Stress:
    return TABLES["bored_shaft_rock"](q_u=q_u, bound=bound)


@rule(TABLES["micropile_granular"].source, when=micropile & granular & for_shaft)
def q_s_k__micropile_granular(q_c: Stress, bound: Choice) -> Stress:
    return TABLES["micropile_granular"](q_c=q_c, bound=bound)


@rule(TABLES["micropile_cohesive"].source, when=micropile & cohesive & for_shaft)
def q_s_k__micropile_cohesive(c_u: Stress, bound: Choice) -> Stress:
    return TABLES["micropile_cohesive"](c_u=c_u, bound=bound)


@rule(BASE_GRANULAR.source, when=bored & granular & for_base)
def q_b_i__bored_granular(q_c_toe: Stress, bound: Choice) -> Stress:
    return BASE_GRANULAR(level="0.1 D", q_c=q_c_toe, bound=bound)


@rule(BASE_COHESIVE.source, when=bored & cohesive & for_base)
def q_b_i__bored_cohesive(c_u_toe: Stress, bound: Choice) -> Stress:
    return BASE_COHESIVE(level="0.1 D", c_u=c_u_toe, bound=bound)


@rule(TABLES["bored_base_rock"].source, when=bored & rock & for_base)
def q_b_i__bored_rock(q_u: Stress, bound: Choice) -> Stress:
    return TABLES["bored_base_rock"](q_u=q_u, bound=bound)


@rule(BASE_GRANULAR.source, when=bored & granular & for_base)
def q_b_1_i__bored_granular(q_c_toe: Stress, bound: Choice) -> Stress:
    return BASE_GRANULAR(level="0.02 D", q_c=q_c_toe, bound=bound)


@rule(BASE_COHESIVE.source, when=bored & cohesive & for_base)
def q_b_1_i__bored_cohesive(c_u_toe: Stress, bound: Choice) -> Stress:
    return BASE_COHESIVE(level="0.02 D", c_u=c_u_toe, bound=bound)


@rule(BASE_GRANULAR.source, when=bored & granular & for_base)
def q_b_2_i__granular(q_c_toe: Stress, bound: Choice) -> Stress:
    return BASE_GRANULAR(level="0.03 D", q_c=q_c_toe, bound=bound)


@rule(BASE_COHESIVE.source, when=bored & cohesive & for_base)
def q_b_2_i__cohesive(c_u_toe: Stress, bound: Choice) -> Stress:
    return BASE_COHESIVE(level="0.03 D", c_u=c_u_toe, bound=bound)


@rule(RECALLED, when=bored | micropile)
def eta_s__bored() -> float:
    return 1


@rule(RECALLED, when=bored)
def eta_b__bored(D_b: Length, D_eq: Length) -> Ratio:
    return where(D_b > D_eq, 0.75, 1)


@rule(RECALLED, when=bored)
def eta_b_1__bored(eta_b: Ratio) -> Ratio:
    return eta_b


@rule(TOE_ZONE, when=bored)
def z_zone_top__bored(z_toe: Length, D_b: Length) -> Length:
    return z_toe - D_b


@rule(TOE_ZONE, when=bored)
def z_zone_bottom__bored(z_toe: Length, D_b: Length) -> Length:
    return where(D_b <= constant("0.6 m"), z_toe + 4 * D_b, z_toe + 3 * D_b)


@rule(CURVE, when=bored)
def s_g__bored(D_b: Length) -> Length:
    return 0.1 * D_b


@rule(AS_BORED, when=micropile)
def s_g__micropile(D_b: Length) -> Length:
    return 0.1 * D_b


@rule(CURVE, when=bored)
def s_b_1__bored(D_b: Length) -> Length:
    return 0.02 * D_b


@rule(CURVE, when=bored)
def s_b_2(D_b: Length) -> Length:
    return 0.03 * D_b


@rule(RECALLED, when=bored)
def s_s_1__bored(R_s_k: Force) -> Length:
    return common.s_s_1(R_s_k)


@rule(AS_BORED, when=micropile)
def s_s_1__micropile(R_s_k: Force) -> Length:
    return common.s_s_1(R_s_k)


@rule(RECALLED, when=bored | micropile)
def R_s_1__bored(R_s_k: Force) -> Force:
    return R_s_k


@group(BASE_GRANULAR.source, when=granular & for_base)
def q_b_ground__granular(q_c: Stress) -> Stress:
    return BASE_GRANULAR(level="0.1 D", q_c=q_c, bound="lower")


@group(BASE_COHESIVE.source, when=cohesive & for_base)
def q_b_ground__cohesive(c_u: Stress) -> Stress:
    return BASE_COHESIVE(level="0.1 D", c_u=c_u, bound="lower")


@group(TABLES["bored_base_rock"].source, when=rock & for_base)
def q_b_ground__rock(q_u: Stress) -> Stress:
    return TABLES["bored_base_rock"](q_u=q_u, bound="lower")


def _in_test(table: str, key: str, strength: Expr, first: str) -> Expr:
    """Here too little friction is unsafe, so below the table it falls in a straight line."""
    least = constant(first)
    at_least = TABLES[table](**{key: maximum(strength, least)}, bound="lower")
    return at_least * minimum(strength / least, 1)


@rule(TABLES["bored_shaft_granular"].source, when=granular & ~grouted)
def q_s_usual__granular(q_c: Stress) -> Stress:
    return _in_test("bored_shaft_granular", "q_c", q_c, "7.5 MPa")


@rule(TABLES["bored_shaft_cohesive"].source, when=cohesive & ~grouted)
def q_s_usual__cohesive(c_u: Stress) -> Stress:
    return _in_test("bored_shaft_cohesive", "c_u", c_u, "60 kPa")


@rule(TABLES["bored_shaft_rock"].source, when=rock)
def q_s_usual__rock(q_u: Stress) -> Stress:
    return _in_test("bored_shaft_rock", "q_u", q_u, "0.5 MPa")


@rule(TABLES["micropile_granular"].source, when=granular & grouted)
def q_s_usual__grouted_granular(q_c: Stress) -> Stress:
    return _in_test("micropile_granular", "q_c", q_c, "7.5 MPa")


@rule(TABLES["micropile_cohesive"].source, when=cohesive & grouted)
def q_s_usual__grouted_cohesive(c_u: Stress) -> Stress:
    return _in_test("micropile_cohesive", "c_u", c_u, "60 kPa")
