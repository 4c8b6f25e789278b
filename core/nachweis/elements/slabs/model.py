"""The keys of a slab."""

from __future__ import annotations

from typing import Annotated, Literal

from nachweis.elements.sections.reinforcement import Bars, Millimetres, Reinforcement
from nachweis.elements.slabs.numerics.layout import EDGES, Rectangle
from nachweis.elements.slabs.parts import Edges, Load, Point, Support
from nachweis.plugin import Element
from nachweis.plugin.fields import Coordinate, Factor, InUnit, Model, Modulus, Name, Size, Weight

FACES = ("top x", "bottom x", "top y", "bottom y")
SELF_WEIGHT = "self_weight"


class Layers(Reinforcement):
    """Four layers of bars. The narrowest key that is given holds for each."""

    outer: Literal["x", "y"]
    """The direction of the bars that lie nearest to the faces."""
    bars_x: Bars | None = None
    """Along x at both faces, in place of `bars`."""
    bars_y: Bars | None = None
    """Along y at both faces, in place of `bars`."""
    top_x: Bars | None = None
    """Along x at the top."""
    bottom_x: Bars | None = None
    """Along x at the bottom."""
    top_y: Bars | None = None
    """Along y at the top."""
    bottom_y: Bars | None = None
    """Along y at the bottom."""

    @property
    def keys(self) -> dict[str, str]:
        """By face, the key that holds its bars."""
        options = {face: (face.replace(" ", "_"), f"bars_{face[-1]}") for face in FACES}
        return {
            face: next((key for key in keys if getattr(self, key)), "bars")
            for face, keys in options.items()
        }


class Deflection(Model):
    span: Size
    """The span that the limit refers to."""
    creep: Annotated[float, InUnit("", at_least=0, at_most=6)]
    """The creep coefficient."""
    span_ratio: Factor | None = None
    """The span over the allowed deflection, such as 350. If absent, the code's."""
    allowed_twist: Annotated[float, InUnit("mrad/m", above=0)] | None = None
    """Of a track. If absent, the code's."""


class SlabKeys(Element):
    x: tuple[Coordinate, Coordinate]
    """Its two ends. A slab is a rectangle along the axes."""
    y: tuple[Coordinate, Coordinate]
    """Its two sides."""
    thickness: Size
    """The same everywhere."""
    E: Modulus
    """The modulus of elasticity."""
    poisson: Annotated[float, InUnit("", at_least=0, at_most=0.45)]
    """Poisson's ratio."""
    unit_weight: Weight | None = None
    """If given, the slab's weight is a permanent load."""
    edges: Edges = Edges()
    """How each edge is held; free if absent."""
    supports: list[Support] = []
    """Patches, lines and beds."""
    loads: dict[Name, Load] = {}
    """The load cases."""
    points: list[Point] = []
    """Where the deflection and the forces of each load are reported."""
    averaging_width: Size | None = None
    """Over which moments and shear are averaged across their direction; the thickness if absent."""
    reinforcement: Layers | None = None
    """If given, the concrete is checked."""
    crack_width: Millimetres | None = None
    """If given, cracking is controlled to this nominal width."""
    restraint: Literal["tension", "hydration", "bending"] | None = None
    """What cracks the slab: imposed tension, the default; its own cooling; or bending."""
    restrained: Literal["x", "y"] | None = None
    """The one direction in which it is restrained; both if absent."""
    deflection: Deflection | None = None
    """If given, the deflection is checked, and the twist of a track."""

    @property
    def outline(self) -> Rectangle:
        return Rectangle(self.x, self.y)

    @property
    def edge_kinds(self) -> tuple[str, ...]:
        return tuple(getattr(self.edges, name) for name in EDGES)

    @property
    def bearing_edges(self) -> dict[str, Support]:
        """By the edge's key, as the line support that it is."""
        lines = {name: self.outline.edge(name) for name in EDGES}
        return {
            name: Support.model_construct(name=name, x=[*line.x], y=[*line.y], anchored=True)
            for name, line in lines.items()
            if getattr(self.edges, name) in ("hinged", "clamped")
        }

    @property
    def all_supports(self) -> list[Support]:
        return [*self.supports, *self.bearing_edges.values()]

    @property
    def all_loads(self) -> dict[str, Load]:
        weight = {SELF_WEIGHT: Load(kind="permanent")} if self.unit_weight else {}
        return weight | self.loads

    @property
    def needs_loads(self) -> bool:  # type: ignore[override]
        return self.unit_weight is None

    @property
    def needs_checks(self) -> bool:  # type: ignore[override]
        """Without bars it may serve to spread loads, and its strength is listed as not checked."""
        return self.reinforcement is not None or not any(each.on for each in self.supports)
