"""What a departure does to the checks, found by computing the element again without it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nachweis.engine.frame import Item, moved
from nachweis.results.element import ElementResult
from nachweis.results.verdict import Check

_NOTICEABLE = 1e-7


@dataclass(frozen=True)
class Shift:
    """One check as the norm has it, and with the departure: None where it is not asked for."""

    id: str
    norm: Check | None
    departed: Check | None
    is_eased: bool
    is_proper: bool
    size: float


def shifts(
    departed: ElementResult, norm: ElementResult, *, may_fill_gaps: bool = False
) -> Iterator[Shift]:
    """For each check, the item that is eased with the highest utilisation, and the one tightened.

    Deciding a check that the norm leaves open eases it, unless the departure `may_fill_gaps`.
    """
    for name, verdicts in norm.verdicts.items():
        if name not in departed.verdicts:
            continue
        before, after = _Governing(norm, name), _Governing(departed, name)
        old, new = before.utilisation, after.utilisation
        if old.shape != new.shape or not old.size:
            continue
        eased = before.is_asked & (~after.is_asked | (new < old * (1 - _NOTICEABLE) - _NOTICEABLE))
        if not may_fill_gaps:
            eased |= np.isnan(old) & (new <= 1)
        has_risen = (new > old * (1 + _NOTICEABLE) + _NOTICEABLE) | (np.isnan(new) & ~np.isnan(old))
        tightened = after.is_asked & (~before.is_asked | has_risen)
        is_proper = not verdicts.quantity.is_minor
        for mask, is_eased, values in ((eased, True, old), (tightened, False, new)):
            if mask.any():
                sizes = np.where(mask, np.nan_to_num(values, nan=1.0), -1.0)
                item = tuple(map(int, np.unravel_index(sizes.argmax(), sizes.shape)))
                checks = before.check(item), after.check(item)
                id = next(check.id for check in (checks if is_eased else checks[::-1]) if check)
                yield Shift(id, *checks, is_eased, is_proper, float(sizes[item]))


class _Governing:
    """A check's worst stage and combination, for each item and design situation.

    A stricter rule may well relieve a combination that does not govern. But each situation has
    factors of its own, and lowering one of them is less strict whichever governs.
    """

    def __init__(self, element: ElementResult, name: str) -> None:
        self._verdicts = verdicts = element.verdicts[name]
        axes = enumerate(element.axes)
        self._folded = tuple(at for at, axis in axes if axis.envelope and axis.name != "situation")
        self._cases = np.where(verdicts.unwaived > 0, verdicts.utilisation, -1.0)
        self.utilisation = self._cases.max(self._folded, keepdims=True, initial=-1.0)
        self.is_asked = self.utilisation != -1

    def check(self, item: Item) -> Check | None:
        cases = [item]
        for at in self._folded:
            cases = [moved(case, at, i) for case in cases for i in range(self._cases.shape[at])]
        worst = max(cases, key=lambda case: np.nan_to_num(self._cases[case], nan=np.inf))
        return Check(self._verdicts, worst) if self.is_asked[item] else None
