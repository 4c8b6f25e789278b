"""What a result has to say about a company's rules: those that do not act, or not everywhere."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

import numpy as np

from nachweis.engine.frame import items_of, pick
from nachweis.engine.plugin import Plugin
from nachweis.engine.rulebook import Rulebook
from nachweis.language.errors import InputError, Problem
from nachweis.language.rule import Rule
from nachweis.language.text import Text
from nachweis.results.element import ElementResult
from nachweis.results.notice import Notice
from nachweis.rule_files.fitting import RuleFile
from nachweis.rule_files.inputs import InputRule

_PLACES_NAMED = 4
_INACTIVE = Text(
    "Inactive, with no target in this project under {code}: {rules}.",
    "Inaktiv, da in diesem Projekt unter {code} ohne Ziel: {rules}.",
)
_GIVEN = Text(
    "The rule for {name} ({source}) does not act on {places}: a value in the project wins over a rule. An entry under [[inputs]] would change that value.",
    "Die Regel für {name} ({source}) wirkt nicht auf {places}: Ein Wert im Projekt geht einer Regel vor. Ein Eintrag unter [[inputs]] würde diesen Wert ändern.",
)
_OVERRIDDEN = Text(
    "The rule for {name} ({source}) does not act on {places}: an override wins over it.",
    "Die Regel für {name} ({source}) wirkt nicht auf {places}: Eine Abweichung im Projekt geht vor.",
)
_OF_OTHER = Text(
    "The rule for {name} ({source}) does not act on {places}: there the value comes from {plugin}, which it does not replace.",
    "Die Regel für {name} ({source}) wirkt nicht auf {places}: Dort stammt der Wert aus {plugin}, das sie nicht ersetzt.",
)
_OWN_KEY = Text(
    "The entry for {name} ({source}) does not act on {places}, which the project gives apart. Add an entry for that path.",
    "Der Eintrag für {name} ({source}) wirkt nicht auf {places}, was das Projekt gesondert angibt. Einen Eintrag für diesen Pfad ergänzen.",
)
_DERIVED = Text(
    "The entry for {name} ({source}) does not act on {places}: the project does not give that key there, and the value comes from other inputs or a table.",
    "Der Eintrag für {name} ({source}) wirkt nicht auf {places}: Das Projekt nennt diese Angabe dort nicht; der Wert folgt aus anderen Eingaben oder einer Tabelle.",
)
_MEANS_OTHER = Text(
    "{name} ({source}) is left out for {element}, where a name in its formula means something else. Say which elements it is for, with `applies_to`.",
    "{name} ({source}) entfällt für {element}: Dort bedeutet ein Name der Formel etwas anderes. Mit `applies_to` angeben, für welche Bauteile es gilt.",
)


def refuse_wrong_owners(rulebook: Rulebook, elements: Sequence[ElementResult]) -> None:
    """A rule that replaces a plugin of this code, where only another has a rule, is a slip."""
    present = {plugin.name for plugin in rulebook.plugins}
    for plugin in (each for each in rulebook.plugins if each.name not in rulebook.norms):
        for rules in _entries(plugin):
            rule, named = rules[0], {each.replaces for each in rules} & present
            hosts = [e for e in elements if e.branches(rule.gives) and np.any(e.holds(rule.when))]
            if named and hosts and all(named.isdisjoint(e.candidates(rule.gives).values()) for e in hosts):  # fmt: skip
                owner = hosts[0].branches(rule.gives)[0].plugin
                raise InputError(
                    Problem(
                        f"'{rule.gives}' of the element {hosts[0].name} comes from {owner}, not from {rule.replaces}.",
                        f'Write replaces = "{owner}". If the rule is for other elements, say so with `applies_to`.',
                        file=rule.file,
                        line=rule.line,
                    )
                )


def plugin_notices(rulebook: Rulebook, elements: Sequence[ElementResult]) -> Iterator[Notice]:
    """The idle rules share one warning, since most of an office's rules miss any one project."""
    for plugin in rulebook.plugins[1:] if rulebook.has_company else ():
        texts, idle = list(plugin.warnings if isinstance(plugin, RuleFile) else ()), []
        acting = {
            _entry(branch.rule)
            for element in elements
            for branch in element.acting_branches
            if branch.plugin == plugin.name
        }
        for rules in _entries(plugin):
            found = list(_bypassed(rules, plugin.name, rulebook, elements))
            texts += found
            if not found and _entry(rules[0]) not in acting:
                is_limit = isinstance(plugin, RuleFile) and rules[0].gives in plugin.limits
                idle.append(
                    f"{'[[limits]]' if is_limit else rules[0].gives} ({rules[0].source.clause})"
                )
        for entry in plugin.inputs if isinstance(plugin, RuleFile) else ():
            found = list(_passed_by(entry, elements))
            texts += found
            if not found and not any(c.by is entry for e in elements for c in e.acting_changes):
                idle.append(f"{entry} ({entry.source.clause})")
        if idle:
            listed = ", ".join(dict.fromkeys(idle))
            texts.append(_INACTIVE.fill(code=rulebook.code.name, rules=listed))
        yield from (Notice(text, plugin.name) for text in texts)


def _bypassed(
    rules: Sequence[Rule], plugin: str, rulebook: Rulebook, elements: Sequence[ElementResult]
) -> Iterator[Text]:
    """Where the value counts and the rule's condition holds, but something else gives it."""
    rule, present = rules[0], {each.name for each in rulebook.plugins}
    is_of_code = any(each.replaces in (*present, "") for each in rules)
    places: dict[Text, dict[str, None]] = defaultdict(dict)
    for element in elements:
        if rule.gives in element.misfits.get(plugin, ()):
            yield _MEANS_OTHER.fill(name=rule.gives, source=str(rule.source), element=element.name)
        is_here = rule.topic in (*element.topics, "") and rule.gives in element.nodes
        if not is_of_code or not is_here or rule.gives not in element.live:
            continue
        live, own = element.live[rule.gives], {each.path for each in element.changes_by(plugin)}
        holds = element.holds(rule.when)
        if np.broadcast_shapes(live.shape, holds.shape) != live.shape:
            holds = np.asarray(holds.any())
        for value in (element.value(rule.gives, item) for item in items_of(live & holds)):
            branch = value.branch
            if value.override:
                places[_OVERRIDDEN][value.governing_id] = None
            elif value.origin == "input" and value.value is not None and value.path not in own:
                places[_GIVEN][value.path or value.governing_id] = None
            elif branch and branch.plugin != plugin and branch.rule.replaces != plugin:
                given = [each for each in value.inputs if each.origin == "input"]
                if value.path and (same := [each for each in given if each.path == value.path]):
                    places[_GIVEN][same[0].path] = None
                else:
                    places[_OF_OTHER.fill(plugin=branch.plugin)][value.governing_id] = None
    for why, names in places.items():
        yield why.fill(name=rule.gives, source=str(rule.source), places=_few(list(names)))


def _passed_by(entry: InputRule, elements: Sequence[ElementResult]) -> Iterator[Text]:
    places: dict[Text, dict[str, None]] = defaultdict(dict)
    for element in elements:
        reached = {change.path for change in element.changes}
        for path in (change.path for change in element.changes if change.by is entry):
            if path in element.overridden_paths:
                places[_OVERRIDDEN][path] = None
            places[_OWN_KEY] |= dict.fromkeys(p for p in element.rivals(path) if p not in reached)
        if entry.formula is not None:
            places[_DERIVED] |= dict.fromkeys(_derived(entry, element, reached))
    for why, names in places.items():
        if names:
            yield why.fill(name=str(entry), source=str(entry.source), places=_few(list(names)))


def _derived(entry: InputRule, element: ElementResult, reached: set[str]) -> Iterator[str]:
    """Values that the entry's key could give, and that the project arrives at in another way."""
    holds = element.holds(entry.when)
    for name, quantity in element.nodes.items() if holds.any() else ():
        if name not in element.live or quantity.key.rpartition(".")[2] != entry.path[-1]:
            continue
        for value in (element.value(name, item) for item in items_of(element.live[name])):
            is_as_deep = value.path.count(".") + 1 == len(entry.path)
            is_named = (
                is_as_deep and fnmatchcase(value.path, str(entry)) and value.path not in reached
            )
            if is_named and value.origin in ("rule", "table") and value.value and pick(holds, value.item):  # fmt: skip
                yield value.governing_id


def _few(names: Sequence[str]) -> str:
    return ", ".join([*names[:_PLACES_NAMED], *["..."] * (len(names) > _PLACES_NAMED)])


def _entries(plugin: Plugin) -> list[list[Rule]]:
    """A rule file's checks, limits and rules for others' quantities; a package's replacements.

    A pile system that a project does not use is no cause for a warning.
    """
    if isinstance(plugin, RuleFile):
        helpers = {q.name for _, q in plugin.quantities if q.kind != "check"} - set(plugin.limits)
        entries = (rule for rule in plugin.rules if not rule.variant.startswith("pile_systems"))
        watched = [rule for rule in entries if rule.gives not in helpers]
    else:
        watched = [rule for rule in plugin.rules if rule.replaces and rule.source.kind == "company"]
    groups = defaultdict(list)
    for rule in watched:
        groups[_entry(rule)].append(rule)
    return list(groups.values())


def _entry(rule: Rule) -> object:
    """One entry of a rule file may have become several rules."""
    return rule.file, rule.variant or rule.gives, rule.line
