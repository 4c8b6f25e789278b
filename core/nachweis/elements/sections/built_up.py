"""The properties of two profiles as one section, and of named sheet piles."""

from nachweis.elements.sections.profiles import (
    SAFE_SIDE,
    A_a,
    A_v,
    I_t,
    I_y,
    I_z,
    W_flanges,
    W_pl,
    W_web,
    channels,
    pair,
    rule,
)
from nachweis.plugin import GEOMETRY, Document, method, when
from nachweis.plugin.functions import constant
from nachweis.plugin.kinds import Area, Choice, Inertia, Length, Ratio, Volume

CHANNEL = rule.tables("channels.toml", Document("EN 10365", "2017"))["channel"]
_SHEETS = rule.tables("sheet_piles.toml", Document("Makers' tables of sheet piles", "", "textbook"))
SHEET_SIZE, SHEET_AREA, SHEET_INERTIA = (_SHEETS[f"sheet_{n}"] for n in ("size", "area", "inertia"))
ELASTIC = method(
    "A named sheet pile is used elastically", "Benannte Spundbohlen werden elastisch ausgenutzt"
)

# Two I-sections, welded together at the tips of their flanges.


@rule(GEOMETRY, when=pair)
def A_a__pair(b_a: Length, t_flange: Length, h_web: Length, t_web: Length, r_root: Length) -> Area:
    return 2 * A_a(b_a, t_flange, h_web, t_web, r_root)


@rule(GEOMETRY, when=pair)
def A_v__pair(A_a: Area, b_a: Length, t_flange: Length, t_web: Length, r_root: Length) -> Area:
    return 2 * A_v(A_a / 2, b_a, t_flange, t_web, r_root)


@rule(GEOMETRY, when=pair)
def I_y__pair(b_a: Length, h_a: Length, t_web: Length, h_web: Length, r_root: Length) -> Inertia:
    return 2 * I_y(b_a, h_a, t_web, h_web, r_root)


@rule(GEOMETRY, when=pair)
def I_z__pair(
    t_flange: Length, b_a: Length, h_web: Length, t_web: Length, r_root: Length, A_a: Area
) -> Inertia:
    return 2 * I_z(t_flange, b_a, h_web, t_web, r_root) + A_a * b_a**2 / 4


@rule(SAFE_SIDE, when=pair)
def I_t__pair(
    b_a: Length, t_flange: Length, h_web: Length, t_web: Length, r_root: Length
) -> Inertia:
    """Without the cell that the two enclose."""
    return 2 * I_t(b_a, t_flange, h_web, t_web, r_root)


@rule(GEOMETRY, when=pair)
def W_el_z__pair(I_z: Inertia, b_a: Length) -> Volume:
    return I_z / b_a


@rule(GEOMETRY, when=pair)
def W_pl__pair(
    b_a: Length, t_flange: Length, h_a: Length, h_web: Length, t_web: Length, r_root: Length
) -> Volume:
    return 2 * W_pl(W_flanges(b_a, t_flange, h_a), W_web(h_web, t_web), r_root, h_web)


# Two channels, back to back. Each bends sideways by itself, since their gap and ties are not known.

_TAPER = 0.985


@rule(CHANNEL.source, when=channels)
def h_a__channel(profile: Choice) -> Length:
    return CHANNEL(profile=profile, dimension="h")


@rule(CHANNEL.source, when=channels)
def b_a__channel(profile: Choice) -> Length:
    return CHANNEL(profile=profile, dimension="b")


@rule(CHANNEL.source, when=channels)
def t_web__channel(profile: Choice) -> Length:
    return CHANNEL(profile=profile, dimension="t_w")


@rule(CHANNEL.source, when=channels)
def t_flange__channel(profile: Choice) -> Length:
    return CHANNEL(profile=profile, dimension="t_f")


@rule(CHANNEL.source, when=channels)
def r_root__channel(profile: Choice) -> Length:
    return CHANNEL(profile=profile, dimension="r")


@rule(GEOMETRY, when=channels)
def c_flange__channel(b_a: Length, t_web: Length, r_root: Length) -> Length:
    return b_a - t_web - r_root


@rule(GEOMETRY, when=channels)
def A_a__channels(b_a: Length, t_flange: Length, h_web: Length, t_web: Length) -> Area:
    return 2 * (2 * b_a * t_flange + h_web * t_web)


@rule(GEOMETRY, when=channels)
def A_v__channels(h_a: Length, t_web: Length) -> Area:
    return 2 * h_a * t_web


@rule(GEOMETRY, when=channels)
def I_y__channels(b_a: Length, h_a: Length, t_web: Length, h_web: Length) -> Inertia:
    return _TAPER * (b_a * h_a**3 - (b_a - t_web) * h_web**3) / 6


@rule(SAFE_SIDE, when=channels)
def I_z__channels(
    b_a: Length, t_flange: Length, h_web: Length, t_web: Length, A_a: Area
) -> Inertia:
    """The taper takes up to a fifth from what parallel flanges would give."""
    about_back = 2 * (2 * t_flange * b_a**3 + h_web * t_web**3) / 3
    return 0.8 * (about_back - (2 * t_flange * b_a**2 + h_web * t_web**2) ** 2 / A_a)


@rule(GEOMETRY, when=channels)
def I_t__channels(b_a: Length, t_flange: Length, h_web: Length, t_web: Length) -> Inertia:
    return 2 * (2 * b_a * t_flange**3 + h_web * t_web**3) / 3


@rule(SAFE_SIDE, when=channels)
def W_el_z__channels(I_z: Inertia, b_a: Length) -> Volume:
    return I_z / b_a


@rule(GEOMETRY, when=channels)
def W_pl__channels(
    b_a: Length, t_flange: Length, h_a: Length, h_web: Length, t_web: Length
) -> Volume:
    return 2 * _TAPER * (W_flanges(b_a, t_flange, h_a) + W_web(h_web, t_web))


# One metre of named sheet piles.

named_sheet = when(is_named_sheet=True)


@rule(SHEET_AREA.source, when=named_sheet)
def A_a__sheet(profile: Choice) -> Area:
    return SHEET_AREA(profile=profile)


@rule(SHEET_INERTIA.source, when=named_sheet)
def I_y__sheet(profile: Choice, beta_U: Ratio) -> Inertia:
    return beta_U * SHEET_INERTIA(profile=profile)


@rule(GEOMETRY, when=named_sheet)
def W_el__sheet(I_y: Inertia, profile: Choice) -> Volume:
    return 2 * I_y / SHEET_SIZE(profile=profile, dimension="h")


@rule(GEOMETRY, when=named_sheet)
def A_v__sheet(profile: Choice) -> Area:
    b, h, t_f, t_w = (SHEET_SIZE(profile=profile, dimension=d) for d in ("b", "h", "t_f", "t_w"))
    return t_w * (h - t_f) * constant("1 m") / b


@rule(ELASTIC, when=named_sheet)
def class_given__sheet() -> float:
    return 3
