"""Each limit state ends as made, open, waived or not checked, and every output says so."""

import csv
import json

import pytest

import nachweis
from nachweis.api.result import calculation_of
from piles.projects import Checked, clay, layer, load, pile, project
from support import EXAMPLES, example_projects, run

SITE = {"q_s": "100 kPa", "q_b": "3000 kPa"}
GROUP = {"grid": {"count": [4, 4], "spacing": ["1.8 m", "1.8 m"]}, "loads": {"G": load(V=9000)}}
BEDDED = {"layers": [layer("sand", 30, k_s="20 MN/m^3")], "lateral": {}}
MICROPILE = pile("micropile", 0.2)
CRUST = {"kind": "granular"} | SITE


def by_tests(**results):
    return {"resistance": {"method": "load_tests", **results}}


def by_blows(calibration):
    keys = {"calibration": calibration, "evaluation": "signal_matching"}
    return by_tests(dynamic_tests=["2000 kN", "2100 kN"], **keys)


def waived(data, *names):
    return data | {"waivers": [{"check": name, "reason": "See annex 3."} for name in names]}


def test_a_bare_pile_passes_and_says_what_is_left():
    result = nachweis.load(project()).check()
    assert result.status == "pass"
    assert list(result.not_checked) == ["p.section", "p.settlement", "p.overall_stability"]
    assert "allowed_settlement" in result.not_checked["p.settlement"]
    assert "3 not checked" in str(result).splitlines()[0]
    states = result.to_dict()["limit_states"]
    assert states["p.bearing"]["status"] == "made"
    assert "p.compression" in states["p.bearing"]["checks"]


def test_strict_is_open_until_each_is_made_or_waived():
    data = project(allowed_settlement="2 cm") | {"strict": True}
    assert nachweis.load(waived(data, "p.section")).check().status == "open"
    result = nachweis.load(waived(data, "p.section", "p.overall_stability")).check()
    assert (result.status, result.not_checked) == ("pass", {})
    assert [each.target for each in nachweis.departures(result)] == ["p.section", "p.overall_stability"]  # fmt: skip


def test_waiving_a_limit_state_never_waives_a_check_that_fails():
    result = nachweis.load(waived(project(loads={"G": load(V=9000)}), "p.bearing")).check()
    assert result.status == "fail"
    assert any("p.bearing: This override or waiver is inactive" in e for e in result.warnings)


def test_a_company_check_can_settle_one(office):
    entry = '[[checks]]\nname = "own"\neffect = "F_sls"\nresistance = "5 MPa * A"\nsettles = "section"\nclause = "1"'
    assert "p.section" not in nachweis.load(project(), plugins=[office(entry)]).check().not_checked


def test_every_output_shows_them(tmp_path):
    file, table = EXAMPLES / "mast_line.toml", tmp_path / "rows.csv"
    table.write_text("name,elements.mast.pile.toe [m]\na,9\n", "utf-8")
    assert (run("check", file).exit, run("check", file, "--strict").exit) == (0, 3)
    listed = json.loads(run("check", file, "--json").out)["not_checked"]
    assert "mast.overall_stability" in [each["id"] for each in listed]
    assert run("batch", file, table, "-o", tmp_path / "batch.csv", "--strict").exit == 3
    (row,) = csv.DictReader((tmp_path / "batch.csv").read_text("utf-8-sig").splitlines())
    assert (row["status"], row["not_checked"]) == ("open", ", ".join(e["id"] for e in listed))
    run("export", file, "-o", tmp_path / "checks.csv")
    assert "mast.overall_stability,not_checked" in (tmp_path / "checks.csv").read_text("utf-8")
    run("report", file, "-o", tmp_path / "report.html", "--lang", "de")
    assert "Nicht geprüfte Grenzzustände" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize("example", example_projects(), ids=lambda path: path.stem)
def test_every_check_belongs_to_a_limit_state(example):
    for element in calculation_of(nachweis.load(example).check()).elements.values():
        named = {name for state in element.limit_states for name in state.checks}
        asked = (each for each in element.verdicts.values() if each.ranks.any())
        assert {each.quantity.name for each in asked if not each.quantity.detailing} <= named


@pytest.mark.parametrize(
    ("check", "common", "outside", "inside"),
    [
        # 1.35 * 5500 kN on 0.283 m^2 is 26 MPa.
        ("section", {}, {"loads": {"G": load(V=5500)}}, {"loads": {"G": load(V=5000)}}),
        (
            "punching[mud]",
            {},
            {"layers": [layer("sand", 11.7, CRUST), clay("mud", 30, 20)]},
            {"layers": [layer("sand", 11.9, CRUST), clay("mud", 30, 20)]},
        ),
        (
            "sinking_ground[mud]",
            {},
            {"layers": [layer("sand", 13), clay("mud", 30, 20, settling=True)]},
            {"layers": [clay("mud", 3, 20, settling=True), layer("sand", 30)]},
        ),
        (
            "group_settlement",
            GROUP | {"allowed_settlement": "2 cm"},
            {"layers": [layer("sand", 20), clay("clay", 40, 200)]},
            {"layers": [layer("sand", 25), clay("clay", 40, 200)]},
        ),
        (
            "pile_buckling",
            {"pile": pile("micropile", 0.15, toe=14, E="200 GPa")},
            {"layers": [layer("peat", 8, {"kind": "cohesive", "q_s": "0 kPa"}), layer("sand", 30)]},
            {"layers": [clay("clay", 8, 30), layer("sand", 30)]},
        ),
        (
            "second_order",
            BEDDED | {"loads": {"G": load(V=700, H_x=5)}},
            {"pile": pile(diameter=0.4, head=-3.5, E="30 GPa")},
            {"pile": pile(diameter=0.9, head=-3.5, E="30 GPa")},
        ),
        (
            "two_axes",
            BEDDED | {"pile": pile("driven_steel_section", None, E="210 GPa"), "loads": {"G": load(H_x=9), "W": load("variable", H_y=9)}},
            {"steel": {"grade": "S235", "profile": "HEB 300", "axis": "strong"}},
            {"steel": {"grade": "S235", "profile": "HEB 300"}},
        ),
        (
            "lateral_width",
            BEDDED | {"loads": {"G": load(H_x=5)}},
            {"pile": pile(diameter=0.29, E="30 GPa")},
            {"pile": pile(diameter=0.3, E="30 GPa")},
        ),
        ("dynamic_tests_in_clay", {"layers": [clay("clay", 30, 120)]} | by_blows("same_site"), {"water": 2}, {}),
        ("dynamic_tests_in_clay", {"layers": [clay("clay", 30, 120)]}, by_blows("experience"), by_blows("same_site")),
        ("micropile_tests", {"pile": MICROPILE}, by_tests(tests=["900 kN"]), by_tests(tests=["900 kN"] * 2)),
        # 1.35 * 550 kN * 1.5 * 1.25 needs 13.0 m at 170 kPa on a diameter of 0.2 m.
        (
            "grouted_length",
            {"pile": pile("micropile", 0.2, toe=20), "layers": [layer("sand", 30, q_s="170 kPa")]},
            {"loads": {"G": load(V=-550)}},
            {"loads": {"G": load(V=-500)}},
        ),
        (
            "weaker_below_toe[below]",
            {"code": "sia267", "resistance": {"method": "static_formula"}},
            {"layers": [layer("sand", 11), layer("below", 30, phi="25 deg")]},
            {"layers": [layer("sand", 11), layer("below", 30, phi="35 deg")]},
        ),
    ],
)  # fmt: skip
def test_a_pile_outside_a_methods_range_is_open(check, common, outside, inside):
    assert Checked(**common | outside).check(check).status == "open"
    within = Checked(**common | inside).check(check)
    assert within is None or within.status == "pass"
