"""How loads combine under every code. A code gives `f_lead` and `f_acc` of its variable loads."""

from nachweis.language.condition import has, when
from nachweis.language.expression import Expr
from nachweis.language.functions import given, total, unknown, where
from nachweis.language.kinds import Choice, Flag, Ratio
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import method
from nachweis.language.text import Text

rule = RuleSet("actions", __file__)
rule.declare("quantities.toml")

UNREDUCED = method(
    "No category: the load is not reduced", "Keine Kategorie: Last nicht abgemindert"
)
AS_GIVEN = method("Design value as given", "Bemessungswert laut Eingabe")
CHARACTERISTIC = method("Characteristic combination", "Charakteristische Kombination")
COMBINATION = method("Combination of actions", "Kombination der Einwirkungen")
WORST_COMBINATION = Text(
    "The leading and accompanying loads that make the effect largest; favourable ones are left out",
    "Leit- und Begleiteinwirkungen mit der größten Beanspruchung; günstige entfallen",
)

variable, design = when(load_kind="variable"), when(load_kind="design")
uncategorised = variable & ~has("category")


@rule(UNREDUCED, when=uncategorised, default=True)
def psi_0() -> float:
    return 1


@rule(UNREDUCED, when=uncategorised, default=True)
def psi_1() -> float:
    return 1


@rule(UNREDUCED, when=uncategorised, default=True)
def psi_2() -> float:
    return 1


@rule(AS_GIVEN, when=design)
def f_lead__design(other_code: Flag) -> Ratio:
    reason = unknown(
        "A design load was factored for another code: give its characteristic parts.",
        "Eine Last ist Bemessungswert nach anderer Norm: charakteristische Anteile angeben.",
    )
    return where(other_code, reason, 1)


@rule(COMBINATION, when=when(load_kind="accidental"))
def f_lead__accidental(situation: Choice) -> Ratio:
    return where(situation.is_in("accidental"), 1, 0)


@rule(COMBINATION, when=when(load_kind="seismic"))
def f_lead__seismic(situation: Choice) -> Ratio:
    return where(situation.is_in("seismic"), 1, 0)


@rule(CHARACTERISTIC, when=variable)
def f_lead_k() -> float:
    return 1


@rule(CHARACTERISTIC, when=when(load_kind=("accidental", "seismic")))
def f_lead_k__exceptional() -> float:
    return 0


@rule(CHARACTERISTIC, when=design)
def f_lead_k__design() -> Expr:
    return unknown(
        "A design load has no characteristic value: give its permanent and variable parts.",
        "Ein Bemessungswert hat keinen charakteristischen Wert: ständige und veränderliche Anteile angeben.",
    )


@rule(CHARACTERISTIC, when=variable)
def f_acc_k(psi_0: Ratio) -> Ratio:
    return psi_0


_DESIGN_LOADS_ADD = Text(
    "The design loads act together, so one may cancel another. If they are alternatives, give them the same `exclusive` label.",
    "Die Bemessungslasten wirken gleichzeitig und können sich aufheben. Sind es Alternativen, ihnen dieselbe Kennung `exclusive` geben.",
)


@rule.warning(AS_GIVEN, _DESIGN_LOADS_ADD, when=has("other_code"))
def design_loads_add(load_kind: Choice, exclusive: Choice) -> Flag:
    return total(load_kind.is_in("design") & ~given(exclusive), "load") > 1
