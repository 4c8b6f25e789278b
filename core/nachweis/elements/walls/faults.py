"""Faults between a wall's keys. Paths count from the element."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise

from nachweis.elements.walls.description import OWN_CASES
from nachweis.elements.walls.model import WallKeys
from nachweis.elements.walls.parts import Redistribution, Stage, Support, Surcharge
from nachweis.plugin import Problem
from nachweis.plugin.fields import InOtherUnit, repeated_names, suggestion
from nachweis.plugin.ground import Ground

_REMOVE = "Remove this key."
_ROUNDING = 1e-9
_LEAST_GAP = 0.05
_ONLY_OF = {
    "strut": ("length",),
    "anchor": (
        "free_length", "bond_length", "tendon_area", "tendon_yield", "tendon_strength", "pull_out",
        "bond_strength",
    ),
}  # fmt: skip


def wall_problems(wall: WallKeys, ground: Ground | None) -> Iterator[Problem]:
    yield from _of_body(wall)
    yield from _of_loads(wall)
    if ground:
        yield from _in_ground(wall, ground)
    yield from repeated_names("supports", (each.name for each in wall.supports))
    for support in wall.supports:
        yield from _of_support(support, wall)
    yield from _of_redistribution(wall.redistribution, wall.excavation, "redistribution")
    stages = wall.all_stages()
    yield from repeated_names("stages", (stage.name for stage in wall.stages))
    if len(stages) > len(wall.stages) and stages[-1].name in (each.name for each in wall.stages):
        cause = "This name belongs to the final state, which the wall's own keys describe."
        yield Problem(cause, "Rename the stage, or remove it.", f"stages.{stages[-1].name}")
    for stage in stages[: len(wall.stages)]:
        yield from _of_stage(stage, wall)
    for one, other in combinations(wall.supports, 2):
        if abs(one.depth - other.depth) < _LEAST_GAP:
            cause = f"'{one.name}' lies at the same depth, so the statics cannot share the force."
            yield Problem(cause, "Describe them as one support.", f"supports.{other.name}.depth")


def _of_body(wall: WallKeys) -> Iterator[Problem]:
    if wall.toe_support == "free" and not wall.supports:
        cause = "A wall without supports cannot stand on a free toe."
        yield Problem(cause, 'Write toe_support = "fixed", or add a support.', "toe_support")
    if wall.system == "soldier_pile" and wall.spacing and (wall.width or 0) > wall.spacing:
        yield Problem("The piles are wider than their spacing.", "Check both values.", "width")
    if wall.system == "bored_pile" and wall.spacing and wall.width is None:
        cause = "Without their diameter it is not known whether the piles form a closed wall."
        yield Problem(cause, "Add width.", "spacing")
    for key, per_metre in (("self_weight", "kPa"), ("steel_area", "cm^2/m"), ("EI", "kNm^2/m")):
        if isinstance(getattr(wall, key), InOtherUnit) and wall.spacing is None:
            remedy = f"Add spacing, or give it per metre of wall in {per_metre}."
            yield Problem("This is the value of one pile, but there is no spacing.", remedy, key)
    if wall.EI == 0:
        yield Problem("The stiffness must be more than 0.", "Give it, or remove this key.", "EI")
    if "lagging" in wall.model_fields_set and not wall.is_spaced:
        yield Problem("Only a wall of spaced piles has lagging.", _REMOVE, "lagging")
    if wall.earthquake and wall.self_weight is None:
        cause = "An earthquake shakes the wall's own mass too."
        yield Problem(cause, "Add self_weight to the wall.", "earthquake")


def _in_ground(wall: WallKeys, ground: Ground) -> Iterator[Problem]:
    ends = {"embedment": wall.excavation + wall.embedment}
    ends |= {f"supports.{each.name}": each.end_depth for each in wall.supports}
    for path, depth in ends.items():
        if depth > ground.bottom + _ROUNDING:
            cause = f"It reaches down to {depth:g} m, but the ground ends at {ground.bottom:g} m."
            yield Problem(cause, "Describe the ground down to below it.", path)
    if (ground.water_level or 0) < 0:
        cause = "The water stands above the wall's head, which lies at the ground surface."
        yield Problem(cause, "Let the ground and the wall begin at or above the water.", "ground")


def _of_loads(wall: WallKeys) -> Iterator[Problem]:
    yield from repeated_names("surcharges", [*(each.name for each in wall.surcharges), *wall.loads])
    listed = [("surcharges", each.name, each) for each in wall.surcharges]
    for key, name, load in (*listed, *(("loads", *item) for item in wall.loads.items())):
        path = f"{key}.{name}"
        yield from load.problems(path)
        if name in OWN_CASES:
            yield Problem(f"'{name}' is a load case of the wall itself.", "Rename it.", path)
        if isinstance(load, Surcharge):
            yield from _of_surcharge(load, path)
        elif not load.model_fields_set & {"V", "H", "M"}:
            yield Problem("The load has no force or moment.", "Give V, H or M.", path)
        if load.kind == "seismic" and wall.earthquake:
            cause = "Of several seismic loads only the worst acts, and `earthquake` is one."
            yield Problem(cause, 'Make it kind = "design", which acts in every situation.', path)


def _of_surcharge(load: Surcharge, path: str) -> Iterator[Problem]:
    if (load.p is None) == (load.V is None):
        yield Problem("A surcharge is a pressure or a line load.", "Give either p or V.", path)
    elif load.shape == "line":
        if load.width is not None:
            yield Problem("A line load has no width.", "Give p for a strip.", f"{path}.width")
        if load.distance is None or load.distance == 0:
            remedy = "Add its distance, or list it under `loads` if it stands on the wall."
            yield Problem("A line load lies at some distance from the wall.", remedy, path)
    elif (load.width is None) != (load.distance is None):
        remedy = "Give both, or neither for a load that covers all the ground."
        yield Problem("A strip has a distance and a width.", remedy, path)


def _of_support(support: Support, wall: WallKeys) -> Iterator[Problem]:
    path = f"supports.{support.name}"
    if support.depth > wall.excavation:
        cause = f"It lies below the pit base at {wall.excavation:g} m."
        yield Problem(cause, "Move it up.", f"{path}.depth")
    for kind, keys in _ONLY_OF.items():
        for key in keys:
            if kind != support.kind and getattr(support, key) is not None:
                yield Problem(f'This key belongs to kind = "{kind}".', _REMOVE, f"{path}.{key}")


def _of_stage(stage: Stage, wall: WallKeys) -> Iterator[Problem]:
    path, depths = f"stages.{stage.name}", {each.name: each.depth for each in wall.supports}
    if stage.excavation > wall.excavation:
        cause = f"It is deeper than the wall's excavation of {wall.excavation:g} m."
        yield Problem(cause, "Give the wall the deepest level.", f"{path}.excavation")
    below = wall.excavation + wall.embedment - stage.excavation
    if stage.embedment and stage.embedment > below + _ROUNDING:
        cause = f"The wall reaches only {below:g} m below this stage's base."
        yield Problem(cause, "Count at most that.", f"{path}.embedment")
    for name in stage.supports or ():
        if name not in depths:
            remedy = suggestion(name, depths) or "Describe it under the wall's supports."
            yield Problem(f"There is no support '{name}'.", remedy, f"{path}.supports")
        elif depths[name] > stage.excavation:
            cause = f"'{name}' lies below this stage's base."
            yield Problem(cause, "List the supports that act.", f"{path}.supports")
    if stage.toe_support == "free" and not stage.supports:
        cause = "Without supports the wall cannot stand on a free toe."
        yield Problem(cause, _REMOVE, f"{path}.toe_support")
    if stage.redistribution is not wall.redistribution:
        figure = stage.redistribution
        yield from _of_redistribution(figure, stage.excavation, f"{path}.redistribution")


def _of_redistribution(figure: Redistribution | None, base: float, path: str) -> Iterator[Problem]:
    if figure is None or figure.figure != "polygon":
        return
    example = f'Write points such as [["0 m", 1], ["{base:g} m", 1.5]].'
    sides = list(pairwise(figure.points))
    if not sides or any(lower[0] < upper[0] for upper, lower in sides):
        yield Problem("A polygon has two or more points, from the top down.", example, path)
    elif figure.points[0][0] > 0 or abs(figure.points[-1][0] - base) > _ROUNDING:
        yield Problem(f"The polygon runs from 0 m to the pit base at {base:g} m.", example, path)
    elif all(lower[0] == upper[0] or lower[1] + upper[1] == 0 for upper, lower in sides):
        yield Problem("The polygon has no area.", example, path)
