"""From the paths of rule files to a registry that holds them as plugins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from nachweis.engine.registry import Registry
from nachweis.language.errors import InputError, Problem
from nachweis.language.table import Table
from nachweis.language.text import Text
from nachweis.rule_files.proving import Prover
from nachweis.rule_files.reading import ReadFile, read_rule_file
from nachweis.rule_files.standing import Checked

_OTHER_EDITION = Text(
    "{file} does not act: with the same name, it counts as the edition {edition} of this file.",
    "{file} wirkt nicht: Mit demselben Namen gilt sie als Ausgabe {edition} dieser Datei.",
)


def with_rule_files(known: Registry, paths: Sequence[Path]) -> tuple[Registry, list[str]]:
    """The registry with these files, and their names."""
    tables = _tables_by_name(known)
    read_files = [read_rule_file(path, tables, known) for path in paths]
    if problems := list(_taken_names(known, read_files)):
        raise InputError(*problems)
    registry = known.with_plugins([*known.plugins, *(read.plugin for read in read_files)])
    prover = Prover(registry, read_files)
    prover.prove()
    checked = Checked()
    files = []
    for read in read_files:
        lapsed = checked.add(read, [registry.core, *registry.plugins])
        warnings = [*read.plugin.warnings, *prover.odd_words(read), *lapsed]
        warnings += _other_editions(read, read_files)
        files.append(replace(read.plugin, warnings=list(dict.fromkeys(warnings))))
    core, *plugins = map(checked.applied, (known.core, *known.plugins, *files))
    return known.with_plugins(plugins, core), [file.name for file in files]


def _other_editions(read: ReadFile, read_files: Sequence[ReadFile]) -> Iterator[Text]:
    """Only the edition that acts has its warnings shown."""
    for other in read_files:
        if other is not read and other.plugin.name == read.plugin.name:
            yield _OTHER_EDITION.fill(file=other.plugin.file, edition=other.plugin.edition)


def _tables_by_name(registry: Registry) -> dict[str, Table]:
    """Those that a formula can name: a table of which two editions exist is ambiguous.

    An old edition that is kept as an amendment of the current one does not count.
    """
    named: dict[str, set[Table]] = defaultdict(set)
    for plugin in (p for p in registry.plugins if not p.amends or p.amends.edition < p.edition):
        for table in plugin.tables:
            named[table.name].add(table)
    return {name: tables.pop() for name, tables in named.items() if len(tables) == 1}


def _taken_names(known: Registry, read_files: Sequence[ReadFile]) -> Iterator[Problem]:
    """Two rule files may share a name as two editions of one manual."""
    plugins = {known.core.name, *known.failures, *(plugin.name for plugin in known.plugins)}
    codes, editions = set(known.codes), dict[tuple[str, str], str]()
    for read in read_files:
        name, problem = read.plugin.name, read.file.problem
        first = editions.setdefault((name, read.plugin.edition), read.file.name)
        namesake = next(each for each in read_files if each.plugin.name == name)
        if namesake.model.document != read.model.document:
            first = namesake.file.name
        if name in plugins or first != read.file.name:
            owner = "an installed plugin" if name in plugins else first
            yield problem(("name",), f"The name '{name}' is taken by {owner}.", "Choose another.")
        for position, code in enumerate(read.plugin.codes):
            if code.name in codes:
                cause = f"There is a code '{code.name}' already."
                yield problem(("codes", position, "name"), cause, "Choose another name.")
            codes.add(code.name)
