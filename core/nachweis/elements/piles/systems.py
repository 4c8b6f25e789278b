"""The pile systems that the codes know, and what engineers call them in German and French."""

import re
import unicodedata
from typing import Any

from nachweis.plugin import when

_NAMES = {
    "bored": (
        "bored pile", "Bohrpfahl", "Großbohrpfahl", "Ortbetonbohrpfahl", "pieu foré",
    ),
    "micropile": (
        "Mikropfahl", "verpresster Mikropfahl", "Verpresspfahl", "Kleinbohrpfahl",
        "Kleinverpresspfahl", "GEWI", "GEWI-Pfahl", "Wurzelpfahl", "Minipfahl", "micropieu",
    ),
    "driven_concrete": (
        "driven concrete pile", "Fertigrammpfahl", "Fertigrammpfahl aus Beton",
        "Stahlbetonrammpfahl", "Stahlbetonfertigpfahl", "Fertigbetonrammpfahl",
        "pieu battu en béton", "pieu battu préfabriqué", "pieu préfabriqué",
    ),
    "driven_steel_tube_closed": (
        "driven closed steel tube", "geschlossenes Stahlrohr", "Stahlrohr geschlossen",
        "gerammtes geschlossenes Stahlrohr", "Stahlrohrpfahl geschlossen",
        "geschlossener Stahlrohrpfahl", "tube battu fermé", "pieu battu acier fermé",
    ),
    "driven_steel_tube_open": (
        "driven open steel tube", "offenes Stahlrohr", "Stahlrohr offen",
        "gerammtes offenes Stahlrohr", "Stahlrohrpfahl offen", "offener Stahlrohrpfahl",
        "tube battu ouvert", "pieu battu acier ouvert",
    ),
    "driven_steel_section": (
        "Stahlträgerprofil", "gerammtes Stahlträgerprofil", "Stahlträgerpfahl", "Rammträger",
        "profilé battu", "profilé H battu",
    ),
    "driven_steel_double_section": (
        "driven double steel section", "doppeltes Stahlträgerprofil",
        "gerammtes doppeltes Stahlträgerprofil", "double profilé battu",
    ),
}  # fmt: skip

is_known = when(system=tuple(_NAMES))
is_micropile = when(system="micropile") | (when(grouted=True) & ~is_known)


def _letters(name: str) -> str:
    """Without case, accents, spaces and hyphens. An umlaut is the same as its two letters."""
    bare = re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name.casefold()))
    return re.sub(r"([aou])e", r"\1", bare)


_SYSTEMS = {_letters(name): system for system, names in _NAMES.items() for name in (system, *names)}


def system_named(written: Any) -> Any:
    """The system's own word; a name that is not known stays as it is."""
    return _SYSTEMS.get(_letters(written), written) if isinstance(written, str) else written
