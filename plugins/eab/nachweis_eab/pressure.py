"""Which earth pressure acts on a wall, and how it is distributed."""

from nachweis.plugin import GEOMETRY, RuleSet, Text, method
from nachweis.plugin.earth_pressure import coulomb
from nachweis.plugin.functions import constant, cos, given, sin, smallest, total, unknown, where
from nachweis.plugin.ground import overlap
from nachweis.plugin.kinds import Angle, Check, Choice, Flag, Length, Ratio, Stress
from nachweis_common import walls as common
from nachweis_eab.documents import EAB, EXTRACT, FRANKE, GGU_MANUAL, SAMPLE_PAGE, WALL_DESIGN

rule, coefficients = RuleSet("wall", __file__), RuleSet("earth_pressure")
rule.declare("quantities.toml")
rule.tables("tables/walls.toml", EAB)

INCLINATION = EAB.clause("EB 89", seen_in=EXTRACT, number_seen=True)
MINIMUM = EAB.clause("EB 4", seen_in=f"{GGU_MANUAL}; {EXTRACT}", number_seen=True)
FIGURES = EAB.clause("EB 69, EB 70", seen_in=EXTRACT, number_seen=True)


rule(INCLINATION, default=True)(common.delta_a_ratio)


@coefficients(FRANKE.clause(seen_in=GGU_MANUAL))
def K_0h(phi: Angle, beta: Angle) -> Ratio:
    level = 1 - sin(phi)
    return where(beta > 0, level + (cos(phi) + sin(phi) - 1) * beta / phi, level)


@rule(MINIMUM)
def delta_min(delta_a: Angle, phi: Angle, phi_min: Angle) -> Angle:
    return where(phi > 0, delta_a / phi * phi_min, 0)


@rule(MINIMUM)
def K_min(phi_min: Angle, delta_min: Angle, beta: Angle) -> Ratio:
    return coulomb(phi_min, delta_min, beta)


@rule(MINIMUM)
def e_min(soil: Choice, c: Stress, sigma_v: Stress, K_min: Ratio) -> Stress:
    return where(soil.is_in("cohesive") | (c > 0), sigma_v * K_min, 0)


@rule(EAB.clause("EB 6", seen_in=f"{SAMPLE_PAGE}; {WALL_DESIGN}", number_seen=True))
def p_G_share(p_G_max: Stress, p_once: Stress, load_type: Choice, load_kind: Choice) -> Ratio:
    variable = total(p_once, "load", only=load_type.is_in("uniform") & load_kind.is_in("variable"))
    return where(variable > p_G_max, p_G_max / variable, 1)


@rule(FIGURES)
def h_k_ratio(z_A: Length, acts: Flag, H: Length) -> Ratio:
    return total(z_A, "support", only=acts) / H


@rule(
    method(
        "Assumed limits of loose and soft soil",
        "Angenommene Grenzen für lockeren und weichen Boden",
    )
)
def is_yielding(soil: Choice, q_c: Stress, phi: Angle, c: Stress, c_u: Stress) -> Flag:
    is_loose = where(given(q_c), q_c < constant("7.5 MPa"), phi < constant("30 deg"))
    by_c = c < where(phi > 0, constant("5 kPa"), constant("50 kPa"))
    is_soft = where(given(c_u), c_u < constant("50 kPa"), by_c)
    return where(soil.is_in("granular"), is_loose, soil.is_in("cohesive") & is_soft)


@rule(GEOMETRY)
def h_yielding(z_top: Length, z_bottom: Length, H: Length, is_yielding: Flag) -> Length:
    return total(overlap(z_top, z_bottom, 0, H), "layer", only=(z_top < H) & is_yielding)


@rule(FIGURES)
def figure(n_supports: Ratio, e_ratio: Ratio, beta: Angle, h_yielding: Length, H: Length) -> Choice:
    """The figures hold for one support, level ground, and soil that is at least medium dense or stiff."""
    fits = (n_supports <= 1) & given(e_ratio) & (beta <= 0) & (h_yielding <= H / 4)
    return where(n_supports > 0, where(fits, "step", "undecided"), "none")


@rule(FIGURES)
def lacks_figure(figure: Choice, mu_0: Ratio) -> Flag:
    return figure.is_in("undecided") & (smallest(mu_0, "situation") < 1)


@rule(FIGURES)
def redistribution() -> Check:
    return unknown(
        'No figure is built in for these supports, this slope or soil this loose or soft, so all results rest on the classical distribution. Give `redistribution` for this stage: a polygon, "rectangle" or "none".',
        'Für diese Stützung, diese Geländeneigung oder so lockeren oder weichen Boden ist keine Figur hinterlegt; alle Ergebnisse beruhen auf der klassischen Verteilung. `redistribution` für diesen Bauzustand angeben: Polygon, "rectangle" oder "none".',
    )


@rule(EAB.clause("EB 14, EB 19", seen_in=f"{WALL_DESIGN}; {EXTRACT}", number_seen=True))
def t_B_usual(t_0: Length) -> Length:
    return 0.6 * t_0


@rule(
    method(
        "The usual depth, unless layers or cohesion move the earth resistance",
        "Übliche Tiefe, sofern Schichtung oder Kohäsion den Erdwiderstand nicht verlagern",
    )
)
def t_B(t_B_usual: Length, t_0: Length, t_Ep: Length) -> Length:
    return where((t_Ep >= t_B_usual) & (t_Ep <= 0.75 * t_0), t_B_usual, t_Ep)


_TOO_ROUGH = Text(
    "The wall friction in '{layer}' is more than this wall is taken to have: two thirds of phi behind it, and half of phi on a diaphragm wall.",
    "Die Wandreibung in '{layer}' übersteigt den üblichen Ansatz: zwei Drittel von phi hinter der Wand, die Hälfte von phi bei Schlitzwänden.",
)
_SHORT = Text(
    "The embedment is less than 1.5 m, which is the least that is usual.",
    "Die Einbindetiefe liegt unter dem üblichen Mindestmaß von 1,5 m.",
)


@rule.warning(INCLINATION, _TOO_ROUGH, by=("layer",))
def too_rough(system: Choice, delta_a: Angle, delta_p: Angle, phi: Angle, l_wall: Length) -> Flag:
    smeared = system.is_in("diaphragm") & ((delta_a > 0.505 * phi) | (-delta_p > 0.505 * phi))
    return (l_wall > 0) & (smeared | (delta_a > 0.675 * phi))


@rule.warning(EAB.clause("EB 85", number_seen=True), _SHORT)
def short_embedment(embedment: Length) -> Flag:
    return embedment < constant("1.5 m")
