import datetime
import zipfile

import pytest
import xlsxwriter

from nachweis import InputError
from nachweis.readers import limits
from nachweis.readers.table import read_table
from nachweis.reports.spreadsheet import Sheet, write_table

KNOWN = {"name", "kind", "v", "psi", "rake"}
CLEAN = [{"name": "Süd", "V": "1250.5 kN", "psi": 0.7}, {"name": "Q", "V": "-2400 kN"}]


def opened(path, **options):
    return read_table(path, lambda name: name.lower() in KNOWN, required=["name"], **options)


def values(path, **options):
    return [row.values() for row in opened(path, **options)]


def saved(folder, text, encoding="utf-8"):
    (path := folder / "loads.csv").write_bytes(text.encode(encoding))
    return path


def workbook(folder, **sheets):
    with xlsxwriter.Workbook(path := folder / "loads.xlsx") as book:
        for name, rows in sheets.items():
            page = book.add_worksheet(name)
            for number, row in enumerate(rows):
                page.write_row(number, 0, row)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "name,V [kN],psi\nSüd,1250.5,0.7\nQ,-2400,\n",
        "name;V [kN];psi\r\nSüd;1.250,5;0,7\r\nQ;-2.400;\r\n",
        'name,V (kN),psi\rSüd,"1,250.5",0.7\rQ,"-2,400",-',
        "name\tV in kN\tpsi [-]\nSüd\t1'250.5\t0.7\nQ\t-2\u00a0400\n",
        "sep=;\nLoads, axis 30\nname;Bridge\n\n name ; V ; psi ;\n;[kN];[-]\nSüd; 1250,5 ;0,7;\n;;\nQ;-2400\n",
        "Nr.;psi;V;name;Bemerkung\n1;0,7;1250,5 kN;Süd;a, b\n2;;-2.400 kN;Q;\n",
    ],
)
def test_every_spelling_gives_the_same_rows(tmp_path, text, encoding):
    assert values(saved(tmp_path, text, encoding)) == CLEAN


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        ("1.250;\nb;3,5;", "1250 kN"),
        ("1.250;\nb;3.5;", "1.25 kN"),
        ("1,250;\nb;3,5;", "1.25 kN"),
        ("1,250;\nb;1,000,000;", "1250 kN"),
        ("1.250;0,7", "1250 kN"),
        ("1.250;0,7\nb;0.5;", "1.25 kN"),
    ],
)
def test_the_column_decides_the_mark_before_the_table_does(tmp_path, cells, first):
    assert values(saved(tmp_path, f"name;V [kN];psi\na;{cells}\n"))[0]["V"] == first


@pytest.mark.parametrize("cells", ["1,250", "1.250", "1.250\nb;3,5\nc;3.5", "1.250\n1.1;3"])
def test_a_number_that_nothing_decides_is_refused(tmp_path, cells):
    with pytest.raises(InputError, match=r"loads.csv:2: row 2, column B \(V\): .* two ways"):
        values(saved(tmp_path, f"name;V [kN]\na;{cells}\n"))


@pytest.mark.parametrize(
    ("row", "cause"),
    [("a,12,5,", "decimal commas"), ("a,1,,x", "no heading"), ('"a"b,1,', "quotation mark")],
)
def test_a_bad_row_does_not_stop_the_next(tmp_path, row, cause):
    bad, good = opened(saved(tmp_path, f"name,V [kN],psi\n{row}\nb,2,\n"))
    with pytest.raises(InputError, match=f"row 2: .*{cause}"):
        bad.values()
    assert good.values() == {"name": "b", "V": "2 kN"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("a,b\n1,2\n", "no row of headings"),
        ("name,V [kips]\n", "'kips' is not a unit"),
        ("name,V [kN],V [MN]\n", "same heading"),
        ('name,V [kN],note\na,1,"open\nb,2,\n', "quotation mark"),
        ("\x01\x02\x03" * 20, "not a text file"),
    ],
)
def test_a_file_that_is_no_such_table_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        values(saved(tmp_path, text))


def test_a_workbook_has_numbers_and_numbers_as_text(tmp_path):
    rows = [["Title"], [], ["", "name", "V [kN]", "psi"], ["", "Süd", "1.250,5", 0.7], [], ["", "Q", -2400]]  # fmt: skip
    assert values(workbook(tmp_path, Cover=[["Bridge"]], Data=rows)) == CLEAN


def test_of_two_fitting_sheets_none_is_guessed(tmp_path):
    path = workbook(tmp_path, North=[["name"], ["n"]], South=[["name"], ["s"]])
    assert values(path, sheet=" south") == values(path, usual_sheet="south") == [{"name": "s"}]
    with pytest.raises(InputError, match="'North', 'South' could each be meant"):
        values(path)
    with pytest.raises(InputError, match=r"no sheet 'Nord'. Did you mean 'North'"):
        values(path, sheet="Nord")


def test_cells_that_only_look_empty_or_numeric_are_faults(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "loads.xlsx") as book:
        page = book.add_worksheet("S")
        page.write_column(0, 0, ["name", "a", "b", "c", "d"])
        page.write(0, 1, "V [kN]")
        page.write_formula(1, 1, "=1/0", None, "#DIV/0!")
        page.write_formula(2, 1, "=1+1", None, "")
        page.write_datetime(3, 1, datetime.date(2026, 5, 1), book.add_format({"num_format": 14}))
        page.write_formula(4, 1, "=1+1", None, 2)
    *bad, good = opened(path)
    for row, cause in zip(bad, ["an error", "no stored result", "a date"], strict=True):
        with pytest.raises(InputError, match=f"sheet 'S', row {row.number}, column B .*{cause}"):
            row.values()
    assert good.values()["V"] == "2 kN"


def test_a_share_under_a_percent_heading_is_not_guessed(tmp_path):
    assert values(workbook(tmp_path, S=[["name", "psi [%]"], ["a", 70]]))[0]["psi"] == "70 %"
    with pytest.raises(InputError, match=r"0\.7 %, or 70 %"):
        values(workbook(tmp_path, S=[["name", "psi [%]"], ["a", 0.7]]))


def test_merged_cells_and_a_rake_that_excel_took_for_a_time(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "piles.xlsx") as book:
        page = book.add_worksheet()
        page.write_column(0, 0, ["name", "a", "b", "c"])
        page.write(0, 1, "rake")
        time = book.add_format({"num_format": "h:mm"})
        page.merge_range(1, 1, 2, 1, "", time)
        page.write_datetime(1, 1, datetime.time(4, 1), time)
    assert [row.get("rake") for row in values(path)] == ["4:1", "4:1", None]


def test_a_stray_cell_far_away_is_refused_before_it_takes_memory(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "far.xlsx") as book:
        page = book.add_worksheet()
        page.write("A1", "name")
        page.write("Z1000000", 1)
    with pytest.raises(InputError, match="1000000 rows and 26 columns"):
        values(path)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [("DATA_BYTES", "file is larger"), ("UNPACKED_BYTES", "Unpacked"), ("ROWS", "more rows")],
)
def test_limits(tmp_path, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=cause):
        values(workbook(tmp_path, S=[["name"], ["a"], ["b"]]))


def test_another_archive_is_no_workbook(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "loads.xlsx", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    with pytest.raises(InputError, match="no XLSX, XLS or ODS workbook"):
        values(path)


ROWS = [["=1+1", -1.5], ["a;@b", None], ["Süd", float("nan")]]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "name,V [kN]\r\n'=1+1,-1.5\r\na;'@b,\r\nSüd,\r\n"),
        ("de", "name;V [kN]\r\n'=1+1;-1,5\r\n\"a;'@b\";\r\nSüd;\r\n"),
    ],
)
def test_csv_is_written_for_the_excel_of_a_language(tmp_path, language, text):
    sheet = Sheet("S", ["name", "V [kN]"], iter(ROWS))
    write_table(path := tmp_path / "out.CSV", sheet, language=language)
    assert path.read_bytes() == text.encode("utf-8-sig")


def test_a_written_workbook_holds_no_formula_and_no_markup(tmp_path):
    rows = [*ROWS, ["<r><t>x</t></r>", 2]]
    write_table(path := tmp_path / "out.xlsx", Sheet("S", ["name", "psi"], iter(rows)))
    assert b"<f>" not in zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml")
    assert [row.cells for row in opened(path)] == [
        ["=1+1", -1.5], ["a;@b"], ["Süd"], ["<r><t>x</t></r>", 2.0],
    ]  # fmt: skip


def test_a_failure_between_rows_leaves_the_earlier_file(tmp_path):
    def rows():
        yield ["a"]
        raise KeyboardInterrupt

    for name in ("out.csv", "out.xlsx"):
        (path := tmp_path / name).write_text("earlier")
        with pytest.raises(KeyboardInterrupt):
            write_table(path, Sheet("S", ["name"], rows()))
        assert path.read_text() == "earlier"
