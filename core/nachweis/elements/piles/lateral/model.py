"""The key `lateral` of a pile or a group."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import BeforeValidator

from nachweis.elements.piles.pile import compass_angle
from nachweis.plugin import Description
from nachweis.plugin.fields import InUnit, Model, Size


class Lateral(Model):
    head: Literal["free", "fixed"] | None = None
    """`free`, the default, is a hinge under a cap. `fixed` turns with the cap, or not at all."""
    bedding: Literal["limited", "linear"] | None = None
    """`limited`, the default, softens the springs until the soil stress is within the passive pressure."""
    delta_p: Annotated[float, InUnit("", at_least=-0.67, at_most=0)] | None = None
    """Wall friction of the passive pressure as a share of phi, from -0.67 to 0."""
    allowed_displacement: Size | None = None
    """If given, the head's displacement is checked."""
    allowed_rotation: Annotated[float, InUnit("mrad", above=0)] | None = None
    """If given, the head's rotation is checked."""
    second_order: bool | None = None
    """true adds what the axial force does to the deflected piles."""
    group_reduction: bool | None = None
    """false gives each pile of a group its full bedding."""
    direction: Annotated[float, InUnit("deg"), BeforeValidator(compass_angle)] | None = None
    """The load direction that the group reduction is set for; that of the largest load if absent."""

    def describe(self) -> Description:
        inputs = {
            "head": self.head,
            "bedding": self.bedding,
            "delta_p_ratio": self.delta_p,
            "w_allowed": self.allowed_displacement,
            "rotation_allowed": self.allowed_rotation,
            "is_second_order": self.second_order,
            "group_reduction": self.group_reduction,
            "load_direction": self.direction,
        }
        return Description(("lateral",), (), inputs)
