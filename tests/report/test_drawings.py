import math
import random
from itertools import combinations
from xml.etree import ElementTree

import pytest
from report.reading import ONE_OF_EACH_KIND, blocks_of, report_of

from nachweis.drawing.canvas import Box, Canvas, text_width
from nachweis.drawing.chart import Limit, Line, Mark, Scale, line_chart
from nachweis.reports.document.model import Figure


def shapes(svg, tag):
    return list(ElementTree.fromstring(svg).iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def points(shape):
    return [tuple(map(float, each.split(","))) for each in shape.get("points").split()]


def label_boxes(svg):
    for text in shapes(svg, "text"):
        if text.get("x"):
            width = sum(text_width(each.text or "", float(each.get("font-size"))) for each in text)
            left = (
                float(text.get("x"))
                - width * ["start", "middle", "end"].index(text.get("text-anchor")) / 2
            )
            yield Box(
                left + 0.1, float(text.get("y")) - 6, left + width - 0.1, float(text.get("y")) + 1.5
            )


def overlaps(svg):
    return [pair for pair in combinations(label_boxes(svg), 2) if pair[0].meets(pair[1])]


@pytest.mark.parametrize("example", ONE_OF_EACH_KIND)
def test_no_two_labels_of_an_example_overlap(example):
    figures = list(blocks_of(report_of(example, "de").document, Figure))
    assert figures
    assert [each.caption for each in figures if overlaps(each.svg) or "nan" in each.svg] == []


def test_a_crowd_of_labels_is_spread_out_and_none_is_lost():
    chance, canvas = random.Random(3), Canvas()
    for number in range(60):
        canvas.label((chance.uniform(0, 30), chance.uniform(0, 30)), f"pile {number}")
    assert len(shapes(canvas.svg(), "text")) == 60
    assert overlaps(canvas.svg()) == []


def test_the_section_of_the_bridge_is_to_scale():
    section = next(blocks_of(report_of("bridge_pile_group").document, Figure))
    *piles, cap = [
        points(each) for each in shapes(section.svg, "polygon") if each.get("fill") == "#c9cdd2"
    ]
    per_metre = (cap[1][0] - cap[0][0]) / 30
    assert cap[2][1] - cap[1][1] == pytest.approx(0.75 * per_metre, rel=0.01)
    head, toe = piles[4][:2]
    assert toe[1] - head[1] == pytest.approx(14.25 * per_metre, rel=0.01)
    assert toe[0] - head[0] == pytest.approx(14.25 / 4 * per_metre, rel=0.01)


def test_a_chart_leaves_gaps_tells_lines_apart_by_dashes_and_escapes_its_labels():
    lines = [Line("a <b>", [0, 1, 2, 3, 4], [1, 2, math.inf, 2, 1]), Line("c", [0, 4], [0, 3])]
    svg = line_chart(lines, "x", "y", limit=Limit("limit", 1), marks=[Mark("here", 1, 2)])
    drawn = [each for each in shapes(svg, "polyline") if each.get("stroke-width") == "1.20"]
    assert [each.get("stroke-dasharray") for each in drawn[:3]] == [None, None, "5 2"]
    assert {"a <b>", "limit", "here"} <= {each.text for each in shapes(svg, "tspan")}


@pytest.mark.parametrize("values", [[], [0], [5, 5], [-3e-7, 2e-7], [0.93, 1.02], [math.nan, -1e9]])
def test_a_scale_holds_its_values_between_distinct_ticks(values):
    scale = Scale.fitting(values, 0, 300)
    assert all(-1e-6 <= scale(each) <= 300 + 1e-6 for each in values if math.isfinite(each))
    texts = [text for _, text in scale.ticks(",")]
    assert 2 <= len(set(texts)) == len(texts) <= 12
