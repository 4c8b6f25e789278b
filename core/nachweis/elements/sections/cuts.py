"""Cuts through a footing or a retaining wall: one metre of slab each, with the bars at one face.

Unlike those of a single section, they differ in thickness and bars. A host gives `h_cut`, and the
forces `M_Ed` and `V_Ed` that pull that face, for each item of the axis `force`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np

from nachweis.elements.sections.concrete import LIMIT_PLANES, STRAINS, materials_by_situation
from nachweis.elements.sections.rectangle import BLOCK
from nachweis.elements.sections.reinforcement import ConcreteClass, Millimetres
from nachweis.elements.sections.strains import rectangle
from nachweis.plugin import GEOMETRY, Array, Axis, Description, Problem, RuleSet, has
from nachweis.plugin.fields import Model
from nachweis.plugin.functions import PI, constant, largest, smallest, sqrt, unknown, where
from nachweis.plugin.kinds import Area, Flag, Length, Moment, Ratio, Stress

rule = RuleSet("concrete_cuts", __file__)
rule.declare("cuts.toml")

TOPICS = ("concrete", "concrete_cuts")
METRE = constant("1 m")


class Mesh(Model):
    diameter: Millimetres
    """Of one bar."""
    spacing: Millimetres
    """Centre to centre."""


class CutConcrete(Model):
    """The keys under `reinforcement`. A subclass adds a `Mesh` for each face."""

    concrete: ConcreteClass
    """The strength class."""
    steel: Literal["B500A", "B500B", "B500C"]
    """The grade of the bars."""
    cover: Millimetres
    """Nominal cover of the outer bars."""
    max_aggregate: Millimetres | None = None
    """The largest grain."""

    def mesh_problems(self, thicknesses: Mapping[str, float]) -> Iterator[Problem]:
        """Of the member that each key's bars lie in."""
        for key, thickness in thicknesses.items():
            mesh = getattr(self, key)
            if mesh and (
                mesh.diameter >= mesh.spacing or self.cover + 2 * mesh.diameter >= thickness / 2
            ):
                remedy = "Check their diameter and spacing, the cover and the thickness."
                yield Problem("The bars do not fit in the section.", remedy, f"reinforcement.{key}")

    def describe_cuts(self, keys: Mapping[str, str]) -> Description:
        """`keys` names the bars of each cut."""
        meshes = [getattr(self, key) for key in keys.values()]
        inputs = {
            "member": "slab", "concrete": self.concrete, "bar_grade": self.steel,
            "c_nom": self.cover, "D_max": self.max_aggregate, "has_links": False,
            "d_bar_cut": [mesh and mesh.diameter for mesh in meshes],
            "s_bar_cut": [mesh and mesh.spacing for mesh in meshes],
        }  # fmt: skip

        def locate(name: str, labels: Mapping[str, str]) -> str | None:
            key = {"d_bar_cut": "diameter", "s_bar_cut": "spacing"}.get(name)
            return key and f"{{element}}.reinforcement.{keys[labels['force']]}.{key}"

        axes = (Axis("force", tuple(keys)),)
        return Description(TOPICS, axes, inputs, {"cage": ".reinforcement"}, locate)


@rule(GEOMETRY, when=has("s_bar_cut"))
def A_sl(d_bar_cut: Length, s_bar_cut: Length) -> Area:
    return PI * d_bar_cut**2 / 4 * METRE / s_bar_cut


@rule(GEOMETRY, when=~has("s_bar_cut"))
def A_sl__none() -> float:
    return 0


@rule(GEOMETRY)
def d_v(h_cut: Length, c_cut: Length, d_bar_cut: Length) -> Length:
    return h_cut - c_cut - d_bar_cut / 2


@rule(GEOMETRY)
def b_w() -> Length:
    return METRE


@rule(GEOMETRY)
def h_section(h_cut: Length) -> Length:
    return smallest(h_cut, "force")


@rule(GEOMETRY)
def A_c(h_section: Length) -> Area:
    return h_section * METRE


@rule(GEOMETRY)
def A_bars(A_sl: Area) -> Area:
    """As if both faces had the heaviest bars."""
    return 2 * largest(largest(largest(largest(A_sl, "force"), "pile"), "stage"), "situation")


@rule(STRAINS)
def N_Ed() -> float:
    """The little compression in a stem would help."""
    return 0


@rule(STRAINS)
def is_bent(M_Ed: Moment) -> Flag:
    return M_Ed > 0


@rule(BLOCK)
def mu_cut(M_d: Moment, d_v: Length, f_cd: Stress) -> Ratio:
    return M_d / (METRE * d_v**2 * f_cd)


@rule(BLOCK)
def A_s_req(mu_cut: Ratio, d_v: Length, f_cd: Stress, f_sd: Stress) -> Area:
    too_thin = unknown(
        "The bars in tension would not yield: make the member thicker.",
        "Die Zugbewehrung würde nicht fließen: Bauteil dicker ausführen.",
    )
    return where(mu_cut <= 0.35, (1 - sqrt(1 - 2 * mu_cut)) * METRE * d_v * f_cd / f_sd, too_thin)


@rule.procedure(STRAINS, LIMIT_PLANES, gives=("M_Rd", "N_residual"), control="N_residual")
def strength(
    h_cut: Array, d_v: Array, A_sl: Array, f_cd: Array, eps_c2: Array, eps_cu: Array, f_sd: Array,
    E_bar: Array, eps_ud: Array,
) -> tuple[Array, Array]:  # fmt: skip
    M_Rd, residual = np.zeros((2, *d_v.shape))
    M_Rd[A_sl > 0] = np.nan
    for at, materials in materials_by_situation(f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud):
        for cut in np.flatnonzero(A_sl[0, :, 0, at] > 0):
            item = 0, cut, 0, at
            d, bars = float(d_v[item]), float(A_sl[item])
            section = rectangle(1.0, float(h_cut[cut]), (d, d), (0.0, bars), materials)
            moments, missed = section.strength(np.zeros(1))
            M_Rd[item], residual[item] = moments[0, 0], missed[0]
    return M_Rd, residual
