"""What a report holds, and what becomes of bad input and of users' words."""

import base64
import re
import shutil
import subprocess
import sys

import pytest
from report.reading import (
    ONE_OF_EACH_KIND,
    blocks_of,
    graph_of,
    page_count,
    page_of,
    report_from,
    report_of,
    visible_text,
)

import nachweis
from nachweis.reports.document import markup, model
from nachweis.reports.document.pdf import pdf
from support import BRIDGE, EXAMPLES, example_data, run

PIXEL = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
MARKUP = '</script><b>"$x$" #panic() *bold* \\ & {{ 7*7 }} <!--'


def text_of(report):
    return visible_text(f"<main>{markup.body(report.document.blocks)}</main>")


@pytest.mark.parametrize("example", ONE_OF_EACH_KIND)
def test_an_example_shows_each_of_its_checks(example):
    document = report_of(example, "de").document
    result = nachweis.load(EXAMPLES / f"{example}.toml").check()
    shown = set(re.findall(r'data-id="([^"\[]*)', markup.body(document.blocks)))
    assert {id.partition("[")[0] for id in result.checks} <= shown
    assert next(blocks_of(document, model.Verdict)).status == result.status


@pytest.mark.parametrize("example", ["signal_mast_pile", "steel_strut"])
def test_a_german_pdf_is_typeset(example):
    assert page_count(pdf(report_of(example, "de").document)) > 3


def test_the_bridge_takes_at_most_nine_pages_in_an_engineers_order(tmp_path):
    finished = run("report", BRIDGE, "-o", tmp_path / "new" / "bridge.pdf")
    assert finished.exit == 0
    assert finished.out.startswith("FAIL under din1054")
    assert 6 <= page_count((tmp_path / "new" / "bridge.pdf").read_bytes()) <= 9
    blocks = report_of("bridge_pile_group").document.blocks
    assert [each.title for each in blocks if isinstance(each, model.Section)] == [
        "Summary of the checks", "Basis and reservations", "Pile group axis30",
        "Tables used", "Versions and fingerprint",
    ]  # fmt: skip


def test_departures_recall_and_fingerprint_are_on_the_page():
    text = visible_text(page_of("bridge_pile_group"))
    assert "Shaft model factor of the original design" in text
    assert "Less strict than the norm" in text
    assert text.count("compiled by language models") == 1
    used = text.partition("compiled by language models")[2].partition("Pile group axis30")[0]
    assert re.search(r"DIN 1054:2021-04.*A 2\.4\.6\.1\.1\*†", used)
    assert re.search(r"rules: [0-9a-f]{16}", text)


def test_a_hundred_piles_add_few_pages_and_all_are_listed():
    data = example_data("bridge_pile_group")
    group = data["elements"]["axis30"]
    piles = [{"name": f"P{n}", "x": f"{n % 10 * 2} m", "y": f"{n // 10 * 2} m"} for n in range(100)]
    loads = {"deck": {"kind": "permanent", "V": "100 MN", "x": "9.5 m", "y": "10 m"}}
    data["elements"]["axis30"] = {
        "type": "pile_group",
        "ground": "site",
        "pile": group["pile"],
        "piles": piles,
        "loads": loads,
    }
    report = report_from(data)
    assert page_count(pdf(report.document)) <= 13
    assert (
        len(set(re.findall(r"axis30\.compression\[P\d+\]", markup.body(report.document.blocks))))
        == 100
    )


def test_an_open_check_is_listed_with_its_reason_and_a_waived_one_is_no_pass():
    data = example_data("bridge_pile_group")
    del data["grounds"]["site"]["layers"][1]["c_u"]
    report = report_from(data)
    assert (
        "grounds.site.layers.loam.c_u"
        in text_of(report).partition("Open checks")[2].partition("Warnings")[0]
    )
    assert "Not all checks could be made" in text_of(report)
    data = example_data("bridge_pile_group") | {
        "waivers": [{"check": "axis30.compression", "reason": "Load tests follow."}]
    }
    text = text_of(report_from(data))
    assert "Load tests follow." in text
    assert "All checks are satisfied" not in text


def test_the_files_that_inputs_came_from_are_named():
    text = text_of(report_of("sounding_pile_group", "de"))
    assert "elements.C4.loads ist aus data/column_loads.xlsx (Column C4) gelesen." in text
    assert "data/cpt_1.gef" in text


def test_a_companys_rule_and_check_appear_with_their_clause():
    text = text_of(report_from(BRIDGE, plugins=[EXAMPLES / "acme.rules.toml"]))
    assert "Working load at most 55 % of the characteristic resistance" in text
    assert "ACME foundation manual:2026, 3.4" in text
    assert "acme replaces the rule of din1054" in text


def test_two_codes_give_a_comparison_whose_cards_are_apart(tmp_path):
    file = tmp_path / "both.html"
    assert (
        run(
            "report",
            EXAMPLES / "swiss_pile_section.toml",
            "--code",
            "din1054",
            "--code",
            "sia267",
            "-o",
            file,
        ).exit
        == 0
    )
    page = file.read_text("utf-8")
    keys = {card["key"] for card in graph_of(page)["cards"]}
    assert {"din1054:cage.shear[toe]", "sia267:cage.shear[toe]"} <= keys
    assert "What causes the difference" in page


def test_users_words_stay_words(tmp_path):
    data = example_data("swiss_pile_section") | {
        "title": MARKUP,
        "author": MARKUP,
        "revision": MARKUP,
    }
    name = '<i>"$#&</script>'
    data["elements"]["cage"]["forces"][0]["name"] = name
    data["waivers"] = [{"check": "cage.shear", "reason": MARKUP}]
    report = report_from(data)
    page = report.html.decode()
    assert page.count("</script>") == 2
    assert not re.search(r'<!--|<b>"|<i>"', page)
    assert not any(re.search('<b>"|<i>"', part) for part in graph_of(page)["parts"])
    assert visible_text(page).count(MARKUP) >= 4
    (tmp_path / "a.pdf").write_bytes(pdf(report.document))
    if shutil.which("pdftotext"):
        text = subprocess.run(
            ["pdftotext", tmp_path / "a.pdf", "-"], capture_output=True, encoding="utf-8"
        ).stdout
        assert MARKUP in text
        assert name in text


@pytest.fixture
def with_logo(tmp_path):
    def write(content):
        project = tmp_path / "site" / "section.toml"
        project.parent.mkdir()
        text = (EXAMPLES / "swiss_pile_section.toml").read_text("utf-8")
        project.write_text(f'logo = "firm.png"\ndate = 2026-03-04\n{text}', "utf-8")
        if content is not None:
            (project.parent / "firm.png").write_bytes(content)
        return project

    return write


def test_the_logo_counts_from_the_project_file_and_is_embedded(with_logo, tmp_path):
    result = nachweis.load(with_logo(PIXEL)).check()
    for name in ("a.html", "a.PDF"):
        nachweis.write_report(result, tmp_path / name, language="de")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert base64.b64encode(PIXEL).decode() in page
    assert "04.03.2026" in page
    assert re.search(rb"/Subtype\s*/Image", (tmp_path / "a.PDF").read_bytes())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be read"),
        (b"words", "no PNG, JPEG or SVG"),
        (PIXEL[:30], "damaged"),
        (b"<svg><", "damaged"),
    ],
)
def test_a_bad_logo_is_an_input_error_and_the_earlier_report_stays(
    with_logo, tmp_path, content, cause
):
    earlier = tmp_path / "a.html"
    earlier.write_text("earlier")
    finished = run("report", with_logo(content), "-o", earlier)
    assert finished.exit == 2
    assert "section.toml:1: logo:" in finished.err
    assert cause in finished.err
    assert earlier.read_text() == "earlier"
    assert sorted(each.name for each in tmp_path.iterdir()) == ["a.html", "site"]


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [(["a.docx"], ".pdf or .html"), (["a.pdf", "--lang", "fr"], "de or en")],
)
def test_an_unknown_format_or_language_is_refused(tmp_path, arguments, remedy):
    finished = run("report", BRIDGE, "-o", tmp_path / arguments[0], *arguments[1:])
    assert (finished.exit, remedy in finished.err, list(tmp_path.iterdir())) == (2, True, [])


def test_check_imports_nothing_of_the_report():
    code = (
        "import atexit, sys; from nachweis.cli.app import main;"
        "atexit.register(lambda: print(*sys.modules)); main(['check', sys.argv[1]])"
    )
    modules = subprocess.run(
        [sys.executable, "-c", code, BRIDGE], capture_output=True, text=True
    ).stdout
    assert "nachweis.reports.terminal" in modules
    assert not re.search(r"typst|reports\.document|reports\.drawings", modules)
