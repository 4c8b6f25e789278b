"""A slab's four layers of bars under the plate's forces, as a strip that takes the section's rules."""

from __future__ import annotations

import numpy as np

from nachweis.elements.sections.concrete import LIMIT_PLANES, STRAINS, materials_by_situation
from nachweis.elements.sections.strains import rectangle
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, when
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.functions import largest, smallest, total, where
from nachweis.plugin.kinds import Area, Expr, Flag, Length, LineMoment, Moment, Ratio

rule = RuleSet("two_way", __file__)
rule.declare("section.toml")
rule.outline("section_chapter.toml")


@rule(GEOMETRY)
def h_c(t_slab: Length) -> Length:
    return t_slab


def _of_partner(term: Expr, same: Expr, other: Expr) -> Expr:
    """The term of the layer that has this one's sign in `same`, and the opposite in `other`."""

    def among(alike: Expr) -> Expr:
        first, second = (total(term, "face", only=alike & each) for each in (other < 0, other > 0))
        return where(other > 0, first, second)

    return where(same > 0, among(same > 0), among(same < 0))


@rule(GEOMETRY, when=when(is_inner=False))
def c_face__outer(c_nom: Length) -> Length:
    return c_nom


@rule(GEOMETRY, when=when(is_inner=True))
def c_face__inner(c_nom: Length, d_bar_outer: Length) -> Length:
    return c_nom + d_bar_outer


@rule(GEOMETRY, when=when(is_inner=True))
def d_bar_outer(d_bar_face: Length, side: Ratio, face_direction: Ratio) -> Length:
    return _of_partner(d_bar_face, side, face_direction)


@rule(GEOMETRY)
def A_s_other__two_way(A_s_face: Area, face_direction: Ratio, side: Ratio) -> Area:
    return _of_partner(A_s_face, face_direction, side)


@rule(GEOMETRY)
def d_other__two_way(h_c: Length, d_face: Length, face_direction: Ratio, side: Ratio) -> Length:
    return h_c - _of_partner(d_face, face_direction, side)


@rule(GEOMETRY)
def pulled__two_way(
    side: Ratio, force_side: Ratio, face_direction: Ratio, force_direction: Ratio
) -> Flag:
    """Shear may meet either face, and skew shear either direction: the weakest layer counts."""
    return (side * force_side >= 0) & (face_direction * force_direction >= 0)


@rule(GEOMETRY)
def is_bending(is_shear: Flag) -> Flag:
    return ~is_shear


@rule(GEOMETRY)
def ever_pulled__two_way(m_d: LineMoment) -> Flag:
    """Some twisting moment pulls every face a little."""
    own = largest(m_d, "situation")
    return own > 0.05 * largest(own, "face")


@rule(STATICS)
def N_Ed() -> float:
    return 0


@rule(STATICS)
def M_Ed(b_c: Length, side: Ratio, m_d: LineMoment, pulled: Flag, is_bending: Flag) -> Moment:
    return b_c * total(side * m_d, "face", only=pulled & is_bending)


@rule(COMBINATION)
def f_bending(f_m: Ratio, pulled: Flag, is_bending: Flag) -> Ratio:
    return total(f_m, "face", only=pulled & is_bending)


@rule.procedure(
    STRAINS,
    LIMIT_PLANES,
    gives=("M_Rd_face", "N_residual"),
    couples=("face",),
    control="N_residual",
)
def strength_of_faces(
    b_c: Array, h_c: Array, d_face: Array, A_s_face: Array, f_cd: Array, eps_c2: Array,
    eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array,
) -> tuple[Array, Array]:  # fmt: skip
    M_Rd, residual = np.full((4, len(f_cd)), np.nan), np.zeros(len(f_cd))
    for at, materials in materials_by_situation(f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud):
        for top in (0, 2):
            bars = (d_face[top], d_face[top + 1]), (A_s_face[top], A_s_face[top + 1])
            section = rectangle(b_c.item(), h_c.item(), *bars, materials)
            (sagging, hogging), missed = section.strength(np.zeros(1))
            M_Rd[top : top + 2, at] = hogging.item(), sagging.item()
            residual[at] = max(residual[at], missed.item())
    return M_Rd, residual


@rule(STRAINS)
def M_Rd__two_way(M_Rd_face: Moment, pulled: Flag) -> Moment:
    return smallest(M_Rd_face, "face", only=pulled)


@rule(STRAINS)
def eta_bending(b_c: Length, m_d: LineMoment, M_Rd_face: Moment) -> Ratio:
    return largest(b_c * m_d / M_Rd_face, "face")
