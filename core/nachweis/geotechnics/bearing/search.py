"""The loads on a base as a procedure takes them, to find a check's own worst combination."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from nachweis.geotechnics import stability
from nachweis.geotechnics.actions import rules as actions
from nachweis.geotechnics.actions.combinations import Loads
from nachweis.geotechnics.bearing import base
from nachweis.geotechnics.bearing.listing import Combinations
from nachweis.geotechnics.bearing.trial import Trial
from nachweis.geotechnics.ground import rules as ground
from nachweis.geotechnics.settlement import rules as settlement
from nachweis.language.rule import Bundle
from nachweis.language.ruleset import RuleSet
from nachweis.language.text import Text
from nachweis.numerics import Array

NONLINEAR = Text(
    "The check is made for every combination, and the worst is kept. Of many thousands, it climbs from those with extreme forces",
    "Der Nachweis wird für jede Kombination geführt; die ungünstigste gilt. Bei vielen Tausend wird von denen mit extremen Schnittgrößen aus gesucht",
)


def trial_of(known: Bundle, situation: int, *own: RuleSet, **tried: Array) -> Trial:
    """On the rules of the base and those in `own`. The bundle must hold its `shape`."""
    shared = ground.rule, actions.rule, stability.rule, settlement.rule, base.rule
    return Trial(
        (*shared, *base.BY_SHAPE[str(vars(known)["shape"])], *own), vars(known), situation, **tried
    )


class BaseLoads(Loads):
    """Each load's resultant at the centre of the base."""

    shape: Array
    B: Array
    L_base: Array
    V_0: Array
    M_x_0: Array
    M_y_0: Array
    may_lack: Array
    optional = (
        *Loads.optional,
        "L_base",
        "gamma_above",
        "gamma_below",
        "H_twist",
        "H_x_0",
        "f_sup",
        "f_inf",
    )

    @property
    def forces(self) -> Array:
        names = ("V_0", "M_x_0", "M_y_0", "H_x_0", "H_y_0", "H_twist")
        return np.array([vars(self)[name] for name in names if name in vars(self)])

    def _combinations(
        self, leading: Array, accompanying: Array, upper: Array, lower: Array
    ) -> Combinations:
        lower = np.where(self.may_lack == 1, 0, lower)
        return Combinations(self.load_kind, self.exclusive, leading, accompanying, upper, lower)


class ServiceLoads(BaseLoads):
    """With the characteristic combinations."""

    f_lead_k: Array
    f_acc_k: Array

    def combinations(self) -> Combinations:
        return self._combinations(self.f_lead_k, self.f_acc_k, *np.ones((2, len(self.V_0))))


class UltimateLoads(BaseLoads):
    """With the design combinations of every situation."""

    H_x_0: Array
    H_y_0: Array
    H_twist: Array
    f_lead: Array
    f_acc: Array
    f_sup: Array
    f_inf: Array

    def combinations(self, situation: int, *, as_a_whole: bool = False) -> Combinations:
        """`as_a_whole` gives every permanent load its upper factor."""
        factors = self.f_lead, self.f_acc, self.f_sup, self.f_sup if as_a_whole else self.f_inf
        return self._combinations(*(each[:, situation] for each in factors))

    def worst(self, check: str, factors: str, *own: RuleSet, as_a_whole: bool = False) -> Array:
        """The quantity `factors`, by [load, two axes of the check, situation], that makes `check` worst."""

        def utilisation(situation: int, tried: Array) -> Array:
            return trial_of(self, situation, *own, **{factors: tried}).result(check)

        each = [
            self.combinations(at, as_a_whole=as_a_whole).worst(
                partial(utilisation, at), self.forces
            )
            for at in range(self.f_lead.shape[1])
        ]
        by_case = (found if found.ndim > 1 else found[:, None, None] for found in each)
        return np.stack(np.broadcast_arrays(*by_case), axis=-1)


class BearingLoads(UltimateLoads):
    """With all else that a bearing check rests on."""

    alpha_base: Array
    beta_front: Array
    z_level: Array
    z_top: Array
    z_w: Array
    h_reached: Array
    gamma_above: Array
    gamma_below: Array
    phi_b: Array
    c_b: Array
    q_level: Array
    sigma_plug: Array
    t_plug: Array
    e_plug: Array
    gamma_R_v: Array


class SlidingLoads(UltimateLoads):
    """With all else that a sliding check rests on."""

    A_base: Array
    alpha_plane: Array
    phi_base: Array
    c_base: Array
    delta_s: Array
    E_p_k: Array
    E_plug_k: Array
    gamma_R_h: Array
    gamma_R_e: Array


def worst_forces(loads: UltimateLoads, forces: Callable[[Array], Array]) -> tuple[Array, ...]:
    """The largest moments and shear forces of some cuts by [cut, situation], and then their factors.

    `forces` takes factors by [load, combination], and gives both by [2, cut, combination].
    """
    found, chosen = [], []
    for at in range(loads.f_lead.shape[1]):
        factors = loads.combinations(at).worst(forces, loads.forces)
        each = forces(factors.reshape(len(factors), -1))
        shape = each.shape[:2]
        if factors.ndim > 1:
            each = np.diagonal(each.reshape(-1, each.shape[-1]))
        found.append(np.maximum(each.reshape(shape), 0))
        chosen.append(np.broadcast_to(factors.T, (*shape[::-1], len(factors))).T)
    return *np.stack(found, axis=-1), *np.stack(chosen, axis=-1).swapaxes(0, 1)
