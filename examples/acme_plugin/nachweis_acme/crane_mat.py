"""A new element type: a mat under a crane's outrigger. The code brings the factors and combinations."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Literal

from nachweis.plugin import Array, Description, Element, ElementType, Problem, RuleSet, Site, Text
from nachweis.plugin.actions import (
    COMBINATION,
    WORST_COMBINATION,
    Action,
    DesignLoads,
    describe_actions,
)
from nachweis.plugin.drawing import CONCRETE, Box, Drawing, Subject, View
from nachweis.plugin.fields import InUnit, Name, Size
from nachweis.plugin.functions import total, verify
from nachweis.plugin.ground import Ground
from nachweis.plugin.kinds import Check, Force, Length, Ratio, Stress
from nachweis_acme.manual import MANUAL


class MatLoad(Action):
    V: Annotated[float, InUnit("kN", at_least=0)]
    """The outrigger's force."""


class CraneMat(Element):
    width: Size
    """One side of the mat."""
    length: Size
    """The other side."""
    bearing_resistance: Annotated[float, InUnit("kPa", above=0)] | None = None
    """The design value from the site report. If absent, the check is open."""
    material: Literal["timber", "steel_plate"] | None = None
    """What the mat is made of, for the report."""
    loads: dict[Name, MatLoad]
    """The load cases by name."""

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        if not self.loads:
            yield Problem("The mat has no load.", "Add one.", "loads")
        for name, load in self.loads.items():
            yield from load.problems(f"loads.{name}")

    def describe(self, site: Site) -> Description:
        inputs = {
            "b_mat": self.width,
            "l_mat": self.length,
            "mat_material": self.material,
            "sigma_R_d": self.bearing_resistance,
            "V_mat": [load.V for load in self.loads.values()],
        }
        return Description((), (), inputs) | describe_actions(self.loads, self.situation, site)


ELEMENT = ElementType("crane_mat", Text("Crane mat", "Kranmatte"), CraneMat, forms=[["actions"]])

rule = RuleSet("crane_mat", __file__)
rule.declare("crane_mat.toml")
rule.words("words.toml")
MATS = MANUAL.clause("7.1")


@rule.procedure(COMBINATION, WORST_COMBINATION)
def f_mat(V_mat: Array, loads: DesignLoads) -> Array:
    return loads.worst(V_mat)


@rule(COMBINATION)
def V_mat_d(f_mat: Ratio, V_mat: Force) -> Force:
    return total(f_mat * V_mat, "load")


@rule(MATS)
def sigma_E_d(V_mat_d: Force, b_mat: Length, l_mat: Length) -> Stress:
    return V_mat_d / (b_mat * l_mat)


@rule(MATS)
def ground_pressure(sigma_E_d: Stress, sigma_R_d: Stress) -> Check:
    return verify(sigma_E_d, sigma_R_d)


@rule.drawing("results")
def section(subject: Subject) -> Iterator[Drawing]:
    width, item = subject.get("b_mat"), subject.governing().item
    view = View.fitting((width, width / 8), (220, 40))
    canvas, mat = view.canvas, Box(*view(-width / 2, -width / 16), *view(width / 2, 0))
    canvas.rectangle(mat, CONCRETE)
    canvas.arrow((0, mat.top - 40), (0, mat.top))
    for step in range(-5, 6):
        canvas.arrow((step * mat.right / 5, 16), (step * mat.right / 5, 0), width=0.4)
    for name, at, side in (("V_mat_d", (0, mat.top - 40), (0, -1)), ("sigma_E_d", (0, 16), (0, 1))):
        if (figure := subject.get(name, item)) is not None:
            canvas.label(at, subject.stated(name, figure), side)
    canvas.label((mat.right, mat.top / 2), subject.stated("b_mat", width), (1, 0))
    caption = subject.style(Text("The mat under its design load", "Matte unter der Bemessungslast"))
    yield canvas.svg(caption), caption
