"""The slab of the Swiss design under both codes, and beams by closed forms."""

import random
from math import pi, sqrt

import pytest
from pytest import approx

from .projects import CODES, beam, layer, slab, status, value

A_16 = pi * 0.008**2 / 0.15
D_418 = {"top": layer(16, cover="74 mm")}
CYCLE = {"M": ["-35 kNm/m", "-70 kNm/m"], "V": ["35 kN/m", "74 kN/m"]}
D_390 = {"cover": "102 mm"}
TRACK = {"span": "5 m", "elastic": "0.02 mm", "creep": 2, "gauge": "1 m", "speed": "80 km/h"}


def test_minimum_reinforcement():
    result = slab((0, 57), bottom=layer(12))
    assert value(result, "f_ctd") == approx(2677, rel=1e-3)
    assert value(result, "M_crack") == approx(111.5, rel=1e-3)
    assert value(result, "A_s_min_bending[bottom]") == approx(649e-6, rel=1e-3)


def test_crack_control_and_frequent_loads():
    service = {"frequent": ["63 kNm/m", "-59 kNm/m"]}
    result = slab((0, 95), bottom=layer(22), crack_width="0.5 mm", service=service)
    assert value(result, "sigma_s_adm[bottom]") == approx(349e3, rel=1e-3)
    assert value(result, "sigma_s_adm[top]") == approx(409e3, rel=1e-3)
    assert 2 * value(result, "A_s_min_crack[bottom]") == approx(3326e-6, rel=1e-3)
    assert value(result, "steel_stress[top]") == approx(59 / (0.9 * 0.437 * A_16) / 355e3)


def test_a_narrow_crack_width_limits_the_stress_under_load_too():
    service = {"frequent": ["160 kNm/m"]}
    result = slab((0, 200), crack_width="0.2 mm", restraint="bending", service=service)
    allowed = sqrt(9 * 205e6 * 2900 * 0.0002 / 0.016)
    assert value(result, "crack_width[bottom]") == approx(160 / (0.9 * 0.437 * A_16) / allowed)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("M", [-70, -98])
def test_the_top_bars_of_the_swiss_design_fail(code, M):
    result = slab((0, M), code=code, top=layer(8), bottom=layer(10))
    assert status(result, "bending[f0]") == status(result, "minimum_bending[top]") == "fail"


def test_compression_zone():
    assert value(slab((0, 57), bottom=layer(10)), "x_face[bottom]") == approx(0.0134, rel=1e-2)


def test_shear_without_links():
    assert value(slab((None, None, 104), **D_390), "V_Rd[f0]") == approx(191.4, rel=1e-4)
    assert value(slab((0, 0, 104), **D_390), "V_Rd[f0]") == approx(1100 * 0.39)
    assert value(slab((-1, 0, 104), **D_390), "V_Rd[f0]") == approx(191.4, rel=1e-4)


def test_german_shear_without_links():
    k = 1 + sqrt(200 / 437)
    least = 0.035 * k**1.5 * sqrt(30)
    assert value(slab((0, 50, 1), code="din1054"), "V_Rd[f0]") == approx(least * 437)
    heavy = slab((1000, 50, 1), code="din1054", bottom=layer(16, 50))
    v = 0.1 * k * (100 * 3 * A_16 / 0.437 * 30) ** (1 / 3) + 0.12 * 2
    assert value(heavy, "V_Rd[f0]") == approx(v * 437)


def test_fatigue():
    result = slab((0, -98), fatigue=CYCLE, **D_418)
    assert value(result, "Delta_sigma_s[top]") == approx(69.4e3, rel=1e-3)
    assert value(result, "fatigue_steel[top]") == approx(69.4 / (0.8 * 145), rel=1e-3)
    assert "s.fatigue_steel[bottom]" not in result.checks
    in_shear = slab((None, None, 104), fatigue=CYCLE, **D_390)
    assert value(in_shear, "fatigue_shear") == approx(74 / (0.5 * 191.4 + 0.45 * 35), rel=1e-4)
    german = slab((0, -98), code="din1054", fatigue=CYCLE, **D_418)
    assert value(german, "fatigue_steel[top]") == approx(69.4 / 70, rel=1e-3)


@pytest.mark.parametrize("code", CODES)
def test_a_reversing_cycle(code):
    cycle = {"M": ["-35 kNm/m", "35 kNm/m"], "V": ["-30 kN/m", "60 kN/m"]}
    result = slab((None, None, 90), code=code, fatigue=cycle)
    assert value(result, "V_Rd_fat") == approx(0.5 * value(result, "V_Rd[f0]") - 30)
    assert value(result, "Delta_sigma_s[bottom]") == approx(70 / (0.9 * 0.437 * A_16))


def test_deflection_and_twist():
    bars = layer(22, cover="71 mm")
    result = slab((0, 95), top=bars, bottom=bars, deflection=TRACK)
    assert value(result, "w_cracked") == approx(0.102e-3, rel=1e-2)
    assert value(result, "deflection") == approx(0.102 / 6.25, rel=1e-2)
    assert value(result, "twist") == approx(0.102 / 2.5, rel=1e-2)


@pytest.mark.parametrize(("code", "keys"), [("sia267", {"speed": "100 km/h"}), ("din1054", {})])
def test_a_track_without_known_limits_is_open_until_they_are_given(code, keys):
    result = slab((0, 95), code=code, deflection=TRACK | keys)
    assert "span_ratio" in result.checks["s.deflection"].reason
    assert "allowed_twist" in result.checks["s.twist"].reason
    limits = {"span_ratio": 800, "allowed_twist": "1 mrad/m"}
    assert slab((0, 95), code=code, deflection=TRACK | keys | limits).status == "pass"


def test_german_service_checks():
    keys = {"crack_width": "0.3 mm", "service": {"characteristic": ["150 kNm/m"]}}
    span = {"span": "5 m", "elastic": "2 mm", "creep": 2}
    result = slab((0, 200), code="din1054", deflection=span, **keys)
    sigma, f_ctm = 150 / (0.9 * 0.437 * A_16), 300 * 30 ** (2 / 3)
    assert value(result, "steel_stress[bottom]") == approx(sigma / 400e3)
    assert value(result, "w_crack[bottom]") == approx(0.6 * sigma**2 * 0.016 / (720e6 * f_ctm))
    # The table of limiting diameters has 16 mm at 256 MPa for 0.3 mm and 2.9 MPa.
    assert value(result, "sigma_s_adm[top]") == approx(255.4e3 * sqrt(3 / 2.9), rel=1e-3)
    n = 3 * 200 / 32.837
    x = n * A_16 * (sqrt(1 + 2 * 0.437 / (n * A_16)) - 1)
    I_II = n * A_16 * (0.437 - x) * (0.437 - x / 3)
    assert value(result, "deflection") == approx(6 * 0.5**3 / 12 / I_II / 20, rel=1e-4)


def test_a_beam_by_the_closed_form():
    force = pi * 0.02**2 * 500e3 / 1.15
    x = force / (17 / 21 * 0.3 * 17e3)
    result = beam((0, 200, 300), code="din1054")
    assert value(result, "M_Rd[f0]") == approx(force * (0.55 - 99 / 238 * x), rel=1e-4)
    V_cc = 240 * 30 ** (1 / 3) * 0.3 * 0.48
    cot = 1.2 / (1 - V_cc / 300)
    assert value(result, "V_Rd[f0]") == approx(2 * pi * 25e-6 / 0.15 * 0.48 * 500e3 / 1.15 * cot)


@pytest.mark.parametrize("code", CODES)
def test_a_face_without_bars_cannot_be_pulled(code):
    assert beam((0, 100, 50), code=code).status == "pass"
    assert status(beam((0, -1), code=code), "minimum_bending[top]") == "fail"
    assert status(beam((0, 100), code=code, links=None), "minimum_links") == "fail"


@pytest.mark.parametrize("code", CODES)
def test_tension_off_the_bars_is_not_carried(code):
    """Bars at one face alone carry tension only with the moment that puts it on them."""
    result = beam((-400, 10), (-400, 0), (-400, 100), code=code)
    assert [status(result, f"bending[f{at}]") for at in range(3)] == ["fail", "fail", "pass"]


@pytest.mark.parametrize("seed", range(8))
def test_the_required_bars_are_nearly_just_enough(seed):
    chance = random.Random(seed)
    row, code = (chance.uniform(-200, 500), chance.uniform(200, 600)), chance.choice(CODES)
    spacing = pi * 10**2 / value(slab(row, code=code, bottom=layer(20)), "A_s_req[f0]") / 1000
    result = slab(row, code=code, top=None, bottom=layer(20, f"{spacing:.5f}"))
    assert value(result, "bending[f0]") == approx(1, abs=0.01)


@pytest.mark.parametrize("code", CODES)
def test_bars_that_only_hold_the_links_of_a_beam_need_no_minimum(code):
    keys = {"code": code, "top": {"count": 2, "diameter": "10 mm"}}
    result = beam((0, 200), (None, None, 150), **keys)
    assert "s.minimum_bending[top]" not in result.checks
    assert status(result, "minimum_bending[bottom]") == "pass"
    # 157 mm² against at least 2.9 MPa * 0.018 m³ / (0.9 * 0.555 m * 500 MPa) = 209 mm².
    for rows in ([(0, 200), (0, -5)], [(-50, 200)], [(None, None, 150)]):
        assert status(beam(*rows, **keys), "minimum_bending[top]") == "fail"


@pytest.mark.parametrize(("code", "z"), [("sia267", 0.9 * 550), ("din1054", 550 - 40 - 30)])
def test_a_lever_arm_beyond_the_codes_gets_a_warning(code, z):
    assert not beam((0, 100, 100), code=code, lever_arm=f"{z} mm").warnings
    (warning,) = beam((0, 100, 100), code=code, lever_arm="530 mm").warnings
    assert f"530 mm is longer than the code's {z:g} mm" in warning


@pytest.mark.parametrize("keys", [{"service": {"frequent": ["30 kNm/m"]}}, {"fatigue": CYCLE}])
def test_tension_that_the_service_checks_leave_out_opens_a_check(keys):
    assert (
        "bending alone" in slab((0, 50), (-400, 50), **keys).checks["s.service_with_tension"].reason
    )
    assert "s.service_with_tension" not in slab((400, 50), **keys).checks
    assert "s.service_with_tension" not in slab((-400, 50)).checks
