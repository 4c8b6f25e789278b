"""Loads on a foundation, one case at a time: each arrow points the way its force acts."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from nachweis.drawing.canvas import CONCRETE, GREY, INK, Box, Canvas, Point, text_width
from nachweis.drawing.view import Drawing, Subject, View
from nachweis.language.text import Text

_WIDTH, _MOST_CASES = 470, 15
_CAPTION = Text(
    "The load cases, not to scale. Each arrow points the way its force or moment acts",
    "Die Lastfälle, unmaßstäblich. Jeder Pfeil zeigt in die Richtung, in der Kraft oder Moment wirkt",
)
_SOME = Text(
    "{caption}. {count} more stand in the table", "{caption}. {count} weitere stehen in der Tabelle"
)


@dataclass(frozen=True)
class _Plane:
    """`sense` is 1 if its moment turns clockwise where it is positive."""

    across: str
    down: str
    moment: str
    sense: int


# A positive M_x turns y towards z, M_y turns z towards x, and M_z turns x towards y.
_PLANES = (_Plane("y", "z", "M_x", 1), _Plane("x", "z", "M_y", -1), _Plane("x", "y", "M_z", 1))
_NAMES = ("V", "H_x", "H_y", "M_x", "M_y", "M_z", "x", "y", "height")


def load_cases(subject: Subject, names: Mapping[str, str] | None = None) -> Iterator[Drawing]:
    """Of the quantities V, H_x, H_y, M_x, M_y, M_z, x, y and height by load, or their other `names`."""
    own = {name: (names or {}).get(name, name) for name in _NAMES}
    cases = {}
    for at, load in enumerate(subject.names("load")):
        figures = {name: figure for name in _NAMES if (figure := subject.get(own[name], load=at))}
        if figures.keys() - {"x", "y", "height"}:
            cases[subject.style.item("load", load)] = figures
    # Where there are many, a wrong sign hides among those that do more than press.
    ranked = sorted(cases, key=lambda load: not any(name[0] in "HM" for name in cases[load]))
    shown = [load for load in cases if load in ranked[:_MOST_CASES]]
    if not shown:
        return
    canvas, x, y = Canvas(), 0.0, 0.0
    for load in shown:
        lines = [
            [load],
            *(subject.stated(own[name], figure) for name, figure in cases[load].items()),
        ]
        planes = _planes(cases[load])
        width = max(62 * len(planes), *map(text_width, lines)) + 10
        if x and x + width > _WIDTH:
            x, y = 0, canvas.bottom + 12
        for number, plane in enumerate(planes):
            _pictogram(canvas, (x + 34 + 62 * number, y + 32), plane, cases[load])
        for number, words in enumerate(lines):
            canvas.text((x, y + 71 + 10 * number), words, (1, 0), GREY if number else INK)
        x += width
    hidden = len(cases) - len(shown)
    caption = subject.style(_SOME.fill(caption=_CAPTION, count=hidden) if hidden else _CAPTION)
    yield canvas.svg(caption), caption


def _planes(figures: Mapping[str, float]) -> list[_Plane]:
    pushed = {plane for plane in _PLANES[:2] if f"H_{plane.across}" in figures}
    return [each for each in _PLANES if each in pushed or each.moment in figures] or [_PLANES[0]]


def _pictogram(canvas: Canvas, at: Point, plane: _Plane, figures: Mapping[str, float]) -> None:
    x, y = at
    is_plan = plane.down != "z"
    canvas.rectangle(Box(x - 13, y - 10 * is_plan, x + 13, y + 10 if is_plan else y + 6), CONCRETE)
    if (V := figures.get("V")) and not is_plan:
        canvas.arrow((x, y - 28 * (V > 0)), (x, y - 28 * (V < 0)))
    if (H := figures.get(f"H_{plane.across}")) and not is_plan:
        level = y - (8 if figures.get("height") else 3)
        canvas.arrow((x - math.copysign(24, H), level), (x, level))
    if M := figures.get(plane.moment):
        canvas.turn((x, y - 5), 15, clockwise=M * plane.sense > 0)
    View(canvas, 1).compass((x - 28, y + 10), plane.across, plane.down, length=9)
