"""The plan of a slab, which all its drawings are made on."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise, product
from typing import TypeVar

import numpy as np

from nachweis.elements.slabs.bundles import LoadedPlate
from nachweis.elements.slabs.numerics.layout import EDGES, Rectangle
from nachweis.plugin import Array, Bundle
from nachweis.plugin.drawing import GREY, INK, Drawing, Point, Subject, View

B = TypeVar("B", bound=Bundle)

_ROOM = 370, 150
_MOST_STOPS = 14
MOST_LABELS = 30
LOADED = "#dbe8f5"
SHADES = "#f4f7fb", "#dbe8f5", "#b7d1ea", "#8db6dc", "#6398ca", "#3f7ab5", "#26598f"
_EDGE_PENS = {"free": (0.6, ""), "hinged": (1.6, ""), "clamped": (3.0, ""), "symmetric": (1.0, "7 2 1.5 2")}  # fmt: skip


def gathered(subject: Subject, bundle: type[B]) -> B:
    """The quantities of a bundle, as a procedure gets them."""
    return bundle({name: array_of(subject, name) for name in bundle.names()})


def array_of(subject: Subject, name: str) -> Array:
    quantity = subject.quantity(name)
    shape = [len(subject.names(axis)) or 1 for axis in quantity.by]
    items = (dict(zip(quantity.by, at, strict=True)) for at in product(*map(range, shape)))
    values = [subject.get(name, None, **item) for item in items]
    if quantity.kind == "text":
        return np.array([each or "" for each in values], dtype=object).reshape(shape)
    return np.array(values, dtype=float).reshape(shape)


class Plan:
    """One sheet, with y upwards."""

    def __init__(self, subject: Subject, slab: LoadedPlate) -> None:
        self.subject, self.slab = subject, slab
        self.view = View.fitting(slab.outline.sides, _ROOM)
        self.canvas = self.view.canvas

    def at(self, x: float, y: float) -> Point:
        return self.view(x, -y)

    def corners(self, area: Rectangle) -> list[Point]:
        """Of the part that lies on the slab."""
        (a, b), (c, d) = (np.clip(area[n], *self.slab.outline[n]).tolist() for n in (0, 1))
        return [self.at(a, c), self.at(b, c), self.at(b, d), self.at(a, d), self.at(a, c)]

    def shape(self, area: Rectangle, fill: str, colour: str) -> None:
        self.canvas.area(self.corners(area)[:4], fill, colour, 0.6 if min(area.sides) else 1.8)

    def frame(self, fill: str = "none", colour: str = GREY) -> None:
        for area in self.slab.support_areas:
            self.shape(area, fill if area != self.slab.outline else "none", colour)
        for name, kind in zip(EDGES, self.slab.edge_kind, strict=True):
            self.canvas.line(self.corners(self.slab.outline.edge(name))[:3], INK, *_EDGE_PENS[kind])

    def amount(self, figure: float, unit: str) -> str:
        return self.subject.style.amount(figure, unit)

    def chain(self, axis: int, stops: Iterable[float], offset: float) -> None:
        """Dimension lines from edge to edge through the stops: below the slab, or on its right."""
        outline = self.slab.outline
        places = sorted(
            {round(at, 3) for at in (*outline[axis], *np.clip([*stops], *outline[axis]))}
        )
        for ends in pairwise(places if len(places) <= _MOST_STOPS else outline[axis]):
            start, end = ((outline.x[1], -at) if axis else (at, -outline.y[0]) for at in ends)
            self.view.measure(start, end, self.subject.style, -offset)

    def finished(self, caption: str) -> Drawing:
        """With the axes, and the coordinates of the lower left corner."""
        outline, length = self.slab.outline, self.subject.length
        left, bottom = self.at(outline.x[0], outline.y[0])
        self.canvas.circle((left, bottom), 1.2, INK)
        self.view.compass((left - 40, bottom - 9), "x", "y", is_up=True)
        corner = f"({length(outline.x[0])}; {length(outline.y[0])})"
        self.canvas.label((left, bottom), corner, (-1, 1), GREY)
        return self.canvas.svg(caption), caption
