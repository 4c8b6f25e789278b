"""The documents that this package cites, and where their content was seen."""

from nachweis.plugin import Document

EAB = Document("EAB", "2012")
FRANKE = Document("Jaky, Franke", "", "textbook")
WEISSENBACH = Document("Weißenbach", "", "textbook")
STRECK = Document("Streck", "", "textbook")

WALL_DESIGN = "a worked design of a soldier pile wall"
GGU_MANUAL = "the GGU software manuals"
SAMPLE_PAGE = "the publisher's sample page of the EAB"
EXTRACT = "an unofficial text extract of the 6th edition, read by a language model"
