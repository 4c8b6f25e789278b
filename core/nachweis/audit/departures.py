"""Where a result left the norm: overrides, waivers, options, and a company's rules."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal
from weakref import WeakKeyDictionary

import numpy as np

from nachweis.audit.baseline import Baselines, RuleKey, key_of
from nachweis.audit.strictness import Shift, governing_shift, shifts
from nachweis.engine.plan import Branch
from nachweis.engine.plugin import declared
from nachweis.engine.run import Override, Waiver
from nachweis.language.errors import InputError
from nachweis.language.expression import Number
from nachweis.language.printing import plain
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.source import Source
from nachweis.language.text import Text
from nachweis.project.amendments import Amendment
from nachweis.project.company_inputs import InputChange
from nachweis.results.calculation import Calculation
from nachweis.results.departed import company_branches, options_given
from nachweis.results.element import ElementResult
from nachweis.results.verdict import Check
from nachweis.rule_files.fitting import RuleFile
from nachweis.rule_files.inputs import InputRule

Kind = Literal[
    "override", "waiver", "replaced_rule", "added_rule", "changed_input", "limit", "option"
]

_FIGURES_NAMED = 4
_OVERRIDDEN = Text(
    "{target} = {value} in place of {displaced}", "{target} = {value} statt {displaced}"
)
_WAIVED = Text("{target} is waived", "Auf {target} wird verzichtet")
_REPLACED = Text("{target} = {formula} in place of {norm}", "{target} = {formula} statt {norm}")
_ADDED = Text(
    "{target}: a rule where the norm has none", "{target}: eigene Regel, wo die Norm keine hat"
)
_SET = Text("{target} = {value}", "{target} = {value}")
_LIMITED = Text(
    "{checks} may be used to {share} % at most", "{checks}: Ausnutzung höchstens {share} %"
)
_ALL_CHECKS = Text("Every check", "Alle Nachweise")
_UNCHECKED = Text("it is not checked", "er wird nicht geprüft")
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

    `reason` is the user's own words. A rule has its `source` instead, and an option that of the
    rule which it sets aside.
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
        self.norms = self.rulebook.norms
        self._baselines = Baselines(self.rulebook)

    def all(self) -> Iterator[Departure]:
        elements = self.calculation.elements.values()
        amended = [(a, bound, e) for e in elements for a, bound in e.acting_amendments.items()]
        for amendment, bound, element in sorted(amended, key=lambda each: each[0].at):
            if isinstance(bound, Override):
                yield self._override(amendment, bound, element)
            else:
                yield self._waiver(amendment.target, bound, element)
        for element in elements:
            options = (
                name for name in options_given(element) if not self._is_handed(element, name)
            )
            yield from filter(None, (_option(element, name, self._shifts) for name in options))
        changes: dict[InputRule, list[tuple[ElementResult, InputChange]]] = defaultdict(list)
        for element in elements:
            for change in element.acting_changes:
                if isinstance(change.by, InputRule) and change.new != change.old:
                    changes[change.by].append((element, change))
        yield from (self._input(rule, acting) for rule, acting in changes.items())
        groups: dict[object, list[tuple[ElementResult, Branch]]] = defaultdict(list)
        for element, branch in company_branches(self.calculation):
            rule = branch.rule
            # A pile system is half a dozen rules, but one departure.
            own = (rule.gives, rule.variant) if rule.replaces else ()
            groups[branch.plugin, rule.source, own].append((element, branch))
        yield from map(self._rule, groups.values())

    def _is_handed(self, element: ElementResult, name: str) -> bool:
        """Whether the option came with loads whose givers answer for it, in all its places."""
        elements = self.calculation.elements
        givers = [each for each in element.setup.givers if name in options_given(elements[each])]
        return all(
            self.calculation.structure.file.at(path) is None
            and any(f".{giver} " in path for giver in givers)
            for path in element.paths_of(name)
        )

    def _override(
        self, amendment: Amendment, override: Override, element: ElementResult
    ) -> Departure:
        name, target, quantity = override.name, amendment.target, element.quantities[override.name]
        everything = element.setup.amendments
        others = [each for each in everything if each.name != name]

        def compared() -> Iterator[Shift]:
            # The measure is the norm, not a company's rule or a wider override beneath this one.
            rulebook = self._baselines.without(self._company_rules(element, name))
            is_alone = rulebook is self.rulebook and len(others) == len(everything) - 1
            departed = (
                element
                if is_alone
                else element.again(rulebook=rulebook, amendments=[*others, amendment])
            )
            return self._shifts(departed, element.again(rulebook=rulebook, amendments=others))

        values = element.values(name) if name in element.nodes else ()
        change = _OVERRIDDEN.fill(
            target=target,
            value=quantity.figure(override.value),
            displaced=_figures(quantity, [v.displaced for v in values if override.mask[v.item]]),
        )
        return Departure("override", target, change, *_judged(compared), override.reason)

    def _waiver(self, target: str, waiver: Waiver, element: ElementResult) -> Departure:
        """Leaving out a check of the norm is less strict even if that check would pass."""
        verdicts = self.calculation.verdicts.get((element.name, waiver.name))
        change = _WAIVED.fill(target=target)
        if not verdicts or not (ranks := verdicts.unwaived * waiver.mask).any():
            return Departure("waiver", target, change, _UNCHECKED, False, waiver.reason)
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
        removed = {key_of(branch.plugin, branch.rule) for _, branch in acting}
        if rule.replaces and rule.replaces not in self.norms:
            removed |= self._company_rules(elements[0], rule.gives)
        replaced: dict[str, None] = {}

        def compared() -> Iterator[Shift]:
            for element in elements:
                norm = element.again(rulebook=self._baselines.without(removed))
                replaced.update(dict.fromkeys(_displaced(norm, rule.gives, acting)))
                yield from self._shifts(element, norm, may_fill_gaps=not rule.replaces)

        effect, less_strict = _judged(compared, _NO_EFFECT if rule.replaces else _NO_COMPARISON)
        target = ", ".join(names)
        plugin = next(p for p in self.rulebook.plugins if p.name == acting[0][1].plugin)
        if isinstance(plugin, RuleFile) and rule.gives in plugin.limits:
            checks = ", ".join(plugin.limits[rule.gives])
            assert isinstance(rule.formula, Number)
            change = _LIMITED.fill(checks=checks or _ALL_CHECKS, share=100 * rule.formula.value)
            return Departure("limit", checks or "*", change, effect, False, source=rule.source)
        if not rule.replaces:
            change = _ADDED.fill(target=target)
            return Departure("added_rule", target, change, effect, less_strict, source=rule.source)
        change = _REPLACED.fill(
            target=target, formula=_body(rule), norm="; ".join(replaced) or rule.replaces
        )
        return Departure("replaced_rule", target, change, effect, less_strict, source=rule.source)

    def _input(
        self, rule: InputRule, acting: Sequence[tuple[ElementResult, InputChange]]
    ) -> Departure:
        def compared() -> Iterator[Shift]:
            for element in dict.fromkeys(element for element, _ in acting):
                before = element.again(rulebook=self._baselines.without([rule]))
                yield from self._shifts(element, before)

        changes = list({change.path: change for _, change in acting}.values())
        texts = [
            (_SET if each.old is None else _OVERRIDDEN).fill(
                target=each.path, value=_typed(each.new), displaced=_typed(each.old)
            )
            for each in changes[:_FIGURES_NAMED]
        ]
        change = Text.joined([*texts, *[Text.of("...")] * (len(changes) > len(texts))], "; ")
        return Departure("changed_input", str(rule), change, *_judged(compared), source=rule.source)

    def _shifts(
        self, departed: ElementResult, norm: ElementResult, *, may_fill_gaps: bool = False
    ) -> Iterator[Shift]:
        """Of the element, and of all that stand under it."""
        sides = (
            {departed.name: departed},
            {norm.name: self._baselines.without_hidden(departed, norm)},
        )
        for element in self.calculation.elements.values():
            for side in sides if element.setup.givers.keys() & sides[0].keys() else ():
                others = {
                    name: side[name].described for name in element.setup.givers if name in side
                }
                side[element.name] = element.again(givers={**element.setup.givers, **others})
        for name in sides[0]:
            yield from shifts(sides[0][name], sides[1][name], may_fill_gaps=may_fill_gaps)

    def _company_rules(self, element: ElementResult, name: str) -> set[RuleKey]:
        owner = element.candidates(name)
        if not any(owner[rule] in self.norms for rule in owner):
            return set()
        return {key_of(owner[rule], rule) for rule in owner if owner[rule] not in self.norms}


def _option(
    element: ElementResult,
    name: str,
    shifts: Callable[[ElementResult, ElementResult], Iterable[Shift]],
) -> Departure | None:
    """None unless the code has a value of its own, and the project's eases a check."""
    try:
        norm = element.again(left_out=[name])
    except InputError:
        return None
    every = list(shifts(element, norm))
    found = [each for each in every if each.is_eased and each.norm]
    decided = [each for each in found if each.norm and each.norm.unwaived_status != "open"]
    # A check that is open for want of this very choice shows that the code has made none.
    if not decided or any(not each.departed for each in found if each not in decided):
        return None
    shift = governing_shift([*decided, *(each for each in every if not each.is_eased)])
    if not (shift.is_eased and shift.is_noticeable):
        return None
    quantity = element.quantities[name]
    items = [item for item in element.items(quantity) if element.given(name, item) is not None]
    own = [element.given(name, item) for item in items]
    usual = [norm.value(name, item) for item in items] if name in norm.nodes else []
    target = ", ".join(element.paths_of(name)[:_FIGURES_NAMED])
    change = _OVERRIDDEN.fill(
        target=target,
        value=_figures(quantity, own),
        displaced=_figures(quantity, [each.value for each in usual] or [quantity.default_value]),
    )
    source = next((each.source for each in usual if each.source), None)
    return Departure("option", target, change, *_effect(shift), source=source)


def _typed(written: object) -> str:
    return str(written).lower() if isinstance(written, bool) else str(written)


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
    return _effect(governing_shift(found))


def _effect(shift: Shift) -> tuple[Text, bool]:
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


def _figures(quantity: Quantity, values: Sequence[Any]) -> Text:
    """A few values one by one, many as their range."""
    known = sorted(value for value in values if value is not None)
    if not known:
        return Text("no value", "fehlendem Wert")
    if quantity.kind == "flag":
        return Text.of(_typed(bool(known[0])))
    distinct = {str(figure): figure for figure in map(quantity.figure, dict.fromkeys(known))}
    if len(distinct) <= _FIGURES_NAMED:
        return Text.joined(distinct.values(), "; ")
    span = Text("{low} to {high}", "{low} bis {high}")
    return span.fill(low=quantity.figure(known[0]), high=quantity.figure(known[-1]))
