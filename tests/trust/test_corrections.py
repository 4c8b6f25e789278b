"""Norm values and section rules, each against a figure worked out here."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from sections import projects as sections
from sections.projects import slab, status, value

import nachweis
from piles.projects import Checked, layer, load, pile, project


@pytest.mark.parametrize(("edition", "gamma_t"), [("2021-04", 1.4), ("2010-12", 1.0)])
def test_the_seismic_factor_follows_the_edition(edition, gamma_t):
    site = [layer("sand", 30, q_s="100 kPa", q_b="0 kPa")]
    data = project(site, loads={"G": load(V=500), "E": load("seismic", V=900)})
    result = nachweis.load(data | {"editions": {"din1054": edition}}).check()
    assert result["p.compression[seismic]"].magnitude == approx(1400 * gamma_t / (600 * math.pi))
    assert result.to_dict()["values"]["p.gamma_t[seismic]"]["source"]["edition"] == edition


def test_lifting_takes_no_psi():
    winds = {name: load("variable", V=-100, category="wind") for name in "AB"}
    found = Checked(loads={"G": load(V=-50), **winds})
    assert found["F_t_d"] == approx(1.35 * 50 + 1.5 * 160)
    assert found["F_dst_d"] == approx(1.05 * 50 + 1.5 * 200)
    assert Checked(loads={"G": load(V=250), **winds}).check("uplift")


@pytest.mark.parametrize(("profile", "verdict"), [("HEB 280", "open"), ("HEB 300", "pass")])
def test_a_driven_section_has_a_least_size(profile, verdict):
    keys = {
        "pile": pile("driven_steel_section", None),
        "steel": {"grade": "S235", "profile": profile},
    }
    assert Checked(**keys).check("size_range").status == verdict


def test_the_swiss_buckling_curve_goes_by_the_flanges_distance():
    # HEM 340 is 377 by 309 mm with flanges of 40 mm: 1.22 outside, 1.09 between them.
    result = sections.steel((900,), code="sia267", profile="HEM 340", braced=None, buckling_length="5 m")  # fmt: skip
    assert (result["s.curve"], result["s.curve_z"]) == ("b", "c")


@pytest.mark.parametrize("code", sections.CODES)
def test_fatigue_in_shear_borrows_no_compression(code):
    cycle = {"code": code, "fatigue": {"V": ["0 kN/m", "100 kN/m"]}}
    pressed, bare = slab((900, 60, 150), **cycle), slab((0, None, 150), **cycle)
    assert value(pressed, "V_Rd_fat") == approx(value(bare, "V_Rd_fat"))


@pytest.mark.parametrize(("code", "e_0"), [("din1054", 0.02), ("sia267", 0.5 / 30)])
def test_a_wall_gets_the_least_eccentricity(code, e_0):
    assert value(slab((3000,), code=code, member="wall"), "M_d[f0]") == approx(3000 * e_0)


def test_a_column_gets_it_across_its_width_too():
    """With a bar in each corner, the column on its side is the same column."""

    def column(height, width):
        bars = {"bars": {"count": 2, "diameter": "20 mm"}, "bottom": None, "member": "column"}
        return sections.beam((2100,), code="din1054", height=height, width=width, **bars)

    upright, on_its_side = column("0.6 m", "0.2 m"), column("0.2 m", "0.6 m")
    assert value(upright, "M_z_d[f0]") == approx(2100 * 0.02)
    assert value(upright, "M_Rd_z[f0]") == approx(value(on_its_side, "M_Rd[f0]"))
    assert (status(upright, "bending[f0]"), status(upright, "bending_z[f0]")) == ("pass", "fail")


@pytest.mark.parametrize("code", sections.CODES)
def test_a_face_that_nothing_pulls_needs_no_least_bars(code):
    mesh = {"code": code, "top": sections.layer(6)}
    assert status(slab((0, 80), **mesh), "minimum_bending[top]") == "pass"
    assert status(slab((0, 80), (0, -1), **mesh), "minimum_bending[top]") == "fail"
    in_service = slab((0, 80), service={"frequent": ["-5 kNm/m"]}, **mesh)
    assert status(in_service, "minimum_bending[top]") == "fail"


def root(function, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if function(middle) > 0 else (middle, high)
    return low


@pytest.mark.parametrize("seed", range(12))
def test_the_other_faces_bars_count_in_thin_slabs(seed):
    draw = Random(seed).choice
    h, bottom, top = draw([0.14, 0.18, 0.25]), draw([12, 20, 26]), draw([8, 20, 26])
    A_1, A_2 = (math.pi * (d / 1000) ** 2 / 4 / 0.1 for d in (bottom, top))
    d_1, d_2 = h - 0.025 - bottom / 2000, 0.025 + top / 2000
    bars = {"bottom": sections.layer(bottom, 100), "top": sections.layer(top, 100)}
    keys = {"height": f"{h} m", "cover": "25 mm", "fatigue": {"M": ["0 kNm/m", "10 kNm/m"]}}
    result = slab((0, 20), code="din1054", **bars, **keys)

    x = root(lambda x: x**2 / 2 + 10 * A_2 * (x - d_2) - 10 * A_1 * (d_1 - x), 0, h)
    curvature = 10 / (x**3 / 3 + 10 * A_2 * (x - d_2) ** 2 + 10 * A_1 * (d_1 - x) ** 2)
    assert value(result, "Delta_sigma_s[bottom]") >= 10 * curvature * (d_1 - x) * (1 - 1e-9)
    assert value(result, "sigma_c_max[bottom]") >= curvature * x * (1 - 1e-9)

    f_sd = 500e3 / 1.15

    def excess(x):
        return 0.8 * x * 17e3 + A_2 * np.clip(700e3 * (x - d_2) / x, 0, f_sd) - A_1 * f_sd

    assert value(result, "x_face[bottom]") == approx(root(excess, 1e-4, 1))
