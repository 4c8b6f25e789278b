"""Overall stability on slip circles."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from nachweis.geotechnics.earthwork.cases import Case, DesignEarthwork, Earthwork, slice_curves
from nachweis.geotechnics.earthwork.rules import rule
from nachweis.geotechnics.stability import BISHOP
from nachweis.language.functions import largest, total
from nachweis.language.kinds import Flag, Length
from nachweis.language.quantity import Curve
from nachweis.language.text import Text
from nachweis.numerics import Array
from nachweis.numerics.circle_search import worst_circle
from nachweis.numerics.slices import circle_slices
from nachweis.numerics.slip_circle import Circle


def _worst(
    ground: DesignEarthwork, bodies: Array
) -> Iterator[tuple[tuple[int, ...], Circle, Case]]:
    """For each body, state and situation that has all its values."""
    for item in np.ndindex(len(bodies), *ground.phi_slip.shape[1:]):
        cases = [
            ground.of_body(each, str(bodies[item[0]])) for each in ground.design_cases(*item[1:])
        ]
        if options := [(worst_circle(each.terrain, each.loads), each) for each in cases]:
            yield item, *max(options, key=lambda option: option[0].utilisation)


@rule.procedure(
    BISHOP,
    Text(
        "Search among the slip circles, each in at least 120 slices in the end. Passing loads act where they drive",
        "Suche unter den Gleitkreisen, zuletzt mit mindestens 120 Lamellen. Nicht ständige Lasten wirken, wo sie treiben",
    ),
    gives=("x_circle", "z_circle", "r_circle", "x_circle_from", "x_circle_to", "residual_circle", "E_M_d", "R_M_d", "f_circle"),
    couples=("load", "layer"),
    within="l_reach",
    control="residual_circle",
)  # fmt: skip
def slip_circle(ground: DesignEarthwork, body: Array) -> tuple[Array, ...]:
    found = np.full((len(body), *ground.phi_slip.shape[1:], 8 + len(ground.load_kind)), np.nan)
    for item, c, case in _worst(ground, body):
        place, moments = (c.x, c.z, c.radius, c.start, c.end), (c.driving, c.resisting)
        found[item] = *place, c.residual, *np.multiply(case.g, moments), *case.factors
    figures = np.moveaxis(found, -1, 0)
    return *figures[:8], figures[8:]


@rule.procedure(
    BISHOP,
    Text("The slices of the worst circle, joined", "Lamellen des maßgebenden Kreises, zusammengefasst"),
    gives=("b_slice", "theta_slice", "G_slice", "P_slice", "U_slice", "phi_slice", "c_slice", "E_slice", "T_slice", "M_beside_d"),
    couples=("load", "layer"),
    within="l_reach",
)  # fmt: skip
def slices(ground: DesignEarthwork, body: Array) -> tuple[Curve | Array, ...]:
    found, beside = {}, np.full((len(body), *ground.phi_slip.shape[1:]), np.nan)
    for item, circle, case in _worst(ground, body):
        if circle.driving > 0:
            rows, moment = circle_slices(case.terrain, case.loads, circle)
            found[item], beside[item] = (rows, case.g), case.g * moment
    return *slice_curves(found, beside.shape), beside


@rule.procedure(
    BISHOP,
    Text(
        "The same search with characteristic strengths and loads, drained and undrained, without an earthquake",
        "Dieselbe Suche mit charakteristischen Festigkeiten und Lasten, im End- und Anfangszustand, ohne Erdbeben",
    ),
    couples=("load", "layer", "drainage", "body"),
    within="l_reach",
    optional=("f_lead_k",),
)
def F_k(ground: Earthwork, body: Array, phi_k: Array, c_k: Array, f_lead_k: Array) -> float:
    factors, worst = np.where(ground.load_kind == "permanent", 1, f_lead_k), []
    for phi, c in zip(phi_k.T, c_k.T, strict=True):
        cases = (ground.of_body(e, name) for e in ground.cases(phi, c, factors) for name in body)
        found = (worst_circle(each.terrain, each.loads).utilisation for each in cases)
        worst.append(max(found, default=np.nan))
    return float(1 / np.max(worst))


@rule.limit(
    BISHOP,
    Text("Depth of the worst slip circle", "Tiefe des maßgebenden Gleitkreises"),
    Text(
        "The worst circle reaches the end of the ground that is described, so a deeper one may be worse. Add the layers below, or the rock.",
        "Der maßgebende Kreis reicht bis zum Ende des beschriebenen Baugrunds; ein tieferer kann ungünstiger sein. Tiefere Schichten oder den Fels ergänzen.",
    ),
)
def ground_below_circle(
    x_circle: Length, z_circle: Length, r_circle: Length, x_circle_from: Length,
    x_circle_to: Length, z_bottom: Length, z_crest: Length,
) -> Flag:  # fmt: skip
    bottom = largest(z_bottom, "layer")
    dips = (x_circle_from < x_circle) & (x_circle < x_circle_to)
    touches = dips & (z_circle + r_circle > bottom - 0.005 * (bottom - z_crest))
    return total(total(total(touches, "body"), "drainage"), "situation") > 0
