"""A wall's load cases, in which earth and water pressure have factors of their own."""

from typing import Any, Self

import numpy as np

from nachweis.plugin import Array
from nachweis.plugin.actions import COMBINATION, WORST_COMBINATION, Loads

_NO_EFFECT = 1e-7
WORST: dict[str, Any] = {"source": COMBINATION, "method": WORST_COMBINATION, "couples": ("load",)}


class WallLoads(Loads):
    """The design combinations of a wall. The last axis of each factor is the situation."""

    f_lead: Array
    f_acc: Array
    f_sup: Array
    f_inf: Array

    def worst(self, effects: Array) -> Array:
        """The factors that make the sum of effects by [..., load, stage, situation] largest."""
        effects = np.moveaxis(np.where(np.abs(effects) < _NO_EFFECT, 0.0, effects), -3, -1)
        each = zip(self.f_lead.T, self.f_acc.T, self.f_sup.T, self.f_inf.T, strict=True)
        found = [self.search(*own)(effects[..., at, :]) for at, own in enumerate(each)]
        is_idle = (effects == 0) & (self.load_kind == "permanent")
        factors = np.where(is_idle, 0.0, np.stack(found, axis=-2))
        return np.moveaxis(np.where(np.isnan(effects), np.nan, factors), -1, -3)

    def characteristic(self) -> Self:
        """Each load acts with its full characteristic value, or not at all."""
        full, ones = np.minimum(self.f_lead, 1), np.ones_like(self.f_sup)
        kinds = np.where(self.load_kind == "design", "variable", self.load_kind)
        return self._with(load_kind=kinds, f_lead=full, f_acc=full, f_sup=ones, f_inf=ones)

    def among(self, kept: Array) -> Self:
        """Without the other loads."""
        lead, acc = (np.where(kept[:, None], each, 0.0) for each in (self.f_lead, self.f_acc))
        return self._with(f_lead=lead, f_acc=acc)

    def _with(self, **others: Array) -> Self:
        return type(self)(vars(self) | others)
