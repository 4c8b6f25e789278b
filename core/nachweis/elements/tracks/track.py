"""The element `track`, and the loads that it hands on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator

from nachweis.plugin import Axis, Description, Element, Problem, Site
from nachweis.plugin.actions import Action, HandedLoad, Handover
from nachweis.plugin.fields import Coordinate, InUnit, Model, Name, Size, repeated_names
from nachweis.plugin.ground import Ground

STANDARD_GAUGE = 1.43
"""Anything narrower is a narrow gauge."""
_DERAILMENTS = ("derailed_1", "derailed_2")
_SIDES: dict[object, int] = {"+y": 1, "-y": -1}
_FOR_SLAB = ("y", "sleeper_width", "sleeper_spacing", "rail_height")

# A slab's keys for a train, and the quantities that fill them.
_TRAIN = {
    "y": "y_track", "width": "b_band", "Q": "Q_case", "axles": "n_axles", "spacing": "s_axles",
    "length": "l_axle", "q": "q_case", "gap": "l_gap", "block": "l_block", "rails": "s_bands",
    "shift": "y_shift", "to_edge": "to_edge", "eccentricity": "e_case", "nosing": "H_case",
    "height": "h_nosing", "sway": "k_sway",
}  # fmt: skip
_INPUTS = {
    "gauge": "gauge", "speed": "speed", "r_curve": "radius", "l_sleeper": "sleeper_length",
    "b_sleeper": "sleeper_width", "s_sleeper": "sleeper_spacing", "h_ballast": "ballast",
    "h_rail": "rail_height", "alpha": "alpha", "l_Phi": "dynamic_length", "Phi": "dynamic_factor",
    "y_track": "y",
}  # fmt: skip

SwissModel = Annotated[
    Literal["1", "2", "3", "4", "5", "6", "7"],
    BeforeValidator(lambda n: str(n) if type(n) is int else n, json_schema_input_type=str | int),
]


class Beside(Model):
    name: Name
    """The wall's."""
    distance: Size
    """From the back of the wall to the track's axis."""


class Track(Element):
    """A straight piece of railway track."""

    needs_checks: ClassVar[bool] = False

    gauge: Size
    """Below 1.43 m it is a narrow gauge."""
    sleeper_length: Size
    """Across the track."""
    ballast: Annotated[float, InUnit("m", at_least=0)]
    """Its depth below the sleepers."""
    sleeper_width: Size | None = None
    """Along the track."""
    sleeper_spacing: Size | None = None
    """Centre to centre."""
    rail_height: Size | None = None
    """From the underside of the sleepers to the top of the rails."""
    on: str | None = None
    """The slab that carries it. The track runs along the slab's x."""
    y: Coordinate | None = None
    """Of its axis on the slab."""
    behind: list[Beside] = []
    """The walls that retain the ground beneath it."""
    speed: Annotated[float, InUnit("km/h", above=0)] | None = None
    """The line speed."""
    radius: Size | None = None
    """Of a curve, for the centrifugal force."""
    alpha: Annotated[float, InUnit("", at_least=0.5, at_most=2)] | None = None
    """The factor for the class of the line. If absent, the code's for a standard gauge."""
    dynamic_length: Size | None = None
    """The determinant length for the dynamic factor."""
    dynamic_factor: Annotated[float, InUnit("", at_least=1, at_most=3)] | None = None
    """In place of the code's."""
    maintenance: Literal["careful", "ordinary"] | None = None
    """Chooses the dynamic factor of EN 1991-2; ordinary if absent."""
    sia_model: SwissModel | None = None
    """The load model of SIA 261; 1 on a standard gauge if absent."""
    en_model: Literal["LM71", "SW/0", "SW/2"] | None = None
    """The load model of EN 1991-2; LM71 on a standard gauge if absent."""
    continuous: bool | None = None
    """false leaves out SW/0 or model 2, which act on a slab under a standard gauge."""
    heavy: bool = False
    """true adds the heavy traffic of SW/2 or model 3."""
    derailment: bool | Literal["+y", "-y"] | None = None
    """The one side to which a train can derail, or false to leave it out. Both sides if absent."""

    @property
    def _is_narrow(self) -> bool:
        return self.gauge < STANDARD_GAUGE

    @property
    def _cases(self) -> tuple[str, ...]:
        by_default = bool(self.on) and not self._is_narrow
        is_continuous = by_default if self.continuous is None else self.continuous
        derailed = _DERAILMENTS if self.on and self.derailment is not False else ()
        return ("train", *["continuous"] * is_continuous, *["heavy"] * self.heavy, *derailed)

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        yield from repeated_names("behind", (each.name for each in self.behind))
        for key in _FOR_SLAB if self.on else ():
            if getattr(self, key) is None:
                yield Problem(f"A track on a slab needs the key '{key}'.", "Add it.", key)
        if self.radius and not self.speed:
            yield Problem("A curve needs the speed.", "Add speed.", "radius")
        if self.sleeper_length <= self.gauge:
            yield Problem(
                "The sleepers are shorter than the gauge.", "Check both.", "sleeper_length"
            )
        if self.sia_model and not self._is_narrow and int(self.sia_model) > 3:
            cause = "The models 4 to 7 are for a narrow gauge."
            yield Problem(cause, "Remove this key, or check the gauge.", "sia_model")
        for wall in (each for each in self.behind if each.distance < self.sleeper_length / 2):
            remedy = "The distance counts to the track's axis."
            yield Problem(
                "The sleepers reach over the wall.", remedy, f"behind.{wall.name}.distance"
            )

    def handovers(self, elements: Mapping[str, Element]) -> Iterator[Handover]:
        category = "rail_narrow" if self._is_narrow else "rail"
        running = Action.model_validate({"kind": "variable", "category": category})
        if self.on:
            yield Handover(self.on, "on", [self._train(case, running) for case in self._cases])
        for wall in self.behind:
            item = {"wall": wall.name}
            forces = {"p": ("p_track", {}), "width": ("b_track", {}), "distance": ("a_track", item)}
            load = HandedLoad("train", running, forces)
            yield Handover(wall.name, f"behind.{wall.name}.name", [load], into="surcharges")

    def _train(self, case: str, running: Action) -> HandedLoad:
        """The cases are one train, on the rails or off them, so they exclude each other."""
        forces = {f"train.{key}": (name, {"case": case}) for key, name in _TRAIN.items()}
        if case in _DERAILMENTS:
            how = {"train.bare": True, "train.side": _SIDES.get(self.derailment, 0)}
            return HandedLoad(case, Action(kind="accidental"), forces, of="train", keys=how)
        keys = {"train.gauge": f"{self.gauge:.9f} m"}
        keys |= {"train.speed": f"{self.speed * 3.6:.9f} km/h"} if self.speed else {}
        return HandedLoad(case, running, forces, of="train", keys=keys)

    def describe(self, site: Site) -> Description:
        inputs = {name: getattr(self, key) for name, key in _INPUTS.items()}
        inputs |= {"case": self._cases, "is_narrow": self._is_narrow, "on_slab": bool(self.on)}
        inputs["derails"] = None if self.derailment is None else self.derailment is True
        offered = {key: getattr(self, key) for key in ("sia_model", "en_model", "maintenance")}
        own = Description((), (Axis("case", self._cases),), inputs, offered=offered)
        if not self.behind:
            return own
        walls = Axis("wall", tuple(each.name for each in self.behind))
        return own | Description(
            ("behind_wall",), (walls,), {"a_axis": [w.distance for w in self.behind]}
        )
