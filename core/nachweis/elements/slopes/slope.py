"""The element `slope`: its keys, their faults, and its description."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from nachweis.plugin import Action, Description, Element, Problem, Site, describe_actions
from nachweis.plugin.earthwork import (
    TOPICS,
    Earthquake,
    Surcharge,
    describe_drainage,
    surcharge_inputs,
    surcharge_problems,
)
from nachweis.plugin.fields import Depth
from nachweis.plugin.ground import Ground, unknown_ground
from nachweis.plugin.terrain import TerrainPoints, terrain_curve

FORMS = [("ground", "actions", *TOPICS, "earthquake")]
_MOST_LAYERS = 30
_OWN_LOADS = ("own_weight", "earthquake")


class Slope(Element):
    """Any terrain over level layers, per metre of its length."""

    ground: str
    """The name of its ground."""
    terrain: TerrainPoints
    """Points [distance, depth]; level beyond its ends. It may fall either way."""
    water_in_front: Depth | None = None
    """Open water that stands against the slope for good. If absent, groundwater runs down its face."""
    surcharges: list[Surcharge] = []
    """Loads on the terrain."""
    earthquake: Earthquake | None = None
    """If given, the seismic situation is checked too."""

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        yield from unknown_ground(self.ground, grounds)
        yield from surcharge_problems(self.surcharges, _OWN_LOADS)
        depths, ground = [depth for _, depth in self.terrain], grounds.get(self.ground)
        if min(depths) == max(depths):
            remedy = 'Give its foot and its crest, like [["0 m", "5 m"], ["10 m", "0 m"]].'
            yield Problem("The terrain is level.", remedy, "terrain")
        if not ground:
            return
        if (count := len(ground.layers)) > _MOST_LAYERS:
            cause = f"The ground has {count} layers, and a slope takes at most {_MOST_LAYERS}."
            yield Problem(cause, "Join the layers that are alike.", "ground")
        if max(depths) > ground.bottom:
            cause = f"The terrain goes down to {max(depths):g} m, but the ground ends at {ground.bottom:g} m."
            yield Problem(
                cause,
                "Describe the layers below it. A point is [distance, depth], not a height.",
                "terrain",
            )
        level = ground.water_level
        if self.water_in_front is not None and (level is None or self.water_in_front < level):
            cause = "Water that stands against the slope fills the ground too."
            yield Problem(
                cause, "Give the ground a `water_level` at least as high.", "water_in_front"
            )

    def describe(self, site: Site) -> Description:
        ground, surcharges = (
            site.grounds[self.ground],
            {each.name: each for each in self.surcharges},
        )
        actions = {"own_weight": Action(kind="permanent"), **surcharges}
        actions |= {"earthquake": Action(kind="seismic")} if self.earthquake else {}
        inputs = {
            "terrain": terrain_curve(self.terrain),
            "z_w_front": self.water_in_front,
            **surcharge_inputs([surcharges.get(name) for name in actions]),
            **(vars(self.earthquake) if self.earthquake else {}),
        }

        def locate(name: str, labels: Mapping[str, str]) -> str | None:
            return "{element}" if name == "load_kind" and labels["load"] in _OWN_LOADS else None

        topics = TOPICS + ("earthquake",) * bool(self.earthquake)
        return (
            ground.describe(self.ground)
            | describe_drainage(ground.layers)
            | describe_actions(actions, self.situation, site, "surcharges")
            | Description(topics, (), inputs, locate=locate)
        )
