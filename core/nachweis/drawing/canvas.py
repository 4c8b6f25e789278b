"""An SVG sheet, in points with y downwards, that finds a free place for every label."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import count, pairwise, product

Point = tuple[float, float]

INK, GREY, FAINT, BLUE, RED = "#1b1f24", "#6b7480", "#d9dde2", "#1c5a99", "#b3261e"
CONCRETE = "#c9cdd2"
SIZE = 8.0
_FONTS = "Arial, Helvetica, 'Liberation Sans', 'Libertinus Serif', sans-serif"
_LONGEST_LABEL = 70
_CELL = 3.0
_AROUND = ((1, -1), (1, 1), (-1, -1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1))


class Subscript(str):
    """A part of a label that is set low and small."""

    __slots__ = ()


Words = str | Sequence[str]


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: Box) -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )


def _runs(words: Words) -> list[str]:
    runs = []
    for run in [words] if isinstance(words, str) else words:
        printable = "".join(each if each.isprintable() else " " for each in run)
        is_long = len(printable) > _LONGEST_LABEL
        runs.append(type(run)(printable[: _LONGEST_LABEL - 1] + "…" if is_long else printable))
    return runs


def text_width(words: Words, size: float = SIZE) -> float:
    """On the wide side for each of the fonts, since the reader's is not known."""

    def em(letter: str) -> float:
        if letter in " .,:;'|!ijltfI()[]/":
            return 0.32
        if letter in "mwMW%@…" or ord(letter) > 0x2E7F:
            return 1.0
        return 0.75 if letter.isupper() else 0.58

    return size * sum(
        sum(map(em, run)) * (0.8 if isinstance(run, Subscript) else 1) for run in _runs(words)
    )


class Canvas:
    """The sheet grows to hold what is drawn. Draw the lines first: labels give way to them."""

    def __init__(self) -> None:
        self.labels: list[Box] = []
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._inked: set[tuple[int, int]] = set()
        self._extent: list[Point] = []

    @property
    def bottom(self) -> float:
        return max((y for _, y in self._extent), default=0)

    def line(
        self, points: Sequence[Point], colour: str = INK, width: float = 0.6, dash: str = ""
    ) -> None:
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self._add(f'<polyline points="{_listed(points)}" fill="none"{dashes}', colour, width)
        self._cover(points, is_obstacle=colour != FAINT)

    def area(
        self,
        points: Sequence[Point],
        fill: str,
        colour: str = INK,
        width: float = 0.6,
        link: str = "",
    ) -> None:
        """`link` is the value that a click on it opens."""
        self._add(f'<polygon points="{_listed(points)}" fill="{fill}"', colour, width, link)
        self._cover([*points, points[0]], is_obstacle=colour not in ("none", FAINT))

    def rectangle(
        self, box: Box, fill: str, colour: str = INK, width: float = 0.6, link: str = ""
    ) -> None:
        xs, ys = (
            (box.left, box.right, box.right, box.left),
            (box.top, box.top, box.bottom, box.bottom),
        )
        self.area(list(zip(xs, ys, strict=True)), fill, colour, width, link)

    def circle(
        self,
        at: Point,
        radius: float,
        fill: str,
        colour: str = INK,
        width: float = 0.6,
        link: str = "",
    ) -> None:
        x, y = at
        shape = f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{fill}"'
        self._add(shape, colour, width, link)
        self._cover(arc(at, radius, 0, 2 * math.pi, 12), is_obstacle=colour != "none")

    def arrow(self, tail: Point, tip: Point, colour: str = INK, width: float = 0.9) -> None:
        angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
        head = arc(tip, 3 + 2.5 * width, angle - 0.33, angle + 0.33, 1)
        self.line(
            [tail, ((head[0][0] + head[1][0]) / 2, (head[0][1] + head[1][1]) / 2)], colour, width
        )
        self.area([tip, *head], colour, colour, 0.2)

    def turn(self, at: Point, radius: float, *, clockwise: bool) -> None:
        """The arrow of a moment, above the point."""
        bow = arc(at, radius, -2.6, -0.5, 10)[:: 1 if clockwise else -1]
        self.line(bow[:-1], INK, 0.9)
        self.arrow(bow[-3], bow[-1])

    def erase(self, box: Box) -> None:
        self.rectangle(box, "#fff", "none")
        self._inked -= set(_cells(box))

    def text(
        self,
        at: Point,
        words: Words,
        side: Point = (0, 0),
        colour: str = INK,
        *,
        size: float = SIZE,
        upright: bool = False,
    ) -> bool:
        """On that side of the point, such as (1, 0) for its right; left out if the place is taken."""
        box = _box(at, words, side, size, upright)
        if is_free := not any(map(box.meets, self.labels)):
            self._write(box, words, side, colour, size, upright)
        return is_free

    def label(
        self, at: Point, words: Words, side: Point = (1, -1), colour: str = INK, gap: float = 3
    ) -> None:
        """At the nearest free place, on that side if it can be; with a leader if that is far."""
        for distance, direction, may_cross_lines in _places(side, gap):
            anchor = at[0] + direction[0] * distance, at[1] + direction[1] * distance
            box = _box(anchor, words, direction, SIZE, False)
            if not any(map(box.meets, self.labels)) and (
                may_cross_lines or not self._is_inked(box)
            ):
                if distance > gap + 5:
                    self.line([at, anchor], GREY, 0.3)
                if may_cross_lines:
                    self.erase(box)
                self._write(box, words, direction, colour, SIZE, False)
                return

    def svg(self, title: str = "") -> str:
        xs, ys = zip(*self._extent or [(0, 0)], strict=True)
        left, top = min(xs) - 3, min(ys) - 3
        width, height = max(xs) + 3 - left, max(ys) + 3 - top
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.1f}pt" height="{height:.1f}pt" '
            f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" role="img" '
            f'font-family="{_FONTS}" stroke-linejoin="round">'
            f"<title>{escape(''.join(_runs(title)))}</title>"
            f'<rect x="{left:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height:.1f}" fill="#fff"/>'
            f"{''.join(self._shapes)}{''.join(self._texts)}</svg>"
        )

    def _add(self, shape: str, colour: str, width: float, link: str = "") -> None:
        target = f' data-id="{escape(link)}"' if link and link.isprintable() else ""
        self._shapes.append(f'{shape} stroke="{colour}" stroke-width="{width:.2f}"{target}/>')

    def _cover(self, points: Sequence[Point], *, is_obstacle: bool) -> None:
        self._extent += points
        for (x_0, y_0), (x_1, y_1) in pairwise(points if is_obstacle else ()):
            steps = min(int(math.hypot(x_1 - x_0, y_1 - y_0) / _CELL) + 1, 400)
            self._inked.update(
                (
                    round((x_0 + (x_1 - x_0) * n / steps) / _CELL),
                    round((y_0 + (y_1 - y_0) * n / steps) / _CELL),
                )
                for n in range(steps + 1)
            )

    def _is_inked(self, box: Box) -> bool:
        return not self._inked.isdisjoint(_cells(box))

    def _write(
        self, box: Box, words: Words, side: Point, colour: str, size: float, upright: bool
    ) -> None:
        self.labels.append(box)
        self._extent += [(box.left, box.top), (box.right, box.bottom)]
        if upright:
            x, y = box.left + 0.9 * size, (box.top + box.bottom) / 2
            place = f'transform="translate({x:.2f} {y:.2f}) rotate(-90)" text-anchor="middle"'
        else:
            x = box.left + (box.right - box.left) * (1 - side[0]) / 2
            anchor = "start" if side[0] > 0 else "end" if side[0] < 0 else "middle"
            place = f'x="{x:.2f}" y="{box.top + 0.9 * size:.2f}" text-anchor="{anchor}"'
        spans, drop = [], 0.0
        for run in _runs(words):
            low, scale = (0.22 * size, 0.8) if isinstance(run, Subscript) else (0.0, 1.0)
            spans.append(
                f'<tspan dy="{low - drop:.2f}" font-size="{scale * size:.1f}">{escape(run)}</tspan>'
            )
            drop = low
        self._texts.append(f'<text {place} fill="{colour}">{"".join(spans)}</text>')


def arc(centre: Point, radius: float, start: float, end: float, steps: int = 24) -> list[Point]:
    angles = (start + (end - start) * n / steps for n in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    columns = range(math.ceil(box.left / _CELL), math.floor(box.right / _CELL) + 1)
    return product(columns, range(math.ceil(box.top / _CELL), math.floor(box.bottom / _CELL) + 1))


def _listed(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def _box(at: Point, words: Words, side: Point, size: float, upright: bool) -> Box:
    width, height = text_width(words, size), 1.25 * size
    width, height = (height, width) if upright else (width, height)
    left, top = at[0] + width * (side[0] - 1) / 2, at[1] + height * (side[1] - 1) / 2
    return Box(left, top, left + width, top + height)


def _places(side: Point, gap: float) -> Iterator[tuple[float, Point, bool]]:
    """Clear of all lines nearby, or else clear of other labels however far that takes it."""
    directions = sorted(dict.fromkeys([side, *_AROUND]), key=lambda each: math.dist(each, side))
    for step in (0, 4, 10, 18):
        yield from ((gap + step, direction, False) for direction in directions)
    for step in count(0, 6):
        yield from ((gap + step, direction, True) for direction in directions)
