"""Ordinary projects that release 0.1 judged wrongly, each with a value found apart."""

from math import pi, radians, tan

import numpy as np
import pytest
from pytest import approx

from piles.projects import Checked, clay, layer, load, pile
from piles.test_buckling import S355, vogt
from piles.test_group_settlement import boussinesq, grid

GRANULAR, COHESIVE = {"kind": "granular"}, {"kind": "cohesive"}
GRAVEL = layer("gravel", 30, GRANULAR, q_s="150 kPa", q_b="9000 kPa")


def reported(name, bottom, q_s, q_b, base=GRANULAR, **keys):
    return layer(name, bottom, base, q_s=f"{q_s} kPa", q_b=f"{q_b} kPa", **keys)


def by_tests(*results, key="tests", **keys):
    return {"method": "load_tests", key: [f"{each} kN" for each in results], **keys}


def checked(V, layers=None, **keys):
    return Checked(layers, **{"loads": {"G": load(V=V)}} | keys)


def tube(diameter, wall, head, toe, **keys):
    return pile("driven_steel_tube_closed", diameter, head, toe, thickness=f"{wall} mm", **keys)


def ideal_load(length, EI, bedding):
    """The lowest eigenvalue of a beam with a free head and a hinged toe, by Ritz's method."""
    z = (np.arange(1000) + 0.5) * length / 1000
    waves = (np.arange(60) * pi / length)[1:, None]
    w = np.vstack([1 - z / length, np.sin(waves * z)])
    slope = np.vstack([-1 / length + 0 * z, waves * np.cos(waves * z)])
    curvature = np.vstack([0 * z, waves**2 * np.sin(waves * z)])
    stiffness = EI * curvature @ curvature.T + (w * bedding(z)) @ w.T
    return np.linalg.eigvals(np.linalg.solve(slope @ slope.T, stiffness)).real.min()


def test_buckling_in_peat_without_c_u_is_open_and_fails_with_it():
    def found(**c_u):
        layers = [layer("peat", 10, COHESIVE, q_s="0 kPa", **c_u), layer("sand", 25, q_c="20 MPa")]
        bar = pile("micropile", 0.15, toe=18, section={"I": "30.7 cm^4"}, E="200 GPa")
        return checked(420, layers, pile=bar)

    assert found().check("pile_buckling").status == "open"
    assert found(c_u="10 kPa").check("pile_buckling").status == "fail"
    assert found(c_u="10 kPa")["N_ki"] < vogt(10, 61.4, 10, 0.15) < 1.35 * 420


def test_a_profile_buckles_about_its_weak_axis():
    layers = [clay("mud", 12, 5, q_s="0 kPa"), GRAVEL]
    steel = S355 | {"profile": "HEB 160", "axis": "strong"}
    found = checked(500, layers, pile=pile("driven_steel_section", None, toe=24), steel=steel, head_held=True)  # fmt: skip
    # The gravel clamps the pile, which adds to Vogt's load between hinges.
    assert 1 < found["N_ki"] / vogt(12, 210e6 * 889e-8, 5, 0.16) < 1.12
    assert found.check("pile_buckling").status == "fail"


def test_a_free_head_buckles_below_its_ideal_load():
    layers = [
        clay("mud", 15, 10, gamma_buoyant="5 kN/m^3", q_s="0 kPa", k_s="1.9 MN/m^3"),
        GRAVEL | {"gamma_buoyant": "11 kN/m^3", "phi": "37 deg", "k_s": "80 MN/m^3"},
    ]
    found = checked(1300, layers, water=-2, pile=tube(0.324, 10, -3, 28), steel=S355, lateral={})
    EI = 210e6 * pi * (0.324**4 - 0.304**4) / 64
    ideal = ideal_load(31, EI, lambda z: 0.324 * np.select([z < 3, z < 18], [0, 1900], 80e3))
    assert ideal == approx(1404, rel=0.01)
    # The bow and the yielding soil take their share of it.
    assert 0.6 * ideal < found["N_ki"] < ideal
    assert found.check("pile_buckling").status == "fail"


def test_a_free_length_gets_a_verdict():
    """Without its weight and phi, the sand holds less than its modulus of q_c alone would."""
    layers = [layer("sand", 30, GRANULAR, q_c="15 MPa")]
    steel = S355 | {"buckling_length": "22 m"}
    found = checked(500, layers, water=-7, pile=tube(0.61, 14, -8, 15), steel=steel)
    ideal = ideal_load(23, 210e6 * pi * (0.61**4 - 0.582**4) / 64, lambda z: 15e3 * (z > 8))
    assert 0.5 * ideal < found["N_ki"] < ideal
    assert found.result.status == found.check("pile_buckling").status == "pass"


def test_the_gravel_below_the_toe_does_not_hang_on_the_pile():
    layers = [
        reported("clay", 8, 50, 0, COHESIVE, gamma_buoyant="9 kN/m^3", phi="20 deg"),
        reported("gravel", 20, 120, 0, gamma_buoyant="11 kN/m^3", phi="37.5 deg"),
    ]
    found = checked(-500, layers, water=0, pile=pile(diameter=0.9, toe=8))
    cone = 0.8 * 9 * 2 * (8 * tan(radians(20))) ** 2 * 8 / 3
    assert found.check("uplift").utilisation == approx(1.05 * 500 / (0.95 * cone), rel=1e-3)
    assert found.check("uplift").combination == "1.05 G"


def test_a_row_that_crosses_another_keeps_some_soil():
    rows = [
        {"name": name, "y": f"{y} m", "spacing": "2 m"} | ({"rake": "4:1", "towards": to} if to else {})
        for name, y, to in [("F", 2, "+y"), ("M", 0, ""), ("B", -2, "+y"), ("T", 2, "-y")]
    ]  # fmt: skip
    loads = {"G": load(V="400 kN/m", H_y="200 kN/m")}
    weights = [
        Checked(pile=pile("driven_concrete", 0.4, toe=toe), rows=rows, loads=loads)["G_E_k[T]"]
        for toe in (15, 16, 17)
    ]
    # 0.1 had none at 16 m. The nearest row is never more than 1 m away.
    assert 0 < weights[0] < weights[1] < weights[2] < 0.8 * 18 * 2 * 1 * 17


def test_a_large_group_in_clay_settles_more_than_is_allowed():
    def found(**gamma):
        layers = [clay("clay", 60, 100, E_s="10 MPa", **gamma)]
        return checked(42000, layers, pile=pile(toe=15), grid=grid(8, 1.8), allowed_settlement="20 mm")  # fmt: skip

    assert found().check("group_settlement").status == "open"
    # The shaft has taken two thirds of the resistance at 12 m, and spreads them by 6 m.
    side, z = 13.19 + 6, (np.arange(40) + 0.5) / 4
    added = 42000 / side**2 * boussinesq(side, z)
    raft = added[added > 0.2 * 19 * (12 + z)].sum() / 4 / 10e3
    weighed = found(gamma="19 kN/m^3")
    assert weighed["s_group"] == approx(raft + weighed["s_k[A1]"], rel=0.03)
    assert weighed.check("group_settlement").status == "fail"


def test_a_thin_sand_between_soft_layers_is_no_bearing_stratum():
    layers = [
        reported("above", 10, 10, 150, COHESIVE),
        layer("sand", 11.3, q_c="20 MPa"),
        reported("below", 25, 10, 150, COHESIVE),
    ]
    found = checked(400, layers, pile=pile(toe=10.6))
    assert (found["t_embedded"], found["t_below"]) == approx((0.6, 0.7))
    assert {found.check(each).status for each in ("embedment", "bearing_layer")} == {"open"}


def test_a_toe_on_the_gravel_is_not_embedded():
    layers = [reported("soft", 10, 0, 0, COHESIVE), reported("gravel", 25, 120, 3500)]
    found = checked(2000, layers, pile=pile(diameter=1.2))
    assert (found["t_embedded"], found.check("embedment").status) == (0, "open")


def test_tested_friction_that_later_drags_counts_once():
    layers = [clay("clay", 12, 30, settling=True), layer("sand", 25)]
    found = checked(1050, layers, water=0, pile=pile(toe=17), resistance=by_tests(*[3000] * 3))
    drag = 30 * 12 * pi * 0.6
    resistance = (3000 - drag) / 1.15 / 1.1
    assert found.check("compression").utilisation == approx(1.35 * (1050 + drag) / resistance)


def test_a_short_pile_does_not_get_a_long_ones_tests():
    piles = [{"name": "A", "x": "-3 m", "y": "0 m"}, {"name": "B", "x": "3 m", "y": "0 m", "toe": "3 m"}]  # fmt: skip
    found = checked(4000, pile=pile(diameter=0.9, toe=15, E="30 GPa"), piles=piles, resistance=by_tests(4000, 4200))  # fmt: skip
    assert found.result.status == found.check("tested_length[B]").status == "open"


def test_a_cap_tilts_with_its_piles_own_settlement():
    layers = [layer("sand", 30, q_c="10 MPa", E_s="30 MPa")]
    found = Checked(
        layers,
        pile=pile(diameter=0.9, toe=12, E="30 GPa"),
        grid=grid(2, 2.7),
        lateral={"head": "fixed", "allowed_rotation": "1 mrad"},
        loads={"G": load(V=4400, M_x=4000)},
    )
    shaft, base = (55 + 50 / 3) * 12 * pi * 0.9, (550 + 500 / 3) * pi * 0.45**2
    k = 1 / (1 / (shaft / (0.005 + 5e-6 * shaft) + base / 0.018) + 12 / (30e6 * pi * 0.45**2))
    # A long beam whose head may sway resists its turning with EI / L.
    EI = 30e6 * pi * 0.9**4 / 64
    turning = EI / (4 * EI / 30e3) ** 0.25
    assert found["rotation_cap"] == approx(4000 / (4 * (k * 1.35**2 + turning)), rel=0.06)
    assert found.check("rotation[A1]").status == "fail"


def test_buoyancy_is_not_factored_up_with_the_weights():
    loads = {"dead": load(V=2500), "buoyancy": load(V=-1400)}
    found = Checked([reported("sand", 30, 60, 1500)], "sia267", pile=pile(diameter=0.8), loads=loads)  # fmt: skip
    resistance = 0.9 * (60 * 8 * pi + 1500 * 0.16 * pi) / 1.3
    assert found.check("compression").utilisation == approx((3375 - 0.8 * 1400) / resistance)


def test_an_empty_tube_displaces_its_whole_volume():
    layers = [reported("sand", 40, 25, 3000, gamma_buoyant="10 kN/m^3", phi="32 deg")]
    empty = tube(0.8, 12, -5, 12, unit_weight="78.5 kN/m^3")
    found = Checked(layers, water=-5, pile=empty, loads={"Q": load("variable", V=-350)})
    floating = 17 * pi * (10 * 0.16 - 78.5 * 0.788 * 0.012)
    resistance = 25 * 12 * pi * 0.8 / 1.5
    assert found.check("tension").utilisation == approx((525 + 1.35 * floating) / resistance)


def test_a_mikropfahl_has_the_micropiles_model_factor():
    found = checked(-580, [reported("sand", 30, 200, 3000)], pile=pile("Mikropfahl", 0.2))
    assert found.check("tension").utilisation == approx(1.35 * 580 * 1.5 * 1.25 / (400 * pi))


def test_a_pile_that_would_be_crushed_is_open():
    rock = [layer("rock", 30, {"kind": "rock"}, q_u="20 MPa")]
    found = checked(7000, rock, pile=pile(diameter=0.4, toe=20))
    assert found["sigma_shaft_d"] == approx(1.35 * 7000 / (0.04 * pi))
    assert found.result.status == found.check("section").status == "open"


def test_a_tested_group_in_dense_sand_does_not_fail_as_a_block():
    layers = [layer("sand", 40, q_c="20 MPa")]
    found = checked(42000, layers, pile=pile(toe=12), grid=grid(6, 1.8), resistance=by_tests(3000, 3000))  # fmt: skip
    base = 0.75 * 3500 * (81 + 36 * 0.3 + pi * 0.09)
    assert found.check("block").utilisation == approx(1.35 * 42000 * 1.1 / base)


def test_a_tension_pile_needs_no_compression_tests():
    tests = by_tests(1200, 1250, key="tension_tests")
    found = checked(-400, water=0, pile=pile("micropile", 0.2, toe=12), resistance=tests)
    assert found.result.status == "pass"
    resistance = min(1225 / 1.25, 1200 / 1.15) / 1.15 / 1.25
    assert found.check("tension").utilisation == approx(1.35 * 400 / resistance)


@pytest.mark.parametrize(
    ("check", "keys"),
    [
        ("micropile_tests", {"pile": pile("micropile", 0.2), "resistance": by_tests(900)}),
        (
            "dynamic_tests_in_clay",
            {
                "layers": [clay("clay", 40, 120)],
                "water": 0,
                "pile": pile("driven_concrete", 0.4, toe=15),
                "resistance": by_tests(2000, 2100, key="dynamic_tests", calibration="experience", evaluation="signal_matching"),
            },
        ),
    ],
)  # fmt: skip
def test_tests_that_do_not_count_leave_the_project_open(check, keys):
    found = checked(400, **keys)
    assert found.check("compression").status == "pass"
    assert found.result.status == found.check(check).status == "open"
