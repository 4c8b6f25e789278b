"""What a plugin brings: rules, codes and element types."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any

from nachweis.language.expression import Apply, Expr, Over
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.ruleset import RuleSet
from nachweis.language.table import Lookup, Table
from nachweis.language.text import Text


@dataclass(frozen=True, eq=False)
class Code:
    """A named stack of plugins, each at an edition, perhaps on top of another code.

    `borrows` names the plugins that belong to another country's code, each with the sentence
    that a result shows when it rests on one.
    """

    name: str
    title: Text
    plugins: Mapping[str, str]
    based_on: str = ""
    borrows: Mapping[str, Text] = field(default_factory=dict)
    country: str = ""


@dataclass(frozen=True, eq=False)
class ElementType:
    """A kind of structure. `model` is its pydantic input, a subclass of `Element`.

    `forms` are the sets of topics that an element of this type can have, beside the type's own
    name; rules are proved in each.
    """

    name: str
    title: Text
    model: type[Any]
    forms: Sequence[Sequence[str]] = ((),)


@dataclass(frozen=True, eq=False)
class Plugin:
    """One norm, or one company's rules, at one edition.

    With `amends`, it states only what changed since that earlier edition: a rule takes the place
    of the one with the same topic, quantity and variant, and a table that of the one with the
    same name, also in the rules that are carried over.

    `layer_keys` is a `Model` with further keys of a soil layer. Each is the input of its name.
    """

    name: str
    edition: str
    title: Text
    rule_sets: Sequence[RuleSet] = ()
    codes: Sequence[Code] = ()
    elements: Sequence[ElementType] = ()
    amends: Plugin | None = None
    layer_keys: type[Any] | None = None

    def __post_init__(self) -> None:
        if self.amends:
            own = {element.name for element in self.elements}
            kept = [element for element in self.amends.elements if element.name not in own]
            object.__setattr__(self, "elements", (*kept, *self.elements))

    @classmethod
    def fitted(cls, plugins: Sequence[Plugin], topics: frozenset[str]) -> Sequence[Plugin]:
        """The plugins as an element with these topics sees them. Only rule files need fitting."""
        return plugins

    @property
    def all_rule_sets(self) -> list[RuleSet]:
        """With those of the editions that it amends."""
        return [*(self.amends.all_rule_sets if self.amends else ()), *self.rule_sets]

    @cached_property
    def rules(self) -> list[Rule]:
        own = [rule for rules in self.rule_sets for rule in rules.rules]
        if not self.amends:
            return own
        changed = {(rule.topic, rule.gives, rule.variant) for rule in own}
        kept = (r for r in self.amends.rules if (r.topic, r.gives, r.variant) not in changed)
        named = {table.name: table for table in self.tables}
        newer = {old: new for old in self.amends.tables if (new := named[old.name]) is not old}
        return [with_tables(rule, newer) for rule in kept] + own

    @cached_property
    def quantities(self) -> list[tuple[str, Quantity]]:
        """Each with its topic."""
        earlier = self.amends.quantities if self.amends else []
        own = [(rules.topic, each) for rules in self.rule_sets for each in rules.quantities]
        changed = {(topic, quantity.name) for topic, quantity in own}
        return [(topic, q) for topic, q in earlier if (topic, q.name) not in changed] + own

    @cached_property
    def tables(self) -> list[Table]:
        earlier = self.amends.tables if self.amends else []
        own = [table for rules in self.rule_sets for table in rules.known_tables]
        changed = {table.name for table in own}
        return [table for table in earlier if table.name not in changed] + own


def rebuilt(
    plugin: Plugin,
    *,
    rules: Iterable[Rule] | None = None,
    quantities: Iterable[tuple[str, Quantity]] | None = None,
    tables: Iterable[Table] | None = None,
) -> Plugin:
    """A copy with other contents. Installed plugins are shared, so they are never changed."""
    contents = RuleSet()
    contents.rules += plugin.rules if rules is None else rules
    contents.known_tables += plugin.tables if tables is None else tables
    rule_sets = [contents]
    declared = plugin.quantities if quantities is None else quantities
    for topic, group in groupby(declared, key=lambda each: each[0]):
        rule_sets.append(RuleSet(topic))
        rule_sets[-1].quantities += (quantity for _, quantity in group)
    for original in plugin.all_rule_sets:
        rule_sets.append(bare := copy(original))
        bare.rules, bare.quantities, bare.known_tables = [], [], []
    return replace(plugin, rule_sets=rule_sets, amends=None)


def with_tables(rule: Rule, others: Mapping[Table, Table]) -> Rule:
    """The rule reading other tables. If it cited one of them, it cites the one in its place."""
    try:
        used = [each.table for each in rule.lookups if each.table in others] if others else []
    except Exception:
        # The vocabulary names a rule that raises, if a project comes to need it.
        return rule
    source = next((new.source for old, new in others.items() if old.source is rule.source), None)
    if used and rule.formula is not None:
        rule = replace(rule, body=_reading(rule.formula, others))
    return replace(rule, source=source) if source and (used or rule.procedure) else rule


def _reading(formula: Expr, others: Mapping[Table, Table]) -> Expr:
    parts = tuple(_reading(child, others) for child in formula.children)
    match formula:
        case Lookup(table):
            return Lookup(others.get(table, table), parts)
        case Apply(operation):
            return Apply(operation, parts)
        case Over(operation, axis):
            return Over(operation, axis, *parts)
    return formula


def declared(plugins: Iterable[Plugin], topics: frozenset[str]) -> dict[str, Quantity]:
    found: dict[str, Quantity] = {}
    for plugin in plugins:
        for topic, quantity in plugin.quantities:
            if not topic or topic in topics:
                found.setdefault(quantity.name, quantity)
    return found
