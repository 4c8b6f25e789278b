"""The annotations of a rule's parameters and result. Each is held against the declared unit."""

from nachweis.language.expression import Expr
from nachweis.language.kinds import (
    Acceleration,
    Angle,
    Area,
    Check,
    Choice,
    Flag,
    Force,
    Inertia,
    Length,
    LineLoad,
    LineMoment,
    Moment,
    Ratio,
    Rigidity,
    Stress,
    UnitWeight,
    Volume,
)

__all__ = [
    "Acceleration", "Angle", "Area", "Check", "Choice", "Expr", "Flag", "Force", "Inertia",
    "Length", "LineLoad", "LineMoment", "Moment", "Ratio", "Rigidity", "Stress", "UnitWeight",
    "Volume",
]  # fmt: skip
