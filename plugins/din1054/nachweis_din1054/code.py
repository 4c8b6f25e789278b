"""The German code: the plugins that it stacks."""

from nachweis.plugin import Code, Text
from nachweis_din1054.documents import DIN_1054

CODE = Code(
    "din1054",
    Text("Germany: DIN 1054, EA-Pfähle, EAB", "Deutschland: DIN 1054, EA-Pfähle, EAB"),
    {
        "din1054": DIN_1054.edition,
        "ea_pfaehle": "2012",
        "eab": "2012",
        "en1991": "2010-12",
        "en1992": "2011-01",
        "en1993": "2010-12",
        "textbooks": "1",
        "weissenbach": "1",
    },
    country="DE",
)
