"""Words that reach a report, in both of its languages."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches


@dataclass(frozen=True)
class Text:
    """An English and a German wording, with `{placeholders}` that `fill` supplies."""

    en: str
    de: str
    parts: tuple[tuple[str, Text | str | float], ...] = ()

    @classmethod
    def of(cls, words: Text | str | Mapping[str, str]) -> Text:
        """From a `{en, de}` table, or from a user's words, which are never translated."""
        if isinstance(words, Text):
            return words
        if isinstance(words, str):
            return cls(words, words)
        return cls(words["en"], words["de"])

    @classmethod
    def joined(cls, texts: Iterable[Text], separator: str = " ") -> Text:
        parts = {f"_{number}": text for number, text in enumerate(texts)}
        pattern = separator.join(f"{{{name}}}" for name in parts)
        return cls(pattern, pattern).fill(**parts)

    def fill(self, **parts: Text | str | float) -> Text:
        return replace(self, parts=(*self.parts, *parts.items()))

    def render(self, language: str = "en", decimal_mark: str = ".") -> str:
        pattern = self.de if language == "de" else self.en
        if not self.parts:
            return pattern

        def spell(part: Text | str | float) -> str:
            if isinstance(part, Text):
                return part.render(language, decimal_mark)
            return part if isinstance(part, str) else rounded(part).replace(".", decimal_mark)

        return pattern.format_map({name: spell(part) for name, part in self.parts})

    def __str__(self) -> str:
        return self.render()


def rounded(number: float, digits: int = 4) -> str:
    """So many significant digits, but never rounded left of the decimal mark."""
    if not math.isfinite(number):
        return "?" if math.isnan(number) else str(number)
    if number == 0:
        return "0"
    if not 1e-6 <= abs(number) < 1e12:
        return f"{number:.{digits - 1}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    # An engineer rounds a half up, not to the even digit.
    text = f"{number * (1 + 1e-14 * (digits < 10)):.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def suggestion(word: str, known: Iterable[str], listed: int = 12) -> str:
    """The remedy for a misspelt name: its close matches, or else the few names there are."""
    names = sorted(set(known))
    if close := get_close_matches(word.casefold(), {name.casefold() for name in names}, n=3):
        alike = (name for folded in close for name in names if name.casefold() == folded)
        return "Did you mean " + " or ".join(f"'{name}'" for name in alike) + "?"
    return f"Use one of: {', '.join(names)}." if 0 < len(names) <= listed else ""
