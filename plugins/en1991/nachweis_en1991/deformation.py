"""How far a slab may sag and twist beneath a standard-gauge track."""

from nachweis.plugin import Document, RuleSet, has
from nachweis.plugin.functions import constant, unknown, where
from nachweis.plugin.kinds import Expr, Length, Ratio

rule = RuleSet("two_way")

LIMITS = Document("DIN EN 1990", "2010-12").clause("Annex A2")


def _on_standard_gauge(limit: Expr | float, gauge: Expr) -> Expr:
    other = unknown(
        "The code has no limit for a narrow gauge: give it under `deflection`.",
        "Die Norm hat keinen Grenzwert für Schmalspur: unter `deflection` angeben.",
    )
    return where(gauge < constant("1.43 m"), other, limit)


@rule(LIMITS, when=has("gauge"))
def span_ratio(gauge: Length) -> Ratio:
    """For the safety of traffic. The comfort of passengers may ask for more."""
    return _on_standard_gauge(600, gauge)


@rule(LIMITS)
def alpha_t_adm(gauge: Length, speed: Expr) -> Expr:
    """The change of cant over 3 m."""
    fast = where(speed <= constant("200 km/h"), constant("3 mm"), constant("1.5 mm"))
    cant = where(speed <= constant("120 km/h"), constant("4.5 mm"), fast)
    return _on_standard_gauge(constant("1 rad") * cant / (constant("3 m") * gauge), gauge)
