"""Tables that must not be read as something else: totals, lost formulas and second units."""

import random
import struct

import pytest
import xlsxwriter

import nachweis
from nachweis import InputError
from nachweis.readers.table import read_table
from readers.workbooks import ERROR, Computed, edited, ods, ods_row, xls, xlsx
from support import BRIDGE

HEAD, DEAD, LIVE = ["name", "kind", "V [kN]"], ["G", "permanent", 1000], ["Q", "variable", 900]
BOTH = [
    {"name": "G", "kind": "permanent", "V": "1000 kN"},
    {"name": "Q", "kind": "variable", "V": "900 kN"},
]
every_format = pytest.mark.parametrize("save", [xlsx, xls, ods])


def values(path):
    table = read_table(path, lambda name: name in ("name", "kind", "V", "toe"), required=["name"])
    return [row.values() for row in table]


def csv(folder, *rows):
    (path := folder / "table.csv").write_text("\n".join(rows), "utf-8")
    return path


def pile_under(loads):
    sand = {"name": "sand", "bottom": "20 m", "kind": "granular", "q_c": "15 MPa"}
    pile = {"system": "bored", "diameter": "0.6 m", "head": "1 m", "toe": "11.5 m"}
    element = {"type": "pile", "ground": "site", "pile": pile, "loads": str(loads)}
    ground = {"site": {"layers": [sand]}}
    return nachweis.load({"format": 1, "code": "din1054", "grounds": ground, "elements": {"P": element}})  # fmt: skip


@every_format
def test_each_kind_of_workbook_gives_the_same_rows(tmp_path, save):
    rows = [["", "Loads"], [], *(["", *row] for row in (HEAD, DEAD, LIVE))]
    assert values(save(tmp_path / "loads.dat", rows)) == BOTH


@every_format
@pytest.mark.parametrize(
    ("last", "says"),
    [
        (["=A9", "=B9", "=C9"], "row 3, column C .V.: The cell's formula has no stored result"),
        (["Q", "variable", "=180*5"], "row 3, column C .V.: The cell's formula has no stored"),
        (["Q", "variable", ERROR], "row 3, column C .V.: The cell shows an error"),
        ([ERROR, ERROR, ERROR], "row 3, column A .name.: The cell shows an error"),
    ],
)
def test_a_last_row_without_values_does_not_vanish(tmp_path, save, last, says):
    with pytest.raises(InputError, match=says):
        pile_under(save(tmp_path / "loads", [HEAD, DEAD, last]))


@every_format
@pytest.mark.parametrize("at", [1, 2, 3])
def test_nor_does_one_of_a_sounding(tmp_path, save, at):
    rows = [["depth [m]", "qc [MPa]"], [0.1, 2], [0.2, 3]]
    rows.insert(at, ["=A9", "=B9"])
    with pytest.raises(InputError, match=f"row {at + 1}.*no stored result"):
        nachweis.read_sounding(save(tmp_path / "cpt", rows))


@every_format
def test_nor_does_one_of_a_batch(tmp_path, save):
    rows = [["name", "elements.axis30.pile.toe [m]"], ["a", 16], ["=A9", "=B9"]]
    found = nachweis.batch(nachweis.load(BRIDGE), save(tmp_path / "rows", rows))
    assert [(row.name, row.status) for row in found] == [("a", "pass"), ("row 3", "error")]


def test_cells_need_not_say_where_they_stand(tmp_path):
    path = xlsx(tmp_path / "loads", [HEAD, DEAD, ["Q", "variable", "=180*5"]])
    with pytest.raises(InputError, match="row 3, column C"):
        values(edited(path, "xl/worksheets/sheet1.xml", ' r="C3"', ""))


def test_a_zero_that_was_computed_is_a_value(tmp_path):
    def saved_by_excel(*rows):
        path = xlsx(tmp_path / "loads", [HEAD, *rows])
        return edited(path, "xl/workbook.xml", ' fullCalcOnLoad="1"', "")

    zero = ["Q", "variable", Computed("=0*5", 0)]
    proven = pile_under(saved_by_excel(["G", "permanent", Computed("=2*500", 1000)], zero))
    assert not any("formula" in each for each in proven.check().warnings)
    alone = pile_under(saved_by_excel(DEAD, zero)).check()
    assert any("column C (V), row 3 holds 0" in each for each in alone.warnings)


@pytest.mark.parametrize(
    "label",
    ["Summe", "SUMME:", "Total", "Zwischensumme", "Gesamt", "Σ", "Σ V", "Summe G+Q", "Mittelwert"],
)
def test_a_row_of_totals_is_no_entry(tmp_path, label):
    rows = ["name;kind;V [kN]", "G;permanent;1000", "Q;variable;900"]
    for totals in (f"{label};permanent;1900", f";{label};1900"):
        with pytest.raises(InputError, match="row 4: This row seems to hold totals"):
            pile_under(csv(tmp_path, *rows, totals))
    assert values(csv(tmp_path, *rows, f"# {label};;1900")) == BOTH


@pytest.mark.parametrize(("last", "is_warned"), [("1900,5", True), ("1900", False)])
def test_typed_sums_under_another_name_are_warned_of(tmp_path, last, is_warned):
    rows = ["name;kind;V [kN]", "G;permanent;1000,5", "Q;variable;900", f"G+Q;permanent;{last}"]
    warnings = pile_under(csv(tmp_path, *rows)).check().warnings
    assert any("row 4 are the sums" in each for each in warnings) == is_warned


@pytest.mark.parametrize("name", ["Sommer", "summit", "Totalstation", "mean water", "σ1", "mean"])
def test_other_names_are_entries(tmp_path, name):
    assert len(values(csv(tmp_path, "name;V [kN]", "G;1", f"{name};1"))) == 2


def test_a_lone_row_may_be_called_total(tmp_path):
    assert values(csv(tmp_path, "name;V [kN]", "total;1")) == [{"name": "total", "V": "1 kN"}]


@pytest.mark.parametrize(
    ("save", "formula"),
    [(xlsx, "=SUM(C2:C3)"), (xlsx, "=SUBTOTAL(109,$C$2:$C$3)"), (ods, "=SUM([.C2:.C3])")],
)
def test_a_formula_shows_totals_under_any_name(tmp_path, save, formula):
    with pytest.raises(InputError, match="sums up its own column"):
        values(save(tmp_path / "t", [HEAD, DEAD, LIVE, ["all", "", Computed(formula, 1900)]]))
    across = Computed(formula.replace("C", "F"), 900)
    assert values(save(tmp_path / "t", [HEAD, DEAD, ["Q", "variable", across]])) == BOTH


def test_so_does_one_in_an_old_workbook(tmp_path):
    path = xls(tmp_path / "t", [HEAD, DEAD, LIVE, ["all", "", "=SUM(C2:C3)"]])
    no_result = struct.pack("<Q", 0xFFFF000000000003)
    path.write_bytes(path.read_bytes().replace(no_result, struct.pack("<d", 1900)))
    with pytest.raises(InputError, match="sums up its own column"):
        values(path)


@pytest.mark.parametrize(("heading", "below"), [("kN", "MN"), ("kN", "kN/m"), ("m NHN", "m")])
def test_a_column_has_one_unit(tmp_path, heading, below):
    with pytest.raises(InputError, match=f"says {heading}, but the row of units says {below}"):
        values(csv(tmp_path, f"name;V [{heading}]", f";{below}", "G;1"))
    assert values(csv(tmp_path, "name;V [kN/m2]", ";kPa", "G;1"))[0]["V"] == "1 kN/m2"


@pytest.mark.parametrize(
    "heading", ["toe [m NHN]", "toe (m NHN)", "toe m NHN", "toe in m NHN", "toe\n;m NHN"]
)
@pytest.mark.parametrize("cell", ["22,2", "22,200", "22,2 m"])
def test_a_column_of_levels(tmp_path, heading, cell):
    assert values(csv(tmp_path, f"name;{heading}", f"A;{cell}"))[0]["toe"] == "22.2 m NHN"


@pytest.mark.parametrize(("cell", "is_warned"), [("", True), ("0", False), ("-", False)])
def test_an_empty_load_among_filled_ones(tmp_path, cell, is_warned):
    rows = [
        "G;permanent;900;;",
        f"Q;variable;{cell};5;0,7",
        "S;variable;50;;0,5",
        "W;variable;9;5;0,6",
    ]
    warnings = pile_under(csv(tmp_path, "name;kind;V [kN];H_y [kN];psi_0", *rows)).check().warnings
    found = [each for each in warnings if "is empty" in each]
    assert ["column C (V) is empty in row 3" in each for each in found] == [True] * is_warned


def test_a_stray_space_far_below_is_nothing(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "loads.xlsx") as book:
        page = book.add_worksheet()
        for at, row in enumerate([HEAD, DEAD, LIVE]):
            page.write_row(at, 0, row)
        page.write(50_000, 19, " ")
    assert values(path) == BOTH


def test_repeated_rows_cannot_fill_the_memory(tmp_path):
    with pytest.raises(InputError, match="but the limit is 20000000 cells"):
        values(ods(tmp_path / "loads.ods", [HEAD, ods_row([1] * 30, repeated=1_000_000)]))


@every_format
def test_a_damaged_workbook_is_read_or_refused(tmp_path, save):
    content, chance = save(tmp_path / "whole", [HEAD, DEAD, LIVE]).read_bytes(), random.Random(1)
    refusals = 0
    for _ in range(60):
        damaged = bytearray(content[: chance.choice([len(content), chance.randrange(9, 900)])])
        damaged[chance.randrange(8, min(len(damaged), 2000))] = chance.randrange(256)
        (path := tmp_path / "damaged").write_bytes(damaged)
        try:
            assert len(values(path)) == 2
        except InputError:
            refusals += 1
    assert refusals > 10
