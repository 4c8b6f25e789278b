"""How words, numbers and units are written for one language and country."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from nachweis.language.quantity import Quantity
from nachweis.language.ruleset import read_data
from nachweis.language.source import Source
from nachweis.language.text import Text, rounded

LANGUAGES = ("de", "en")
DIGITS = 4
# A typed value is printed as it was typed, if this many digits hold it.
_TYPED_DIGITS = 7
# In the display unit. What is smaller is left over from floating-point arithmetic.
_NOISE = 1e-10
# Below it, a power of ten is easier to read than a row of zeros.
_SMALL = 1e-4
_UNMET = re.compile(r"\(.*\d.* > .*\)")
_POWERS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNITS = {"deg": "°", "percent": "%", "permille": "‰"}
_GERMAN_UNITS = {"kPa": "kN/m^2"}

_PREFIXES = {"Delta": "Δ"} | {name: f"{name}\N{THIN SPACE}" for name in ("cot", "tan")}


@cache
def _merged(files: tuple[Path, ...]) -> dict[str, dict[str, Any]]:
    """The first file that has a word decides."""
    groups: dict[str, dict[str, Any]] = defaultdict(dict)
    for file in reversed((Path(__file__).with_name("words.toml"), *files)):
        found = read_data(file)
        found |= {f"items.{axis}": items for axis, items in found.pop("items", {}).items()}
        for name, words in found.items():
            groups[name] |= words
    return dict(groups)


def to_digits(number: float, digits: int = DIGITS, *, is_typed: bool = False) -> float:
    """The number as it will be printed."""
    if not math.isfinite(number):
        return number
    if abs(number) < _NOISE:
        return 0.0
    typed = float(rounded(number, _TYPED_DIGITS))
    if is_typed and math.isclose(typed, number, rel_tol=1e-11):
        return typed
    return float(rounded(number, digits))


@dataclass(frozen=True)
class Style:
    """A report's language, decimal mark and spelling. Call it with a `Text` for its wording."""

    language: str = "en"
    decimal_mark: str = "."
    has_sharp_s: bool = True
    word_files: tuple[Path, ...] = ()

    @classmethod
    def of(cls, language: str, countries: Sequence[str], word_files: Iterable[Path] = ()) -> Style:
        """Switzerland writes a decimal point, and ss for ß."""
        is_swiss = "CH" in countries
        mark = "," if language == "de" and countries[0] != "CH" else "."
        return cls(language, mark, not is_swiss, tuple(dict.fromkeys(word_files)))

    @cached_property
    def glossary(self) -> Mapping[str, Mapping[str, Any]]:
        return defaultdict(dict, _merged(self.word_files))

    def __call__(self, text: Text) -> str:
        return self._respelt(text).render(self.language, self.decimal_mark)

    def _respelt(self, text: Text) -> Text:
        """A user's words are the same in both languages, and stay as they are."""
        if text.en == text.de and not text.parts:
            return text
        parts = tuple((name, self._part(name, part)) for name, part in text.parts)
        en, de = (_raised(each).replace("} deg", "}°") for each in (text.en, text.de))
        de = re.sub(r"(?<=\d),(?=\d)", self.decimal_mark, de)
        if ("unit", "") in parts:
            en, de = (each.replace(" {unit}", "") for each in (en, de))
        return replace(text, en=en, de=self.spelling(de), parts=parts)

    def _part(self, name: str, part: Text | str | float) -> Text | str | float:
        """The engine's messages quote keywords, tables and figures in English."""
        if isinstance(part, str):
            quoted: dict[str, Callable[[str], str]] = {
                "table": self._cited,
                "key": self.axis,
                "unit": self.unit,
            }
            return quoted[name](part) if name in quoted else part
        if not isinstance(part, Text):
            return self.digits(str(part)) if math.isinf(part) else part
        if part != Text.of(part.en):
            return self._respelt(part)
        if _UNMET.fullmatch(part.en):
            return _raised(part.en.replace(".", self.decimal_mark))
        return self.word(part.en)

    def spelling(self, words: str) -> str:
        return words if self.has_sharp_s else words.replace("ß", "ss")

    def digits(self, text: str) -> str:
        """A number that is already written out, with this decimal mark and a true minus."""
        return text.replace(".", self.decimal_mark).replace("-", "−").replace("inf", "∞")

    def number(self, number: float) -> str:
        """All the digits of a number that `to_digits` has rounded."""
        return self.digits(rounded(number, 12))

    def column(self, numbers: Sequence[float], *, is_typed: bool = False) -> list[str]:
        """With the same decimals throughout, so that they line up."""
        shown = [to_digits(each, is_typed=is_typed) for each in numbers]
        sizes = [abs(each) for each in shown if math.isfinite(each) and each]
        # Beside much larger results, a tiny one reads as 0.
        if any(not 1e-6 <= each < 1e12 for each in (sizes if is_typed else sorted(sizes)[-1:])):
            return [self.number(each) for each in shown]
        decimals = max((len(rounded(each, 12).partition(".")[2]) for each in sizes), default=0)
        if sizes and not is_typed:
            decimals = min(decimals, max(0, DIGITS - 1 - math.floor(math.log10(max(sizes)))))
        # A half is rounded up, as it is in a worked step.
        return [
            self.digits(f"{each if is_typed else exact * (1 + 1e-14):z.{decimals}f}")
            for each, exact in zip(shown, numbers, strict=True)
        ]

    def unit(self, name: str) -> str:
        name = _GERMAN_UNITS.get(name, name) if self.language == "de" else name
        return _raised(_UNITS.get(name, name)).replace("*", "·")

    def amount(self, number: float, unit: str, *, is_typed: bool = False) -> str:
        """A number, given in that unit, with the unit."""
        shown = self.unit(unit)
        gap = "" if shown in ("", "°") else "\N{NO-BREAK SPACE}"
        figure = to_digits(number, is_typed=is_typed)
        text = self.number(figure)
        if 0 < abs(figure) < _SMALL and not is_typed:
            text = self.digits(re.sub(r"\.?0*e", "e", f"{figure:.{DIGITS - 1}e}"))
        digits, _, exponent = text.partition("e")
        scale = f"·10{str(int(exponent.replace('−', '-'))).translate(_POWERS)}" if exponent else ""
        return f"{digits}{scale}{gap}{shown}"

    def word(self, word: str, group: str = "choices") -> str:
        """A keyword in this language. One that no plugin has words for is shown as it is."""
        entry = self.glossary[group].get(word)
        return self.spelling(entry[self.language]) if entry else word

    def axis(self, name: str) -> str:
        return self.word(name, "axes")

    def item(self, axis: str, label: str) -> str:
        """Most items have the user's own names. `strut *` serves "strut A" too, and `* reversed` a suffix."""
        known, (first, _, rest) = self.glossary[f"items.{axis}"], label.partition(" ")
        if rest and (entry := known.get(f"{first} *")):
            return f"{self.spelling(entry[self.language])} {rest}"
        start, _, last = label.rpartition(" ")
        if start and (entry := known.get(f"* {last}")):
            return f"{self.item(axis, start)} {self.spelling(entry[self.language])}"
        if rest and label not in known:
            # A load from another element is named after that, and keeps its `handed` words.
            words = (
                self.item(axis, w) if known.get(w, {}).get("handed") else w for w in rest.split(" ")
            )
            return " ".join([first, *words])
        return self.word(label, f"items.{axis}")

    def place(self, labels: Mapping[str, str]) -> str:
        """Such as "pile R5, stage 2"."""
        return ", ".join(self._placed(axis, label) for axis, label in labels.items())

    def _placed(self, axis: str, label: str) -> str:
        """An item whose name says what it is, as BS-P does, stands `alone`: always, or in one language."""
        noun, name = self.axis(axis), self.item(axis, label)
        entry = self.glossary[f"items.{axis}"].get(label, {})
        is_alone = entry.get("alone") in (True, self.language) or noun.casefold() in name.casefold()
        return name if is_alone else f"{noun} {name}"

    def choice(self, name: str, word: str) -> str:
        """The word that a quantity takes. A code may have its own names for the situations."""
        return self.item(name, word) if word in self.glossary[f"items.{name}"] else self.word(word)

    def symbol_word(self, word: str) -> str:
        """A word within a symbol, as in z_toe."""
        german = self.glossary["symbols"].get(word) if self.language == "de" else None
        return self.spelling(german) if german else word

    def citation(self, source: Source) -> str:
        return ", ".join(filter(None, [self.document(source), self.clause(source)]))

    def sighting(self, source: Source) -> str:
        """Where its content was seen."""
        german = self.glossary["sightings"] if self.language == "de" else {}
        return self.spelling("; ".join(german.get(e, e) for e in source.seen_in.split("; ")))

    def document(self, source: Source) -> str:
        """With its edition."""
        return self._cited(replace(source, clause="").citation(self.language), source.kind)

    def clause(self, source: Source) -> str:
        return self._cited(source.clause, source.kind)

    def _cited(self, words: str, kind: str = "norm") -> str:
        """A plugin may cite by a word, such as "section 5". A company's wording is its own."""
        if kind == "company" or self.language != "de":
            return words
        german = self.glossary["citations"]
        phrases = "|".join(map(re.escape, sorted(german, key=len, reverse=True)))
        return self.spelling(re.sub(rf"(?<!\w)(?:{phrases})(?!\w)", lambda m: german[m[0]], words))


def _raised(text: str) -> str:
    return re.sub(r"(?<=[ms])\^(-?[1-9])\b", lambda power: power[1].translate(_POWERS), text)


def capitalised(words: str) -> str:
    """Leaves a symbol such as q_c alone."""
    return words[:1].upper() + words[1:] if "_" not in words.partition(" ")[0] else words


@cache
def _greek(name: str) -> str:
    """`gamma` is γ, and `Delta` Δ. Anything else stays as it is."""
    case = "CAPITAL" if name[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return name


@cache
def spelt(symbol: str, style: Style) -> tuple[str, str]:
    """The base and the subscript of `R_c_d` or `Delta_sigma'_v`."""
    parts = [part for part in symbol.split("_") if part] or [symbol]
    prefix = _PREFIXES[parts.pop(0)] if parts[0] in _PREFIXES and len(parts) > 1 else ""
    stem = parts[0].rstrip("'*")
    marks = parts[0][len(stem) :].replace("'", "′")
    base = prefix + style.symbol_word(_greek(stem)) + marks
    return base, ",".join(style.symbol_word(_greek(part)) for part in parts[1:])


def symbol_text(quantity: Quantity, node: str = "") -> str:
    """A value that another rule replaces carries the name of its plugin."""
    plugin = node.partition("@")[2].replace("_", "-")
    own = "mu" if quantity.kind == "check" else quantity.symbol or quantity.name
    return f"{own}_{plugin}" if plugin else own
