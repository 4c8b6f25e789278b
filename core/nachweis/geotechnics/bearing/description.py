"""The keys, topics and axes that every element with a spread base has."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from nachweis.engine.description import Axis, Description
from nachweis.geotechnics.bearing import base, capacity, equilibrium, movement, sliding
from nachweis.geotechnics.drainage import describe_drainage
from nachweis.geotechnics.element import Element
from nachweis.geotechnics.ground.model import Ground
from nachweis.language.errors import Problem
from nachweis.readers.fields import InDepth, InUnit, Weight

Shape = Literal["rectangular", "round", "strip"]

# Each of these modules adds its rules to the sets of `base`.
_PARTS = (capacity, sliding, equilibrium, movement)
RULE_SETS = (base.rule, base.pad, base.strip, base.rectangular, base.circular)


def base_topics(shape: Shape) -> tuple[str, ...]:
    """Beside `ground` and `actions`."""
    own = (each.topic for each in base.BY_SHAPE[shape])
    return "drainage", "slip_circles", "settlement", "spread_base", *own


class SpreadBase(Element):
    """An element that rests on the ground with a flat base."""

    MOST_LOADS: ClassVar[int] = 100
    MOST_LAYERS: ClassVar[int] = 30

    ground: str
    """The name of its ground."""
    depth: Annotated[float, InDepth(at_least=0)]
    """Of the base, at its centre."""
    unit_weight: Weight | None = None
    """Of the concrete or masonry."""
    base_inclination: Annotated[float, InUnit("deg", at_least=0, at_most="20 deg")] | None = None
    """The base rises by this angle towards +y, or towards a wall's toe."""
    base_friction: Annotated[float, InUnit("deg", above=0, at_most="35 deg")] | None = None
    """The angle of friction in the base, in place of the code's."""
    precast: bool | None = None
    """true for a smooth base that is not cast against the soil."""
    earth_resistance: bool | None = None
    """true lets the ground in front help against sliding. It must never be dug away."""
    allowed_settlement: Annotated[float, InUnit("mm", above=0)] | None = None
    """If given, the settlement is checked."""
    allowed_tilt: Annotated[float, InUnit("mrad", above=0)] | None = None
    """If given, the tilt is checked. 1:500 is 2 mrad."""

    def base_problems(
        self, ground: Ground | None, loads: int, slope: float | None
    ) -> Iterator[Problem]:
        if ground and self.depth >= ground.bottom:
            cause = (
                f"The base lies at {self.depth:g} m, but the ground ends at {ground.bottom:g} m."
            )
            yield Problem(cause, "Describe the layers below it.", "depth")
        if ground and (count := len(ground.layers)) > self.MOST_LAYERS:
            cause = f"The ground has {count} layers, and a base takes at most {self.MOST_LAYERS}."
            yield Problem(cause, "Join the layers that are alike.", "ground")
        if self.earth_resistance and slope:
            cause = "Ground that falls away gives no earth resistance that can be counted."
            yield Problem(cause, "Remove this key.", "earth_resistance")
        if loads > self.MOST_LOADS:
            cause = f"There are {loads} loads, and a base takes at most {self.MOST_LOADS}."
            yield Problem(cause, "Add up those that always act together.", "loads")

    def describe_base(self, ground: Ground, shape: Shape) -> Description:
        below = [layer for layer in ground.layers if layer.bottom > self.depth]
        planes = ("base", "horizontal")[: 1 + bool(self.base_inclination)]
        is_level = [[each is layer for each in ground.layers] for layer in below]
        axes = (
            Axis("level", tuple(layer.name for layer in below), envelope=True),
            Axis("plane", (*planes, *(f"on {layer.name}" for layer in below[1:])), envelope=True),
        )
        inputs = {
            "shape": shape,
            "area_is_round": shape == "round",
            "z_base": self.depth,
            "gamma_body": self.unit_weight,
            "alpha_base": self.base_inclination,
            "delta_s_given": self.base_friction,
            "is_precast": self.precast,
            "earth_resistance": self.earth_resistance,
            "s_allowed": self.allowed_settlement,
            "tilt_allowed": self.allowed_tilt,
            "has_moduli": below[0].E_s is not None,
            "is_level": is_level,
            "is_plane": [is_level[0]] * len(planes) + is_level[1:],
            "plane": [*planes, *["layer_top"] * len(below[1:])],
        }
        own = Description(base_topics(shape), axes, inputs)
        return ground.describe(self.ground) | own | describe_drainage(ground.layers)
