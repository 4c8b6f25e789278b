"""The footing as a concrete slab: the forces at the column's faces, and what punching needs."""

from collections.abc import Iterator

import numpy as np

from nachweis.elements.sections.cuts import METRE
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, Text, UndeterminedError, has, when
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.bearing import CONTACT, NONLINEAR, Outline, UltimateLoads, worst_forces
from nachweis.plugin.functions import PI, given, largest, maximum, minimum, sqrt, total, where
from nachweis.plugin.kinds import Area, Choice, Expr, Flag, Force, Length, Moment, Ratio, Stress

rule, pad = RuleSet("footing_slab", __file__), RuleSet("footing_pad_slab", __file__)
rule.declare("slab.toml")
pad.declare("pad_slab.toml")
RULE_SETS = (rule, pad)

round_column = has("D_column")
_NO_EQUILIBRIUM = Text(
    "Under the design loads the resultant leaves the base, so there is no pressure to design the slab for.",
    "Unter den Bemessungslasten liegt die Resultierende außerhalb der Sohle; es gibt keinen Sohldruck für die Bemessung.",
)


@rule(GEOMETRY)
def h_cut(t_footing: Length) -> Length:
    return t_footing


@rule(GEOMETRY, when=when(shape="strip"))
def c_cut(c_nom: Length) -> Length:
    return c_nom


@pad(GEOMETRY, when=~when(shape="strip"))
def c_cut__inner(c_nom: Length, d_bar_cut: Length) -> Length:
    """Either way may be the inner layer."""
    return c_nom + largest(d_bar_cut, "force")


@rule(GEOMETRY, when=~round_column)
def b_punched(b_column: Length) -> Length:
    return b_column


@rule(GEOMETRY, when=~round_column)
def a_punched(a_column: Length, b_column: Length) -> Length:
    return where(given(a_column), a_column, b_column)


@rule(GEOMETRY, when=round_column)
def b_punched__round(D_column: Length) -> Length:
    """The square with the same perimeter."""
    return PI * D_column / 4


@rule(GEOMETRY, when=round_column)
def a_punched__round(b_punched: Length) -> Length:
    return b_punched


def _sides(outline: Outline, plane: Array, down: Array, faces: Array, d: float) -> Iterator[Array]:
    """The moment at each face along y, and the shear force at d from it; per metre, pulling the bottom."""
    for face, sign in zip(faces, (-1, 1), strict=True):
        edge, found = sign * outline.width / 2, np.zeros((2, len(down)))
        for which, cut in enumerate((face, face + sign * d)):
            if sign * (edge - cut) > 1e-9:
                part = sorted((cut, edge))
                force, moment = outline.carried(plane, *part)
                area, first_moment = outline.carried(np.array([1.0, 0, 0]), *part)
                force, moment = force - down * area, moment - down * first_moment
                found[which] = (force if which else sign * (moment - force * cut)) / outline.chord(
                    cut
                )
        yield found


@rule.procedure(
    CONTACT,
    Text(
        "For every combination, the linear pressure without tension less the weight on the slab: its moment at the column's face and its shear force at d from there, spread over the width",
        "Für jede Kombination der lineare Sohldruck ohne Zug abzüglich der Last auf der Platte: Moment am Stützenrand und Querkraft im Abstand d, über die Breite verteilt",
    ),
    gives=("M_Ed", "V_Ed", "f_bent", "f_shorn"),
    couples=("load",),
)
def slab_forces(
    loads: UltimateLoads, load_role: Array, A_base: Array, a_punched: Array, b_punched: Array,
    x_column: Array, y_column: Array, d_v: Array,
) -> tuple[Array, ...]:  # fmt: skip
    outline, halves = Outline.of(loads.shape, loads.L_base, loads.B), np.array([-0.5, 0.5])
    spread = np.where(load_role == "given", 0, loads.V_0 / A_base)
    ways = [(outline, [0, 1, 2], y_column + b_punched * halves)]
    if outline.shape != "strip":
        ways.append((outline.turned(), [0, 2, 1], x_column + a_punched * halves))

    def forces(factors: Array) -> Array:
        plane = outline.plane(*(each @ factors for each in (loads.V_0, loads.M_x_0, loads.M_y_0)))
        if np.isnan(plane).any() and np.isfinite(factors).all():
            raise UndeterminedError(_NO_EQUILIBRIUM)
        cuts = []
        for turned, order, faces in ways:
            both = np.array([*_sides(turned, plane[order], spread @ factors, faces, d_v.min())])
            cuts += [both.max(axis=0), -both.min(axis=0)]
        return np.stack(cuts, axis=1).round(9)

    return worst_forces(loads, forces)


@pad(GEOMETRY)
def a_punch(a_punched: Length) -> Length:
    return a_punched


@pad(GEOMETRY)
def b_punch(b_punched: Length) -> Length:
    return b_punched


@pad(GEOMETRY)
def l_y(B: Length, L_base: Length) -> Length:
    """A round footing counts as the square of the same area."""
    return where(given(L_base), B, sqrt(PI) / 2 * B)


@pad(GEOMETRY)
def l_x(l_y: Length, L_base: Length) -> Length:
    return where(given(L_base), L_base, l_y)


@pad(GEOMETRY)
def gap_x(l_x: Length, a_punch: Length, x_column: Length) -> Length:
    return maximum((l_x - a_punch) / 2 - abs(x_column), 0)


@pad(GEOMETRY)
def gap_y(l_y: Length, b_punch: Length, y_column: Length) -> Length:
    return maximum((l_y - b_punch) / 2 - abs(y_column), 0)


def _of_cut(value: Expr, cut: Expr, *names: str) -> Expr:
    return largest(
        largest(largest(largest(value, "force", only=cut.is_in(*names)), "pile"), "stage"),
        "situation",
    )


@pad(GEOMETRY)
def d_punch(t_footing: Length, c_nom: Length, d_bar_cut: Length, cut: Choice) -> Length:
    return t_footing - c_nom - largest(d_bar_cut, "force", only=cut.is_in("x_bottom", "y_bottom"))


@pad(GEOMETRY)
def rho_x(A_sl: Area, cut: Choice, d_punch: Length) -> Ratio:
    return _of_cut(A_sl, cut, "x_bottom") / (METRE * d_punch)


@pad(GEOMETRY)
def rho_y(A_sl: Area, cut: Choice, d_punch: Length) -> Ratio:
    return _of_cut(A_sl, cut, "y_bottom") / (METRE * d_punch)


@pad(GEOMETRY)
def r_s(B: Length, L_base: Length, x_column: Length, y_column: Length) -> Length:
    of_rectangle = maximum(L_base / 2 + abs(x_column), B / 2 + abs(y_column))
    return where(given(L_base), of_rectangle, B / 2)


@pad(STATICS)
def V_column(V_0: Force, load_role: Choice) -> Force:
    return where(load_role.is_in("given"), V_0, 0)


@pad(STATICS)
def M_x_column(M_x_0: Moment, V_column: Force, y_column: Length) -> Moment:
    return M_x_0 - V_column * y_column


@pad(STATICS)
def M_y_column(M_y_0: Moment, V_column: Force, x_column: Length) -> Moment:
    return M_y_0 + V_column * x_column


@pad.procedure(COMBINATION, NONLINEAR, gives=("f_punch", "f_column_M"), couples=("load",))
def column_factors(
    loads: UltimateLoads, V_column: Array, M_x_column: Array, M_y_column: Array
) -> tuple[Array, Array]:
    """The largest force and the largest moment are taken as if they acted together."""

    def forces(factors: Array) -> Array:
        moment = np.hypot(M_x_column @ factors, M_y_column @ factors)
        return np.array([[V_column @ factors], [moment]])

    *_, for_force, for_moment = worst_forces(loads, forces)
    return for_force[:, 0], for_moment[:, 0]


@pad(STATICS)
def V_punch(f_punch: Ratio, V_column: Force) -> Force:
    return maximum(total(f_punch * V_column, "load"), 0)


@pad(STATICS)
def M_punch(f_column_M: Ratio, M_x_column: Moment, M_y_column: Moment) -> Moment:
    return sqrt(
        total(f_column_M * M_x_column, "load") ** 2 + total(f_column_M * M_y_column, "load") ** 2
    )


@pad(STATICS)
def p_punch(V_punch: Force, A_base: Area) -> Stress:
    return V_punch / A_base


@pad(STATICS)
def m_ratio(
    V_punch: Force, M_punch: Moment, b_least: Length, r_s: Length, M_d: Moment, M_Rd: Moment,
    cut: Choice, x_column: Length, y_column: Length,
) -> Ratio:  # fmt: skip
    """The moment gathers below the column. Away from the centre, the bars count as fully used."""
    gathered = (V_punch / 8 + M_punch / (2 * minimum(1.5 * r_s, b_least))) * METRE
    each = maximum(gathered, M_d) / M_Rd
    used = largest(
        largest(largest(each, "force", only=cut.is_in("x_bottom", "y_bottom")), "pile"), "stage"
    )
    return where(abs(x_column) + abs(y_column) > 0, maximum(used, 1), used)


@pad.limit(
    STATICS,
    Text("Punching upwards", "Durchstanzen nach oben"),
    Text(
        "The column may pull on the footing. Its anchorage and the punching upwards are not covered.",
        "Die Stütze kann am Fundament ziehen. Verankerung und Durchstanzen nach oben sind nicht erfasst.",
    ),
)
def column_in_tension(
    V_column: Force, load_kind: Choice, f_inf: Ratio, f_sup: Ratio, f_lead: Ratio
) -> Flag:
    permanent = where(V_column < 0, f_sup, f_inf) * V_column
    least = where(load_kind.is_in("permanent"), permanent, minimum(f_lead * V_column, 0))
    return largest(total(least, "load") < 0, "situation") > 0
