"""The methods that a wall is computed with under every code."""

from nachweis.plugin import Document, method

BLUM = Document("Blum", "", "textbook").clause(seen_in="the GGU software manuals")
KRANZ = Document("Kranz, Ranke/Ostermayer", "", "textbook").clause()
KASTNER = Document("Kastner, Baumgart/Davidenkoff", "", "textbook").clause()

HYDROSTATICS = method("Hydrostatics", "Hydrostatik")
