"""Where a result left the norm: overrides, waivers, and a company's rules for the norm's values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal
from weakref import WeakKeyDictionary

import numpy as np

from nachweis.audit.strictness import Shift, shifts
from nachweis.engine.plan import Branch
from nachweis.engine.plugin import declared, rebuilt
from nachweis.engine.rulebook import Rulebook
from nachweis.engine.run import Override, Waiver
from nachweis.language.errors import InputError
from nachweis.language.printing import plain
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.source import Source
from nachweis.language.text import Text
from nachweis.results.calculation import Calculation
from nachweis.results.departed import company_branches, norms_of
from nachweis.results.element import ElementResult
from nachweis.results.verdict import Check

Kind = Literal["override", "waiver", "replaced_rule", "added_rule"]
_Key = tuple[str, str, str, str]

_FIGURES_NAMED = 4
_OVERRIDDEN = Text(
    "{target} = {value} in place of {displaced}", "{target} = {value} statt {displaced}"
)
_WAIVED = Text("{target} is waived", "Auf {target} wird verzichtet")
_REPLACED = Text("{target} = {formula} in place of {norm}", "{target} = {formula} statt {norm}")
_ADDED = Text(
    "{target}: a rule where the norm has none", "{target}: eigene Regel, wo die Norm keine hat"
)
_SHIFTED = Text("{id}: {departed} in place of {norm}", "{id}: {departed} statt {norm}")
_UNWAIVED = Text("{id} would be {figure}", "{id} wäre {figure}")
_NO_EFFECT = Text("no check changes", "kein Nachweis ändert sich")
_NO_COMPARISON = Text("nothing to compare with", "kein Vergleichswert")
_NOT_COMPUTABLE = Text(
    "without it the element cannot be computed", "ohne sie ist das Bauteil nicht berechenbar"
)


@dataclass(frozen=True)
class Departure:
    """`change` says what was done, `effect` what that does to the check where it matters most.

    `reason` is the user's own words; a rule has its `source` instead.
    """

    kind: Kind
    target: str
    change: Text
    effect: Text
    less_strict: bool
    reason: str = ""
    source: Source | None = None


_FOUND: WeakKeyDictionary[Calculation, list[Departure]] = WeakKeyDictionary()


def departures(calculation: Calculation) -> list[Departure]:
    """In the order of the project file, then the rules. Each costs a partial rerun, once."""
    if calculation not in _FOUND:
        _FOUND[calculation] = list(_Finder(calculation).all())
    return _FOUND[calculation]


class _Finder:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation, self.rulebook = calculation, calculation.rulebook
        self.norms = norms_of(calculation)
        self._rulebooks: dict[frozenset[_Key], Rulebook] = {frozenset(): self.rulebook}

    def all(self) -> Iterator[Departure]:
        for amendment in self.calculation.amendments.all:
            element = self.calculation.elements[amendment.element]
            if isinstance(amendment.bound, Override):
                yield self._override(amendment.target, amendment.bound, element)
            elif amendment.bound:
                yield self._waiver(amendment.target, amendment.bound, element)
        groups: dict[object, list[tuple[ElementResult, Branch]]] = defaultdict(list)
        for element, branch in company_branches(self.calculation):
            rule = branch.rule
            # A pile system is half a dozen rules, but one departure.
            own = (rule.gives, rule.variant) if rule.replaces else ()
            groups[branch.plugin, rule.source, own].append((element, branch))
        yield from map(self._rule, groups.values())

    def _override(self, target: str, override: Override, element: ElementResult) -> Departure:
        name, quantity = override.name, element.nodes[override.name]
        everything = self.calculation.amendments.overrides[element.name]
        others = [each for each in everything if each.name != name]

        def compared() -> Iterator[Shift]:
            # The measure is the norm, not a company's rule or a wider override beneath this one.
            rulebook = self._without(self._company_rules(element, name))
            is_alone = rulebook is self.rulebook and len(others) == len(everything) - 1
            departed = element if is_alone else element.again(rulebook, [*others, override])
            return shifts(departed, element.again(rulebook, others))

        change = _OVERRIDDEN.fill(
            target=target,
            value=quantity.figure(override.value),
            displaced=_figures(
                quantity, [v.displaced for v in element.values(name) if override.mask[v.item]]
            ),
        )
        return Departure("override", target, change, *_judged(compared), override.reason)

    def _waiver(self, target: str, waiver: Waiver, element: ElementResult) -> Departure:
        """Leaving out a check of the norm is less strict even if that check would pass."""
        verdicts = self.calculation.verdicts.get((element.name, waiver.name))
        change = _WAIVED.fill(target=target)
        if not verdicts or not (ranks := verdicts.unwaived * waiver.mask).any():
            return Departure("waiver", target, change, _NO_EFFECT, False, waiver.reason)
        sizes = np.where(ranks == ranks.max(), np.nan_to_num(verdicts.utilisation), -1.0)
        worst = Check(verdicts, tuple(map(int, np.unravel_index(sizes.argmax(), sizes.shape))))
        norms = (plugin for plugin in self.rulebook.plugins if plugin.name in self.norms)
        is_of_norm = waiver.name in declared(norms, element.topics)
        effect = _UNWAIVED.fill(id=worst.id, figure=_figure(worst))
        return Departure("waiver", target, change, effect, is_of_norm, waiver.reason)

    def _rule(self, acting: Sequence[tuple[ElementResult, Branch]]) -> Departure:
        rule = acting[0][1].rule
        elements = list(dict.fromkeys(element for element, _ in acting))
        names = list(dict.fromkeys(branch.rule.gives for _, branch in acting))
        removed = {_key(branch.plugin, branch.rule) for _, branch in acting}
        if rule.replaces and rule.replaces not in self.norms:
            removed |= self._company_rules(elements[0], rule.gives)
        replaced: dict[str, None] = {}

        def compared() -> Iterator[Shift]:
            for element in elements:
                overrides = self.calculation.amendments.overrides.get(element.name, ())
                norm = element.again(self._without(removed), overrides)
                replaced.update(dict.fromkeys(_displaced(norm, rule.gives, acting)))
                yield from shifts(element, norm, may_fill_gaps=not rule.replaces)

        effect, less_strict = _judged(compared, _NO_EFFECT if rule.replaces else _NO_COMPARISON)
        target = ", ".join(names)
        if not rule.replaces:
            change = _ADDED.fill(target=target)
            return Departure("added_rule", target, change, effect, less_strict, source=rule.source)
        change = _REPLACED.fill(
            target=target, formula=_body(rule), norm="; ".join(replaced) or rule.replaces
        )
        return Departure("replaced_rule", target, change, effect, less_strict, source=rule.source)

    def _company_rules(self, element: ElementResult, name: str) -> set[_Key]:
        owner = element.candidates(name)
        if not any(owner[rule] in self.norms for rule in owner):
            return set()
        return {_key(owner[rule], rule) for rule in owner if owner[rule] not in self.norms}

    def _without(self, removed: Iterable[_Key]) -> Rulebook:
        keys = frozenset(removed)
        if keys not in self._rulebooks:
            plugins = [
                plugin
                if plugin.name in self.norms
                else rebuilt(
                    plugin, rules=(r for r in plugin.rules if _key(plugin.name, r) not in keys)
                )
                for plugin in self.rulebook.plugins
            ]
            self._rulebooks[keys] = Rulebook(self.rulebook.lineage, plugins)
        return self._rulebooks[keys]


def _key(plugin: str, rule: Rule) -> _Key:
    return plugin, rule.topic, rule.gives, rule.variant


def _body(rule: Rule) -> Text | str:
    if rule.procedure:
        return rule.procedure.method
    assert rule.formula is not None
    return plain(rule.formula)


def _displaced(
    norm: ElementResult, name: str, acting: Sequence[tuple[ElementResult, Branch]]
) -> Iterator[str]:
    """The clauses of the norm that would have held where the company's rule does."""
    masks = [
        branch.mask
        for element, branch in acting
        if element.name == norm.name and branch.rule.gives == name
    ]
    for branch in norm.branches(name):
        if any((branch.mask & mask).any() for mask in masks):
            yield str(branch.rule.source)


def _judged(compared: Callable[[], Iterable[Shift]], idle: Text = _NO_EFFECT) -> tuple[Text, bool]:
    try:
        found = list(compared())
    except InputError:
        return _NOT_COMPUTABLE, True
    if not found:
        return idle, False
    shift = max(found, key=lambda s: (s.is_eased, s.is_proper, s.size))
    figures = {"departed": _figure(shift.departed), "norm": _figure(shift.norm)}
    return _SHIFTED.fill(id=shift.id, **figures), shift.is_eased


def _figure(check: Check | None) -> Text:
    if check is None:
        return Text("not required", "nicht gefordert")
    if check.utilisation is not None:
        return Text("{u}", "{u}").fill(u=check.utilisation)
    return (
        Text("open", "offen")
        if check.unwaived_status == "open"
        else Text("failed", "nicht erfüllt")
    )


def _figures(quantity: Quantity, values: Sequence[float | None]) -> Text:
    """A few values one by one, many as their range."""
    known = sorted(value for value in values if value is not None)
    if not known:
        return Text("no value", "fehlendem Wert")
    distinct = {str(figure): figure for figure in map(quantity.figure, dict.fromkeys(known))}
    if len(distinct) <= _FIGURES_NAMED:
        return Text.joined(distinct.values(), "; ")
    span = Text("{low} to {high}", "{low} bis {high}")
    return span.fill(low=quantity.figure(known[0]), high=quantity.figure(known[-1]))
