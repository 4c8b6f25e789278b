"""An earthwork as the mechanics take it: a terrain and its loads, for each case that is searched."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nachweis.geotechnics.actions.combinations import Loads
from nachweis.geotechnics.terrain import surface_of
from nachweis.language.quantity import Curve
from nachweis.numerics import Array
from nachweis.numerics.combination import alternatives
from nachweis.numerics.slices import Slices
from nachweis.numerics.slip_circle import SlipLoads, Terrain


class Case(NamedTuple):
    """The mechanics know one gravity. Under another, `g` times it, all else is divided by `g`."""

    terrain: Terrain
    loads: SlipLoads
    factors: Array
    g: float = 1.0


class Earthwork(Loads):
    """The ground in section, and the loads on it."""

    section: Curve
    z_bottom: Array
    l_reach: Array
    z_reach: Array
    gamma_dry: Array
    gamma_wet: Array
    gamma_w: Array
    z_w: Array
    z_w_low: Array
    z_head_layer: Array
    z_passed: Array
    b_passed: Array
    z_head: Array
    p: Array
    V_slip: Array
    x_near: Array
    x_far: Array
    H_head: Array
    M_head: Array
    is_part: Array
    V_line: Array
    x_back: Array
    z_ahead: Array
    optional = ("exclusive", "z_w_low", "z_head_layer", "z_passed", "b_passed", "z_head", "p", "V_slip", "x_near", "x_far", "H_head", "M_head", "V_line", "x_back", "z_ahead")  # fmt: skip

    def terrain(self, phi: Array, c: Array) -> Terrain | None:
        """None if a layer within reach lacks a value."""
        reached = self.l_reach > 0
        soil = np.array([self.gamma_dry, self.gamma_wet, np.tan(phi), c])[:, reached]
        if np.isnan(soil).any():
            return None
        heads = self.z_head_layer[reached]
        return Terrain(
            surface_of(self.section), self.z_bottom[reached], soil[0], soil[1], soil[2], soil[3],
            float(self.gamma_w), float(self.z_reach), float(self.z_w),
            float(np.nan_to_num(self.z_w_low, nan=np.inf, posinf=np.inf)),
            None if np.isnan(self.z_passed) else float(self.z_passed),
            None if np.isnan(heads).all() else heads,
        )  # fmt: skip

    def cases(
        self, phi: Array, c: Array, factors: Array, k_h: float = 0.0, k_v: float = 0.0
    ) -> Iterator[Case]:
        """Each choice of exclusive loads, under each gravity that an earthquake gives."""
        terrain = self.terrain(phi, c)
        if terrain is None or np.isnan([*factors, k_h, k_v]).any():
            return
        sizes = np.nan_to_num([self.p, self.V_slip, self.H_head, self.M_head])
        near = np.where(np.isnan(self.x_near), -np.inf, self.x_near)
        far = np.where(np.isnan(self.x_far), np.inf, self.x_far)
        is_permanent, head = self.load_kind == "permanent", float(np.nan_to_num(self.z_head))
        is_applied = sizes.any(axis=0)
        # The slices hold the ground's weight and its inertia, upwards in the last such case.
        shaking = np.flatnonzero(~is_applied & (self.load_kind == "seismic") & (k_h > 0))
        may_act = (factors > 0) & is_applied & (self.is_part != 1)
        for kept in alternatives(may_act, self.load_kind, self.exclusive):
            p, line, H, M = sizes * factors * kept
            for g in sorted({1 - k_v, 1 + k_v}):
                loads = SlipLoads(
                    is_permanent, near, far, p, line, 0 * H, H / g, M / g, k_h / g, head=head
                )
                named = kept | (is_permanent & ~is_applied)
                named[shaking[-1:] if g < 1 else shaking[:1]] = True
                yield Case(replace(terrain, c=terrain.c / g), loads, factors * named, g)

    def of_body(self, case: Case, body: str) -> Case:
        """The slope behind a wall or that in front by itself, with level ground in the wall's place."""
        if body == "whole":
            return case
        terrain, loads, is_behind = case.terrain, case.loads, body == "behind"
        (x, z), none = terrain.surface.T, 0 * loads.p
        if is_behind:
            surface = terrain.surface[np.flatnonzero(x <= self.x_back + 1e-9)[-1] :]
            terrain = replace(terrain, surface=surface, water_in_pit=np.inf)
        else:
            foot = np.flatnonzero((x < self.x_back) & (z == self.z_ahead))[-1]
            level = terrain.water_in_pit
            standing = level if level < self.z_ahead else np.inf
            terrain = replace(terrain, surface=terrain.surface[: foot + 1], water=level, water_in_pit=standing)  # fmt: skip
        acts = is_behind & np.isfinite(np.fmax(self.p, self.V_line))
        loads = replace(loads, p=loads.p * acts, line=loads.line * acts, head_H=none, head_M=none)
        is_named = acts | np.isin(self.load_kind, ("permanent", "seismic"))
        return Case(replace(terrain, wall_toe=None), loads, case.factors * is_named, case.g)


class DesignEarthwork(Earthwork):
    """With the design strengths and factors."""

    phi_slip: Array
    c_slip: Array
    f_slip: Array
    situation: Array
    k_h: Array
    k_vertical: Array

    def design_cases(self, state: int, at: int) -> Iterator[Case]:
        shaking = (float(self.k_h), float(self.k_vertical)) * int(self.situation[at] == "seismic")
        strength = self.phi_slip[:, state, at], self.c_slip[:, state, at]
        return self.cases(*strength, self.f_slip[:, at], *shaking)


def slice_curves(
    found: dict[tuple[int, ...], tuple[Slices, float]], shape: Sequence[int]
) -> list[Curve]:
    """A curve for each column, from the slices and the gravity of each item."""
    count = max((len(rows.x) for rows, _ in found.values()), default=1)
    columns = np.full((len(Slices._fields), *shape, count), np.nan)
    for item, (rows, g) in found.items():
        scale = [1 if name in ("x", "width", "angle", "phi") else g for name in Slices._fields]
        np.moveaxis(columns, 0, -2)[item][:, : len(rows.x)] = (
            np.array(rows) * np.array(scale)[:, None]
        )
    return [Curve(columns[0], each) for each in columns[1:]]
