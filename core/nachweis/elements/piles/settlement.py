"""The resistance-settlement curve through the points that a code gives."""

import numpy as np

from nachweis.elements.piles.numerics.polyline import inverse, summed
from nachweis.elements.piles.resistance import LEFT_OUT, TOE_ZONE, in_toe_zone, with_base
from nachweis.plugin import Array, Curve, RuleSet, Text, has, method, when
from nachweis.plugin.functions import given, interpolate, where
from nachweis.plugin.kinds import Area, Flag, Force, Length, Ratio, Stress

rule = RuleSet("piles", __file__)
rule.declare("settlement.toml")

CURVE = method("Resistance-settlement curve", "Widerstands-Setzungs-Linie")
# A site report gives the end point alone. The chord lies below any curve that flattens.
CHORD = method("Straight line up to failure", "Gerade bis zum Bruchzustand")

on_chord = has("q_b_site") | when(settling=True)


@rule(CHORD, when=on_chord)
def q_b_1_i(q_b_i: Stress, s_b_1: Length, s_g: Length) -> Stress:
    return q_b_i * s_b_1 / s_g


@rule(CHORD, when=on_chord)
def q_b_2_i(q_b_i: Stress, s_b_2: Length, s_g: Length) -> Stress:
    return q_b_i * s_b_2 / s_g


@rule(TOE_ZONE, when=with_base)
def R_b_1(
    eta_b_1: Ratio, q_b_1_i: Stress, A_b: Area, h_zone: Length, at_toe: Flag, base_by_table: Flag
) -> Force:
    return (
        where(base_by_table, eta_b_1, 1) * in_toe_zone(q_b_1_i, h_zone, at_toe, base_by_table) * A_b
    )


@rule(TOE_ZONE, when=with_base)
def R_b_2(
    eta_b: Ratio, q_b_2_i: Stress, A_b: Area, h_zone: Length, at_toe: Flag, base_by_table: Flag
) -> Force:
    return (
        where(base_by_table, eta_b, 1) * in_toe_zone(q_b_2_i, h_zone, at_toe, base_by_table) * A_b
    )


@rule(CURVE)
def R_s_sls(s_allowed: Length, s_s_1: Length, R_s_1: Force, s_g: Length, R_s_k: Force) -> Force:
    return interpolate(s_allowed, (0, 0), (s_s_1, R_s_1), (s_g, R_s_k))


@rule(CURVE, when=with_base)
def R_b_sls(
    s_allowed: Length,
    s_b_1: Length,
    R_b_1: Force,
    s_b_2: Length,
    R_b_2: Force,
    s_g: Length,
    R_b_k: Force,
) -> Force:
    first, last = ((0, 0), (s_b_1, R_b_1)), (s_g, R_b_k)
    return where(
        given(s_b_2),
        interpolate(s_allowed, *first, (s_b_2, R_b_2), last),
        interpolate(s_allowed, *first, last),
    )


@rule(LEFT_OUT, when=~with_base)
def R_b_sls__left_out() -> float:
    return 0


@rule(CURVE)
def R_sls(reduction: Ratio, R_b_sls: Force, R_s_sls: Force) -> Force:
    return where(reduction < 1, reduction * (R_b_sls + R_s_sls), R_b_sls + R_s_sls)


_SUPERPOSED = Text(
    "Shaft and base added at equal settlement", "Mantel und Fuß bei gleicher Setzung überlagert"
)


@rule.procedure(CURVE, _SUPERPOSED, optional=("s_b_1", "R_b_1", "s_b_2", "R_b_2"))
def R_of_s(
    s_s_1: Array, R_s_1: Array, R_s_k: Array, s_b_1: Array, R_b_1: Array, s_b_2: Array, R_b_2: Array,
    s_g: Array, R_b_k: Array, reduction: Array,
) -> Curve:  # fmt: skip
    zero = np.zeros_like(s_g)
    has_first, has_second = R_b_k != 0, (R_b_k != 0) & ~np.isnan(s_b_2)
    s, R = summed(
        ([zero, s_s_1, np.maximum(s_g, s_s_1)], [zero, R_s_1, R_s_k]),
        (
            [zero, np.where(has_first, s_b_1, s_g), np.where(has_second, s_b_2, s_g), s_g],
            [zero, np.where(has_first, R_b_1, 0), np.where(has_second, R_b_2, R_b_k), R_b_k],
        ),
    )
    return Curve(s, reduction * R)


@rule.procedure(CURVE, Text("Read off the curve", "Aus der Linie abgelesen"))
def s_k(F_sls: Array, R_of_s: Curve) -> Array:
    return inverse(R_of_s.x, R_of_s.y, np.maximum(F_sls, 0))
