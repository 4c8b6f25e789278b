"""An element's drawings: those that its topics bring, and a plot of every other curve that it shows."""

from __future__ import annotations

from collections.abc import Iterator

from nachweis.drawing.curves import is_over_depth, plot, profiles
from nachweis.drawing.view import Drawing, Subject
from nachweis.language.errors import PluginError
from nachweis.language.ruleset import Chapter
from nachweis.reports.document.writer import Writer
from nachweis.results.element import ElementResult


def drawings(writer: Writer, element: ElementResult, chapter: Chapter) -> Iterator[Drawing]:
    subject = Subject(element, writer.style, writer.link)
    for rules in writer.calculation.rulebook.rule_sets:
        for place, draw in rules.drawings if rules.topic in element.topics else ():
            try:
                yield from draw(subject) if place == chapter else ()
            except Exception as error:
                name = f"{draw.__module__}.{draw.__name__}"
                raise PluginError(
                    f"The drawing {name} raised {type(error).__name__}: {error}"
                ) from error
    if chapter == "results":
        rest = [e for e in subject.curves(subject.governing().item) if e.node not in subject.drawn]
        yield from profiles(subject, [each for each in rest if is_over_depth(each)])
        yield from (plot(subject, each) for each in rest if not is_over_depth(each))
