"""Build hooks that ship every package in plugins/, and register each norm among them."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

PACKAGES = sorted(each.parent for each in Path(__file__).parent.glob("plugins/*/*/__init__.py"))


class EntryPoints(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        norms = {
            package.parent.name: package.name
            for package in PACKAGES
            if "def nachweis_plugins" in (package / "__init__.py").read_text("utf-8")
        }
        metadata["entry-points"] = {"nachweis": {"nachweis": "nachweis.elements", **norms}}


class Packages(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = TemporaryDirectory()
        if version == "editable":
            paths = Path(self._scratch.name, "nachweis_plugins.pth")
            paths.write_text("".join(f"{package.parent}\n" for package in PACKAGES), "utf-8")
            build_data["force_include_editable"] = {str(paths): paths.name}
        else:
            build_data["force_include"] |= {str(package): package.name for package in PACKAGES}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
