"""Faults between the keys of a slab."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import isfinite

from nachweis.elements.slabs.model import FACES, SELF_WEIGHT, Layers, SlabKeys
from nachweis.elements.slabs.numerics.layout import Rectangle, stands
from nachweis.elements.slabs.parts import Load, Part, PointLoad, Support, count_positions
from nachweis.plugin import Problem
from nachweis.plugin.fields import InOtherUnit, repeated_names

MOST_POSITIONS = 500
MOST_SUPPORTS = 200
_SMALLEST = 0.02
_LONGEST = 500
_RISING = "Write the lower coordinate first, and a higher one after it."


def slab_problems(slab: SlabKeys) -> Iterator[Problem]:
    if not all(map(isfinite, (*slab.x, *slab.y, slab.thickness))):
        return
    if wrong := [key for key in "xy" if getattr(slab, key)[1] - getattr(slab, key)[0] < _SMALLEST]:
        yield from (Problem("The slab has no extent.", _RISING, key) for key in wrong)
        return
    if max(slab.outline.sides) > _LONGEST:
        yield Problem(f"A slab is at most {_LONGEST} m long.", "Check x and y, or take a part.")
        return
    yield from _bearing_problems(slab)
    yield from repeated_names("points", (each.name for each in slab.points))
    for point in slab.points:
        if _leaves(slab.outline, Rectangle((point.x, point.x), (point.y, point.y))):
            yield Problem(
                "The point lies beside the slab.", "Check x and y.", f"points.{point.name}"
            )
    if slab.unit_weight and SELF_WEIGHT in slab.loads:
        cause = "This is the name of the slab's own weight, which unit_weight adds."
        yield Problem(cause, "Rename the load, or remove one of the two.", f"loads.{SELF_WEIGHT}")
    for name, load in slab.loads.items():
        yield from _load_problems(load, f"loads.{name}", slab.outline)
    labels = Counter(
        f"{name} {part.label}"
        for name, load in slab.loads.items()
        for part in load.parts(slab.outline)
    )
    for label in (each for each, count in labels.items() if count > 1):
        yield Problem(f"Two parts of loads are called '{label}'.", "Rename one.", "loads")
    yield from _concrete_problems(slab)


def _is_read(area: Rectangle) -> bool:
    return all(map(isfinite, (*area.x, *area.y)))


def _leaves(outline: Rectangle, area: Rectangle) -> bool:
    return _is_read(area) and not outline.holds(area)


def _bearing_problems(slab: SlabKeys) -> Iterator[Problem]:
    supports = slab.all_supports
    yield from repeated_names("supports", (each.name for each in supports))
    if len(supports) > MOST_SUPPORTS:
        remedy = "Take a part of it between symmetric edges."
        yield Problem(f"A slab has at most {MOST_SUPPORTS} supports.", remedy, "supports")
        return
    found = [p for each in slab.supports for p in _support_problems(each, slab.outline)]
    yield from found
    if found or not all(_is_read(each.area) for each in supports):
        return
    if not stands([(each.area, each.form) for each in supports], slab.edge_kinds):
        remedy = (
            "Add a support off the line of the others, or hold an edge. Supports are free to turn."
        )
        yield Problem("The slab would sink or tilt.", remedy, "supports")
    taken: dict[str, str] = {}
    for n, support in enumerate(slab.supports):
        for other in supports[n + 1 :]:
            if _share_their_load(support, other):
                cause = f"It lies within '{other.name}', or that within it."
                yield Problem(cause, "Remove one of the two.", f"supports.{support.name}")
        for receiver in support.receivers:
            if receiver in taken:
                cause = f"'{taken[receiver]}' stands on '{receiver}' already."
                remedy = "Give each support an element of its own: the slab is their cap."
                yield Problem(cause, remedy, f"supports.{support.name}.on")
            taken[receiver] = support.name


def _share_their_load(first: Support, second: Support) -> bool:
    """Statics cannot tell which of two rigid supports in one place carries."""
    is_rigid = not any(each.stiffness or each.bedding for each in (first, second))
    return is_rigid and (first.area.holds(second.area) or second.area.holds(first.area))


def _reversed(given: object, path: str) -> Iterator[Problem]:
    for key in "xy":
        extent = getattr(given, key)
        if isinstance(extent, list | tuple) and len(extent) == 2 and extent[1] <= extent[0]:
            yield Problem("This range has no length.", _RISING, f"{path}.{key}")


def _support_problems(support: Support, outline: Rectangle) -> Iterator[Problem]:
    path, ranges = f"supports.{support.name}", len(support.x) + len(support.y) - 2
    if reversed_ranges := list(_reversed(support, path)):
        yield from reversed_ranges
    elif support.diameter and ranges:
        yield Problem("A round support has a centre.", "Give one x and one y.", path)
    elif max(support.area.sides) < _SMALLEST:
        cause = "The support has no size, and over a point the moments have no limit."
        yield Problem(cause, "Give x and y as ranges, or add a diameter.", path)
    elif _leaves(outline, support.area):
        yield Problem("The support reaches beyond the slab.", "Check x and y.", path)
    elif support.bedding and ranges < 2:
        yield Problem("A bed is an area.", "Give x and y as ranges.", path)
    for key in ("stiffness", "on", "anchored") if support.bedding else ():
        if getattr(support, key) is not None:
            yield Problem("A bed has no such key.", "Remove it, or bedding.", f"{path}.{key}")
    if support.form != "linear" and _is_read(support.area):
        is_line = "A line is more than twice as long as it is wide."
        if support.stretch is not None:
            yield Problem(f"Only a line has a stretch. {is_line}", "Remove it.", f"{path}.stretch")
        if isinstance(support.stiffness, InOtherUnit):
            cause = f"Only a line has a stiffness per metre. {is_line}"
            yield Problem(cause, "Give it in MN/m.", f"{path}.stiffness")


def _load_problems(load: Load, path: str, outline: Rectangle) -> Iterator[Problem]:
    yield from load.problems(path)
    parts = list(load.parts(outline))
    if bool(parts) == bool(load.train) or (load.train and load.travel):
        yield Problem("The load needs one form.", "Give areas, lines or points; or a train.", path)
    if load.form != "standing" and load.kind == "permanent":
        yield Problem("A permanent load does not move.", "Make it variable.", f"{path}.kind")
    if load.pattern is not None and (load.train or load.travel or load.points):
        cause = "Only standing areas and lines act bay by bay."
        yield Problem(cause, "Remove this key, or split the load.", f"{path}.pattern")
    if load.cyclic is not None and load.kind != "variable":
        yield Problem("Only a variable load cycles.", "Remove this key.", f"{path}.cyclic")
    if (train := load.train) and _leaves(outline, Rectangle(outline.x, (train.y, train.y))):
        yield Problem("The track lies beside the slab.", "Check its y.", f"{path}.train.y")
    for part in parts:
        yield from _part_problems(part, f"{path}.{part.path}", outline, moves=bool(load.travel))
    if (travel := load.travel) and isfinite(travel.start + travel.to + travel.step):
        moving = [part.area.x for part in parts if part.given.x is not None]
        if travel.to < travel.start:
            yield Problem("It ends before it starts.", "Swap from and to.", f"{path}.travel")
        elif count_positions(travel.start, travel.to, travel.step) > MOST_POSITIONS:
            cause = f"A load has at most {MOST_POSITIONS} positions."
            yield Problem(cause, "Take a longer step.", f"{path}.travel.step")
        elif not moving:
            yield Problem("No part has an x, so nothing moves.", "Add it.", f"{path}.travel")
        elif all(
            x[1] + travel.to < outline.x[0] or x[0] + travel.start > outline.x[1] for x in moving
        ):
            remedy = "Each x counts from the moving position."
            yield Problem("The load never reaches the slab.", remedy, f"{path}.travel")


def _part_problems(part: Part, path: str, outline: Rectangle, *, moves: bool) -> Iterator[Problem]:
    given, area = part.given, part.area
    if reversed_ranges := list(_reversed(given, path)):
        yield from reversed_ranges
    elif part.form == "line" and _is_read(area) and area.sides.count(0) != 1:
        remedy = "Give one coordinate for x or y, and a range or nothing for the other."
        yield Problem("A line runs along x or y.", remedy, path)
    elif _leaves(outline, Rectangle(outline.x, area.y) if moves else area):
        yield Problem("The load reaches beyond the slab.", "Check x, y and its size.", path)
    if isinstance(given, PointLoad):
        if given.V is given.M_x is given.M_y is None:
            yield Problem("The load has no force or moment.", "Give V, M_x or M_y.", path)
        if min(given.size) < _SMALLEST:
            yield Problem("A footprint is at least 20 mm wide.", "Check it.", f"{path}.size")


def _concrete_problems(slab: SlabKeys) -> Iterator[Problem]:
    for key in ("restraint", "restrained"):
        if getattr(slab, key) and not slab.crack_width:
            yield Problem("Restraint needs a crack width.", "Add crack_width.", key)
    if slab.reinforcement:
        yield from _layer_problems(slab.reinforcement, slab.thickness)
        return
    for key in ("crack_width", "deflection"):
        if getattr(slab, key) is not None:
            yield Problem("This check needs the bars.", "Add reinforcement.", key)


def _layer_problems(layers: Layers, thickness: float) -> Iterator[Problem]:
    keys = layers.keys
    if bare := [face for face in FACES if not getattr(layers, keys[face])]:
        cause = f"The twisting moment pulls both faces, and these have no bars: {', '.join(bare)}."
        remedy = "Add bars; bars_x and bars_y; or top_x, bottom_x, top_y and bottom_y."
        yield Problem(cause, remedy, "reinforcement")
        return
    yield from layers.rectangle_problems("reinforcement.", "slab", thickness, None, keys)
    for key in ("bars", "bars_x", "bars_y"):
        if getattr(layers, key) and key not in keys.values():
            yield Problem("Other keys give all these bars.", "Remove it.", f"reinforcement.{key}")
    for face in ("top", "bottom"):
        both = sum(getattr(layers, keys[f"{face} {axis}"]).diameter for axis in "xy")
        if layers.cover + both >= thickness / 2:
            remedy = "Check their diameters, the cover and the thickness."
            yield Problem(f"The two layers at the {face} do not fit.", remedy, "reinforcement")
