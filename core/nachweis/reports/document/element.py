"""One element's chapter: the sections of its outline, then each check with what is left to work."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from nachweis.engine.frame import Item, moved
from nachweis.language import outline as outlines
from nachweis.language.outline import INPUT_GROUPS, Drawn, Given, Listing, Outline, Part
from nachweis.language.ruleset import Purpose
from nachweis.language.style import capitalised
from nachweis.language.text import Text
from nachweis.reports.document.gallery import Gallery
from nachweis.reports.document.inputs import InputTables
from nachweis.reports.document.listings import Listed
from nachweis.reports.document.model import Block, Paragraph, Section, Subheading, paragraphs
from nachweis.reports.document.requirements import is_requirement, requirements
from nachweis.reports.document.selection import CheckedItems, Selection, checks_of
from nachweis.reports.document.steps import is_aside
from nachweis.reports.document.tabulation import case_tables
from nachweis.reports.document.workings import Workings
from nachweis.reports.document.writer import Writer, worst_status
from nachweis.results.element import ElementResult
from nachweis.results.folding import Folding, is_idle
from nachweis.results.value import Value
from nachweis.results.verdict import Check

# Of an axis with more items, only those that govern a check get their own passage.
_MOST_PASSAGES = 6
_MOST_CASES = 30
_INPUTS = Text("Inputs", "Eingangsgrößen")
_GOVERNS = Text("Governing: {place}.", "Maßgebend: {place}.")
_UNLESS_NAMED = Text(
    "Where no other is named, the figures are those of: {place}.",
    "Wo nichts anderes genannt ist, gelten die Zahlen für: {place}.",
)
_DETAILING = Text("Detailing rules", "Konstruktionsregeln")
_CONDITIONS = Text("Conditions of use", "Anwendungsbedingungen")
_FURTHER = Text("Further results", "Weitere Ergebnisse")
_DRAWINGS = Text("Results in drawings", "Ergebnisse in Bildern")
_NO_CHECK = Text("No check applies to this element.", "Für dieses Bauteil gilt kein Nachweis.")


class Chapter:
    """`given` is shared by the chapters of a report, so that a ground is listed once."""

    def __init__(self, writer: Writer, element: ElementResult, given: InputTables) -> None:
        self._writer, self._element, self._given = writer, element, given
        self._kinds = checks_of(writer.calculation, element)
        proper = [each for each in self._kinds if not each.is_minor] or self._kinds
        lead = max((each.governing for each in proper), key=Check.severity, default=None)
        self._lead = _lead_item(element, lead, [each.governing for each in proper])
        self._gallery = Gallery(writer, element)
        self._noted: set[str] = set()
        sets = (
            each for each in writer.calculation.rulebook.rule_sets if each.topic in element.topics
        )
        self._outline = sum((each.chapter for each in sets), Outline())

    def section(self) -> Section:
        writer, element, style = self._writer, self._element, self._writer.style
        blocks: list[Block] = [*paragraphs(element.text)]
        blocks += self._in_brief() if writer.detail == "summary" else self._in_detail()
        if not self._kinds and element.needs_checks:
            return Section(writer.title(element), [*blocks, Paragraph(style(_NO_CHECK))], "open")
        return Section(writer.title(element), blocks, _status(self._kinds))

    def _in_brief(self) -> Iterator[Block]:
        for name in self._gallery.names("inputs")[:1]:
            yield from self._gallery.drawn(name)
        yield from self._given.tables(self._element, *INPUT_GROUPS)

    def _in_detail(self) -> Iterator[Section]:
        writer, outline, named = self._writer, self._outline, self._outline.names()
        results = self._results()
        folding = None if writer.detail == "full" else Folding({*named, *results})
        # An element that only gives loads has no governing item, so each of its cases is worked.
        worked = 1 if self._element.needs_checks else None
        roots = [*self._checked(), *(e for values in results.values() for e in values[:worked])]
        self._selection = Selection(self._element, roots, folding)
        writer.folded |= self._selection.folded
        self._workings = Workings(writer, self._selection, results, in_parts=not outline.sections)
        self._workings.tabulated.update(id for each in self._every_listing() for id in each.ids)
        own = [self._outlined(each) for each in self._completed(outline.sections)]
        checks = [self._check(each) for each in self._kinds if not each.is_minor]
        minor = groupby(
            (e for e in self._kinds if e.is_minor), lambda e: e.governing.quantity.detailing
        )
        checks += [
            self._minor(_DETAILING if is_rule else _CONDITIONS, [*e]) for is_rule, e in minor
        ]
        drawn = [f for name in self._unplaced("results") for f in self._gallery.drawn(name)]
        drawn += self._gallery.other_curves(self._lead, named)
        further = self._noting_focus(self._selection.take(*results), in_parts=False)
        rest = Section(writer.style(_DRAWINGS), drawn), Section(writer.style(_FURTHER), further)
        yield from (each for each in (*own, rest[0], *checks, rest[1]) if each.blocks)

    def _checked(self) -> Iterator[Value]:
        for kind in self._kinds:
            cases = [case for check in kind.checks for case in check.cases or [check]]
            is_all = self._writer.detail == "full" and len(cases) <= _MOST_CASES
            yield from (each.value for each in (cases if is_all else [kind.governing]))

    def _results(self) -> dict[str, list[Value]]:
        """The values that are shown for their own sake; first at the item that governs."""
        element, named = self._element, self._outline.names()
        lead = self._labels(self._lead)
        controls = {e.rule.procedure.control for e in element.branches() if e.rule.procedure}
        found = {}
        for name, quantity in element.nodes.items():
            is_figure = quantity.kind == "number" and quantity.part != "factors"
            if quantity.shown and (is_figure or name in named) and name not in controls:
                known = [e for e in element.values(name) if e.value is not None and e.branch]
                if not element.needs_checks and self._writer.detail != "full":
                    known = [each for each in known if not is_idle(each)]
                found[name] = sorted(known, key=lambda each: is_aside(each, lead))
        is_full = self._writer.detail == "full"
        return {
            n: each for n, each in found.items() if any(is_full or not is_idle(e) for e in each)
        }

    def _labels(self, item: Item) -> dict[str, str]:
        """On the axes that the checks vary by."""
        axes = {axis for each in self._kinds for axis in each.governing.value.labels}
        return self._element.labels(item, axes)

    def _unplaced(self, purpose: Purpose) -> list[str]:
        placed = {each.name for each in self._outline.parts() if isinstance(each, Drawn)}
        return [name for name in self._gallery.names(purpose) if name not in placed]

    def _completed(self, sections: Sequence[outlines.Section]) -> list[outlines.Section]:
        """No input may be left out, so those that the outline does not place come first."""
        placed = {each for each in self._outline.parts() if isinstance(each, Given)}
        parts: list[Part] = [*map(Drawn, self._unplaced("inputs"))]
        parts += [each for each in map(Given, INPUT_GROUPS) if each not in placed]
        return [outlines.Section(_INPUTS, parts), *sections]

    def _passages(self, axis: str) -> list[Item]:
        names = self._element.names(axis)
        at = next((n for n, each in enumerate(self._element.axes) if each.name == axis), None)
        governing = {each.governing.value.labels.get(axis) for each in self._kinds}
        is_all = len(names) <= _MOST_PASSAGES or self._writer.detail == "full"
        chosen = [n for n, name in enumerate(names) if is_all or name in governing]
        return [] if at is None else [moved(self._lead, at, index) for index in chosen]

    def _at_check(self, check: Check) -> Item:
        return _lead_item(self._element, check, [], self._lead)

    def _every_listing(self) -> Iterator[Listed]:
        places = [(each.parts, self._lead) for each in self._outline.sections]
        for section in self._outline.sections:
            places += [(p, item) for a, p in section.each.items() for item in self._passages(a)]
        for check in (each.governing for each in self._kinds):
            places.append(
                (self._outline.checks.get(check.quantity.name, ()), self._at_check(check))
            )
        listings = ((e, at) for parts, at in places for e in parts if isinstance(e, Listing))
        every = (Listed(self._element, each, at, self._selection) for each, at in listings)
        return (each for each in every if each.is_printed)

    def _outlined(self, section: outlines.Section) -> Section:
        style, focus = self._writer.style, self._labels(self._lead)
        self._workings.axes.clear()
        # A formula stands once, before the passages that use it.
        later = (e for parts in section.each.values() for e in parts if isinstance(e, Listing))
        parts = [*section.parts, *(name for listing in later for name in listing.columns)]
        blocks = [*self._parts(parts, self._lead, focus)]
        # The note holds for the sections that follow.
        if not self._noted >= (axes := self._workings.axes & focus.keys()):
            blocks[:0] = self._focus_note(focus)
            self._noted |= axes
        for axis, repeated in section.each.items():
            for item in self._passages(axis):
                passage = list(self._parts(repeated, item, focus, is_repeated=True))
                place = capitalised(style.place(self._element.labels(item, [axis])))
                blocks += [Subheading(place), *passage] if place and passage else passage
        return Section(style(section.title), blocks)

    def _focus_note(self, focus: Mapping[str, str]) -> list[Block]:
        axes = {a for a in self._workings.axes if len(self._element.names(a)) > 1}
        place = self._writer.style.place({a: focus[a] for a in focus if a in axes})
        return [Paragraph(self._writer.style(_UNLESS_NAMED.fill(place=place)))] if place else []

    def _noting_focus(self, nodes: Sequence[str], *, in_parts: bool) -> list[Block]:
        focus = self._labels(self._lead)
        self._workings.axes.clear()
        blocks = list(self._workings.of(nodes, focus, in_parts=in_parts))
        return [*self._focus_note(focus), *blocks]

    def _parts(
        self,
        parts: Iterable[Part],
        at: Item,
        focus: Mapping[str, str],
        *,
        is_repeated: bool = False,
    ) -> Iterator[Block]:
        waiting: list[str] = []
        for part in parts:
            if isinstance(part, str):
                waiting += self._selection.take(part)
                continue
            listed = (
                Listed(self._element, part, at, self._selection)
                if isinstance(part, Listing)
                else None
            )
            waiting += self._selection.take(*listed.names) if listed else []
            yield from self._workings.of(waiting, focus)
            waiting = []
            if isinstance(part, Given):
                yield from self._given.tables(self._element, part.group)
            elif isinstance(part, Drawn):
                yield from self._gallery.drawn(part.name, at if is_repeated else None)
            elif listed and listed.is_printed:
                yield from listed.tables(self._writer)
        yield from self._workings.of(waiting, focus)

    def _check(self, kind: CheckedItems) -> Section:
        style, check = self._writer.style, kind.governing
        name, focus = check.quantity.name, check.value.labels
        parts = self._outline.checks.get(name, ()) if check.status != "open" else ()
        blocks = [*self._parts([*parts, name], self._at_check(check), focus)]
        if focus:
            blocks.insert(0, Paragraph(style(_GOVERNS.fill(place=style.place(focus)))))
        blocks += case_tables(self._writer, kind)
        return Section(capitalised(style(check.quantity.label)), blocks, check.status)

    def _minor(self, title: Text, kinds: Sequence[CheckedItems]) -> Section:
        is_full = self._writer.detail == "full"
        listed = [each for each in kinds if is_requirement(each)]
        nodes = self._selection.take(*(each.governing.quantity.name for each in kinds))
        in_table = () if is_full else {each.governing.quantity.name for each in listed}
        blocks = self._noting_focus([n for n in nodes if n not in in_table], in_parts=False)
        blocks += requirements(self._writer, listed)
        for kind in (e for e in kinds if any(check.status != "pass" for check in e.checks)):
            blocks += case_tables(self._writer, kind)
        return Section(self._writer.style(title), blocks, _status(kinds))


def _status(kinds: Iterable[CheckedItems]) -> str:
    return worst_status(each.governing.status for each in kinds)


def _lead_item(
    element: ElementResult, lead: Check | None, others: Sequence[Check], rest: Item | None = None
) -> Item:
    """On each axis: as in the leading check, or else in the worst that has it, or else in `rest`."""
    ranked = [*filter(None, [lead]), *sorted(others, key=Check.severity, reverse=True)]
    return tuple(
        next((e.item[at] for e in ranked if axis.name in e.quantity.by), rest[at] if rest else 0)
        for at, axis in enumerate(element.axes)
    )
