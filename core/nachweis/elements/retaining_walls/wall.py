"""The element `retaining_wall`: the faults between its keys, and its description."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from nachweis.elements.retaining_walls.keys import RetainingWallKeys, WallBars
from nachweis.elements.sections import cuts
from nachweis.plugin import Action, Axis, Description, Problem, Site, describe_actions
from nachweis.plugin.bearing import base_topics
from nachweis.plugin.earthwork import Surcharge, surcharge_inputs, surcharge_problems
from nachweis.plugin.ground import Ground, unknown_ground
from nachweis.plugin.terrain import terrain_curve

_TOPICS = ("earth_pressure", "earthwork")
FORMS = [
    (
        "ground",
        "actions",
        *base_topics("strip"),
        *_TOPICS,
        "earthquake",
        "retaining_members",
        *cuts.TOPICS,
    )
]

# The load cases that a wall has by itself, each with its role.
_OWN_LOADS = {
    "own_weight": "weight", "backfill": "weight", "earth_pressure": "earth",
    "water_pressure": "water", "earthquake": "earth", "earthquake_up": "earth",
}  # fmt: skip
_BEHIND = "rear {}"
_OF_ACTION = {"load_kind": "kind"} | {
    key: key for key in ("category", "exclusive", "psi_0", "psi_1", "psi_2")
}
_OF_SURCHARGE = {"p": "p", "V_line": "V", "a_load": "distance", "b_load": "width"}


class RetainingWall(RetainingWallKeys):
    """A gravity or cantilever wall."""

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        ground = grounds.get(self.ground)
        yield from unknown_ground(self.ground, grounds)
        yield from self.base_problems(
            ground, len(self.loads) + len(self.surcharges), len(self.berm or ())
        )
        taken = [*_OWN_LOADS, *self.loads, *(_BEHIND.format(each.name) for each in self.surcharges)]
        yield from surcharge_problems(self.surcharges, taken, self.loads.values())
        yield from self._shape_problems()
        for each in self.surcharges:
            if (each.distance or 0) < 0:
                yield Problem(
                    "A surcharge lies behind the wall.",
                    "Give a distance of at least 0 m.",
                    f"surcharges.{each.name}.distance",
                )
        for name, load in self.loads.items():
            yield from load.problems(f"loads.{name}")
            if load.V is None and load.H is None and load.M is None:
                yield Problem(
                    "The load has no force or moment.", "Give V, H or M.", f"loads.{name}"
                )
        if ground:
            level = ground.water_level
            if self.water_in_front is not None and (level is None or self.water_in_front < level):
                cause = "The water in front stands higher than the groundwater."
                yield Problem(
                    cause, "Give the ground a `water_level` at least as high.", "water_in_front"
                )
        if bars := self.reinforcement:
            slab = dict.fromkeys(("bottom", "top"), self.thickness) if self.thickness else {}
            yield from bars.mesh_problems({"back": self.stem, "front": self.stem, **slab})

    def _shape_problems(self) -> Iterator[Problem]:
        head = self.head or 0.0
        if (self.toe or self.heel) and not self.thickness:
            yield Problem(
                "A toe or a heel needs the slab's thickness.",
                "Add `thickness`.",
                "toe" if self.toe else "heel",
            )
        if self.depth - (self.thickness or 0) <= head:
            yield Problem(
                "The wall has no stem.",
                "Check `head`, `depth` and `thickness`: depths count downwards.",
                "depth",
            )
        elif self.excavation > self.depth or self.excavation <= head:
            cause = "The ground in front must lie below the head, and not below the base."
            yield Problem(cause, "Give its depth below the ground's surface.", "excavation")
        if self.terrain:
            distance, depth = self.terrain[0]
            if (
                distance < 0
                or depth < head - 1e-9
                or max(z for _, z in self.terrain) >= self.depth - (self.thickness or 0)
            ):
                cause = "The terrain must start behind the wall, no higher than its head, and stay above its slab."
                yield Problem(
                    cause,
                    "Give points [distance, depth]. Ground that rises has smaller depths.",
                    "terrain",
                )
        if self.berm and (self.berm[0][0] < 0 or abs(self.berm[0][1] - self.excavation) > 1e-6):
            cause = "The ground in front must start at the depth of `excavation`."
            yield Problem(cause, "Give points [distance, depth] from the stem outwards.", "berm")

    def _actions(self, ground: Ground) -> tuple[dict[str, Action], dict[str, str]]:
        """The load cases, and what each is. A passing surcharge may also spare the heel, which it would hold down."""
        shaken = self.earthquake
        has = {
            "water_pressure": ground.water_level is not None and ground.water_level < self.depth,
            "earthquake": shaken is not None,
            "earthquake_up": shaken is not None and shaken.vertical is not False,
        }
        sources = {name: name for name in _OWN_LOADS if has.get(name, True)}
        actions = {
            name: Action(kind="seismic" if "earthquake" in name else "permanent")
            for name in sources
        }
        heel = (self.heel or 0) + (self.back_batter or 0)
        for each in self.surcharges:
            actions[each.name], sources[each.name] = each, "surcharge"
            if each.kind != "permanent" and each.V is None and (each.distance or 0) < heel:
                alike = each.model_copy(update={"exclusive": each.exclusive or f"[{each.name}]"})
                behind = _BEHIND.format(each.name)
                actions |= {each.name: alike, behind: alike}
                sources[behind] = "behind_heel"
        return actions | self.loads, sources | dict.fromkeys(self.loads, "head")

    def describe(self, site: Site) -> Description:
        ground, head = site.grounds[self.ground], self.head or 0.0
        actions, sources = self._actions(ground)
        roles = _OWN_LOADS | {"head": "given", "surcharge": "surcharge", "behind_heel": "surcharge"}
        surcharges = {name: each for name, each in actions.items() if isinstance(each, Surcharge)}
        sides = {"behind": self.terrain, "in_front": self.berm}
        bodies = ["whole", *(name for name, each in sides.items() if len({z for _, z in each or ()}) > 1)]  # fmt: skip
        inputs: dict[str, Any] = {
            "body": bodies,
            "z_head": self.head, "z_front": self.excavation, "t_head": self.stem,
            "b_front": self.front_batter, "b_back": self.back_batter, "b_toe": self.toe,
            "b_heel": self.heel, "t_slab": self.thickness, "z_w_front": self.water_in_front,
            "delta_a_ratio": self.delta_a, "outer_pressure": self.earth_pressure,
            "stem_pressure": self.stem_pressure,
            "terrain": terrain_curve(self.terrain or [(0.0, head)]),
            "berm": self.berm and terrain_curve(self.berm),
            "e_compaction": self.compaction and self.compaction.pressure,
            "h_compaction": self.compaction and self.compaction.reach,
            "load_source": [sources[name] for name in actions],
            "is_part": [sources[name] == "behind_heel" for name in actions],
            "load_role": [roles[sources[name]] for name in actions],
            **surcharge_inputs([surcharges.get(name) for name in actions]),
            **{f"{key}_head": [getattr(self.loads.get(name), key, None) for name in actions] for key in "VHM"},
            **(vars(self.earthquake) if self.earthquake else {}),
        }  # fmt: skip

        def locate(name: str, labels: Mapping[str, str]) -> str | None:
            load, key = labels["load"], (_OF_ACTION | _OF_SURCHARGE).get(name)
            if key and load in surcharges:
                own = surcharges[load].name.replace("{", "{{").replace("}", "}}")
                return f"{{element}}.surcharges.{own}.{key}"
            return "{element}" if name == "load_kind" and load in _OWN_LOADS else None

        topics = _TOPICS + ("earthquake",) * bool(self.earthquake)
        axes = (Axis("body", tuple(bodies), envelope=True),)
        described = (
            self.describe_base(ground, "strip")
            | describe_actions(actions, self.situation, site)
            | Description(topics, axes, inputs, {"width": "stem", "front_slope": "berm"}, locate)
        )
        return (
            described | self._describe_members(self.reinforcement)
            if self.reinforcement
            else described
        )

    def _describe_members(self, bars: WallBars) -> Description:
        has = {"head": self.loads, "stem": True, "toe": self.toe, "heel": self.heel}
        faces = {
            "head": ("back", "front"),
            "stem": ("back", "front"),
            "toe": ("bottom", "top"),
            "heel": ("top", "bottom"),
        }
        keys = {f"{part}_{face}": face for part in has if has[part] for face in faces[part]}
        return bars.describe_cuts(keys) | Description(
            ("retaining_members",), (), {"cut": list(keys)}
        )
