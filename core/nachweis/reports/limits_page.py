"""The docs' page of limits: each limit state, and each rule that can leave a check open."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from nachweis.engine.plugin import ElementType, Plugin
from nachweis.language.condition import ALWAYS, Condition
from nachweis.language.expression import Unknown
from nachweis.language.text import Text
from nachweis.rule_files.fitting import is_for

_INTRODUCTION = """\
# Limits

What nachweis leaves unchecked, and where its methods end. Every result says which of these concern
it; the [project file](project-file.md#verdicts) explains the verdicts and how to settle them.
`nachweis rules --limits -o docs/limits.md` writes this page from the rules."""
_STATES = ("Limit state", "Id", "Made by", "If it is not checked")
_RULES = ("Opens", "Plugin", "Why")

Rows = dict[tuple[str, ...], dict[tuple[str, ...], None]]


def limits_page(plugins: Sequence[Plugin]) -> str:
    types = [element for plugin in plugins for element in plugin.elements]
    tables: dict[tuple[str, ...], Rows] = defaultdict(lambda: defaultdict(dict))
    for head, rows in ((_STATES, _limit_states(plugins)), (_RULES, _openers(plugins))):
        for topic, condition, row in rows:
            if hosts := tuple(str(each.title) for each in types if _has(each, topic, condition)):
                tables[hosts][head][row] = None
    order = [str(each.title) for each in types]
    lines = [_INTRODUCTION]
    for hosts in sorted(tables, key=lambda each: (len(each) > 2, order.index(each[0]), -len(each))):
        lines += ["", f"## {', '.join(hosts).capitalize()}"]
        for titles, members in tables[hosts].items():
            lines += ["", _line(titles), "|---" * len(titles) + "|", *map(_line, members)]
    return "\n".join(lines)


def _has(element: ElementType, topic: str, condition: Condition) -> bool:
    forms = (frozenset((element.name, "", *form)) for form in element.forms)
    return any(topic in form and is_for(condition, form) for form in forms)


def _limit_states(plugins: Sequence[Plugin]) -> Iterator[tuple[str, Condition, tuple[str, ...]]]:
    """Of a limit state's checks, those are named that can pass."""
    can_pass = {
        rule.gives for p in plugins for rule in p.rules if not isinstance(rule.formula, Unknown)
    }
    for rules in (rules for plugin in plugins for rules in plugin.all_rule_sets):
        for state in (each for each in rules.limit_states if each.label):
            checks = ", ".join(f"`{name}`" for name in state.made_by if name in can_pass)
            row = str(state.label), f"`{state.name}`", checks, str(state.reason or "")
            yield rules.topic, state.when, row


def _openers(plugins: Sequence[Plugin]) -> Iterator[tuple[str, Condition, tuple[str, ...]]]:
    for plugin in plugins:
        for rule in plugin.rules:
            nodes = () if rule.formula is None else rule.formula.walk()
            for reason in (node.reason for node in nodes if isinstance(node, Unknown)):
                yield rule.topic, rule.when, (f"`{rule.gives}`", plugin.name, _general(reason))
        for topic, check in plugin.quantities:
            if check.condition_of_use:
                why = f"A condition of use is not met: {check.label}. {check.missing or ''}"
                yield topic, ALWAYS, (f"`{check.name}`", plugin.name, why.strip())


def _general(reason: Text) -> str:
    return re.sub(r"\{\w+\}", "...", reason.en)


def _line(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
