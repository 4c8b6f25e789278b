"""Rectangles whose forces or keys leave the worse case unsaid."""

import pytest
from pytest import approx
from sections.projects import CODES, beam, layer, slab, status, steel, value

SHEAR_CYCLE = {"V": ["0 kN/m", "100 kN/m"]}
DEFLECTION = {"span": "5 m", "elastic": "2 mm", "creep": 2, "span_ratio": 250}


@pytest.mark.parametrize("code", CODES)
def test_the_least_eccentricity_lies_on_the_worse_side(code):
    keys = {"code": code, "member": "wall", "top": layer(26, 100), "bottom": layer(8)}
    strengths = [value(slab((8000, M), **keys), "M_Rd[f0]") for M in (0, 0.1, -0.1)]
    assert strengths == approx([min(value(slab((8000, M), **keys), "M_Rd[f0]") for M in (900, -900))] * 3)  # fmt: skip


def test_a_beam_in_high_compression_is_open():
    # 30 % of 0.18 m^2 at 20 MPa is 1080 kN.
    assert status(beam((1100,)), "compression_member") == "open"
    assert "s.compression_member" not in beam((1000,)).checks
    assert "s.compression_member" not in beam((1100,), member="column").checks


def test_the_cycles_own_moment_strains_the_bars_in_shear():
    unstrained = {"code": "sia267", "max_aggregate": "32 mm"}
    known = slab((0, 0, 150), fatigue=SHEAR_CYCLE | {"M": ["0 kNm/m", "80 kNm/m"]}, **unstrained)
    strain = 80 / (0.9 * 0.437 * 1340.4e-6) / 205e6
    assert value(known, "V_Rd_least") == approx(1100 * 0.437 / (1 + strain * 437), rel=1e-3)
    unknown = slab((0, 0, 150), fatigue=SHEAR_CYCLE, **unstrained)
    assert value(unknown, "V_Rd_least") == approx(1100 * 0.437 / (1 + 435 / 205e3 * 437), rel=1e-3)


def test_the_face_that_the_cycle_pulls_carries_its_shear():
    keys = {"code": "din1054", "top": layer(10), "bottom": layer(26, 100)}
    cycle = SHEAR_CYCLE | {"M": ["0 kNm/m", "-20 kNm/m"]}
    hogging = slab((0, -20, 150), **keys)
    assert value(slab((0, 200, 150), fatigue=cycle, **keys), "V_Rd_least") == approx(value(hogging, "V_Rd_c[f0]"))  # fmt: skip


@pytest.mark.parametrize("cycle", [SHEAR_CYCLE, {"M": ["0 kNm/m", "20 kNm/m"]}])
def test_half_a_cycle_leaves_fatigue_not_checked(cycle):
    assert "s.fatigue" in slab((0, 50, 100), fatigue=cycle).not_checked


def test_a_deflection_needs_the_face_that_is_pulled_and_no_tension():
    assert status(slab((0, -50), deflection=DEFLECTION), "deflected_face") == "open"
    assert slab((0, -50), deflection=DEFLECTION | {"face": "top"}).status != "open"
    assert status(slab((-300, 50), deflection=DEFLECTION), "service_with_tension") == "open"


@pytest.mark.parametrize("code", CODES)
def test_a_face_without_bars_that_only_a_service_moment_pulls_does_not_pass(code):
    service = {"characteristic": ["40 kNm/m", "-60 kNm/m"]}
    assert status(slab((0, 60), top=None, service=service, code=code), "minimum_bending[top]") == "fail"  # fmt: skip


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("key", ["characteristic", "frequent", "quasi_permanent", "fatigue"])
def test_a_service_moment_beyond_the_design_forces_and_the_bars_is_open(code, key):
    # 1340 mm^2 at 435 MPa and 0.9 of 437 mm carry 229 kNm.
    def under(moment):
        moments = [f"-{moment - 5} kNm/m", f"-{moment} kNm/m"]
        keys = {"fatigue": {"M": moments}} if key == "fatigue" else {"service": {key: moments}}
        return slab((0, 100), code=code, **keys)

    assert status(under(235), "service_beyond_design") == "open"
    assert "s.service_beyond_design" not in under(225).checks


def test_a_frequent_moment_above_the_characteristic_one_is_open():
    def under(frequent):
        return slab((0, 150), service={"characteristic": ["80 kNm/m"], "frequent": [frequent]})

    assert status(under("90 kNm/m"), "service_order") == "open"
    assert status(under("-10 kNm/m"), "service_order") == "open"
    assert "s.service_order" not in under("80 kNm/m").checks


@pytest.mark.parametrize("code", CODES)
def test_bars_too_weak_for_the_chord_force_of_the_truss_are_open(code):
    # At 45 degrees the chord gets 150 kN; two bars of 14 mm carry 134 kN, three 201 kN.
    def with_bars(count):
        links = {"diameter": "12 mm", "spacing": "100 mm"}
        bottom = {"count": count, "diameter": "14 mm"}
        return beam((0, 1, 300), bottom=bottom, links=links, code=code)

    assert status(with_bars(2), "chord_force") == "open"
    assert "s.chord_force" not in with_bars(3).checks


def test_a_cover_that_the_bars_own_undercuts_is_named():
    assert any("own cover" in e for e in slab((0, 50), top=layer(16, cover="25 mm")).warnings)
    assert not slab((0, 50), top=layer(16, cover="71 mm")).warnings


def test_the_swiss_imperfection_adds_to_the_moment():
    assert value(slab((3000, 100), member="wall"), "M_d[f0]") == approx(100 + 3000 * 0.5 / 30)


def test_the_german_lever_arm_takes_the_cover_of_the_compression_bars():
    top = {"count": 2, "diameter": "16 mm", "cover": "60 mm"}
    sagging, hogging = (beam((0, M, 200), code="din1054", top=top) for M in (50, -50))
    assert value(sagging, "z_v[f0]") == approx(0.550 - 0.070 - 0.030)
    assert value(hogging, "z_v[f0]") == approx(0.522 - 0.040 - 0.030)


def test_a_german_slab_that_needs_its_links_is_200_mm_thick():
    keys = {"links": {"diameter": "8 mm", "spacing": "80 mm", "legs": 8}, "cover": "20 mm"}
    thin = slab((0, 10, 150), code="din1054", height="0.16 m", **keys)
    assert status(thin, "depth_for_links") == "fail"


def test_a_cycle_on_the_face_that_no_design_moment_pulls_is_doubted():
    def warnings(sign):
        return slab((0, -100), fatigue={"M": [f"{sign}20 kNm/m", f"{sign}60 kNm/m"]}).warnings

    assert any("signs of" in each for each in warnings(""))
    assert not warnings("-")


def test_the_height_of_a_load_is_named_where_the_beam_can_tilt():
    assert "s.load_height" in steel((0, 100), braced=None, buckling_length="6 m").not_checked
    assert "s.load_height" not in steel((0, 100)).not_checked
