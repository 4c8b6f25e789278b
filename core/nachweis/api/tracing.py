"""Questions asked of one result: where it left the norm, what depends on what, and its graph."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from nachweis.api.result import Result, calculation_of
from nachweis.audit.departures import departures as departures_of
from nachweis.audit.dependencies import Reach, reach, value_graph
from nachweis.language.errors import InputError, Problem
from nachweis.language.source import Source
from nachweis.language.text import suggestion
from nachweis.reports.graph import WRITERS, drawn
from nachweis.reports.impact import impact_text
from nachweis.reports.json_result import FORMAT, dumped


@dataclass(frozen=True, kw_only=True)
class DepartureInfo:
    """`kind` is override, waiver, option, replaced_rule, added_rule, changed_input or limit.

    A rule has a `source`, and no `reason`.
    """

    kind: str
    target: str
    less_strict: bool
    change: str
    effect: str
    reason: str
    source: Source | None


def departures(result: Result) -> list[DepartureInfo]:
    """Every override, waiver, easing option and company rule that acts on a value or check of the norm."""
    return [
        DepartureInfo(
            kind=each.kind,
            target=each.target,
            less_strict=each.less_strict,
            change=str(each.change),
            effect=str(each.effect),
            reason=each.reason,
            source=each.source,
        )
        for each in departures_of(calculation_of(result))
    ]


class Impact:
    """Ids: `origins` are what the target names, `values` and `checks` what is made from them."""

    def __init__(self, target: str, found: Reach) -> None:
        self._target, self._reach = target, found
        self.origins = [each.id for each in found.origins]
        self.values = [each.id for each in found.values]
        self.checks = [each.id for each in found.checks]

    def to_dict(self) -> dict[str, Any]:
        checks = {
            c.id: {"status": c.status, "utilisation": c.utilisation} for c in self._reach.checks
        }
        found = {"origins": self.origins, "values": self.values, "checks": checks}
        return {"format": FORMAT, "target": self._target, **found}

    def to_json(self) -> str:
        return dumped(self.to_dict())

    def __str__(self) -> str:
        return impact_text(self._target, self._reach)

    def __repr__(self) -> str:
        return f"<Impact of {self._target}: {len(self.checks)} checks, {len(self.values)} values>"


def impact(result: Result, target: str) -> Impact:
    """What depends on a clause, a table, a quantity, an id, or a path in the project file."""
    return Impact(target, reach(calculation_of(result), target))


def graph(
    result: Result, id: str | None = None, *, format: str = "mermaid", by: str | None = None
) -> str:
    """The whole calculation, or what one id rests on, as `mermaid`, `dot`, `graphml` or `json`.

    `by` is `quantity` or `value`: one node for all items of a quantity, or one for each. The whole
    is drawn by quantity, and an id by value, unless it says otherwise.
    """
    by = by or ("value" if id else "quantity")
    for key, word, known in (("format", format, WRITERS), ("by", by, ("quantity", "value"))):
        if word not in known:
            raise InputError(
                Problem(f"'{word}' is not possible here.", suggestion(word, known), key)
            )
    nodes = drawn(value_graph(calculation_of(result), id), by_quantity=by == "quantity")
    return "\n".join(WRITERS[format](nodes))
