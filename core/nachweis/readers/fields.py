"""What pydantic input models are built from: a strict base, and fields that read units."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import nan
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationInfo,
)
from pydantic_core import PydanticCustomError, core_schema

from nachweis.language.errors import Problem
from nachweis.language.units import amount, unit
from nachweis.readers.levels import depth_of, read_level
from nachweis.readers.quantities import read_any, read_quantity

UNREADABLE = object()
"""Stands for a quantity that was already refused, so that the rest can still be checked."""


class Model(BaseModel):
    """An unknown key is an error. The docstring under a field is its description."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


@dataclass(frozen=True)
class InUnit:
    """Makes a float field read "2.5 m". Limits are written the same way; `above` is exclusive."""

    unit: str
    above: str | float | None = None
    at_least: str | float | None = None
    at_most: str | float | None = None

    def read(self, written: object) -> float:
        if written is UNREADABLE:
            return math.nan
        try:
            if read_level(written):
                raise ValueError(
                    f"'{written}' is a level, but this key is no depth. Leave out the datum."
                )
            value = read_quantity(written, self.unit)
        except ValueError as error:
            raise refusal(str(error)) from None
        return self.within_limits(value, written)

    def within_limits(self, value: float, written: object) -> float:
        if self.above is not None and value <= _limit(self.above):
            raise refusal(f"'{written}' must be more than {self.above}.")
        if self.at_least is not None and value < _limit(self.at_least):
            raise refusal(f"'{written}' must be at least {self.at_least}.")
        if self.at_most is not None and value > _limit(self.at_most):
            raise refusal(f"'{written}' must be at most {self.at_most}.")
        return value

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(
        self, schema: Any, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        if not self.unit:
            return {"type": ["number", "string"]}
        # A subclass may take a bare number as well.
        is_text = type(self) in (InUnit, InDepth)
        return {
            "type": "string" if is_text else ["number", "string"],
            "examples": [f"1 {self.unit}"],
        }


@dataclass(frozen=True)
class InDepth(InUnit):
    """Makes a float field read a depth, or a level that counts from the ground's `surface`."""

    unit: str = "m"

    def read_depth(self, written: object, info: ValidationInfo) -> float:
        try:
            if (level := read_level(written)) is None:
                return self.read(written)
            depth = depth_of(level, (info.context or {}).get("surface"))
        except PydanticCustomError:
            raise
        except ValueError as error:
            raise refusal(str(error)) from None
        return self.within_limits(depth, f"{written}', a depth of '{depth:g} m")

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read_depth)


def _limit(limit: str | float) -> float:
    return amount(limit)[0] if limit else 0.0


def refusal(message: str) -> PydanticCustomError:
    """The error of a field that reads a quantity."""
    return PydanticCustomError("quantity", "{message}", {"message": message})


def _usable_name(name: str) -> str:
    if (
        not name
        or name != name.strip()
        or name == "*"
        or set(name) & set(".[]=")
        or not name.isprintable()
    ):
        raise ValueError(f"'{name}' cannot be a name. Leave out . [ ] = and spaces at its ends.")
    return name


Name = Annotated[str, AfterValidator(_usable_name)]
Label = Annotated[
    str,
    BeforeValidator(
        lambda written: str(written) if type(written) is int else written,
        json_schema_input_type=str | int,
    ),
]
"""Text that may be typed as a whole number, such as an edition."""
Coordinate = Annotated[float, InUnit("m")]
Depth = Annotated[float, InDepth()]
Size = Annotated[float, InUnit("m", above=0)]
Factor = Annotated[float, InUnit("", above=0)]
Share = Annotated[float, InUnit("", at_least=0, at_most=1)]
Pressure = Annotated[float, InUnit("kPa", at_least=0)]
Modulus = Annotated[float, InUnit("MPa", above=0)]
Weight = Annotated[float, InUnit("kN/m^3", above=0)]


def repeated_names(path: str, names: Iterable[str]) -> Iterator[Problem]:
    for name, count in Counter(names).items():
        if count > 1:
            yield Problem(
                f"The name '{name}' is used {count} times.",
                "Give each its own name.",
                f"{path}.{name}",
            )


@dataclass(frozen=True)
class Amount:
    """A value, whole or per metre. `per_metre` is None if it could not be read."""

    value: float
    per_metre: bool | None


@dataclass(frozen=True)
class WholeOrPerMetre:
    """Makes an `Amount` field read "20 kN" as well as "20 kN/m"."""

    whole: InUnit

    def read(self, written: object) -> Amount:
        if written is UNREADABLE:
            return Amount(nan, None)
        try:
            value, given = read_any(written)
        except ValueError as error:
            raise refusal(str(error)) from None
        # kN is the dimension of kNm/m too, but nobody writes a moment that way.
        if given.dimension == unit(f"{self.whole.unit}/m").dimension and "/" in given.text:
            if self.whole.above is not None and value <= 0:
                raise refusal(f"'{written}' must be more than 0.")
            return Amount(value, True)
        return Amount(self.whole.read(written), False)

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(
        self, schema: Any, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return {"type": "string", "examples": [f"1 {self.whole.unit}", f"1 {self.whole.unit}/m"]}


class InOtherUnit(float):
    """A value that was written in the second of the two units that its key takes."""


@dataclass(frozen=True)
class EitherUnit(InUnit):
    """A key that means one thing in `unit`, and another in the unit of `other`."""

    other: InUnit = InUnit("")

    def read(self, written: object) -> float:
        try:
            dimension = read_any(written)[1].dimension
        except ValueError:
            return super().read(written)
        if dimension == unit(self.other.unit).dimension:
            return InOtherUnit(self.other.read(written))
        return super().read(written)
