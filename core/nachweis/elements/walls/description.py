"""A wall's topics, axes and inputs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from nachweis.elements.walls.model import WallKeys
from nachweis.elements.walls.parts import Stage, either
from nachweis.plugin import Axis, Curve, Description, Site
from nachweis.plugin.actions import Action, describe_actions

# The load cases that a wall has by itself, each with its `load_type`.
OWN_CASES = {"earth_pressure": "earth", "water_pressure": "water", "earthquake": "earthquake"}

_OF_SUPPORT = {
    "support_kind": "kind", "z_A": "depth", "epsilon": "inclination", "s_A": "spacing",
    "l_strut": "length", "l_free": "free_length", "l_bond": "bond_length", "A_tendon": "tendon_area",
    "f_p01k": "tendon_yield", "f_pk": "tendon_strength", "R_a_k": "pull_out", "q_a_k": "bond_strength",
}  # fmt: skip
_OF_SURCHARGE = {"p": "p", "V_line": "V", "a_load": "distance", "b_load": "width"}
_OF_HEAD_LOAD = {"V_head": "V", "H_head": "H", "M_head": "M"}
_OF_ACTION = {"load_kind": "kind"} | {
    key: key for key in ("category", "exclusive", "psi_0", "psi_1", "psi_2")
}
_OF_STAGE = {
    "H": "excavation", "z_wp": "water_in_pit", "t_counted": "embedment",
    "toe_support": "toe_support", "figure": "redistribution", "polygon": "redistribution",
    "acts": "supports",
}  # fmt: skip


def describe_wall(wall: WallKeys, site: Site) -> Description:
    ground, stages = site.grounds[wall.ground], wall.all_stages()
    is_wet = ground.water_level is not None or any(s.water_in_pit is not None for s in stages)
    topics = [
        "earth_pressure",
        "slip_circles",
        "spaced_wall" if wall.is_spaced else "continuous_wall",
    ]
    topics += ["supports"] * bool(wall.supports) + ["water"] * is_wet
    topics += ["earthquake"] * (wall.earthquake is not None)
    points = ("top", "water", "bottom") if is_wet else ("top", "bottom")
    axes = [Axis("stage", tuple(s.name for s in stages), envelope=True), Axis("point", points)]
    inputs = _own_inputs(wall) | _stage_inputs(wall, stages) | {"point": points}
    if wall.supports:
        axes.append(Axis("support", tuple(each.name for each in wall.supports)))
        inputs |= _columns(wall.supports, _OF_SUPPORT)
        inputs["acts"] = [
            [each.name in (stage.supports or ()) for stage in stages] for each in wall.supports
        ]
    if wall.is_spaced:
        lagging = wall.lagging
        inputs |= {"d_plank": lagging.thickness, "f_m_d": lagging.strength, "l_plank": lagging.span}
    return (
        ground.describe(wall.ground)
        | _describe_loads(wall, site, is_wet)
        | Description(tuple(topics), tuple(axes), inputs, locate=partial(_locate, wall))
    )


def _own_inputs(wall: WallKeys) -> dict[str, Any]:
    pressure = wall.earth_pressure
    return {
        "system": wall.system,
        "installation": wall.installation,
        "H_final": wall.excavation,
        "embedment": wall.embedment,
        "a_t": wall.spacing,
        "b_t": wall.width,
        "U_pile": wall.perimeter,
        "beta": wall.slope,
        "z_wp_final": wall.water_in_pit,
        "p_pit_final": wall.pit_surcharge,
        "w_allowed": wall.allowed_displacement,
        "heave_ground": wall.heave_ground,
        "staged": bool(wall.stages),
        "mu_ultimate": pressure.ultimate,
        "mu_accidental": pressure.accidental,
        "mu_sls": pressure.serviceability,
        "partly_at_rest": any(vars(pressure).values()),
        **either(wall.self_weight, "g_wall", "g_pile"),
        **either(wall.steel_area, "A_steel", "A_steel_pile"),
        **either(wall.EI, "EI_wall", "EI_pile"),
        **either(wall.delta_a, "delta_a_given", "delta_a_ratio"),
        **either(wall.delta_p, "delta_p_given", "delta_p_ratio"),
        **(vars(wall.earthquake) if wall.earthquake else {}),
    }


def _stage_inputs(wall: WallKeys, stages: Sequence[Stage]) -> dict[str, Any]:
    figures = [stage.redistribution for stage in stages]
    inputs: dict[str, Any] = {
        "H": [stage.excavation for stage in stages],
        "z_wp": [stage.water_in_pit for stage in stages],
        "t_counted": [stage.embedment for stage in stages],
        "toe_support": [
            stage.toe_support or (wall.toe_support if stage.supports or not wall.supports else None)
            for stage in stages
        ],
        "figure": [figure and figure.figure for figure in figures],
    }
    polygons = [figure.points if figure else [] for figure in figures]
    if count := max(map(len, polygons)):
        padded = [[*each, *(each[-1:] or [(0, 0)]) * (count - len(each))] for each in polygons]
        inputs["polygon"] = Curve(*np.moveaxis(np.array(padded, dtype=float), -1, 0))
    return inputs


def _describe_loads(wall: WallKeys, site: Site, is_wet: bool) -> Description:
    permanent = Action(kind="permanent")
    actions: dict[str, Action] = {"earth_pressure": permanent}
    actions |= {"water_pressure": permanent} if is_wet else {}
    actions |= {each.name: each for each in wall.surcharges} | wall.loads
    actions |= {"earthquake": Action(kind="seismic")} if wall.earthquake else {}
    types = OWN_CASES | {each.name: each.shape for each in wall.surcharges}
    surcharges = {each.name: each for each in wall.surcharges}
    inputs = {
        "load_type": [types.get(name, "head") for name in actions],
        **_columns([surcharges.get(name) for name in actions], _OF_SURCHARGE),
        **_columns([wall.loads.get(name) for name in actions], _OF_HEAD_LOAD),
    }
    described = describe_actions(actions, wall.situation, site, "surcharges")
    return described | Description((), (), inputs)


def _columns(items: Sequence[object], keys: Mapping[str, str]) -> dict[str, Any]:
    columns = {name: [getattr(item, key, None) for item in items] for name, key in keys.items()}
    return {name: values for name, values in columns.items() if values.count(None) < len(items)}


def _locate(wall: WallKeys, name: str, labels: Mapping[str, str]) -> str | None:
    """Loads stand in two lists, and the final stage is the wall itself."""
    load, place = labels["load"], None
    if name in _OF_STAGE:
        key, listed = _OF_STAGE[name], {stage.name: stage for stage in wall.stages}
        stage = listed.get(labels["stage"])
        is_own = stage and (getattr(stage, key) is not None or getattr(wall, key) is None)
        place = f".stages.{labels['stage']}.{key}" if is_own else f".{key}"
    elif name == "load_type" or name in _OF_ACTION:
        key = f".{_OF_ACTION[name]}" if name in _OF_ACTION else ""
        listing = "loads" if load in wall.loads else "surcharges"
        place = "" if load in OWN_CASES else f".{listing}.{load}{key}"
    return None if place is None else "{element}" + place.replace("{", "{{").replace("}", "}}")
