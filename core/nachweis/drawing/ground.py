"""Layers, groundwater and the sounding, as the background of a section."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nachweis.drawing.canvas import BLUE, GREY, INK, Box
from nachweis.drawing.chart import Axes, Line, Scale
from nachweis.drawing.signs import TINTS, hatch
from nachweis.drawing.view import Subject, View
from nachweis.language.text import Text

_TINTS = {"granular": ("#f8efd6", "#f1e4c0"), "cohesive": ("#e7e2ec", "#dcd5e4")}
_ROCK = ("#dde5df", "#d0dbd3")
_NAMED = ("phi", "c_u", "q_c", "q_u")
_LOG = 14
_SOUNDING = 80
_GROUNDWATER = Text("GW {depth}", "GW {depth}")
_SETTLING = Text("settling", "setzt sich")


@dataclass(frozen=True)
class Strata:
    """The ground between two places across, down to a depth; all in metres."""

    subject: Subject
    view: View
    left: float
    right: float
    depth: float

    def _layers(self) -> Iterator[tuple[int, float, float]]:
        for at in range(len(self.subject.names("layer"))):
            top, bottom = (self.subject.get(name, layer=at) for name in ("z_top", "z_bottom"))
            if top < self.depth:
                yield at, top, min(bottom, self.depth)

    def tint(self, layer: int) -> str:
        of_class = _TINTS.get(self.subject.get("soil", layer=layer), _ROCK)[layer % 2]
        return TINTS.get(self.subject.get("soil_type", layer=layer), of_class)

    def draw(self) -> None:
        """A log at the right edge tells the soils apart without colour."""
        view, canvas = self.view, self.view.canvas
        for at, top, bottom in self._layers():
            soil = self.subject.get("soil_type", layer=at) or self.subject.get("soil", layer=at)
            box = Box(*view(self.left, top), *view(self.right, bottom))
            canvas.rectangle(box, self.tint(at), "none")
            log = Box(box.right, box.top, box.right + _LOG, box.bottom)
            canvas.rectangle(log, "#fff", INK, 0.4)
            hatch(canvas, log, soil)
            canvas.line(
                [(box.left, box.top), (box.right, box.top)], GREY if at else INK, 0.4 if at else 1
            )

    def water(self, depth: float | None, left: float, right: float, mark_at: float = 0.05) -> None:
        if depth is None or depth > self.depth:
            return
        canvas, start = self.view.canvas, self.view(left, depth)
        canvas.line([start, self.view(right, depth)], BLUE, 0.7, "5 2")
        x, y = self.view(left + mark_at * (right - left), depth)
        canvas.area([(x, y), (x - 3.5, y - 6), (x + 3.5, y - 6)], "#fff", BLUE)
        words = self.subject.style(_GROUNDWATER.fill(depth=self.subject.depth(depth)))
        canvas.label((x + 3, y), words, (1, -1), BLUE, gap=2)

    def annotate(self, *, depths_inside: bool = False) -> None:
        """The depths; then the sounding, if there is one, and the names on the right."""
        subject, view, canvas = self.subject, self.view, self.view.canvas
        edge = view(self.right, 0)[0] + _LOG
        edge = self._sounding(edge)
        across, side = (self.right, (-1, -1)) if depths_inside else (self.left, (-1, 0))
        if not depths_inside:
            canvas.label(view(across, 0), subject.depth(0), side)
        for at, top, bottom in self._layers():
            if bottom == subject.get("z_bottom", layer=at):
                canvas.label(view(across, bottom), subject.depth(bottom), side, gap=2)
            middle, height = view(0, (top + bottom) / 2)[1], view(0, bottom - top)[1]
            name = subject.names("layer")[at]
            if subject.get("settling", layer=at):
                name += f" ({subject.style(_SETTLING)})"
            known = [(each, subject.get(each, layer=at)) for each in _NAMED]
            facts = [subject.stated(*each) for each in known if each[1] is not None]
            lines = [[name], *facts][: max(1, int(height / 10.5))]
            for number, words in enumerate(lines):
                y = middle + 10.2 * (number - (len(lines) - 1) / 2)
                canvas.label((edge, y), words, (1, 0), GREY if number else INK, gap=5)

    def _sounding(self, edge: float) -> float:
        subject = self.subject
        if (curve := subject.get("sounding")) is None:
            return edge
        quantity = subject.quantity("sounding")
        is_shown = np.ravel(curve.x) <= self.depth
        q_c = (np.ravel(curve.y)[is_shown] / quantity.unit.factor).tolist()
        across = Scale.fitting([0, *q_c], edge + 8, edge + 8 + _SOUNDING, 30)
        down = Scale(0, self.depth, 0, self.view(0, self.depth)[1], 5)
        axes = Axes(self.view.canvas, across, down, subject.style.decimal_mark)
        axes.frame(subject.axis_title(quantity), None)
        axes.draw([Line("", q_c, np.ravel(curve.x)[is_shown].tolist())])
        return across.end
