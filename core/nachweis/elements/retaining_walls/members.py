"""The forces in the stem, the toe and the heel, each under its own pressure."""

import numpy as np

from nachweis.elements.retaining_walls.loading import INERTIA, WATER, at_head, shaking, water
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, Text, UndeterminedError
from nachweis.plugin.bearing import CONTACT, Outline, UltimateLoads, worst_forces
from nachweis.plugin.functions import maximum, tan, total, where
from nachweis.plugin.kinds import (
    Angle,
    Choice,
    Expr,
    Length,
    LineLoad,
    LineMoment,
    Ratio,
    Stress,
    UnitWeight,
)

rule = RuleSet("retaining_members", __file__)
rule.declare("members.toml")

_NO_EQUILIBRIUM = Text(
    "Under the design loads the resultant leaves the base, so there is no pressure to design toe and heel for.",
    "Unter den Bemessungslasten liegt die Resultierende außerhalb der Sohle; es gibt keinen Sohldruck für die Bemessung der Sporne.",
)


@rule(GEOMETRY)
def h_cut(
    cut: Choice, t_head: Length, t_foot: Length, t_slab: Length, B: Length, alpha_base: Angle
) -> Length:
    """A sloping base leaves the slab thinner towards its toe."""
    of_slab = t_slab - B / 2 * tan(alpha_base)
    below = where(cut.is_in("stem_back", "stem_front"), t_foot, of_slab)
    return where(cut.is_in("head_back", "head_front"), t_head, below)


@rule(GEOMETRY)
def c_cut(c_nom: Length) -> Length:
    return c_nom


def _above_slab(h_w: Expr, t_slab: Expr) -> Expr:
    return maximum(h_w - t_slab, 0)


@rule(STATICS, when=~(water | shaking))
def V_stem_k(E_stem_k: LineLoad, H_head: LineLoad) -> LineLoad:
    return E_stem_k + H_head


@rule(WATER, when=water)
def V_stem_k__water(
    gamma_w: UnitWeight, h_w_back: Length, h_w_front: Length, t_slab: Length
) -> LineLoad:
    return gamma_w * (_above_slab(h_w_back, t_slab) ** 2 - _above_slab(h_w_front, t_slab) ** 2) / 2


@rule(INERTIA, when=shaking)
def V_stem_k__shaken(
    E_stem_k: LineLoad, k_h: Ratio, G_stem: LineLoad, G_head_shaken: LineLoad, W_sloshing: LineLoad
) -> LineLoad:
    return E_stem_k + k_h * (G_stem + G_head_shaken) + W_sloshing


@rule(STATICS, when=~(water | shaking | at_head))
def M_stem_k(
    M_E_stem_k: LineMoment, load_source: Choice, G_stem: LineLoad, y_stem: Length, y_foot: Length
) -> LineMoment:
    return where(load_source.is_in("own_weight"), G_stem * (y_stem - y_foot), M_E_stem_k)


@rule(GEOMETRY)
def y_foot(B: Length, b_toe: Length, t_foot: Length) -> Length:
    return B / 2 - b_toe - t_foot / 2


@rule(STATICS, when=at_head)
def M_stem_k__head(
    M_head: LineMoment,
    H_head: LineLoad,
    h_stem: Length,
    V_head: LineLoad,
    y_head: Length,
    y_foot: Length,
) -> LineMoment:
    return M_head + H_head * h_stem + V_head * (y_head - y_foot)


@rule(WATER, when=water)
def M_stem_k__water(
    gamma_w: UnitWeight, h_w_back: Length, h_w_front: Length, t_slab: Length
) -> LineMoment:
    return gamma_w * (_above_slab(h_w_back, t_slab) ** 3 - _above_slab(h_w_front, t_slab) ** 3) / 6


@rule(INERTIA, when=shaking)
def M_stem_k__shaken(
    M_E_stem_k: LineMoment, k_h: Ratio, G_stem: LineLoad, h_stem_weight: Length,
    G_head_shaken: LineLoad, h_stem: Length, W_sloshing: LineLoad, h_w_front: Length,
) -> LineMoment:  # fmt: skip
    return (
        M_E_stem_k
        + k_h * (G_stem * h_stem_weight + G_head_shaken * h_stem)
        + W_sloshing * 0.6 * h_w_front
    )


def _on_slab(load_source: Expr, gamma_body: Expr, t_slab: Expr, gamma_w: Expr, h_w: Expr) -> Expr:
    lifting = where(load_source.is_in("water_pressure"), -gamma_w * h_w, 0)
    return where(load_source.is_in("own_weight"), gamma_body * t_slab, lifting)


@rule(STATICS)
def g_toe(
    load_source: Choice, gamma_body: UnitWeight, t_slab: Length, gamma_w: UnitWeight,
    h_w_back: Length, h_w_front: Length, b_toe: Length, B: Length,
) -> Stress:  # fmt: skip
    """The soil on the toe would help, and is left out."""
    below = h_w_front + (h_w_back - h_w_front) * b_toe / B
    return _on_slab(
        load_source, gamma_body, t_slab, gamma_w, below - _above_slab(h_w_front, t_slab)
    )


@rule(STATICS)
def g_heel(
    load_source: Choice, gamma_body: UnitWeight, t_slab: Length, gamma_w: UnitWeight,
    h_w_back: Length, h_w_front: Length, b_heel: Length, B: Length,
) -> Stress:  # fmt: skip
    below = h_w_back - (h_w_back - h_w_front) * b_heel / (2 * B)
    return _on_slab(load_source, gamma_body, t_slab, gamma_w, below)


@rule(STATICS)
def V_heel_k(
    V_on_heel: LineLoad,
    g_heel: Stress,
    b_heel: Length,
    E_v_k: LineLoad,
    k_down: Ratio,
    f_mass: Ratio,
) -> LineLoad:
    return V_on_heel + g_heel * b_heel + E_v_k + k_down * total(f_mass * V_on_heel, "load")


@rule(STATICS)
def M_heel_k(
    M_on_heel: LineMoment,
    g_heel: Stress,
    b_heel: Length,
    E_v_k: LineLoad,
    k_down: Ratio,
    f_mass: Ratio,
) -> LineMoment:
    return (
        M_on_heel
        + g_heel * b_heel**2 / 2
        + E_v_k * b_heel
        + k_down * total(f_mass * M_on_heel, "load")
    )


@rule.procedure(
    CONTACT,
    Text(
        "For every combination: the stem at its foot; toe and heel at the stem's faces, under the linear pressure without tension. The heel, or else the toe, also takes the stem's excess moment, up to the stem's whole moment. The toe's shear force is taken at d from the face",
        "Für jede Kombination: der Schaft an seinem Fuß; die Sporne am Anschnitt unter dem linearen Sohldruck ohne Zug. Der hintere, sonst der vordere Sporn erhält zusätzlich das Mehrmoment des Schafts, höchstens bis zum Schaftmoment. Die Querkraft des vorderen Sporns gilt im Abstand d",
    ),
    gives=("M_Ed", "V_Ed", "f_bent", "f_shorn"),
    couples=("load",),
)
def member_forces(
    loads: UltimateLoads, cut: Array, d_v: Array, b_toe: Array, b_heel: Array, H_head: Array,
    M_head: Array, M_stem_k: Array, V_stem_k: Array, g_toe: Array, M_heel_k: Array, V_heel_k: Array,
    M_excess_k: Array,
) -> tuple[Array, ...]:  # fmt: skip
    outline, edge = Outline.of(loads.shape, loads.L_base, loads.B), float(loads.B) / 2
    toe, heel = float(b_toe), float(b_heel)
    beyond_d = max(toe - d_v[0, cut == "toe_bottom"].min(initial=toe), 0)

    def forces(f: Array) -> Array:
        plane = outline.plane(loads.V_0 @ f, loads.M_x_0 @ f, np.zeros(1))
        if toe + heel and np.isnan(plane).any() and np.isfinite(loads.V_0 @ f).all():
            raise UndeterminedError(_NO_EQUILIBRIUM)
        under_toe, about_centre = outline.carried(plane, edge - toe, edge)
        at_toe = about_centre - under_toe * (edge - toe) - g_toe @ f * toe**2 / 2
        toe_shear = outline.carried(plane, edge - beyond_d, edge)[0] - g_toe @ f * beyond_d
        under_heel, about_centre = outline.carried(plane, -edge, heel - edge)
        at_heel = M_heel_k @ f - under_heel * (heel - edge) + about_centre
        held = at_heel if heel else at_toe
        held = np.maximum(held, np.minimum(held + M_excess_k @ f, M_stem_k @ f))
        at_toe, at_heel = (at_toe, held) if heel else (held, at_heel)
        usual = {
            "head_back": (M_head @ f, H_head @ f), "stem_back": (M_stem_k @ f, V_stem_k @ f),
            "toe_bottom": (at_toe, toe_shear), "heel_top": (at_heel, V_heel_k @ f - under_heel),
        }  # fmt: skip
        # Each part has the face that is usually pulled, and then the other.
        both = [sign * np.array(usual[name]) for name in cut[::2] for sign in (1, -1)]
        return np.stack(both, axis=1).round(9)

    return worst_forces(loads, forces)
