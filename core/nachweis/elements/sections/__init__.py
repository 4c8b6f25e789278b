"""Structural checks of concrete and steel sections, alone or as part of a pile or wall."""

from nachweis.elements.sections import (
    circle,
    concrete,
    concrete_drawing,
    forces,
    profiles,
    rectangle,
    service,
    steel,
    steel_drawing,
)
from nachweis.elements.sections.concrete_section import ConcreteSection
from nachweis.elements.sections.steel_section import SteelSection
from nachweis.plugin import ElementType, Text

# In the order in which results list their checks.
RULE_SETS = (
    forces.rule, concrete.given, concrete.rule, circle.given, circle.rule, rectangle.rule,
    service.rule, steel.given, profiles.rule, steel.rule, concrete_drawing.rule, steel_drawing.rule,
)  # fmt: skip

ELEMENTS = (
    ElementType(
        "concrete_section",
        Text("Reinforced concrete section", "Stahlbetonquerschnitt"),
        ConcreteSection,
        [
            ("given_forces", "given_circle", "concrete", "concrete_circle"),
            ("given_forces", "concrete_service", "concrete", "concrete_rectangle"),
        ],
    ),
    ElementType(
        "steel_section",
        Text("Steel section", "Stahlquerschnitt"),
        SteelSection,
        [("given_forces", "steel")],
    ),
)
