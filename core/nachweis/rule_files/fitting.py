"""Fits rule files to one kind of element: which of their entries apply, and by which axes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from itertools import combinations

from nachweis.engine.plugin import Plugin, declared, rebuilt
from nachweis.language.condition import Condition
from nachweis.language.errors import InputError, Problem
from nachweis.language.expression import Apply, Expr, Name, Over, Unknown
from nachweis.language.proof import ProofError, dimension_of
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.text import Text
from nachweis.rule_files.inputs import InputRule
from nachweis.rule_files.limits import limited

_LACKING = Text(
    "{source} needs {name}, which this element does not have under this code.",
    "{source} benötigt {name}; diese Größe hat das Bauteil unter dieser Norm nicht.",
)


@dataclass(frozen=True, eq=False)
class RuleFile(Plugin):
    """A plugin without topics or axes: its formulas tell both. Its conditions are conjunctions.

    `limits` has the checks that each quantity of [[limits]] is for. Once it is fitted to an
    element, `misfits` are the names whose formulas mean something else there.
    """

    file: str = ""
    warnings: Sequence[Text] = ()
    inputs: Sequence[InputRule] = ()
    limits: Mapping[str, Sequence[str]] = field(default_factory=dict)
    misfits: Sequence[str] = ()

    @classmethod
    def fitted(cls, plugins: Sequence[Plugin], topics: frozenset[str]) -> Sequence[Plugin]:
        found = fitted(plugins, topics)
        limits = {k: v for p in plugins if isinstance(p, RuleFile) for k, v in p.limits.items()}
        return limited(found, limits, declared(found, topics), topics) if limits else found


def fitted(
    plugins: Sequence[Plugin], topics: frozenset[str], *, with_misfits: bool = False
) -> Sequence[Plugin]:
    """The plugins, each rule file with just what holds for an element with these topics.

    A rule that needs a quantity which the element lacks gives no value. So the checks are open,
    and the norm never steps in silently for a stricter rule.
    """
    files = [plugin for plugin in plugins if isinstance(plugin, RuleFile)]
    fixed = [plugin for plugin in plugins if plugin not in files]
    known = declared(fixed, topics)
    own = {q.name: q for file in files for _, q in file.quantities if is_for(q.when, topics)}
    giving: dict[str, list[Rule]] = defaultdict(list)
    for rule in (rule for file in files for rule in file.rules if is_for(rule.when, topics)):
        giving[rule.gives].append(rule)
    before = {pair for quantity in known.values() for pair in combinations(quantity.by, 2)}
    misfits = set()
    for name in _in_order(own, giving):
        quantity = own[name]
        flags = [quantity.only_if] if quantity.only_if in known else []
        usable = [rule for rule in giving[name] if set(rule.needs) - {name} <= known.keys()]
        is_for_any = not with_misfits and not _elements(quantity.when)
        if is_for_any and not all(_fits(rule, known) for rule in usable):
            misfits.add(name)
            continue
        if quantity.only_if and not flags:
            usable = []
        if usable or (quantity.kind == "check" and _elements(quantity.when)):
            axes = {axis for flag in flags for axis in known[flag].by}
            axes = axes.union(*(_axes_of_rule(rule, known) for rule in usable))
            by = sorted(axes, key=lambda a: (sum((b, a) in before for b in axes), a))
            known[name] = replace(
                quantity,
                by=tuple(by),
                only_if="".join(flags),
                combination=_combination(usable, fixed, known, topics),
            )

    def fit(file: RuleFile) -> Plugin:
        mine = [q for _, q in file.quantities if is_for(q.when, topics) and q.name in known]
        rules = (r for r in file.rules if r.gives in known and r in giving[r.gives])
        return rebuilt(
            replace(file, misfits=sorted(misfits)),
            # A copy, so that a name in two files is still found to be declared twice.
            quantities=[("", replace(known[q.name], place=q.place)) for q in mine],
            rules=[_computable(rule, own.get(rule.gives), known) for rule in rules],
        )

    return [fit(plugin) if isinstance(plugin, RuleFile) else plugin for plugin in plugins]


def _fits(rule: Rule, known: Mapping[str, Quantity]) -> bool:
    """A pile's `embedment` is a check and a wall's a length: the dimensions tell which is meant."""
    assert rule.formula is not None
    try:
        if rule.gives not in rule.needs:
            dimension_of(rule.formula, known)
    except ProofError:
        return False
    return True


def is_for(condition: Condition, topics: frozenset[str]) -> bool:
    return all(not topics.isdisjoint(words) for words in _elements(condition))


def _elements(condition: Condition) -> list[tuple[str, ...]]:
    """The element types or topics that a conjunction asks for."""
    if condition.operation == "and":
        return [words for part in condition.parts for words in _elements(part)]
    return [condition.words] if condition.name == "element" else []


def _in_order(own: Mapping[str, Quantity], giving: Mapping[str, list[Rule]]) -> list[str]:
    """Each of the files' quantities after those that it needs."""
    needs = {
        name: [
            need
            for rule in giving[name]
            for need in (*rule.needs, quantity.only_if)
            if need in own and not (need == name and rule.replaces)
        ]
        for name, quantity in own.items()
    }
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        chain = error.args[1][::-1]
        rule = next(
            rule for rule in giving[chain[0]] if chain[1] in (*rule.needs, own[chain[0]].only_if)
        )
        cause = f"The rules form a cycle: {' needs '.join(chain)}."
        remedy = "Change one of them so that it does not need its own result."
        raise InputError(Problem(cause, remedy, file=rule.file, line=rule.line)) from None


def _axes_of_rule(rule: Rule, known: Mapping[str, Quantity]) -> set[str]:
    assert rule.formula is not None
    tested = (known[leaf.name].by for leaf in rule.when.leaves() if leaf.name in known)
    return _axes(rule.formula, known).union(*tested)


def _axes(formula: Expr, known: Mapping[str, Quantity]) -> set[str]:
    if isinstance(formula, Name):
        return set(known[formula.name].by) if formula.name in known else set()
    axes = set[str]().union(*(_axes(child, known) for child in formula.children))
    return axes - {formula.axis} if isinstance(formula, Over) else axes


def _combination(
    rules: Sequence[Rule],
    fixed: Iterable[Plugin],
    known: Mapping[str, Quantity],
    topics: frozenset[str],
) -> tuple[tuple[str, str], ...]:
    """A check of the same effect as one of the norm's shows the same load combination."""
    if len(rules) != 1 or not (effect := _effect(rules[0])):
        return ()
    for rule in (rule for plugin in fixed for rule in plugin.rules):
        check = known.get(rule.gives)
        if check and check.combination and rule.topic in topics and _effect(rule) == effect:
            return check.combination
    return ()


def _effect(rule: Rule) -> str:
    # The vocabulary names a rule that raises, if a project comes to need it.
    with suppress(Exception):
        match rule.formula:
            case Apply("verify", (Name(name), _)):
                return name
    return ""


def _computable(rule: Rule, own: Quantity | None, known: Mapping[str, Quantity]) -> Rule:
    needs = (*rule.needs, own.only_if if own else "")
    if name := next((need for need in needs if need and need not in known), ""):
        return replace(rule, body=Unknown(_LACKING.fill(source=str(rule.source), name=name)))
    return rule
