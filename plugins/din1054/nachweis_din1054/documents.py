"""The documents that this plugin cites, and where their content was seen."""

from nachweis.plugin import Document

DIN_1054 = Document("DIN 1054", "2021-04")
DIN_1054_2010 = Document("DIN 1054", "2010-12")
EN_1997 = Document("DIN EN 1997-1", "2009-09")
EAB = Document("EAB", "2012")
EN_1990 = Document("DIN EN 1990/NA", "2010-12")

BRIDGE_DESIGN = "a worked design of a railway bridge foundation"
EXTRACT = "an unofficial text extract, read by a language model"
EAB_EXTRACT = "an unofficial text extract of the 6th edition, read by a language model"
