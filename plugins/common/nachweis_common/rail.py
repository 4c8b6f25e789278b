"""What several norms say alike about rail traffic."""

from nachweis.plugin import when
from nachweis.plugin.functions import constant, maximum, minimum, sqrt
from nachweis.plugin.kinds import Expr, Length, Ratio

overturned = when(case="derailed_2")
derailed = when(case="derailed_1") | overturned
running = ~derailed


def s_axles() -> Length:
    return constant("1.6 m")


def e_wheels(gauge: Length) -> Length:
    return gauge / 18


def b_spread(l_sleeper: Length, h_ballast: Length) -> Length:
    """At 4 to 1 through the ballast."""
    return l_sleeper + 2 * h_ballast / 4


def l_spread(b_sleeper: Length, h_ballast: Length, s_sleeper: Length) -> Length:
    """The middle one of three sleepers takes half of the axle."""
    return 2 * minimum(b_sleeper + 2 * h_ballast / 4, s_sleeper)


def b_band__derailed() -> Length:
    return constant("0.45 m")


def y_shift__derailed(gauge: Length, s_bands: Length) -> Length:
    """The outer band lies up to one and a half gauges from the axis."""
    return 1.5 * gauge - s_bands / 2


def h_sway() -> Length:
    return constant("1.8 m")


def dynamic_factor(l_Phi: Expr, slope: float, base: float, most: float) -> Expr:
    root = sqrt(maximum(l_Phi / constant("1 m"), 1))
    return minimum(maximum(slope / (root - 0.2) + base, 1), most)


def Phi(l_Phi: Length) -> Ratio:
    return dynamic_factor(l_Phi, 1.44, 0.82, 1.67)
