"""Displacements, section forces and soil stress along a pile, each in its worst combination."""

from collections.abc import Callable
from typing import Any

import numpy as np

from nachweis.elements.piles.lateral.bedding import BEAM, BentPiles
from nachweis.elements.piles.numerics.beam import Beams, just_inside
from nachweis.elements.piles.numerics.envelope import Envelope
from nachweis.plugin import Array, Curve, RuleSet, Text, method, when
from nachweis.plugin.actions import CharacteristicLoads, DesignLoads
from nachweis.plugin.functions import verify
from nachweis.plugin.kinds import Angle, Check, Length, Ratio

rule = RuleSet("lateral")

single = when(element="pile")

AGREED = method("Limit set by the project", "Grenzwert laut Eingabe")
_CHARACTERISTIC = Text(
    "The largest magnitude of all characteristic combinations",
    "Größter Betrag aller charakteristischen Kombinationen",
)
DESIGN = Text("The worst of all design combinations", "Ungünstigste aller Bemessungskombinationen")
# Beyond this, the passive pressure is that of the very surface: none.
_NO_PRESSURE = 1e3


# From the beams and their subgrade modulus to an effect's lines for a unit movement of the head.
UnitLines = Callable[[Beams, Curve], Array]


def _whole(beams: Beams, _: Curve) -> Array:
    return beams.displacement


def _characteristic(
    name: str, lines: UnitLines, *, at: slice = slice(None), factors: str = "", curve: str = ""
) -> None:
    """A procedure of its own for each effect, so that only those asked for are computed."""

    def largest(piles: BentPiles, loads: CharacteristicLoads) -> tuple[Any, ...]:
        envelope, k_of_z = piles.envelope(loads.worst), piles.k_of_z
        unit_lines = lines(piles.beams, k_of_z)
        worst = envelope.largest(unit_lines[..., at])
        line = (worst if at == slice(None) else envelope.under(worst.factors, unit_lines)).line
        found = {
            name: worst.value,
            factors: worst.factors,
            curve: None if np.isnan(line).any() else Curve(k_of_z.x, line),
        }
        return tuple(found[each] for each in gives)

    gives = tuple(filter(None, (name, factors, curve)))
    largest.__name__ = name
    rule.procedure(BEAM, _CHARACTERISTIC, gives=gives, couples=("load",))(largest)


_HEAD, _TOE = slice(1), slice(-1, None)
_characteristic("w_head", _whole, at=_HEAD, factors="f_w_head", curve="w_of_z")
_characteristic("w_toe", _whole, at=_TOE, factors="f_w_toe")
_characteristic(
    "w_soil",
    lambda beams, k: beams.displacement * (just_inside(k.x) > 0)[:, None],
    factors="f_w_soil",
)
_characteristic(
    "rotation_head",
    lambda beams, _: beams.slope,
    at=_HEAD,
    factors="f_rotation",
    curve="rotation_of_z",
)
_characteristic("M_max_k", lambda beams, _: -beams.moment, curve="M_of_z")
_characteristic("V_max_k", lambda beams, _: beams.shear, curve="V_of_z")
_characteristic(
    "sigma_max_k", lambda beams, k: beams.displacement * k.y[:, None], curve="sigma_of_z"
)


@rule.procedure(
    BEAM,
    _CHARACTERISTIC,
    gives=("sigma_h_k", "e_p_k", "z_sigma", "f_sigma"),
    when=when(bedding="linear"),
    couples=("load",),
)
def nearest_to_limit(
    piles: BentPiles, loads: CharacteristicLoads, e_p_of_z: Curve
) -> tuple[Array, ...]:
    k_of_z, e_p = piles.k_of_z, np.maximum(e_p_of_z.y, 1e-12)
    worst = piles.envelope(loads.worst).largest(
        piles.beams.displacement * (k_of_z.y / e_p)[:, None]
    )
    place = np.arange(len(piles.b)), worst.station
    there = np.where(worst.value > 0, e_p[place], e_p.max(axis=1))
    return (
        worst.value * there,
        np.where(worst.value > _NO_PRESSURE, 0, there),
        k_of_z.x[place],
        worst.factors,
    )


def _design(
    gives: tuple[str, ...], find: Callable[[Envelope, Curve, Array], tuple[Array, ...]]
) -> None:
    def in_each_situation(piles: BentPiles, loads: DesignLoads) -> Any:
        found = [find(piles.envelope(each), piles.k_of_z, piles.rake) for each in loads.searches()]
        results = [np.stack(each, axis=-1) for each in zip(*found, strict=True)]
        return results if len(gives) > 1 else results[0]

    in_each_situation.__name__ = gives[0]
    rule.procedure(BEAM, DESIGN, gives=gives, couples=("load",))(in_each_situation)


def _support(envelope: Envelope, k_of_z: Curve, rake: Array) -> tuple[Array, ...]:
    z, below = k_of_z.x, np.maximum(k_of_z.x, 0)
    # Only to choose the combination: the spatial earth resistance grows about like this.
    reaction, along, _, factors = envelope.support((below**2 - below[:, :1] ** 2) * np.sqrt(below))
    return reaction, np.where(reaction > 0, z[:, 0] + along * np.cos(rake), z[:, -1]), factors


_design(("B_h_d", "z_rotation", "f_B"), _support)
_design(("M_max_d",), lambda envelope, *_: (envelope.largest(envelope.beams.moment).value,))
_design(("V_max_d",), lambda envelope, *_: (envelope.largest(envelope.beams.shear).value,))


@rule(BEAM, when=single)
def f_displacement(f_w_head: Ratio) -> Ratio:
    return f_w_head


@rule(BEAM, when=single)
def f_turning(f_rotation: Ratio) -> Ratio:
    return f_rotation


@rule(AGREED, when=single)
def displacement(w_head: Length, w_allowed: Length) -> Check:
    return verify(w_head, w_allowed)


@rule(AGREED, when=single)
def rotation(rotation_head: Angle, rotation_allowed: Angle) -> Check:
    return verify(rotation_head, rotation_allowed)
