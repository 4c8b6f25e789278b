"""Dimension lines, angles and level marks, as on a structural drawing."""

from __future__ import annotations

import math

from nachweis.drawing.canvas import GREY, INK, Canvas, Point, Words, arc

_TICK, _OVERSHOOT = 2.2, 2.5


def dimension(canvas: Canvas, start: Point, end: Point, words: Words, offset: float = 0) -> None:
    """Beside the two points by `offset`: to the left of the way from start to end if it is positive."""
    if (length := math.dist(start, end)) < 0.5:
        return
    along = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    aside = along[1], -along[0]
    sense = math.copysign(1, offset)

    def moved(point: Point, by: float, on: float = 0) -> Point:
        return point[0] + aside[0] * by + along[0] * on, point[1] + aside[1] * by + along[1] * on

    canvas.line([moved(start, offset, -_OVERSHOOT), moved(end, offset, _OVERSHOOT)], INK, 0.35)
    for point in (start, end):
        reach = moved(point, offset + sense * _OVERSHOOT)
        canvas.line([moved(point, sense * (1.5 if offset else -_OVERSHOOT)), reach], GREY, 0.3)
        canvas.line(
            [moved(point, offset - _TICK, -_TICK), moved(point, offset + _TICK, _TICK)], INK, 0.7
        )
    middle = moved(start, offset, length / 2)
    canvas.label(middle, words, (round(sense * aside[0]), round(sense * aside[1])), gap=2)


def angle(
    canvas: Canvas, at: Point, start: float, end: float, words: Words, radius: float = 26
) -> None:
    """From the direction `start`, which is drawn, to `end`; both clockwise from the right, in rad."""
    bow = arc(at, radius, start, end, 8)
    canvas.line([at, arc(at, radius + 5, start, start, 1)[0]], GREY, 0.3)
    canvas.line(bow, INK, 0.35)
    away = (start + end) / 2
    canvas.label(bow[4], words, (round(math.cos(away)), round(math.sin(away))), gap=2)


def level(canvas: Canvas, at: Point, words: Words, side: float = 1) -> None:
    """A triangle that stands on the level, with its figure to the right (1) or the left (-1)."""
    x, y = at
    canvas.line([(x - 5, y), (x + 5, y)], INK, 0.35)
    canvas.area([(x, y), (x - 2.8, y - 4.8), (x + 2.8, y - 4.8)], INK, INK, 0.3)
    canvas.label((x + 3 * side, y), words, (side, -1), gap=1.5)
