"""What a rule file may hold."""

from __future__ import annotations

import re
from itertools import pairwise
from math import isnan
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, model_validator

from nachweis.language.table import Between, Outside
from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.readers.fields import InUnit, Model
from nachweis.rule_files.checklist import past_date
from nachweis.rule_files.formula import RESERVED
from nachweis.rule_files.formula_tokens import NAME

_MOST_ENTRIES = 500


def _identifier(name: str) -> str:
    if not re.fullmatch(NAME, name) or len(name) > 60:
        raise ValueError(
            f"'{name[:60]}' cannot be a name. Use letters, digits and _, a letter first."
        )
    if name in RESERVED:
        raise ValueError(f"'{name}' is a word of the formula language. Choose another name.")
    return name


def _plugin_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w-]{0,59}", name):
        raise ValueError(f"'{name[:60]}' cannot be a name. Use letters, digits, _ and -.")
    return name


def _stated(text: str) -> str:
    if not text.strip():
        raise ValueError("This is empty. Fill it in, for the checking engineer.")
    return text.strip()


def _with_small_keys(written: Any) -> Any:
    """A key that is there in two spellings stays as it is, to be refused."""
    small = {key.lower(): each for key, each in written.items()} if type(written) is dict else {}
    return small if small and len(small) == len(written) else written


def _title(written: Any) -> Text:
    written = _with_small_keys(written)
    is_pair = isinstance(written, dict) and sorted(written) == ["de", "en"]
    if not all(isinstance(each, str) for each in (written.values() if is_pair else [written])):
        raise ValueError('This must be text in quotes, or { en = "...", de = "..." }.')
    title = Text.of(written)
    return Text(_stated(title.en), _stated(title.de))


def _is_number(written: Any) -> bool:
    return isinstance(written, int | float) and not isinstance(written, bool)


def _spelled(written: Any) -> Any:
    return str(written) if _is_number(written) else written


def _listed(written: Any) -> Any:
    return [written] if isinstance(written, str) else written


def _wanted(written: Any) -> bool | tuple[str, ...]:
    words = _listed(written)
    if isinstance(words, list) and words and all(isinstance(each, str) for each in words):
        return tuple(words)
    if isinstance(written, bool):
        return written
    raise ValueError("This must be a word in quotes, a list of them, true or false.")


def _by_soil(written: Any) -> dict[str, str]:
    formulas = _with_small_keys(written) if isinstance(written, dict) else {"": written}
    if set(formulas) - {"", "granular", "cohesive", "rock"} or not all(
        isinstance(each, str) for each in formulas.values()
    ):
        raise ValueError(
            'This must be a formula, or { granular = "...", cohesive = "...", rock = "..." }.'
        )
    return formulas


def _input_path(path: str) -> str:
    parts = [part.strip() for part in path.split(".")]
    if parts[0].lower() not in ("elements", "grounds") or len(parts) < 3 or not all(parts):
        raise ValueError(
            "This must lead to a key of a ground or an element, like elements.*.excavation."
        )
    return ".".join([parts[0].lower(), *parts[1:]])


Identifier = Annotated[str, AfterValidator(_identifier)]
PluginName = Annotated[str, AfterValidator(_plugin_name)]
Stated = Annotated[str, AfterValidator(_stated)]
Title = Annotated[Text, PlainValidator(_title)]
Spelled = Annotated[Stated, BeforeValidator(_spelled)]
Words = Annotated[list[str], BeforeValidator(_listed)]
UnitName = Annotated[str, AfterValidator(lambda name: unit(name).text)]
Conditions = dict[str, Annotated[bool | tuple[str, ...], PlainValidator(_wanted)]]
BySoil = Annotated[dict[str, str], PlainValidator(_by_soil)]


class Limited(Model):
    applies_to: Words = []
    """Element types, or topics such as `piles`."""
    when: Conditions = {}
    """Words and flags of the input that must all hold, `code`, `has` and `lacks`."""
    unless: Conditions = {}
    """The same; none of them may hold."""


class RuleEntry(Limited):
    value: str
    """The quantity that it gives."""
    formula: Spelled
    replaces: Words = []
    """The plugins whose rule it displaces."""
    clause: Stated


class QuantityEntry(Limited):
    name: Identifier
    title: Title
    unit: UnitName = ""
    symbol: str = ""
    formula: Spelled | None = None
    """If absent, `rules` give it."""
    clause: Stated | None = None


class CheckEntry(Limited):
    name: Identifier
    title: Title | None = None
    effect: Spelled
    resistance: Spelled
    only_if: Stated | None = None
    """A comparison of values; where it is false, the check is not asked for."""
    replaces: Words = []
    settles: Words = []
    """The limit states that it verifies."""
    clause: Stated


class InputEntry(Limited):
    path: Annotated[str, AfterValidator(_input_path)]
    """A key of the project file; * is any name."""
    formula: Spelled | None = None
    """What a given `value` becomes."""
    default: Any = None
    """What holds where the project gives none."""
    clause: Stated

    @model_validator(mode="after")
    def _acts(self) -> Self:
        if self.formula is None and self.default is None:
            raise ValueError("This entry does nothing. Give a `formula`, a `default` or both.")
        return self


class LimitEntry(Limited):
    utilisation: Annotated[float, InUnit("", above=0, at_most=1)]
    """The most that a check may reach."""
    checks: Words = []
    """The names of the checks; all if absent, but for conditions of use and detailing."""
    clause: Stated


class KeyEntry(Model):
    name: Identifier
    at: list[Any] = Field(min_length=1, max_length=200)
    unit: UnitName = ""
    between: Between = "linear"
    below: Outside = "open"
    above: Outside = "open"

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if all(isinstance(each, str) for each in self.at):
            if len(set(self.at)) < len(self.at) or self.model_fields_set - {"name", "at"}:
                raise ValueError("A key of words takes `name` and `at` alone, and each word once.")
        elif not all(_is_number(each) and abs(each) < 1e30 for each in self.at):
            raise ValueError("`at` must hold either words, or bare numbers in the key's `unit`.")
        elif any(low >= high for low, high in pairwise(self.at)):
            raise ValueError("The numbers in `at` must rise.")
        return self


class TableEntry(Model):
    name: Identifier
    title: Title
    clause: Stated
    unit: UnitName = ""
    keys: list[KeyEntry] = Field(min_length=1, max_length=4)
    values: list[Any]
    """Nested in the order of the keys; nan is an empty cell."""

    @model_validator(mode="after")
    def _rectangular(self) -> Self:
        if len({key.name for key in self.keys}) < len(self.keys):
            raise ValueError("Two keys have the same name. Give each its own.")
        cells = [self.values]
        for key in self.keys:
            if any(not isinstance(each, list) or len(each) != len(key.at) for each in cells):
                raise ValueError(
                    f"`values` needs {len(key.at)} entries along the key '{key.name}', one for each in its `at`."
                )
            cells = [cell for each in cells for cell in each]
        numbers: list[Any] = cells
        if not all(
            _is_number(n) and (abs(n) < 1e30 or (isinstance(n, float) and isnan(n)))
            for n in numbers
        ):
            raise ValueError("`values` must be bare numbers in the table's `unit`, or nan.")
        return self


class PileSystemEntry(Limited):
    name: Stated
    """What a project writes as the pile's `system`."""
    clause: Stated
    shaft: BySoil = {}
    """The characteristic shaft friction."""
    base: BySoil = {}
    """The characteristic base resistance per area."""
    toe_zone: tuple[Stated, Stated] | None = None
    """How far above and below the toe the soil counts for the base."""
    replaces: Words = []
    """The plugins that have rules for this system already."""


class CodeEntry(Model):
    name: PluginName
    title: Title
    based_on: Stated
    plugins: dict[str, Spelled] = {}
    """Further plugins, or other editions of those in the base."""


class CheckedEntry(Model):
    plugin: str
    table: str = ""
    rule: str = ""
    """The value or check that a formula gives, in place of `table`."""
    fingerprint: str
    """As `nachweis rules NAME --full` prints it."""
    by: Stated
    on: Annotated[str, PlainValidator(past_date)]

    @model_validator(mode="after")
    def _names_one(self) -> Self:
        if bool(self.table) == bool(self.rule):
            raise ValueError("Say what was checked: give either `table` or `rule`.")
        return self


class RuleFileModel(Limited):
    """Its own limits hold for every entry."""

    format: Literal[1] = 1
    name: PluginName
    document: Stated
    edition: Spelled
    rules: list[RuleEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    quantities: list[QuantityEntry] = Field(default=[], max_length=_MOST_ENTRIES // 2)
    checks: list[CheckEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    inputs: list[InputEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    limits: list[LimitEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    tables: list[TableEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    pile_systems: list[PileSystemEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    codes: list[CodeEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    checked: list[CheckedEntry] = Field(default=[], max_length=_MOST_ENTRIES)
    checklists: Words = []
    """Workbooks from `nachweis checklist`, ticked off."""
