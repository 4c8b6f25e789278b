"""However the bridge is saved, and wherever its lists stand, its result is the same."""

import re
import unicodedata

import pytest
import xlsxwriter

import nachweis
from nachweis import InputError
from nachweis.readers import limits
from support import BRIDGE, EXAMPLES, example_data, run

TEXT = BRIDGE.read_text("utf-8")
LAYERS = """name;bottom [m];kind;c_u [kPa];q_c [MPa];settling
mud;5,5;Cohesive;8;;ja
loam;7;cohesive;75;;
gravel;20;GRANULAR;;25;nein
"""
ROWS = "Name,y [m],Spacing [cm],rake,towards\n" + "".join(
    f"{row['name']},{row['y'][:-2]},{100 * float(row['spacing'][:-2]):g},{row.get('rake', '')},{row.get('towards', '')}\n"
    for row in example_data("bridge_pile_group")["elements"]["axis30"]["rows"]
)
LOADS = """Loads on axis 30

name;kind;y [m];height [m];V [kN/m];Hy [kN/m];M x [kNm/m];Bemerkung
structure;permanent;-15;;4.438,75;;;deck
traffic;variable;-15;0,5;996,25;162,625;1.362,5;
"""


def utilisations(project):
    checks = project.check().checks
    return pytest.approx({id: check.utilisation for id, check in checks.items()})


@pytest.fixture(scope="module")
def clean():
    return utilisations(nachweis.load(BRIDGE)).expected


@pytest.fixture
def saved(tmp_path):
    def saved(text, name="Brücke 30.toml", encoding="utf-8"):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return saved


@pytest.fixture
def with_tables(saved):
    def with_tables(loads=LOADS, rows=ROWS, layers=LAYERS, named='"loads.csv"'):
        for name, text in {
            "loads.csv": loads,
            "Pläne/rows.csv": rows,
            "layers.csv": layers,
        }.items():
            saved(text, name)
        text = re.sub(r"layers = \[.*?\n\]", 'layers = { File = "Layers.CSV" }', TEXT, flags=re.S)
        rows = lambda _: f"rows = 'Pläne\\rows.csv'\nloads = {named}"  # noqa: E731
        text = re.sub(r"rows = \[.*?\n\]", rows, text, flags=re.S)
        return saved(re.sub(r"\[elements.axis30.loads.*?(?=\[\[overrides)", "", text, flags=re.S))

    return with_tables


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_any_encoding_and_line_end(saved, clean, encoding, end):
    text = TEXT.replace("\n", end).replace(" = ", "\u00a0=\u00a0").replace(' m"', '\u00a0m"')
    project = nachweis.load(saved(text, encoding=encoding))
    assert utilisations(project) == clean
    assert "EA-Pfähle (2012)" in str(project.check())


def test_accents_are_one_letter_however_they_are_stored(saved):
    text = TEXT.replace("axis30.eta", unicodedata.normalize("NFD", "Süd 1.eta"))
    text = text.replace("elements.axis30", 'elements."Süd 1"')
    assert "Süd 1.compression[R5]" in nachweis.load(saved(text)).check().checks


def test_keywords_in_any_case_and_names_in_their_own(saved, clean):
    text = TEXT
    for word in ("code", "kind", "elements", "din1054", "pile_group", "cohesive", "variable", "driven_steel_tube_closed", "equivalent_piles", "overrides", "H_y", "c_u"):  # fmt: skip
        text = text.replace(word, word.upper())
    text = text.replace('ground = "site"', 'Ground = "Site"')
    assert utilisations(nachweis.load(saved(text))) == clean
    line = text[: text.index('C_U = "75')].count("\n") + 1
    with pytest.raises(InputError, match=f":{line}: grounds.site.layers.loam.c_u: '75 m'"):
        nachweis.load(saved(text.replace("75 kPa", "75 m")))
    line = text[: text.index("H_Y")].count("\n") + 1
    with pytest.raises(InputError, match=f":{line}: elements.axis30.loads.traffic.H_y"):
        nachweis.load(saved(text.replace("162.625 kN/m", "1 m")))


def test_a_key_in_two_spellings_is_refused(saved):
    with pytest.raises(InputError, match="'TOE' is unknown"):
        nachweis.load(saved(TEXT.replace('toe = "15 m"', 'TOE = "9 m", toe = "15 m"')))


def test_a_rule_file_as_an_editor_saves_it(saved):
    rules = EXAMPLES / "acme.rules.toml"
    text = rules.read_text("utf-8").replace("formula =", "Formula\u00a0=").replace("\n", "\r\n")
    resaved = saved(text.replace("[[rules]]", "[[Rules]]"), "Büro.toml", "utf-16")
    found, wanted = (
        utilisations(nachweis.load(BRIDGE, plugins=[each])) for each in (resaved, rules)
    )
    assert found == wanted.expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("title = „Brücke“", "typographic quotation mark „"),
        ('title = "Brücke”', "typographic quotation mark ”"),
        ('logo = "C:\\Users\\a.png"', "forward slashes"),
        ("a = True", "small letters"),
        ("a = 0,8", "decimal comma"),
        ("[elements.Süd]", "umlaut"),
        ("[elements.axis 30]", "spaces"),
        ("format = 1", "once"),
    ],
)
def test_a_slip_of_syntax_gets_its_own_remedy(saved, line, message):
    with pytest.raises(InputError, match=f":2: .*{message}"):
        nachweis.load(saved(f"format = 1\n{line}\n"))


@pytest.mark.parametrize(
    "text", ["a = " + "[" * 25 + "]" * 25, "a = " + "[" * 5000, "a." * 50 + "a = 1"]
)
def test_nesting_is_limited(saved, text):
    with pytest.raises(InputError, match="nested deeper"):
        nachweis.load(saved(text))


def test_size_and_counts_are_limited(with_tables, monkeypatch):
    monkeypatch.setitem(limits.ITEMS_OF, "layers", 2)
    with pytest.raises(
        InputError, match=r"grounds.site.layers: There are 3 entries, but the limit is 2"
    ):
        nachweis.load(BRIDGE)
    with pytest.raises(InputError, match="more rows than the limit of 2"):
        nachweis.load(with_tables())
    monkeypatch.setattr(limits, "TOML_BYTES", 100)
    with pytest.raises(InputError, match="larger than the limit"):
        nachweis.load(BRIDGE)


def test_layers_rows_and_loads_from_tables(with_tables, clean):
    project = nachweis.load(with_tables())
    assert utilisations(project) == clean
    assert project.check().warnings == nachweis.load(BRIDGE).check().warnings


def test_section_forces_from_a_sheet(tmp_path):
    data = example_data("swiss_pile_section")
    ((name, section),) = data["elements"].items()
    with xlsxwriter.Workbook(path := tmp_path / "forces.xlsx") as book:
        book.add_worksheet("old").write_column(0, 0, ["name", "x"])
        page = book.add_worksheet("Forces")
        page.write_row(0, 0, ["name", "N [MN]", "M [kNm]", "V [kN]"])
        for number, force in enumerate(section["forces"], 1):
            N, M, V = (float(force[key].split()[0]) for key in "NMV")
            page.write_row(number, 0, [force["name"], N / 1000, M, V])
    from_table = nachweis.load(data, values={f"elements.{name}.forces": str(path)})
    assert utilisations(from_table) == utilisations(nachweis.load(data)).expected


def test_columns_for_nested_keys_pairs_and_numbers_as_names(saved):
    data = example_data("bridge_pile_group")
    layers = "name;bottom [m];kind;k_s [MN/m³]\n1;5;granular;0..2,5\n02;20;granular;30\n"
    rows = "name,y [m],spacing [m],section.width [cm],System\n7,-1,2,30,BORED\n"
    values = {
        "grounds.site.layers": str(saved(layers, "l.csv")),
        "elements.axis30.rows": str(saved(rows, "r.csv")),
        "elements.axis30.analysis": "Elastic",
    }
    expanded = nachweis.load(data, values=values)._structure.file.data
    assert [(each["name"], each["k_s"]) for each in expanded["grounds"]["site"]["layers"]] == [
        ("1", ["0 MN/m³", "2.5 MN/m³"]), ("02", "30 MN/m³"),
    ]  # fmt: skip
    assert expanded["elements"]["axis30"]["rows"] == [
        {
            "name": "7",
            "y": "-1 m",
            "spacing": "2 m",
            "section": {"width": "30 cm"},
            "system": "bored",
        }
    ]


def test_a_value_from_a_table_can_be_set_and_the_trace_tells_which(with_tables, tmp_path):
    path, file = "elements.axis30.loads.traffic.V", with_tables()
    early, loaded = nachweis.load(file, values={path.lower(): "1 kN/m"}), nachweis.load(file)
    (tmp_path / "loads.csv").unlink()
    for project in (early, loaded.with_values({path: "1 kN/m"})):
        values = project.check().to_dict()["values"]
        assert (
            values["axis30.V[traffic]"]["value"],
            values["axis30.V[traffic]"].get("remark"),
        ) == (1, None)
        assert values["axis30.H_y[traffic]"]["remark"] == "read from loads.csv, row 5"


def test_a_table_that_is_replaced_need_not_exist(with_tables):
    file = with_tables(named='"none.csv"')
    finished = run("check", file, "--set", "elements.axis30.loads=loads.csv")
    assert (finished.exit, finished.out) == (1, run("check", with_tables()).out)


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        ("loads", "996,25", "99x", r"loads.csv:5: row 5, column E \(V\): 'x' is not a unit"),
        ("loads", "V [kN/m]", "V [kN]", r"row 4, column E \(V\): A strip takes its loads per metre"),
        ("loads", "V [kN/m]", "V", r"row 3, column E \(V\): The column has no unit.*V \[kN\]"),
        ("loads", "Hy", "Hz", r"row 3, column F \(Hz\): This heading is unknown"),
        ("loads", "M x", "H_y", "gives 'H_y' already"),
        ("loads", "traffic", "structure", "row 5, .* is used in row 4 already"),
        ("loads", "traffic", "a.b", "row 5.*cannot be a name"),
        ("loads", "variable", "", r"row 5, column B \(kind\): The cell is empty"),
        ("loads", ";kind", ";#kind", "row 3: There is no column 'kind'"),
        ("layers", "loam;7", "loam;5", r"layers.csv:3: row 3, column B \(bottom\): This layer ends"),
        ("layers", "nein", "vielleicht", r"row 4, column F \(settling\): This must be true or false"),
        ("rows", "R2,-4.5", "R2,", r"rows.csv:3: row 3, column B \(y\): The cell is empty"),
    ],
)  # fmt: skip
def test_an_error_names_file_row_and_column(with_tables, table, old, new, message):
    text = {"loads": LOADS, "layers": LAYERS, "rows": ROWS}[table]
    with pytest.raises(InputError, match=message):
        nachweis.load(with_tables(**{table: text.replace(old, new)}))


def test_a_missing_table_is_reported_once_and_beside_other_faults(with_tables):
    with pytest.raises(InputError) as caught:
        nachweis.load(with_tables(named='"none.csv"'), values={"elements.axis30.pile.toe": "9"})
    toe, table = caught.value.problems
    assert (toe.path, table.path) == ("elements.axis30.pile.toe", "elements.axis30.loads")
    assert "none.csv: The file cannot be read" in table.cause


def test_a_backslash_that_became_a_line_break_is_explained(with_tables):
    with pytest.raises(InputError, match="forward slashes"):
        nachweis.load(with_tables(named='"data\\new.csv"'))


def test_a_point_that_only_other_columns_decide_is_warned_of(with_tables):
    loads = "name,kind,y [m],V [kN/m]\nG,permanent,-14.5,4.400\n"
    warnings = nachweis.load(with_tables(loads)).check().warnings
    assert any("'4.400 kN/m' is read with a decimal point" in each for each in warnings)


def test_a_walls_supports_and_stages_from_tables(saved):
    data = example_data("soldier_pile_wall")
    (name,) = data["elements"]
    supports = [{"name": each, "kind": "strut", "depth": f"{each} m"} for each in "13"]
    stages = [
        {"name": "first", "excavation": "3.5 m", "supports": ["1"]},
        {"name": "second", "excavation": "5 m", "supports": ["1", "3"]},
    ]
    files = (
        saved("name;kind;depth [m]\n1;Strut;1\n3;Strut;3\n", "supports.csv"),
        saved("name;excavation [m];supports\nfirst;3,5;1\nsecond;5;1, 3\n", "stages.csv"),
    )
    keys = f"elements.{name}.supports", f"elements.{name}.stages"
    typed, read = (
        nachweis.load(data, values=dict(zip(keys, values, strict=True)))._structure.elements[name]
        for values in ((supports, stages), map(str, files))
    )
    assert (read.supports, read.stages) == (typed.supports, typed.stages)


def test_a_slip_in_every_row_is_not_listed_for_each(with_tables):
    loads = "name;kind;V [kN/m]\n" + "".join(f"G{number};dead;1\n" for number in range(50))
    with pytest.raises(InputError, match="There are 30 more problems") as caught:
        nachweis.load(with_tables(loads))
    assert len(caught.value.problems) == 21


def test_an_edition_may_be_a_bare_year():
    found = run("check", BRIDGE, "--set", "editions.ea_pfaehle=2012", "--json").json
    assert (found["status"], found["editions"]["ea_pfaehle"]) == ("fail", "2012")
