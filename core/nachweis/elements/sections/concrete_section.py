"""The element `concrete_section`: a circle, a rectangle or a slab under given forces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from nachweis.elements.sections.forces import (
    Forces,
    GivenForce,
    GivenMoment,
    force_problems,
    unit_problems,
    values_of,
)
from nachweis.elements.sections.reinforcement import FACES, Bars, Millimetres, Reinforcement
from nachweis.plugin import Axis, Description, Element, Problem, Site
from nachweis.plugin.fields import Amount, Factor, InUnit, Model, Size
from nachweis.plugin.ground import Ground

Moments = Annotated[list[GivenMoment], Field(min_length=1, max_length=2)]

# The first is the default.
_MEMBERS = {
    "circle": ("pile", "column"),
    "rectangle": ("beam", "column"),
    "strip": ("slab", "wall"),
}
_IN_SERVICE = ("crack_width", "restraint", "service", "fatigue", "deflection")


class Service(Model):
    """Each is the extreme moments of that combination: one, or a sagging and a hogging one."""

    characteristic: Moments | None = None
    """Under the characteristic, or rare, combination."""
    frequent: Moments | None = None
    """If absent, the characteristic moments stand in."""
    quasi_permanent: Moments | None = None
    """If absent, the frequent moments stand in."""


class Fatigue(Model):
    M: tuple[GivenMoment, GivenMoment] | None = None
    """The two moments between which the load cycles."""
    V: tuple[GivenForce, GivenForce] | None = None
    """The two shear forces between which it cycles."""


class Deflection(Model):
    span: Size
    """The span that the limit refers to."""
    elastic: Annotated[float, InUnit("mm", at_least=0)]
    """The short-term deflection of the uncracked member."""
    creep: Annotated[float, InUnit("", at_least=0, at_most=6)]
    """The creep coefficient."""
    face: Literal["top", "bottom"] = "bottom"
    """The face in tension: top for a cantilever."""
    span_ratio: Factor | None = None
    """The span over the allowed deflection, such as 350. If absent, the code's."""
    gauge: Size | None = None
    """The gauge of a track that it carries. If given, the twist is checked."""
    speed: Annotated[float, InUnit("km/h", above=0)] | None = None
    """The line speed."""
    allowed_twist: Annotated[float, InUnit("mrad/m", above=0)] | None = None
    """If absent, the code's."""


class ConcreteSection(Element, Reinforcement):
    member: Literal["pile", "column", "beam", "slab", "wall"] | None = None
    """Which detailing rules hold. If absent: pile for a circle, beam for a rectangle, else slab."""
    diameter: Size | None = None
    """Of a circle."""
    height: Size | None = None
    """Of a rectangle, in the plane of bending; the thickness of a slab or wall."""
    width: Size | None = None
    """Of a rectangle. Without it the section is a strip, with bars and forces per metre."""
    top: Bars | None = None
    """The bars at the top, in place of `bars`."""
    bottom: Bars | None = None
    """The bars at the bottom, in place of `bars`."""
    forces: list[Forces] = Field(min_length=1)
    """The design combinations, each with the forces that act together."""
    crack_width: Millimetres | None = None
    """If given, cracking is controlled to this nominal width."""
    restraint: Literal["tension", "hydration", "bending"] | None = None
    """What cracks the section: imposed tension, the default; its own cooling; or bending."""
    service: Service | None = None
    """The moments in service, for the steel stress and the crack width."""
    fatigue: Fatigue | None = None
    """If given, fatigue is checked."""
    deflection: Deflection | None = None
    """If given, the deflection is checked."""

    @property
    def _shape(self) -> str:
        return "circle" if self.diameter else "rectangle" if self.width else "strip"

    @property
    def _member(self) -> str:
        return self.member or _MEMBERS[self._shape][0]

    @property
    def _faces(self) -> dict[str, str]:
        return {face: "bars" if self.bars else face for face in FACES}

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        if (self.diameter is None) == (self.height is None):
            remedy = "Give a diameter; or a height and a width; or, for a slab, a height alone."
            yield Problem("The section needs exactly one shape.", remedy)
            return
        if self._member not in (members := _MEMBERS[self._shape]):
            cause = f"A {self._member} cannot be a {self._shape}."
            yield Problem(cause, f"Use {' or '.join(members)}, or change the shape.", "member")
        yield from force_problems(self.forces, per_metre=self._shape == "strip")
        if self.diameter:
            yield from self.circle_problems("", self._member, self.diameter)
            for key in ("width", *FACES, *_IN_SERVICE):
                if getattr(self, key) is not None:
                    yield Problem("A circle has no such key.", "Remove it.", key)
        elif self.height:
            if self.bars and (self.top or self.bottom):
                yield Problem("The bars are given twice.", "Use bars, or top and bottom.", "bars")
            yield from self.rectangle_problems(
                "", self._member, self.height, self.width, self._faces
            )
            yield from self._service_problems()

    def _service_problems(self) -> Iterator[Problem]:
        for key, part in (("service", self.service), ("fatigue", self.fatigue)):
            given = {name: each for name, each in vars(part).items() if each} if part else {}
            if part and not given:
                yield Problem("This table is empty.", "Fill it, or remove it.", key)
            for name, amounts in given.items():
                yield from unit_problems(f"{key}.{name}", amounts, per_metre=not self.width)
        if self.restraint and not self.crack_width:
            yield Problem("Restraint needs a crack width.", "Add crack_width.", "restraint")
        if deflection := self.deflection:
            if not (self.bars or getattr(self, deflection.face)):
                cause = f"The {deflection.face} is in tension, but has no bars."
                yield Problem(cause, "Add bars, or name the other face.", "deflection.face")
            for key in ("speed", "allowed_twist"):
                if getattr(deflection, key) and not deflection.gauge:
                    yield Problem("This key belongs to a track.", "Add gauge.", f"deflection.{key}")

    def describe(self, site: Site) -> Description:
        inputs: dict[str, Any] = {f"{key}_Ed": values_of(self.forces, key) for key in "NMV"}
        inputs["situation"] = self.situation or site.situation
        axes = (Axis("force", tuple(each.name for each in self.forces)),)
        if self.diameter:
            own = Description(("given_forces", "given_circle"), axes, inputs | {"D": self.diameter})
            return own | self.describe_circle("", self._member)
        inputs |= {"h_c": self.height, **self._service_inputs()}
        own = Description(("given_forces", "concrete_service"), axes, inputs)
        return own | self.describe_rectangle("", self._member, self.width, self._faces)

    def _service_inputs(self) -> dict[str, Any]:
        inputs: dict[str, Any] = {"w_nom": self.crack_width, "restraint": self.restraint}
        inputs["in_service"] = bool(self.service or self.crack_width)
        for key, moments in vars(self.service or Service()).items():
            inputs[_SERVICE_INPUTS[key]] = moments and _by_face(moments)
        for key, pair in vars(self.fatigue or Fatigue()).items():
            if pair:
                inputs |= {f"{key}_fat_1": pair[0].value, f"{key}_fat_2": pair[1].value}
                inputs["moment_cycles" if key == "M" else "shear_cycles"] = True
        if self.deflection:
            inputs |= {name: getattr(self.deflection, key) for key, name in _DEFLECTION.items()}
            inputs["sags"] = [face == self.deflection.face for face in FACES]
        return inputs


_SERVICE_INPUTS = {"characteristic": "M_rare", "frequent": "M_freq", "quasi_permanent": "M_perm"}
_DEFLECTION = {
    "span": "l_span", "elastic": "w_c", "creep": "phi_creep", "span_ratio": "span_ratio",
    "gauge": "gauge", "speed": "speed", "allowed_twist": "alpha_t_adm",
}  # fmt: skip


def _by_face(moments: list[Amount]) -> tuple[float, float]:
    """The largest that pulls the top, and the largest that pulls the bottom."""
    values = [0.0, *(moment.value for moment in moments)]
    return abs(min(values)), max(values)
