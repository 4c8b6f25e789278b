"""The soils that a layer can be, each with the class that decides which rules hold for it."""

from __future__ import annotations

from typing import Any, Literal

from nachweis.readers.text_file import folded

SoilClass = Literal["granular", "cohesive", "rock"]
Kind = Literal[
    "granular", "cohesive", "rock", "gravel", "sand", "silt", "clay", "loam", "marl", "mud", "peat",
    "topsoil", "fill",
]  # fmt: skip

_GRANULAR = ("granular", "gravel", "sand")
_GERMAN = {
    "granular": ("nichtbindig", "nicht bindig", "rollig"),
    "cohesive": ("bindig",),
    "rock": ("Fels",),
    "gravel": ("Kies", "Schotter"),
    "silt": ("Schluff", "Löss", "Löß"),
    "clay": ("Ton", "Klei"),
    "loam": ("Lehm", "Geschiebelehm", "Lösslehm"),
    "marl": ("Mergel", "Geschiebemergel"),
    "mud": ("Mudde", "Schlick", "Seekreide"),
    "peat": ("Torf",),
    "topsoil": ("Mutterboden", "Oberboden", "Humus"),
    "fill": ("Auffüllung", "Aufschüttung"),
}
_KIND_OF = {folded(word): kind for kind, words in _GERMAN.items() for word in words}


def in_english(written: Any) -> Any:
    return _KIND_OF.get(folded(written), written) if isinstance(written, str) else written


def soil_class(kind: Kind, *, has_c_u: bool) -> SoilClass:
    """A fill can be either, and is cohesive if it has an undrained strength."""
    if kind == "rock":
        return "rock"
    return "granular" if kind in _GRANULAR or (kind == "fill" and not has_c_u) else "cohesive"
