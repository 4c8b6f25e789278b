"""The slip circle against a plain Bishop calculation in total stresses."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from .projects import Wall, anchor, layer, strut, tan


def bishop(x_c, z_c, r, H, phi, c, *, water=99, in_pit=99, p=0, slope=0, k_h=0, holding=0):
    """The utilisation. The soil weighs 18 kN/m^3, and 20 under water."""
    x = x_c + r * (np.arange(-2000, 2000) + 0.5) / 2000
    sin, base = (x - x_c) / r, z_c + np.sqrt(r**2 - (x - x_c) ** 2)
    top, level = np.where(x > 0, -x * tan(slope), H), np.where(x > 0, water, in_pit)
    x, sin, base, top, level = (each[base > top] for each in (x, sin, base, top, level))
    weight = 18 * (base - top) + 2 * np.maximum(base - np.maximum(level, top), 0)
    shaken = k_h * (weight * ((base + top) / 2 - z_c)).sum()
    b, mu = r / 2000, 1
    for _ in range(30):
        m = np.sqrt(1 - sin**2) + mu * tan(phi) * sin
        load = weight + p * (x > 0) * (sin > mu * tan(phi) / m)
        strength = ((load - 10 * np.maximum(base - level, 0)) * tan(phi) + c) / m
        mu = ((r * (load * sin).sum() + shaken) * b - holding) / (r * strength.sum() * b)
    return mu


def circle(wall, situation=""):
    return [wall[f"{name}_circle{situation}"] for name in "xzr"]


def design(phi, factor):
    return np.degrees(np.arctan(tan(phi) / factor))


TRAFFIC = [{"name": "q", "kind": "variable", "p": "30 kPa"}]


@pytest.mark.parametrize(
    ("keys", "plain"),
    [
        ({}, {}),
        ({"water": 2}, {"water": 2, "in_pit": 6}),
        ({"surcharges": TRAFFIC}, {"p": 1.2 * 30}),
        ({"slope": "10 deg"}, {"slope": 10}),
    ],
    ids=["dry", "water", "traffic", "slope"],
)
def test_no_circle_is_worse_than_the_one_found(keys, plain):
    wall = Wall(6, 3, layers=[layer(phi=25, c=8)], **keys)
    soil = 6, design(25, 1.15), 8 / 1.15
    found = wall["overall_stability"]
    # Ours is a little higher, since it limits the steep slices in the pit.
    assert 0.995 < found / bishop(*circle(wall), *soil, **plain) < 1.02
    others = [
        bishop(x, z, np.hypot(x, 9 - z) + deeper, *soil, **plain)
        for x, z, deeper in product([-4, -2, -1, 0], [-2, -4, -7], [0, 2])
    ]
    assert 0.93 * found < max(others) < 1.005 * found
    assert wall["residual_circle"] < 1e-3


def test_the_swiss_factors_and_an_earthquake():
    keys = {"earthquake": {"k_h": 0.1}, "self_weight": "1 kPa", "code": "sia267"}
    wall = Wall(6, 3, layers=[layer(phi=25, c=9)], **keys)
    expected = bishop(*circle(wall, "[seismic]"), 6, design(25, 1.2), 6, k_h=0.1)
    assert wall["overall_stability[seismic]"] == approx(expected, rel=0.01)


def test_a_strut_holds_but_an_anchor_inside_the_circle_does_not():
    strutted = Wall(6, 3, supports=[strut(1)])
    x, z, r = circle(strutted)
    expected = bishop(x, z, r, 6, design(30, 1.15), 0, holding=strutted["A_G_k[S]"] * (1 - z))
    assert strutted["overall_stability"] == approx(expected, rel=0.01)
    short = Wall(6, 3, supports=[anchor(1, free=3, bond=2)])
    assert short["overall_stability"] == approx(Wall(6, 3)["overall_stability"])


def test_a_thin_weak_layer_below_the_toe_is_found():
    soft = layer("clay", 12.5, phi=0, c=10, kind="cohesive")
    wall = Wall(6, 3, layers=[layer(bottom=11), soft, layer("gravel", phi=38)])
    _, z, r = circle(wall)
    assert 12.2 < z + r <= 12.55
    assert wall["overall_stability"] > 1.3 * Wall(6, 3)["overall_stability"]


def test_exclusive_loads_do_not_act_together():
    heavy = TRAFFIC[0] | {"exclusive": "road"}
    wall = Wall(6, 3, surcharges=[heavy | {"name": "light", "p": "20 kPa"}, heavy])
    assert wall["overall_stability"] == approx(Wall(6, 3, surcharges=TRAFFIC)["overall_stability"])
    assert wall.check("overall_stability").combination == "earth_pressure + 1.2 q"


def test_ground_that_needs_anchors_of_unknown_length_is_open():
    ground = {"layers": [layer(phi=20)]}
    unplaced = {"name": "A", "kind": "anchor", "depth": "1 m", "inclination": "15 deg"}
    assert Wall(8, 2, **ground).check("overall_stability").status == "fail"
    check = Wall(8, 2, supports=[unplaced], **ground).check("overall_stability")
    assert check.status == "open" and "free_length" in check.reason
    assert Wall(6, 3, supports=[unplaced]).check("overall_stability").status == "pass"


def test_the_trace_of_a_cantilever_has_no_support():
    values = Wall().result.to_dict()["values"]
    assert values["w.R_M_d"]["inputs"] == ["w.R_circle"]
