"""The HTML report in a real browser. A script is appended to it that acts as the reader would."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest
from report.reading import page_of

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs chromium on PATH")

READER = """
const seen = {};
const card = document.getElementById("card");
const click = (target) => target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.offsetParent);
const follow = (where, name) => {
  click(card.querySelector(`${where} [data-id="axis30.${name}"]`));
  return card.dataset.key;
};

click(document.querySelector("tr[data-status=fail] span.fail"));
seen.down = [card.dataset.key];
for (const name of ["R_c_d[R5]", "R_c_k[R5]", "R_s_k[R5]", "R_s_i[R5,loam]", "q_s_k[R5,loam]"]) {
  seen.down.push(follow("math", name));
}
seen.cells = shown("#card td .marked").map((each) => each.textContent);
seen.clause = card.querySelector(".clause").textContent;
seen.up = follow(".users", "R_s_i[R5,loam]");
press("ArrowLeft");
seen.back = card.dataset.key;
press("ArrowDown");
press("Enter");
seen.chosen = [card.dataset.key, card.textContent.includes("grounds.site.layers.loam.c_u")];
press("Escape");
seen.isClosed = document.getElementById("panel").hidden;

const statuses = () => [...new Set(shown("main tr[data-status]").map((each) => each.dataset.status))].sort();
seen.before = statuses();
press("f");
seen.filtered = statuses();
seen.titles = shown("main h3").map((each) => each.textContent);
press("f");

press("/");
document.activeElement.value = "base area r8";
document.activeElement.dispatchEvent(new Event("input"));
seen.found = shown(".found .entry").map((each) => each.dataset.id);

const keys = new Set(JSON.parse(document.getElementById("graph").textContent).cards.map((each) => each.key));
seen.dead = [...document.querySelectorAll("main [data-id]")].map((each) => each.dataset.id).filter((id) => !keys.has(id));
seen.loaded = performance.getEntriesByType("resource").map((each) => each.name);
document.body.textContent = `SEEN${JSON.stringify(seen)}SEEN`;
"""


WIDE_READER = """
const seen = {};
document.querySelector("main tr[data-status] [data-id]").dispatchEvent(new MouseEvent("click", { bubbles: true }));
const edge = document.getElementById("panel").getBoundingClientRect().left;
const table = document.querySelector("main tr[data-status]").closest("table");
seen.width = innerWidth;
seen.room = Math.min(edge, table.parentElement.getBoundingClientRect().right + 1) - table.getBoundingClientRect().right;
document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "/", bubbles: true }));
document.activeElement.value = "Ankerkraft";
document.activeElement.dispatchEvent(new Event("input"));
seen.found = [...document.querySelectorAll(".found .entry")].map((each) => each.dataset.id);
document.body.textContent = `SEEN${JSON.stringify(seen)}SEEN`;
"""


def seen_by(reader, content, folder):
    page = folder / "report.html"
    page.write_text(f"{content}<script>{reader}</script>", "utf-8")
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --window-size=1400,900"
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [
        CHROMIUM,
        *flags.split(),
        *as_root,
        f"--user-data-dir={folder / 'profile'}",
        "--dump-dom",
        page.as_uri(),
    ]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True)
    return json.loads(html.unescape(re.search(r"<body[^>]*>SEEN(.*)SEEN", done.stdout)[1]))


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    return seen_by(READER, page_of("bridge_pile_group"), tmp_path_factory.mktemp("browser"))


def test_the_open_panel_cuts_off_no_column_and_search_knows_the_anchor_force(tmp_path):
    seen = seen_by(WIDE_READER, page_of("anchored_sheet_pile_wall", "de"), tmp_path)
    assert seen["width"] <= 1400
    assert seen["room"] >= 0
    assert any(re.search(r"\.P_[dk]\[", id) for id in seen["found"])


def test_clicks_lead_from_a_failing_check_down_to_the_cells_of_a_table(seen):
    assert seen["down"][0] == "axis30.compression[R5]"
    assert seen["down"][-1] == "axis30.q_s_k[R5,loam]"
    # c_u = 75 kPa lies between the columns for 60 and 150 kPa.
    assert seen["cells"] == ["20", "40"]
    assert seen["clause"].startswith("EA-Pfähle:2012, Tab. 5.4")


def test_the_graph_is_walked_up_and_back_and_by_keys(seen):
    assert seen["up"] == "axis30.R_s_i[R5,loam]"
    assert seen["back"] == "axis30.q_s_k[R5,loam]"
    assert seen["chosen"] == ["axis30.c_u[loam]", True]
    assert seen["isClosed"]


def test_the_filter_leaves_the_failing_checks(seen):
    assert (seen["before"], seen["filtered"]) == (["fail", "pass"], ["fail"])
    assert [title.partition(" ")[2] for title in seen["titles"]] == ["Compression"]


def test_search_finds_a_value_by_its_words(seen):
    assert "axis30.A_b[R8]" in seen["found"]
    assert all("R8" in id for id in seen["found"])


def test_every_number_has_a_card_and_nothing_is_loaded(seen):
    assert (seen["dead"], seen["loaded"]) == ([], [])
