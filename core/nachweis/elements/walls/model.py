"""The keys of an excavation wall, per metre of its length."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import BeforeValidator

from nachweis.elements.walls.parts import (
    Depth,
    EarthPressure,
    Earthquake,
    HeadLoad,
    Lagging,
    Redistribution,
    Stage,
    Support,
    Surcharge,
    ToeSupport,
    WallFriction,
    for_all_limit_states,
)
from nachweis.elements.walls.structure import WallStructure
from nachweis.plugin import Element
from nachweis.plugin.fields import EitherUnit, InUnit, Name, Pressure, Size


def _per_metre_or_pile(per_metre: str, per_pile: str) -> EitherUnit:
    return EitherUnit(per_metre, at_least=0, other=InUnit(per_pile, at_least=0))


class WallKeys(Element, WallStructure):
    """A wall as the project file describes it."""

    ground: str
    """The name of its ground. The wall's head lies at the ground surface."""
    system: Literal["soldier_pile", "sheet_pile", "bored_pile", "diaphragm"]
    """Bored piles with gaps between them count as soldier piles."""
    excavation: Size
    """The depth of the final pit base."""
    embedment: Size
    """The length of the wall below the final pit base."""
    toe_support: ToeSupport | None = None
    """If absent, free with supports and fixed without."""
    spacing: Size | None = None
    """Of soldier or bored piles, centre to centre."""
    width: Size | None = None
    """A pile's width or diameter, or a diaphragm wall's thickness."""
    installation: Literal["concreted", "driven"] | None = None
    """Of soldier piles: concreted in a borehole of that width, or driven."""
    self_weight: Annotated[float, _per_metre_or_pile("kPa", "kN/m")] | None = None
    """In kN/m of one pile, or in kPa of a continuous wall."""
    steel_area: Annotated[float, _per_metre_or_pile("cm^2/m", "cm^2")] | None = None
    """What a driven section bears on: of one pile, or per metre of wall."""
    perimeter: Size | None = None
    """Of a driven soldier pile. If absent, the shaft friction acts on its width alone."""
    EI: Annotated[float, _per_metre_or_pile("kNm^2/m", "kNm^2")] | None = None
    """The bending stiffness, of one pile or per metre of wall."""
    allowed_displacement: Size | None = None
    """If given, the wall's deflection is checked."""
    delta_a: WallFriction | None = None
    """Wall friction behind the wall: an angle, or a bare ratio of phi."""
    delta_p: WallFriction | None = None
    """Wall friction in front of it, likewise; normally negative."""
    slope: Annotated[float, InUnit("deg", at_least=0, at_most="45 deg")] | None = None
    """The rise of the retained ground, without end; level if absent."""
    earth_pressure: Annotated[EarthPressure, BeforeValidator(for_all_limit_states)] = (
        EarthPressure()
    )
    """`active`, `increased_active`, `at_rest` or the share at rest; or a table by limit state."""
    redistribution: Redistribution | None = None
    """In the final state: `none`, `rectangle`, or points such as [["0 m", 1], ["4 m", 2]]."""
    water_in_pit: Depth | None = None
    """Its depth. If absent, groundwater is pumped down to the pit base."""
    heave_ground: Literal["favourable", "unfavourable"] | None = None
    """For hydraulic heave. Gravel, dense sand and stiff clay are favourable."""
    pit_surcharge: Pressure | None = None
    """A permanent load on the final pit base, such as a filter layer."""
    supports: list[Support] = []
    """Anchors and struts."""
    surcharges: list[Surcharge] = []
    """Loads on the retained ground."""
    loads: dict[Name, HeadLoad] = {}
    """Forces and moments at the head, by name."""
    stages: list[Stage] = []
    """The states that the wall passes through, in order. The final state is always checked."""
    lagging: Lagging = Lagging()
    """The timber between soldier piles."""
    earthquake: Earthquake | None = None
    """If given, the seismic situation is checked too."""

    @property
    def is_spaced(self) -> bool:
        """Whether single piles reach into the ground, not a closed face."""
        has_gaps = self.system == "bored_pile" and (self.spacing or 0) > (self.width or 0)
        return self.system == "soldier_pile" or has_gaps

    def all_stages(self) -> list[Stage]:
        """Each with the supports that act. The final state comes last, unless it is listed."""
        stages, dug = [], 0.0
        for stage in self.stages:
            bare = [each.name for each in self.supports if each.depth <= dug]
            names = bare if stage.supports is None else stage.supports
            stages.append(stage.model_copy(update={"supports": names}))
            dug = max(dug, stage.excavation)
        final = Stage.model_construct(
            name="final",
            excavation=self.excavation,
            supports=[each.name for each in self.supports],
            water_in_pit=self.water_in_pit,
            redistribution=self.redistribution,
        )
        for at, stage in enumerate(stages):
            is_complete = set(stage.supports or ()) == set(final.supports or ())
            if is_complete and stage.excavation == final.excavation and _is_plain(stage):
                stages[at] = final.model_copy(update={"name": stage.name})
                return stages
        return [*stages, final]


def _is_plain(stage: Stage) -> bool:
    return stage.model_fields_set <= {"name", "excavation", "supports"}
