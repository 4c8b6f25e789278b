"""What a pile is made of, where the project does not spell it out."""

from nachweis.plugin import RuleSet, has, method, when
from nachweis.plugin.functions import constant, given, where
from nachweis.plugin.kinds import Area, Flag, Length, Stress, UnitWeight

rule = RuleSet("piles")

USUAL = method("Usual materials", "Übliche Baustoffe")
STEEL_WEIGHT = constant("78.5 kN/m^3")

is_weighed = has("gamma_pile") | when(self_weight=True)
_STEEL_SYSTEMS = (
    "driven_steel_tube_closed", "driven_steel_tube_open", "driven_steel_section",
    "driven_steel_double_section",
)  # fmt: skip
_of_steel = when(system=_STEEL_SYSTEMS) | when(element="steel_pile")
_of_concrete = when(system=("bored", "driven_concrete")) | has("f_ck_pile")


@rule(USUAL, when=_of_steel)
def is_steel() -> float:
    return 1


@rule(USUAL, when=~_of_steel & _of_concrete)
def is_steel__concrete() -> float:
    return 0


@rule(USUAL, when=~_of_steel & ~_of_concrete)
def is_steel__by_shape(t_wall: Length, b: Length, A: Area) -> Flag:
    """A section that fills less than a third of its outline is of steel."""
    return given(t_wall) | (3 * A < b**2)


@rule(USUAL, when=when(self_weight=True), default=True)
def gamma_pile(is_steel: Flag) -> UnitWeight:
    return where(is_steel, STEEL_WEIGHT, constant("25 kN/m^3"))


@rule(
    USUAL,
    when=_of_steel & ~has("f_ck_pile") & ~when(element=("concrete_pile", "composite_pile")),
    default=True,
)
def E() -> Stress:
    return constant("210000 MPa")
