"""Holds rule files against the installed plugins when they are loaded, whatever the project."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property
from itertools import combinations, product

from pydantic import BaseModel

from nachweis.engine.plugin import declared
from nachweis.engine.registry import Registry
from nachweis.geotechnics.ground.model import ground_with
from nachweis.language.errors import InputError, Problem
from nachweis.language.expression import Apply, Name, Unknown, Word
from nachweis.language.logic import implies
from nachweis.language.proof import ProofError, prove
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.text import Text, suggestion
from nachweis.readers.keywords import matched
from nachweis.readers.shape import Shape, shape_of
from nachweis.readers.toml_lines import Location
from nachweis.rule_files.fitting import RuleFile, fitted, is_for
from nachweis.rule_files.model import Limited
from nachweis.rule_files.reading import ReadFile

_SEARCH = "`nachweis rules WORD` finds names, and `nachweis explain` shows those of a calculation."
_ODD_WORD = Text(
    "Line {line}: no plugin knows the {name} '{word}'. Did you mean '{close}'?",
    "Zeile {line}: Kein Plugin kennt {name} '{word}'. Ist '{close}' gemeint?",
)


class Prover:
    """`registry` includes the rule files."""

    def __init__(self, registry: Registry, read_files: Sequence[ReadFile]) -> None:
        self.registry, self.read_files = registry, read_files
        self.plugins = [registry.core, *registry.plugins]
        self.fixed = [plugin for plugin in self.plugins if not isinstance(plugin, RuleFile)]
        self.named: dict[str, list[Quantity]] = defaultdict(list)
        self.givers: dict[str, set[str]] = defaultdict(set)
        self._scopes: dict[tuple[str, frozenset[str]], Mapping[str, Quantity]] = {}
        for plugin in self.plugins:
            for _, quantity in plugin.quantities:
                self.named[quantity.name].append(quantity)
            for rule in plugin.rules:
                self.givers[rule.gives].add(plugin.name)

    def prove(self) -> None:
        """Raises InputError. Names come first, since nothing can be proved without them."""
        for stage in (self._name_problems, self._formula_problems):
            if problems := dict.fromkeys(each for read in self.read_files for each in stage(read)):
                raise InputError(*sorted(problems, key=lambda each: (each.file, each.line or 0)))

    @cached_property
    def _forms(self) -> list[frozenset[str]]:
        """Each form of each element type, and all of a type's forms in one."""
        forms = []
        for element in self.registry.element_types.values():
            forms += [frozenset((element.name, *form)) for form in element.forms]
            forms.append(frozenset((element.name,)).union(*element.forms))
        return list(dict.fromkeys(forms))

    def _scopes_for(self, rule: Rule) -> Iterator[Mapping[str, Quantity]]:
        """The quantities of each form under each code. Other plugins fill in behind the code's."""
        core, files = self.registry.core, [read.plugin for read in self.read_files]
        codes = [code for code in self.registry.codes.values() if not code.based_on]
        for code, form in product(codes, self._forms):
            if not is_for(rule.when, form):
                continue
            if (code.name, form) not in self._scopes:
                fixed = sorted(
                    self.fixed, key=lambda p: p is not core and p.name not in code.plugins
                )
                self._scopes[code.name, form] = declared(
                    fitted([*fixed, *files], form, with_misfits=True), form
                )
            yield self._scopes[code.name, form]

    def _name_problems(self, read: ReadFile) -> Iterator[Problem]:
        model, problem = read.model, read.file.problem
        yield from self._condition_problems(read, model, ())
        for key in ("rules", "quantities", "checks", "inputs", "limits", "pile_systems"):
            for position, entry in enumerate(getattr(model, key)):
                yield from self._condition_problems(read, entry, (key, position))
                if key in ("quantities", "checks") and not getattr(entry, "replaces", None):
                    yield from self._clash(read, entry.name, (key, position, "name"))
        yield from self._reference_problems(read)
        for rule, at in read.places.items():
            if rule.gives not in self.named:
                where = (*at[:2], "value" if at[0] == "rules" else "name")
                remedy = suggestion(rule.gives, self.named) or "Declare it under [[quantities]]."
                yield problem(where, f"No installed plugin knows '{rule.gives}'.", remedy)
            else:
                yield from self._target_problems(read, rule, at)
            for name, word in _words(rule):
                if (possible := self._possible_words(name)) and word not in possible:
                    remedy = suggestion(word, self._known_words[name] or possible, 40)
                    yield problem(at[:2], f"'{name}' is never '{word}'.", remedy)
            for name in rule.needs:
                if name not in self.named:
                    remedy = suggestion(name, self.named) or _SEARCH
                    yield problem(
                        _place_of(name, read, at), f"No installed plugin knows '{name}'.", remedy
                    )
        for position, code in enumerate(model.codes):
            try:
                self.registry.rulebook(code.name)
            except InputError as error:
                at = (
                    "codes",
                    position,
                    "based_on" if error.problems[0].path == "code" else "plugins",
                )
                yield problem(at, error.problems[0].cause, error.problems[0].remedy)

    def _reference_problems(self, read: ReadFile) -> Iterator[Problem]:
        """Of the paths, checks and limit states that entries name."""
        model, problem = read.model, read.file.problem
        for position, entry in enumerate(model.inputs):
            if fault := self._path_fault(entry.path):
                yield problem(("inputs", position, "path"), *fault)
        checks = {
            name
            for name, found in self.named.items()
            if any(each.kind == "check" and not each.is_minor for each in found)
            and name in self._computed
        }
        for position, limit in enumerate(model.limits):
            for name in (name for name in limit.checks if name not in checks):
                cause = f"There is no check '{name}' with a utilisation to limit."
                yield problem(("limits", position, "checks"), cause, suggestion(name, checks))
        sets = (rules for plugin in self.fixed for rules in plugin.all_rule_sets)
        states = {state.name for rules in sets for state in rules.limit_states}
        for position, check in enumerate(model.checks):
            for name in (name for name in check.settles if name not in states):
                cause = f"There is no limit state '{name}'."
                yield problem(("checks", position, "settles"), cause, suggestion(name, states, 40))

    @cached_property
    def _computed(self) -> set[str]:
        """A check that is only ever open has no utilisation."""
        rules = (rule for plugin in self.plugins for rule in plugin.rules)
        return {rule.gives for rule in rules if not isinstance(rule.body, Unknown)}

    def _path_fault(self, path: str) -> tuple[str, str] | None:
        kind, _, *keys = path.split(".")
        models: list[type[BaseModel]] = [
            each.model for each in self.registry.element_types.values()
        ]
        if kind == "grounds":
            models = [ground_with(*self.registry.layer_keys)]
        shapes = [shape_of(model) for model in models]
        for key in keys:
            known = {name for shape in shapes for name in shape.keys}
            named = [inner for shape in shapes if (inner := shape.item or shape.entry)]
            wanted = known if key == "*" else {matched(key, known)}
            shapes = named + [s.keys[name] for s in shapes for name in wanted if name in s.keys]
            if not shapes:
                return f"No {kind[:-1]} has a key '{key}' there.", suggestion(key, known, 40)
        return None

    def _clash(self, read: ReadFile, name: str, at: Location) -> Iterator[Problem]:
        own = next(q for _, q in read.plugin.quantities if q.name == name)
        acting = {name for code in self.registry.codes.values() for name in code.plugins}
        for plugin in self.plugins:
            is_near = (
                plugin is self.registry.core
                or plugin.name in acting
                or isinstance(plugin, RuleFile)
            )
            for topic, other in (
                plugin.quantities if is_near and plugin.name != read.plugin.name else ()
            ):
                if other.name == name and any(
                    (not topic or topic in form) and is_for(own.when, form) for form in self._forms
                ):
                    remedy = (
                        "Choose another name; to change that one, write a rule with `replaces`."
                    )
                    yield read.file.problem(
                        at, f"{plugin.name} has a '{name}' already: {other.label}.", remedy
                    )
                    return

    def _target_problems(self, read: ReadFile, rule: Rule, at: Location) -> Iterator[Problem]:
        problem, kinds = read.file.problem, {each.kind for each in self.named[rule.gives]}
        givers = sorted(self.givers[rule.gives] - {read.plugin.name})
        offer = " or ".join(f'replaces = "{name}"' for name in givers)
        if at[0] == "rules" and not kinds & {"number", "flag", "text"}:
            remedy = "A check is replaced under [[checks]]; a curve or warning cannot be."
            yield problem((*at[:2], "value"), f"'{rule.gives}' is no value.", remedy)
        elif at[0] == "checks" and rule.replaces and "check" not in kinds:
            yield problem(
                (*at[:2], "name"), f"'{rule.gives}' is no check.", "Replace it under [[rules]]."
            )
        elif rule.replaces and rule.replaces not in givers:
            if rule.replaces in self.registry.failures:
                self.registry.editions(rule.replaces)
            remedy = f"Write {offer}." if givers else "No other plugin has one: remove `replaces`."
            remedy += self._as_input(rule.gives)
            cause = f"There is no rule of '{rule.replaces}' for '{rule.gives}' to replace."
            yield problem((*at[:2], "replaces"), cause, remedy)
        elif rule.gives in rule.needs and not rule.replaces:
            remedy = f"To use the norm's value, add {offer}." if givers else "Change the formula."
            remedy += self._as_input(rule.gives)
            yield problem(at, f"The rule forms a cycle: {rule.gives} needs {rule.gives}.", remedy)

    def _as_input(self, name: str) -> str:
        if not (key := next((each.key for each in self.named[name] if each.key), "")):
            return ""
        places = {"element": "elements.*", "ground": "grounds.*", "cage": "", "loads": "loads"}
        path = key.format_map(defaultdict(lambda: "*", places))
        return f' To change what a project gives, use [[inputs]] with path = "{path}".'

    def _condition_problems(
        self, read: ReadFile, entry: Limited, at: Location
    ) -> Iterator[Problem]:
        tests: list[tuple[Location, str, bool | Sequence[str]]]
        tests = [(("applies_to",), "element", entry.applies_to)]
        for key in ("when", "unless"):
            tests += [((key, name), name, wanted) for name, wanted in getattr(entry, key).items()]
        for key_path, name, wanted in tests:
            if fault := self._condition_fault(name, wanted):
                yield read.file.problem((*at, *key_path), *fault)

    def _condition_fault(self, name: str, wanted: bool | Sequence[str]) -> tuple[str, str] | None:
        choices = {
            "element": ("element type", set[str]().union(*self._forms)),
            "code": ("code", set(self.registry.codes)),
            "has": ("input", set(self.named)),
            "lacks": ("input", set(self.named)),
        }
        if name in choices:
            what, known = choices[name]
            for word in [str(wanted)] if isinstance(wanted, bool) else wanted:
                if word not in known:
                    keyed = (
                        q.name
                        for found in self.named.values()
                        for q in found
                        if q.key.endswith(f".{word}")
                    )
                    meant = next(keyed, word) if what == "input" else word
                    return f"There is no {what} '{word}'.", suggestion(meant, known, 40)
            return None
        inputs = {
            each.name: each.kind
            for found in self.named.values()
            for each in found
            if each.kind in ("text", "flag") and (each.part == "inputs" or each.key)
        }
        if name not in inputs:
            remedy = "To compare values, use where(...) in the formula, or a check's only_if."
            if name not in self.named:
                remedy = suggestion(name, [*inputs, *choices]) or remedy
            return f"'{name}' is no word or flag of the input.", remedy
        if (inputs[name] == "flag") != isinstance(wanted, bool):
            shape = "true or false" if inputs[name] == "flag" else "a word in quotes"
            return f"'{name}' is {shape}.", "Change the value."
        return None

    def _formula_problems(self, read: ReadFile) -> Iterator[Problem]:
        for rule, at in read.places.items():
            if fault := self._fault(rule):
                yield read.file.problem(at, f"The rule for '{rule.gives}' {fault[0]}", *fault[1:])
        for first, second in combinations(read.places, 2):
            if (first.gives, first.replaces) == (second.gives, second.replaces) and (
                implies(first.when, second.when) or implies(second.when, first.when)
            ):
                yield read.file.problem(
                    read.places[second][:2],
                    f"There are two rules for '{first.gives}': this one and that at {first.place}.",
                    "Remove one, or keep them apart with `when` and `unless`.",
                )

    def _fault(self, rule: Rule) -> tuple[str, ...]:
        """Empty if it holds for any element: a name may mean something else in another."""
        names, faults = (rule.gives, *rule.needs), []
        for quantities in self._scopes_for(rule):
            if all(name in quantities for name in names):
                try:
                    prove(rule, quantities)
                except ProofError as error:
                    faults.append(error.args)
                else:
                    return ()
        remedy = "Check the names and `applies_to`."
        listed = ", ".join(dict.fromkeys(names))
        return (
            faults[0]
            if faults
            else (f"fits no element: none that it applies to has all of {listed}.", remedy)
        )

    def _possible_words(self, name: str) -> set[str]:
        """Empty if the input is free text. Any other word would silently choose the other case."""
        if declared := {word for each in self.named.get(name, ()) for word in each.words}:
            return declared
        keys = {each.key.rpartition(".")[2] for each in self.named.get(name, ())} | {name}
        shapes = [shape for key in keys for shape in self._shapes[key]]
        words = {word for shape in shapes for word in shape.choices}
        is_free = not words or any(shape.takes(str) for shape in shapes)
        return set() if is_free else words | self._known_words[name]

    @cached_property
    def _shapes(self) -> dict[str, list[Shape]]:
        """Of every key that a ground or an element has, at any depth."""
        shapes: dict[str, list[Shape]] = defaultdict(list)
        models: list[type[BaseModel]] = [ground_with(*self.registry.layer_keys)]
        models += (each.model for each in self.registry.element_types.values())
        seen = set(models)
        while models:
            for key, shape in shape_of(models.pop()).keys.items():
                shapes[key].append(shape)
                inner = {
                    m for each in (shape, shape.item, shape.entry) if each for m in each.models
                }
                models += inner - seen
                seen |= inner
        return shapes

    def odd_words(self, read: ReadFile) -> Iterator[Text]:
        """Free text, such as a pile system, can only look misspelt."""
        for rule, at in read.places.items():
            for name, word in dict.fromkeys(_words(rule)):
                known = self._known_words[name]
                if word not in known and (close := get_close_matches(word, sorted(known), 1, 0.8)):
                    line = str(read.file.line(at[:2]))
                    yield _ODD_WORD.fill(line=line, name=name, word=word, close=close[0])

    @cached_property
    def _known_words(self) -> dict[str, set[str]]:
        words: dict[str, set[str]] = defaultdict(set)
        words["system"] = {
            each.name for read in self.read_files for each in read.model.pile_systems
        }
        for plugin in self.fixed:
            for leaf in (leaf for when in {r.when for r in plugin.rules} for leaf in when.leaves()):
                words[leaf.name].update(leaf.words)
            for key in (key for table in plugin.tables for key in table.keys if key.is_text):
                words[key.name].update(key.at)
        return words


def _words(rule: Rule) -> Iterator[tuple[str, str]]:
    for leaf in rule.when.leaves():
        yield from (
            (leaf.name, word) for word in leaf.words if leaf.name not in ("element", "code")
        )
    for node in rule.formula.walk() if rule.formula is not None else ():
        match node:
            case Apply("in", (Name(name), *words)):
                yield from ((name, word.text) for word in words if isinstance(word, Word))


def _place_of(name: str, read: ReadFile, at: Location) -> Location:
    """A check has two formulas."""
    is_effect = at[2] == "resistance" and name in read.model.checks[int(at[1])].effect
    return (*at[:2], "effect") if is_effect else at
