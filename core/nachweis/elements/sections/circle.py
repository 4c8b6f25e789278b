"""A circle of concrete with like bars around it, or a pile's square, which also bends any way."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from nachweis.elements.sections.concrete import LIMIT_PLANES, STRAINS, materials_by_situation
from nachweis.elements.sections.strains import CrossSection, circle, square
from nachweis.plugin import GEOMETRY, Array, Bundle, Curve, RuleSet, Text, method, when
from nachweis.plugin.functions import PI, constant, maximum, sin, sqrt
from nachweis.plugin.kinds import Area, Length, Ratio

rule = RuleSet("concrete_circle", __file__)
rule.declare("circle.toml")
given = RuleSet("given_circle", __file__)
given.declare("given_circle.toml")

# No code says how a circle carries shear. Half the bars are taken as the tension chord.
CHORDS = method("Circle as an equivalent web", "Kreis als Ersatzsteg")
_SCALED = Text(
    "The area of like bars at which N and M lie on the interaction diagram",
    "Fläche gleicher Stäbe, bei der N und M auf dem Interaktionsdiagramm liegen",
)

is_round, is_square = when(is_square=False), when(is_square=True)


@rule(GEOMETRY, when=is_round)
def A_c(D: Length) -> Area:
    return PI * D**2 / 4


@rule(GEOMETRY, when=is_round)
def h_section(D: Length) -> Length:
    return D


@rule(GEOMETRY)
def A_bars(n_bars: Ratio, d_bar: Length) -> Area:
    return n_bars * PI * d_bar**2 / 4


@rule(GEOMETRY)
def r_bars(h_section: Length, c_nom: Length, d_link: Length, d_bar: Length) -> Length:
    return h_section / 2 - c_nom - d_link - d_bar / 2


@rule(GEOMETRY, when=is_round)
def s_clear(r_bars: Length, n_bars: Ratio, d_bar: Length) -> Length:
    return 2 * r_bars * sin(constant("180 deg") / n_bars) - d_bar


@rule(CHORDS, when=is_round)
def A_sl(A_bars: Area) -> Area:
    return A_bars / 2


@rule(CHORDS, when=is_round)
def d_v(D: Length, r_bars: Length) -> Length:
    return D / 2 + 2 * r_bars / PI


@rule(CHORDS, when=is_round)
def b_w(D: Length, z_v: Length, r_bars: Length) -> Length:
    """The narrower of the widths at the two chords."""
    return sqrt(D**2 - 4 * maximum(z_v - 2 * r_bars / PI, 2 * r_bars / PI) ** 2)


@rule(GEOMETRY, when=is_square)
def A_c__square(h_section: Length) -> Area:
    return h_section**2


@rule(GEOMETRY, when=is_square)
def s_clear__square(r_bars: Length, n_bars: Ratio, d_bar: Length) -> Length:
    return 8 * r_bars / n_bars - d_bar


@rule(GEOMETRY, when=is_square)
def A_sl__square(A_bars: Area, n_bars: Ratio) -> Area:
    """The bars at one face."""
    return A_bars * (n_bars / 4 + 1) / n_bars


@rule(GEOMETRY, when=is_square)
def d_v__square(h_section: Length, r_bars: Length) -> Length:
    return h_section / 2 + r_bars


@rule(GEOMETRY, when=is_square)
def b_w__square(h_section: Length) -> Length:
    return h_section


class _Cages(Bundle):
    """The section of each pile, with its materials."""

    h_section: Array
    is_square: Array
    r_bars: Array
    n_bars: Array
    A_bars: Array
    f_cd: Array
    eps_c2: Array
    eps_cu: Array
    f_sd: Array
    E_bar: Array
    eps_ud: Array

    def distinct(self) -> Iterator[tuple[Any, tuple[CrossSection, ...]]]:
        """The index of the piles and the situation that share a section, and its ways to bend."""
        piles: dict[tuple[float, float], list[int]] = {}
        for at, size in enumerate(zip(self.h_section.tolist(), self.r_bars.tolist(), strict=True)):
            piles.setdefault(size, []).append(at)
        materials = self.f_cd, self.eps_c2, self.eps_cu, self.f_sd, self.E_bar, self.eps_ud
        for situation, each in materials_by_situation(*materials):
            for size, rows in piles.items():
                made_of = *size, int(self.n_bars.item()), self.A_bars.item(), each
                ways = square(*made_of) if self.is_square else (circle(*made_of),)
                yield (rows, ..., situation), ways


def _with_reduction(N: Array, eta_i: Array) -> Array:
    """N as a row; where the code shrinks the whole diagram by eta_i, N / eta_i as a second."""
    return N.reshape(1, -1) / ([[1.0]] if np.isnan(eta_i) else [[1.0], [eta_i.item()]])


@rule.procedure(
    STRAINS,
    LIMIT_PLANES,
    gives=("M_Rd", "M_Rd_eta", "N_residual"),
    optional=("eta_i",),
    control="N_residual",
)
def strength(N_d: Array, cages: _Cages, eta_i: Array) -> tuple[Array, Array, Array]:
    M, M_eta, residual = np.full((3, *N_d.shape), np.nan)
    for at, ways in cages.distinct():
        forces = _with_reduction(own := N_d[at], eta_i)
        moments, missed = zip(*(way.strength(forces.ravel()) for way in ways), strict=True)
        least = np.maximum(np.vstack(moments).min(axis=0), 0).reshape(-1, *own.shape)
        M[at], M_eta[at] = least[0], least[-1]
        residual[at] = np.reshape(missed, (-1, *own.shape)).max(axis=0)
    return M, M_eta, residual


@rule.procedure(STRAINS, _SCALED, optional=("eta_i",))
def A_s_req(N_d: Array, M_d: Array, cages: _Cages, eta_i: Array) -> Array:
    M = M_d if np.isnan(eta_i) else M_d / eta_i
    required = np.full(N_d.shape, np.nan)
    for at, ways in cages.distinct():
        forces = _with_reduction(own := N_d[at], eta_i)
        moments = np.concatenate([M[at].ravel()] * len(forces))
        factors = [way.steel_factor(forces.ravel(), moments) for way in ways]
        required[at] = cages.A_bars * np.reshape(factors, (-1, *own.shape)).max(axis=0)
    return required


@rule.procedure(STRAINS, LIMIT_PLANES)
def M_of_N(cages: _Cages) -> Curve:
    N, M = np.full((2, len(cages.r_bars), len(cages.f_cd), CrossSection.POINTS), np.nan)
    for (rows, _, situation), ways in cages.distinct():
        forces = ways[0].N[0]
        turns = [
            np.interp(forces, *turn) for way in ways for turn in zip(way.N, way.M, strict=True)
        ]
        N[rows, situation], M[rows, situation] = forces, np.min(turns, axis=0).clip(0)
    return Curve(N, M)
