"""Entries under [[limits]]: each check's resistance times the utilisation that a company allows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from nachweis.engine.plugin import Plugin, rebuilt
from nachweis.language.expression import Apply, Expr, Name
from nachweis.language.functions import minimum, smallest, verify
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule


def limited(
    plugins: Sequence[Plugin],
    limits: Mapping[str, Sequence[str]],
    known: Mapping[str, Quantity],
    topics: frozenset[str],
) -> list[Plugin]:
    """`limits` has the checks that each limiting quantity is for; none means all."""

    def limits_on(name: str) -> list[Quantity]:
        if (check := known.get(name)) is None or check.kind != "check" or check.is_minor:
            return []
        own = (each for each, checks in limits.items() if name in checks or not checks)
        return [known[each] for each in own if each in known]

    def with_limit(rule: Rule) -> Rule:
        if rule.topic not in (*topics, "") or not (own := limits_on(rule.gives)):
            return rule
        # A check that is made of other checks has their limit in it already.
        parts = [name for name in rule.needs if name in known and known[name].kind == "check"]
        own = [each for each in own if not parts or any(each not in limits_on(p) for p in parts)]
        if not own or rule.formula is None:
            return rule
        shares = [_for_check(each, known[rule.gives]) for each in own]
        return replace(rule, body=_divided(rule.formula, minimum(*shares) if shares[1:] else shares[0]))  # fmt: skip

    if not any(name in known for name in limits):
        return list(plugins)
    return [rebuilt(plugin, rules=map(with_limit, plugin.rules)) for plugin in plugins]


def _for_check(limit: Quantity, check: Quantity) -> Expr:
    share: Expr = Name(limit.name)
    for axis in (axis for axis in limit.by if axis not in check.by):
        share = smallest(share, axis)
    return share


def _divided(formula: Expr, share: Expr) -> Expr:
    match formula:
        case Apply("verify", (effect, resistance)):
            return verify(effect, share * resistance)
        case Apply("where", (test, then, otherwise)):
            return Apply("where", (test, _divided(then, share), _divided(otherwise, share)))
    return formula
