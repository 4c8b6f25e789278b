"""The fields of an element's input model, and the errors of reading them."""

from nachweis.language.text import suggestion
from nachweis.readers.fields import (
    Amount,
    Coordinate,
    Depth,
    EitherUnit,
    Factor,
    InDepth,
    InOtherUnit,
    InUnit,
    Label,
    Model,
    Modulus,
    Name,
    Pressure,
    Share,
    Size,
    Weight,
    WholeOrPerMetre,
    refusal,
    repeated_names,
)
from nachweis.readers.keywords import matched
from nachweis.readers.quantities import read_number

__all__ = [
    "Amount",
    "Coordinate",
    "Depth",
    "EitherUnit",
    "Factor",
    "InDepth",
    "InOtherUnit",
    "InUnit",
    "Label",
    "Model",
    "Modulus",
    "Name",
    "Pressure",
    "Share",
    "Size",
    "Weight",
    "WholeOrPerMetre",
    "matched",
    "read_number",
    "refusal",
    "repeated_names",
    "suggestion",
]  # fmt: skip
