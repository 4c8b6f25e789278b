"""Rectangles whose forces or keys leave the worse case unsaid."""

import pytest
from pytest import approx
from sections.projects import CODES, beam, layer, slab, status, value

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
