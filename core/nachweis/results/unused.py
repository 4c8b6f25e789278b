"""Warns of what the project file gives and no result depends on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from nachweis.geotechnics.ground.model import Layer
from nachweis.language.text import Text
from nachweis.project.structure import Structure
from nachweis.results.element import ElementResult
from nachweis.results.notice import Notice

_NAMES_LISTED = 6
_UNUSED = Text(
    "No result depends on these inputs under {code}: {keys}.",
    "Von diesen Eingaben hängt unter {code} kein Ergebnis ab: {keys}.",
)
_LOSES = Text(
    "{key} is not used: {winner} wins over it. Remove one of the two.",
    "{key} wird nicht verwendet: {winner} geht vor. Eine der beiden Angaben entfernen.",
)
_COMPARES = Text(
    "{key} is not used: {winner} wins over it. It serves only to compare that choice with the code's value.",
    "{key} wird nicht verwendet: {winner} geht vor. Die Angabe dient nur dem Vergleich dieser Wahl mit dem Normwert.",
)
_NO_ELEMENT = Text("No element stands in this ground.", "In diesem Baugrund steht kein Bauteil.")


def unused_inputs(
    structure: Structure, code: str, elements: Sequence[ElementResult]
) -> Iterator[Notice]:
    """One warning for each ground and element, and one for each input that loses to another."""
    by_owner: dict[str, list[str]] = defaultdict(list)
    options = {
        p for e in elements for n in e.inputs if e.quantities[n].option for p in e.paths_of(n)
    }
    for path, winner in unread_paths(structure, elements).items():
        kind, name, key = path.split(".", 2)
        if winner:
            is_option = any(each == winner or each.endswith(f".{winner}") for each in options)
            words = _COMPARES if is_option else _LOSES
            yield Notice(words.fill(key=key.rpartition(".")[2], winner=winner), path)
        else:
            by_owner[f"{kind}.{name}"].append(key)
    for owner, keys in by_owner.items():
        yield Notice(_UNUSED.fill(code=code, keys=_listed(structure, owner, keys)), owner)
    used = {element.ground for element in elements}
    unused = (place for name in structure.grounds if (place := f"grounds.{name}") not in used)
    yield from (Notice(_NO_ELEMENT, place) for place in unused)


def unread_paths(structure: Structure, elements: Sequence[ElementResult]) -> dict[str, str]:
    """Each with the key that wins over it, if one does. A ground's key is read if any element does."""
    found: dict[str, str] = {}
    for element in elements:
        found |= {path: winner for path, winner in element.unread.items() if path not in found}
    for ground in {element.ground for element in elements} - {""}:
        standing = [element for element in elements if element.ground == ground]
        own = [path for path in found if path.startswith(f"{ground}.")]
        for path in (path for path in own if any(path not in e.unread for e in standing)):
            del found[path]
        found |= dict.fromkeys(_keys_of_idle_plugins(structure, ground, standing), "")
    return {path: winner for path, winner in found.items() if _is_optional(structure, path)}


def _keys_of_idle_plugins(
    structure: Structure, ground: str, standing: Sequence[ElementResult]
) -> Iterator[str]:
    for layer in structure.grounds[ground.partition(".")[2]].layers:
        for key in sorted(layer.model_fields_set - Layer.model_fields.keys()):
            if not any(key in element.quantities for element in standing):
                yield f"{ground}.layers.{layer.name}.{key}"


def _is_optional(structure: Structure, path: str) -> bool:
    """Whether the file holds a value there that could be left out."""
    holder, _, key = path.rpartition(".")
    written: Any = structure.file.at(path)
    first = written[0] if isinstance(written, list) and written else written
    if first is None or path.count(".") < 2 or (isinstance(first, Mapping) and "file" not in first):
        return False
    return key not in structure.shape_at(holder).required


def _listed(structure: Structure, owner: str, keys: Sequence[str]) -> str:
    """`pile.E; gamma (mud, sand)`: the same key of several layers or loads stands once."""
    names: dict[str, list[str]] = defaultdict(list)
    for key in keys:
        listing, name, *rest = (*key.split("."), "")
        shape = structure.shape_at(f"{owner}.{listing}")
        is_named = any(rest) and (shape.item or shape.entry)
        names[".".join(rest[:-1]) if is_named else key] += [name] if is_named else []
    return "; ".join(f"{key} ({_few(items)})" if items else key for key, items in names.items())


def _few(names: Sequence[str]) -> str:
    return ", ".join([*names[:_NAMES_LISTED], *["..."] * (len(names) > _NAMES_LISTED)])
