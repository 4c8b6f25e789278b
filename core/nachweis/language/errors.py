"""What can go wrong, sorted by whose move it is: the user's or a programmer's."""

from __future__ import annotations

from dataclasses import dataclass

from nachweis.language.text import Text


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, what is wrong, and what to do about it."""

    cause: str
    remedy: str = ""
    path: str = ""
    file: str = ""
    line: int | None = None

    def __str__(self) -> str:
        where = f"{self.file}:{self.line}" if self.file and self.line else self.file
        text = ": ".join(part for part in (where, self.path, self.cause) if part)
        return f"{text} {self.remedy}".rstrip()


class InputError(Exception):
    """Bad input in a project, a rule file or a command. Holds every problem that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class ItemError(InputError):
    """Raised by a procedure, which knows positions alone: `{}` in the path becomes the item's name."""

    def __init__(self, axis: str, index: int, problem: Problem) -> None:
        super().__init__(problem)
        self.axis, self.index = axis, index


class PluginError(Exception):
    """A fault in the code of a plugin or of nachweis itself. The message names it."""


class UndeterminedError(Exception):
    """Raised by a procedure that does not cover its input. The checks that need it are open."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason
