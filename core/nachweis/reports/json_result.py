"""A result as JSON data: unrounded numbers in fixed units, each with where it came from."""

from __future__ import annotations

import json
import math
import re
from functools import lru_cache, partial
from typing import Any

from nachweis.audit.departures import Departure, departures
from nachweis.audit.fingerprint import provenance, rule_fingerprints
from nachweis.audit.saved import saved_inputs
from nachweis.language.expression import Expr
from nachweis.language.printing import plain
from nachweis.language.quantity import Curve
from nachweis.language.source import Source
from nachweis.language.table import Reading
from nachweis.results.calculation import Calculation
from nachweis.results.limit_states import Coverage
from nachweis.results.value import Value
from nachweis.results.verdict import Check

FORMAT = 1
Json = dict[str, Any]
_encoded = json.JSONEncoder(allow_nan=False, check_circular=False).encode
# Remarks and warnings may name a file by its absolute path, which a saved result must not hold.
_FOLDERS = re.compile(
    r"""(?<![^\s('"]) (?:[A-Za-z]:)? [/\\]+ (?!\s)       # a root, at the start of a word
    (?: (?: (?!\.[a-zA-Z]{2,5}[ ,)]) [^/\\:'"\n] )+ [/\\]+ )+   # folders, but not past a suffix
    """,
    re.VERBOSE,
)


def dumped(data: Any) -> str:
    """ASCII alone, so that it survives any pipe and code page, with a line for each value."""
    return _lines(data, "")


def _lines(data: Any, indent: str) -> str:
    inner = indent + " "
    if not data or len(indent) == 2:
        return _encoded(data)
    if isinstance(data, dict):
        spelled = _encoded if len(inner) == 2 else partial(_lines, indent=inner)
        entries = [f"{inner}{_encoded(str(key))}: {spelled(each)}" for key, each in data.items()]
        return "{\n" + ",\n".join(entries) + f"\n{indent}}}"
    if isinstance(data, list | tuple) and isinstance(data[0], dict):
        return "[\n" + ",\n".join(inner + _lines(each, inner) for each in data) + f"\n{indent}]"
    return _encoded(data)


def result_data(calculation: Calculation) -> Json:
    checks = {}
    for check in calculation.checks.values():
        checks[check.id] = check_data(check)
        checks |= {case.id: check_data(case) | {"part_of": check.id} for case in check.cases}
    made_by = provenance(calculation)
    packages = {each.package: each.version for each in made_by.plugins if each.version}
    return {
        "format": FORMAT,
        "title": calculation.structure.head.title,
        "code": calculation.rulebook.code.name,
        "editions": {plugin.name: plugin.edition for plugin in calculation.rulebook.plugins[1:]},
        "versions": {"nachweis": made_by.version} | packages,
        "fingerprint": made_by.fingerprint,
        "status": calculation.status,
        "governing": calculation.governing.id if calculation.governing else None,
        "not_checked": [{"id": e.id, "reason": str(e.reason)} for e in calculation.not_checked],
        "limit_states": {each.id: _limit_state_data(each) for each in calculation.limit_states},
        "departures": [_departure_data(each) for each in departures(calculation)],
        "checks": checks,
        "values": _values(calculation),
        "warnings": [
            {"message": _FOLDERS.sub("", notice.message)}
            | ({"source": source_data(notice.source)} if notice.source else {})
            for notice in calculation.warnings
        ],
        "rules": rule_fingerprints(calculation.elements.values()),
        "project": saved_inputs(calculation.structure.file.data),
    }


def _values(calculation: Calculation) -> Json:
    values = {id: value_data(value) for id, value in calculation.values.items()}
    return values | {
        f"{element.name}.{node}": values[first.id] | {"same_as": first.id}
        for element in calculation.elements.values()
        for node, first in element.common_factors.items()
        if first.id in values
    }


def _limit_state_data(state: Coverage) -> Json:
    checks = [f"{state.element}.{name}" for name in state.checks]
    data: Json = {"status": state.outcome, "title": str(state.label), "checks": checks}
    return data | ({"reason": str(state.reason)} if state.reason else {})


def _departure_data(departure: Departure) -> Json:
    return {
        "kind": departure.kind,
        "target": departure.target,
        "less_strict": departure.less_strict,
        "change": str(departure.change),
        "effect": str(departure.effect),
    } | (
        {"source": source_data(departure.source)}
        if departure.source
        else {"reason": departure.reason}
    )


def check_data(check: Check) -> Json:
    data: Json = {
        "status": check.status,
        "utilisation": check.utilisation,
        "title": str(check.quantity.label),
    }
    data |= {"combination": check.combination, **check.case, **_derivation(check.value)}
    if check.quantity.condition_of_use:
        data["condition_of_use"] = True
    if check.reason:
        data["reason"] = str(check.reason)
    return data


def value_data(value: Value) -> Json:
    figure, quantity = value.value, value.quantity
    data: Json = {
        "value": _plain(figure),
        "unit": quantity.unit.fixed,
        "origin": value.origin,
        "label": str(quantity.label),
    }
    if isinstance(figure, Curve) and quantity.over:
        points = {
            name: [_plain(each) for each in values.tolist()]
            for name, values in (("x", figure.x), ("y", figure.y))
        }
        data["curve"] = {**points, "x_unit": quantity.over.unit.fixed}
    if value.origin == "input" and value.path:
        data["path"] = value.path
    if value.remark:
        data["remark"] = _FOLDERS.sub("", str(value.remark))
    if value.override:
        return data | {
            "reason": value.override.reason,
            "displaced": _plain(value.displaced),
            "inputs": [],
        }
    data |= _derivation(value)
    return data


def _derivation(value: Value) -> Json:
    data: Json = {}
    if value.branch:
        data["plugin"] = value.plugin
        if value.branch.rule.replaces:
            data["replaces"] = value.branch.rule.replaces
    if value.working:
        data["formula"] = _formula_text(value.working.formula)
        if cells := [cell for reading in value.working.readings for cell in _cells(reading)]:
            data["cells"] = cells
    if value.procedure:
        data["method"] = str(value.procedure.method)
        if value.control:
            data["control"] = value.control.id
    if value.source:
        data["source"] = source_data(value.source)
    data["inputs"] = [each.id for each in value.inputs]
    return data


@lru_cache(maxsize=1024)
def _formula_text(formula: Expr) -> str:
    """A thousand piles share one."""
    return plain(formula, 12)


def _cells(reading: Reading) -> list[Json]:
    """As the table prints them, in its own units."""
    table = reading.table
    names = [key.name for key in table.keys]
    return [
        {
            "table": table.name,
            "at": dict(zip(names, cell.headings, strict=True)),
            "value": _plain(cell.value),
            "unit": table.unit,
            "weight": cell.weight,
        }
        for cell in reading.cells
    ]


def source_data(source: Source) -> Json:
    return dict(_source_data(source))


@lru_cache(maxsize=1024)
def _source_data(source: Source) -> Json:
    keys = ("document", "edition", "clause", "standing", "clause_standing", "kind")
    optional = (key for key in ("seen_in", "checked_by", "checked_on") if getattr(source, key))
    return {key: getattr(source, key) for key in (*keys, *optional)}


def _plain(figure: Any) -> Any:
    if isinstance(figure, float):
        return figure + 0.0 if math.isfinite(figure) else None
    return None if isinstance(figure, Curve) else figure
