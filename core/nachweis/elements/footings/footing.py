"""The element `footing`: its keys, their faults, and its description."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal

from nachweis.elements.footings.parts import ALONG_STRIP, FORCES, Column, FootingBars, FootingLoad
from nachweis.elements.sections import cuts
from nachweis.elements.sections.punching import describe_punching
from nachweis.plugin import Action, Description, Problem, Site, describe_actions
from nachweis.plugin.bearing import SpreadBase, base_topics
from nachweis.plugin.fields import InDepth, InUnit, Name, Size
from nachweis.plugin.ground import Ground, unknown_ground

Shape = Literal["rectangular", "round", "strip"]

# The load cases that a footing has by itself, each with its role.
_OWN_LOADS = {"own_weight": "weight", "backfill": "weight", "buoyancy": "water"}
_OF_LOAD = {"x_V": "x", "y_V": "y", "height": "height"} | {key: key for key in FORCES}


def _topics(shape: Shape, *, is_reinforced: bool) -> tuple[str, ...]:
    if shape == "strip":
        return ("strip_footing", "footing_slab")[: 1 + is_reinforced]
    return (
        ("pad_footing", "footing_slab", "footing_pad_slab") if is_reinforced else ("pad_footing",)
    )


_SHAPES: tuple[Shape, ...] = ("rectangular", "round", "strip")
FORMS = [
    ("ground", "actions", *base_topics(shape), *_topics(shape, is_reinforced=True), *cuts.TOPICS)
    + ("punching",) * (shape != "strip")
    for shape in _SHAPES
]


class Footing(SpreadBase):
    """A pad, a strip or a round footing."""

    needs_loads: ClassVar[bool] = True

    width: Size | None = None
    """Along y."""
    length: Size | None = None
    """Along x. Without it the footing is a strip, with loads per metre."""
    diameter: Size | None = None
    """Of a round footing."""
    thickness: Size | None = None
    """With `unit_weight`, its own weight and that of the soil on it are added to the loads."""
    backfill: bool | None = None
    """false if no soil lies on the footing."""
    excavation: Annotated[float, InDepth(at_least=0)] | None = None
    """The depth of the lowest ground or floor beside it, as in a basement; 0 if absent."""
    slope: Annotated[float, InUnit("deg", at_least=0, at_most="40 deg")] | None = None
    """The fall of the ground from its edge."""
    column: Column | None = None
    """The column or wall that stands on it."""
    reinforcement: FootingBars | None = None
    """If given, bending, shear and punching are checked."""
    loads: dict[Name, FootingLoad] = {}
    """By name."""

    @property
    def _shape(self) -> Shape:
        return "round" if self.diameter else "rectangular" if self.length else "strip"

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        yield from unknown_ground(self.ground, grounds)
        yield from self.base_problems(grounds.get(self.ground), len(self.loads), self.slope)
        if (self.width is None) == (self.diameter is None) or (self.diameter and self.length):
            remedy = "Give a width and a length; a width alone for a strip; or a diameter."
            yield Problem("The footing needs exactly one shape.", remedy)
            return
        if self.excavation and self.excavation > self.depth:
            cause = "The ground beside the footing lies below its base."
            yield Problem(cause, "Lower the base, or give the ground a `slope`.", "excavation")
        for key in ("unit_weight", "reinforcement", "earth_resistance"):
            if getattr(self, key) and not self.thickness:
                yield Problem("This key needs the footing's thickness.", "Add `thickness`.", key)
        if self.backfill is not None and not self.unit_weight:
            cause = "Without `unit_weight` the loads hold all the weight, the backfill's too."
            yield Problem(cause, "Remove this key, or add `unit_weight`.", "backfill")
        for name, load in self.loads.items():
            yield from load.problems(f"loads.{name}")
            yield from load.force_problems(f"loads.{name}", on_strip=self._shape == "strip")
            if name in _OWN_LOADS and name in self._own_loads(grounds.get(self.ground)):
                cause = "The footing adds a load of this name by itself."
                yield Problem(
                    cause, "Remove the load if it is the same, or rename it.", f"loads.{name}"
                )
        if self.column:
            yield from self._column_problems(self.column)
        if bars := self.reinforcement:
            if not self.column:
                remedy = 'Add column = { width = "0.4 m" }.'
                yield Problem(
                    "The bars need the column or wall that loads them.", remedy, "reinforcement"
                )
            if bars.bottom_x and self._shape == "strip":
                yield Problem(
                    "A strip spans along y alone.", "Remove this key.", "reinforcement.bottom_x"
                )
            if self.thickness:
                yield from bars.mesh_problems(
                    dict.fromkeys(("bottom", "bottom_x", "top"), self.thickness)
                )

    def _column_problems(self, column: Column) -> Iterator[Problem]:
        if (column.width is None) == (column.diameter is None) or (
            column.diameter and column.length
        ):
            yield Problem(
                "The column needs exactly one shape.", "Give its width or its diameter.", "column"
            )
            return
        is_strip = self._shape == "strip"
        for key in ("length", "diameter", "x") if is_strip else ("x", "y") if self.diameter else ():
            if getattr(column, key):
                cause = (
                    "A strip carries a wall, which has a width and y alone."
                    if is_strip
                    else "The column of a round footing stands at its centre."
                )
                yield Problem(cause, "Remove this key.", f"column.{key}")
        for axis, side in (("x", self.length or self.diameter), ("y", self.width or self.diameter)):
            centre, half = getattr(column, axis) or 0.0, column.side(axis) / 2
            if side and abs(centre) + half > side / 2 + 1e-9:
                yield Problem(
                    "The column does not fit on the footing.", "Check its size and place.", "column"
                )
            for name, load in self.loads.items() if self.reinforcement else ():
                if (at := getattr(load, axis)) is not None and abs(at - centre) > half + 1e-9:
                    cause = "The bars are checked for loads that come down the column, and this one lies beside it."
                    yield Problem(
                        cause, "Move it, or model the footing as a slab.", f"loads.{name}.{axis}"
                    )

    def _own_loads(self, ground: Ground | None) -> list[str]:
        is_buried = self.depth - (self.thickness or 0) > (self.excavation or 0)
        has = {
            "own_weight": self.unit_weight,
            "backfill": self.unit_weight and is_buried and self.backfill is not False,
            "buoyancy": ground
            and ground.water_level is not None
            and ground.water_level < self.depth,
        }
        return [name for name in _OWN_LOADS if has[name]]

    def describe(self, site: Site) -> Description:
        ground, shape = site.grounds[self.ground], self._shape
        own = self._own_loads(ground)
        actions = dict.fromkeys(own, Action(kind="permanent")) | self.loads
        inputs: dict[str, Any] = {
            "B": self.width or self.diameter,
            "L_base": self.length,
            "t_footing": self.thickness,
            "z_front": self.excavation,
            "beta_front": self.slope,
            "load_source": [name if name in own else "given" for name in actions],
            "load_role": [_OWN_LOADS[name] if name in own else "given" for name in actions],
            "may_lack": [
                name in own and name == "buoyancy" and not self.unit_weight for name in actions
            ],
        }
        for name, key in _OF_LOAD.items():
            if not (shape == "strip" and key in ALONG_STRIP):
                inputs[name] = [getattr(load, key, None) for load in actions.values()]
        if column := self.column:
            inputs |= {f"{axis}_column": getattr(column, axis) for axis in "xy"}
            inputs |= {
                "a_column": column.length,
                "b_column": column.width,
                "D_column": column.diameter,
            }

        def locate(name: str, labels: Mapping[str, str]) -> str | None:
            is_own = labels["load"] in own and name in ("load_kind", "load_source", "load_role")
            return "{element}" if is_own else None

        places = {"width": "diameter" if self.diameter else "width", "front_slope": "slope"}
        topics = _topics(shape, is_reinforced=bool(self.reinforcement))
        described = (
            self.describe_base(ground, shape)
            | describe_actions(actions, self.situation, site)
            | Description(topics, (), inputs, places, locate)
        )
        return (
            described | self._describe_slab(self.reinforcement) if self.reinforcement else described
        )

    def _describe_slab(self, bars: FootingBars) -> Description:
        keys = {"y_bottom": "bottom", "y_top": "top"}
        if self._shape != "strip":
            keys |= {"x_bottom": "bottom_x" if bars.bottom_x else "bottom", "x_top": "top"}
        described = bars.describe_cuts(keys) | Description((), (), {"cut": list(keys)})
        return (
            described
            if self._shape == "strip"
            else described | describe_punching([""], rests_on_ground=True)
        )
