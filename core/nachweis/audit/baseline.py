"""What a departure is measured against: the same element without it, and without what it hides."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from nachweis.engine.plugin import Plugin, rebuilt
from nachweis.engine.rulebook import Rulebook
from nachweis.engine.run import Override
from nachweis.language.rule import Rule
from nachweis.project.amendments import Amendment
from nachweis.results.departed import options_given
from nachweis.results.element import ElementResult
from nachweis.rule_files.fitting import RuleFile
from nachweis.rule_files.inputs import InputRule

RuleKey = tuple[str, str, str, str] | InputRule


def key_of(plugin: str, rule: Rule) -> RuleKey:
    return plugin, rule.topic, rule.gives, rule.variant


class Baselines:
    """Of one calculation. Each thinner rulebook is built once."""

    def __init__(self, rulebook: Rulebook) -> None:
        self._whole = rulebook
        self._rulebooks: dict[frozenset[RuleKey], Rulebook] = {frozenset(): rulebook}

    def without(self, removed: Iterable[RuleKey]) -> Rulebook:
        def thinned(plugin: Plugin) -> Plugin:
            if isinstance(plugin, RuleFile):
                plugin = replace(plugin, inputs=[e for e in plugin.inputs if e not in keys])
            return rebuilt(
                plugin, rules=(r for r in plugin.rules if key_of(plugin.name, r) not in keys)
            )

        if (keys := frozenset(removed)) not in self._rulebooks:
            whole = self._whole
            plugins = [p if p.name in whole.norms else thinned(p) for p in whole.plugins]
            self._rulebooks[keys] = Rulebook(whole.lineage, plugins, whole.norms)
        return self._rulebooks[keys]

    def without_hidden(self, departed: ElementResult, norm: ElementResult) -> ElementResult:
        """A departure that decides only once the other is gone would take its place, and hide it."""
        while hidden := self._deciding(norm) - self._deciding(departed):
            setup = norm.setup
            removed = next(keys for keys, e in self._rulebooks.items() if e is setup.rulebook)
            rules = (each for each in hidden if isinstance(each, tuple | InputRule))
            norm = norm.again(
                amendments=[each for each in setup.amendments if each not in hidden],
                rulebook=self.without(removed.union(rules)),
                left_out=[*setup.left_out, *(each for each in hidden if isinstance(each, str))],
            )
        return norm

    def _deciding(self, element: ElementResult) -> set[Amendment | RuleKey | str]:
        """The overrides, company rules and options that a check rests on."""
        found: set[Amendment | RuleKey | str] = {*filter(element.decides, options_given(element))}
        for amendment, bound in element.acting_amendments.items():
            if isinstance(bound, Override) and element.decides(bound.name, bound.mask):
                found.add(amendment)
        for branch in element.acting_branches if self._whole.has_company else ():
            is_company = branch.plugin not in self._whole.norms and branch.rule.replaces
            if is_company and element.decides(branch.rule.gives, branch.mask):
                found.add(key_of(branch.plugin, branch.rule))
        entries = [each for each in element.acting_changes if isinstance(each.by, InputRule)]
        read = {
            p for n in element.inputs if entries and element.decides(n) for p in element.paths_of(n)
        }
        return found.union(e.by for e in entries if isinstance(e.by, InputRule) and e.path in read)
