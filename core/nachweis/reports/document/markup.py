"""The parts of the document model as HTML, with MathML. Every string is escaped here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape

from nachweis.reports.document import model
from nachweis.reports.document.model import Block, Inline, Math

_ELEMENTS = {
    "row": "mrow",
    "fraction": "mfrac",
    "index": "msub",
    "power": "msup",
    "root": "msqrt",
    "under": "munder",
}
_THIN_SPACE = "\N{THIN SPACE}"
_BAR_END = 1.25


def _linked(link: str) -> str:
    return f' data-id="{escape(link)}"' if link else ""


@lru_cache(maxsize=4096)
def _leaf_or_index(math: Math) -> str:
    return _mathml(math)


def mathml(math: Math) -> str:
    """Symbols and signs recur thousands of times."""
    return _leaf_or_index(math) if math.kind == "index" or not math.parts else _mathml(math)


def _mathml(math: Math) -> str:
    text, link = escape(math.text), _linked(math.link)
    parts = "".join(map(mathml, math.parts))
    if math.kind in _ELEMENTS:
        return f"<{_ELEMENTS[math.kind]}{link}>{parts}</{_ELEMENTS[math.kind]}>"
    match math.kind:
        case "infix" | "relation":
            return f'<mo form="infix">{text}</mo>'
        case "bracket":
            return f'<mo lspace="0" rspace="0" stretchy="true" minsize="2.2em">{text}</mo>'
        case "separator":
            return f'<mo lspace="0" rspace="0.3em">{text}</mo>'
        case "fence":
            left_bracket, right_bracket = (f'<mo lspace="0" rspace="0">{e}</mo>' for e in math.text)
            return f"<mrow{link}>{left_bracket}{parts}{right_bracket}</mrow>"
        case "letter":
            return (
                f'<mi mathvariant="normal">{text}</mi>'
                if "Α" <= text <= "Ω"
                else f"<mi>{text}</mi>"
            )
        case "number":
            return f"<mn{link}>{text}</mn>"
        case "unit":
            return f"<mtext>{'' if text == '°' else _THIN_SPACE}{text}</mtext>"
    return f'<mi mathvariant="normal"{link}>{text}</mi>'


def inline(content: Inline) -> str:
    match content:
        case str():
            return escape(content).replace("\n", "<br>")
        case Math():
            return f'<math displaystyle="true">{mathml(content)}</math>'
        case model.Equation(sides):
            spans = "".join(
                f'<span class="side">{"<wbr>".join(map(inline, e))}</span>' for e in sides
            )
            return f'<span class="equation">{spans}</span>'
        case model.Span(inner, look, link):
            kind = f' class="{look}"' if look else ""
            return f"<span{kind}{_linked(link)}>{inline(inner)}</span>"
        case model.Bar(share, status):
            width = 100 * min(share, _BAR_END) / _BAR_END
            return f'<span class="bar {status}" aria-hidden="true"><i style="width:{width:.1f}%"></i></span>'
    return "".join(map(inline, content))


def _status(status: str) -> str:
    return f' data-status="{status}"' if status else ""


def numbered(blocks: Sequence[Block], above: str = "") -> Iterator[tuple[str, Block]]:
    """Each block with its number, such as 4.2, if it is a section."""
    count = 0
    for each in blocks:
        count += isinstance(each, model.Section)
        yield f"{above}.{count}".lstrip(".") if isinstance(each, model.Section) else "", each


def body(blocks: Sequence[Block], above: str = "") -> str:
    return "\n".join(block(each, number) for number, each in numbered(blocks, above))


def block(part: Block, number: str = "") -> str:
    match part:
        case model.Section(title, blocks, status):
            level = min(number.count(".") + 2, 6)
            heading = f"<h{level}><span>{number}</span> {escape(title)}</h{level}>"
            return f'<section id="s{number}"{_status(status)}>{heading}{body(blocks, number)}</section>'
        case model.WorkedStep(label, lines, notes, margin, status):
            work = "".join(f"<div>{inline(each)}</div>" for each in lines)
            work += "".join(f'<div class="note">{inline(each)}</div>' for each in notes)
            return (
                f'<div class="step"{_status(status)}><div class="label">{inline(label)}</div>'
                f'<div class="work">{work}</div><div class="clause">{inline(margin)}</div></div>'
            )
        case model.Tabular():
            return _table(part)
        case model.Figure(svg, caption):
            return f"<figure>{svg}<figcaption>{escape(caption)}</figcaption></figure>"
        case model.Verdict(status, headline, detail):
            return f'<div class="verdict {status}"><b>{escape(headline)}</b><p>{inline(detail)}</p></div>'
        case model.Paragraph(content):
            return f"<p>{inline(content)}</p>"
        case model.Bullets(entries):
            return f"<ul>{''.join(f'<li>{inline(each)}</li>' for each in entries)}</ul>"
        case model.Subheading(text):
            return f'<p class="subheading">{escape(text)}</p>'
    return ""


def _table(table: model.Tabular) -> str:
    def cells(contents: Sequence[Inline], tag: str) -> str:
        spans = [""] * len(contents)
        if missing := len(table.columns) - len(contents):
            spans[-1] = f' colspan="{missing + 1}"'
        return "".join(
            f'<{tag} class="{kind}"{span}>{inline(each)}</{tag}>'
            for each, kind, span in zip(contents, table.columns, spans, strict=False)
        )

    caption = f'<p class="caption">{inline(table.caption)}</p>' if table.caption else ""
    head = f"<thead><tr>{cells(table.head, 'th')}</tr></thead>" if table.head else ""
    rows = "".join(f"<tr{_status(row.status)}>{cells(row.cells, 'td')}</tr>" for row in table.rows)
    note = f'<p class="note">{inline(table.note)}</p>' if table.note else ""
    return f'<div class="table">{caption}<table>{head}<tbody>{rows}</tbody></table>{note}</div>'
