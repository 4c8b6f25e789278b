"""The strength of reinforced concrete under axial force and bending, by strain compatibility.

Sections stay plane; the concrete follows a parabola and a plateau and takes no tension; the steel
is elastic, then level. Compression is positive, depths count from the compressed edge, and moments
are taken about mid-depth. The concrete that the bars displace is not deducted.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from nachweis.plugin import Array

TOLERANCE = 1e-4
"""Of the axial force, as a share of the section's whole range."""

_STEPS, _FINER, _AT_ONCE = 40, 8, 200
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(7)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
# The limit planes turn about the bars, then about the edge, then about a point inside.
_ABOUT_BARS, _ABOUT_EDGE, _ABOUT_INSIDE = (
    np.linspace(0, 1, 25)[:-1],
    np.linspace(0, 1, 49)[:-1],
    np.linspace(0, 1, 17),
)
# How a cage comes to lie is chance. These turns, in bar pitches, span all its positions.
_TURNS = np.array([[0.0], [0.25], [0.5]])


@dataclass(frozen=True)
class Materials:
    """Design values. The parabola ends at `eps_c2`; `eps_cu` and `eps_ud` are the limits."""

    f_cd: float
    eps_c2: float
    eps_cu: float
    f_sd: float
    E_s: float
    eps_ud: float


class CrossSection:
    """One outline with several layouts of bars: a row of `depths` and `areas` for each.

    Without a `width` it is a circle of diameter `height`. Results have the layout as first axis.
    `N` and `M` are the points of the interaction diagram.
    """

    _HAS_TWO_LAYERS = True
    POINTS = len(_ABOUT_BARS) + len(_ABOUT_EDGE) + len(_ABOUT_INSIDE)

    def __init__(
        self, height: float, width: float | None, depths: Array, areas: Array, materials: Materials
    ) -> None:
        self.height, self.width, self.materials = height, width, materials
        self._depths = depths[:, None, :]
        self._bar_weights = np.stack([areas, areas * (height / 2 - depths)], axis=-1)
        deepest = np.where(areas > 0, depths, 0).max(axis=1, keepdims=True)
        edge, curvature = self._limit_planes(deepest)
        self._is_inner = (depths < deepest)[:, None, :]
        self._planes = self._states(edge, curvature)
        self.N, self.M = self._planes[2:]

    def _limit_planes(self, deepest: Array) -> tuple[Array, Array]:
        """Edge strain and curvature, from pure tension to pure compression."""
        m, h = self.materials, self.height
        first = -min(m.f_sd / m.E_s, m.eps_ud)
        about_bars = first + (m.eps_cu - first) * _ABOUT_BARS
        shallowest = deepest * m.eps_cu / (m.eps_cu + m.eps_ud)
        neutral_axis = shallowest + (h - shallowest) * _ABOUT_EDGE
        edge = np.concatenate(
            [
                about_bars,
                np.full_like(_ABOUT_EDGE, m.eps_cu),
                m.eps_cu + (m.eps_c2 - m.eps_cu) * _ABOUT_INSIDE,
            ]
        )
        rows = np.ones_like(deepest)
        curvature = [
            (about_bars + m.eps_ud) / deepest,
            m.eps_cu / neutral_axis,
            rows * (m.eps_cu / h * (1 - _ABOUT_INSIDE)),
        ]
        return rows * edge, np.concatenate(curvature, axis=1)

    def _states(self, edge: Array, curvature: Array) -> Array:
        N_c, M_c = self._of_concrete(edge, curvature)
        N_s, M_s = self._of_steel(edge, curvature)
        return np.array([edge, curvature, N_c + N_s, M_c + M_s])

    def _of_steel(self, edge: Array, curvature: Array) -> tuple[Array, Array]:
        m = self.materials
        stress = m.E_s * (edge[..., None] - curvature[..., None] * self._depths)
        least: Array | float = -m.f_sd
        if self.width is not None and self._HAS_TWO_LAYERS:
            # Bars at the compressed face can lie just below a shallow neutral axis. Design does
            # not count on their pull before the face itself is in tension.
            at_face = np.clip(m.E_s * edge[..., None], -m.f_sd, 0)
            least = np.where(self._is_inner, at_face, least)
        forces = np.minimum(np.maximum(stress, least), m.f_sd) @ self._bar_weights
        return forces[..., 0], forces[..., 1]

    def _of_concrete(self, edge: Array, curvature: Array) -> tuple[Array, Array]:
        """The plateau in closed form, the parabola by Gauss points."""
        m, h = self.materials, self.height
        slope = np.maximum(curvature, 1e-30)
        plateau = np.minimum(np.maximum((edge - m.eps_c2) / slope, 0), h)
        neutral = np.minimum(np.maximum(edge / slope, 0), h)
        if self.width is None:
            # Over the angle from the crown the integrand is smooth; over the depth it is not.
            start, end = np.arccos(1 - plateau * (2 / h)), np.arccos(1 - neutral * (2 / h))
            sine = np.sin(start)
            area, moment = (start - sine * np.cos(start)) * (h * h / 4), sine**3 * (h**3 / 12)
            cosine = np.cos(start[..., None] + (end - start)[..., None] * _NODES)
            lever = cosine * (h / 2)
            strips, span = 1 - cosine * cosine, (end - start) * (h * h / 2)
        else:
            area = self.width * plateau
            moment = area * (h - plateau) / 2
            lever = (h / 2 - plateau)[..., None] - (neutral - plateau)[..., None] * _NODES
            strips, span = 1.0, self.width * (neutral - plateau)
        strain = ((edge - curvature * (h / 2))[..., None] + curvature[..., None] * lever) / m.eps_c2
        stress = strips * strain * (2 - strain)
        N = area + span * (stress @ _WEIGHTS)
        return m.f_cd * N, m.f_cd * (moment + span * ((stress * lever) @ _WEIGHTS))

    def strength(self, N: Array) -> tuple[Array, Array]:
        """The limit moment at each N, or -inf if N is out of range; and the residual of N."""
        lowest, highest = self.N[0, 0], self.N[0, -1]
        target = np.minimum(np.maximum(N, lowest), highest)
        rising = np.maximum.accumulate(self.N, axis=1)
        index = np.array([np.searchsorted(row, target) for row in rising])
        index = np.minimum(np.maximum(index, 1), rising.shape[1] - 1)
        rows = np.arange(len(index))[:, None]
        below, above = self._planes[:, rows, index - 1], self._planes[:, rows, index]
        for _ in range(_STEPS):
            found = self._states(*_chord(below, above, target)[:2])
            is_short = found[2] < target
            below, above = np.where(is_short, found, below), np.where(is_short, above, found)
            residual = np.abs(found[2] - target).max(axis=0) / (highest - lowest)
            if not (residual > TOLERANCE).any():
                break
        M = _chord(below, above, target)[3]
        return np.where((N < lowest) | (N > highest), -np.inf, M), residual

    def steel_factor(self, N: Array, M: Array) -> Array:
        """By how much all bars must grow or may shrink to carry each N with its M >= 0.

        For sections that are symmetric. In any limit plane the forces are those of the concrete
        plus a multiple of those of the steel: the plane sought is the one where they line up.
        """
        h = self.height
        coarse = np.arange(self.POINTS)
        fine = np.linspace(0, coarse[-1], _FINER * coarse[-1] + 1)
        planes = [np.array([np.interp(fine, coarse, row) for row in a]) for a in self._planes[:2]]
        (N_c, M_c), (N_s, M_s) = self._of_concrete(*planes), self._of_steel(*planes)
        # A trace of moment keeps the plane of a pure axial force off the ends of the list.
        moments = M + 1e-9 * h * N_c[0, -1]
        needed = np.empty(len(N))
        for start in range(0, len(N), _AT_ONCE):
            at = slice(start, start + _AT_ONCE)
            rest = N[at, None, None] - N_c, (moments[at, None, None] - M_c) / h
            needed[at] = _multiple(*rest, N_s, M_s / h)
        return np.where(np.isnan(N + M), np.nan, needed)


def _multiple(x: Array, y: Array, u: Array, v: Array) -> Array:
    """The largest factor, or 0, at which (x, y) is a multiple of (u, v) along the last axis."""
    skew, factor = x * v - y * u, (x * u + y * v) / (u * u + v * v)
    before, after = skew[..., :-1], skew[..., 1:]
    crosses = (before > 0) != (after > 0)
    share = before / np.where(crosses, before - after, 1.0)
    found = factor[..., :-1] + share * (factor[..., 1:] - factor[..., :-1])
    largest: Array = np.where(crosses, found, 0.0).max(axis=(1, 2))
    return largest


def _chord(below: Array, above: Array, N: Array) -> Array:
    """The state at N on the straight line between two states (edge, curvature, N, M)."""
    share = (N - below[2]) / np.maximum(above[2] - below[2], 1e-30)
    state: Array = below + np.minimum(share, 1) * (above - below)
    return state


@lru_cache(maxsize=32)
def circle(
    diameter: float, radius: float, count: int, A_s: float, materials: Materials
) -> CrossSection:
    """Like bars on a circle, in three turns. The least of their strengths holds."""
    angles = (np.arange(count) + _TURNS) * (2 * np.pi / count)
    depths = diameter / 2 + radius * np.cos(angles)
    return CrossSection(diameter, None, depths, np.full_like(depths, A_s / count), materials)


@lru_cache(maxsize=32)
def rectangle(
    width: float,
    height: float,
    d: tuple[float, float],
    A_s: tuple[float, float],
    materials: Materials,
) -> CrossSection:
    """`d` and `A_s` are of the top and the bottom bars. First sagging, then hogging."""
    depths = np.array([[height - d[0], d[1]], [d[0], height - d[1]]])
    return CrossSection(height, width, depths, np.array([A_s, A_s]), materials)


class _Upright(CrossSection):
    """A square on its side. The bars along its flanks pull too."""

    _HAS_TWO_LAYERS = False


class _Diamond(CrossSection):
    """A square on its corner. `height` is its diagonal."""

    _STRIPS = (np.arange(160) + 0.5) / 160

    def _of_concrete(self, edge: Array, curvature: Array) -> tuple[Array, Array]:
        m, h = self.materials, self.height
        depth = h * self._STRIPS
        areas = (h - np.abs(h - 2 * depth)) * h / len(depth)
        strain = np.clip((edge[..., None] - curvature[..., None] * depth) / m.eps_c2, 0, 1)
        stress = m.f_cd * strain * (2 - strain)
        return stress @ areas, stress @ (areas * (h / 2 - depth))


@lru_cache(maxsize=32)
def square(
    side: float, offset: float, count: int, A_s: float, materials: Materials
) -> tuple[CrossSection, CrossSection]:
    """Like bars evenly around, `offset` from the centre: bent about a side, and about the diagonal."""
    row = offset * (1 + 1j * np.linspace(-1, 1, count // 4, endpoint=False))
    places = np.concatenate([row * 1j**turn for turn in range(4)])[None]
    areas, diagonal = np.full(places.shape, A_s / count), side * 2**0.5
    on_corner = diagonal / 2 + (places.real + places.imag) / 2**0.5
    return (
        _Upright(side, side, side / 2 + places.real, areas, materials),
        _Diamond(diagonal, None, on_corner, areas, materials),
    )
