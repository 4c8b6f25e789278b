"""A base that rests on the ground: its keys, its mechanics, and the search for its worst loads."""

from nachweis.drawing.bearing import draw_failure, failure_outline
from nachweis.geotechnics.bearing.base import BaseArea, BaseForce, BaseMoment
from nachweis.geotechnics.bearing.capacity import bearing_resistance, of_cohesion
from nachweis.geotechnics.bearing.contact import Outline
from nachweis.geotechnics.bearing.description import SpreadBase, base_topics
from nachweis.geotechnics.bearing.equilibrium import CORES, not_for_design_loads
from nachweis.geotechnics.bearing.listing import Combinations
from nachweis.geotechnics.bearing.search import (
    NONLINEAR,
    BearingLoads,
    SlidingLoads,
    UltimateLoads,
    worst_forces,
)
from nachweis.geotechnics.bearing.sliding import CONTACT, base_friction, sliding_resistance

__all__ = [
    "CONTACT", "CORES", "NONLINEAR", "BaseArea", "BaseForce", "BaseMoment", "BearingLoads",
    "Combinations", "Outline", "SlidingLoads", "SpreadBase", "UltimateLoads", "base_friction",
    "base_topics", "bearing_resistance", "draw_failure", "failure_outline", "not_for_design_loads",
    "of_cohesion", "sliding_resistance", "worst_forces",
]  # fmt: skip
