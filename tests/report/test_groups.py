"""Reports on groups with many piles or many loads."""

import html
import re
import shutil
import subprocess
from dataclasses import replace

import pytest
from report.reading import blocks_of, graph_of, report_from, report_of, visible_text

from nachweis.language.style import Style
from nachweis.reports.document import cards, markup
from nachweis.reports.document.model import Contents, Figure, Section, Tabular
from nachweis.reports.document.pdf import pdf

SAND = {"name": "sand", "bottom": "30 m", "kind": "granular", "gamma": "19 kN/m^3", "q_c": "15 MPa"}


def project(count, loads):
    group = {
        "type": "pile_group",
        "ground": "site",
        "pile": {"system": "bored", "diameter": "0.6 m", "head": "0 m", "toe": "12 m"},
        "grid": {"count": count, "spacing": ["2 m", "2 m"]},
        "loads": loads,
    }
    return {
        "format": 1,
        "code": "din1054",
        "grounds": {"site": {"layers": [SAND | {"phi": "35 deg"}]}},
        "elements": {"silo": group},
    }


def permanent(V, **more):
    return {"kind": "permanent", "V": f"{V} kN", **more}


def text_of(block):
    return visible_text(f"<main>{markup.block(block)}</main>")


def test_a_full_page_still_opens_every_number_and_derives_the_governing_checks(monkeypatch):
    # The block check alone rests on more values than this.
    monkeypatch.setattr(cards, "MOST_CARDS", 900)
    page = report_from(project([8, 8], {"G": permanent(64_000, x="1 m", y="1 m")})).html.decode()
    graph = graph_of(page)["cards"]
    by_key = {card["key"]: card for card in graph}
    body = re.search(r"<main.*</main>", page, re.DOTALL)[0]
    assert set(map(html.unescape, re.findall(r'data-id="([^"]*)"', body))) <= set(by_key)
    assert any(card.get("absent") for card in graph)
    assert len(graph) < 1000
    for key in ("silo.compression[H8]", "silo.embedment[H8]"):
        waiting = [by_key[key]]
        while waiting:
            card = waiting.pop()
            if len(card["inputs"]) + card.get("absent", 0) < 64:
                assert "absent" not in card, card["key"]
                waiting += [graph[at] for at in card["inputs"]]


def test_the_force_from_each_of_many_loads_is_printed_and_like_piles_share_a_row():
    loads = {f"storey number {n}": permanent(6 * (100 + n)) for n in range(14)}
    document = report_from(project([2, 3], loads)).document
    tables = [
        text_of(e) for e in blocks_of(document, Tabular) if "A1 to B3 (6 in all)" in text_of(e)
    ]
    assert len(tables) > 1
    assert all(str(100 + n) in "".join(tables) for n in range(14))
    assert not any("more" in each.split() for each in tables)


def test_the_settlement_curve_is_that_of_the_pressed_pile_even_if_a_pulled_one_governs():
    loads = {"G": permanent(500), "Q": {"kind": "variable", "M_x": "3600 kNm"}}
    document = report_from(project([1, 2], loads)).document
    captions = [each.caption for each in blocks_of(document, Figure)]
    # A positive M_x presses the pile with the larger y.
    assert next(each for each in captions if "settlement" in each).endswith("(pile A2)")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext on PATH")
def test_the_signatures_stay_on_the_first_page_beside_long_contents(tmp_path):
    blocks = [Contents("Contents"), *(Section(f"Axis {n}", []) for n in range(80))]
    document = replace(report_of("bridge_pile_group").document, blocks=blocks)
    (tmp_path / "a.pdf").write_bytes(pdf(document))
    first = subprocess.run(
        ["pdftotext", "-l", "1", tmp_path / "a.pdf", "-"], capture_output=True, encoding="utf-8"
    ).stdout
    assert "Prepared: date, signature" in first
    assert "Axis 79" not in first


def test_a_column_rounds_a_half_up_and_a_tiny_figure_has_a_power_of_ten():
    german = Style("de", ",")
    assert german.column([2662.5, -336.5]) == ["2663", "−337"]
    assert [german.amount(each, "") for each in (1.617e-6, -2e-5, 0.0004)] == [
        "1,617·10⁻⁶", "−2·10⁻⁵", "0,0004",
    ]  # fmt: skip
