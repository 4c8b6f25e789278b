"""Given section forces. Those of a slab are per metre, and act on a strip of that width."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Annotated

from nachweis.plugin import Problem, RuleSet
from nachweis.plugin.fields import Amount, InUnit, Model, Name, WholeOrPerMetre, repeated_names

rule = RuleSet("given_forces", __file__)
rule.declare("given_forces.toml")


GivenForce = Annotated[Amount, WholeOrPerMetre(InUnit("kN"))]
GivenMoment = Annotated[Amount, WholeOrPerMetre(InUnit("kNm"))]


class Forces(Model):
    name: Name
    """How results call this combination."""
    N: GivenForce | None = None
    """Design axial force; compression is positive."""
    M: GivenMoment | None = None
    """Design moment; a positive one pulls the bottom."""
    V: GivenForce | None = None
    """Design shear force."""


def force_problems(forces: Sequence[Forces], *, per_metre: bool) -> Iterator[Problem]:
    yield from repeated_names("forces", (each.name for each in forces))
    for each in forces:
        given = {key: value for key, value in vars(each).items() if isinstance(value, Amount)}
        if not given:
            yield Problem("No force is given.", "Add N, M or V.", f"forces.{each.name}")
        for key, amount in given.items():
            yield from unit_problems(f"forces.{each.name}.{key}", [amount], per_metre=per_metre)


def unit_problems(path: str, amounts: Sequence[Amount], *, per_metre: bool) -> Iterator[Problem]:
    if any(amount.per_metre is (not per_metre) for amount in amounts):
        if per_metre:
            yield Problem("This section is a strip.", "Give the value per metre: add /m.", path)
        else:
            remedy = "Give the value for the whole section: leave out /m."
            yield Problem("This section is no strip.", remedy, path)


def values_of(forces: Sequence[Forces], key: str) -> list[float | None]:
    """On a strip of one metre, a value per metre is the same number."""
    return [amount.value if (amount := getattr(each, key)) else None for each in forces]
