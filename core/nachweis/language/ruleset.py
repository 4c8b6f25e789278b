"""How a plugin's module states its quantities, tables, rules, warnings, words and drawings."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal, TypeVar

import tomli

from nachweis.language.condition import ALWAYS, Condition, condition_from
from nachweis.language.errors import PluginError
from nachweis.language.expression import Name, Unknown
from nachweis.language.limit_state import LimitState, limit_state_from
from nachweis.language.outline import Outline, outline_from
from nachweis.language.quantity import PARTS, Quantity, quantity_from
from nachweis.language.rule import Procedure, Rule
from nachweis.language.source import Document, Source
from nachweis.language.table import Table, table_from
from nachweis.language.text import Text

F = TypeVar("F", bound=Callable[..., Any])
Purpose = Literal["inputs", "results"]
_ARISES = Text("{title}: the project points to it", "{title}: Das Projekt weist darauf hin")


class RuleSet:
    """Rules about one topic, such as `pile`. They act on the elements that have that topic.

    An instance is the decorator: `rule = RuleSet("pile", __file__)`, then `@rule(source)`.
    TOML files are named relative to `module_file`.
    """

    def __init__(self, topic: str = "", module_file: str = "") -> None:
        self.topic = topic
        self.rules: list[Rule] = []
        self.quantities: list[Quantity] = []
        self.limit_states: list[LimitState] = []
        self.known_tables: list[Table] = []
        self.word_files: list[Path] = []
        self.drawings: list[tuple[Purpose, Callable[..., Any]]] = []
        self.chapter = Outline()
        self._folder = Path(module_file).parent

    def __call__(
        self, source: Source, *, when: Condition = ALWAYS, replaces: str = "", default: bool = False
    ) -> Callable[[F], F]:
        """A formula for the quantity that the function is named after, up to a `__variant`.

        With `default`, the trace shows the value as the method's default.
        """

        def register(function: F) -> F:
            gives, _, variant = function.__name__.partition("__")
            how = self.topic, when, replaces, variant, default
            self.rules.append(Rule(gives, function, source, *how, *_place(function)))
            return function

        return register

    def procedure(
        self,
        source: Source,
        method: Text,
        *,
        gives: tuple[str, ...] = (),
        when: Condition = ALWAYS,
        replaces: str = "",
        optional: tuple[str, ...] = (),
        couples: tuple[str, ...] = (),
        within: str = "",
        control: str = "",
    ) -> Callable[[F], F]:
        """A `Procedure`. With `gives` it returns one array for each name; `control` is one."""

        def register(function: F) -> F:
            name, _, variant = function.__name__.partition("__")
            body = Procedure(function, method, gives or (name,), optional, couples, within, control)
            how = self.topic, when, replaces, function.__name__ if gives else variant, False
            self.rules += [Rule(each, body, source, *how, *_place(function)) for each in body.gives]
            return function

        return register

    def warning(
        self, source: Source, message: Text, *, by: tuple[str, ...] = (), when: Condition = ALWAYS
    ) -> Callable[[F], F]:
        """A message for the items at which the formula holds. It may quote `{a_parameter}`."""

        def register(function: F) -> F:
            place = ":".join(map(str, _place(function)))
            self.quantities.append(
                Quantity(function.__name__, message, by=by, kind="warning", when=when, place=place)
            )
            return self(source, when=when)(function)

        return register

    def limit(
        self,
        source: Source,
        title: Text,
        reason: Text,
        *,
        by: tuple[str, ...] = (),
        when: Condition = ALWAYS,
    ) -> Callable[[F], F]:
        """The end of a method's range: a check that is open where the formula holds or is undecided."""

        def register(function: F) -> F:
            name, place = function.__name__, _place(function)
            flag, where = f"{name}_arises", ":".join(map(str, place))
            self.quantities += [
                Quantity(flag, _ARISES.fill(title=title), by=by, kind="flag", place=where),
                Quantity(name, title, "", by, "check", "checks", when=when, only_if=flag, place=where),
            ]  # fmt: skip
            how = self.topic, when, "", "", False
            self.rules += [
                Rule(flag, function, source, *how, *place),
                Rule(name, Unknown(reason), source, *how, *place),
            ]
            return function

        return register

    def drawing(self, purpose: Purpose) -> Callable[[F], F]:
        """A function that yields drawings of a `Subject` with this topic: of its inputs or results."""

        def register(function: F) -> F:
            self.drawings.append((purpose, function))
            return function

        return register

    def outline(self, file: str) -> None:
        """What the report says of an element with this topic, and in which order, in a TOML file."""
        path = self._folder / file
        with _naming(path, "the outline"):
            self.chapter += outline_from(read_data(path))

    def words(self, file: str) -> None:
        """The English and German for keywords, axes and the words within symbols, in a TOML file."""
        self.word_files.append(self._folder / file)

    def declare(self, file: str) -> None:
        """The quantities, checks and limit states in a TOML file."""
        path = self._folder / file
        for part, entries in read_data(path).items():
            for name, entry in entries.items():
                with _naming(path, name):
                    if part == "limit_states":
                        self.limit_states.append(limit_state_from(name, entry, str(path)))
                    elif part in PARTS:
                        self.quantities.append(quantity_from(name, part, entry, str(path)))
                    else:
                        raise ValueError(f"[{part}] is none of {', '.join(PARTS)}, limit_states")

    def tables(self, file: str, document: Document) -> dict[str, Table]:
        """The tables in a TOML file. One that says what it `gives` is a rule by itself."""
        path = self._folder / file
        tables = {}
        for name, entry in read_data(path).items():
            with _naming(path, name):
                gives, replaces = entry.pop("gives", ""), entry.pop("replaces", "")
                when = condition_from(entry.pop("when", {}))
                how = self.topic, when, replaces, name, entry.pop("default", False)
                tables[name] = table = table_from(name, entry, document)
            if gives:
                formula = table(**{key.name: Name(key.name) for key in table.keys})
                self.rules.append(Rule(gives, formula, table.source, *how, str(path)))
        self.known_tables += tables.values()
        return tables


def _place(function: Callable[..., Any]) -> tuple[str, int]:
    return function.__code__.co_filename, function.__code__.co_firstlineno


def read_data(path: Path) -> dict[str, Any]:
    with _naming(path, "the file"):
        return tomli.loads(path.read_text("utf-8"))


@contextmanager
def _naming(path: Path, name: str) -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise PluginError(f"{path}: {name} lacks {error}") from error
    except (OSError, TypeError, ValueError) as error:
        raise PluginError(f"{path}: {name}: {error}") from error
