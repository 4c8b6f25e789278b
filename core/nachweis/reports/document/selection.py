"""Which values a chapter works out: the governing item of each check, and all that it rests on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from nachweis.results.calculation import Calculation
from nachweis.results.element import ElementResult
from nachweis.results.folding import Folded, Folding, is_by_method, is_idle
from nachweis.results.value import Value
from nachweis.results.verdict import Check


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
    """All that the roots rest on, by quantity. It hands each quantity out once.

    With a `folding`, only what is left of each formula counts, and `folded` holds that by id.
    """

    def __init__(
        self, element: ElementResult, roots: Iterable[Value], folding: Folding | None
    ) -> None:
        self.folded: dict[str, Folded] = {}
        self._values: dict[str, dict[Value, None]] = defaultdict(dict)
        self._needs: dict[str, dict[str, None]] = defaultdict(dict)
        self._taken: set[str] = set()
        for root in roots:
            self._values[root.node][replace(root, is_governing=False)] = None
        # A quantity's users come later, so all its items are known by the time it is reached.
        for node in reversed(list(element.nodes)):
            for each in self._inputs(node, folding) if node in self._values else ():
                if each.element == element.name:
                    self._values[each.node][each] = self._needs[node][each.node] = None

    def _inputs(self, node: str, folding: Folding | None) -> list[Value]:
        values = self._values[node] = dict.fromkeys(_spelt_out(self._values[node]))
        if not folding:
            return [each for value in values for each in value.inputs]
        followed = [each for each in values if each.is_list or _is_worked(each)]
        folded = folding.together(followed)
        self.folded |= {value.id: each for value, each in folded.items()}
        inputs = (e for value, f in folded.items() if _is_derived(value) for e in f.inputs)
        return [each for each in inputs if not is_idle(each)]

    def __contains__(self, node: object) -> bool:
        return node in self._values

    def is_needed(self, node: str) -> bool:
        return any(node in needs for needs in self._needs.values())

    def worked(self, node: str) -> list[Value]:
        return sorted(filter(_is_worked, self._values.get(node, ())), key=lambda each: each.item)

    def needs(self, node: str) -> list[str]:
        """The quantities that are worked out on the way to it."""
        return [each for each in self._needs.get(node, ()) if self.worked(each)]

    def take(self, *nodes: str) -> list[str]:
        """Those of them, and of what they rest on, that are still to work; each after its needs."""
        found = []
        for node in nodes:
            if node in self and node not in self._taken:
                self._taken.add(node)
                found += self.take(*self._needs[node])
                found += [node] if self.worked(node) else []
        return found


def _spelt_out(values: Iterable[Value]) -> Iterator[Value]:
    for value in values:
        yield from _spelt_out(value.inputs) if value.is_list and not value.step.is_bulk else [value]


def _is_derived(value: Value) -> bool:
    """An open check has its reason, and nothing to recompute."""
    return value.is_list or value.value is not None


def _is_worked(value: Value) -> bool:
    """Inputs have their own tables, and a flag matters only where a norm defines it."""
    if value.override or value.quantity.kind == "check":
        return not value.is_list
    if not value.branch or value.value is None:
        return False
    return not (value.quantity.kind in ("flag", "text", "warning") and is_by_method(value))
