"""Plots of curve quantities: side by side over depth, and otherwise each on its own."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from nachweis.drawing.canvas import GREY, INK, Canvas
from nachweis.drawing.chart import Axes, Line, Mark, Scale, legend, line_chart
from nachweis.drawing.view import Drawing, Subject
from nachweis.language.quantity import Curve
from nachweis.language.style import capitalised
from nachweis.language.text import Text
from nachweis.results.value import Value

_PANELS = 5
_UNLIKE = 5
_LINES = 5
_HEIGHT = 165
_OVER_DEPTH = Text("Over depth{place}: {names}", "Verlauf über die Tiefe{place}: {names}")


def is_over_depth(value: Value) -> bool:
    return bool(value.quantity.over and value.quantity.over.name == "z")


def displayed(value: Value) -> tuple[list[float], list[float]]:
    """A curve's x and y in their display units."""
    curve: Curve = value.value
    assert value.quantity.over
    return (curve.x / value.quantity.over.unit.factor).tolist(), (
        curve.y / value.quantity.unit.factor
    ).tolist()


def profiles(
    subject: Subject, values: Sequence[Value], level: tuple[float, Text] | None = None
) -> Iterator[Drawing]:
    """Curves over depth, side by side. Those of one unit and a like size share a panel.

    `level` is a depth to draw dashed, with the sentence that says what it is.
    """
    subject.drawn.update(each.node for each in values)
    panels: list[list[Value]] = []
    for value in filter(_size, values):
        alike = (
            panel
            for panel in panels
            if len(panel) < _LINES
            and panel[0].quantity.display == value.quantity.display
            and (1 / _UNLIKE < _size(value) / _size(panel[0]) < _UNLIKE)
        )
        if panel := next(alike, None):
            panel.append(value)
        else:
            panels.append([value])
    across = math.ceil(len(panels) / math.ceil(len(panels) / _PANELS)) if panels else 1
    for start in range(0, len(panels), across):
        yield _profiles(subject, panels[start : start + across], level)


def _size(value: Value) -> float:
    y = np.abs(value.value.y)
    return round(float(y[np.isfinite(y)].max()), 12)


def _profiles(
    subject: Subject, panels: Sequence[Sequence[Value]], level: tuple[float, Text] | None
) -> Drawing:
    style, canvas = subject.style, Canvas()
    values = [value for panel in panels for value in panel]
    down = Scale.fitting((z for each in values for z in displayed(each)[0]), 0, _HEIGHT, 26)
    pitch = min(460 / len(panels), 190)
    drawn = []
    for number, panel in enumerate(panels):
        first = panel[0].quantity
        assert first.over
        lines = [Line(subject.symbol(each.quantity), *displayed(each)[::-1]) for each in panel]
        across = Scale.fitting(
            [0, *(x for e in lines for x in e.x)], number * pitch, (number + 1) * pitch - 16, 34
        )
        axes = Axes(canvas, across, down, style.decimal_mark)
        title = subject.axis_title(first)
        if len(panel) > 1:
            title = [", ".join(dict.fromkeys(line.label[0] for line in lines)), title[-1]]
        axes.frame(title, None if number else subject.axis_title(first.over))
        canvas.line([axes.at(0, down.low), axes.at(0, down.high)], GREY, 0.5)
        for at in range(len(subject.names("layer"))):
            if down.low < (z := subject.get("z_bottom", layer=at)) < down.high:
                canvas.line([axes.at(across.low, z), axes.at(across.high, z)], GREY, 0.4, "1 2")
        if level:
            base = level[0]
            canvas.line([axes.at(across.low, base), axes.at(across.high, base)], INK, 0.6, "5 2")
        axes.draw(lines)
        drawn.append((axes, lines))
    for axes, lines in drawn:
        axes.annotate([mark for line in _by_letter(lines) for mark in _extremes(subject, line)])
    bottom = canvas.bottom
    for axes, lines in drawn:
        if len(lines) > 1:
            legend(
                canvas, [line.label for line in lines], axes.box.left, axes.box.right + 12, bottom
            )
    place = style.place(max((each.labels for each in values), key=len))
    names = "; ".join(style(each.quantity.label) for each in values)
    if level:
        names += f". {style(level[1])}"
    caption = style(_OVER_DEPTH.fill(place=f" ({place})" if place else "", names=names))
    return canvas.svg(caption), caption


def _by_letter(lines: Sequence[Line]) -> Iterator[Line]:
    """The two lines of an envelope, such as M_max and M_min, have their extremes in common."""
    for letter, group in groupby(lines, lambda line: line.label[0]):
        alike = list(group)
        yield Line(letter, [x for e in alike for x in e.x], [y for e in alike for y in e.y])


def _extremes(subject: Subject, line: Line) -> Iterator[Mark]:
    """The largest figure, and the largest of the other sign unless it is slight."""
    x = np.asarray(line.x)
    largest, other = sorted(
        (int(np.nanargmax(x)), int(np.nanargmin(x))), key=lambda at: -abs(x[at])
    )
    is_marked = x[other] * x[largest] < 0 and abs(x[other]) > 0.03 * abs(x[largest])
    for at in (largest, other) if is_marked else (largest,):
        yield Mark(subject.style.amount(float(x[at]), ""), line.x[at], line.y[at])


def plot(subject: Subject, value: Value) -> Drawing:
    quantity, style = value.quantity, subject.style
    assert quantity.over
    order = -1 if is_over_depth(value) else 1
    across, along = [subject.axis_title(quantity.over), subject.axis_title(quantity)][::order]
    svg = line_chart(
        [Line("", *displayed(value)[::order])],
        across,
        along,
        downwards=is_over_depth(value),
        size=(330, 160),
        decimal_mark=style.decimal_mark,
    )
    place = subject.style.place(value.labels)
    return svg, capitalised(style(quantity.label)) + (f" ({place})" if place else "")
