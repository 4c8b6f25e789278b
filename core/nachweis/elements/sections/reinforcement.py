"""Concrete and its reinforcement as the project file describes them, alone or in a pile or wall."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import pi, sin
from typing import Annotated, Any, Literal

from pydantic import Field, StrictInt

from nachweis.plugin import Axis, Description, Problem
from nachweis.plugin.fields import InUnit, Model

Millimetres = Annotated[float, InUnit("mm", above=0)]
Count = Annotated[StrictInt, Field(ge=1, le=500)]
ConcreteClass = Literal[
    "C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"
]

FACES = ("top", "bottom")
_ROUNDING = 1e-9
_PILES_ONLY = ("soft_bore", "integrity_tested")


class Bars(Model):
    diameter: Millimetres
    """Of one bar."""
    count: Count | None = None
    """The number of bars in a circle, or at one face of a rectangle."""
    spacing: Millimetres | None = None
    """Their distance, centre to centre, in a slab or a diaphragm wall."""
    radius: Millimetres | None = None
    """Of the circle through their centres. If absent, it follows from the cover."""
    cover: Millimetres | None = None
    """At a flat face, if it is not the section's: for an inner layer, add the outer bars."""


class Links(Model):
    diameter: Millimetres
    """Of the link's bar."""
    spacing: Millimetres
    """Along the member; of a helix, its pitch."""
    legs: Annotated[float, InUnit("", at_least=1)] | None = None
    """Legs across a rectangle, 2 if absent; or per metre of a slab or a diaphragm wall."""
    helix: bool | None = None
    """true for a helix in place of closed hoops."""


class Reinforcement(Model):
    concrete: ConcreteClass
    """The strength class."""
    steel: Literal["B500A", "B500B", "B500C"]
    """The grade of the bars and links."""
    cover: Millimetres
    """Nominal cover of the outermost bars or links."""
    max_aggregate: Millimetres | None = None
    """The largest grain."""
    bars: Bars | None = None
    """The longitudinal bars: around a circle, or alike at both faces."""
    links: Links | None = None
    """The shear reinforcement."""
    lever_arm: Millimetres | None = None
    """The inner lever arm for shear, in place of the one that follows from the depth."""
    strut_angle: Annotated[float, InUnit("deg", at_least="15 deg", at_most="45 deg")] | None = None
    """Of the compression field. If absent, the most favourable that the code allows."""
    soft_bore: bool | None = None
    """true for a pile that is bored without a casing in soft soil: it needs more cover."""
    integrity_tested: bool | None = None
    """true if the piles get a reliable integrity test."""

    @property
    def _link_diameter(self) -> float:
        return self.links.diameter if self.links else 0.0

    def _inputs(self, member: str) -> dict[str, Any]:
        inputs = {
            "member": member, "concrete": self.concrete, "bar_grade": self.steel,
            "c_nom": self.cover, "D_max": self.max_aggregate, "z_v": self.lever_arm,
            "theta_given": self.strut_angle, "soft_bore": self.soft_bore,
            "integrity_tested": self.integrity_tested, "has_links": self.links is not None,
        }  # fmt: skip
        if links := self.links:
            inputs |= {"d_link": links.diameter, "s_link": links.spacing}
            inputs |= {"n_legs": links.legs, "helix": links.helix}
        return inputs

    def _key_problems(self, at: str, member: str, diameter_or_height: float) -> Iterator[Problem]:
        for key in _PILES_ONLY:
            if member != "pile" and getattr(self, key) is not None:
                yield Problem("This key belongs to a pile.", "Remove it.", at + key)
        for key in ("lever_arm", "strut_angle"):
            if not self.links and getattr(self, key) is not None:
                yield Problem("This key belongs to links.", "Add links, or remove it.", at + key)
        if self.lever_arm and self.lever_arm > diameter_or_height - 2 * self.cover:
            cause = "The lever arm does not fit between the covers."
            yield Problem(cause, "Shorten it, or remove the key.", f"{at}lever_arm")
        if self.links and self.links.spacing <= self.links.diameter:
            yield Problem("The links overlap.", "Check the spacing.", f"{at}links.spacing")

    def circle_problems(self, at: str, member: str, diameter: float) -> Iterator[Problem]:
        """`at` leads to its keys from the element: empty, or ending in a point."""
        yield from self._key_problems(at, member, diameter)
        if self.links and self.links.legs is not None:
            yield Problem("A hoop always has two legs.", "Remove this key.", f"{at}links.legs")
        if not (bars := self.bars) or (bars.count or 0) < 3:
            remedy = 'Write bars = { count = 12, diameter = "20 mm" }.'
            yield Problem("A circle needs at least 3 bars, by their count.", remedy, f"{at}bars")
            return
        yield from _foreign(bars, ("spacing", "cover"), f"{at}bars", "a circle")
        outermost = diameter / 2 - self.cover - self._link_diameter - bars.diameter / 2
        radius = bars.radius or outermost
        if radius > outermost + _ROUNDING:
            remedy = f"With this cover and these links it is at most {outermost * 1000:g} mm."
            yield Problem("The bars lie in the cover.", remedy, f"{at}bars.radius")
        elif 2 * radius * sin(pi / (bars.count or 3)) <= bars.diameter:
            remedy = "Check their count and diameter, and the cover."
            yield Problem("The bars do not fit in the section.", remedy, f"{at}bars")
        elif self.lever_arm and self.lever_arm >= (depth := diameter / 2 + 2 * radius / pi):
            cause = f"The lever arm must be less than the effective depth of {depth * 1000:.0f} mm."
            yield Problem(cause, "Shorten it, or remove the key.", f"{at}lever_arm")

    def square_problems(self, at: str, side: float) -> Iterator[Problem]:
        """Of a precast pile, whose bars stand evenly around it from corner to corner."""
        yield from self._key_problems(at, "pile", side)
        if self.soft_bore is not None:
            yield Problem("A precast pile is not bored.", "Remove this key.", f"{at}soft_bore")
        if self.links and self.links.legs is not None:
            yield Problem("A hoop always has two legs.", "Remove this key.", f"{at}links.legs")
        if not (bars := self.bars) or not bars.count or bars.count % 4:
            remedy = 'Count them all, like bars = { count = 8, diameter = "16 mm" }.'
            yield Problem("A square needs 4, 8, 12 or more bars, in fours.", remedy, f"{at}bars")
            return
        yield from _foreign(bars, ("spacing", "cover", "radius"), f"{at}bars", "a square")
        between_corners = side - 2 * (self.cover + self._link_diameter) - bars.diameter
        if 4 * between_corners / bars.count <= bars.diameter:
            remedy = "Check their count and diameter, and the cover."
            yield Problem("The bars do not fit in the section.", remedy, f"{at}bars")

    def describe_circle(self, at: str, member: str) -> Description:
        assert self.bars
        inputs = {"n_bars": self.bars.count, "d_bar": self.bars.diameter}
        return Description(
            ("concrete", "concrete_circle"),
            (),
            self._inputs(member) | inputs | {"r_bars": self.bars.radius},
            {"cage": f".{at}"[:-1]},
        )

    def rectangle_problems(
        self, at: str, member: str, height: float, width: float | None, faces: Mapping[str, str]
    ) -> Iterator[Problem]:
        """A strip has no `width`. `faces` names the key that holds the bars of each face."""
        yield from self._key_problems(at, member, height)
        layers = {key: bars for key in faces.values() if (bars := getattr(self, key))}
        if not layers:
            yield Problem("The section has no bars.", "Add them.", f"{at}bars")
        if self.links and self.links.helix is not None:
            yield Problem("Only a circle has a helix.", "Remove this key.", f"{at}links.helix")
        if self.links and not width and self.links.legs is None:
            yield Problem("The legs per metre are missing.", "Add legs.", f"{at}links")
        wanted, other = ("count", "spacing") if width else ("spacing", "count")
        shape = "a rectangle" if width else "a slab or wall"
        for key, bars in layers.items():
            yield from _foreign(bars, ("radius", other), at + key, shape)
            inset = (bars.cover or self.cover) + self._link_diameter
            room = width - 2 * (self.cover + self._link_diameter) if width else bars.spacing
            if getattr(bars, wanted) is None:
                yield Problem(f"The key '{wanted}' is missing.", "Add it.", at + key)
            elif (bars.count or 1) * bars.diameter >= room or inset + bars.diameter >= height / 2:
                remedy = f"Check their {wanted} and diameter, and the cover."
                yield Problem("The bars do not fit in the section.", remedy, at + key)

    def describe_rectangle(
        self, at: str, member: str, width: float | None, faces: Mapping[str, str]
    ) -> Description:
        layers: list[Bars | None] = [getattr(self, faces[face]) for face in FACES]
        inputs = self._inputs(member) | {"b_c": width, "is_strip": not width, "side": (-1, 1)}
        inputs["has_bars"] = [bars is not None for bars in layers]
        for name, key in _FACE_KEYS.items():
            inputs[name] = [getattr(bars, key, None) for bars in layers]

        def locate(name: str, labels: Mapping[str, str]) -> str | None:
            if name not in _FACE_KEYS and name != "has_bars":
                return None
            return f"{{element}}.{at}{faces[labels['face']]}.{_FACE_KEYS.get(name, '')}".rstrip(".")

        topics, axes = ("concrete", "concrete_rectangle"), (Axis("face", FACES),)
        return Description(topics, axes, inputs, {"cage": f".{at}"[:-1]}, locate)


_FACE_KEYS = {"d_bar_face": "diameter", "n_face": "count", "s_face": "spacing", "c_face": "cover"}


def _foreign(bars: Bars, keys: tuple[str, ...], path: str, shape: str) -> Iterator[Problem]:
    for key in keys:
        if getattr(bars, key) is not None:
            yield Problem(f"The bars of {shape} have no {key}.", "Remove it.", f"{path}.{key}")
