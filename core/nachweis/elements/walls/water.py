"""Water on both sides of the wall: its net pressure, and what it does to the pit base."""

import numpy as np

from nachweis.elements.walls.curves import curve
from nachweis.elements.walls.geometry import continuous, spaced
from nachweis.elements.walls.sources import HYDROSTATICS, KASTNER
from nachweis.plugin import Array, Curve, RuleSet, Text, when
from nachweis.plugin.earth_pressure import Profile, cell_ends, grid
from nachweis.plugin.functions import fraction, given, maximum, minimum, total, unknown, where
from nachweis.plugin.ground import EFFECTIVE_STRESS, overlap, weight_between
from nachweis.plugin.kinds import Choice, Flag, Length, Stress, UnitWeight

rule = RuleSet("water", __file__)
rule.declare("water.toml")


@rule.procedure(
    HYDROSTATICS,
    Text(
        "The hydrostatic pressure behind the wall less that in front of it",
        "Hydrostatischer Druck hinter der Wand abzüglich des Drucks davor",
    ),
)
def w_h(gamma_w: Array, z_w: Array, z_wp: Array, L: Array) -> Curve | None:
    z = grid(0, L, np.minimum(z_w, L), np.minimum(z_wp, L))
    heads = np.maximum(cell_ends(z) - z_w, 0) - np.maximum(cell_ends(z) - z_wp[:, None, None], 0)
    return curve(Profile(z, gamma_w * heads))


@rule(HYDROSTATICS)
def h_w(z_wp: Length, z_w: Length) -> Length:
    return where(z_wp > z_w, z_wp - z_w, 0)


@rule(HYDROSTATICS, when=spaced)
def seeps__spaced(h_w: Length, z_w: Length, L: Length) -> Flag:
    return (h_w > 0) & (z_w < L)


@rule(HYDROSTATICS, when=continuous)
def seeps(h_w: Length, z_wp: Length, L: Length) -> Flag:
    return (h_w > 0) & (z_wp < L)


@rule(KASTNER)
def is_layered(
    soil: Choice, z_top: Length, z_bottom: Length, H: Length, L: Length, z_w: Length
) -> Flag:
    """Then all of the head may be lost in front of the wall."""
    in_front, wet = (overlap(z_top, z_bottom, top, L) for top in (H, z_w))
    is_tight = soil.is_in("cohesive", "rock")
    has_others = total(wet, "layer", only=is_tight & (in_front > 0)) < total(wet, "layer")
    return (total(in_front, "layer", only=is_tight) > 0) & has_others


@rule(KASTNER, when=when(element="supports"))
def is_narrow(l_strut: Length, t: Length) -> Flag:
    """There too: the flow from both walls has to rise through the pit's width."""
    return total(given(l_strut) & (l_strut < 4 * t), "support") > 0


@rule(KASTNER, when=~when(element="supports"))
def is_narrow__unknown() -> float:
    return 0


@rule(KASTNER, when=continuous)
def h_r(
    is_layered: Flag, is_narrow: Flag, h_w: Length, L: Length, z_w: Length, z_wp: Length, H: Length
) -> Length:
    paths = (L - z_w) / (L - maximum(H, z_wp))
    return where(is_layered | is_narrow, h_w, h_w / (1 + maximum(1, paths) ** fraction(1, 3)))


@rule(KASTNER, when=spaced)
def h_r__spaced() -> Length:
    return unknown(
        "Spaced piles do not hold water back. Lower the groundwater, and give that as water_level.",
        "Einzelne Träger halten kein Wasser zurück. Grundwasser absenken und als water_level angeben.",
    )


@rule(HYDROSTATICS)
def S_k(gamma_w: UnitWeight, h_r: Length) -> Stress:
    return gamma_w * h_r


@rule(EFFECTIVE_STRESS)
def G_column_k(
    z_pit_top: Length,
    z_bottom: Length,
    L: Length,
    z_wp: Length,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
    p_pit: Stress,
) -> Stress:
    bottom = minimum(z_bottom, L)
    weight = weight_between(z_pit_top, bottom, z_wp, gamma, gamma_buoyant)
    return total(weight, "layer", only=bottom > z_pit_top) + p_pit


@rule(HYDROSTATICS)
def seals(soil: Choice, z_bottom: Length, H: Length, h_w: Length, z_w: Length) -> Flag:
    return soil.is_in("cohesive", "rock") & (z_bottom > maximum(H, z_w)) & (h_w > 0)


@rule(HYDROSTATICS)
def U_k(gamma_w: UnitWeight, z_bottom: Length, z_w: Length) -> Stress:
    return gamma_w * (z_bottom - z_w)


@rule(HYDROSTATICS)
def G_seal_k(
    sigma_p_top: Stress,
    sigma_p_layer: Stress,
    gamma_w: UnitWeight,
    z_bottom: Length,
    z_wp: Length,
    p_pit: Stress,
) -> Stress:
    return sigma_p_top + sigma_p_layer + gamma_w * maximum(0, z_bottom - z_wp) + p_pit
