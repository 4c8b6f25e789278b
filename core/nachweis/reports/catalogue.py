"""The rules of some plugins: as a list, in full, and as the docs' coverage page."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, product

from nachweis.audit.catalogue import Entry
from nachweis.engine.plugin import Plugin
from nachweis.language.table import Key, Table
from nachweis.reports.figures import standing
from nachweis.reports.layout import columns, wrapped

_OUTSIDE = {"open": "no value", "hold": "the nearest value", "zero": "zero"}
_COVERAGE = """\
# Coverage

Every clause that a plugin implements, with the names that it gives. Checks are bold.
`nachweis rules NAME --full` shows a formula or a table's cells, and [audit.md](audit.md#standing)
explains the standing. `nachweis rules --coverage -o docs/coverage.md` writes this page."""


def catalogue_text(entries: Sequence[Entry], *, is_full: bool) -> str:
    lines = []
    for plugin, group in groupby(entries, key=lambda entry: entry.plugin):
        lines += ["", *wrapped(_heading(plugin), "", "    ")]
        if is_full:
            lines += [line for entry in group for line in ("", *_in_full(entry))]
            continue
        for citation, cited in _by_clause(list(group)).items():
            lines += wrapped(" - ".join(filter(None, citation)), "  ", "      ")
            rows = dict.fromkeys((each.name, each.kind, str(each.title)) for each in cited)
            lines += columns(list(rows), indent="    ")
    return "\n".join(lines[1:]) or "No rule matches."


def coverage_page(entries: Sequence[Entry]) -> str:
    """Geometry and statics belong to no norm, and are left out."""
    lines = [_COVERAGE]
    cited = (entry for entry in entries if entry.source.kind != "method")
    for plugin, group in groupby(cited, key=lambda entry: entry.plugin):
        lines += [
            "",
            f"## {_heading(plugin)}",
            "",
            "| Clause | Gives | Standing |",
            "|---|---|---|",
        ]
        for (clause, known), members in _by_clause(list(group)).items():
            names = (f"**`{e.name}`**" if e.kind == "check" else f"`{e.name}`" for e in members)
            cells = (clause, ", ".join(dict.fromkeys(names)), known)
            lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
    return "\n".join(lines)


def _heading(plugin: Plugin) -> str:
    return f"{plugin.name}{f':{plugin.edition}' if plugin.edition else ''} - {plugin.title}"


def _by_clause(entries: Sequence[Entry]) -> dict[tuple[str, str], list[Entry]]:
    def order(entry: Entry) -> tuple[bool, list[str]]:
        parts = re.findall(r"\d+|\D+", str(entry.source))
        return entry.source.kind == "method", [p.zfill(8) if p.isdigit() else p for p in parts]

    groups = defaultdict(list)
    for entry in sorted(entries, key=order):
        groups[str(entry.source), standing_of(entry)].append(entry)
    return groups


def standing_of(entry: Entry) -> str:
    known = standing(entry.source)
    is_mixed = entry.table and entry.table.recalled and entry.source.standing == "secondary"
    return known.replace("secondary", "secondary, some cells recalled", 1) if is_mixed else known


def _in_full(entry: Entry) -> Iterator[str]:
    rule, quantity, source = entry.rule, entry.quantity, entry.source
    facts = {
        "formula": entry.formula,
        "unit": quantity.display if quantity else "",
        "by": ", ".join(quantity.by) if quantity else "",
        "topic": rule.topic if rule else "",
        "when": str(rule.when) if rule else "",
        "replaces": rule.replaces if rule else "",
        "source": str(source),
        "standing": standing_of(entry),
        "seen in": source.seen_in,
    }
    yield from wrapped(f"{entry.name} ({entry.kind}): {entry.title}", "  ", "      ")
    for name, fact in facts.items():
        yield from wrapped(fact, f"    {name:<10}")
    if entry.table:
        yield from _cells(entry.table)
    if source.standing != "checked" and source.kind in ("norm", "textbook"):
        yield "    Once you have checked it against the printed text, add to your rule file:"
        yield from (f"      {line}" for line in _record(entry))


def _cells(table: Table) -> Iterator[str]:
    yield f"    {'values':<10}{f'in {table.unit}' if table.unit else ''}".rstrip()
    if not table.keys:
        yield f"      {table.cells.item():.10g}"
        return
    *leading, last = table.keys
    rows = [[*map(_key_name, leading), *map(str, last.at)]]
    for index in product(*(range(len(key.at)) for key in leading)):
        headings = (str(key.at[at]) for key, at in zip(leading, index, strict=True))
        rows.append(
            [*headings, *(f"{cell:.10g}".replace("nan", "-") for cell in table.cells[index])]
        )
    if not leading:
        rows = [[_key_name(last), "value"], *map(list, zip(*rows, strict=True))]
    else:
        yield f"      columns: {_key_name(last)}"
    # Not wrapped to the terminal: a figure that is cut in two cannot be checked.
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield from ("      " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    for key in table.keys:
        if not key.is_text:
            between = "linear" if key.between == "linear" else f"the {key.between} entry"
            text = f"{key.name}: between entries {between}, below them {_OUTSIDE[key.below]}, above them {_OUTSIDE[key.above]}"
            yield from wrapped(text, "      ", "        ")


def _key_name(key: Key) -> str:
    return f"{key.name} [{key.unit}]" if key.unit else key.name


def _record(entry: Entry) -> list[str]:
    return [
        "[[checked]]",
        f'plugin = "{entry.plugin.name}"',
        f'table = "{entry.table.name}"' if entry.table else f'rule = "{entry.name}"',
        f'fingerprint = "{entry.fingerprint}"',
        'by = ""',
        'on = "YYYY-MM-DD"',
    ]
