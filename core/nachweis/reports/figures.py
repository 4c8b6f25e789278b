"""How a source is worded, in every report."""

from __future__ import annotations

from nachweis.language.source import Source


def standing(source: Source) -> str:
    """Empty for geometry and statics, and for a company's own rules."""
    if source.standing == "checked":
        return f"checked by {source.checked_by} on {source.checked_on}"
    if source.kind in ("method", "company"):
        return ""
    if source.standing == source.clause_standing or not source.clause:
        return source.standing
    return f"{source.standing}; clause number {source.clause_standing}"


def cited(source: Source) -> str:
    return f"{source} ({known})" if (known := standing(source)) else str(source)
