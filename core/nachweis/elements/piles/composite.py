"""A composite micropile: a steel bar or tube in grout. A code brings the design strengths."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from nachweis.elements.sections.reinforcement import Millimetres
from nachweis.plugin import GEOMETRY, Description, Problem, RuleSet, has, method
from nachweis.plugin.fields import InUnit, Model
from nachweis.plugin.functions import PI, constant, maximum, minimum, verify, where
from nachweis.plugin.kinds import Area, Check, Force, Inertia, Length, Moment, Stress, Volume

rule = RuleSet("composite_pile", __file__)
rule.declare("composite.toml")

CRACKED = method(
    "The grout cracks: the bar bends alone",
    "Der Verpresskörper reißt: Das Tragglied biegt sich allein",
)
COMPOSITE = method(
    "Bar and grout at equal strain", "Tragglied und Verpresskörper bei gleicher Stauchung"
)
_Strength = Annotated[float, InUnit("MPa", above=0)]


class Bar(Model):
    diameter: Millimetres
    """Outer diameter of the steel, without its ribs."""
    inner_diameter: Millimetres | None = None
    """Of a hollow bar."""
    f_yk: _Strength
    """Characteristic yield strength."""
    grout_strength: _Strength | None = None
    """Characteristic cylinder strength. If given, the grout helps in compression."""

    def problems(self, diameters: list[float | None]) -> Iterator[Problem]:
        if self.inner_diameter and self.inner_diameter >= self.diameter:
            yield Problem("The bar has no wall.", "Check both diameters.", "bar.inner_diameter")
        if not all(diameters):
            yield Problem("A bar needs a round pile.", "Give the grout's as pile.diameter.", "bar")
        elif any(each and each <= self.diameter for each in diameters):
            yield Problem(
                "The bar does not fit in the pile.", "Check both diameters.", "bar.diameter"
            )

    def describe(self) -> Description:
        inputs = {
            "d_bar_outer": self.diameter, "d_bar_inner": self.inner_diameter, "f_bar_k": self.f_yk,
            "f_grout_k": self.grout_strength,
        }  # fmt: skip
        return Description(("pile_forces", "composite_pile"), (), inputs)


@rule(GEOMETRY)
def A_bar(d_bar_outer: Length, d_bar_inner: Length) -> Area:
    return PI * (d_bar_outer**2 - d_bar_inner**2) / 4


@rule(CRACKED)
def I(d_bar_outer: Length, d_bar_inner: Length) -> Inertia:  # noqa: E743
    return PI * (d_bar_outer**4 - d_bar_inner**4) / 64


@rule(CRACKED)
def W(I: Inertia, d_bar_outer: Length) -> Volume:
    return 2 * I / d_bar_outer


@rule(CRACKED, default=True)
def E() -> Stress:
    return constant("200000 MPa")


@rule(COMPOSITE, when=~has("f_grout_k"))
def N_bar_Rd(A_bar: Area, f_bar_d: Stress) -> Force:
    return A_bar * f_bar_d


@rule(COMPOSITE, when=has("f_grout_k"))
def N_bar_Rd__with_grout(
    N_Ed: Force, A_bar: Area, f_bar_d: Stress, f_bar_k: Stress, E: Stress, D: Length,
    d_bar_outer: Length, f_grout_d: Stress,
) -> Force:  # fmt: skip
    """The grout crushes at a strain of 0.002, which a strong bar does not use up."""
    grout = PI * (D**2 - d_bar_outer**2) / 4 * f_grout_d
    together = A_bar * f_bar_d * minimum(0.002 * E / f_bar_k, 1) + grout
    return where(N_Ed > 0, maximum(together, A_bar * f_bar_d), A_bar * f_bar_d)


@rule(CRACKED)
def M_bar_Rd(W: Volume, f_bar_d: Stress) -> Moment:
    return W * f_bar_d


@rule(COMPOSITE)
def bar_section(N_Ed: Force, N_bar_Rd: Force, M_Ed: Moment, M_bar_Rd: Moment) -> Check:
    with_moment = verify(abs(N_Ed) / N_bar_Rd + M_Ed / M_bar_Rd, 1)
    return where(M_Ed > 0, with_moment, verify(abs(N_Ed), N_bar_Rd))
