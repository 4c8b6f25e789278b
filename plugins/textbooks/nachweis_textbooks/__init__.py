"""Methods for piles that no norm owns, each under its authors' names."""

from nachweis.plugin import Plugin, Text, hookimpl
from nachweis_textbooks import bowed_section, buckling, static_formula


@hookimpl
def nachweis_plugins() -> list[Plugin]:
    title = Text(
        "Textbook methods: static formula, buckling",
        "Lehrbuchverfahren: erdstatische Formel, Knicken",
    )
    return [
        Plugin("textbooks", "1", title, [static_formula.rule, buckling.rule, bowed_section.rule])
    ]
