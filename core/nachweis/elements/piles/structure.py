"""The keys with which a pile asks for the structural check of its section, and its rules."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

from nachweis.elements.piles.composite import Bar
from nachweis.elements.sections.catalogue import shape_of
from nachweis.elements.sections.profiles import by_properties, pair, rolled
from nachweis.elements.sections.reinforcement import Reinforcement
from nachweis.elements.sections.steel_member import Steel, describe_steel
from nachweis.plugin import GEOMETRY, STATICS, Description, Problem, RuleSet, when
from nachweis.plugin.fields import Model
from nachweis.plugin.functions import PI, largest, minimum
from nachweis.plugin.kinds import Area, Expr, Force, Inertia, Length, Moment, Stress, Volume

Keys = Mapping[str, Any]

concrete = RuleSet("concrete_pile", __file__)
concrete.declare("pile_concrete.toml")
rule = RuleSet("steel_pile", __file__)
rule.declare("pile_steel.toml")

# The sets of topics that `describe_structure` can add.
STRUCTURE_FORMS: tuple[tuple[str, ...], ...] = (
    (),
    ("pile_forces", "concrete_pile", "concrete", "concrete_circle"),
    ("pile_forces", "steel_pile", "steel"),
    ("pile_forces", "composite_pile"),
)
_OF_SECTION = {"A_a": "A", "I_y": "I", "W_el": "W"}


class PileSteel(Steel):
    """Without a section of its own it is the pile's: its tube, or its `section`."""

    axis: Literal["strong", "weak"] | None = None
    """The axis that a profile bends about. If absent, the weak one."""


class PileStructure(Model):
    reinforcement: Reinforcement | None = None
    """The concrete and cage of round or square piles. If given, their section is checked."""
    steel: PileSteel | None = None
    """The steel of steel piles. If given, their section is checked."""
    bar: Bar | None = None
    """The bar of grouted micropiles. If given, their section is checked."""

    @property
    def has_profile(self) -> bool:
        return bool(self.steel and self.steel.profile)

    def structure_problems(self, piles: Sequence[Keys]) -> Iterator[Problem]:
        kinds = [key for key in ("reinforcement", "steel", "bar") if getattr(self, key)]
        if len(kinds) > 1:
            yield Problem(f"The pile has both {kinds[0]} and {kinds[1]}.", "Remove one.", kinds[1])
        elif kinds and any(pile["concrete"] for pile in piles):
            remedy = f"Remove it: `{kinds[0]}` gives the material."
            yield Problem("The pile's material is given twice.", remedy, "pile.concrete")
        elif self.reinforcement:
            yield from _cage_problems(self.reinforcement, piles)
        elif self.steel:
            yield from _steel_problems(self.steel, piles)
        elif self.bar:
            yield from self.bar.problems([pile["diameter"] for pile in piles])
            if any(pile["thickness"] or pile["section"] for pile in piles):
                remedy = "Remove the pile's thickness and section."
                yield Problem("The bar gives the pile's section.", remedy, "bar")

    def describe_structure(self, piles: Sequence[Keys]) -> Description:
        if self.reinforcement:
            is_square = bool(piles[0]["side"])
            own = Description(
                ("pile_forces", "concrete_pile"), (), {"is_square": is_square or None}
            )
            return own | self.reinforcement.describe_circle(
                "reinforcement.", "column" if is_square else "pile"
            )
        if self.bar:
            return self.bar.describe()
        if not self.steel:
            return Description((), (), {})
        members = [_steel_inputs(self.steel, pile) for pile in piles]
        own = Description(("pile_forces", "steel_pile"), (), {})
        return own | describe_steel({"": "steel."}, [members])


def _cage_problems(cage: Reinforcement, piles: Sequence[Keys]) -> Iterator[Problem]:
    diameters, sides = ({pile[key] for pile in piles} for key in ("diameter", "side"))
    if any(pile["thickness"] or pile["section"] for pile in piles) or not (
        all(diameters) or all(sides)
    ):
        cause = "Only solid piles take a cage, all round or all square."
        yield Problem(cause, "Check any other as a concrete_section.", "reinforcement")
        return
    for diameter in filter(None, diameters):
        yield from cage.circle_problems("reinforcement.", "pile", diameter)
    for side in filter(None, sides):
        yield from cage.square_problems("reinforcement.", side)


def _steel_problems(steel: PileSteel, piles: Sequence[Keys]) -> Iterator[Problem]:
    if shape_of(steel.profile) in ("channels", "sheet"):
        remedy = (
            "Take one or two I-sections, or give the pile's section and the steel's properties."
        )
        yield Problem("This profile is not covered as a pile.", remedy, "steel.profile")
        return
    if steel.axis and not steel.profile:
        yield Problem("Only a profile has an axis to choose.", "Remove this key.", "steel.axis")
    if steel.diameter or steel.thickness:
        remedy = "Give them as the pile's own diameter and thickness."
        yield Problem("A tube's dimensions belong to the pile.", remedy, "steel")
    elif steel.profile and any(pile["diameter"] or pile["side"] for pile in piles):
        remedy = "Remove the pile's diameter or side, or the profile."
        yield Problem("The pile has two shapes.", remedy, "steel.profile")
    elif steel.has_shape:
        yield from steel.steel_problems("steel.", per_metre=False)
    elif not all(pile["diameter"] and pile["thickness"] for pile in piles):
        remedy = "Give a profile or properties, or the pile's diameter and thickness."
        yield Problem("The steel has no section.", remedy, "steel")
    else:
        yield from steel.bracing_problems("steel.")


def _steel_inputs(steel: PileSteel, pile: Keys) -> dict[str, Any]:
    inputs = steel.inputs(braced=True)
    if steel.profile:
        return inputs | {"biaxial": steel.axis != "strong"}
    if not steel.properties:
        return inputs | {"shape": "tube", "D_a": pile["diameter"], "t_tube": pile["thickness"]}
    for name, key in _OF_SECTION.items():
        inputs[name] = inputs[name] or getattr(pile["section"], key, None)
    return inputs


weak, catalogued = when(biaxial=True), rolled | pair


@concrete(STATICS)
def E(E_cm: Stress) -> Stress:
    return E_cm


@concrete(GEOMETRY, when=when(is_square=True))
def h_section(a: Length) -> Length:
    return a


@rule(STATICS)
def N_a_Ed(N_Ed: Force) -> Force:
    return N_Ed


@rule(STATICS)
def V_a_Ed(V_Ed: Force) -> Force:
    return V_Ed


@rule(STATICS, when=~weak)
def M_a_Ed(M_Ed: Moment) -> Moment:
    return M_Ed


@rule(STATICS, when=weak)
def M_a_Ed__weak() -> float:
    return 0


@rule(STATICS, when=weak)
def M_a_z_Ed(M_Ed: Moment) -> Moment:
    return M_Ed


def _own(value: Expr) -> Expr:
    """A pile is its own single part."""
    return largest(value, "part")


@rule(GEOMETRY, when=rolled)
def b(b_a: Length) -> Length:
    return _own(b_a)


@rule(GEOMETRY, when=pair)
def b__pair(b_a: Length) -> Length:
    return 2 * _own(b_a)


@rule(GEOMETRY, when=catalogued)
def h(h_a: Length) -> Length:
    return _own(h_a)


def _perimeter(b_a: Expr, h_a: Expr, t_web: Expr, r_root: Expr) -> Expr:
    return 4 * b_a + 2 * (h_a - t_web) - 2 * (4 - PI) * r_root


@rule(GEOMETRY, when=rolled)
def U(b_a: Length, h_a: Length, t_web: Length, r_root: Length) -> Length:
    return _own(_perimeter(b_a, h_a, t_web, r_root))


@rule(GEOMETRY, when=pair)
def U__pair(b_a: Length, h_a: Length, t_web: Length, r_root: Length) -> Length:
    """The cell between the two webs does not count."""
    return _own(_perimeter(b_a, h_a, t_web, r_root) + 2 * b_a)


@rule(GEOMETRY, when=catalogued)
def A(A_a: Area) -> Area:
    return _own(A_a)


@rule(GEOMETRY, when=catalogued & ~weak)
def I__strong(I_y: Inertia) -> Inertia:
    return _own(I_y)


@rule(GEOMETRY, when=rolled & weak)
def I__weak(I_z: Inertia) -> Inertia:
    return _own(I_z)


@rule(GEOMETRY, when=catalogued & ~weak)
def W(W_el: Volume) -> Volume:
    return _own(W_el)


@rule(GEOMETRY, when=catalogued & weak)
def W__weak(W_el_z: Volume) -> Volume:
    return _own(W_el_z)


@rule(GEOMETRY, when=pair & weak)
def I__weaker_of_pair(I_y: Inertia, I_z: Inertia) -> Inertia:
    """Two wide flanges side by side are stiffer across than along their webs."""
    return _own(minimum(I_y, I_z))


@rule(GEOMETRY, when=catalogued | by_properties)
def I_across(I_z: Inertia) -> Inertia:
    return _own(I_z)


@rule(GEOMETRY, when=catalogued | by_properties)
def W_across(W_el_z: Volume) -> Volume:
    return _own(W_el_z)
