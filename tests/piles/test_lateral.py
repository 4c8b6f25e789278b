"""Laterally loaded piles against closed forms and an independent solution."""

from itertools import product
from math import cos, cosh, exp, pi, radians, sin, sinh, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

import nachweis
from piles.projects import Checked, layer, load, pile
from support import EXAMPLES, number

EI, K = 3e7 * pi * 0.6**4 / 64, 20_000 * 0.6
BETA = (K / 4 / EI) ** 0.25
SOIL = [layer("sand", 60, k_s="20 MN/m^3")]


def bedded(loads, toe=10, head=0, layers=SOIL, code=None, **lateral):
    lateral = {"bedding": "linear", "head": lateral.pop("restraint", "free")} | lateral
    return Checked(
        layers, code, pile=pile(toe=toe, head=head, E="30000 MPa"), lateral=lateral, loads=loads
    )


@pytest.mark.parametrize("length", [1.5, 4, 10, 50])
def test_hetenyi_finite_beam(length):
    x = BETA * length
    below = sinh(x) ** 2 - sin(x) ** 2
    found = bedded({"G": load(H_y=100)}, length)
    assert found["w_head"] == approx(
        200 * BETA / K * (sinh(x) * cosh(x) - sin(x) * cos(x)) / below, rel=1e-4
    )
    assert found["rotation_head"] == approx(
        200 * BETA**2 / K * (sinh(x) ** 2 + sin(x) ** 2) / below, rel=1e-4
    )
    assert found["w_toe"] == approx(
        abs(200 * BETA / K * (sinh(x) * cos(x) - sin(x) * cosh(x)) / below), rel=1e-3, abs=1e-9
    )


def test_hetenyi_long_beam():
    free, fixed = (
        bedded({"G": load(H_x=60, H_y=-80)}, 40, restraint=each) for each in ("free", "fixed")
    )
    assert free["M_max_k"] == approx(100 / BETA * exp(-pi / 4) * sin(pi / 4), rel=1e-3)
    assert free["z_rotation"] == approx(pi / 2 / BETA, rel=1e-3)
    assert free["B_h_d"] == approx(135 * (1 + exp(-pi / 2)), rel=1e-3)
    assert (fixed["w_head"], fixed["M_max_k"]) == approx((100 * BETA / K, 50 / BETA), rel=1e-4)
    assert free["L_elastic"] == approx((EI / K) ** 0.25)


def test_free_length():
    at_ground = (200 * BETA * (1 + 3 * BETA) / K, 200 * BETA**2 * (1 + 6 * BETA) / K)
    found = bedded({"G": load(H_x=100)}, 40, head=-3)
    assert found["w_head"] == approx(at_ground[0] + 3 * at_ground[1] + 100 * 27 / 3 / EI, rel=1e-4)
    assert found["w_soil"] == approx(at_ground[0], rel=1e-4)


def test_matlock_and_reese_for_a_modulus_that_grows_with_depth():
    T = (EI / (5000 * 0.6)) ** 0.2
    found = bedded(
        {"G": load(H_x=100)}, 25, layers=[layer("sand", 30, k_s=["0 MN/m^3", "150 MN/m^3"])]
    )
    assert (found["w_head"], found["M_max_k"]) == approx(
        (2.43 * 100 * T**3 / EI, 0.772 * 100 * T), rel=3e-3
    )


@pytest.mark.parametrize(("H", "M", "length"), [(60, 0, 10), (150, 100, 10), (50, 20, 4.5)])
def test_limited_bedding_against_a_boundary_value_solution(H, M, length):
    def slopes(z, y):
        limit = 3 * 18 * z * 0.6
        return np.vstack([y[1], y[2] / EI, y[3], -np.clip(K * y[0], -limit, limit)])

    z = np.linspace(0, length, 2001)
    guess = np.vstack([0.01 * (1 - z / (0.7 * length)), 0 * z, 0 * z, 0 * z])
    exact = solve_bvp(
        slopes, lambda a, b: [a[2] - M, a[3] - H, b[2], b[3]], z, guess, tol=1e-5, max_nodes=100_000
    )
    found = bedded({"G": load(H_y=H, M_x=M)}, length, bedding="limited")
    assert exact.success
    assert (found["w_head"], found["M_max_k"]) == approx(
        (exact.y[0, 0], exact.y[2].max()), rel=1e-3
    )
    (_, stress), (_, limit) = found.result["p.sigma_of_z"], found.result["p.e_p_of_z"]
    assert (abs(stress.m) <= limit.m * (1 + 1e-4) + 1e-6).all()


@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.02, "fail"), (5, "fail")])
def test_equilibrium_is_lost_at_the_plastic_limit(share, status):
    ultimate = 3 * 18 * 0.6 * 3**2 * (2 ** (-2 / 3) - 0.5)
    check = bedded({"G": load(H_x=share * ultimate)}, 3, bedding="limited").check("soil_stress")
    assert check.status == status
    assert (check.utilisation is None) == (status == "fail")


def test_spatial_earth_resistance():
    found = bedded({"G": load(H_x=100)}, 40)
    depth = pi / 2 / BETA
    width = 0.55 * (1 + 2 * tan(radians(30))) * sqrt(0.6 * depth)
    assert found["E_ph_d"] == approx(0.5 * 18 * depth**2 * 3 * width / 1.4, rel=2e-3)


def test_limits_and_the_modulus_from_E_s():
    found = bedded(
        {"G": load(H_x=100)},
        40,
        layers=[layer("sand", 60, E_s="12 MPa")],
        allowed_displacement="5 mm",
        allowed_rotation="4 mrad",
    )
    w = 200 * BETA / K
    utilisations = [
        found.check(name).utilisation for name in ("displacement", "rotation", "deflection")
    ]
    assert utilisations == approx([w / 0.005, w * BETA / 0.004, w / 0.018], rel=1e-4)


def test_a_missing_modulus_is_named():
    check = bedded({"G": load(H_x=100)}, layers=[layer("fill", 1), *SOIL, layer("deep", 70)]).check(
        "deflection"
    )
    assert check.status == "open"
    assert "layers.fill" in check.reason
    assert "deep" not in check.reason


@pytest.mark.parametrize("seed", range(6))
def test_the_envelope_is_the_worst_of_all_combinations(seed):
    random = np.random.default_rng(seed)
    values = random.normal(size=(7, 4)) * [50, 50, 120, 120]
    loads = {
        f"L{n}": load(
            "variable", psi_0=0.6, **dict(zip(("H_x", "H_y", "M_x", "M_y"), each, strict=True))
        )
        for n, each in enumerate(values)
    }
    z = np.linspace(0, 12, 2000)
    of_H, of_M = (
        np.exp(-BETA * z) * np.sin(BETA * z) / BETA,
        np.exp(-BETA * z) * (np.cos(BETA * z) + np.sin(BETA * z)),
    )
    worst = 0
    for acts, leads in product(product((0, 0.6), repeat=7), range(7)):
        H_x, H_y, M_x, M_y = np.where(np.arange(7) == leads, 1, acts) @ values
        worst = max(worst, np.hypot(H_x * of_H - M_y * of_M, H_y * of_H + M_x * of_M).max())
    found = bedded(loads, 40)
    assert (found["M_max_k"], found["M_max_d"]) == approx((worst, 1.5 * worst), rel=1e-3)


def test_signal_mast():
    result = nachweis.load(EXAMPLES / "signal_mast_pile.toml").check()
    expected = {
        "mast.R_s_k": 717.8, "mast.R_c_d": 287.1, "mast.compression": 0.4688, "mast.L_elastic": 3.279,
        "cylinder.torsion": 0.7132, "mast.M_max_k": 535.5, "mast.w_head": 0.021376, "mast.w_toe": 0.005278,
        "mast.rotation_head": 0.006371, "mast.steel_stress": (134.625 / 0.071 + 535.5 / 0.011) / 160_000,
    }  # fmt: skip
    assert {id: number(result, id) for id in expected} == approx(expected, rel=1e-3)
    assert result.checks["mast.deflection"].status == "fail"
    assert any("made for bored piles" in warning for warning in result.warnings)


def test_the_masts_earth_pressure_on_plane_slip_surfaces():
    result = nachweis.load(EXAMPLES / "signal_mast_pile.toml").check()
    K_ah, K_ph = (round(number(result, f"mast.{name}[clay]"), 2) for name in ("K_ah", "K_ph"))
    assert (K_ah, K_ph) == (0.47, 2.42)
    assert 17.5 * (K_ph - K_ah) * 3.64 == approx(124.2, abs=0.05)
    z, e_p = result["mast.e_p_of_z"]
    # The design looks at the drained state alone. At 3.64 m the undrained 4 c_u is less.
    assert np.interp([2, 3.64], z.m, e_p.m) == approx([124.2 * 2 / 3.64, 100], rel=0.005)


def test_a_row_of_touching_piles_holds_no_more_than_a_wall():
    found = Checked(
        SOIL,
        pile=pile(toe=5, E="30 GPa"),
        lateral={"group_reduction": False},
        rows=[{"name": "A", "y": "0 m", "spacing": "0.6 m"}],
        loads={"G": load(H_y="60 kN/m")},
    )
    assert found["E_ph_k[A]"] == approx(0.6 * 3 * 18 * found["z_rotation[A]"] ** 2 / 2)


@pytest.mark.parametrize("code", ["din1054", "din1054-1976"])
def test_long_piles_in_line_share_the_load_by_their_group_factors(code):
    found = Checked(
        SOIL,
        code,
        pile=pile(toe=30, E="30 GPa"),
        lateral={"head": "free", "bedding": "linear"},
        grid={"count": [2, 1], "spacing": ["1.8 m", "1.8 m"]},
        loads={"G": load(H_x=100)},
    )
    behind = 0.25 + 0.125 * 3
    assert found["V_max_k[B1]"] == approx(100 / (1 + behind), rel=2e-3)
