"""Which earth pressure acts on a wall, and how it is distributed."""

from nachweis.plugin import Document, RuleSet
from nachweis.plugin.functions import constant, sin, where
from nachweis.plugin.kinds import Angle, Choice, Ratio, Stress
from nachweis_common import walls as common

rule, coefficients = RuleSet("wall"), RuleSet("earth_pressure")

EARTH_PRESSURE = Document("SIA 261", "2014").clause("chapter 4")


rule(EARTH_PRESSURE, default=True)(common.delta_a_ratio)


@coefficients(EARTH_PRESSURE)
def K_0h(phi: Angle, beta: Angle) -> Ratio:
    """The horizontal part of a pressure that acts parallel to the ground."""
    return (1 - sin(phi)) * (1 + sin(beta))


@rule(EARTH_PRESSURE)
def e_min(c: Stress) -> Stress:
    return where(c > 0, constant("5 kPa"), 0)


@rule(EARTH_PRESSURE, default=True)
def figure(n_supports: Ratio) -> Choice:
    return where(n_supports > 0, "rectangle", "none")
