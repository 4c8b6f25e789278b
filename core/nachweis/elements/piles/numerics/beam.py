"""Piles as beams on springs, by cubic finite elements. The first axis is the pile.

Everything along a pile is held at stations: the five Lobatto points of each element. They
integrate a linear course of springs exactly, and include both sides of every layer boundary.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from nachweis.plugin import Array

_AT = (1 + np.array([-1, -((3 / 7) ** 0.5), 0, (3 / 7) ** 0.5, 1])) / 2
POINTS = len(_AT)
_POWERS = np.arange(1, POINTS + 1)
# Row i integrates the values at the stations from station i to the element's end.
_TO_END = (1 - _AT[:, None] ** _POWERS) / _POWERS @ np.linalg.inv(np.vander(_AT, increasing=True))
_SHAPES = np.stack(
    [1 - 3 * _AT**2 + 2 * _AT**3, _AT * (1 - _AT) ** 2, 3 * _AT**2 - 2 * _AT**3, _AT**2 * (_AT - 1)]
)
_BEDDING = np.einsum("s,is,js->sij", _TO_END[0], _SHAPES, _SHAPES).reshape(POINTS, 16)
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]).ravel()
_GEOMETRIC = (
    np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]).ravel() / 30
)
_IS_SLOPE = np.array([False, True, False, True])

# These keep displacements and moments within 0.1 % of the exact ones.
FEWEST_ELEMENTS, MOST_ELEMENTS, PER_ELASTIC_LENGTH = 32, 240, 5
# A shorter element would ruin the matrix and change nothing.
_SLIVER = 0.002
_MATRIX_ENTRIES_AT_ONCE = 4_000_000


def stations(boundaries: Array, count: int) -> Array:
    """Along one pile, for `count` elements with a node on each of the rising `boundaries`."""
    kept = [boundaries[0]]
    for boundary in boundaries[1:-1]:
        if min(boundary - kept[-1], boundaries[-1] - boundary) > _SLIVER:
            kept.append(boundary)
    edges = np.array([*kept, boundaries[-1]])
    spare = count - (len(edges) - 1)
    first_element = np.arange(len(edges)) + np.round(
        spare * (edges - edges[0]) / (edges[-1] - edges[0]) + 1e-6
    )
    nodes = np.interp(np.arange(count + 1), first_element, edges)
    along: Array = (nodes[:-1, None] + np.diff(nodes)[:, None] * _AT).reshape(-1)
    return along


def just_inside(along: Array) -> Array:
    """Each station moved a hair into its element, to tell which layer it belongs to."""
    by_element = along.reshape(len(along), -1, POINTS)
    moved: Array = by_element + 1e-6 * (by_element[..., 2:3] - by_element)
    return moved.reshape(along.shape)


class UnstableError(Exception):
    """The axial force makes a pile buckle even if its head cannot move."""


class Beams:
    """`displacement`, `shear` and `moment` are [pile, 2, station]: for a unit displacement of the
    head, and for a unit slope. `stiffness` gives the head's force and moment from these two.

    With a compression `N`, which acts on all piles down to their toes, they are of second order.
    """

    def __init__(self, along: Array, EI: Array, springs: Array, N: float = 0) -> None:
        self.along, self._EI, self._N = along, EI, N
        self._lengths = along[:, POINTS - 1 :: POINTS] - along[:, ::POINTS]
        self.displacement = self._unit_displacements(EI, springs)
        # From the soil's reaction, which is more exact than the third derivative of a cubic.
        self.shear = self.from_toe(springs[:, None] * self.displacement)
        self.moment = self.from_toe(self.shear)
        if N:
            self.moment += N * (self.displacement - self.displacement[..., -1:])
        at_head = np.concatenate([self.shear[..., :1], self.moment[..., :1]], axis=2)
        self.stiffness: Array = (at_head + at_head.swapaxes(1, 2)) / 2
        if N and (self.stiffness[:, 1, 1] <= 0).any():
            raise UnstableError

    @property
    def slope(self) -> Array:
        turned = self.from_toe(self.moment) / self._EI[:, None, None]
        slope: Array = np.array([[0], [1]]) + turned - turned[..., :1]
        return slope

    def from_toe(self, values: Array) -> Array:
        """The integral from each station to the toe, of values [pile, any, station]."""
        within = (
            values.reshape(*values.shape[:2], -1, POINTS)
            @ _TO_END.T
            * self._lengths[:, None, :, None]
        )
        whole = within[..., 0]
        below = whole[..., ::-1].cumsum(axis=-1)[..., ::-1] - whole
        integral: Array = (within + below[..., None]).reshape(values.shape)
        return integral

    def _unit_displacements(self, EI: Array, springs: Array) -> Array:
        if len(EI) == 1:
            return _solve(self._lengths, EI, springs, self._N)
        first_like: dict[bytes, int] = {}
        rows = np.hstack([self._lengths, springs, EI[:, None]])
        like = [first_like.setdefault(row.tobytes(), at) for at, row in enumerate(rows)]
        distinct = np.array(list(first_like.values()))
        size = max(1, _MATRIX_ENTRIES_AT_ONCE // (2 * self._lengths.shape[1]) ** 2)
        batches = (distinct[start : start + size] for start in range(0, len(distinct), size))
        solved = np.concatenate(
            [_solve(self._lengths[each], EI[each], springs[each], self._N) for each in batches]
        )
        return solved[np.searchsorted(distinct, like)]


@lru_cache(maxsize=8)
def _places(count: int) -> tuple[Array, Array]:
    """The freedoms of each element, and where its entries lie in the flat matrix."""
    freedoms = 2 * np.arange(count)[:, None] + np.arange(4)
    return freedoms, (freedoms[:, :, None] * (2 * count + 2) + freedoms[:, None, :]).ravel()


def _solve(lengths: Array, EI: Array, springs: Array, N: float) -> Array:
    piles, count = lengths.shape
    size, (freedoms, places) = 2 * count + 2, _places(count)
    h = lengths[..., None]
    elements = (
        springs.reshape(piles, count, POINTS) @ _BEDDING * h + EI[:, None, None] / h**3 * _BENDING
    )
    if N:
        elements -= N / h * _GEOMETRIC
    scale = np.where(_IS_SLOPE, h, 1.0)
    entries = elements.reshape(piles, count, 4, 4) * scale[..., None] * scale[..., None, :]
    of_all = (np.arange(piles)[:, None] * size**2 + places).ravel()
    matrix = np.bincount(of_all, entries.ravel(), piles * size**2).reshape(piles, size, size)
    if N:
        _refuse_unstable(matrix[:, 2:, 2:])
    nodal = np.zeros((piles, 2, size))
    nodal[:, 0, 0] = nodal[:, 1, 1] = 1
    nodal[..., 2:] = -np.linalg.solve(matrix[:, 2:, 2:], matrix[:, 2:, :2]).swapaxes(1, 2)
    displacements: Array = (nodal[:, :, freedoms] * scale[:, None] @ _SHAPES).reshape(piles, 2, -1)
    return displacements


def _refuse_unstable(stiffness: Array) -> None:
    try:
        np.linalg.cholesky(stiffness)
    except np.linalg.LinAlgError:
        raise UnstableError from None
