"""The ground as the project file describes it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainValidator, create_model

from nachweis.engine.description import Axis, Description
from nachweis.geotechnics.ground.soils import Kind, SoilClass, in_english, soil_class
from nachweis.geotechnics.ground.sounding_file import NamedSounding
from nachweis.language.errors import Problem
from nachweis.readers.fields import (
    Depth,
    InDepth,
    InUnit,
    Model,
    Modulus,
    Name,
    Pressure,
    Weight,
    repeated_names,
)
from nachweis.readers.levels import Level, read_level

SubgradeModulus = Annotated[float, InUnit("MN/m^3", at_least=0)]


def _top_and_bottom(written: Any) -> Any:
    return written if isinstance(written, list) else [written, written]


class Layer(Model):
    name: Name
    """How results and paths call it."""
    bottom: Annotated[float, InDepth(above=0)]
    """The depth of its underside."""
    kind: Annotated[Kind, BeforeValidator(in_english)]
    """Its class, or a soil of that class. It decides which tables apply."""
    gamma: Weight | None = None
    """Unit weight above the water level."""
    gamma_buoyant: Weight | None = None
    """Unit weight below the water level, less buoyancy."""
    phi: Annotated[float, InUnit("deg", at_least=0, at_most="60 deg")] | None = None
    """Effective friction angle."""
    c: Pressure | None = None
    """Effective cohesion; 0 if absent."""
    c_u: Pressure | None = None
    """Undrained shear strength."""
    q_c: Annotated[float, InUnit("MPa", at_least=0)] | None = None
    """Cone resistance."""
    q_u: Modulus | None = None
    """Uniaxial compressive strength of rock."""
    E_s: Modulus | None = None
    """Constrained modulus."""
    k_s: (
        Annotated[
            tuple[SubgradeModulus, SubgradeModulus],
            BeforeValidator(_top_and_bottom, json_schema_input_type=str | tuple[str, str]),
        ]
        | None
    ) = None
    """Horizontal subgrade modulus: one value, or [top, bottom] for a linear course."""
    settling: bool = False
    """Whether it drags on piles and carries nothing."""
    q_s: Pressure | None = None
    """Shaft friction from the site report. It wins over any table."""
    q_b: Pressure | None = None
    """Base resistance from the site report. It wins over any table."""
    alpha_n: Annotated[float, InUnit("", at_least=0)] | None = None
    """Negative skin friction as a share of c_u."""
    beta_n: Annotated[float, InUnit("", at_least=0)] | None = None
    """Negative skin friction as a share of the effective vertical stress."""

    @property
    def soil(self) -> SoilClass:
        return soil_class(self.kind, has_c_u=self.c_u is not None)


_SAME_NAME = (
    "gamma",
    "gamma_buoyant",
    "phi",
    "c",
    "c_u",
    "q_c",
    "q_u",
    "E_s",
    "settling",
    "alpha_n",
    "beta_n",
)


def _surface(written: Any) -> Level:
    if (level := read_level(written)) is None:
        raise ValueError(
            'This must be a level with its datum, like "34.20 m NHN". The datums are NHN, NN, NAP, ü. M. and a.s.l.'
        )
    return level


class Ground(Model):
    """A soil profile: level layers, and the groundwater."""

    surface: Annotated[Level, PlainValidator(_surface, json_schema_input_type=str)] | None = None
    """The level of its surface, such as "34.20 m NHN". Any depth may then be a level."""
    water_level: Depth | None = None
    """The depth of the groundwater; dry if absent."""
    layers: list[Layer] = Field(min_length=1)
    """From the surface down."""
    sounding: NamedSounding | None = None
    """A cone penetration test: its file, or a table with `file`. It gives q_c to layers without."""

    @property
    def bottom(self) -> float:
        return self.layers[-1].bottom

    def problems(self) -> Iterator[Problem]:
        if self.sounding:
            yield from self.sounding.problems()
        yield from repeated_names("layers", (layer.name for layer in self.layers))
        for above, layer in zip(self.layers, self.layers[1:], strict=False):
            if layer.bottom <= above.bottom:
                yield Problem(
                    f"This layer ends at {layer.bottom:g} m, but '{above.name}' above it ends at {above.bottom:g} m.",
                    "List the layers from the top down, each with the depth of its underside.",
                    f"layers.{layer.name}.bottom",
                )

    def describe(self, name: str) -> Description:
        axis = Axis("layer", tuple(layer.name for layer in self.layers))
        own = Description(("ground",), (axis,), self._inputs, {"ground": f"grounds.{name}"})
        if keys := type(self.layers[0]).model_fields.keys() - Layer.model_fields.keys():
            own = replace(
                own, offered={k: [getattr(each, k) for each in self.layers] for k in keys}
            )
        return own | self.sounding.description if self.sounding else own

    @cached_property
    def _inputs(self) -> dict[str, Any]:
        layers = self.layers
        inputs: dict[str, Any] = {
            name: [getattr(layer, name) for layer in layers] for name in _SAME_NAME
        }
        inputs |= {
            "z_top": [0.0, *(layer.bottom for layer in layers[:-1])],
            "z_bottom": [layer.bottom for layer in layers],
            "soil": [layer.soil for layer in layers],
            "soil_type": [None if layer.kind == layer.soil else layer.kind for layer in layers],
            "q_s_site": [layer.q_s for layer in layers],
            "q_b_site": [layer.q_b for layer in layers],
            "k_s_top": [layer.k_s and layer.k_s[0] for layer in layers],
            "k_s_bottom": [layer.k_s and layer.k_s[1] for layer in layers],
        }
        given = {
            name: values for name, values in inputs.items() if values.count(None) < len(layers)
        }
        if self.surface:
            given |= {"surface_level": self.surface.metres, "datum": self.surface.datum}
        return given | {"z_w": self.water_level}


@cache
def ground_with(*layer_keys: type[Model]) -> type[Ground]:
    """The model of a ground whose layers also take these keys, which plugins bring."""
    if not layer_keys:
        return Ground
    layer: Any = create_model("Layer", __base__=(Layer, *layer_keys))
    layers = list[layer], Field(min_length=1, description="From the surface down.")
    return create_model("Ground", __base__=Ground, layers=layers)
