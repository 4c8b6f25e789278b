"""A bowed pile under an axial force, on springs that yield, by finite differences.

Each of the lowest buckling modes is tried as the bow, and so is a sine of equal waves. The
deflection is raised step by step and the force that holds it is found, so the path can be followed
over its peak. The toe is a hinge, and the force is the same all along.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nachweis.plugin import Array

_FEWEST_CELLS, _MOST_CELLS, _CELLS_PER_WAVE = 120, 320, 20
# A mode with a much higher load has a shorter wave, and so a smaller bow.
_MODES, _HIGHEST_MODE = 6, 2.5
# Soil that yields favours a longer wave than that of the lowest mode.
_LONGER_WAVE = 1.2
# The added deflection over the bow. Without yielding, the last is at 99 % of the mode's load.
_DEFLECTIONS = np.geomspace(0.04, 100, 38)
_STEPS, _TOLERANCE, _PAST_PEAK = 25, 1e-3, 0.97
# Of EI / L^4: it keeps a pile without any support solvable.
_SOFTEST = 0.01


@dataclass(frozen=True)
class Support:
    """By layer: where it begins and ends along the pile, and its values per metre of pile there."""

    ends: Array
    springs: Array
    limits: Array

    def at_nodes(self, nodes: Array) -> tuple[Array, Array]:
        """The springs and their limit forces, each summed over a node's share of the pile."""
        edges = np.concatenate([nodes[:1], (nodes[1:] + nodes[:-1]) / 2, nodes[-1:]])
        inside = np.clip(edges[:, None], *self.ends)
        share = ((inside[1:] + inside[:-1]) / 2 - self.ends[0]) / (self.ends[1] - self.ends[0])
        springs, limits = (
            ((top + share * (bottom - top)) * np.diff(inside, axis=0)).sum(axis=1)
            for top, bottom in (self.springs, self.limits)
        )
        return springs, limits


@dataclass(frozen=True)
class Paths:
    """`forces` and `moments` are [step, mode]; `waves` are the modes' half wave lengths."""

    forces: Array
    moments: Array
    waves: Array

    @property
    def limit(self) -> float:
        """The lowest of the peaks."""
        return float(self.forces.max(axis=0).min())

    @property
    def wave(self) -> float:
        return float(self.waves[self.forces.max(axis=0).argmin()])

    def moment(self, force: Array) -> Array:
        """The largest of all bows; beyond the limit, that at the limit."""
        force = np.clip(force, 0, self.limit)
        found = [
            np.interp(force, np.maximum.accumulate(N[: peak + 1]), M[: peak + 1])
            for N, M, peak in zip(
                self.forces.T, self.moments.T, self.forces.argmax(axis=0), strict=True
            )
        ]
        largest: Array = np.max(found, axis=0)
        return largest


class BowedPile:
    """`is_held` keeps the head from moving, and `is_clamped` from turning.

    The force acts `height` above a head that is not held, on a rigid column.
    """

    def __init__(
        self,
        length: float,
        EI: float,
        support: Support,
        *,
        is_held: bool,
        is_clamped: bool,
        height: float = 0,
    ) -> None:
        least = _SOFTEST * EI / length**4
        wave = np.pi * (EI / max(support.springs.mean(axis=0).min(), least)) ** 0.25
        cells = int(np.clip(_CELLS_PER_WAVE * length / wave, _FEWEST_CELLS, _MOST_CELLS))
        h, unit = length / cells, np.eye(cells + 1)
        free = slice(int(is_held), -1)
        at_head = 2 * (unit[1:2] - unit[:1]) * is_clamped
        self._length, self._EI, self._least = length + height, EI, least * h
        self._curvature = np.vstack([at_head, np.diff(unit, 2, axis=0)])[:, free] / h**2
        slope, shares = np.diff(unit, axis=0)[:, free] / h, np.append(h / 2, np.full(cells - 1, h))
        self._bending = EI * (self._curvature.T * shares) @ self._curvature
        self._geometric = h * slope.T @ slope
        if not (is_held or is_clamped):
            self._geometric += height * np.outer(slope[0], slope[0])
        nodes = np.linspace(0, length, cells + 1)
        springs, limits = support.at_nodes(nodes)
        self._nodes = nodes[free]
        self._springs, self._limits = springs[free], limits[free]

    def _modes(self) -> Array:
        """[mode, node], each with a largest deflection of 1."""
        from scipy.linalg import eigh

        size = len(self._springs)
        stiffness = self._bending + np.diag(self._springs + self._least)
        inverse_loads, modes = eigh(
            self._geometric, stiffness, subset_by_index=(size - _MODES, size - 1)
        )
        kept = modes.T[inverse_loads * _HIGHEST_MODE >= inverse_loads[-1]]
        scaled: Array = kept / np.abs(kept).max(axis=1, keepdims=True)
        return scaled

    def _waves(self, modes: Array) -> Array:
        """The length of the hinged column that bends as much as the mode does."""
        slopes, curvatures = (
            (modes @ each * modes).sum(axis=1) for each in (self._geometric, self._bending)
        )
        waves: Array = np.pi * np.sqrt(self._EI * slopes / np.maximum(curvatures, 1e-12))
        return np.minimum(waves, 2 * self._length)

    def _bows(self) -> tuple[Array, Array]:
        """Their shapes and half wave lengths.

        A mode fades from wave to wave, so that its other waves prop the largest. Up to three
        equal ones around its crest do not.
        """
        modes = self._modes()
        waves = self._waves(modes)
        z, wave = self._nodes, _LONGER_WAVE * waves[-1]
        crest = z[np.abs(modes[-1]).argmax()]
        start = max(crest - (1.5 if crest > 1.25 * wave else 0.5) * wave, 0)
        if (count := min((z[-1] - start) // wave, 3)) < 2:
            return modes, waves
        sine = np.sin(np.pi * np.clip((z - start) / wave, 0, count))
        return np.vstack([modes, sine]), np.append(waves, wave)

    def paths(self, imperfection: float) -> Paths:
        """With a bow of the half wave length over `imperfection`."""
        modes, waves = self._bows()
        bows = modes * (waves / imperfection)[:, None]
        # In uniform soil the path has its peak just where the crest begins to yield.
        crest = np.abs(modes).argmax(axis=1)
        yielding = self._limits[crest] / (self._springs[crest] + self._least)
        sizes = _DEFLECTIONS[:, None] * waves / imperfection
        sizes = np.sort(np.vstack([sizes, np.clip(yielding, sizes[0], sizes[-1])]), axis=0)
        bands = np.tile(
            [np.pad(np.diag(self._bending, at), (at, 0)) for at in (2, 1, 0)], len(modes)
        )
        forces, moments, shape = [0 * waves], [0 * waves], modes
        for size in sizes:
            force, shape = self._equilibrium(bands, bows, shape, size[:, None])
            forces.append(force)
            moments.append(self._EI * size * np.abs(shape @ self._curvature.T).max(axis=1))
            if (force < _PAST_PEAK * np.max(forces, axis=0)).all():
                break
        return Paths(np.array(forces), np.array(moments), waves)

    def _equilibrium(
        self, bands: Array, bows: Array, shape: Array, size: Array
    ) -> tuple[Array, Array]:
        """The force and the shape at which the added deflection has this size, on secant springs."""
        from scipy.linalg import solveh_banded

        for _ in range(_STEPS):
            w, matrix = size * shape, bands.copy()
            secants = np.minimum(self._springs, self._limits / (np.abs(w) + 1e-12))
            matrix[-1] += (secants + self._least).ravel()
            pushed = ((w + bows) @ self._geometric).ravel()
            per_force = solveh_banded(matrix, pushed, check_finite=False).reshape(w.shape)
            largest = np.abs(per_force).max(axis=1, keepdims=True)
            before, shape = shape, per_force / largest
            if np.abs(shape - before).max() < _TOLERANCE:
                break
        return (size / largest)[:, 0], shape
