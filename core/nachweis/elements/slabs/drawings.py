"""A slab in plan: its supports and loads, the envelopes of its forces, and its reactions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import floor, log10
from typing import TypeVar

import numpy as np

from nachweis.elements.slabs.bundles import LoadedPlate, combined, pulling
from nachweis.elements.slabs.contours import above
from nachweis.elements.slabs.numerics.layout import EDGES, Rectangle
from nachweis.elements.slabs.numerics.loads import Train
from nachweis.elements.slabs.shear import shears_of
from nachweis.plugin import Array, Bundle, RuleSet, Text
from nachweis.plugin.actions import CharacteristicLoads, DesignLoads, Search
from nachweis.plugin.drawing import (
    BLUE,
    CONCRETE,
    GREY,
    INK,
    RED,
    Box,
    Drawing,
    Point,
    Subject,
    View,
)

rule = RuleSet("slab", __file__)

B = TypeVar("B", bound=Bundle)

_ROOM = 400, 190
_MOST_LOADS = 12
_MOST_LABELS = 30
_LOADED = "#dbe8f5"
_SHADES = "#f4f7fb", "#dbe8f5", "#b7d1ea", "#8db6dc", "#6398ca", "#3f7ab5", "#26598f"
_EDGE_PENS = {"free": (0.6, ""), "hinged": (1.6, ""), "clamped": (3.0, ""), "symmetric": (1.0, "7 2 1.5 2")}  # fmt: skip

_PLAN = Text(
    "Plan with the supports; a chain line is an edge of symmetry",
    "Grundriss mit den Lagern; Strichpunktlinien sind Symmetrieränder",
)
_LOAD = Text("Load {name}", "Last {name}")
_MOVING = Text("Load {name}, midway on its travel", "Last {name} in der Mitte ihres Wegs")
_TRAIN = Text("Load {name} in one position", "Last {name} in einer Stellung")
_SHIFTED = Text(
    "Load {name} in one position; dashed, how far it is shifted",
    "Last {name} in einer Stellung; gestrichelt ihr größter Versatz",
)
_MOMENTS = (
    Text("Envelope of the design moment for the top bars along x", "Umhüllende des Bemessungsmoments für die obere Bewehrung in x"),
    Text("Envelope of the design moment for the bottom bars along x", "Umhüllende des Bemessungsmoments für die untere Bewehrung in x"),
    Text("Envelope of the design moment for the top bars along y", "Umhüllende des Bemessungsmoments für die obere Bewehrung in y"),
    Text("Envelope of the design moment for the bottom bars along y", "Umhüllende des Bemessungsmoments für die untere Bewehrung in y"),
)  # fmt: skip
_SHEAR = Text(
    "Envelope of the design shear; blank beside supports, point loads and free edges",
    "Umhüllende der Bemessungsquerkraft; ausgespart neben Lagern, Einzellasten und freien Rändern",
)
_DEFLECTION = Text(
    "Largest elastic deflection under the characteristic combination",
    "Größte elastische Durchbiegung unter der charakteristischen Kombination",
)
_REACTIONS = Text(
    "Smallest and largest design reactions; of a line, per metre of its worst stretch",
    "Kleinste und größte Lagerkräfte als Bemessungswerte; bei Linien je Meter des maßgebenden Abschnitts",
)


def _gathered(subject: Subject, bundle: type[B]) -> B:
    """The quantities of a bundle, as a procedure gets them."""
    return bundle({name: _array(subject, name) for name in bundle.names()})


def _array(subject: Subject, name: str) -> Array:
    quantity = subject.quantity(name)
    shape = [len(subject.names(axis)) or 1 for axis in quantity.by]
    items = (dict(zip(quantity.by, at, strict=True)) for at in product(*map(range, shape)))
    values = [subject.get(name, None, **item) for item in items]
    if quantity.kind == "text":
        return np.array([each or "" for each in values], dtype=object).reshape(shape)
    return np.array(values, dtype=float).reshape(shape)


class _Plan:
    """One sheet, with y upwards."""

    def __init__(self, subject: Subject, slab: LoadedPlate) -> None:
        self.subject, self.slab = subject, slab
        self.view = View.fitting(slab.outline.sides, _ROOM)
        self.canvas = self.view.canvas

    def at(self, x: float, y: float) -> Point:
        return self.view(x, -y)

    def corners(self, area: Rectangle) -> list[Point]:
        """Of the part that lies on the slab."""
        (a, b), (c, d) = (np.clip(area[n], *self.slab.outline[n]).tolist() for n in (0, 1))
        return [self.at(a, c), self.at(b, c), self.at(b, d), self.at(a, d), self.at(a, c)]

    def shape(self, area: Rectangle, fill: str, colour: str) -> None:
        self.canvas.area(self.corners(area)[:4], fill, colour, 0.6 if min(area.sides) else 1.8)

    def frame(self, fill: str = "none", colour: str = GREY) -> None:
        for area in self.slab.support_areas:
            self.shape(area, fill if area != self.slab.outline else "none", colour)
        for name, kind in zip(EDGES, self.slab.edge_kind, strict=True):
            self.canvas.line(self.corners(self.slab.outline.edge(name))[:3], INK, *_EDGE_PENS[kind])

    def amount(self, figure: float, unit: str) -> str:
        return self.subject.style.amount(figure, unit)

    def finished(self, caption: str) -> Drawing:
        outline, length = self.slab.outline, self.subject.length
        for x in outline.x:
            self.canvas.label(self.at(x, outline.y[0]), f"x = {length(x)}", (0, 1), GREY, 5)
        for y in outline.y:
            self.canvas.label(self.at(outline.x[0], y), f"y = {length(y)}", (-1, 0), GREY, 5)
        return self.canvas.svg(caption), caption


@rule.drawing("inputs")
def inputs(subject: Subject) -> Iterator[Drawing]:
    slab = _gathered(subject, LoadedPlate)
    plan = _Plan(subject, slab)
    plan.frame(CONCRETE, INK)
    for name, area in list(zip(subject.names("support"), slab.support_areas, strict=True))[:_MOST_LABELS]:  # fmt: skip
        plan.canvas.label(plan.at(*area.centre), name, (0, 0), gap=0)
    for n, name in enumerate(subject.names("point")[:_MOST_LABELS]):
        at = plan.at(subject.get("x_point", point=n), subject.get("y_point", point=n))
        plan.canvas.circle(at, 1.5, RED, RED)
        plan.canvas.label(at, name, colour=RED)
    yield plan.finished(subject.style(_PLAN))
    for n, (name, load) in enumerate(
        list(zip(slab.load_name, slab.loads, strict=True))[:_MOST_LOADS]
    ):
        parts = np.flatnonzero(slab.part_load == name).tolist()
        if isinstance(load, Train):
            yield _train(_Plan(subject, slab), name, load)
        elif parts and slab.part_form[parts[0]] != "weight":
            yield _parts(
                _Plan(subject, slab), name, parts, (slab.travel_from[n] + slab.travel_to[n]) / 2
            )


def _parts(plan: _Plan, name: str, parts: Sequence[int], position: float) -> Drawing:
    slab, subject = plan.slab, plan.subject
    labels: list[tuple[Point, list[tuple[str, float]], str]] = []
    for n in sorted(parts, key=lambda n: -np.prod(slab.part_areas[n].sides)):
        area, form = slab.part_areas[n], slab.part_form[n]
        if slab.part_moves[n]:
            area = Rectangle((area.x[0] + position, area.x[1] + position), area.y)
        plan.shape(area, BLUE if form == "point" else _LOADED, BLUE)
        names = {"area": ["p_part"], "line": ["q_part"]}.get(
            form, ["V_part", "M_x_part", "M_y_part"]
        )
        figures = [(each, value) for each in names if (value := subject.get(each, load_part=n))]
        # Along the load by turns, so that the labels of long loads do not meet.
        x = area.x[0] + area.sides[0] * (0.5, 0.15, 0.85)[len(labels) % 3]
        labels.append((plan.at(np.clip(x, *slab.outline.x), area.centre[1]), figures, form))
    plan.frame()
    for at, figures, form in labels[:_MOST_LABELS]:
        if figures:
            plan.canvas.label(
                at, subject.all_stated(figures), (0, 0 if form == "area" else -1), BLUE
            )
    return plan.finished(
        subject.style((_MOVING if np.isfinite(position) else _LOAD).fill(name=name))
    )


def _train(plan: _Plan, name: str, train: Train) -> Drawing:
    outline, half = plan.slab.outline, train.width / 2
    middle, end = outline.centre[0], train.gap / 2 + (train.block or outline.sides[0])
    axles = middle + (np.arange(train.axles) - (train.axles - 1) / 2) * train.spacing
    lines = [(middle - end, middle - train.gap / 2), (middle + train.gap / 2, middle + end)]
    for y in {train.y - train.rails / 2, train.y + train.rails / 2}:
        for x in lines if train.q else ():
            plan.shape(Rectangle(x, (y - half, y + half)), _LOADED, BLUE)
        for at in axles:
            footprint = (at - train.length / 2, at + train.length / 2), (y - half, y + half)
            plan.shape(Rectangle(*footprint), _SHADES[3], BLUE)
    reach = half + train.rails / 2
    for y in (train.centres[0] - reach, train.centres[-1] + reach) if train.shift else ():
        plan.canvas.line([plan.at(x, y) for x in outline.x], BLUE, 1.2, "4 3")
    plan.frame()
    words = [f"{train.axles} × {plan.amount(train.Q, 'kN')}"] * bool(train.axles)
    words += [plan.amount(train.q, "kN/m")] * bool(train.q)
    plan.canvas.label(plan.at(middle, outline.y[1]), "; ".join(words), (0, -1), BLUE)
    return plan.finished(plan.subject.style((_SHIFTED if train.shift else _TRAIN).fill(name=name)))


@rule.drawing("results")
def results(subject: Subject) -> Iterator[Drawing]:
    slab = _gathered(subject, LoadedPlate)
    solution, searches = slab.solution, _gathered(subject, DesignLoads).searches()
    for caption, moments in zip(_MOMENTS, pulling(solution), strict=True):
        yield from _contours(_Plan(subject, slab), _enveloped(searches, moments), "kNm/m", caption)
    if subject.has("two_way"):
        shears = shears_of(slab, _array(subject, "d_least"))
        sections, both_ways = shears.sections, np.concatenate(shears.envelope.both_ways.high)
        field = np.zeros(sections.is_read.shape)
        field[sections.is_read] = _enveloped(searches, both_ways) * subject.get("k_between")
        yield from _contours(_Plan(subject, slab), field, "kN/m", _SHEAR, (sections.x, sections.y))
    sinking = combined(_gathered(subject, CharacteristicLoads).worst, solution.deflections.high)
    yield from _contours(_Plan(subject, slab), 1000 * sinking, "mm", _DEFLECTION)
    yield _reactions(_Plan(subject, slab))


def _enveloped(searches: Sequence[Search], effects: Array) -> Array:
    """Over the situations, and over the first axis of the effects."""
    return np.asarray(np.max([combined(search, effects) for search in searches], axis=(0, 1)))


def _contours(
    plan: _Plan, field: Array, unit: str, caption: Text, lines: tuple[Array, Array] | None = None
) -> Iterator[Drawing]:
    """Nothing where a load is not known, or where the field is nowhere positive."""
    if not (peak := field.max()) > 1e-6:
        return
    x, y = lines or (plan.slab.solution.x, plan.slab.solution.y)
    power = 10.0 ** floor(log10(peak / len(_SHADES)))
    step = next(each * power for each in (1, 2, 2.5, 5, 10) if each * power * len(_SHADES) >= peak)
    bands = [(n * step, shade) for n, shade in enumerate(_SHADES) if n * step < peak]
    for level, shade in bands:
        for polygon in above(x, y, field, max(level, 0.02 * step)):
            plan.canvas.area([plan.at(*each) for each in polygon], shade, shade, 0.3)
    plan.frame()
    i, j = np.unravel_index(field.argmax(), field.shape)
    plan.canvas.circle(plan.at(x[i], y[j]), 2, RED, "#fff")
    plan.canvas.label(plan.at(x[i], y[j]), plan.amount(peak, unit), colour=RED)
    left, bottom = plan.at(plan.slab.outline.x[1], plan.slab.outline.y[0])
    for n, (level, shade) in enumerate(bands):
        box = Box(left + 26, bottom - 11 * (n + 1), left + 34, bottom - 11 * n)
        plan.canvas.rectangle(box, shade, GREY, 0.3)
        figure = plan.subject.style.amount(round(level, 9), unit, is_typed=True)
        plan.canvas.text((box.right + 3, box.bottom), figure, (1, 0))
    yield plan.finished(plan.subject.style(caption))


def _reactions(plan: _Plan) -> Drawing:
    slab, subject = plan.slab, plan.subject
    plan.frame(CONCRETE)
    for n, name in enumerate(subject.names("support")[: 2 * _MOST_LABELS]):
        symbol, unit = ("r", "kN/m") if slab.support_form[n] == "linear" else ("R", "kN")
        low, high = (
            _array(subject, f"{symbol}_min_d")[n].min(),
            _array(subject, f"{symbol}_max_d")[n].max(),
        )
        if np.isfinite(low + high):
            words = f"{name}: {plan.amount(low, '')} … {plan.amount(high, unit)}"
            area, colour = slab.support_areas[n], RED if low < -0.01 * high else INK
            if slab.support_form[n] == "patch":
                plan.canvas.label(plan.at(area.centre[0], area.y[1]), words, (0, -1), colour)
            else:
                plan.canvas.label(plan.at(*area.centre), words, (0, 0), colour, 0)
    return plan.finished(subject.style(_REACTIONS))
