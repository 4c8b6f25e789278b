"""Piles in tension. Here each permanent load counts by its own effect, and drag never relieves."""

from nachweis.elements.piles.geometry import profiled
from nachweis.elements.piles.material import STEEL_WEIGHT, USUAL, is_weighed
from nachweis.elements.piles.numerics.layout import cells_along
from nachweis.elements.piles.resistance import SUM
from nachweis.elements.piles.systems import is_known
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, Text, has, when
from nachweis.plugin.actions import COMBINATION, WORST_COMBINATION, DesignLoads
from nachweis.plugin.functions import (
    cos,
    given,
    largest,
    maximum,
    minimum,
    sin,
    smallest,
    total,
    where,
)
from nachweis.plugin.kinds import Angle, Area, Choice, Expr, Flag, Force, Length, Ratio, UnitWeight

rule = RuleSet("piles", __file__)
rule.declare("tension.toml")

buoyed_cap = when(is_cap=True) & has("z_w")
strip, spatial = when(element="strip"), when(element="spatial")
# A tube of a system that is not known may be closed.
hollow = when(filled=False) & (
    when(system="driven_steel_tube_closed") | (has("t_wall") & ~is_known)
)
_NEAREST = Text(
    "The distance to the nearest piles, as a mean over the length",
    "Abstand zu den nächsten Pfählen, gemittelt über die Länge",
)


@rule(STATICS, when=~buoyed_cap)
def k_relief() -> float:
    return 1


@rule(STATICS, when=buoyed_cap)
def k_relief__cap(
    gamma_w: UnitWeight, gamma_cap: UnitWeight, t_cap: Length, z_head: Length, z_w: Length
) -> Ratio:
    submerged = minimum(maximum(smallest(z_head, "pile") - z_w, 0), t_cap)
    return 1 - gamma_w * submerged / (gamma_cap * t_cap)


@rule(GEOMETRY)
def h_submerged(z_toe: Length, z_head: Length, z_w: Length) -> Length:
    return maximum(z_toe - maximum(z_head, z_w), 0)


@rule(STATICS, when=is_weighed & ~hollow)
def W_relief(W_k: Force, rake: Angle, gamma_w: UnitWeight, A: Area, h_submerged: Length) -> Force:
    return W_k * cos(rake) - gamma_w * A * h_submerged


@rule(STATICS, when=is_weighed & hollow)
def W_relief__hollow(W_k: Force, rake: Angle, B_hollow: Force) -> Force:
    return maximum(W_k * cos(rake) - B_hollow, 0)


@rule(STATICS, when=~is_weighed)
def W_relief__weightless() -> float:
    return 0


@rule(STATICS)
def B_hollow(gamma_w: UnitWeight, A_outline: Area, h_submerged: Length) -> Force:
    return where(h_submerged > 0, gamma_w * A_outline * h_submerged, 0)


@rule(STATICS, when=is_weighed)
def F_float(B_hollow: Force, W_k: Force, rake: Angle) -> Force:
    return where(B_hollow > 0, maximum(B_hollow - W_k * cos(rake), 0), 0)


@rule(STATICS, when=~is_weighed)
def F_float__weightless(B_hollow: Force, A: Area, z_toe: Length, z_head: Length) -> Force:
    """The tube's weight is no load, but it still offsets its own buoyancy."""
    weight = where(given(A), STEEL_WEIGHT * A * (z_toe - z_head), 0)
    return where(B_hollow > 0, maximum(B_hollow - weight, 0), 0)


def _pulling(N_k: Expr, load_kind: Expr) -> Expr:
    return total(-N_k, "load", only=load_kind.is_in("permanent") & (N_k < 0))


@rule(STATICS, when=~(hollow & has("z_w")))
def F_t_G_k(N_k: Force, load_kind: Choice) -> Force:
    return _pulling(N_k, load_kind)


@rule(STATICS, when=hollow & has("z_w"))
def F_t_G_k__floating(N_k: Force, load_kind: Choice, F_float: Force) -> Force:
    return _pulling(N_k, load_kind) + F_float


@rule(STATICS)
def F_c_G_k(k_relief: Ratio, N_k: Force, load_kind: Choice, W_relief: Force) -> Force:
    return total(k_relief * N_k, "load", only=load_kind.is_in("permanent") & (N_k > 0)) + W_relief


@rule.procedure(COMBINATION, WORST_COMBINATION)
def f_t(N_k: Array, loads: DesignLoads) -> Array:
    return loads.worst(-N_k)


@rule(COMBINATION)
def F_t_Q_d(f_t: Ratio, N_k: Force, load_kind: Choice) -> Force:
    return -total(f_t * N_k, "load", only=~load_kind.is_in("permanent"))


@rule(COMBINATION)
def F_t_d(
    gamma_G: Ratio, F_t_G_k: Force, F_t_Q_d: Force, gamma_G_inf: Ratio, F_c_G_k: Force
) -> Force:
    return gamma_G * F_t_G_k + F_t_Q_d - gamma_G_inf * F_c_G_k


@rule(STATICS)
def in_tension(F_t_d: Force, F_t_G_k: Force, F_t_Q_d: Force) -> Flag:
    """Without anything that pulls, the relief need not be known."""
    return (F_t_G_k + F_t_Q_d > 0) & (F_t_d > 0)


@rule(STATICS)
def may_lift(in_tension: Flag) -> Flag:
    return in_tension


@rule(SUM, when=~when(method="load_tests"))
def R_t_k(reduction: Ratio, R_s_k: Force) -> Force:
    return reduction * R_s_k


@rule(COMBINATION)
def f_up(
    load_kind: Choice, N_k: Force, gamma_G_dst: Ratio, gamma_G_stb: Ratio, f_t: Ratio
) -> Ratio:
    return where(load_kind.is_in("permanent"), where(N_k < 0, gamma_G_dst, gamma_G_stb), f_t)


@rule(COMBINATION)
def F_dst_d(gamma_G_dst: Ratio, F_t_G_k: Force, F_t_Q_d: Force) -> Force:
    """The other loads keep their factors for pull-out, which are never lower."""
    return gamma_G_dst * F_t_G_k + F_t_Q_d


@rule(COMBINATION)
def G_stb_d(gamma_G_stb: Ratio, F_c_G_k: Force, G_E_k: Force) -> Force:
    return gamma_G_stb * (F_c_G_k + G_E_k)


_may_be_hollow = (
    ~is_known & ~profiled & ~has("t_wall") & ~has("f_ck_pile") & ~has("gamma_pile")
    & when(filled=False) & ~when(grouted=True) & ~when(element=("concrete_pile", "composite_pile"))
)  # fmt: skip


@rule.limit(
    USUAL,
    Text("Buoyancy of a pile that may be hollow", "Auftrieb eines möglicherweise hohlen Pfahls"),
    Text(
        "The pile system is not known, and as an empty closed tube the pile would not hold. Give pile.thickness of a tube, or set pile.filled = true for a solid pile.",
        "Das Pfahlsystem ist unbekannt; als leeres geschlossenes Rohr hielte der Pfahl nicht. Bei einem Rohr pile.thickness angeben, bei einem Vollquerschnitt pile.filled = true setzen.",
    ),
    by=("pile",),
    when=_may_be_hollow & has("z_w"),
)
def may_float(
    in_tension: Flag, shaft_by_table: Flag, B_hollow: Force, W_relief: Force, gamma_G: Ratio,
    F_t_d: Force, R_t_d: Force, gamma_G_dst: Ratio, F_dst_d: Force, G_stb_d: Force,
) -> Flag:  # fmt: skip
    """A plugin that has tables for the system knows it."""
    lost = B_hollow + W_relief
    pulls_out = given(R_t_d) & (F_t_d <= R_t_d) & (F_t_d + gamma_G * lost > R_t_d)
    lifts = given(G_stb_d) & (F_dst_d <= G_stb_d) & (F_dst_d + gamma_G_dst * lost > G_stb_d)
    return ~shaft_by_table & largest(in_tension & (pulls_out | lifts), "situation")


@rule(GEOMETRY, when=spatial)
def x_middle(x_pile: Length, L: Length, rake: Angle, towards: Angle) -> Length:
    return x_pile + L / 2 * sin(rake) * cos(towards)


@rule(GEOMETRY, when=strip | spatial)
def y_middle(y_pile: Length, L: Length, rake: Angle, towards: Angle) -> Length:
    return y_pile + L / 2 * sin(rake) * sin(towards)


@rule.procedure(GEOMETRY, _NEAREST, gives=("l_a", "l_b"), couples=("pile",), when=spatial)
def cells_in_plan(
    x_pile: Array, y_pile: Array, x_middle: Array, y_middle: Array
) -> tuple[Array, Array]:
    return cells_along(x_pile + 1j * y_pile, x_middle + 1j * y_middle)


@rule.procedure(GEOMETRY, _NEAREST, gives=("l_a", "l_b"), couples=("pile",), when=strip)
def cells_in_rows(y_pile: Array, y_middle: Array, spacing: Array) -> tuple[Array, Array]:
    return spacing, cells_along(1j * y_pile, 1j * y_middle)[0]
