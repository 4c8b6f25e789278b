"""Fingerprints of what tables and rules say. They are the same on every machine."""

from __future__ import annotations

import json
from functools import lru_cache
from hashlib import sha256

from nachweis.language.printing import plain
from nachweis.language.rule import Rule
from nachweis.language.table import Table


def digest(content: object, length: int) -> str:
    return sha256(json.dumps(content).encode()).hexdigest()[:length]


def table_digest(table: Table) -> str:
    """Of what a reader holds against the printed table: its place, headings, cells and range.

    Offices keep these in their rule files, so the recipe must never change.
    """
    keys = [
        [
            key.name,
            key.unit,
            [each if key.is_text else float(each) for each in key.at],
            [] if key.is_text else [key.between, key.below, key.above],
        ]
        for key in table.keys
    ]
    return digest([str(table.source), table.unit, keys, table.cells.tolist()], 12)


def checked_digest(rule: Rule) -> str:
    """The same of a rule: its place, its condition and its formula or method."""
    body = rule.procedure.method.en if rule.procedure else _formula(rule)[0]
    return digest([str(rule.source), rule.gives, str(rule.when), body], 12)


@lru_cache(maxsize=8192)
def rule_digest(rule: Rule) -> str:
    try:
        body = rule.procedure.parameters if rule.procedure else _formula(rule)
    except Exception:
        # A rule that raises is named as soon as it is needed; here it is only a candidate.
        body = ()
    return digest([rule.gives, body, str(rule.when), rule.replaces, str(rule.source)], 16)


def _formula(rule: Rule) -> tuple[str, ...]:
    assert rule.formula is not None
    return plain(rule.formula, 12), *(table_digest(each.table) for each in rule.lookups)
