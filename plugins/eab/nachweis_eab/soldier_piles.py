"""The spatial earth resistance in front of spaced piles, after Weißenbach."""

from nachweis.plugin import RuleSet, has, method
from nachweis.plugin.functions import constant, maximum, minimum, sqrt, tan, total, where
from nachweis.plugin.kinds import Angle, Choice, Force, Length, Ratio, Stress
from nachweis_eab.documents import EAB, EXTRACT, STRECK, WALL_DESIGN, WEISSENBACH

rule = RuleSet("spaced_wall", __file__)
rule.declare("soldier_piles.toml")
F_1 = rule.tables("tables/corrections.toml", WEISSENBACH)["f_1"]
F_1_FIXED = rule.tables("tables/fixed_toe.toml", EAB)["f_1_fixed"]
K_STRECK = rule.tables("tables/streck.toml", STRECK)["streck"]

SPATIAL = WEISSENBACH.clause(seen_in=WALL_DESIGN)


@rule(SPATIAL, when=~has("delta_p_given") & ~has("delta_p_ratio"), default=True)
def delta_p(phi: Angle) -> Angle:
    return -minimum(constant("27.5 deg"), maximum(0, phi - constant("2.5 deg")))


@rule(SPATIAL)
def delta_plane(phi: Angle) -> Angle:
    """Between the piles soil slides on soil."""
    return -phi


@rule(K_STRECK.source)
def K_ph(delta_p: Angle, phi: Angle, K_p_0: Ratio) -> Ratio:
    """Below the table, the wall friction is left out."""
    return where(phi >= constant("15 deg"), K_STRECK(delta=-delta_p, phi=phi), K_p_0)


@rule(SPATIAL, default=True)
def f_1(toe_support: Choice) -> Ratio:
    return where(toe_support.is_in("fixed"), F_1_FIXED(), F_1())


@rule(SPATIAL)
def b_eff(b_t: Length, t_0: Length) -> Length:
    return maximum(b_t, 0.3 * t_0)


@rule(SPATIAL)
def F_b(b_t: Length, b_eff: Length) -> Ratio:
    return sqrt(b_t / b_eff)


@rule(SPATIAL)
def b_sR(t_0: Length, phi: Angle) -> Length:
    return 0.6 * t_0 * tan(phi)


@rule(WEISSENBACH.clause())
def b_sK(t_0: Length, phi: Angle) -> Length:
    return 0.9 * t_0 * (1 + tan(phi))


# No table for the cohesion was at hand.
@rule(method("Rankine's coefficient as a lower bound", "Beiwert nach Rankine als untere Schranke"))
def K_ch(K_p_0: Ratio) -> Ratio:
    return 2 * sqrt(K_p_0)


@rule(SPATIAL)
def E_ph_single(
    f_1: Ratio,
    F_b: Ratio,
    K_ph: Ratio,
    sigma_p_m: Stress,
    l_pit: Length,
    b_eff: Length,
    b_sR: Length,
    c: Stress,
    K_ch: Ratio,
    b_sK: Length,
) -> Force:
    friction = K_ph * sigma_p_m * (b_eff + b_sR)
    cohesion = 0.5 * c * K_ch * (b_eff + b_sK)
    per_depth = where(c > 0, friction + cohesion, friction)
    return f_1 * F_b * total(per_depth * l_pit, "layer", only=l_pit > 0)


@rule(WEISSENBACH.clause(seen_in=f"{WALL_DESIGN}; half the cohesion in {EXTRACT}"))
def E_ph_overlap(
    f_2: Ratio,
    sigma_p_m: Stress,
    l_pit: Length,
    K_ph: Ratio,
    K_p_0: Ratio,
    b_t: Length,
    a_t: Length,
    c: Stress,
    K_ch: Ratio,
) -> Force:
    friction = sigma_p_m * (K_ph * b_t + K_p_0 * (a_t - b_t))
    per_depth = where(c > 0, friction + 0.5 * c * K_ch * a_t, friction)
    return f_2 * total(per_depth * l_pit, "layer", only=l_pit > 0)


@rule(SPATIAL)
def E_ph_k(E_ph_single: Force, E_ph_overlap: Force) -> Force:
    return minimum(E_ph_single, E_ph_overlap)
