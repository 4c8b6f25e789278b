"""The ground's quantities, and the stress in it."""

import numpy as np

from nachweis.language.expression import Expr, Operand
from nachweis.language.functions import maximum, minimum, total, where
from nachweis.language.kinds import Length, Stress, UnitWeight
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import method
from nachweis.language.text import Text
from nachweis.numerics import Array

rule = RuleSet("ground", __file__)
rule.declare("quantities.toml")

EFFECTIVE_STRESS = method("Effective stress", "Wirksame Spannung")


def overlap(top: Operand, bottom: Operand, other_top: Operand, other_bottom: Operand) -> Expr:
    """The length that two ranges of depth have in common."""
    return maximum(0, minimum(bottom, other_bottom) - maximum(top, other_top))


def weight_between(top: Expr, bottom: Expr, z_w: Expr, gamma: Expr, gamma_buoyant: Expr) -> Expr:
    """The effective weight of a slice of one layer. An unused unit weight may be missing."""
    split = gamma * (z_w - top) + gamma_buoyant * (bottom - z_w)
    return where(
        z_w >= bottom,
        gamma * (bottom - top),
        where(z_w <= top, gamma_buoyant * (bottom - top), split),
    )


def stress_at(
    z: Expr, z_top: Expr, z_bottom: Expr, z_w: Expr, gamma: Expr, gamma_buoyant: Expr
) -> Expr:
    """The effective vertical stress at a depth."""
    return total(
        weight_between(z_top, minimum(z, z_bottom), z_w, gamma, gamma_buoyant),
        "layer",
        only=z > z_top,
    )


def mean_stress(
    sigma_v_top: Expr,
    gamma: Expr,
    gamma_buoyant: Expr,
    z_top: Expr,
    z_w: Expr,
    upper: Expr,
    lower: Expr,
) -> Expr:
    """The mean effective stress between two depths in one layer: exact across the water level."""
    at_middle = sigma_v_top + weight_between(z_top, (upper + lower) / 2, z_w, gamma, gamma_buoyant)
    kink = (gamma - gamma_buoyant) * minimum(z_w - upper, lower - z_w) ** 2 / (2 * (lower - upper))
    return where((upper < z_w) & (z_w < lower), at_middle - kink, at_middle)


@rule(EFFECTIVE_STRESS)
def sigma_v_layer(
    z_top: Length, z_bottom: Length, z_w: Length, gamma: UnitWeight, gamma_buoyant: UnitWeight
) -> Stress:
    return weight_between(z_top, z_bottom, z_w, gamma, gamma_buoyant)


@rule.procedure(
    EFFECTIVE_STRESS,
    Text("Sum over the layers above", "Summe über die Schichten darüber"),
    couples=("layer",),
)
def sigma_v_top(sigma_v_layer: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(sigma_v_layer[:-1])])
