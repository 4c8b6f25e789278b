"""Overall stability of blocks that slide along a weak layer, which no circle can follow."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from nachweis.geotechnics.earthwork.cases import Case, DesignEarthwork, slice_curves
from nachweis.geotechnics.earthwork.rules import rule
from nachweis.language.functions import total
from nachweis.language.kinds import Flag
from nachweis.language.quantity import Curve
from nachweis.language.source import Document
from nachweis.language.text import Text
from nachweis.numerics import Array
from nachweis.numerics.slices import block_slices
from nachweis.numerics.sliding_block import Block, worst_block

JANBU = Document("Janbu", "", "textbook").clause()
_WEAKER = 0.9


@rule.procedure(
    JANBU,
    Text(
        "The undersides of the layers that are over 10 % weaker than one above them",
        "Unterkanten der Schichten, die über 10 % schwächer als eine darüber sind",
    ),
    couples=("layer",),
    optional=("z_passed",),
    within="l_reach",
)
def is_weak_plane(
    phi_k: Array, c_k: Array, l_reach: Array, z_bottom: Array, z_reach: Array, z_crest: Array,
    z_passed: Array, gamma_w: Array,
) -> Array:  # fmt: skip
    # Strengths are compared at the same stress, so a rough one will do.
    stress = 2 * gamma_w * np.maximum(z_bottom - z_crest, 0)
    strength = c_k + stress[:, None, None] * np.tan(phi_k)
    own, reached = np.diagonal(strength).T, l_reach > 0
    is_above = np.tri(len(own), k=-1, dtype=bool) & reached
    is_weaker = (own[:, None] < _WEAKER * np.where(is_above[..., None], strength, 0)).any(axis=1)
    ends = (np.diff([phi_k, c_k], axis=1, append=np.inf) != 0).any(axis=0)
    return np.asarray(
        is_weaker & ends & (reached & (z_bottom <= z_reach) & ~(z_bottom < z_passed))[:, None]
    )


@rule(JANBU)
def has_weak_plane(is_weak_plane: Flag) -> Flag:
    return total(is_weak_plane, "layer") > 0


def _worst(
    ground: DesignEarthwork, is_weak: Array
) -> Iterator[tuple[tuple[int, ...], Block, Case]]:
    """For each state and situation that has a weak plane, and all its values."""
    width = float(np.nan_to_num(ground.b_passed))
    for item in np.ndindex(ground.phi_slip.shape[1:]):
        options = [
            (worst_block(case.terrain, case.loads, depth, width), case)
            for case in ground.design_cases(*item)
            for depth in ground.z_bottom[is_weak[:, item[0]] == 1].tolist()
        ]
        if options:
            yield item, *max(options, key=lambda option: option[0].utilisation)


@rule.procedure(
    JANBU,
    Text(
        "Search among the blocks that slide on these planes between two wedges: horizontal equilibrium of the slices, with the least of Janbu's corrections",
        "Suche unter den Blöcken, die zwischen zwei Keilen auf diesen Ebenen gleiten: horizontales Gleichgewicht der Lamellen mit der kleinsten Korrektur nach Janbu",
    ),
    gives=("E_block_d", "R_block_d", "z_block", "H_beside_d", "k_Janbu", "f_block", "block_line", "b_block", "theta_block", "G_block", "P_block", "U_block", "phi_block", "c_block", "E_block", "T_block"),
    couples=("load", "layer"),
    within="l_reach",
)  # fmt: skip
def sliding_block(ground: DesignEarthwork, is_weak_plane: Array) -> tuple[Array | Curve, ...]:
    shape, slices = ground.phi_slip.shape[1:], {}
    found = np.full((*shape, 5 + len(ground.load_kind)), np.nan)
    lines = np.full((*shape, 4, 2), np.nan)
    for item, block, (terrain, loads, factors, g) in _worst(ground, is_weak_plane):
        rows, beside, gain = block_slices(terrain, loads, block)
        forces = g * block.driving, g * block.resisting
        found[item] = *forces, block.line[1, 1], g * beside, gain, *factors
        lines[item], slices[item] = block.line, (rows, g)
    figures, line = np.moveaxis(found, -1, 0), Curve(lines[..., 0], lines[..., 1])
    return *figures[:5], figures[5:], line, *slice_curves(slices, shape)
