"""The toolkit that norms and elements are written with. Our own import nothing else.

This module has rules, sources, plugins and elements. Beside it stand `kinds` and `functions` for
formulas, whose names it repeats; `fields` for input models; the shared topics `ground`, `soundings`,
`actions`, `earth_pressure` and `stability`; and `drawing`.
"""

# ruff: noqa: F405
from nachweis.engine.description import Axis, Description
from nachweis.engine.plugin import Code, ElementType, Plugin
from nachweis.engine.registry import hookimpl
from nachweis.geotechnics.actions.model import Action, describe_actions
from nachweis.geotechnics.element import Element, Site, unknown_ground
from nachweis.geotechnics.ground.model import Ground
from nachweis.geotechnics.ground.rules import mean_stress, overlap, stress_at
from nachweis.language.condition import has, when
from nachweis.language.errors import InputError, ItemError, Problem, UndeterminedError
from nachweis.language.quantity import Curve
from nachweis.language.rule import Bundle
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import GEOMETRY, STATICS, Document, Source, method
from nachweis.language.text import Text
from nachweis.numerics import Array
from nachweis.plugin.functions import *  # noqa: F403
from nachweis.plugin.kinds import *  # noqa: F403
from nachweis.readers.fields import InUnit, Model, Name

__all__ = [
    "GEOMETRY",
    "PI",
    "STATICS",
    "Acceleration",
    "Action",
    "Angle",
    "Area",
    "Array",
    "Axis",
    "Bundle",
    "Check",
    "Choice",
    "Code",
    "Curve",
    "Description",
    "Document",
    "Element",
    "ElementType",
    "Expr",
    "Flag",
    "Force",
    "Ground",
    "InUnit",
    "Inertia",
    "InputError",
    "ItemError",
    "Length",
    "LineLoad",
    "LineMoment",
    "Model",
    "Moment",
    "Name",
    "Plugin",
    "Problem",
    "Ratio",
    "Rigidity",
    "RuleSet",
    "Site",
    "Source",
    "Stress",
    "Text",
    "UndeterminedError",
    "UnitWeight",
    "Volume",
    "acos",
    "asin",
    "atan",
    "ceil",
    "constant",
    "cos",
    "describe_actions",
    "exp",
    "floor",
    "fraction",
    "given",
    "has",
    "hookimpl",
    "interpolate",
    "largest",
    "ln",
    "maximum",
    "mean_stress",
    "method",
    "minimum",
    "overlap",
    "sin",
    "smallest",
    "sqrt",
    "stress_at",
    "tan",
    "total",
    "unknown",
    "unknown_ground",
    "verify",
    "when",
    "where",
]  # fmt: skip
