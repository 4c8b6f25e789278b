"""How much of the wall the statics count while the pit is still shallow.

The ground holds a long wall just below the pit base. Spreading that support over all of its
length would give moments several times too large. The length is only estimated here: the checks
then verify the wall with it.
"""

import numpy as np

from nachweis.elements.walls.curves import profile
from nachweis.elements.walls.geometry import continuous, spaced
from nachweis.plugin import Array, Curve, RuleSet, Text, method, when
from nachweis.plugin.actions import alternatives
from nachweis.plugin.earth_pressure import Profile
from nachweis.plugin.functions import minimum, where
from nachweis.plugin.kinds import Flag, Length, Ratio

rule = RuleSet("wall", __file__)
rule.declare("embedment.toml")

WHOLE = method("The whole embedment", "Gesamte Einbindetiefe")
ESTIMATE = method(
    "Estimate of the embedment that a stage needs",
    "Schätzung der im Bauzustand benötigten Einbindetiefe",
)
_SHORTEST, _STEP = 1.5, 0.1


@rule(WHOLE, when=when(staged=False), default=True)
def t_counted(t: Length) -> Length:
    return t


@rule(ESTIMATE, when=when(staged=True), default=True)
def t_counted__staged(is_final: Flag, t: Length, t_est: Length) -> Length:
    return where(is_final, t, t_est)


@rule(ESTIMATE, when=continuous, default=True)
def k_est() -> float:
    return 0.4


@rule(ESTIMATE, when=spaced, default=True)
def k_est__spaced(b_t: Length, a_t: Length) -> Ratio:
    return minimum(0.14, 0.5 * b_t / a_t)


@rule.procedure(
    ESTIMATE,
    Text(
        "The shortest length from which on k_est times the plane earth resistance outweighs all loads below the lowest support: about that support, or about a fixed toe",
        "Die kürzeste Länge, ab der das k_est-Fache des ebenen Erdwiderstands alle Lasten unter der untersten Stützung überwiegt: um diese Stützung oder um den eingespannten Fuß",
    ),
    optional=("z_A", "exclusive"),
)
def t_est(
    e_h: Curve, e_ph: Curve, k_est: Array, H_top: Array, M_head: Array, z_A: Array, acts: Array,
    toe_support: Array, k_Blum: Array, H: Array, t: Array, z_loaded: Array,
    load_kind: Array, exclusive: Array,
) -> Array:  # fmt: skip
    each = profile(e_h)
    together = np.array(list(alternatives(np.full(len(load_kind), True), load_kind, exclusive)))
    pushing = Profile(each.z, np.tensordot(together, np.maximum(each.ends, 0), 1).max(axis=2))
    net = pushing.between(0, z_loaded) + profile(e_ph)[None].scaled(-k_est)
    force, moment = (together @ np.maximum(load, 0) for load in (H_top.max(axis=1), M_head))
    lengths = []
    for stage, base in enumerate(H):
        trials = np.append(np.arange(_SHORTEST, t[stage] - _STEP / 2, _STEP), t[stage])
        supports = z_A[acts[:, stage] == 1]
        top, toes = supports.max(initial=0), base + trials / k_Blum[stage]
        part = net[:, stage, None].between(top, toes)
        if toe_support[stage] == "free":
            excess = part.moment() - top * part.resultant()
        else:
            excess = toes * part.resultant() - part.moment()
        if not supports.size:
            excess += force[:, None] * toes + moment[:, None]
        too_short = np.flatnonzero(excess.max(axis=0)[:-1] > 0)
        lengths.append(trials[too_short.max(initial=-1) + 1])
    return np.array(lengths)
