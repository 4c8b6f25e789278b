"""Finds the installed plugins through pluggy, and stacks them into the rulebook of a code."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib.metadata import entry_points
from typing import Any

import pluggy

from nachweis.engine.plugin import Code, ElementType, Plugin
from nachweis.engine.rulebook import Rulebook
from nachweis.language.errors import InputError, PluginError, Problem
from nachweis.language.text import suggestion

GROUP = "nachweis"
hookimpl = pluggy.HookimplMarker(GROUP)


class _Hooks:
    @pluggy.HookspecMarker(GROUP)
    def nachweis_plugins(self) -> Iterable[Plugin]:
        """The plugins of this package: one for each norm and edition."""
        raise NotImplementedError


@dataclass(eq=False)
class Registry:
    """The installed plugins. `core` holds the built-in elements and acts under every code.
    Any other plugin acts only where a code or project names it.

    `failures` holds the error of each entry point that did not load, `origins` the distribution
    and version that each plugin came from.
    """

    core: Plugin
    plugins: list[Plugin] = field(default_factory=list)
    failures: dict[str, str] = field(default_factory=dict)
    origins: dict[str, tuple[str, str]] = field(default_factory=dict)
    _rulebooks: dict[object, Rulebook] = field(default_factory=dict)

    @classmethod
    def discover(cls) -> Registry:
        entries = sorted(entry_points(group=GROUP), key=lambda entry: entry.name)
        own = next(e for e in entries if e.name == GROUP and e.dist and e.dist.name == GROUP)
        registry = cls(*own.load().nachweis_plugins())
        for entry in (entry for entry in entries if entry is not own):
            # One manager for each entry point, so that a failure names its package alone.
            manager = pluggy.PluginManager(GROUP)
            manager.add_hookspecs(_Hooks)
            try:
                manager.register(entry.load(), entry.name)
                manager.check_pending()
                found = [plugin for each in manager.hook.nachweis_plugins() for plugin in each]
                registry._admit(found)
            except (Exception, SystemExit) as error:
                registry.failures[entry.name] = f"{type(error).__name__}: {error}"
                continue
            origin = (entry.dist.name, entry.dist.version) if entry.dist else ("", "")
            registry.origins |= {plugin.name: origin for plugin in found}
        return registry

    def _admit(self, found: Sequence[Plugin]) -> None:
        if not found or not all(isinstance(plugin, Plugin) for plugin in found):
            raise ValueError("it has no hook nachweis_plugins that returns a list of plugins")
        others = (self.core, *self.plugins)
        for plugin in found:
            for other in others:
                if shared := _names(plugin) & _names(other):
                    # Neither may win by the order in which they were found.
                    why = f"two installed packages both use the name '{min(shared)[1]}'"
                    clashing = {plugin.name, other.name, *(name for _, name in shared)}
                    self.failures |= dict.fromkeys(sorted(clashing - {self.core.name}), why)
                    raise ValueError(why)
        editions = [(plugin.name, plugin.edition) for plugin in found]
        if len(set(editions)) < len(editions):
            raise ValueError("it returns one edition of a plugin twice")
        self.plugins += found

    def with_plugins(self, plugins: Sequence[Plugin], core: Plugin | None = None) -> Registry:
        """The same installation with other plugins, such as those of rule files beside its own."""
        return Registry(core or self.core, list(plugins), self.failures, self.origins)

    @property
    def codes(self) -> dict[str, Code]:
        return {code.name: code for plugin in self.plugins for code in plugin.codes}

    def editions(self, name: str) -> dict[str, Plugin]:
        """Oldest first. Raises if the plugin is not installed or did not load."""
        self._refuse_if_broken(name)
        found = sorted((p for p in self.plugins if p.name == name), key=_age)
        if not found and name.lower().endswith(".py"):
            cause = f"'{name}' is Python, and code that comes with a project is never run."
            remedy = "Name a rule file that ends in .toml, or install it as a plugin package."
            raise InputError(Problem(cause, remedy, "plugins"))
        if not found:
            remedy = suggestion(name, {plugin.name for plugin in self.plugins})
            remedy += " Install its package, or name a rule file that ends in .toml."
            remedy += "".join(
                f" '{each}' failed to load: {why}" for each, why in self.failures.items()
            )
            raise InputError(
                Problem(f"The plugin '{name}' is not installed.", remedy.strip(), "plugins")
            )
        return {plugin.edition: plugin for plugin in found}

    def _refuse_if_broken(self, name: str) -> None:
        if name in self.failures:
            raise PluginError(f"The plugin '{name}' failed to load: {self.failures[name]}")

    def lineage(self, name: str) -> list[Code]:
        """The code, and the codes that it is based on."""
        codes, found = self.codes, list[Code]()
        while name:
            self._refuse_if_broken(name)
            if name not in codes:
                remedy = suggestion(name, codes)
                remedy += "".join(f" The plugin '{each}' failed to load." for each in self.failures)
                raise InputError(Problem(f"There is no code '{name}'.", remedy, "code"))
            if codes[name] in found:
                raise InputError(
                    Problem(
                        f"The code '{name}' is based on itself.", "Base it on another code.", "code"
                    )
                )
            found.append(codes[name])
            name = codes[name].based_on
        return found

    def rulebook(
        self, code: str, named: Sequence[str] = (), pinned: Mapping[str, str] | None = None
    ) -> Rulebook:
        """The code's stack and the `named` plugins, at the `pinned` editions where there are any."""
        key = code, tuple(named), tuple((pinned or {}).items())
        if key not in self._rulebooks:
            lineage = self.lineage(code)
            stack = {
                name: edition
                for each in reversed(lineage)
                for name, edition in each.plugins.items()
            }
            stack |= {name: "" for name in named if name not in stack}
            for name, edition in (pinned or {}).items():
                self._edition(name, edition)
            stack |= {name: edition for name, edition in (pinned or {}).items() if name in stack}
            plugins = [self._edition(name, edition) for name, edition in stack.items()]
            self._rulebooks[key] = Rulebook(
                lineage, [self.core, *plugins], self._norms(lineage[-1], plugins)
            )
        return self._rulebooks[key]

    def _norms(self, root: Code, plugins: Sequence[Plugin]) -> frozenset[str]:
        """Ours, and the plugins of a code that is a norm of its own: one that stacks none of our codes."""
        ours = {name for name, (package, _) in self.origins.items() if package == GROUP}
        is_own = not any(each.codes for each in plugins if each.name in ours & root.plugins.keys())
        stacked = (each for each in plugins if is_own and each.name in root.plugins.keys() - ours)
        foreign = (p.name for p in stacked if all(r.source.kind != "company" for r in p.rules))
        return frozenset((self.core.name, *ours, *foreign))

    def _edition(self, name: str, edition: str) -> Plugin:
        editions = self.editions(name)
        if edition and edition not in editions:
            remedy = f"Use one of: {', '.join(editions)}."
            raise InputError(
                Problem(f"{name} has no edition '{edition}'.", remedy, f"editions.{name}")
            )
        return editions[edition or next(reversed(editions))]

    @property
    def element_types(self) -> dict[str, ElementType]:
        """Of every installed plugin, whether it acts or not."""
        return {
            each.name: each for plugin in (*self.plugins, self.core) for each in plugin.elements
        }

    @cached_property
    def layer_keys(self) -> tuple[Any, ...]:
        """The models of the keys that any installed plugin adds to a soil layer."""
        plugins = (self.core, *self.plugins)
        return tuple(dict.fromkeys(each.layer_keys for each in plugins if each.layer_keys))

    def names(self) -> set[str]:
        """Every quantity, check and limit state that any installed plugin knows."""
        plugins = (self.core, *self.plugins)
        states = (
            state for p in plugins for rules in p.all_rule_sets for state in rules.limit_states
        )
        return {q.name for p in plugins for _, q in p.quantities} | {each.name for each in states}


def _names(plugin: Plugin) -> set[tuple[str, str]]:
    """What only one package may bring."""
    return {
        ("plugin", plugin.name),
        *(("code", code.name) for code in plugin.codes),
        *(("element", element.name) for element in plugin.elements),
        *(("key", key) for key in (plugin.layer_keys.model_fields if plugin.layer_keys else ())),
    }


def _age(plugin: Plugin) -> list[str]:
    """Edition 10 comes after edition 9."""
    return [part.zfill(12) for part in re.findall(r"\d+|\D+", plugin.edition)]
