"""`check`, `explain`, `compare`, `codes` and `init`, and the same from Python."""

import graphlib
import os
import subprocess
import sys

import pytest

import nachweis
from support import BRIDGE, example_projects, run

R5 = "axis30.compression[R5]"


@pytest.mark.parametrize(
    ("setting", "exit", "says"),
    [
        ("pile.toe=15 m", 1, "FAIL under din1054: axis30.compression[R5] at 1.016"),
        ("pile.toe=16 m", 0, "PASS under din1054: axis30.compression[R5] at 0."),
        ("pile.toe=19 m", 3, "axis30.bearing_layer[R1; R2"),
        ("pile.toe=21 m", 2, "pile.toe: The toe at 21 m lies below the ground profile"),
        ("pile", 2, "'elements.axis30.pile' is not PATH=VALUE."),
    ],
)
def test_exit_codes(setting, exit, says):
    finished = run("check", BRIDGE, "--set", f"elements.axis30.{setting}")
    assert finished.exit == exit
    assert says in (finished.err if exit == 2 else finished.out)


def test_a_fault_of_ours_is_no_verdict(monkeypatch):
    monkeypatch.setattr(nachweis.Project, "check", lambda *_: 1 / 0)
    finished = run("check", BRIDGE)
    assert (finished.exit, "Traceback" in finished.err) == (4, False)


@pytest.mark.parametrize("path", example_projects(), ids=lambda path: path.stem)
def test_the_table_fits_and_the_json_trace_is_closed(path):
    assert max(map(len, run("check", path).out.splitlines())) <= 80
    result = run("check", path, "--json").json
    values = result["values"]
    for node in (*values.values(), *result["checks"].values()):
        assert set(node["inputs"]) <= set(values)
        assert (
            node.get("origin") in ("input", "default", "override")
            or node.get("status") == "open"
            or node["source"]["document"]
        )
        assert node.get("status") not in ("pass", "fail") or node["inputs"]
    graphlib.TopologicalSorter({id: node["inputs"] for id, node in values.items()}).prepare()


def test_explain_reaches_every_cell_factor_and_input():
    text = " ".join(run("explain", BRIDGE, R5).out.replace("|", " ").split())
    for words in (
        "R_c_k / gamma_t = 2319.9 kN / 1.4 = 1657 kN", "c_u 60 kPa, bound lower] = 20 kPa", "c_u 150 kPa, bound lower] = 40 kPa",
        "q_c 25 MPa, bound lower] = 125 kPa", "q_c 25 MPa, bound lower] = 8750 kPa", "EA-Pfähle:2012, Tab. 5.1",
        "gamma_G(situation) = 1.35", "gamma_Q(situation) = 1.5", "OVERRIDE, in place of 0.6", "grounds.site.layers.mud.c_u",
        "elements.axis30.rows.R9.spacing", "elements.axis30.cap.unit_weight", "elements.axis30.loads.traffic.height",
    ):  # fmt: skip
        assert words in text


def test_explain_stops_at_a_depth_and_offers_close_ids():
    shallow = run("explain", BRIDGE, R5, "--depth", 1).out
    assert ("R_c_d[R5]" in shallow, "R_c_k[R5]" in shallow) == (True, False)
    misspelt = run("explain", BRIDGE, "axis30.compresion[R5]")
    assert (misspelt.exit, f"'{R5}'" in misspelt.err) == (2, True)


def test_compare_names_the_causes():
    finished = run("compare", BRIDGE, "--code", "din1054", "--code", "sia267")
    assert finished.exit == 0
    assert f"{R5}  1.016 FAIL  1.048 FAIL" in finished.out
    assert nachweis.load(BRIDGE).compare("sia267").causes == [
        "axis30.R_c_d[R5]",
        "axis30.gamma_t",
        "axis30.eta_a",
        "axis30.gamma_M_a",
    ]


def test_codes():
    codes = run("codes", "--json").json["codes"]
    assert {"din1054", "din1054-1976", "sia267"} <= set(codes)
    assert codes["sia267"]["plugins"]["ea_pfaehle"]["borrowed"]


def test_init_writes_a_project_that_runs_and_overwrites_nothing(tmp_path):
    path = tmp_path / "Brücke 1.toml"
    assert (run("init", path).exit, run("check", path).exit) == (0, 1)
    path.write_text("mine")
    assert (run("init", path).exit, path.read_text()) == (2, "mine")


def test_a_pipe_on_a_windows_code_page():
    command = [sys.executable, "-m", "nachweis", "check", BRIDGE, "--set", "title=Łódź → Köln"]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp850"}, check=False
    )
    assert (done.returncode, done.stderr) == (1, b"")
    assert "Köln" in done.stdout.decode("cp850")
    assert b"\x1b" not in done.stdout


def test_a_check_imports_no_library_that_it_does_not_need():
    command = [sys.executable, "-X", "importtime", "-m", "nachweis", "check", BRIDGE]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    needless = {"scipy._lib", "skfem", "dask.base", "jinja2", "typst", "xlsxwriter", "olefile"}
    assert (done.returncode, "numpy" in imported, imported & needless) == (1, True, set())


def test_python_gives_pint_quantities_and_shows_in_a_notebook():
    result = nachweis.load(BRIDGE, values={"overrides.1.reason": "<b>mine</b>"}).check()
    assert result["axis30.R_c_d[R5]"].to("MN").magnitude == pytest.approx(1.657061)
    assert "&lt;b&gt;mine" in result._repr_html_()
