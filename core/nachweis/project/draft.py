"""A project's data on its way to validation: keywords respelled, values set, tables read."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from nachweis.engine.registry import Registry
from nachweis.geotechnics.ground.model import ground_with
from nachweis.language.errors import InputError, Problem
from nachweis.project.model import ProjectFile
from nachweis.project.paths import changed
from nachweis.readers import limits
from nachweis.readers.keywords import child_of, matched, respelled, with_proper_keys
from nachweis.readers.shape import ANYTHING, Shape, shape_of
from nachweis.readers.text_file import cited
from nachweis.readers.toml_file import TomlFile, child_at, path_of, position_in
from nachweis.readers.toml_lines import Location

# Keywords that no model lists, because plugins add to them.
_OPEN_CHOICES = ("code", "type", "ground", "system")


class Draft:
    """`faults` are the problems of the tables that could not be read, by the table's path."""

    def __init__(self, file: TomlFile, registry: Registry) -> None:
        self.file, self._registry = file, registry
        self.faults: dict[str, list[Problem]] = {}

    def respell(self) -> None:
        self.file = self.file.with_data(self._respelled(shape_of(ProjectFile), self.file.data, ()))

    def read_tables(self) -> None:
        data = self._expanded(shape_of(ProjectFile), self.file.data, ())
        self.file = self.file.with_data(data)

    def set(self, path: str, value: Any) -> None:
        """A table that the path leads into is read first. The cost is that of the path alone."""
        shape, data, parts = shape_of(ProjectFile), self.file.data, list[str]()
        location: Location = ()
        for part in path.split("."):
            if _names_a_table(shape, data):
                data = self._expanded(shape, data, location)
                if self.faults.get(path_of(self.file.data, location)):
                    return
                self.file = self.file.with_data(changed(self.file.data, ".".join(parts), data))
            parts.append(key := matched(part.strip(), shape.keys))
            step = position_in(data, key) if isinstance(data, list) else key
            data, location = child_at(data, step), (*location, step)
            shape = self._shape(child_of(shape, key), data, location)
        if len(location) == 2:
            shape = self._shape(shape, value, location)
        value = self._expanded(shape, self._respelled(shape, value, location), location)
        self.file = self.file.with_data(changed(self.file.data, ".".join(parts), value))

    def _shape(self, shape: Shape, data: Any, location: Location) -> Shape:
        """The project's own model leaves grounds and elements open."""
        if len(location) != 2 or location[0] not in ("grounds", "elements"):
            return shape
        if location[0] == "grounds":
            return shape_of(ground_with(*self._registry.layer_keys))
        types = self._registry.element_types
        keys = data if isinstance(data, Mapping) else {}
        name = matched(keys.get(matched("type", keys)), types)
        return shape_of(types[name].model) if isinstance(name, str) and name in types else ANYTHING

    def _respelled(self, shape: Shape, data: Any, location: Location) -> Any:
        if isinstance(data, str) and location[-1] in _OPEN_CHOICES and shape.takes(str):
            return matched(data, self._choices(str(location[-1])))
        if isinstance(data, str):
            return respelled(shape, data)
        if isinstance(data, Mapping):
            data = with_proper_keys(shape, data)
        elif not isinstance(data, list):
            return respelled(shape, data)
        return self._each(self._respelled, shape, data, location)

    def _each(
        self, change: Callable[[Shape, Any, Location], Any], shape: Shape, data: Any, at: Location
    ) -> Any:
        """A list or table with each of its parts changed."""
        if isinstance(data, list) and shape.item:
            return [change(shape.item, each, (*at, index)) for index, each in enumerate(data)]
        if isinstance(data, list) or not (shape.keys or shape.entry):
            return data
        if len(at) != 1:
            return {
                key: change(child_of(shape, key), each, (*at, key)) for key, each in data.items()
            }
        return {
            key: change(self._shape(child_of(shape, key), each, (*at, key)), each, (*at, key))
            for key, each in data.items()
        }

    def _choices(self, key: str) -> Collection[str]:
        if key == "ground":
            grounds = self.file.data.get("grounds")
            return grounds if isinstance(grounds, Mapping) else ()
        if key == "system":
            return _words_tested(self._registry, key)
        return self._registry.codes if key == "code" else self._registry.element_types

    def _expanded(self, shape: Shape, data: Any, location: Location) -> Any:
        if _names_a_table(shape, data):
            return self._table(shape, data, location)
        if isinstance(data, str) or not isinstance(data, list | Mapping):
            return data
        if location and len(data) > (limit := _limit(location)):
            cause = limits.beyond(len(data), limit, "entries")
            raise InputError(self.file.problem(location, cause, "Split the project."))
        return self._each(self._expanded, shape, data, location)

    def _table(self, shape: Shape, written: Any, location: Location) -> Any:
        from nachweis.readers.listing import read_listing

        file = self.file
        try:
            listing = read_listing(shape, written, file.folder, str(location[-1]), _limit(location))
        except InputError as error:
            path = path_of(file.data, location)
            self.faults[path] = [
                each if each.line else file.placed(cited(each, path)) for each in error.problems
            ]
            return written
        listing = replace(listing, data=self._respelled(shape, listing.data, location))
        self.file = file.with_data(file.data, {location: listing})
        return listing.data


def _names_a_table(shape: Shape, data: Any) -> bool:
    """`"loads.csv"`, or `{ file = "loads.xlsx", sheet = "Axis 30" }`."""
    if not shape.row:
        return False
    if isinstance(data, Mapping):
        return isinstance(data.get(matched("file", list(map(str, data)))), str)
    return isinstance(data, str) and data not in shape.choices


def _limit(location: Location) -> int:
    return limits.ITEMS_OF.get(str(location[-1]), limits.ITEMS)


@lru_cache(maxsize=16)
def _words_tested(registry: Registry, name: str) -> frozenset[str]:
    """The words that the rules of any plugin compare an input with."""
    rules = (rule for plugin in (registry.core, *registry.plugins) for rule in plugin.rules)
    leaves = (leaf for rule in rules for leaf in rule.when.leaves())
    return frozenset(word for leaf in leaves if leaf.name == name for word in leaf.words)
