"""The pressure on the wall over depth: joined from its ordinates, redistributed, integrated."""

import numpy as np

from nachweis.elements.walls.curves import curve, joined, profile
from nachweis.plugin import Array, Curve, RuleSet, Text, method, when
from nachweis.plugin.earth_pressure import EARTH_PRESSURE, Profile

rule = RuleSet("wall", __file__)
rule.declare("loading.toml")

NO_EARTHQUAKE = method("No earthquake", "Kein Erdbeben")
INTEGRATION = Text("Exact integration over depth", "Exakte Integration über die Tiefe")
_REDISTRIBUTED = Text(
    "The permanent earth pressure above the base takes the figure's shape, unless it is all at rest",
    "Der ständige Erddruck über der Sohle erhält die Form der Figur, außer bei vollem Ruhedruck",
)


@rule(NO_EARTHQUAKE, when=~when(element="earthquake"), default=True)
def k_h() -> float:
    return 0


def _of_every_load(
    of_soil: Profile, ordinates: Array, top: Array, bottom: Array, bottoms: Array, types: Array
) -> Curve | None:
    """The soil's own pressure in its load case, and each surcharge's between its two depths."""
    unit = Profile(of_soil.z, np.ones((1, 1, *of_soil.ends.shape)))
    of_surcharges = unit.by_layer(bottoms, ordinates).between(top[:, None], bottom[:, None])
    if np.isnan(top + bottom).any():
        return None
    return curve(of_surcharges + of_soil.scaled((types == "earth")[:, None]))


@rule.procedure(
    EARTH_PRESSURE,
    Text(
        "The ordinates joined by straight lines, nowhere below the minimum, plus the surcharge's",
        "Ordinaten geradlinig verbunden, nirgends unter dem Mindestwert, zuzüglich Auflastanteil",
    ),
    within="l_wall",
)
def e_ah(
    e_agh: Array,
    e_min: Array,
    e_aph: Array,
    z_e: Array,
    z_p_top: Array,
    z_p_bottom: Array,
    l_wall: Array,
    load_type: Array,
) -> Curve | None:
    of_soil = joined(z_e, e_agh, l_wall).at_least(joined(z_e, e_min, l_wall))
    return _of_every_load(of_soil, e_aph, z_p_top, z_p_bottom, z_e[:, -1], load_type)


@rule.procedure(
    EARTH_PRESSURE,
    Text(
        "The ordinates joined by straight lines, plus the surcharge's",
        "Ordinaten geradlinig verbunden, zuzüglich Auflastanteil",
    ),
    when=when(partly_at_rest=True),
    within="l_wall",
)
def e_0h(
    e_0gh: Array,
    e_0ph: Array,
    z_e: Array,
    z_p_top: Array,
    z_p_bottom: Array,
    l_wall: Array,
    load_type: Array,
) -> Curve | None:
    of_soil = joined(z_e, e_0gh, l_wall)
    return _of_every_load(of_soil, e_0ph, z_p_top, z_p_bottom, z_e[:, -1], load_type)


def _mixed(
    e_ah: Curve, e_0h: Curve | None, mu: Array, load_type: Array, w_h: Curve | None
) -> Profile | None:
    """By load, stage and share at rest."""
    pressure = profile(e_ah)[:, :, None].scaled(1 - mu)
    if mu.any():
        if e_0h is None:
            return None
        pressure += profile(e_0h)[:, :, None].scaled(mu)
    if (is_water := load_type == "water").any():
        if w_h is None:
            return None
        pressure += profile(w_h)[None, :, None].scaled(is_water[:, None, None])
    return pressure


@rule.procedure(
    EARTH_PRESSURE,
    Text(
        "(1 - mu) e_ah + mu e_0h; water in a load case of its own; in an earthquake, each load with what is added to it",
        "(1 - mu) e_ah + mu e_0h; Wasser als eigener Lastfall; bei Erdbeben jede Last mit ihrem Zusatzdruck",
    ),
    optional=("e_0h", "w_h", "e_eh"),
)
def e_h(
    e_ah: Curve,
    e_0h: Curve | None,
    mu_0: Array,
    w_h: Curve | None,
    e_eh: Curve | None,
    k_h: Array,
    load_type: Array,
    situation: Array,
) -> Curve | None:
    """k_h is named so that the trace asks for it where it is missing."""
    pressure = _mixed(e_ah, e_0h, mu_0, load_type, w_h)
    if pressure is not None and "earthquake" in load_type:
        if e_eh is None:
            return None
        pressure += profile(e_eh)[:, :, None].scaled(situation == "seismic")
    return None if pressure is None else curve(pressure)


@rule.procedure(EARTH_PRESSURE, INTEGRATION)
def E_h_k(e_h: Curve, H: Array) -> Array:
    return profile(e_h).between(0, H[:, None]).resultant()


@rule.procedure(EARTH_PRESSURE, INTEGRATION)
def E_below_k(e_h: Curve, H: Array, z_0: Array) -> Array:
    return profile(e_h).between(H[:, None], z_0[:, None]).resultant()


def friction(e_h: Curve, tan_delta: Array, bottoms: Array, types: Array, depth: Array) -> Array:
    """The vertical resultant down to each stage's depth. Water has none."""
    inclined = profile(e_h).by_layer(bottoms, tan_delta.T).between(0, depth[:, None])
    return np.where((types == "water")[:, None, None], 0.0, inclined.resultant())


@rule.procedure(EARTH_PRESSURE, INTEGRATION)
def E_v_k(e_h: Curve, tan_delta_a: Array, z_bottom: Array, load_type: Array, z_q: Array) -> Array:
    return friction(e_h, tan_delta_a, z_bottom, load_type, z_q)


@rule.procedure(
    EARTH_PRESSURE,
    Text("The figure, scaled to a mean of 1", "Die Figur, auf den Mittelwert 1 skaliert"),
    optional=("e_ratio", "polygon"),
)
def e_shape(figure: Array, e_ratio: Array, polygon: Curve | None, H: Array) -> Curve | None:
    """Zero in a stage without a figure."""
    shapes = []
    for stage, (kind, base) in enumerate(zip(figure, H, strict=True)):
        if polygon and kind == "polygon":
            shape = Profile.through(polygon.x[stage], polygon.y[stage])
        else:
            upper = e_ratio[stage] if kind == "step" else 1.0
            shape = Profile(np.array([0, base / 2, base]), np.array([[upper, upper], [1, 1]]))
        has_figure = kind in ("rectangle", "step", "polygon")
        shapes.append(shape.scaled(has_figure * base / shape.resultant()))
    return None if "" in figure else curve(Profile.stacked(shapes))


def _redistributed(
    pressure: Profile, E: Array, shape: Profile, mu: Array, types: Array, H: Array, z_q: Array
) -> Profile:
    moves = (types == "earth")[:, None, None] & (shape.resultant() > 0)[:, None] & (mu < 1)
    kept = pressure.between(np.where(moves, H[:, None], 0), z_q[:, None])
    return kept + shape[None, :, None].scaled(moves * E / H[:, None])


@rule.procedure(EARTH_PRESSURE, _REDISTRIBUTED, gives=("q_k", "residual_q"), control="residual_q")
def wall_load(
    e_h: Curve, E_h_k: Array, e_shape: Curve, mu_0: Array, load_type: Array, H: Array, z_q: Array
) -> tuple[Curve | None, Array]:
    load = _redistributed(profile(e_h), E_h_k, profile(e_shape), mu_0, load_type, H, z_q)
    change = load.between(0, H[:, None]).resultant() - E_h_k
    return curve(load), np.abs(change).max(axis=0)


@rule.procedure(EARTH_PRESSURE, Text("Sum of the permanent loads", "Summe der ständigen Lasten"))
def q_G(q_k: Curve, load_kind: Array) -> Curve:
    return Curve(q_k.x, q_k.y[load_kind == "permanent"].sum(axis=0))


@rule.procedure(EARTH_PRESSURE, _REDISTRIBUTED, optional=("e_0h", "w_h"))
def q_sls(
    e_ah: Curve,
    e_0h: Curve | None,
    mu_sls: Array,
    w_h: Curve | None,
    e_shape: Curve,
    load_type: Array,
    H: Array,
    z_q: Array,
) -> Curve | None:
    mu = mu_sls.reshape(1)
    if (pressure := _mixed(e_ah, e_0h, mu, load_type, w_h)) is None:
        return None
    E = pressure.between(0, H[:, None]).resultant()
    return curve(_redistributed(pressure, E, profile(e_shape), mu, load_type, H, z_q)[:, :, 0])
