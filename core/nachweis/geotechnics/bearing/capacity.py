"""What every bearing formula starts from: the effective area, the load's inclination and the soil.

The ground may fail right below the base, or the base may punch through to a layer further down. Each
is a `level`. A code gives the pressure `sigma_f` that the ground bears there.
"""

import numpy as np

from nachweis.geotechnics.bearing.base import (
    BaseArea,
    BaseForce,
    BaseMoment,
    circular,
    is_firm_rock,
    net_earth_resistance,
    normal,
    pad,
    rectangular,
    rule,
    stress_within,
    strip,
    tangential,
)
from nachweis.geotechnics.bearing.figure import Subsoil
from nachweis.geotechnics.earth_pressure.formulas import arc
from nachweis.geotechnics.ground.rules import EFFECTIVE_STRESS, overlap
from nachweis.language.expression import Expr
from nachweis.language.functions import PI, acos, given, maximum, minimum, sqrt, tan, total, where
from nachweis.language.kinds import (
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
from nachweis.language.source import GEOMETRY, STATICS, Document, method
from nachweis.language.text import Text
from nachweis.numerics import Array

EFFECTIVE_AREA = method("Effective area", "Rechnerische Ersatzfläche")
FIGURE = Document("Prandtl/Buisman", "", "textbook").clause()
PUNCHING_THROUGH = Document("Meyerhof/Hanna", "", "textbook").clause()


@rule(STATICS)
def N_e(f_e: Ratio, V_0: BaseForce, H_y_0: BaseForce, alpha_base: Angle) -> BaseForce:
    return total(f_e * normal(V_0, H_y_0, alpha_base), "load")


@rule(STATICS)
def T_x_e(f_e: Ratio, H_x_0: BaseForce) -> BaseForce:
    return total(f_e * H_x_0, "load")


@rule(STATICS)
def T_y_e(f_e: Ratio, V_0: BaseForce, H_y_0: BaseForce, alpha_base: Angle) -> BaseForce:
    return total(f_e * tangential(V_0, H_y_0, alpha_base), "load")


@pad(STATICS)
def T_e(T_x_e: BaseForce, T_y_e: BaseForce, f_e: Ratio, H_twist: BaseForce) -> BaseForce:
    return sqrt(T_x_e**2 + T_y_e**2) + abs(total(f_e * H_twist, "load"))


@strip(STATICS)
def T_e__strip(T_y_e: BaseForce) -> BaseForce:
    return abs(T_y_e)


@rule(STATICS)
def e_x(f_e: Ratio, M_y_0: BaseMoment, N_e: BaseForce) -> Length:
    return where(N_e > 0, -total(f_e * M_y_0, "load") / N_e, 0)


@rule(STATICS)
def e_y(f_e: Ratio, M_x_0: BaseMoment, N_e: BaseForce) -> Length:
    return where(N_e > 0, total(f_e * M_x_0, "load") / N_e, 0)


@rule(STATICS)
def N_n_d(f_bearing: Ratio, V_0: BaseForce, H_y_0: BaseForce, alpha_base: Angle) -> BaseForce:
    return total(f_bearing * normal(V_0, H_y_0, alpha_base), "load")


def _about_resultant(side: Expr, e: Expr) -> Expr:
    return maximum(side - 2 * abs(e), 0)


@rectangular(EFFECTIVE_AREA)
def a_eff(L_base: Length, B: Length, e_x: Length, e_y: Length) -> Length:
    return maximum(_about_resultant(L_base, e_x), _about_resultant(B, e_y))


@rectangular(EFFECTIVE_AREA)
def b_eff(L_base: Length, B: Length, e_x: Length, e_y: Length) -> Length:
    return minimum(_about_resultant(L_base, e_x), _about_resultant(B, e_y))


@rectangular(EFFECTIVE_AREA)
def A_eff(a_eff: Length, b_eff: Length) -> Area:
    return a_eff * b_eff


@rectangular(EFFECTIVE_AREA)
def side_ratio(a_eff: Length, b_eff: Length) -> Ratio:
    return where(b_eff > 0, b_eff / a_eff, 0)


@rectangular(GEOMETRY)
def share_along(
    L_base: Length, B: Length, e_x: Length, e_y: Length, T_x_e: BaseForce, T_y_e: BaseForce
) -> Ratio:
    along = where(L_base - 2 * abs(e_x) >= B - 2 * abs(e_y), T_x_e, T_y_e)
    return where(abs(T_x_e) > 0, along**2 / (T_x_e**2 + T_y_e**2), where(abs(along) > 0, 1, 0))


@rectangular(GEOMETRY)
def u_eff(a_eff: Length, b_eff: Length) -> Length:
    return 2 * (a_eff + b_eff)


@circular(GEOMETRY)
def e_relative(e_x: Length, e_y: Length, B: Length) -> Ratio:
    return minimum(2 * sqrt(e_x**2 + e_y**2) / B, 1)


@circular(EFFECTIVE_AREA)
def A_eff__round(B: Length, e_relative: Ratio) -> Area:
    """The lens that the circle shares with its mirror image about the resultant."""
    return B**2 / 2 * (arc(acos(e_relative)) - e_relative * sqrt(1 - e_relative**2))


@circular(EFFECTIVE_AREA)
def side_ratio__round(e_relative: Ratio) -> Ratio:
    return sqrt((1 - e_relative) / (1 + e_relative))


@circular(EFFECTIVE_AREA)
def b_eff__round(A_eff: Area, side_ratio: Ratio) -> Length:
    return sqrt(A_eff * side_ratio)


@circular(GEOMETRY)
def share_along__round(e_x: Length, e_y: Length, T_x_e: BaseForce, T_y_e: BaseForce) -> Ratio:
    whole = (e_x**2 + e_y**2) * (T_x_e**2 + T_y_e**2)
    return where(whole > 0, (e_x * T_y_e - e_y * T_x_e) ** 2 / whole, 0)


@circular(GEOMETRY)
def u_eff__round(A_eff: Area) -> Length:
    return 2 * sqrt(PI * A_eff)


@pad(GEOMETRY)
def l_plug_face(b_eff: Length) -> Length:
    return b_eff


@strip(EFFECTIVE_AREA)
def b_eff__strip(B: Length, e_y: Length) -> Length:
    return _about_resultant(B, e_y)


@strip(EFFECTIVE_AREA)
def A_eff__strip(b_eff: Length) -> Length:
    return b_eff


@strip(GEOMETRY)
def side_ratio__strip() -> float:
    return 0


@strip(GEOMETRY)
def share_along__strip() -> float:
    return 0


@strip(GEOMETRY)
def u_eff__strip() -> float:
    return 2


@strip(GEOMETRY)
def l_plug_face__strip() -> float:
    return 1


@rule(GEOMETRY)
def z_level(z_top: Length, z_base: Length, is_level: Flag) -> Length:
    return maximum(z_base, total(z_top, "layer", only=is_level))


@rule(PUNCHING_THROUGH, default=True)
def z_punching(z_base: Length, b_least: Length) -> Length:
    """Further down, a few percent of a pad's pressure arrive, and an eighth of a strip's."""
    return z_base + 5 * b_least


@rule(PUNCHING_THROUGH)
def may_fail(
    z_level: Length, z_base: Length, z_punching: Length, is_level: Flag, soil: Choice, phi: Angle
) -> Flag:
    return (z_level <= z_base) | ((z_level < z_punching) & ~is_firm_rock(soil, phi, is_level))


@rule(EFFECTIVE_STRESS)
def sigma_cover(sigma_base: Stress, z_base: Length, z_front: Length, b_least: Length) -> Stress:
    """The formulas hold for an embedment of up to twice the width, so no more of it counts."""
    is_deep = z_base - z_front > 2 * b_least
    return where(is_deep, sigma_base * 2 * b_least / (z_base - z_front), sigma_base)


@rule(GEOMETRY)
def h_plug(z_top: Length, z_bottom: Length, z_base: Length, z_level: Length) -> Length:
    return overlap(z_top, z_bottom, z_base, z_level)


@rule(EFFECTIVE_STRESS)
def sigma_plug(
    z_level: Length, z_base: Length, sigma_v_top: Stress, is_level: Flag, sigma_base: Stress,
    sigma_front: Stress,
) -> Stress:  # fmt: skip
    at_level = total(sigma_v_top, "layer", only=is_level) - sigma_front
    return where(z_level > z_base, at_level - sigma_base, 0)


@rule(EFFECTIVE_STRESS)
def sigma_side(
    h_plug: Length, z_base: Length, sigma_front: Stress, sigma_v_top: Stress, gamma: UnitWeight,
    gamma_buoyant: UnitWeight, z_top: Length, z_w: Length,
) -> Stress:  # fmt: skip
    upper = maximum(z_top, z_base)
    return stress_within(upper, h_plug, sigma_front, sigma_v_top, gamma, gamma_buoyant, z_top, z_w)


@rule(PUNCHING_THROUGH)
def t_plug(h_plug: Length, sigma_side: Stress, phi_b: Angle, c_b: Stress) -> LineLoad:
    """With the punching coefficient 1, which lies below the method's charts."""
    return total(h_plug * (sigma_side * tan(phi_b) + 0.75 * c_b), "layer", only=h_plug > 0)


@rule(PUNCHING_THROUGH)
def e_plug(h_plug: Length, sigma_side: Stress, phi_b: Angle, c_b: Stress) -> LineLoad:
    each = h_plug * net_earth_resistance(sigma_side, phi_b, c_b) / 2
    return total(each, "layer", only=h_plug > 0)


@rule(STATICS)
def N_level(N_e: BaseForce, A_eff: BaseArea, sigma_plug: Stress) -> BaseForce:
    return where(sigma_plug > 0, N_e + A_eff * sigma_plug, N_e)


@rule(STATICS)
def T_level(T_e: BaseForce, l_plug_face: Expr, e_plug: LineLoad) -> BaseForce:
    return where(e_plug > 0, maximum(T_e - l_plug_face * e_plug, 0), T_e)


@rule(STATICS)
def tan_delta(T_level: BaseForce, N_level: BaseForce) -> Ratio:
    return where(N_level > 0, T_level / N_level, 0)


@rule(EFFECTIVE_STRESS)
def q_level(sigma_cover: Stress, sigma_plug: Stress) -> Stress:
    return sigma_cover + sigma_plug


@rule.procedure(
    FIGURE,
    Text(
        "The failure figure for this inclination, iterated: tan phi and c by the length of its slip line, gamma by its area. If a layer's phi lies more than 5° from the mean, the top layer stands alone. No layer counts with more cohesion than one above it",
        "Grundbruchfigur für diese Lastneigung, iteriert: tan phi und c nach der Länge der Gleitlinie, gamma nach der Fläche. Weicht phi einer Schicht um mehr als 5° vom Mittel ab, gilt die oberste Schicht allein. Keine Schicht zählt mit mehr Kohäsion als eine darüber",
    ),
    gives=("phi_m", "c_m", "gamma_m", "d_figure", "is_averaged"),
    couples=("layer",),
    optional=("gamma_above", "gamma_below"),
    within="h_reached",
)
def failure_figure(
    b_eff: Array, tan_delta: Array, z_level: Array, z_top: Array, z_w: Array, phi_b: Array,
    c_b: Array, gamma_above: Array, gamma_below: Array, h_reached: Array,
) -> tuple[Array, ...]:  # fmt: skip
    by_layer, level = np.s_[:, None, None, None], z_level[:, None, None]
    strength = phi_b[:, None], c_b[:, None]
    weights = gamma_above[by_layer], gamma_below[by_layer]
    return Subsoil(z_top[by_layer] - level, z_w - level, *strength, *weights).mean(b_eff, tan_delta)


@rule(GEOMETRY)
def h_reached(
    z_top: Length, z_bottom: Length, z_base: Length, z_punching: Length, b_least: Length
) -> Length:
    """No failure figure is deeper than four widths."""
    return overlap(z_top, z_bottom, z_base, z_punching + 4 * b_least)


@rule(PUNCHING_THROUGH)
def R_plug(
    u_eff: Expr, t_plug: LineLoad, T_e: BaseForce, N_e: BaseForce, A_eff: BaseArea,
    sigma_plug: Stress,
) -> BaseForce:  # fmt: skip
    """An inclined load leaves less of the shear on the sides."""
    return u_eff * t_plug * maximum(1 - T_e / N_e, 0) ** 2 - A_eff * sigma_plug


def bearing_resistance(
    A_eff: Expr, sigma_f: Expr, N_e: Expr, sigma_plug: Expr, R_plug: Expr
) -> Expr:
    """Nothing, if the base lifts off or the resultant lies outside it."""
    carried = where(sigma_plug > 0, maximum(A_eff * sigma_f + R_plug, 0), A_eff * sigma_f)
    return where((N_e > 0) & (A_eff > 0), carried, 0)


def of_cohesion(of_depth: Expr, N_q: Expr) -> Expr:
    """A factor of the cohesion's term, from that of the overburden's."""
    return maximum((of_depth * N_q - 1) / (N_q - 1), 0)


@rule.limit(
    FIGURE,
    Text("Bearing of the undrained soil", "Grundbruch im Anfangszustand"),
    Text(
        "The cohesive layer '{layer}' may be weaker before it has drained. Give its c_u, or waive this check if it is loaded slowly.",
        "Die bindige Schicht '{layer}' kann im Anfangszustand weniger tragen. c_u angeben, oder bei langsamer Belastung auf den Nachweis verzichten.",
    ),
    by=("layer",),
)
def undrained_bearing(
    soil: Choice, c_u: Stress, phi: Angle, z_top: Length, z_bottom: Length, z_base: Length,
    z_punching: Length,
) -> Flag:  # fmt: skip
    is_reached = (z_bottom > z_base) & (z_top < z_punching)
    return is_reached & soil.is_in("cohesive") & ~given(c_u) & (phi > 0)


@rule.limit(
    FIGURE,
    Text("Depth of the ground that is described", "Tiefe des beschriebenen Baugrunds"),
    Text(
        "The ground ends less than two widths below the base, so a weak layer could go unnoticed. Describe it further down.",
        "Der Baugrund endet weniger als zwei Breiten unter der Sohle; eine weiche Schicht bliebe unbemerkt. Tiefere Schichten angeben.",
    ),
)
def ground_below_base(z_bottom: Length, soil: Choice, z_base: Length, b_least: Length) -> Flag:
    is_enough = (z_bottom >= z_base + 2 * b_least) | (soil.is_in("rock") & (z_bottom > z_base))
    return total(is_enough, "layer") < 1
