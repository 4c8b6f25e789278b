"""The three lengths of a report, and what no example's chapter may hold."""

import html
import re

import pytest
from report.reading import EVERY_EXAMPLE, blocks_of, page_count, report_from, report_of, result_of

import nachweis
from nachweis.plugin import Plugin, RuleSet, Text
from nachweis.reports.document import markup, model
from nachweis.reports.document.pdf import pdf
from support import BRIDGE, example_data, run


def body_of(example, language="en", detail="standard"):
    return markup.body(report_of(example, language, detail).document.blocks)


def words_in(body):
    """Without keys and ids, which are set as code, and with a space between any two tags."""
    plain = re.sub(r'<span class="code">.*?</span>|<[^>]*>', " ", body, flags=re.DOTALL)
    return " ".join(html.unescape(plain).split())


def ids_in(body):
    return set(re.findall(r'data-id="([^"\[]*)', body))


@pytest.mark.parametrize("example", EVERY_EXAMPLE)
def test_a_german_chapter_has_no_idle_line_no_raw_name_and_one_decimal_mark(example):
    report, data = report_of(example, "de"), example_data(example)
    body = markup.body(report.document.blocks)
    typed = set(re.findall(r"\w+", str(data)))
    assert not re.findall(".{0,80}∞", words_in(body))
    assert not re.findall(r"<mn>0</mn><mo[^>]*>⋅", body)
    without_paths = re.sub(r"\b(elements|grounds)\.\S+", "", words_in(body))
    raw = re.findall(r"\b[A-Za-z]+_\w+|\b(?:phi|gamma|mu)\b|\bnicht ?\(", without_paths)
    assert set(raw) - typed == set()
    assert "Bauzustand Endzustand" not in words_in(body)
    other_mark = "," if data["code"] == "sia267" else r"\."
    assert not re.findall(rf"<mn[^>]*>[^<]*\d{other_mark}\d", body)


@pytest.mark.parametrize("example", EVERY_EXAMPLE)
def test_a_summary_takes_at_most_four_pages_an_element(example):
    pages = page_count(pdf(report_of(example, "de", "summary").document))
    assert pages <= 4 * len(example_data(example)["elements"])


@pytest.mark.parametrize(
    ("example", "pages"),
    [("bridge_pile_group", 9), ("soldier_pile_wall", 11)],
)
@pytest.mark.parametrize("language", ["de", "en"])
def test_the_standard_report_is_short(example, pages, language):
    assert page_count(pdf(report_of(example, language).document)) <= pages


@pytest.mark.parametrize("example", ["bridge_pile_group", "soldier_pile_wall"])
def test_each_length_holds_the_shorter_one_and_every_check(example):
    summary, standard, full = (ids_in(body_of(example, "en", d)) for d in ("summary", "standard", "full"))  # fmt: skip
    assert {id.partition("[")[0] for id in result_of(example).checks} <= summary
    assert summary <= full
    assert standard < full


def test_a_value_that_is_folded_away_keeps_its_id():
    folded, full = (run("explain", BRIDGE, "axis30.compression[R5]", *flag).out for flag in ([], ["--full"]))  # fmt: skip
    names = [set(re.findall(r"[+`]-(\w+(?:\[\S+\])?) = ", each)) for each in (folded, full)]
    assert len(hidden := names[1] - names[0]) > 10
    result = result_of("bridge_pile_group")
    assert all(result.explain(f"axis30.{name}").startswith(name) for name in hidden)


def test_the_title_block_and_the_authors_own_text():
    data = example_data("swiss_pile_section")
    data |= {"number": "26-117", "client": "Town works", "position": "G 4", "text": "One.\n\nTwo."}
    data["elements"]["cage"] |= {"position": "G 4.1", "text": "Forces from the frame model."}
    document = report_from(data, "de").document
    assert document.facts[:3] == [("Projekt-Nr.", "26-117"), ("Auftraggeber", "Town works"), ("Position", "G 4")]  # fmt: skip
    paragraphs = [markup.body([each]) for each in blocks_of(document, model.Paragraph)]
    for text in ("One.", "Two.", "Forces from the frame model."):
        assert any(words_in(each) == text for each in paragraphs)
    assert "G 4.1" in words_in(markup.body(document.blocks))


def test_a_detailing_rule_reads_provided_and_required():
    words = words_in(body_of("swiss_pile_section", "de"))
    assert "Vorhanden Erforderlich" in words
    assert re.search(r"Anzahl der Längsstäbe konstruktiv erf\. 6 vorh\. 13", words)


def test_an_outline_that_names_what_is_not_there_does_not_conform(tmp_path):
    parts = '["R_c_dd", "drawing nothing", "R_c_d"]'
    (tmp_path / "chapter.toml").write_text(f'[[sections]]\nen = "A"\nde = "A"\nparts = {parts}\n')
    rule = RuleSet("piles", str(tmp_path / "rules.py"))
    rule.outline("chapter.toml")
    with pytest.raises(AssertionError) as error:
        nachweis.assert_conforms(Plugin("own", "1", Text("Own", "Eigen"), [rule]))
    assert re.findall(r"names '(\w+)'", str(error.value)) == ["R_c_dd", "nothing"]
