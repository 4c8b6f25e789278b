"""One table saved as XLSX, XLS and ODS. A text that starts with = is a formula without a result."""

import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter
import xlwt

ERROR = object()
_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "manifest")
)


@dataclass
class Computed:
    formula: str
    result: float


def xlsx(path, rows):
    with xlsxwriter.Workbook(path) as book:
        page = book.add_worksheet("loads")
        for at, row in enumerate(rows):
            for column, cell in enumerate(row):
                if cell is ERROR:
                    page.write_formula(at, column, "=1/0", None, "#DIV/0!")
                elif isinstance(cell, Computed):
                    page.write_formula(at, column, cell.formula, None, cell.result)
                else:
                    page.write(at, column, cell)
    return path


def xls(path, rows):
    book = xlwt.Workbook()
    page = book.add_sheet("loads")
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell is ERROR:
                page.row(at).set_cell_error(column, "#DIV/0!")
            else:
                page.write(at, column, xlwt.Formula(cell[1:]) if str(cell)[:1] == "=" else cell)
    book.save(path)
    return path


def ods(path, rows):
    lines = (row if isinstance(row, str) else ods_row(row) for row in rows)
    table = f'<table:table table:name="loads">{"".join(lines)}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {_SPACES}/>")
        content = f"<office:document-content {_SPACES}>{body}</office:document-content>"
        archive.writestr("content.xml", content)
    return path


def ods_row(cells, repeated=1):
    start = f'<table:table-row table:number-rows-repeated="{repeated}">'
    return f"{start}{''.join(map(_ods_cell, cells))}</table:table-row>"


def _ods_cell(cell):
    number, text = 'office:value-type="float" office:value="{}"', ""
    if cell is ERROR:
        about, text = f'table:formula="of:=1/0" {number.format(0)}', "#DIV/0!"
    elif isinstance(cell, Computed):
        about = f"table:formula={quoteattr('of:' + cell.formula)} {number.format(cell.result)}"
    elif not isinstance(cell, str):
        about = number.format(cell)
    elif cell.startswith("="):
        about = f"table:formula={quoteattr('of:' + cell)}"
    else:
        about, text = 'office:value-type="string"' * bool(cell), escape(cell)
    return f"<table:table-cell {about}>{text and f'<text:p>{text}</text:p>'}</table:table-cell>"


def edited(path, part, old, new):
    """As another program would have written it."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert old in parts[part]
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text.replace(old, new) if name == part else text)
    return path
