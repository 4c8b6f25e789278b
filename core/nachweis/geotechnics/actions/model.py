"""What every load has, whatever it acts on: its kind and how it combines."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Literal

from nachweis.engine.description import Axis, Description
from nachweis.geotechnics.element import Site, Situation
from nachweis.language.errors import Problem
from nachweis.readers.fields import Model, Share

Category = Literal[
    "dwelling", "office", "assembly", "retail", "storage", "light_vehicles", "heavy_vehicles", "roof",
    "snow", "snow_high", "wind", "temperature", "water", "earth_pressure", "road", "rail",
    "rail_narrow", "other",
]  # fmt: skip


class Action(Model):
    kind: Literal["permanent", "variable", "accidental", "seismic", "design"]
    """`design` is a load that is already factored."""
    category: Category | None = None
    """Chooses a variable load's psi values; without it they are 1."""
    psi_0: Share | None = None
    """Combination value. It wins over the category's."""
    psi_1: Share | None = None
    """Frequent value. It wins over the category's."""
    psi_2: Share | None = None
    """Quasi-permanent value. It wins over the category's."""
    exclusive: str | None = None
    """Loads with the same label never act together."""
    reversible: bool | None = None
    """true adds the same load in the other direction; the two never act together."""
    code: str | None = None
    """The code that a `design` load was factored for. Under another, its checks are open."""

    def problems(self, path: str) -> Iterator[Problem]:
        if self.exclusive and self.kind == "permanent":
            remedy = "Make the alternatives variable loads, or check them as two elements."
            yield Problem(
                "A permanent load always acts, so it cannot be exclusive.",
                remedy,
                f"{path}.exclusive",
            )
        if self.reversible and (self.kind == "permanent" or not path.startswith("loads.")):
            cause = "A permanent load or a surcharge has one direction."
            yield Problem(cause, "Remove this key.", f"{path}.reversible")
        if self.code and self.kind != "design":
            yield Problem(
                "Only a design load belongs to a code.", "Remove this key.", f"{path}.code"
            )
        for key in ("category", "psi_0", "psi_1", "psi_2"):
            if getattr(self, key) is not None and self.kind != "variable":
                yield Problem(
                    f"Only a variable load has {key}.", "Remove this key.", f"{path}.{key}"
                )


def describe_actions(
    actions: Mapping[str, Action], situation: Situation | None, site: Site, key: str = "loads"
) -> Description:
    """The axes `load` and `situation`. `key` is where the element lists its loads."""
    loads = list(actions.values())
    kinds = [load.kind for load in loads]
    situations = (
        situation or site.situation,
        *(kind for kind in ("accidental", "seismic") if kind in kinds),
    )
    inputs: dict[str, object] = {"situation": situations, "load_kind": kinds}
    for name in ("category", "exclusive", "psi_0", "psi_1", "psi_2"):
        values = [getattr(load, name) for load in loads]
        inputs[name] = values if values.count(None) < len(values) else None
    if "design" in kinds:
        inputs["other_code"] = [
            load.code is not None and load.code not in site.codes for load in loads
        ]
    axes = Axis("load", tuple(actions)), Axis("situation", situations, envelope=True)
    return Description(("actions",), axes, inputs, {"loads": key})
