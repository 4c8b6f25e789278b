"""What holds the piles' heads when they all buckle together."""

import numpy as np

from nachweis.elements.piles.cap import RIGID_CAP, SpatialCap
from nachweis.elements.piles.numerics.cap import SPACE
from nachweis.plugin import STATICS, RuleSet, Text, when
from nachweis.plugin.functions import largest, maximum, minimum, smallest, total, where
from nachweis.plugin.kinds import Expr, Flag, Force, Length, Moment, Ratio

rule = RuleSet("piles", __file__)
rule.declare("restraint.toml")

# A rake of less than about 30:1 holds nothing.
_WEAKEST_HOLD = 0.01

fixed = when(head="fixed")
single, spatial = when(element="pile"), when(element="spatial")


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


@rule(STATICS, when=~single)
def on_one_line(B_block: Length, b: Length) -> Flag:
    return B_block <= 2 * smallest(b, "pile")


@rule(STATICS, when=fixed & ~single)
def head_clamped__under_cap(on_one_line: Flag) -> Flag:
    """A cap on one line of piles tips over with them."""
    return ~on_one_line


@rule(STATICS, when=single)
def h_load(height: Length, V: Force) -> Length:
    """What stands on a single pile tilts with it."""
    return maximum(largest(height, "load", only=V > 0), 0)


@rule(STATICS, when=~single)
def h_load__under_cap(on_one_line: Flag, height: Length, V_block: Force) -> Length:
    return where(on_one_line, maximum(largest(height, "load", only=V_block > 0), 0), 0)


@rule(STATICS)
def stands_tall(
    h_load: Length, z_head: Length, b: Length, head_held: Flag, head_clamped: Flag
) -> Flag:
    """The column above a head that turns adds to the free length."""
    return (h_load > 0) & (h_load + maximum(-z_head, 0) > 3 * b) & ~head_held & ~head_clamped


def _tipping(F_c_d: Expr, h_load: Expr, height: Expr, V: Expr, count: Expr | float) -> Expr:
    """No load takes a factor above 1.5, so a light one high up does not lift the others."""
    each_at_its_own = 1.5 * total(V * height, "load", only=(V > 0) & (height > 0)) / count
    return minimum(largest(F_c_d, "situation") * h_load, each_at_its_own)


@rule(STATICS, when=single)
def M_tipping(F_c_d: Force, h_load: Length, height: Length, V: Force) -> Moment:
    return _tipping(F_c_d, h_load, height, V, 1)


@rule(STATICS, when=~single & fixed)
def M_tipping__under_cap(
    F_c_d: Force, h_load: Length, height: Length, V_block: Force, n_piles: Ratio
) -> Moment:
    return _tipping(F_c_d, h_load, height, V_block, total(n_piles, "pile"))


@rule(STATICS, when=~single & ~fixed)
def M_tipping__hinged() -> float:
    return 0
