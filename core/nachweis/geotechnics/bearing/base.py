"""The base's shape and the stress beside it. A pad has whole forces and areas, a strip has them per metre."""

from dataclasses import replace
from typing import TypeAlias

from nachweis.geotechnics.earth_pressure.formulas import rankine_passive
from nachweis.geotechnics.ground.rules import EFFECTIVE_STRESS, mean_stress, stress_at
from nachweis.language.expression import Expr
from nachweis.language.functions import PI, cos, given, largest, minimum, sin, sqrt, where
from nachweis.language.kinds import Area, Length, Stress, UnitWeight
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import GEOMETRY

rule = RuleSet("spread_base", __file__)
rule.declare("quantities.toml")
rule.words("words.toml")
rule.outline("chapter.toml")
pad, strip = RuleSet("pad_base", __file__), RuleSet("strip_base")
pad.declare("forces.toml")
strip.quantities += (
    replace(each, display=f"{each.display}/m") if each.display else each for each in pad.quantities
)
rectangular, circular = RuleSet("rectangular_base"), RuleSet("round_base")
BY_SHAPE = {"rectangular": (pad, rectangular), "round": (pad, circular), "strip": (strip,)}

# Whole or per metre: their dimension is proved for each shape.
BaseForce: TypeAlias = Expr
BaseMoment: TypeAlias = Expr
BaseArea: TypeAlias = Expr


def normal(V: Expr, H_y: Expr, alpha: Expr) -> Expr:
    """The force across a base that rises towards +y."""
    return where(alpha > 0, V * cos(alpha) + H_y * sin(alpha), V)


def tangential(V: Expr, H_y: Expr, alpha: Expr) -> Expr:
    return where(alpha > 0, H_y * cos(alpha) - V * sin(alpha), H_y)


def net_earth_resistance(sigma: Expr, phi: Expr, c: Expr) -> Expr:
    """Passive less active pressure on a smooth face. Cohesion does not relieve the active side."""
    K_p = rankine_passive(phi)
    return sigma * (K_p - 1 / K_p) + 2 * c * sqrt(K_p)


def is_firm_rock(soil: Expr, phi: Expr, is_this: Expr) -> Expr:
    """Rock without a friction angle is taken as stronger than the soil above it."""
    return largest(soil.is_in("rock") & ~given(phi), "layer", only=is_this) > 0


def stress_within(
    upper: Expr, length: Expr, sigma_front: Expr, sigma_v_top: Expr, gamma: Expr,
    gamma_buoyant: Expr, z_top: Expr, z_w: Expr,
) -> Expr:  # fmt: skip
    """The mean effective stress in a part of a layer, below the lowest ground beside the base."""
    mean = mean_stress(sigma_v_top, gamma, gamma_buoyant, z_top, z_w, upper, upper + length)
    return where(length > 0, mean - sigma_front, 0)


@rectangular(GEOMETRY)
def A_base(B: Length, L_base: Length) -> Area:
    return B * L_base


@circular(GEOMETRY)
def A_base__round(B: Length) -> Area:
    return PI * B**2 / 4


@strip(GEOMETRY)
def A_base__strip(B: Length) -> Length:
    return B


@rule(GEOMETRY)
def b_least(B: Length, L_base: Length) -> Length:
    return where(given(L_base), minimum(B, L_base), B)


@rule(EFFECTIVE_STRESS)
def sigma_front(
    z_front: Length, z_top: Length, z_bottom: Length, z_w: Length, gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
) -> Stress:  # fmt: skip
    return stress_at(z_front, z_top, z_bottom, z_w, gamma, gamma_buoyant)


@rule(EFFECTIVE_STRESS)
def sigma_base(
    z_base: Length, z_top: Length, z_bottom: Length, z_w: Length, gamma: UnitWeight,
    gamma_buoyant: UnitWeight, sigma_front: Stress,
) -> Stress:  # fmt: skip
    return stress_at(z_base, z_top, z_bottom, z_w, gamma, gamma_buoyant) - sigma_front
