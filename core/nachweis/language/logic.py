"""Whether conditions can hold together, decided without any project."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from nachweis.language.condition import Condition

_ABSENT, _OTHER, _TRUE = "\0absent", "\0other", "\0true"
_MOST_CASES = 20_000


def can_hold(*conditions: Condition) -> bool:
    """Whether some input meets them all. An element has several topics, but one word for each input.

    Conditions that are too involved to search count as possible.
    """
    whole = Condition("and", parts=conditions)
    choices: dict[str, dict[str, None]] = defaultdict(lambda: {_ABSENT: None, _OTHER: None})
    for leaf in whole.leaves():
        for variable, word in _tests(leaf):
            choices[variable][word] = None
    variables = list(choices)
    waiting: list[dict[str, str]] = [{}]
    for _ in range(_MOST_CASES):
        if not waiting:
            return False
        case = waiting.pop()
        if (holds := _holds(whole, case)) is None:
            variable = variables[len(case)]
            waiting += [{**case, variable: word} for word in choices[variable]]
        elif holds:
            break
    return True


def implies(first: Condition, second: Condition) -> bool:
    return can_hold(first) and not can_hold(first, ~second)


def _tests(leaf: Condition) -> list[tuple[str, str]]:
    """The variables that a leaf looks at, each with the value that makes it hold."""
    if leaf.name in ("element", "code"):
        return [(f"{leaf.name} {word}", _TRUE) for word in leaf.words]
    return [(leaf.name, word) for word in leaf.words or [_TRUE]]


def _holds(condition: Condition, case: Mapping[str, str]) -> bool | None:
    """None while it depends on a variable that has no value yet."""
    found: list[bool | None]
    if condition.operation == "has":
        return case[condition.name] != _ABSENT if condition.name in case else None
    if condition.name:
        found = [case[name] == word if name in case else None for name, word in _tests(condition)]
    else:
        found = [_holds(part, case) for part in condition.parts]
    if condition.operation == "not":
        return None if found[0] is None else not found[0]
    decisive = condition.operation != "and"
    return decisive if decisive in found else None if None in found else not decisive
