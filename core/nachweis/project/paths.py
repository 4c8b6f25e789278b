"""Changes a project's data at a path such as `grounds.site.layers.sand.q_b`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import tomli

from nachweis.language.errors import InputError, Problem
from nachweis.language.text import suggestion
from nachweis.readers.keywords import child_of, matched
from nachweis.readers.shape import Shape
from nachweis.readers.toml_file import path_of, position_in

# Their keys are the user's names: a new one is a slip, not a new ground, element or load.
_NAMED = ("grounds", "elements", "loads")


def changed(data: Mapping[str, Any], path: str, value: Any) -> dict[str, Any]:
    """A copy that shares all that lies off the path, so that it need not be validated again."""
    result: dict[str, Any] = _changed(data, [part.strip() for part in path.split(".")], 0, value)
    return result


def _changed(data: Any, parts: list[str], depth: int, value: Any) -> Any:
    if depth == len(parts):
        return value
    part, holder = parts[depth], ".".join(parts[:depth])
    if isinstance(data, list):
        if isinstance(at := position_in(data, part), str):
            names = [item["name"] for item in data if isinstance(item, Mapping) and "name" in item]
            raise _no_such(
                parts, f"{holder} has no item '{part}'.", suggestion(part, map(str, names))
            )
        return [*data[:at], _changed(data[at], parts, depth + 1, value), *data[at + 1 :]]
    if not isinstance(data, Mapping):
        raise _no_such(parts, f"{holder} is a value, not a table.", f"Set {holder} as a whole.")
    if part not in data and depth and parts[depth - 1] in _NAMED and depth + 1 < len(parts):
        raise _no_such(parts, f"{holder} has no '{part}'.", suggestion(part, data))
    return {**data, part: _changed(data.get(part, {}), parts, depth + 1, value)}


def _no_such(parts: list[str], cause: str, remedy: str) -> InputError:
    return InputError(Problem(cause, remedy, ".".join(parts)))


def matching(data: Any, shape: Shape, root: str, pattern: Sequence[str]) -> Iterator[str]:
    """The paths within one ground or element that a pattern with `*` names and its model has."""
    kind, name = root.split(".")
    if pattern[0] == kind and pattern[1] in ("*", name):
        yield from _matching(data[kind][name], shape, root, pattern[2:])


def _matching(data: Any, shape: Shape, path: str, pattern: Sequence[str]) -> Iterator[str]:
    if not pattern:
        yield path
        return
    if isinstance(data, list):
        children = {path_of(data, (at,)): each for at, each in enumerate(data)}
    else:
        children = dict(data) if isinstance(data, Mapping) else {}
    # A key that the model has may be absent; a name that the user gives may not.
    is_absent = shape.keys and (data is None or isinstance(data, Mapping))
    names = {**(dict.fromkeys(shape.keys) if is_absent else {}), **children}
    wanted = children if pattern[0] == "*" else [matched(pattern[0], shape.keys)]
    if isinstance(data, list) and isinstance(at := position_in(data, pattern[0]), int):
        wanted = [path_of(data, (at,))]
    for name in (name for name in wanted if name in names):
        yield from _matching(names[name], child_of(shape, name), f"{path}.{name}", pattern[1:])


def from_command_line(text: str) -> Any:
    """`true`, `13` and `["1 m", "2 m"]` as TOML reads them; `15 m` and `elastic` as text."""
    try:
        return tomli.loads(f"value = {text}")["value"]
    except (tomli.TOMLDecodeError, RecursionError):
        return text.strip()
