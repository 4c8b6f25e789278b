"""How the heads of bedded piles move under each load.

A head's state is [pile, load, plane, 2]: its displacement across the axis and its slope, in each
of two planes through the axis. For a vertical pile these are x-z and y-z.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nachweis.elements.piles.numerics.cap import (
    FreeMovementError,
    RigidCap,
    cross,
    residual,
    without_noise,
)
from nachweis.plugin import Array

# H_x with M_y, and H_y with -M_x.
_OF_PLANES, _SENSES = np.array([[0, 4], [1, 3]]), np.array([[1, 1], [1, -1]])


def single_head(stiffness: Array, resultants: Array, *, is_fixed: bool) -> Array:
    """Whatever fixes the head takes the applied moments."""
    K_uu, K_ur, _, K_rr = stiffness.ravel().tolist()
    if not (K_uu > 0 and (is_fixed or K_uu * K_rr > (1 + 1e-9) * K_ur**2)):
        raise FreeMovementError(0, "move sideways")
    forces = resultants[:, _OF_PLANES] * _SENSES
    states: Array = (
        forces * [1 / K_uu, 0]
        if is_fixed
        else forces @ [[K_rr, -K_ur], [-K_ur, K_uu]] / (K_uu * K_rr - K_ur**2)
    )
    return states[None]


@dataclass(frozen=True)
class BeddedGroup:
    """Piles with axial springs and bedding under one cap. A pile stands for `counts` piles."""

    cap: RigidCap
    axes: Array
    springs: Array
    counts: Array
    is_fixed: bool
    tipping: float = 0
    """The vertical load times its height above the heads, for a second-order analysis."""

    def _assembled(self, stiffness: Array) -> tuple[Array, Array, Array, Array]:
        """For each movement of the cap: the heads' states, their forces, their movement along
        the axis, and the cap's whole stiffness."""
        cap = self.cap
        first = cross(np.array([0, 1, 0]), self.axes)
        first /= np.linalg.norm(first, axis=1, keepdims=True)
        second = cross(self.axes, first)
        shifts = np.stack([cap.lines(first), cap.lines(second)], axis=1)
        if self.is_fixed:
            slopes = np.stack([cap.turns(second), -cap.turns(first)], axis=1)
        else:
            # A hinged head turns until it has no moment.
            K_rr = stiffness[:, 1, 1]
            slopes = (
                -shifts * (stiffness[:, 0, 1] / np.where(K_rr > 0, K_rr, np.inf))[:, None, None]
            )
        across, along = np.stack([shifts, slopes], axis=2), cap.lines(self.axes)
        weighted = (stiffness * self.counts[:, None, None])[:, None] @ across
        size = along.shape[1]
        whole = along.T * (self.springs * self.counts) @ along + across.reshape(
            -1, size
        ).T @ weighted.reshape(-1, size)
        return across, weighted, along, whole - self._overturning()

    def _overturning(self) -> Array | float:
        """The stiffness that a load above a tilting cap takes away."""
        if not (self.tipping and self.is_fixed):
            return 0.0
        tilts = self.cap.turns(np.eye(3)[:2])
        lost: Array = self.tipping * tilts.T @ tilts
        return lost

    def movements(self, stiffness: Array, resultants: Array) -> Array:
        """Of the cap, one row for each load."""
        return self.cap.movements(self._assembled(stiffness)[-1], self.cap.loads(resultants))

    def solve(self, stiffness: Array, resultants: Array) -> tuple[Array, Array, Array]:
        """The heads' states, the axial forces [pile, load], and each load's residual."""
        across, weighted, along, whole = self._assembled(stiffness)
        loads, size = self.cap.loads(resultants), len(whole)
        movements = self.cap.movements(whole, loads)
        forces = self.springs[:, None] * (along @ movements.T)
        states = np.moveaxis(across @ movements.T, -1, 1)
        carried = (forces.T * self.counts) @ along + states.swapaxes(0, 1).reshape(
            len(loads), -1
        ) @ weighted.reshape(-1, size)
        loads = loads + np.dot(movements, self._overturning())
        return states, without_noise(forces), residual(carried, loads)
