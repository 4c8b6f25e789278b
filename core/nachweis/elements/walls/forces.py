"""Envelopes over depth: the wall's design moment and shear, its deflection, and the lagging."""

import numpy as np

from nachweis.elements.walls.combining import WallLoads
from nachweis.elements.walls.statics import of_spaced
from nachweis.plugin import GEOMETRY, STATICS, Array, Curve, RuleSet, Text
from nachweis.plugin.actions import CHARACTERISTIC, COMBINATION, CharacteristicLoads
from nachweis.plugin.functions import total
from nachweis.plugin.kinds import Length, LineLoad, LineMoment, Ratio, Stress

rule = RuleSet("wall", __file__)
rule.declare("forces.toml")

_OVER_DEPTH = Text(
    "The worst combination at every depth, and the depth at which its effect is largest",
    "Die ungünstigste Kombination in jeder Tiefe und die Tiefe der größten Beanspruchung",
)
_OF_ALL_STAGES = Text(
    "Envelope of all stages and situations", "Umhüllende aller Bauzustände und Situationen"
)
Envelope = tuple[Array, Array, Array, Curve | None, Curve | None]


def _envelope(loads: WallLoads, lines: Curve) -> Envelope:
    """The governing depth, each load's factor and effect there, and the two bounding lines."""
    effects = np.moveaxis(lines.y, -1, 0)
    both = np.concatenate([effects, effects])
    signs = np.repeat([1, -1], len(effects))[:, None, None, None]
    chosen = loads.worst(signs * both)
    combined = (chosen * both).sum(axis=1)
    # A missing value wins in argmax, so it is never lost.
    at = np.abs(combined).argmax(axis=0)
    governing = [np.take_along_axis(each, at[None, None], axis=0)[0] for each in (chosen, both)]
    upper, lower = (
        None if np.isnan(half).any() else Curve(lines.x, np.moveaxis(half, 0, -1))
        for half in np.split(combined, 2)
    )
    depth = np.where(np.isnan(governing[0]).any(axis=0), np.nan, lines.x[at % len(effects)])
    return depth, governing[0], governing[1], upper, lower


_M = ("z_M_d", "f_M", "M_i", "M_d_max", "M_d_min")
_V = ("z_V_d", "f_V", "V_i", "V_d_max", "V_d_min")


@rule.procedure(COMBINATION, _OVER_DEPTH, gives=_M, couples=("load",))
def largest_moment(M_k: Curve, loads: WallLoads) -> Envelope:
    return _envelope(loads, M_k)


@rule.procedure(COMBINATION, _OVER_DEPTH, gives=_V, couples=("load",))
def largest_shear(V_k: Curve, loads: WallLoads) -> Envelope:
    return _envelope(loads, V_k)


def _bounds(upper: Curve, lower: Curve) -> tuple[Curve, Curve]:
    return Curve(upper.x, upper.y.max(axis=(0, 1))), Curve(lower.x, lower.y.min(axis=(0, 1)))


@rule.procedure(COMBINATION, _OF_ALL_STAGES, gives=("M_max", "M_min"))
def moment_envelope(M_d_max: Curve, M_d_min: Curve) -> tuple[Curve, Curve]:
    return _bounds(M_d_max, M_d_min)


@rule.procedure(COMBINATION, _OF_ALL_STAGES, gives=("V_max", "V_min"))
def shear_envelope(V_d_max: Curve, V_d_min: Curve) -> tuple[Curve, Curve]:
    return _bounds(V_d_max, V_d_min)


@rule(COMBINATION)
def M_wall_d(f_M: Ratio, M_i: LineMoment) -> LineMoment:
    return abs(total(f_M * M_i, "load"))


@rule(COMBINATION)
def V_wall_d(f_V: Ratio, V_i: LineLoad) -> LineLoad:
    return abs(total(f_V * V_i, "load"))


@rule.procedure(CHARACTERISTIC, _OVER_DEPTH, gives=("f_w", "w_i", "w_line"), couples=("load",))
def largest_deflection(w_k: Curve, loads: CharacteristicLoads) -> tuple[Array, Array, Curve | None]:
    # A design load has no characteristic value, but needs none if it does not bend the wall.
    leading = np.where(w_k.y.any(axis=(1, 2)), loads.f_lead_k, 0.0)[:, None]
    ones = np.ones_like(leading)
    factors = {"f_lead": leading, "f_acc": loads.f_acc_k[:, None], "f_sup": ones, "f_inf": ones}
    _, f, w, _, _ = _envelope(WallLoads(vars(loads) | factors), Curve(w_k.x, w_k.y[:, :, None]))
    line = (f * w_k.y).sum(axis=0)
    return f[..., 0], w[..., 0], None if np.isnan(line).any() else Curve(w_k.x, line)


@rule(CHARACTERISTIC)
def w_max(f_w: Ratio, w_i: Length) -> Length:
    return abs(total(f_w * w_i, "load"))


@of_spaced.procedure(COMBINATION, _OVER_DEPTH, gives=("f_plank", "q_plank_k"), couples=("load",))
def governing_plank(q_k: Curve, loads: WallLoads) -> tuple[Array, Array]:
    return _envelope(loads, q_k)[1:3]


@of_spaced(GEOMETRY, default=True)
def l_plank(a_t: Length) -> Length:
    return a_t


@of_spaced(STATICS)
def M_plank_d(f_plank: Ratio, q_plank_k: Stress, l_plank: Length) -> LineMoment:
    return abs(total(f_plank * q_plank_k, "load")) * l_plank**2 / 8


@of_spaced(STATICS)
def sigma_m_d(M_plank_d: LineMoment, d_plank: Length) -> Stress:
    return 6 * M_plank_d / d_plank**2
