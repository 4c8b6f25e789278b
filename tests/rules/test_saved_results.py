import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import nachweis
from support import BRIDGE, EXAMPLES, ROOT, example_data, run

ACME = EXAMPLES / "acme.rules.toml"
ARCHIVE = Path(__file__).parent / "archive"


def causes(old, new):
    return [(each.kind, each.id) for each in nachweis.diff(old, new).causes]


def test_a_rerun_gives_the_same_bytes_and_no_path():
    command = [sys.executable, "-m", "nachweis", "check", "--json", "--set"]
    places = [(ROOT, BRIDGE, ACME.as_posix()), (EXAMPLES, BRIDGE.name, ACME.name)]
    started = [
        subprocess.Popen(
            [*command, f"plugins=['{rules}']", project],
            cwd=folder,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONHASHSEED": str(seed)},
        )
        for seed, (folder, project, rules) in enumerate(places, 1)
    ]
    first, second = (each.communicate()[0] for each in started)
    assert first == second and ROOT.as_posix().encode() not in first
    saved = json.loads(first)
    assert saved["project"]["elements"]["axis30"]["pile"]["toe"] == "15 m"
    assert saved["versions"]["nachweis"] and saved["editions"]["acme"] == "2026"


def test_the_fingerprint_follows_the_rules_not_the_figures(rule_file, pile):
    def fingerprint(factor=None, **values):
        entry = f'[[rules]]\nvalue = "gamma_t"\nformula = "{factor}"\nreplaces = "din1054"\nclause = "1"'
        project = nachweis.load(pile, values=values, plugins=[rule_file(entry)] if factor else [])
        return project.check().to_dict()["fingerprint"]

    assert fingerprint(**{"elements.P.pile.toe": "16 m"}) == fingerprint()
    assert len({fingerprint(), fingerprint(1.5), fingerprint(1.51)}) == 3


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("elements.axis30.pile.toe", "16 m"),
        ("elements.axis30.pile.system", "driven_concrete"),
        ("grounds.site.layers.gravel.q_c", "12 MPa"),
        ("grounds.site.layers.gravel.q_s", "90 kPa"),
        ("grounds.site.layers.loam.bottom", "8 m"),
        ("elements.axis30.loads.traffic.H_y", "100 kN/m"),
        ("situation", "transient"),
    ],
)
def test_a_changed_input_is_the_only_cause(saved, three_rows, path, value):
    assert causes(saved, three_rows({path: value})) == [("input", path)]


def test_overrides_waivers_and_removed_items_are_causes(bridge):
    data = example_data("bridge_pile_group")
    del data["overrides"], data["elements"]["axis30"]["rows"][0]
    data["waivers"] = [{"check": "axis30.settlement", "reason": "Why."}]
    assert {id for _, id in causes(bridge, nachweis.load(data))} == {
        "elements.axis30.rows.R1",
        "overrides.axis30.eta_s",
        "waivers.axis30.settlement",
    }


def test_rules_and_inputs_are_told_apart(bridge):
    new = nachweis.load(BRIDGE, plugins=[ACME], values={"elements.axis30.pile.toe": "15.5 m"})
    assert causes(bridge, new) == [
        ("input", "elements.axis30.pile.toe"),
        ("rule", "axis30.gamma_t"),
        ("check", "axis30.acme_reserve"),
    ]
    turned = {each.id: each for each in nachweis.diff(bridge, new).checks}["axis30.compression[R8]"]
    assert (turned.old_status, turned.new_status) == ("pass", "fail")


def test_a_changed_cell_is_one_cause_for_all_piles(rule_file, three_rows):
    def with_cell(cell, values=None):
        table = f'[[tables]]\nname = "t"\ntitle = "T"\nclause = "1"\nkeys = [{{ name = "L", unit = "m", at = [0, 30] }}]\nvalues = [0.8, {cell}]\n'
        rule = '[[rules]]\nvalue = "eta_b"\nformula = "t(L)"\nreplaces = "ea_pfaehle"\nclause = "1"'
        return three_rows(values, [rule_file(table + rule)])

    old, toe = with_cell(0.7), "elements.axis30.pile.toe"
    assert causes(old, with_cell(0.6)) == [("rule", "axis30.eta_b[R1]")]
    assert causes(old, with_cell(0.7, {toe: "16 m"})) == [("input", toe)]


def test_other_readings_under_the_same_file_name_are_a_cause(tmp_path, pile):
    def with_readings(q_c):
        rows = "".join(f"{depth / 2};{q_c}\n" for depth in range(41))
        (tmp_path / "cpt.csv").write_text("depth [m];q_c [MPa]\n" + rows)
        layers = [{"name": "sand", "bottom": "20 m", "kind": "granular"}]
        site = {"sounding": str(tmp_path / "cpt.csv"), "layers": layers}
        return nachweis.load(pile | {"grounds": {"site": site}}).check().to_dict()

    old = with_readings(10)
    assert tmp_path.name not in json.dumps(old)
    assert causes(old, with_readings(12.5)) == [("input", "grounds.site.sounding")]


def test_spelling_and_versions_are_no_difference(saved, three_rows):
    older = saved | {"versions": {"nachweis": "0.0.1"}, "added_later": 1}
    found = nachweis.diff(
        older, three_rows({"elements.axis30.pile.toe": "1500 cm", "title": "Other"})
    )
    assert not found and "0.0.1" in str(found) and "Other" in str(found)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_exit_codes(tmp_path, encoding):
    file = tmp_path / "old.json"
    file.write_text((ARCHIVE / "pile.json").read_text("utf-8"), encoding)
    assert run("diff", file, file).exit == 0
    finished = run("diff", file, ARCHIVE / "pile.toml", "--code", "sia267", "--json")
    assert finished.exit == 1 and finished.json["causes"][0]["id"] == "code"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "not valid JSON"),
        ("[]", "no saved result"),
        ('{"format": 1}', "no saved result"),
        ('{"format": 2}', "Update"),
    ],
)
def test_what_is_no_saved_result(tmp_path, content, message):
    (tmp_path / "old.json").write_text(content)
    finished = run("diff", tmp_path / "old.json", BRIDGE)
    assert finished.exit == 2 and "old.json" in finished.err and message in finished.err


def test_files_of_format_1_still_open():
    """Never regenerate archive/: it stands for what offices have saved."""
    saved = json.loads((ARCHIVE / "pile.json").read_text("utf-8"))
    found = nachweis.diff(ARCHIVE / "pile.json", ARCHIVE / "pile.toml")
    assert not [each for each in found.checks if each.id in saved["checks"]]
    assert not [each for each in found.causes if each.kind != "check"]
    result = nachweis.load(ARCHIVE / "pile.toml").check()
    assert result.checks["P.office_reserve"].utilisation == pytest.approx(2000 / (0.6 * 4712.389))
    # That table's seismic factor was wrong, so the office's check of it cannot stand.
    assert [each for each in result.warnings if "gamma_t_experience" in each and "lapsed" in each]
