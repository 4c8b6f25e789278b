"""The built-in elements. Each folder is a plugin that imports `nachweis.plugin` and itself.

Together they and the shared topics act under every code, as the plugin `nachweis`.
"""

import pkgutil
from importlib import import_module

from nachweis.geotechnics import topics
from nachweis.plugin import Plugin, Text, hookimpl


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    # Results list checks in this order, and a section's come after those of its host.
    names = sorted((each.name for each in pkgutil.iter_modules(__path__)), key="sections".__eq__)
    folders = [import_module(f"{__name__}.{name}") for name in names]
    rule_sets = [*topics.RULE_SETS, *(rules for each in folders for rules in each.RULE_SETS)]
    elements = [element for each in folders for element in each.ELEMENTS]
    title = Text("Geometry and statics", "Geometrie und Statik")
    keys = tuple(each.LAYER_KEYS for each in folders if hasattr(each, "LAYER_KEYS"))
    layer_keys = type("LayerKeys", keys, {}) if keys else None
    return [Plugin("nachweis", "", title, rule_sets, elements=elements, layer_keys=layer_keys)]
