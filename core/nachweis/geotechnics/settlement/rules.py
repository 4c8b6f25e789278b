"""The topic `settlement`: a rigid, evenly loaded area at some depth, on the layers' E_s."""

import numpy as np

from nachweis.geotechnics.ground.rules import EFFECTIVE_STRESS
from nachweis.geotechnics.settlement.half_space import Disc, Rectangle
from nachweis.language.errors import UndeterminedError
from nachweis.language.functions import given, total, where
from nachweis.language.kinds import Choice, Flag, Length, Stress, UnitWeight
from nachweis.language.rule import Bundle
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import Document, method
from nachweis.language.text import Text
from nachweis.numerics import Array

rule = RuleSet("settlement", __file__)
rule.declare("quantities.toml")

STEINBRENNER = Document("Steinbrenner/Graßhoff", "", "textbook").clause(
    seen_in="the source code of groundhog and of OpenCivilToolkitSIA"
)
LIMIT_DEPTH = method("Limit depth of the settlement", "Grenztiefe der Setzung")

_GROUND_ENDS = Text(
    "The ground ends at {bottom} m, above the limit depth of the settlement. Describe it further down.",
    "Der Baugrund endet bei {bottom} m, oberhalb der Grenztiefe der Setzung. Tiefere Schichten angeben.",
)
_NO_WEIGHT = Text(
    "The limit depth of the settlement needs the unit weight of every layer above it: give gamma, and gamma_buoyant under water.",
    "Die Grenztiefe der Setzung braucht die Wichte jeder Schicht darüber: gamma angeben, unter Wasser gamma_buoyant.",
)


class LoadedArea(Bundle):
    """The area, and the layers that it rests on."""

    a_area: Array
    b_area: Array
    z_area: Array
    area_is_round: Array
    z_top: Array
    z_bottom: Array

    def outline(self, *, turned: bool = False) -> Rectangle | Disc:
        sides = float(self.a_area), float(self.b_area)
        return Disc(sides[1]) if self.area_is_round else Rectangle(*sides[:: -1 if turned else 1])

    def layers_between(self, upper: Array | float, lower: Array | float) -> Array:
        """The top and the underside of each layer's part between two depths, below the area."""
        return np.asarray(np.clip([self.z_top, self.z_bottom], upper, lower) - self.z_area)

    def overburden(self, z: Array, gamma_above: Array, gamma_below: Array, z_w: Array) -> Array:
        """The effective stress at these depths before the load."""
        ends = np.clip(z[:, None], self.z_top, self.z_bottom)
        level = np.clip(z_w, self.z_top, ends)
        parts = ((gamma_above, level - self.z_top), (gamma_below, ends - level))
        return np.asarray(np.sum([np.where(h > 0, gamma * h, 0) for gamma, h in parts], (0, 2)))


@rule(LIMIT_DEPTH, default=True)
def limit_share() -> float:
    return 0.2


@rule(EFFECTIVE_STRESS)
def gamma_above(gamma: UnitWeight, z_top: Length, z_w: Length) -> UnitWeight:
    return where(z_w > z_top, gamma, 0)


@rule(EFFECTIVE_STRESS)
def gamma_below(gamma_buoyant: UnitWeight, z_bottom: Length, z_w: Length) -> UnitWeight:
    return where(z_w < z_bottom, gamma_buoyant, 0)


@rule.procedure(
    LIMIT_DEPTH,
    Text(
        "Where the stress below the characteristic point has fallen to that share of the effective stress; for soft layers, to half of it",
        "Tiefe, in der die Spannung unter dem kennzeichnenden Punkt auf diesen Anteil der wirksamen Spannung abgeklungen ist; für weiche Schichten auf die Hälfte davon",
    ),
    gives=("z_limit", "z_limit_soft"),
    couples=("layer",),
    optional=("gamma_above", "gamma_below", "sigma_dug"),
)
def limit_depths(
    area: LoadedArea, p_area: Array, limit_share: Array, sigma_dug: Array, soil: Array,
    gamma_above: Array, gamma_below: Array, z_w: Array,
) -> tuple[float, float]:  # fmt: skip
    start, bottom = float(area.z_area), float(area.z_bottom[-1])
    if start >= bottom:
        raise UndeterminedError(_GROUND_ENDS.fill(bottom=bottom))
    z = start + np.append(0, np.geomspace(1e-4, 1, 600)) * (bottom - start)
    before = area.overburden(z, gamma_above, gamma_below, z_w) - np.nan_to_num(sigma_dug)
    added = p_area * area.outline().stress(z - start)

    def depth(share: float, *, may_end: bool) -> float:
        excess = added - share * before
        at = int(np.argmin(excess > 0))
        if not excess[at] <= 0:
            if may_end:
                return float(z[np.isfinite(excess)].max(initial=start))
            is_weighed = np.isfinite(excess[at])
            raise UndeterminedError(_GROUND_ENDS.fill(bottom=bottom) if is_weighed else _NO_WEIGHT)
        return float(np.interp(0, excess[[at, at - 1]], z[[at, at - 1]])) if at else start

    on_rock = soil[-1] == "rock" and np.isfinite(before[z <= area.z_top[-1]]).all()
    return depth(float(limit_share), may_end=on_rock), depth(float(limit_share) / 2, may_end=True)


@rule.procedure(
    STEINBRENNER,
    Text(
        "The stress in an elastic half-space below the characteristic point, integrated in closed form",
        "Spannung im elastischen Halbraum unter dem kennzeichnenden Punkt, geschlossen integriert",
    ),
    gives=("h_above_limit", "h_below_limit"),
)
def stress_integrals(area: LoadedArea, z_limit: Array, z_limit_soft: Array) -> tuple[Array, ...]:
    ranges = (area.z_area, z_limit), (z_limit, np.maximum(z_limit, z_limit_soft))
    integrals = (area.outline().integral(area.layers_between(*each)) for each in ranges)
    return tuple(lower - upper for upper, lower in integrals)


@rule(STEINBRENNER)
def E_s_mean(h_above_limit: Length, E_s: Stress) -> Stress:
    flexibility = total(h_above_limit / E_s, "layer", only=h_above_limit > 0)
    return where(flexibility > 0, total(h_above_limit, "layer") / flexibility, 0)


@rule(LIMIT_DEPTH)
def is_soft_below(h_below_limit: Length, E_s: Stress, E_s_mean: Stress, soil: Choice) -> Flag:
    """A cohesive layer without its modulus may be soft, so it is asked for."""
    return (h_below_limit > 0) & where(given(E_s), E_s < E_s_mean / 2, soil.is_in("cohesive"))


@rule(LIMIT_DEPTH)
def h_compressed(h_above_limit: Length, h_below_limit: Length, is_soft_below: Flag) -> Length:
    return where(is_soft_below, h_above_limit + h_below_limit, h_above_limit)


@rule(STEINBRENNER)
def s_layer(p_area: Stress, h_compressed: Length, E_s: Stress) -> Length:
    return where(h_compressed > 0, p_area * h_compressed / E_s, 0)


@rule(STEINBRENNER)
def s_area(s_layer: Length) -> Length:
    return total(s_layer, "layer")
