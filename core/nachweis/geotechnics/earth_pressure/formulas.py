"""The formulas of earth pressure, each written once. A norm or an element chooses and cites them."""

from nachweis.language.expression import Expr
from nachweis.language.functions import constant, cos, maximum, minimum, sin, sqrt


def coulomb(
    phi: Expr,
    delta: Expr,
    beta: Expr | None = None,
    alpha: Expr | None = None,
    *,
    passive: bool = False,
) -> Expr:
    """The horizontal coefficient on plane slip surfaces, for the soil's weight.

    `delta` is the wall friction, positive where it acts as usual; `beta` the slope; `alpha` the wall's
    lean. An angle that is left out is 0, and is not printed. The passive case has neither of the two.
    """
    slope = phi if beta is None else phi - beta
    if alpha is not None and beta is not None:
        root = sqrt(sin(phi + delta) * sin(slope) / (cos(alpha - beta) * cos(alpha + delta)))
        return (cos(phi - alpha) / (cos(alpha) * (1 + root))) ** 2
    root = sqrt(
        sin(phi + delta) * sin(slope) / (cos(delta) if beta is None else cos(beta) * cos(delta))
    )
    return (cos(phi) / (1 - root if passive else 1 + root)) ** 2


def rankine_passive(phi: Expr) -> Expr:
    """The passive coefficient of a smooth, upright wall in level ground."""
    return (1 + sin(phi)) / (1 - sin(phi))


def arc(angle: Expr) -> Expr:
    """Pregl's fits take their angles as plain numbers."""
    return angle / constant("1 rad")


def pregl_on_weight(phi: Expr, delta: Expr) -> Expr:
    """What a negative wall friction adds to Rankine's coefficient for the weight, as a factor."""
    return (1 - 0.53 * arc(delta)) ** (0.26 + 5.96 * arc(phi))


def pregl_on_surcharge(phi: Expr, delta: Expr) -> Expr:
    """The same for a surcharge, and for cohesion."""
    return (1 - 1.33 * arc(delta)) ** (0.08 + 2.37 * arc(phi))


def mononobe_okabe(phi: Expr, delta: Expr, beta: Expr, psi: Expr) -> Expr:
    """The horizontal active coefficient with gravity tilted by psi.

    Where the slope itself would slide, the root is 0."""
    share = sin(phi + delta) * maximum(0, sin(phi - beta - psi)) / (cos(delta + psi) * cos(beta))
    return cos(phi - psi) ** 2 * cos(delta) / (cos(psi) * cos(delta + psi) * (1 + sqrt(share)) ** 2)


def within_phi(delta: Expr, phi: Expr) -> Expr:
    """A wall cannot be rougher than the soil beside it."""
    return maximum(-phi, minimum(delta, phi))


def wedge_thrust(theta: Expr, phi: Expr, delta: Expr) -> Expr:
    """The horizontal thrust of a unit weight on a plane that rises at theta."""
    return sin(theta - phi) * cos(delta) / cos(theta - delta - phi)
