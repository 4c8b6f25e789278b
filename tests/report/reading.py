"""Reports for the tests, made once each, and ways to read them back."""

import html
import json
import re
from functools import cache

import nachweis
from nachweis.api.result import calculation_of
from nachweis.reports.document.formats import Report
from support import EXAMPLES, example_projects

ONE_OF_EACH_KIND = (
    "anchored_sheet_pile_wall", "bridge_pile_group", "signal_mast_pile", "sounding_pile_group",
    "steel_strut", "swiss_pile_section",
)  # fmt: skip


EVERY_EXAMPLE = [path.stem for path in example_projects()]


def report_from(project, language="en", code=None, detail="standard", **arguments):
    result = nachweis.load(project, **arguments).check(code)
    return Report([calculation_of(result)], language, detail)


@cache
def result_of(example):
    return nachweis.load(EXAMPLES / f"{example}.toml").check()


@cache
def report_of(example, language="en", detail="standard"):
    return Report([calculation_of(result_of(example))], language, detail)


def page_of(example, language="en"):
    return report_of(example, language).html.decode()


def visible_text(page):
    body = re.search(r"<main.*</main>", page, re.DOTALL)[0]
    return html.unescape(re.sub(r"<[^>]*>", "", body)).replace("\N{NO-BREAK SPACE}", " ")


def graph_of(page):
    return json.loads(re.search(r'<script id="graph"[^>]*>(.*?)</script>', page, re.DOTALL)[1])


def blocks_of(parent, kind):
    for block in parent.blocks:
        if isinstance(block, kind):
            yield block
        if hasattr(block, "blocks"):
            yield from blocks_of(block, kind)


def page_count(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))
