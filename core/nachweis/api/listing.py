"""What is installed: plugins, their rules, and whether they conform."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from nachweis.api.project import File
from nachweis.audit.catalogue import Entry, catalogue
from nachweis.audit.conformance import faults
from nachweis.audit.fingerprint import version_of
from nachweis.engine.plugin import Plugin
from nachweis.engine.registry import Registry
from nachweis.language.errors import InputError, PluginError
from nachweis.language.source import Source
from nachweis.project.plugins import with_plugins


@dataclass(frozen=True, kw_only=True)
class RuleInfo:
    """`kind` is formula, procedure, check, warning, factor or table.

    `fingerprint`, with `table` or else `name`, is what a rule file's [[checked]] needs.
    """

    plugin: str
    edition: str
    name: str
    kind: str
    title: str
    source: Source
    formula: str
    topic: str
    when: str
    replaces: str
    table: str
    fingerprint: str


@dataclass(frozen=True, kw_only=True)
class PluginInfo:
    """`replaces` has the quantities by the plugin that loses them. `error` says why it did not load."""

    name: str
    edition: str = ""
    title: str = ""
    package: str = ""
    version: str = ""
    amends: str = ""
    codes: list[str] = field(default_factory=list)
    elements: list[str] = field(default_factory=list)
    replaces: dict[str, list[str]] = field(default_factory=dict)
    error: str = ""


def list_rules(
    *words: str, code: str | None = None, plugins: Sequence[File] = ()
) -> list[RuleInfo]:
    """The rules, tables and factors of a code, or of all plugins, that mention every word."""
    return [rule_info(entry) for entry in entries(words, code, plugins)]


def entries(words: Sequence[str], code: str | None, plugins: Sequence[File]) -> list[Entry]:
    registry, named = _registry(plugins)
    known = [*registry.plugins, registry.core]
    acting = [*registry.rulebook(code, named).plugins[1:], registry.core] if code else known
    return [entry for entry in catalogue(acting, known) if all(map(entry.matches, words))]


def rule_info(entry: Entry) -> RuleInfo:
    rule, table = entry.rule, entry.table
    return RuleInfo(
        plugin=entry.plugin.name,
        edition=entry.plugin.edition,
        name=entry.name,
        kind=entry.kind,
        title=str(entry.title),
        source=entry.source,
        formula=entry.formula,
        topic=rule.topic if rule else "",
        when=str(rule.when) if rule else "",
        replaces=rule.replaces if rule else "",
        table=table.name if table else "",
        fingerprint=entry.fingerprint,
    )


def list_plugins(plugins: Sequence[File] = ()) -> list[PluginInfo]:
    """Every installed plugin at every edition, the given rule files, and what failed to load."""
    registry, _ = _registry(plugins)
    failed = [PluginInfo(name=name, error=why) for name, why in registry.failures.items()]
    return [*(_plugin_info(plugin, registry) for plugin in registry.plugins), *failed]


def _plugin_info(plugin: Plugin, registry: Registry) -> PluginInfo:
    replaces: dict[str, dict[str, None]] = defaultdict(dict)
    for rule in plugin.rules:
        if rule.replaces:
            replaces[rule.replaces][rule.gives] = None
    origin = version_of(plugin, registry)
    return PluginInfo(
        name=plugin.name,
        edition=plugin.edition,
        title=str(plugin.title),
        package=origin.package,
        version=origin.version,
        amends=plugin.amends.edition if plugin.amends else "",
        codes=[code.name for code in plugin.codes],
        elements=[element.name for element in plugin.elements],
        replaces={name: list(values) for name, values in replaces.items()},
    )


def assert_conforms(plugin: File | Plugin, *, plugins: Sequence[File] = ()) -> None:
    """Raises AssertionError with every fault of sources, labels, dimensions, conflicts or cycles.

    It takes an installed plugin's name, a rule file or a `Plugin`, and the `plugins` it builds on.
    """
    __tracebackhide__ = True
    try:
        found = conformance_faults(plugin, plugins)
    except (InputError, PluginError) as error:
        found = [str(error)]
    if found:
        raise AssertionError("\n".join(found))


def conformance_faults(plugin: File | Plugin, beside: Sequence[File]) -> list[str]:
    """Of every edition of it."""
    if isinstance(plugin, Plugin):
        registry, named = _registry(beside)
        others = [
            p for p in registry.plugins if (p.name, p.edition) != (plugin.name, plugin.edition)
        ]
        return faults(plugin, registry.with_plugins([*others, plugin]), named)
    if os.fspath(plugin) == "nachweis":
        registry, named = _registry(beside)
        return faults(registry.core, registry, named)
    registry, named = _registry([*beside, plugin])
    name = os.fspath(plugin) if os.fspath(plugin) in named else named[-1]
    editions = registry.editions(name).values()
    return list(dict.fromkeys(each for p in editions for each in faults(p, registry, named)))


def _registry(plugins: Sequence[File]) -> tuple[Registry, tuple[str, ...]]:
    registry, named = with_plugins([(os.fspath(each), Path()) for each in plugins])
    for name in named:
        registry.editions(name)
    return registry, named
