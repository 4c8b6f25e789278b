"""Warns of numbers like "1.250 kN", whose point may have been meant to group thousands."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from nachweis.language.text import Text
from nachweis.readers.quantities import may_group_thousands, typed_number
from nachweis.readers.toml_file import path_of
from nachweis.readers.toml_lines import Location
from nachweis.results.notice import Notice

_DECIMAL_POINT = Text(
    "'{written}' is read with a decimal point. If the point groups thousands, write {whole}; if not, write {decimal}.",
    "'{written}' wird mit Dezimalpunkt gelesen. Für Tausender {whole} schreiben, sonst {decimal}.",
)


def doubtful_numbers(data: Mapping[str, Any]) -> Iterator[Notice]:
    typed = [(at, text, number) for at, text in _texts(data, ()) if (number := typed_number(text))]
    file_uses_commas = any(
        "," in number and "." not in number.partition(",")[2] for _, _, number in typed
    )
    for location, text, number in typed:
        if may_group_thousands(number, file_uses_commas=file_uses_commas):
            decimal = number.rstrip("0").rstrip(".") if number.endswith("0") else number + "0"
            words = _DECIMAL_POINT.fill(
                written=text, whole=number.replace(".", ""), decimal=decimal
            )
            yield Notice(words, path_of(data, location))


def _texts(data: Any, location: Location) -> Iterator[tuple[Location, str]]:
    if isinstance(data, str):
        yield location, data
    elif isinstance(data, Mapping | list):
        for step, child in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from _texts(child, (*location, step))
