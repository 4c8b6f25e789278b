"""Sizing and sensitivity as text, and the plot of a sizing."""

from __future__ import annotations

import math
from collections.abc import Sequence

from nachweis.language.text import rounded
from nachweis.reports.departures import departure_lines
from nachweis.reports.layout import columns, section, wrapped
from nachweis.reports.terminal import editions, not_checked_lines
from nachweis.results.calculation import Calculation
from nachweis.studies.sensitivity import Influence
from nachweis.studies.sizing import Search, Trial

# A plot is for reading off where the line crosses 1, not for the first absurd values.
_HIGHEST_PLOTTED = 3


def sizing_text(search: Search, *, largest: bool) -> str:
    span = f"{min(search.figures, key=lambda f: f.number)} to {max(search.figures, key=lambda f: f.number)}"
    checks = ", ".join(search.names) or "all checks"
    if search.found:
        lines = wrapped(
            f"{search.path} = {search.found.figure} is the {'largest' if largest else 'smallest'} value that passes under {search.code} ({checks}; tried from {span})."
        )
        lines += wrapped(f"Governing: {_verdict(search.found)}", "  ", "    ")
        if search.before:
            lines += wrapped(f"At {search.before.figure}: {_verdict(search.before)}", "  ", "    ")
        else:
            lines += wrapped(
                f"This is the end of the range: widen it with --{'max' if largest else 'min'}.",
                "  ",
            )
    else:
        lines = wrapped(
            f"FAIL: no value of {search.path} from {span} passes under {search.code} ({checks})."
        )
        lines += wrapped(f"Nearest is {search.best.figure}: {_verdict(search.best)}", "  ", "    ")
        if search.best.status == "open":
            lines += wrapped(
                "An open check never counts as passed. Supply what it lacks, waive it, or choose the checks with --check.",
                "  ",
            )
    lines += section(f"Not passed at {search.best.figure}", unsettled(search))
    lines += section("Departures from the norm", departure_lines(search.calculation))
    warnings = [*unmoved(search), *(notice.message for notice in search.calculation.warnings)]
    lines += section("Warnings", warnings)
    return "\n".join([*lines, "", *wrapped(editions(search.calculation))])


def unmoved(search: Search) -> list[str]:
    """A resistance from load tests, say, holds only for the pile that was tested."""
    outdated = [
        f"{path} holds for the original {search.path.rpartition('.')[2]} alone, but was kept for every value tried. Confirm it for the value found."
        for path in search.outdated
    ]
    if not search.is_unmoved:
        return outdated
    return [
        *outdated,
        f"{search.best.check} does not change with {search.path} here, so no check has set this value. An input that it rests on may hold for the original value alone.",
    ]


def unsettled(search: Search) -> list[str]:
    """The worst item of each check that fails or is open, whether it was chosen or not."""
    worst = (verdicts.most_severe() for verdicts in search.calculation.verdicts.values())
    return [
        f"{check.id} {'fails' if check.status == 'fail' else 'is open'}: {check.reason or _ratio(check.utilisation, 'fail')}"
        for check in worst
        if check and check.status in ("fail", "open")
    ]


def _ratio(utilisation: float | None, status: str | None) -> str:
    if utilisation is None:
        return ""
    return f"{max(utilisation, 1.0001) if status == 'fail' else utilisation:.4f}"


def _verdict(trial: Trial) -> str:
    if trial.refusal:
        return trial.refusal.problems[0].cause
    if not trial.check:
        return "no check applies"
    word = {"pass": "passes", "fail": "fails"}.get(trial.status or "", "is open")
    return f"{trial.check} {word}" + (
        "" if trial.utilisation is None else f" at {_ratio(trial.utilisation, trial.status)}"
    )


def sizing_svg(searches: Sequence[Search]) -> str:
    """A gap in a line is a value that is invalid, open, or far from passing."""
    from nachweis.drawing.chart import Limit, Line, Mark, line_chart

    lines, marks = [], []
    for search in searches:
        trials = [trial for trial in search.trials() if trial.status]
        ceiling = max(_HIGHEST_PLOTTED, 2 * (search.best.utilisation or 0))
        ratios = [math.inf if trial.utilisation is None else trial.utilisation for trial in trials]
        lines.append(
            Line(
                search.code,
                [float(t.figure.number) for t in trials],
                [r if r <= ceiling else math.nan for r in ratios],
            )
        )
        if search.found and search.found.utilisation is not None:
            marks.append(
                Mark(
                    str(search.found.figure),
                    float(search.found.figure.number),
                    search.found.utilisation,
                )
            )
    unit = searches[0].figures[0].unit.text
    title = f"{searches[0].path} [{unit}]" if unit else searches[0].path
    return line_chart(lines, title, "utilisation", limit=Limit("1.0", 1), marks=marks)


def pattern_text(calculation: Calculation) -> str:
    """What all rows of a batch share. Each row has the warnings on its own elements."""
    of_elements = {notice for each in calculation.elements.values() for notice in each.notices()}
    general = [notice.message for notice in calculation.warnings if notice not in of_elements]
    lines = wrapped(editions(calculation))
    lines += section("Not checked, with the project's own values", not_checked_lines(calculation))
    lines += section(
        "Departures from the norm, with the project's own values", departure_lines(calculation)
    )
    lines += section("Warnings, with the project's own values", general)
    return "\n".join(lines)


def sensitivity_text(
    id: str, present: float, unit: str, influences: Sequence[Influence], share: float
) -> str:
    def cell(result: float | None) -> str:
        if result is None:
            return "-"
        return f"{rounded(result, 5)} ({result / present - 1:+.1%})" if present else rounded(result)

    moving = [
        each
        for each in influences
        if any(r is None or not math.isclose(r, present) for r in (each.lowered, each.raised))
    ]
    percent = f"{share * 100:g} %"
    rows = [
        [each.path.split(".", 1)[-1], each.written, cell(each.lowered), cell(each.raised)]
        for each in moving
    ]
    lines = wrapped(
        f"{id} = {rounded(present)} {unit}".rstrip()
        + f". With each input changed by {percent} in turn:"
    )
    lines += ["", *columns([["Input", "Value", f"-{percent}", f"+{percent}"], *rows], {2, 3})]
    if any(None in (each.lowered, each.raised) for each in moving):
        lines += ["", "A dash: the project is then invalid, or the check open or not required."]
    if still := len(influences) - len(moving):
        lines += ["", f"Other inputs, which do not move it: {still}."]
    return "\n".join(lines)
