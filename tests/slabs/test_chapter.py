"""The chapters of a slab and its track, read as a checker reads them."""

import pytest
from report.reading import blocks_of, report_from
from report.test_chapters import words_in

from nachweis.reports.document import markup, model
from slabs.projects import BEAM, LAYERS, metres, patch, slab, track, uniform


def document(language, **elements):
    data = {"format": 1, "title": "t", "code": "din1054", "elements": elements}
    return report_from(data, language).document


@pytest.fixture(scope="module")
def bridge():
    deck = slab(6, 4, 0.6, edges=BEAM, unit_weight="25 kN/m^3", reinforcement=LAYERS)
    return document("de", line=track(derailment="+y"), s=deck)


def figures_of(document):
    return {each.caption: words_in(each.svg) for each in blocks_of(document, model.Figure)}


def test_the_chapters_run_from_the_track_to_the_checks(bridge):
    words = words_in(markup.body(bridge.blocks))
    titles = "Gleis und Oberbau", "Lastmodelle und ihre Faktoren", "Schnitt in x"
    places = [words.index(each) for each in titles]
    assert places == sorted(places)
    assert "line Entgleisung 1" in words
    assert "derailed_1" not in words


def test_the_drawings_of_a_track_carry_its_dimensions(bridge):
    section, models, *_ = figures_of(bridge).values()
    # The ballast spreads the sleeper by 2 * 0.3 m / 4.
    assert all(f"{length} m" in section for length in ("2,6", "0,3", "0,4", "2,75"))
    assert all(f"{length} m" in models for length in ("0,8", "1,6", "5,3", "15"))


def test_the_reactions_add_up_to_the_load_and_the_plan_measures_the_supports():
    columns = [patch(f"{int(x)} {y}", x, y) for x in (1, 4.5) for y in (1, 5)]
    report = document("en", s=slab(supports=columns, loads={"g": uniform(10)}))
    assert "Sum 360 " in words_in(markup.body(report.blocks))
    drawn = figures_of(report)
    assert all(each in drawn["Plan with the supports' axes"] for each in metres(1, 3.5, 1.5, 4))
    assert any("deflection" in caption for caption in drawn)
