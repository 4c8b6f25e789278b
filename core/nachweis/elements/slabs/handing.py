"""A slab's reactions as the loads of the elements that it stands on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from nachweis.elements.slabs.model import SlabKeys
from nachweis.elements.slabs.parts import Support
from nachweis.plugin import Element
from nachweis.plugin.actions import HandedLoad, Handover


def slab_handovers(slab: SlabKeys, elements: Mapping[str, Element]) -> Iterator[Handover]:
    for support in slab.supports:
        for name in support.receivers:
            loads = list(_reactions(slab, support, elements.get(name)))
            yield Handover(name, f"supports.{support.name}.on", loads)


def _reactions(slab: SlabKeys, support: Support, receiver: Element | None) -> Iterator[HandedLoad]:
    """A line gives its worst stretch per metre. A single pile takes it whole, or else the line."""
    is_pile = receiver is not None and receiver.type == "pile"
    is_line = support.form == "linear" and not (is_pile and support.stretch is None)
    symbol = "R" if not is_line else "R_stretch" if is_pile else "r"
    for name, load in slab.all_loads.items():
        item = {"support": support.name, "load": name}
        if load.form == "standing" and not is_line:
            yield HandedLoad(name, load, {"V": ("R_k", item)})
        elif load.kind == "permanent":
            yield HandedLoad(name, load, {"V": (f"{symbol}_max_k", item)})
        else:
            for end in ("max", "min"):
                yield HandedLoad(f"{name} {end}", load, {"V": (f"{symbol}_{end}_k", item)}, of=name)
