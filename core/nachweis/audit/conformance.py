"""Tests a plugin without any project: sources, labels, dimensions, conflicts and cycles."""

from __future__ import annotations

import inspect
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import combinations, islice
from operator import or_
from string import Formatter

import networkx as nx

from nachweis.engine.plugin import Plugin
from nachweis.engine.registry import Registry
from nachweis.engine.rulebook import Rulebook
from nachweis.engine.vocabulary import Vocabulary
from nachweis.language.condition import ALWAYS, Condition
from nachweis.language.errors import InputError, PluginError
from nachweis.language.logic import can_hold, implies
from nachweis.language.outline import Drawn, Listing
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.source import Source
from nachweis.language.text import Text
from nachweis.language.units import amount, unit
from nachweis.rule_files.fitting import RuleFile

_CYCLES_TRIED = 2000


def faults(plugin: Plugin, registry: Registry, beside: Sequence[str] = ()) -> list[str]:
    """Under each code that has the plugin or else under every code, with the plugins `beside` it."""
    found = [*_source_faults(plugin), *_label_faults(plugin), *_writing_faults(plugin)]
    proofs: dict[tuple[str, str, str], str] = {}
    try:
        for rulebook in _rulebooks(plugin, registry, beside):
            compared: set[object] = set()
            for topics in _forms(rulebook):
                vocabulary = rulebook.vocabulary(topics)
                own = [rule for rule, owner in vocabulary.owner.items() if owner == plugin.name]
                for rule in own:
                    if _key(rule) not in proofs or (
                        proofs[_key(rule)] and _is_declared(rule, vocabulary)
                    ):
                        proofs[_key(rule)] = _proof_fault(rule, vocabulary)
                if own:
                    logic = _Logic(vocabulary, rulebook, plugin.name)
                    found += [*logic.conflicts(compared), *logic.cycles()]
    except InputError as error:
        return list(dict.fromkeys([*found, str(error)]))
    names = registry.names()
    for rule in plugin.rules:
        unreached = f"{rule.place}: The rule for '{rule.gives}' is never proved: no form of an element type has the topic '{rule.topic}'."
        found += filter(None, [proofs.get(_key(rule), unreached)])
        found += _reference_faults(rule, registry, names)
    for _, quantity in plugin.quantities:
        wanted = [quantity.only_if, quantity.follows, *(name for _, name in quantity.combination)]
        found += [
            f"{quantity.place}: '{quantity.name}' names '{name}', which is not declared."
            for name in (*wanted, *_tested(quantity.when))
            if name and name not in names
        ]
    for state in (each for rules in plugin.all_rule_sets for each in rules.limit_states):
        found += [
            f"{state.place}: The limit state '{state.name}' names '{name}', which is not declared."
            for name in (*state.made_by, *state.flags, *_tested(state.when))
            if name not in names
        ]
    return list(dict.fromkeys([*found, *_outline_faults(plugin, registry, names)]))


def _outline_faults(plugin: Plugin, registry: Registry, names: set[str]) -> Iterator[str]:
    """A misspelt part would be left out in silence."""
    every = (
        rules for each in (registry.core, *registry.plugins, plugin) for rules in each.all_rule_sets
    )
    drawings = {draw.__name__ for rules in every for _, draw in rules.drawings}
    for rules in plugin.all_rule_sets:
        parts = list(rules.chapter.parts())
        read = (n for e in parts if isinstance(e, Listing) for n in (e.only, *e.at, *e.sums) if n)
        strange = {*rules.chapter.names(), *rules.chapter.checks, *read} - names
        strange |= {each.name for each in parts if isinstance(each, Drawn)} - drawings
        for name in sorted(strange):
            yield f"The outline of '{rules.topic}' names '{name}', which is not declared."


def _key(rule: Rule) -> tuple[str, str, str]:
    return rule.topic, rule.gives, rule.variant


def _rulebooks(plugin: Plugin, registry: Registry, beside: Sequence[str]) -> list[Rulebook]:
    codes = list(registry.codes)
    if plugin is registry.core:
        return [registry.rulebook(code, beside) for code in codes]
    with_it = [c for c in codes if any(plugin.name in each.plugins for each in registry.lineage(c))]
    return [
        registry.rulebook(code, [*beside, plugin.name], {plugin.name: plugin.edition})
        for code in (codes if isinstance(plugin, RuleFile) else with_it or codes)
    ]


def _forms(rulebook: Rulebook) -> Iterator[tuple[str, ...]]:
    for element in rulebook.element_types.values():
        yield from ((element.name, *form) for form in element.forms)


def _is_declared(rule: Rule, vocabulary: Vocabulary) -> bool:
    """Whether a proof that failed in one form is worth another try in this one."""
    needs = rule.needs if _is_readable(rule, vocabulary) else ()
    return all(name in vocabulary.quantities for name in (rule.gives, *needs))


def _is_readable(rule: Rule, vocabulary: Vocabulary) -> bool:
    try:
        vocabulary.formula(rule)
    except PluginError:
        return False
    return True


def _proof_fault(rule: Rule, vocabulary: Vocabulary) -> str:
    try:
        vocabulary.prove(rule)
    except (InputError, PluginError) as error:
        return str(error)
    return ""


def _tested(condition: Condition) -> list[str]:
    return [leaf.name for leaf in condition.leaves() if leaf.name not in ("element", "code")]


def _reference_faults(rule: Rule, registry: Registry, names: set[str]) -> Iterator[str]:
    about = f"{rule.place}: The rule for '{rule.gives}'"
    for name in _tested(rule.when):
        if name not in names:
            yield f"{about} has a condition on '{name}', which is not declared."
    replaced = (p for p in (registry.core, *registry.plugins) if p.name == rule.replaces)
    if rule.replaces and not any(r.gives == rule.gives for p in replaced for r in p.rules):
        yield f"{about} replaces one of '{rule.replaces}', which has none."


def _source_faults(plugin: Plugin) -> Iterator[str]:
    cited: list[tuple[str, Source]] = [(f"The table '{t.name}'", t.source) for t in plugin.tables]
    cited += [(f"{r.place}: The rule for '{r.gives}'", r.source) for r in plugin.rules]
    for about, source in cited:
        if source.kind in ("norm", "company") and not (source.edition and source.clause):
            yield f"{about} cites {source} without an edition or a clause. Cite at least the chapter."
        if source.standing == "checked" and not source.checked_by:
            yield f"{about} calls itself checked, which only an office's rule file can record."


def _writing_faults(plugin: Plugin) -> Iterator[str]:
    """A procedure's arrays are read-only, so `V *= 1.35` would raise in the first project."""
    for rule in plugin.rules:
        try:
            lines = inspect.getsource(rule.procedure.function) if rule.procedure else ""
        except (OSError, TypeError):
            continue
        for name in rule.needs if lines else ():
            first = re.search(rf"^ +{name}(\[.*\] *=(?!=)| *([-+*/]?=)(?!=))", lines, re.MULTILINE)
            if first and first[2] != "=":
                yield f"{rule.place}: The procedure for '{rule.gives}' changes its argument '{name}'. Make a new array instead."


def _label_faults(plugin: Plugin) -> Iterator[str]:
    labelled = [(f"The plugin '{plugin.name}'", plugin.title)]
    labelled += [(f"The code '{each.name}'", each.title) for each in plugin.codes]
    labelled += [(f"The element type '{each.name}'", each.title) for each in plugin.elements]
    labelled += [(f"The table '{each.name}'", each.title) for each in plugin.tables]
    for _, quantity in plugin.quantities:
        about = f"{quantity.place}: '{quantity.name}'"
        labelled += [(about, text) for text in (quantity.label, quantity.missing) if text]
        yield from _unit_faults(about, quantity)
    for about, text in labelled:
        if not (text.en.strip() and text.de.strip()):
            yield f"{about} lacks its English or its German label."
        elif not isinstance(plugin, RuleFile) and not _has_same_gaps(text):
            yield f"{about} has other placeholders in German than in English."


def _has_same_gaps(text: Text) -> bool:
    try:
        en, de = ({part[1] for part in Formatter().parse(each)} for each in (text.en, text.de))
    except ValueError:
        return False
    return en - {None} == de - {None}


def _unit_faults(about: str, quantity: Quantity) -> Iterator[str]:
    has_default = quantity.kind == "number" and quantity.default is not None
    try:
        dimension = unit(quantity.display).dimension
        for figure in (*quantity.plausible, *([quantity.default or 0] if has_default else [])):
            if figure and amount(figure)[1].dimension != dimension:
                yield f"{about} is in '{quantity.display}', but its default or plausible range is {figure}."
    except ValueError as error:
        yield f"{about}: {error}."


class _Logic:
    """The rules of one kind of element, each with the whole condition under which it gives its value."""

    def __init__(self, vocabulary: Vocabulary, rulebook: Rulebook, plugin: str) -> None:
        self.vocabulary, self.owner, self.plugin = vocabulary, vocabulary.owner, plugin
        self.code_plugins = {rulebook.plugins[0].name, *rulebook.lineage[-1].plugins}
        self.facts = {"element": vocabulary.topics, "code": rulebook.code_names}

    def _given(self, condition: Condition) -> Condition:
        """With what it says of the element and the code decided."""
        if condition.name in self.facts:
            return ~ALWAYS if self.facts[condition.name].isdisjoint(condition.words) else ALWAYS
        parts = tuple(map(self._given, condition.parts))
        return Condition(condition.operation, condition.name, condition.words, parts)

    def _reach(self, rule: Rule, seen: tuple[Rule, ...] = ()) -> Condition:
        if not rule.replaces or rule in seen:
            return self._given(rule.when)
        rivals = self.vocabulary.rules[rule.gives]
        beneath = [self._reach(r, (*seen, rule)) for r in rivals if self.owner[r] == rule.replaces]
        return self._given(rule.when) & reduce(or_, beneath, ~ALWAYS)

    def _holds(self, rule: Rule) -> Condition:
        rivals = self.vocabulary.rules[rule.gives]
        above = [~self._reach(r) for r in rivals if r.replaces == self.owner[rule]]
        return Condition("and", parts=(self._reach(rule), *above))

    def conflicts(self, compared: set[object]) -> Iterator[str]:
        """Rules that were written together may rely on the input model to keep them apart.

        Between those, it is a conflict only if one condition covers the other. `compared`
        holds the sets of rules that another form has had already.
        """
        for name, rules in self.vocabulary.rules.items():
            if len(rules) < 2 or all(self.owner[rule] != self.plugin for rule in rules):
                continue
            asked = (
                leaf.words for r in rules for leaf in r.when.leaves() if leaf.name == "element"
            )
            key = *rules, *(self.vocabulary.topics.isdisjoint(words) for words in asked)
            if key in compared:
                continue
            compared.add(key)
            holds = {rule: self._holds(rule) for rule in rules}
            for first, second in combinations(rules, 2):
                owners = {self.owner[first], self.owner[second]}
                if self.plugin not in owners:
                    continue
                are_strangers = len(owners) > 1 and not owners <= self.code_plugins
                a, b = holds[first], holds[second]
                if can_hold(a, b) and (are_strangers or implies(a, b) or implies(b, a)):
                    yield f"{second.place}: The rule for '{name}' of {self.owner[second]} conflicts with that of {self.owner[first]} ({first.place}). Name the one that it replaces, or keep them apart by conditions."

    def cycles(self) -> Iterator[str]:
        graph: nx.DiGraph[Rule] = nx.DiGraph()
        for rule in self.owner:
            if _is_readable(rule, self.vocabulary):
                graph.add_edges_from((rule, other) for other in self._needed(rule))
        for knot in nx.strongly_connected_components(graph):
            is_looped = len(knot) > 1 or any(graph.has_edge(rule, rule) for rule in knot)
            if not is_looped or all(self.owner[rule] != self.plugin for rule in knot):
                continue
            for cycle in islice(nx.simple_cycles(graph.subgraph(knot)), _CYCLES_TRIED):
                own = [rule for rule in cycle if self.owner[rule] == self.plugin]
                if own and can_hold(*self._conditions(cycle)):
                    start = cycle.index(min(own, key=lambda rule: (rule.file, rule.line or 0)))
                    chain = [*cycle[start:], *cycle[: start + 1]]
                    yield f"{chain[0].place}: The rules form a cycle: {' needs '.join(r.gives for r in chain)}."
                    break

    def _conditions(self, cycle: Sequence[Rule]) -> Iterator[Condition]:
        """A replaced rule still runs for the one that uses its value."""
        for user, rule in zip((cycle[-1], *cycle), cycle, strict=False):
            is_beneath = user.gives == rule.gives and user.replaces
            yield self._reach(rule) if is_beneath else self._holds(rule)

    def _needed(self, rule: Rule) -> Iterator[Rule]:
        rules: Mapping[str, list[Rule]] = self.vocabulary.rules
        for name in rule.needs:
            is_beneath = name == rule.gives and rule.replaces
            yield from (
                r for r in rules.get(name, ()) if not is_beneath or self.owner[r] == rule.replaces
            )
