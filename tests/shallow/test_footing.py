"""A footing against closed forms, and sites that must not pass."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from shallow.projects import (
    BARS,
    CODES,
    Checked,
    footing,
    layer,
    load,
    mesh,
    per_metre,
    strip,
    with_units,
)

TAN_30 = math.tan(math.radians(30))
N_D = math.exp(math.pi * TAN_30) * 3
N_B = (N_D - 1) * TAN_30


def test_a_strip_and_a_round_footing():
    assert Checked(strip())["R_n_k"] == approx(2 * (18 * 2 * N_B + 18 * N_D))
    disc = Checked(footing(width=None, length=None, diameter=2))
    assert disc["R_n_k"] == approx(math.pi * (18 * math.sqrt(math.pi) * 0.7 * N_B + 18 * 1.5 * N_D))


def test_sloping_ground_and_a_sloping_base():
    tan = math.tan(math.radians(15))
    found = Checked(strip(slope=15))
    assert found["R_n_k"] == approx(36 * (2 * N_B * (1 - tan / 2) ** 6 + N_D * (1 - tan) ** 1.9))
    assert found.status("slope_stability") == "open"
    square = {
        "G": per_metre(V=200 * math.cos(math.radians(15)), H_y=200 * math.sin(math.radians(15)))
    }
    tilted = Checked(strip(base_inclination=15, loads=square))
    assert tilted["R_n_k"] == approx(Checked(strip())["R_n_k"] * math.exp(-0.045 * 15 * TAN_30))
    assert tilted["sliding"] == approx(1.35 * 1.1 * tan / TAN_30)


def test_water_within_the_figure_lies_between_dry_and_drowned():
    drowned, within, dry = (Checked(strip(water=z))["R_n_k"] for z in (1, 2, 5))
    assert (drowned, dry) == approx([2 * (gamma * 2 * N_B + 18 * N_D) for gamma in (10, 18)])
    assert drowned < within < dry


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("crust", [{"phi": 37.5}, {"phi": 25, "c": 30, "c_u": 200}])
def test_a_crust_over_soft_clay_does_not_pass_on_a_mean(code, crust):
    """Even spread at 1:1 through the crust, 1500 kN press the clay with more than 6.2 c_u."""
    layers = [layer("crust", 1.5, **crust), layer("soft", phi=20, c_u=20)]
    found = Checked(footing(code=code, layers=layers, loads={"G": load(V=1500)}))
    assert found["bearing"] > 1500 / 3**2 / (6.2 * 20 + 18) > 1


def test_a_vanishing_crust_is_the_soft_layer_itself():
    soft = layer("soft", phi=20, c_u=30)
    thin, bare = (Checked(footing(layers=[layer("crust", z, phi=40), soft])) for z in (1.001, 1))
    assert thin["bearing"] == approx(bare["bearing"], rel=5e-3)


def test_weak_over_strong_takes_nothing_from_the_strong():
    layers = [layer("loose", 1.5, phi=25), layer("dense", phi=40)]
    assert Checked(footing(layers=layers))["bearing"] == approx(Checked(footing(layers=[layer(phi=25)]))["bearing"])  # fmt: skip


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("clay", [{"phi": 17.5, "c": 20, "c_u": 300}, {"phi": 35, "c_u": 12}])
def test_a_thin_blinding_does_not_stop_the_sliding_on_clay(code, clay):
    def on(gravel):
        layers = [layer("gravel", 1 + gravel, phi=35), layer("clay", **clay)]
        return Checked(footing(code=code, layers=layers, loads={"G": load(V=150, H_y=42)}))

    assert on(0.001)["sliding"] == approx(on(0)["sliding"], rel=5e-3)
    assert (on(0.02).status("sliding"), on(1.5).status("sliding")) == ("fail", "pass")


def test_what_cannot_be_judged_is_open():
    clay = Checked(footing(layers=[layer(kind="cohesive", c=20)]))
    assert (clay.result.status, clay.status("undrained_bearing[sand]")) == ("open", "open")
    assert Checked(footing(layers=[layer(bottom=4)])).status("ground_below_base") == "open"
    assert Checked(footing(loads={"D": load("design", V=500)})).result.status == "open"


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("forces", [{"V": -10}, {"V": 100, "M_x": 101}, {"V": 100, "H_x": 120}])
def test_a_base_that_lifts_tips_or_slips_bears_nothing(code, forces):
    assert Checked(footing(code=code, loads={"G": load(**forces)})).status("bearing") == "fail"


def test_the_cores_overturning_and_sliding():
    loads = {"G": load(V=600, M_x=60, M_y=90), "W": load("variable", H_y=80, height=2)}
    found = Checked(footing(length=3, loads=loads, precast=True))
    assert found["gap_permanent"] == approx(6 * (0.1 / 2 + 0.15 / 3))
    assert found["gap_total"] == approx(3 * math.hypot(220 / 600 / 2, 0.15 / 3))
    assert found["overturning"] == approx((1.1 * 60 + 1.5 * 160) / (0.9 * 600))
    assert found["sliding"] == approx(1.5 * 80 * 1.1 / (600 * math.tan(math.radians(20))))


def test_the_earth_in_front_helps_only_if_asked():
    keys = {"thickness": 1, "loads": {"G": load(V=300, H_y=100)}}
    assert Checked(footing(**keys))["sliding"] == approx(135 / (300 * TAN_30 / 1.1))
    E_p = 2 * 18 / 2 * (3 - 1 / 3)
    helped = Checked(footing(earth_resistance=True, **keys))
    assert helped["sliding"] == approx(135 / (300 * TAN_30 / 1.1 + E_p / 1.4))


def test_its_own_weight_the_soil_beside_the_column_and_the_buoyancy():
    column = with_units({"width": 0.5, "y": 0.25})
    found = Checked(footing(depth=1.5, thickness=0.5, unit_weight=25, water=1.25, column=column))
    assert found["N_G_k"] == approx(1000 + 25 * 2 + 18 * 3.75 - 10)
    assert found["M_x_G_k"] == approx(1000 * 0.25 - 18 * 0.25 * 0.25)


def stress(a, b, x, y, z, slope=0, count=160):
    """Boussinesq's point loads, summed over a base with the pressure 1 + slope * y."""
    s, t = np.meshgrid(*((np.arange(count) + 0.5) / count * side - side / 2 for side in (a, b)))
    r = np.sqrt((s - x) ** 2 + (t - y) ** 2 + z[:, None, None] ** 2)
    return (1.5 / np.pi * z[:, None, None] ** 3 / r**5 * (1 + slope * t)).mean(axis=(1, 2)) * a * b


def test_settlement_and_tilt_against_summed_point_loads():
    loads = {"G": load(V=1500, M_x=200)}
    found = Checked(footing(length=3, layers=[layer(E_s=30000)], loads=loads))
    z, p = np.arange(0.025, 8, 0.05), 1500 / 6 - 18
    added = p * stress(3, 2, 1.11, 0.74, z)
    counts = added > 0.2 * 18 * (1 + z)
    assert found["z_limit"] == approx(1 + z[counts][-1], abs=0.05)
    assert found["s_k"] == approx(added[counts].sum() * 0.05 / 30000, rel=0.01)
    near, far = (250 * stress(3, 2, 1.11, y, z, 100 / 250)[counts].sum() for y in (0.74, -0.74))
    assert found["tilt_k"] == approx((near - far) * 0.05 / 30000 / 1.48, rel=0.03)


def reinforced(make, loads, **keys):
    column, bars = with_units({"width": 0.4}), BARS | {"bottom": mesh(16)}
    return Checked(make(thickness=0.5, column=column, reinforcement=bars, loads=loads, **keys))


def test_the_slabs_forces_under_a_centric_load():
    found = reinforced(footing, {"G": load(V=1000)}, length=3, unit_weight=25)
    p, d = 1350 / 6, 0.5 - 0.05 - 0.024
    assert (found["M_Ed[y_bottom]"], found["M_Ed[x_bottom]"]) == approx((p * 0.8**2 / 2, p * 1.3**2 / 2), rel=2e-3)  # fmt: skip
    assert found["V_Ed[x_bottom]"] == approx(p * (1.3 - d), rel=2e-3)
    assert found["V_punch"] == approx(1350)


def test_the_slabs_forces_under_a_gap():
    found = reinforced(strip, {"G": per_metre(V=200, M_x=100)})
    edge, pressed = 2 * 270 / 1.5, 1.5
    assert found["M_Ed[y_bottom]"] == approx(
        edge * 0.8**2 / 2 - edge / pressed * 0.8**3 / 6, rel=1e-3
    )


def test_a_lifted_side_needs_bars_at_the_top():
    found = reinforced(strip, {"G": per_metre(V=40, M_x=45)}, unit_weight=25)
    assert found.status("bending[y_top]") == "fail"


def random_site(draw):
    layers = [
        layer(f"l{n}", bottom, phi=draw.uniform(20, 40), c=draw.choice([0, 8]), gamma=draw.uniform(17, 21))
        for n, bottom in enumerate((draw.uniform(1.2, 2.5), draw.uniform(2.6, 5), 40))
    ]  # fmt: skip
    forces = {key: draw.uniform(-60, 60) for key in ("H_x", "H_y", "M_x", "M_y")}
    return {"layers": layers, "water": draw.uniform(0, 5), "code": draw.choice(CODES)}, forces


@pytest.mark.parametrize("seed", range(6))
def test_a_quarter_turn_changes_nothing(seed):
    site, f = random_site(Random(seed))
    turned = {"H_x": -f["H_y"], "H_y": f["H_x"], "M_x": -f["M_y"], "M_y": f["M_x"]}
    first, second = (
        Checked(footing(width=b, length=a, loads={"G": load(V=700), "Q": load("variable", **each)}, **site))
        for a, b, each in ((3, 2, f), (2, 3, turned))
    )  # fmt: skip
    assert first.utilisations() == approx(second.utilisations())


@pytest.mark.parametrize("seed", range(6))
def test_layered_ground_bears_no_more_than_its_best_soil(seed):
    site, forces = random_site(Random(seed))
    loads = {"G": load(V=700, **forces)}
    best = [layer(phi=max(float(e["phi"].split()[0]) for e in site["layers"]), c=8, gamma=21)]
    layered, uniform = (
        Checked(footing(loads=loads, **site | each)) for each in ({}, {"layers": best})
    )
    assert layered["bearing"] >= uniform["bearing"]
