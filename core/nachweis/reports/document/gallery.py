"""An element's drawings: those that its topics bring, and a plot of every other curve that it shows."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import replace

from nachweis.drawing.curves import is_over_depth, plot, profiles
from nachweis.drawing.view import Subject
from nachweis.engine.frame import Item
from nachweis.language.errors import PluginError
from nachweis.language.ruleset import Purpose
from nachweis.reports.document.model import Figure
from nachweis.reports.document.writer import Writer
from nachweis.results.element import ElementResult


class Gallery:
    """Of one element. A drawing goes by the name of its function."""

    def __init__(self, writer: Writer, element: ElementResult) -> None:
        self._subject = Subject(element, writer.style, writer.link)
        sets = (
            each for each in writer.calculation.rulebook.rule_sets if each.topic in element.topics
        )
        self._drawings = [each for rules in sets for each in rules.drawings]

    def names(self, purpose: Purpose) -> list[str]:
        return list(dict.fromkeys(d.__name__ for of, d in self._drawings if of == purpose))

    def drawn(self, name: str, focus: Item | None = None) -> Iterator[Figure]:
        for draw in (each for _, each in self._drawings if each.__name__ == name):
            try:
                yield from (Figure(*each) for each in draw(replace(self._subject, focus=focus)))
            except Exception as error:
                raise PluginError(
                    f"The drawing {draw.__module__}.{name} raised {type(error).__name__}: {error}"
                ) from error

    def other_curves(self, item: Item, listed: Container[str]) -> Iterator[Figure]:
        """Those that no drawing so far has plotted, and that no table lists."""
        subject = self._subject
        curves = subject.curves(item)
        rest = [e for e in curves if e.node not in subject.drawn and e.node not in listed]
        yield from (Figure(*each) for each in profiles(subject, [*filter(is_over_depth, rest)]))
        yield from (Figure(*plot(subject, each)) for each in rest if not is_over_depth(each))
