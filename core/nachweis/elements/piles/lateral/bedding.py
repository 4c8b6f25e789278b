"""The subgrade modulus and the passive pressure at the stations along each pile."""

from functools import lru_cache

import numpy as np

from nachweis.elements.piles.numerics.beam import Beams
from nachweis.elements.piles.numerics.bedding import by_layers, depths
from nachweis.elements.piles.numerics.envelope import Envelope, envelope_of
from nachweis.plugin import Array, Bundle, Curve, RuleSet, Text, method, when
from nachweis.plugin.actions import Search
from nachweis.plugin.functions import largest, maximum, total
from nachweis.plugin.kinds import Force, Ratio

rule = RuleSet("lateral")

BEAM = method("Beam on springs", "Elastisch gebetteter Balken")
SECOND_ORDER = method("Second-order analysis", "Theorie II. Ordnung")
second_order = when(is_second_order=True)
_STATIONS = Text(
    "Straight within each layer; nodes lie on the layer boundaries",
    "Je Schicht geradlinig; Knoten liegen auf den Schichtgrenzen",
)
_LESSER = Text(
    "Straight within each layer; in clay the least of the drained, the undrained and the flow pressure",
    "Je Schicht geradlinig; in bindigem Boden der kleinste Wert aus dräniertem Zustand, undräniertem Zustand und Fließdruck",
)


@rule(method("First-order analysis", "Theorie I. Ordnung"), when=~second_order)
def N_sway__first_order() -> float:
    return 0


@rule(SECOND_ORDER, when=second_order & when(element="pile"))
def N_sway(F_c_d: Force) -> Force:
    return maximum(largest(largest(F_c_d, "situation"), "pile"), 0)


@rule(SECOND_ORDER, when=second_order & when(element="pile_group"))
def N_sway__shared(F_block_d: Force, n_piles: Ratio) -> Force:
    """The heads sway together, so the sum of their forces counts."""
    return maximum(largest(F_block_d, "situation"), 0) / total(n_piles, "pile")


def along(curve: Curve, rake: Array) -> Array:
    distances: Array = (curve.x - curve.x[:, :1]) / np.cos(rake)[:, None]
    return distances


def beams_on(k_of_z: Curve, EI: Array, b: Array, rake: Array, N_sway: Array) -> Beams:
    """Several procedures need the same beams, so the last ones are kept."""
    return _beams(k_of_z, np.stack([EI, b, rake]).tobytes(), float(N_sway))


@lru_cache(maxsize=1)
def _beams(k_of_z: Curve, properties: bytes, N: float) -> Beams:
    EI, b, rake = np.frombuffer(properties).reshape(3, -1)
    return Beams(along(k_of_z, rake), EI, k_of_z.y * b[:, None], N)


class BentPiles(Bundle):
    """The piles on their springs, and how each load moves their heads."""

    u_1: Array
    theta_1: Array
    u_2: Array
    theta_2: Array
    k_of_z: Curve
    EI: Array
    b: Array
    rake: Array
    N_sway: Array

    def prepare(self) -> None:
        self.beams = beams_on(self.k_of_z, self.EI, self.b, self.rake, self.N_sway)

    def envelope(self, search: Search) -> Envelope:
        states = np.stack([self.u_1, self.theta_1, self.u_2, self.theta_2], axis=-1)
        return envelope_of(self.beams, states, search)


def _complete(z: Array, values: Array) -> Curve | None:
    return None if np.isnan(values).any() else Curve(z, values)


@rule.procedure(BEAM, _STATIONS, within="in_layer")
def k_layers(
    k_top: Array, k_bottom: Array, kappa_group: Array, z_top: Array, z_bottom: Array, z_wet: Array,
    z_head: Array, z_toe: Array, rake: Array, b: Array, EI: Array, in_layer: Array,
) -> Curve | None:  # fmt: skip
    stiffest = np.where(in_layer == 1, np.maximum(k_top, k_bottom), 0).max(axis=1)
    elastic_length = (EI / (stiffest * b)) ** 0.25 * np.cos(rake)
    if np.isnan(elastic_length).any():
        return None
    tops, bottoms = np.broadcast_arrays(z_top, z_bottom, k_top)[:2]
    z = depths(z_head, z_toe, np.hstack([tops, z_wet]), elastic_length)
    crossed = [np.where(in_layer == 1, each, 0) for each in (k_top, k_bottom)]
    return _complete(z, kappa_group[:, None] * by_layers(z, [tops, bottoms], crossed))


@rule.procedure(BEAM, _LESSER, within="in_layer", optional=("e_u_1", "e_u_wet", "e_u_3", "e_flow"))
def e_p_of_z(
    e_p_1: Array, e_p_wet: Array, e_p_3: Array, e_u_1: Array, e_u_wet: Array, e_u_3: Array,
    e_flow: Array, z_1: Array, z_wet: Array, z_3: Array, k_layers: Curve, in_layer: Array,
) -> Curve | None:  # fmt: skip
    is_clay, drained = ~np.isnan(e_flow), (e_p_1, e_p_wet, e_p_3)
    states = [drained, (e_u_1, e_u_wet, e_u_3), (e_flow,) * 3] if is_clay.any() else [drained]

    def line(state: tuple[Array, ...]) -> Array:
        corners = [
            np.where(in_layer == 1, np.where(is_clay, *each), 0)
            for each in zip(state, drained, strict=True)
        ]
        return by_layers(k_layers.x, [z_1, z_wet, z_3], corners)

    return _complete(k_layers.x, np.min([line(each) for each in states], axis=0))


@rule.procedure(
    BEAM, Text("Linear: as the layers give it", "Linear: unverändert"), when=when(bedding="linear")
)
def k_of_z(k_layers: Curve) -> Curve:
    return k_layers
