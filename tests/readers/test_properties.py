"""Any input gives a result or an InputError, and what is written is read back."""

import io
import zipfile
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import nachweis
from nachweis import InputError
from nachweis.readers.quantities import read_any, read_number
from nachweis.readers.table import read_table
from nachweis.readers.toml_file import read_toml
from nachweis.reports.sounding import sounding_svg, sounding_text
from nachweis.reports.spreadsheet import Sheet, write_table
from support import BRIDGE, EXAMPLES, example_data

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)

PIECES = [*'\n\r\t ;,.-"\'#=![](){}<>&/\\0159eE\0ä\ufeff', "", "1e999", "-9999", "nan", "9" * 30, "[m]", "1,250"]  # fmt: skip
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 0, 1, 1, 3, 12, 200]), st.sampled_from(PIECES)),
    min_size=1,
    max_size=4,
)
SOUNDINGS = [
    (EXAMPLES / "data" / "cpt_1.gef").read_text("utf-8")[:600].rpartition("\n")[0],
    '"GROUP","SCPT"\n"HEADING","LOCA_ID","SCPT_DPTH","SCPT_RES"\n"UNIT","","m","MPa"\n"DATA","A","1","2"\n',
    "<a><conePenetrometerSurvey><predrilledDepth>1</predrilledDepth><cptResult><values>1,1,0,2;2,2,0,3"
    "</values></cptResult></conePenetrometerSurvey></a>",
    "Vorbohrung;0,1\nTiefe;qc;fs\n[m];[MPa];[MPa]\n0,1;2,5;0\n0,2;3,5;0\n0,6;4,5;0\n",
    "Depth (m)  qc (kPa)  fs (kPa)\n     0.10      1200        10\n     0.20      1300\n",
]
LOADS = "name;kind;V [kN/m];y [m];psi_0\nG;permanent;1.250,5;-15;\nQ;variable;20;-14,5;0,7\n"


def edited(text, edits):
    for share, removed, piece in edits:
        at = int(share * len(text))
        text = text[:at] + piece + text[at + removed :]
    return text


def load_with_table(path):
    with suppress(InputError):
        values = {"elements.axis30.loads": str(path)}
        assert nachweis.load(example_data("bridge_pile_group"), values=values).code == "din1054"


def read_as_sounding(path):
    with suppress(InputError):
        sounding = nachweis.read_sounding(path)
        assert np.all(np.diff(sounding.depth_m) >= 0)
        assert np.all(np.abs(sounding.q_c_MPa) <= 200)
        assert "depth [m]" in sounding_text(sounding, every_reading=False)
        assert "<svg" in sounding_svg(sounding)


@pytest.mark.parametrize("text", SOUNDINGS, ids=["gef", "ags", "bro", "csv", "fixed"])
@seeded
@given(edits=EDITS)
def test_a_damaged_sounding(tmp_path, text, edits):
    (path := tmp_path / "a").write_bytes(edited(text, edits).encode())
    read_as_sounding(path)


@seeded
@given(edits=EDITS)
def test_a_damaged_table(tmp_path, edits):
    (path := tmp_path / "a").write_bytes(edited(LOADS, edits).encode())
    load_with_table(path)


@seeded
@given(edits=EDITS, part=st.sampled_from(["sheet1.xml", "workbook.xml", "Strings.xml", "xml.rels"]))
def test_a_damaged_workbook(tmp_path, edits, part):
    sound = zipfile.ZipFile(io.BytesIO((EXAMPLES / "data" / "column_loads.xlsx").read_bytes()))
    with zipfile.ZipFile(path := tmp_path / "a.xlsx", "w") as damaged:
        for name in sound.namelist():
            text = sound.read(name).decode()
            damaged.writestr(name, edited(text, edits) if name.endswith(part) else text)
    load_with_table(path)


@seeded
@given(edits=EDITS)
def test_a_damaged_project(tmp_path, edits):
    (path := tmp_path / "a").write_bytes(edited(BRIDGE.read_text("utf-8"), edits).encode())
    with suppress(InputError):
        assert nachweis.load(path).code == "din1054"


@seeded
@given(
    start=st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"<?xml ", b"#GEFID\n"]),
    rest=st.binary(max_size=100),
)
def test_any_bytes(tmp_path, start, rest):
    (path := tmp_path / "a").write_bytes(start + rest)
    read_as_sounding(path)
    load_with_table(path)
    with suppress(InputError):
        assert isinstance(read_toml(path).data, dict)


@seeded
@given(pieces=st.lists(st.sampled_from([*PIECES, "kN", "m", "^", "*", "°"]), max_size=8))
def test_any_quantity(pieces):
    with suppress(ValueError):
        assert np.isfinite(read_any("".join(pieces))[0])


@seeded
@given(
    cents=st.integers(-(10**11), 10**11),
    marks=st.sampled_from([".,", ",.", " ,", "'.", "\u00a0,", "\u2019."]),
)
def test_a_number_with_any_marks_is_read_back(cents, marks):
    assert read_number(f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))) == cents / 100


@pytest.mark.parametrize(("name", "language"), [("a.csv", "en"), ("a.csv", "de"), ("a.xlsx", "en")])
@settings(seeded, max_examples=20)
@given(numbers=st.lists(st.integers(-(10**8), 10**8), max_size=5))
def test_a_written_table_is_read_back(tmp_path, name, language, numbers):
    rows = [['Süd; "a", b', number / 1000] for number in [500, *numbers]]
    (path := tmp_path / name).unlink(missing_ok=True)
    write_table(path, Sheet("S", ["name", "V [kN]"], rows), language=language)
    read = [row.values() for row in read_table(path, lambda heading: heading in ("name", "V"))]
    assert [[each["name"], read_any(each["V"])[0]] for each in read] == rows
