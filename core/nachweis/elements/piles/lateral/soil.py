"""What the soil offers a pile sideways: its subgrade modulus and its earth resistance."""

import numpy as np

from nachweis.elements.piles.numerics.layout import neighbours
from nachweis.plugin import GEOMETRY, STATICS, Array, Document, RuleSet, Text, has, method, when
from nachweis.plugin.functions import constant, cos, largest, maximum, minimum, sin, total, where
from nachweis.plugin.ground import EFFECTIVE_STRESS, mean_stress, overlap, weight_between
from nachweis.plugin.kinds import (
    Angle,
    Flag,
    Force,
    Inertia,
    Length,
    LineLoad,
    Ratio,
    Rigidity,
    Stress,
    UnitWeight,
)

rule = RuleSet("lateral", __file__)
rule.declare("quantities.toml")
group = RuleSet("bedded_group", __file__)
group.declare("neighbours.toml")
OF_GROUPS = (group,)

SITE_REPORT = method("Site report", "Baugrundgutachten")
EARTH_PRESSURE = method("Plane earth resistance", "Ebener Erdwiderstand")
SPATIAL = method("Spatial earth resistance", "Räumlicher Erdwiderstand")
NO_GROUP = method("No group reduction", "Keine Gruppenabminderung")
TERZAGHI, PLATE, SHERIF = (
    Document(authors, "", "textbook").clause(seen_in="a 1997 design of a signal mast foundation")
    for authors in ("Terzaghi", "Simmer: Grundbau 2", "Sherif")
)

undrained = ~has("phi") & has("c_u")
unreduced = when(element="pile") | when(group_reduction=False)
strip = when(element="strip")


@rule(STATICS)
def EI(E: Stress, I: Inertia) -> Rigidity:
    return E * I


@rule(GEOMETRY)
def in_layer(z_1: Length, z_3: Length) -> Flag:
    return z_3 > z_1


@rule(GEOMETRY)
def z_wet(z_w: Length, z_1: Length, z_3: Length) -> Length:
    return minimum(maximum(z_w, z_1), z_3)


@rule(SITE_REPORT, when=has("k_s_top"))
def k_top(k_s_top: UnitWeight) -> UnitWeight:
    return k_s_top


@rule(SITE_REPORT, when=has("k_s_top"))
def k_bottom(k_s_bottom: UnitWeight) -> UnitWeight:
    return k_s_bottom


@rule(TERZAGHI, when=has("n_h"))
def k_top__growing(n_h: UnitWeight, z_top: Length, z_head: Length, b: Length) -> UnitWeight:
    """Depths count from where the pile enters the ground, so the line is negative above that."""
    return n_h * (z_top - maximum(z_head, 0)) / b


@rule(TERZAGHI, when=has("n_h"))
def k_bottom__growing(n_h: UnitWeight, z_bottom: Length, z_head: Length, b: Length) -> UnitWeight:
    return n_h * (z_bottom - maximum(z_head, 0)) / b


@rule(PLATE, when=has("k_s1"))
def k_top__by_plate(k_s1: UnitWeight, b: Length) -> UnitWeight:
    return k_s1 * minimum((b + constant("0.3 m")) / (2 * b), 1) ** 2


@rule(SHERIF, when=has("k_s_factor"))
def k_top__by_strength(k_s_factor: Ratio, c_u: Stress, b: Length) -> UnitWeight:
    return k_s_factor * c_u / b


@rule(
    method("Constant within the layer", "Je Schicht konstant"), when=~has("k_s_top") & ~has("n_h")
)
def k_bottom__constant(k_top: UnitWeight) -> UnitWeight:
    return k_top


@rule(STATICS)
def k_middle(
    k_top: UnitWeight,
    k_bottom: UnitWeight,
    z_top: Length,
    z_bottom: Length,
    z_1: Length,
    z_3: Length,
) -> UnitWeight:
    between = k_top + (k_bottom - k_top) * ((z_1 + z_3) / 2 - z_top) / (z_bottom - z_top)
    return where(abs(k_bottom - k_top) > 0, between, k_top)


@rule(STATICS)
def k_mean(
    k_middle: UnitWeight, z_1: Length, z_3: Length, z_head: Length, z_toe: Length
) -> UnitWeight:
    return total(k_middle * (z_3 - z_1), "layer", only=z_3 > z_1) / (z_toe - maximum(z_head, 0))


@rule(STATICS)
def L_elastic(EI: Rigidity, k_mean: UnitWeight, b: Length) -> Length:
    return (EI / (k_mean * b)) ** 0.25


@rule(NO_GROUP, when=unreduced)
def alpha_group() -> float:
    return 1


@rule(NO_GROUP, when=unreduced)
def kappa_group() -> float:
    return 1


@rule(EARTH_PRESSURE, when=~undrained)
def phi_p(phi: Angle) -> Angle:
    return phi


@rule(EARTH_PRESSURE, when=undrained)
def phi_p__undrained() -> float:
    return 0


@rule(EARTH_PRESSURE, when=~undrained)
def c_p(c: Stress) -> Stress:
    return c


@rule(EARTH_PRESSURE, when=undrained)
def c_p__undrained(c_u: Stress) -> Stress:
    return c_u


@rule(EFFECTIVE_STRESS)
def sigma_v_1(
    z_1: Length, sigma_v_top: Stress, z_top: Length, z_w: Length, gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
) -> Stress:  # fmt: skip
    above = weight_between(z_top, z_1, z_w, gamma, gamma_buoyant)
    return where(z_1 > z_top, sigma_v_top + above, sigma_v_top)


@rule(EARTH_PRESSURE)
def e_p_1(K_limit: Ratio, sigma_v_1: Stress, K_pch: Ratio, c_p: Stress) -> Stress:
    return K_limit * sigma_v_1 + K_pch * c_p


@rule(EARTH_PRESSURE)
def e_p_wet(e_p_1: Stress, K_limit: Ratio, gamma: UnitWeight, z_wet: Length, z_1: Length) -> Stress:
    return where(z_wet > z_1, e_p_1 + K_limit * gamma * (z_wet - z_1), e_p_1)


@rule(EARTH_PRESSURE)
def e_p_3(
    e_p_wet: Stress, K_limit: Ratio, gamma_buoyant: UnitWeight, z_wet: Length, z_3: Length
) -> Stress:
    return where(z_3 > z_wet, e_p_wet + K_limit * gamma_buoyant * (z_3 - z_wet), e_p_wet)


@rule(GEOMETRY)
def t_support(z_rotation: Length, z_head: Length) -> Length:
    return z_rotation - maximum(z_head, 0)


@rule(GEOMETRY)
def h_support(z_head: Length, z_rotation: Length, z_top: Length, z_bottom: Length) -> Length:
    return overlap(z_head, z_rotation, z_top, z_bottom)


@rule(GEOMETRY)
def z_support(z_rotation: Length, z_1: Length, z_bottom: Length) -> Length:
    return maximum(minimum(z_rotation, z_bottom), z_1)


@rule(EFFECTIVE_STRESS)
def sigma_v_support(
    sigma_v_top: Stress,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
    z_top: Length,
    z_w: Length,
    z_1: Length,
    z_support: Length,
) -> Stress:
    return mean_stress(sigma_v_top, gamma, gamma_buoyant, z_top, z_w, z_1, z_support)


@rule(SPATIAL, when=when(element="pile"))
def p_support(
    alpha_group: Ratio,
    K_limit: Ratio,
    sigma_v_support: Stress,
    b_pg: Length,
    K_pch: Ratio,
    c_p: Stress,
    b_pc: Length,
) -> LineLoad:
    return alpha_group * (K_limit * sigma_v_support * b_pg + K_pch * c_p * b_pc)


@group(GEOMETRY)
def b_share(a_Q_near: Length, a_Q_far: Length) -> Length:
    return (a_Q_near + a_Q_far) / 2


@group(SPATIAL)
def p_support__in_group(
    alpha_group: Ratio, K_limit: Ratio, sigma_v_support: Stress, b_pg: Length, K_pch: Ratio,
    c_p: Stress, b_pc: Length, b_share: Length,
) -> LineLoad:  # fmt: skip
    """Neighbours share their wedges: a line of piles holds no more than a wall."""
    friction = K_limit * sigma_v_support * minimum(alpha_group * b_pg, b_share)
    cohesion = K_pch * c_p * minimum(alpha_group * b_pc, b_share)
    return friction + cohesion


_LARGEST_LOAD = Text(
    "That of the permanent loads with the largest other horizontal load",
    "Richtung der ständigen Lasten mit der größten weiteren Horizontallast",
)
# Where there is no neighbour, its distance is infinite.
_NONE = constant("10000 m")
_NEAREST = Text(
    "The nearest pile within 45 degrees of each direction",
    "Nächster Pfahl innerhalb von 45 Grad je Richtung",
)


def _main_direction(H: Array, load_kind: Array) -> Array:
    is_permanent = load_kind == "permanent"
    options = H[is_permanent].sum() + np.append(H[~is_permanent], 0)
    sizes = np.abs(options)
    return np.asarray(np.angle(options[(sizes >= (1 - 1e-9) * sizes.max()).argmax()]))


@group.procedure(STATICS, _LARGEST_LOAD, when=~strip)
def load_direction(H_x: Array, H_y: Array, load_kind: Array) -> Array:
    return _main_direction(H_x + 1j * H_y, load_kind)


@group.procedure(STATICS, _LARGEST_LOAD, when=strip)
def load_direction__strip(H_y: Array, load_kind: Array) -> Array:
    return np.where(_main_direction(1j * H_y, load_kind) < 0, -np.pi / 2, np.pi / 2)


@group.procedure(
    GEOMETRY, _NEAREST, gives=("a_L", "a_Q_near", "a_Q_far"), couples=("pile",), when=~strip
)
def neighbours_in_plan(
    x_pile: Array, y_pile: Array, load_direction: Array
) -> tuple[Array, Array, Array]:
    return neighbours(x_pile, y_pile, float(load_direction))


@group.procedure(
    GEOMETRY, _NEAREST, gives=("a_L", "a_Q_near", "a_Q_far"), couples=("pile",), when=strip
)
def neighbours_in_rows(
    y_pile: Array, spacing: Array, load_direction: Array
) -> tuple[Array, Array, Array]:
    return neighbours(0 * y_pile, y_pile, float(load_direction))[0], spacing, spacing


@group(GEOMETRY)
def is_behind(a_L: Length) -> Flag:
    return a_L < _NONE


@group(GEOMETRY)
def is_beside(a_Q_near: Length) -> Flag:
    return a_Q_near < _NONE


@group(GEOMETRY)
def is_between(a_Q_far: Length) -> Flag:
    return a_Q_far < _NONE


_OTHER_DIRECTION = Text(
    "The group reduction is set for a load towards {load_direction}, but some loads act otherwise. Other piles lead then: give all piles the section of the governing one, or check again with lateral.direction.",
    "Die Gruppenabminderung gilt für eine Last in Richtung {load_direction}; einige Lasten wirken anders. Dann stehen andere Pfähle vorn: alle Pfähle wie den maßgebenden ausbilden oder mit lateral.direction erneut prüfen.",
)


@group.warning(STATICS, _OTHER_DIRECTION, when=~unreduced & ~strip)
def loads_turn(H_x: Force, H_y: Force, load_direction: Angle, kappa_group: Ratio) -> Flag:
    ahead, across = (
        H_x * cos(load_direction) + H_y * sin(load_direction),
        H_y * cos(load_direction) - H_x * sin(load_direction),
    )
    return largest(ahead < abs(across), "load") & largest(kappa_group < 1, "pile")


@group.warning(STATICS, _OTHER_DIRECTION, when=~unreduced & strip)
def loads_reverse(H_y: LineLoad, load_direction: Angle, kappa_group: Ratio) -> Flag:
    return largest(H_y * sin(load_direction) < 0, "load") & largest(kappa_group < 1, "pile")
