"""A company's say in the inputs: a rule file's [[inputs]], and rules that give an input."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from nachweis.engine.frame import items_of
from nachweis.engine.plan import Branch
from nachweis.engine.run import Override, Run
from nachweis.language.errors import InputError, Problem
from nachweis.language.source import Source
from nachweis.project.evaluation import Described
from nachweis.project.paths import matching
from nachweis.project.writing import (
    UnwritableError,
    has_own_key,
    spelled,
    takes_the_usual_value,
    written,
)
from nachweis.rule_files.fitting import RuleFile, is_for
from nachweis.rule_files.inputs import InputRule


@dataclass(frozen=True, eq=False)
class InputChange:
    """What a company's rule wrote at one path. `old` is None if the project gives nothing there."""

    by: InputRule | Branch
    path: str
    old: Any
    new: Any

    @property
    def source(self) -> Source:
        return self.by.rule.source if isinstance(self.by, Branch) else self.by.source


def with_input_rules(
    element: Described, handed: Container[str]
) -> tuple[Described, list[InputChange]]:
    """Every entry sees the project's own value, so their order decides nothing.

    A force that is `handed` on has had the entries of its giver.
    """
    files = (each for each in element.run.rulebook.plugins if isinstance(each, RuleFile))
    changes: dict[str, InputChange] = {}
    for rule in (rule for file in files for rule in file.inputs):
        for change in (each for each in _changes(rule, element) if each.path not in handed):
            if (first := changes.setdefault(change.path, change)) is not change:
                cause = f"Two entries change {change.path}: this one and {first.source}."
                raise rule.refused(cause, "Make one formula of both, or narrow their conditions.")
    moved = [each for each in changes.values() if each.new != each.old]
    if not moved:
        return element, list(changes.values())
    try:
        changed = element.with_values({each.path: each.new for each in moved})
    except InputError as error:
        problem = error.problems[0]
        blamed = next((each for each in moved if each.path == problem.path), moved[0])
        assert isinstance(blamed.by, InputRule)
        cause = f"With {blamed.path} = {blamed.new} the project is refused. {problem.cause}"
        remedy = f"{problem.remedy} Or narrow this entry with `applies_to`.".strip()
        raise blamed.by.refused(cause, remedy) from None
    return changed, list(changes.values())


def _changes(rule: InputRule, element: Described) -> Iterator[InputChange]:
    run, structure = element.run, element.structure
    if not is_for(rule.when, run.vocabulary.topics):
        return
    own = (f"elements.{run.name}", run.description.places.get("ground", ""))
    for root in filter(None, own):
        for path in matching(structure.file.data, structure.shape_at(root), root, rule.path):
            old = structure.figure_at(path)
            is_gap = old is None and rule.default is not None and _has_place(rule, element, path)
            if (old is not None or is_gap) and _holds(rule, run, path):
                yield InputChange(rule, path, old, _new(rule, path, old))


def _has_place(rule: InputRule, element: Described, path: str) -> bool:
    """A default may start a table, but not one that needs other keys: that is a part which is not there."""
    table = path.rpartition(".")[0]
    if element.structure.file.at(table) is not None:
        return True
    try:
        element.with_values({path: rule.default})
    except InputError as error:
        return any(each.path == path for each in error.problems)
    return True


def _holds(rule: InputRule, run: Run, path: str) -> bool:
    """A condition on a layer or a load is asked of the one that the path leads through."""
    mask = run.holds(rule.when)
    for at, axis in enumerate(run.frame.axes if mask.ndim else ()):
        if mask.shape[at] > 1 and (named := set(path.split(".")[3:-1]) & set(axis.items)):
            mask = mask.take([axis.items.index(named.pop())], axis=at)
    if mask.any() and not mask.all():
        axis = next(
            a for at, a in enumerate(run.frame.axes) if (mask.any(at) != mask.all(at)).any()
        )
        cause = f"{path} is the same for every {axis.name}, but this entry's condition holds for only some."
        raise rule.refused(
            cause, "Change the condition, or write a rule for a value that varies so."
        )
    return bool(mask.any())


def _new(rule: InputRule, path: str, old: Any) -> Any:
    if old is None or rule.formula is None:
        return rule.default if old is None else old
    if isinstance(old, list):
        return [_new(rule, path, each) for each in old]
    figure, new, unit = rule.applied(old, path)
    return old if new == figure else spelled(new, unit)


def ruled_inputs(run: Run) -> list[str]:
    """The inputs that a company's rule could give."""
    vocabulary, origin = run.vocabulary, (0,) * len(run.frame.axes)
    named = (r.gives for r, owner in vocabulary.owner.items() if owner not in run.rulebook.norms)
    quantities = (vocabulary.quantities.get(name) for name in dict.fromkeys(named))
    return [
        each.name
        for each in quantities
        if each and each.kind in ("number", "flag", "text") and has_own_key(run, each, origin)
    ]


def with_ruled_input(
    element: Described, name: str, overrides: Sequence[Override]
) -> tuple[Described, list[InputChange]]:
    """A rule's value stays in the graph, unless the choice of rules, loads or checks depends on it."""
    run = element.run
    probe = Run(run.name, run.type, run.description, run.rulebook, also=(name,))
    probe.override(overrides)
    step, changes = probe.plan.steps[name], list[InputChange]()
    branches = [each for each in step.branches if each.plugin not in run.rulebook.norms]
    values = {
        item: value
        for branch in branches
        for item in items_of(branch.mask)
        if (value := probe.pick(probe.values[name], step.quantity, item)) is not None
    }
    is_tested = run.vocabulary.is_tested(name)
    if not values or name in probe.overrides:
        return element, changes
    try:
        found = written(element, step.quantity, values)
    except UnwritableError as error:
        is_computed = any(run.vocabulary.owner[r] in run.rulebook.norms for r in run.vocabulary.rules[name])  # fmt: skip
        is_for_value = error.cause and (
            not is_computed or takes_the_usual_value(element, step.quantity, values)
        )
        if is_tested or is_for_value:
            raise _unwritable(branches[0], error.cause) from None
        return element, changes
    if found.is_alone and not is_tested:
        return element, changes
    return found.described, list(_by_branches(branches, found.values))


def _by_branches(branches: Sequence[Branch], values: Mapping[str, Any]) -> Iterator[InputChange]:
    for branch in branches:
        yield from (InputChange(branch, path, None, new) for path, new in values.items())


def _unwritable(branch: Branch, cause: str) -> InputError:
    rule = branch.rule
    why = cause or "No key of the file gives it for these items alone."
    return InputError(
        Problem(
            f"'{rule.gives}' is an input, so its rule must give a value that the project file can hold. {why}",
            "Change the formula, narrow the rule with `applies_to`, or set the key under [[inputs]].",
            file=rule.file,
            line=rule.line,
        )
    )
