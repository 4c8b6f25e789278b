"""Tells depth and q_c by their headings, in German, English, Dutch and French."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from nachweis.readers import limits
from nachweis.readers.soundings.record import Heading, factor_of
from nachweis.readers.table import split_heading

_BRACKETS = re.compile(r"[\[({<]([^\[\]()]*)[\])}>]")
_AS_MEASURED = re.compile(r"\b(uncorr|unkorr|ongecorr|non corr)\w*")
_CORRECTED = re.compile(r"corr|korr|\btrue\b|vertical|lotrecht")
_DEPTH = re.compile(r"depth|dpth|tiefe|teufe|diepte|profondeur|\bprof\b|^z$")
_LENGTH = re.compile(r"length|lengte|lange\b|laenge|longueur|penetration$|\bweg\b|sondierweg")
_LEVEL = re.compile(
    r"\bm?(nap|taw|nn|nhn|ngf|a?od|msl|asl|um)\b|\bu m\b|elevation|level|niveau|hohe|hoehe|kote|\bcote\b|peil"
)
_BELOW_GROUND = re.compile(
    r"(below|under) (the )?(ground|sea ?bed) level|\bu(nter)? (gelande|ansatz) ?hohe"
    r"|onder (het )?maaiveld ?niveau|sous (le )?niveau du (terrain|sol)"
)
_OTHER_DEPTH = re.compile(r"water|wasser|\beau\b|pre ?drill|vorbohr|voorgeb|\bend|final|\bmax")
_SYMBOL = re.compile(r"\bq ?c1?\b|\bscpt res\b|^rp$")
_CONE = re.compile(
    r"[ck]onus|spitzen? ?(druck|wid)|\bspitze\b|\bcone\b|\btip\b|\bpunt|pointe"
    r"|(sondier|kegel)widerstand|\bcone ?resistance"
)
# Derived from q_c, or measured beside it.
_NOT_CONE = re.compile(
    r"corr|korr|\bq ?(t|n|net|e|b|d)\b|\bnet|norm|total|effe[ck]t|mean|avg|average|mittel|gemid|moyen"
    r"|fri?ction|reib|wrijving|kleef|frott|sleeve|pore|water|wasser|\bratio|area|flache|temp|incl|neig"
    r"|\bdyn|ramm|\bslag|battage|\b(fs|u ?[123])\b|\b(id|nr|no|type?|min|max)\b"
)
_TEST = re.compile(
    r"(loca|point|hole|bro) ?(id|name|no|nr)"
    r"|(cpt|test|location|sounding|sondierung|sondering|sondage)( ?(id|name|no|nr|nummer|number))?"
)
_PUSH = re.compile(r"push|stroke|\brun\b|schub|abschnitt|slag|passe")


def _words(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text.casefold())
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in plain if not unicodedata.combining(c)))
    )


def heading_from(index: int, cells: Sequence[str]) -> Heading:
    """From the column's cells in the rows above the readings; one may hold its unit."""
    texts = [cell[: limits.HEADING_LENGTH] for cell in cells if cell]
    names, units = zip(("", ""), *map(_name_and_unit, texts), strict=True)
    name = " ".join(dict.fromkeys(filter(None, names)))
    given = next(filter(None, reversed(units)), "")
    role, rank = _role(_AS_MEASURED.sub("", _words(name)), given)
    stated = (*units, *(each for text in texts for each in _BRACKETS.findall(text)))
    factors = (None, factor_of(given, role)) if role else ()
    others = (each for each in stated if role and factor_of(each, role) not in factors)
    return Heading(index, name, given, role, rank, next(others, ""))


def _is_measure(text: str) -> bool:
    return any(factor_of(text, role) is not None for role in ("depth", "q_c"))


def _name_and_unit(cell: str) -> tuple[str, str]:
    if _is_measure(cell) and not _DEPTH.search(_words(cell)):
        return "", cell.strip("[]() ")
    for found in _BRACKETS.finditer(cell):
        if _is_measure(found[1]):
            return " ".join((cell[: found.start()] + " " + cell[found.end() :]).split()), found[1]
    name, given = split_heading(cell)
    if not given:
        # As in depth_m, "qc MPa" and qc/MPa.
        for mark in re.finditer(r"[_ /,]+", cell):
            if mark.start() and _is_measure(cell[mark.end() :]):
                return cell[: mark.start()], cell[mark.end() :]
    return name, given


def _role(words: str, given: str) -> tuple[str, int]:
    is_other_unit = {
        role: bool(given) and factor_of(given, role) is None for role in ("depth", "q_c")
    }
    is_level = _LEVEL.search(_BELOW_GROUND.sub("", f"{words} {_words(given)}"))
    if not (is_level or is_other_unit["depth"] or _OTHER_DEPTH.search(words)):
        if _DEPTH.search(words):
            return "depth", 0 if _CORRECTED.search(words) else 1 if words != "z" else 3
        if _LENGTH.search(words):
            return "depth", 2
    if not _NOT_CONE.search(words) and (_SYMBOL.search(words) or _CONE.search(words)):
        return "q_c", int(is_other_unit["q_c"] or not given)
    return "", 0


def names_the_push(heading: Heading) -> bool:
    return bool(_PUSH.search(_words(heading.name)))


def names_the_test(heading: Heading) -> bool:
    return bool(_TEST.fullmatch(_words(heading.name)))
