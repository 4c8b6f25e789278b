"""The rules of the shared topics. They act on every element that names the topic."""

from nachweis.geotechnics import drainage, stability
from nachweis.geotechnics.actions import rules as actions
from nachweis.geotechnics.bearing import description as bearing
from nachweis.geotechnics.earth_pressure import rules as earth_pressure
from nachweis.geotechnics.earthwork import blocks, circles
from nachweis.geotechnics.earthwork import rules as earthwork
from nachweis.geotechnics.ground import rules as ground
from nachweis.geotechnics.ground import sounding
from nachweis.geotechnics.settlement import rules as settlement
from nachweis.language.ruleset import RuleSet

# Each of these modules adds its rules to the earthwork's set.
_PARTS = (circles, blocks)
_words = RuleSet("ground", __file__)
_words.words("words.toml")
RULE_SETS = (
    _words,
    ground.rule,
    sounding.rule,
    actions.rule,
    earth_pressure.rule,
    stability.rule,
    settlement.rule,
    drainage.rule,
    *bearing.RULE_SETS,
    earthwork.rule,
)
