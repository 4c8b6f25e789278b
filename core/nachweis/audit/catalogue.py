"""Every rule, table and factor of some plugins, each with its clause and standing."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from nachweis.engine.plugin import Plugin
from nachweis.language.digest import checked_digest, table_digest
from nachweis.language.errors import PluginError
from nachweis.language.printing import plain
from nachweis.language.quantity import Quantity
from nachweis.language.rule import Rule
from nachweis.language.source import Source
from nachweis.language.table import Lookup, Table
from nachweis.language.text import Text

EntryKind = Literal["formula", "procedure", "check", "warning", "factor", "table"]


@dataclass(frozen=True)
class Entry:
    """A table that gives a quantity by itself is one entry, with both its `rule` and its `table`."""

    plugin: Plugin
    name: str
    kind: EntryKind
    title: Text
    source: Source
    rule: Rule | None = None
    quantity: Quantity | None = None
    table: Table | None = None

    @property
    def formula(self) -> str:
        if not self.rule:
            return ""
        if self.rule.procedure:
            return f"{self.rule.procedure.method} ({', '.join(self.rule.needs)})"
        assert self.rule.formula is not None
        return plain(self.rule.formula)

    @property
    def fingerprint(self) -> str:
        """What an office's record of having checked it must name."""
        if self.table:
            return table_digest(self.table)
        return checked_digest(self.rule) if self.rule else ""

    def matches(self, phrase: str) -> bool:
        titles = [self.title, *([self.quantity.label] if self.quantity else [])]
        words = [self.plugin.name, self.name, self.kind, self.table.name if self.table else ""]
        words += [wording for title in titles for wording in (title.en, title.de)]
        if self.source.kind in ("norm", "textbook"):
            words.append(self.source.standing)
            words += (
                ["recalled"]
                if self.table and self.table.recalled and not self.source.checked_by
                else []
            )
        return mentions(" | ".join([*words, citations(self.source)]), phrase)


def catalogue(plugins: Sequence[Plugin], known: Sequence[Plugin]) -> list[Entry]:
    """The labels come from the `known` plugins, since a norm gives quantities that others declare.

    If an edition stands beside the one that it amends, it lists only what changed.
    """
    quantities: dict[tuple[str, str], Quantity] = {}
    for topic, quantity in (each for plugin in known for each in plugin.quantities):
        quantities.setdefault((topic, quantity.name), quantity)
        quantities.setdefault(("", quantity.name), quantity)
    entries = []
    for plugin in plugins:
        earlier = plugin.amends if plugin.amends in plugins else None
        inherited = {*earlier.rules, *earlier.tables} if earlier else set()
        entries += [e for e in _entries(plugin, quantities) if (e.rule or e.table) not in inherited]
    return entries


def _entries(plugin: Plugin, quantities: Mapping[tuple[str, str], Quantity]) -> Iterator[Entry]:
    listed = set()
    for rule in plugin.rules:
        try:
            formula = rule.formula
        except Exception as error:
            raise PluginError(
                f"The rule for '{rule.gives}' of the plugin '{plugin.name}' ({rule.place}) raised {type(error).__name__}: {error}"
            ) from error
        quantity = quantities.get((rule.topic, rule.gives)) or quantities.get(("", rule.gives))
        is_factor = bool(quantity and quantity.part == "factors")
        if isinstance(formula, Lookup) and formula.table.name == rule.variant:
            listed.add(table := formula.table)
            kind: EntryKind = "factor" if is_factor else "table"
            yield Entry(plugin, rule.gives, kind, table.title, table.source, rule, quantity, table)
            continue
        kind = (
            "procedure"
            if rule.procedure
            else "factor"
            if is_factor and not rule.needs
            else "formula"
        )
        if quantity and quantity.kind in ("check", "warning"):
            kind = quantity.kind
        title = quantity.label if quantity else Text.of(rule.gives)
        yield Entry(plugin, rule.gives, kind, title, rule.source, rule, quantity)
    for table in plugin.tables:
        if table not in listed:
            kind = "table" if table.keys else "factor"
            yield Entry(plugin, table.name, kind, table.title, table.source, table=table)


def citations(source: Source) -> str:
    """With and without the edition, as people write either."""
    return f"{source} | {source.document} {source.clause}"


def mentions(text: str, phrase: str) -> bool:
    """In any case and spacing. 5.4 is found in 5.4.4, but not in 15.4, 2.5.4 or 5.41."""
    parts = re.findall(r"[^\W\d]+|\d+(?:\.\d+)*|[^\w\s.,:]", phrase.casefold())
    pattern = r"[\s.,:]*".join(
        rf"(?<!\d)(?<!\d\.){re.escape(part)}(?!\d)" if part[0].isdigit() else re.escape(part)
        for part in parts
    )
    return bool(parts and re.search(pattern, text.casefold()))
