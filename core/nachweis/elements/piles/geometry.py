"""A pile's cross-section, and its shaft layer by layer."""

from nachweis.plugin import GEOMETRY, RuleSet, has, when
from nachweis.plugin.functions import PI, cos, largest, maximum, minimum, sqrt, where
from nachweis.plugin.kinds import Angle, Area, Flag, Inertia, Length, Volume

rule = RuleSet("piles", __file__)
rule.declare("geometry.toml")


round_, square, tube = has("D"), has("a"), has("t_wall")
profiled = ~round_ & ~square
solid = ~tube & ~when(system=("driven_steel_tube_closed", "driven_steel_tube_open"))
composite = when(element="composite_pile")
open_ended = profiled | when(system="driven_steel_tube_open")


@rule(GEOMETRY)
def z_toe(z_head: Length, L_given: Length, rake: Angle) -> Length:
    return z_head + L_given * cos(rake)


@rule(GEOMETRY)
def L(z_toe: Length, z_head: Length, rake: Angle) -> Length:
    return (z_toe - z_head) / cos(rake)


@rule(GEOMETRY, when=round_)
def b__round(D: Length) -> Length:
    return D


@rule(GEOMETRY, when=square)
def b__square(a: Length) -> Length:
    return a


@rule(GEOMETRY, when=round_)
def U__round(D: Length) -> Length:
    return PI * D


@rule(GEOMETRY, when=square)
def U__square(a: Length) -> Length:
    return 4 * a


@rule(GEOMETRY, when=round_ & solid)
def A__round(D: Length) -> Area:
    return PI * D**2 / 4


@rule(GEOMETRY, when=square & solid)
def A__square(a: Length) -> Area:
    return a**2


@rule(GEOMETRY, when=round_ & tube)
def A__tube(D: Length, t_wall: Length) -> Area:
    return PI * (D - t_wall) * t_wall


@rule(GEOMETRY, when=square & tube)
def A__box(a: Length, t_wall: Length) -> Area:
    return 4 * (a - t_wall) * t_wall


@rule(GEOMETRY, when=round_ & solid & ~composite)
def I__round(D: Length) -> Inertia:
    return PI * D**4 / 64


@rule(GEOMETRY, when=square & solid & ~composite)
def I__square(a: Length) -> Inertia:
    return a**4 / 12


@rule(GEOMETRY, when=round_ & tube & ~composite)
def I__tube(D: Length, t_wall: Length) -> Inertia:
    return PI * (D**4 - (D - 2 * t_wall) ** 4) / 64


@rule(GEOMETRY, when=square & tube & ~composite)
def I__box(a: Length, t_wall: Length) -> Inertia:
    return (a**4 - (a - 2 * t_wall) ** 4) / 12


@rule(GEOMETRY, when=~profiled & ~composite)
def W(I: Inertia, b: Length) -> Volume:
    return 2 * I / b


@rule(GEOMETRY, when=round_)
def D_eq__round(D: Length) -> Length:
    return D


@rule(GEOMETRY, when=square)
def D_eq__square(a: Length) -> Length:
    return 1.13 * a


@rule(GEOMETRY, when=profiled)
def D_eq__profiled(b: Length, h: Length) -> Length:
    return 1.13 * sqrt(b * h)


@rule(GEOMETRY, when=round_)
def A_outline__round(D: Length) -> Area:
    return PI * D**2 / 4


@rule(GEOMETRY, when=square)
def A_outline__square(a: Length) -> Area:
    return a**2


@rule(GEOMETRY, when=profiled)
def A_outline__profiled(b: Length, h: Length) -> Area:
    return b * h


@rule(GEOMETRY)
def D_b(D_eq: Length) -> Length:
    return D_eq


@rule(GEOMETRY, when=(round_ | has("D_b")) & ~open_ended)
def A_b__round(D_b: Length) -> Area:
    return PI * D_b**2 / 4


@rule(GEOMETRY, when=square & ~has("D_b") & ~open_ended)
def A_b__square(a: Length) -> Area:
    return a**2


# Only a table's model factor accounts for the plug. Any other q_b acts on the material alone.
@rule(GEOMETRY, when=open_ended & round_)
def A_b__open_tube(base_by_table: Flag, D_b: Length, A: Area) -> Area:
    return where(base_by_table, PI * D_b**2 / 4, A)


@rule(GEOMETRY, when=open_ended & square)
def A_b__open_box(base_by_table: Flag, a: Length, A: Area) -> Area:
    return where(base_by_table, a**2, A)


@rule(GEOMETRY, when=profiled)
def A_b__profiled(base_by_table: Flag, b: Length, h: Length, A: Area) -> Area:
    return where(base_by_table, b * h, A)


@rule(GEOMETRY)
def z_1(z_head: Length, z_top: Length, z_bottom: Length) -> Length:
    return minimum(maximum(z_head, z_top), z_bottom)


@rule(GEOMETRY)
def z_3(z_toe: Length, z_top: Length, z_bottom: Length) -> Length:
    return minimum(maximum(z_toe, z_top), z_bottom)


@rule(GEOMETRY, when=has("z_n"))
def z_2__neutral_point(z_n: Length, z_1: Length, z_3: Length) -> Length:
    return minimum(maximum(z_n, z_1), z_3)


@rule(GEOMETRY, when=~has("z_n") & when(settling=True))
def z_2__settling(z_3: Length) -> Length:
    return z_3


@rule(GEOMETRY, when=~has("z_n") & when(settling=False))
def z_2__bearing(z_1: Length, z_3: Length, z_top: Length, z_toe: Length, settling: Flag) -> Length:
    """A layer that rests on a settling one sinks with it, and drags too."""
    return where(z_top < largest(z_top, "layer", only=settling & (z_top < z_toe)), z_3, z_1)


@rule(GEOMETRY)
def l_n(z_2: Length, z_1: Length, rake: Angle) -> Length:
    return (z_2 - z_1) / cos(rake)


@rule(GEOMETRY)
def l_s(z_3: Length, z_2: Length, rake: Angle) -> Length:
    return (z_3 - z_2) / cos(rake)


@rule(GEOMETRY)
def A_n(U: Length, l_n: Length) -> Area:
    return U * l_n


@rule(GEOMETRY, when=when(settling=False))
def A_s(U: Length, l_s: Length) -> Area:
    return U * l_s


@rule(GEOMETRY, when=when(settling=True))
def A_s__settling() -> float:
    return 0


@rule(GEOMETRY)
def at_toe(z_top: Length, z_toe: Length, z_bottom: Length) -> Flag:
    """A toe on a boundary stands on the layer below, unless the profile ends there."""
    return (z_top <= z_toe) & ((z_toe < z_bottom) | (z_bottom >= largest(z_bottom, "layer")))
