"""Slip circles on any terrain, after Bishop."""

from nachweis.geotechnics.stability import BISHOP
from nachweis.numerics.slip_circle import Circle, SlipLoads, SlipSupports, Terrain, worst_circle

__all__ = [
    "BISHOP", "Circle", "SlipLoads", "SlipSupports", "Terrain", "worst_circle",
]  # fmt: skip
