"""An earthquake as a static tilt of gravity (Mononobe/Okabe)."""

import numpy as np

from nachweis.elements.walls.curves import curve, joined
from nachweis.plugin import STATICS, Array, Curve, RuleSet, Text, when
from nachweis.plugin.earth_pressure import MONONOBE_OKABE, Profile, mononobe_okabe
from nachweis.plugin.functions import (
    atan,
    cos,
    maximum,
    sin,
    smallest,
    sqrt,
    tan,
    total,
    unknown,
    where,
)
from nachweis.plugin.kinds import Angle, Choice, Length, LineLoad, Ratio, Stress, UnitWeight

rule = RuleSet("earthquake", __file__)
rule.declare("earthquake.toml")


@rule(MONONOBE_OKABE, when=when(vertical=False))
def k_v() -> float:
    return 0


@rule(MONONOBE_OKABE)
def psi_down(k_h: Ratio, k_v: Ratio) -> Angle:
    return atan(k_h / (1 + k_v))


@rule(MONONOBE_OKABE)
def psi_up(k_h: Ratio, k_v: Ratio) -> Angle:
    return atan(k_h / (1 - k_v))


@rule(MONONOBE_OKABE)
def dK_eh(
    phi: Angle,
    delta_a: Angle,
    beta: Angle,
    psi_down: Angle,
    psi_up: Angle,
    k_v: Ratio,
    K_agh: Ratio,
) -> Ratio:
    down, up = (mononobe_okabe(phi, delta_a, beta, psi) for psi in (psi_down, psi_up))
    added = where(k_v > 0, maximum((1 + k_v) * down, (1 - k_v) * up), down) - K_agh
    no_solution = unknown(
        "Mononobe/Okabe has no solution where phi is less than the tilt of gravity, as in an undrained layer. Give the drained strength, or override dK_eh.",
        "Mononobe/Okabe hat keine Lösung, wo phi kleiner als die Neigung der Massenkraft ist, etwa in einer undränierten Schicht. Dränierte Scherparameter angeben oder dK_eh überschreiben.",
    )
    return where(phi > psi_up, added, no_solution)


@rule(STATICS)
def p_shaken(p_case: Stress, load_type: Choice, p_G: Stress) -> Stress:
    """A load's inertia goes with its own load case, so that it combines as the load does."""
    own = where(load_type.is_in("uniform"), p_case, 0)
    return where(load_type.is_in("earthquake"), p_G, own)


@rule(STATICS)
def V_shaken(
    V_load: LineLoad, load_type: Choice, z_p_top: Length, L: Length, g_wall: Stress, H: Length
) -> LineLoad:
    local = where(load_type.is_in("strip", "line") & (z_p_top < L), V_load, 0)
    return where(load_type.is_in("earthquake"), g_wall * H, local)


@rule(MONONOBE_OKABE)
def e_eh_i(
    load_type: Choice,
    dK_eh: Ratio,
    sigma_v: Stress,
    gamma_w: UnitWeight,
    z_e: Length,
    z_w: Length,
    p_shaken: Stress,
) -> Stress:
    """The pore water moves with the soil, so it is the total stress that is shaken."""
    of_soil = sigma_v + gamma_w * maximum(0, z_e - z_w)
    return dK_eh * where(load_type.is_in("earthquake"), of_soil + p_shaken, p_shaken)


@rule(STATICS)
def e_inertia(k_h: Ratio, V_shaken: LineLoad, H: Length) -> Stress:
    return k_h * V_shaken / H


@rule.procedure(
    MONONOBE_OKABE,
    Text(
        "The ordinates joined by straight lines; above the base, spread evenly and with the inertia added",
        "Ordinaten geradlinig verbunden; über der Sohle gleichmäßig verteilt und um die Trägheitskraft erhöht",
    ),
    within="l_wall",
)
def e_eh(e_eh_i: Array, e_inertia: Array, z_e: Array, l_wall: Array, H: Array) -> Curve | None:
    added = Profile.stacked([joined(z_e, each, l_wall) for each in e_eh_i])[:, None]
    even = added.between(0, H).resultant() / H + e_inertia
    above = Profile(added.z, np.ones_like(added.ends)).between(0, H).scaled(even)
    return curve(above + added.between(H, np.inf))


@rule(MONONOBE_OKABE)
def psi_pit(
    psi_up: Angle,
    z_wp: Length,
    z_0: Length,
    gamma_buoyant: UnitWeight,
    gamma_w: UnitWeight,
    l_pit: Length,
) -> Angle:
    """Under water the whole mass is shaken, but only the buoyant weight holds."""
    mass = 1 + gamma_w / smallest(gamma_buoyant, "layer", only=l_pit > 0)
    return where(z_wp < z_0, atan(mass * tan(psi_up)), psi_up)


@rule(MONONOBE_OKABE)
def eta_seismic(
    situation: Choice, phi: Angle, psi_pit: Angle, k_v: Ratio, K_p_0: Ratio, l_pit: Length
) -> Ratio:
    root = sqrt(sin(phi) * maximum(0, sin(phi - psi_pit)) / cos(psi_pit))
    shaken = (1 - k_v) * (cos(phi - psi_pit) / (cos(psi_pit) * (1 - root))) ** 2
    return where(situation.is_in("seismic"), smallest(shaken / K_p_0, "layer", l_pit > 0), 1)


@rule(MONONOBE_OKABE, when=when(element="supports"))
def I_F(
    load_type: Choice,
    k_h: Ratio,
    G_F: LineLoad,
    P_F: LineLoad,
    p_wedge: Stress,
    gamma_w: UnitWeight,
    x_M: Length,
    z_M: Length,
    z_F: Length,
    z_w: Length,
    p_shaken: Stress,
    V_shaken: LineLoad,
    dK_eh: Ratio,
    h_1: Length,
    sigma_1: Stress,
) -> LineLoad:
    """The inertia of the body and what lies on it, and the added pressure behind it."""
    pore_water = gamma_w * maximum(0, maximum(z_M, z_F) - z_w)
    of_body = G_F + (pore_water + p_shaken) * x_M + V_shaken
    is_body = load_type.is_in("earthquake")
    mass = where(is_body, of_body, maximum(P_F, V_shaken))
    stress = where(is_body, sigma_1 + gamma_w * maximum(0, z_M - z_w) + p_shaken, p_wedge)
    return k_h * mass + total(dK_eh * stress * h_1, "layer", only=h_1 > 0)


@rule(MONONOBE_OKABE, when=when(element="supports"))
def R_F_net__shaken(
    R_F_i: LineLoad, I_F: LineLoad, situation: Choice, load_type: Choice
) -> LineLoad:
    is_shaken = load_type.is_in("earthquake", "uniform", "strip", "line")
    return where(situation.is_in("seismic") & is_shaken, R_F_i - I_F, R_F_i)


@rule(STATICS)
def H_top__shaken(H_head: LineLoad, V_head: LineLoad, k_h: Ratio, situation: Choice) -> LineLoad:
    """What rests on the head is shaken with it."""
    return where(situation.is_in("seismic") & (V_head > 0), H_head + k_h * V_head, H_head)
