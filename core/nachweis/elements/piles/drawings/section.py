"""Piles in section, with the ground, the cap, dimensions and levels; and their loads."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from nachweis.elements.piles.drawings.shapes import (
    NAMED_PILES,
    DrawnPile,
    cap_edges,
    chain,
    piles_of,
)
from nachweis.plugin import Text
from nachweis.plugin.drawing import (
    CONCRETE,
    GREY,
    Box,
    Canvas,
    Drawing,
    Strata,
    Subject,
    View,
    dimension,
    level,
    load_cases,
    thickened,
)

_SECTION = Text("Section in the {axis}-z plane", "Schnitt in der {axis}-z-Ebene")
_HEAD = Text("head {depth}", "Kopf {depth}")
_TOE = Text("toe {depth}", "Fuß {depth}")
_MOST_LEVELS = 3


def pile_sections(subject: Subject) -> Iterator[Drawing]:
    """A second one where the plan and the first leave something unsaid."""
    piles = piles_of(subject)
    leans = any(abs(pile.toe["x"] - pile.head["x"]) > 1e-3 for pile in piles)
    differ = len({(pile.head["z"], pile.toe["z"]) for pile in piles}) > 1
    for axis in ("y", "x") if subject.has("spatial") and (leans or differ) else ("y",):
        caption = subject.style(_SECTION.fill(axis=axis))
        yield _section(subject, piles, axis).svg(caption), caption


def pile_loads(subject: Subject) -> Iterator[Drawing]:
    return load_cases(subject)


def _section(subject: Subject, piles: Sequence[DrawnPile], axis: str) -> Canvas:
    edges = cap_edges(subject, axis)
    places = [end[axis] for pile in piles for end in (pile.head, pile.toe)] + edges
    deepest, heads = max(pile.toe["z"] for pile in piles), min(pile.head["z"] for pile in piles)
    top = heads - (subject.get("t_cap") or 0)
    depth = min(
        deepest * 1.15 + 0.5, subject.get("z_bottom", layer=len(subject.names("layer")) - 1)
    )
    span = max(places) - min(places)
    margin = max(0.14 * span, 0.4 * depth, (1.9 * (depth - min(top, 0)) - span) / 2)
    left, right = min(places) - margin, max(places) + margin
    room = 230 if subject.get("sounding") is not None else 340
    view = View.fitting((right - left, depth - min(top, 0)), (room, 170 if len(piles) > 1 else 150))
    canvas, strata = view.canvas, Strata(subject, view, left, right, depth)
    strata.draw()
    bars = {
        (*view(p.head[axis], p.head["z"]), *view(p.toe[axis], p.toe["z"]), p.width): p
        for p in piles
    }
    for x_0, y_0, x_1, y_1, width in bars:
        canvas.area(thickened((x_0, y_0), (x_1, y_1), max(width * view.scale, 1.2)), CONCRETE)
    if edges:
        canvas.rectangle(Box(*view(edges[0], top), *view(edges[1], heads)), CONCRETE)
    summit = view(0, min(top, 0))[1]
    # The plan has the spacing of piles that stand under a cap in space.
    has_chain = len(piles) > 1 and not (edges and subject.has("spatial"))
    chains = [*[[*(pile.head[axis] for pile in piles), *edges]] * has_chain, *filter(None, [edges])]
    above = summit - 17 * len(chains) - 8
    if len(piles) > 1 and left <= 0 <= right:
        canvas.line([(0, above), (0, summit)], GREY, 0.3, "5 1.5 1 1.5")
        view.compass((0, above - 14), axis, "z", length=13)
    else:
        view.compass((view(left, 0)[0], summit - 36), axis, "z", length=13)
    for number, each in enumerate(chains):
        chain(subject, view, each, (0, summit - 9 - 17 * number), (1, 0))
    strata.annotate()
    _heights(subject, view, piles, axis, top)
    strata.water(subject.get("z_w"), left, right, 0.02)
    for pile in piles if len(bars) == len(piles) <= NAMED_PILES and len(piles) > 1 else ():
        canvas.label(view(pile.toe[axis], pile.toe["z"]), pile.name, (0, 1))
    if len(piles) == 1:
        size = next(((n, f) for n in ("D", "a", "b") if (f := subject.get(n))), None)
        beside = view(piles[0].width / 2, (heads + 2 * deepest) / 3)
        canvas.label(beside, subject.stated(*size) if size else "", (1, 0))
    _rakes(subject, view, piles, axis)
    return canvas


def _heights(
    subject: Subject, view: View, piles: Sequence[DrawnPile], axis: str, top: float
) -> None:
    """The lengths on the left, and the levels on the right."""
    canvas, style, edges = view.canvas, subject.style, cap_edges(subject, axis)
    ends = [
        end[axis] + side * p.width / 2 for p in piles for end in (p.head, p.toe) for side in (-1, 1)
    ]
    left, right = view(min(*ends, *edges), 0)[0] - 9, view(max(*ends, *edges), 0)[0] + 9
    heads, toes = (sorted({round(getattr(p, end)["z"], 3) for p in piles}) for end in ("head", "toe"))  # fmt: skip
    for upper, lower in ((top, heads[0]), (heads[0], toes[-1])):
        start, end = (left, view(0, lower)[1]), (left, view(0, upper)[1])
        dimension(canvas, start, end, subject.length(lower - upper))
    for words, depths in ((_HEAD, heads), (_TOE, toes)):
        for z in depths if len(depths) <= _MOST_LEVELS else (depths[0], depths[-1]):
            y = view(0, z)[1]
            canvas.line([(left, y), (right, y)], GREY, 0.3, "1 2")
            level(canvas, (right, y), style(words.fill(depth=subject.depth(z))))


def _rakes(subject: Subject, view: View, piles: Sequence[DrawnPile], axis: str) -> None:
    """As height to reach, on the outermost pile of each lean that lies in this plane."""
    leaning = {}
    for pile in sorted(piles, key=lambda each: each.toe[axis] * (each.toe[axis] - each.head[axis])):
        slope = (pile.toe[axis] - pile.head[axis]) / (pile.toe["z"] - pile.head["z"])
        if pile.rake and math.isclose(abs(slope), math.tan(pile.rake), rel_tol=1e-3):
            leaning[round(slope, 3)] = pile
    for slope, pile in list(leaning.items())[:4]:
        at = view(*(0.7 * pile.head[each] + 0.3 * pile.toe[each] for each in (axis, "z")))
        words = f"{subject.style.number(round(1 / math.tan(pile.rake), 1))} : 1"
        view.canvas.label(
            at, words, (math.copysign(1, slope), -1), gap=pile.width * view.scale / 2 + 1
        )
