"""The parts of a wall's input: supports, loads, stages and the like."""

from __future__ import annotations

import math
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, model_validator

from nachweis.plugin.actions import Action
from nachweis.plugin.fields import (
    EitherUnit,
    InOtherUnit,
    InUnit,
    Model,
    Modulus,
    Name,
    Pressure,
    Size,
    matched,
    refusal,
)

ToeSupport = Literal["free", "fixed"]
Depth = Annotated[float, InUnit("m", at_least=0)]


def either(value: float | None, first: str, other: str) -> dict[str, float | None]:
    """The input that the value of an `EitherUnit` key is."""
    return {other if isinstance(value, InOtherUnit) else first: value}


WallFriction = Annotated[
    float,
    EitherUnit("deg", at_least="-45 deg", at_most="45 deg", other=InUnit("", None, -1, 1)),
]

_SHARES_AT_REST = {"active": 0, "increased_active": 0.5, "at_rest": 1}


def _share_at_rest(written: Any) -> Any:
    written = matched(written, _SHARES_AT_REST)
    if isinstance(written, str) and written[:1].isalpha() and written not in _SHARES_AT_REST:
        raise refusal(
            f"'{written}' is no kind of earth pressure. Use active, increased_active, at_rest, or the share of the pressure at rest as a number."
        )
    return _SHARES_AT_REST.get(written, written) if isinstance(written, str) else written


ShareAtRest = Annotated[float, InUnit("", at_least=0, at_most=1), BeforeValidator(_share_at_rest)]


class EarthPressure(Model):
    """Each is `active`, `increased_active` (half at rest), `at_rest`, or the share at rest."""

    ultimate: ShareAtRest | None = None
    """In persistent and transient situations; active if absent."""
    accidental: ShareAtRest | None = None
    """In accidental and seismic situations; as `ultimate` if absent."""
    serviceability: ShareAtRest | None = None
    """For the displacement; as `ultimate` if absent."""


def for_all_limit_states(written: Any) -> Any:
    return written if isinstance(written, dict) else {"ultimate": written}


class Redistribution(Model):
    """Written as one word, or as the list of a polygon's points."""

    figure: Literal["none", "rectangle", "polygon"]
    """`none` keeps the classical distribution."""
    points: list[tuple[Depth, Annotated[float, InUnit("", at_least=0)]]] = []
    """Depths with relative ordinates. The polygon is scaled to the resultant above the pit base."""

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any) -> Any:
        if isinstance(written, list):
            return {"figure": "polygon", "points": written}
        return {"figure": written.strip().lower()} if isinstance(written, str) else written


class Support(Model):
    name: Name
    """How results and stages call it."""
    kind: Literal["anchor", "strut"]
    """An anchor pulls from the retained ground, a strut pushes from the pit."""
    depth: Depth
    """Where it meets the wall."""
    inclination: Annotated[float, InUnit("deg", at_least=0, at_most="60 deg")] | None = None
    """Below the horizontal, seen from the wall. A strut without it is level."""
    spacing: Size | None = None
    """Along the wall."""
    length: Size | None = None
    """Of a strut."""
    free_length: Size | None = None
    """Of an anchor, from the wall to the start of the grouted body."""
    bond_length: Size | None = None
    """Of an anchor's grouted body."""
    tendon_area: Annotated[float, InUnit("mm^2", above=0)] | None = None
    """The steel area of one anchor."""
    tendon_yield: Modulus | None = None
    """The tendon's characteristic stress at 0.1 % permanent strain."""
    tendon_strength: Modulus | None = None
    """The tendon's characteristic tensile strength."""
    pull_out: Annotated[float, InUnit("kN", above=0)] | None = None
    """The characteristic pull-out resistance of one anchor."""
    bond_strength: Annotated[float, InUnit("kN/m", above=0)] | None = None
    """The same per metre of `bond_length`. `pull_out` wins over it."""

    @property
    def end_depth(self) -> float:
        length = (self.free_length or 0) + (self.bond_length or 0)
        return self.depth + length * math.sin(self.inclination or 0)


class Surcharge(Action):
    name: Name
    """How results and combinations call it."""
    p: Pressure | None = None
    """A pressure on the retained ground: everywhere, or on a strip."""
    V: Annotated[float, InUnit("kN/m", at_least=0)] | None = None
    """A line load along the wall, in place of p."""
    distance: Depth | None = None
    """From the wall to a line load, or to the near edge of a strip."""
    width: Size | None = None
    """Of a strip."""

    @property
    def shape(self) -> str:
        return "line" if self.V is not None else "uniform" if self.width is None else "strip"


class HeadLoad(Action):
    V: Annotated[float, InUnit("kN/m")] | None = None
    """Vertical force per metre of wall, positive downwards."""
    H: Annotated[float, InUnit("kN/m")] | None = None
    """Horizontal force per metre of wall, positive towards the pit."""
    M: Annotated[float, InUnit("kNm/m")] | None = None
    """Moment per metre of wall, positive if it turns the head towards the pit."""


class Stage(Model):
    name: Name
    """How results call it."""
    excavation: Size
    """The depth of the pit base."""
    supports: list[str] | None = None
    """The supports that act. If absent, those that the stages before have laid bare."""
    water_in_pit: Depth | None = None
    """If absent, the water follows the pit base down to its final level."""
    embedment: Size | None = None
    """The part of the wall below this stage's base that the statics count; estimated if absent."""
    toe_support: ToeSupport | None = None
    """As the wall's if absent, but fixed where no support acts."""
    redistribution: Redistribution | None = None
    """As the code says if absent."""


class Lagging(Model):
    thickness: Size | None = None
    """Of the planks."""
    strength: Modulus | None = None
    """The timber's design bending strength."""
    span: Size | None = None
    """The spacing of the piles if absent."""


class Earthquake(Model):
    zone: Literal["Z1", "Z1a", "Z1b", "Z2", "Z3a", "Z3b"] | None = None
    """The seismic zone."""
    ground_class: Literal["A", "B", "C", "D", "E", "F"] | None = None
    """The seismic ground class."""
    importance: Literal["I", "II", "III"] | None = None
    """The class of the structure."""
    q_a: Annotated[float, InUnit("", at_least=1, at_most=2)] | None = None
    """Behaviour factor for the movement that the wall may make; 1 if absent."""
    q_h: Annotated[float, InUnit("", at_least=1, at_most=2.5)] | None = None
    """Factor for the size of the sliding mass; 1 if absent."""
    k_h: Annotated[float, InUnit("", above=0, at_most=0.5)] | None = None
    """The horizontal acceleration as a share of g. It wins over the code's."""
    vertical: bool | None = None
    """false leaves the vertical acceleration out."""
