"""Bishop's simplified method on any terrain, for many circles at once.

x points towards the high ground and z down. A wall stands at x = 0. Moments are about the circle's
centre, and positive if they turn the ground towards the low side.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nachweis.numerics import Array
from nachweis.numerics.profile import Profile

SLICES = 40
_ITERATIONS, _SETTLED = 12, 1e-6
_FAR = 1e4


@dataclass(frozen=True, eq=False)
class Terrain:
    """A ground surface over level layers with their design strength. The lowest goes on downwards.

    `surface` holds the points [x, z] by rising x, and is level beyond its ends. Circles go no deeper
    than `reach`. With a `wall_toe` they pass below it.

    The groundwater lies at `water`. On the low side it may lie lower, at `water_in_pit`: in front of
    a wall; or, without one, it runs down the face of the slope to that level. `heads` are the levels
    of layers with their own water, and NaN for the others. `pores` are the pore pressures in front
    of a wall and behind it, in place of the hydrostatic ones.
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
    heads: Array | None = None
    pores: tuple[Profile, Profile] | None = None

    def depth_at(self, x: Array) -> Array:
        return np.asarray(np.interp(x, *self.surface.T))

    def mirrored(self) -> Terrain:
        return replace(self, surface=self.surface[::-1] * [-1, 1])

    @cached_property
    def contacts(self) -> Array:
        """The depths within reach at which the strength changes."""
        heads = self.c if self.heads is None else np.nan_to_num(self.heads, nan=_FAR)
        changes = np.diff([self.tan_phi, self.c, heads]).any(axis=0)
        return np.asarray(self.bottoms[:-1][changes & (self.bottoms[:-1] < self.reach)])

    @cached_property
    def overburden(self) -> tuple[Array, Array, Array]:
        """Depths, with the weight down to them of dry and of saturated ground."""
        z = np.array([-_FAR, *self.bottoms[:-1], _FAR])
        # What has been dug out may lack the unit weight that it would have had.
        weights = np.nan_to_num([self.gamma, self.gamma_buoyant + self.gamma_w])
        dry, wet = np.insert(np.cumsum(weights * np.diff(z), axis=1), 0, 0, axis=1)
        return z, dry, wet


@dataclass(frozen=True, eq=False)
class SlipLoads:
    """Design loads, one entry each. One that is not `permanent` acts only where it does harm.

    A surcharge is `p` from `near` to `far`, and the force `line` at `near`. It lies on the surface,
    or at its `depth` where that is not NaN. `H` is its whole horizontal force, towards lower x.
    The head loads act at x = 0, at the depth `head`.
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
    depth: Array | None = None
    H: Array | None = None
    head: float = 0.0

    def mirrored(self) -> SlipLoads:
        far = np.where(self.p != 0, self.far, self.near)
        turned = replace(self, head_H=-self.head_H, head_M=-self.head_M)
        return replace(turned, near=-far, far=-self.near, H=None if self.H is None else -self.H)

    @cached_property
    def on_ground(self) -> Array:
        """The indices of the surcharges."""
        pushes = False if self.H is None else self.H != 0
        return np.flatnonzero((self.p != 0) | (self.line != 0) | pushes)

    @cached_property
    def edges(self) -> Array:
        both = np.append(self.near[self.on_ground], self.far[self.on_ground])
        return np.unique(both[np.isfinite(both)])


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
    """`residual` is what the iteration of the utilisation still changed in its last step.

    The sliding body reaches from x = `start` to `end`.
    """

    x: float
    z: float
    radius: float
    driving: float
    resisting: float
    residual: float
    start: float
    end: float

    @property
    def utilisation(self) -> float:
        return self.driving / self.resisting


class Sliced(NamedTuple):
    """By [body, slice]. `load` is the weight with the surcharges that act, and its `share` drives.

    `other` is what else drives each body, as a force.
    """

    middle: Array
    width: Array
    layer: Array
    share: Array
    weight: Array
    load: Array
    pore_force: Array
    strength: Array
    other: Array


NO_LOADS = SlipLoads(np.zeros(0, dtype=bool), *(np.zeros(0),) * 7)
NO_SUPPORTS = SlipSupports(*np.zeros((5, 0)))


def circles(
    terrain: Terrain,
    loads: SlipLoads,
    supports: SlipSupports,
    centres: Array,
    ends: Array | None = None,
    holding: Array | float = 0.0,
    slices: int = SLICES,
) -> Array:
    """The fields of `Circle` for each row [x, z, radius]. One that cuts no body out drives with -inf.

    `ends` are the x of each body's ends; without them it is the body on the high side. `holding` is
    a further moment against the sliding.
    """
    return sliced_circles(terrain, loads, supports, centres, ends, holding, slices)[0]


def sliced_circles(
    terrain: Terrain, loads: SlipLoads, supports: SlipSupports, centres: Array, ends: Array | None,
    holding: Array | float, slices: int,
) -> tuple[Array, Sliced]:  # fmt: skip
    """The same, and the slices of each."""
    x_c, z_c, radius = centres.T[..., None]
    span, is_valid = _span(terrain, centres) if ends is None else _between(terrain, centres, ends)
    edges = _slice_edges(terrain, loads, centres, span, slices)
    x = x_c + radius * np.sin(edges)
    alpha, width = (edges[:, :-1] + edges[:, 1:]) / 2, np.diff(x)
    sin, cos, middle = np.sin(alpha), np.cos(alpha), (x[:, :-1] + x[:, 1:]) / 2
    base, surface = z_c + radius * cos, terrain.depth_at(middle)
    layer = np.searchsorted(terrain.bottoms[:-1], base)
    weight, pore_force, mass = (
        width * each for each in _columns(terrain, middle, np.minimum(surface, base), base, layer)
    )
    steady, passing, pushing = _surcharges(loads, x, surface - z_c, base - z_c, z_c)
    other = pushing + _head_moment(loads, x_c, z_c) - _support_moment(supports, x_c, z_c, radius)
    if loads.k_h:
        other += loads.k_h * (mass * ((surface + base) / 2 - z_c)).sum(axis=-1, keepdims=True)
    other = (other[:, 0] - holding) / radius[:, 0]

    tan_phi, cohesion = terrain.tan_phi[layer], terrain.c[layer] * width
    # Steeper than the passive wedge, Bishop's normal force would grow without bound.
    steepest = np.where(terrain.tan_phi > 0, np.arctan(terrain.tan_phi) / 2 - np.pi / 4, -np.pi / 2)
    sin_limited = np.maximum(sin, np.sin(steepest)[layer])
    upright, leaning = np.sqrt(1 - sin_limited**2), tan_phi * sin_limited
    most = np.where(leaning < 0, 1.5, np.inf)

    load, utilisation = weight + steady, np.full(len(centres), 0.7)
    for step in range(_ITERATIONS):
        mobilised = np.minimum(utilisation[:, None], most)
        m_alpha = np.maximum(upright + mobilised * leaning, 1e-3)
        if passing is not None:
            load = weight + steady + passing * (sin * m_alpha > mobilised * tan_phi)
        if passing is not None or not step:
            grip = np.maximum(load - pore_force, 0) * tan_phi + cohesion
            driving = np.einsum("ij,ij->i", load, sin) + other
        strength = grip / m_alpha
        resisting = np.maximum(strength.sum(axis=-1), 1e-12)
        # Newton's step on utilisation * resisting = driving.
        slope = resisting - np.einsum("ij,ij->i", strength, mobilised * leaning / m_alpha)
        change = (driving - utilisation * resisting) / np.maximum(slope, 0.02 * resisting)
        change = np.clip(utilisation + change, utilisation / 4, 50) - utilisation
        utilisation += change
        if not (np.abs(change[is_valid & (driving > 0)]) > _SETTLED).any():
            break
    is_valid &= (z_c + radius * np.cos(np.clip(0, *span.T))[:, None])[:, 0] <= terrain.reach + 1e-6
    moments = np.where(is_valid, driving, -np.inf) * radius[:, 0], resisting * radius[:, 0]
    found = np.column_stack([centres, *moments, np.abs(change), x[:, 0], x[:, -1]])
    return found, Sliced(middle, width, layer, sin, weight, load, pore_force, strength, other)


def _span(terrain: Terrain, centres: Array) -> tuple[Array, Array]:
    """The body's ends as angles from the vertical; and whether the lower half cuts one out."""
    x_c, z_c, radius = centres.T[..., None]
    points = terrain.surface @ np.array([1, 1j])
    points = np.concatenate([points[:1] - _FAR, points, points[-1:] + _FAR])
    start, along = points[:-1] - (x_c + 1j * z_c), np.diff(points)
    with np.errstate(invalid="ignore", divide="ignore"):
        nearest = -(start / along).real
        half = np.sqrt(radius**2 - np.abs(start + nearest * along) ** 2) / np.abs(along)
    shares = np.hstack([nearest - half, nearest + half])
    cuts = np.hstack([start, start]) + shares * np.append(along, along)
    is_cut = (shares >= -1e-12) & (shares < 1 - 1e-12) & (cuts.imag >= -1e-9)
    angles = np.sort(np.where(is_cut, np.arctan2(cuts.real, np.abs(cuts.imag)), -np.inf))
    is_closed = np.isfinite(angles[:, -2:-1]) & (terrain.depth_at(x_c + radius) >= z_c - 1e-9)
    return np.where(is_closed, angles[:, -2:], [-1, 1]), is_closed[:, 0]


def _between(terrain: Terrain, centres: Array, ends: Array) -> tuple[Array, Array]:
    """The same for given ends: the arc must stay below every corner of the surface between them."""
    x_c, z_c, radius = centres.T[..., None]
    x, z = terrain.surface.T
    is_between = (ends[:, :1] + 1e-9 < x) & (x < ends[:, 1:] - 1e-9)
    is_cut_off = is_between & (z > z_c) & (np.hypot(x - x_c, z - z_c) > radius + 1e-9)
    return np.arcsin(np.clip((ends - x_c) / radius, -1, 1)), ~is_cut_off.any(axis=1)


def _slice_edges(
    terrain: Terrain, loads: SlipLoads, centres: Array, span: Array, slices: int
) -> Array:
    """Even angles, and one wherever the surface, a load or the strength changes."""
    x_c, z_c, radius = centres.T[..., None]
    first, last = span.T[..., None]
    corners = np.unique(np.append(terrain.surface[:, 0], loads.edges))
    at_contacts = np.arccos(np.clip((terrain.contacts - z_c) / radius, 0, 1))
    breaks = np.hstack([np.arcsin(np.clip((corners - x_c) / radius, -1, 1)), at_contacts, -at_contacts])  # fmt: skip
    even = first + (last - first) * (np.arange(slices + 1) / slices)
    return np.sort(np.hstack([even, np.clip(breaks, first, last)]))


def _columns(
    terrain: Terrain, x: Array, surface: Array, base: Array, layer: Array
) -> tuple[Array, Array, Array]:
    """Weight, pore pressure and total weight of each slice, per unit of its width.

    The water below the low side's level is in equilibrium by itself, so the first two leave it out.
    """
    z, dry, wet = terrain.overburden
    outer, inner = terrain.water, max(terrain.water, terrain.water_in_pit)
    if np.isinf(outer) and terrain.heads is None and terrain.pores is None:
        mass = np.interp(base, z, dry) - np.interp(surface, z, dry)
        return mass, np.zeros_like(mass), mass
    if terrain.wall_toe is None:
        level = np.clip(surface, outer, inner)
    else:
        level = np.where(x > 0, outer, inner)
    table = np.clip(level, surface, base)
    mass = np.interp(table, z, dry - wet) + np.interp(base, z, wet) - np.interp(surface, z, dry)
    if terrain.heads is not None:
        level = np.where(np.isnan(terrain.heads[layer]), level, terrain.heads[layer])
    pore = terrain.gamma_w * np.maximum(base - level, 0)
    if terrain.pores:
        front, behind = (np.interp(base, *each.points) for each in terrain.pores)
        pore = np.where(x > 0, behind, front)
    below, above = (terrain.gamma_w * np.maximum(each - inner, 0) for each in (base, surface))
    return mass - below + above, pore - below, mass


def _surcharges(
    loads: SlipLoads, x: Array, surface: Array, base: Array, z_c: Array
) -> tuple[Array | float, Array | None, Array]:
    """The permanent and the passing load on each slice between the edges x, and the moment of their
    horizontal forces. `surface` and `base` count from the centre."""
    steady: Array | float = 0.0
    passing, moment = None, np.zeros_like(z_c)
    for at in loads.on_ground:
        near, far, depth = loads.near[at], loads.far[at], np.nan
        if loads.p[at] or (not loads.line[at] and far > near):
            covered = np.diff(np.clip(x, near, far))
            share = covered / (far - near)
        else:
            covered = share = np.diff((x > near + 1e-9).astype(float))
        if loads.depth is not None:
            depth = loads.depth[at]
        lever = np.fmax(surface, depth - z_c)
        is_inside = lever <= base + 1e-9
        load = (loads.p[at] or loads.line[at]) * covered * is_inside
        if loads.permanent[at]:
            steady = steady + load
        else:
            passing = load if passing is None else passing + load
        if loads.k_h:
            moment += loads.k_h * (load * lever).sum(axis=-1, keepdims=True)
        if loads.H is not None and loads.H[at]:
            pushing = loads.H[at] * (share * is_inside * lever).sum(axis=-1, keepdims=True)
            moment += pushing if loads.permanent[at] else np.maximum(pushing, 0)
    return steady, passing, moment


def _head_moment(loads: SlipLoads, x_c: Array, z_c: Array) -> Array:
    each = -loads.head_V * x_c + loads.head_H * (loads.head - z_c) - loads.head_M
    return np.asarray(np.where(loads.permanent, each, np.maximum(each, 0)).sum(-1, keepdims=True))


def _support_moment(supports: SlipSupports, x_c: Array, z_c: Array, radius: Array) -> Array:
    cos, sin, below = np.cos(supports.dip), np.sin(supports.dip), supports.depth - z_c
    lever, along = below * cos + x_c * sin, x_c * cos - below * sin
    inside = along + np.sqrt(np.maximum(radius**2 - lever**2, 0))
    outside = np.clip((supports.free_length - inside) / supports.bond_length + 1, 0, 1)
    return np.asarray((supports.force * lever * outside).sum(axis=-1, keepdims=True))
