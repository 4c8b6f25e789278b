"""The cage of the Swiss design, and circles at their limits."""

from math import pi, sqrt

import pytest
from pytest import approx

from .projects import CODES, circle, status, value

TOE, PEAK = (593, 0.2, 190), (492, 168, 15.4)
AS_DESIGNED = {"lever_arm": "0.65 m", "strut_angle": "45 deg"}


def test_figures_of_the_swiss_design():
    result = circle(TOE, PEAK, **AS_DESIGNED)
    assert value(result, "M_Rd[f0]") == approx(1030, rel=1e-3)
    assert value(result, "M_Rd[f1]") == approx(998, rel=1e-3)
    assert value(result, "A_s_min") == approx(2356e-6, rel=1e-3)
    assert value(result, "A_bars") == approx(4942e-6, rel=1e-3)
    assert value(result, "a_sw_req[f0]") == approx(672e-6, rel=1e-3)
    assert value(result, "A_s_shear[f0]") == approx(218e-6, rel=3e-3)
    assert value(result, "bending[f1]") == approx(168 / (0.8 * 998), rel=1e-3)


def test_its_links_fail_under_eta_i_unless_the_strut_is_flatter():
    steep = circle(TOE, **AS_DESIGNED)
    assert value(steep, "V_Rd[f0]") == approx(202, rel=1e-3)
    assert value(steep, "a_sw_req_i[f0]") == approx(672e-6 / 0.8, rel=1e-3)
    assert status(steep, "shear[f0]") == "fail"
    assert value(circle(TOE, lever_arm="0.65 m"), "shear[f0]") == approx(190 / 280, rel=3e-3)


def test_a_strut_flatter_than_allowed_is_not_used():
    result = circle(TOE, strut_angle="20 deg")
    assert value(result, "cot_theta[f0]") == approx(sqrt(3))
    assert "flatter than the code allows" in result.warnings[0]


def test_helix_integrity_test_and_column():
    links = {"diameter": "10 mm", "spacing": "220 mm", "helix": True}
    assert value(circle(TOE, links=links, **AS_DESIGNED), "V_Rd[f0]") == approx(0.7 * 202, 1e-3)
    assert value(circle(PEAK, integrity_tested=True), "bending[f0]") == approx(168 / 898.4, 1e-3)
    column = circle(PEAK, member="column")
    assert value(column, "bending[f0]") == approx((168 + 492 / 30) / 998, rel=1e-3)
    assert value(column, "A_s_min") == approx(4715e-6, rel=1e-3)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("N", [-2200, 18000])
def test_an_axial_force_beyond_the_range_fails_both_checks(code, N):
    result = circle((N, 0), code=code)
    assert status(result, "axial[f0]") == status(result, "bending[f0]") == "fail"


def test_eta_i_shrinks_the_axial_strength_too():
    result = circle((-1700, 100), (-1800, 0))
    assert value(result, "axial[f0]") == approx(1700 / (0.8 * 4941.7e-6 * 435e3), rel=1e-4)
    # 0.8 times the strength at N alone would be about 140 kNm.
    assert 0.8 * value(result, "M_Rd[f0]") > 100
    assert status(result, "bending[f0]") == status(result, "axial[f1]") == "fail"


@pytest.mark.parametrize("code", CODES)
def test_each_combination_keeps_its_own_axial_force(code):
    result = circle((5000, 1100), (0, 1100), code=code)
    assert (status(result, "bending[f0]"), status(result, "bending[f1]")) == ("pass", "fail")


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("row", [(500, 900), (-800, 400), (11000, 900)])
def test_the_required_bars_are_just_enough(code, row):
    diameter = sqrt(4 * value(circle(row, code=code), "A_s_req[f0]") / (13 * pi))
    bars = {"count": 13, "diameter": f"{diameter:.8f} m", "radius": "0.4 m"}
    assert value(circle(row, code=code, bars=bars), "bending[f0]") == approx(1, abs=3e-3)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("check", "keys"),
    [
        ("bar_count", {"bars": {"count": 5, "diameter": "32 mm"}}),
        ("bar_diameter", {"bars": {"count": 20, "diameter": "10 mm"}}),
        ("minimum_bars", {"bars": {"count": 11, "diameter": "16 mm"}}),
        ("maximum_bars", {"bars": {"count": 52, "diameter": "40 mm"}}),
        ("bar_gap", {"bars": {"count": 30, "diameter": "20 mm"}}),
        ("link_pitch", {"links": {"diameter": "10 mm", "spacing": "450 mm"}}),
        ("cover", {"cover": "50 mm"}),
        ("cover", {"soft_bore": True}),
    ],
)
def test_detailing(code, check, keys):
    assert status(circle(PEAK, code=code), check) == "pass"
    assert status(circle(PEAK, code=code, **keys), check) == "fail"


@pytest.mark.parametrize("code", CODES)
def test_what_is_missing_leaves_checks_open(code):
    result = circle(PEAK, code=code, max_aggregate=None, links=None)
    assert "elements.s.max_aggregate" in result.checks["s.bar_gap"].reason
    assert "elements.s.links" in result.checks["s.link_pitch"].reason


def test_german_values():
    result = circle((3000, 0, 600), code="din1054")
    assert value(result, "f_cd") == approx(17000)
    assert value(result, "M_d[f0]") == approx(3000 / 30)
    assert value(result, "N_Rd[f0]") == approx(pi / 4 * 17000 + 4941.7e-6 * 400e3, rel=1e-5)
    z = 0.5 + 0.8 / pi - 0.1
    b_w, stress = 2 * sqrt(0.25 - 0.4**2), 3000 / (pi / 4) / 17000
    V_cc = 240 * 30 ** (1 / 3) * (1 - 1.2 * stress) * b_w * z
    cot = (1.2 + 1.4 * stress) / (1 - V_cc / 600)
    assert value(result, "V_Rd_s[f0]") == approx(0.75 * 714e-6 * z * 434783 * cot, rel=1e-4)


def test_the_diagram_runs_from_pure_tension_to_pure_compression():
    N, M = (each.magnitude for each in circle(PEAK)["s.M_of_N"])
    assert (N[0], N[-1]) == approx((-4941.7 * 0.435, pi / 4 * 20000 + 4941.7 * 0.41), rel=1e-5)
    assert (M[0], M[-1]) == approx((0, 0), abs=1e-6)


def test_a_code_without_material_norms_leaves_all_open():
    assert {check.status for check in circle(TOE, code="din1054-1976").checks.values()} == {"open"}
