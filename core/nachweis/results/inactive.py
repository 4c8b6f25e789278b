"""What a result has to say about rule files: the rules that did not act, and their own warnings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from nachweis.engine.plugin import Plugin
from nachweis.engine.rulebook import Rulebook
from nachweis.language.rule import Rule
from nachweis.language.text import Text
from nachweis.results.element import ElementResult
from nachweis.results.notice import Notice
from nachweis.rule_files.fitting import RuleFile

_INACTIVE = Text(
    "Inactive, with no target in this project under {code}: {rules}.",
    "Inaktiv, da in diesem Projekt unter {code} ohne Ziel: {rules}.",
)
_GIVEN = Text(
    "Inactive, since a value in the project wins over a rule: {rules}.",
    "Inaktiv, da ein Wert im Projekt einer Regel vorgeht: {rules}.",
)


def plugin_notices(rulebook: Rulebook, elements: Sequence[ElementResult]) -> Iterator[Notice]:
    """One warning for each plugin, since most of an office's rules miss any one project."""
    for plugin in rulebook.plugins[1:]:
        if isinstance(plugin, RuleFile):
            yield from (Notice(text, plugin.name) for text in plugin.warnings)
        if not (watched := _watched(plugin)):
            continue
        acting = {
            _entry(branch.rule)
            for element in elements
            for branch in element.branches()
            if branch.plugin == plugin.name
        }
        idle: dict[Text, dict[str, None]] = defaultdict(dict)
        for rule in (rule for rule in watched if _entry(rule) not in acting):
            why = _GIVEN if any(_is_given(rule.gives, e) for e in elements) else _INACTIVE
            idle[why][f"{rule.gives} ({rule.source.clause})"] = None
        for why, names in idle.items():
            text = why.fill(code=rulebook.code.name, rules=", ".join(names))
            yield Notice(text, plugin.name)


def _is_given(name: str, element: ElementResult) -> bool:
    return name in element.nodes and name in element.inputs and not element.branches(name)


def _watched(plugin: Plugin) -> list[Rule]:
    """A rule file's checks and its rules for others' quantities; a package's replacements.

    A pile system that a project does not use is no cause for a warning.
    """
    if not isinstance(plugin, RuleFile):
        return [rule for rule in plugin.rules if rule.replaces and rule.source.kind == "company"]
    helpers = {quantity.name for _, quantity in plugin.quantities if quantity.kind != "check"}
    entries = (rule for rule in plugin.rules if not rule.variant.startswith("pile_systems"))
    return [rule for rule in entries if rule.gives not in helpers]


def _entry(rule: Rule) -> object:
    """One entry of a rule file may have become several rules."""
    return rule.file, rule.variant or rule.gives, rule.line
