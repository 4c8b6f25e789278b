"""An office's record that it has checked a table or a rule against the printed standard."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from nachweis.engine.plugin import Plugin, rebuilt, with_tables
from nachweis.language.digest import checked_digest, table_digest
from nachweis.language.errors import InputError
from nachweis.language.rule import Rule
from nachweis.language.source import Source
from nachweis.language.table import Lookup, Table
from nachweis.language.text import Text, suggestion
from nachweis.readers.text_file import located
from nachweis.rule_files.checklist import Record, read_checklist
from nachweis.rule_files.reading import ReadFile

_KINDS = {"table": Text("table", "Tabelle"), "rule": Text("rule", "Regel")}
_LAPSED = Text(
    "The {kind} {name} of {plugin} is not the one that {by} checked on {on}, so that check has lapsed. `nachweis rules {name} --full` shows the present one.",
    "Die {kind} {name} von {plugin} ist nicht die von {by} am {on} geprüfte; die Prüfung ist verfallen. `nachweis rules {name} --full` zeigt die aktuelle.",
)


@dataclass
class Checked:
    """The tables and rules that offices have checked, each with its new standing."""

    tables: dict[Table, Table] = field(default_factory=dict)
    sources: dict[Rule, Source] = field(default_factory=dict)

    def add(self, read: ReadFile, plugins: Sequence[Plugin]) -> list[Text]:
        """Returns a warning for each record that has lapsed."""
        lapsed = []
        for record in _records(read, plugins):
            named = _named(record, plugins)
            same = [each for each in named if _digest(each) == record.fingerprint]
            for each in same:
                source = replace(
                    each.source,
                    standing="checked",
                    clause_standing="checked",
                    checked_by=record.by,
                    checked_on=record.on,
                )
                if isinstance(each, Table):
                    self.tables[each] = replace(each, source=source)
                else:
                    self.sources[each] = source
            if not same:
                lapsed.append(_LAPSED.fill(**vars(record) | {"kind": _KINDS[record.kind]}))
        return lapsed

    def applied(self, plugin: Plugin) -> Plugin:
        if not self.tables and not self.sources:
            return plugin
        tables = (self.tables.get(table, table) for table in plugin.tables)
        return rebuilt(plugin, rules=map(self._rule, plugin.rules), tables=tables)

    def _rule(self, rule: Rule) -> Rule:
        """A formula around a table was not checked with it."""
        changed = with_tables(rule, self.tables)
        if rule in self.sources:
            return replace(changed, source=self.sources[rule])
        if changed is rule or isinstance(changed.body, Lookup):
            return changed
        return replace(changed, source=rule.source)


def _records(read: ReadFile, plugins: Sequence[Plugin]) -> Iterator[Record]:
    for position, entry in enumerate(read.model.checked):
        if entry.table:
            record = Record(
                entry.plugin, "table", entry.table, entry.fingerprint, entry.by, entry.on
            )
        else:
            record = Record(entry.plugin, "rule", entry.rule, entry.fingerprint, entry.by, entry.on)
        if not _named(record, plugins):
            key, cause, remedy = _unknown(record, plugins)
            raise InputError(read.file.problem(("checked", position, key), cause, remedy))
        yield record
    for name in read.model.checklists:
        yield from read_checklist(located(read.file.folder, name))


def _unknown(record: Record, plugins: Sequence[Plugin]) -> tuple[str, str, str]:
    """The key at fault, the cause and the remedy."""
    own = [plugin for plugin in plugins if plugin.name == record.plugin]
    key, word, known = "plugin", record.plugin, {plugin.name for plugin in plugins}
    if own:
        tables = {table.name for plugin in own for table in plugin.tables}
        rules = {rule.gives for plugin in own for rule in plugin.rules}
        key, word, known = record.kind, record.name, tables if record.kind == "table" else rules
    cause = f"There is no {key} '{word}'" + (f" in {record.plugin}." if own else ".")
    return key, cause, suggestion(word, known) or "`nachweis rules` lists them."


def _named(record: Record, plugins: Sequence[Plugin]) -> Sequence[Table | Rule]:
    """In every edition of the plugin."""
    own = [plugin for plugin in plugins if plugin.name == record.plugin]
    if record.kind == "table":
        return [table for plugin in own for table in plugin.tables if table.name == record.name]
    return [rule for plugin in own for rule in plugin.rules if rule.gives == record.name]


def _digest(checked: Table | Rule) -> str:
    return table_digest(checked) if isinstance(checked, Table) else checked_digest(checked)
