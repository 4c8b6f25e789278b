"""A pile's resistance from the soil's strength, after Lang, Huder, Amann and Puzrin."""

from nachweis.plugin import Document, RuleSet, Text, has, method, when
from nachweis.plugin.functions import (
    PI,
    constant,
    exp,
    fraction,
    given,
    largest,
    maximum,
    sin,
    tan,
    total,
    where,
)
from nachweis.plugin.ground import mean_stress, stress_at
from nachweis.plugin.kinds import Angle, Area, Choice, Flag, Length, Ratio, Stress, UnitWeight

BOOK = Document("Lang, Huder, Amann, Puzrin: Bodenmechanik und Grundbau", "8th ed.", "textbook")

rule = RuleSet("piles", __file__)
rule.declare("static_formula.toml")
CHARTS = rule.tables("tables/charts.toml", BOOK)

FORMULA = BOOK.clause("12.5", seen_in="the source code of OpenCivilToolkitSIA", number_seen=True)
ASSUMED = method("Usual assumption", "Übliche Annahme")
FIRST_ON_CHART = 2.5

static = when(method="static_formula")
is_undrained = when(soil="cohesive") & (
    when(drainage="undrained") | (has("c_u") & ~when(drainage="drained"))
)


@rule(FORMULA, when=is_undrained)
def undrained() -> float:
    return 1


@rule(FORMULA, when=~is_undrained)
def undrained__drained() -> float:
    return 0


@rule(FORMULA, when=~has("K_all"), default=True)
def K(phi: Angle) -> Ratio:
    return 1 - sin(phi)


@rule(ASSUMED, when=~has("delta_all"), default=True)
def delta(phi: Angle) -> Angle:
    return fraction(2, 3) * phi


@rule(FORMULA)
def sigma_v_s(
    sigma_v_top: Stress,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
    z_top: Length,
    z_w: Length,
    z_2: Length,
    z_3: Length,
) -> Stress:
    return mean_stress(sigma_v_top, gamma, gamma_buoyant, z_top, z_w, z_2, z_3)


@rule(FORMULA, when=static & ~is_undrained)
def q_s_k__drained(K: Ratio, sigma_v_s: Stress, delta: Angle) -> Stress:
    return K * sigma_v_s * tan(delta)


@rule(FORMULA, when=static & is_undrained)
def q_s_k__undrained(alpha: Ratio, c_u: Stress) -> Stress:
    return alpha * c_u


@rule(FORMULA)
def sigma_v_b(
    z_toe: Length,
    z_top: Length,
    z_bottom: Length,
    z_w: Length,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
) -> Stress:
    return stress_at(z_toe, z_top, z_bottom, z_w, gamma, gamma_buoyant)


@rule(FORMULA)
def phi_b(phi: Angle, at_toe: Flag, local_shear: Flag) -> Angle:
    return total(where(local_shear, fraction(2, 3) * phi, phi), "layer", only=at_toe)


@rule(FORMULA)
def c_b(c: Stress, at_toe: Flag, local_shear: Flag) -> Stress:
    return total(where(local_shear, fraction(2, 3) * c, c), "layer", only=at_toe)


@rule(FORMULA)
def N_q(phi_b: Angle) -> Ratio:
    return exp(PI * tan(phi_b)) * tan(constant("45 deg") + phi_b / 2) ** 2


@rule(FORMULA)
def N_c(N_q: Ratio, phi_b: Angle) -> Ratio:
    return where(phi_b > 0, (N_q - 1) / tan(phi_b), 2 + PI)


@rule(FORMULA)
def depth_ratio(z_3: Length, z_1: Length, at_toe: Flag, D_b: Length) -> Ratio:
    return total(z_3 - z_1, "layer", only=at_toe) / D_b


@rule(CHARTS["chi"].source)
def chi(phi_b: Angle, depth_ratio: Ratio) -> Ratio:
    """Short of the chart it falls to 1 at no embedment: holding the first value would be unsafe."""
    at_edge = CHARTS["chi"](phi=phi_b, depth_ratio=FIRST_ON_CHART)
    on_chart = CHARTS["chi"](phi=phi_b, depth_ratio=depth_ratio)
    return where(
        depth_ratio >= FIRST_ON_CHART, on_chart, 1 + (at_edge - 1) * depth_ratio / FIRST_ON_CHART
    )


@rule(CHARTS["N_c_u"].source)
def N_c_u(z_toe: Length, z_head: Length, D_b: Length) -> Ratio:
    return CHARTS["N_c_u"](slenderness=(z_toe - maximum(z_head, 0)) / D_b)


@rule(FORMULA, when=static)
def q_b_k(
    c_b: Stress, N_c: Ratio, sigma_v_b: Stress, N_q: Ratio, chi: Ratio, N_c_u: Ratio, c_u: Stress,
    undrained: Flag, settling: Flag, at_toe: Flag,
) -> Stress:  # fmt: skip
    in_clay = N_c_u * total(c_u, "layer", only=at_toe)
    strength = where(
        largest(undrained, "layer", only=at_toe), in_clay, (c_b * N_c + sigma_v_b * N_q) * chi
    )
    return where(largest(settling, "layer", only=at_toe), 0, strength)


_OFF_CHART = Text(
    "The embedment h/D = {depth_ratio} is off the chart for chi, which runs from 2.5 to 30.",
    "Die Einbindung h/D = {depth_ratio} liegt außerhalb des Diagramms für chi (2,5 bis 30).",
)
_TOO_ROUGH = Text(
    "delta = {delta} is above phi of '{layer}', which is implausible: the soil beside the shaft would shear first.",
    "delta = {delta} liegt über phi von '{layer}' und ist unplausibel: Der Boden neben dem Mantel schert vorher ab.",
)


@rule.warning(CHARTS["chi"].source, _OFF_CHART, by=("pile",), when=static & when(base=True))
def off_chart(depth_ratio: Ratio, undrained: Flag, at_toe: Flag) -> Flag:
    return ~largest(undrained, "layer", only=at_toe) & (
        (depth_ratio < FIRST_ON_CHART) | (depth_ratio > 30)
    )


@rule.warning(
    FORMULA,
    _TOO_ROUGH,
    by=("layer",),
    when=static & (has("delta") | has("delta_all")) & ~is_undrained,
)
def delta_above_phi(delta: Angle, phi: Angle, A_s: Area) -> Flag:
    return largest(A_s > 0, "pile") & (delta > phi)


@rule.limit(
    FORMULA,
    Text("A weaker layer below the toe", "Schwächere Schicht unter dem Pfahlfuß"),
    Text(
        "The layer begins close below the toe and may be weaker, which the static formula does not see. Move the toe, or check punching apart.",
        "Die Schicht beginnt dicht unter dem Pfahlfuß und ist möglicherweise schwächer; die erdstatische Formel erfasst das nicht. Den Fuß verlegen oder Durchstanzen gesondert nachweisen.",
    ),
    by=("pile", "layer"),
    when=static & when(base=True),
)
def weaker_below_toe(
    z_top: Length, z_toe: Length, D_b: Length, at_toe: Flag, undrained: Flag, soil: Choice,
    phi: Angle, c: Stress, c_u: Stress, q_b_k: Stress, is_pressed_down: Flag, t_punching: Length,
) -> Flag:  # fmt: skip
    phi_toe, c_toe, c_u_toe = (total(each, "layer", only=at_toe) for each in (phi, c, c_u))
    stands_undrained = largest(undrained, "layer", only=at_toe)
    in_clay = where(stands_undrained, c_u < c_u_toe, 9 * c_u < q_b_k)
    in_sand = ~stands_undrained & ((phi < phi_toe) | ((phi <= phi_toe) & (c < c_toe)))
    is_dense = soil.is_in("granular") & given(phi) & (phi >= constant("30 deg"))
    is_near = (z_top > z_toe) & (z_top < z_toe + where(is_dense, 3 * D_b, t_punching))
    return is_pressed_down & is_near & ~soil.is_in("rock") & where(undrained, in_clay, in_sand)


_REPORT_UNUSED = Text(
    "The layer '{layer}' has q_s or q_b from the site report. The static formula does not use them.",
    "Die Schicht '{layer}' hat q_s oder q_b laut Baugrundgutachten. Die erdstatische Formel verwendet sie nicht.",
)


@rule.warning(
    FORMULA, _REPORT_UNUSED, by=("layer",), when=static & (has("q_s_site") | has("q_b_site"))
)
def site_report_unused(z_top: Length, z_toe: Length) -> Flag:
    return z_top <= largest(z_toe, "pile")
