"""What differs between two results, and the few inputs, factors and rules at the root of it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from nachweis.audit.saved import Saved, SavedNode
from nachweis.language.source import Source
from nachweis.language.text import rounded
from nachweis.readers.quantities import read_any

# Wide enough for another machine's linear algebra, and far below any printed digit.
_RELATIVE, _ABSOLUTE = 1e-6, 1e-10
_DESCRIPTIVE = ("title", "author", "date", "revision", "logo", "plugins")
_LONGEST = 120


@dataclass(frozen=True, kw_only=True)
class ChangedCheck:
    """A status is None where a result does not have the check."""

    id: str
    old_status: str | None
    new_status: str | None
    old_utilisation: float | None
    new_utilisation: float | None


@dataclass(frozen=True, kw_only=True)
class RootCause:
    """`id` is a path in the project file for an input, and otherwise the first value that differs."""

    kind: Literal["input", "default", "rule", "check"]
    id: str
    old: str
    new: str


@dataclass(frozen=True)
class Difference:
    old: Saved
    new: Saved

    @property
    def exists(self) -> bool:
        """Versions, wording and rules that give the same figures are remarks, not differences."""
        return bool(
            self.checks or self.values or self._inputs or self.old.status != self.new.status
        )

    @cached_property
    def checks(self) -> list[ChangedCheck]:
        changed = []
        for id in {**self.old.checks, **self.new.checks}:
            old, new = self.old.checks.get(id), self.new.checks.get(id)
            if not any(each and each.part_of for each in (old, new)) and not _is_same(old, new):
                changed.append(
                    ChangedCheck(
                        id=id,
                        old_status=old.status if old else None,
                        new_status=new.status if new else None,
                        old_utilisation=old.utilisation if old else None,
                        new_utilisation=new.utilisation if new else None,
                    )
                )
        return changed

    @cached_property
    def values(self) -> dict[str, tuple[SavedNode, SavedNode]]:
        """Those that both results have, with other figures. A control is rounding noise."""
        controls = {_quantity(node.control) for node in self.new.values.values()}
        pairs = ((id, self.old.values.get(id), new) for id, new in self.new.values.items())
        return {
            id: (old, new)
            for id, old, new in pairs
            if old and _quantity(id) not in controls and not _is_same(old, new)
        }

    @cached_property
    def causes(self) -> list[RootCause]:
        """Each once, however many items and elements it reaches."""
        found: dict[tuple[str, ...], RootCause] = {}
        changed = {
            id: (self.old.checks[id], new)
            for id, new in self.new.checks.items()
            if id in self.old.checks
        }
        for id, (old, new) in (self.values | changed).items():
            if not _is_same(old, new) and self._is_root(id, old, new):
                kinds = {old.origin, new.origin}
                kind: Any = (
                    "default"
                    if kinds == {"default"}
                    else "input"
                    if kinds & {"input", "override"}
                    else "rule"
                )
                cause = RootCause(kind=kind, id=id, old=_obtained(old), new=_obtained(new))
                found.setdefault((_quantity(id).partition(".")[2], _cited(old), _cited(new)), cause)
        return [*self._inputs, *found.values(), *self._lone_checks()]

    @cached_property
    def _inputs(self) -> list[RootCause]:
        old, new = (
            {key: each for key, each in saved.project.items() if key not in _DESCRIPTIVE}
            | {"code": saved.code}
            for saved in (self.old, self.new)
        )
        if not (self.old.project and self.new.project):
            old, new = {"code": self.old.code}, {"code": self.new.code}
        return [*_changed_inputs(old, new, ""), *self._changed_files()]

    def _changed_files(self) -> Iterable[RootCause]:
        """The project holds a sounding's name alone; its readings are among the values."""
        return {
            new.path: RootCause(kind="input", id=new.path or id, old=old.remark, new=new.remark)
            for id, (old, new) in self.values.items()
            if new.curve and old.origin == new.origin == "input"
        }.values()

    @cached_property
    def _moved(self) -> set[str]:
        """With the lists of values, such as `x[*]`, that have a member among them."""
        moved = set(self.values)
        for id, new in self.new.values.items():
            old = self.old.values.get(id)
            if "*" in id and old and (old.inputs != new.inputs or moved.intersection(new.inputs)):
                moved.add(id)
        return moved

    def _is_root(self, id: str, old: SavedNode, new: SavedNode) -> bool:
        if {old.origin, new.origin} & {"input", "override"}:
            return not self._inputs and self._moved.isdisjoint(new.inputs)
        is_downstream = not self._moved.isdisjoint(new.inputs)
        if self.old.rules.get(_quantity(id)) != self.new.rules.get(_quantity(id)):
            ways = [(each.formula, each.method, each.cells) for each in (old, new)]
            is_waiver = "waived" in (old.status, new.status)
            return ways[0] != ways[1] or not (is_downstream or is_waiver or self._inputs)
        if is_downstream or old.inputs != new.inputs:
            return False
        # The same rule on the same figures: a default or a procedure's code has changed.
        is_updated = bool(new.method) and self.old.versions != self.new.versions
        return (
            not self._inputs
            or is_updated
            or (old.origin == new.origin == "default" and not new.plugin)
        )

    def _lone_checks(self) -> Iterator[RootCause]:
        """Checks that one side lacks because of its rules, not because of its inputs."""
        for saved, other in ((self.old, self.new), (self.new, self.old)):
            known = {_quantity(id) for id in other.checks}
            for id, check in saved.checks.items():
                is_foreign = bool(check.plugin) and check.plugin not in (
                    "nachweis",
                    *other.editions,
                )
                if _quantity(id) not in known and (is_foreign or not self._inputs):
                    known.add(_quantity(id))
                    sides = ("not required", _cited(check) or "required")
                    old, new = sides if saved is self.new else sides[::-1]
                    yield RootCause(kind="check", id=_quantity(id), old=old, new=new)

    @cached_property
    def remarks(self) -> list[str]:
        old, new = (
            {
                "version": saved.versions,
                "edition": saved.editions,
                "fingerprint": saved.fingerprint or None,
                **{key: saved.project.get(key) for key in _DESCRIPTIVE},
            }
            for saved in (self.old, self.new)
        )
        remarks = [f"{each.id}: {each.old} -> {each.new}" for each in _changed_inputs(old, new, "")]
        before = {each.message for each in self.old.warnings}
        return remarks + [
            f"new warning: {w.message}" for w in self.new.warnings if w.message not in before
        ]


def _quantity(id: str) -> str:
    return id.partition("[")[0]


def _is_same(old: SavedNode | None, new: SavedNode | None) -> bool:
    if not (old and new):
        return False
    fields = ("status", "utilisation", "value", "curve")
    return all(_is_close(getattr(old, field), getattr(new, field)) for field in fields)


def _is_close(old: Any, new: Any, scale: float = 0) -> bool:
    """The points of a curve are judged against the largest of them."""
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=_RELATIVE, abs_tol=max(_ABSOLUTE, _RELATIVE * scale))
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_is_close(old[key], new[key]) for key in old.keys() & new.keys())
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        scale = max((abs(each) for each in old if isinstance(each, float)), default=0)
        return all(_is_close(a, b, scale) for a, b in zip(old, new, strict=True))
    return bool(old == new)


def _changed_inputs(old: Any, new: Any, path: str) -> Iterator[RootCause]:
    before, after = _by_name(old, new), _by_name(new, old)
    if before is not None and after is not None:
        for key in {**before, **after}:
            yield from _changed_inputs(before.get(key), after.get(key), f"{path}.{key}".lstrip("."))
    elif not _means_the_same(old, new):
        yield RootCause(kind="input", id=path, old=_written(old), new=_written(new))


def _by_name(data: Any, other: Any) -> Mapping[str, Any] | None:
    """A table, or a list of tables by their names. An absent list counts as an empty one."""
    if isinstance(data, Mapping):
        return data
    if data is None and isinstance(other, list):
        return {}
    if not isinstance(data, list) or not all(isinstance(each, Mapping) for each in data):
        return None
    names = [str(each.get("name") or each.get("value") or each.get("check") or "") for each in data]
    if not all(names) or len(set(names)) < len(names):
        names = [str(number + 1) for number in range(len(data))]
    return dict(zip(names, data, strict=True))


def _means_the_same(old: Any, new: Any) -> bool:
    """15 m is 1500 cm."""
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return all(map(_means_the_same, old, new))
    try:
        (a, unit_a), (b, unit_b) = read_any(old), read_any(new)
    except ValueError:
        return bool(old == new)
    return unit_a.dimension == unit_b.dimension and math.isclose(a, b, rel_tol=1e-12)


def _written(data: Any) -> str:
    if isinstance(data, Mapping):
        text = "{" + ", ".join(f"{key} = {_written(each)}" for key, each in data.items()) + "}"
    elif isinstance(data, list):
        text = f"[{', '.join(map(_written, data))}]"
    else:
        text = (
            "absent" if data is None else str(data).lower() if isinstance(data, bool) else str(data)
        )
    return text if len(text) <= _LONGEST else text[:_LONGEST] + " ..."


def _cited(node: SavedNode) -> str:
    return str(Source(**node.source.model_dump())) if node.source else ""


def _obtained(node: SavedNode) -> str:
    figure = node.utilisation if node.status else node.value
    text = f"{rounded(figure, 6)} {node.unit}".rstrip() if isinstance(figure, float) else figure
    text = text or ("a curve" if node.curve else "no value")
    way = node.formula or node.method
    has_way = node.inputs and node.origin == "rule" and way
    return f"{f'{way} = ' if has_way else ''}{text} ({_cited(node) or node.origin})"
