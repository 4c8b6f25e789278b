"""The wall's shape and weight. y points from the centre of the base towards the toe."""

import numpy as np

from nachweis.plugin import GEOMETRY, STATICS, Array, Curve, RuleSet, Text, has, when
from nachweis.plugin.functions import given, maximum, smallest, tan, where
from nachweis.plugin.kinds import Angle, Length, LineLoad, UnitWeight

rule = RuleSet("retaining_wall", __file__)
rule.declare("body.toml")
rule.words("words.toml")


@rule(GEOMETRY, default=True)
def z_head() -> float:
    return 0


@rule(GEOMETRY)
def t_foot(t_head: Length, b_front: Length, b_back: Length) -> Length:
    return b_front + t_head + b_back


@rule(GEOMETRY)
def B(b_toe: Length, t_foot: Length, b_heel: Length) -> Length:
    return b_toe + t_foot + b_heel


@rule(GEOMETRY)
def b_behind(b_back: Length, b_heel: Length) -> Length:
    return b_back + b_heel


@rule(GEOMETRY)
def z_slab(z_base: Length, t_slab: Length) -> Length:
    return z_base - t_slab


@rule(GEOMETRY)
def h_stem(z_slab: Length, z_head: Length) -> Length:
    return z_slab - z_head


@rule(GEOMETRY)
def z_heel(z_base: Length, B: Length, alpha_base: Angle) -> Length:
    return where(alpha_base > 0, z_base + B / 2 * tan(alpha_base), z_base)


@rule(GEOMETRY)
def z_face(z_front: Length) -> Length:
    return z_front


@rule(GEOMETRY)
def y_head(B: Length, b_behind: Length, t_head: Length) -> Length:
    return b_behind + t_head / 2 - B / 2


@rule(GEOMETRY)
def y_stem(
    y_head: Length, t_head: Length, t_foot: Length, b_front: Length, b_back: Length
) -> Length:
    front, back = (each * (t_head / 2 + each / 3) for each in (b_front, b_back))
    return y_head + (front - back) / (t_head + t_foot)


@rule(GEOMETRY)
def h_stem_weight(h_stem: Length, t_head: Length, t_foot: Length) -> Length:
    return h_stem * (2 * t_head + t_foot) / (3 * (t_head + t_foot))


@rule(STATICS)
def G_stem(gamma_body: UnitWeight, h_stem: Length, t_head: Length, t_foot: Length) -> LineLoad:
    return gamma_body * h_stem * (t_head + t_foot) / 2


@rule(STATICS)
def G_slab(gamma_body: UnitWeight, B: Length, t_slab: Length) -> LineLoad:
    return gamma_body * B * t_slab


@rule(GEOMETRY)
def z_w_low(z_w_front: Length, z_w: Length, z_front: Length) -> Length:
    return where(given(z_w_front), z_w_front, maximum(z_w, z_front))


@rule.procedure(
    GEOMETRY,
    Text(
        "The steepest line from the toe to a point of the ground in front",
        "Steilste Gerade vom vorderen Sporn zu einem Geländepunkt vor der Wand",
    ),
    when=has("berm"),
)
def beta_front(berm: Curve, b_toe: Array, z_front: Array) -> float:
    return float(np.arctan2(berm.y - z_front, np.maximum(berm.x - b_toe, 0)).clip(0, 1.5).max())


@rule.procedure(
    GEOMETRY,
    Text(
        "The ground in front, the wall's face and the terrain; distances count from the heel's end",
        "Gelände vor der Wand, Wandansicht und Gelände dahinter; Abstände ab dem Ende des hinteren Sporns",
    ),
    optional=("berm",),
)
def section(
    terrain: Curve, berm: Curve | None, z_front: Array, z_head: Array, b_behind: Array,
    t_head: Array, b_front: Array, h_stem: Array,
) -> Curve:  # fmt: skip
    face = -b_behind - t_head
    foot = face - b_front * min((z_front - z_head) / h_stem, 1)
    ahead = zip(face - b_front - berm.x[::-1], berm.y[::-1], strict=True) if berm else ()
    wall = (foot, z_front), (face, z_head), (-b_behind, z_head), (-b_behind, terrain.y[0])
    x, z = terrain.x - b_behind, terrain.y
    behind = sorted(
        [*zip(x, z, strict=True), (0.0, np.interp(0, x, z))], key=lambda point: point[0]
    )
    points = dict.fromkeys((float(x), float(z)) for x, z in (*ahead, *wall, *behind))
    return Curve(*np.array([*points]).T)


@rule(GEOMETRY)
def z_passed(z_heel: Length) -> Length:
    return z_heel


@rule(GEOMETRY)
def b_passed(B: Length) -> Length:
    return B


@rule(GEOMETRY)
def x_back(b_behind: Length) -> Length:
    return -b_behind


@rule(GEOMETRY)
def z_ahead(z_front: Length) -> Length:
    return z_front


on_ground = when(load_source="surcharge")


@rule(GEOMETRY, when=on_ground)
def x_near(a_load: Length, b_behind: Length) -> Length:
    return where(given(a_load), a_load, 0) - b_behind


@rule(GEOMETRY, when=when(load_source="behind_heel"))
def x_near__behind() -> float:
    return 0


@rule(GEOMETRY, when=when(load_source="head"))
def x_near__head(y_head: Length, B: Length) -> Length:
    return -y_head - B / 2


@rule(GEOMETRY, when=when(load_source="own_weight"))
def x_near__wall(G_stem: LineLoad, G_slab: LineLoad, y_stem: Length, B: Length) -> Length:
    return -G_stem * y_stem / (G_stem + G_slab) - B / 2


@rule(GEOMETRY, when=has("b_load"))
def x_far(a_load: Length, b_load: Length, b_behind: Length, x_near: Length) -> Length:
    return maximum(a_load + b_load - b_behind, x_near)


@rule(STATICS, when=has("V_line"))
def V_slip(V_line: LineLoad) -> LineLoad:
    return V_line


@rule(STATICS, when=when(load_source="head"))
def V_slip__head(V_head: LineLoad) -> LineLoad:
    return V_head


@rule(STATICS, when=when(load_source="own_weight"))
def V_slip__wall(
    V_0: LineLoad, gamma_body: UnitWeight, gamma_dry: UnitWeight, gamma_wet: UnitWeight,
    gamma_w: UnitWeight, z_top: Length, z_bottom: Length, z_head: Length, z_base: Length,
) -> LineLoad:  # fmt: skip
    """The slices take the wall as soil, so this is what it weighs more."""
    soil = where(gamma_dry > 0, gamma_dry, gamma_wet + gamma_w)
    lightest = smallest(soil, "layer", only=(z_top <= z_base) & (z_bottom > z_head))
    return V_0 * (1 - lightest / gamma_body)
