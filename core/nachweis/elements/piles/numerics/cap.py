"""A rigid cap on piles. Forces and movements are vectors of six: x, y, z and about each."""

from __future__ import annotations

import numpy as np

from nachweis.plugin import Array

# A strip moves in the y-z plane alone.
STRIP = (1, 2, 3)
SPACE = (0, 1, 2, 3, 4, 5)
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
_MOVEMENTS = (
    "slide in x", "slide in y", "move vertically",
    "rotate about x", "rotate about y", "rotate about z",
)  # fmt: skip


class FreeMovementError(Exception):
    """The load at this index moves the cap without any pile resisting."""

    def __init__(self, load: int, movement: str) -> None:
        super().__init__(load, movement)
        self.load, self.movement = load, movement


def directions(rake: Array, towards: Array) -> Array:
    """Unit vectors from head to toe. `rake` counts from the vertical, `towards` from +x to +y."""
    return np.stack(
        [np.sin(rake) * np.cos(towards), np.sin(rake) * np.sin(towards), np.cos(rake)], axis=-1
    )


def cross(a: Array, b: Array) -> Array:
    """Of vectors on the last axis; five times as quick as numpy's own on a few piles."""
    product: Array = a[..., _NEXT] * b[..., _LAST] - a[..., _LAST] * b[..., _NEXT]
    return product


class RigidCap:
    """Works about the piles' centre, with moments over their spread, so that a group far from
    the origin is as well conditioned as one on it."""

    def __init__(self, heads: Array, freedoms: tuple[int, ...] = SPACE) -> None:
        self._centre = heads.mean(axis=0)
        self._spread = max(float(np.abs(heads - self._centre).max()), 1.0)
        self._arms = (heads - self._centre) / self._spread
        self._freedoms = list(freedoms)

    def lines(self, along: Array) -> Array:
        """How far each head moves along its vector for each movement of the cap."""
        return np.hstack([along, cross(self._arms, along)])[:, self._freedoms]

    def turns(self, about: Array) -> Array:
        """How far each head turns about its vector for each movement of the cap."""
        return np.hstack([np.zeros_like(about), about / self._spread])[:, self._freedoms]

    def loads(self, resultants: Array) -> Array:
        """From forces and moments about the origin, one row for each load."""
        forces, moments = resultants[:, :3], resultants[:, 3:]
        about_centre = (moments - cross(self._centre, forces)) / self._spread
        return np.hstack([forces, about_centre])[:, self._freedoms]

    def movements(self, stiffness: Array, loads: Array) -> Array:
        """One row for each load; the stiffness is factored once for all of them.

        A movement that nothing resists stays zero as long as no load asks for it.
        """
        if np.isnan(stiffness).any():
            return np.full_like(loads, np.nan)
        values, modes = np.linalg.eigh(stiffness)
        if values[0] < -1e-9 * values[-1]:
            raise FreeMovementError(0, self._named(modes[:, 0]))
        is_held = values > 1e-11 * values.max()
        unresisted = loads @ modes[:, ~is_held] @ modes[:, ~is_held].T
        is_free = np.abs(unresisted).max(axis=1, initial=0) > 1e-7 * np.abs(loads).max(
            axis=1, initial=0
        )
        if is_free.any():
            load = int(is_free.argmax())
            raise FreeMovementError(load, self._named(unresisted[load]))
        movements: Array = (loads @ modes[:, is_held] / values[is_held]) @ modes[:, is_held].T
        return movements

    def _named(self, movement: Array) -> str:
        size = np.abs(movement)
        return " and ".join(
            _MOVEMENTS[at]
            for at, each in zip(self._freedoms, size, strict=True)
            if each > 0.02 * size.max()
        )


def residual(carried: Array, loads: Array) -> Array:
    """What is out of balance, as a share of each load."""
    size = np.abs(loads).max(axis=1, initial=0)
    share: Array = np.abs(carried - loads).max(axis=1, initial=0) / np.where(size > 0, size, 1)
    return share


def without_noise(forces: Array) -> Array:
    """A pile (first axis) that carries nothing must not show a rounding error as tension."""
    return np.where(np.abs(forces) < 1e-10 * np.abs(forces).max(axis=0, initial=0), 0.0, forces)


def on_axial_springs(
    cap: RigidCap, axes: Array, springs: Array, counts: Array, resultants: Array
) -> tuple[Array, Array]:
    """The force in each pile under each load, and the residual. A pile stands for `counts` piles."""
    lines, loads = cap.lines(axes), cap.loads(resultants)
    movements = cap.movements(lines.T * (springs * counts) @ lines, loads)
    forces = springs[:, None] * (lines @ movements.T)
    return without_noise(forces), residual((forces.T * counts) @ lines, loads)


def on_equivalent_piles(
    heads: Array, axes: Array, counts: Array, resultants: Array
) -> tuple[Array, Array]:
    """Parallel rows of a strip act as one pile through their centre, and share its force equally."""
    sets: dict[tuple[float, ...], int] = {}
    member_of = np.array(
        [sets.setdefault(tuple(axis), len(sets)) for axis in axes.round(9).tolist()]
    )
    shares = (member_of == np.arange(len(sets))[:, None]) * counts
    totals = shares.sum(axis=1)
    means = shares / totals[:, None]
    cap = RigidCap(means @ heads, STRIP)
    forces, left = on_axial_springs(cap, means @ axes, np.ones_like(totals), totals, resultants)
    return forces[member_of], left
