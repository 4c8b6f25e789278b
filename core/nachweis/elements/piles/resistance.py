"""How shaft and base add up to a pile's resistance. A code brings the stresses and factors."""

from nachweis.elements.piles.systems import is_micropile
from nachweis.plugin import GEOMETRY, RuleSet, Text, has, method, when
from nachweis.plugin.functions import given, largest, minimum, total, where
from nachweis.plugin.ground import overlap
from nachweis.plugin.kinds import Angle, Area, Choice, Expr, Flag, Force, Length, Ratio, Stress

rule = RuleSet("piles", __file__)
rule.declare("resistance.toml")

SITE_REPORT = method("Site report", "Baugrundgutachten")
SUM = method("Sum of shaft and base", "Summe aus Mantel und Fuß")
LEFT_OUT = method("Left out by the project", "Laut Eingabe nicht angesetzt")
AS_GIVEN = method("As given for all layers", "Laut Eingabe für alle Schichten")
TOE_ZONE = method("Mean over the toe zone", "Mittelwert am Pfahlfuß")

experience = when(method="experience")
shaft_from_table = experience & ~has("q_s_site")
with_base = when(base=True) & ~is_micropile


def in_toe_zone(q_b_i: Expr, h_zone: Expr, at_toe: Expr, base_by_table: Expr) -> Expr:
    """A weaker layer in the zone lowers the toe layer's value; a stronger one never raises it."""
    own = total(q_b_i, "layer", only=at_toe)
    mean = total(q_b_i * h_zone, "layer", only=h_zone > 0) / total(h_zone, "layer", only=h_zone > 0)
    return where(
        base_by_table & (total(h_zone, "layer", only=~at_toe) > 0), minimum(own, mean), own
    )


@rule(AS_GIVEN, when=has("K_all"))
def K(K_all: Ratio) -> Ratio:
    return K_all


@rule(AS_GIVEN, when=has("delta_all"))
def delta(delta_all: Angle) -> Angle:
    return delta_all


@rule(SITE_REPORT, when=experience & has("q_s_site"))
def q_s_k(q_s_site: Stress) -> Stress:
    return q_s_site


@rule(SUM, when=shaft_from_table)
def R_s_i__table(eta_s: Ratio, q_s_k: Stress, A_s: Area) -> Force:
    return eta_s * q_s_k * A_s


@rule(SUM, when=~shaft_from_table)
def R_s_i(q_s_k: Stress, A_s: Area) -> Force:
    return q_s_k * A_s


@rule(SUM, when=when(shaft=True))
def R_s_k(R_s_i: Force, A_s: Area) -> Force:
    return total(R_s_i, "layer", only=A_s > 0)


@rule(LEFT_OUT, when=when(shaft=False))
def R_s_k__left_out() -> float:
    return 0


@rule(SITE_REPORT, when=experience & when(shaft=True))
def shaft_by_table(q_s_site: Stress, A_s: Area) -> Flag:
    return total(A_s, "layer", only=~given(q_s_site)) > 0


@rule(LEFT_OUT, when=~(experience & when(shaft=True)))
def shaft_by_table__never() -> float:
    return 0


@rule(SITE_REPORT, when=experience & with_base)
def base_by_table(q_b_site: Stress, at_toe: Flag) -> Flag:
    return largest(~given(q_b_site), "layer", only=at_toe)


@rule(LEFT_OUT, when=~(experience & with_base))
def base_by_table__never() -> float:
    return 0


@rule(SITE_REPORT)
def by_table(shaft_by_table: Flag, base_by_table: Flag) -> Flag:
    return shaft_by_table | base_by_table


@rule(SITE_REPORT, when=experience & with_base)
def base_by_site(base_by_table: Flag, is_pressed_down: Flag, q_b_k: Stress) -> Flag:
    return ~base_by_table & is_pressed_down & (q_b_k > 0)


@rule(LEFT_OUT, when=~(experience & with_base))
def base_by_site__never() -> float:
    return 0


@rule(SITE_REPORT)
def base_counts(base_by_site: Flag, base_by_table: Flag, compression_counts: Flag) -> Flag:
    return base_by_site | (base_by_table & largest(compression_counts, "situation"))


@rule(SITE_REPORT)
def like_toe_layer(base_by_site: Flag, q_b_site: Stress, at_toe: Flag, settling: Flag) -> Flag:
    """A site report's q_b holds in a layer for which the report gives as much or more."""
    own = total(q_b_site, "layer", only=at_toe)
    return base_by_site & ~settling & given(q_b_site) & (q_b_site >= own)


@rule(SUM)
def compression_counts(is_pressed_down: Flag, R_c_d: Force) -> Flag:
    """A pile that is never compressed needs no data for it."""
    return is_pressed_down | (given(R_c_d) & (R_c_d > 0))


@rule(GEOMETRY)
def h_zone(z_zone_top: Length, z_zone_bottom: Length, z_top: Length, z_bottom: Length) -> Length:
    return overlap(z_zone_top, z_zone_bottom, z_top, z_bottom)


def mean_of_kind(strength: Expr, h_zone: Expr, is_of_kind: Expr) -> Expr:
    counts = is_of_kind & (h_zone > 0)
    return total(strength * h_zone, "layer", only=counts) / total(h_zone, "layer", only=counts)


@rule(TOE_ZONE, when=~has("sounding"))
def q_c_toe(q_c: Stress, h_zone: Length, soil: Choice, q_b_site: Stress) -> Stress:
    return mean_of_kind(q_c, h_zone, soil.is_in("granular") & ~given(q_b_site))


@rule(TOE_ZONE)
def c_u_toe(c_u: Stress, h_zone: Length, soil: Choice, q_b_site: Stress) -> Stress:
    return mean_of_kind(c_u, h_zone, soil.is_in("cohesive") & ~given(q_b_site))


@rule(SITE_REPORT, when=has("q_b_site") & when(settling=False))
def q_b_i(q_b_site: Stress) -> Stress:
    return q_b_site


@rule(LEFT_OUT, when=when(settling=True))
def q_b_i__settling() -> float:
    return 0


@rule(TOE_ZONE, when=experience)
def q_b_k(q_b_i: Stress, h_zone: Length, at_toe: Flag, base_by_table: Flag) -> Stress:
    return in_toe_zone(q_b_i, h_zone, at_toe, base_by_table)


@rule(SUM, when=with_base)
def R_b_k(base_by_table: Flag, eta_b: Ratio, q_b_k: Stress, A_b: Area) -> Force:
    return where(base_by_table, eta_b * q_b_k * A_b, q_b_k * A_b)


@rule(LEFT_OUT, when=when(base=False))
def R_b_k__left_out() -> float:
    return 0


@rule(SUM, when=~when(method="load_tests") & ~has("reduction"))
def R_c_k(R_b_k: Force, R_s_k: Force) -> Force:
    return R_b_k + R_s_k


@rule(SUM, when=~when(method="load_tests") & has("reduction"))
def R_c_k__reduced(reduction: Ratio, R_b_k: Force, R_s_k: Force) -> Force:
    return reduction * (R_b_k + R_s_k)


_WEAK_SHAFT = Text(
    "The layer '{layer}' is weaker than the table's range, so it carries nothing on the shaft.",
    "Die Schicht '{layer}' liegt unter dem Bereich der Tabelle und trägt am Mantel nicht.",
)
_WEAK_BASE = Text(
    "The soil at the toe is weaker than the table's range, so the base carries nothing.",
    "Der Boden am Pfahlfuß liegt unter dem Bereich der Tabelle; der Fuß trägt nicht.",
)


@rule.warning(SUM, _WEAK_SHAFT, by=("pile", "layer"), when=shaft_from_table & when(shaft=True))
def shaft_below_table(q_s_k: Stress, A_s: Area) -> Flag:
    return (A_s > 0) & (q_s_k <= 0)


@rule.warning(SUM, _WEAK_BASE, by=("pile",), when=experience & with_base)
def base_below_table(base_by_table: Flag, q_b_k: Stress) -> Flag:
    return base_by_table & (q_b_k <= 0)


@rule(
    method("Micropiles carry on the shaft alone", "Mikropfähle tragen nur am Mantel"),
    when=when(base=True) & is_micropile,
)
def R_b_k__micropile() -> float:
    return 0
