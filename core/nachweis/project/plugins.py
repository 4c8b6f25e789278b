"""The plugins that a project can use: those installed, and the rule files that it names."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from nachweis.engine.registry import Registry
from nachweis.readers.text_file import located


@cache
def installed() -> Registry:
    return Registry.discover()


def with_plugins(named: Sequence[tuple[str, Path]]) -> tuple[Registry, tuple[str, ...]]:
    """The registry, and the names of the plugins that are to act. Each comes with its folder."""
    paths: dict[str, Path] = {}
    names = []
    for name, folder in named:
        if name.lower().endswith(".toml"):
            path = located(folder, name)
            paths.setdefault(str(path.resolve()), path)
        else:
            names.append(name)
    if not paths:
        return installed(), tuple(dict.fromkeys(names))
    from nachweis.rule_files.loading import with_rule_files

    registry, from_files = with_rule_files(installed(), list(paths.values()))
    return registry, tuple(dict.fromkeys([*names, *from_files]))
