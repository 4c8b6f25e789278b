"""Loads, and the one search for their worst combination."""

from nachweis.geotechnics.actions.combinations import (
    CharacteristicLoads,
    DesignLoads,
    Loads,
    PassingLoads,
)
from nachweis.geotechnics.actions.model import Action, describe_actions
from nachweis.geotechnics.actions.rules import CHARACTERISTIC, COMBINATION, WORST_COMBINATION
from nachweis.geotechnics.handover import HandedLoad, Handover
from nachweis.numerics.combination import Search, alternatives

__all__ = [
    "CHARACTERISTIC",
    "COMBINATION",
    "WORST_COMBINATION",
    "Action",
    "CharacteristicLoads",
    "DesignLoads",
    "HandedLoad",
    "Handover",
    "Loads",
    "PassingLoads",
    "Search",
    "alternatives",
    "describe_actions",
]  # fmt: skip
