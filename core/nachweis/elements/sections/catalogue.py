"""The names of steel profiles, as users write them."""

import re

from nachweis.elements.sections.built_up import CHANNEL, SHEET_SIZE
from nachweis.elements.sections.profiles import PROFILES
from nachweis.plugin.fields import suggestion

SHAPES: dict[str, str] = {
    **dict.fromkeys(PROFILES, "I"),
    **{f"2 {name}": "pair" for name in PROFILES},
    **{f"2 {name}": "channels" for name in CHANNEL.keys[0].at},
    **dict.fromkeys(SHEET_SIZE.keys[0].at, "sheet"),
}


def _packed(name: str) -> str:
    packed = re.sub(r"[\s_-]", "", name.upper())
    packed = re.sub(r"^(2[X×*]|\]\[U?)", lambda found: "2" if found[0][0] == "2" else "2U", packed)
    return re.sub(r"HE(\d+)([ABM])$", r"HE\2\1", re.sub("UPN|UNP", "U", packed))


_NAMES = {_packed(name): name for name in SHAPES}


def catalogued(written: str) -> str:
    """HEB300, heb 300 and HE 300 B are all HEB 300; 2 x UPN 300 and ][ 300 are 2 U 300."""
    if name := _NAMES.get(_packed(written)):
        return name
    known = (
        "HEA, HEB, HEM, IPE, two of them, two U, AZ and Larssen are known; else give properties."
    )
    close = re.sub(r"^([A-Z]+)(\d)", r"\1 \2", _packed(written))
    raise ValueError(
        f"There is no profile '{written}'. {suggestion(close, SHAPES) or known}".rstrip("?")
    )


def shape_of(profile: str | None) -> str:
    """Empty without a profile."""
    return SHAPES.get(profile or "", "")


def series_of(profile: str) -> list[str]:
    """All sizes of the same kind, from the smallest up."""
    kind = catalogued(profile).rpartition(" ")[0]
    return [name for name in SHAPES if name.rpartition(" ")[0] == kind]
