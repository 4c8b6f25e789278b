"""The piles' chapter in the report: its outline, its drawings and its words."""

from nachweis.elements.piles.drawings import column, curves, plan, section
from nachweis.plugin import RuleSet

rule = RuleSet("piles", __file__)
rule.words("words.toml")
rule.outline("chapter.toml")

for draw in (section.pile_sections, plan.pile_layout, section.pile_loads):
    rule.drawing("inputs")(draw)
for draw in (
    curves.bent_pile,
    curves.settlement_curve,
    plan.pile_utilisations,
    column.buckling_system,
):
    rule.drawing("results")(draw)
