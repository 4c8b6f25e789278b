"""What rests on a clause, an input or a factor, as text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from nachweis.audit.dependencies import Reach
from nachweis.reports.layout import columns, wrapped
from nachweis.reports.terminal import status_word
from nachweis.results.value import Value
from nachweis.results.verdict import STATUSES

_ROWS = 40


def impact_text(target: str, reach: Reach) -> str:
    if not reach.origins:
        return "\n".join(wrapped(f"Nothing in this result depends on {target}."))
    lines = wrapped(
        f"Depending on {target}: checks {len(reach.checks)}, values {len(reach.values)}"
    )
    lines += ["", "It enters as", *_by_quantity(reach.origins)]
    checks = reach.checks
    if len(checks) > _ROWS:
        checks = sorted(checks, key=lambda c: (-STATUSES.index(c.status), -(c.utilisation or 0)))
    if checks:
        rows = [[each.id, each.figure(), status_word(each)] for each in checks[:_ROWS]]
        lines += ["", "Checks", *columns(rows, {1}, "  ")]
    if len(checks) > _ROWS:
        lines.append(f"  and {len(checks) - _ROWS} more, none of them worse; --json lists all")
    if reach.values:
        lines += ["", "Values", *_by_quantity(reach.values)]
    return "\n".join(lines)


def _by_quantity(values: Sequence[Value]) -> list[str]:
    groups: dict[str, list[Value]] = defaultdict(list)
    for value in values:
        groups[value.id.partition("[")[0]].append(value)
    rows = [
        [first.id, str(first.figure), str(first.quantity.label)]
        if not others
        else [name, f"{len(others) + 1} items", str(first.quantity.label)]
        for name, (first, *others) in groups.items()
    ]
    return columns(rows, indent="  ")
