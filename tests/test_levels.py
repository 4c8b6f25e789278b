"""A site report as it is: levels, names with commas, its soils, and loads in both directions."""

import math

import pytest

import nachweis
from nachweis.readers.levels import read_level
from piles.projects import Checked, layer, load, project

SITE = {"q_s": "100 kPa", "q_b": "2000 kPa"}


def in_levels(datum="NHN", **ground):
    layers = [layer("fill", 0, q_s="0 kPa"), layer("Sand, mitteldicht", 0, **SITE)]
    layers[0]["bottom"], layers[1]["bottom"] = f"31,20 m {datum}", "4.2 m NHN"
    data = project(layers)
    data["grounds"]["site"] |= {"surface": "34,20 m NHN"} | ground
    return data


@pytest.mark.parametrize(
    ("written", "metres", "datum"),
    [
        ("+34,20 m NHN", 34.2, "NHN"), ("34.2mNHN", 34.2, "NHN"), ("34,2 m ü. NN", 34.2, "NN"),
        ("−2.5 m NAP", -2.5, "NAP"), ("412.35 m ü. M.", 412.35, "ü. M."), ("412 müM", 412, "ü. M."),
        ("1'204.5 m ü.M.", 1204.5, "ü. M."), ("7 m a.s.l.", 7, "a.s.l."), ("±0,00 m NHN", 0, "NHN"),
    ],
)  # fmt: skip
def test_levels_as_reports_write_them(written, metres, datum):
    assert (read_level(written).metres, read_level(written).datum) == (metres, datum)


def test_a_level_is_a_depth_below_the_surface():
    result = nachweis.load(in_levels()).check()
    assert result["p.z_bottom[fill]"].magnitude == 3
    assert result["p.R_s_i[Sand, mitteldicht]"].magnitude == pytest.approx(math.pi * 60 * 7)
    assert result["p.q_s_k[Sand,mitteldicht]"].magnitude == 100
    assert not any("surface" in each for each in result.warnings)


def test_levels_follow_the_surface_and_a_rule_sees_their_depth(tmp_path):
    raised = nachweis.load(in_levels()).with_values({"grounds.site.surface": "35.2 m NHN"}).check()
    assert raised["p.z_bottom[fill]"].magnitude == 4
    file = tmp_path / "a.toml"
    entry = (
        '[[inputs]]\npath = "grounds.*.layers.fill.bottom"\nformula = "value + 1 m"\nclause = "1"'
    )
    file.write_text(f'name = "a"\ndocument = "A"\nedition = "1"\n{entry}', "utf-8")
    assert nachweis.load(in_levels(), plugins=[file]).check()["p.z_bottom[fill]"].magnitude == 4


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (in_levels("NN"), "one datum"),
        (in_levels(surface="30 m NHN"), "a depth of '-1.2 m' must be more than 0"),
        (in_levels(surface="34.2 m"), "level with its datum"),
        (project([layer("sand", 0) | {"bottom": "4 m NHN"}]), "no surface"),
        (project(allowed_settlement="1 m NHN"), "no depth"),
    ],
)
def test_a_level_that_cannot_be_placed_is_refused(data, says):
    with pytest.raises(nachweis.InputError, match=says):
        nachweis.load(data)


def test_the_report_shows_levels_and_soils(tmp_path):
    data = in_levels()
    data["grounds"]["site"]["layers"][0]["kind"] = "Auffüllung"
    nachweis.write_report(nachweis.load(data).check(), tmp_path / "a.html", language="de")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert page.count("31,20 m NHN") >= 2
    assert "Auffüllung" in page


@pytest.mark.parametrize(
    ("keys", "soil"),
    [({"kind": "Torf"}, "cohesive"), ({"kind": "Kies"}, "granular"), ({"kind": "fill"}, "granular"), ({"kind": "fill", "c_u": "40 kPa"}, "cohesive")],
)  # fmt: skip
def test_a_soil_has_its_class(keys, soil):
    assert Checked([layer("top", 2, **keys), layer("sand", 30)])["soil[top]"] == soil


def test_a_reversible_load_acts_either_way_and_never_both():
    found = Checked(loads={"G": load(V=100), "wind": load("variable", V=200, reversible=True)})
    assert (found["F_c_d"], found["F_t_d"]) == pytest.approx((135 + 300, 300 - 100))
    assert "wind reversed" in found.check("tension").combination
    with pytest.raises(nachweis.InputError, match="one direction"):
        Checked(loads={"G": load(V=100, reversible=True)})
