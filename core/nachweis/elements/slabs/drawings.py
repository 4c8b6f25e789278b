from nachweis.plugin import RuleSet

rule = RuleSet("slab", __file__)
