"""The quantities and rules that one code has for one set of topics."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from nachweis.engine.plugin import Plugin
from nachweis.language.condition import Condition
from nachweis.language.errors import InputError, PluginError, Problem
from nachweis.language.expression import Expr
from nachweis.language.limit_state import LimitState
from nachweis.language.proof import ProofError, prove
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.text import suggestion


class Vocabulary:
    """What one code knows about an element with these topics."""

    def __init__(self, plugins: Sequence[Plugin], topics: Iterable[str]) -> None:
        self.topics = frozenset(topics)
        self.quantities: dict[str, Quantity] = {}
        self.limit_states: dict[str, LimitState] = {}
        self.rules: dict[str, list[Rule]] = defaultdict(list)
        self.owner: dict[Rule, str] = {}
        self._proved: set[Rule] = set()
        # The inputs that an element with these axes was last given.
        self.last_inputs: Callable[[Hashable], dict[str, Any]] = lru_cache(16)(lambda _: {})
        for kind in dict.fromkeys(type(each) for each in plugins):
            plugins = kind.fitted(plugins, self.topics)
        for plugin in plugins:
            for topic, quantity in plugin.quantities:
                if not topic or topic in self.topics:
                    self._declare(quantity)
            for rule in plugin.rules:
                if not rule.topic or rule.topic in self.topics:
                    self.rules[rule.gives].append(rule)
                    self.owner[rule] = plugin.name
        self.plugins = tuple(plugins)
        own = (r for p in plugins for r in p.all_rule_sets if r.topic in (*self.topics, ""))
        self._add_limit_states([state for rules in own for state in rules.limit_states])

    def _add_limit_states(self, states: Sequence[LimitState]) -> None:
        for state in (each for each in states if each.label):
            made_by = (name for each in states if each.name == state.name for name in each.made_by)
            self.limit_states[state.name] = replace(state, made_by=tuple(dict.fromkeys(made_by)))

    def is_tested(self, name: str) -> bool:
        """Whether the choice of a rule, check or limit state depends on this input."""
        return name in self._tested

    @cached_property
    def asking_conditions(self) -> set[Condition]:
        """Those that say whether a check, a value or a limit state is asked for."""
        of_states = {each.when for each in self.limit_states.values()}
        return of_states | {q.when for q in self.quantities.values() if q.kind != "warning"}

    @cached_property
    def _tested(self) -> set[str]:
        conditions = (*(rule.when for rule in self.owner), *self.asking_conditions)
        return {leaf.name for each in conditions for leaf in each.leaves()}

    def _declare(self, quantity: Quantity) -> None:
        if (first := self.quantities.setdefault(quantity.name, quantity)) is not quantity:
            cause = f"'{quantity.name}' is declared twice: here and in {first.place}."
            raise InputError(Problem(cause, "Give one of them another name.", file=quantity.place))

    def formula(self, rule: Rule) -> Expr | None:
        try:
            return rule.formula
        except Exception as error:
            raise self.fault(rule, error) from error

    def prove(self, rule: Rule) -> None:
        """Raises unless the rule's names are declared and its dimensions and axes hold."""
        if rule in self._proved:
            return
        self.formula(rule)
        for name in (rule.gives, *rule.needs):
            if name not in self.quantities:
                remedy = suggestion(name, self.quantities) or "Declare it."
                raise self.error(
                    rule, f"needs the quantity '{name}', which is not declared.", remedy
                )
        try:
            _prove_once(rule, *(self.quantities[name] for name in (rule.gives, *rule.needs)))
        except ProofError as error:
            raise self.error(rule, *error.args) from None
        self._proved.add(rule)

    def error(self, rule: Rule, cause: str, remedy: str = "") -> InputError:
        cause = f"The rule for '{rule.gives}' of {self.owner[rule]} {cause}"
        return InputError(Problem(cause, remedy, file=rule.file, line=rule.line))

    def fault(self, rule: Rule, error: Exception) -> PluginError:
        return PluginError(
            f"The rule for '{rule.gives}' of the plugin '{self.owner[rule]}' ({rule.place}) "
            f"raised {type(error).__name__}: {error}"
        )


@lru_cache(maxsize=4096)
def _prove_once(rule: Rule, *quantities: Quantity) -> None:
    """Vocabularies share most of their rules and quantities."""
    prove(rule, {quantity.name: quantity for quantity in quantities})
