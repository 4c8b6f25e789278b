"""The supports, loads and points of a slab, as the project file describes them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import floor, pi
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from nachweis.elements.slabs.numerics.layout import Form, Range, Rectangle, form_of
from nachweis.plugin.actions import Action
from nachweis.plugin.fields import Coordinate, EitherUnit, InUnit, Model, Name, Share, Size

Distance = Annotated[float, InUnit("m", at_least=0)]
Edge = Literal["free", "hinged", "clamped", "symmetric"]


def _listed(written: Any) -> Any:
    return written if isinstance(written, list | tuple) else [written]


Extent = Annotated[
    list[Coordinate],
    Field(min_length=1, max_length=2),
    BeforeValidator(_listed, json_schema_input_type=str | list[str]),
]
"""One coordinate, or the two ends of a range."""


def range_of(extent: list[float] | Range, margin: float = 0.0) -> Range:
    return extent[0] - margin, extent[-1] + margin


class Edges(Model):
    x_min: Edge = "free"
    """The edge at the lower x."""
    x_max: Edge = "free"
    """The edge at the higher x."""
    y_min: Edge = "free"
    """The edge at the lower y."""
    y_max: Edge = "free"
    """The edge at the higher y."""


class Support(Model):
    name: Name
    """How results call it."""
    x: Extent
    """A range; or one coordinate, for a line along y or the centre of a round support."""
    y: Extent
    """A range; or one coordinate, for a line along x or the centre of a round support."""
    diameter: Size | None = None
    """Of a round support. It counts as the square with the same perimeter."""
    stiffness: (
        Annotated[float, EitherUnit("MN/m", above=0, other=InUnit("MN/m^2", above=0))] | None
    ) = None
    """Of the whole support in MN/m, or of each metre of a line in MN/m^2. Rigid if absent."""
    bedding: Annotated[float, InUnit("MN/m^3", above=0)] | None = None
    """The modulus of subgrade reaction, for an area that rests on the ground."""
    on: str | list[str] | None = None
    """The element that takes its reactions, or several that each take them in full."""
    stretch: Size | None = None
    """The length over which the reaction of a line is averaged; 1 m if absent."""
    anchored: bool | None = None
    """true if it can hold the slab down."""

    @property
    def area(self) -> Rectangle:
        margin = pi * (self.diameter or 0) / 8
        return Rectangle(range_of(self.x, margin), range_of(self.y, margin))

    @property
    def form(self) -> Form:
        return form_of(self.area, is_bedded=self.bedding is not None)

    @property
    def receivers(self) -> list[str]:
        return [self.on] if isinstance(self.on, str) else self.on or []


class Point(Model):
    name: Name
    """How results call it."""
    x: Coordinate
    """Where results are wanted."""
    y: Coordinate
    """Where results are wanted."""


class AreaLoad(Model):
    name: Name | None = None
    """How results call it."""
    p: Annotated[float, InUnit("kPa")]
    """Pressure, positive downwards."""
    x: tuple[Coordinate, Coordinate] | None = None
    """Its range; the slab's if absent."""
    y: tuple[Coordinate, Coordinate] | None = None
    """Its range; the slab's if absent."""


class LineLoad(Model):
    name: Name | None = None
    """How results call it."""
    q: Annotated[float, InUnit("kN/m")]
    """Force per metre, positive downwards."""
    x: Extent | None = None
    """One coordinate for a line along y; else its range, the slab's if absent."""
    y: Extent | None = None
    """One coordinate for a line along x; else its range, the slab's if absent."""


class PointLoad(Model):
    name: Name | None = None
    """How results call it."""
    x: Coordinate
    """Of its centre."""
    y: Coordinate
    """Of its centre."""
    size: tuple[Size, Size]
    """The sides of its footprint, along x and y."""
    V: Annotated[float, InUnit("kN")] | None = None
    """Force, positive downwards."""
    M_x: Annotated[float, InUnit("kNm")] | None = None
    """Moment about x; it presses down the +y side."""
    M_y: Annotated[float, InUnit("kNm")] | None = None
    """Moment about y; it presses down the -x side."""


class Travel(Model):
    start: Coordinate = Field(alias="from")
    """The first position along x."""
    to: Coordinate
    """The last position."""
    step: Size
    """The distance between positions."""


def count_positions(start: float, end: float, step: float) -> int:
    """The last position is `end` itself, also where the steps do not reach it exactly."""
    return 1 - floor(1e-6 - (end - start) / step)


class Train(Model):
    """What a track hands to a slab. It runs along x, over the whole slab."""

    y: Coordinate
    """Of its axis."""
    width: Distance
    """Of the band that it presses on, or of each of two."""
    Q: Annotated[float, InUnit("kN", at_least=0)]
    """One axle."""
    axles: Annotated[float, InUnit("", at_least=0, at_most=50)]
    """Their number."""
    spacing: Distance
    """Between two axles."""
    length: Distance
    """Over which one axle is spread."""
    q: Annotated[float, InUnit("kN/m", at_least=0)] = 0.0
    """The line load before and behind the axles."""
    gap: Distance = 0.0
    """Between the two line loads."""
    block: Distance = 0.0
    """The length of each line load. If 0, they have no end, and whatever relieves is left off."""
    rails: Distance = 0.0
    """The distance between two bands that share the load; 0 for one band."""
    shift: Distance = 0.0
    """How far it may stand beside its axis, either way."""
    to_edge: Share = 0.0
    """1 if it may stand as far out as the slab's edges."""
    side: Annotated[float, InUnit("", at_least="-1", at_most=1)] = 0.0
    """1 or -1 if it is shifted towards +y or -y alone."""
    bare: bool = False
    """true if it stands on the slab itself, and spreads to the middle plane."""
    eccentricity: Distance = 0.0
    """Of its weight on the band, either way."""
    nosing: Annotated[float, InUnit("kN", at_least=0)] = 0.0
    """One force across the track, either way and anywhere."""
    height: Distance = 0.0
    """Of that force above the slab."""
    sway: Annotated[float, InUnit("", at_least=0)] = 0.0
    """The centrifugal force over the weight. Its lever above the slab is in `eccentricity`."""
    gauge: Size | None = None
    """If given, the twist of the track is checked with the deflection."""
    speed: Annotated[float, InUnit("km/h", above=0)] | None = None
    """The line speed."""


@dataclass(frozen=True)
class Part:
    """One entry of a load's lists. `path` counts from the load, and `area` lies where it is typed."""

    form: Literal["area", "line", "point"]
    path: str
    label: str
    given: AreaLoad | LineLoad | PointLoad
    area: Rectangle


class Load(Action):
    areas: list[AreaLoad] = []
    """Pressures on rectangles."""
    lines: list[LineLoad] = []
    """Line loads along x or y."""
    points: list[PointLoad] = []
    """Forces and moments, each on its footprint."""
    travel: Travel | None = None
    """Moves the load along x. Each `x` then counts from the moving position."""
    train: Train | None = None
    """A train, in place of all these."""
    pattern: bool | None = None
    """true if it acts bay by bay, wherever it harms; false if it always acts as a whole."""
    cyclic: bool | None = None
    """true if it causes fatigue. If absent, road and rail traffic does."""

    @property
    def form(self) -> str:
        forms = {"train": self.train, "moving": self.travel, "patterned": self.pattern}
        return next((form for form, key in forms.items() if key), "standing")

    @property
    def cycles(self) -> bool:
        is_traffic = self.category in ("road", "rail", "rail_narrow") or self.train is not None
        return self.kind == "variable" and (is_traffic if self.cyclic is None else self.cyclic)

    def parts(self, outline: Rectangle) -> Iterator[Part]:
        for form in ("area", "line", "point"):
            for number, each in enumerate(getattr(self, f"{form}s"), 1):
                if isinstance(each, PointLoad):
                    x, y = (
                        range_of([each.x], each.size[0] / 2),
                        range_of([each.y], each.size[1] / 2),
                    )
                else:
                    x, y = range_of(each.x or outline.x), range_of(each.y or outline.y)
                label = each.name or f"{form[0].upper()}{number}"
                yield Part(form, f"{form}s.{each.name or number}", label, each, Rectangle(x, y))
