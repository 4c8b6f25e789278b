"""A circle of concrete with like bars around it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from nachweis.elements.sections.concrete import LIMIT_PLANES, STRAINS, materials_by_situation
from nachweis.elements.sections.strains import CrossSection, circle
from nachweis.plugin import GEOMETRY, Array, Curve, RuleSet, Text, method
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


@rule(GEOMETRY)
def A_c(D: Length) -> Area:
    return PI * D**2 / 4


@rule(GEOMETRY)
def h_section(D: Length) -> Length:
    return D


@rule(GEOMETRY)
def A_bars(n_bars: Ratio, d_bar: Length) -> Area:
    return n_bars * PI * d_bar**2 / 4


@rule(GEOMETRY)
def r_bars(D: Length, c_nom: Length, d_link: Length, d_bar: Length) -> Length:
    return D / 2 - c_nom - d_link - d_bar / 2


@rule(GEOMETRY)
def s_clear(r_bars: Length, n_bars: Ratio, d_bar: Length) -> Length:
    return 2 * r_bars * sin(constant("180 deg") / n_bars) - d_bar


@rule(CHORDS)
def A_sl(A_bars: Area) -> Area:
    return A_bars / 2


@rule(CHORDS)
def d_v(D: Length, r_bars: Length) -> Length:
    return D / 2 + 2 * r_bars / PI


@rule(CHORDS)
def b_w(D: Length, z_v: Length, r_bars: Length) -> Length:
    """The narrower of the widths at the two chords."""
    return sqrt(D**2 - 4 * maximum(z_v - 2 * r_bars / PI, 2 * r_bars / PI) ** 2)


def _sections(
    D: Array, r_bars: Array, n_bars: Array, A_bars: Array, *materials: Array
) -> Iterator[tuple[Any, CrossSection]]:
    """Each distinct section, with the index of the piles and the situation that have it."""
    piles: dict[tuple[float, float], list[int]] = {}
    for at, size in enumerate(zip(D.ravel().tolist(), r_bars.tolist(), strict=True)):
        piles.setdefault(size, []).append(at)
    for situation, each in materials_by_situation(*materials):
        for (diameter, radius), rows in piles.items():
            section = circle(diameter, radius, int(n_bars.item()), A_bars.item(), each)
            yield (rows, ..., situation), section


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
def strength(
    N_d: Array, D: Array, r_bars: Array, n_bars: Array, A_bars: Array, f_cd: Array, eps_c2: Array,
    eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array, eta_i: Array,
) -> tuple[Array, Array, Array]:  # fmt: skip
    M, M_eta, residual = np.full((3, *N_d.shape), np.nan)
    materials = f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud
    for at, section in _sections(D, r_bars, n_bars, A_bars, *materials):
        forces = _with_reduction(own := N_d[at], eta_i)
        moments, missed = section.strength(forces.ravel())
        least = np.maximum(moments.min(axis=0), 0).reshape(-1, *own.shape)
        M[at], M_eta[at] = least[0], least[-1]
        residual[at] = missed.reshape(least.shape).max(axis=0)
    return M, M_eta, residual


@rule.procedure(STRAINS, _SCALED, optional=("eta_i",))
def A_s_req(
    N_d: Array, M_d: Array, D: Array, r_bars: Array, n_bars: Array, A_bars: Array, f_cd: Array,
    eps_c2: Array, eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array, eta_i: Array,
) -> Array:  # fmt: skip
    M = M_d if np.isnan(eta_i) else M_d / eta_i
    required = np.full(N_d.shape, np.nan)
    materials = f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud
    for at, section in _sections(D, r_bars, n_bars, A_bars, *materials):
        forces = _with_reduction(own := N_d[at], eta_i)
        factors = section.steel_factor(
            forces.ravel(), np.concatenate([M[at].ravel()] * len(forces))
        )
        required[at] = A_bars * factors.reshape(-1, *own.shape).max(axis=0)
    return required


@rule.procedure(STRAINS, LIMIT_PLANES)
def M_of_N(
    D: Array, r_bars: Array, n_bars: Array, A_bars: Array, f_cd: Array, eps_c2: Array,
    eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array,
) -> Curve:  # fmt: skip
    N, M = np.full((2, len(r_bars), len(f_cd), CrossSection.POINTS), np.nan)
    materials = f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud
    for (rows, _, situation), section in _sections(D, r_bars, n_bars, A_bars, *materials):
        turns = [np.interp(section.N[0], *turn) for turn in zip(section.N, section.M, strict=True)]
        N[rows, situation], M[rows, situation] = section.N[0], np.min(turns, axis=0).clip(0)
    return Curve(N, M)
