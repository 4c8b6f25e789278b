"""A group as a whole: its settlement, its block, and how its cap moves."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import nachweis
from piles.projects import Checked, clay, layer, load, pile, project


def grid(count, spacing=1.8):
    return {"count": [count, count], "spacing": [f"{spacing} m"] * 2}


def boussinesq(side, z):
    """Below the characteristic point of a square, summed from point loads."""
    x = ((np.arange(120) + 0.5) / 120 - 0.87) * side
    r_2 = (x[:, None] ** 2 + x**2)[..., None]
    return (1.5 / pi * z**3 / (r_2 + z**2) ** 2.5).sum(axis=(0, 1)) * (side / 120) ** 2


def test_sixty_four_piles_in_clay_settle_far_more_than_one():
    layers = [clay("clay", 60, 100, E_s="10 MPa", gamma="19 kN/m^3")]
    keys = {"pile": pile(toe=15), "grid": grid(8), "loads": {"G": load(V=40000)}}
    found = Checked(layers, allowed_settlement="20 mm", resistance={"base": False}, **keys)
    # Tomlinson's raft of friction piles: at two thirds of their length, and spread at 4:1.
    side, z = 13.2 + 5, (np.arange(200) + 0.5) / 4
    added = 40000 / side**2 * boussinesq(side, z)
    raft = added[added > 0.2 * 19 * (10 + z)].sum() / 4 / 10e3
    assert found["z_area"] == approx(10)
    assert found["s_group"] == approx(raft + found["s_k[A1]"], rel=0.02)
    assert found.check("settlement[A1]").status == "pass"
    assert found.check("group_settlement").status == "fail"


def test_end_bearing_piles_have_their_raft_at_the_toes():
    layers = [layer("mud", 7, q_s="10 kPa", E_s="1 MPa"), layer("sand", 40, E_s="80 MPa")]
    found = Checked(layers, grid=grid(3), allowed_settlement="20 mm", loads={"G": load(V=4000)})
    assert (found["z_area"], found["s_layer[mud]"]) == (10, 0)
    assert found.check("group_settlement").status == "pass"


def test_without_moduli_it_is_open_over_clay_and_not_checked_over_sand():
    keys = {"grid": grid(4), "allowed_settlement": "20 mm"}
    assert "p.group_settlement" in Checked(**keys).result.not_checked
    over_clay = Checked([layer("sand", 14), clay("clay", 40, 150, gamma="19 kN/m^3")], **keys | {"loads": {"G": load(V=9000)}})  # fmt: skip
    assert "E_s" in over_clay.check("group_settlement").reason


def test_the_block_punches_into_soft_clay():
    layers = [layer("sand", 12, q_s="20 kPa", q_b="3000 kPa"), clay("mud", 30, 15)]
    found = Checked(layers, grid=grid(4), loads={"G": load(V=9000)})
    side = sqrt(5.4**2 + 4 * 5.4 * 0.3 + pi * 0.09)
    base = 5 * 1.2 * (1 + 0.2 * 10 / side) * 15 * (side + 2) ** 2
    shaft = 20 * 10 * (4 * 5.4 + pi * 0.6)
    assert found.check("block_punching[mud]").utilisation == approx(
        1.35 * 9000 * 1.4 / (base + shaft)
    )
    assert found.check("block_punching[mud]").status == "fail"


def test_the_block_has_a_base_with_tests_and_with_micropiles():
    """A bored pile's base at q_c = 15 MPa carries 3000 kPa."""
    tested = Checked(grid=grid(6), resistance={"method": "load_tests", "tests": ["3000 kN"] * 2})
    assert tested["R_block_k[A1]"] == approx(0.75 * 3000 * (81 + 36 * 0.3 + pi * 0.09))
    small = Checked(grid=grid(6, 1), pile=pile("micropile", 0.2))
    shaft = small["q_s_k[A1,sand]"] * 10 * (20 + pi * 0.2)
    assert small["R_block_k[A1]"] == approx(shaft + 3000 * (25 + 2 + pi * 0.01))


BEDDED = {
    "layers": [layer("sand", 30, E_s="30 MPa")],
    "grid": grid(2, 3),
    "loads": {"G": load(V=2000, M_x=1500)},
    "lateral": {"allowed_rotation": "1 mrad"},
}


def test_the_cap_tilts_as_its_piles_settle():
    """Half of R_c_k lies on the curve's first leg, where shaft and base both rise in a line."""
    found = Checked(pile=pile(E="30 GPa"), **BEDDED)
    shaft, base = 105 * 6 * pi, 1050 * pi * 0.09
    k_curve = shaft / (0.005 + 0.005 * shaft / 1000) + base / 0.012
    k = 1 / (1 / k_curve + 10 / (30e6 * pi * 0.09))
    assert found["rotation_cap"] == approx(1500 / (4 * k * 1.5**2))
    assert found.check("rotation[A1]").utilisation == approx(found["rotation_cap"] / 1e-3)


def test_a_given_spring_holds_for_forces_and_movements():
    found = Checked(pile=pile(E="30 GPa", k_axial="100 MN/m"), **BEDDED)
    assert found["rotation_cap"] == approx(1500 / (4 * 100e3 * 1.5**2))


def test_without_a_curve_the_tilt_is_open():
    found = Checked(pile=pile(E="30 GPa"), code="sia267", resistance={"method": "static_formula"}, **BEDDED)  # fmt: skip
    assert "k_axial" in found.check("rotation[A1]").reason


def test_the_forces_follow_the_curve_only_on_request():
    piles = [{"name": n, "x": "0 m", "y": f"{y} m"} for n, y in zip("ABC", (-3, 0, 3), strict=True)]
    piles[1]["toe"] = "5 m"
    keys = {"pile": pile(E="30 GPa"), "piles": piles, "loads": {"G": load(V=1000)}}
    assert Checked(**keys)["F_G_k[B]"] == approx(500)
    settling = Checked(springs="curve", **keys)
    short, long = settling["k_axial[B]"], settling["k_axial[A]"]
    assert short < long
    assert settling["F_G_k[B]"] == approx(1000 * short / (short + 2 * long))


def test_a_huge_grid_is_refused():
    with pytest.raises(nachweis.InputError, match="grid has 250,000 piles"):
        nachweis.load(project(grid=grid(500)))
