"""Mindlin's plate in nine-node rectangles, factored once for all its loads.

Each shear strain is integrated with two Gauss points along its own direction and three across.
That neither locks a thin plate nor leaves a mode without energy. On a rectangular grid every
matrix is a Kronecker product of matrices along x and y.

The unknowns are w and the two slopes of the normal, by [unknown, x node, y node, load].
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from nachweis.elements.slabs.numerics.grid import Grid, first_grid, windows
from nachweis.elements.slabs.numerics.layout import Plate, Rectangle, Support
from nachweis.plugin import Array

_RIGID = 1e5
"""A rigid support's stiffness, over the plate's in shear."""


@dataclass(frozen=True)
class Patch:
    """A force and two moments, spread over an area. M_x presses down +y, and M_y presses down -x."""

    area: Rectangle
    V: float = 0.0
    M_x: float = 0.0
    M_y: float = 0.0


Shape = tuple[Patch, ...]
"""Patches that act together."""


@dataclass(frozen=True)
class Springs:
    """A support as springs. Each row of `reads` is one spring's deflection from the nodes' w."""

    reads: Any
    stiffness: Array
    shares: Array

    def forces(self, U: Array) -> Array:
        """By [spring, load]."""
        return np.asarray(self.stiffness[:, None] * (self.reads @ U[0].reshape(-1, U.shape[-1])))


class Mesh:
    def __init__(self, plate: Plate, x: Grid, y: Grid) -> None:
        self.plate, self.x, self.y = plate, x, y
        self.shape = 3, len(x.nodes), len(y.nodes)
        self.unknowns = math.prod(self.shape)

    @cached_property
    def springs(self) -> list[Springs]:
        return [self._springs(each) for each in self.plate.supports]

    def _springs(self, support: Support) -> Springs:
        from scipy import sparse

        rows, shares = [], []
        for axis, grid in enumerate((self.x, self.y)):
            ends = support.area[axis]
            if support.form == "bed" or (support.form == "linear" and axis == support.along):
                share = grid.shares(ends)
                rows.append(np.eye(len(share))[share > 0])
                shares.append(share[share > 0])
            else:
                rows.append(grid.mean(np.array(ends[:1]), np.array(ends[1:])))
                shares.append(np.ones(1))
        share = np.kron(*shares)
        stiffness = min(support.stiffness, _RIGID * self.plate.shear_rigidity * len(share))
        reads = sparse.kron(*map(sparse.csr_matrix, rows), format="csr")
        return Springs(reads, stiffness * share / share.sum(), share)

    def _stiffness(self) -> Any:
        from scipy import sparse

        def kron(along_x: Any, along_y: Any) -> Any:
            return sparse.kron(along_x, along_y, format="csr")

        x, y = self.x.integrals, self.y.integrals
        D, S, nu = self.plate.rigidity, self.plate.shear_rigidity, self.plate.poisson
        xx, yy, twist = kron(x.slopes, y.mass), kron(x.mass, y.slopes), (1 - nu) / 2
        xy = kron(x.slope_value, y.slope_value.T)
        w_w = S * (xx + yy)
        for each in self.springs:
            w_w += each.reads.T @ sparse.diags(each.stiffness) @ each.reads
        w_x, w_y = -S * kron(x.slope_value, y.mass), -S * kron(x.mass, y.slope_value)
        x_x = D * (xx + twist * yy) + S * kron(x.reduced, y.mass)
        y_y = D * (yy + twist * xx) + S * kron(x.mass, y.reduced)
        x_y = D * (nu * xy + twist * xy.T)
        return sparse.bmat([[w_w, w_x, w_y], [w_x.T, x_x, x_y], [w_y.T, x_y.T, y_y]], format="csr")

    @cached_property
    def _free(self) -> Array:
        """A hinged edge does not twist; a clamped or symmetric one does not turn."""
        free = np.ones(self.shape, dtype=bool)
        for n, edge in enumerate(self.plate.edges):
            axis, end = divmod(n, 2)
            nodes = np.moveaxis(free, 1 + axis, 1)[:, -end]
            nodes[1 + axis] &= edge not in ("clamped", "symmetric")
            nodes[2 - axis] &= edge not in ("clamped", "hinged")
        return free.ravel()

    @cached_property
    def _factors(self) -> Any:
        from scipy.sparse.linalg import splu

        stiffness = self._stiffness()[self._free][:, self._free].tocsc()
        return splu(stiffness, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})

    def forces(self, shapes: Sequence[Shape]) -> Array:
        """On the nodes, by [x node, y node, shape]. What lies beyond the plate is lost."""
        patches = [patch for shape in shapes for patch in shape]
        x_0, x_1, y_0, y_1, V, M_x, M_y = np.array(
            [(*each.area.x, *each.area.y, each.V, each.M_x, each.M_y) for each in patches]
        ).T
        mean_x, mean_y = self.x.mean(x_0, x_1), self.y.mean(y_0, y_1)
        along = np.stack([mean_x, -M_y[:, None] * self.x.tilt(x_0, x_1)], axis=1)
        across = np.stack(
            [V[:, None] * mean_y + M_x[:, None] * self.y.tilt(y_0, y_1), mean_y], axis=1
        )
        ends = np.cumsum([len(shape) for shape in shapes])[:-1]
        each = zip(np.split(along, ends), np.split(across, ends), strict=True)
        return np.stack([np.tensordot(a, b, ((0, 1), (0, 1))) for a, b in each], axis=-1)

    def solve(self, forces: Array) -> Array:
        nodal = forces.reshape(-1, forces.shape[-1])
        right = np.zeros((int(self._free.sum()), nodal.shape[1]), order="F")
        right[: len(nodal)] = nodal
        U = np.zeros((self.unknowns, nodal.shape[1]))
        U[self._free] = self._factors.solve(right)
        return U.reshape(*self.shape, -1)

    def reactions(self, U: Array) -> Array:
        """By [support, load]."""
        return np.stack([each.forces(U).sum(axis=0) for each in self.springs])

    def intensities(self, U: Array, index: int) -> Array:
        """By [place, load]: a bed's pressures, or a line's reactions per metre over its stretches."""
        support, springs = self.plate.supports[index], self.springs[index]
        at_springs = springs.forces(U) / springs.shares[:, None]
        if support.form != "linear":
            return np.asarray(at_springs)
        grid = (self.x, self.y)[support.along]
        is_on = grid.shares(support.area[support.along]) > 0
        nodes = grid.nodes[is_on]
        stretches = grid.mean(*windows(nodes, support.stretch, (nodes[0], nodes[-1])))
        return np.asarray(stretches[:, is_on] @ at_springs)

    def deflections(self, U: Array, x: Array, y: Array) -> Array:
        """Like all fields by [x, y, load], where the lines x and y cross."""
        return _read(self.x.value(x), self.y.value(y), U[0])

    def moments(self, U: Array, x: Array, y: Array, widths: tuple[float, float] = (0, 0)) -> Array:
        """m_x, m_y and m_xy, each as the mean over the `widths` along x and y."""
        (N_x, D_x), (N_y, D_y) = map(_means, (self.x, self.y), (x, y), widths)
        D, nu = self.plate.rigidity, self.plate.poisson
        k_x, k_y = _read(D_x, N_y, U[1]), _read(N_x, D_y, U[2])
        twist = _read(N_x, D_y, U[1]) + _read(D_x, N_y, U[2])
        return np.asarray(-D * np.stack([k_x + nu * k_y, k_y + nu * k_x, (1 - nu) / 2 * twist]))

    def shears(self, U: Array, x: Array, y: Array) -> Array:
        """v_x and v_y."""
        N_x, N_y = self.x.value(x), self.y.value(y)
        gamma_x = _read(self.x.slope(x), N_y, U[0]) - _read(self.x.linear(x), N_y, U[1])
        gamma_y = _read(N_x, self.y.slope(y), U[0]) - _read(N_x, self.y.linear(y), U[2])
        return np.asarray(self.plate.shear_rigidity * np.stack([gamma_x, gamma_y]))


def _means(grid: Grid, at: Array, width: float) -> tuple[Array, Array]:
    """The weights for the mean of a value, and of its slope."""
    if not width:
        return grid.value(at), grid.slope(at)
    start, end = windows(at, width, (grid.lines[0], grid.lines[-1]))
    return grid.mean(start, end), (grid.value(end) - grid.value(start)) / (end - start)[:, None]


def _read(along_x: Array, along_y: Array, nodal: Array) -> Array:
    return np.asarray(along_y @ np.tensordot(along_x, nodal, 1))


@lru_cache(maxsize=4)
def mesh_of(plate: Plate, halvings: int) -> Mesh:
    if not halvings:
        return Mesh(plate, first_grid(plate, 0), first_grid(plate, 1))
    coarser = mesh_of(plate, halvings - 1)
    return Mesh(plate, coarser.x.halved(), coarser.y.halved())
