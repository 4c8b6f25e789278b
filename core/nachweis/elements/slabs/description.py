"""A slab's topics, axes and inputs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import radians
from typing import Any

from nachweis.elements.sections.punching import describe_punching
from nachweis.elements.slabs.model import FACES, SELF_WEIGHT, Layers, SlabKeys
from nachweis.elements.slabs.numerics.layout import EDGES, Rectangle
from nachweis.elements.slabs.parts import Load, Part, PointLoad, Support
from nachweis.plugin import Axis, Description, Site
from nachweis.plugin.actions import describe_actions
from nachweis.plugin.fields import InOtherUnit

# The direction (1 along x, -1 along y, 0 askew) and the angle to the nearer bars.
SHEARS = {"shear x": (1, 0.0), "shear y": (-1, 0.0), "shear 22°": (0, 22.5), "shear 45°": (0, 45.0)}

_OF_TRAIN = {
    "y_train": "y", "b_train": "width", "Q_train": "Q", "n_train": "axles", "s_train": "spacing",
    "l_train": "length", "q_train": "q", "gap_train": "gap", "block_train": "block",
    "rails_train": "rails", "shift_train": "shift", "edge_train": "to_edge",
    "e_train": "eccentricity", "H_train": "nosing", "h_train": "height", "sway_train": "sway",
    "side_train": "side", "is_bare": "bare", "gauge_train": "gauge",
}  # fmt: skip
_OF_TRAVEL = {"travel_from": "start", "travel_to": "to", "travel_step": "step"}
_OF_PART = {"p_part": "p", "q_part": "q", "V_part": "V", "M_x_part": "M_x", "M_y_part": "M_y"}
_OF_BARS = {"d_bar_face": "diameter", "s_face": "spacing", "c_face": "cover"}
_OF_DEFLECTION = {
    "l_span": "span", "phi_creep": "creep", "span_ratio": "span_ratio", "alpha_t_adm": "allowed_twist",
}  # fmt: skip

Cells = dict[str, tuple[Any, str]]
"""By quantity, one item's value and its path from the element."""


@dataclass
class _Listing:
    """The items of one axis, gathered with the place of each value."""

    axis: str
    items: dict[str, Cells] = field(default_factory=dict)

    def described(self, *, with_axis: bool = True) -> Description:
        names = dict.fromkeys(name for cells in self.items.values() for name in cells)
        columns = {n: [c[n][0] if n in c else None for c in self.items.values()] for n in names}
        inputs = {n: each for n, each in columns.items() if each.count(None) < len(each)}
        axes = (Axis(self.axis, tuple(self.items)),) if self.items and with_axis else ()
        return Description((), axes, inputs, locate=self._locate)

    def _locate(self, name: str, labels: Mapping[str, str]) -> str | None:
        cell = self.items.get(labels.get(self.axis, ""), {}).get(name)
        return cell and f"{{element}}.{cell[1].replace('{', '{{').replace('}', '}}')}".rstrip(".")


def describe_slab(slab: SlabKeys, site: Site) -> Description:
    loads, supports = slab.all_loads, slab.all_supports
    inputs = {
        **dict(zip(EDGES, (*slab.x, *slab.y), strict=True)),
        "t_slab": slab.thickness, "E_slab": slab.E, "nu": slab.poisson,
        "gamma_slab": slab.unit_weight, "b_mean": slab.averaging_width,
        "edge_kind": slab.edge_kinds, "is_reinforced": slab.reinforcement is not None,
        "has_trains": any(load.train for load in loads.values()),
        "x_point": [each.x for each in slab.points] or None,
        "y_point": [each.y for each in slab.points] or None,
    }  # fmt: skip
    axes = [Axis("face", FACES), Axis("edge", EDGES)]
    axes += [Axis("point", tuple(each.name for each in slab.points))] if slab.points else []
    edges = slab.bearing_edges
    bearing = {each.name: _support_cells(each, is_edge=each.name in edges) for each in supports}
    of_loads = {name: _load_cells(name, load, slab) for name, load in loads.items()}
    described = (
        _Listing("support", bearing).described()
        | Description(("slab_points",) if slab.points else (), tuple(axes), inputs)
        | _Listing("load_part", _all_parts(slab)).described()
    )
    if slab.reinforcement:
        described |= _describe_concrete(slab, slab.reinforcement)
    return (
        described
        | describe_actions(loads, slab.situation, site)
        | _Listing("load", of_loads).described(with_axis=False)
    )


def _ends(given: Any, path: str, suffix: str) -> Cells:
    """The two ends of a range along x and y. A single coordinate is both."""
    cells: Cells = {}
    for key in "xy":
        extent = getattr(given, key)
        extent = list(extent) if isinstance(extent, list | tuple) else [extent]
        for n, value in enumerate(extent, 1):
            cells[f"{key}_{n}_{suffix}"] = value, f"{path}.{key}" + (f".{n}" if extent[1:] else "")
    return cells


def _support_cells(support: Support, *, is_edge: bool) -> Cells:
    path = f"supports.{support.name}"
    stiffness = "k_line" if isinstance(support.stiffness, InOtherUnit) else "k_whole"
    cells = _ends(support, path, "support") | {
        "support_form": (support.form, path),
        "D_support": (support.diameter, f"{path}.diameter"),
        stiffness: (support.stiffness, f"{path}.stiffness"),
        "k_bed": (support.bedding, f"{path}.bedding"),
        "l_stretch": (support.stretch, f"{path}.stretch"),
        "is_handed": (bool(support.receivers), f"{path}.on"),
        "is_anchored": (bool(support.anchored), f"{path}.anchored"),
    }
    if is_edge:
        return {name: (value, f"edges.{support.name}") for name, (value, _) in cells.items()}
    return cells


def _load_cells(name: str, load: Load, slab: SlabKeys) -> Cells:
    path = f"loads.{name}" if name in slab.loads else "unit_weight"
    cells: Cells = {"load_name": (name, path), "load_form": (load.form, path)}
    cells["is_cyclic"] = load.cycles, f"{path}.cyclic"
    is_spread = load.kind == "variable" and load.form == "standing" and (load.areas or load.lines)
    cells["is_unpatterned"] = bool(is_spread) and load.pattern is None, f"{path}.pattern"
    if name not in slab.loads:
        cells["load_kind"] = None, path
    for key, keys in (("train", _OF_TRAIN), ("travel", _OF_TRAVEL)):
        if part := getattr(load, key):
            for quantity, own in keys.items():
                cells[quantity] = getattr(part, own), f"{path}.{key}.{own.replace('start', 'from')}"
    return cells


def _all_parts(slab: SlabKeys) -> dict[str, Cells]:
    parts: dict[str, Cells] = {}
    if slab.unit_weight:
        own = {"part_load": SELF_WEIGHT, "part_form": "weight", "part_moves": False}
        parts[SELF_WEIGHT] = {name: (value, "unit_weight") for name, value in own.items()}
    for name, load in slab.loads.items():
        for part in load.parts(slab.outline):
            parts[f"{name} {part.label}"] = _part_cells(name, load, part)
    return parts


def _part_cells(name: str, load: Load, part: Part) -> Cells:
    path, given = f"loads.{name}.{part.path}", part.given
    cells = _ends(given, path, "part") | {
        "part_load": (name, path),
        "part_form": (part.form, path),
        "part_moves": (load.travel is not None and given.x is not None, path),
    }
    cells |= {
        n: (getattr(given, k), f"{path}.{k}") for n, k in _OF_PART.items() if hasattr(given, k)
    }
    if isinstance(given, PointLoad):
        cells["a_part"], cells["b_part"] = ((given.size[n], f"{path}.size.{n + 1}") for n in (0, 1))
    return cells


def _describe_concrete(slab: SlabKeys, layers: Layers) -> Description:
    faces = _Listing("face")
    for face, key in layers.keys.items():
        bars, path = getattr(layers, key), f"reinforcement.{key}"
        faces.items[face] = {
            **{name: (getattr(bars, own), f"{path}.{own}") for name, own in _OF_BARS.items()},
            "has_bars": (True, path),
            "cracks_at": (slab.restrained and slab.restrained == face[-1], "restrained"),
            "is_inner": (face[-1] != layers.outer, "reinforcement.outer"),
        }
    sides, directions = (-1, 1, -1, 1), (1, 1, -1, -1)
    cycles = any(load.cycles for load in slab.loads.values())
    inputs = layers._inputs("slab") | {
        "is_strip": True, "side": sides, "face_direction": directions,
        "force_side": (*sides, *[0] * len(SHEARS)),
        "force_direction": (*directions, *(each[0] for each in SHEARS.values())),
        "skew": (*[0] * len(FACES), *(radians(each[1]) for each in SHEARS.values())),
        "is_shear": [name in SHEARS for name in (*FACES, *SHEARS)],
        "in_service": True, "moment_cycles": cycles, "shear_cycles": cycles,
        "w_nom": slab.crack_width, "restraint": slab.restraint,
        **{name: getattr(slab.deflection, key, None) for name, key in _OF_DEFLECTION.items()},
    }  # fmt: skip
    topics = "two_way", "concrete", "concrete_rectangle", "concrete_service"
    own = Description(
        topics, (Axis("force", (*FACES, *SHEARS)),), inputs, {"cage": ".reinforcement"}
    )
    return own | faces.described(with_axis=False) | _describe_track(slab) | _describe_punches(slab)


def _describe_track(slab: SlabKeys) -> Description:
    """The limits of deflection and twist are those of the widest, and then the fastest, track."""
    trains = {
        name: load.train for name, load in slab.loads.items() if load.train and load.train.gauge
    }
    if not trains:
        return Description((), (), {})
    name = max(trains, key=lambda each: (trains[each].gauge, trains[each].speed or float("inf")))
    cells = {
        key: (getattr(trains[name], key), f"loads.{name}.train.{key}") for key in ("gauge", "speed")
    }
    return _Listing("", {"": cells}).described(with_axis=False)


def _describe_punches(slab: SlabKeys) -> Description:
    """Every patch support, and the footprint of every standing point load that is not over one."""
    punches, supports = _Listing("punch"), slab.all_supports
    for number, support in enumerate(supports, 1):
        if support.form == "patch":
            path = f"supports.{support.name}"
            punches.items[support.name] = {
                "of_support": (True, path),
                "punch_number": (number, path),
            }
    numbers = {name: number for number, name in enumerate(_all_parts(slab), 1)}
    seen: list[Rectangle] = []
    for name, load in slab.loads.items():
        for part in load.parts(slab.outline) if load.form == "standing" else ():
            is_borne = any(each.form != "bed" and each.area.holds(part.area) for each in supports)
            if part.form == "point" and part.area not in seen and not is_borne:
                seen.append(part.area)
                label, path = f"{name} {part.label}", f"loads.{name}.{part.path}"
                cells = {"of_support": (False, path), "punch_number": (numbers[label], path)}
                punches.items[label + "'" * (label in punches.items)] = cells
    if not punches.items:
        return Description((), (), {})
    return (
        describe_punching(list(punches.items), rests_on_ground=False)
        | Description(("slab_punching",), (), {})
        | punches.described(with_axis=False)
    )
