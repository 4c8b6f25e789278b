"""From a rule file's entries to rules, quantities, tables and codes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from nachweis.engine.plugin import Code
from nachweis.engine.registry import Registry
from nachweis.language.condition import ALWAYS, Condition, condition_from, has, when
from nachweis.language.errors import InputError, Problem
from nachweis.language.expression import Expr, Name, Number
from nachweis.language.functions import verify
from nachweis.language.limit_state import LimitState
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import Source
from nachweis.language.table import Key, Table
from nachweis.language.text import Text
from nachweis.readers.quantities import may_group_thousands
from nachweis.readers.toml_file import TomlFile, read_toml
from nachweis.readers.toml_lines import Location
from nachweis.readers.validation import validated
from nachweis.rule_files.fitting import RuleFile
from nachweis.rule_files.formula import read_formula
from nachweis.rule_files.formula_tokens import FormulaError, tokens
from nachweis.rule_files.inputs import VALUE, InputRule
from nachweis.rule_files.keywords import Keywords
from nachweis.rule_files.model import (
    CheckEntry,
    InputEntry,
    Limited,
    LimitEntry,
    PileSystemEntry,
    QuantityEntry,
    RuleEntry,
    RuleFileModel,
    TableEntry,
)

_LARGEST_FILE = 1_000_000
_APPLIES = Text("{title}: applies", "{title}: trifft zu")
_LIMIT = Text("highest utilisation allowed", "höchster zulässiger Ausnutzungsgrad")
_DECIMAL_POINT = Text(
    "Line {line}: '{written}' is read with a decimal point.",
    "Zeile {line}: '{written}' wird mit Dezimalpunkt gelesen.",
)


@dataclass(frozen=True, eq=False)
class ReadFile:
    """A rule file that is read, but not yet held against the other plugins.

    `places` has the entry that each rule came from, and the key of its formula.
    """

    file: TomlFile
    model: RuleFileModel
    plugin: RuleFile
    places: Mapping[Rule, Location]


def read_rule_file(path: Path, known_tables: Mapping[str, Table], registry: Registry) -> ReadFile:
    """Raises InputError with every problem that the file has by itself."""
    if path.is_file() and path.stat().st_size > _LARGEST_FILE:
        raise InputError(Problem("The rule file is larger than 1 MB.", "Split it.", file=str(path)))
    file = read_toml(path)
    if "elements" in file.data:
        cause = "This is a project file, not a rule file."
        raise InputError(Problem(cause, "Name the file with your rules.", file=file.name))
    model, problems = validated(RuleFileModel, file.data, file)
    if model:
        model = Keywords(registry, model).respelled(model)
        reader = _Reader(file, model, known_tables)
        plugin = reader.plugin()
        if not (problems := problems + reader.problems):
            return ReadFile(file, model, plugin, reader.places)
    raise InputError(*sorted(problems, key=lambda problem: problem.line or 0))


class _Reader:
    def __init__(self, file: TomlFile, model: RuleFileModel, tables: Mapping[str, Table]) -> None:
        self.file, self.model, self.tables = file, model, dict(tables)
        self.contents = RuleSet()
        self.places: dict[Rule, Location] = {}
        self.problems: list[Problem] = []
        self.warnings: list[Text] = []
        self.inputs: list[InputRule] = []
        self.limits: dict[str, Sequence[str]] = {}

    def plugin(self) -> RuleFile:
        model = self.model
        self._refuse_repeats()
        self.contents.known_tables += map(self._table, model.tables)
        self.tables |= {table.name: table for table in self.contents.known_tables}
        readers: dict[str, Any] = {
            "quantities": self._quantity,
            "rules": self._rule,
            "checks": self._check,
            "inputs": self._input,
            "limits": self._limit,
            "pile_systems": self._pile_system,
        }
        for key, read in readers.items():
            for position, entry in enumerate(getattr(model, key)):
                with self._collecting():
                    read(entry, (key, position))
        codes = [
            Code(each.name, each.title, {**each.plugins, model.name: model.edition}, each.based_on)
            for each in model.codes
        ]
        return RuleFile(
            model.name,
            model.edition,
            Text.of(model.document),
            [self.contents],
            codes,
            file=Path(self.file.name).name,
            warnings=self.warnings,
            inputs=self.inputs,
            limits=self.limits,
        )

    @contextmanager
    def _collecting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems += error.problems

    def _refuse(self, at: Location, cause: str, remedy: str) -> InputError:
        return InputError(self.file.problem(at, cause, remedy))

    def _refuse_repeats(self) -> None:
        for keys in (("quantities", "checks"), ("tables",), ("codes",)):
            seen = Counter[str]()
            for key in keys:
                for position, entry in enumerate(getattr(self.model, key)):
                    seen[entry.name] += not getattr(entry, "replaces", None)
                    if seen[entry.name] > 1:
                        cause = f"The name '{entry.name}' is used twice."
                        self.problems.append(
                            self.file.problem(
                                (key, position, "name"), cause, "Give each its own name."
                            )
                        )

    def _source(self, clause: str) -> Source:
        """The file itself is where the company's document was seen."""
        seen_in = Path(self.file.name).name
        model = self.model
        return Source(
            model.document, model.edition, clause, "secondary", "secondary", seen_in, "company"
        )

    def _condition(self, *entries: Limited) -> Condition:
        parts = []
        for each in (self.model, *entries):
            parts += [when(element=each.applies_to)] if each.applies_to else []
            parts += [condition_from({name: words}) for name, words in each.when.items()]
            for name, words in each.unless.items():
                single: Sequence[bool | str] = [words] if isinstance(words, bool) else words
                parts += [~condition_from({name: word}) for word in single]
        return Condition("and", parts=tuple(parts))

    def _formula(self, text: str, at: Location) -> Expr:
        try:
            formula = read_formula(text, self.tables)
        except FormulaError as error:
            raise self._refuse(at, *error.args) from None
        self.warnings += [
            _DECIMAL_POINT.fill(line=str(self.file.line(at)), written=f"{token.text} {token.unit}")
            for token in tokens(text)
            if token.unit and may_group_thousands(token.text, file_uses_commas=False)
        ]
        return formula

    def _add(
        self,
        gives: str,
        formula: Expr,
        clause: str,
        condition: Condition,
        at: Location,
        replaces: Sequence[str] = (),
    ) -> None:
        """All rules of one entry share their line and variant."""
        variant = "_".join(map(str, at[:2]))
        for plugin in dict.fromkeys(replaces) or [""]:
            source, line = self._source(clause), self.file.line(at[:2])
            rule = Rule(
                gives, formula, source, "", condition, plugin, variant, False, self.file.name, line
            )
            self.contents.rules.append(rule)
            self.places[rule] = at

    def _declare(self, name: str, title: Text, at: Location, **fields: Any) -> None:
        place = f"{self.file.name}:{self.file.line(at)}"
        self.contents.quantities.append(Quantity(name, title, place=place, **fields))

    def _table(self, entry: TableEntry) -> Table:
        keys = tuple(Key(**{**vars(key), "at": tuple(key.at)}) for key in entry.keys)
        cells = np.array(entry.values, dtype=float)
        return Table(entry.name, entry.title, self._source(entry.clause), keys, cells, entry.unit)

    def _quantity(self, entry: QuantityEntry, at: Location) -> None:
        condition = self._condition(entry)
        fields = {"display": entry.unit, "symbol": entry.symbol, "shown": True}
        self._declare(entry.name, entry.title, at, when=condition, **fields)
        if entry.formula is None:
            if all(rule.value != entry.name for rule in self.model.rules):
                remedy = f'Add a formula, or [[rules]] with value = "{entry.name}".'
                raise self._refuse(at, "Nothing gives this quantity.", remedy)
        elif entry.clause is None:
            raise self._refuse(at, "A formula needs its clause.", 'Add clause = "...".')
        else:
            formula = self._formula(entry.formula, (*at, "formula"))
            self._add(entry.name, formula, entry.clause, condition, (*at, "formula"))

    def _rule(self, entry: RuleEntry, at: Location) -> None:
        at = (*at, "formula")
        formula = self._formula(entry.formula, at)
        self._add(entry.value, formula, entry.clause, self._condition(entry), at, entry.replaces)

    def _check(self, entry: CheckEntry, at: Location) -> None:
        condition = self._condition(entry)
        effect = self._formula(entry.effect, (*at, "effect"))
        resistance = self._formula(entry.resistance, (*at, "resistance"))
        if entry.replaces and entry.only_if:
            cause = "A replaced check is asked for wherever the norm asks for it."
            raise self._refuse((*at, "only_if"), cause, "Remove this key.")
        if not entry.replaces:
            title = entry.title or Text.of(entry.name)
            flag = f"{entry.name}_applies" if entry.only_if else ""
            if entry.only_if:
                test = self._formula(entry.only_if, (*at, "only_if"))
                self._declare(flag, _APPLIES.fill(title=title), at, kind="flag", when=condition)
                # Without the check's own limits: a gap in it would leave the check open.
                self._add(flag, test, entry.clause, ALWAYS, (*at, "only_if"))
            self._declare(
                entry.name, title, at, kind="check", part="checks", when=condition, only_if=flag
            )
        self.contents.limit_states += (LimitState(n, made_by=(entry.name,)) for n in entry.settles)
        at = (*at, "resistance")
        self._add(
            entry.name, verify(effect, resistance), entry.clause, condition, at, entry.replaces
        )

    def _input(self, entry: InputEntry, at: Location) -> None:
        formula = None if entry.formula is None else self._formula(entry.formula, (*at, "formula"))
        for name in () if formula is None else set(formula.names()) - {VALUE}:
            cause = f"Nothing is computed yet when this formula acts, so it cannot use '{name}'."
            raise self._refuse((*at, "formula"), cause, "Write it with `value` and numbers.")
        path, source = tuple(entry.path.split(".")), self._source(entry.clause)
        where = self.file.name, self.file.line(at)
        self.inputs.append(
            InputRule(path, formula, entry.default, self._condition(entry), source, *where)
        )

    def _limit(self, entry: LimitEntry, at: Location) -> None:
        name = f"limit_{self.model.name.replace('-', '_')}_{len(self.limits) + 1}"
        self.limits[name] = entry.checks
        condition = self._condition(entry)
        self._declare(name, _LIMIT, at, part="factors", symbol="mu_max", default=1, when=condition)
        self._add(name, Number(entry.utilisation), entry.clause, condition, (*at, "utilisation"))

    def _pile_system(self, entry: PileSystemEntry, at: Location) -> None:
        """As with the norm's systems, the site report wins and a settling layer carries nothing."""
        if not entry.shaft and not entry.base:
            raise self._refuse(
                at, "This pile system carries nothing.", "Add `shaft`, `base` or both."
            )
        if entry.base and not entry.toe_zone:
            remedy = 'Add toe_zone = ["1 * D_b", "4 * D_b"], or your own distances above and below the toe.'
            raise self._refuse(at, "A base resistance needs the zone whose soil counts.", remedy)
        system = self._condition(entry) & when(
            element="piles", method="experience", system=entry.name
        )

        def add(gives: str, formula: Expr, key: str, condition: Condition = ALWAYS) -> None:
            self._add(gives, formula, entry.clause, system & condition, (*at, key), entry.replaces)

        parts = {
            "shaft": ("q_s_k", "eta_s", ~has("q_s_site")),
            "base": ("q_b_i", "eta_b", ~has("q_b_site") & when(settling=False)),
        }
        for key, (stress, factor, from_table) in parts.items():
            for soil, text in getattr(entry, key).items():
                in_soil = when(soil=soil) if soil else ALWAYS
                add(stress, self._formula(text, (*at, key)), key, from_table & in_soil)
            if getattr(entry, key):
                add(factor, Number(1.0), key)
        if entry.toe_zone:
            above, below = (self._formula(text, (*at, "toe_zone")) for text in entry.toe_zone)
            add("z_zone_top", Name("z_toe") - above, "toe_zone")
            add("z_zone_bottom", Name("z_toe") + below, "toe_zone")
