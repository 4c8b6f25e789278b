"""Every word that can reach a report has its German, and each country its own spelling."""

import importlib
import pkgutil
import re
from string import Formatter

import pytest
from report.reading import page_of, visible_text

import nachweis
from nachweis.language.expression import Word
from nachweis.language.style import Style, spelt, symbol_text
from nachweis.language.text import Text
from nachweis.project.plugins import installed

GERMAN = Style.of(
    "de",
    ["DE"],
    (
        file
        for plugin in (installed().core, *installed().plugins)
        for rules in plugin.rule_sets
        for file in rules.word_files
    ),
)
ALIKE_IN_GERMAN = {"Revision", "GW {depth}"}


@pytest.fixture(scope="module")
def plugins():
    registry = installed()
    return [registry.core, *registry.plugins]


@pytest.fixture(scope="module")
def quantities(plugins):
    return [quantity for plugin in plugins for _, quantity in plugin.quantities]


def none_missing(words, group):
    assert not words, f"Add to [{group}] in its plugin's words.toml: {sorted(words)}"


def texts_in(value):
    if isinstance(value, Text):
        yield value
    elif isinstance(value, dict | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from texts_in(each)


def choices_in(schema):
    if isinstance(schema, dict):
        yield from (each for each in schema.get("enum", ()) if isinstance(each, str))
    for each in (
        schema.values() if isinstance(schema, dict) else schema if isinstance(schema, list) else ()
    ):
        yield from choices_in(each)


def is_designation(word):
    """Such as C30/37, IPE, Larssen 603, 0.1 D or s_g, which no language changes."""
    is_named = re.fullmatch(r"[A-Z]_m(in|ax)|[A-Z][a-z]+ \d+n?", word)
    return not re.search("[a-z]{3}", word) or bool(is_named)


def test_the_reports_own_words_are_translated_with_the_same_placeholders():
    modules = [
        importlib.import_module(each.name)
        for each in pkgutil.walk_packages(nachweis.__path__, "nachweis.")
        if re.search("document|drawing", each.name)
    ]
    texts = {
        text for module in modules for value in vars(module).values() for text in texts_in(value)
    }
    assert len(texts) > 100
    assert {text.en for text in texts if text.de in ("", text.en)} <= ALIKE_IN_GERMAN
    for text in texts:
        en, de = (
            {field for _, field, _, _ in Formatter().parse(each) if field}
            for each in (text.en, text.de)
        )
        assert en == de, text


def test_every_label_has_german(plugins, quantities):
    texts = [each.label for each in quantities]
    texts += [table.title for plugin in plugins for table in plugin.tables]
    texts += [
        rule.procedure.method for plugin in plugins for rule in plugin.rules if rule.procedure
    ]
    assert [text.en for text in texts if text.de in ("", text.en) and " " in text.en] == []


def test_every_axis_has_german(plugins, quantities):
    axes = {axis for each in quantities for axis in each.by}
    axes |= {key.name for p in plugins for table in p.tables for key in table.keys if key.is_text}
    none_missing(axes - set(GERMAN.glossary["axes"]), "axes")


def test_every_keyword_has_german(plugins, quantities):
    words = {each.default for each in quantities if each.kind == "text" and each.default}
    for plugin in plugins:
        words |= {w for table in plugin.tables for key in table.keys if key.is_text for w in key.at}
        words |= {w for each in plugin.elements for w in choices_in(each.model.model_json_schema())}
        formulas = [rule.formula for rule in plugin.rules if rule.formula is not None]
        words |= {e.text for formula in formulas for e in formula.walk() if isinstance(e, Word)}
    missing = [word for word in words - set(GERMAN.glossary["choices"]) if not is_designation(word)]
    none_missing(missing, "choices")


def test_every_word_within_a_symbol_has_german(quantities):
    symbols = {symbol_text(each) for each in quantities if each.kind in ("number", "curve")}
    parts = (part for each in symbols for part in spelt(each.replace("/", "_"), Style()))
    words = {word for part in parts for word in re.findall("[a-z]{4,}", part)}
    none_missing(words - set(GERMAN.glossary["symbols"]), "symbols")


def test_no_citation_keeps_an_english_word(plugins):
    sources = {rule.source for plugin in plugins for rule in plugin.rules}
    sources |= {table.source for plugin in plugins for table in plugin.tables}
    assert [
        each.document for each in sources if each.kind == "method" and not each.document_de
    ] == []
    german = " ".join(GERMAN.glossary["citations"].values()).split()
    left = {
        GERMAN.citation(source)
        for source in sources
        if source.kind != "method"
        for word in re.findall(
            r"\b(?:[a-z]{3,}|to|of|Tables?|Annex|Annexes|Figure|Section|Chapter)\b",
            GERMAN.citation(source),
        )
        if word not in [*german, "und", "der", "von", "bei"]
    }
    none_missing(left, "citations")


def test_every_place_where_a_value_was_seen_has_german(plugins):
    sources = [each.source for plugin in plugins for each in (*plugin.rules, *plugin.tables)]
    places = {place for source in sources for place in source.seen_in.split("; ") if " " in place}
    none_missing(places - set(GERMAN.glossary["sightings"]), "sightings")


def test_mu_is_the_utilisation_alone(quantities):
    others = [each for each in quantities if each.kind != "check"]
    assert [each.name for each in others if re.match("mu(_|$)", symbol_text(each))] == []


def test_a_detailing_rule_says_which_side_is_its_bound(quantities):
    assert sorted(each.name for each in quantities if each.detailing and not each.bound) == []


def test_germany_has_the_decimal_comma_and_the_fields_own_terms():
    text = visible_text(page_of("bridge_pile_group", "de"))
    for words in (
        "Ausnutzungsgrad 1,02",
        "Mantelreibung",
        "Bemessungswert",
        "1,35 G + 1,5 traffic",
        "Pfahlfuß",
    ):
        assert words in text
    assert "1.35" not in text
    assert "satisfied" not in text


def test_switzerland_has_the_decimal_point_and_no_sharp_s():
    page = page_of("swiss_pile_section", "de")
    assert "ß" not in page
    assert "Bemessungsschnittgrössen" in page
    assert re.search(r"Ausnutzungsgrad \d\.\d\d", visible_text(page))


def test_a_users_sharp_s_stays_under_a_swiss_code():
    swiss = Style.of("de", ["CH"])
    assert (
        swiss(Text("in {where}", "außerhalb: {where}").fill(where="Straße")) == "ausserhalb: Straße"
    )
    assert swiss(Text.of("Straße")) == "Straße"
