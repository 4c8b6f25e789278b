"""The tables and rules of norms and textbooks that a result rests on: what an office has to check."""

from __future__ import annotations

from collections.abc import Iterator

from nachweis.audit.catalogue import Entry, catalogue
from nachweis.language.rule import Rule
from nachweis.language.table import Lookup
from nachweis.results.calculation import Calculation


def relied_on(calculation: Calculation) -> list[Entry]:
    """A rule that only looks a table up is checked with that table."""
    plugins = calculation.rulebook.plugins
    acting = {_key(plugin, rule) for plugin, rule in _acting(calculation)}
    entries = catalogue(plugins, plugins)
    rules = [each for each in entries if each.rule and _key(each.plugin.name, each.rule) in acting]
    tables = {lookup.table for each in rules if each.rule for lookup in each.rule.lookups}
    own = {id(each) for each in rules if not _is_look_up(each)}
    return [
        each
        for each in entries
        if (each.table in tables or id(each) in own) and each.source.kind in ("norm", "textbook")
    ]


def _acting(calculation: Calculation) -> Iterator[tuple[str, Rule]]:
    for element in calculation.elements.values():
        cited = {notice.source for notice in element.notices()}
        warnings = (name for name, quantity in element.nodes.items() if quantity.kind == "warning")
        raised = (b for name in warnings for b in element.branches(name) if b.rule.source in cited)
        yield from ((each.plugin, each.rule) for each in (*element.acting_branches, *raised))


def _is_look_up(entry: Entry) -> bool:
    formula = entry.rule.formula if entry.rule else None
    return isinstance(formula, Lookup) and formula.table.source == entry.source


def _key(plugin: str, rule: Rule) -> tuple[str, ...]:
    """A company's limit rewrites a check, which stays the same rule of the norm."""
    return plugin, rule.topic, rule.gives, rule.variant
