"""An office checks what a project relies on, and reaches a report without a recalled mark."""

import datetime

import pytest
import python_calamine
import xlsxwriter
from report.reading import visible_text

import nachweis
from support import BRIDGE, EXAMPLES, run


def ticked_off(path, by="AB", on="31.03.2026", fingerprint=None):
    """The checklist as someone saves it who has filled in every row."""
    heading, *rows = python_calamine.CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()  # fmt: skip
    path.unlink()
    with xlsxwriter.Workbook(path, {"default_date_format": "dd.mm.yyyy"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, heading)
        for number, row in enumerate(rows, 1):
            sheet.write_row(number, 0, [by, on, *row[2:-1], fingerprint or row[-1]])


@pytest.mark.parametrize(
    ("example", "language"),
    [("bridge_pile_group", "en"), ("anchored_sheet_pile_wall", "de"), ("swiss_railway", "de")],
)
def test_a_checklist_that_is_ticked_off_leaves_no_mark(example, language, office, tmp_path):
    project, listed, page = (
        EXAMPLES / f"{example}.toml",
        tmp_path / "list.xlsx",
        tmp_path / "a.html",
    )
    limit = office('[[limits]]\nutilisation = 0.95\nclause = "1"', "limit")
    assert run("checklist", project, "-o", listed, "--lang", language, "--plugin", limit).exit == 0
    ticked_off(listed, on=datetime.date(2026, 3, 31) if language == "de" else "31.03.2026")
    run("report", project, "-o", page)
    assert "†" in visible_text(page.read_text("utf-8"))
    run("report", project, "-o", page, "--plugin", office('checklists = ["list.xlsx"]'), "--plugin", limit)  # fmt: skip
    text = visible_text(page.read_text("utf-8"))
    assert "Checked by AB on 2026-03-31" in text
    assert "†" not in text
    assert "clause number from recall" not in text


def test_a_checklist_is_never_overwritten(tmp_path):
    listed = tmp_path / "list.xlsx"
    run("checklist", BRIDGE, "-o", listed)
    before = listed.read_bytes()
    assert (run("checklist", BRIDGE, "-o", listed).exit, listed.read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("keys", "says"),
    [({"on": "2999-01-01"}, "in the future"), ({"on": ""}, "must be a date"), ({"by": ""}, "no name")],
)  # fmt: skip
def test_a_row_that_is_half_ticked_off_is_refused(keys, says, office, tmp_path):
    run("checklist", BRIDGE, "-o", tmp_path / "list.xlsx")
    ticked_off(tmp_path / "list.xlsx", **keys)
    with pytest.raises(nachweis.InputError, match=f"row 2.*{says}"):
        nachweis.load(BRIDGE, plugins=[office('checklists = "list.xlsx"')])


def test_a_formula_is_checked_by_its_own_record(office):
    (found,) = (e for e in nachweis.list_rules("f_lead", code="din1054") if "persistent" in e.when)

    def result(fingerprint, on="2026-03-31"):
        keys = f'plugin = "din1054"\nrule = "f_lead"\nfingerprint = "{fingerprint}"\nby = "AB"\non = {on}'
        return nachweis.load(BRIDGE, plugins=[office(f"[[checked]]\n{keys}")]).check()

    assert "checked by AB" in result(found.fingerprint).explain("axis30.f_lead[traffic]", depth=0)
    assert any("lapsed" in each for each in result("0" * 12).warnings)
    with pytest.raises(nachweis.InputError, match="in the future"):
        result(found.fingerprint, "2999-01-01")
