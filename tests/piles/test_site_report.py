"""Piles in real ground: what a site report gives, and where its values hold."""

from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx

import nachweis
from piles.projects import Checked, clay, layer, load, pile, project

SAND = {"kind": "granular", "q_s": "105 kPa", "q_b": "3000 kPa"}
SOFT = {"kind": "cohesive", "q_s": "20 kPa", "q_b": "200 kPa"}
CURVE = {"q_b_02": "1050 kPa", "q_b_03": "1350 kPa"}
PULLED = {"G": load(V=-200)}


def by_tests(**keys):
    return {"method": "load_tests", "tests": ["3000 kN"] * 5, **keys}


def refusal(layers=None, **keys):
    with pytest.raises(nachweis.InputError) as raised:
        nachweis.load(project(layers, **keys)).check()
    return str(raised.value)


@pytest.mark.parametrize(
    ("system", "keys", "settlement", "q_b"),
    [
        ("bored", CURVE, 12, 1050),
        ("bored", CURVE, 15, 1200),
        ("bored", {"q_b_03": "1350 kPa"}, 12, 900),
        ("bored", {"q_b_02": "1050 kPa"}, 36, 2025),
        ("driven_concrete", CURVE, 21, 1350 + 1650 / 14),
    ],
)
def test_the_reports_own_curve(system, keys, settlement, q_b):
    found = Checked([layer("sand", 30, SAND, **keys)], pile=pile(system), allowed_settlement=f"{settlement} mm")  # fmt: skip
    assert found["R_b_sls"] == approx(q_b * pi * 0.09)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (CURVE, "Add q_b"),
        (CURVE | {"q_b": "1200 kPa"}, "falls"),
        ({"k_s": "9 MN/m^3", "n_h": "4 MN/m^3"}, "k_s and n_h"),
    ],
)
def test_a_layer_that_contradicts_itself_is_refused(keys, words):
    assert words in refusal([layer("sand", 30, **keys)])


@pytest.mark.parametrize("code", ["din1054", "sia267", "din1054-1976"])
@pytest.mark.parametrize("system", ["bored", "driven_concrete", "Frankipfahl"])
def test_a_reported_base_needs_embedment_and_known_ground(code, system):
    def status(check, toe, bottom=30):
        layers = [layer("soft", 10, SOFT), layer("sand", bottom, SAND)]
        return Checked(layers, code, pile=pile(system, toe=toe)).check(check).status

    assert (status("embedment", 10.1), status("embedment", 12.5)) == ("open", "pass")
    assert (status("bearing_layer", 13, 14), status("bearing_layer", 13)) == ("open", "pass")


def test_a_reported_friction_needs_the_length_of_a_tension_pile():
    short = Checked([layer("sand", 30, **SAND)], pile=pile(toe=4), loads={"G": load(V=-50)})
    assert short.check("tension_embedment").status == "open"


def test_a_floating_pile_or_one_on_rock_keeps_its_reported_values():
    assert Checked([layer("soft", 30, SOFT)], loads={"G": load(V=100)}).result.status == "pass"
    on_rock = [layer("soft", 10, SOFT), layer("rock", 30, SAND, kind="rock")]
    driven = pile("driven_concrete", 0.4)
    assert Checked(on_rock, pile=driven, loads={"G": load(V=100)}).result.status == "pass"


def test_a_small_base_resistance_does_not_make_clay_bear():
    found = Checked([layer("above", 9.4, SOFT), layer("sand", 10.7), layer("below", 30, SOFT)])
    assert (found["t_embedded"], found["t_below"]) == approx((0.6, 0.7))


def test_what_rests_on_a_settling_layer_drags():
    layers = [layer("fill", 3), clay("peat", 6, 20, settling=True), layer("sand", 30)]
    found = Checked(layers)
    assert found["F_n_k"] == approx(pi * 0.6 * 3 * (0.5 * tan(pi / 6) * 27 + 20))
    assert found["A_s[fill]"] == 0


def test_tests_lose_the_friction_that_later_drags():
    layers = [clay("clay", 6, 30, settling=True), layer("sand", 30)]
    assert Checked(layers, resistance=by_tests())["R_c_k"] == approx(3000 - 30 * 6 * pi * 0.6)
    assert Checked(layers, resistance=by_tests(sleeved=True))["R_c_k"] == approx(3000)


@pytest.mark.parametrize(
    ("other", "keys", "open_checks"),
    [
        ({}, {}, []),
        ({"toe": "6 m"}, {}, ["p.tested_length[B]"]),
        ({"toe": "6 m"}, {"tested_toe": "6 m"}, []),
        ({"toe": "14 m"}, {"tested_toe": "10 m"}, ["p.tested_length[B]"]),
        ({"diameter": "0.4 m"}, {}, ["p.tested_section"]),
    ],
)
def test_tests_count_for_like_piles(other, keys, open_checks):
    piles = [{"name": "A", "x": "-2 m", "y": "0 m"}, {"name": "B", "x": "2 m", "y": "0 m"} | other]
    layers = [layer("sand", 13), layer("loose", 30, q_c="8 MPa")]
    found = Checked(layers, pile=pile(E="30 GPa"), piles=piles, resistance=by_tests(**keys))
    assert [id for id, each in found.result.checks.items() if each.status == "open"] == open_checks


def test_the_settlement_from_a_tests_curve():
    """One test: the correlation factor of 1.35 divides the whole curve."""
    curve = [["4 mm", "1350 kN"], ["20 mm", "2430 kN"], ["60 mm", "2700 kN"]]
    resistance = by_tests(tests=["2700 kN"], curve=curve)
    found = Checked(resistance=resistance, allowed_settlement="12 mm")
    assert (found["R_sls"], found["s_k"]) == approx((1400, 0.002))
    assert "does not rise" in refusal(resistance=by_tests(curve=curve[::-1]))


def test_a_pile_that_is_never_compressed_needs_no_data_for_it():
    tested = {"method": "load_tests", "tension_tests": ["900 kN"] * 2}
    shaft_only = [
        layer("sand", 30, {"kind": "granular"}, gamma="18 kN/m^3", phi="30 deg", q_s="80 kPa")
    ]
    grid = {"count": [2, 2], "spacing": ["3 m", "3 m"]}
    for keys in (
        {"resistance": tested},
        {"layers": shaft_only},
        {"resistance": tested, "grid": grid},
    ):
        result = Checked(loads=PULLED, **keys).result
        assert result.status == "pass"
        assert not {"p.bearing", "p.group_bearing"} & set(result.not_checked)
    pressed = Checked(resistance=tested, loads=PULLED | {"Q": load("variable", V=200)})
    assert pressed.check("compression").status == "open"


@pytest.mark.parametrize("seed", range(4))
def test_the_uplift_cone_follows_the_layers(seed):
    """Against the volume of the cone within a round cell, slice by slice."""
    random = np.random.default_rng(seed)
    phi, bottoms = random.uniform(15, 38, 3).round(1), [4, random.uniform(7, 9.8), 10]
    layers = [layer(f"L{n}", bottoms[n], phi=f"{phi[n]} deg") for n in range(3)]
    grid = {"count": [3, 3], "spacing": ["3 m", "3 m"]}
    found = Checked([*layers, layer("below", 30, phi="45 deg")], grid=grid, loads=PULLED)
    depth = 10 - (np.arange(10_000) + 0.5) / 1000
    radius = np.tan(np.radians(phi[np.searchsorted(bottoms, depth)])).cumsum() / 1000
    height = np.minimum(radius**2 / 4.5, 1).sum() / 1000
    assert found["G_E_k[B2]"] == approx(0.8 * 18 * 9 * height, rel=1e-3)


def test_a_millimetre_in_gravel_does_not_widen_the_cone():
    layers = [layer("clay", 8, phi="20 deg"), layer("gravel", 30, phi="37.5 deg")]
    weights = [
        Checked(layers, pile=pile(toe=toe), loads=PULLED)["G_E_k"] for toe in (7.999, 8, 8.001)
    ]
    assert weights == approx([0.8 * 18 * 2 * (8 * tan(radians(20))) ** 2 * 8 / 3] * 3, rel=2e-3)


def test_piles_that_cross_share_their_soil():
    """Their distance falls from 2 m to nothing and grows again, so its mean is 1 m."""
    rows = [
        {"name": "M", "y": "0 m", "spacing": "2 m"},
        {"name": "T", "y": "2 m", "spacing": "2 m", "rake": "4:1", "towards": "-y"},
        {"name": "far", "y": "20 m", "spacing": "2 m"},
    ]
    loads = {"G": load(V="50 kN/m", H_y="100 kN/m")}
    assert Checked(pile=pile(toe=16), rows=rows, loads=loads)["l_b[T]"] == approx(1)


@pytest.mark.parametrize("weight", [{}, {"unit_weight": "78.5 kN/m^3"}, {"self_weight": True}])
def test_an_empty_tube_floats(weight):
    tube = pile("driven_steel_tube_closed", 0.8, thickness="12 mm", **weight)
    loads, steel = {"Q": load("variable", V=-300)}, pi * 0.788 * 0.012 * 10
    found = Checked(water=0, pile=tube, loads=loads)
    assert found["F_t_d"] == approx(450 + 1.35 * (10 * pi * 0.16 * 10 - 78.5 * steel))
    filled = Checked(water=0, pile=tube | {"filled": True}, loads=loads)
    assert filled["F_t_d"] == approx(450 - 68.5 * steel * bool(weight))


def test_sia_factors_an_upward_permanent_load_apart():
    loads = {"G": load(V=2500), "buoyancy": load(V=-1400)}
    assert Checked(code="sia267", loads=loads)["F_c_d"] == approx(1.35 * 2500 - 0.8 * 1400)
    group = Checked(code="sia267", loads=loads, grid={"count": [2, 2], "spacing": ["2 m", "2 m"]})
    assert group["F_block_d"] == approx(1.35 * 2500 - 0.8 * 1400)


@pytest.mark.parametrize(
    ("name", "system"),
    [
        ("Mikropfahl", "micropile"),
        ("micropieu", "micropile"),
        ("GEWI Pfahl", "micropile"),
        ("Micropile", "micropile"),
        ("GROSSBOHRPFAHL", "bored"),
        ("pieu fore", "bored"),
        ("Stahltraegerprofil", "driven_steel_section"),
    ],
)
def test_a_system_by_its_german_or_french_name(name, system):
    assert Checked([layer("sand", 30, SAND)], pile=pile(name, 0.3))["system"] == system


def test_an_unknown_system_is_open_where_it_decides():
    def checked(diameter, V, **keys):
        own = pile("Titan", diameter, **keys)
        return Checked([layer("sand", 30, **SAND)], pile=own, loads={"G": load(V=V)})

    assert checked(0.5, -100).check("system_in_tension").status == "open"
    assert checked(0.2, 100).check("slender_system").status == "open"
    assert (
        checked(0.5, 100).result.status == checked(0.2, 100, grouted=False).result.status == "pass"
    )
    assert checked(0.2, -100, grouted=True)["R_t_d"] == approx(105 * 2 * pi / 1.5 / 1.25)


def test_k_and_delta_by_layer():
    layers = [layer("upper", 4, K=0.5, delta="20 deg"), layer("lower", 30)]
    found = Checked(layers, "sia267", resistance={"method": "static_formula", "K": 0.9, "delta": "25 deg"})  # fmt: skip
    assert found["q_s_k[upper]"] == approx(0.5 * 36 * tan(radians(20)))
    assert found["q_s_k[lower]"] == approx(0.9 * 126 * tan(radians(25)))


@pytest.mark.parametrize(
    ("keys", "k_s"),
    [
        ({"n_h": "4.25 MN/m^3"}, 12.0),
        ({"k_s1": "20 MN/m^3"}, 13.3),
        ({"k_s_factor": 160, "c_u": "25 kPa"}, 8.4),
    ],
)
def test_the_signal_masts_three_subgrade_moduli(keys, k_s):
    layers = [layer("upper", 2.2, **keys), layer("lower", 30, k_s="10 MN/m^3")]
    found = Checked(layers, pile=pile(diameter=0.478, head=0.85, E="30 GPa"), lateral={})
    assert found["k_bottom[upper]"] == approx(1000 * k_s, rel=5e-3)


def test_clay_resists_with_the_lesser_state_until_it_flows():
    layers = [clay("clay", 30, 20, gamma="20 kN/m^3", phi="30 deg", k_s="5 MN/m^3")]
    keys = {"pile": pile(toe=12, E="30 GPa"), "lateral": {}, "loads": {"G": load(H_x=30)}}
    found = Checked(layers, **keys)
    z, e_p = (each.m for each in found.result["p.e_p_of_z"])
    assert e_p == approx(np.min([60 * z, 20 * z + 40, 180 + 0 * z], axis=0), abs=1e-3)
    t = found["z_rotation"]
    z = (np.arange(4000) + 0.5) * t / 4000
    undrained = np.minimum((0.55 * 20 * z + 1.1 * 40) * sqrt(0.6 * t), 9 * 20 * 0.6)
    assert found["E_ph_k"] == approx(undrained.mean() * t, rel=1e-4)


@pytest.mark.parametrize(
    ("c_u", "fill", "is_open"), [(20, 10, True), (40, 130, True), (40, 110, False)]
)
def test_a_one_sided_fill_on_soft_clay_is_open(c_u, fill, is_open):
    result = Checked([clay("clay", 5, c_u), layer("sand", 30)], one_sided_fill=f"{fill} kPa").result
    assert (result.status == "open") == is_open != ("p.ground_movement" in result.not_checked)
