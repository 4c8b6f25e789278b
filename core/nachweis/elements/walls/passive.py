"""The plane earth resistance in front of the wall, on curved slip surfaces."""

import numpy as np

from nachweis.elements.walls.active import depth_of
from nachweis.elements.walls.curves import curve, joined, profile
from nachweis.elements.walls.geometry import continuous
from nachweis.elements.walls.loading import INTEGRATION, NO_EARTHQUAKE
from nachweis.plugin import GEOMETRY, Array, Curve, RuleSet, Text, has, method, when
from nachweis.plugin.earth_pressure import EARTH_PRESSURE, PREGL, Profile, within_phi
from nachweis.plugin.functions import maximum, tan, total, where
from nachweis.plugin.ground import EFFECTIVE_STRESS, mean_stress, weight_between
from nachweis.plugin.kinds import (
    Angle,
    Choice,
    Expr,
    Flag,
    Length,
    LineLoad,
    Ratio,
    Stress,
    UnitWeight,
)

rule = RuleSet("wall", __file__)
rule.declare("passive.toml")

HALF_PHI = method("Half the friction angle", "Halber Reibungswinkel")


@rule(HALF_PHI, when=continuous, default=True)
def delta_p_ratio() -> float:
    return -0.5


@rule(EARTH_PRESSURE, when=has("delta_p_given"))
def delta_p__given(delta_p_given: Angle, phi: Angle) -> Angle:
    return within_phi(delta_p_given, phi)


@rule(EARTH_PRESSURE, when=~has("delta_p_given") & (has("delta_p_ratio") | continuous))
def delta_p(delta_p_ratio: Ratio, phi: Angle) -> Angle:
    return delta_p_ratio * phi


@rule(EARTH_PRESSURE, when=continuous)
def delta_plane(delta_p: Angle) -> Angle:
    return delta_p


@rule(GEOMETRY)
def p_pit(is_final: Flag, p_pit_final: Stress) -> Stress:
    return where(is_final, p_pit_final, 0)


@rule(GEOMETRY)
def z_pit_top(z_top: Length, H: Length) -> Length:
    return maximum(z_top, H)


@rule(EFFECTIVE_STRESS)
def sigma_p_layer(
    z_pit_top: Length, z_bottom: Length, z_wp: Length, gamma: UnitWeight, gamma_buoyant: UnitWeight
) -> Stress:
    weight = weight_between(z_pit_top, z_bottom, z_wp, gamma, gamma_buoyant)
    return where(z_bottom > z_pit_top, weight, 0)


@rule.procedure(
    EFFECTIVE_STRESS,
    Text("Sum over the layers above", "Summe über die Schichten darüber"),
    couples=("layer",),
    optional=("sigma_p_layer",),
)
def sigma_p_top(sigma_p_layer: Array) -> Array:
    return np.cumsum(np.insert(sigma_p_layer[:, :-1], 0, 0.0, axis=1), axis=1)


@rule(EFFECTIVE_STRESS)
def sigma_p_m(
    sigma_p_top: Stress,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
    z_pit_top: Length,
    z_wp: Length,
    l_pit: Length,
) -> Stress:
    bottom = z_pit_top + l_pit
    return mean_stress(sigma_p_top, gamma, gamma_buoyant, z_pit_top, z_wp, z_pit_top, bottom)


@rule(GEOMETRY)
def z_ep(point: Choice, z_pit_top: Length, l_front: Length, z_wp: Length) -> Length:
    return depth_of(point, z_pit_top, z_pit_top + l_front, z_wp)


@rule(EFFECTIVE_STRESS)
def sigma_p(
    sigma_p_top: Stress,
    z_ep: Length,
    z_pit_top: Length,
    z_wp: Length,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
) -> Stress:
    own = weight_between(z_pit_top, z_ep, z_wp, gamma, gamma_buoyant)
    return where(z_ep > z_pit_top, sigma_p_top + own, sigma_p_top)


def _passive(sigma: Expr, K_pgh: Expr, c: Expr, K_pch: Expr, p: Expr, K_pph: Expr) -> Expr:
    of_soil = where(c > 0, sigma * K_pgh + c * K_pch, sigma * K_pgh)
    return where(p > 0, of_soil + p * K_pph, of_soil)


@rule(PREGL)
def e_ph_i(
    sigma_p: Stress, K_pgh: Ratio, c: Stress, K_pch: Ratio, p_pit: Stress, K_pph: Ratio
) -> Stress:
    return _passive(sigma_p, K_pgh, c, K_pch, p_pit, K_pph)


@rule(PREGL)
def E_ph_i(
    sigma_p_m: Stress,
    K_pgh: Ratio,
    c: Stress,
    K_pch: Ratio,
    p_pit: Stress,
    K_pph: Ratio,
    l_pit: Length,
) -> LineLoad:
    return _passive(sigma_p_m, K_pgh, c, K_pch, p_pit, K_pph) * l_pit


@rule(PREGL)
def E_ph_plane_k(E_ph_i: LineLoad, l_pit: Length) -> LineLoad:
    return total(E_ph_i, "layer", only=l_pit > 0)


@rule.procedure(
    EARTH_PRESSURE,
    Text("The ordinates joined by straight lines", "Ordinaten geradlinig verbunden"),
    within="l_front",
)
def e_ph(e_ph_i: Array, z_ep: Array, l_front: Array) -> Curve | None:
    stages = zip(z_ep, e_ph_i, l_front, strict=True)
    return curve(Profile.stacked([joined(*each) for each in stages]))


@rule.procedure(EARTH_PRESSURE, INTEGRATION)
def t_Ep(e_ph: Curve, H: Array, z_0: Array) -> Array:
    return np.asarray(profile(e_ph).between(H, z_0).centroid() - H)


@rule(EARTH_PRESSURE)
def tan_delta_p(delta_p: Angle, E_ph_i: LineLoad, l_pit: Length, E_ph_plane_k: LineLoad) -> Ratio:
    return total(tan(-delta_p) * E_ph_i, "layer", only=l_pit > 0) / E_ph_plane_k


@rule(NO_EARTHQUAKE, when=~when(element="earthquake"), default=True)
def eta_seismic() -> float:
    return 1


_DOWNWARD_FRICTION = Text(
    "delta_p is positive, which lowers the earth resistance. It is normally negative.",
    "delta_p ist positiv und verringert den Erdwiderstand. Üblich ist ein negativer Wert.",
)


@rule.warning(EARTH_PRESSURE, _DOWNWARD_FRICTION, by=("stage",))
def positive_delta_p(tan_delta_p: Ratio) -> Flag:
    return tan_delta_p < 0
