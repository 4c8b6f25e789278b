"""Units. Everything inside nachweis is a float in kN, m, s and rad; pint guards the borders."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

import pint
from pint.util import UnitsContainer

# Only an engineer's units: in pint's own list "kn" is a knot and "kNm" no moment.
_BASES = {"m": "[length]", "kN": "[force]", "s": "[time]", "rad": "[angle]"}
_DERIVED = {
    "mm": "1e-3 m",
    "cm": "1e-2 m",
    "dm": "0.1 m",
    "km": "1e3 m",
    "N": "1e-3 kN",
    "MN": "1e3 kN",
    "Pa": "N / m ** 2",
    "kPa": "kN / m ** 2",
    "MPa": "1e3 kPa",
    "GPa": "1e6 kPa",
    "bar": "100 kPa",
    "h": "3600 s",
    "deg": f"{math.pi / 180!r} rad",
    "mrad": "1e-3 rad",
    "percent": "0.01",
    "permille": "0.001",
}
_SPELLINGS = {name.lower(): name for name in (*_BASES, *_DERIVED)} | {
    "°": "deg",
    "º": "deg",
    "degree": "deg",
    "degrees": "deg",
    "%": "percent",
    "‰": "permille",
}
# Other units in their own right, not slips of the shift key.
_NOT_OURS = {"mN", "mPa", "Mm", "nm", "mNm"}
_MOMENT = re.compile(r"([km]?n)([cm]?m)", re.IGNORECASE)
_FACTOR = re.compile(r"([*/]?)([^\W\d_]+|[°º%‰])(?:\^?(-?\d))?")
_PLAIN = str.maketrans("¹²³⁴⁻·⋅−", "1234-**-")
_FIXED = ("", "m", "m^2", "m^3", "m^4", "kN", "kN/m", "kNm", "kPa", "kN/m^3", "rad", "kNm^2")
_PER_METRE = ("kNm/m", "m^2/m", "m^3/m", "m^4/m", "kNm^2/m")
_NAMES = {
    "": "a plain number",
    "m": "a length",
    "m^2": "an area",
    "kN": "a force",
    "kN/m": "a force per metre",
    "kNm": "a moment",
    "kPa": "a stress",
    "kN/m^3": "a unit weight or subgrade modulus",
    "rad": "an angle",
}


@dataclass(frozen=True)
class Unit:
    """A unit as it was written, what one of it is worth inside, and its dimension."""

    text: str
    factor: float
    dimension: UnitsContainer

    @cached_property
    def kind(self) -> str:
        """The same for all units of one dimension, and far quicker to compare than that."""
        return fixed_unit(self.dimension)

    @cached_property
    def fixed(self) -> str:
        """The spelling in JSON. Its factor is 1; a value per metre keeps its `/m`."""
        return fixed_unit(self.dimension, per_metre=self.text.endswith("/m"))


@cache
def _registry() -> Any:
    registry: Any = pint.UnitRegistry(None)
    for name, definition in (_BASES | _DERIVED).items():
        registry.define(f"{name} = {definition}")
    return registry


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """Read `kN/m3`, `N/mm²`, `kNm` or `°`. Raises ValueError for anything else."""
    registry = _registry()
    rest = re.sub(r"\s*([*/^])\s*", r"\1", text.translate(_PLAIN).replace("**", "^").strip())
    rest = re.sub(r"\s+", "*", rest).removeprefix("1") if rest != "-" else ""
    product, at = registry.Quantity(1.0), 0
    while at < len(rest):
        if not (found := _FACTOR.match(rest, at)) or (at and not found[1]) or at > 40:
            raise ValueError(f"'{text}' is not a unit")
        *leading, last = _names(found[2], text)
        factor = registry.Quantity(1.0, last) ** int(found[3] or 1)
        for name in leading:
            factor *= registry.Quantity(1.0, name)
        product = product / factor if found[1] == "/" else product * factor
        at = found.end()
    size = float(f"{product.to_root_units().magnitude:.16g}")
    return Unit(text, size, product.dimensionality)


def _names(word: str, text: str) -> list[str]:
    """A moment is two units, so that the power in `kNm^2` binds to the metre alone."""
    if word not in _NOT_OURS:
        if word.lower() in _SPELLINGS:
            return [_SPELLINGS[word.lower()]]
        if moment := _MOMENT.fullmatch(word):
            return [_SPELLINGS[part.lower()] for part in moment.groups()]
    raise ValueError(f"'{text}' is not a unit that nachweis knows")


@lru_cache(maxsize=256, typed=True)
def amount(text: str | float) -> tuple[float, Unit]:
    """A constant in a plugin, such as `"2.5 m"`, as an inner value and its unit."""
    number, _, name = str(text).partition(" ")
    return float(number) * unit(name).factor, unit(name)


@cache
def fixed_unit(dimension: UnitsContainer, *, per_metre: bool = False) -> str:
    for name in (*_PER_METRE, *_FIXED) if per_metre else _FIXED:
        if unit(name).dimension == dimension:
            return name
    powers: list[tuple[str, Any]] = [
        (name, dimension[_BASES[name]]) for name in ("kN", "rad", "m", "s")
    ]
    above = [name if n == 1 else f"{name}^{n:g}" for name, n in powers if n > 0]
    below = [name if n == -1 else f"{name}^{-n:g}" for name, n in powers if n < 0]
    return "/".join(["*".join(above) or "1", *below])


def described(dimension: UnitsContainer) -> str:
    """For messages: "a force (kN)"."""
    name = fixed_unit(dimension)
    if name not in _NAMES:
        return f"a value in {name}"
    return f"{_NAMES[name]} ({name})" if name else _NAMES[name]


def as_pint(value: Any, fixed: str) -> Any:
    """In pint's application registry, so that it mixes with the user's own quantities."""
    registry: Any = pint.get_application_registry()  # type: ignore[no-untyped-call]
    return registry.Quantity(value, _pint_unit(registry.get(), fixed))


@lru_cache(maxsize=256)
def _pint_unit(registry: Any, fixed: str) -> Any:
    return registry.Unit(fixed.replace("kNm", "kN*m"))
