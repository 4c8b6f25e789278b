"""The envelopes of a slab's forces as contours, and its reactions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import floor, log10

import numpy as np

from nachweis.elements.slabs.bundles import LoadedPlate, combined, pulling
from nachweis.elements.slabs.drawings.contours import above
from nachweis.elements.slabs.drawings.sheet import MOST_LABELS, SHADES, Plan, array_of, gathered
from nachweis.elements.slabs.shear import shears_of
from nachweis.elements.slabs.statics import sinking
from nachweis.plugin import Array, RuleSet, Text
from nachweis.plugin.actions import CharacteristicLoads, DesignLoads, Search
from nachweis.plugin.drawing import CONCRETE, GREY, INK, RED, Box, Drawing, Subject

rule, two_way = RuleSet("slab"), RuleSet("two_way")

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


@rule.drawing("results")
def moments(subject: Subject) -> Iterator[Drawing]:
    slab, searches = gathered(subject, LoadedPlate), gathered(subject, DesignLoads).searches()
    for caption, each in zip(_MOMENTS, pulling(slab.solution), strict=True):
        yield from _contours(Plan(subject, slab), _enveloped(searches, each), "kNm/m", caption)


@two_way.drawing("results")
def shears(subject: Subject) -> Iterator[Drawing]:
    slab, searches = gathered(subject, LoadedPlate), gathered(subject, DesignLoads).searches()
    found = shears_of(slab, array_of(subject, "d_least"))
    sections, both_ways = found.sections, np.concatenate(found.envelope.both_ways.high)
    field = np.zeros(sections.is_read.shape)
    field[sections.is_read] = _enveloped(searches, both_ways) * subject.get("k_between")
    yield from _contours(Plan(subject, slab), field, "kN/m", _SHEAR, (sections.x, sections.y))


@rule.drawing("results")
def deflections(subject: Subject) -> Iterator[Drawing]:
    slab, loads = gathered(subject, LoadedPlate), gathered(subject, CharacteristicLoads)
    yield from _contours(Plan(subject, slab), 1000 * sinking(slab, loads), "mm", _DEFLECTION)


def _enveloped(searches: Sequence[Search], effects: Array) -> Array:
    """Over the situations, and over the first axis of the effects."""
    return np.asarray(np.max([combined(search, effects) for search in searches], axis=(0, 1)))


def _contours(
    plan: Plan, field: Array, unit: str, caption: Text, lines: tuple[Array, Array] | None = None
) -> Iterator[Drawing]:
    """Nothing where a load is not known, or where the field is nowhere positive."""
    if not (peak := field.max()) > 1e-6:
        return
    x, y = lines or (plan.slab.solution.x, plan.slab.solution.y)
    power = 10.0 ** floor(log10(peak / len(SHADES)))
    step = next(each * power for each in (1, 2, 2.5, 5, 10) if each * power * len(SHADES) >= peak)
    bands = [(n * step, shade) for n, shade in enumerate(SHADES) if n * step < peak]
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


@rule.drawing("results")
def reactions(subject: Subject) -> Iterator[Drawing]:
    slab = gathered(subject, LoadedPlate)
    plan = Plan(subject, slab)
    plan.frame(CONCRETE)
    for n, name in enumerate(subject.names("support")[: 2 * MOST_LABELS]):
        symbol, unit = ("r", "kN/m") if slab.support_form[n] == "linear" else ("R", "kN")
        low, high = (
            array_of(subject, f"{symbol}_min_d")[n].min(),
            array_of(subject, f"{symbol}_max_d")[n].max(),
        )
        if np.isfinite(low + high):
            words = f"{subject.style.item('support', name)}: {plan.amount(low, '')} … {plan.amount(high, unit)}"
            area, colour = slab.support_areas[n], RED if low < -0.01 * high else INK
            if slab.support_form[n] == "patch":
                plan.canvas.label(plan.at(area.centre[0], area.y[1]), words, (0, -1), colour)
            else:
                plan.canvas.label(plan.at(*area.centre), words, (0, 0), colour, 0)
    yield plan.finished(subject.style(_REACTIONS))
