"""The vertical forces on a wall, and the areas that it bears on."""

import numpy as np

from nachweis.elements.walls.combining import WORST, WallLoads
from nachweis.elements.walls.geometry import spaced
from nachweis.elements.walls.loading import INTEGRATION, friction
from nachweis.elements.walls.sources import BLUM
from nachweis.plugin import GEOMETRY, STATICS, Array, Curve, RuleSet, Text, has, when
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.earth_pressure import EARTH_PRESSURE
from nachweis.plugin.functions import (
    PI,
    constant,
    given,
    maximum,
    minimum,
    smallest,
    tan,
    total,
    where,
)
from nachweis.plugin.kinds import (
    Angle,
    Area,
    Choice,
    Flag,
    Length,
    LineLoad,
    Ratio,
    Stress,
    UnitWeight,
)

rule = RuleSet("wall", __file__)
rule.declare("vertical.toml")

_soldiers = when(system="soldier_pile")
_driven_piles = _soldiers & when(installation="driven")
_round_piles = (_soldiers & when(installation="concreted")) | when(system="bored_pile")


@rule(GEOMETRY, when=has("g_pile"))
def g_wall(g_pile: LineLoad, a_t: Length) -> Stress:
    return g_pile / a_t


@rule(GEOMETRY, when=has("A_steel_pile"))
def A_steel(A_steel_pile: Area, a_t: Length) -> Length:
    return A_steel_pile / a_t


@rule(GEOMETRY, when=_round_piles)
def A_base__round(b_t: Length, a_t: Length) -> Length:
    """Secant piles overlap, and cannot have more area than a wall of their thickness."""
    return where(a_t >= b_t, PI * b_t**2 / 4 / a_t, PI * b_t / 4)


@rule(GEOMETRY, when=_driven_piles | when(system="sheet_pile"))
def A_base__steel(A_steel: Length) -> Length:
    return A_steel


@rule(GEOMETRY, when=when(system="diaphragm"))
def A_base__diaphragm(b_t: Length) -> Length:
    return b_t


@rule(GEOMETRY, when=_driven_piles, default=True)
def U_pile(b_t: Length) -> Length:
    return 2 * b_t


@rule(GEOMETRY, when=spaced & _round_piles)
def U_shaft__round(b_t: Length, a_t: Length) -> Ratio:
    return PI * b_t / 2 / a_t


@rule(GEOMETRY, when=spaced & _driven_piles)
def U_shaft__driven(U_pile: Length, a_t: Length) -> Ratio:
    return U_pile / 2 / a_t


@rule(GEOMETRY, when=~spaced)
def U_shaft__continuous() -> float:
    return 1


@rule(GEOMETRY)
def q_b_toe(q_b_site: Stress, z_top: Length, z_bottom: Length, L: Length) -> Stress:
    """A toe on the boundary of two layers has the weaker one's."""
    return smallest(q_b_site, "layer", only=(z_top <= L) & (L <= z_bottom))


@rule(STATICS)
def G_wall(g_wall: Stress, L: Length) -> LineLoad:
    return g_wall * L


@rule(STATICS)
def G_least(
    G_wall: LineLoad, g_wall: Stress, system: Choice, gamma_w: UnitWeight, L: Length, z_w: Length
) -> LineLoad:
    """Less its buoyancy. A weight that is not given holds nothing down."""
    is_steel = system.is_in("soldier_pile", "sheet_pile")
    material = where(is_steel, constant("78.5 kN/m^3"), constant("25 kN/m^3"))
    afloat = G_wall - g_wall * gamma_w / material * (L - z_w)
    return where(given(G_wall), where(z_w < L, afloat, G_wall), 0)


@rule(STATICS)
def A_v_k(A_h_k: LineLoad, epsilon: Angle, support_kind: Choice, acts: Flag) -> LineLoad:
    """An anchor pulls the wall down; a strut that dips into the pit pushes it up."""
    force = A_h_k * tan(epsilon)
    return total(where(support_kind.is_in("anchor"), force, -force), "support", only=acts)


@rule(STATICS)
def N_k(E_v_k: LineLoad, A_v_k: LineLoad, V_head: LineLoad) -> LineLoad:
    return E_v_k + A_v_k + V_head


@rule(BLUM)
def delta_C(phi: Angle, z_top: Length, z_bottom: Length, z_0: Length) -> Angle:
    return smallest(phi, "layer", only=(z_top < z_0) & (z_0 <= z_bottom)) / 3


@rule(STATICS)
def V_up_i(toe_support: Choice, B_h_k: LineLoad, C_h_k: LineLoad, tan_delta_p: Ratio) -> LineLoad:
    """Blum's model overstates both the earth support and the toe force by half of the latter."""
    return where(toe_support.is_in("fixed"), B_h_k - C_h_k / 2, B_h_k) * tan_delta_p


@rule.procedure(EARTH_PRESSURE, INTEGRATION)
def E_v_spare(
    e_h: Curve, tan_delta_a: Array, z_bottom: Array, load_type: Array,
    H: Array, t: Array, t_counted: Array,
) -> Array:  # fmt: skip
    whole, counted = (
        friction(e_h, tan_delta_a, z_bottom, load_type, H + below) for below in (t, t_counted)
    )
    return np.where((load_type == "earth")[:, None, None], whole - counted, 0.0)


@rule(STATICS)
def V_down_i(
    toe_support: Choice,
    N_k: LineLoad,
    C_h_k: LineLoad,
    delta_C: Angle,
    k_face: Ratio,
    E_v_spare: LineLoad,
) -> LineLoad:
    """The length that a shallow stage does not count is still held by the ground behind it."""
    counted = where(toe_support.is_in("fixed"), N_k + C_h_k / 2 * tan(delta_C), N_k)
    return where(E_v_spare > 0, counted + k_face * E_v_spare, counted)


_LIFTING = Text(
    "The permanent loads, with those others that raise the ratio of upward to downward forces",
    "Die ständigen Lasten und jene übrigen, die das Verhältnis von auf- zu abwärts gerichteten Kräften erhöhen",
)


@rule.procedure(COMBINATION, _LIFTING, couples=("load",))
def f_up(V_up_i: Array, V_down_i: Array, G_least: Array, loads: WallLoads) -> Array:
    up, down, plain = V_up_i, V_down_i, loads.characteristic()
    chosen = plain.worst(up - down)
    for _ in range(len(up)):
        held = (chosen * down).sum(axis=0) + G_least
        ratio = np.maximum((chosen * up).sum(axis=0), 0) / held
        chosen = np.where(held > 0, plain.worst(up - ratio * down), chosen)
    is_permanent = (loads.load_kind == "permanent")[:, None, None]
    return np.where(is_permanent & ((up != 0) | (down != 0)), 1.0, chosen)


@rule(STATICS)
def V_up_k(f_up: Ratio, V_up_i: LineLoad) -> LineLoad:
    return total(f_up * V_up_i, "load")


@rule(STATICS)
def V_down_k(
    f_up: Ratio, V_down_i: LineLoad, G_least: LineLoad, G_wall: LineLoad, V_up_k: LineLoad
) -> LineLoad:
    """The wall's weight may be missing only where the equilibrium holds without it."""
    of_loads = total(f_up * V_down_i, "load")
    is_decided = given(G_wall) | (maximum(V_up_k, 0) <= of_loads)
    return where(is_decided, of_loads + G_least, of_loads + G_wall)


_LIFTED = Text(
    "The earth support's friction would lift the wall, so it cannot act in full. Give a `delta_p` nearer to 0.",
    "Die Wandreibung des Erdauflagers würde die Wand anheben und kann nicht voll wirken. `delta_p` näher an 0 wählen.",
)


@rule.warning(STATICS, _LIFTED, by=("stage", "situation"))
def lifted_by_friction(V_up_k: LineLoad, V_down_k: LineLoad) -> Flag:
    return (V_up_k > V_down_k) & (V_down_k > 0)


@rule.procedure(**WORST)
def f_N(N_k: Array, loads: WallLoads) -> Array:
    return loads.worst(N_k)


@rule(COMBINATION)
def N_wall_d(f_N: Ratio, N_k: LineLoad, gamma_G: Ratio, G_wall: LineLoad) -> LineLoad:
    return total(f_N * N_k, "load") + gamma_G * G_wall


@rule(STATICS)
def N_lifting_k(V_head: LineLoad, A_v_k: LineLoad) -> LineLoad:
    """At a section near the head, neither friction nor weight has built up yet."""
    return -V_head - minimum(A_v_k, 0)


@rule.procedure(**WORST)
def f_N_min(N_lifting_k: Array, loads: WallLoads) -> Array:
    return loads.worst(N_lifting_k)


@rule(COMBINATION)
def N_wall_min_d(f_N_min: Ratio, N_lifting_k: LineLoad) -> LineLoad:
    return -total(f_N_min * N_lifting_k, "load")


@rule(STATICS)
def V_toe_d(N_wall_d: LineLoad, B_h_d: LineLoad, tan_delta_p: Ratio) -> LineLoad:
    return where(tan_delta_p < 0, N_wall_d - maximum(B_h_d, 0) * tan_delta_p, N_wall_d)
