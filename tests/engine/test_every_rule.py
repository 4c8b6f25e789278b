"""Every registered rule has a source, its dimensions hold, and it computes what it prints."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

import nachweis
from engine.printed import read_back
from nachweis.api.result import calculation_of
from nachweis.engine.frame import Frame
from nachweis.engine.plan import compile_formula
from nachweis.language.expression import Apply, Name, Number, Over, Word
from nachweis.language.printing import plain
from nachweis.language.table import Lookup
from nachweis.project.plugins import installed
from support import example_projects

REGISTRY = installed()
PLUGINS = [REGISTRY.core, *REGISTRY.plugins]


def vocabularies(plugin):
    for code in REGISTRY.codes:
        rulebook = REGISTRY.rulebook(
            code, (), {plugin.name: plugin.edition} if plugin.edition else None
        )
        if plugin in rulebook.plugins:
            for element in rulebook.element_types.values():
                yield from (rulebook.vocabulary((element.name, *form)) for form in element.forms)


@pytest.mark.parametrize("plugin", PLUGINS, ids=lambda plugin: f"{plugin.name}:{plugin.edition}")
def test_sources_dimensions_and_printed_formulas(plugin):
    assert not REGISTRY.failures
    homes = {}
    for vocabulary in vocabularies(plugin):
        for rule in set(plugin.rules) & set(vocabulary.owner) - set(homes):
            if {rule.gives, *rule.needs} <= set(vocabulary.quantities):
                homes[rule] = vocabulary
    assert [rule.place for rule in plugin.rules if rule not in homes] == []
    for rule, vocabulary in homes.items():
        assert rule.source.document, rule.place
        assert rule.source.kind != "norm" or (rule.source.clause and rule.source.edition), (
            rule.place
        )
        vocabulary.prove(rule)
        if rule.formula is not None:
            assert agreements(rule, vocabulary.quantities), f"{rule.place}: {plain(rule.formula)}"


def without_tables(formula):
    """A look-up becomes a name, since a table has tests of its own."""
    match formula:
        case Lookup(table):
            return Name(f"table_{table.name}")
        case Apply():
            return replace(formula, arguments=tuple(map(without_tables, formula.arguments)))
        case Over(_, _, term, only):
            return replace(
                formula,
                term=without_tables(term),
                only=None if only is None else without_tables(only),
            )
    return formula


def agreements(rule, quantities):
    """On how many random inputs the printed formula could be read back. It must never disagree."""
    formula, chance = without_tables(rule.formula), random.Random(1)
    constants = [
        3 * node.value for node in formula.walk() if isinstance(node, Number) and node.unit
    ]
    asked = (
        node for node in formula.walk() if isinstance(node, Apply) and node.operation == "given"
    )
    optional = {name for node in asked for name in node.names()}
    words = [node.text for node in formula.walk() if isinstance(node, Word)]
    compute, text, agreed = compile_formula(formula, Frame(()), {}), plain(formula, 15), 0
    for _ in range(400):
        names = {}
        for name in formula.names():
            kind = quantities[name].kind if name in quantities else "number"
            number = chance.uniform(0.05, 0.75) * chance.choice(
                [1, 1, 1, 1, 0.1, 10, 0, *constants]
            )
            number = math.nan if name in optional and chance.random() < 0.5 else number
            names[name] = {
                "text": chance.choice([*words, "other"]),
                "flag": float(chance.random() < 0.7),
            }.get(kind, number)
        try:
            printed = read_back(text, names)
        except (ArithmeticError, ValueError, TypeError):
            continue
        with np.errstate(all="ignore"):
            computed = np.asarray(
                compute({name: np.array(value) for name, value in names.items()})
            ).item()
        is_check = quantities[rule.gives].kind == "check"
        if isinstance(printed, complex) or (
            is_check and (printed < 0 or computed in (0, math.inf))
        ):
            continue
        if computed != computed and (optional or "unknown" not in text):
            continue
        wanted = printed if isinstance(printed, str) else pytest.approx(printed + 0, nan_ok=True)
        assert computed == wanted, (rule.place, text)
        if (agreed := agreed + 1) == 6:
            break
    return agreed


@pytest.mark.parametrize("path", example_projects(), ids=lambda path: path.stem)
def test_the_numbers_that_explain_prints_give_the_result(path):
    compared = 0
    for value in calculation_of(nachweis.load(path).check()).relied_on[:1500]:
        if (
            value.origin == "rule"
            and value.working
            and value.quantity.kind == "number"
            and value.value is not None
        ):
            text = plain(value.working.numbers, 14)
            if "given(" not in text and "?" not in text:
                assert read_back(text) == pytest.approx(value.value, rel=1e-7, abs=1e-7), (
                    value.id,
                    text,
                )
                compared += 1
    assert compared
