"""What the drawings of an element share: its values, their labels, and a view to scale."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from nachweis.drawing.canvas import INK, Canvas, Point, Subscript
from nachweis.drawing.chart import round_step
from nachweis.drawing.dimensions import dimension
from nachweis.engine.frame import Item
from nachweis.language.quantity import Quantity
from nachweis.language.style import Style, spelt, symbol_text
from nachweis.results.element import ElementResult
from nachweis.results.value import Value
from nachweis.results.verdict import Check

Drawing = tuple[str, str]
"""An SVG and its caption."""


@dataclass(frozen=True)
class Subject:
    """The element that is drawn: its values by name, and their labels in the report's language.

    `link` gives the key by which a shape opens a value. `drawn` collects the curves that were plotted.
    `focus` is the item that an outline repeats the drawing for, such as a stage.
    """

    _element: ElementResult
    style: Style
    link: Callable[[Value], str] = lambda value: ""
    drawn: set[str] = field(default_factory=set)
    focus: Item | None = None

    def has(self, *topics: str) -> bool:
        return self._element.topics.issuperset(topics)

    def names(self, axis: str) -> Sequence[str]:
        """The items of an axis; none if the element lacks it."""
        return self._element.names(axis)

    def quantity(self, name: str) -> Quantity:
        return self._element.quantities[name]

    def item(self, like: Item | None = None, **at: int) -> Item:
        """A position on every axis: as given by its name, else as in `like`, else the first."""
        axes = self._element.axes
        return tuple(at.get(axis.name, like[n] if like else 0) for n, axis in enumerate(axes))

    def value(self, name: str, item: Item) -> Value | None:
        """None if it took no part in the calculation, or has no value."""
        value = self._element.value(name, item) if name in self._element.nodes else None
        return value if value and all(value.step.shape) and value.value is not None else None

    def get(self, name: str, like: Item | None = None, **at: int) -> Any:
        """What was computed or else given, in kN, m and rad; None if neither, or if it is not finite."""
        item = self.item(like, **at)
        figure = v.value if (v := self.value(name, item)) else self._element.given(name, item)
        return None if isinstance(figure, float) and not math.isfinite(figure) else figure

    @cached_property
    def checks(self) -> list[Check]:
        return [check for each in self._element.verdicts.values() for check in each.checks()]

    def governing(self, *names: str) -> Check:
        """The worst item of the first of these checks that is made, or else of all."""
        named = ([each for each in self.checks if each.quantity.name == name] for name in names)
        proper = [each for each in self.checks if not each.quantity.is_minor]
        return max(next(filter(None, named), proper or self.checks), key=Check.severity)

    def curves(self, item: Item) -> list[Value]:
        """Every computed curve that is declared `shown`, at this item."""
        shown = (q.name for q in self._element.quantities.values() if q.shown and q.over)
        values = (self.value(name, item) for name in shown if self._element.branches(name))
        return [each for each in values if each and np.isfinite(each.value.x + each.value.y).any()]

    def symbol(self, quantity: Quantity) -> list[str]:
        base, subscript = spelt(symbol_text(quantity), self.style)
        return [base, Subscript(subscript)] if subscript else [base]

    def axis_title(self, quantity: Quantity) -> list[str]:
        unit = self.style.unit(quantity.display)
        return [*self.symbol(quantity), f" [{unit}]" if unit else ""]

    def stated(self, name: str, figure: float) -> list[str]:
        """Such as "q_c = 25 MPa"."""
        quantity = self.quantity(name)
        is_typed = name in self._element.inputs
        amount = self.style.amount(
            figure / quantity.unit.factor, quantity.display, is_typed=is_typed
        )
        return [*self.symbol(quantity), f" = {amount}"]

    def all_stated(self, figures: Sequence[tuple[str, float]]) -> list[str]:
        return [run for each in figures for run in ("; ", *self.stated(*each))][1:]

    def depth(self, metres: float) -> str:
        """As a level, if the ground has a surface."""
        if "surface_level" not in self._element.inputs:
            return self.length(metres)
        level = self.style.digits(f"{self.get('surface_level') - metres:.2f}")
        return f"{level} m {self.get('datum')}"

    def length(self, metres: float) -> str:
        return self.style.amount(round(metres, 2), "m", is_typed=True)


@dataclass(frozen=True)
class View:
    """A canvas with a scale: metres to points, at the same scale in both directions."""

    canvas: Canvas
    scale: float

    @classmethod
    def fitting(cls, extent: Point, room: Point) -> View:
        return cls(Canvas(), min(r / max(e, 1e-3) for e, r in zip(extent, room, strict=True)))

    def __call__(self, across: float, down: float) -> Point:
        return across * self.scale, down * self.scale

    def scale_bar(self, style: Style, left: float) -> None:
        metres = round_step(35 / self.scale)
        y, right = self.canvas.bottom + 10, left + metres * self.scale
        self.canvas.line([(left, y - 3), (left, y), (right, y), (right, y - 3)], INK, 0.8)
        self.canvas.label((right, y - 1), style.amount(metres, "m"), (1, 0))

    def measure(self, start: Point, end: Point, style: Style, offset: float = 0) -> None:
        """A dimension line between two places in metres, `offset` points to the left of the way."""
        words = style.amount(round(math.dist(start, end), 2), "m", is_typed=True)
        dimension(self.canvas, self(*start), self(*end), words, offset)

    def compass(
        self, at: Point, across: str, down: str, *, is_up: bool = False, length: float = 18
    ) -> None:
        """The directions of two axes."""
        x, y = at
        sign = -1 if is_up else 1
        self.canvas.arrow(at, (x + length, y), INK, 0.5)
        self.canvas.arrow(at, (x, y + length * sign), INK, 0.5)
        self.canvas.label((x + length, y), across, (1, 0))
        self.canvas.label((x, y + length * sign), down, (0, sign))


def thickened(start: Point, end: Point, width: float) -> list[Point]:
    """The outline of a bar."""
    length = math.dist(start, end) or 1
    dx, dy = (end[1] - start[1]) / length * width / 2, (start[0] - end[0]) / length * width / 2
    return [
        (start[0] + dx, start[1] + dy),
        (end[0] + dx, end[1] + dy),
        (end[0] - dx, end[1] - dy),
        (start[0] - dx, start[1] - dy),
    ]
