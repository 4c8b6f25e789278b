"""The loads of an element as a procedure takes them, to search for their worst combination."""

from typing import ClassVar

import numpy as np

from nachweis.language.rule import Bundle
from nachweis.numerics import Array
from nachweis.numerics.combination import Search


class Loads(Bundle):
    """The load cases of an element. A subclass adds the factors of one kind of combination."""

    load_kind: Array
    exclusive: Array
    optional: ClassVar[tuple[str, ...]] = ("exclusive", "f_lead", "f_acc", "f_lead_k", "f_acc_k")

    def search(self, *factors: Array | float) -> Search:
        """With each load's factor when it leads, accompanies, and as a permanent one harms and helps."""
        return Search.of(self.load_kind, self.exclusive, *factors)


class PassingLoads(Loads):
    """The design combinations without the permanent loads, for a check that factors those as a whole."""

    f_lead: Array
    f_acc: Array

    def worst(self, effects: Array) -> Array:
        each = (self.search(*own, 0, 0) for own in zip(self.f_lead.T, self.f_acc.T, strict=True))
        return np.stack([search.passing(effects) for search in each], axis=-1)


class DesignLoads(Loads):
    """The code's design combinations, in every design situation of the element."""

    f_lead: Array
    f_acc: Array
    gamma_G: Array
    gamma_G_inf: Array

    def searches(self) -> list[Search]:
        """One for each situation."""
        each = zip(self.f_lead.T, self.f_acc.T, self.gamma_G, self.gamma_G_inf, strict=True)
        return [self.search(*factors) for factors in each]

    def worst(self, effects: Array) -> Array:
        """The factors by [..., load, situation] that make the sum of effects by [..., load] largest."""
        return np.stack([search(effects) for search in self.searches()], axis=-1)


class CharacteristicLoads(Loads):
    """The characteristic combinations, for serviceability."""

    f_lead_k: Array
    f_acc_k: Array

    @property
    def worst(self) -> Search:
        """Call it with effects by [..., load] for the factors that make their sum largest."""
        return self.search(self.f_lead_k, self.f_acc_k, 1, 1)
