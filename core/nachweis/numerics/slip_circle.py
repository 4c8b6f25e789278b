"""Bishop's simplified method on any terrain, and the search for the worst circle.

x points towards the high ground and z down. A wall stands at x = 0 with its head at z = 0. Moments are
about the circle's centre, and positive if they turn the ground towards the low side.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nachweis.numerics import Array
from nachweis.numerics.profile import grid

_SLICES_PER_SIDE = 30
_ITERATIONS = 8
_FAR = 1e4


@dataclass(frozen=True, eq=False)
class Terrain:
    """A ground surface over level layers with their design strength. The lowest goes on downwards.

    `surface` holds the points [x, z] from the low side to the high, and is level beyond its ends. Circles
    go no deeper than `reach`. With a `wall_toe` they pass below it, and the water in front of the wall
    may lie lower, at `water_in_pit`.
    """

    surface: Array
    bottoms: Array
    gamma: Array
    gamma_buoyant: Array
    tan_phi: Array
    c: Array
    gamma_w: float
    reach: float
    water: float = np.inf
    water_in_pit: float = -np.inf
    wall_toe: float | None = None

    def depth_at(self, x: Array) -> Array:
        return np.asarray(np.interp(x, *self.surface.T))


@dataclass(frozen=True, eq=False)
class SlipLoads:
    """Design loads, one entry each. One that is not `permanent` acts only where it does harm.

    A surcharge is `p` from `near` to `far`, and the force `line` at `near`.
    """

    permanent: Array
    near: Array
    far: Array
    p: Array
    line: Array
    head_V: Array
    head_H: Array
    head_M: Array
    k_h: float = 0.0


@dataclass(frozen=True, eq=False)
class SlipSupports:
    """Forces along the supports. `dip` points from the wall into the ground, downwards.

    An anchor holds with the part of its bond that lies outside the circle. A strut has a free
    length of infinity.
    """

    force: Array
    depth: Array
    dip: Array
    free_length: Array
    bond_length: Array


@dataclass(frozen=True)
class Circle:
    """`residual` is what the iteration of the utilisation still changed in its last step."""

    x: float
    z: float
    radius: float
    driving: float
    resisting: float
    residual: float


NO_LOADS = SlipLoads(np.zeros(0, dtype=bool), *np.zeros((7, 0)))
NO_SUPPORTS = SlipSupports(*np.zeros((5, 0)))


def worst_circle(
    terrain: Terrain, loads: SlipLoads = NO_LOADS, supports: SlipSupports = NO_SUPPORTS
) -> Circle:
    """The circle with the highest utilisation: a grid of trials, narrowed around its worst."""
    toe = terrain.wall_toe
    trials, step, limits = _through_surface(terrain) if toe is None else _below_wall(terrain, toe)
    around = _every(*[np.array([-1.0, 0.0, 1.0])] * 3)
    rounds, starts, narrowing = (30, 8, 0.8) if toe is None else (8, 2, 0.65)
    for _ in range(rounds):
        x_c, z_c, radius = (_by_chord(terrain, trials) if toe is None else _by_centre(toe, trials))[
            ..., None
        ]
        found = circles(terrain, loads, supports, x_c, z_c, radius)
        order = np.argsort(-found[:, 3] / found[:, 4])
        _, first = np.unique(found[order, :3].round(9), axis=0, return_index=True)
        best = order[np.sort(first)[:starts]]
        trials = np.clip(trials[best, None] + around * step, *limits).reshape(-1, 3)
        step = step * narrowing
    return Circle(*found[best[0]].tolist())


def _below_wall(terrain: Terrain, toe: float) -> tuple[Array, Array, Array]:
    """Trials by their centre and a depth that they reach at least; their first step; their limits."""
    undersides = terrain.bottoms[(terrain.bottoms > toe) & (terrain.bottoms < terrain.reach)]
    # A weak layer does most harm to the circle that touches its underside.
    depths = grid(np.linspace(toe, terrain.reach, 4), undersides - 1e-3)
    trials = _every(np.linspace(-1.2, 0.6, 7) * toe, -np.array([0, 0.2, 0.5, 1, 2]) * toe, depths)
    return (
        trials,
        np.full(3, 0.15 * toe),
        np.array([[-3 * toe, -4 * toe, toe], [toe, 0, terrain.reach]]),
    )


def _by_centre(toe: float, trials: Array) -> Array:
    x_c, z_c, lowest = trials.T
    return np.array([x_c, z_c, np.maximum(lowest - z_c, np.hypot(x_c, toe - z_c))])


def _through_surface(terrain: Terrain) -> tuple[Array, Array, Array]:
    """The same for trials by their two ends on the surface, and half the angle of their arc."""
    x, z = terrain.surface.T
    low, high = x[0] - 2 * (terrain.reach - z.min()), x[-1] + 2 * (terrain.reach - z.min())
    ends = grid(np.linspace(low, high, 12), np.linspace(x[0], x[-1], 8), x[:: len(x) // 12 + 1])
    trials = _every(ends, ends, np.linspace(0.2, 1.4, 5))
    step = np.array([(high - low) / 24, (high - low) / 24, 0.15])
    return (
        trials[trials[:, 0] < trials[:, 1]],
        step,
        np.array([[low, low, 0.02], [high, high, 1.55]]),
    )


def _by_chord(terrain: Terrain, trials: Array) -> Array:
    start, end = (
        x + 1j * terrain.depth_at(x) for x in np.sort(trials[:, :2]).T + np.array([[0], [1e-3]])
    )
    centre = (start + end) / 2 - 0.5j * (end - start) / np.tan(trials[:, 2])
    return np.array([centre.real, centre.imag, np.abs(start - centre)])


def _every(*values: Array) -> Array:
    return np.stack(np.meshgrid(*values), axis=-1).reshape(-1, len(values))


def circles(
    terrain: Terrain,
    loads: SlipLoads,
    supports: SlipSupports,
    x_c: Array,
    z_c: Array,
    radius: Array,
) -> Array:
    """The fields of `Circle` for each row of the centres and radii."""
    edges, is_closed = _slice_edges(terrain, x_c, z_c, radius)
    alpha, x = (edges[:, :-1] + edges[:, 1:]) / 2, x_c + radius * np.sin(edges)
    width, sin = np.diff(x), np.sin(alpha)
    base, is_behind = z_c + radius * np.cos(alpha), np.arange(alpha.shape[1]) >= _SLICES_PER_SIDE
    surface = terrain.depth_at(x_c + radius * sin)
    weight, pore_force, mass = width * _columns(terrain, surface, base, is_behind)
    layer = np.minimum(np.searchsorted(terrain.bottoms, base), len(terrain.bottoms) - 1)
    tan_phi, cohesion = terrain.tan_phi[layer], terrain.c[layer] * width

    steady, passing = (_surcharge(loads, x, kept) for kept in (loads.permanent, ~loads.permanent))
    inertia = mass * ((surface + base) / 2 - z_c) + (steady + passing) * (surface - z_c)
    other = loads.k_h * inertia.sum(axis=-1, keepdims=True)
    other += _head_moment(loads, x_c, z_c) - _support_moment(supports, x_c, z_c, radius)
    # Steeper than the passive wedge, Bishop's normal force would grow without bound.
    limited = np.maximum(alpha, np.arctan(tan_phi) / 2 - np.pi / 4)
    upright, leaning = np.cos(np.where(tan_phi > 0, limited, alpha)), tan_phi * np.sin(limited)

    utilisation = previous = np.ones_like(radius)
    for _ in range(_ITERATIONS):
        mobilised = np.minimum(utilisation, 1.5)
        m_alpha = np.maximum(upright + mobilised * leaning, 1e-3)
        load = weight + steady + passing * (sin > mobilised * tan_phi / m_alpha)
        strength = (np.maximum(load - pore_force, 0) * tan_phi + cohesion) / m_alpha
        driving = radius * (load * sin).sum(axis=-1, keepdims=True) + other
        resisting = np.maximum(radius * strength.sum(axis=-1, keepdims=True), 1e-9)
        previous, utilisation = utilisation, np.maximum(driving / resisting, 0)
    driving = np.where(is_closed & (z_c + radius <= terrain.reach + 1e-9), driving, -np.inf)
    return np.hstack([x_c, z_c, radius, driving, resisting, np.abs(utilisation - previous)])


def _slice_edges(terrain: Terrain, x_c: Array, z_c: Array, radius: Array) -> tuple[Array, Array]:
    """As angles from the vertical; and whether the circle's lower half cuts a body out of the ground.

    Of several bodies, it is the one on the high side.
    """
    points = terrain.surface @ np.array([1, 1j])
    points = np.concatenate([points[:1] - _FAR, points, points[-1:] + _FAR])
    start, along = points[:-1] - (x_c + 1j * z_c), np.diff(points)
    nearest = -(start / along).real
    with np.errstate(invalid="ignore"):
        half = np.sqrt(radius**2 - np.abs(start + nearest * along) ** 2) / np.abs(along)
    shares = np.hstack([nearest - half, nearest + half])
    cuts = np.tile(start, 2) + shares * np.tile(along, 2)
    is_cut = (shares >= -1e-12) & (shares < 1 - 1e-12) & (cuts.imag >= -1e-9)
    angles = np.sort(np.where(is_cut, np.arctan2(cuts.real, np.abs(cuts.imag)), -np.inf))
    is_closed = np.isfinite(angles[:, -2:-1]) & (terrain.depth_at(x_c + radius) >= z_c - 1e-9)
    first, last = np.where(is_closed, angles[:, -2:], [-1, 1]).T[..., None]
    at_wall = np.arcsin(np.clip(-x_c / radius, -1, 1))
    middle = (first + last) / 2 if terrain.wall_toe is None else at_wall
    share = np.linspace(0, 1, _SLICES_PER_SIDE + 1)
    edges = np.hstack([first + (middle - first) * share, middle + (last - middle) * share[1:]])
    return edges, is_closed


def _columns(terrain: Terrain, surface: Array, base: Array, is_behind: Array) -> Array:
    """Weight, pore pressure and total weight of each slice, per unit of its width.

    The water below the pit's level is in equilibrium by itself, so the first two leave it out.
    """
    outer, inner = terrain.water, max(terrain.water, terrain.water_in_pit)
    z = grid(-10 * terrain.reach, 0, np.minimum([*terrain.bottoms, outer, inner], terrain.reach))
    z = grid(z, terrain.reach)
    middles = (z[:-1] + z[1:]) / 2
    layer = np.minimum(np.searchsorted(terrain.bottoms, middles), len(terrain.bottoms) - 1)

    def effective(level: float) -> Array:
        gamma = np.where(middles < level, terrain.gamma[layer], terrain.gamma_buoyant[layer])
        # What has been dug out in front may lack the unit weight that it would have had.
        stress = np.append(0, np.cumsum(np.nan_to_num(gamma) * np.diff(z)))
        return np.asarray(np.interp(base, z, stress) - np.interp(surface, z, stress))

    soil = np.where(is_behind, effective(outer), effective(inner))
    excess = terrain.gamma_w * np.maximum(np.minimum(base, inner) - outer, 0) * is_behind
    wet = np.maximum(base - np.maximum(np.where(is_behind, outer, inner), surface), 0)
    return np.array([soil + excess, excess, soil + terrain.gamma_w * wet])


def _surcharge(loads: SlipLoads, x: Array, kept: Array) -> Array:
    """What these surcharges put on each slice between the edges x."""
    total = np.zeros_like(x)
    for at in np.flatnonzero(kept & ((loads.p != 0) | (loads.line != 0))):
        total += loads.p[at] * np.clip(x, loads.near[at], loads.far[at])
        total += loads.line[at] * (x > loads.near[at])
    return np.diff(total)


def _head_moment(loads: SlipLoads, x_c: Array, z_c: Array) -> Array:
    each = -loads.head_V * x_c - loads.head_H * z_c - loads.head_M
    return np.asarray(np.where(loads.permanent, each, np.maximum(each, 0)).sum(-1, keepdims=True))


def _support_moment(supports: SlipSupports, x_c: Array, z_c: Array, radius: Array) -> Array:
    cos, sin, below = np.cos(supports.dip), np.sin(supports.dip), supports.depth - z_c
    lever, along = below * cos + x_c * sin, x_c * cos - below * sin
    inside = along + np.sqrt(np.maximum(radius**2 - lever**2, 0))
    outside = np.clip((supports.free_length - inside) / supports.bond_length + 1, 0, 1)
    return np.asarray((supports.force * lever * outside).sum(axis=-1, keepdims=True))
