"""Gives the keywords in a rule file the letter case in which the plugins know them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection
from typing import Any, TypeVar

from nachweis.engine.registry import Registry
from nachweis.readers.fields import Model
from nachweis.readers.keywords import matched
from nachweis.rule_files.model import RuleFileModel

M = TypeVar("M", bound=Model)

_FORMULAS = ("formula", "effect", "resistance", "only_if")
_WORD = r"""(?:"[^"]*"|'[^']*')"""
_WORD_TEST = re.compile(rf"(\w+)(\s+is\s+(?:not\s+)?{_WORD}(?:\s*(?:,|or)\s*{_WORD})*)")


class Keywords:
    """Symbols such as `D` and `d` differ by their case, so the names in formulas stay as typed."""

    def __init__(self, registry: Registry, file: RuleFileModel) -> None:
        plugins = (registry.core, *registry.plugins)
        quantities = [quantity for plugin in plugins for _, quantity in plugin.quantities]
        names, types = {each.name for each in plugins}, registry.element_types
        self._choices: dict[str, Collection[str]] = {
            "applies_to": {*types, *(t for e in types.values() for form in e.forms for t in form)},
            "replaces": names,
            "plugin": names,
            "based_on": {*registry.codes, *(code.name for code in file.codes)},
            "checks": {q.name for q in quantities if q.kind == "check"}
            | {c.name for c in file.checks},
            "settles": {s.name for p in plugins for r in p.all_rule_sets for s in r.limit_states},
        }
        self._words: dict[str, set[str]] = defaultdict(set)
        for condition in {rule.when for plugin in plugins for rule in plugin.rules}:
            for leaf in condition.leaves():
                self._words[leaf.name].update(leaf.words)
        for key in (k for plugin in plugins for t in plugin.tables for k in t.keys if k.is_text):
            self._words[key.name].update(key.at)
        self._words["system"].update(system.name for system in file.pile_systems)
        self._words["code"].update(self._choices["based_on"])
        self._words["element"].update(self._choices["applies_to"])
        inputs = {each.name for each in quantities if each.kind in ("text", "flag")}
        self._tested = {*inputs, "element", "code", "has", "lacks"}

    def respelled(self, entry: M) -> M:
        return entry.model_copy(update={key: self._value(key, value) for key, value in entry})

    def _value(self, key: str, value: Any) -> Any:
        if isinstance(value, Model):
            return self.respelled(value)
        if isinstance(value, list):
            return [self._value(key, each) for each in value]
        if key in ("when", "unless"):
            return dict(self._test(name, wanted) for name, wanted in value.items())
        if key == "plugins":
            return {self._value("plugin", name): edition for name, edition in value.items()}
        if key in _FORMULAS and value:
            return _WORD_TEST.sub(self._formula_test, value)
        return matched(value, self._choices[key]) if key in self._choices else value

    def _test(self, name: str, wanted: bool | tuple[str, ...]) -> tuple[str, Any]:
        name = matched(name, self._tested)
        if isinstance(wanted, bool):
            return name, wanted
        return name, tuple(matched(word, self._words[name]) for word in wanted)

    def _formula_test(self, test: re.Match[str]) -> str:
        def respelled(word: re.Match[str]) -> str:
            quote = word[0][0]
            return f"{quote}{matched(word[0][1:-1], self._words[test[1]])}{quote}"

        return test[1] + re.sub(_WORD, respelled, test[2])
