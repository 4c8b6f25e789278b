"""A rectangle of concrete, or a strip of a slab or wall, with a layer of bars at each face."""

from collections.abc import Iterator

import numpy as np

from nachweis.elements.sections.concrete import LIMIT_PLANES, STRAINS, materials_by_situation
from nachweis.elements.sections.strains import CrossSection, rectangle
from nachweis.plugin import GEOMETRY, Array, Curve, RuleSet, Text, has, method, when
from nachweis.plugin.functions import PI, largest, maximum, smallest, sqrt, total, unknown, where
from nachweis.plugin.kinds import Area, Expr, Flag, Force, Length, Moment, Ratio, Stress, Volume

rule = RuleSet("concrete_rectangle", __file__)
rule.declare("rectangle.toml")

BLOCK = method("Rectangular stress block", "Spannungsblock")

reinforced, strip, beam = when(has_bars=True), when(is_strip=True), when(member="beam")
alone = when(element="concrete_service")
# A slab has four layers of bars, and its own rules where that matters.
one_way = ~when(element="two_way")


@rule(GEOMETRY)
def A_c(b_c: Length, h_c: Length) -> Area:
    return b_c * h_c


@rule(GEOMETRY)
def W_c(b_c: Length, h_c: Length) -> Volume:
    return b_c * h_c**2 / 6


@rule(GEOMETRY)
def h_section(h_c: Length) -> Length:
    return h_c


@rule(GEOMETRY)
def b_w(b_c: Length) -> Length:
    return b_c


@rule(GEOMETRY, when=reinforced & strip)
def n_face(b_c: Length, s_face: Length) -> Ratio:
    return b_c / s_face


@rule(GEOMETRY, when=~reinforced)
def n_face__none() -> float:
    return 0


@rule(GEOMETRY, when=reinforced & ~strip)
def s_face(b_c: Length, c_nom: Length, d_link: Length, d_bar_face: Length, n_face: Ratio) -> Length:
    return (b_c - 2 * (c_nom + d_link) - d_bar_face) / maximum(n_face - 1, 1)


@rule(GEOMETRY, when=one_way)
def c_face(c_nom: Length) -> Length:
    return c_nom


@rule(GEOMETRY)
def A_s_face(n_face: Ratio, d_bar_face: Length) -> Area:
    return n_face * PI * d_bar_face**2 / 4


@rule(GEOMETRY)
def A_bars(A_s_face: Area) -> Area:
    return total(A_s_face, "face")


@rule(GEOMETRY)
def d_face(h_c: Length, c_face: Length, d_link: Length, d_bar_face: Length) -> Length:
    return h_c - c_face - d_link - d_bar_face / 2


@rule(GEOMETRY, when=one_way)
def pulled(side: Ratio, M_Ed: Moment, has_bars: Flag) -> Flag:
    """Without a moment, every face with bars may be the one."""
    return where(has_bars, side * M_Ed >= 0, side * M_Ed > 0)


def of_all_forces(term: Expr) -> Expr:
    return largest(largest(largest(term, "force"), "stage"), "situation")


@rule(GEOMETRY, when=one_way)
def A_s_other(A_bars: Area, A_s_face: Area) -> Area:
    return A_bars - A_s_face


@rule(GEOMETRY, when=one_way)
def d_other(h_c: Length, d_face: Length) -> Length:
    return h_c - (total(d_face, "face") - d_face)


@rule(GEOMETRY, when=alone & one_way)
def ever_pulled(side: Ratio, M_Ed: Moment, N_Ed: Force, pulled_in_service: Flag) -> Flag:
    """Without any moment, either face may be."""
    by_design = of_all_forces((side * M_Ed > 0) | (N_Ed < 0)) | (of_all_forces(abs(M_Ed)) <= 0)
    return by_design | pulled_in_service


@rule(GEOMETRY, when=~alone)
def ever_pulled__in_host() -> float:
    """A wall gives its largest moment without a sign."""
    return 1


@rule(GEOMETRY, when=reinforced & ~beam)
def needs_bars(has_bars: Flag) -> Flag:
    return has_bars


@rule(GEOMETRY, when=reinforced & beam)
def needs_bars__beam(ever_pulled: Flag) -> Flag:
    """Bars that only hold the links need no minimum."""
    return ever_pulled


@rule(GEOMETRY, when=~reinforced & ~(alone & one_way))
def needs_bars__pulled(pulled: Flag) -> Flag:
    return of_all_forces(pulled)


@rule(GEOMETRY, when=~reinforced & alone & one_way)
def needs_bars__also_in_service(pulled: Flag, pulled_in_service: Flag) -> Flag:
    return of_all_forces(pulled) | pulled_in_service


@rule.warning(
    GEOMETRY,
    Text(
        "The bars' own cover of {c_face} is less than the section's {c_nom}. Their own counts.",
        "Die eigene Betondeckung der Stäbe von {c_face} ist kleiner als die des Querschnitts von {c_nom}. Es gilt die eigene.",
    ),
    by=("face",),
    when=has("c_face") & one_way,
)
def cover_undercut(c_face: Length, c_nom: Length) -> Flag:
    return c_face < c_nom


@rule(GEOMETRY)
def d_v(d_face: Length, pulled: Flag) -> Length:
    return smallest(d_face, "face", only=pulled)


@rule(GEOMETRY)
def A_sl(A_s_face: Area, pulled: Flag) -> Area:
    return smallest(A_s_face, "face", only=pulled)


@rule(BLOCK)
def M_Eds(M_d: Moment, N_Ed: Force, d_v: Length, h_c: Length) -> Moment:
    return M_d + N_Ed * (d_v - h_c / 2)


@rule(BLOCK)
def mu_Eds(M_Eds: Moment, b_c: Length, d_v: Length, f_cd: Stress) -> Ratio:
    return M_Eds / (b_c * d_v**2 * f_cd)


@rule(BLOCK)
def A_s_req(
    mu_Eds: Ratio, M_Eds: Moment, N_Ed: Force, b_c: Length, h_c: Length, d_v: Length, f_cd: Stress,
    f_sd: Stress,
) -> Area:  # fmt: skip
    all_in_tension = (M_Eds / (2 * d_v - h_c) - N_Ed) / f_sd
    with_block = maximum((1 - sqrt(1 - 2 * mu_Eds)) * b_c * d_v * f_cd - N_Ed, 0) / f_sd
    beyond = unknown(
        "The bars in tension would not yield: try areas with the bending check.",
        "Die Zugbewehrung würde nicht fließen: Querschnitte mit dem Biegenachweis erproben.",
    )
    return where(mu_Eds < 0, all_in_tension, where(mu_Eds <= 0.35, with_block, beyond))


def _sections(
    b_c: Array, h_c: Array, d_face: Array, A_s_face: Array, *materials: Array
) -> Iterator[tuple[int, CrossSection]]:
    bars = tuple(d_face.tolist()), tuple(A_s_face.tolist())
    for situation, each in materials_by_situation(*materials):
        yield situation, rectangle(b_c.item(), h_c.item(), *bars, each)


@rule.procedure(
    STRAINS, LIMIT_PLANES, gives=("M_Rd", "N_residual"), when=one_way, control="N_residual"
)
def strength(
    N_d: Array, M_Ed: Array, M_d: Array, b_c: Array, h_c: Array, d_face: Array, A_s_face: Array,
    f_cd: Array, eps_c2: Array, eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array,
) -> tuple[Array, Array]:  # fmt: skip
    # Where the least eccentricity outweighs the moment, it may lie on either side.
    M = np.where(M_d > 2 * abs(M_Ed.reshape(N_d.shape)), 0, M_Ed.reshape(N_d.shape))
    M_Rd, residual = np.full((2, *N_d.shape), np.nan)
    materials = f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud
    for at, section in _sections(b_c, h_c, d_face, A_s_face, *materials):
        (sagging, hogging), missed = section.strength(N_d[..., at].ravel())
        own = M[..., at].ravel()
        limit = np.where(own > 0, sagging, np.where(own < 0, hogging, np.minimum(sagging, hogging)))
        # With unequal bars, some N are carried only together with a moment of at least some size.
        is_too_small = np.abs(own) < -np.where(own > 0, hogging, sagging)
        M_Rd[..., at].flat = np.where(is_too_small, 0, np.maximum(limit, 0))
        residual[..., at].flat = missed
    return M_Rd, residual


@rule.procedure(STRAINS, LIMIT_PLANES, when=one_way)
def M_of_N(
    b_c: Array, h_c: Array, d_face: Array, A_s_face: Array, f_cd: Array, eps_c2: Array,
    eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array,
) -> Curve:  # fmt: skip
    N, M = np.full((2, 1, len(f_cd), 2 * CrossSection.POINTS), np.nan)
    materials = f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud
    for at, section in _sections(b_c, h_c, d_face, A_s_face, *materials):
        N[0, at] = np.concatenate([section.N[0], section.N[1, ::-1]])
        M[0, at] = np.concatenate([section.M[0], -section.M[1, ::-1]])
    return Curve(N, M)


@rule.procedure(STRAINS, LIMIT_PLANES, when=when(member="column"), optional=("s_face",))
def M_Rd_z(
    N_d: Array, b_c: Array, h_c: Array, n_face: Array, s_face: Array, A_s_face: Array, f_cd: Array,
    eps_c2: Array, eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array,
) -> Array:  # fmt: skip
    """The section on its side: each bar is a layer of its own."""
    counts = np.round(n_face).astype(int)
    offsets = [(np.arange(n) - (n - 1) / 2) * s for n, s in zip(counts, s_face, strict=True)]
    depths = (b_c / 2 + np.concatenate(offsets))[None]
    areas = np.repeat(A_s_face / np.maximum(counts, 1), counts)[None]
    M_Rd = np.full(N_d.shape, np.nan)
    for at, each in materials_by_situation(f_cd, eps_c2, eps_cu, f_sd, E_bar, eps_ud):
        section = CrossSection(b_c.item(), h_c.item(), depths, areas, each)
        moments, _ = section.strength(N_d[..., at].ravel())
        M_Rd[..., at] = np.maximum(moments[0], 0).reshape(N_d.shape[:-1])
    return M_Rd


@rule(STRAINS)
def is_pressed(N_Ed: Force) -> Flag:
    return N_Ed > 0


@rule.limit(
    STRAINS,
    Text("A beam or slab in high compression", "Balken oder Platte unter hohem Längsdruck"),
    Text(
        'The axial force is over 30 % of the concrete\'s strength, so the least eccentricity and the least bars of a compression member apply. Give member = "column" or "wall".',
        'Die Normalkraft übersteigt 30 % der Betontragfähigkeit; es gelten Mindestausmitte und Mindestbewehrung eines Druckglieds. member = "column" oder "wall" angeben.',
    ),
    when=when(member=("beam", "slab")) & one_way,
)
def compression_member(N_Ed: Force, A_c: Area, f_cd: Stress) -> Flag:
    return largest(of_all_forces((N_Ed > 0) & (N_Ed > 0.3 * A_c * f_cd)), "pile")
