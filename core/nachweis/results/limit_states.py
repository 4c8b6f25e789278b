"""How each limit state of an element ends: made, open, waived or not checked."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from nachweis.engine.frame import items_of
from nachweis.engine.run import Run, Waiver
from nachweis.language.limit_state import LimitState
from nachweis.language.text import Text
from nachweis.results.verdict import FAIL, OPEN, PASS, WAIVED, Verdicts

Outcome = Literal["made", "open", "waived", "not_checked"]

_OUTCOME_WORDS = {
    "made": Text("made", "geführt"),
    "open": Text("open", "offen"),
    "waived": Text("waived", "verzichtet"),
    "not_checked": Text("not checked", "nicht geprüft"),
}
_DOES_NOT_ARISE = Text("It does not arise here.", "Er tritt hier nicht auf.")
_NOT_ARISING = Text("not arising", "entfällt")
_NO_CHECK = Text("No check is made for it.", "Dafür wird kein Nachweis geführt.")
_LEFT_OUT = Text("{reason} This concerns {items}.", "{reason} Das betrifft {items}.")


@dataclass(frozen=True)
class Coverage:
    """One limit state of one element. `checks` are the names of those that were asked for.

    `reason` says what to add, or why it needs nothing. `waiver` is the one that settles it.
    """

    element: str
    name: str
    label: Text
    outcome: Outcome
    checks: Sequence[str] = ()
    reason: Text | None = None
    waiver: Waiver | None = None

    @property
    def word(self) -> Text:
        return _NOT_ARISING if self.reason is _DOES_NOT_ARISE else _OUTCOME_WORDS[self.outcome]

    @property
    def id(self) -> str:
        return f"{self.element}.{self.name}"


def coverage(
    run: Run, verdicts: Mapping[str, Verdicts], waivers: Sequence[Waiver]
) -> Iterator[Coverage]:
    for state in run.plan.limit_states:
        assert state.label
        asked = [
            verdicts[name]
            for name in state.made_by
            if name in verdicts and verdicts[name].ranks.any()
        ]
        outcome, reason = _outcome(run, state, asked)
        waiver = next((w for w in waivers if w.name == state.name and w.mask.all()), None)
        if outcome != "not_checked":
            waiver = None
        elif waiver:
            outcome, reason = "waived", Text.of(waiver.reason)
        names = [each.quantity.name for each in asked]
        yield Coverage(run.name, state.name, state.label, outcome, names, reason, waiver)


def _outcome(run: Run, state: LimitState, asked: Sequence[Verdicts]) -> tuple[Outcome, Text | None]:
    """A condition of use or a detailing rule can leave it open, but does not make it."""
    reason = state.reason or _NO_CHECK
    # A flag that cannot be decided counts as raised.
    if state.left_out and (items := items_of(run.values[state.left_out] != 0)):
        by = run.frame.without_envelopes(run.vocabulary.quantities[state.left_out].by)
        labels = dict.fromkeys(",".join(run.frame.labels(item, by).values()) for item in items)
        named = ", ".join(filter(None, labels))
        return "not_checked", _LEFT_OUT.fill(reason=reason, items=named) if named else reason
    if any((each.ranks == OPEN).any() for each in asked):
        return "open", None
    proper = [each.ranks for each in asked if not each.quantity.is_minor]
    if any(((ranks == PASS) | (ranks == FAIL)).any() for ranks in proper):
        return "made", None
    if any((ranks == WAIVED).any() for ranks in proper):
        return "waived", None
    if state.only_if and not run.values[state.only_if].any():
        return "made", _DOES_NOT_ARISE
    return "not_checked", reason
