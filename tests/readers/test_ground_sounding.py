"""The sounding has q_c = 4 + z (MPa, m), so a mean is the value at the middle of its range."""

import numpy as np
import pytest

import nachweis
from nachweis import InputError
from nachweis.numerics.readings import between
from support import EXAMPLES, run


@pytest.fixture
def project(tmp_path):
    def project(without=(0, 0), end=20, dense=None, **sounding):
        depths = [
            z for z in np.arange(0, end + 0.01, 0.02).round(2) if not without[0] < z < without[1]
        ]
        (path := tmp_path / "cpt.csv").write_text(
            "z [m];qc [MPa]\n" + "".join(f"{z};{4 + z:.2f}\n" for z in depths)
        )
        layers = [
            {"name": "sand", "bottom": "8 m", "kind": "granular"},
            {"name": "dense", "bottom": "20 m", "kind": "granular", **(dense or {})},
        ]
        pile = {"system": "bored", "diameter": "1 m", "head": "0 m", "toe": "12 m"}
        loads = {"G": {"kind": "permanent", "V": "1000 kN"}}
        return nachweis.load(
            {
                "format": 1,
                "code": "din1054",
                "grounds": {
                    "site": {"layers": layers, "sounding": {"file": str(path), **sounding}}
                },
                "elements": {"p": {"type": "pile", "ground": "site", "pile": pile, "loads": loads}},
            }
        )

    return project


def MPa(result, name):
    return result[f"p.{name}"].to("MPa").magnitude


def test_layers_take_their_mean_and_the_toe_zone_its_readings(project):
    result = project().check()
    assert [MPa(result, "q_c[sand]"), MPa(result, "q_c[dense]")] == pytest.approx([8, 18])
    # From 1 D above the toe to 3 D below it.
    assert MPa(result, "q_c_toe") == pytest.approx(17)
    assert result.status == "pass"
    assert not result.warnings
    trace = " ".join(result.explain("p.q_c[dense]").replace("|", " ").split())
    assert all(
        part in trace for part in ("cpt.csv", "z_top[dense] = 8 m", "z_bottom[dense] = 20 m")
    )


def test_a_layers_own_q_c_wins_in_the_toe_zone_too(project):
    result = project(dense={"q_c": "10 MPa"}).with_values({"elements.p.pile.toe": "8 m"}).check()
    assert MPa(result, "q_c[dense]") == pytest.approx(10)
    assert MPa(result, "q_c_toe") == pytest.approx((11.5 * 1 + 10 * 3) / 4)


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"without": (3, 3.5)}, "from 3 m to 3.5 m, in the layer 'sand'"),
        ({"end": 14}, "from 14 m to 15 m, in the toe zone"),
        ({"predrilled": "1.5 m"}, "from 0 m to 1.5 m, in the layer 'sand'"),
        ({"top": "1 m"}, "from 0 m to 1 m, in the layer 'sand'"),
        ({"predrilled": "30 m", "max_gap": "30 m"}, "from 0 m to 8 m"),
    ],
)
def test_a_gap_leaves_the_check_open_and_is_named(project, options, named):
    check = project(**options).check().checks["p.compression"]
    assert check.status == "open"
    assert named in check.reason


def test_an_accepted_gap_is_left_out_and_warned_of(project):
    result = project(without=(11, 12), max_gap="1 m").check()
    assert MPa(result, "q_c_toe") == pytest.approx(17.5)
    assert MPa(result, "q_c[dense]") == pytest.approx((13.5 * 3 + 20 * 8) / 11)
    assert sum("from 11 m to 12 m" in warning for warning in result.warnings) == 2


def test_a_gap_of_just_the_default_is_accepted(project):
    result = project(without=(3.1, 3.3)).check()
    assert result.status == "pass"
    assert "from 3.1 m to 3.3 m" in result.warnings[0]


def test_a_sounding_from_higher_up_is_shifted(project):
    assert MPa(project(top="-2 m").check(), "q_c[sand]") == pytest.approx(10)


def test_changing_the_ground_does_not_read_the_file_again(project, tmp_path):
    loaded = project()
    (tmp_path / "cpt.csv").unlink()
    result = loaded.with_values({"grounds.site.layers.sand.bottom": "6 m"}).check()
    assert MPa(result, "q_c[sand]") == pytest.approx(7)


def test_a_faulty_sounding_is_reported_where_the_project_names_it(project):
    with pytest.raises(
        InputError, match=r"grounds.site.sounding: .*cpt.csv: There is no column 'x'"
    ):
        project(q_c="x")


def test_the_integral_agrees_with_a_fine_sum():
    random = np.random.default_rng(3)
    z, values = np.cumsum(random.uniform(0.05, 0.3, 60)), random.uniform(0, 30, 60)
    values[[0, 20, 21, 40]] = np.nan
    top, bottom = np.sort(random.uniform(-1, 12, (2, 30)), axis=0)
    found = between(z, values, top, bottom)
    fine = top[:, None] + (bottom - top)[:, None] * (np.arange(20_000) + 0.5) / 20_000
    sampled = np.interp(fine, z, values, left=np.nan, right=np.nan)
    assert found.area == pytest.approx(np.nan_to_num(sampled).mean(1) * (bottom - top), abs=0.05)
    assert found.length == pytest.approx(np.isfinite(sampled).mean(1) * (bottom - top), abs=0.005)
    runs = ["".join(map(str, row * 1)).split("0") for row in np.isnan(sampled)[:, ::10]]
    longest = np.array([max(map(len, each)) for each in runs]) / 2000 * (bottom - top)
    assert found.gap == pytest.approx(longest, abs=0.02)


def test_the_example_works_where_init_puts_it(tmp_path):
    file = tmp_path / "Neubau Süd" / "p.toml"
    assert run("init", file, "--example", "sounding_pile_group").exit == 0
    values = run("check", file, "--json").json["values"]
    depth, q_c, _ = np.loadtxt(EXAMPLES / "data" / "cpt_1.gef", delimiter=";").T
    mean = q_c[(depth >= 6) & (depth <= 11)].mean()
    assert values["C4.q_c[sand]"]["value"] == pytest.approx(1000 * mean, rel=0.01)
    assert values["C4.V[snow]"]["remark"].endswith("column_loads.xlsx, sheet 'Column C4', row 7")


@pytest.mark.parametrize(
    ("title", "predrilled", "warns"),
    [("Vorbohrung: 1,5 m", 1.5, False), ("Vorbohrung: siehe Protokoll", 0, True)],
)
def test_what_the_reader_noticed_reaches_the_result(tmp_path, title, predrilled, warns):
    (path := tmp_path / "noted.csv").write_text(
        f"{title}\nz [m],qc [MPa]\n" + "".join(f"{z / 10},12\n" for z in range(201))
    )
    assert nachweis.read_sounding(path).predrilled_m == predrilled
    noted = nachweis.load(EXAMPLES / "mast_line.toml", values={"grounds.line.sounding": str(path)})
    assert any("speaks of pre-drilling" in each for each in noted.check().warnings) == warns
