"""The tables and the curve of DIN 4014. They are made for bored piles, and warn of any other."""

from nachweis.plugin import RuleSet, Text, has, method, when
from nachweis.plugin.functions import constant, given, largest, maximum, total, verify, where
from nachweis.plugin.kinds import Check, Choice, Flag, Force, Length, Ratio, Stress
from nachweis_common import piles as common
from nachweis_din1054_1976.documents import DIN_4014

rule = RuleSet("piles", __file__)
rule.declare("resistance.toml")
group = RuleSet("pile_group")
TABLES = rule.tables("tables/din4014.toml", DIN_4014)
GRANULAR, COHESIVE = TABLES["base_granular"], TABLES["base_cohesive"]

CURVE, BASE = DIN_4014.clause("7.1.4", number_seen=True), DIN_4014.clause("7.1.2", number_seen=True)
ASSUMED = method("Usual assumption", "Übliche Annahme")

experience = when(method="experience")
unreported = ~has("q_b_site") & when(settling=False)
for_base = experience & unreported
granular, cohesive = for_base & when(soil="granular"), for_base & when(soil="cohesive")


@rule(BASE, when=granular)
def q_b_i__granular(q_c_toe: Stress) -> Stress:
    return GRANULAR(level="0.1 D", q_c=q_c_toe)


@rule(BASE, when=cohesive)
def q_b_i__cohesive(c_u_toe: Stress) -> Stress:
    return COHESIVE(level="0.1 D", c_u=c_u_toe)


@rule(BASE, when=granular)
def q_b_1_i__granular(q_c_toe: Stress) -> Stress:
    return GRANULAR(level="0.02 D", q_c=q_c_toe)


@rule(BASE, when=cohesive)
def q_b_1_i__cohesive(c_u_toe: Stress) -> Stress:
    return COHESIVE(level="0.02 D", c_u=c_u_toe)


@rule(BASE, when=granular)
def q_b_2_i__granular(q_c_toe: Stress) -> Stress:
    return GRANULAR(level="0.03 D", q_c=q_c_toe)


@rule(BASE, when=cohesive)
def q_b_2_i__cohesive(c_u_toe: Stress) -> Stress:
    return COHESIVE(level="0.03 D", c_u=c_u_toe)


@group(BASE, when=unreported & when(soil="granular"))
def q_b_ground__granular(q_c: Stress) -> Stress:
    return GRANULAR(level="0.1 D", q_c=q_c)


@group(BASE, when=unreported & when(soil="cohesive"))
def q_b_ground__cohesive(c_u: Stress) -> Stress:
    return COHESIVE(level="0.1 D", c_u=c_u)


@rule(CURVE, when=experience)
def eta_s() -> float:
    return 1


@rule(BASE, when=experience)
def eta_b(D_eq: Length, D_b: Length) -> Ratio:
    return where(given(D_eq) & (D_b > D_eq), 0.75, 1)


@rule(BASE, when=experience)
def eta_b_1(eta_b: Ratio) -> Ratio:
    return eta_b


@rule(BASE, when=experience)
def z_zone_top(z_toe: Length) -> Length:
    return z_toe


@rule(BASE, when=experience)
def z_zone_bottom(z_toe: Length, D_b: Length) -> Length:
    return z_toe + maximum(3 * D_b, constant("1.5 m"))


@rule(CURVE, when=experience)
def s_b_1(D_b: Length) -> Length:
    return 0.02 * D_b


@rule(CURVE, when=experience)
def s_b_2(D_b: Length) -> Length:
    return 0.03 * D_b


@rule(CURVE, when=experience)
def s_g(D_b: Length) -> Length:
    return 0.1 * D_b


rule(CURVE, when=experience)(common.s_s_1)


@rule(CURVE, when=experience)
def R_s_1(R_s_k: Force) -> Force:
    return R_s_k


@rule(ASSUMED, default=True)
def alpha_n() -> float:
    return 1


rule(ASSUMED)(common.beta_n)


@rule(BASE)
def bears_4014(soil: Choice, q_c: Stress, c_u: Stress, q_u: Stress, settling: Flag) -> Flag:
    """A layer whose strength is not given does not count."""
    sand = soil.is_in("granular") & given(q_c) & (q_c >= constant("10 MPa"))
    clay = soil.is_in("cohesive") & given(c_u) & (c_u >= constant("100 kPa"))
    rock = soil.is_in("rock") & given(q_u) & (q_u >= constant("0.5 MPa"))
    return ~settling & (sand | clay | rock)


@rule(BASE)
def t_embedded_4014(
    z_toe: Length, z_head: Length, z_1: Length, z_2: Length, z_3: Length, bears_4014: Flag,
    like_toe_layer: Flag, soil: Choice, at_toe: Flag,
) -> Length:  # fmt: skip
    """In one piece above the toe. Of a socket in rock, only the rock counts."""
    is_rock = soil.is_in("rock")
    counts = (bears_4014 | like_toe_layer) & (is_rock | ~largest(is_rock, "layer", only=at_toe))
    broken = largest(where(counts, z_2, z_3), "layer", only=(z_3 > z_1) & (~counts | (z_2 > z_1)))
    return z_toe - maximum(z_head, 0, broken)


@rule(BASE)
def t_embedded_min_4014(
    q_u: Stress, soil: Choice, at_toe: Flag, z_2: Length, z_3: Length
) -> Length:
    in_soil, in_strong_rock = constant("2.5 m"), constant("0.5 m")
    is_strong = soil.is_in("rock") & given(q_u) & (q_u >= constant("5 MPa"))
    is_socketed = is_strong & (z_3 - z_2 >= in_strong_rock)
    return total(where(is_socketed, in_strong_rock, in_soil), "layer", only=at_toe)


@rule(DIN_4014.clause("section 7", seen_in="the GGU software manuals"))
def embedment(t_embedded_min_4014: Length, t_embedded_4014: Length) -> Check:
    return verify(t_embedded_min_4014, t_embedded_4014)


@rule(BASE)
def bearing_layer(
    z_zone_bottom: Length, z_toe: Length, h_zone: Length, bears_4014: Flag, like_toe_layer: Flag
) -> Check:
    return verify(z_zone_bottom - z_toe, total(h_zone, "layer", only=bears_4014 | like_toe_layer))


_NOT_BORED = Text(
    "The tables of DIN 4014 are made for bored piles, but are used here for the system {system}.",
    "Die Tabellen der DIN 4014 gelten für Bohrpfähle, werden hier aber für das System {system} verwendet.",
)


@rule.warning(DIN_4014.clause("section 7"), _NOT_BORED, by=("pile",))
def not_bored(by_table: Flag, system: Choice) -> Flag:
    return by_table & ~system.is_in("bored")
