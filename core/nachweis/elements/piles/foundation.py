"""What a single pile and a group have in common: ground, loads, resistance and bedding."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import Field

from nachweis.elements.piles.cap_model import CAP_WEIGHT, WEIGHT, Cap
from nachweis.elements.piles.lateral.forces import describe_forces
from nachweis.elements.piles.lateral.model import Lateral
from nachweis.elements.piles.layer_keys import ShaftAngle
from nachweis.elements.piles.loads import Load, load_inputs
from nachweis.elements.piles.pile import DeepEnd, Keys, Pile, pile_inputs
from nachweis.elements.piles.structure import PileStructure
from nachweis.plugin import Axis, Curve, Description, Element, Problem, Site
from nachweis.plugin.actions import describe_actions
from nachweis.plugin.fields import Factor, InUnit, Model, Name, Pressure, Size

TestResult = Annotated[float, InUnit("kN", above=0)]
_Settlement = Annotated[float, InUnit("mm", at_least=0)]
_RENAMED = {"K": "K_all", "delta": "delta_all", "tested_toe": "z_toe_tested", "curve": "R_measured"}
_TESTS = {"tests": "R_test", "dynamic_tests": "R_dynamic", "tension_tests": "R_pulled"}
_TEST_AXES = {"tests": "test", "dynamic_tests": "dynamic_test", "tension_tests": "tension_test"}
_ONLY_WITH = {
    "load_tests": (
        *_TESTS,
        "calibration",
        "evaluation",
        "stiff_structure",
        "sleeved",
        "tested_toe",
        "curve",
    ),
    "static_formula": ("chi", "local_shear", "drainage", "K", "delta", "alpha"),
    "experience": ("bound",),
}


class Resistance(Model):
    method: Literal["experience", "static_formula", "load_tests"] | None = None
    """`experience`, the default, takes the layer's q_s and q_b, or else the code's tables."""
    shaft: bool | None = None
    """false leaves the shaft friction out."""
    base: bool | None = None
    """false leaves the base resistance out."""
    reduction: Annotated[float, InUnit("", above=0, at_most=1)] | None = None
    """A factor on the characteristic resistance."""
    bound: Literal["lower", "upper"] | None = None
    """Which end of a table's range holds; lower if absent."""
    tests: list[TestResult] = Field(default_factory=list)
    """Failure loads of static compression tests."""
    dynamic_tests: list[TestResult] = Field(default_factory=list)
    """Resistances from dynamic tests."""
    tension_tests: list[TestResult] = Field(default_factory=list)
    """Failure loads of static tension tests."""
    calibration: Literal["same_site", "comparable_site", "experience"] | None = None
    """The static tests that the dynamic ones are calibrated against."""
    evaluation: (
        Literal[
            "signal_matching",
            "direct",
            "wave_equation",
            "driving_formula_measured",
            "driving_formula",
        ]
        | None
    ) = None
    """How the dynamic tests were evaluated."""
    stiff_structure: bool | None = None
    """Whether the structure can shift load from weak piles to strong ones."""
    sleeved: bool | None = None
    """true if the test piles had no friction in the soil that later drags."""
    tested_toe: DeepEnd | None = None
    """The depth of the test piles' toe; that of the deepest pile if absent."""
    curve: list[tuple[_Settlement, Annotated[float, InUnit("kN", at_least=0)]]] = Field(
        default_factory=list
    )
    """The softest static test, as [settlement, load] with both rising."""
    chi: Factor | None = None
    """Shape and depth factor of the static formula; from the chart if absent."""
    local_shear: bool | None = None
    """true enters the static formula's base with two thirds of phi and c."""
    drainage: Literal["drained", "undrained"] | None = None
    """For cohesive layers. If absent, one with c_u is undrained."""
    K: Factor | None = None
    """Earth pressure coefficient on the shaft; 1 - sin(phi) if absent."""
    delta: ShaftAngle | None = None
    """Friction angle on the shaft; 2/3 phi if absent."""
    alpha: Annotated[float, InUnit("", at_least=0, at_most=1)] | None = None
    """Undrained shaft friction as a share of c_u."""

    def problems(self) -> Iterator[Problem]:
        for method, keys in _ONLY_WITH.items():
            for key in keys:
                if key in self.model_fields_set and method != (self.method or "experience"):
                    yield Problem(
                        "This key belongs to another method.",
                        f'Add method = "{method}", or remove it.',
                        f"resistance.{key}",
                    )
        if self.method == "load_tests":
            if not any(getattr(self, key) for key in _TESTS):
                yield Problem(
                    "There are no test results.", 'Add tests = ["2140 kN"].', "resistance.method"
                )
            if self.shaft is False or self.base is False:
                yield Problem(
                    "A load test does not tell shaft from base.", "Use `reduction`.", "resistance"
                )
            if self.curve and not self.tests:
                yield Problem(
                    "The curve belongs to a static test.", "Add `tests`.", "resistance.curve"
                )
        if self.curve and not self._curve_rises():
            remedy = "List the loading branch alone, each point beyond the one before it."
            yield Problem("The settlement or the load does not rise.", remedy, "resistance.curve")

    @property
    def _points(self) -> list[tuple[float, float]]:
        return self.curve if self.curve[0] == (0, 0) else [(0.0, 0.0), *self.curve]

    def _curve_rises(self) -> bool:
        steps = list(pairwise(self._points))
        return bool(steps) and all(s_0 < s_1 and R_0 <= R_1 for (s_0, R_0), (s_1, R_1) in steps)

    def describe(self) -> Description:
        inputs: dict[str, Any] = {
            _RENAMED.get(key, key): value for key, value in vars(self).items() if key not in _TESTS
        }
        inputs["R_measured"] = Curve(*np.array(self._points).T) if self.curve else None
        inputs |= {name: getattr(self, key) or None for key, name in _TESTS.items()}
        counts = {axis: len(getattr(self, key)) for key, axis in _TEST_AXES.items()}
        axes = tuple(
            Axis(axis, tuple(str(n + 1) for n in range(count)))
            for axis, count in counts.items()
            if count
        )
        if self.method == "load_tests":
            inputs["test_kind"] = "dynamic" if self.dynamic_tests and not self.tests else "static"
        return Description((), axes, inputs)


class Foundation(Element, PileStructure):
    needs_loads: ClassVar[bool] = True

    ground: str
    """The name of its ground."""
    pile: Pile = Field(default_factory=Pile)
    """The pile; in a group, what all piles have in common."""
    loads: dict[Name, Load] = Field(default_factory=dict)
    """The load cases by name."""
    allowed_settlement: Size | None = None
    """If given, the settlement is checked."""
    neutral_point: DeepEnd | None = None
    """The depth down to which all soil drags on the piles. If absent, the settling layers do."""
    head_held: bool | None = None
    """For buckling: true if the structure keeps the heads from moving sideways."""
    cap: Cap | None = None
    """A group's cap, or a single pile's head block. If absent, it has no weight."""
    one_sided_fill: Pressure | None = None
    """The weight of a fill, or of a cut's soil, that is on one side of the piles alone."""
    resistance: Resistance = Field(default_factory=Resistance)
    """How the axial resistance is found."""
    lateral: Lateral | None = None
    """If given, the piles are beams on the soil's bedding."""

    def _locate(self, quantity: str, labels: Mapping[str, str]) -> str | None:
        is_weight = quantity == "load_kind" and self.cap and labels["load"] == CAP_WEIGHT
        return "{element}.cap" if is_weight else None

    def _describe(
        self,
        site: Site,
        names: Sequence[str],
        piles: Sequence[Keys],
        *,
        on_strip: bool,
    ) -> Description:
        loads = self.loads | ({CAP_WEIGHT: WEIGHT} if self.cap else {})
        inputs = pile_inputs(piles) | load_inputs(loads, on_strip=on_strip)
        inputs |= {
            "s_allowed": self.allowed_settlement,
            "z_n": self.neutral_point,
            "p_fill": self.one_sided_fill,
        }
        inputs["head_held"] = self.head_held
        if self.cap:
            inputs |= self.cap.inputs(len(self.loads))
        topics = ("piles", "strip" if on_strip else "point_loads")
        described = (
            Description(topics, (Axis("pile", tuple(names)),), inputs)
            | site.grounds[self.ground].describe(self.ground)
            | describe_actions(loads, self.situation, site)
            | self.resistance.describe()
            | self.describe_structure(piles)
            | (self.lateral.describe() if self.lateral else Description(("unbedded",), (), {}))
        )
        if self.lateral or "pile_forces" in described.topics:
            described |= describe_forces(is_bedded=self.lateral is not None)
        return described
