"""A steel member as the project file describes it, alone or in a pile or wall."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, StrictInt

from nachweis.elements.sections.catalogue import catalogued, shape_of
from nachweis.elements.sections.forces import unit_problems
from nachweis.elements.sections.reinforcement import Millimetres
from nachweis.plugin import Description, Problem
from nachweis.plugin.fields import Amount, InUnit, Model, Size, WholeOrPerMetre

_Area = Annotated[Amount, WholeOrPerMetre(InUnit("cm^2", above=0))]
_Modulus = Annotated[Amount, WholeOrPerMetre(InUnit("cm^3", above=0))]
_Inertia = Annotated[Amount, WholeOrPerMetre(InUnit("cm^4", above=0))]

Grade = Literal[
    "S235", "S275", "S355", "S460", "S240GP", "S270GP", "S320GP", "S355GP", "S390GP", "S430GP"
]

# The key that gives each quantity.
_KEYS = {
    "grade": "grade", "profile": "profile", "D_a": "diameter", "t_tube": "thickness",
    "curve": "curve", "L_cr_y": "buckling_length", "L_cr_z": "buckling_length_z",
    "braced": "braced", "A_a": "properties.A", "A_v": "properties.A_v", "W_el": "properties.W",
    "W_pl": "properties.W_pl", "W_el_z": "properties.W_z", "I_y": "properties.I",
    "I_z": "properties.I_z", "I_t": "properties.I_t", "t_max": "properties.thickness",
    "class_given": "properties.section_class", "beta_B": "properties.beta_B", "shape": "",
    "q_strut": "load", "beta_U": "beta_B", "is_named_sheet": "profile",
}  # fmt: skip


class Properties(Model):
    """Of the whole section, or all per metre for a sheet pile wall."""

    A: _Area | None = None
    """Area."""
    A_v: _Area | None = None
    """Shear area."""
    W: _Modulus | None = None
    """Elastic section modulus."""
    W_pl: _Modulus | None = None
    """Plastic section modulus. If absent, the elastic one holds in every class."""
    W_z: _Modulus | None = None
    """Elastic section modulus about the weak axis."""
    I: _Inertia | None = None
    """Second moment of area."""
    I_z: _Inertia | None = None
    """Second moment of area about the weak axis."""
    I_t: _Inertia | None = None
    """Torsion constant."""
    thickness: Millimetres | None = None
    """Of the thickest plate; up to 40 mm if absent."""
    section_class: Annotated[StrictInt, Field(ge=1, le=4)] | None = None
    """Under the forces that it is checked for."""
    beta_B: Annotated[float, InUnit("", above=0, at_most=1)] | None = None
    """Reduces the section modulus of U sheet piles whose interlocks can slip."""

    @property
    def amounts(self) -> dict[str, Amount]:
        return {key: value for key, value in vars(self).items() if isinstance(value, Amount)}


class Steel(Model):
    grade: Grade
    """The steel."""
    profile: Annotated[str, AfterValidator(catalogued)] | None = None
    """Such as "HEB 300"; "2 HEM 450", welded side by side; "2 U 300"; or the sheet pile "AZ 18-700"."""
    beta_B: Annotated[float, InUnit("", above=0, at_most=1)] | None = None
    """Of a U sheet pile named by `profile`: what its slipping interlocks leave of W and I."""
    diameter: Millimetres | None = None
    """Outer diameter of a round tube."""
    thickness: Millimetres | None = None
    """Its wall thickness."""
    properties: Properties | None = None
    """Any other section, by its properties."""
    buckling_length: Size | None = None
    """About the strong axis, and about both unless `buckling_length_z` is given."""
    buckling_length_z: Size | None = None
    """About the weak axis, and between the restraints against lateral-torsional buckling."""
    curve: Literal["a", "b", "c", "d"] | None = None
    """If absent: by the profile, c for a tube, else d. It never betters a profile's weak axis."""
    braced: bool | None = None
    """true if it is held so that it cannot buckle."""

    @property
    def is_strip(self) -> bool:
        amounts = self.properties.amounts.values() if self.properties else ()
        return any(amount.per_metre for amount in amounts) or shape_of(self.profile) == "sheet"

    @property
    def has_shape(self) -> bool:
        return any(each is not None for each in (self.profile, self.diameter, self.properties))

    def steel_problems(self, at: str, *, per_metre: bool) -> Iterator[Problem]:
        """`at` leads to its keys from the element: empty, or ending in a point."""
        shapes = [key for key in ("profile", "diameter", "properties") if getattr(self, key)]
        if len(shapes) != 1 or (not self.properties and per_metre != self.is_strip):
            whole = "Give one of: profile; diameter and thickness; properties."
            strip = 'Give a sheet pile as profile, such as "AZ 18-700", or properties per metre.'
            remedy = (
                strip if per_metre else whole + " A sheet pile fits only a wall." * self.is_strip
            )
            yield Problem("The steel needs exactly one section.", remedy, at.rstrip("."))
        elif (self.diameter is None) != (self.thickness is None):
            remedy = "Give both for a tube, and neither otherwise."
            yield Problem("Diameter and thickness go together.", remedy, f"{at}thickness")
        elif self.diameter and self.thickness and 2 * self.thickness >= self.diameter:
            remedy = "Check it against the diameter."
            yield Problem("The wall does not fit in the tube.", remedy, f"{at}thickness")
        if (self.beta_B is None) == (self.profile or "").startswith("Larssen"):
            cause = "beta_B belongs to a U sheet pile that is named by profile, and that needs it."
            remedy = "Give 1 if the interlocks are crimped or welded, else the maker's value; or remove it."
            yield Problem(cause, remedy, f"{at}beta_B")
        amounts = self.properties.amounts if self.properties else {}
        for key, amount in amounts.items():
            yield from unit_problems(f"{at}properties.{key}", [amount], per_metre=per_metre)
        for part, whole, high in (("A_v", "A", 1.0), ("W_pl", "W", 2.0), ("W", "W_pl", 1.0)):
            if {part, whole} <= amounts.keys() and amounts[part].value > high * amounts[
                whole
            ].value:
                cause = f"{part} is too large beside {whole}."
                yield Problem(cause, "Check both, and their units.", f"{at}properties.{part}")
        yield from self.bracing_problems(at)

    def bracing_problems(self, at: str) -> Iterator[Problem]:
        if self.braced and (self.buckling_length or self.buckling_length_z):
            yield Problem("A braced member has no buckling length.", "Remove one.", f"{at}braced")

    def inputs(self, *, braced: bool) -> dict[str, Any]:
        """`braced` holds unless its keys say otherwise."""
        inputs = {}
        for name, path in _KEYS.items():
            owner, _, key = path.rpartition(".")
            value = getattr(self.properties if owner else self, key, None)
            inputs[name] = value.value if isinstance(value, Amount) else value
        if self.braced is None:
            inputs["braced"] = braced and not (self.buckling_length or self.buckling_length_z)
        given = "sheet" if self.is_strip else "given"
        if self.profile:
            inputs["profile"] = self.profile.removeprefix("2 ")
        shape = shape_of(self.profile) or ("tube" if self.diameter else given)
        return inputs | {
            "shape": shape,
            "is_named_sheet": shape_of(self.profile) == "sheet" or None,
        }


def describe_steel(
    paths: Mapping[str, str], members: Sequence[Sequence[Mapping[str, Any]]]
) -> Description:
    """`members` holds the inputs by part and pile; `paths` leads to the keys of each part."""
    names = dict.fromkeys(name for part in members for pile in part for name in pile)
    inputs = {
        name: [[pile.get(name) for pile in part] for part in members]
        for name in names
        if any(pile.get(name) is not None for part in members for pile in part)
    }

    def locate(name: str, labels: Mapping[str, str]) -> str | None:
        if name not in _KEYS:
            return None
        # A name may hold braces, and the path is formatted once more.
        path = paths[labels.get("part", "")].replace("{", "{{").replace("}", "}}")
        return f"{{element}}.{path}{_KEYS[name]}".rstrip(".")

    return Description(("steel",), (), inputs, locate=locate)
