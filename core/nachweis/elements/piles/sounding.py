"""The cone resistance at a pile's toe from the readings themselves, not from the layer's mean."""

import numpy as np

from nachweis.elements.piles.resistance import TOE_ZONE, experience, mean_of_kind, with_base
from nachweis.plugin import Array, Curve, RuleSet, Text, has, when
from nachweis.plugin.functions import given, unknown
from nachweis.plugin.kinds import Choice, Flag, Length, LineLoad, Stress
from nachweis.plugin.soundings import (
    MEAN,
    TRAPEZOIDS,
    Covered,
    between,
    from_sounding,
    is_worth_a_warning,
    mean_of_readings,
)

rule = RuleSet("piles", __file__)
rule.declare("sounding.toml")


@rule.procedure(
    MEAN,
    TRAPEZOIDS,
    gives=("q_c_area_zone", "h_read_zone", "h_gap_zone", "z_gap_top_zone", "z_gap_bottom_zone"),
    when=has("sounding"),
)
def readings_in_toe_zone(
    sounding: Curve, z_zone_top: Array, z_zone_bottom: Array, z_top: Array, z_bottom: Array
) -> Covered:
    top = np.maximum(z_zone_top[:, None], z_top)
    return between(sounding.x, sounding.y, top, np.minimum(z_zone_bottom[:, None], z_bottom))


@rule(TOE_ZONE, when=has("q_c"))
def q_c_zone__given(q_c: Stress) -> Stress:
    return q_c


@rule(MEAN, when=from_sounding)
def q_c_zone(
    q_c_area_zone: LineLoad,
    h_read_zone: Length,
    h_gap_zone: Length,
    z_gap_top_zone: Length,
    z_gap_bottom_zone: Length,
    max_gap: Length,
) -> Stress:
    too_long = unknown(
        "The sounding has no readings from {z_gap_top_zone} to {z_gap_bottom_zone}, in the toe zone.",
        "Die Drucksondierung hat von {z_gap_top_zone} bis {z_gap_bottom_zone} im Mittelungsbereich am Pfahlfuß keine Messwerte.",
    )
    mean, gap = q_c_area_zone / h_read_zone, (z_gap_top_zone, z_gap_bottom_zone)
    return mean_of_readings(mean, h_read_zone, h_gap_zone, gap, max_gap, too_long)


@rule(TOE_ZONE, when=has("sounding"))
def q_c_toe__sounding(q_c_zone: Stress, h_zone: Length, soil: Choice, q_b_site: Stress) -> Stress:
    return mean_of_kind(q_c_zone, h_zone, soil.is_in("granular") & ~given(q_b_site))


_LEFT_OUT = Text(
    "The mean q_c at the toe leaves out a gap in the sounding from {z_gap_top_zone} to {z_gap_bottom_zone}.",
    "Der Mittelwert q_c am Pfahlfuß spart eine Lücke der Sondierung von {z_gap_top_zone} bis {z_gap_bottom_zone} aus.",
)
_counts = from_sounding & when(soil="granular") & ~has("q_b_site") & experience & with_base


@rule.warning(MEAN, _LEFT_OUT, by=("pile", "layer"), when=_counts)
def gap_in_toe_zone(q_c_zone: Stress, z_gap_top_zone: Length, z_gap_bottom_zone: Length) -> Flag:
    return given(q_c_zone) & is_worth_a_warning(z_gap_bottom_zone - z_gap_top_zone)
