"""Checks foundations and excavation walls against design codes.

    result = nachweis.load("bridge.toml").check("sia267")
    print(result)
    result["axis30.R_c_d[R5]"].to("MN")

Only what this module and `nachweis.plugin` export is public.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.2.0"

__all__ = [
    "BatchRow", "CheckResult", "Comparison", "DepartureInfo", "Diff", "Impact", "Influence",
    "InputError", "PluginError", "PluginInfo", "Problem", "Project", "Result", "RuleInfo",
    "Sizing", "Sounding", "Source", "assert_conforms", "batch", "departures", "diff", "export",
    "graph", "impact", "list_plugins", "list_rules", "load", "plot_sizing", "read_sounding",
    "sensitivity", "size", "write_checklist", "write_report",
]  # fmt: skip

if TYPE_CHECKING:
    from nachweis.api.comparison import Comparison
    from nachweis.api.difference import Diff, diff
    from nachweis.api.listing import PluginInfo, RuleInfo, assert_conforms, list_plugins, list_rules
    from nachweis.api.project import Project, load
    from nachweis.api.reading import Sounding, export, read_sounding, write_checklist
    from nachweis.api.report import write_report
    from nachweis.api.result import CheckResult, Result
    from nachweis.api.sizing import Sizing, batch, plot_sizing, sensitivity, size
    from nachweis.api.tracing import DepartureInfo, Impact, departures, graph, impact
    from nachweis.language.errors import InputError, PluginError, Problem
    from nachweis.language.source import Source
    from nachweis.studies.batch import BatchRow
    from nachweis.studies.sensitivity import Influence
else:
    # Imported on first use, so that `nachweis --help` does not wait for numpy.
    _HOMES = {
        "api.project": ("Project", "load"),
        "api.result": ("CheckResult", "Result"),
        "api.comparison": ("Comparison",),
        "api.report": ("write_report",),
        "api.reading": ("Sounding", "export", "read_sounding", "write_checklist"),
        "api.sizing": (
            "BatchRow",
            "Influence",
            "Sizing",
            "batch",
            "plot_sizing",
            "sensitivity",
            "size",
        ),
        "api.listing": ("PluginInfo", "RuleInfo", "assert_conforms", "list_plugins", "list_rules"),
        "api.tracing": ("DepartureInfo", "Impact", "departures", "graph", "impact"),
        "api.difference": ("Diff", "diff"),
        "language.errors": ("InputError", "PluginError", "Problem"),
        "language.source": ("Source",),
    }

    def __getattr__(name: str) -> Any:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"nachweis.{home}"), name)
        raise AttributeError(f"module 'nachweis' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return [*__all__, "__version__", "plugin"]
