"""One value of a calculation with its derivation, spelled out only when it is asked for."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from math import isnan
from typing import Any, Literal

from nachweis.engine.description import Axis
from nachweis.engine.frame import EVERY, LISTED_ITEMS, Item, moved
from nachweis.engine.plan import Branch, Step
from nachweis.engine.run import Override, Run
from nachweis.language.expression import Over
from nachweis.language.quantity import Curve, Quantity
from nachweis.language.rule import Procedure
from nachweis.language.source import Source, method
from nachweis.language.table import Lookup
from nachweis.language.text import Text
from nachweis.results.kept import kept
from nachweis.results.working import Working

Origin = Literal["input", "default", "table", "rule", "override"]

_LIST = method("List of values", "Liste der Werte")
_GIVE = Text("The {label} is missing: give {path}.", "Es fehlt: {label}. {path} angeben.")
_NO_RULE = Text(
    "{code} has no rule for {name} ({label}).", "{code} hat keine Regel für {name} ({label})."
)
_NO_RESULT = Text(
    "{id} cannot be computed from its inputs.", "{id} lässt sich aus den Eingaben nicht berechnen."
)


@dataclass(frozen=True)
class Value:
    """One item of one quantity, with its derivation.

    `is_governing` marks a value that was asked for without its stage or situation.
    """

    _run: Run
    node: str
    item: Item
    is_governing: bool = False

    def __repr__(self) -> str:
        return f"<Value {self.id} = {self.figure}>"

    @kept
    def id(self) -> str:
        return self._run.id_of(self.node, self.item, governing=self.is_governing)

    @property
    def governing_id(self) -> str:
        """Its id without the stage and the situation."""
        return self._run.id_of(self.node, self.item, governing=True)

    @property
    def element(self) -> str:
        return self._run.name

    @property
    def axes(self) -> Sequence[Axis]:
        """All of its element's."""
        return self._run.frame.axes

    @kept
    def step(self) -> Step:
        return self._run.plan.steps[self.node]

    @kept
    def quantity(self) -> Quantity:
        return self.step.quantity

    @property
    def labels(self) -> dict[str, str]:
        """Its item on each axis, such as `{"pile": "R5", "layer": "gravel"}`."""
        return self._run.frame.labels(self.item, self.quantity.by)

    @kept
    def is_list(self) -> bool:
        return EVERY in self.item

    @kept
    def value(self) -> Any:
        """A float in the inner units, a word or a curve; None if there is none."""
        values = self._run.values[self.node]
        if values is None or self.is_list:
            return None
        if isinstance(values, Curve):
            return self._run.pick(values, self.quantity, self.item)
        return _existing(values.item(self.item))

    @property
    def figure(self) -> Text:
        """The value in its display unit."""
        if isinstance(self.value, Curve):
            return Text("curve of {n} points", "Linie aus {n} Punkten").fill(n=len(self.value.y))
        if self.value is None:
            return Text("all items", "alle Einträge") if self.is_list else Text("missing", "fehlt")
        if self.quantity.kind == "flag":
            return Text("yes", "ja") if self.value else Text("no", "nein")
        return self.quantity.figure(self.value)

    @kept
    def override(self) -> Override | None:
        overrides = () if self.is_list else self._run.overrides.get(self.node, ())
        return next((each for each in reversed(overrides) if each.mask[self.item]), None)

    @property
    def displaced(self) -> float | None:
        """What an override took the place of."""
        value: float | None = (
            _existing(self._run.displaced[self.node].item(self.item)) if self.override else None
        )
        return value

    @kept
    def branch(self) -> Branch | None:
        """The rule that holds here, even if an override displaced its value."""
        return None if self.is_list else self.step.branch_at(self.item)

    @property
    def procedure(self) -> Procedure | None:
        return self.branch.rule.procedure if self.branch and not self.override else None

    @kept
    def working(self) -> Working | None:
        """The formula that holds here, even if an override displaced its value."""
        if not self.branch or (formula := self.branch.rule.formula) is None:
            return None
        return Working(self._run, formula, self.branch.renamed, self.item)

    @kept
    def origin(self) -> Origin:
        if self.override:
            return "override"
        if self.is_list:
            return "rule"
        if not self.branch:
            return "default" if self.step.gaps[self.item] and self.value is not None else "input"
        if self.branch.rule.is_default:
            return "default"
        return "table" if self.working and isinstance(self.working.formula, Lookup) else "rule"

    @property
    def plugin(self) -> str:
        return self.branch.plugin if self.branch else ""

    @property
    def source(self) -> Source | None:
        """Of the rule, or of the table's cells. For an override: of the value it displaced."""
        if self.is_list and self.step.is_bulk and self.step.branches:
            return self.step.branches[0].rule.source
        if self.working and isinstance(self.working.formula, Lookup):
            return self.working.readings[-1].source
        return self.branch.rule.source if self.branch else _LIST if self.is_list else None

    @property
    def path(self) -> str:
        """Where the project file gives it, or could."""
        return "" if self.is_list else self._run.path_of(self.quantity, self.item)

    @property
    def remark(self) -> Text | None:
        if self.origin != "input":
            return None
        return self._run.description.remarks.get(self.node) or self._run.remark_on(self.path)

    @kept
    def inputs(self) -> tuple[Value, ...]:
        """The values that this one was made from. Those of a list are its members, unless it is bulk."""
        if self.is_list and self.step.is_bulk:
            return tuple(dict.fromkeys(self._inputs_of_all()))
        if self.is_list:
            at = self.item.index(EVERY)
            size = self._run.frame.sizes[at]
            members = (self._at(self.node, moved(self.item, at, i)) for i in range(size))
            return tuple(each for each in members if each.is_list or each.value is not None)
        if self.override or not self.branch:
            link = self._run.links.get(self.path) if self._run.links and not self.override else None
            return (Value(*link),) if link else ()
        if self.working:
            used = tuple([self._at(node, item) for node, item in self.working.used])
        else:
            used = self._inputs_of_procedure(self.branch)
        if not self.branch.chosen_by:
            return used
        chosen_by = [each for name in self.branch.chosen_by for each in self._related(name, ())]
        return tuple(dict.fromkeys([*used, *[e for e in chosen_by if e.value is not None]]))

    def _at(self, node: str, item: Item) -> Value:
        """The one object for that item, so that each is spelled out once."""
        known = self._run.traced
        value: Value = known.get((node, item)) or known.setdefault(
            (node, item), Value(self._run, node, item)
        )
        return value

    def _inputs_of_procedure(self, branch: Branch) -> tuple[Value, ...]:
        """Its results share them, along the axes that it couples too."""
        assert branch.rule.procedure
        procedure, known = branch.rule.procedure, self._run.traced
        apart = tuple(axis for axis in self.quantity.by if axis not in procedure.couples)
        key = (
            procedure,
            branch.needs,
            apart,
            self._run.frame.restricted(self.item, apart),
            self.value is None,
        )
        if key not in known:
            known[key] = tuple(dict.fromkeys(self._taken_by_procedure(branch)))
        inputs: tuple[Value, ...] = known[key]
        return inputs

    def _inputs_of_all(self) -> Iterator[Value]:
        for branch in self.step.branches:
            coupled = branch.rule.procedure.couples if branch.rule.procedure else ()
            related = (each for need in branch.needs for each in self._related(need, coupled))
            yield from (each for each in related if each.is_list or each.value is not None)

    def _taken_by_procedure(self, branch: Branch) -> Iterator[Value]:
        procedure = branch.rule.procedure
        assert procedure
        lacking = self._run.wholly_missing(branch)
        for name in branch.needs:
            for value in self._related(name, procedure.couples):
                if value.is_list or (value.value is not None and self._is_within(value, procedure)):
                    yield value
                if self.value is not None or (lacking and name not in lacking):
                    continue
                # An optional value is wanting only where a rule should have given it.
                wanting = (
                    each
                    for each in value._every_member()
                    if each.value is None
                    if (name not in procedure.may_lack or each.branch)
                    and self._is_within(each, procedure)
                )
                yield from islice(wanting, LISTED_ITEMS)

    def _every_member(self) -> Iterator[Value]:
        choices = (
            range(size) if at == EVERY else [at]
            for at, size in zip(self.item, self.step.shape, strict=True)
        )
        return (self._at(self.node, item) for item in product(*choices))

    def _related(self, node: str, coupled: tuple[str, ...]) -> Iterable[Value]:
        """The items of another quantity: this value's own, and all on the axes that it lacks."""
        frame, by = self._run.frame, self._run.plan.steps[node].quantity.by
        if not coupled and set(by) <= set(self.quantity.by):
            return (self._at(node, frame.restricted(self.item, by)),)
        same = set(frame.positions(self.quantity.by)) - set(frame.positions(coupled))
        choices: list[Iterable[int]] = []
        for at, size in enumerate(self._run.plan.steps[node].shape):
            is_same = at in same and size == frame.sizes[at]
            choices.append(
                [self.item[at]] if is_same else [EVERY] if size > LISTED_ITEMS else range(size)
            )
        return (self._at(node, item) for item in product(*choices))

    def _is_within(self, value: Value, procedure: Procedure) -> bool:
        if not procedure.within:
            return True
        frame = self._run.frame
        own = frame.positions(value.quantity.by)
        same = set(frame.positions(self.quantity.by)) - set(frame.positions(procedure.couples))
        flags = self._run.values[procedure.within]
        index = tuple(
            0
            if size == 1
            else value.item[at]
            if at in own
            else self.item[at]
            if at in same
            else slice(None)
            for at, size in enumerate(flags.shape)
        )
        return bool((flags[index] != 0).any())

    @property
    def control(self) -> Value | None:
        """What a procedure offers to show that it worked, such as its equilibrium residual."""
        name = self.procedure.control if self.procedure else ""
        if name == self.node or name not in self._run.plan.steps:
            return None
        related = tuple(self._related(name, ()))
        if related not in (known := self._run.controls):
            members = (member for each in related for member in each.members())
            known[related] = max(members, key=lambda each: abs(each.value or 0), default=None)
        control: Value | None = known[related]
        return control

    def members(self) -> list[Value]:
        """Those that have a value."""
        return (
            [each for each in self._every_member() if each.value is not None]
            if self.is_list
            else [self]
        )

    def reasons(self) -> list[Text]:
        """Why there is no value: the missing inputs and rules at the root of it."""
        found: dict[str, Text] = {}
        waiting, seen = [self], {self}
        while waiting:
            value = waiting.pop(0)
            absent = [each for each in value.inputs if each.value is None and not each.is_list]
            found |= {str(reason): reason for reason in value._own_reasons(bool(absent))}
            waiting += [each for each in absent if each not in seen]
            seen.update(absent)
        return list(found.values())

    def _own_reasons(self, has_absent_inputs: bool) -> list[Text]:
        quantity = self.quantity
        if not self.branch and not has_absent_inputs:
            words: dict[str, Text | str] = {
                "label": quantity.label,
                "path": self.path,
                "name": quantity.name,
            }
            pattern = quantity.missing or (_GIVE if quantity.key else _NO_RULE)
            return [pattern.fill(code=self._run.rulebook.code.name, **words)]
        if self.procedure in self._run.undetermined:
            return [self._run.undetermined[self.procedure]]
        if self.working and self.working.gaps:
            offer = _OR_GIVE.fill(path=self.path) if quantity.key else None
            return [*self.working.gaps, *filter(None, [offer])]
        return [] if has_absent_inputs else [_NO_RESULT.fill(id=self.id)]

    def beside(self, node: str, item: Item | None = None) -> Value:
        """A quantity of the same element, at this value's item or another."""
        by = self._run.plan.steps[node].quantity.by
        return Value(self._run, node, self._run.frame.restricted(item or self.item, by))

    def deciders(self) -> Iterator[Value]:
        """What only decides which of its terms count, or whether its check is asked for."""
        if not self.working or not self.branch or self.override:
            return
        tests = [(self.quantity.only_if, "")] if self.quantity.only_if else []
        for node in self.working.formula.walk():
            if isinstance(node, Over) and node.only is not None:
                tests += [(self.branch.renamed.get(n, n), node.axis) for n in node.only.names()]
        for name, folded in dict.fromkeys(tests):
            yield from (m for each in self._related(name, (folded,)) for m in each._every_member())


_OR_GIVE = Text("Give {path}.", "{path} angeben.")


def closure(roots: Iterable[Value], known: Container[str] = ()) -> list[Value]:
    """The values and all that they were made from, each after its inputs, but for the `known` ids."""
    return list(walk(roots, known))


def walk(roots: Iterable[Value], known: Container[str] = ()) -> Iterator[Value]:
    seen = set()
    waiting = [(value, False) for value in reversed(list(roots))]
    while waiting:
        value, is_ready = waiting.pop()
        if is_ready:
            yield value
        elif value.id not in seen and value.id not in known:
            seen.add(value.id)
            waiting.append((value, True))
            waiting += [(each, False) for each in reversed(value.inputs) if each.id not in seen]


def _existing(value: Any) -> Any:
    return None if value == "" or (isinstance(value, float) and isnan(value)) else value
