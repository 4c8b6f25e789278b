"""The properties of rolled I-sections and of tubes, from their dimensions."""

from nachweis.plugin import GEOMETRY, Document, RuleSet, method, when
from nachweis.plugin.functions import PI, constant
from nachweis.plugin.kinds import Area, Choice, Expr, Inertia, Length, Volume

rule = RuleSet("steel", __file__)
rule.declare("steel_geometry.toml")
ROLLED = rule.tables("profiles.toml", Document("EN 10365", "2017"))["rolled"]
PROFILES: tuple[str, ...] = ROLLED.keys[0].at

SAFE_SIDE = method("Not given: taken on the safe side", "Nicht angegeben: auf der sicheren Seite")
USUAL = method("Usual plate thickness", "Übliche Blechdicke")

rolled, tube, sheet = when(shape="I"), when(shape="tube"), when(shape="sheet")
by_properties = when(shape=("given", "sheet"))
pair, channels = when(shape="pair"), when(shape="channels")
plated = when(shape=("I", "pair", "channels"))


@rule(ROLLED.source, when=rolled | pair)
def h_a(profile: Choice) -> Length:
    return ROLLED(profile=profile, dimension="h")


@rule(ROLLED.source, when=rolled | pair)
def b_a(profile: Choice) -> Length:
    return ROLLED(profile=profile, dimension="b")


@rule(ROLLED.source, when=rolled | pair)
def t_web(profile: Choice) -> Length:
    return ROLLED(profile=profile, dimension="t_w")


@rule(ROLLED.source, when=rolled | pair)
def t_flange(profile: Choice) -> Length:
    return ROLLED(profile=profile, dimension="t_f")


@rule(ROLLED.source, when=rolled | pair)
def r_root(profile: Choice) -> Length:
    return ROLLED(profile=profile, dimension="r")


@rule(GEOMETRY, when=plated)
def h_web(h_a: Length, t_flange: Length) -> Length:
    return h_a - 2 * t_flange


@rule(GEOMETRY, when=plated)
def c_web(h_web: Length, r_root: Length) -> Length:
    return h_web - 2 * r_root


@rule(GEOMETRY, when=rolled | pair)
def c_flange(b_a: Length, t_web: Length, r_root: Length) -> Length:
    return (b_a - t_web) / 2 - r_root


@rule(GEOMETRY, when=plated)
def t_max(t_flange: Length) -> Length:
    return t_flange


@rule(GEOMETRY, when=rolled)
def A_a(b_a: Length, t_flange: Length, h_web: Length, t_web: Length, r_root: Length) -> Area:
    return 2 * b_a * t_flange + h_web * t_web + (4 - PI) * r_root**2


@rule(GEOMETRY, when=rolled)
def A_v(A_a: Area, b_a: Length, t_flange: Length, t_web: Length, r_root: Length) -> Area:
    return A_a - 2 * b_a * t_flange + (t_web + 2 * r_root) * t_flange


def _of_fillets(r: Expr, apart: Expr) -> Expr:
    """The second moment of all four, with their centroids so far apart."""
    return 0.03 * r**4 + 0.2146 * r**2 * apart**2


@rule(GEOMETRY, when=rolled)
def I_y(b_a: Length, h_a: Length, t_web: Length, h_web: Length, r_root: Length) -> Inertia:
    plates = (b_a * h_a**3 - (b_a - t_web) * h_web**3) / 12
    return plates + _of_fillets(r_root, h_web - 0.4468 * r_root)


@rule(GEOMETRY, when=rolled)
def I_z(t_flange: Length, b_a: Length, h_web: Length, t_web: Length, r_root: Length) -> Inertia:
    plates = (2 * t_flange * b_a**3 + h_web * t_web**3) / 12
    return plates + _of_fillets(r_root, t_web + 0.4468 * r_root)


@rule(GEOMETRY, when=rolled)
def I_t(b_a: Length, t_flange: Length, h_web: Length, t_web: Length, r_root: Length) -> Inertia:
    """The plates, and the largest circle in each junction."""
    plates = (2 * (b_a - 0.63 * t_flange) * t_flange**3 + h_web * t_web**3) / 3
    circle = ((t_flange + r_root) ** 2 + t_web * (r_root + t_web / 4)) / (2 * r_root + t_flange)
    return plates + 2 * t_web / t_flange * (0.145 + 0.1 * r_root / t_flange) * circle**4


@rule(GEOMETRY, when=rolled)
def I_w(t_flange: Length, b_a: Length, h_a: Length) -> Expr:
    return t_flange * b_a**3 * (h_a - t_flange) ** 2 / 24


@rule(GEOMETRY, when=plated)
def W_el(I_y: Inertia, h_a: Length) -> Volume:
    return 2 * I_y / h_a


@rule(GEOMETRY, when=rolled)
def W_el_z(I_z: Inertia, b_a: Length) -> Volume:
    return 2 * I_z / b_a


@rule(GEOMETRY, when=rolled)
def W_web(h_web: Length, t_web: Length) -> Volume:
    return h_web**2 * t_web / 4


@rule(GEOMETRY, when=rolled)
def W_flanges(b_a: Length, t_flange: Length, h_a: Length) -> Volume:
    return b_a * t_flange * (h_a - t_flange)


@rule(GEOMETRY, when=rolled)
def W_pl(W_flanges: Volume, W_web: Volume, r_root: Length, h_web: Length) -> Volume:
    return W_flanges + W_web + 0.4292 * r_root**2 * (h_web - 0.4468 * r_root)


@rule(GEOMETRY, when=rolled)
def W_pl_z(b_a: Length, t_flange: Length, h_web: Length, t_web: Length, r_root: Length) -> Volume:
    fillets = 0.4292 * r_root**2 * (t_web + 0.4468 * r_root)
    return b_a**2 * t_flange / 2 + h_web * t_web**2 / 4 + fillets


@rule(GEOMETRY, when=tube)
def t_max__tube(t_tube: Length) -> Length:
    return t_tube


@rule(GEOMETRY, when=tube)
def A_a__tube(D_a: Length, t_tube: Length) -> Area:
    return PI * (D_a - t_tube) * t_tube


@rule(GEOMETRY, when=tube)
def A_v__tube(A_a: Area) -> Area:
    return 2 * A_a / PI


@rule(GEOMETRY, when=tube)
def I_y__tube(D_a: Length, t_tube: Length) -> Inertia:
    return PI * (D_a**4 - (D_a - 2 * t_tube) ** 4) / 64


@rule(GEOMETRY, when=tube | sheet)
def I_z__alike(I_y: Inertia) -> Inertia:
    """A sheet pile wall cannot buckle in its own plane."""
    return I_y


@rule(GEOMETRY, when=tube)
def W_el__tube(I_y: Inertia, D_a: Length) -> Volume:
    return 2 * I_y / D_a


@rule(GEOMETRY, when=tube)
def W_pl__tube(D_a: Length, t_tube: Length) -> Volume:
    return (D_a**3 - (D_a - 2 * t_tube) ** 3) / 6


@rule(USUAL, when=by_properties, default=True)
def t_max__usual() -> Length:
    return constant("40 mm")


@rule(SAFE_SIDE, when=by_properties)
def W_pl__elastic(W_el: Volume) -> Volume:
    return W_el


@rule(SAFE_SIDE, when=by_properties | pair | channels)
def W_pl_z__elastic(W_el_z: Volume) -> Volume:
    return W_el_z


@rule(SAFE_SIDE, when=by_properties | pair | channels)
def I_w__none() -> float:
    return 0
