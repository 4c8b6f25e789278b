"""What slip lines are searched in: how far they reach, and the soil's weight and strength."""

from __future__ import annotations

import numpy as np

from nachweis.geotechnics.ground.rules import overlap
from nachweis.geotechnics.stability import BISHOP
from nachweis.language.condition import when
from nachweis.language.functions import given, largest, maximum, minimum, smallest, where
from nachweis.language.kinds import Angle, Choice, Flag, Length, Ratio, Stress, UnitWeight
from nachweis.language.quantity import Curve
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import GEOMETRY
from nachweis.language.text import Text

rule = RuleSet("earthwork", __file__)
rule.declare("quantities.toml")
rule.declare("slices.toml")
rule.words("words.toml")
rule.outline("chapter.toml")


@rule(GEOMETRY, when=~when(element="earthquake"))
def k_h() -> float:
    return 0


@rule(GEOMETRY, when=when(element="earthquake"))
def k_vertical(k_v: Ratio) -> Ratio:
    return k_v


@rule(GEOMETRY, when=~when(element="earthquake"))
def k_vertical__none() -> float:
    return 0


@rule.procedure(
    GEOMETRY,
    Text("The extremes of the terrain", "Grenzwerte des Geländes"),
    gives=("z_crest", "z_foot", "l_sloping"),
)
def extent(section: Curve) -> tuple[float, float, float]:
    sloping = np.flatnonzero(np.diff(section.y))
    length = section.x[sloping[-1] + 1] - section.x[sloping[0]] if len(sloping) else 0.0
    return section.y.min(), section.y.max(), length


@rule(GEOMETRY)
def z_firm(soil: Choice, phi: Angle, z_top: Length, z_bottom: Length, z_lowest: Length) -> Length:
    """Rock without a friction angle is taken as firm, if it lies below the whole structure."""
    is_firm = soil.is_in("rock") & ~given(phi) & (z_top >= z_lowest)
    return smallest(where(is_firm, z_top, largest(z_bottom, "layer")), "layer")


@rule(GEOMETRY)
def z_lowest(z_foot: Length, z_passed: Length) -> Length:
    return where(given(z_passed), maximum(z_foot, z_passed), z_foot)


@rule(BISHOP, default=True)
def z_reach(z_firm: Length, z_lowest: Length, z_crest: Length, l_sloping: Length) -> Length:
    return minimum(z_firm, z_lowest + maximum(3 * (z_lowest - z_crest), l_sloping))


@rule(GEOMETRY)
def l_reach(z_top: Length, z_bottom: Length, z_crest: Length, z_reach: Length) -> Length:
    return overlap(z_top, z_bottom, z_crest, z_reach)


@rule(GEOMETRY)
def gamma_dry(gamma: UnitWeight, z_top: Length, z_crest: Length, z_w: Length) -> UnitWeight:
    return where(where(z_top > 0, maximum(z_top, z_crest), z_crest) < z_w, gamma, 0)


@rule(GEOMETRY)
def gamma_wet(
    gamma_buoyant: UnitWeight, z_bottom: Length, z_reach: Length, z_w: Length
) -> UnitWeight:
    return where(minimum(z_bottom, z_reach) > z_w, gamma_buoyant, 0)


@rule(BISHOP)
def phi_slip(is_undrained: Flag, phi_d: Angle) -> Angle:
    return where(is_undrained, 0, phi_d)


@rule(BISHOP)
def c_slip(is_undrained: Flag, c_u: Stress, gamma_cohesion: Ratio, c_d: Stress) -> Stress:
    return where(is_undrained, c_u / gamma_cohesion, c_d)
