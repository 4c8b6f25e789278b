"""Layers, water and soundings, and the stress in the ground."""

from nachweis.geotechnics.element import unknown_ground
from nachweis.geotechnics.ground.model import Ground
from nachweis.geotechnics.ground.rules import (
    EFFECTIVE_STRESS,
    mean_stress,
    overlap,
    stress_at,
    weight_between,
)

__all__ = [
    "EFFECTIVE_STRESS", "Ground", "mean_stress", "overlap", "stress_at", "unknown_ground",
    "weight_between",
]  # fmt: skip
