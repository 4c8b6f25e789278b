"""The keys with which a wall asks for the structural checks of itself, its struts and walings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field, StrictInt

from nachweis.elements.sections.reinforcement import FACES, Reinforcement
from nachweis.elements.sections.steel_member import Steel, describe_steel
from nachweis.plugin import Axis, Description, Problem
from nachweis.plugin.fields import InUnit, Model, Name, suggestion

Keys = Mapping[str, Any]

# The sets of topics that `describe_structure` can add.
STRUCTURE_FORMS: tuple[tuple[str, ...], ...] = (
    (),
    ("concrete_wall", "wall_cages", "concrete", "concrete_circle", "wall_parts", "steel"),
    ("concrete_wall", "wall_panels", "concrete", "concrete_rectangle"),
    ("steel_wall", "wall_parts", "steel"),
)
_SYSTEMS = {"reinforcement": ("bored_pile", "diaphragm"), "steel": ("soldier_pile", "sheet_pile")}
_AT = "reinforcement."
# The wall gives its largest moment without a sign, so both faces get the same bars.
_BOTH_FACES = dict.fromkeys(FACES, "bars")


class WallReinforcement(Reinforcement):
    every: Annotated[StrictInt, Field(ge=1, le=4)] | None = None
    """2 if only every second pile has a cage. A secant wall must give it."""


class Strut(Steel):
    """Its buckling length is the support's `length`, unless it gives its own."""

    load: Annotated[float, InUnit("kN/m", at_least=0)] | None = None
    """A variable vertical load along it, beside its weight; 1 kN/m if absent."""


class WallStructure(Model):
    reinforcement: WallReinforcement | None = None
    """Of a bored pile or diaphragm wall. If given, its section is checked."""
    steel: Steel | None = None
    """Of one soldier pile, or per metre of a sheet pile wall. If given, its section is checked."""
    struts: dict[Name, Strut] = {}
    """The steel of struts, by the name of their support. Those that are listed are checked."""
    walings: dict[Name, Steel] = {}
    """The steel of walings, likewise."""

    def structure_problems(self, wall: Keys) -> Iterator[Problem]:
        for key, systems in _SYSTEMS.items():
            if getattr(self, key) and wall["system"] not in systems:
                cause = f"Only a {' or '.join(systems)} wall has this key."
                yield Problem(cause, "Remove it, or change the system.", key)
                return
        if self.reinforcement:
            yield from _concrete_problems(self.reinforcement, wall)
        if self.steel:
            yield from self.steel.steel_problems("steel.", per_metre=wall["system"] == "sheet_pile")
        supports = {"walings": [each.name for each in wall["supports"]]}
        supports["struts"] = [each.name for each in wall["supports"] if each.kind == "strut"]
        for key, names in supports.items():
            for name, member in getattr(self, key).items():
                if name not in names:
                    cause = f"There is no {'strut' if key == 'struts' else 'support'} '{name}'."
                    remedy = suggestion(name, names) or "Add it to the supports."
                    yield Problem(cause, remedy, f"{key}.{name}")
                yield from member.steel_problems(f"{key}.{name}.", per_metre=False)

    def describe_structure(self, wall: Keys) -> Description:
        described = self._describe_parts(wall)
        if not (bars := self.reinforcement):
            return described
        forces = ("N_max", "N_min")
        inputs = {"force_case": forces, "cage_every": bars.every}
        axes = (Axis("force", forces, envelope=True, may_coincide=True),)
        if wall["system"] == "bored_pile":
            own = Description(("concrete_wall", "wall_cages"), axes, inputs)
            return own | bars.describe_circle(_AT, "pile") | described
        own = Description(("concrete_wall", "wall_panels"), axes, inputs)
        return own | bars.describe_rectangle(_AT, "wall", None, _BOTH_FACES) | described

    def _describe_parts(self, wall: Keys) -> Description:
        """Each steel member is an item of the axis `part`."""
        parts: dict[str, dict[str, Any]] = {}
        paths: dict[str, str] = {}
        served: list[str] = []
        if self.steel:
            parts["wall"], paths["wall"] = (
                self.steel.inputs(braced=True) | {"role": "wall"},
                "steel.",
            )
            served.append("")
        for role, members in (("strut", self.struts), ("waling", self.walings)):
            for name, member in members.items():
                parts[f"{role} {name}"] = member.inputs(braced=role == "waling") | {"role": role}
                paths[f"{role} {name}"] = f"{role}s.{name}."
                served.append(name)
        if not parts:
            return Description((), (), {})
        topics = ("steel_wall", "wall_parts") if self.steel else ("wall_parts",)
        serves = [[each.name == name for each in wall["supports"]] for name in served]
        own_inputs = {"serves": serves} if any(served) else {}
        steel = describe_steel(paths, [[inputs] for inputs in parts.values()])
        return Description(topics, (Axis("part", tuple(parts)),), own_inputs) | steel


def _concrete_problems(bars: WallReinforcement, wall: Keys) -> Iterator[Problem]:
    if not (width := wall["width"]):
        yield Problem("The reinforcement needs the wall's width.", "Add width.", "reinforcement")
    elif wall["system"] == "diaphragm":
        yield from bars.rectangle_problems(_AT, "wall", width, None, _BOTH_FACES)
        if bars.every:
            yield Problem("This key belongs to bored piles.", "Remove it.", f"{_AT}every")
    else:
        yield from bars.circle_problems(_AT, "pile", width)
        if not bars.every and (wall["spacing"] or width) < width:
            remedy = "Add every = 2 if every second pile has a cage, or every = 1 if all have."
            yield Problem("The piles overlap, so not all may have a cage.", remedy, "reinforcement")
