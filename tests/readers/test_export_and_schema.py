import csv
import json

import pytest
import tomli
from python_calamine import load_workbook

from nachweis.plugin import Element, ElementType, Model, Plugin, Text
from nachweis.plugin.fields import Size
from support import BRIDGE, example_projects, run

# The published calculation of the bridge.
UTILISATION, R_C_D = 1.0155, 1657.06


def by_id(rows):
    headings, *rows = rows
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


def test_a_workbook_has_checks_values_and_departures(tmp_path):
    path = tmp_path / "a.xlsx"
    assert run("export", BRIDGE, "-o", path, "--set", "title==1+1").exit == 0
    book = load_workbook(path)
    sheets = {name: by_id(book.get_sheet_by_name(name).to_python()) for name in book.sheet_names}
    check = sheets["checks"]["axis30.compression[R5]"]
    assert (check["status"], check["utilisation"]) == ("fail", pytest.approx(UTILISATION, 1e-3))
    value = sheets["values"]["axis30.R_c_d[R5]"]
    assert (value["value"], value["unit"]) == (pytest.approx(R_C_D, 1e-3), "kN")
    assert sheets["values"]["axis30.q_c[gravel]"]["value"] == 25
    assert "original design" in sheets["warnings"]["axis30.eta_s"]["message"]
    assert sheets["project"]["title"]["value"] == "=1+1"


def test_a_german_csv_has_one_table(tmp_path):
    run("export", BRIDGE, "-o", path := tmp_path / "a.csv", "--lang", "de", "--table", "values")
    rows = by_id(csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=";"))
    assert rows["axis30.R_c_d[R5]"]["Wert"].startswith("1657,0")


@pytest.mark.parametrize("more", [["-o", "a.xls"], ["-o", "a.csv", "--table", "x"], ["-o", "a.csv", "--lang", "x"]])  # fmt: skip
def test_a_bad_option_writes_nothing(tmp_path, monkeypatch, more):
    monkeypatch.chdir(tmp_path)
    assert run("export", BRIDGE, *more).exit == 2
    assert not list(tmp_path.iterdir())


class Bolt(Model):
    length: Size
    """Its bonded length."""


class Face(Element):
    bolts: list[Bolt]
    """The rock bolts."""


@pytest.fixture
def schema(plug_in, tmp_path):
    face = ElementType("face", Text("Face", "Wand"), Face)
    plugin = Plugin("bolts", "1", Text("Bolts", "Anker"), elements=[face])
    plug_in(plugin)
    assert run("schema", "-o", tmp_path / "schema.json").exit == 0
    return json.loads((tmp_path / "schema.json").read_text("utf-8"))


def undescribed(node, path=""):
    if isinstance(node, dict) and not path.endswith(("/properties", "/if")):
        for key, entry in node.get("properties", {}).items():
            if not entry.get("description"):
                yield f"{path}/{key}"
    for key, child in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(child, dict | list):
            yield from undescribed(child, f"{path}/{key}")


def test_every_key_has_a_description(schema):
    assert list(undescribed(schema)) == []
    assert (
        schema["definitions"]["Bolt"]["properties"]["length"]["description"] == "Its bonded length."
    )


def validator(schema):
    return pytest.importorskip("jsonschema").Draft7Validator(schema)


@pytest.mark.parametrize("path", example_projects(), ids=lambda path: path.stem)
def test_the_examples_are_valid(schema, path):
    validator(schema).validate(tomli.loads(path.read_text("utf-8")))


@pytest.mark.parametrize(
    ("face", "verdict"),
    [
        ({"bolts": [{"length": "3 m"}]}, True),
        ({"bolts": {"file": "a.xlsx", "sheet": "A"}}, True),
        ({"bolts": [{"length": 3}]}, False),
        ({"bolts": "a.csv", "bolt": 1}, False),
        ({"bolts": "a.csv", "type": "pile"}, False),
    ],
)
def test_a_plugins_element_type_is_checked(schema, face, verdict):
    data = {"format": 1, "code": "din1054", "elements": {"Süd": {"type": "face", **face}}}
    assert validator(schema).is_valid(data) == verdict


def test_init_points_an_editor_to_the_schema(tmp_path):
    file = tmp_path / "p.toml"
    assert run("init", file).exit == 0
    named = file.read_text("utf-8").splitlines()[0].removeprefix("#:schema ")
    assert json.loads((tmp_path / named).read_text("utf-8")) == run("schema").json


def test_init_overwrites_nothing_but_shares_an_examples_files(tmp_path):
    def init(name):
        return run("init", tmp_path / name, "--example", "sounding_pile_group").exit

    assert [init("a.toml"), init("b.toml"), init("a.toml")] == [0, 0, 2]
    (sounding := tmp_path / "data" / "cpt_1.gef").write_text("mine")
    assert init("c.toml") == 2
    assert sounding.read_text() == "mine"
    assert not (tmp_path / "c.toml").exists()
