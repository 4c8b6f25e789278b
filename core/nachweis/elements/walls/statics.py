"""The wall as a beam: the forces on its supports and on the ground, and its deflection."""

from collections.abc import Iterator

import numpy as np

from nachweis.elements.walls.beam import Foot, Solution, solve
from nachweis.elements.walls.combining import WORST, WallLoads
from nachweis.elements.walls.curves import curve, profile
from nachweis.elements.walls.sources import BLUM
from nachweis.plugin import GEOMETRY, STATICS, Array, Bundle, Curve, RuleSet, Text, has, when
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.earth_pressure import PREGL, Profile, grid, triangle
from nachweis.plugin.functions import largest, total, where
from nachweis.plugin.kinds import Angle, Choice, Flag, Length, LineLoad, Moment, Ratio, Rigidity

rule, of_spaced = RuleSet("wall", __file__), RuleSet("spaced_wall", __file__)
of_continuous = RuleSet("continuous_wall", __file__)
rule.declare("statics.toml")
of_spaced.declare("spaced.toml")
of_continuous.declare("continuous.toml")
RULE_SETS = (rule, of_spaced, of_continuous)

_CELLS = 60
_BEAM = Text(
    "Beam of constant stiffness on rigid supports. A free toe is held at the centroid of the earth support; a fixed one is clamped at the statical toe and carries no moment there (Blum)",
    "Balken konstanter Steifigkeit auf starren Stützen. Ein freier Fuß ist im Schwerpunkt des Erdauflagers gehalten; ein eingespannter ist am rechnerischen Fußpunkt unverdreht und momentenfrei (Blum)",
)
permanent = when(load_kind="permanent")


@rule(COMBINATION, when=permanent)
def f_sup(load_type: Choice, gamma_E: Ratio, gamma_W: Ratio, gamma_G: Ratio) -> Ratio:
    other = where(load_type.is_in("water"), gamma_W, gamma_G)
    return where(load_type.is_in("earth"), gamma_E, other)


@rule(COMBINATION, when=permanent)
def f_inf(load_type: Choice, gamma_E_inf: Ratio, gamma_W_inf: Ratio, gamma_G_inf: Ratio) -> Ratio:
    other = where(load_type.is_in("water"), gamma_W_inf, gamma_E_inf)
    return where(load_type.is_in("head"), gamma_G_inf, other)


@rule(COMBINATION, when=~permanent)
def f_sup__passing() -> float:
    return 0


@rule(COMBINATION, when=~permanent)
def f_inf__passing() -> float:
    return 0


@rule.procedure(
    STATICS,
    Text(
        "That of the earth resistance at a fixed toe; at a free one, a triangle with its centroid at t_B",
        "Bei Einspannung die des Erdwiderstands; bei freier Auflagerung ein Dreieck mit dem Schwerpunkt bei t_B",
    ),
)
def e_B(toe_support: Array, e_ph: Curve, t_B: Array, H: Array, z_0: Array) -> Curve | None:
    resistance, shapes = profile(e_ph).between(H, z_0), []
    for stage, kind in enumerate(toe_support):
        if kind == "fixed":
            shapes.append(resistance[stage])
        elif 0 < t_B[stage] < z_0[stage] - H[stage]:
            shapes.append(triangle(H[stage], z_0[stage], H[stage] + t_B[stage]))
        else:
            return None
    shape = Profile.stacked(shapes)
    return curve(shape.scaled((z_0 - H) / shape.resultant()))


@rule(STATICS, when=~when(element="earthquake"))
def H_top(H_head: LineLoad) -> LineLoad:
    return H_head


class _Beam(Bundle):
    """The wall with its supports and its foot, in each stage."""

    M_head: Array
    z_A: Array
    acts: Array
    e_B: Curve
    toe_support: Array
    z_0: Array
    optional = ("z_A",)

    def solutions(self, loads: Profile, H_head: Array, M_head: Array) -> Iterator[Solution]:
        """One for each stage, all on one grid. `loads` are by load case and stage."""
        reactions, z_A, z_0 = profile(self.e_B), self.z_A, self.z_0
        even = np.linspace(0, z_0.max(), _CELLS + 1)
        fine = loads.on(grid(even, loads.z, reactions.z, reactions.centroid(), z_A, z_0))
        for stage, toe in enumerate(z_0):
            foot = Foot(reactions[stage], toe, self.toe_support[stage] == "fixed")
            yield solve(fine[:, stage], H_head, M_head, z_A[self.acts[:, stage] == 1], foot)


@rule.procedure(
    STATICS,
    _BEAM,
    gives=("A_h_k", "B_h_k", "C_h_k", "V_k", "M_k", "residual"),
    couples=("support",),
    control="residual",
)
def beam(
    q_k: Curve, H_top: Array, wall: _Beam
) -> tuple[Array, Array, Array, Curve | None, Curve | None, Array]:
    q, z_A, z_0, M_head = profile(q_k), wall.z_A, wall.z_0, wall.M_head
    loads, stages, situations = q.ends.shape[:3]
    cases = Profile(q.z, q.ends.swapaxes(1, 2).reshape(-1, stages, *q.ends.shape[3:]))
    force, moment = H_top.ravel(), np.repeat(M_head, situations)
    solved = list(wall.solutions(cases, force, moment))

    def by_load(of_stages: list[Array]) -> Array:
        return np.stack([each.reshape(loads, situations, *each.shape[1:]) for each in of_stages], 1)

    A = np.zeros((len(z_A), loads, stages, situations))
    for stage, each in enumerate(solved):
        A[wall.acts[:, stage] == 1, :, stage] = each.support_forces.T.reshape(-1, loads, situations)
    B = by_load([each.earth_support for each in solved])
    C = by_load([each.toe_force for each in solved])
    z = solved[0].shear.z
    V = Profile(z, by_load([each.shear.ends for each in solved]))
    M = Profile(z, by_load([each.moment.ends for each in solved]))

    pushing = q.moment() + C * z_0[:, None] - M_head[:, None, None]
    holding = np.tensordot(np.nan_to_num(z_A), A, 1) + B * profile(wall.e_B).centroid()[:, None]
    return A, B, C, curve(V), curve(M), np.abs(pushing - holding).max(axis=0)


@rule(STATICS)
def A_G_k(A_h_k: LineLoad, load_kind: Choice) -> LineLoad:
    return total(A_h_k, "load", only=load_kind.is_in("permanent"))


@rule.procedure(**WORST)
def f_B(B_h_k: Array, loads: WallLoads) -> Array:
    return loads.worst(B_h_k)


@rule(COMBINATION)
def B_h_d(f_B: Ratio, B_h_k: LineLoad) -> LineLoad:
    return total(f_B * B_h_k, "load")


@of_spaced(STATICS)
def H_pit_k__spaced(B_h_k: LineLoad, C_h_k: LineLoad, E_below_k: LineLoad) -> LineLoad:
    """Between the piles, the pressure below the base passes straight on to the ground in the pit."""
    return B_h_k - C_h_k + E_below_k


@of_continuous(STATICS)
def H_pit_k__continuous(B_h_k: LineLoad, C_h_k: LineLoad) -> LineLoad:
    return B_h_k - C_h_k


@rule.procedure(**WORST)
def f_H(H_pit_k: Array, loads: WallLoads) -> Array:
    return loads.worst(H_pit_k)


@rule(COMBINATION)
def H_pit_d(f_H: Ratio, H_pit_k: LineLoad) -> LineLoad:
    return total(f_H * H_pit_k, "load")


@of_continuous(PREGL)
def E_ph_k(E_ph_plane_k: LineLoad) -> LineLoad:
    return E_ph_plane_k


@rule(GEOMETRY, when=has("EI_pile"))
def EI_wall(EI_pile: Rigidity, a_t: Length) -> Moment:
    return EI_pile / a_t


@rule.procedure(STATICS, _BEAM)
def w_k(q_sls: Curve, EI_wall: Array, H_head: Array, wall: _Beam) -> Curve | None:
    solved = wall.solutions(profile(q_sls), H_head, wall.M_head)
    bent = Profile.stacked([each.deflection for each in solved])
    return curve(Profile(bent.z, bent.ends.swapaxes(0, 1) / EI_wall))


_BENDING_ALONE = Text(
    "The displacement is the wall's bending alone. The yielding of the ground and of the supports comes on top.",
    "Die Verschiebung ist allein die Durchbiegung der Wand. Das Nachgeben von Boden und Stützung kommt hinzu.",
)
_WEAK_BELOW_TOE = Text(
    "'{layer}' below the statical toe is weaker than the ground above it. The 20 % added to the embedment may not carry the toe force.",
    "'{layer}' unter dem rechnerischen Fußpunkt ist schwächer als der Boden darüber. Der Zuschlag von 20 % reicht für die Ersatzkraft womöglich nicht.",
)


@rule.warning(STATICS, _BENDING_ALONE, when=has("w_allowed"))
def bending_alone(w_allowed: Length) -> Flag:
    return w_allowed > 0


@rule.warning(BLUM, _WEAK_BELOW_TOE, by=("stage", "layer"))
def weak_below_toe(
    toe_support: Choice,
    phi: Angle,
    z_top: Length,
    l_pit: Length,
    H: Length,
    t_counted: Length,
    z_bottom: Length,
    z_0: Length,
) -> Flag:
    holds_toe = (z_bottom > z_0) & (z_top < H + t_counted)
    is_weaker = phi < 0.8 * largest(phi, "layer", only=l_pit > 0)
    return toe_support.is_in("fixed") & holds_toe & is_weaker
