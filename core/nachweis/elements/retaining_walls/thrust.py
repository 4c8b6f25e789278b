"""The earth pressure on the wall as a whole, at an upright plane through the heel's end, and on its stem."""

from __future__ import annotations

import numpy as np

from nachweis.elements.retaining_walls.backfill import PressingBackfill, ordinates
from nachweis.plugin import GEOMETRY, Array, Curve, Document, RuleSet, Text, has
from nachweis.plugin.earth_pressure import COULOMB, EARTH_PRESSURE, coulomb, within_phi
from nachweis.plugin.functions import constant, fraction, given, maximum, minimum, tan, total, where
from nachweis.plugin.ground import overlap
from nachweis.plugin.kinds import Angle, Choice, Expr, Flag, Length, Ratio, Stress

rule = RuleSet("retaining_wall", __file__)
rule.declare("thrust.toml")

CULMANN = Document("Coulomb/Culmann", "", "textbook").clause()
WEDGES = Text(
    "Trial wedges at every depth, with the soil's strength there. Cohesive soil presses at least as if phi were 40° without cohesion. A surcharge and an earthquake add what they add to the worst wedge; the earthquake's share is spread evenly",
    "Gleitkeile in jeder Tiefe mit der dortigen Scherfestigkeit. Bindiger Boden drückt mindestens wie mit phi = 40° ohne Kohäsion. Auflasten und Erdbeben wirken mit ihrem Zuwachs am ungünstigsten Keil; der des Erdbebens wird gleichmäßig verteilt",
)


@rule(EARTH_PRESSURE, default=True)
def delta_a_ratio() -> Ratio:
    return fraction(2, 3)


def _share_at_rest(pressure: Expr) -> Expr:
    return where(pressure.is_in("at_rest"), 1, where(pressure.is_in("increased_active"), 0.5, 0))


@rule(EARTH_PRESSURE)
def mu_outer(outer_pressure: Choice) -> Ratio:
    return _share_at_rest(outer_pressure)


@rule(EARTH_PRESSURE, when=has("stem_pressure"))
def mu_stem(stem_pressure: Choice) -> Ratio:
    return _share_at_rest(stem_pressure)


@rule(EARTH_PRESSURE, when=~has("stem_pressure"), default=True)
def mu_stem__usual(b_heel: Length, mu_outer: Ratio) -> Ratio:
    """The soil on a heel moves with the wall, so it does not fully relax."""
    return where(b_heel > 0, maximum(mu_outer, 0.5), mu_outer)


@rule.procedure(
    GEOMETRY,
    Text(
        "The terrain's depth at the heel's end, and its mean rise over one wall height behind that and behind the stem",
        "Geländetiefe am Spornende und mittlere Neigung über eine Wandhöhe dahinter und hinter dem Schaft",
    ),
    gives=("z_plane", "beta_plane", "beta_stem"),
)
def rise(terrain: Curve, b_behind: Array, z_base: Array, z_head: Array) -> tuple[Array, ...]:
    height = z_base - z_head
    near, far = (np.interp([b_behind + run, run], terrain.x, terrain.y) for run in (0.0, height))
    return near[0], *np.arctan((near - far) / height)


@rule(GEOMETRY)
def beta(beta_plane: Angle, beta_stem: Angle) -> Angle:
    return maximum(beta_plane, beta_stem, 0)


@rule(GEOMETRY)
def h_retained(z_top: Length, z_bottom: Length, z_crest: Length, z_heel: Length) -> Length:
    return overlap(where(z_top > 0, z_top, z_crest), z_bottom, z_crest, z_heel)


@rule(EARTH_PRESSURE)
def delta_outer(
    delta_a: Angle, beta_plane: Angle, phi: Angle, b_behind: Length, h_stem: Length, mu_outer: Ratio
) -> Angle:
    """Within the soil the pressure runs parallel to the terrain. Over a short heel the wall's friction limits it."""
    in_soil, is_short = (
        within_phi(beta_plane, phi),
        b_behind < h_stem * tan(constant("45 deg") - phi / 2),
    )
    unrelaxed = minimum(in_soil, delta_a)
    return where(
        b_behind > 0, where(is_short, unrelaxed, in_soil), where(mu_outer > 0, unrelaxed, delta_a)
    )


@rule(EARTH_PRESSURE)
def delta_stem(delta_a: Angle, beta_stem: Angle, mu_stem: Ratio, b_back: Length) -> Angle:
    return where((mu_stem > 0) | (b_back > 0), minimum(maximum(beta_stem, 0), delta_a), delta_a)


@rule(COULOMB)
def K_plane(phi: Angle, delta_outer: Angle, beta_plane: Angle, h_retained: Length) -> Ratio:
    """No check takes it: it lets a reader compare the wedges' ordinates."""
    return where(h_retained > 0, coulomb(phi, delta_outer, minimum(beta_plane, phi)), 0)


@rule(COULOMB)
def K_end(
    phi: Angle,
    delta_a: Angle,
    beta_plane: Angle,
    z_top: Length,
    z_bottom: Length,
    z_slab: Length,
    z_heel: Length,
    mu_outer: Ratio,
) -> Ratio:
    is_at_slab = (overlap(z_top, z_bottom, z_slab, z_heel) > 0) & (mu_outer <= 0)
    return where(is_at_slab, coulomb(phi, delta_a, minimum(beta_plane, phi)), 0)


@rule(EARTH_PRESSURE)
def k_rest(K_0h: Ratio, phi: Angle, beta: Angle, mu_outer: Ratio, mu_stem: Ratio) -> Ratio:
    slope = minimum(beta, phi)
    return where(mu_outer + mu_stem > 0, maximum(K_0h / coulomb(phi, slope, slope), 1), 1)


@rule(EARTH_PRESSURE)
def f_mass(load_kind: Choice, load_source: Choice, psi_2: Ratio) -> Ratio:
    passing = where(load_kind.is_in("variable") & ~load_source.is_in("behind_heel"), psi_2, 0)
    return where(load_kind.is_in("permanent"), 1, passing)


def _moment(forces: Array, z: Array, about: Array) -> Array:
    return np.asarray(forces @ (about - (z[:-1] + z[1:]) / 2))


@rule.procedure(
    CULMANN,
    WEDGES,
    gives=("E_h_k", "E_v_k", "M_E_k", "e_h_k"),
    couples=("load", "layer"),
    within="h_retained",
)
def outer_thrust(
    ground: PressingBackfill,
    z_plane: Array,
    z_base: Array,
    delta_outer: Array,
    delta_a: Array,
    mu_outer: Array,
) -> tuple[Array, Array, Array, Curve]:
    z, layer = ground.cells(float(z_plane), float(ground.z_heel))
    is_at_slab = (z[:-1] >= ground.z_slab - 1e-9) & (mu_outer == 0)
    delta = np.where(is_at_slab, delta_a[layer], delta_outer[layer])
    forces = ground.thrusts(0.0, z, layer, delta, mu_outer)
    course = ordinates(z, forces)
    return forces.sum(axis=1), forces @ np.tan(delta), _moment(forces, z, z_base), course


@rule.procedure(
    CULMANN, WEDGES, gives=("E_stem_k", "M_E_stem_k", "M_excess_k", "e_stem_k"),
    couples=("load", "layer"), within="h_retained", optional=("e_compaction", "h_compaction"),
)  # fmt: skip
def stem_thrust(
    ground: PressingBackfill,
    delta_stem: Array,
    mu_stem: Array,
    mu_outer: Array,
    e_compaction: Array,
    h_compaction: Array,
) -> tuple[Array, Array, Array, Curve]:
    """What the stem takes beyond the whole wall's pressure is held within the wall, by its slab."""
    z, layer = ground.cells(float(ground.terrain.y[0]), float(ground.z_slab))
    forces, outer = (
        ground.thrusts(float(ground.b_behind), z, layer, delta_stem[layer], at_rest)
        for at_rest in (mu_stem, mu_outer)
    )
    locked_in = np.nan_to_num(e_compaction * np.diff(np.minimum(z, z[0] + h_compaction)))
    is_soil = ground.load_source == "earth_pressure"
    forces[is_soil] = np.maximum(forces[is_soil], locked_in)
    moment, relaxed = (_moment(each, z, ground.z_slab) for each in (forces, outer))
    return forces.sum(axis=1), moment, np.maximum(moment - relaxed, 0), ordinates(z, forces)


@rule.limit(
    EARTH_PRESSURE,
    Text("Pressure of soft, undrained soil", "Erddruck weichen, undränierten Bodens"),
    Text(
        "Before it has drained, '{layer}' presses harder than with its phi. Describe it with phi = 0 and c = c_u in a second element, and waive this check.",
        "Im Anfangszustand drückt '{layer}' stärker als mit phi. In einem zweiten Bauteil mit phi = 0 und c = c_u ansetzen und auf diesen Nachweis verzichten.",
    ),
    by=("layer",),
)
def soft_backfill(
    h_retained: Length, c_u: Stress, phi: Angle, sigma_v_top: Stress, gamma_dry: Expr,
    gamma_wet: Expr, p: Stress, load_source: Choice, delta_a: Angle,
) -> Flag:  # fmt: skip
    on_top = total(p, "load", only=given(p) & load_source.is_in("surcharge"))
    stress = sigma_v_top + maximum(gamma_dry, gamma_wet) * h_retained + on_top
    return (h_retained > 0) & given(c_u) & (stress - 2 * c_u > coulomb(phi, delta_a) * stress)
