"""Axial resistance and its checks, against hand calculations."""

from math import exp, pi, radians, sin, sqrt, tan

import pytest
from pytest import approx

import nachweis
from piles.projects import Checked, clay, layer, load, pile
from support import EXAMPLES, number

AREA, SHAFT = pi * 0.6**2 / 4, pi * 0.6 * 10


def test_bored_pile_in_sand_with_its_curve():
    found = Checked(allowed_settlement="15 mm", loads={"G": load(V=1000)})
    R_s = 105 * SHAFT
    s_sg = 0.005 * R_s / 1000 + 0.005
    assert (found["R_s_k"], found["R_b_k"]) == approx((R_s, 3000 * AREA))
    assert s_sg < 0.015
    assert found["R_sls"] == approx(R_s + (1050 + 300 * 0.003 / 0.006) * AREA)
    assert found["s_k"] == approx(1000 / (R_s / s_sg + 1050 * AREA / 0.012))


def test_bored_pile_in_clay_with_an_enlarged_base():
    found = Checked([clay("clay", 30, 200)], pile=pile(base_diameter="1.2 m"))
    assert found["R_s_k"] == approx(57.5 * SHAFT)
    assert found["R_b_k"] == approx(0.75 * 1400 * pi * 1.2**2 / 4)


def test_socket_in_rock():
    rock = layer("rock", 30, {"kind": "rock", "q_u": "5 MPa"})
    found = Checked([clay("mud", 9, 30), rock])
    assert found["R_c_k"] == approx(5000 * AREA + 500 * pi * 0.6)
    assert found.check("embedment").status == "pass"
    assert found.warns("'mud' is weaker than the table's range")


def test_micropile_carries_on_its_shaft_alone():
    found = Checked(pile=pile("micropile", 0.2), loads={"Q": load("variable", V=-200)})
    assert (found["R_b_k"], found["R_s_k"]) == approx((0, 215 * pi * 0.2 * 10))
    assert found["R_t_d"] == approx(215 * pi * 2 / 1.5 / 1.25)


@pytest.mark.parametrize(
    ("system", "shape", "R_b", "R_s"),
    [
        ("driven_concrete", {"side": "0.35 m"}, 7600 * 0.35**2, 95 * 14),
        ("driven_steel_tube_closed", {"diameter": 0.6}, 0.8 * 7600 * AREA, 0.6 * 95 * SHAFT),
        (
            "driven_steel_tube_open",
            {"diameter": 0.6},
            0.95 * exp(-0.72) * 7600 * AREA,
            1.1 * exp(-0.378) * 95 * SHAFT,
        ),
        (
            "driven_steel_section",
            {"section": {"width": "0.3 m", "height": "0.36 m", "perimeter": "1.85 m"}},
            0.42 * 7600 * 0.108,
            0.6 * 95 * 18.5,
        ),
    ],
)
def test_driven_systems(system, shape, R_b, R_s):
    found = Checked(pile=pile(system, **{"diameter": None, **shape}))
    assert (found["R_b_k"], found["R_s_k"]) == approx((R_b, R_s))
    assert found.check("size_range").status == "pass"


def test_upper_values_come_with_a_note():
    found = Checked(resistance={"bound": "upper"})
    assert found["R_c_k"] == approx(140 * SHAFT + 4000 * AREA)
    assert found.warns("upper values")


def test_the_toe_zone_averages_the_cone_resistance():
    found = Checked([layer("dense", 11, q_c="25 MPa"), layer("loose", 30, q_c="10 MPa")])
    q_c = (25 * 1.6 + 10 * 1.4) / 3
    assert found["q_b_k"] == approx(3000 + 100 * (q_c - 15))


def test_soft_clay_below_the_toe_lowers_the_base_and_opens_the_result():
    found = Checked([layer("sand", 10.9), clay("soft", 30, 40)])
    assert found["q_b_k"] == approx(3000 * 1.5 / 3)
    assert (found.check("bearing_layer").status, found.result.status) == ("open", "open")


@pytest.mark.parametrize(
    ("keys", "condition"),
    [
        ({"pile": pile(toe=2)}, "embedment"),
        ({"pile": pile(toe=29)}, "bearing_layer"),
        ({"pile": pile(diameter=0.25)}, "size_range"),
    ],
)
def test_outside_the_conditions_of_use_nothing_passes(keys, condition):
    found = Checked(loads={"G": load(V=10)}, **keys)
    assert (found.check(condition).status, found.result.status) == ("open", "open")


def test_any_system_works_from_the_site_report():
    found = Checked([layer("sand", 30, q_s="80 kPa", q_b="2500 kPa")], pile=pile("screw"))
    assert found["R_c_k"] == approx(80 * SHAFT + 2500 * AREA)
    assert found.result.status == "pass"


def test_an_unknown_system_without_a_site_report_is_open():
    check = Checked(pile=pile("screw")).check("compression")
    assert check.status == "open"
    assert "grounds.site.layers.sand.q_s" in check.reason


TESTS = ["2100 kN", "2400 kN", "2550 kN"]


@pytest.mark.parametrize(
    ("code", "keys", "R_c_d"),
    [
        ("din1054", {"tests": TESTS}, 2350 / 1.15 / 1.1),
        ("din1054", {"tests": TESTS[:1]}, 2100 / 1.35 / 1.1),
        ("din1054", {"tests": TESTS, "stiff_structure": True}, 2100 / 1.1),
        (
            "din1054",
            {
                "dynamic_tests": TESTS,
                "calibration": "comparable_site",
                "evaluation": "signal_matching",
            },
            2100 / (1.6 * 0.85) / 1.1,
        ),
        ("sia267", {"tests": TESTS}, 2100 / 1.3),
        ("sia267", {"dynamic_tests": TESTS}, 0.9 * 2100 / 1.3),
        ("din1054-1976", {"tests": TESTS}, 2100 / 1.75),
    ],
)
def test_load_tests(code, keys, R_c_d):
    assert Checked(code=code, resistance={"method": "load_tests", **keys})["R_c_d"] == approx(R_c_d)


def test_compression_tests_say_nothing_about_tension():
    found = Checked(resistance={"method": "load_tests", "tests": TESTS}, loads={"G": load(V=-100)})
    assert "tension_tests" in found.check("tension").reason


def test_static_formula_drained():
    found = Checked(
        code="sia267", water=4, resistance={"method": "static_formula"}, pile=pile(diameter=1)
    )
    stress_area = 18 * 4**2 / 2 + 72 * 6 + 10 * 6**2 / 2
    assert found["R_s_k"] == approx((1 - sin(radians(30))) * tan(radians(20)) * stress_area * pi)
    assert (found["N_q"], found["chi"]) == approx((18.40, 2.24), rel=1e-3)
    assert found["R_b_k"] == approx(132 * 18.401 * 2.24 * pi / 4, rel=1e-4)
    assert found["R_c_d"] == approx(0.7 * found["R_c_k"] / 1.3)


def test_static_formula_undrained():
    found = Checked(
        [clay("clay", 30, 80)], "sia267", resistance={"method": "static_formula", "alpha": 0.6}
    )
    assert found["R_c_k"] == approx(9 * 80 * AREA + 48 * SHAFT)


def test_swiss_piles():
    project = nachweis.load(EXAMPLES / "swiss_piles.toml")
    result = project.check()
    ids = [
        "wall_pile.R_b_k",
        "wall_pile.R_c_d",
        "wall_pile.F_c_d",
        "single_pile.R_b_k",
        "single_pile.compression",
    ]
    assert [number(result, id) for id in ids] == approx(
        [5564, 2996, 603.5, 1589.6, 0.3926], rel=2e-4
    )
    assert any("off the chart" in warning for warning in result.warnings)
    reduced = project.with_values(
        {"overrides": [], "elements.wall_pile.resistance.local_shear": True}
    ).check()
    assert number(reduced, "wall_pile.R_c_d") == approx(625, rel=2e-3)
    assert project.check("din1054").checks["wall_pile.compression"].status == "open"


def test_drag_by_beta_down_to_the_neutral_point():
    found = Checked([layer("fill", 6, beta_n=0.3), layer("sand", 30)], water=2, neutral_point="5 m")
    assert found["F_n_k"] == approx(0.3 * (36 + 36 * 3 + 10 * 3**2 / 2) * pi * 0.6)
    assert found["R_s_k"] == approx(105 * pi * 0.6 * 5)


@pytest.mark.parametrize(
    ("code", "F_t_d", "safety"),
    [("din1054", 1.35 * 100 + 1.5 * 400, 1.5), ("sia267", 1.35 * 100 + 1.5 * 400, 1.6 / 0.9)],
)
def test_pull_out_with_relief_at_the_lower_factor(code, F_t_d, safety):
    loads = {"G": load(V=200), "lift": load(V=-100), "Q": load("variable", V=-400)}
    found = Checked(code=code, water=0, loads=loads, pile=pile(unit_weight="25 kN/m^3"))
    relief = (200 + 15 * AREA * 10) * (1 if code == "din1054" else 0.8)
    assert found.check("tension").utilisation == approx((F_t_d - relief) / (105 * SHAFT / safety))


def test_the_soil_block_of_a_tension_group():
    grid = {"count": [3, 3], "spacing": ["2 m", "2.5 m"]}
    found = Checked(water=0, grid=grid, loads={"uplift": load(V=-2700)})
    G_E = 2 * 2.5 * (10 - sqrt(2**2 + 2.5**2) / 3 / tan(radians(30))) * 0.8 * 10
    assert found.check("uplift[B2]").utilisation == approx(1.05 * 300 / (0.95 * G_E))


def test_block_failure_of_close_friction_piles():
    grid = {"count": [5, 5], "spacing": ["1.2 m", "1.2 m"]}
    found = Checked(
        [clay("clay", 30, 60)], grid=grid, resistance={"base": False}, loads={"G": load(V=6000)}
    )
    assert found["R_block_d"] == approx(30 * 10 * (4 * 4.8 + pi * 0.6) / 1.4)
    assert (found.check("compression[C3]").status, found.check("block").status) == ("pass", "fail")


def test_torsion_shares_the_friction_with_the_axial_load():
    found = Checked(
        resistance={"base": False}, loads={"G": load(V=800), "Q": load("variable", M_z=-200)}
    )
    R = 105 * SHAFT / 1.4
    assert found.check("torsion").utilisation == approx(300 / (R * 0.3))
    assert found.check("torsion_and_axial").utilisation == approx(sqrt(1000**2 + 1080**2) / R)


def test_a_lateral_load_without_bedding_is_open():
    assert Checked(loads={"G": load(V=100, H_x=20)}).check("lateral_load").status == "open"


def test_splitting_a_layer_changes_nothing():
    keys = {
        "allowed_settlement": "1 cm",
        "water": 3,
        "neutral_point": "2 m",
        "loads": {"G": load(V=900), "Q": load("variable", V=-1200)},
    }
    whole = Checked(**keys).result
    split = Checked(
        [layer(name, bottom) for name, bottom in zip("abcd", (1.3, 9.8, 10.5, 30), strict=True)],
        **keys,
    ).result
    assert {id: each.utilisation for id, each in split.checks.items()} == approx(
        {id: each.utilisation for id, each in whole.checks.items()}
    )


@pytest.mark.parametrize("code", ["din1054", "din1054-1976"])
@pytest.mark.parametrize(("toe", "status"), [(10, "open"), (10.3, "open"), (10.6, "pass")])
def test_sand_above_rock_is_no_socket(code, toe, status):
    layers = [layer("sand", 10), layer("rock", 30, {"kind": "rock", "q_u": "20 MPa"})]
    found = Checked(layers, code, pile=pile(toe=toe)).check("embedment")
    assert found.status == status
    if status == "pass":
        assert found.utilisation == approx(0.5 / 0.6)


@pytest.mark.parametrize("code", ["din1054", "din1054-1976"])
def test_sand_above_a_soft_layer_does_not_embed_the_base(code):
    layers = [layer("sand", 5), clay("mud", 10, 30), layer("gravel", 30)]
    assert Checked(layers, code, pile=pile(toe=11)).check("embedment").status == "open"
    assert Checked(layers, code, pile=pile(toe=14)).check("embedment").utilisation == approx(
        2.5 / 4
    )


def test_an_enlarged_base_cannot_avoid_its_reduction():
    with pytest.raises(nachweis.InputError, match="base_diameter"):
        Checked(pile=pile(base_area="2 m^2"))
    square = pile(diameter=None, side="0.6 m", base_diameter="1.2 m")
    assert Checked(code="din1054-1976", pile=square)["R_b_k"] == approx(0.75 * 3000 * pi * 0.36)
    shod = Checked(pile=pile("driven_concrete", 0.4, base_diameter="1 m"))
    assert "wider than the shaft" in shod.check("enlarged_shoe").reason


REPORTED = {"q_s": "100 kPa", "q_b": "4000 kPa"}
FIXED = {
    "layers": [layer("sand", 30, E_s="40 MPa")],
    "pile": pile(E="30 GPa"),
    "lateral": {"head": "fixed"},
}
BY_FORMULA = {"code": "sia267", "resistance": {"method": "static_formula"}}


@pytest.mark.parametrize(
    ("words", "common", "warned", "quiet"),
    [
        ("does not use them", BY_FORMULA, {"layers": [layer("sand", 30, **REPORTED)]}, {}),
        ("restraint", FIXED, {"loads": {"G": load(M_x=50)}}, {"loads": {"G": load(H_x=50)}}),
        (
            "cancel",
            {},
            {"loads": {"max": load("design", V=900), "min": load("design", V=-800)}},
            {"loads": {name: load("design", V=900, exclusive="ULS") for name in "ab"}},
        ),
    ],
)
def test_what_no_check_covers_is_said(words, common, warned, quiet):
    assert Checked(**common, **warned).warns(words)
    assert not Checked(**common, **quiet).warns(words)


def test_drag_of_fill_under_global_safety():
    found = Checked([layer("fill", 3, settling=True), layer("sand", 30)], "din1054-1976")
    assert found["F_n_k"] == approx(0.5 * tan(radians(30)) * 27 * 3 * pi * 0.6)
