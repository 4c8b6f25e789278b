"""Evaluation: one flat loop over a plan, on arrays in the inner units."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from threading import RLock
from typing import Any

import numpy as np

from nachweis.engine.description import Description
from nachweis.engine.frame import Frame, Item, filled, pick
from nachweis.engine.inputs import Inputs, are_alike
from nachweis.engine.memory import UNKNOWN
from nachweis.engine.plan import Branch, Step
from nachweis.engine.rulebook import Rulebook
from nachweis.language.condition import Condition
from nachweis.language.errors import InputError, ItemError, Problem, UndeterminedError
from nachweis.language.operations import is_missing
from nachweis.language.quantity import Curve, Quantity
from nachweis.language.rule import Procedure
from nachweis.language.text import Text
from nachweis.numerics import Array


@dataclass(frozen=True, eq=False)
class Override:
    """The user's value in place of a computed one, at the items of `mask`.

    An input has that value in its description already, and `displaced` is what it was before.
    """

    name: str
    mask: Array
    value: float
    reason: str
    displaced: Array | None = None


@dataclass(frozen=True, eq=False)
class Waiver:
    """The user's reason not to make a check, at the items of `mask`."""

    name: str
    mask: Array
    reason: str


class _OnDemand(dict[str, Any]):
    def __init__(self, compute: Callable[[str], None]) -> None:
        self._compute = compute

    def __missing__(self, name: str) -> Any:
        self._compute(name)
        return self[name]


class Run:
    """One element under one code. Making it resolves the plan; `compute` fills `values`.

    Once computed, it may be read from several threads, and no array of it can be written to.
    """

    def __init__(
        self,
        name: str,
        type: str,
        description: Description,
        rulebook: Rulebook,
        also: tuple[str, ...] = (),
    ) -> None:
        self.name, self.type, self.description, self.rulebook = name, type, description, rulebook
        self.frame = Frame(description.axes)
        self.vocabulary = rulebook.vocabulary((type, *description.topics))
        taken = {k: v for k, v in description.offered.items() if k in self.vocabulary.quantities}
        self.inputs = Inputs({**description.inputs, **taken}, self.vocabulary, self.frame)
        self.plan = rulebook.plan(self.vocabulary, self.frame, self.inputs, also)
        self.values = _OnDemand(self.need)
        self.overrides: dict[str, list[Override]] = {}
        self.displaced: dict[str, Array] = {}
        self.undetermined: dict[Procedure, Text] = {}
        self.remark_on: Callable[[str], Text | None] = lambda path: None
        # By path, the value of another element that an input is.
        self.links: dict[str, tuple[Run, str, Item]] = {}
        self._brackets: dict[object, str] = {}
        self.controls: dict[object, Any] = {}
        # What the trace has spelled out, for the values that share it.
        self.traced: dict[object, Any] = {}
        self.subformulas: dict[int, Any] = {}
        self._outputs: dict[Procedure, dict[str, Any]] = {}
        self._lock = RLock()

    def override(self, overrides: Sequence[Override]) -> None:
        """Before anything is computed. A later one wins over an earlier one."""
        for override in overrides:
            self.overrides.setdefault(override.name, []).append(override)

    def withhold(self, paths: Collection[str]) -> None:
        """Before anything is computed: the inputs at these paths have no value, default or not."""
        for name in (name for name in self.inputs.given if paths and name in self.plan.steps):
            quantity, values = self.vocabulary.quantities[name], self.inputs.with_default(name)
            for item in self.frame.items(quantity.by) if quantity.kind == "number" else ():
                if self.path_of(quantity, item) in paths:
                    self.values[name] = values = np.array(values)
                    values[item] = np.nan
            _frozen(self.values.get(name))

    def compute(self) -> None:
        """All that the verdict needs. Any other value is computed when it is first asked for."""
        self.need(*self.plan.always_needed, *self.overrides)
        for step in self.plan.checks:
            if step.quantity.only_if and self.values[step.quantity.only_if].any():
                self.need(step.name)

    def adopt(self, other: Run) -> None:
        """Takes from another run of this element every value that nothing has changed."""
        with other._lock:
            known = dict(other.values) if self.frame.axes == other.frame.axes else {}
        amended = {*other.overrides, *self.overrides, *self.values}
        for name, step in self.plan.steps.items():
            old, own = other.plan.steps.get(name), step.quantity.name
            if (
                name in known
                and name not in amended
                and (old and step.is_like(old))
                and are_alike(self.inputs.given.get(own), other.inputs.given.get(own))
                and all(need in self.values for need in step.needs)
            ):
                self.values[name] = known[name]

    def holds(self, condition: Condition) -> Array:
        return self.inputs.holds(condition, self.rulebook.code_names)

    def select(self, name: str, labels: Sequence[str]) -> Array | None:
        """The items of a quantity that an id's labels name; None if it has no such item."""
        by = self.vocabulary.quantities[name].by
        chosen = self.frame.select(labels, by)
        return None if chosen is None else self.frame.mask(chosen, by)

    def need(self, *names: str) -> None:
        """Computes these values, with what they need and is not there yet."""
        values, given, memory = self.values, self.inputs.given, self.plan.memory
        # A gap is NaN, and a division by zero is judged at the check.
        with self._lock, np.errstate(all="ignore"):
            for step in self.plan.order_for(*names):
                if (name := step.name) in values:
                    continue
                made_from = given.get(step.quantity.name), *map(values.__getitem__, step.needs)
                # A procedure is remembered as a whole, with its reason for giving nothing.
                if step.has_procedure or (value := memory.recall(name, made_from)) is UNKNOWN:
                    value = memory.keep(name, made_from, _frozen(self._value(step)))
                if name in self.overrides:
                    before = (o.displaced for o in self.overrides[name] if o.displaced is not None)
                    self.displaced[name] = next(before, value)
                    for override in self.overrides[name]:
                        value = np.where(override.mask, override.value, value)
                    value = memory.keep((name, "overridden"), (), _frozen(value))
                values[name] = value

    def _value(self, step: Step) -> Any:
        value = self.inputs.with_default(step.quantity.name) if step.has_input else None
        for branch in step.branches:
            found = branch.compute(self.values) if branch.compute else self._output(branch)
            if found is None or step.quantity.kind == "curve":
                value = value if found is None else found
            elif branch.is_whole:
                is_ready = isinstance(found, np.ndarray) and found.shape == step.shape
                value = found if is_ready else filled(found, step.shape)
            else:
                value = np.where(branch.mask, found, _blank(step) if value is None else value)
        return _blank(step) if value is None else value

    def _output(self, branch: Branch) -> Any:
        procedure = branch.rule.procedure
        assert procedure
        if procedure not in self._outputs:
            memory, made_from = self.plan.memory, [self.values[need] for need in branch.needs]
            if (found := memory.recall(procedure, made_from)) is UNKNOWN:
                found = memory.keep(procedure, made_from, self._call(procedure, branch))
            if isinstance(found, Text):
                self.undetermined[procedure], found = found, {}
            self._outputs[procedure] = found
        return self._outputs[procedure].get(branch.rule.gives)

    def _call(self, procedure: Procedure, branch: Branch) -> dict[str, Any] | Text:
        if self.wholly_missing(branch):
            return {}
        quantities = self.vocabulary.quantities
        try:
            returned = procedure(*map(self.array, branch.needs))
            outputs = dict(
                zip(
                    procedure.gives,
                    returned if len(procedure.gives) > 1 else [returned],
                    strict=True,
                )
            )
            for name, output in outputs.items():
                if output is not None and name in quantities and quantities[name].kind != "curve":
                    dtype = object if quantities[name].kind == "text" else float
                    outputs[name] = self.frame.spread(
                        np.asarray(output, dtype=dtype), quantities[name].by
                    )
        except UndeterminedError as error:
            return error.reason
        except InputError as error:
            raise InputError(
                *(self._placed(problem, error) for problem in error.problems)
            ) from None
        except Exception as error:
            raise self.vocabulary.fault(branch.rule, error) from error
        return outputs

    def _placed(self, problem: Problem, error: InputError) -> Problem:
        """A procedure's paths count from its element."""
        path = problem.path
        if isinstance(error, ItemError):
            path = path.replace(
                "{}", self.frame.axes[self.frame.position[error.axis]].items[error.index]
            )
        return Problem(problem.cause, problem.remedy, f"elements.{self.name}.{path}".rstrip("."))

    def wholly_missing(self, branch: Branch) -> list[str]:
        """The values without which a procedure is not run."""
        assert branch.rule.procedure
        optional = branch.rule.procedure.may_lack
        return [
            name for name in branch.needs if name not in optional and _is_void(self.values[name])
        ]

    def id_of(self, node: str, item: Item, *, governing: bool = False) -> str:
        """With `governing`, the short id that leaves out the stage and the situation."""
        by = self.plan.steps[node].quantity.by
        if (brackets := self._brackets.get(key := (by, item, governing))) is None:
            labels = self.frame.labels(item, self.frame.without_envelopes(by) if governing else by)
            brackets = self._brackets[key] = f"[{','.join(labels.values())}]" if labels else ""
        return f"{self.name}.{node}{brackets}"

    def path_of(self, quantity: Quantity, item: Item, *, alone: bool = False) -> str:
        """Where the project file gives this input, or would; with `alone`, for no other item."""
        labels = {
            axis.name: axis.items[i]
            for axis, i in zip(self.frame.axes, item, strict=True)
            if axis.items
        }
        element = f"elements.{self.name}"
        for locate in (self.description.locate_alone if alone else None, self.description.locate):
            if locate and (path := locate(quantity.name, labels)):
                return path.format(element=element)
        return quantity.key.format(element=element, **self.description.places, **labels)

    def common_path(self, quantity: Quantity) -> str:
        """The key that gives an input for all its items at once; empty if it has none."""
        try:
            return quantity.key.format(element=f"elements.{self.name}", **self.description.places)
        except KeyError:
            return ""

    def pick(self, values: Any, quantity: Quantity, item: Item) -> Any:
        """One item of a quantity's array or curve; None if it has no value there."""
        if isinstance(values, Curve):
            position = self.frame.position
            at = tuple(item[position[axis]] if axis in position else 0 for axis in quantity.by)
            return Curve(values.x[at] if values.x.ndim > 1 else values.x, values.y[at])
        value = pick(values, item)
        return None if value == "" or value != value else value

    def array(self, name: str) -> Any:
        """A value with its own axes alone, in their declared order; or its curve, or None."""
        values = self.values[name]
        if not isinstance(values, np.ndarray):
            return values
        return _frozen(self.frame.compact(values, self.plan.steps[name].quantity.by))


def _frozen(values: Any) -> Any:
    """Runs share their arrays, so a change in place would reach the next result."""
    if isinstance(values, np.ndarray):
        values.setflags(write=False)
    return values


def _blank(step: Step) -> Array | None:
    if step.quantity.kind == "curve":
        return None
    return filled("" if step.quantity.kind == "text" else np.nan, step.shape)


def _is_void(values: Any) -> bool:
    if not isinstance(values, np.ndarray):
        return values is None
    if not values.size:
        return False
    first = values.item(0)
    return (first != first or first == "") and bool(is_missing(values).all())
