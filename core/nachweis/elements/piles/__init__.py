"""Piles: the single pile, the piled strip and the group in space."""

from nachweis.elements.piles import (
    actions,
    block,
    buckling,
    cap,
    chapter,
    composite,
    geometry,
    lateral,
    limits,
    load_tests,
    material,
    parts,
    raft,
    resistance,
    restraint,
    settlement,
    sounding,
    structure,
    tension,
    torsion,
)
from nachweis.elements.piles.group import PileGroup
from nachweis.elements.piles.layer_keys import PileLayerKeys
from nachweis.elements.piles.single import SinglePile
from nachweis.elements.piles.structure import STRUCTURE_FORMS
from nachweis.plugin import ElementType, Text

LAYER_KEYS = PileLayerKeys

# In the order in which results list their checks.
RULE_SETS = (
    geometry.rule, material.rule, actions.rule, resistance.rule, settlement.rule, sounding.rule, tension.rule, torsion.rule,
    *block.RULE_SETS, raft.rule, parts.rule, *load_tests.RULE_SETS, *cap.RULE_SETS, restraint.rule,
    *lateral.RULE_SETS,
    structure.concrete, structure.rule, composite.rule, buckling.rule, *limits.RULE_SETS, chapter.rule,
)  # fmt: skip


def _forms(
    layouts: list[tuple[str, ...]], unbedded: tuple[str, ...], bedded: tuple[str, ...]
) -> list[tuple[str, ...]]:
    return [
        ("ground", "actions", "piles", *layout, *bedding, *structure)
        for layout in layouts
        for bedding in (unbedded, (*bedded, "lateral", "pile_forces"))
        for structure in STRUCTURE_FORMS
    ]


_SINGLE = _forms([("point_loads",)], ("unbedded",), ())
_GROUP = _forms(
    [("settlement", "strip"), ("settlement", "point_loads", "spatial")],
    ("unbedded",),
    ("bedded_group",),
)
ELEMENTS = (
    ElementType("pile", Text("Single pile", "Einzelpfahl"), SinglePile, _SINGLE),
    ElementType("pile_group", Text("Pile group", "Pfahlgruppe"), PileGroup, _GROUP),
)
