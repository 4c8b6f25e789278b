"""How a cap moves when its piles settle too. The forces keep the springs that the project chose."""

from dataclasses import replace
from typing import Any

import numpy as np

from nachweis.elements.piles.cap import RIGID_CAP, SpatialCap, StripCap
from nachweis.elements.piles.lateral.effects import AGREED
from nachweis.elements.piles.lateral.heads import UnderCap, spatial, strip
from nachweis.elements.piles.numerics.envelope import longest_sum
from nachweis.plugin import STATICS, Array, Curve, RuleSet, Text, has
from nachweis.plugin.actions import CharacteristicLoads
from nachweis.plugin.functions import largest, maximum, verify, where
from nachweis.plugin.kinds import Angle, Check, Choice, Flag, Length, LineLoad, Ratio

rule = RuleSet("bedded_group", __file__)
rule.declare("settling.toml")

_SETTLING = Text(
    "The bedded group on the springs with the piles' own settlement, in the worst characteristic combination",
    "Gebettete Gruppe auf den Federn mit der Eigensetzung der Pfähle, in der ungünstigsten charakteristischen Kombination",
)
_MOVEMENTS: dict[str, Any] = {
    "gives": ("w_cap", "f_w_cap", "rotation_cap", "f_rotation_cap"),
    "couples": ("pile", "load"),
}


@rule(STATICS, when=has("k_axial"))
def k_settling__given(k_axial: LineLoad) -> LineLoad:
    return k_axial


@rule(STATICS, when=~has("k_axial"))
def k_settling(k_with_soil: LineLoad) -> LineLoad:
    return k_with_soil


def _movements(
    cap: SpatialCap | StripCap, piles: UnderCap, k_of_z: Curve, k_settling: Array,
    loads: CharacteristicLoads,
) -> tuple[Array, ...]:  # fmt: skip
    with piles.holding():
        group = replace(piles.group(cap), springs=k_settling)
        movements = group.movements(piles.stiffness(k_of_z), cap.loads)
    level = np.broadcast_to(np.eye(3)[:2, None], (2, *cap.axes.shape))
    shifts = np.stack([cap.rigid.lines(each) @ movements.T for each in level], axis=-1)
    tilt = movements @ cap.rigid.turns(np.eye(3)[:2]).T
    rotation, factors = longest_sum(tilt[None], loads.worst)
    return *longest_sum(shifts, loads.worst), rotation[0], factors[0]


@rule.procedure(RIGID_CAP, _SETTLING, when=strip, **_MOVEMENTS)
def settling_strip(
    cap: StripCap, piles: UnderCap, k_of_z: Curve, k_settling: Array, loads: CharacteristicLoads
) -> tuple[Array, ...]:
    return _movements(cap, piles, k_of_z, k_settling, loads)


@rule.procedure(RIGID_CAP, _SETTLING, when=spatial, **_MOVEMENTS)
def settling_group(
    cap: SpatialCap, piles: UnderCap, k_of_z: Curve, k_settling: Array, loads: CharacteristicLoads
) -> tuple[Array, ...]:
    return _movements(cap, piles, k_of_z, k_settling, loads)


@rule(STATICS)
def cap_moves_more(head: Choice, rake: Angle, w_cap: Length, w_head: Length) -> Flag:
    """On vertical piles with hinged heads, the cap's sway does not depend on their settlement."""
    return (head.is_in("fixed") | largest(rake > 0, "pile")) & (w_cap > w_head)


@rule(STATICS)
def f_displacement(cap_moves_more: Flag, f_w_cap: Ratio, f_w_head: Ratio) -> Ratio:
    return where(cap_moves_more, f_w_cap, f_w_head)


@rule(AGREED)
def displacement(cap_moves_more: Flag, w_cap: Length, w_head: Length, w_allowed: Length) -> Check:
    return where(cap_moves_more, verify(w_cap, w_allowed), verify(w_head, w_allowed))


@rule(STATICS)
def f_turning(
    rotation_cap: Angle, rotation_head: Angle, f_rotation_cap: Ratio, f_rotation: Ratio
) -> Ratio:
    return where(rotation_cap > rotation_head, f_rotation_cap, f_rotation)


@rule(AGREED)
def rotation(rotation_cap: Angle, rotation_head: Angle, rotation_allowed: Angle) -> Check:
    return verify(maximum(rotation_cap, rotation_head), rotation_allowed)
