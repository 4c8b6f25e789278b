"""The forces for a pile's section: real combinations, each with its own N, M and V.

A section's utilisation is convex in N and M, so it is largest on the hull of all combinations.
Each case is the corner of that hull at which M + e N is largest, for one eccentricity e.
"""

import numpy as np

from nachweis.elements.piles.lateral.bedding import BEAM, BentPiles
from nachweis.elements.piles.lateral.effects import DESIGN
from nachweis.elements.piles.material import is_weighed
from nachweis.elements.piles.torsion import NEEDS_BEDDING
from nachweis.plugin import STATICS, Array, Axis, Description, RuleSet, when
from nachweis.plugin.actions import COMBINATION, WORST_COMBINATION, DesignLoads
from nachweis.plugin.functions import cos, total, where
from nachweis.plugin.kinds import Angle, Flag, Force, Moment, Ratio

rule = RuleSet("pile_forces", __file__)
rule.declare("forces.toml")

# e as a share of the pile's width.
_ECCENTRICITIES = {"M-2N": -0.4, "M-N": -0.2, "M_max": 0.0, "M+N": 0.125, "M+2N": 0.25, "M+4N": 0.5}
_AXIAL_CASES = ("N_min", "N_max")
_CASES = (*_AXIAL_CASES, *_ECCENTRICITIES, "V_max")

bedded = when(element="lateral")
pressing = when(force_case=("N_max", *(name for name, e in _ECCENTRICITIES.items() if e > 0)))


def describe_forces(*, is_bedded: bool) -> Description:
    cases = _CASES if is_bedded else _AXIAL_CASES
    return Description(
        ("pile_forces",),
        (Axis("force", cases, envelope=True, may_coincide=True),),
        {"force_case": cases},
    )


@rule.procedure(COMBINATION, WORST_COMBINATION, when=~bedded)
def f_Ed(N_k: Array, loads: DesignLoads) -> Array:
    return loads.worst(np.stack([-N_k, N_k], axis=1))


@rule.procedure(BEAM, DESIGN, gives=("f_Ed", "M_Ed", "V_Ed"), when=bedded, couples=("load",))
def hull(N_k: Array, piles: BentPiles, loads: DesignLoads) -> tuple[Array, ...]:
    beams, b, situations = piles.beams, piles.b, []
    for envelope in map(piles.envelope, loads.searches()):
        peak = envelope.largest(beams.moment)
        # So large an e puts N first, and lets the moment decide among the loads without one.
        shares = (-1e3, 1e3, *_ECCENTRICITIES.values())
        cases = [
            envelope.largest_with(beams.moment, peak, e * b[:, None] * N_k) if e else peak
            for e in shares
        ]
        cases.append(envelope.under(envelope.largest(beams.shear).factors, beams.moment))
        forces = [
            (each.factors, each.value, envelope.under(each.factors, beams.shear).value)
            for each in cases
        ]
        situations.append([np.stack(each, axis=1) for each in zip(*forces, strict=True)])
    return tuple(np.stack(each, axis=-1) for each in zip(*situations, strict=True))


@rule(STATICS, when=~bedded & when(element="pile_group"))
def M_Ed__hinged() -> float:
    return 0


@rule(STATICS, when=~bedded & when(element="pile_group"))
def V_Ed__hinged() -> float:
    return 0


@rule(STATICS, when=~bedded & when(element="pile"))
def M_Ed(loaded_sideways: Flag) -> Moment:
    return where(loaded_sideways, NEEDS_BEDDING, 0)


@rule(STATICS, when=~bedded & when(element="pile"))
def V_Ed(loaded_sideways: Flag) -> Force:
    return where(loaded_sideways, NEEDS_BEDDING, 0)


@rule(STATICS, when=is_weighed)
def N_own_k(W_k: Force, rake: Angle, F_n_k: Force) -> Force:
    return W_k * cos(rake) + F_n_k


@rule(STATICS, when=~is_weighed)
def N_own_k__weightless(F_n_k: Force) -> Force:
    return F_n_k


@rule(COMBINATION, when=pressing)
def f_own(gamma_G: Ratio, N_own_k: Force) -> Ratio:
    return where(N_own_k > 0, gamma_G, 0)


@rule(COMBINATION, when=~pressing)
def f_own__at_head() -> float:
    return 0


@rule(COMBINATION)
def N_Ed(f_Ed: Ratio, N_k: Force, f_own: Ratio, N_own_k: Force) -> Force:
    return total(f_Ed * N_k, "load") + f_own * N_own_k
