"""Shaped ground with surcharges and an earthquake, and its overall stability."""

from nachweis.drawing.earthwork import ground_in_section, worst_block_drawn, worst_circle_drawn
from nachweis.geotechnics.drainage import describe_drainage
from nachweis.geotechnics.earthwork.model import (
    TOPICS,
    Earthquake,
    Surcharge,
    surcharge_inputs,
    surcharge_problems,
)

__all__ = [
    "TOPICS", "Earthquake", "Surcharge", "describe_drainage",
    "ground_in_section", "surcharge_inputs", "surcharge_problems",
    "worst_block_drawn", "worst_circle_drawn",
]  # fmt: skip
