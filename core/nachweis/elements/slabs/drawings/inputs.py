"""A slab in plan with its supports, and each of its loads by itself."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from nachweis.elements.slabs.bundles import LoadedPlate
from nachweis.elements.slabs.drawings.sheet import LOADED, MOST_LABELS, SHADES, Plan, gathered
from nachweis.elements.slabs.numerics.layout import Rectangle
from nachweis.elements.slabs.numerics.loads import Train
from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import BLUE, CONCRETE, INK, RED, Drawing, Point, Subject

rule = RuleSet("slab")

_MOST_LOADS = 12
_PLAN = Text("Plan with the supports' axes", "Grundriss mit den Lagerachsen")
_SYMMETRIC = Text(
    "Plan with the supports' axes; a chain line is an edge of symmetry",
    "Grundriss mit den Lagerachsen; Strichpunktlinien sind Symmetrieränder",
)
_LOAD = Text("Load {name}", "Last {name}")
_MOVING = Text("Load {name}, midway on its travel", "Last {name} in der Mitte ihres Wegs")
_TILTS = Text(
    "; an arrow points to the side that a moment presses down",
    "; ein Pfeil zeigt zu der Seite, die ein Moment nach unten drückt",
)
_TRAIN = Text("Load {name} in one position", "Last {name} in einer Stellung")
_SHIFTED = Text(
    "Load {name}, shifted furthest from the dashed axis of the track",
    "Last {name} mit dem größten Versatz zur gestrichelten Gleisachse",
)


@rule.drawing("inputs")
def plan(subject: Subject) -> Iterator[Drawing]:
    slab = gathered(subject, LoadedPlate)
    sheet = Plan(subject, slab)
    sheet.frame(CONCRETE, INK)
    for axis in (0, 1):
        axes = [e.centre[axis] for e in slab.support_areas if slab.outline[axis] != e[axis]]
        sheet.chain(axis, axes, 9)
    for name, area in list(zip(subject.names("support"), slab.support_areas, strict=True))[:MOST_LABELS]:  # fmt: skip
        sheet.canvas.label(
            sheet.at(*area.centre), subject.style.item("support", name), (0, 0), gap=0
        )
    for n, name in enumerate(subject.names("point")[:MOST_LABELS]):
        at = sheet.at(subject.get("x_point", point=n), subject.get("y_point", point=n))
        sheet.canvas.circle(at, 1.5, RED, RED)
        sheet.canvas.label(at, name, colour=RED)
    yield sheet.finished(subject.style(_SYMMETRIC if "symmetric" in slab.edge_kind else _PLAN))


@rule.drawing("inputs")
def loads(subject: Subject) -> Iterator[Drawing]:
    slab = gathered(subject, LoadedPlate)
    for n, (name, load) in enumerate(
        list(zip(slab.load_name, slab.loads, strict=True))[:_MOST_LOADS]
    ):
        parts = np.flatnonzero(slab.part_load == name).tolist()
        title = subject.style.item("load", name)
        if isinstance(load, Train):
            yield _train(Plan(subject, slab), title, load)
        elif parts and slab.part_form[parts[0]] != "weight":
            midway = (slab.travel_from[n] + slab.travel_to[n]) / 2
            yield _parts(Plan(subject, slab), title, parts, midway)


def _parts(plan: Plan, name: str, parts: list[int], position: float) -> Drawing:
    slab, subject = plan.slab, plan.subject
    stops: tuple[list[float], list[float]] = [], []
    labels: list[tuple[Point, list[tuple[str, float]], str]] = []
    for n in sorted(parts, key=lambda n: -np.prod(slab.part_areas[n].sides)):
        area, form = slab.part_areas[n], slab.part_form[n]
        if slab.part_moves[n]:
            area = Rectangle((area.x[0] + position, area.x[1] + position), area.y)
        plan.shape(area, BLUE if form == "point" else LOADED, BLUE)
        for axis in (0, 1):
            stops[axis].extend([area.centre[axis]] if form == "point" else area[axis])
        if form == "point":
            _tilts(
                plan,
                area,
                subject.get("M_x_part", load_part=n),
                subject.get("M_y_part", load_part=n),
            )
        names = {"area": ["p_part"], "line": ["q_part"]}.get(
            form, ["V_part", "M_x_part", "M_y_part"]
        )
        figures = [(each, value) for each in names if (value := subject.get(each, load_part=n))]
        # Along the load by turns, so that the labels of long loads do not meet.
        x = area.x[0] + area.sides[0] * (0.68, 0.08, 0.32, 0.95)[len(labels) % 4]
        y = area.y[0] + area.sides[1] * (0.15 if form == "area" else 0.5)
        labels.append((plan.at(np.clip(x, *slab.outline.x), y), figures, form))
    plan.frame()
    for axis in (0, 1):
        plan.chain(axis, stops[axis], 9)
    for at, figures, form in labels[:MOST_LABELS]:
        if figures:
            plan.canvas.label(
                at, subject.all_stated(figures), (0, 0 if form == "area" else -1), BLUE
            )
    caption = subject.style((_MOVING if np.isfinite(position) else _LOAD).fill(name=name))
    tilts = np.any(slab.M_x_part[parts]) or np.any(slab.M_y_part[parts])
    return plan.finished(caption + subject.style(_TILTS) * bool(tilts))


def _tilts(plan: Plan, area: Rectangle, M_x: float | None, M_y: float | None) -> None:
    """An arrow towards the side that each moment presses down."""
    x, y = plan.at(*area.centre)
    for along, down in ((0, -np.sign(M_x or 0)), (-np.sign(M_y or 0), 0)):
        if along or down:
            plan.canvas.arrow((x, y), (x + 16 * along, y + 16 * down), RED)


def _train(plan: Plan, name: str, train: Train) -> Drawing:
    outline, half = plan.slab.outline, train.width / 2
    middle, end = outline.centre[0], train.gap / 2 + (train.block or outline.sides[0])
    axles = middle + (np.arange(train.axles) - (train.axles - 1) / 2) * train.spacing
    lines = [(middle - end, middle - train.gap / 2), (middle + train.gap / 2, middle + end)]
    centre = max(train.centres, key=lambda y: (round(abs(y - train.y), 6), y))
    for y in {centre - train.rails / 2, centre + train.rails / 2}:
        for x in lines if train.q else ():
            plan.shape(Rectangle(x, (y - half, y + half)), LOADED, BLUE)
        for at in axles:
            footprint = (at - train.length / 2, at + train.length / 2), (y - half, y + half)
            plan.shape(Rectangle(*footprint), SHADES[3], BLUE)
    if train.shift:
        plan.canvas.line([plan.at(x, train.y) for x in outline.x], BLUE, 0.8, "4 3")
    plan.frame()
    bands = (centre + side * train.rails / 2 + end * half for side in (-1, 1) for end in (-1, 1))
    plan.chain(0, axles, 9)
    plan.chain(1, bands, 9)
    words = [f"{train.axles} × {plan.amount(train.Q, 'kN')}"] * bool(train.axles)
    words += [plan.amount(train.q, "kN/m")] * bool(train.q)
    plan.canvas.label(plan.at(middle, outline.y[1]), "; ".join(words), (0, -1), BLUE)
    return plan.finished(plan.subject.style((_SHIFTED if train.shift else _TRAIN).fill(name=name)))
