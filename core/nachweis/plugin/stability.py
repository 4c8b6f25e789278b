"""Slip circles on any terrain, after Bishop."""

from nachweis.geotechnics.stability import BISHOP
from nachweis.numerics.circle_search import worst_circle
from nachweis.numerics.slip_circle import Circle, SlipLoads, SlipSupports, Terrain, circles

__all__ = [
    "BISHOP", "Circle", "SlipLoads", "SlipSupports", "Terrain", "circles", "worst_circle",
]  # fmt: skip
