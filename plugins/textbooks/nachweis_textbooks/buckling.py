"""Buckling of a bowed pile in soil that yields. Elastic bedding alone would overestimate the load."""

import numpy as np

from nachweis.plugin import Array, Document, RuleSet, Text, method
from nachweis.plugin.functions import (
    PI,
    constant,
    cos,
    given,
    largest,
    maximum,
    smallest,
    total,
    unknown,
    verify,
    where,
)
from nachweis.plugin.kinds import (
    Angle,
    Check,
    Choice,
    Flag,
    Force,
    Inertia,
    Length,
    LineLoad,
    Ratio,
    Stress,
)

PAPER = Document("Vogt, Vogt, Kellner: Bautechnik 82", "2005", "textbook")

rule = RuleSet("piles", __file__)
rule.declare("buckling.toml")

SCOPE = PAPER.clause(seen_in="a copy of the paper")
METHOD = PAPER.clause()
STOUT = method("Lower bound of the buckling load", "Untere Schranke der Knicklast")
_STEEL = (
    "driven_steel_tube_closed", "driven_steel_tube_open", "driven_steel_section",
    "driven_steel_double_section",
)  # fmt: skip
_STANDS_FREE = unknown(
    "The pile stands free for more than ten widths: this needs a second-order analysis of the structure.",
    "Der Pfahl steht über mehr als zehn Pfahlbreiten frei: Das Tragwerk ist nach Theorie II. Ordnung nachzuweisen.",
)


@rule(SCOPE)
def very_soft(c_u: Stress, z_1: Length, z_3: Length, soil: Choice, q_s_site: Stress) -> Flag:
    """Undecided in cohesive soil without c_u, unless its shaft friction shows that it is firmer."""
    limit = constant("15 kPa")
    could_be = given(c_u) | (soil.is_in("cohesive") & ~(given(q_s_site) & (q_s_site >= limit)))
    return (z_3 > z_1) & could_be & (c_u < limit)


@rule(METHOD)
def L_soft(z_1: Length, z_3: Length, rake: Angle, very_soft: Flag) -> Length:
    return total(z_3 - z_1, "layer", only=very_soft) / cos(rake)


@rule(METHOD)
def in_soft_soil(L_soft: Length) -> Flag:
    return L_soft > 0


@rule(METHOD)
def L_free(z_head: Length, rake: Angle) -> Length:
    return maximum(-z_head, 0) / cos(rake)


@rule(STOUT)
def is_stout(
    system: Choice, b: Length, very_soft: Flag, z_1: Length, z_3: Length, L_free: Length,
    rake: Angle, F_c_d: Force,
) -> Flag:  # fmt: skip
    """Of concrete; or of steel, and safe as a bare cantilever with a wall of a hundredth of its width."""
    length = L_free + total(z_3 - z_1, "layer", only=~given(very_soft) | very_soft) / cos(rake)
    least = PI**2 * constant("800 MPa") * b**4 / (2 * length) ** 2
    is_safe = system.is_in(*_STEEL) & (largest(F_c_d, "situation") < least)
    return (b > constant("0.3 m")) & (system.is_in("bored", "driven_concrete") | is_safe)


@rule(METHOD)
def may_buckle(
    L_soft: Length, L_free: Length, b: Length, E: Stress, I: Inertia, is_stout: Flag
) -> Flag:
    """A stout pile only if its stiffness is given, and the soil is known to be soft."""
    is_checked = ~is_stout | (given(E * I) & given(L_soft))
    return (is_checked & (L_soft > 0)) | ((L_free > 0) & (L_free > 10 * b))


@rule(METHOD)
def p_f(c_u: Stress, b: Length, very_soft: Flag) -> LineLoad:
    return 6 * smallest(c_u, "layer", only=very_soft) * b


@rule(METHOD)
def w_f(b: Length) -> Length:
    return 0.1 * b


@rule(METHOD, default=True)
def imperfection() -> float:
    return 300


@rule.procedure(
    METHOD, Text("The length with the lowest buckling load", "Länge mit der kleinsten Knicklast")
)
def L_wave(
    L_soft: Array, L_free: Array, E: Array, I: Array, p_f: Array, w_f: Array, imperfection: Array
) -> Array:
    lengths = (L_soft + L_free) * np.geomspace(0.02, 1, 200)[:, None]
    loads = (
        w_f * np.pi**2 * E * I / lengths**2 + p_f * np.maximum(lengths - L_free, 0) ** 2 / np.pi**2
    ) / (w_f + lengths / imperfection)
    return np.where(np.isnan(loads[-1]), np.nan, lengths[loads.argmin(axis=0), np.arange(len(E))])


@rule(METHOD)
def N_ki(
    w_f: Length,
    E: Stress,
    I: Inertia,
    L_wave: Length,
    p_f: LineLoad,
    imperfection: Ratio,
    L_free: Length,
) -> Force:
    """A free length takes its share of the soil's support away."""
    support = p_f * maximum(L_wave - L_free, 0) ** 2 / PI**2
    return (w_f * PI**2 * E * I / L_wave**2 + support) / (w_f + L_wave / imperfection)


@rule(METHOD)
def pile_buckling(F_c_d: Force, N_ki: Force, gamma_R_e: Ratio, L_free: Length, b: Length) -> Check:
    return where(L_free > 10 * b, _STANDS_FREE, verify(F_c_d, N_ki / gamma_R_e))
