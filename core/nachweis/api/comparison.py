"""What a comparison of codes returns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from nachweis.api.result import Result, calculation_of
from nachweis.audit.comparison import SideBySide
from nachweis.reports.comparison import comparison_data, comparison_text
from nachweis.reports.json_result import dumped
from nachweis.reports.notebook import notebook_html


class Comparison:
    """One project under several codes. `print` shows them side by side."""

    def __init__(self, results: Sequence[Result]) -> None:
        self.results: Mapping[str, Result] = {result.code: result for result in results}
        self._compared = SideBySide([calculation_of(result) for result in results])

    @property
    def causes(self) -> list[str]:
        """The ids of the factors and rules that make the checks differ."""
        return [cause.id for cause in self._compared.causes]

    def to_dict(self) -> dict[str, Any]:
        return comparison_data(self._compared)

    def to_json(self) -> str:
        return dumped(self.to_dict())

    def __str__(self) -> str:
        return comparison_text(self._compared)

    def _repr_html_(self) -> str:
        return notebook_html(self._compared.calculations)
