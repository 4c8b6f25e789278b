"""Shear beside the supports, in eight directions, outside the zones that punching covers."""

from math import inf

import numpy as np

from nachweis.elements.slabs.bundles import EVERYTHING, PLATE, LoadedPlate, Worst
from nachweis.elements.slabs.description import SHEARS
from nachweis.elements.slabs.model import FACES
from nachweis.elements.slabs.numerics.analysis import SETTLED, Shears
from nachweis.elements.slabs.numerics.sections import Zones
from nachweis.elements.slabs.statics import UNSETTLED, harmful
from nachweis.plugin import GEOMETRY, Array, RuleSet, Text, method
from nachweis.plugin.actions import DesignLoads
from nachweis.plugin.functions import constant, cos, smallest
from nachweis.plugin.kinds import Flag, Force, Length, LineLoad, Ratio

rule = RuleSet("two_way", __file__)
rule.declare("shear.toml")

SECTIONS = method("Shear on sections", "Querkraft in Schnitten")
WORST_SECTION = Text(
    "The worst section and combination, from d/2 beside supports and from up to 2 d beside an area that punches",
    "Ungünstigster Schnitt und Kombination, ab d/2 neben Lagern und ab höchstens 2 d neben einer durchstanzenden Fläche",
)

# Which of the sections' directions count for each of the `SHEARS`.
_READ_IN = ([0], [4], [1, 3, 5, 7], [2, 6])


def _zones(slab: LoadedPlate, d: float) -> Zones:
    """Punching covers up to 2 d around a patch, but at most half the way to a neighbour.

    A narrow slab carries as a beam, so there shear is read as it is beside a line.
    """
    plate = slab.plate
    bearing = {each.area: each.form for each in plate.supports if each.form != "bed"}
    areas = {**dict.fromkeys(plate.footprints, "patch"), **bearing}
    zones = []
    for area, form in areas.items():
        has_room = all(np.subtract(plate.outline.sides, area.sides) >= 4 * d)
        gaps = (area.gap(other) for other in areas if not area.holds(other))
        reach = min(min(gaps, default=inf) / 2, 2 * d) if form == "patch" and has_room else 0
        zones.append((area, max(reach, d / 2)))
    # The shear jumps at a line load, so it is read on either side.
    return *zones, *((line, d / 20) for line in plate.strips if not min(line.sides))


def shears_of(slab: LoadedPlate, d_least: Array) -> Shears:
    return slab.analysis.shears(_zones(slab, d_least.item()))


@rule(GEOMETRY)
def d_least(d_face: Length) -> Length:
    return smallest(d_face, "face")


@rule.procedure(
    SECTIONS,
    WORST_SECTION,
    gives=("v_case", "f_v", "x_v", "y_v", "shear_change"),
    couples=EVERYTHING,
)
def worst_shears(
    slab: LoadedPlate, loads: DesignLoads, d_least: Array
) -> tuple[Array | float, ...]:
    shears, searches = shears_of(slab, d_least), loads.searches()
    count = len(FACES) + len(SHEARS)
    effects, factors = np.zeros((2, count, len(slab.load_name), len(searches)))
    places = np.full((2, count, len(searches)), np.nan)
    for force, directions in enumerate(_READ_IN if len(shears.sections.places) else (), len(FACES)):
        both_ways = np.concatenate(
            [shears.envelope.high[directions], -shears.envelope.low[directions]]
        )
        for at, search in enumerate(searches):
            worst = Worst.of(search, both_ways)
            effects[force, :, at], factors[force, :, at] = worst.effects, worst.factors
            places[:, force, at] = shears.sections.places[worst.place[1]]
    return effects, factors, *places, shears.change


@rule(GEOMETRY)
def k_between() -> Ratio:
    """The principal shear lies within this angle of a direction that is read."""
    return 1 / cos(constant("11.25 deg"))


@rule(SECTIONS)
def V_Ed(b_c: Length, k_between: Ratio, f_v: Ratio, v_case: LineLoad) -> Force:
    return b_c * k_between * harmful(f_v, v_case)


@rule.limit(PLATE, Text("Convergence of the shear", "Konvergenz der Querkraft"), UNSETTLED)
def shear_unsettled(shear_change: Ratio) -> Flag:
    return shear_change > SETTLED
