"""The view of one computed element. Reports, audits and studies read nothing else of it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from nachweis.engine.description import Axis
from nachweis.engine.frame import EVERY, Item, items_of, moved
from nachweis.engine.liveness import live_items
from nachweis.engine.plan import Branch
from nachweis.engine.run import Override, Waiver
from nachweis.language.condition import Condition
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.text import Text
from nachweis.numerics import Array
from nachweis.project.amendments import Amendment
from nachweis.project.company_inputs import InputChange
from nachweis.project.evaluation import Described
from nachweis.project.preparation import Prepared, prepared
from nachweis.results.limit_states import Coverage, coverage
from nachweis.results.notice import Notice, notices
from nachweis.results.reading import unread
from nachweis.results.value import Value
from nachweis.results.verdict import Verdicts
from nachweis.rule_files.fitting import RuleFile

_MOVES_ALONG = Text(
    "This length counts from {start}, which a rule or an override has changed. So its end has moved too: change it as well, or give that end's depth.",
    "Diese Länge zählt ab {start}, was eine Regel oder Abweichung geändert hat. Ihr Ende ist damit ebenfalls verschoben: die Länge anpassen oder die Tiefe dieses Endes angeben.",
)


class ElementResult:
    """One element under one code. It cannot be changed, and several threads may read it at once.

    `quantities` are all that its topics declare; `nodes` those that take part, in the order of computing.
    """

    def __init__(self, prepared: Prepared) -> None:
        run, waivers = prepared.run, prepared.waivers
        self._run, self._prepared = run, prepared
        self.setup, self.changes = prepared.setup, prepared.changes
        model = prepared.structure.elements[run.name]
        self.needs_checks, self.text, self.position = model.needs_checks, model.text, model.position
        self.ground = run.description.places.get("ground", "")
        self.name, self.type, self.topics = run.name, run.type, run.vocabulary.topics
        self.axes: Sequence[Axis] = run.frame.axes
        self.quantities: Mapping[str, Quantity] = run.vocabulary.quantities
        self.verdicts = {step.name: Verdicts(run, step, waivers) for step in run.plan.checks}

    @property
    def title(self) -> Text:
        return self._run.rulebook.element_types[self.type].title

    @cached_property
    def nodes(self) -> Mapping[str, Quantity]:
        return {name: step.quantity for name, step in self._run.plan.steps.items()}

    @cached_property
    def limit_states(self) -> list[Coverage]:
        return list(coverage(self._run, self.verdicts, self._prepared.waivers))

    @cached_property
    def live(self) -> Mapping[str, Array]:
        """The items of each value that a check, a limit state or a shown value rests on."""
        return live_items(self._run, self._asked)

    def decides(self, name: str, among: Array | bool = True) -> bool:
        """Whether a check rests on it. A value that is only shown does not."""
        return bool(np.any(self._deciding.get(name, False) & among))

    @cached_property
    def _deciding(self) -> Mapping[str, Array]:
        return live_items(self._run, {name: self._asked[name] for name in self.verdicts})

    def _is_live(self, name: str, among: Array) -> bool:
        """A batch asks this of each variant, and cannot afford to walk the whole graph for it."""
        run, step = self._run, self._run.plan.steps.get(name)
        if not step or step.quantity.kind != "number":
            return bool((self.live.get(name, False) & among).any())
        # The first check that rests on it nearly always settles it.
        first = [check for check in self.verdicts if check in run.plan.resting_on(name)][:1]
        tries = {check: self._asked[check] for check in first}, self._asked
        return any((live_items(run, asked, name).get(name, False) & among).any() for asked in tries)

    @cached_property
    def _asked(self) -> Mapping[str, Array]:
        plan = self._run.plan
        asked = {name: step.required for name, step in plan.steps.items() if step.quantity.shown}
        asked |= {name: verdicts.unwaived > 0 for name, verdicts in self.verdicts.items()}
        flags = [*plan.always_needed, *(flag for each in plan.limit_states for flag in each.flags)]
        asked |= {name: plan.steps[name].required for name in flags if name not in asked}
        return asked

    @cached_property
    def unread(self) -> Mapping[str, str]:
        """The paths of the inputs that nothing reads, each with the key that wins over it."""
        return unread(self._run, self.live)

    @cached_property
    def acting_branches(self) -> list[Branch]:
        """The rules whose value counts somewhere."""
        found = [each.by for each in self.acting_changes if isinstance(each.by, Branch)]
        for name, step in self._run.plan.steps.items():
            live = self.live.get(name, False)
            found += [branch for branch in step.branches if (branch.mask & live).any()]
        return list(dict.fromkeys(found))

    @cached_property
    def acting_changes(self) -> list[InputChange]:
        """What a company's rules did to inputs that count."""
        idle = {*self.unread, *self.overridden_paths} if self.changes else set()
        return [each for each in self.changes if each.path not in idle]

    def changes_by(self, plugin: str) -> Iterator[InputChange]:
        return (e for e in self.changes if isinstance(e.by, Branch) and e.by.plugin == plugin)

    @cached_property
    def overridden_paths(self) -> set[str]:
        return {path for each in self._prepared.written.values() for path in each.values}

    @cached_property
    def acting_amendments(self) -> dict[Amendment, Override | Waiver]:
        """The overrides of values that count, and the waivers that have something to waive."""
        bound = self._prepared.bound
        return {
            e: bound[e] for e in self.setup.amendments if e in bound and self._acts(e, bound[e])
        }

    def _acts(self, amendment: Amendment, bound: Override | Waiver) -> bool:
        if isinstance(bound, Waiver):
            verdicts = self.verdicts.get(bound.name)
            is_asked = verdicts and (verdicts.unwaived * bound.mask).any()
            return bool(is_asked) or any(each.waiver is bound for each in self.limit_states)
        written = self._prepared.written.get(amendment)
        is_live = self._is_live(bound.name, bound.mask)
        return bool(is_live or (written and not written.is_alone))

    @cached_property
    def misfits(self) -> dict[str, Sequence[str]]:
        """By rule file, the entries whose formulas mean something else in this element."""
        return {p.name: p.misfits for p in self._run.vocabulary.plugins if isinstance(p, RuleFile)}

    def holds(self, condition: Condition) -> Array:
        return self._run.holds(condition)

    def paths_of(self, name: str) -> list[str]:
        """Where the project file gives an input."""
        items = items_of(~self._run.inputs.gaps(self.quantities[name]))
        return list(dict.fromkeys(self.path_of(name, item) for item in items))

    def rivals(self, path: str) -> list[str]:
        """The keys that give single items what this one gives the rest."""
        keyed = (
            name for name in self.inputs if self._run.common_path(self.quantities[name]) == path
        )
        return [each for name in keyed for each in self.paths_of(name) if each != path]

    def names(self, axis: str) -> Sequence[str]:
        """The items of an axis; none if the element lacks it."""
        return next((each.items for each in self.axes if each.name == axis), ())

    def items(self, quantity: Quantity) -> Iterator[Item]:
        return self._run.frame.items(quantity.by)

    def shape(self, node: str) -> Item:
        return self._run.plan.steps[node].shape

    def labels(self, item: Item, axes: Iterable[str]) -> dict[str, str]:
        return self._run.frame.labels(item, axes)

    def select(self, name: str, labels: Sequence[str]) -> Array | None:
        return self._run.select(name, labels)

    def value(self, node: str, item: Item) -> Value:
        return Value(self._run, node, self._run.frame.restricted(item, self.nodes[node].by))

    def values(self, node: str) -> Iterator[Value]:
        return (Value(self._run, node, item) for item in self.items(self.nodes[node]))

    def given(self, name: str, item: Item) -> Any:
        """What the project gives for an input, whether or not it takes part; else None."""
        values = self._run.inputs.given.get(name)
        return None if values is None else self._run.pick(values, self.quantities[name], item)

    @property
    def inputs(self) -> Mapping[str, Any]:
        """All that the project gives, by quantity."""
        return MappingProxyType(self._run.inputs.given)

    def path_of(self, name: str, item: Item) -> str:
        return self._run.path_of(self.quantities[name], item)

    def remark(self, name: str) -> Text | None:
        return self._run.description.remarks.get(name)

    def branches(self, node: str | None = None) -> list[Branch]:
        """The rules that were chosen, of one node or of all."""
        steps = self._run.plan.steps
        return [
            b for name in ([node] if node else steps) if name in steps for b in steps[name].branches
        ]

    def candidates(self, name: str) -> dict[Rule, str]:
        """Every rule that could give a quantity, with its plugin."""
        vocabulary = self._run.vocabulary
        return {rule: vocabulary.owner[rule] for rule in vocabulary.rules.get(name, ())}

    def notices(self) -> Iterator[Notice]:
        yield from notices(self._run)
        moved = self.overridden_paths | {each.path for each in self.changes if each.new != each.old}
        for name in (name for name in self.inputs if moved and self.quantities[name].counts_from):
            start = self.quantities[name].counts_from
            starts = moved.intersection(self.paths_of(start) if start in self.inputs else ())
            for path in (path for path in self.paths_of(name) if starts and path not in moved):
                yield Notice(_MOVES_ALONG.fill(start=min(starts)), path)

    def find(self, node: str, labels: Sequence[str]) -> Value | None:
        """The value that an id names. Without its stage or situation it is the governing one."""
        frame, step = self._run.frame, self._run.plan.steps.get(node)
        if step is None or (chosen := frame.select(labels, step.quantity.by)) is None:
            return None
        unnamed = [frame.axes[at] for at in frame.positions(step.quantity.by) if at not in chosen]
        open_axes = [axis for axis in unnamed if axis.is_named]
        if not all(axis.envelope for axis in open_axes) or not all(step.shape):
            return None if labels else self.common_factors.get(node)
        value = Value(self._run, node, tuple(chosen.get(at, 0) for at in range(len(frame.axes))))
        return value if not open_axes or EVERY in value.item else self.governing(value, set(chosen))

    def governing(self, value: Value, fixed: Iterable[int] = ()) -> Value:
        """Its case that governs the check which it is, follows or enters; or else the largest."""
        step, frame = value.step, self._run.frame
        free = [at for at in frame.positions(step.quantity.by) if frame.axes[at].envelope]
        cases = [value.item]
        for at in set(free) - set(fixed):
            cases = [moved(case, at, index) for case in cases for index in range(step.shape[at])]
        users = [step.name, step.quantity.follows, *self._run.plan.graph.successors(step.name)]
        verdicts = next(filter(None, map(self.verdicts.get, users)), None)
        is_whole = set(free).isdisjoint(fixed)
        values = [replace(value, item=case, is_governing=is_whole) for case in cases]
        if verdicts and verdicts.ranks.any():
            return max(values, key=lambda each: verdicts.severity_at(each.item, step.shape))
        return max(values, key=lambda e: abs(e.value) if isinstance(e.value, float) else -1)

    @cached_property
    def common_factors(self) -> dict[str, Value]:
        """A factor that is the same for every pile or support also answers to its id without one."""
        found = {}
        for node, quantity in self.nodes.items():
            axes = [axis for axis in self.axes if axis.name in quantity.by]
            if (
                quantity.part == "factors"
                and len(axes) == 1
                and axes[0].is_named
                and not axes[0].envelope
            ):
                items = list(self.values(node))
                ways = {(each.value, each.branch, each.override) for each in items}
                if len(ways) == 1 and items[0].value is not None:
                    found[node] = items[0]
        return found

    @property
    def described(self) -> Described:
        """The project as this element sees it."""
        return Described(self._prepared.structure, self._run)

    def again(self, **other: Any) -> ElementResult:
        """The same element with other parts of its `Setup`. What they leave alone is not computed twice."""
        element = prepared(replace(self.setup, **other))
        element.run.adopt(self._run)
        element.run.compute()
        return ElementResult(element)
