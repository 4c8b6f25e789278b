"""From the loads to each pile's axial force: directly, or through a rigid cap."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from nachweis.elements.piles.numerics.cap import (
    SPACE,
    STRIP,
    FreeMovementError,
    RigidCap,
    directions,
    on_axial_springs,
    on_equivalent_piles,
)
from nachweis.plugin import (
    STATICS,
    Array,
    Bundle,
    ItemError,
    Problem,
    RuleSet,
    Text,
    has,
    method,
    when,
)
from nachweis.plugin.functions import constant, given, largest, unknown, where
from nachweis.plugin.kinds import (
    Area,
    Choice,
    Flag,
    Force,
    Length,
    LineLoad,
    LineMoment,
    Moment,
    Stress,
    UnitWeight,
)

point_loads, single = RuleSet("point_loads", __file__), RuleSet("pile")
group, strip, spatial = (RuleSet(topic, __file__) for topic in ("pile_group", "strip", "spatial"))
rule = RuleSet("piles", __file__)
rule.declare("cap.toml")
point_loads.declare("point_loads.toml")
group.declare("group.toml")
strip.declare("strip.toml")
spatial.declare("spatial.toml")
RULE_SETS = (rule, point_loads, single, group, strip, spatial)

RIGID_CAP = method("Rigid cap", "Starre Pfahlkopfplatte")
IN_SERIES = method("Shortening and settlement add up", "Stauchung und Setzung addieren sich")
EQUAL_RIGIDITY = method(
    "Like piles: any equal EA gives the same forces",
    "Gleiche Pfähle: Jedes gleiche EA ergibt dieselben Kräfte",
)
_ON_SPRINGS = Text("Hinged piles as axial springs", "Gelenkige Pfähle als Axialfedern")
_MERGED = Text(
    "Parallel rows merged into three equivalent piles",
    "Parallele Reihen zu drei Ersatzpfählen zusammengefasst",
)

is_cap, unbedded = when(is_cap=True), when(element="unbedded")
composite, by_curve = when(element="composite_pile"), when(springs="curve")
any_rigidity = when(like_piles=True) & unbedded & ~by_curve & ~composite


@point_loads(STATICS)
def M_x_0(M_x: Moment, y: Length, V: Force, height: Length, H_y: Force) -> Moment:
    return M_x + y * V + height * H_y


@point_loads(STATICS)
def M_y_0(M_y: Moment, x: Length, V: Force, height: Length, H_x: Force) -> Moment:
    return M_y - x * V - height * H_x


@point_loads(STATICS)
def M_z_0(M_z: Moment, x: Length, H_y: Force, y: Length, H_x: Force) -> Moment:
    return M_z + x * H_y - y * H_x


@strip(STATICS)
def M_x_0__strip(
    M_x: LineMoment, y: Length, V: LineLoad, height: Length, H_y: LineLoad
) -> LineMoment:
    return M_x + y * V + height * H_y


@single(STATICS)
def N_k(V: Force) -> Force:
    return V


@strip(STATICS, when=is_cap)
def V__strip(gamma_cap: UnitWeight, t_cap: Length, y_to: Length, y_from: Length) -> LineLoad:
    return gamma_cap * t_cap * (y_to - y_from)


@point_loads(STATICS, when=is_cap)
def V__spatial(
    gamma_cap: UnitWeight, t_cap: Length, x_to: Length, x_from: Length, y_to: Length, y_from: Length
) -> Force:
    return gamma_cap * t_cap * (x_to - x_from) * (y_to - y_from)


@point_loads(STATICS, when=is_cap)
def x(x_from: Length, x_to: Length) -> Length:
    return (x_from + x_to) / 2


@rule(STATICS, when=is_cap)
def y(y_from: Length, y_to: Length) -> Length:
    return (y_from + y_to) / 2


@group(STATICS, when=~any_rigidity & ~composite)
def EA(E: Stress, A: Area) -> Force:
    return E * A


@group(EQUAL_RIGIDITY, when=any_rigidity & ~has("E"), default=True)
def EA__equal() -> Force:
    return constant("1000 MN")


@group(STATICS, when=any_rigidity & has("E"))
def EA__like(E: Stress, A: Area) -> Force:
    return where(given(A), E * A, constant("1000 MN"))


@group(STATICS, when=composite)
def EA__bar(E: Stress, A_bar: Area) -> Force:
    return E * A_bar


@group(STATICS, when=~by_curve)
def k_axial(EA: Force, L: Length) -> LineLoad:
    return EA / L


@group(STATICS, when=by_curve)
def k_axial__with_soil(k_with_soil: LineLoad) -> LineLoad:
    return k_with_soil


@group(IN_SERIES)
def k_with_soil(EA: Force, L: Length, k_curve: LineLoad, soil: Choice, at_toe: Flag) -> LineLoad:
    """Rock has no curve, and hardly yields."""
    is_rigid = ~given(k_curve) & largest(soil.is_in("rock"), "layer", only=at_toe)
    no_curve = unknown(
        "The piles' own settlement is not known, since they have no resistance-settlement curve: give pile.k_axial.",
        "Die Eigensetzung der Pfähle ist unbekannt, da sie keine Widerstands-Setzungs-Linie haben: pile.k_axial angeben.",
    )
    return where(given(k_curve), 1 / (L / EA + 1 / k_curve), where(is_rigid, EA / L, no_curve))


def columns(*components: Array | float) -> Array:
    """The components side by side. A plain 0 stands for a whole column."""
    table = np.empty((max(map(np.size, components)), len(components)))
    for at, component in enumerate(components):
        table[:, at] = component
    return table


class _Cap(Bundle):
    """A cap with its piles and loads. z counts from the highest head, as a load's height does."""

    V: Array
    H_y: Array
    M_x_0: Array
    y_pile: Array
    z_head: Array
    rake: Array
    towards: Array

    def _place(self, x_pile: Array | float, movements: Any) -> None:
        self.heads = columns(x_pile, self.y_pile, self.z_head - self.z_head.min())
        self.rigid, self.axes = RigidCap(self.heads, movements), directions(self.rake, self.towards)


class StripCap(_Cap):
    spacing: Array

    def prepare(self) -> None:
        self._place(0, STRIP)
        self.density, self.loads = 1 / self.spacing, columns(0, self.H_y, self.V, self.M_x_0, 0, 0)


class SpatialCap(_Cap):
    H_x: Array
    M_y_0: Array
    M_z_0: Array
    x_pile: Array

    def prepare(self) -> None:
        self._place(self.x_pile, SPACE)
        self.density = np.ones_like(self.x_pile)
        self.loads = columns(self.H_x, self.H_y, self.V, self.M_x_0, self.M_y_0, self.M_z_0)


@contextmanager
def refusing_free_movement() -> Iterator[None]:
    try:
        yield
    except FreeMovementError as error:
        cause = f"The piles cannot carry this load: the cap is free to {error.movement}."
        remedy = "Add piles or rake some against that movement, or give the piles bedding with `lateral`."
        raise ItemError("load", error.load, Problem(cause, remedy, "loads.{}")) from None


_FORCES: dict[str, Any] = {
    "gives": ("N_k", "residual"),
    "couples": ("pile",),
    "control": "residual",
}


@strip.procedure(RIGID_CAP, _MERGED, when=when(analysis="equivalent_piles"), **_FORCES)
def equivalent_piles(cap: StripCap) -> tuple[Array, Array]:
    with refusing_free_movement():
        return on_equivalent_piles(cap.heads, cap.axes, cap.density, cap.loads)


def _on_springs(cap: SpatialCap | StripCap, k_axial: Array) -> tuple[Array, Array]:
    with refusing_free_movement():
        return on_axial_springs(cap.rigid, cap.axes, k_axial, cap.density, cap.loads)


@strip.procedure(RIGID_CAP, _ON_SPRINGS, when=when(analysis="elastic") & unbedded, **_FORCES)
def elastic_strip(cap: StripCap, k_axial: Array) -> tuple[Array, Array]:
    return _on_springs(cap, k_axial)


@spatial.procedure(RIGID_CAP, _ON_SPRINGS, when=unbedded, **_FORCES)
def elastic_group(cap: SpatialCap, k_axial: Array) -> tuple[Array, Array]:
    return _on_springs(cap, k_axial)
