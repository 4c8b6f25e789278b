"""A wall as a beam of constant stiffness on rigid supports, held at its foot by the ground.

Loads and displacements are positive towards the pit. The shear is the sum of the loads above a
section, and a positive moment stretches the retained side.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nachweis.plugin import Array
from nachweis.plugin.earth_pressure import Profile


@dataclass(frozen=True, eq=False)
class Foot:
    """The ground's reaction has the shape of `reaction`, and the beam ends at `toe`.

    A free foot does not move at the reaction's centroid. A fixed one (Blum) neither moves nor
    turns at the toe, where a single force from the retained side closes the equilibrium.
    """

    reaction: Profile
    toe: float
    is_fixed: bool


@dataclass(frozen=True, eq=False)
class Solution:
    """The load case is the first axis. `deflection` is the displacement times EI."""

    support_forces: Array
    earth_support: Array
    toe_force: Array
    shear: Profile
    moment: Profile
    deflection: Profile


def solve(
    loads: Profile, head_force: Array, head_moment: Array, supports: Array, foot: Foot
) -> Solution:
    """Exact at the depths of the loads' grid, which must hold the supports and all of the foot."""
    z, cases, count = loads.z, len(head_force), len(supports)
    reaction = foot.reaction.on(z)
    nodes, toe = [_node(z, depth) for depth in supports], _node(z, foot.toe)

    # After the load cases come the unknowns, each of size 1: the support forces, the ground's
    # reaction, and the head's rotation and displacement.
    pressure = np.zeros((cases + count + 3, len(z) - 1, 2))
    pressure[:cases], pressure[cases + count] = loads.ends, -reaction.ends / reaction.resultant()
    forces = np.zeros((len(pressure), len(z)))
    forces[:cases, 0] = head_force
    forces[cases + np.arange(count), nodes] = -1
    at_head = np.zeros((3, len(pressure)))
    at_head[0, :cases], at_head[1, -2], at_head[2, -1] = head_moment, 1, 1
    shear, moment, rotation, deflection = _integrated(z, pressure, forces, at_head)

    held = [moment[:, toe], *(deflection[:, node] for node in nodes)]
    if foot.is_fixed:
        held += [deflection[:, toe], rotation[:, toe]]
    else:
        held += [shear[:, toe - 1, 1], deflection[:, _node(z, float(reaction.centroid()))]]
    conditions = np.array(held)
    unknowns = np.linalg.solve(conditions[:, cases:], -conditions[:, :cases]).T

    def line(ends: Array) -> Profile:
        summed = ends[:cases] + np.tensordot(unknowns, ends[cases:], axes=1)
        return Profile(z, np.where(np.arange(len(z) - 1)[:, None] < toe, summed, 0.0))

    shears = line(shear)
    return Solution(
        unknowns[:, :count],
        unknowns[:, count],
        -shears.ends[:, toe - 1, 1] * foot.is_fixed,
        shears,
        line(np.stack([moment[:, :-1], moment[:, 1:]], axis=-1)),
        line(np.stack([deflection[:, :-1], deflection[:, 1:]], axis=-1)),
    )


def _node(z: Array, depth: float) -> int:
    return int(np.abs(z - depth).argmin())


def _integrated(
    z: Array, pressure: Array, forces: Array, at_head: Array
) -> tuple[Array, Array, Array, Array]:
    """The shear at both ends of each cell; moment, rotation and deflection at each depth."""
    h, q, rise = np.diff(z), pressure[..., 0], np.diff(pressure)[..., 0]

    def summed(start: Array, steps: Array) -> Array:
        return np.cumsum(np.column_stack([start, steps]), axis=-1)

    gain = (q + rise / 2) * h
    V = np.cumsum(forces[:, :-1] + gain, axis=-1) - gain
    moment = summed(at_head[0], V * h + (q / 2 + rise / 6) * h**2)
    M = moment[:, :-1]
    rotation = summed(at_head[1], M * h + V * h**2 / 2 + (q / 6 + rise / 24) * h**3)
    bending = M * h**2 / 2 + V * h**3 / 6 + (q / 24 + rise / 120) * h**4
    deflection = summed(at_head[2], rotation[:, :-1] * h + bending)
    return np.stack([V, V + gain], axis=-1), moment, rotation, deflection
