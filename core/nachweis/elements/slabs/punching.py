"""What punches through a slab: its patch supports, and its standing point loads."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from nachweis.elements.slabs.bundles import EVERYTHING, PLATE, Layout, LoadedPlate, Worst, combined
from nachweis.elements.slabs.numerics.analysis import Envelope
from nachweis.elements.slabs.numerics.layout import Rectangle
from nachweis.elements.slabs.statics import WORST_PLACE, harmful
from nachweis.plugin import GEOMETRY, Array, Bundle, RuleSet, Text, when
from nachweis.plugin.actions import COMBINATION, DesignLoads
from nachweis.plugin.functions import largest, smallest, sqrt, total, where
from nachweis.plugin.kinds import Expr, Flag, Force, Length, Moment, Ratio

rule = RuleSet("slab_punching", __file__)
rule.declare("punching.toml")
rule.outline("punching_chapter.toml")


class Punches(Bundle):
    of_support: Array
    punch_number: Array

    def areas(self, slab: Layout) -> Iterator[tuple[int | None, Rectangle]]:
        """Each with the index of its support, if it is one."""
        for is_support, number in zip(self.of_support, self.punch_number, strict=True):
            n = int(number) - 1
            yield (n, slab.support_areas[n]) if is_support else (None, slab.part_areas[n])


@rule(GEOMETRY)
def l_x(x_min: Length, x_max: Length) -> Length:
    return x_max - x_min


@rule(GEOMETRY)
def l_y(y_min: Length, y_max: Length) -> Length:
    return y_max - y_min


@rule.procedure(
    GEOMETRY,
    Text("Measured in the plan", "Im Grundriss gemessen"),
    gives=("a_punch", "b_punch", "gap_x", "gap_y", "gap_support"),
    couples=("support", "load_part"),
)
def punch_areas(slab: Layout, punches: Punches) -> Array:
    outline, rows = slab.outline, []
    bearing = [
        a for a, form in zip(slab.support_areas, slab.support_form, strict=True) if form != "bed"
    ]
    for _, area in punches.areas(slab):
        gaps = (min(area[n][0] - outline[n][0], outline[n][1] - area[n][1]) for n in (0, 1))
        nearest = min(map(area.gap, bearing), default=max(outline.sides))
        rows.append([*area.sides, *gaps, nearest])
    return np.transpose(rows)


def _point_loads(slab: LoadedPlate, parts: list[int]) -> Array:
    """V, M_x and M_y of these parts together, by load."""
    forces = np.array([slab.V_part[parts], slab.M_x_part[parts], slab.M_y_part[parts]])
    return np.asarray(forces @ (slab.part_load[parts, None] == slab.load_name))


def _pushing_up(slab: LoadedPlate, support: int | None, area: Rectangle) -> tuple[Envelope, Array]:
    """By load, the force that pushes the slab up there, and the two moments."""
    if support is None:
        V, *moments = _point_loads(slab, [n for n in slab.standing_points if not area.gap(slab.part_areas[n])])  # fmt: skip
        return Envelope(-V, -V), np.array(moments)
    V, *moments = _point_loads(slab, [n for n in slab.standing_points if area.holds(slab.part_areas[n])])  # fmt: skip
    reaction = slab.solution.reactions[support]
    return Envelope(reaction.high - V, reaction.low - V), np.array(moments)


_FORCES = "V_punch_case", "f_punch", "M_x_case", "f_M_x", "M_y_case", "f_M_y"


@rule.procedure(COMBINATION, WORST_PLACE, gives=(*_FORCES, "V_up", "V_down"), couples=EVERYTHING)
def punch_forces(slab: LoadedPlate, punches: Punches, loads: DesignLoads) -> tuple[Array, ...]:
    """The force and each moment in its own worst combination, and counted in its worst direction."""
    cases, ends = [], []
    for punch, search in product(punches.areas(slab), searches := loads.searches()):
        up, moments = _pushing_up(slab, *punch)
        each = (Worst.of(search, e.both_ways.high) for e in (up, *map(Envelope, moments, moments)))
        cases.append([own for e in each for own in (e.effects, e.factors * (e.effects != 0))])
        ends.append(combined(search, up.both_ways.high))
    shape = len(punches.of_support), len(searches)
    by_load = np.reshape(cases, (*shape, len(_FORCES), -1)).transpose(2, 0, 3, 1)
    return *by_load, *np.reshape(ends, (*shape, 2)).transpose(2, 0, 1)


@rule(COMBINATION)
def V_punch(f_punch: Ratio, V_punch_case: Force) -> Force:
    return harmful(f_punch, V_punch_case)


@rule(COMBINATION)
def M_punch(f_M_x: Ratio, M_x_case: Moment, f_M_y: Ratio, M_y_case: Moment) -> Moment:
    return sqrt(total(f_M_x * M_x_case, "load") ** 2 + total(f_M_y * M_y_case, "load") ** 2)


@rule(GEOMETRY)
def punched(side: Ratio, V_up: Force, V_down: Force) -> Flag:
    """A moment alone pulls both faces."""
    up, down = largest(V_up, "situation") > 0, largest(V_down, "situation") > 0
    return where(side < 0, up | ~down, down | ~up)


def _least(term: Expr, punched: Expr, is_along: Expr) -> Expr:
    return smallest(term, "face", only=punched & is_along)


@rule(GEOMETRY)
def d_x(d_face: Length, punched: Flag, face_direction: Ratio) -> Length:
    return _least(d_face, punched, face_direction > 0)


@rule(GEOMETRY)
def d_y(d_face: Length, punched: Flag, face_direction: Ratio) -> Length:
    return _least(d_face, punched, face_direction <= 0)


@rule(GEOMETRY)
def d_punch(d_x: Length, d_y: Length) -> Length:
    return (d_x + d_y) / 2


@rule(GEOMETRY)
def rho_x(rho_face: Ratio, punched: Flag, face_direction: Ratio) -> Ratio:
    return _least(rho_face, punched, face_direction > 0)


@rule(GEOMETRY)
def rho_y(rho_face: Ratio, punched: Flag, face_direction: Ratio) -> Ratio:
    return _least(rho_face, punched, face_direction <= 0)


@rule(PLATE)
def m_ratio(eta_bending: Ratio) -> Ratio:
    return eta_bending


def _reach(r: Array, moments: Array, face: float) -> float:
    """The first of the rising distances `r` beyond the face at which the moments are not positive."""
    stops = np.flatnonzero((r >= face - 1e-9) & (moments <= 0))
    if not len(stops):
        return float(r[-1])
    if (n := stops[0]) and moments[n - 1] > 0:
        return float(np.interp(0, [moments[n], moments[n - 1]], [r[n], r[n - 1]]))
    return float(r[n])


def _span(slab: LoadedPlate, area: Rectangle, axis: int, sign: int) -> float:
    """To the axis of the next support that lies that way rather than aside."""
    spans = [np.inf]
    for other in slab.plate.supports:
        ahead = sign * (other.area.centre[axis] - area.centre[axis])
        (low, high), at = other.area[1 - axis], area.centre[1 - axis]
        is_across = other.form == "patch" or (other.form == "linear" and other.along != axis)
        if is_across and ahead > max(low - at, at - high, area.sides[axis] / 2):
            spans.append(ahead)
    return min(spans)


@rule.procedure(
    PLATE,
    Text(
        "Along both axes of the area, as far as any combination bends the slab around it",
        "Entlang beider Achsen der Fläche, so weit eine Kombination die Platte um sie krümmt",
    ),
    couples=EVERYTHING,
)
def r_s(
    slab: LoadedPlate, punches: Punches, loads: DesignLoads, V_up: Array, V_down: Array
) -> Array:
    """A support's field ends midway to the next, and a load's at the next support."""
    solution, found = slab.solution, np.zeros_like(V_up)
    lines = solution.x, solution.y
    for n, (support, area) in enumerate(punches.areas(slab)):
        i, j = (np.abs(lines[axis] - area.centre[axis]).argmin() for axis in (0, 1))
        for at, search in enumerate(loads.searches()):
            bending = -solution.bending if V_up[n, at] >= V_down[n, at] else solution.bending
            on_axes = bending.high[0, :, :, j], bending.high[1, :, i]
            for axis, sign in product((0, 1), (1, -1)):
                moments = combined(search, on_axes[axis]).mean(axis=0)[::sign]
                r = sign * (lines[axis] - area.centre[axis])[::sign]
                field = _span(slab, area, axis, sign) / (1 if support is None else 2)
                reach = min(_reach(r, moments, area.sides[axis] / 2), field)
                found[n, at] = max(found[n, at], reach) if np.isfinite(moments).all() else np.nan
    return found


@rule.limit(
    PLATE,
    Text("Point load beside a support", "Einzellast neben einem Lager"),
    Text(
        "The load stands within d of a support, and a strut carries it there. Check struts and ties apart.",
        "Die Last steht näher als d am Lager und wird über eine Druckstrebe abgetragen. Mit einem Stabwerk gesondert nachweisen.",
    ),
    by=("punch",),
    when=when(of_support=False),
)
def direct_strut(gap_support: Length, d_punch: Length) -> Flag:
    return gap_support < d_punch
