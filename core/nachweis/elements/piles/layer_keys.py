"""The keys of a soil layer that only piles read."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import model_validator

from nachweis.plugin.fields import Factor, InUnit, Model, Pressure, refusal

ShaftAngle = Annotated[float, InUnit("deg", at_least=0, at_most="45 deg")]
_Subgrade = Annotated[float, InUnit("MN/m^3", above=0)]
_BEDDING_KEYS = ("k_s", "n_h", "k_s1", "k_s_factor")


class PileLayerKeys(Model):
    q_b_02: Pressure | None = None
    """The site report's base stress at a settlement of 0.02 D."""
    q_b_03: Pressure | None = None
    """The site report's base stress at a settlement of 0.03 D."""
    K: Factor | None = None
    """Earth pressure coefficient on a pile's shaft, for the static formula."""
    delta: ShaftAngle | None = None
    """Friction angle on a pile's shaft, for the static formula."""
    n_h: _Subgrade | None = None
    """Gives a pile the subgrade modulus n_h z / D, after Terzaghi."""
    k_s1: _Subgrade | None = None
    """Subgrade modulus under a plate of 0.3 m, which is scaled to a pile's width."""
    k_s_factor: Factor | None = None
    """Gives a pile the subgrade modulus k_s_factor c_u / D; 160 after Sherif."""

    @model_validator(mode="after")
    def _curve_rises(self) -> Self:
        q_b = getattr(self, "q_b", None)
        points = [each for each in (self.q_b_02, self.q_b_03, q_b) if each is not None]
        if points and q_b is None:
            raise refusal("q_b_02 and q_b_03 lead up to q_b, the base stress at 0.10 D. Add q_b.")
        if points != sorted(points):
            raise refusal("The base stress falls from q_b_02 over q_b_03 to q_b. Check the order.")
        return self

    @model_validator(mode="after")
    def _has_one_bedding(self) -> Self:
        keys = [key for key in _BEDDING_KEYS if getattr(self, key, None) is not None]
        if len(keys) > 1:
            raise refusal(f"{' and '.join(keys)} each give the subgrade modulus. Keep one.")
        return self
