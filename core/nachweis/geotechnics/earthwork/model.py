"""The surcharges and the earthquake of a slope or a retaining wall."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import prod
from typing import Annotated, Any, Literal

from nachweis.geotechnics.actions.model import Action
from nachweis.language.errors import Problem
from nachweis.readers.fields import Coordinate, InUnit, Model, Name, Pressure, Size, repeated_names

TOPICS = ("drainage", "slip_circles", "earthwork")
_MOST_ALTERNATIVES, _MOST_SURCHARGES = 64, 30


class Surcharge(Action):
    name: Name
    """How results and combinations call it."""
    p: Pressure | None = None
    """A pressure on the ground: everywhere, from `distance` onwards, or on a strip."""
    V: Annotated[float, InUnit("kN/m", at_least=0)] | None = None
    """A line load, in place of p."""
    distance: Coordinate | None = None
    """Of a line load, or of where a pressure starts; measured as the terrain's distances are."""
    width: Size | None = None
    """Of a strip."""


class Earthquake(Model):
    zone: Literal["Z1", "Z1a", "Z1b", "Z2", "Z3a", "Z3b"] | None = None
    """The seismic zone."""
    ground_class: Literal["A", "B", "C", "D", "E", "F"] | None = None
    """The seismic ground class."""
    importance: Literal["I", "II", "III"] | None = None
    """The class of the structure."""
    q_a: Annotated[float, InUnit("", at_least=1, at_most=2)] | None = None
    """Behaviour factor for the movement that is allowed; 1 if absent."""
    q_h: Annotated[float, InUnit("", at_least=1, at_most=2.5)] | None = None
    """Factor for the size of the sliding mass; 1 if absent."""
    k_h: Annotated[float, InUnit("", above=0, at_most=0.5)] | None = None
    """The horizontal acceleration as a share of g. It wins over the code's."""
    vertical: bool | None = None
    """false leaves the vertical acceleration out."""


def surcharge_problems(
    surcharges: Sequence[Surcharge], taken: Iterable[str], others: Iterable[Action] = ()
) -> Iterator[Problem]:
    """`taken` are the names of the element's other loads."""
    yield from repeated_names("surcharges", [*(each.name for each in surcharges), *taken])
    if len(surcharges) > _MOST_SURCHARGES:
        cause = f"There are {len(surcharges)} surcharges, and this element takes at most {_MOST_SURCHARGES}."
        yield Problem(cause, "Join those that always act together.", "surcharges")
    for each in surcharges:
        path = f"surcharges.{each.name}"
        yield from each.problems(path)
        if (each.p is None) == (each.V is None):
            yield Problem("A surcharge is a pressure or a line load.", "Give either p or V.", path)
        elif each.V is not None and each.width:
            yield Problem("A line load has no width.", "Remove it, or give p.", f"{path}.width")
        elif each.distance is None and (each.V is not None or each.width):
            yield Problem("It is not said where this load lies.", "Add `distance`.", path)
    groups = Counter(each.exclusive for each in (*surcharges, *others) if each.exclusive)
    if (count := prod(groups.values())) > _MOST_ALTERNATIVES:
        cause = f"The exclusive loads make {count} alternatives, and at most {_MOST_ALTERNATIVES} are searched."
        yield Problem(
            cause, "Let some act together, or check them as several elements.", "surcharges"
        )


def surcharge_inputs(loads: Sequence[Surcharge | None]) -> dict[str, Any]:
    """By load; None is one that is no surcharge."""
    keys = {"p": "p", "V_line": "V", "a_load": "distance", "b_load": "width"}
    return {name: [getattr(each, key, None) for each in loads] for name, key in keys.items()}
