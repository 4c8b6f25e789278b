"""How the heads move under each load, and the iteration of the `limited` bedding."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from nachweis.elements.piles.cap import (
    RIGID_CAP,
    SpatialCap,
    StripCap,
    columns,
    refusing_free_movement,
)
from nachweis.elements.piles.lateral.bedding import BEAM, along, beams_on
from nachweis.elements.piles.numerics.beam import UnstableError
from nachweis.elements.piles.numerics.bedding import soften
from nachweis.elements.piles.numerics.cap import FreeMovementError
from nachweis.elements.piles.numerics.envelope import envelope_of
from nachweis.elements.piles.numerics.heads import BeddedGroup, single_head
from nachweis.plugin import Array, Bundle, Curve, RuleSet, Text, UndeterminedError, when
from nachweis.plugin.actions import Loads, Search
from nachweis.plugin.functions import largest
from nachweis.plugin.kinds import Choice, Flag, Moment

rule, group = RuleSet("lateral"), RuleSet("bedded_group")
RULE_SETS = (rule, group)

single, limited = when(element="pile"), when(bedding="limited")
strip, spatial = when(element="strip"), when(element="spatial")

_ON_BEDDING = Text(
    "Cubic beam elements on the effective bedding",
    "Kubische Balkenelemente auf der wirksamen Bettung",
)
_UNDER_CAP = Text(
    "Axial springs and bedded beams under one cap",
    "Axialfedern und gebettete Balken unter einer Kopfplatte",
)
_SOFTENED = Text(
    "Secant springs, iterated until the soil stress is within the passive pressure in every characteristic combination",
    "Sekantenfedern, iteriert, bis die Bodenspannung in jeder charakteristischen Kombination den Erdwiderstand einhält",
)
_NO_EQUILIBRIUM = Text(
    "The soil cannot hold the lateral load: there is no equilibrium.",
    "Der Boden kann die Querbelastung nicht aufnehmen: Es gibt kein Gleichgewicht.",
)
_UNSTABLE = Text(
    "Under their axial force the piles have no stable position: they buckle.",
    "Unter ihrer Normalkraft haben die Pfähle keine stabile Lage: Sie knicken aus.",
)
_STATES = ("u_1", "theta_1", "u_2", "theta_2")
_OF_GROUP: dict[str, Any] = {
    "gives": (*_STATES, "N_k", "residual"),
    "couples": ("pile",),
    "control": "residual",
}
_LIMITED: dict[str, Any] = {
    "gives": ("k_of_z", "B_plane_k", "E_plane_k", "z_plane", "f_sigma", "bedding_change"),
    "couples": ("pile", "load"),
    "control": "bedding_change",
}


def _parts(states: Array) -> tuple[Array, ...]:
    return tuple(np.moveaxis(states.reshape(*states.shape[:2], 4), -1, 0))


class _Heads(Bundle):
    """Bedded piles, and how their heads are held."""

    head: Array
    EI: Array
    b: Array
    rake: Array
    N_sway: Array
    h_load: Array

    def stiffness(self, k_of_z: Curve) -> Array:
        if not k_of_z.y.any():
            raise UndeterminedError(_NO_EQUILIBRIUM)
        try:
            return beams_on(k_of_z, self.EI, self.b, self.rake, self.N_sway).stiffness
        except UnstableError:
            raise UndeterminedError(_UNSTABLE) from None

    def lost(self) -> UndeterminedError:
        return UndeterminedError(_UNSTABLE if self.N_sway else _NO_EQUILIBRIUM)


class _Alone(_Heads):
    H_x: Array
    H_y: Array
    M_x_0: Array
    M_y_0: Array

    def states(self, stiffness: Array) -> Array:
        stiffness = stiffness - np.diag([0, self.N_sway * self.h_load])
        loads = columns(self.H_x, self.H_y, 0, self.M_x_0, self.M_y_0, 0)
        return single_head(stiffness, loads, is_fixed=self.head.item() == "fixed")


class UnderCap(_Heads):
    k_axial: Array

    def group(self, cap: SpatialCap | StripCap) -> BeddedGroup:
        is_fixed = self.head.item() == "fixed"
        tipping = float(self.N_sway * self.h_load * cap.density.sum())
        return BeddedGroup(cap.rigid, cap.axes, self.k_axial, cap.density, is_fixed, tipping)

    @contextmanager
    def holding(self) -> Iterator[None]:
        """A cap that moves freely is a fault of the input, unless the axial force pushes it over."""
        with refusing_free_movement():
            try:
                yield
            except FreeMovementError:
                if self.N_sway:
                    raise self.lost() from None
                raise

    def solved(self, cap: SpatialCap | StripCap, k_of_z: Curve) -> tuple[Array, ...]:
        with self.holding():
            states, forces, residual = self.group(cap).solve(self.stiffness(k_of_z), cap.loads)
        return (*_parts(states), forces, residual)

    def states(self, cap: SpatialCap | StripCap) -> Callable[[Array], Array]:
        group = self.group(cap)
        return lambda stiffness: group.solve(stiffness, cap.loads)[0]


class _Soil(Loads):
    """The springs, their limit, and the loads that they are softened for."""

    f_acc_k: Array
    k_layers: Curve
    e_p_of_z: Curve

    def searches(self) -> list[Search]:
        """The characteristic combination, and each exceptional load with the accompanying ones."""
        is_event = (self.load_kind == "accidental") | (self.load_kind == "seismic")
        leading = [np.where(is_event, 0.0, 1.0)]
        leading += [np.where(self.load_kind == "variable", self.f_acc_k, 1.0)] * bool(
            is_event.any()
        )
        return [self.search(each, self.f_acc_k, 1, 1) for each in leading]


@rule.procedure(BEAM, _ON_BEDDING, gives=_STATES, when=single)
def single_pile(pile: _Alone, k_of_z: Curve) -> tuple[Array, ...]:
    try:
        return _parts(pile.states(pile.stiffness(k_of_z)))
    except FreeMovementError:
        raise pile.lost() from None


@group.procedure(RIGID_CAP, _UNDER_CAP, when=strip & when(analysis="elastic"), **_OF_GROUP)
def bedded_strip(cap: StripCap, piles: UnderCap, k_of_z: Curve) -> tuple[Array, ...]:
    return piles.solved(cap, k_of_z)


@group.procedure(RIGID_CAP, _UNDER_CAP, when=spatial, **_OF_GROUP)
def bedded_group(cap: SpatialCap, piles: UnderCap, k_of_z: Curve) -> tuple[Array, ...]:
    return piles.solved(cap, k_of_z)


def _limited(heads: Callable[[Array], Array], piles: _Heads, soil: _Soil) -> tuple[Any, ...]:
    k, EI, b, rake, searches = soil.k_layers, piles.EI, piles.b, piles.rake, soil.searches()
    limit = soil.e_p_of_z.y * b[:, None]
    try:
        found = soften(
            along(k, rake), EI, k.y * b[:, None], limit, heads, searches, float(piles.N_sway)
        )
    except (FreeMovementError, UnstableError):
        found = None
    if found is None:
        return Curve(k.x, 0 * k.y), np.inf, np.trapezoid(limit, along(k, rake)), None, 0, None
    if np.isnan(found.change):
        return (None,) * 6
    capacity = found.beams.from_toe(limit[:, None])[:, 0]
    supports = [
        envelope_of(found.beams, found.states, each).support(capacity[:, :1] - capacity)
        for each in searches
    ]
    reaction, reach, held, factors = (np.stack(each) for each in zip(*supports, strict=True))
    worst = (reaction / np.maximum(held, 1e-12)).argmax(axis=0), np.arange(len(b))
    is_loaded = reaction[worst] > 0
    return (
        Curve(k.x, k.y * found.share),
        reaction[worst],
        np.where(is_loaded, held[worst], capacity[:, 0]),
        np.where(is_loaded, k.x[:, 0] + reach[worst] * np.cos(rake), k.x[:, -1]),
        factors[worst],
        found.change,
    )


@rule.procedure(BEAM, _SOFTENED, when=limited & single, **_LIMITED)
def limited_single(pile: _Alone, soil: _Soil) -> tuple[Any, ...]:
    return _limited(pile.states, pile, soil)


@group.procedure(BEAM, _SOFTENED, when=limited & strip, **_LIMITED)
def limited_strip(cap: StripCap, piles: UnderCap, soil: _Soil) -> tuple[Any, ...]:
    return _limited(piles.states(cap), piles, soil)


@group.procedure(BEAM, _SOFTENED, when=limited & spatial, **_LIMITED)
def limited_group(cap: SpatialCap, piles: UnderCap, soil: _Soil) -> tuple[Any, ...]:
    return _limited(piles.states(cap), piles, soil)


_EXCEPTIONAL = Text(
    "One bedding serves all situations, and it is softened for the accidental and seismic loads too. The working displacements may be too large.",
    "Eine Bettung gilt für alle Bemessungssituationen und ist auch für außergewöhnliche Lasten und Erdbeben abgemindert. Die Gebrauchsverschiebungen können zu groß sein.",
)


@rule.warning(BEAM, _EXCEPTIONAL, when=limited)
def softened_for_exceptional_loads(load_kind: Choice) -> Flag:
    return largest(load_kind.is_in("accidental", "seismic"), "load")


_HELD_MOMENT = Text(
    "The head is fixed, so the moment of '{load}' goes into the restraint and not into the pile. If the pile must carry it, set lateral.head = \"free\".",
    "Der Kopf ist eingespannt: Das Moment aus '{load}' geht in die Einspannung, nicht in den Pfahl. Muss der Pfahl es abtragen, lateral.head = \"free\" setzen.",
)


@rule.warning(BEAM, _HELD_MOMENT, by=("load",), when=single & when(head="fixed"))
def moment_on_fixed_head(M_x_0: Moment, M_y_0: Moment) -> Flag:
    return abs(M_x_0) + abs(M_y_0) > 0
