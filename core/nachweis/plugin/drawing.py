"""Drawings to scale and charts of an element, for the report."""

from nachweis.drawing.canvas import (
    BLUE,
    CONCRETE,
    FAINT,
    GREY,
    INK,
    RED,
    Box,
    Canvas,
    Point,
    Subscript,
    arc,
    text_width,
)
from nachweis.drawing.chart import Axes, Line, Mark, Scale, legend, line_chart
from nachweis.drawing.curves import displayed, is_over_depth, profiles
from nachweis.drawing.dimensions import angle, dimension, level
from nachweis.drawing.ground import Strata
from nachweis.drawing.load_cases import load_cases
from nachweis.drawing.view import Drawing, Subject, View, thickened
from nachweis.engine.frame import Item
from nachweis.language.style import capitalised
from nachweis.results.value import Value
from nachweis.results.verdict import STATUS_WORDS, Check

__all__ = [
    "BLUE",
    "CONCRETE",
    "FAINT",
    "GREY",
    "INK",
    "RED",
    "STATUS_WORDS",
    "Axes",
    "Box",
    "Canvas",
    "Check",
    "Drawing",
    "Item",
    "Line",
    "Mark",
    "Point",
    "Scale",
    "Strata",
    "Subject",
    "Subscript",
    "Value",
    "View",
    "angle",
    "arc",
    "capitalised",
    "dimension",
    "displayed",
    "is_over_depth",
    "legend",
    "level",
    "line_chart",
    "load_cases",
    "profiles",
    "text_width",
    "thickened",
]  # fmt: skip
