"""Which software and which rules made a result."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib import metadata

from nachweis.engine.plugin import Plugin
from nachweis.engine.registry import Registry
from nachweis.language.digest import digest, rule_digest
from nachweis.language.text import Text
from nachweis.results.calculation import Calculation
from nachweis.results.element import ElementResult
from nachweis.rule_files.fitting import RuleFile


@dataclass(frozen=True)
class PluginVersion:
    """`package` is the distribution that it came from, or the name of its rule file."""

    name: str
    edition: str
    title: Text
    package: str
    version: str


@dataclass(frozen=True)
class Provenance:
    """`fingerprint` changes with any formula, table, default or clause that took part."""

    version: str
    plugins: tuple[PluginVersion, ...]
    fingerprint: str


def provenance(calculation: Calculation) -> Provenance:
    registry = calculation.structure.registry
    plugins = tuple(version_of(plugin, registry) for plugin in calculation.rulebook.plugins[1:])
    versions = {each.name: each.version for each in plugins}
    elements = calculation.elements.values()
    rules = {branch.rule: branch.plugin for each in elements for branch in each.branches()}
    # The code of a procedure is known by the version of its package alone.
    used = {
        f"{plugin} {rule_digest(rule)} {versions.get(plugin, own_version()) if rule.procedure else ''}"
        for rule, plugin in rules.items()
    }
    used |= {
        f"{n} {q.default}" for e in elements for n, q in e.nodes.items() if q.default is not None
    }
    return Provenance(own_version(), plugins, digest(sorted(used), 16))


@cache
def own_version() -> str:
    return metadata.version("nachweis")


def version_of(plugin: Plugin, registry: Registry) -> PluginVersion:
    origin = (
        (plugin.file, "") if isinstance(plugin, RuleFile) else registry.origins.get(plugin.name)
    )
    return PluginVersion(plugin.name, plugin.edition, plugin.title, *(origin or ("", "")))


def rule_fingerprints(elements: Iterable[ElementResult]) -> dict[str, str]:
    """For each quantity that was computed, of all the rules that could have given it.

    So it stays the same if only an input chose another of them.
    """
    found = {}
    for element in elements:
        for name in element.nodes:
            if rules := element.candidates(name):
                found[f"{element.name}.{name}"] = digest(sorted(map(rule_digest, rules)), 8)
    return found
