"""The loads of a footing, and its own weight, as resultants at the centre of the base."""

from nachweis.plugin import GEOMETRY, STATICS, RuleSet, Text, has, when
from nachweis.plugin.bearing import BaseArea, BaseForce, BaseMoment
from nachweis.plugin.functions import PI, given, maximum, minimum, where
from nachweis.plugin.ground import EFFECTIVE_STRESS, stress_at
from nachweis.plugin.kinds import Angle, Area, Expr, Flag, Force, Length, Moment, Stress, UnitWeight
from nachweis.plugin.stability import BISHOP

rule = RuleSet("footing", __file__)
rule.declare("footing.toml")
rule.words("words.toml")
pad, strip = RuleSet("pad_footing", __file__), RuleSet("strip_footing", __file__)
pad.declare("pad.toml")
strip.declare("strip.toml")
RULE_SETS = (rule, pad, strip)

as_given, backfill, buoyancy = (when(load_source=e) for e in ("given", "backfill", "buoyancy"))


@rule(GEOMETRY, when=as_given & has("x_column"))
def x_V(x_column: Length) -> Length:
    return x_column


@rule(GEOMETRY, when=as_given & has("y_column"))
def y_V(y_column: Length) -> Length:
    return y_column


@rule(GEOMETRY)
def z_face(z_base: Length, t_footing: Length, z_front: Length) -> Length:
    return maximum(z_base - t_footing, z_front)


@rule(STATICS, when=as_given)
def V_0(V: BaseForce) -> BaseForce:
    return V


@rule(STATICS, when=when(load_source="own_weight"))
def V_0__own_weight(gamma_body: UnitWeight, A_base: BaseArea, t_footing: Length) -> BaseForce:
    return gamma_body * A_base * t_footing


@rule(EFFECTIVE_STRESS)
def sigma_backfill(
    z_face: Length, z_top: Length, z_bottom: Length, z_w: Length, gamma: UnitWeight,
    gamma_buoyant: UnitWeight, sigma_front: Stress,
) -> Stress:  # fmt: skip
    return stress_at(z_face, z_top, z_bottom, z_w, gamma, gamma_buoyant) - sigma_front


@rule(STATICS, when=backfill)
def V_0__backfill(sigma_backfill: Stress, A_base: BaseArea, A_column: BaseArea) -> BaseForce:
    return sigma_backfill * maximum(A_base - A_column, 0)


@pad(GEOMETRY, when=has("b_column"))
def A_column(a_column: Length, b_column: Length) -> Area:
    return where(given(a_column), a_column, b_column) * b_column


@pad(GEOMETRY, when=has("D_column"))
def A_column__round(D_column: Length) -> Area:
    return PI * D_column**2 / 4


@strip(GEOMETRY, when=has("b_column"))
def A_column__wall(b_column: Length) -> Length:
    return b_column


def _beside_column(place: Expr, A_column: Expr, A_base: Expr) -> Expr:
    return where(A_column < A_base, -place * A_column / (A_base - A_column), 0)


@rule(GEOMETRY, when=backfill & has("x_column"))
def x_V__backfill(x_column: Length, A_column: BaseArea, A_base: BaseArea) -> Length:
    return _beside_column(x_column, A_column, A_base)


@rule(GEOMETRY, when=backfill & has("y_column"))
def y_V__backfill(y_column: Length, A_column: BaseArea, A_base: BaseArea) -> Length:
    return _beside_column(y_column, A_column, A_base)


@rule(STATICS, when=buoyancy & has("gamma_body"))
def V_0__buoyancy(
    gamma_w: UnitWeight, A_base: BaseArea, z_base: Length, z_w: Length, t_footing: Length
) -> BaseForce:
    return -gamma_w * A_base * minimum(z_base - z_w, t_footing)


@rule(STATICS, when=buoyancy & ~has("gamma_body"))
def V_0__water_pressure(
    gamma_w: UnitWeight, A_base: BaseArea, z_base: Length, z_w: Length
) -> BaseForce:
    """The loads may be net of it already, so it counts only where it does harm."""
    return -gamma_w * A_base * (z_base - z_w)


@rule(STATICS)
def H_y_0(H_y: BaseForce) -> BaseForce:
    return H_y


@rule(STATICS)
def M_x_0(
    M_x: BaseMoment, V_0: BaseForce, y_V: Length, H_y: BaseForce, height: Length
) -> BaseMoment:
    return M_x + V_0 * y_V + H_y * height


@pad(STATICS)
def H_x_0(H_x: Force) -> Force:
    return H_x


@pad(STATICS)
def M_y_0(M_y: Moment, V_0: Force, x_V: Length, H_x: Force, height: Length) -> Moment:
    return M_y - V_0 * x_V - H_x * height


@pad(STATICS)
def H_twist(
    M_z: Moment, H_x: Force, H_y: Force, x_V: Length, y_V: Length, b_least: Length
) -> Force:
    """The friction's lever about the centre is at least a quarter of the width."""
    return (M_z + H_y * x_V - H_x * y_V) / (b_least / 4)


@strip(STATICS)
def H_x_0__strip() -> float:
    return 0


@strip(STATICS)
def M_y_0__strip() -> float:
    return 0


@strip(STATICS)
def H_twist__strip() -> float:
    return 0


@rule.limit(
    BISHOP,
    Text(
        "Stability of the slope under the footing",
        "Standsicherheit der Böschung unter dem Fundament",
    ),
    Text(
        "The footing may slide with the whole slope. Add a `slope` element with the footing as a surcharge, and waive this check.",
        "Das Fundament kann mit der ganzen Böschung abrutschen. Ein Bauteil `slope` mit dem Fundament als Auflast ergänzen und auf diesen Nachweis verzichten.",
    ),
    when=has("beta_front"),
)
def slope_stability(beta_front: Angle) -> Flag:
    return beta_front > 0
