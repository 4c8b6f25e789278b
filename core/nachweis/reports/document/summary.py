"""The verdict, and every check at a glance."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from nachweis.audit.departures import departures
from nachweis.language.expression import Apply, Expr, Number
from nachweis.language.operations import evaluated
from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.reports.document.model import Block, Inline, Row, Span, Tabular, Verdict, joined
from nachweis.reports.document.notation import UTILISATION
from nachweis.reports.document.selection import CheckedItems, checks_of
from nachweis.reports.document.tabulation import RESULT, without_empty_columns
from nachweis.reports.document.writer import Writer, worst_status
from nachweis.results.verdict import STATUS_WORDS, STATUSES, Check

_LISTED, _LISTED_IN_BRIEF = 30, 16
_WORST = 4
_LONGEST_COMBINATION = 26
_KEY = Text("LC {number}", "LK {number}")
_HEADLINES = {
    "pass": Text("All checks are satisfied", "Alle Nachweise sind erfüllt"),
    "waived": Text("No check that was made fails", "Kein geführter Nachweis versagt"),
    "not_checked": Text(
        "The checks that were made are satisfied", "Die geführten Nachweise sind erfüllt"
    ),
    "fail": Text("Not all checks are satisfied", "Nicht alle Nachweise sind erfüllt"),
    "open": Text("Not all checks could be made", "Nicht alle Nachweise ließen sich führen"),
}
_HIGHEST = Text("Highest utilisation ", "Höchster Ausnutzungsgrad ")
_DEPARTED = Text(
    "Departures from the norm: {count}, of which less strict: {eased}.",
    "Abweichungen von der Norm: {count}, davon weniger streng: {eased}.",
)
_NOT_CHECKED = Text(
    "Limit states that are not checked ({count}): ", "Nicht geprüfte Grenzzustände ({count}): "
)
_OTHERS = Text(
    "{count} more, none worse than the first: {tally}",
    "{count} weitere, keiner ungünstiger als der erste: {tally}",
)
_WORST_OF = Text("of {count}", "von {count}")
CHECK, CASE = Text("Check", "Nachweis"), Text("Case", "Fall")
_HEAD = (
    CHECK,
    CASE,
    Text("Combination", "Kombination"),
    Text("Effect", "Einwirkung"),
    Text("Resistance", "Widerstand"),
)
_DETAILING = Text("detailing", "konstruktiv")
_CONDITION = Text("condition", "Bedingung")
_PROVIDED = Text("prov.", "vorh.")
_SIDE_NAMES = {
    "lower": (Text("req.", "erf."), _PROVIDED),
    "upper": (_PROVIDED, Text("max.", "zul.")),
}
_LEGEND = Text(
    "μ is the utilisation: effect over resistance. The stroke in each bar marks μ = 1. Where one case stands for several, it is the least favourable.",
    "μ ist der Ausnutzungsgrad: Einwirkung durch Widerstand. Der Strich im Balken markiert μ = 1. Steht ein Fall für mehrere, ist es der ungünstigste.",
)


def _tally(writer: Writer, checks: Sequence[Check]) -> str:
    counts = Counter(check.status for check in checks)
    return ", ".join(
        f"{counts[s]} {writer.style(STATUS_WORDS[s])}" for s in reversed(STATUSES) if counts[s]
    )


def _governing(writer: Writer) -> Check | None:
    """Of several with the highest utilisation, the one that its chapter works out."""
    calculation = writer.calculation
    if not (found := calculation.governing):
        return None
    kinds = checks_of(calculation, calculation.elements[found.element])
    worked = (each.governing for each in kinds if each.governing.quantity is found.quantity)
    return next((each for each in worked if each.severity() == found.severity()), found)


def verdict(writer: Writer, *, with_code: bool = False) -> Verdict:
    calculation, style = writer.calculation, writer.style
    checks = list(calculation.checks.values())
    has_waivers = calculation.status == "pass" and any(each.status == "waived" for each in checks)
    is_partial = calculation.status == "pass" and calculation.not_checked
    kind = "waived" if has_waivers else "not_checked" if is_partial else calculation.status
    headline = style(_HEADLINES[kind])
    details: list[Inline] = []
    if check := _governing(writer):
        place = joined(
            [style(check.quantity.label), check.element, writer.style.place(check.value.labels)],
            ", ",
        )
        details.append(
            [style(_HIGHEST), Span(writer.result(check)[0], "strong"), " (", place, ")."]
        )
    if checks:
        details.append(f"{style(Text('Checks', 'Nachweise'))}: {_tally(writer, checks)}.")
    if found := departures(calculation):
        details.append(
            style(_DEPARTED.fill(count=len(found), eased=sum(e.less_strict for e in found)))
        )
    if labels := dict.fromkeys(style(each.label) for each in calculation.not_checked):
        heading = style(_NOT_CHECKED.fill(count=len(calculation.not_checked)))
        details.append(["\n", Span(heading, "strong"), "; ".join(labels), "."])
    code = f"{style(calculation.rulebook.code.title)}: " if with_code else ""
    return Verdict(calculation.status, code + headline, joined(details, " "))


def summary_tables(writer: Writer) -> Iterator[Block]:
    style, runs = writer.style, list(writer.calculation.elements.values())
    head: list[Inline] = [*map(style, _HEAD), UTILISATION, "", style(RESULT)]
    for element in runs:
        kinds = checks_of(writer.calculation, element)
        count = sum(len(each.checks) for each in kinds if not each.is_minor)
        has_room = count <= (_LISTED if writer.detail == "full" else _LISTED_IN_BRIEF)
        keys: dict[str, str] = {}
        if rows := [row for kind in kinds for row in _rows(writer, kind, has_room, keys)]:
            spelt_out = [f"{key} = {combination}" for combination, key in keys.items()]
            note = joined([*spelt_out, style(_LEGEND) if element is runs[-1] else ""], "\n")
            yield without_empty_columns(
                Tabular("wwwrrrll", head, rows, writer.title(element), note)
            )


def _rows(
    writer: Writer, kind: CheckedItems, has_room: bool, keys: dict[str, str]
) -> Iterator[Row]:
    """Without room for all, the worst stand for the rest. `keys` collects the long combinations."""
    style, checks = writer.style, kind.checks
    others = sorted(
        (e for e in checks if e is not kind.governing), key=Check.severity, reverse=True
    )
    unmet = [each for each in others if each.status in ("fail", "open")]
    unlike = [each for each in unmet if each.severity() != kind.governing.severity()]
    shown = checks if has_room and not kind.is_minor else [kind.governing, *unlike[:_WORST]]
    is_alone = len(shown) == 1 < len(checks) and all(e.status == shown[0].status for e in checks)
    for at, check in enumerate(shown):
        label = writer.label(check.quantity)
        among = f" ({style(_WORST_OF.fill(count=len(checks)))})" if is_alone else ""
        basis = writer.combination(check)
        if len(basis) > _LONGEST_COMBINATION:
            basis = keys.setdefault(basis, style(_KEY.fill(number=len(keys) + 1)))
        cells: list[Inline] = [
            Span(label, "repeated") if at else label,
            joined([writer.items(check.value), among and Span(among, "muted")], "") or "",
            Span(style(_CONDITION if check.quantity.condition_of_use else _DETAILING), "muted")
            if kind.is_minor
            else basis,
        ]
        yield Row([*cells, *_named_sides(writer, check), *writer.result(check)], check.status)
    if not is_alone and (rest := [each for each in others if each not in shown]):
        words = style(_OTHERS.fill(count=len(rest), tally=_tally(writer, rest)))
        yield Row(["", Span(words, "muted")], worst_status(each.status for each in rest))


def _named_sides(writer: Writer, check: Check) -> list[Inline]:
    """A detailing rule has no effect and no resistance."""
    figures, names = sides(writer, check), _SIDE_NAMES.get(check.quantity.bound)
    if not (names and all(figures)):
        return figures
    return [[Span(f"{writer.style(n)} ", "muted"), f] for n, f in zip(names, figures, strict=True)]


def sides(writer: Writer, check: Check) -> list[Inline]:
    if not check.sides or check.unwaived_status == "open":
        return ["", ""]
    effect, resistance = check.sides
    sides = (resistance, effect) if isinstance(resistance, Number) else check.sides
    units = [name for side in sides if (name := _unit_of(side)) is not None]
    if not units:
        return ["", ""]
    name = units[0]
    inputs = {each.id: each for each in check.value.inputs}
    cells: list[Inline] = []
    for side in check.sides:
        value = inputs.get(side.id, check.value) if isinstance(side, Number) else check.value
        figure = float(evaluated(side)) / unit(name).factor
        cells.append(Span(writer.style.amount(figure, name), link=writer.link(value)))
    return cells


def _unit_of(numbers: Expr) -> str | None:
    """The unit that a formula's result is plainly in; None if several multiply."""
    if not isinstance(numbers, Apply):
        return numbers.unit if isinstance(numbers, Number) else None
    units = [_unit_of(each) for each in numbers.arguments]
    if None in units:
        return None
    stated = [each for each in units if each]
    is_scaled = numbers.operation == "*" or (numbers.operation == "/" and not units[1])
    if numbers.operation in ("+", "-", "neg", "abs", "min", "max") or (
        is_scaled and len(stated) == 1
    ):
        return stated[0] if stated else ""
    return "" if not stated or numbers.operation in ("sin", "cos", "tan") else None
