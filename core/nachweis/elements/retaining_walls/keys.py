"""The keys of a retaining wall, per metre of its length."""

from __future__ import annotations

from typing import Annotated, Literal

from nachweis.elements.sections.cuts import CutConcrete, Mesh
from nachweis.plugin import Action
from nachweis.plugin.bearing import SpreadBase
from nachweis.plugin.earthwork import Earthquake, Surcharge
from nachweis.plugin.fields import Depth, InDepth, InUnit, Model, Name, Pressure, Size, Weight
from nachweis.plugin.terrain import TerrainPoints

Extent = Annotated[float, InUnit("m", at_least=0)]
Pressing = Literal["active", "increased_active", "at_rest"]


class CrownLoad(Action):
    V: Annotated[float, InUnit("kN/m")] | None = None
    """Vertical force at the middle of the head, positive downwards."""
    H: Annotated[float, InUnit("kN/m")] | None = None
    """Horizontal force at the head, positive towards the front."""
    M: Annotated[float, InUnit("kNm/m")] | None = None
    """Moment at the head, positive if it turns the wall towards the front."""


class Compaction(Model):
    pressure: Pressure
    """The least pressure on the stem that the compaction leaves."""
    reach: Size
    """How far below the terrain it acts."""


class WallBars(CutConcrete):
    back: Mesh
    """The upright bars on the stem's earth side."""
    front: Mesh | None = None
    """Those on its open side."""
    bottom: Mesh | None = None
    """The bars across the slab, at its bottom."""
    top: Mesh | None = None
    """Those at its top."""


class RetainingWallKeys(SpreadBase):
    unit_weight: Weight
    """Of the concrete or masonry."""
    head: Depth | None = None
    """The depth of the wall's top; 0 if absent."""
    excavation: Annotated[float, InDepth(at_least=0)]
    """The depth of the ground in front, at its lowest."""
    stem: Size
    """The stem's thickness at the head."""
    front_batter: Extent | None = None
    """How much thicker it is at its foot, on the open side."""
    back_batter: Extent | None = None
    """The same on the earth side."""
    toe: Extent | None = None
    """How far the slab reaches beyond the stem's foot, on the open side."""
    heel: Extent | None = None
    """The same on the earth side."""
    thickness: Size | None = None
    """Of the slab. A wall without toe and heel needs none."""
    terrain: TerrainPoints | None = None
    """Points [distance, depth] from the back of the head; level with the head if absent."""
    berm: TerrainPoints | None = None
    """The ground in front likewise, from the stem's foot; level at `excavation` if absent."""
    water_in_front: Depth | None = None
    """If absent, the groundwater's level, but no higher than the ground in front."""
    delta_a: Annotated[float, InUnit("", at_least=0, at_most=1)] | None = None
    """The friction between soil and wall, as a ratio of phi; 2/3 if absent."""
    earth_pressure: Pressing | None = None
    """On the wall as a whole; active if absent."""
    stem_pressure: Pressing | None = None
    """On the stem. If absent: at least increased active over a heel, else as on the whole wall."""
    compaction: Compaction | None = None
    """The pressure from compacting the backfill."""
    surcharges: list[Surcharge] = []
    """Loads on the retained ground."""
    loads: dict[Name, CrownLoad] = {}
    """Forces and moments at the head, by name."""
    earthquake: Earthquake | None = None
    """If given, the seismic situation is checked too."""
    reinforcement: WallBars | None = None
    """If given, stem, toe and heel are checked for bending and shear."""
