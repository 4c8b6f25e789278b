"""Coefficients and ordinates of the earth pressure behind the wall: active and at rest."""

import numpy as np

from nachweis.plugin import GEOMETRY, Array, RuleSet, Text, has, when
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.earth_pressure import COULOMB, EARTH_PRESSURE, coulomb, wedge_thrust
from nachweis.plugin.functions import (
    atan,
    constant,
    cos,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
    total,
    unknown,
    where,
)
from nachweis.plugin.ground import EFFECTIVE_STRESS, stress_at, weight_between
from nachweis.plugin.kinds import Angle, Choice, Expr, Length, LineLoad, Ratio, Stress, UnitWeight

rule = RuleSet("wall", __file__)
rule.declare("active.toml")

strip, line = when(load_type="strip"), when(load_type="line")
local = strip | line


def depth_of(point: Expr, top: Expr, bottom: Expr, water: Expr) -> Expr:
    at_water = minimum(maximum(water, top), bottom)
    return where(point.is_in("top"), top, where(point.is_in("bottom"), bottom, at_water))


@rule(EARTH_PRESSURE, default=True)
def mu_accidental(mu_ultimate: Ratio) -> Ratio:
    return mu_ultimate


@rule(EARTH_PRESSURE, default=True)
def mu_sls(mu_ultimate: Ratio) -> Ratio:
    return mu_ultimate


@rule(EARTH_PRESSURE)
def mu_0(situation: Choice, mu_ultimate: Ratio, mu_accidental: Ratio) -> Ratio:
    return where(situation.is_in("accidental", "seismic"), mu_accidental, mu_ultimate)


@rule(EARTH_PRESSURE)
def tan_delta_a(mu_0: Ratio, delta_a: Angle, beta: Angle, K_agh: Ratio, K_0h: Ratio) -> Ratio:
    active, resting = (1 - mu_0) * K_agh, mu_0 * K_0h
    mixed = (active * tan(delta_a) + resting * tan(beta)) / (active + resting)
    return where(mu_0 > 0, mixed, tan(delta_a))


@rule(GEOMETRY)
def z_e(point: Choice, z_top: Length, l_wall: Length, z_w: Length) -> Length:
    return depth_of(point, z_top, z_top + l_wall, z_w)


@rule(EFFECTIVE_STRESS)
def sigma_v_0(z_top: Length, sigma_v_top: Stress) -> Stress:
    return where(z_top > 0, sigma_v_top, 0)


@rule(EFFECTIVE_STRESS)
def sigma_v(
    sigma_v_0: Stress,
    z_e: Length,
    z_top: Length,
    z_w: Length,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
) -> Stress:
    own = weight_between(z_top, z_e, z_w, gamma, gamma_buoyant)
    return where(z_e > z_top, sigma_v_0 + own, sigma_v_0)


@rule(COULOMB)
def e_agh(sigma_v: Stress, K_agh: Ratio, c: Stress, K_ach: Ratio) -> Stress:
    return where(c > 0, sigma_v * K_agh - c * K_ach, sigma_v * K_agh)


@rule(EARTH_PRESSURE)
def e_0gh(sigma_v: Stress, K_0h: Ratio) -> Stress:
    return sigma_v * K_0h


@rule.procedure(
    COMBINATION,
    Text(
        "The largest of uniform variable loads that exclude each other, counted once; 0 if a load of another sort excludes them",
        "Die größte der einander ausschließenden veränderlichen Gleichlasten, einmal gezählt; 0, wenn eine Last anderer Art sie ausschließt",
    ),
    gives=("p_group", "p_once"),
    when=has("exclusive"),
    optional=("p", "exclusive"),
    couples=("load",),
)
def exclusive_uniform_loads(
    p: Array, exclusive: Array, load_type: Array, load_kind: Array
) -> tuple[Array, Array]:
    rivals = exclusive[:, None] == exclusive
    are_alike = (~rivals | ((load_type == "uniform") & (load_kind == "variable"))).all(axis=1)
    sizes = np.where(rivals & are_alike[:, None], p, 0.0)
    heaviest = sizes.max(axis=1)
    return heaviest, heaviest * (sizes.argmax(axis=1) == np.arange(len(p)))


@rule(COMBINATION, when=~has("exclusive"))
def p_group(p: Stress) -> Stress:
    return p


@rule(COMBINATION, when=~has("exclusive"))
def p_once(p: Stress) -> Stress:
    return p


@rule(EARTH_PRESSURE)
def p_G(
    p: Stress, p_once: Stress, p_G_share: Ratio, load_type: Choice, load_kind: Choice
) -> Stress:
    part = where(load_kind.is_in("permanent"), p, p_G_share * p_once)
    counts = load_type.is_in("uniform") & load_kind.is_in("permanent", "variable")
    return total(part, "load", only=counts)


@rule(EARTH_PRESSURE)
def p_case(
    load_type: Choice, load_kind: Choice, p: Stress, p_group: Stress, p_G: Stress, p_G_share: Ratio
) -> Stress:
    """The permanent uniform loads go with the earth pressure, and are redistributed with it."""
    passing = where(load_kind.is_in("variable"), maximum(0, p - p_G_share * p_group), p)
    uniform = where(load_kind.is_in("permanent"), 0, passing)
    other = where(load_type.is_in("uniform"), uniform, where(load_type.is_in("strip"), p, 0))
    return where(load_type.is_in("earth"), p_G, other)


@rule(GEOMETRY)
def x_near(load_type: Choice, a_load: Length) -> Length:
    return where(load_type.is_in("strip", "line"), a_load, 0)


@rule(GEOMETRY)
def x_far(load_type: Choice, a_load: Length, b_load: Length) -> Length:
    other = where(load_type.is_in("line"), a_load, constant("inf m"))
    return where(load_type.is_in("strip"), a_load + b_load, other)


@rule(GEOMETRY, when=strip)
def V_load__strip(p: Stress, b_load: Length) -> LineLoad:
    return p * b_load


@rule(GEOMETRY, when=line)
def V_load__line(V_line: LineLoad) -> LineLoad:
    return V_line


@rule(GEOMETRY)
def phi_m(phi: Angle, l_wall: Length, L: Length) -> Angle:
    return total(phi * l_wall, "layer", only=l_wall > 0) / L


@rule(GEOMETRY)
def delta_m(delta_a: Angle, l_wall: Length, L: Length) -> Angle:
    return total(delta_a * l_wall, "layer", only=l_wall > 0) / L


@rule(COULOMB)
def theta_a(phi_m: Angle, delta_m: Angle, beta: Angle, alpha: Angle) -> Angle:
    above, below = sin(phi_m + delta_m) * cos(alpha - beta), sin(phi_m - beta)
    root = sqrt(above / (below * cos(alpha + delta_m)))
    general = phi_m + atan(cos(phi_m - alpha) / (sin(phi_m - alpha) + root))
    return where(phi_m > 0, general, constant("45 deg"))


@rule(COULOMB, when=local)
def z_p_top__local(x_near: Length, phi_m: Angle, beta: Angle) -> Length:
    return x_near * (tan(phi_m) - tan(beta))


@rule(COULOMB, when=local)
def z_p_bottom__local(x_far: Length, theta_a: Angle, beta: Angle) -> Length:
    return x_far * (tan(theta_a) - tan(beta))


@rule(GEOMETRY, when=~local)
def z_p_top() -> float:
    return 0


@rule(GEOMETRY, when=~local)
def z_p_bottom(L: Length) -> Length:
    return L


@rule(EFFECTIVE_STRESS)
def sigma_v_H(
    H: Length,
    z_top: Length,
    z_bottom: Length,
    z_w: Length,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
) -> Stress:
    return stress_at(H, z_top, z_bottom, z_w, gamma, gamma_buoyant)


@rule(GEOMETRY, when=local)
def theta_z(H: Length, x_far: Length, beta: Angle) -> Angle:
    return atan(H / x_far + tan(beta))


@rule(COULOMB, when=local)
def k_forced(
    theta_z: Angle,
    theta_a: Angle,
    phi_m: Angle,
    delta_m: Angle,
    beta: Angle,
    V_load: LineLoad,
    sigma_v_H: Stress,
    x_far: Length,
    H: Length,
) -> Ratio:
    """A heavy load near the wall breaks out on a plane that is steeper than the soil's own."""
    forced = (sigma_v_H * x_far / 2 + V_load) * wedge_thrust(theta_z, phi_m, delta_m)
    of_soil = sigma_v_H * H / 2 * coulomb(phi_m, delta_m, beta)
    of_load = V_load * wedge_thrust(theta_a, phi_m, delta_m)
    return where((theta_z > theta_a) & (V_load > 0), maximum(1, (forced - of_soil) / of_load), 1)


@rule(COULOMB, when=local)
def p_eq__local(
    k_forced: Ratio,
    V_load: LineLoad,
    theta_a: Angle,
    beta: Angle,
    z_p_top: Length,
    z_p_bottom: Length,
) -> Stress:
    spread = k_forced * V_load * (tan(theta_a) - tan(beta)) / (z_p_bottom - z_p_top)
    too_steep = unknown(
        "A strip or line load needs a slope that is flatter than phi.",
        "Eine Streifen- oder Linienlast setzt ein Gelände voraus, das flacher als phi ist.",
    )
    return where(z_p_bottom > z_p_top, spread, too_steep)


@rule(EARTH_PRESSURE, when=~local)
def p_eq(p_case: Stress) -> Stress:
    return p_case


@rule(COULOMB)
def e_aph(p_eq: Stress, K_aph: Ratio) -> Stress:
    return p_eq * K_aph


@rule(EARTH_PRESSURE)
def e_0ph(p_eq: Stress, K_0h: Ratio) -> Stress:
    return p_eq * K_0h
