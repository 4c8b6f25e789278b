"""The mean of a sounding's readings over any range of depth."""

from nachweis.geotechnics.ground.sounding import (
    MEAN,
    TRAPEZOIDS,
    from_sounding,
    is_worth_a_warning,
    mean_of_readings,
)
from nachweis.numerics.readings import Covered, between

__all__ = [
    "MEAN",
    "TRAPEZOIDS",
    "Covered",
    "between",
    "from_sounding",
    "is_worth_a_warning",
    "mean_of_readings",
]  # fmt: skip
