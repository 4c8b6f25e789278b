"""The resistance-settlement curve through the points that a code gives."""

import numpy as np

from nachweis.elements.piles.numerics.polyline import at, inverse, summed
from nachweis.elements.piles.resistance import (
    LEFT_OUT,
    SITE_REPORT,
    TOE_ZONE,
    in_toe_zone,
    with_base,
)
from nachweis.plugin import Array, Curve, RuleSet, Text, has, method, when
from nachweis.plugin.functions import given, interpolate, where
from nachweis.plugin.kinds import Area, Expr, Flag, Force, Length, Ratio, Stress

rule = RuleSet("piles", __file__)
rule.declare("settlement.toml")

CURVE = method("Resistance-settlement curve", "Widerstands-Setzungs-Linie")
# A site report gives the end point alone. The chord lies below any curve that flattens.
CHORD = method("Straight line up to failure", "Gerade bis zum Bruchzustand")

reported = (has("q_b_02") | has("q_b_03")) & when(settling=False)
on_chord = (has("q_b_site") | when(settling=True)) & ~reported
measured = has("R_measured")


def _on_reported_curve(share: Expr, q_b_02: Expr, q_b_03: Expr, q_b: Expr) -> Expr:
    """At a settlement as a share of the diameter."""
    start, first, second, end = (0, 0), (0.02, q_b_02), (0.03, q_b_03), (0.1, q_b)
    with_first = where(
        given(q_b_03),
        interpolate(share, start, first, second, end),
        interpolate(share, start, first, end),
    )
    return where(given(q_b_02), with_first, interpolate(share, start, second, end))


@rule(SITE_REPORT, when=reported)
def q_b_1_i__reported(
    s_b_1: Length, D_b: Length, q_b_02: Stress, q_b_03: Stress, q_b_i: Stress
) -> Stress:
    return _on_reported_curve(s_b_1 / D_b, q_b_02, q_b_03, q_b_i)


@rule(SITE_REPORT, when=reported)
def q_b_2_i__reported(
    s_b_2: Length, D_b: Length, q_b_02: Stress, q_b_03: Stress, q_b_i: Stress
) -> Stress:
    return _on_reported_curve(s_b_2 / D_b, q_b_02, q_b_03, q_b_i)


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


@rule(CURVE, when=~measured)
def R_sls(reduction: Ratio, R_b_sls: Force, R_s_sls: Force) -> Force:
    return where(reduction < 1, reduction * (R_b_sls + R_s_sls), R_b_sls + R_s_sls)


_SUPERPOSED = Text(
    "Shaft and base added at equal settlement", "Mantel und Fuß bei gleicher Setzung überlagert"
)


@rule.procedure(CURVE, _SUPERPOSED, when=~measured, optional=("s_b_1", "R_b_1", "s_b_2", "R_b_2"))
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


_SCALED = Text(
    "The measured curve less the friction that later drags, scaled down as the test results are",
    "Gemessene Linie ohne später negative Mantelreibung, abgemindert wie die Versuchsergebnisse",
)
_READ_OFF = Text("Read off the curve", "Aus der Linie abgelesen")


@rule.procedure(CURVE, _SCALED, when=measured)
def R_of_s__measured(R_measured: Curve, R_lost: Array, R_m_mean: Array, R_c_k: Array) -> Curve:
    lasting = np.maximum(R_measured.y - R_lost, 0)
    R = (R_c_k / np.maximum(R_m_mean, lasting[-1]))[:, None] * lasting
    return Curve(np.broadcast_to(R_measured.x, R.shape), R)


@rule.procedure(CURVE, _READ_OFF, when=measured)
def R_sls__measured(s_allowed: Array, R_of_s: Curve) -> Array:
    return at(R_of_s.x, R_of_s.y, s_allowed.reshape(1, 1))[:, 0]


@rule.procedure(CURVE, _READ_OFF)
def s_k(F_sls: Array, R_of_s: Curve) -> Array:
    return inverse(R_of_s.x, R_of_s.y, np.maximum(F_sls, 0))


@rule.procedure(
    CURVE,
    Text(
        "Secant at half of the curve's last resistance, about the most that a pile carries in service",
        "Sekante beim halben Endwiderstand der Linie, etwa der größten Gebrauchslast",
    ),
)
def k_curve(R_of_s: Curve) -> Array:
    half = R_of_s.y[..., -1] / 2
    secant: Array = half / inverse(R_of_s.x, R_of_s.y, half)
    return secant
