"""The search for the worst slip circle: a grid of trials, and a pattern search from its worst."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from dataclasses import fields, replace
from functools import lru_cache

import numpy as np

from nachweis.numerics import Array
from nachweis.numerics.profile import grid
from nachweis.numerics.slip_circle import (
    NO_LOADS,
    NO_SUPPORTS,
    Circle,
    SlipLoads,
    SlipSupports,
    Terrain,
    circles,
)

Trials = Callable[[Array, int], Array]

_COARSE, _FINE, LAST_SLICES = 10, 20, 120
_MOST_ROUNDS = 60


def _every(*values: Array) -> Array:
    return np.stack(np.meshgrid(*values, indexing="ij"), axis=-1).reshape(-1, len(values))


# The first of them stays where it is.
_AROUND = _every(*[np.array([0.0, -1.0, 1.0])] * 3)


def worst_circle(
    terrain: Terrain, loads: SlipLoads = NO_LOADS, supports: SlipSupports = NO_SUPPORTS
) -> Circle:
    """The circle with the highest utilisation. Without a wall the ground may slide either way.

    Level ground without a wall has none, and gives a circle that does not drive.
    """
    given = [[getattr(part, each.name) for each in fields(part)] for part in (terrain, loads, supports)]  # fmt: skip
    return _remembered(_Case(terrain, loads, supports, pickle.dumps(given)))


class _Case:
    """Equal to another with the same numbers, so that a variant repeats only the searches it changes."""

    def __init__(self, terrain: Terrain, loads: SlipLoads, supports: SlipSupports, key: bytes):
        self.parts, self.key = (terrain, loads, supports), key

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Case) and self.key == other.key


@lru_cache(maxsize=512)
def _remembered(case: _Case) -> Circle:
    terrain, loads, supports = case.parts
    with np.errstate(all="ignore"):
        if terrain.wall_toe is not None:
            return _below_wall(terrain, terrain.wall_toe, loads, supports)
        found, rises = [Circle(0, 0, 0, 0, 1, 0, 0, 0)], -np.diff(terrain.surface[:, 1])
        if (rises > 0).any():
            found.append(_through_surface(terrain, loads, supports))
        if (rises < 0).any():
            other = _through_surface(terrain.mirrored(), loads.mirrored(), NO_SUPPORTS)
            found.append(replace(other, x=-other.x, start=-other.end, end=-other.start))
    return max(found, key=lambda circle: circle.utilisation)


def _utilisation(found: Array) -> Array:
    return np.asarray(np.nan_to_num(found[:, 3] / found[:, 4], nan=-np.inf))


def _narrowed(
    evaluate: Trials, starts: Array, steps: Array, limits: Array, least: float, shrink: float
) -> Circle:
    """Each start moves to its worst neighbour, and shortens its steps where it has none.

    It ends at `least` of its first steps, or where it has no hope of becoming the worst. Columns
    beyond the third are carried along.
    """
    points, scale = starts.copy(), np.ones(len(starts))
    worst, active = np.full(len(starts), -np.inf), np.arange(len(starts))
    for _ in range(_MOST_ROUNDS):
        trials = np.repeat(points[active, None], len(_AROUND), axis=1)
        moves = _AROUND * (steps[active] * scale[active, None])[:, None]
        trials[..., :3] = np.clip(trials[..., :3] + moves, *limits)
        found = _utilisation(evaluate(trials.reshape(-1, trials.shape[-1]), _FINE))
        found = found.reshape(len(active), -1)
        best, rows = found.argmax(axis=1), np.arange(len(active))
        points[active], worst[active] = trials[rows, best], found[rows, best]
        has_gained = worst[active] > found[:, 0] + 2e-4 * np.abs(found[:, 0])
        scale[active] *= np.where(has_gained, 1, shrink)
        has_hope = worst >= worst.max() - abs(worst.max()) * (0.003 + 0.3 * scale)
        if not (active := np.flatnonzero((scale > least) & has_hope)).size:
            break
    last = evaluate(points, LAST_SLICES)
    return Circle(*last[_utilisation(last).argmax()].tolist())


def _below_wall(terrain: Terrain, toe: float, loads: SlipLoads, supports: SlipSupports) -> Circle:
    """Trials by their centre and a depth that they reach at least."""
    x, z = terrain.surface.T
    top = z[x >= 0].min() if x[-1] < 10 * terrain.reach else z[x == 0].min()
    head = z[x == 0].min(initial=toe)
    size = toe - top

    def evaluate(trials: Array, slices: int) -> Array:
        x_c, z_c, lowest = trials.T
        radius = np.maximum(lowest - z_c, np.hypot(x_c, toe - z_c))
        return circles(terrain, loads, supports, np.column_stack([x_c, z_c, radius]), slices=slices)

    # A weak layer does most harm to the circle that touches its underside.
    depths = grid(np.linspace(toe, terrain.reach, 4), terrain.contacts[terrain.contacts > toe])
    heights = grid(head, top - np.array([0, 0.2, 0.5, 1, 2]) * size)
    trials = _every(np.linspace(-1.2, 0.6, 7) * size, heights, depths)
    found = _utilisation(evaluate(trials, _COARSE)).reshape(-1, len(depths))
    of_depths = np.argsort(-found.max(axis=0), kind="stable")[:3]
    of_depths = of_depths[found.max(axis=0)[of_depths] >= found.max() - 0.12 * abs(found.max())]
    starts = trials[found.argmax(axis=0)[of_depths] * len(depths) + of_depths]
    _, distinct = np.unique(evaluate(starts, 2)[:, :3].round(9), axis=0, return_index=True)
    limits = np.array([[-3 * size, top - 4 * size, toe], [2 * size, max(head, top), terrain.reach]])
    steps = np.full((len(distinct), 3), 0.12 * size)
    return _narrowed(evaluate, starts[distinct], steps, limits, 0.05, 0.3)


def _through_surface(terrain: Terrain, loads: SlipLoads, supports: SlipSupports) -> Circle:
    """Trials by their two ends along the surface, how far they bulge, and a floor that they may touch."""
    x, z = terrain.surface.T
    rises = -np.diff(z)
    faces = np.flatnonzero(rises > 0)
    height, depth = z.max() - z.min(), terrain.reach - z.min()
    outline = np.array([[x[0] - 4 * depth, z[0]], *terrain.surface, [x[-1] + 4 * depth, z[-1]]])
    along = np.append(0, np.cumsum(np.hypot(*np.diff(outline, axis=0).T)))
    # A body with both ends at one level is the bearing failure of a load, not a slide.
    least_rise = min(0.05 * height, 0.5 * rises[faces].min())

    def evaluate(trials: Array, slices: int) -> Array:
        ends_x, ends_z = (np.interp(trials[:, :2], along, each) for each in outline.T)
        centres, fits = _by_chord(ends_x, ends_z, trials[:, 2], trials[:, 3])
        found = circles(terrain, loads, supports, centres, ends_x, slices=slices)
        found[~(fits & (ends_z[:, 0] - ends_z[:, 1] >= least_rise)), 3] = -np.inf
        return found

    floors = grid(terrain.contacts[terrain.contacts > z.min()], terrain.reach)
    foot, crest = along[faces[0] + 1], along[faces[-1] + 2]
    outcrops = along[faces + 1] + np.diff(along)[faces + 1] * (z[faces] - floors[:, None]) / rises[faces]  # fmt: skip
    outcrops = outcrops[(z[faces + 1] < floors[:, None]) & (floors[:, None] < z[faces])]
    corners = along[1:-1][:: len(x) // 16 + 1]
    on_face = grid(np.linspace(foot, crest, 6), corners, outcrops + 1e-6)
    beyond = grid(height * np.array([0.15, 0.4, 0.8, 1.5]), depth * np.array([0.8, 1.6]))
    of_loads = np.interp(loads.edges + 1e-3, outline[:, 0], along)
    pairs = _every(grid(on_face, foot - beyond), grid(on_face, crest + beyond, of_loads))
    pairs = np.vstack([pairs, np.column_stack([along[faces + 1], along[faces + 2]])])
    ends_z = np.interp(pairs, along, outline[:, 1])
    pairs = pairs[(pairs[:, 0] < pairs[:, 1]) & (ends_z[:, 0] - ends_z[:, 1] >= least_rise)]
    shapes = [*((each, floors[-1]) for each in (0.02, 0.3, 0.5, 0.75)), *((1, each) for each in floors)]  # fmt: skip
    trials = np.hstack([np.repeat(pairs, len(shapes), axis=0), np.tile(shapes, (len(pairs), 1))])
    found = _utilisation(evaluate(trials, _COARSE))

    chosen = _apart(trials, found, len(shapes))
    spans = trials[chosen, 1] - trials[chosen, 0]
    steps = np.column_stack([spans / 10, spans / 10, np.full(len(chosen), 0.12)])
    limits = np.array([[0, 0, 0.005], [along[-1], along[-1], 1]])
    return _narrowed(evaluate, trials[chosen], steps, limits, 0.01, 0.4)


def _apart(trials: Array, found: Array, shapes: int) -> list[int]:
    """The worst trial that touches each floor, and the worst few that differ in their ends."""
    order = np.argsort(-found, kind="stable")
    order = order[found[order] >= found.max() - 0.3 * abs(found.max())]
    chosen: list[int] = []
    left = order
    while left.size and len(chosen) < 4:
        chosen.append(int(left[0]))
        low, high, bulge, _ = trials[left[0]]
        is_near = np.abs(trials[left, :2] - [low, high]).max(axis=1) < 0.3 * (high - low)
        left = left[~(is_near & (np.abs(trials[left, 2] - bulge) < 0.5))]
    shape, first = np.unique(order % shapes, return_index=True)
    return list(dict.fromkeys([*chosen, *order[first[shape >= 4]].tolist()]))


def _by_chord(x: Array, z: Array, bulge: Array, floor: Array) -> tuple[Array, Array]:
    """Centres and radii, and whether they exist. With a bulge of 1 the arc touches the floor, or
    ends upright."""
    run, rise = x[:, 1] - x[:, 0], z[:, 0] - z[:, 1]
    half, tilt = np.maximum(np.hypot(run, rise) / 2, 1e-6), np.arctan2(rise, run)
    room = (floor - z.mean(axis=1)) / half
    touching = np.arctan2(room, np.cos(tilt)) + np.arccos(np.minimum(1 / np.hypot(room, np.cos(tilt)), 1))  # fmt: skip
    angle = np.maximum(bulge * np.minimum(touching, np.pi / 2 - np.abs(tilt)), 1e-3)
    away = half / np.tan(angle)
    centre = x.mean(axis=1) - away * np.sin(tilt), z.mean(axis=1) - away * np.cos(tilt)
    return np.column_stack([*centre, half / np.sin(angle)]), (run > 1e-6) & (
        z[:, 0] <= floor + 1e-9
    )
