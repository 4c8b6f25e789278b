"""The sounding that a ground names."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import BeforeValidator, PrivateAttr, ValidationInfo, model_validator

from nachweis.engine.description import Description
from nachweis.language.errors import InputError, Problem
from nachweis.language.quantity import Curve
from nachweis.language.text import Text
from nachweis.readers.fields import Coordinate, InUnit, Label, Model
from nachweis.readers.text_file import cited, located

if TYPE_CHECKING:
    from nachweis.readers.soundings.sounding import Sounding

Depth = Annotated[float, InUnit("m", at_least=0)]

_READ_FROM = Text(
    "read from {file}: {count} readings from {top} m to {bottom} m, fingerprint {fingerprint}",
    "gelesen aus {file}: {count} Messwerte von {top} m bis {bottom} m, Fingerabdruck {fingerprint}",
)
_FLAGGED = Text(
    "{count} of them are pre-drilled or negative and left out",
    "{count} davon sind vorgebohrt oder negativ und entfallen",
)
_OVERLAP = Text(
    "several pushes overlap from {top} m to {bottom} m",
    "mehrere Sondierabschnitte überlappen sich von {top} m bis {bottom} m",
)
_NOTE = Text("{note}", "Hinweis zur Datei (englisch): {note}")


class SoundingFile(Model):
    file: str
    """A GEF, BRO-XML, AGS4, SGF, text or CSV file, or a workbook; the path counts from the project file."""
    depth: Label | None = None
    """The column of the depth, if it is unclear: its heading, number or letter, like "1 [m]"."""
    q_c: Label | None = None
    """The column of q_c, if it is unclear: its heading, number or letter, like "3 [MPa]"."""
    test: Label | None = None
    """Which sounding, if the file holds several."""
    sheet: Label | None = None
    """Which sheet of a workbook."""
    top: Coordinate = 0.0
    """The depth at which the sounding's own zero lies; negative if it was pushed from higher up."""
    predrilled: Depth | None = None
    """Down to here, by its own depths, readings are left out. If absent, the file says."""
    max_gap: Depth | None = None
    """The longest stretch without readings that a mean may leave out; 0.2 m if absent."""

    _read: Sounding | InputError = PrivateAttr()

    @model_validator(mode="after")
    def _read_once(self, info: ValidationInfo) -> Self:
        """Sizing and batches validate a ground again and again."""
        from nachweis.readers.soundings.reading import read_sounding
        from nachweis.readers.soundings.record import Wanted

        context = info.context or {}
        wanted = Wanted(self.depth, self.q_c, self.test, self.sheet)
        known, key = context.get("already_read", {}), (self.file, wanted, self.predrilled)
        if key not in known:
            try:
                path = located(context.get("folder", Path()), self.file)
                known[key] = read_sounding(path, wanted, self.predrilled)
            except InputError as error:
                known[key] = error
        self._read = known[key]
        return self

    def problems(self) -> list[Problem]:
        """One that has no line in the sounding's file is shown where the project names it."""
        return [
            each if each.line else cited(each, "sounding")
            for each in (self._read.problems if isinstance(self._read, InputError) else ())
        ]

    def warnings(self) -> list[Text]:
        """What the reader noticed in the file, in its own English words."""
        notes = () if isinstance(self._read, InputError) else self._read.notes
        return [_NOTE.fill(note=note) for note in notes]

    @cached_property
    def description(self) -> Description:
        sounding = self._read
        assert not isinstance(sounding, InputError)
        depth, q_c = sounding.line
        inputs = {"sounding": Curve(depth + self.top, 1000 * q_c), "max_gap": self.max_gap}
        return Description((), (), inputs, remarks={"sounding": self._remark(sounding)})

    def _remark(self, sounding: Sounding) -> Text:
        def with_range(text: Text, top: float, bottom: float) -> Text:
            return text.fill(top=float(top + self.top), bottom=float(bottom + self.top))

        parts = [
            with_range(_READ_FROM, sounding.depth_m[0], sounding.depth_m[-1]).fill(
                file=f"{self.file} ({sounding.test})" if sounding.test else self.file,
                count=len(sounding.depth_m),
                fingerprint=sounding.fingerprint,
            )
        ]
        if flagged := sum(map(bool, sounding.flags)):
            parts.append(_FLAGGED.fill(count=flagged))
        if sounding.overlap_m:
            parts.append(with_range(_OVERLAP, *sounding.overlap_m))
        return Text.joined(parts, "; ")


def _name_alone(written: Any) -> Any:
    return {"file": written} if isinstance(written, str) else written


NamedSounding = Annotated[
    SoundingFile, BeforeValidator(_name_alone, json_schema_input_type=str | SoundingFile)
]
