"""An office's record that it has checked a table against the printed standard."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from nachweis.engine.plugin import Plugin, rebuilt, with_tables
from nachweis.language.digest import table_digest
from nachweis.language.errors import InputError
from nachweis.language.rule import Rule
from nachweis.language.table import Lookup, Table
from nachweis.language.text import Text, suggestion
from nachweis.rule_files.reading import ReadFile

_LAPSED = Text(
    "The table {table} of {plugin} is not the one that {by} checked on {on}, so that check has lapsed. `nachweis rules {table} --full` shows the present one.",
    "Die Tabelle {table} von {plugin} ist nicht die von {by} am {on} geprüfte; die Prüfung ist verfallen. `nachweis rules {table} --full` zeigt die aktuelle.",
)


def checked_tables(
    read: ReadFile, plugins: Sequence[Plugin]
) -> tuple[dict[Table, Table], list[Text]]:
    """Each checked table with its new standing, and a warning for each record that has lapsed."""
    checked, lapsed = {}, []
    for position, entry in enumerate(read.model.checked):
        editions = [plugin for plugin in plugins if plugin.name == entry.plugin]
        tables = [table for plugin in editions for table in plugin.tables]
        if not (named := [table for table in tables if table.name == entry.table]):
            key, known = ("table", tables) if editions else ("plugin", plugins)
            word = getattr(entry, key)
            remedy = (
                suggestion(word, {each.name for each in known}) or "`nachweis rules` lists them."
            )
            cause = f"There is no {key} '{word}'" + (f" in {entry.plugin}." if editions else ".")
            raise InputError(read.file.problem(("checked", position, key), cause, remedy))
        same = [table for table in named if table_digest(table) == entry.fingerprint]
        for table in same:
            source = replace(
                table.source,
                standing="checked",
                clause_standing="checked",
                checked_by=entry.by,
                checked_on=entry.on,
            )
            checked[table] = replace(table, source=source)
        if not same:
            lapsed.append(
                _LAPSED.fill(table=entry.table, plugin=entry.plugin, by=entry.by, on=entry.on)
            )
    return checked, lapsed


def with_standing(plugin: Plugin, checked: Mapping[Table, Table]) -> Plugin:
    if not checked:
        return plugin
    return rebuilt(
        plugin,
        rules=(_rule_with_standing(rule, checked) for rule in plugin.rules),
        tables=(checked.get(table, table) for table in plugin.tables),
    )


def _rule_with_standing(rule: Rule, checked: Mapping[Table, Table]) -> Rule:
    """A formula around a table was not checked with it."""
    changed = with_tables(rule, checked)
    if changed is rule or isinstance(changed.body, Lookup):
        return changed
    return replace(changed, source=rule.source)
