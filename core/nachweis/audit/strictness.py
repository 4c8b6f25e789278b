"""What a departure does to the checks, found by computing the element again without it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from nachweis.engine.frame import Item, moved
from nachweis.results.element import ElementResult
from nachweis.results.verdict import Check

_ROUNDING = 1e-7
# Less than this share does not show in the two decimals of a report.
_NOTICEABLE = 0.005
_SIDE_EFFECT, _SMALL = 0.25, 0.02


@dataclass(frozen=True)
class Shift:
    """One check as the norm has it, and with the departure: None where it is not asked for.

    `change` is the most that any of its items moves; infinite if one is decided or lifted by it.
    """

    id: str
    norm: Check | None
    departed: Check | None
    is_eased: bool
    is_proper: bool
    size: float
    is_noticeable: bool
    change: float


def shifts(
    departed: ElementResult, norm: ElementResult, *, may_fill_gaps: bool = False
) -> Iterator[Shift]:
    """For each check, the item that is eased with the highest utilisation, and the one tightened.

    Deciding a check that the norm leaves open eases it, unless the departure `may_fill_gaps`.
    """
    for name, verdicts in norm.verdicts.items():
        if name not in departed.verdicts:
            if worst := verdicts.most_severe():
                is_proper, size = not verdicts.quantity.is_minor, worst.utilisation or 1.0
                yield Shift(worst.id, worst, None, True, is_proper, size, True, inf)
            continue
        before, after = _Governing(norm, name), _Governing(departed, name)
        if before.items != after.items:
            before, after = (
                _Governing(norm, name, whole=True),
                _Governing(departed, name, whole=True),
            )
        if before.utilisation.size:
            yield from _shifts(before, after, not verdicts.quantity.is_minor, may_fill_gaps)
    for name in (name for name in departed.verdicts if name not in norm.verdicts):
        if worst := departed.verdicts[name].most_severe():
            is_proper, size = not worst.quantity.is_minor, worst.utilisation or 1.0
            yield Shift(worst.id, None, worst, False, is_proper, size, True, size)


def governing_shift(found: Sequence[Shift]) -> Shift:
    """An easing comes first, unless it is the small side effect of a tightening."""
    tightened = [each for each in found if not each.is_eased and each.is_noticeable]

    def is_side_effect(shift: Shift) -> bool:
        return shift.is_eased and any(
            shift.change < _SIDE_EFFECT * other.change
            and (other.size > shift.size or shift.change < _SMALL)
            for other in tightened
        )

    chief = (each for each in found if not is_side_effect(each))
    return max(chief, key=lambda s: (s.is_noticeable, s.is_eased, s.is_proper, s.size))


def _shifts(
    before: _Governing, after: _Governing, is_proper: bool, may_fill_gaps: bool
) -> Iterator[Shift]:
    old, new = before.utilisation, after.utilisation
    eased = before.is_asked & (~after.is_asked | (new < old * (1 - _ROUNDING) - _ROUNDING))
    if not may_fill_gaps:
        eased |= np.isnan(old) & (new <= 1)
    has_risen = (new > old * (1 + _ROUNDING) + _ROUNDING) | (np.isnan(new) & ~np.isnan(old))
    tightened = after.is_asked & (~before.is_asked | has_risen)
    with np.errstate(invalid="ignore"):
        is_slight = (abs(new - old) < _NOTICEABLE * np.maximum(old, 0.1)) & ((old > 1) == (new > 1))
        moved_by = np.nan_to_num(abs(new - np.maximum(old, 0)), nan=0.0, posinf=1.0)
    decisive = np.where(after.is_asked & ((old <= 1) == (new <= 1)), moved_by, inf)
    for mask, is_eased, values in ((eased, True, old), (tightened, False, new)):
        if mask.any():
            is_noticeable = bool((mask & ~is_slight).any())
            among = mask & ~is_slight if is_noticeable else mask
            sizes = np.where(among, np.nan_to_num(values, nan=1.0), -1.0)
            at = int(sizes.argmax())
            change = float((decisive if is_eased else moved_by)[mask].max())
            checks = before.check(at), after.check(at)
            id = next(check.id for check in (checks if is_eased else checks[::-1]) if check)
            yield Shift(id, *checks, is_eased, is_proper, float(sizes[at]), is_noticeable, change)


class _Governing:
    """A check's worst stage and combination, for each item and design situation.

    A stricter rule may well relieve a combination that does not govern. But each situation has
    factors of its own, and lowering one of them is less strict whichever governs.
    """

    def __init__(self, element: ElementResult, name: str, *, whole: bool = False) -> None:
        """With `whole` there is one figure, for elements whose items differ."""
        self._verdicts = verdicts = element.verdicts[name]
        own = [
            (at, axis) for at, axis in enumerate(element.axes) if axis.name in verdicts.quantity.by
        ]
        kept = {at: a for at, a in own if not whole and (not a.envelope or a.name == "situation")}
        self.items = list(kept.values())
        self._folded = tuple(at for at in range(len(element.axes)) if at not in kept)
        self._cases = np.where(verdicts.unwaived > 0, verdicts.utilisation, -1.0)
        worst = self._cases.max(self._folded, keepdims=True, initial=-1.0)
        self._shape, self.utilisation = worst.shape, worst.ravel()
        self.is_asked = self.utilisation != -1

    def check(self, position: int) -> Check | None:
        cases: list[Item] = [tuple(map(int, np.unravel_index(position, self._shape)))]
        for at in self._folded:
            cases = [moved(case, at, i) for case in cases for i in range(self._cases.shape[at])]
        worst = max(cases, key=lambda case: np.nan_to_num(self._cases[case], nan=np.inf))
        return Check(self._verdicts, worst) if self.is_asked[position] else None
