"""One pile as the project file describes it, alone or as a member of a group."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from pydantic import BeforeValidator

from nachweis.elements.piles.systems import system_named
from nachweis.elements.sections.reinforcement import ConcreteClass
from nachweis.plugin import Problem
from nachweis.plugin.fields import (
    Coordinate,
    Depth,
    InDepth,
    InUnit,
    Model,
    Modulus,
    Name,
    Size,
    Weight,
    read_number,
    refusal,
)

_COMPASS = {"+x": "0 deg", "+y": "90 deg", "-x": "180 deg", "-y": "270 deg"}
_SHAPES = ("diameter", "side", "section")
_ENDS = ("toe", "length")
_ROUNDING = 1.05

DeepEnd = Annotated[float, InDepth(above=0)]


class PileSection(Model):
    width: Size | None = None
    """The width that faces the soil; of an I-section, the flange width."""
    height: Size | None = None
    """The other outer dimension."""
    perimeter: Size | None = None
    """The developed length of the outline."""
    A: Annotated[float, InUnit("cm^2", above=0)] | None = None
    """Area of the material."""
    I: Annotated[float, InUnit("cm^4", above=0)] | None = None
    """Second moment of area."""
    W: Annotated[float, InUnit("cm^3", above=0)] | None = None
    """Elastic section modulus."""
    I_z: Annotated[float, InUnit("cm^4", above=0)] | None = None
    """Second moment of area about the other axis, for buckling."""
    W_z: Annotated[float, InUnit("cm^3", above=0)] | None = None
    """Elastic section modulus about the other axis, for buckling."""


class Pile(Model):
    system: Annotated[str, BeforeValidator(system_named)] | None = None
    """bored, micropile, driven_concrete, driven_steel_tube_closed, driven_steel_tube_open,
    driven_steel_section, driven_steel_double_section, or their German or French names. Any other
    works from q_s and q_b."""
    grouted: bool | None = None
    """Of any other system: whether its shaft is grouted, as a micropile's is."""
    diameter: Size | None = None
    """Outer diameter of a round pile."""
    side: Size | None = None
    """Side of a square pile."""
    section: PileSection | None = None
    """Any other cross-section, or properties that win over those of a round or square one."""
    thickness: Size | None = None
    """Wall thickness of a tube."""
    filled: bool | None = None
    """true if a closed tube is filled, so that it does not float."""
    base_diameter: Size | None = None
    """Diameter of an enlarged base."""
    base_area: Annotated[float, InUnit("m^2", above=0)] | None = None
    """The area that q_b acts on, if it is not the one that follows from the shape."""
    head: Depth | None = None
    """Depth of the head; negative above the ground."""
    toe: DeepEnd | None = None
    """Depth of the toe."""
    length: Size | None = None
    """Length along the axis, in place of `toe`."""
    E: Modulus | None = None
    """Young's modulus. If absent, that of its concrete or steel."""
    concrete: ConcreteClass | None = None
    """The strength class of a pile without `reinforcement`. It gives E."""
    k_axial: Annotated[float, InUnit("MN/m", above=0)] | None = None
    """In a group: the head's load over its settlement, in place of EA/L."""
    self_weight: bool | None = None
    """true makes the pile's weight a permanent load, with the unit weight of concrete or steel."""
    unit_weight: Weight | None = None
    """If given, the pile's weight is a permanent load."""


def _rake_angle(written: Any) -> Any:
    if not isinstance(written, str) or not (found := re.fullmatch(r"([^:]+):([^:]+)", written)):
        return written
    try:
        vertical, horizontal = map(read_number, found.groups())
    except ValueError as error:
        raise refusal(str(error)) from None
    if vertical <= 0 or not 0 <= horizontal <= vertical:
        raise refusal(
            f"'{written}' is no rake between vertical and 1:1. Write vertical to horizontal, like \"4:1\"."
        )
    return f"{math.atan2(horizontal, vertical):.17f} rad"


def compass_angle(written: Any) -> Any:
    key = written.strip().lower().replace("\u2212", "-") if isinstance(written, str) else None
    return _COMPASS.get(key or "", written)


class Member(Pile):
    """What it leaves out, it takes from the group's `pile`."""

    name: Name
    """How results and paths call it."""
    y: Coordinate
    """Position of the head."""
    rake: (
        Annotated[float, InUnit("deg", at_least=0, at_most="45 deg"), BeforeValidator(_rake_angle)]
        | None
    ) = None
    """Vertical to horizontal, like "4:1", or the angle from the vertical."""
    towards: Annotated[float, InUnit("deg"), BeforeValidator(compass_angle)] | None = None
    """Where the toe lies from the head: "+x", "-y", or an angle from +x to +y."""


class PileRow(Member):
    spacing: Size
    """Distance between the piles along the strip."""


class PlacedPile(Member):
    x: Coordinate
    """Position of the head."""


Keys = dict[str, Any]


def merged(common: Pile, member: Pile) -> Keys:
    """A member's own shape or end displaces the common one, even if it is given by another key."""
    own = {key: value for key, value in vars(member).items() if value is not None}
    inherited = dict(vars(common))
    for rivals in (_ENDS, _SHAPES):
        if any(key in own for key in rivals[:2]):
            inherited |= dict.fromkeys(rivals)
    return {**inherited, **own}


def _base_outline(pile: Keys) -> float:
    diameter = pile["base_diameter"] or pile["diameter"]
    return float(math.pi * diameter**2 / 4 if diameter else (pile["side"] or math.inf) ** 2)


def pile_problems(
    pile: Keys, path: str, profile_bottom: float | None, *, is_rolled: bool
) -> Iterator[Problem]:
    """`path` holds `{key}`. A rolled profile is a cross-section too."""

    def at(key: str) -> str:
        return path.replace("{key}", key)

    for key in ("system", "head"):
        if pile[key] is None:
            yield Problem(f"The key '{key}' is missing.", "Add it.", at(key))
    if not is_rolled and all(pile[key] is None for key in _SHAPES):
        yield Problem(
            "The pile has no cross-section.", "Give diameter, side or section.", at("diameter")
        )
    if pile["diameter"] and pile["side"]:
        yield Problem("The pile has both a diameter and a side.", "Remove one.", at("side"))
    if pile["thickness"] and 2 * pile["thickness"] > (pile["diameter"] or pile["side"] or 0):
        yield Problem(
            "The wall does not fit in the pile.",
            "Check it against the diameter or side.",
            at("thickness"),
        )
    if pile["base_diameter"] and pile["base_diameter"] < (pile["diameter"] or 0):
        yield Problem(
            "The base is narrower than the shaft.",
            "Enlarge it, or remove the key.",
            at("base_diameter"),
        )
    if pile["base_area"] and pile["base_area"] > _ROUNDING * _base_outline(pile):
        yield Problem(
            "The base area is larger than the pile's outline.",
            "Give an enlarged base as base_diameter: the toe zone and the curve depend on it.",
            at("base_area"),
        )
    if pile["self_weight"] is False and pile["unit_weight"]:
        yield Problem(
            "The pile has a unit weight, so its weight counts.", "Remove one.", at("self_weight")
        )
    if pile.get("rake") and pile.get("towards") is None:
        yield Problem(
            "A raked pile needs a direction.", 'Add towards = "+y" or the like.', at("towards")
        )
    if (pile["toe"] is None) == (pile["length"] is None):
        yield Problem("The pile needs either a toe or a length.", "Give one of the two.", at("toe"))
    elif pile["head"] is not None:
        key = "toe" if pile["toe"] else "length"
        toe = pile["toe"] or pile["head"] + pile["length"] * math.cos(pile.get("rake") or 0)
        if toe <= max(pile["head"], 0):
            yield Problem(
                f"The toe at {toe:g} m is not below the head and the ground surface.",
                "Depths count downwards.",
                at(key),
            )
        if profile_bottom is not None and toe > profile_bottom + 1e-9:
            cause = f"The toe at {toe:g} m lies below the ground profile, which ends at {profile_bottom:g} m."
            yield Problem(
                cause, "Describe the ground to below the toe, or shorten the pile.", at(key)
            )


# The quantity that each key gives.
INPUTS = {
    "system": "system", "diameter": "D", "side": "a", "thickness": "t_wall", "base_diameter": "D_b",
    "base_area": "A_b", "head": "z_head", "toe": "z_toe", "length": "L_given", "E": "E",
    "unit_weight": "gamma_pile", "rake": "rake", "towards": "towards", "x": "x_pile", "y": "y_pile",
    "spacing": "spacing", "grouted": "grouted", "filled": "filled", "concrete": "f_ck_pile",
    "k_axial": "k_axial", "self_weight": "self_weight",
}  # fmt: skip
SECTION_INPUTS = {
    "width": "b", "height": "h", "perimeter": "U", "A": "A", "I": "I", "W": "W", "I_z": "I_across",
    "W_z": "W_across",
}  # fmt: skip


def _strength(concrete_class: str | None) -> float | None:
    """A class is named after its strength in MPa."""
    return 1000.0 * int(concrete_class[1:3]) if concrete_class else None


def pile_inputs(piles: Sequence[Keys]) -> dict[str, Any]:
    inputs = {name: [pile.get(key) for pile in piles] for key, name in INPUTS.items()}
    inputs["f_ck_pile"] = [_strength(name) for name in inputs["f_ck_pile"]]
    sections = [pile["section"] for pile in piles]
    if any(sections):
        inputs |= {
            name: [getattr(each, key, None) for each in sections]
            for key, name in SECTION_INPUTS.items()
        }
    return {name: values for name, values in inputs.items() if values.count(None) < len(piles)}
