"""What holds the piles' heads when they all buckle together."""

import numpy as np

from nachweis.elements.piles.cap import RIGID_CAP, SpatialCap
from nachweis.elements.piles.numerics.cap import SPACE
from nachweis.plugin import STATICS, RuleSet, Text, when
from nachweis.plugin.functions import largest, maximum, smallest
from nachweis.plugin.kinds import Flag, Force, Length

rule = RuleSet("piles", __file__)
rule.declare("restraint.toml")

# A rake of less than about 30:1 holds nothing.
_WEAKEST_HOLD = 0.01

fixed = when(head="fixed")
single, strip, spatial = (when(element=each) for each in ("pile", "strip", "spatial"))


@rule(STATICS, when=~spatial, default=True)
def head_held() -> float:
    """Nothing holds a strip along its length."""
    return 0


@rule.procedure(
    RIGID_CAP,
    Text(
        "Held if the piles' axial forces alone resist every movement of the cap",
        "Gehalten, wenn die Normalkräfte der Pfähle allein jede Bewegung der Platte verhindern",
    ),
    when=spatial,
    couples=("pile",),
)
def head_held__by_rakes(cap: SpatialCap) -> bool:
    return bool(np.linalg.matrix_rank(cap.rigid.lines(cap.axes), rtol=_WEAKEST_HOLD) == len(SPACE))


@rule(STATICS, when=~fixed)
def head_clamped__hinge() -> float:
    return 0


@rule(STATICS, when=fixed & single)
def head_clamped() -> float:
    return 1


@rule(STATICS, when=fixed & strip)
def head_clamped__strip(y_pile: Length) -> Flag:
    """A cap on one line of piles tips over with them."""
    return largest(y_pile, "pile") > smallest(y_pile, "pile")


@rule(STATICS, when=fixed & spatial)
def head_clamped__spatial(B_block: Length, b: Length) -> Flag:
    return B_block > 2 * smallest(b, "pile")


@rule(STATICS, when=single)
def h_load(height: Length, V: Force) -> Length:
    """What stands on a single pile tilts with it."""
    return maximum(largest(height, "load", only=V > 0), 0)


@rule(STATICS, when=~single)
def h_load__under_cap() -> float:
    return 0
