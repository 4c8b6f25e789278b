"""A plate under all its loads: the envelopes of each, on a grid that is halved until they settle."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial, reduce

import numpy as np

from nachweis.elements.slabs.numerics.layout import Plate
from nachweis.elements.slabs.numerics.loads import Block, Load
from nachweis.elements.slabs.numerics.plate import Mesh, mesh_of
from nachweis.elements.slabs.numerics.sections import Sections, Zones
from nachweis.plugin import Array

SETTLED = 0.10
"""The change in one halving that ends the refinement. The error is about a third of it."""
MOST_UNKNOWNS = 160_000
MOST_NUMBERS = 40_000_000
"""Unknowns times load positions, which is what fills the memory."""

Probe = Callable[[Array], Array]
"""A linear effect by [..., shape] from the displacements."""


@dataclass(frozen=True)
class Envelope:
    """The largest and the smallest effect of each load by itself, by [..., load]."""

    high: Array
    low: Array

    def __getitem__(self, index: int | slice | Array) -> Envelope:
        return Envelope(self.high[index], self.low[index])

    def __neg__(self) -> Envelope:
        return Envelope(-self.low, -self.high)

    @classmethod
    def stacked(cls, each: Sequence[Envelope]) -> Envelope:
        return cls(np.stack([e.high for e in each]), np.stack([e.low for e in each]))

    @property
    def both_ways(self) -> Envelope:
        """Itself and its negative, along a new first axis."""
        return self.stacked([self, -self])

    def updated(self, other: Envelope) -> Envelope:
        """With the other's loads, where it knows them."""
        lacks = np.isnan(other.high)
        return Envelope(
            np.where(lacks, self.high, other.high), np.where(lacks, self.low, other.low)
        )

    @property
    def peak(self) -> Array:
        """The largest size anywhere, by load."""
        sizes = np.maximum(self.high, -self.low)
        return np.asarray(sizes.reshape(-1, sizes.shape[-1]).max(axis=0, initial=0))


@lru_cache(maxsize=32)
def _solved(mesh: Mesh, block: Block) -> tuple[Array, float]:
    """The displacements, and the largest share of a load that the reactions miss."""
    forces = mesh.forces(block)
    U = mesh.solve(forces)
    missed = np.abs(mesh.reactions(U).sum(axis=0) - forces.sum(axis=(0, 1)))
    return U, float((missed / np.maximum(np.abs(forces).sum(axis=(0, 1)), 1e-9)).max())


class Solution:
    """On one grid. A load that is None is not known, and its effects are NaN."""

    def __init__(self, mesh: Mesh, loads: Sequence[Load | None], width: float) -> None:
        self.mesh, self.loads, self.width = mesh, loads, width
        self.x, self.y = mesh.x.lines, mesh.y.lines
        self._blocks = {b: _solved(mesh, b) for load in loads if load for b in load.blocks}

    @property
    def residual(self) -> float:
        return max((missed for _, missed in self._blocks.values()), default=0.0)

    def envelope(self, probe: Probe) -> Envelope:
        shape = probe(np.zeros((*self.mesh.shape, 1))).shape[:-1]
        high, low = np.full((2, int(np.prod(shape)), len(self.loads)), np.nan)
        for n, load in enumerate(self.loads):
            if load and high.size:
                effects = (probe(self._blocks[block][0]) for block in load.blocks)
                high[:, n], low[:, n] = load.extremes([e.reshape(len(high), -1) for e in effects])
        return Envelope(high.reshape(*shape, len(self.loads)), low.reshape(*shape, len(self.loads)))

    @cached_property
    def reactions(self) -> Envelope:
        return self.envelope(self.mesh.reactions)

    def intensities(self, support: int) -> Envelope:
        return self.envelope(partial(self.mesh.intensities, index=support))

    @cached_property
    def deflections(self) -> Envelope:
        return self.envelope(lambda U: self.mesh.deflections(U, self.x, self.y))

    @cached_property
    def bending(self) -> Envelope:
        """By [direction, sign, x, y]: m + m_xy and m - m_xy, as means across the direction.

        The design moment m + |m_xy| is the larger of the two, and each of them is linear.
        """

        def probe(U: Array) -> Array:
            m_x, _, twist_x = self.mesh.moments(U, self.x, self.y, (0, self.width))
            _, m_y, twist_y = self.mesh.moments(U, self.x, self.y, (self.width, 0))
            return np.array([[m_x + twist_x, m_x - twist_x], [m_y + twist_y, m_y - twist_y]])

        return self.envelope(probe)

    def at_points(self, x: Array, y: Array) -> Envelope:
        """By [effect, point]: w, m_x, m_y, m_xy, v_x and v_y, as they are there."""

        def probe(U: Array) -> Array:
            mesh, each = self.mesh, []
            for at in zip(x[:, None], y[:, None], strict=True):
                each.append([mesh.deflections(U, *at), *mesh.moments(U, *at), *mesh.shears(U, *at)])
            return np.array(each)[:, :, 0, 0].swapaxes(0, 1)

        return self.envelope(probe)

    def under_track(self, centre: float, gauge: float) -> tuple[Envelope, Envelope]:
        """The rails' deflection, and their twist in rad/m from one line of the grid to the next."""
        rails = np.clip(centre + np.array([-gauge, gauge]) / 2, *self.mesh.plate.outline.y)
        sinking = partial(self.mesh.deflections, x=self.x, y=rails)

        def twist(U: Array) -> Array:
            cant = np.diff(sinking(U), axis=1)[:, 0] / np.ptp(rails)
            return np.asarray(np.diff(cant, axis=0) / np.diff(self.x)[:, None])

        return self.envelope(sinking), self.envelope(twist)

    def shears(self, sections: Sections) -> Envelope:
        return self.envelope(partial(sections.shears, self.mesh))

    def only(self, is_kept: Array, halvings: int) -> Solution:
        """Some of the loads on another grid."""
        kept = [load if keeps else None for load, keeps in zip(self.loads, is_kept, strict=True)]
        return Solution(mesh_of(self.mesh.plate, halvings), kept, self.width)


def changes(before: Array, after: Array, least: float) -> Array:
    """Of each load's peak, as a share of the highest peak, or of `least` if that is more."""
    highest = max(np.nan_to_num(after).max(initial=0), least)
    return np.asarray(np.nan_to_num(np.abs(after - before)) / highest)


def change(coarse: Envelope, fine: Envelope, least: float) -> float:
    return float(changes(coarse.peak, fine.peak, least).max(initial=0))


@dataclass(frozen=True)
class Shears:
    """`envelope` is by [direction, place]."""

    sections: Sections
    envelope: Envelope
    change: float


@dataclass(frozen=True, eq=False)
class Analysis:
    """The solution, and the one on a grid twice as wide that it is held against."""

    coarse: Solution
    fine: Solution
    halvings: int

    def shears(self, zones: Zones) -> Shears:
        """Shear settles last, and may take a finer grid than the moments."""
        return _settled_shears(self, zones)

    @cached_property
    def change(self) -> float:
        """The largest of the moments, the reactions and the deflection."""
        coarse, fine = self.coarse, self.fine
        moments = (
            change(sign(coarse.bending[n]), sign(fine.bending[n]), self._least_moment)
            for n in (0, 1)
            for sign in (_pulling_bottom, _pulling_top)
        )
        others = (
            (coarse.reactions, fine.reactions, 1e-3),
            (coarse.deflections, fine.deflections, 1e-9),
        )
        return max(*moments, *(change(*each) for each in others))

    @property
    def _least_moment(self) -> float:
        """A face that is hardly pulled need not settle as closely as the one that governs."""
        return max(float(np.nan_to_num(self.fine.bending.peak).max(initial=0)) / 2, 1e-3)


@lru_cache(maxsize=4)
def _settled_shears(analysis: Analysis, zones: Zones) -> Shears:
    """Only the loads that have not settled are solved again."""
    coarse, fine, halvings = analysis.coarse, analysis.fine, analysis.halvings
    before = coarse.shears(Sections(coarse.mesh, zones, coarse.width)).peak
    solutions, plate = [fine], fine.mesh.plate
    while True:
        sections = Sections(solutions[-1].mesh, zones, fine.width)
        envelope = reduce(Envelope.updated, (each.shears(sections) for each in solutions))
        moved = changes(before, envelope.peak, 1e-3)
        unsettled = [load for load, by in zip(fine.loads, moved, strict=True) if by > SETTLED]
        if not unsettled or not fits(plate, unsettled, halvings + 1):
            return Shears(sections, envelope, float(moved.max(initial=0)))
        # A load that has settled keeps the peak that it was held against.
        before, halvings = np.where(moved > SETTLED, envelope.peak, before), halvings + 1
        solutions.append(fine.only(moved > SETTLED, halvings))


def _pulling_bottom(moments: Envelope) -> Envelope:
    return Envelope(moments.high, np.zeros_like(moments.low))


def _pulling_top(moments: Envelope) -> Envelope:
    return _pulling_bottom(-moments)


def fits(plate: Plate, loads: Sequence[Load | None], halvings: int) -> bool:
    unknowns = mesh_of(plate, halvings).unknowns
    shapes = sum(map(len, {block for load in loads if load for block in load.blocks}))
    return unknowns <= MOST_UNKNOWNS and unknowns * shapes <= MOST_NUMBERS


@lru_cache(maxsize=3)
def analyse(plate: Plate, loads: tuple[Load | None, ...], width: float) -> Analysis:
    """`width` is what moments and shear are averaged over."""
    coarse, fine = (Solution(mesh_of(plate, n), loads, width) for n in (0, 1))
    found = Analysis(coarse, fine, 1)
    while found.change > SETTLED and fits(plate, loads, halvings := found.halvings + 1):
        found = Analysis(found.fine, Solution(mesh_of(plate, halvings), loads, width), halvings)
    return found
