"""A track in section, its load models along the rails, and its strip load behind a wall."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import (
    BLUE,
    CONCRETE,
    GREY,
    INK,
    Box,
    Canvas,
    Drawing,
    Subject,
    View,
    dimension,
)

rule, beside = RuleSet("track"), RuleSet("behind_wall")

_LOADED, _BALLAST = "#dbe8f5", "#eeeeea"
_USUAL_RAIL_HEIGHT = 0.35
_ENDLESS = 2.5
"""The length that is drawn of a line load without end."""
_SECTION = Text("Cross-section of the track", "Gleisquerschnitt")
_SPREAD = Text(
    "Cross-section of the track, with the spread through the ballast",
    "Gleisquerschnitt mit der Lastausbreitung im Schotter",
)
_MODELS = Text(
    "The loads along the track, with their factors; a dashed end goes on",
    "Lastbilder längs des Gleises samt Faktoren; ein gestricheltes Ende setzt sich fort",
)
_BEHIND = Text("Strip load behind the wall {name}", "Ersatzlast hinter der Wand {name}")


@rule.drawing("inputs")
def cross_section(subject: Subject) -> Iterator[Drawing]:
    gauge, sleeper, ballast = map(subject.get, ("gauge", "l_sleeper", "h_ballast"))
    spread, given = subject.get("b_spread"), subject.get("h_rail")
    height, style = given or _USUAL_RAIL_HEIGHT, subject.style
    view = View.fitting((sleeper + 1.2, ballast + height), (260, 80))
    canvas, half, reach = view.canvas, sleeper / 2, sleeper / 2 + 0.25 + ballast
    bed = (-half - 0.2, 0), (half + 0.2, 0), (reach, ballast), (-reach, ballast)
    canvas.area([view(*each) for each in bed], _BALLAST, GREY)
    canvas.rectangle(Box(*view(-half, -height / 2), *view(half, 0)), CONCRETE)
    for side in (-1, 1):
        rail = sorted((side * gauge / 2, side * (gauge / 2 + 0.07)))
        canvas.rectangle(Box(*view(rail[0], -height), *view(rail[1], -height / 2)), INK)
        if spread:
            canvas.line([view(side * half, 0), view(side * spread / 2, ballast)], BLUE, 0.7, "3 2")
    view.measure((-gauge / 2, -height), (gauge / 2, -height), style, 7)
    view.measure((-half, -height / 2), (half, -height / 2), style, height / 2 * view.scale + 23)
    view.measure((reach, 0), (reach, ballast), style, 8)
    if given:
        view.measure((reach, -height), (reach, 0), style, 8)
    if spread:
        view.measure((-spread / 2, ballast), (spread / 2, ballast), style, -9)
    caption = style(_SPREAD if spread else _SECTION)
    yield canvas.svg(caption), caption


@rule.drawing("results")
def load_models(subject: Subject) -> Iterator[Drawing]:
    canvas, top = Canvas(), 0.0
    for n in range(len(subject.names("case"))):
        if None not in (subject.get(name, case=n) for name in ("Q_case", "q_case", "l_gap")):
            _load_model(subject, canvas, n, top)
            top += 66
    if top:
        yield canvas.svg(subject.style(_MODELS)), subject.style(_MODELS)


def _load_model(subject: Subject, canvas: Canvas, case: int, y: float) -> None:
    names = "Q_case", "q_case", "n_axles", "s_axles", "l_gap", "l_block"
    Q, q, count, spacing, gap, block = (subject.get(name, case=case) for name in names)
    axles = [(n - (count - 1) / 2) * spacing for n in range(int(count))]
    end = gap / 2 + (block or _ENDLESS)
    scale, stops = 150 / end, {*axles}
    for side in (-1, 1) if q else ():
        inner, outer = side * gap / 2 * scale, side * end * scale
        canvas.area([(inner, y), (outer, y), (outer, y - 9), (inner, y - 9)], _LOADED, "none")
        canvas.line([*[(inner, y)] * bool(gap), (inner, y - 9), (outer, y - 9)], BLUE)
        canvas.line([(outer, y - 9), (outer, y)], BLUE, dash="" if block else "1.5 1.5")
        stops |= {side * at for at in (gap / 2, end * bool(block)) if at}
    canvas.line([(-155, y), (155, y)], INK, 1)
    for at in axles:
        canvas.arrow((at * scale, y - 22), (at * scale, y), BLUE)
    for start, stop in pairwise(sorted(stops)):
        dimension(canvas, (start * scale, y), (stop * scale, y), subject.length(stop - start), -7)
    if axles:
        canvas.label((0, y - 22), subject.stated("Q_case", Q), (0, -1), BLUE)
    if q:
        canvas.label((150, y - 9), subject.stated("q_case", q), (-1, -1), BLUE)
    name = subject.style.item("case", subject.names("case")[case])
    canvas.label((-160, y - 5), name, (-1, 0))


@beside.drawing("results")
def behind_walls(subject: Subject) -> Iterator[Drawing]:
    p, width, style = subject.get("p_track"), subject.get("b_track"), subject.style
    for n, name in enumerate(subject.names("wall") if p and width else ()):
        axis, start = subject.get("a_axis", wall=n), subject.get("a_track", wall=n)
        view = View.fitting((start + width + 1, 1), (280, 60))
        canvas, (left, _), (right, _) = view.canvas, view(start, 0), view(start + width, 0)
        canvas.rectangle(Box(-6, -3, 0, 34), CONCRETE)
        canvas.line([(0, 0), (right + 20, 0)], INK, 0.9)
        canvas.rectangle(Box(left, -13, right, 0), _LOADED, BLUE)
        canvas.line([(axis * view.scale, -30), view(axis, 0)], GREY, 0.5, "7 2 1.5 2")
        view.measure((0, 0), (axis, 0), style, 28)
        for ends in pairwise((0, start, start + width)):
            view.measure((ends[0], 0), (ends[1], 0), style, -9)
        canvas.label((right, -7), subject.stated("p_track", p), (1, 0), BLUE)
        caption = style(_BEHIND.fill(name=name))
        yield canvas.svg(caption), caption
