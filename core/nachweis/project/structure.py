"""A project file, validated as a whole: every error of it is reported at once."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path
from typing import Any

from nachweis.engine.registry import Registry
from nachweis.engine.rulebook import Rulebook
from nachweis.geotechnics.actions.reversal import REVERSED, in_both_directions
from nachweis.geotechnics.element import Element
from nachweis.geotechnics.ground.model import Ground, ground_with
from nachweis.language.errors import InputError, Problem
from nachweis.language.text import suggestion
from nachweis.project.draft import Draft
from nachweis.project.model import ProjectFile
from nachweis.project.plugins import with_plugins
from nachweis.readers.cells import spelled
from nachweis.readers.keywords import child_of, matched, respelled
from nachweis.readers.levels import Level, depth_of, read_level
from nachweis.readers.shape import Shape, shape_of
from nachweis.readers.text_file import abridged, folded
from nachweis.readers.toml_file import TomlFile, value_at
from nachweis.readers.validation import validated


@dataclass(frozen=True, eq=False)
class Structure:
    """`plugins` are the names of those that act beside the code's; `extra_plugins` are the ones
    that came from outside the file, as they were given. Grounds and elements are read from here,
    never from `head`. With `is_part` it lacks elements, which may load those that it has."""

    file: TomlFile
    head: ProjectFile
    grounds: Mapping[str, Ground]
    elements: Mapping[str, Element]
    registry: Registry
    plugins: tuple[str, ...]
    extra_plugins: tuple[str, ...]
    is_part: bool = False

    def rulebook(self, code: str | None = None) -> Rulebook:
        code = code and matched(code, self.registry.codes)
        try:
            return self.registry.rulebook(code or self.head.code, self.plugins, self.head.editions)
        except InputError as error:
            in_file = (
                p if code and p.path == "code" else self.file.placed(p) for p in error.problems
            )
            raise InputError(*in_file) from None

    def only(self, element: str) -> Structure:
        """The project without its other elements."""
        if len(self.elements) == 1:
            return self
        data = {**self.file.data, "elements": {element: self.file.data["elements"][element]}}
        return build(self.file.with_data(data), self.extra_plugins, replace(self, is_part=True))

    def figure_at(self, path: str) -> Any:
        """What the file holds there, with a level turned into its depth."""
        written, (kind, name, key) = self.file.at(path), (*path.split(".", 2), "", "")[:3]
        if kind not in ("grounds", "elements") or key in ("", "surface") or written is None:
            return written
        ground = name if kind == "grounds" else self.file.at(f"elements.{name}.ground")
        return _as_depths(written, self.grounds[ground].surface if ground in self.grounds else None)

    def shape_at(self, path: str) -> Shape:
        """What the file may hold at a path within a ground or an element."""
        kind, name, *keys = path.split(".")
        owner = self.grounds[name] if kind == "grounds" else self.elements[name]
        return reduce(child_of, keys, shape_of(type(owner)))

    def with_values(self, values: Mapping[str, Any]) -> Structure:
        """Only a file that the values themselves name is read."""
        draft = Draft(self.file, self.registry)
        for path, value in values.items():
            draft.set(path, value)
        return _finished(draft, self.extra_plugins, self)


def _as_depths(written: Any, surface: Level | None) -> Any:
    if isinstance(written, list):
        return [_as_depths(each, surface) for each in written]
    level = _level(written) if surface else None
    return f"{spelled(depth_of(level, surface))} m" if level else written


def _level(written: Any) -> Level | None:
    try:
        return read_level(written)
    except ValueError:
        return None


def _surface(project: Mapping[str, Any], ground: Any) -> Level | None:
    """Read apart, so that a fault elsewhere in the ground does not make every level one."""
    return (
        _level(value_at(project, ("grounds", ground, "surface")))
        if isinstance(ground, str)
        else None
    )


def loaded(
    file: TomlFile, values: Mapping[str, Any] | None = None, extra_plugins: Sequence[str] = ()
) -> Structure:
    """A file as it was typed. The values are set before it is validated."""
    file = file.with_data(respelled(shape_of(ProjectFile), file.data))
    values = dict(values or {})
    for path in [path for path in values if folded(path) == "plugins"]:
        file = file.with_data({**file.data, "plugins": values.pop(path)})
    plugins = _plugins(file, extra_plugins, None)
    draft = Draft(file, plugins[0])
    draft.respell()
    for path, value in values.items():
        draft.set(path, value)
    draft.read_tables()
    return _finished(draft, extra_plugins, None, plugins)


def _finished(
    draft: Draft,
    extra_plugins: Sequence[str],
    earlier: Structure | None,
    plugins: tuple[Registry, tuple[str, ...]] | None = None,
) -> Structure:
    """A table that could not be read does not hide the faults elsewhere."""
    if not draft.faults:
        return build(draft.file, extra_plugins, earlier, plugins)
    others: list[Problem] = []
    try:
        build(draft.file, extra_plugins, earlier, plugins)
    except InputError as error:
        unread = tuple(f"{path}." for path in draft.faults)
        others = [each for each in error.problems if not f"{each.path}.".startswith(unread)]
    raise InputError(*others, *dict.fromkeys(p for each in draft.faults.values() for p in each))


def build(
    file: TomlFile,
    extra_plugins: Sequence[str] = (),
    earlier: Structure | None = None,
    found_plugins: tuple[Registry, tuple[str, ...]] | None = None,
) -> Structure:
    """What `earlier` has validated already, and is unchanged, is taken from it."""
    registry, plugins = found_plugins or _plugins(file, extra_plugins, earlier)
    head, problems = _head(file, registry, earlier)
    before = earlier.file.data if earlier else {}
    grounds: dict[str, Ground | None] = {}
    for name, data in _entries(file.data, "grounds"):
        if earlier and before.get("grounds", {}).get(name) is data:
            grounds[name] = earlier.grounds[name]
            continue
        grounds[name], found = validated(
            ground_with(*registry.layer_keys),
            data,
            file,
            ("grounds", name),
            _surface(file.data, name),
        )
        ground = grounds[name]
        problems += found + _placed(file, f"grounds.{name}", ground.problems() if ground else ())
    elements: dict[str, Element] = {}
    for name, data in _entries(file.data, "elements"):
        its_ground = value_at(data, ("ground",))
        surface = _surface(file.data, its_ground)
        if (
            earlier
            and before["elements"].get(name) is data
            and surface == _surface(before, its_ground)
        ):
            element: Element | None = earlier.elements[name]
        else:
            element, found = _element(file, name, data, registry, surface)
            problems += found
        if element:
            elements[name] = element
            problems += _placed(file, f"elements.{name}", element.problems(grounds))
    is_part = bool(earlier and earlier.is_part)
    if not is_part:
        problems += _placed(
            file, "elements", _link_problems(elements, dict(_entries(file.data, "elements")))
        )
    if problems or not head:
        problems.sort(key=lambda each: (each.file != file.name, each.file, each.line or 0))
        raise InputError(*abridged(problems, file.name))
    usable = {name: ground for name, ground in grounds.items() if ground}
    return Structure(file, head, usable, elements, registry, plugins, tuple(extra_plugins), is_part)


def _head(
    file: TomlFile, registry: Registry, earlier: Structure | None
) -> tuple[ProjectFile | None, list[Problem]]:
    if earlier and _outline(file.data) == _outline(earlier.file.data):
        return earlier.head, []
    head, problems = validated(ProjectFile, file.data, file)
    if head and head.code not in registry.codes and head.code not in registry.failures:
        remedy = suggestion(head.code, registry.codes)
        problems.append(file.problem(("code",), f"There is no code '{head.code}'.", remedy))
    return head, problems


def _outline(data: Mapping[str, Any]) -> list[object]:
    """What the head depends on. Of grounds and elements, it checks the names alone."""
    return [
        (key, tuple(value) if key in ("grounds", "elements") and type(value) is dict else id(value))
        for key, value in data.items()
    ]


def _plugins(
    file: TomlFile, extra: Sequence[str], earlier: Structure | None
) -> tuple[Registry, tuple[str, ...]]:
    named = file.data.get("plugins")
    if earlier and named is earlier.file.data.get("plugins"):
        return earlier.registry, earlier.plugins
    in_file = (
        [(name, file.folder) for name in named if isinstance(name, str)]
        if isinstance(named, list)
        else []
    )
    return with_plugins([*in_file, *((name, Path()) for name in extra)])


def _entries(data: Mapping[str, Any], key: str) -> Iterable[tuple[str, Any]]:
    entries = data.get(key)
    return entries.items() if isinstance(entries, Mapping) else ()


def _element(
    file: TomlFile, name: str, data: Any, registry: Registry, surface: Level | None
) -> tuple[Element | None, list[Problem]]:
    types = registry.element_types
    type = data.get("type") if isinstance(data, Mapping) else None
    if not isinstance(type, str) or type not in types:
        cause = (
            "The element has no type." if type is None else f"There is no element type '{type}'."
        )
        remedy = suggestion(str(type or ""), types, 40)
        remedy += "".join(
            f" The plugin '{name}' failed to load: {why}" for name, why in registry.failures.items()
        )
        return None, [file.problem(("elements", name, "type"), cause, remedy)]
    element, problems = validated(types[type].model, data, file, ("elements", name), surface)
    loads = getattr(element, "loads", None)
    named = loads.items() if isinstance(loads, Mapping) and not problems else ()
    both = [
        key
        for key, load in named
        if getattr(load, "reversible", False) and load.kind != "permanent"
    ]
    if taken := [other for key in both if (other := REVERSED.format(key)) in data["loads"]]:
        cause = "This is the name of a reversible load's other direction."
        return element, [file.problem(("elements", name, "loads", taken[0]), cause, "Rename it.")]
    if both:
        data = {**data, "loads": in_both_directions(data["loads"], both)}
        return validated(types[type].model, data, file, ("elements", name), surface)
    return element, problems


def _link_problems(elements: Mapping[str, Element], named: Collection[str]) -> Iterator[Problem]:
    """An element that could not be read may be the one that loads another."""
    loaded = set()
    for name, element in elements.items():
        for handover in element.handovers(elements):
            loaded.add(handover.to)
            if handover.to not in named:
                cause = f"There is no element '{handover.to}'."
                yield Problem(cause, suggestion(handover.to, named), f"{name}.{handover.key}")
    for name, element in elements.items() if len(elements) == len(named) else ():
        if element.needs_loads and name not in loaded and not getattr(element, "loads", None):
            remedy = "Add one, or let another element stand on this one."
            yield Problem("The element has no loads.", remedy, f"{name}.loads")


def _placed(file: TomlFile, prefix: str, problems: Iterable[Problem]) -> list[Problem]:
    return [
        problem
        if problem.file
        else file.placed(replace(problem, path=f"{prefix}.{problem.path}".rstrip(".")))
        for problem in problems
    ]
