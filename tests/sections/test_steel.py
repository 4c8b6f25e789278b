"""Steel members against catalogue figures and closed forms."""

import re
from math import pi, sqrt

import pytest
from pytest import approx

import nachweis
from support import run

from .projects import CODES, forces, status, steel, value

TUBE = {"profile": None, "diameter": "508 mm", "thickness": "10 mm"}
FREE = {"braced": None, "buckling_length": "8 m"}
NAMES = {"A_a": 1e4, "I_y": 1e8, "I_z": 1e8, "W_el": 1e6, "W_pl": 1e6, "W_pl_z": 1e6, "I_t": 1e8}


def chi(alpha, slenderness, plateau=0.2):
    phi = (1 + alpha * (slenderness - plateau) + slenderness**2) / 2
    return min(1, 1 / (phi + sqrt(phi**2 - slenderness**2)))


@pytest.mark.parametrize(
    ("profile", "catalogue"),
    [
        ("HEB 300", (149.1, 25170, 8563, 1678, 1869, 870.1, 185.0)),
        ("hea100", (21.24, 349.2, 133.8, 72.76, 83.01, 41.14, 5.24)),
        ("HE 100 M", (53.24, 1143, 399.2, 190.4, 235.8, 116.3, 68.21)),
        ("IPE 400", (84.46, 23130, 1318, 1156, 1307, 229.0, 51.08)),
    ],
)
def test_properties_in_centimetres(profile, catalogue):
    rows = [{"name": "f", "M": "1 kNm", "M_z": "1 kNm"}]
    result = steel(profile=profile, forces=rows, **FREE)
    found = [value(result, name) * factor for name, factor in NAMES.items()]
    assert found == approx(catalogue, rel=2e-3)


def test_the_catalogue_is_complete():
    listed = re.findall(
        r"^ +(HE|IPE)[ABM]? \d+ ", run("rules", "rolled", "table", "--full").out, re.M
    )
    assert (listed.count("HE"), listed.count("IPE")) == (72, 18)


@pytest.mark.parametrize(("code", "f_yd"), [("din1054", 23.5), ("sia267", 23.5 / 1.05)])
def test_plastic_strengths(code, f_yd):
    result = steel((1500, 200, 100), code=code)
    n, a = 1500 / (149.1 * f_yd), (149.1 - 114) / 149.1
    assert value(result, "steel_axial[f0]") == approx(n, rel=1e-3)
    assert value(result, "steel_shear[f0]") == approx(100 / (47.43 * f_yd / sqrt(3)), rel=1e-3)
    assert value(result, "M_N_Rd[f0]") == approx(18.69 * f_yd * (1 - n) / (1 - a / 2), rel=1e-3)


def test_high_shear_lowers_the_bending_strength():
    web, V = 26.2**2 * 1.1 / 4, 0.9 * 47.43 * 23.5 / sqrt(3)
    assert value(steel((0, 1, V)), "M_c_Rd[f0]") == approx((1869 - 0.64 * web) * 0.235, rel=1e-3)
    swiss = steel((0, 1, V / 1.05), code="sia267")
    flanges = 30 * 1.9 * 28.1
    assert value(swiss, "M_c_Rd[f0]") == approx((flanges + 0.19 * web) * 0.235 / 1.05, rel=1e-3)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("keys", "row", "expected"),
    [
        ({}, (0, 100), 1),
        ({"profile": "HEA 300", "grade": "S275"}, (0, 100), 2),
        ({"profile": "HEA 300", "grade": "S355"}, (0, 100), 3),
        ({"profile": "IPE 600", "grade": "S355"}, (0, 100), 1),
        ({"profile": "IPE 600", "grade": "S355"} | FREE, (500, 0), 4),
        (TUBE, (100, 0), 2),
        (TUBE | {"grade": "S355"}, (100, 0), 3),
        (TUBE | {"thickness": "5 mm"}, (0, 1), 4),
    ],
)
def test_classes(code, keys, row, expected):
    result = steel(row, code=code, **keys)
    assert value(result, "section_class[f0]") == expected
    if expected == 4:
        assert {check.status for check in result.checks.values()} == {"open"}
        assert "class 4" in result.checks["s.steel_bending[f0]"].reason


def test_class_3_is_elastic():
    result = steel((0, 100), profile="HEA 300", grade="S355")
    assert value(result, "M_N_Rd[f0]") == approx(1260 * 0.355, rel=1e-3)


@pytest.mark.parametrize(("code", "gamma"), [("din1054", 1.1), ("sia267", 1.05)])
def test_a_strut(code, gamma):
    slenderness = 800 / 7.58 / (pi * sqrt(21000 / 23.5))
    strength = chi(0.49, slenderness) * 149.1 * 23.5 / gamma
    assert value(steel((1000, 0), code=code, **FREE), "buckling[f0]") == approx(
        1000 / strength, 1e-3
    )


@pytest.mark.parametrize(
    ("code", "gamma", "alpha", "plateau"),
    [("din1054", 1.1, 0.34, 0.2), ("sia267", 1.05, 0.21, 0.4)],
)
def test_lateral_torsional_buckling(code, gamma, alpha, plateau):
    EI, GI = 21000 * 1318, 8100 * 51.08
    M_cr = pi / 800 * sqrt(EI * GI + (pi / 800) ** 2 * EI * 21000 * 490e3) / 100
    strength = chi(alpha, sqrt(1307 * 0.235 / M_cr), plateau) * 1307 * 0.235 / gamma
    result = steel((0, 100), code=code, profile="IPE 400", **FREE)
    assert value(result, "buckling[f0]") == approx(100 / strength, rel=2e-3)


def test_a_tube_in_compression_and_bending():
    A, I, W = pi * 49.8, pi * (50.8**4 - 48.8**4) / 64, (50.8**3 - 48.8**3) / 6
    N_cr = pi**2 * 21000 * I / 800**2
    slenderness = sqrt(A * 23.5 / N_cr)
    n, m = 1500 / (chi(0.49, slenderness) * A * 23.5), 200 / (W * 0.235)
    rows = [{"name": "f0", "N": "1500 kN", "M": "120 kNm", "M_z": "160 kNm"}]
    german, swiss = (steel(code=code, forces=rows, **TUBE | FREE) for code in CODES[::-1])
    k = 1 + (slenderness - 0.2) * 1.1 * n
    assert value(german, "buckling[f0]") == approx(1.1 * (n + k * m))
    assert value(swiss, "buckling[f0]") == approx(1.05 * (n + m / (1 - 1500 / N_cr)))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("row", [(4000, 0), (-4000, 1), (4000, 10, 50), (0, 10, 700)])
@pytest.mark.parametrize("M_z", [{}, {"M_z": "1 kNm"}])
def test_beyond_its_strength_it_fails_and_is_not_open(code, row, M_z):
    result = steel(code=code, forces=[forces(row)[0] | M_z], **FREE)
    assert result.status == "fail"
    assert row[0] < 3000 or status(result, "buckling[f0]") == "fail"
    assert row[0] == 0 or status(result, "steel_bending[f0]") == "fail"


@pytest.mark.parametrize("code", CODES)
def test_buckling_is_never_left_out_silently(code):
    result = steel((100, 0), (-100, 0), code=code, braced=None)
    assert "elements.s.buckling_length" in result.checks["s.buckling[f0]"].reason
    assert "s.buckling[f1]" not in result.checks


@pytest.mark.parametrize("code", CODES)
def test_a_slender_web_in_shear_is_open(code):
    result = steel((0, 100, 100), code=code, profile="HEA 1000", grade="S355")
    assert status(result, "steel_shear[f0]") == "open"


def test_a_sheet_pile_by_its_properties():
    given = {"A": "139 cm^2/m", "W": "1800 cm^3/m", "W_pl": "2100 cm^3/m", "beta_B": 0.8}
    keys = {"profile": None, "grade": "S355GP", "forces": forces((493.45, 400, 50), per="/m")}
    assert "section_class" in steel(properties=given, **keys).checks["s.steel_bending[f0]"].reason
    result = steel(properties=given | {"section_class": 2, "A_v": "50 cm^2/m"}, **keys)
    assert value(result, "steel_bending[f0]") == approx(400 / (0.9 * 0.8 * 2100 * 0.355))


@pytest.mark.parametrize(("code", "gamma"), [("din1054", 1.1), ("sia267", 1.05)])
@pytest.mark.parametrize(("curve", "alpha"), [("a", 0.49), ("b", 0.49), ("d", 0.76)])
def test_a_given_curve_does_not_better_the_weak_axis(code, gamma, curve, alpha):
    result = steel((1800,), code=code, grade="S355", curve=curve, **FREE)
    N_pl, N_cr = 149.1e-4 * 355e3, pi**2 * 210e6 * 8563e-8 / 8**2
    strength = chi(alpha, sqrt(N_pl / N_cr)) * N_pl / gamma
    assert value(result, "buckling[f0]") == approx(1800 / strength, rel=1e-3)


def member(profile, code="din1054", per="", **keys):
    forces = [{"name": "a", "M": f"100 kNm{per}", "V": f"50 kN{per}"}]
    element = {"type": "steel_section", "grade": "S355", "profile": profile, "braced": True}
    data = {"format": 1, "code": code, "elements": {"s": element | {"forces": forces, **keys}}}
    return nachweis.load(data).check()


@pytest.mark.parametrize("code", ["din1054", "sia267"])
def test_two_welded_profiles_are_one_section(code):
    # One HEM 450 has 335.4 cm^2, 131500 and 19340 cm^4, and is 30.7 cm wide.
    result = member("2 x HE 450 M", code)
    assert result["s.I_y"].m_as("cm^4") == pytest.approx(2 * 131500, rel=2e-3)
    assert result["s.W_pl"].m_as("cm^3") == pytest.approx(2 * 6331, rel=2e-3)
    assert result.checks["s.steel_bending[a]"].status == "pass"


@pytest.mark.parametrize(
    ("size", "A", "I"), [(160, 24.0, 925), (300, 58.8, 8030), (400, 91.5, 20350)]
)
def test_two_channels_lie_just_below_their_tables(size, A, I):
    result = member(f"][ {size}")
    assert result["s.A_a"].m_as("cm^2") == pytest.approx(2 * A, rel=0.015)
    assert 0.97 < result["s.I_y"].m_as("cm^4") / (2 * I) <= 1


def test_a_named_sheet_pile_has_its_makers_modulus():
    assert member("az18-700", per="/m")["s.W_el"].m_as("cm^3") == approx(1800, rel=2e-3)
    assert member("Larssen 603", per="/m", beta_B=0.8)["s.W_el"].m_as("cm^3") == approx(960)
    with pytest.raises(nachweis.InputError, match="beta_B"):
        member("Larssen 603", per="/m")
