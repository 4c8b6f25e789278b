"""The slab's checks against beams, given sections and calculations by hand."""

from math import cos, pi, radians, sqrt

import pytest
from pytest import approx

from slabs.projects import (
    BEAM,
    CONCRETE,
    LAYERS,
    checked,
    metres,
    patch,
    point,
    slab,
    status,
    uniform,
    value,
)  # fmt: skip

CODES = pytest.mark.parametrize("code", ["din1054", "sia267"])
A_S = pi * 0.008**2 / 0.15
D_X, D_Y = 0.3 - 0.038, 0.3 - 0.054
BETWEEN = 1 / cos(radians(11.25))


def beam(code, **keys):
    loads = {"g": uniform(10), "q": uniform(8, "variable", category="office", cyclic=True)}
    return checked(slab(5, 2, edges=BEAM, loads=loads, reinforcement=LAYERS) | keys, code)


@CODES
def test_a_strip_is_checked_as_the_section_under_the_forces_of_a_beam(code):
    deflection = {"span": "5 m", "creep": 2.0, "span_ratio": 250}
    result = beam(code, crack_width="0.3 mm", deflection=deflection)
    span, D = 25 / 8, 30e6 * 0.3**3 / 12 / 0.96
    w = 12.4 * (5 * 5**4 / 384 / D + span / (30e6 / 2.4 * 0.25))

    def moments(*loads):
        return [f"{p * span} kNm/m" for p in loads]

    section = CONCRETE | {
        "type": "concrete_section", "height": "0.3 m", "bars": LAYERS["bars"], "crack_width": "0.3 mm",
        "forces": [{"name": "bottom x", "M": moments(1.35 * 10 + 1.5 * 8)[0]}],
        "service": {"characteristic": moments(18), "frequent": moments(14), "quasi_permanent": moments(12.4)},
        "fatigue": {"M": moments(10, 18)}, "deflection": deflection | {"elastic": f"{w} m"},
    }  # fmt: skip
    given = checked(section, code)
    for name in ("steel_stress", "crack_width", "crack_reinforcement", "fatigue_steel", "fatigue_concrete", "minimum_bending"):  # fmt: skip
        wanted = given.checks[f"s.{name}[bottom]"].utilisation
        assert result.checks[f"s.{name}[bottom x]"].utilisation == approx(wanted, rel=0.015), name
    for name in ("s.bending[bottom x]", "s.deflection"):
        assert result.checks[name].utilisation == approx(given.checks[name].utilisation, rel=0.01)
    assert value(result, "d_face[top y]") == approx(D_Y)


@CODES
def test_shear_is_read_half_a_depth_from_the_support(code):
    result, lever = beam(code), 2.5 - D_Y / 2
    assert value(result, "V_Ed[shear x]") == approx(25.5 * lever * BETWEEN, rel=1e-3)
    assert value(result, "V_Ed[shear 45°]") == approx(25.5 * lever * BETWEEN / sqrt(2), rel=1e-3)
    cycle = [value(result, f"V_fat_{n}") for n in (1, 2)]
    assert cycle == approx([18 * lever * BETWEEN, 10 * lever * BETWEEN], rel=1e-3)


def test_skew_shear_doubles_the_strain_under_sia_262():
    result = beam("sia267")
    strain = 435 / 205000 * result.checks["s.bending[bottom x]"].utilisation
    for force, factor, d in (("shear x", 1, D_X), ("shear 45°", 2, D_Y)):
        k_d = 1 / (1 + factor * strain * 1000 * d * 1.5)
        assert value(result, f"V_Rd[{force}]") == approx(k_d * 1100 * d, rel=1e-3)


def mushroom(code, x=3.0, **keys):
    """One field of an endless flat slab."""
    edges = dict.fromkeys(BEAM, "symmetric")
    own = slab(
        edges=edges, supports=[patch("c", x, 3)], loads={"g": uniform(10)}, reinforcement=LAYERS
    )
    return checked(own | keys, code)


def test_punching_under_en_1992_by_hand():
    d, rho = (D_X + D_Y) / 2, A_S / sqrt(D_X * D_Y)
    k = 1 + sqrt(0.2 / d)
    v = max(0.12 * k * (100 * rho * 30) ** (1 / 3), 0.035 * k**1.5 * sqrt(30))
    wanted = 1.1 * 1.35 * 360 / (1000 * v * d * (1.6 + 4 * pi * d))
    assert mushroom("din1054").checks["s.punching[c]"].utilisation == approx(wanted, rel=1e-4)


def test_punching_under_sia_262_by_hand():
    result, d = mushroom("sia267"), (D_X + D_Y) / 2
    # The rule of thumb for a flat slab is 0.22 of the span.
    r_s = value(result, "r_s[c]")
    assert r_s == approx(0.22 * 6, rel=0.1)
    used = result.checks["s.bending[top y]"].utilisation
    psi = 1.5 * r_s / d * 435 / 205000 * used**1.5
    V_Rd = 1100 * d * (1.6 + pi * d) / (0.45 + 0.18 * psi * 1000 * d * 1.5)
    assert result.checks["s.punching[c]"].utilisation == approx(1.35 * 360 / 0.9 / V_Rd, rel=1e-3)


def test_perimeters_run_to_an_edge_and_to_a_corner():
    supports = [patch("corner", 0.2, 0.2), patch("edge", 5.7, 3), patch("far", 0.2, 5.8)]
    result = checked(slab(supports=supports, loads={"g": uniform(5)}, reinforcement=LAYERS))
    d = (D_X + D_Y) / 2
    assert value(result, "u_punch[corner]") == approx(0.8 + pi * d)
    assert value(result, "u_punch[edge]") == approx(0.4 + 2 * 0.5 + 2 * pi * d)
    assert [value(result, f"beta_punch[{each}]") for each in ("edge", "corner")] == [1.4, 1.5]


@CODES
def test_a_column_in_two_load_cases_punches_as_one_and_pulls_the_bottom(code):
    loads = {"G": point(2.5, 2, 0.3, V="300 kN"), "Q": point(2.5, 2, 0.3, "variable", V="400 kN")}
    layers = LAYERS | {"bottom_x": {"diameter": "25 mm", "spacing": "100 mm"}}
    result = checked(slab(5, 4, edges=BEAM, loads=loads, reinforcement=layers), code)
    assert value(result, "V_punch[G P1]") == approx(1.35 * 300 + 1.5 * 400)
    assert value(result, "d_punch[G P1]") == approx((0.2575 + 0.237) / 2)
    assert status(result, "punching[G P1]") == "fail"


def test_a_load_beside_a_support_is_open_and_one_over_it_does_not_punch():
    def with_column(x):
        return mushroom("din1054", loads={"g": uniform(10), "G": point(x, 3, 0.3, V="500 kN")})

    assert status(with_column(3.5), "direct_strut[G P1]") == "open"
    assert value(with_column(3), "V_punch[c]") == approx(1.35 * 360)


def test_a_support_that_pulls_is_open_unless_it_is_anchored():
    def lever(**keys):
        supports = [
            {"name": n, "x": f"{x} m", "y": metres(0, 2)} | keys for n, x in (("a", 0), ("b", 1))
        ]
        return checked(slab(4, 2, supports=supports, loads={"g": uniform(10)}))

    assert status(lever(), "support_pulls[a]") == "open"
    anchored = lever(anchored=True)
    assert "s.support_pulls[a]" not in anchored.checks
    assert "s.holding_down" in anchored.not_checked


def test_a_slab_that_lifts_off_its_bed_is_open():
    def mat(M):
        loads = {"G": point(1, 1, 0.6, V="120 kN", M_x=f"{M} kNm")}
        return checked(
            slab(2, 2, 1, supports=[patch("b", 1, 1, 2, bedding="5 MN/m^3")], loads=loads)
        )

    within_the_kern = mat(30)
    assert value(within_the_kern, "p_min_k[b]") == approx(30 - 30 / (8 / 6), rel=0.01)
    assert "s.bed_lifts[b]" not in within_the_kern.checks
    assert status(mat(50), "bed_lifts[b]") == "open"


def test_restraint_in_one_direction_spares_the_other():
    result = beam("sia267", crack_width="0.5 mm", restrained="y")
    asked = {id for id in result.checks if "crack_reinforcement" in id}
    assert asked == {"s.crack_reinforcement[top y]", "s.crack_reinforcement[bottom y]"}


def test_a_factored_load_leaves_the_checks_in_service_open():
    result = beam("din1054", loads={"d": uniform(20, "design")})
    assert value(result, "m_d[bottom x]") == approx(20 * 25 / 8, rel=0.01)
    assert status(result, "steel_stress[bottom x]") == "open"


def test_a_narrow_strip_on_columns_is_checked_for_shear_as_a_beam():
    columns = [patch("a", 0.2, 0.4), patch("b", 4.8, 0.4)]
    own = slab(5, 0.8, edges={"y_min": "symmetric", "y_max": "symmetric"}, supports=columns)
    result = checked(
        own | {"loads": {"g": uniform(10)}, "reinforcement": LAYERS, "averaging_width": "0.8 m"}
    )
    assert 1 <= value(result, "V_Ed[shear x]") / (13.5 * (2.1 - D_Y / 2) * BETWEEN) < 1.05


def test_a_wider_mean_lowers_the_peak_until_it_is_open():
    narrow, wide = (mushroom("din1054", averaging_width=each) for each in metres(0.3, 6))
    assert value(wide, "m_d[top x]") < value(narrow, "m_d[top x]")
    assert status(wide, "too_wide") == "open"


def test_the_shear_beside_a_line_load_on_a_bed_is_half_of_it():
    loads = {"g": {"kind": "permanent", "lines": [{"x": "5.3 m", "q": "100 kN/m"}]}}
    bed = [{"name": "b", "x": metres(0, 12), "y": metres(0, 2), "bedding": "100 MN/m^3"}]
    own = slab(12, 2, edges=dict.fromkeys(BEAM, "symmetric"), supports=bed, loads=loads)
    result = checked(own | {"reinforcement": LAYERS})
    assert value(result, "V_Ed[shear x]") == approx(1.35 * 50 * BETWEEN, rel=0.02)


@pytest.mark.parametrize(("code", "in_service"), [("din1054", "g + q"), ("sia267", "g + 0.5 q")])
def test_every_check_under_load_names_its_combination(code, in_service):
    loads = {"g": uniform(10), "q": uniform(4, "variable", psi_1=0.5, psi_2=0.25, cyclic=True)}
    columns = [patch(f"{x} {y}", x, y) for x in (1, 5) for y in (1, 5)]
    keys = {"crack_width": "0.3 mm", "deflection": {"span": "4 m", "creep": 2, "span_ratio": 300}}
    checks = checked(slab(supports=columns, loads=loads, reinforcement=LAYERS, **keys), code).checks
    assert checks["s.punching[1 1]"].combination == "1.35 g + 1.5 q"
    assert checks["s.steel_stress[bottom x]"].combination == in_service
    for name in ("crack_width[bottom x]", "deflection"):
        assert checks[f"s.{name}"].combination == "g + 0.25 q"
    for name in ("fatigue_steel[bottom x]", "fatigue_shear"):
        assert checks[f"s.{name}"].combination == "g + q"
