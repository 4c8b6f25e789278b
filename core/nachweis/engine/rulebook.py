"""One code with the plugins that act under it. It keeps the plans that it has resolved."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from nachweis.engine.frame import Frame
from nachweis.engine.inputs import Inputs
from nachweis.engine.plan import Plan
from nachweis.engine.plugin import Code, ElementType, Plugin
from nachweis.engine.resolution import resolve
from nachweis.engine.vocabulary import Vocabulary
from nachweis.language.ruleset import RuleSet
from nachweis.language.text import Text

_KEPT_PLANS = 64


class Rulebook:
    """A code with its plugins. `lineage` is the code and those it is based on.

    `plugins` start with the core; `norms` are the names of those that are no company's.
    """

    def __init__(
        self, lineage: Sequence[Code], plugins: Sequence[Plugin], norms: frozenset[str]
    ) -> None:
        self.norms, self.has_company = norms, any(each.name not in norms for each in plugins)
        self.lineage = tuple(lineage)
        self.code = lineage[0]
        self.code_names = frozenset(code.name for code in lineage)
        self.plugins = tuple(plugins)
        self._vocabularies: dict[tuple[str, ...], Vocabulary] = {}
        self._plans: dict[object, Plan] = {}

    @cached_property
    def of_norms(self) -> Rulebook:
        """Without a company's plugins."""
        norms = [each for each in self.plugins if each.name in self.norms]
        return Rulebook(self.lineage, norms, self.norms) if self.has_company else self

    @property
    def element_types(self) -> dict[str, ElementType]:
        return {each.name: each for plugin in self.plugins for each in plugin.elements}

    @property
    def borrowed(self) -> dict[str, Text]:
        return {name: note for code in self.lineage for name, note in code.borrows.items()}

    @property
    def country(self) -> str:
        return next((code.country for code in self.lineage if code.country), "")

    @property
    def rule_sets(self) -> list[RuleSet]:
        return [rules for plugin in self.plugins for rules in plugin.all_rule_sets]

    def vocabulary(self, topics: tuple[str, ...]) -> Vocabulary:
        if topics not in self._vocabularies:
            self._vocabularies[topics] = Vocabulary(self.plugins, topics)
        return self._vocabularies[topics]

    def plan(
        self, vocabulary: Vocabulary, frame: Frame, inputs: Inputs, also: tuple[str, ...]
    ) -> Plan:
        """Elements that differ only in their numbers share one plan."""
        key = vocabulary, frame.layout, inputs.signature, also
        if (plan := self._plans.get(key)) is None:
            if len(self._plans) >= _KEPT_PLANS:
                self._plans.clear()
            plan = self._plans[key] = resolve(vocabulary, frame, inputs, self.code_names, also)
        return plan
