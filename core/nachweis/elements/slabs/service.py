"""The plate's forces in service and in a load cycle, and its deflection and twist."""

from __future__ import annotations

import numpy as np

from nachweis.elements.sections.service import CRACKED, CYCLE
from nachweis.elements.slabs.bundles import EVERYTHING, LoadedPlate, combined, pulling
from nachweis.elements.slabs.numerics.analysis import Envelope
from nachweis.elements.slabs.shear import shears_of
from nachweis.elements.slabs.statics import TWISTING, WORST_PLACE
from nachweis.plugin import GEOMETRY, Array, RuleSet, Text, has, method, when
from nachweis.plugin.actions import COMBINATION, CharacteristicLoads, Loads, Search
from nachweis.plugin.functions import smallest, total, where
from nachweis.plugin.kinds import Area, Expr, Flag, Force, Length, Ratio

rule = RuleSet("two_way", __file__)
rule.declare("service.toml")

UNDER_TRAINS = method(
    "Deflection of the rails under the trains alone",
    "Durchbiegung der Schienen allein unter den Zügen",
)
LASTING = method(
    "Deflection under the quasi-permanent combination",
    "Durchbiegung unter der quasi-ständigen Kombination",
)
BOUNDING_CYCLE = Text(
    "The largest force anywhere, and below it the largest range anywhere",
    "Größte Schnittgröße der Platte, darunter die größte Schwingbreite der Platte",
)

variable, passing = when(load_kind="variable"), when(load_kind=("accidental", "seismic", "design"))
with_track = has("gauge")


@rule(COMBINATION, when=variable)
def f_frequent(psi_1: Ratio) -> Ratio:
    return psi_1


@rule(COMBINATION, when=variable)
def f_lasting(psi_2: Ratio) -> Ratio:
    return psi_2


@rule(COMBINATION, when=passing)
def f_frequent__passing(f_lead_k: Ratio) -> Ratio:
    return f_lead_k


@rule(COMBINATION, when=passing)
def f_lasting__passing(f_lead_k: Ratio) -> Ratio:
    return f_lead_k


class ServiceLoads(Loads):
    """The frequent and the quasi-permanent combinations."""

    f_frequent: Array
    f_lasting: Array
    optional = (*Loads.optional, "f_frequent", "f_lasting")  # type: ignore[assignment]

    @property
    def frequent(self) -> Search:
        return self.search(self.f_frequent, self.f_lasting, 1, 1)

    @property
    def lasting(self) -> Search:
        return self.search(self.f_lasting, self.f_lasting, 1, 1)


def _by_face(slab: LoadedPlate, search: Search, b_c: Array) -> Array:
    return np.asarray(
        b_c * np.maximum([combined(search, m).max() for m in pulling(slab.solution)], 0)
    )


@rule.procedure(TWISTING, WORST_PLACE, couples=EVERYTHING)
def M_rare(slab: LoadedPlate, loads: CharacteristicLoads, b_c: Array) -> Array:
    return _by_face(slab, loads.worst, b_c)


@rule.procedure(TWISTING, WORST_PLACE, gives=("M_freq", "M_perm"), couples=EVERYTHING)
def usual_moments(slab: LoadedPlate, loads: ServiceLoads, b_c: Array) -> tuple[Array, Array]:
    return _by_face(slab, loads.frequent, b_c), _by_face(slab, loads.lasting, b_c)


def _cycle(effects: Envelope, loads: ServiceLoads, is_cyclic: Array) -> tuple[float, float]:
    """The upper and the lower end of a cycle that is as harmful as that of any place.

    Cyclic loads act in full, and the others with their frequent value.
    """
    factors = np.where(is_cyclic, 1, loads.f_frequent)
    upper = combined(loads.search(factors, factors, 1, 1), effects.high)
    cycling = loads.search(is_cyclic, is_cyclic, 0, 0)
    ranges = combined(cycling, effects.high) + combined(cycling, -effects.low)
    highest = upper.max(initial=0)
    return highest, highest - np.where(upper <= 0, 0, ranges).max(initial=0)


@rule.procedure(
    CYCLE, BOUNDING_CYCLE, gives=("M_fat_max", "M_fat_min"), when=when(moment_cycles=True), couples=EVERYTHING
)  # fmt: skip
def moment_cycle(slab: LoadedPlate, loads: ServiceLoads, is_cyclic: Array, b_c: Array) -> Array:
    bending = slab.solution.bending
    faces = (each for n in (0, 1) for each in (-bending[n], bending[n]))
    return np.asarray(b_c * np.transpose([_cycle(each, loads, is_cyclic) for each in faces]))


@rule.procedure(CYCLE, BOUNDING_CYCLE, gives=("V_fat_1", "V_fat_2"), couples=EVERYTHING)
def shear_cycle(
    slab: LoadedPlate, loads: ServiceLoads, is_cyclic: Array, d_least: Array, b_c: Array,
    k_between: Array,
) -> Array:  # fmt: skip
    v = shears_of(slab, d_least).envelope
    both_ways = Envelope(np.stack([v.high, -v.low]), np.stack([v.low, -v.high]))
    return np.asarray(b_c * k_between * np.array(_cycle(both_ways, loads, is_cyclic)))


@rule(CYCLE, when=when(has_links=False))
def V_Rd_least__two_way(V_Rd_c: Force) -> Force:
    """The design forces cover every layer and direction, and strain the bars more than a cycle."""
    return smallest(smallest(smallest(smallest(V_Rd_c, "force"), "stage"), "situation"), "pile")


def _either_way(search: Search, effects: Envelope) -> float:
    return float(np.max([combined(search, effects.high), combined(search, -effects.low)]))


@rule.procedure(LASTING, WORST_PLACE, when=~with_track, couples=EVERYTHING)
def w_c(slab: LoadedPlate, loads: ServiceLoads) -> float:
    return _either_way(loads.lasting, slab.solution.deflections)


@rule.procedure(
    UNDER_TRAINS, WORST_PLACE, gives=("w_c", "alpha_t_el"), when=with_track, couples=EVERYTHING
)
def under_trains(slab: LoadedPlate, loads: Loads, gauge_train: Array) -> Array:
    runs = np.isfinite(gauge_train) & (loads.load_kind == "variable")
    search, solution = loads.search(runs, runs, 0, 0), slab.solution
    tracks = set(zip(slab.y_train[runs], gauge_train[runs], strict=True))
    each = [[_either_way(search, e) for e in solution.under_track(*track)] for track in tracks]
    return np.asarray(np.max(each or [[np.nan, np.nan]], axis=0))


@rule(CRACKED)
def alpha_t__two_way(alpha_t_el: Expr, w_cracked: Length, w_c: Length) -> Expr:
    return where(w_c > 0, alpha_t_el * w_cracked / w_c, 0)


@rule.procedure(
    CRACKED,
    Text(
        "The weakest layer among those with at least half of the largest moment",
        "Schwächste Lage unter denen mit mindestens dem halben größten Moment",
    ),
    couples=("face",),
)
def sags(M_rare: Array, A_s_face: Array, d_face: Array) -> Array:
    stiffness = np.where(M_rare >= M_rare.max() / 2, A_s_face * d_face**2, np.inf)
    return np.asarray(np.arange(len(d_face)) == stiffness.argmin())


@rule(GEOMETRY)
def rho_c__two_way(A_s_other: Area, sags: Flag, b_c: Length, d_sag: Length) -> Ratio:
    return total(A_s_other, "face", only=sags) / (b_c * d_sag)
