"""Parts of a group: a dense cluster, a wing or the loaded edge may give way where the whole holds."""

from typing import NamedTuple

import numpy as np

from nachweis.elements.piles.block import LARGE_PILE, skempton, strip, tested
from nachweis.elements.piles.numerics.parts import clusters, outlines, sides
from nachweis.elements.piles.raft import RAFT
from nachweis.plugin import GEOMETRY, Array, Bundle, RuleSet, Text, has
from nachweis.plugin.actions import CharacteristicLoads, DesignLoads
from nachweis.plugin.functions import given, largest, smallest, where
from nachweis.plugin.kinds import Expr, Flag, Force, Length, Ratio, Stress
from nachweis.plugin.settlement import LoadedArea, Rectangle

rule = RuleSet("pile_group", __file__)
rule.declare("parts.toml")


@rule(GEOMETRY, when=strip)
def x_part__strip() -> float:
    return 0


@rule(GEOMETRY, when=~strip)
def x_part(x_pile: Length) -> Length:
    return x_pile


@rule(GEOMETRY, when=strip)
def is_endless__strip() -> float:
    return 1


@rule(GEOMETRY, when=~strip)
def is_endless() -> float:
    return 0


@rule(LARGE_PILE)
def G_own_k(gamma_pile: Expr, W_k: Force, F_n_k: Force) -> Force:
    return where(given(gamma_pile), W_k + F_n_k, F_n_k)


@rule(LARGE_PILE, when=~tested)
def shaft_share(reduction: Ratio, R_s_block: Force, R_block_k: Force) -> Ratio:
    return smallest(where(R_block_k > 0, reduction * R_s_block / R_block_k, 1), "pile")


@rule(LARGE_PILE, when=tested)
def shaft_share__tested() -> float:
    return 0


@rule(LARGE_PILE)
def R_punch_base(may_punch: Flag, N_c_block: Ratio, c_u_below: Stress, A_spread: Expr) -> Force:
    counts = largest(may_punch, "situation") & given(c_u_below)
    return where(counts, N_c_block * c_u_below * A_spread, 0)


class _Blocks(NamedTuple):
    """By part. The first is the whole group."""

    U: Array
    B: Array
    L: Array


class _Layout(Bundle):
    """The piles in plan, and their forces."""

    x_part: Array
    y_pile: Array
    is_endless: Array
    b: Array
    rake: Array
    n_piles: Array
    N_k: Array
    G_own_k: Array

    def prepare(self) -> None:
        self.places = self.x_part + 1j * self.y_pile
        self.vertical = (self.n_piles * np.cos(self.rake))[:, None] * self.N_k
        self.own = self.n_piles * self.G_own_k

    def parts(self, *, with_sides: bool) -> Array:
        """[part, pile], with the whole group first. One pile alone has its own checks."""
        found = clusters(self.places, np.abs(self.vertical).sum(axis=1))
        found = np.vstack([found, sides(self.places)]) if with_sides else found
        found = found if self.is_endless else found[found.sum(axis=1) > 1]
        return np.vstack([np.ones(len(self.places), bool), found])

    def blocks(self, parts: Array) -> _Blocks:
        around, within = outlines(self.places, parts)
        b = self.b.min()
        if self.is_endless:
            return _Blocks(np.full(len(parts), 2.0), around / 2 + b, np.ones(len(parts)))
        U, A = around + np.pi * b, within + around * b / 2 + np.pi * b**2 / 4
        L = np.maximum(U / 4 + np.sqrt(np.maximum(U**2 / 16 - A, 0)), np.sqrt(A))
        return _Blocks(U, A / L, L)

    def spread(self, blocks: _Blocks, by: Array) -> Array:
        """[part, depth]: the area when each side has grown by this much."""
        area: Array = (blocks.B[:, None] + by) * (blocks.L[:, None] + by * (1 - self.is_endless))
        return area


@rule.procedure(
    LARGE_PILE,
    Text(
        "Each cluster, and the piles beyond straight cuts, as a block of their own under their own forces",
        "Jede Teilgruppe und die Pfähle jenseits gerader Schnitte als eigener Block unter ihren eigenen Kräften",
    ),
    couples=("pile", "layer", "load", "situation"),
    optional=("R_punch_k",),
)
def part_use(
    layout: _Layout, loads: DesignLoads, gamma_G: Array, gamma_R_e: Array, R_block_d: Array,
    shaft_share: Array, R_c_d: Array, U: Array, R_punch_base: Array, R_punch_k: Array,
    t_cover: Array, z_toe: Array,
) -> float:  # fmt: skip
    parts = layout.parts(with_sides=True)
    blocks, effects = layout.blocks(parts), parts @ layout.vertical
    F = (loads.worst(effects) * effects[..., None]).sum(axis=1)
    F = F + (parts @ layout.own)[:, None] * gamma_G
    around, area = blocks.U / blocks.U[0], blocks.B * blocks.L / (blocks.B * blocks.L)[0]
    scaled = (shaft_share * around + (1 - shaft_share) * area)[:, None] * R_block_d
    # The base grows faster than the perimeter, so a block has at least a pile's share of each metre.
    as_block = np.maximum(scaled, blocks.U[:, None] * (R_c_d / U[:, None]).min(axis=0))
    clay = R_punch_base > 0
    N_c = skempton(z_toe.min(), blocks.B, None if layout.is_endless else blocks.L, np.minimum)
    base = N_c[:, None] * layout.spread(blocks, t_cover[clay])
    shaft = around[:, None] * (R_punch_k - R_punch_base)[clay]
    on_clay = (R_punch_base[clay] * base / base[0] + shaft).min(axis=1, initial=np.inf)
    R = np.minimum(as_block, on_clay[:, None] / gamma_R_e)
    return float((F / np.maximum(R, 1e-9))[1:].max(initial=0))


@rule.limit(
    LARGE_PILE,
    Text("A part of the group as a block", "Teil der Gruppe als Block"),
    Text(
        "The group holds as one block, but a part of it does not under its own forces: a dense cluster, a wing, or the edge under a moment. Space those piles wider, or check that part as a group of its own.",
        "Die Gruppe hält als ein Block, ein Teil von ihr unter seinen eigenen Kräften aber nicht: eine dichte Teilgruppe, ein Flügel oder der Rand unter einem Moment. Diese Pfähle weiter stellen oder den Teil als eigene Gruppe nachweisen.",
    ),
)
def part_of_group(
    part_use: Ratio, F_block_d: Force, R_block_d: Force, F_c_d: Force, R_c_d: Force,
    may_punch: Flag, block_punching: Expr,
) -> Flag:  # fmt: skip
    """What fails already needs no second reason."""
    punches = largest(may_punch & given(block_punching) & (block_punching > 1), "layer")
    fails = (F_block_d > R_block_d) | largest(F_c_d > R_c_d, "pile") | punches
    return given(part_use) & (part_use > 1) & ~largest(fails, "situation")


@rule.procedure(
    RAFT,
    Text(
        "Each cluster as a raft of its own, under its own forces and down to its own limit depth",
        "Jede Teilgruppe als eigene Ersatzfläche, unter ihren eigenen Kräften und bis zu ihrer eigenen Grenztiefe",
    ),
    couples=("pile", "layer", "load"),
    optional=("E_s", "gamma_above", "gamma_below"),
)
def s_cluster(
    layout: _Layout, loads: CharacteristicLoads, raft: LoadedArea, b_spread: Array, E_s: Array,
    limit_share: Array, gamma_above: Array, gamma_below: Array, z_w: Array, soil: Array,
) -> float:  # fmt: skip
    """The whole raft is no measure: spread over the gaps, its stress may not count at all."""
    if raft.z_bottom[-1] <= raft.z_area:
        return np.nan
    parts = layout.parts(with_sides=False)
    effects = parts @ layout.vertical
    F = (loads.worst(effects) * effects).sum(axis=1) + parts @ layout.own
    blocks, spread = layout.blocks(parts), b_spread.min()
    pressures = F / layout.spread(blocks, np.array([spread]))[:, 0]
    edges = np.append(0, np.geomspace(1e-4, 1, 600)) * (raft.z_bottom[-1] - raft.z_area)
    below, steps = (edges[:-1] + edges[1:]) / 2, np.diff(edges)
    z = raft.z_area + below
    E = E_s[np.minimum(np.searchsorted(raft.z_bottom, z), len(E_s) - 1)]
    least = limit_share * raft.overburden(z, gamma_above, gamma_below, z_w)

    def settlement(p: float, B: float, L: float) -> float:
        added = p * Rectangle(np.inf if layout.is_endless else L, B).stress(below)
        counts = np.logical_and.accumulate(~(added <= least))
        if counts[-1] and soil[-1] != "rock":
            return np.nan  # the ground ends above the limit depth
        # Like the whole raft, a soft layer counts down to half the share.
        near = np.logical_and.accumulate(~(added <= least / 2))
        h = added * steps
        mean = (h / E)[counts].sum() / max(h[counts].sum(), 1e-9)
        return float((h / E)[counts | (near & (mean > 0) & (2 * mean < 1 / E))].sum())

    each = zip(pressures[1:], blocks.B[1:] + spread, blocks.L[1:] + spread, strict=True)
    return float(np.max([0, *(settlement(*cluster) for cluster in each)]))


@rule.limit(
    RAFT,
    Text("Settlement of a cluster", "Setzung einer Teilgruppe"),
    Text(
        "The piles stand in clusters, and one may settle more than is allowed. The raft spreads the load over the gaps too. Check each cluster as a group of its own.",
        "Die Pfähle stehen in Teilgruppen, und eine kann sich mehr als zulässig setzen. Die Ersatzfläche verteilt die Last auch über die Lücken. Jede Teilgruppe als eigene Gruppe nachweisen.",
    ),
    when=has("s_allowed"),
)
def cluster_settlement(
    raft_counts: Flag, s_group: Length, s_area: Length, s_cluster: Length, s_allowed: Length
) -> Flag:
    too_much = ~given(s_cluster) | (s_group - s_area + s_cluster > s_allowed)
    return raft_counts & given(s_group) & (s_group <= s_allowed) & too_much
