"""Which values are worked in full: the governing item of each check, and no step twice."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from nachweis.reports.document.steps import is_aside, way
from nachweis.results.calculation import Calculation
from nachweis.results.element import ElementResult
from nachweis.results.value import Value
from nachweis.results.verdict import Check

# More values of one quantity are left to the tables.
_CARRIED = 4


@dataclass(frozen=True)
class Derivation:
    """`steps` hold the new values by quantity, each after what it needs.

    `carried` are those whose like has been worked before, for another pile or stage.
    """

    steps: Sequence[Sequence[Value]]
    carried: Sequence[Value]


@dataclass(frozen=True)
class CheckedItems:
    """One kind of check: all its items, and the one that is worked."""

    checks: Sequence[Check]
    governing: Check

    @property
    def is_minor(self) -> bool:
        return self.governing.quantity.is_minor


def checks_of(calculation: Calculation, element: ElementResult) -> list[CheckedItems]:
    """Minor checks come last. Among equals, the item that governs the element is worked."""
    kinds = [
        list(v.checks()) for (name, _), v in calculation.verdicts.items() if name == element.name
    ]
    kinds = sorted(
        filter(None, kinds),
        key=lambda checks: (checks[0].quantity.condition_of_use, checks[0].quantity.detailing),
    )
    proper = [check for checks in kinds for check in checks if not check.quantity.is_minor]
    lead = max(proper, key=Check.severity).value.labels.items() if proper else set()
    return [
        CheckedItems(
            checks, max(checks, key=lambda c: (c.severity(), len(c.value.labels.items() & lead)))
        )
        for checks in kinds
    ]


class Selection:
    """For one element, whose checks vary by these `axes`. It remembers what it has handed out."""

    def __init__(self, axes: Container[str]) -> None:
        self._axes = axes
        self._done: set[str] = set()
        self._ways: set[object] = set()
        self.nodes: set[str] = set()

    def derive(self, roots: Iterable[Value], focus: Mapping[str, str]) -> Derivation:
        """`focus` names the pile or stage that the roots belong to."""
        found: dict[str, list[Value]] = defaultdict(list)
        carried, ways = [], set()
        waiting = [(replace(root, is_governing=False), False) for root in reversed(list(roots))]
        while waiting:
            value, is_ready = waiting.pop()
            if is_ready:
                found[value.node].append(value)
                continue
            if value.id in self._done:
                continue
            self._done.add(value.id)
            if _is_worked(value):
                others = [each for each in value.labels.items() if each[0] not in self._axes]
                like = *way(value), *others
                if like in self._ways:
                    carried += [value] if value.quantity.kind == "number" else []
                    continue
                ways.add(like)
                waiting.append((value, True))
            waiting += [(each, False) for each in reversed(value.inputs)]
        self._ways |= ways
        self.nodes |= set(found)
        steps = [
            sorted(each, key=lambda v: (is_aside(v, focus), v.item)) for each in found.values()
        ]
        carried = [each for each in carried if not is_aside(each, focus)]
        counts = Counter(each.node for each in carried)
        return Derivation(steps, [each for each in carried if counts[each.node] <= _CARRIED])


def _is_worked(value: Value) -> bool:
    """Inputs have their own tables, and a flag matters only where a norm defines it."""
    if value.override or value.quantity.kind == "check":
        return not value.is_list
    if not value.branch or value.value is None:
        return False
    is_word = value.quantity.kind in ("flag", "text", "warning")
    return not (is_word and value.branch.rule.source.kind == "method")
