"""Line charts. Lines differ in their dashes as well as in colour."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, groupby

from nachweis.drawing.canvas import BLUE, FAINT, INK, RED, Box, Canvas, Point, Words, text_width

PENS = (
    (BLUE, ""),
    ("#a8500a", "5 2"),
    ("#2d7040", "1.5 1.8"),
    ("#6c3f99", "7 2 1.5 2"),
    (INK, "3 3"),
    ("#00707a", "10 3"),
)


@dataclass(frozen=True)
class Line:
    """x runs across and y up or down. A value that is not finite leaves a gap."""

    label: Words
    x: Sequence[float]
    y: Sequence[float]

    def stretches(self) -> Iterator[list[Point]]:
        points = zip(self.x, self.y, strict=True)
        for is_finite, stretch in groupby(points, lambda point: all(map(math.isfinite, point))):
            if is_finite:
                yield list(stretch)


@dataclass(frozen=True)
class Mark:
    """A labelled point."""

    label: Words
    x: float
    y: float


@dataclass(frozen=True)
class Limit:
    """A level line at y."""

    label: Words
    y: float


@dataclass(frozen=True)
class Scale:
    """Puts the values from `low` to `high` on the sheet from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float
    step: float

    @classmethod
    def fitting(cls, values: Iterable[float], start: float, end: float, pitch: float = 45) -> Scale:
        """From one round value to another, with ticks about `pitch` apart."""
        finite = [each for each in values if math.isfinite(each)] or [0.0]
        low, high = min(finite), max(finite)
        if high - low <= 1e-9 * max(1, abs(high)):
            low, high = low - abs(low) / 10, high + (abs(high) / 10 if abs(high) > 1e-9 else 1)
        step = round_step((high - low) / max(2, abs(end - start) / pitch))
        first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
        return cls(first * step, last * step, start, end, step)

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self, decimal_mark: str) -> Iterator[tuple[float, str]]:
        decimals = max(0, -math.floor(math.log10(self.step) + 1e-9))
        first, last = (
            math.ceil(self.low / self.step - 1e-6),
            math.floor(self.high / self.step + 1e-6),
        )
        for number in range(first, last + 1):
            text = f"{number * self.step:.{decimals}f}"
            yield self(number * self.step), text.replace(".", decimal_mark).replace("-", "−")


def round_step(least: float) -> float:
    """The next of 1, 2, 5, 10, 20, ..."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(each * power for each in (1, 2, 5, 10) if each * power >= least * (1 - 1e-9))


@dataclass(frozen=True)
class Axes:
    """One panel of a chart on a canvas."""

    canvas: Canvas
    x: Scale
    y: Scale
    decimal_mark: str = "."

    @property
    def box(self) -> Box:
        top, bottom = sorted((self.y.start, self.y.end))
        return Box(self.x.start, top, self.x.end, bottom)

    def at(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def frame(self, x_title: Words, y_title: Words | None) -> None:
        """The x axis stands where y starts. Without a title, y has no figures either."""
        canvas, box = self.canvas, self.box
        outwards = 1 if self.y.start > self.y.end else -1
        for x, text in self.x.ticks(self.decimal_mark):
            canvas.line([(x, box.top), (x, box.bottom)], FAINT, 0.4)
            canvas.text((x, self.y.start + 5 * outwards), f" {text} ", (0, outwards), size=7.5)
        ticks = list(self.y.ticks(self.decimal_mark))
        for y, text in ticks:
            canvas.line([(box.left, y), (box.right, y)], FAINT, 0.4)
            if y_title is not None:
                canvas.text((box.left - 4, y), text, (-1, 0), size=7.5)
        canvas.rectangle(box, "none", INK, 0.5)
        middle = (box.left + box.right) / 2
        canvas.label((middle, self.y.start + 12 * outwards), x_title, (0, outwards))
        if y_title is not None:
            left = box.left - 8 - max((text_width(text, 7.5) for _, text in ticks), default=0)
            canvas.text((left, (box.top + box.bottom) / 2), y_title, (-1, 0), upright=True)

    def draw(self, lines: Sequence[Line]) -> None:
        for line, (colour, dash) in zip(lines, cycle(PENS)):
            for stretch in line.stretches():
                points = [self.at(*point) for point in stretch]
                if len(points) == 1:
                    self.canvas.circle(points[0], 1.2, colour, colour)
                else:
                    self.canvas.line(points, colour, 1.2 if len(points) < 500 else 0.7, dash)

    def annotate(self, marks: Sequence[Mark], limit: Limit | None = None) -> None:
        box = self.box
        marks = [mark for mark in marks if math.isfinite(mark.x + mark.y)]
        for mark in marks:
            self.canvas.circle(self.at(mark.x, mark.y), 2.2, INK, "#fff")
        if limit:
            y = self.y(limit.y)
            self.canvas.line([(box.left, y), (box.right, y)], RED, 0.8, "8 2 2 2")
            self.canvas.label((box.left, y), limit.label, (1, -1), RED)
        for mark in marks:
            x, y = self.at(mark.x, mark.y)
            if mark.label:
                side = 1 if x + text_width(mark.label) + 6 < box.right else -1
                self.canvas.label((x, y), mark.label, (side, 1 if y < box.top + 14 else -1), gap=4)


def legend(canvas: Canvas, labels: Sequence[Words], left: float, right: float, top: float) -> None:
    """In the order of the pens."""
    x, y = left, top + 10
    for label, (colour, dash) in zip(labels, cycle(PENS)):
        if not label:
            continue
        width = 26 + text_width(label)
        if x > left and x + width > right:
            x, y = left, y + 12
        canvas.line([(x, y), (x + 22, y)], colour, 1.2, dash)
        canvas.label((x + 23, y), label, (1, 0))
        x += width + 12


def line_chart(
    lines: Sequence[Line],
    x_title: Words,
    y_title: Words,
    *,
    limit: Limit | None = None,
    marks: Sequence[Mark] = (),
    downwards: bool = False,
    from_zero: bool = False,
    title: str = "",
    size: tuple[float, float] = (400, 220),
    decimal_mark: str = ".",
) -> str:
    """A stand-alone SVG. With `downwards`, y is a depth; with `from_zero`, both axes include 0."""
    points = [point for line in lines for stretch in line.stretches() for point in stretch]
    points += [(mark.x, mark.y) for mark in marks] + [(0.0, 0.0)] * from_zero
    ys = [y for _, y in points] + ([limit.y] if limit else [])
    width, height = size
    start, end = (0, height) if downwards else (height, 0)
    canvas = Canvas()
    across = Scale.fitting((x for x, _ in points), 0, width, 55)
    axes = Axes(canvas, across, Scale.fitting(ys, start, end, 30), decimal_mark)
    axes.frame(x_title, y_title)
    if title:
        canvas.label((width / 2, -28 if downwards else -6), title, (0, -1))
    axes.draw(lines)
    axes.annotate(marks, limit)
    legend(canvas, [line.label for line in lines], 0, width, canvas.bottom)
    return canvas.svg(title)
