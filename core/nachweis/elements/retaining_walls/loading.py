"""Every load case as its resultant at the centre of the base.

The free body is the wall with the soil and the water between its toe and the heel's end.
"""

from __future__ import annotations

import numpy as np

from nachweis.elements.retaining_walls.backfill import Backfill
from nachweis.plugin import STATICS, Array, RuleSet, Text, method, when
from nachweis.plugin.functions import fraction, maximum, total, where
from nachweis.plugin.kinds import (
    Choice,
    Expr,
    Flag,
    Length,
    LineLoad,
    LineMoment,
    Ratio,
    UnitWeight,
)

rule = RuleSet("retaining_wall", __file__)
rule.declare("loading.toml")

WATER = method("Hydrostatic pressure", "Hydrostatischer Wasserdruck")
INERTIA = method("Equivalent static forces", "Ersatzkraftverfahren")
_COLUMNS = 64

own_weight, at_head = when(load_source="own_weight"), when(load_source="head")
water, shaking = (
    when(load_source="water_pressure"),
    when(load_source=("earthquake", "earthquake_up")),
)
of_ground = ~(own_weight | at_head | water | shaking)


@rule.procedure(
    STATICS,
    Text(
        "The effective weight of the soil, the water and the surcharges over toe and heel, summed in upright columns",
        "Wirksames Gewicht des Bodens, Wasser und Auflasten über beiden Spornen, in lotrechten Streifen summiert",
    ),
    gives=("V_above", "M_above", "V_on_heel", "M_on_heel", "M_mass_above"),
    couples=("layer",),
    within="h_retained",
)
def resting_on_wall(
    ground: Backfill, B: Array, b_toe: Array, b_front: Array, t_head: Array, b_back: Array,
    z_head: Array, z_front: Array, z_base: Array, z_w_low: Array,
) -> tuple[Array, ...]:  # fmt: skip
    corners = np.cumsum([0, b_toe, b_front, t_head, b_back, ground.b_behind - b_back]) - B
    edges = np.linspace(corners[:-1], corners[1:], _COLUMNS + 1).T
    x, width = (edges[:, 1:] + edges[:, :-1]).ravel() / 2, np.diff(edges).ravel()
    concrete = np.interp(
        x, corners, [ground.z_slab, ground.z_slab, z_head, z_head, ground.z_slab, ground.z_slab]
    )
    is_behind, weigh = x > corners[3], ground.overburden()
    terrain = np.interp(x + ground.b_behind, ground.terrain.x, ground.terrain.y)
    surface = np.minimum(np.where(is_behind, terrain, z_front), concrete)
    level = np.minimum(np.where(is_behind, ground.z_w, z_w_low), concrete)

    found, root = np.zeros((5, len(ground.load_source))), corners[4]

    def add(at: Array | int, weight: Array, where: Array, depth: Array) -> None:
        levers = 1, -where - B / 2, where > root, np.maximum(where - root, 0), z_base - depth
        for row, lever in zip(found, levers, strict=True):
            row[at] = np.sum(weight * lever)

    add(
        ground.load_source == "backfill",
        (weigh(concrete) - weigh(surface)) * width,
        x,
        (concrete + surface) / 2,
    )
    add(
        ground.load_source == "water_pressure",
        ground.gamma_w * (concrete - level) * width,
        x,
        (concrete + level) / 2,
    )
    for at, (p, line, near, far) in ground.surcharges().items():
        cuts = np.clip([near, root, 0], min(near, 0), min(far, 0))
        places = np.append((cuts[:-1] + cuts[1:]) / 2, near)
        depths = np.interp(places + ground.b_behind, ground.terrain.x, ground.terrain.y)
        add(at, np.append(p * np.diff(cuts), line * (near < 0)), places, depths)
    return tuple(found)


@rule(WATER)
def h_w_back(z_base: Length, z_w: Length) -> Length:
    return where(z_w < z_base, z_base - z_w, 0)


@rule(WATER)
def h_w_front(z_base: Length, z_w_low: Length) -> Length:
    return where(z_w_low < z_base, z_base - z_w_low, 0)


@rule(STATICS, when=own_weight)
def V_0(G_stem: LineLoad, G_slab: LineLoad) -> LineLoad:
    return G_stem + G_slab


@rule(STATICS, when=at_head)
def V_0__head(V_head: LineLoad) -> LineLoad:
    return V_head


@rule(STATICS, when=of_ground)
def V_0__ground(V_above: LineLoad, E_v_k: LineLoad) -> LineLoad:
    return V_above + E_v_k


@rule(WATER, when=water)
def V_0__water(
    V_above: LineLoad, gamma_w: UnitWeight, B: Length, h_w_back: Length, h_w_front: Length
) -> LineLoad:
    return V_above - gamma_w * B * (h_w_back + h_w_front) / 2


@rule(INERTIA, when=shaking)
def V_0__shaken(k_down: Ratio, G_shaken: LineLoad, E_v_k: LineLoad) -> LineLoad:
    return k_down * G_shaken + E_v_k


@rule(STATICS, when=~(water | shaking))
def H_y_0(E_h_k: LineLoad, H_head: LineLoad) -> LineLoad:
    return E_h_k + H_head


@rule(WATER, when=water)
def H_y_0__water(gamma_w: UnitWeight, h_w_back: Length, h_w_front: Length) -> LineLoad:
    return gamma_w * (h_w_back**2 - h_w_front**2) / 2


@rule(INERTIA, when=shaking)
def H_y_0__shaken(
    k_h: Ratio, G_shaken: LineLoad, E_h_k: LineLoad, W_sloshing: LineLoad
) -> LineLoad:
    return k_h * G_shaken + E_h_k + W_sloshing


@rule(STATICS, when=own_weight)
def M_x_0(G_stem: LineLoad, y_stem: Length) -> LineMoment:
    return G_stem * y_stem


@rule(STATICS, when=at_head)
def M_x_0__head(
    M_head: LineMoment,
    V_head: LineLoad,
    y_head: Length,
    H_head: LineLoad,
    z_base: Length,
    z_head: Length,
) -> LineMoment:
    return M_head + V_head * y_head + H_head * (z_base - z_head)


@rule(STATICS, when=of_ground)
def M_x_0__ground(M_above: LineMoment, M_E_k: LineMoment, E_v_k: LineLoad, B: Length) -> LineMoment:
    return M_above + M_E_k - E_v_k * B / 2


@rule(WATER, when=water)
def M_x_0__water(
    M_above: LineMoment, gamma_w: UnitWeight, B: Length, h_w_back: Length, h_w_front: Length
) -> LineMoment:
    return M_above + gamma_w * (
        (h_w_back**3 - h_w_front**3) / 6 + B**2 * (h_w_back - h_w_front) / 12
    )


@rule(INERTIA, when=shaking)
def M_x_0__shaken(
    k_h: Ratio, M_shaken: LineMoment, k_down: Ratio, M_shaken_down: LineMoment, M_E_k: LineMoment,
    E_v_k: LineLoad, B: Length, W_sloshing: LineLoad, h_w_front: Length,
) -> LineMoment:  # fmt: skip
    return (
        k_h * M_shaken
        + k_down * M_shaken_down
        + M_E_k
        - E_v_k * B / 2
        + W_sloshing * 0.6 * h_w_front
    )


@rule(STATICS, when=own_weight | when(load_source="backfill"))
def y_V(M_x_0: LineMoment, V_0: LineLoad) -> Length:
    return where(V_0 > 0, M_x_0 / V_0, 0)


@rule(STATICS, when=at_head)
def y_V__head(y_head: Length) -> Length:
    return y_head


@rule(STATICS)
def H_x_0() -> float:
    return 0


@rule(STATICS)
def M_y_0() -> float:
    return 0


@rule(STATICS)
def H_twist() -> float:
    return 0


@rule(INERTIA)
def k_down(load_source: Choice, k_vertical: Ratio) -> Ratio:
    return where(
        load_source.is_in("earthquake"),
        k_vertical,
        where(load_source.is_in("earthquake_up"), -k_vertical, 0),
    )


@rule(INERTIA)
def G_head_shaken(f_mass: Ratio, V_head: LineLoad) -> LineLoad:
    return total(f_mass * maximum(V_head, 0), "load")


def _of_masses(f_mass: Expr, each: Expr) -> Expr:
    return total(f_mass * each, "load")


@rule(INERTIA)
def G_shaken(
    G_stem: LineLoad, G_slab: LineLoad, G_head_shaken: LineLoad, f_mass: Ratio, V_above: LineLoad
) -> LineLoad:
    return G_stem + G_slab + G_head_shaken + _of_masses(f_mass, V_above)


@rule(INERTIA)
def M_shaken(
    G_stem: LineLoad, h_stem_weight: Length, G_slab: LineLoad, t_slab: Length, h_stem: Length,
    G_head_shaken: LineLoad, f_mass: Ratio, M_mass_above: LineMoment,
) -> LineMoment:  # fmt: skip
    of_wall = G_stem * (t_slab + h_stem_weight) + G_slab * t_slab / 2
    return of_wall + G_head_shaken * (t_slab + h_stem) + _of_masses(f_mass, M_mass_above)


@rule(INERTIA)
def M_shaken_down(
    G_stem: LineLoad,
    y_stem: Length,
    G_head_shaken: LineLoad,
    y_head: Length,
    f_mass: Ratio,
    M_above: LineMoment,
) -> LineMoment:
    return G_stem * y_stem + G_head_shaken * y_head + _of_masses(f_mass, M_above)


@rule(method("Water that sways, after Westergaard", "Mitschwingendes Wasser nach Westergaard"))
def W_sloshing(k_h: Ratio, gamma_w: UnitWeight, z_front: Length, z_w_low: Length) -> LineLoad:
    return where(z_w_low < z_front, fraction(7, 12) * k_h * gamma_w * (z_front - z_w_low) ** 2, 0)


@rule(WATER)
def seeps(h_w_back: Length, h_w_front: Length) -> Flag:
    return h_w_back > h_w_front


@rule.limit(
    WATER,
    Text("Seepage below the base", "Unterströmung der Sohle"),
    Text(
        "The water's path below the base is less than five times the difference of its levels, so heave and piping may govern. Drain the backfill, or check them separately and waive this.",
        "Der Sickerweg unter der Sohle ist kürzer als die fünffache Spiegeldifferenz; hydraulischer Grundbruch und Erosion können maßgebend sein. Hinterfüllung dränieren, oder gesondert nachweisen und hier verzichten.",
    ),
)
def short_seepage(
    h_w_back: Length, h_w_front: Length, B: Length, z_base: Length, z_front: Length
) -> Flag:
    return 5 * (h_w_back - h_w_front) > B + z_base - z_front + h_w_back
