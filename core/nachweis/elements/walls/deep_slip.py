"""The anchor force that the body between the wall and an anchor's grout can hold (Kranz)."""

import numpy as np

from nachweis.elements.walls.combining import WallLoads
from nachweis.elements.walls.curves import profile
from nachweis.elements.walls.loading import INTEGRATION, friction
from nachweis.elements.walls.sources import KRANZ
from nachweis.plugin import GEOMETRY, STATICS, Array, Curve, RuleSet, Text, when
from nachweis.plugin.actions import COMBINATION, alternatives
from nachweis.plugin.earth_pressure import COULOMB, EARTH_PRESSURE, coulomb
from nachweis.plugin.functions import (
    atan,
    constant,
    cos,
    largest,
    maximum,
    minimum,
    sin,
    tan,
    total,
    where,
)
from nachweis.plugin.ground import EFFECTIVE_STRESS, mean_stress, overlap
from nachweis.plugin.kinds import Angle, Choice, Expr, Length, LineLoad, Ratio, Stress, UnitWeight

rule = RuleSet("supports", __file__)
rule.declare("deep_slip.toml")

anchor = when(support_kind="anchor")


@rule.procedure(
    STATICS,
    Text(
        "The depth of the largest fixing moment under the permanent loads",
        "Die Tiefe des größten Einspannmoments unter ständigen Lasten",
    ),
)
def z_zero_shear(M_k: Curve, load_kind: Array, H: Array, z_0: Array) -> Array:
    moments = M_k.y[load_kind == "permanent", :, 0].sum(axis=0)
    is_embedded = (H[:, None] <= M_k.x) & (M_k.x < z_0[:, None])
    return np.asarray(M_k.x[np.where(is_embedded, moments, -np.inf).argmax(axis=-1)])


@rule(KRANZ)
def z_F(toe_support: Choice, z_zero_shear: Length, z_0: Length) -> Length:
    return where(toe_support.is_in("fixed"), z_zero_shear, z_0)


@rule(GEOMETRY, when=anchor)
def x_M(l_free: Length, l_bond: Length, epsilon: Angle) -> Length:
    return (l_free + l_bond / 2) * cos(epsilon)


@rule(GEOMETRY, when=anchor)
def z_M(z_A: Length, l_free: Length, l_bond: Length, epsilon: Angle) -> Length:
    return z_A + (l_free + l_bond / 2) * sin(epsilon)


@rule(GEOMETRY, when=~anchor)
def theta_F__strut() -> float:
    """A strut has no sliding body, and lacks no input for one."""
    return 0


@rule(GEOMETRY, when=anchor)
def theta_F(z_F: Length, z_M: Length, x_M: Length) -> Angle:
    return atan((z_F - z_M) / x_M)


@rule(GEOMETRY)
def z_F_1(z_top: Length, z_F: Length, z_M: Length) -> Length:
    """The millimetre lets a level plane lie in a layer too."""
    return maximum(z_top, minimum(z_F, z_M) - constant("1 mm"))


@rule(GEOMETRY)
def z_F_2(z_F_1: Length, z_bottom: Length, z_F: Length, z_M: Length) -> Length:
    return maximum(z_F_1, minimum(z_bottom, maximum(z_F, z_M)))


@rule(GEOMETRY)
def x_F(x_M: Length, z_F_1: Length, z_F_2: Length) -> Length:
    return x_M * (z_F_2 - z_F_1) / total(z_F_2 - z_F_1, "layer")


@rule(GEOMETRY)
def p_slope(gamma: UnitWeight, z_top: Length, x_M: Length, beta: Angle) -> Stress:
    return where(beta > 0, total(gamma, "layer", only=z_top <= 0) * x_M * tan(beta), 0)


@rule(EFFECTIVE_STRESS)
def G_F_i(
    x_F: Length,
    sigma_v_0: Stress,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
    z_top: Length,
    z_w: Length,
    z_F_1: Length,
    z_F_2: Length,
) -> LineLoad:
    return x_F * mean_stress(sigma_v_0, gamma, gamma_buoyant, z_top, z_w, z_F_1, z_F_2)


@rule(KRANZ)
def G_F(G_F_i: LineLoad, x_F: Length, p_slope: Stress, x_M: Length) -> LineLoad:
    return total(G_F_i, "layer", only=x_F > 0) + p_slope * x_M / 2


@rule(KRANZ)
def phi_F(G_F_i: LineLoad, phi: Angle, x_F: Length) -> Angle:
    crossed = x_F > 0
    return atan(total(G_F_i * tan(phi), "layer", crossed) / total(G_F_i, "layer", crossed))


@rule(KRANZ)
def C_F(c: Stress, x_F: Length) -> LineLoad:
    return total(c * x_F, "layer", only=x_F > 0)


@rule(KRANZ)
def k_F(phi_F: Angle, theta_F: Angle) -> Ratio:
    return tan(phi_F - theta_F)


def _load_between(
    start: Expr | float, end: Expr, p: Expr, near: Expr, far: Expr, line: Expr
) -> Expr:
    on_it = where((near >= start) & (near < end), line, 0)
    return where(far > near, p * overlap(near, far, start, end), on_it)


@rule(GEOMETRY)
def P_F(p_case: Stress, x_near: Length, x_far: Length, V_line: LineLoad, x_M: Length) -> LineLoad:
    return _load_between(0, x_M, p_case, x_near, x_far, V_line)


@rule(GEOMETRY)
def x_wedge(z_M: Length, x_M: Length, theta_a: Angle, beta: Angle) -> Length:
    return (z_M + x_M * tan(beta)) / tan(theta_a)


@rule(GEOMETRY)
def p_wedge(
    p_case: Stress, x_near: Length, x_far: Length, V_line: LineLoad, x_M: Length, x_wedge: Length
) -> Stress:
    behind = _load_between(x_M, x_M + x_wedge, p_case, x_near, x_far, V_line)
    return where(x_wedge > 0, behind / x_wedge, 0)


@rule(GEOMETRY)
def h_1(z_top: Length, z_bottom: Length, z_M: Length) -> Length:
    return overlap(z_top, z_bottom, 0, z_M)


@rule(COULOMB)
def K_1h(phi: Angle, beta: Angle, mu_0: Ratio, K_0h: Ratio) -> Ratio:
    """The pressure on the substitute wall acts parallel to the ground."""
    active = coulomb(phi, beta, beta)
    return where(mu_0 > 0, (1 - mu_0) * active + mu_0 * K_0h, active)


@rule(EFFECTIVE_STRESS)
def sigma_1(
    sigma_v_0: Stress,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
    z_top: Length,
    z_w: Length,
    h_1: Length,
) -> Stress:
    return mean_stress(sigma_v_0, gamma, gamma_buoyant, z_top, z_w, z_top, z_top + h_1)


@rule(KRANZ)
def E_1g(
    K_1h: Ratio, sigma_1: Stress, h_1: Length, p_slope: Stress, x_M: Length, beta: Angle
) -> LineLoad:
    level = total(K_1h * (sigma_1 + p_slope) * h_1, "layer", only=h_1 > 0)
    of_slope = largest(K_1h, "layer", only=h_1 > 0) * p_slope * x_M * tan(beta) / 2
    return where(beta > 0, level + of_slope, level)


@rule(KRANZ)
def E_1h(load_type: Choice, E_1g: LineLoad, p_wedge: Stress, K_1h: Ratio, h_1: Length) -> LineLoad:
    of_surcharge = p_wedge * total(K_1h * h_1, "layer", only=h_1 > 0)
    return where(load_type.is_in("earth"), E_1g + of_surcharge, of_surcharge)


@rule.procedure(EARTH_PRESSURE, INTEGRATION)
def E_Fh(e_h: Curve, z_F: Array) -> Array:
    return profile(e_h).between(0, z_F[:, None]).resultant()


@rule.procedure(EARTH_PRESSURE, INTEGRATION)
def E_Fv(e_h: Curve, tan_delta_a: Array, z_bottom: Array, load_type: Array, z_F: Array) -> Array:
    return friction(e_h, tan_delta_a, z_bottom, load_type, z_F)


def _of_pressures(E_h: Expr, E_v: Expr, E_1h: Expr, P: Expr, k: Expr, beta: Expr) -> Expr:
    """A surcharge on the body counts only where it drives."""
    return E_h - E_1h + (E_1h * tan(beta) - E_v) * k + P * minimum(0, k)


@rule(KRANZ, when=when(load_type="earth"))
def R_F_i__earth(
    E_Fh: LineLoad,
    E_Fv: LineLoad,
    E_1h: LineLoad,
    P_F: LineLoad,
    k_F: Ratio,
    beta: Angle,
    G_F: LineLoad,
    C_F: LineLoad,
    theta_F: Angle,
) -> LineLoad:
    of_body = C_F + (G_F - C_F * tan(theta_F)) * k_F
    return _of_pressures(E_Fh, E_Fv, E_1h, P_F, k_F, beta) + of_body


@rule(KRANZ, when=when(load_type=("uniform", "strip", "line", "earthquake")))
def R_F_i__surcharge(
    E_Fh: LineLoad, E_Fv: LineLoad, E_1h: LineLoad, P_F: LineLoad, k_F: Ratio, beta: Angle
) -> LineLoad:
    return _of_pressures(E_Fh, E_Fv, E_1h, P_F, k_F, beta)


@rule(KRANZ, when=when(load_type=("water", "head")))
def R_F_i__none() -> float:
    return 0


@rule(KRANZ, when=~when(element="earthquake"))
def R_F_net(R_F_i: LineLoad) -> LineLoad:
    return R_F_i


@rule(KRANZ)
def eta_spacing(l_bond: Length, s_A: Length) -> Ratio:
    return minimum(1, l_bond / (2 * s_A))


@rule(KRANZ)
def A_poss_k(
    R_F_net: LineLoad,
    f_R: Ratio,
    k_F: Ratio,
    epsilon: Angle,
    eta_spacing: Ratio,
    theta_F: Angle,
    theta_a: Angle,
) -> LineLoad:
    """Grout in the active wedge holds nothing."""
    possible = eta_spacing * total(R_F_net, "load", only=f_R > 0) / (1 + tan(epsilon) * k_F)
    return where((theta_F < theta_a) & (1 + tan(epsilon) * k_F > 0), possible, 0)


@rule.procedure(
    KRANZ,
    Text(
        "Sum over the anchors whose grouted body lies on or above the plane or its extension",
        "Summe über die Anker, deren Verpresskörper auf oder über der Gleitfuge oder ihrer Verlängerung liegt",
    ),
    couples=("support",),
)
def A_F_k(A_h_k: Array, theta_F: Array, support_kind: Array) -> Array:
    # An anchor of unknown length may lie in the body.
    counts = ~(theta_F[None] < theta_F[:, None]) & (support_kind == "anchor")[None, :, None]
    return np.asarray(np.einsum("ijs,jlst->ilst", counts, A_h_k))


_SLIDING = Text(
    "The worst choice among exclusive loads. Of it, the largest anchor force meets the least resistance: loads that may be absent count only where they harm",
    "Die ungünstigste Wahl unter einander ausschließenden Lasten. Darin trifft die größte Ankerkraft auf den kleinsten Widerstand: Lasten, die fehlen können, zählen nur, wo sie schaden",
)


@rule.procedure(COMBINATION, _SLIDING, gives=("f_F", "f_R"), couples=("load",))
def sliding_loads(A_F_k: Array, R_F_net: Array, loads: WallLoads) -> tuple[Array, Array]:
    pull, hold = A_F_k, R_F_net
    kinds, options, ratios = loads.load_kind, [], []
    is_permanent = (kinds == "permanent")[:, None, None]
    for kept in alternatives(np.full(len(kinds), True), kinds, loads.exclusive):
        some = loads.among(kept)
        of_pull, counts = some.worst(pull), is_permanent | ((some.f_lead > 0)[:, None] & (hold < 0))
        # A resistance that is not known counts, so that the check stays open.
        counts |= np.isnan(hold)
        held = np.where(counts, hold, 0).sum(axis=1)
        ratios.append(np.where(held <= 0, np.inf, (of_pull * pull).sum(axis=1) / held))
        options.append([of_pull, counts])
    worst = np.argmax(ratios, axis=0)[None, None, :, None]
    of_pull, of_body = np.take_along_axis(np.array(options), worst, axis=0)[0]
    return of_pull, of_body


@rule(COMBINATION)
def A_F_d(f_F: Ratio, A_F_k: LineLoad) -> LineLoad:
    return total(f_F * A_F_k, "load")
