"""What every element type's input model is."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal

from nachweis.engine.description import Description
from nachweis.geotechnics.ground.model import Ground
from nachweis.geotechnics.handover import Handover
from nachweis.language.errors import Problem
from nachweis.language.text import suggestion
from nachweis.readers.fields import Label, Model

Situation = Literal["persistent", "transient"]


@dataclass(frozen=True)
class Site:
    """What an element may know of its project. `codes` are the code and those it is based on."""

    grounds: Mapping[str, Ground]
    situation: Situation
    codes: frozenset[str]


class Element(Model):
    needs_loads: ClassVar[bool] = False
    needs_checks: ClassVar[bool] = True

    type: str
    """The kind of structure."""
    situation: Situation | None = None
    """The design situation, if it differs from the project's."""
    position: Label = ""
    """Its number in the office's calculation, for the report."""
    text: str = ""
    """The author's own words, which open its chapter in the report."""

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        """Faults between its fields, with paths that count from the element.

        A ground that could not be read is None, and a quantity that could not is NaN.
        """
        yield from ()

    def handovers(self, elements: Mapping[str, Element]) -> Iterator[Handover]:
        """The reactions that it hands to other elements of the project."""
        yield from ()

    def describe(self, site: Site) -> Description:
        """Its topics, axes and inputs. Called only if it has no problems."""
        raise NotImplementedError


def unknown_ground(name: str, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
    if name not in grounds:
        remedy = suggestion(name, grounds) or f"Describe it under [grounds.{name}]."
        yield Problem(f"There is no ground '{name}'.", remedy, "ground")
