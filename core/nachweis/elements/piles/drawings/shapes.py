"""Where the piles and their cap stand, and the chains of dimensions between them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby, pairwise

from nachweis.plugin.drawing import Point, Subject, View, dimension, text_width

NAMED_PILES = 40
_MOST_LINKS = 14


@dataclass(frozen=True)
class DrawnPile:
    """`head` and `toe` hold x, y and z by name."""

    name: str
    head: dict[str, float]
    toe: dict[str, float]
    width: float
    rake: float
    is_round: bool


def piles_of(subject: Subject) -> list[DrawnPile]:
    piles = []
    for at, name in enumerate(subject.names("pile")):
        x, y, z, rake, towards, D, toe = (
            subject.get(each, pile=at) or 0.0
            for each in ("x_pile", "y_pile", "z_head", "rake", "towards", "D", "z_toe")
        )
        width = D or subject.get("a", pile=at) or subject.get("b", pile=at) or 0.3
        reach = (toe - z) * math.tan(rake)
        foot = {"x": x + reach * math.cos(towards), "y": y + reach * math.sin(towards), "z": toe}
        piles.append(DrawnPile(name, {"x": x, "y": y, "z": z}, foot, width, rake, bool(D)))
    return piles


def cap_edges(subject: Subject, axis: str) -> list[float]:
    edges = [subject.get(f"{axis}_{end}") for end in ("from", "to")]
    return [] if None in edges else edges


def chain(
    subject: Subject, view: View, places: Iterable[float], origin: Point, along: Point
) -> None:
    """Dimensions between places on a line of the sheet.

    Equal distances in a row are given once, as "3 × 1.5 m", where their figures have no room.
    """
    links: list[tuple[float, float, str]] = []
    steps = pairwise(sorted({round(each, 3) for each in places}))
    for width, alike in groupby(steps, lambda ends: round(ends[1] - ends[0], 2)):
        spans, words = list(alike), subject.length(width)
        if len(spans) > 1 and width * view.scale < text_width(words) + 4:
            links.append((spans[0][0], spans[-1][1], f"{len(spans)} × {words}"))
        else:
            links += [(*each, words) for each in spans]
    for first, last, words in links if len(links) <= _MOST_LINKS else ():
        start, end = (
            (origin[0] + along[0] * each * view.scale, origin[1] + along[1] * each * view.scale)
            for each in (first, last)
        )
        dimension(view.canvas, start, end, words)
