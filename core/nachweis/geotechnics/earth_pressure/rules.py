"""The topic `earth_pressure`: each layer's active and passive coefficients."""

from nachweis.geotechnics.earth_pressure.formulas import (
    arc,
    coulomb,
    pregl_on_surcharge,
    pregl_on_weight,
    rankine_passive,
    within_phi,
)
from nachweis.language.condition import has
from nachweis.language.expression import Expr
from nachweis.language.functions import cos, exp, sin, sqrt, tan, unknown, where
from nachweis.language.kinds import Angle, Ratio
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import Document, method

rule = RuleSet("earth_pressure", __file__)
rule.declare("quantities.toml")

_SEEN_IN = "a worked design of a soldier pile wall; public implementations of DIN 4085"
COULOMB = Document("Coulomb/Müller-Breslau", "", "textbook").clause(seen_in=_SEEN_IN)
PREGL = Document("Sokolovski/Pregl", "", "textbook").clause(seen_in=_SEEN_IN)
MONONOBE_OKABE = Document("Mononobe/Okabe", "", "textbook").clause()
EARTH_PRESSURE = method("Earth pressure", "Erddruck")


@rule(EARTH_PRESSURE, when=has("delta_a_given"))
def delta_a__given(delta_a_given: Angle, phi: Angle) -> Angle:
    return within_phi(delta_a_given, phi)


@rule(EARTH_PRESSURE, when=~has("delta_a_given"))
def delta_a(delta_a_ratio: Ratio, phi: Angle) -> Angle:
    return delta_a_ratio * phi


@rule(COULOMB)
def K_agh(phi: Angle, delta_a: Angle, beta: Angle, alpha: Angle) -> Ratio:
    too_steep = unknown(
        "The slope is steeper than a layer's phi: give it as a surcharge on level ground.",
        "Das Gelände ist steiler als phi einer Schicht: als Auflast auf ebenem Gelände ansetzen.",
    )
    return where(beta <= phi, coulomb(phi, delta_a, beta, alpha), too_steep)


@rule(COULOMB)
def K_aph(K_agh: Ratio, alpha: Angle, beta: Angle) -> Ratio:
    return K_agh * cos(alpha) * cos(beta) / cos(alpha - beta)


@rule(COULOMB)
def K_ach(phi: Angle, delta_a: Angle, beta: Angle, alpha: Angle) -> Ratio:
    below = (1 + sin(phi + alpha + delta_a - beta)) * cos(alpha)
    return 2 * cos(alpha - beta) * cos(phi) * cos(alpha + delta_a) / below


def _pregl(base: Expr, ground: Expr, lean: Expr, delta: Expr, alpha: Expr, beta: Expr) -> Expr:
    is_general = abs(alpha) + abs(beta) > 0
    return where(is_general, base * ground * lean * cos(alpha + delta), base * cos(delta))


def _lean_for_surcharge(phi: Expr, alpha: Expr) -> Expr:
    return exp(-2 * arc(alpha) * tan(phi)) / cos(alpha)


@rule(PREGL)
def K_p_0(phi: Angle) -> Ratio:
    return rankine_passive(phi)


@rule(PREGL)
def K_pgh(K_p_0: Ratio, phi: Angle, delta_plane: Angle, alpha: Angle, beta_p: Angle) -> Ratio:
    f, d, a, b = map(arc, (phi, delta_plane, alpha, beta_p))
    friction = where(delta_plane <= 0, pregl_on_weight(phi, delta_plane), (1 + 0.41 * d) ** -7.13)
    ground = where(beta_p <= 0, (1 + 0.73 * b) ** 2.89, (1 + 0.35 * b) ** (0.42 + 8.15 * f))
    lean = where(
        alpha <= 0,
        (1 + 0.72 * a * tan(phi)) ** (1.03 * f - 3.51),
        (1 - 0.0012 * a * tan(phi)) ** (2910 - 1958 * f),
    )
    return _pregl(K_p_0 * friction, ground, lean, delta_plane, alpha, beta_p)


@rule(PREGL)
def K_pph(K_p_0: Ratio, phi: Angle, delta_plane: Angle, alpha: Angle, beta_p: Angle) -> Ratio:
    f, d, b = map(arc, (phi, delta_plane, beta_p))
    upwards = pregl_on_surcharge(phi, delta_plane)
    friction = where(delta_plane <= 0, upwards, (1 - 0.72 * d) ** 2.81)
    ground = where(beta_p <= 0, (1 + 1.16 * b) ** 1.57, (1 + 3.84 * b) ** (0.98 * f))
    lean = _lean_for_surcharge(phi, alpha)
    return _pregl(K_p_0 * friction, ground, lean, delta_plane, alpha, beta_p)


@rule(PREGL)
def K_pch(K_p_0: Ratio, phi: Angle, delta_plane: Angle, alpha: Angle, beta_p: Angle) -> Ratio:
    f, d, b = map(arc, (phi, delta_plane, beta_p))
    upwards = pregl_on_surcharge(phi, delta_plane)
    friction = where(delta_plane <= 0, upwards, (1 + 4.46 * d * tan(phi)) ** (0.57 * f - 1.14))
    falling = (1 + 0.001 * b * tan(phi)) ** (205.4 + 2232 * f)
    ground = where(beta_p <= 0, falling, exp(2 * b * tan(phi)))
    lean = _lean_for_surcharge(phi, alpha)
    return _pregl(2 * sqrt(K_p_0) * friction, ground, lean, delta_plane, alpha, beta_p)
