"""The plate's forces in service and in a load cycle, and its deflection and twist."""

from __future__ import annotations

import numpy as np

from nachweis.elements.sections.service import CRACKED, CYCLE
from nachweis.elements.slabs.bundles import (
    EVERYTHING,
    LoadedPlate,
    Worst,
    combined,
    pulling,
    shares,
)
from nachweis.elements.slabs.numerics.analysis import Envelope
from nachweis.elements.slabs.shear import shears_of
from nachweis.elements.slabs.statics import TWISTING, WORST_PLACE, harmful
from nachweis.plugin import GEOMETRY, Array, RuleSet, Text, has, method, when
from nachweis.plugin.actions import COMBINATION, CharacteristicLoads, Loads, Search
from nachweis.plugin.functions import smallest, total, where
from nachweis.plugin.kinds import (
    Area,
    Expr,
    Flag,
    Force,
    Length,
    LineLoad,
    LineMoment,
    Moment,
    Ratio,
)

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
    optional = (*Loads.optional, "f_frequent", "f_lasting")

    @property
    def frequent(self) -> Search:
        return self.search(self.f_frequent, self.f_lasting, 1, 1)

    @property
    def lasting(self) -> Search:
        return self.search(self.f_lasting, self.f_lasting, 1, 1)


def _by_face(slab: LoadedPlate, search: Search) -> tuple[Array, Array]:
    """Each load's moment and factor, by [face, load]."""
    found = [Worst.of(search, moments) for moments in pulling(slab.solution)]
    return np.array([each.acting for each in found]), np.array([each.factors for each in found])


@rule.procedure(TWISTING, WORST_PLACE, gives=("m_rare_case", "f_rare"), couples=EVERYTHING)
def rare_moments(slab: LoadedPlate, loads: CharacteristicLoads) -> tuple[Array, Array]:
    return _by_face(slab, loads.worst)


@rule.procedure(TWISTING, WORST_PLACE, gives=("m_freq_case", "f_freq"), couples=EVERYTHING)
def frequent_moments(slab: LoadedPlate, loads: ServiceLoads) -> tuple[Array, Array]:
    return _by_face(slab, loads.frequent)


@rule.procedure(TWISTING, WORST_PLACE, gives=("m_perm_case", "f_perm"), couples=EVERYTHING)
def lasting_moments(slab: LoadedPlate, loads: ServiceLoads) -> tuple[Array, Array]:
    return _by_face(slab, loads.lasting)


@rule(COMBINATION)
def M_rare(b_c: Length, f_rare: Ratio, m_rare_case: LineMoment) -> Moment:
    return b_c * harmful(f_rare, m_rare_case)


@rule(COMBINATION)
def M_freq(b_c: Length, f_freq: Ratio, m_freq_case: LineMoment) -> Moment:
    return b_c * harmful(f_freq, m_freq_case)


@rule(COMBINATION)
def M_perm(b_c: Length, f_perm: Ratio, m_perm_case: LineMoment) -> Moment:
    return b_c * harmful(f_perm, m_perm_case)


def _cycle(effects: Envelope, loads: ServiceLoads, is_cyclic: Array) -> Array:
    """By load: effect and factor where the upper end is highest, and range where that is widest.

    Cyclic loads act in full, and the others with their frequent value.
    """
    if not effects.high.size:
        return np.zeros((3, len(is_cyclic)))
    factors = np.where(is_cyclic, 1, loads.f_frequent)
    upper, cycling = loads.search(factors, factors, 1, 1), loads.search(is_cyclic, is_cyclic, 0, 0)
    ranges = sum(shares(cycling(each), each) for each in (effects.high, -effects.low))
    pulled = np.where(combined(upper, effects.high)[..., None] <= 0, 0, ranges)
    highest, widest = Worst.of(upper, effects.high), Worst.at(np.ones_like(pulled), pulled)
    return np.array([highest.acting, highest.factors, widest.effects])


@rule.procedure(
    CYCLE, BOUNDING_CYCLE, gives=("m_fat_case", "f_fat", "m_range"), when=when(moment_cycles=True), couples=EVERYTHING
)  # fmt: skip
def moment_cycle(slab: LoadedPlate, loads: ServiceLoads, is_cyclic: Array) -> Array:
    bending = slab.solution.bending
    faces = (each for n in (0, 1) for each in (-bending[n], bending[n]))
    return np.stack([_cycle(each, loads, is_cyclic) for each in faces], axis=1)


@rule(CYCLE, when=when(moment_cycles=True))
def M_fat_max(b_c: Length, f_fat: Ratio, m_fat_case: LineMoment) -> Moment:
    return b_c * harmful(f_fat, m_fat_case)


@rule(CYCLE, when=when(moment_cycles=True))
def M_fat_min(M_fat_max: Moment, b_c: Length, m_range: LineMoment) -> Moment:
    return M_fat_max - b_c * total(m_range, "load")


@rule.procedure(
    CYCLE, BOUNDING_CYCLE, gives=("v_fat_case", "f_v_fat", "v_range"), couples=EVERYTHING
)
def shear_cycle(slab: LoadedPlate, loads: ServiceLoads, is_cyclic: Array, d_least: Array) -> Array:
    return _cycle(shears_of(slab, d_least).envelope.both_ways, loads, is_cyclic)


@rule(CYCLE)
def V_fat_1(b_c: Length, k_between: Ratio, f_v_fat: Ratio, v_fat_case: LineLoad) -> Force:
    return b_c * k_between * harmful(f_v_fat, v_fat_case)


@rule(CYCLE)
def V_fat_2(V_fat_1: Force, b_c: Length, k_between: Ratio, v_range: LineLoad) -> Force:
    return V_fat_1 - b_c * k_between * total(v_range, "load")


@rule(CYCLE, when=when(has_links=False))
def V_Rd_least__two_way(V_Rd_c: Force) -> Force:
    """The design forces cover every layer and direction, and strain the bars more than a cycle."""
    return smallest(smallest(smallest(smallest(V_Rd_c, "force"), "stage"), "situation"), "pile")


def _either_way(search: Search, effects: Envelope) -> tuple[Array, Array]:
    worst = Worst.of(search, effects.both_ways.high)
    return worst.acting, worst.factors


@rule.procedure(
    LASTING, WORST_PLACE, gives=("w_case", "f_sag"), when=~with_track, couples=EVERYTHING
)
def lasting_deflection(slab: LoadedPlate, loads: ServiceLoads) -> tuple[Array, Array]:
    return _either_way(loads.lasting, slab.solution.deflections)


@rule.procedure(
    UNDER_TRAINS, WORST_PLACE, gives=("w_case", "f_sag", "alpha_t_case", "f_twist"), when=with_track,
    couples=EVERYTHING,
)  # fmt: skip
def under_trains(slab: LoadedPlate, loads: Loads, gauge_train: Array) -> Array:
    runs = np.isfinite(gauge_train) & (loads.load_kind == "variable")
    tracks = sorted(set(zip(slab.y_train[runs], gauge_train[runs], strict=True)))
    if not tracks:
        return np.full((4, len(runs)), np.nan)
    by_effect = zip(*(slab.solution.under_track(*track) for track in tracks), strict=True)
    search = loads.search(runs, runs, 0, 0)
    return np.concatenate([_either_way(search, Envelope.stacked(each)) for each in by_effect])


@rule(COMBINATION)
def w_c(f_sag: Ratio, w_case: Length) -> Length:
    return total(f_sag * w_case, "load")


@rule(COMBINATION, when=with_track)
def alpha_t_el(f_twist: Ratio, alpha_t_case: Expr) -> Expr:
    return total(f_twist * alpha_t_case, "load")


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
