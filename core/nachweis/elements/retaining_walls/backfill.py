"""The retained ground and the loads on it, as the trial wedges take them."""

from __future__ import annotations

from typing import ClassVar

import numpy as np

from nachweis.elements.retaining_walls.wedges import Overburden, Wedges
from nachweis.plugin import Array, Bundle, Curve, Text, UndeterminedError
from nachweis.plugin.earth_pressure import grid

_ENDLESS = Text(
    "The retained ground does not stand by itself in the earthquake, so there is no active pressure. Check its strength and the acceleration.",
    "Das Gelände hinter der Wand steht im Erdbeben nicht von selbst; es gibt keinen aktiven Erddruck. Scherfestigkeit und Beschleunigung prüfen.",
)
_CELLS, _PHI_LEAST = 60, np.radians(40)


class Backfill(Bundle):
    """The retained ground and the loads on it. Distances count from the heel's end."""

    terrain: Curve
    b_behind: Array
    h_retained: Array
    z_bottom: Array
    z_crest: Array
    z_heel: Array
    z_slab: Array
    z_w: Array
    gamma_dry: Array
    gamma_wet: Array
    gamma_w: Array
    load_source: Array
    p: Array
    V_line: Array
    x_near: Array
    x_far: Array
    optional: ClassVar[tuple[str, ...]] = ("p", "V_line", "x_near", "x_far")

    def overburden(self, *, with_water: bool = False) -> Overburden:
        top, bottom = float(self.z_crest) - 1, float(self.z_heel)
        z = grid(np.clip([top, *self.z_bottom, self.z_w, bottom], top, bottom))
        middles = (z[:-1] + z[1:]) / 2
        layer = np.searchsorted(self.z_bottom[:-1], middles)
        gamma = np.where(
            middles < self.z_w,
            self.gamma_dry[layer],
            self.gamma_wet[layer] + self.gamma_w * with_water,
        )
        gamma = np.where(self.h_retained[layer] > 0, gamma, 0)
        return Overburden(z, np.append(0, np.cumsum(gamma * np.diff(z))))

    def surcharges(self, shift: float = 0.0) -> dict[int, tuple[float, float, float, float]]:
        """Pressure, line load, start and end of each, by its place among the loads."""
        p, line = np.nan_to_num([self.p, self.V_line])
        far = np.where(np.isnan(self.x_far), np.inf, self.x_far)
        return {
            at: (p[at], line[at], self.x_near[at] + shift, far[at] + shift)
            for at in np.flatnonzero(p + line).tolist()
        }


class PressingBackfill(Backfill):
    """With the soil's strength, and the earthquake."""

    phi: Array
    c: Array
    soil: Array
    k_rest: Array
    load_kind: Array
    f_mass: Array
    k_h: Array
    k_vertical: Array

    def cells(self, top: float, bottom: float) -> tuple[Array, Array]:
        """Their edges, and the layer of each."""
        z = grid(
            np.linspace(top, bottom, _CELLS + 1),
            np.clip([*self.z_bottom, self.z_w, self.z_slab], top, bottom),
        )
        return z, np.searchsorted(self.z_bottom[:-1], (z[:-1] + z[1:]) / 2)

    def thrusts(self, shift: float, z: Array, layer: Array, delta: Array, at_rest: Array) -> Array:
        """The horizontal force by [load, cell] on the plane that lies `shift` before the heel's end."""
        wedges = Wedges.behind(self.terrain.x - self.b_behind + shift, self.terrain.y, z)
        phi, c, soil = self.phi[layer], self.c[layer], wedges.weight(self.overburden())

        def pressure(weight: Array) -> Array:
            active = wedges.growth(weight, phi, c, delta)
            if not at_rest:
                return active
            resting = self.k_rest[layer] * wedges.growth(weight, phi, 0 * c, delta)
            return np.asarray((1 - at_rest) * active + at_rest * resting)

        alone, found = pressure(soil), np.zeros((len(self.load_source), len(layer)))
        if np.isnan(alone).any():
            return found + np.nan
        steeper = np.full_like(phi, _PHI_LEAST)
        least = wedges.growth(soil, steeper, 0 * c, np.where(phi > 0, delta * steeper / phi, 0))
        is_cohesive = (self.soil[layer] == "cohesive") | (c > 0)
        found[self.load_source == "earth_pressure"] = np.maximum(
            alone, np.maximum(least, 0) * is_cohesive
        )

        loads = {at: wedges.carried(*each) for at, each in self.surcharges(shift).items()}
        steady = [at for at in loads if self.load_kind[at] == "permanent"]
        loaded = soil + sum(loads[at] for at in steady)
        before, shares = pressure(loaded), np.array([loads[at].mean() for at in steady])
        found[steady] = np.outer(shares / max(shares.sum(), 1e-12), before - alone)
        passing = [at for at in loads if at not in steady]
        crowded = loaded + sum(loads[at] for at in passing if self.load_source[at] == "surcharge")
        for at in passing:
            # Loads change the worst wedge for each other, so each adds its most: first or last.
            others = crowded - loads[at - int(self.load_source[at] == "behind_heel")]
            options = (
                pressure(loaded + loads[at]) - before,
                pressure(others + loads[at]) - pressure(others),
            )
            found[at] = max(options, key=lambda each: each @ (z[-1] - z[1:]))

        for at in np.flatnonzero(self.load_kind == "seismic").tolist():
            if (sign := {"earthquake": 1, "earthquake_up": -1}.get(self.load_source[at])) is None:
                continue
            carried = sum(self.f_mass[each] * loads[each] for each in loads)
            mass = wedges.weight(self.overburden(with_water=True)) + carried
            shaken = wedges.growth(
                soil + carried + sign * self.k_vertical * mass, phi, c, delta, self.k_h * mass
            )
            if np.isnan(shaken).any() and np.isfinite(mass + self.k_h).all():
                raise UndeterminedError(_ENDLESS)
            added = (shaken - wedges.growth(soil + carried, phi, c, delta)).sum()
            found[at] = np.maximum(added, 0) * np.diff(z) / (z[-1] - z[0])
        return found


def ordinates(z: Array, forces: Array) -> Curve:
    """The pressure by load, from the forces by [load, cell]. Each cell slopes as towards the neighbour
    that it differs less from, so a jump at a layer's boundary stays one."""
    heights = np.diff(z)
    mean = forces / heights
    slopes = np.diff(mean) / np.diff(z[:-1] + heights / 2)
    above, below = np.hstack([slopes[:, :1], slopes]), np.hstack([slopes, slopes[:, -1:]])
    rise = np.where(abs(above) < abs(below), above, below) * heights / 2
    tops, bottoms = mean - rise, mean + rise
    is_smooth = abs(tops[:, 1:] - bottoms[:, :-1]) < 0.02 * abs(mean).max(axis=1, keepdims=True)
    joined = (tops[:, 1:] + bottoms[:, :-1]) / 2
    tops[:, 1:][is_smooth] = bottoms[:, :-1][is_smooth] = joined[is_smooth]
    pressure = np.stack([tops, bottoms], axis=-1).reshape(len(forces), -1).round(6)
    return Curve(np.broadcast_to(np.repeat(z, 2)[1:-1], pressure.shape), pressure)
