"""Overall stability: the worst slip circle below the wall, with the soil's design strength."""

from dataclasses import astuple

import numpy as np

from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, Text, when
from nachweis.plugin.actions import alternatives
from nachweis.plugin.functions import cos, given, largest, maximum, total, unknown, where
from nachweis.plugin.ground import overlap
from nachweis.plugin.kinds import Angle, Choice, Flag, Length, LineLoad, LineMoment, UnitWeight
from nachweis.plugin.stability import BISHOP, SlipLoads, SlipSupports, Terrain, worst_circle

rule = RuleSet("wall", __file__)
rule.declare("stability.toml")


@rule(BISHOP, default=True)
def z_reach(L: Length) -> Length:
    return 2 * L


@rule(GEOMETRY)
def l_reach(z_top: Length, z_bottom: Length, z_reach: Length) -> Length:
    return overlap(z_top, z_bottom, 0, z_reach)


@rule(GEOMETRY)
def gamma_dry(
    gamma: UnitWeight, z_top: Length, z_w: Length, z_wp: Length, H: Length, beta: Angle
) -> UnitWeight:
    lowest = maximum(z_w, largest(where(z_wp > H, z_wp, 0), "stage"))
    return where((z_top < lowest) | ((z_top <= 0) & (beta > 0)), gamma, 0)


@rule(GEOMETRY)
def gamma_wet(gamma_buoyant: UnitWeight, z_top: Length, l_reach: Length, z_w: Length) -> UnitWeight:
    return where(z_top + l_reach > z_w, gamma_buoyant, 0)


@rule(GEOMETRY)
def is_placed(support_kind: Choice, l_free: Length, l_bond: Length, epsilon: Angle) -> Flag:
    return support_kind.is_in("strut") | (given(l_free) & given(l_bond) & given(epsilon))


@rule(STATICS)
def A_holding(acts: Flag, is_placed: Flag, A_G_k: LineLoad, epsilon: Angle) -> LineLoad:
    """An anchor whose place is not known holds nothing."""
    return where(acts, where(is_placed, maximum(0, A_G_k) / cos(epsilon), 0), 0)


@rule.procedure(
    BISHOP,
    Text(
        "Search among the circles that pass below the toe, each in 60 slices. Passing loads act where they drive; an anchor holds with its bond outside the circle",
        "Suche unter den Kreisen, die den Wandfuß unterfahren, mit je 60 Lamellen. Nicht ständige Lasten wirken, wo sie treiben; ein Anker hält mit dem Verpresskörper außerhalb des Kreises",
    ),
    gives=("x_circle", "z_circle", "r_circle", "E_M_d", "R_circle", "residual_circle", "f_circle"),
    couples=("load",),
    optional=("exclusive", "p", "V_line", "z_A", "epsilon", "support_kind", "l_free", "l_bond"),
    within="l_reach",
    control="residual_circle",
)
def slip_circle(
    phi_d: Array, c_d: Array, gamma_dry: Array, gamma_wet: Array, z_bottom: Array, l_reach: Array,
    gamma_w: Array, z_w: Array, z_wp: Array, H: Array, L: Array, beta: Array, z_reach: Array,
    f_slip: Array, load_kind: Array, exclusive: Array,
    p: Array, V_line: Array, x_near: Array, x_far: Array,
    V_head: Array, H_top: Array, M_head: Array, k_h: Array, situation: Array,
    A_holding: Array, support_kind: Array, z_A: Array, epsilon: Array, l_free: Array, l_bond: Array,
) -> tuple[Array, ...]:  # fmt: skip
    reached, is_strut = l_reach > 0, support_kind == "strut"
    bottoms, is_permanent = z_bottom[reached], load_kind == "permanent"
    weights = gamma_dry[reached], gamma_wet[reached]
    dip = np.where(is_strut, -epsilon, epsilon)
    free, bond = np.where(is_strut, np.inf, l_free), np.where(is_strut, 1, l_bond)
    # The lowest layer goes on below the ground that is described, where it has no buoyant weight.
    level = float(z_w) if z_w < bottoms[-1] else np.inf

    found = np.full((len(H), len(situation), 6 + len(load_kind)), np.nan)
    for stage, at in np.ndindex(found.shape[:2]):
        strength, force = (np.tan(phi_d[reached, at]), c_d[reached, at]), A_holding[:, stage, at]
        if np.isnan(np.concatenate([*weights, *strength, f_slip[:, at], force])).any():
            continue
        far = 100 * float(z_reach)
        surface = np.array([[0, H[stage]], [0, 0], [far, -far * np.tan(beta)]])
        depths = float(z_reach), level, float(z_wp[stage]), float(L)
        terrain = Terrain(surface, bottoms, *weights, *strength, float(gamma_w), *depths)
        holding = SlipSupports(*(each[force > 0] for each in (force, z_A, dip, free, bond)))
        shaking, options = float(k_h) * (situation[at] == "seismic"), []
        sizes = np.nan_to_num([p, V_line, V_head, H_top[:, at], M_head])
        for kept in alternatives(f_slip[:, at] > 0, load_kind, exclusive):
            factors = f_slip[:, at] * kept
            on_ground, line, V, push, M = sizes * factors
            loads = SlipLoads(is_permanent, x_near, x_far, on_ground, line, V, push, M, shaking)
            options.append((worst_circle(terrain, loads, holding), factors))
        circle, factors = max(options, key=lambda option: option[0].driving / option[0].resisting)
        found[stage, at] = *astuple(circle)[:6], *factors
    figures = np.moveaxis(found, -1, 0)
    return *figures[:6], figures[6:]


@rule(BISHOP, when=~when(element="supports"))
def R_M_d(R_circle: LineMoment) -> LineMoment:
    return R_circle


@rule(BISHOP, when=when(element="supports"))
def R_M_d__supported(
    R_circle: LineMoment, E_M_d: LineMoment, acts: Flag, is_placed: Flag
) -> LineMoment:
    undecided = unknown(
        "The ground does not stand without the anchors, and their place is not known. Give their inclination, free_length and bond_length.",
        "Ohne die Anker steht das Gelände nicht, und ihre Lage ist unbekannt. inclination, free_length und bond_length der Anker angeben.",
    )
    lacks_anchors = total(acts & ~is_placed, "support") > 0
    return where(lacks_anchors & (E_M_d > R_circle), undecided, R_circle)


_SHALLOW_GROUND = Text(
    "The ground is described to little below the toe. For the slip circles its lowest layer is taken to go on.",
    "Der Baugrund ist nur bis knapp unter den Wandfuß beschrieben. Für die Gleitkreise wird die unterste Schicht fortgesetzt.",
)


@rule.warning(BISHOP, _SHALLOW_GROUND)
def shallow_ground(z_bottom: Length, L: Length) -> Flag:
    return largest(z_bottom, "layer") < 1.25 * L
