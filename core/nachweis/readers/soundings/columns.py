"""A sounding exported as columns: text with any separator, fixed widths, or a worksheet."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice, pairwise, takewhile, zip_longest

from nachweis.language.errors import InputError
from nachweis.readers import limits
from nachweis.readers.cells import number_and_unit
from nachweis.readers.grid import NOT_COMPUTED, Cell, Grid, Line, text_grids
from nachweis.readers.soundings.doubts import refuse_dynamic_probing
from nachweis.readers.soundings.fixed_width import spaced_lines
from nachweis.readers.soundings.headings import heading_from, names_the_push, names_the_test
from nachweis.readers.soundings.record import (
    Heading,
    Record,
    Wanted,
    candidates,
    factor_of,
    one_test,
    too_many_readings,
)
from nachweis.readers.soundings.remarks import declared_void, predrilled_depth
from nachweis.readers.table import has_split_number
from nachweis.readers.text_file import refused

_HEADING_ROWS = 4
_FORMATS = {
    ";": "columns, separated by semicolons",
    "\t": "columns, separated by tabs",
    ",": "columns, separated by commas",
    "|": "columns, separated by bars",
    " ": "columns, separated by spaces",
}


def text_record(text: str, file: str, wanted: Wanted) -> Record:
    spaced = cache(lambda: list(spaced_lines(text)))
    grids = [*text_grids(text, file), Grid(file, lambda: iter(spaced()), separator=" ")]
    tried = []
    for grid in grids:
        tried += [_best_start(grid, wanted)]
        if tried[-1][0][0] == _CLEAR:
            break
    return _completed(max(tried, key=lambda each: each[0])[1], wanted)


def sheet_record(grids: Sequence[Grid], file: str, wanted: Wanted) -> Record:
    tried = [_best_start(grid, wanted) for grid in grids]
    if len(clear := [record.grid.sheet for score, record in tried if score[0] == _CLEAR]) > 1:
        cause = f"The sheets {', '.join(map(repr, clear))} each hold a sounding."
        remedy = (
            f'Choose one: --sheet "{clear[0]}", or sheet = "{clear[0]}" in the ground\'s sounding.'
        )
        raise refused(file, cause, remedy)
    if not tried:
        raise refused(file, "The workbook has no visible sheet.", "Name the sheet.")
    return _completed(max(tried, key=lambda each: each[0])[1], wanted)


# Depth and q_c are each found, and each with a unit.
_CLEAR = 4


def _best_start(grid: Grid, wanted: Wanted) -> tuple[tuple[int, int], Record]:
    """A record whose `rows` are the title and the first reading. The score says how clear it is."""
    scored = ((_score(record, wanted), record) for record in _starts(grid))
    nothing = (-1, 0), Record(grid, "", (), ())
    return max(scored, key=lambda each: each[0], default=nothing)


def _starts(grid: Grid) -> Iterator[Record]:
    """Each row of numbers that follows a row of words, under one, two or more of those."""
    lines = [
        (number, cells[: limits.COLUMNS])
        for number, cells in islice(grid.lines(), limits.TITLE_ROWS)
    ]
    words: list[list[Cell]] = []
    for at, (_, cells) in enumerate(lines):
        if not any(map(_may_be_number, cells)):
            words.append(cells)
        elif not _counts_the_columns(cells):
            for count in (
                range(bool(words), min(len(words), _HEADING_ROWS) + 1) if words or not at else ()
            ):
                above = words[len(words) - count :]
                headings = _headings(above, len(cells))
                yield Record(
                    grid, grid.workbook or _FORMATS[grid.separator], headings, lines[: at + 1]
                )
            words = [*words, cells] if _has_numbers_aside(cells) else []


def _headings(rows: Sequence[Sequence[Cell]], width: int) -> list[Heading]:
    columns = zip_longest(*rows, [""] * width, fillvalue="")
    return [heading_from(at, [*map(str, each)]) for at, each in enumerate(columns)]


def _has_numbers_aside(cells: Sequence[Cell]) -> bool:
    """Headings, an empty column, and then a note such as the water level."""
    start = next((at for at, cell in enumerate(cells) if cell != ""), 0)
    block = list(takewhile(lambda cell: cell != "", cells[start:]))
    return len(block) > 1 and not any(map(is_number, block))


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and bool(number_and_unit(cell)))


def _may_be_number(cell: Cell) -> bool:
    return cell is NOT_COMPUTED or is_number(cell)


def _counts_the_columns(cells: Sequence[Cell]) -> bool:
    numbers = [str(cell).removesuffix(".0") for cell in cells if cell != ""]
    return len(numbers) > 2 and numbers == [str(at + 1) for at in range(len(numbers))]


def _score(record: Record, wanted: Wanted) -> tuple[int, int]:
    """How much is known of the two columns; then, among unclear ones, how many numbers there are."""
    first = record.rows[-1][1]
    depth, q_c = (
        candidates(record.headings, "depth", wanted.depth),
        candidates(record.headings, "q_c", wanted.q_c),
    )
    if not any(_may_be_number(first[each.index]) for each in depth if each.index < len(first)):
        depth = []
    known = sum(
        1 + (factor_of(found[0].unit, role) is not None)
        for role, found in (("depth", depth), ("q_c", q_c))
        if found
    )
    is_tied = any(found[1:] and found[0].rank == found[1].rank for found in (depth, q_c))
    numbers = sum(map(is_number, first))
    if known == _CLEAR:
        # Columns that are named by number fit a title row too, but there q_c is no number.
        has_q_c = q_c[0].index < len(first) and is_number(first[q_c[0].index])
        is_by_number = not (depth[0].name and q_c[0].name)
        return (known - 1, numbers) if is_by_number and not has_q_c else (known, -is_tied)
    return known, numbers


def _completed(start: Record, wanted: Wanted) -> Record:
    grid = start.grid
    if not start.rows:
        remedy = "Give a GEF, BRO-XML, AGS4 or SGF file, or a table of depth and q_c."
        raise refused(grid.file, "There are no rows of readings in the file.", remedy)
    *title, (first, _) = start.rows
    if not wanted.q_c:
        refuse_dynamic_probing(start, title)
    rows = list(islice((line for line in grid.lines() if line[0] >= first), limits.READINGS + 1))
    if len(rows) > limits.READINGS:
        raise too_many_readings(grid.file)
    if grid.separator == ",":
        _refuse_split_numbers(start, rows)
    if grid.separator == "\t" and title:
        start = _realigned(start, title[-1][1], rows)
    named = next((each.index for each in start.headings if names_the_test(each)), None)
    if named is None:
        named = _column_of_labels(start, rows, wanted)
    stacked = _stacked_tests(start, rows, wanted)
    tests = stacked if named is None else _tests(rows, named)
    test = one_test(tests, wanted.test, grid.file)
    own = [row for row, each in zip(rows, tests, strict=True) if each == test]
    remarks = _remarks_of(test, title, rows, tests)
    predrilled, notes = predrilled_depth(remarks)
    void = declared_void(title)
    voids = {} if void is None else {each.index: void for each in start.headings}
    notes = [*start.notes, *notes]
    return replace(start, rows=own, test=test, predrilled=predrilled, voids=voids, notes=notes)


def _is_reading(cells: Sequence[Cell]) -> bool:
    return len(list(islice(filter(is_number, cells), 2))) > 1


def _remarks_of(
    test: str, title: Sequence[Line], rows: Sequence[Line], tests: Sequence[str]
) -> list[Line]:
    """The rows above a test's readings; and those below, if the file has no other test."""

    def words_before(end: int) -> list[Line]:
        above = reversed(rows[max(0, end - limits.TITLE_ROWS) : end])
        return list(takewhile(lambda line: not _is_reading(line[1]), above))[::-1]

    if len(set(tests)) == 1:
        return [*title, *words_before(len(rows))]
    return words_before(tests.index(test)) or list(title)


def _realigned(start: Record, heading_row: Sequence[Cell], rows: Sequence[Line]) -> Record:
    """Several tabs in a row may only line up the columns for the eye. A spreadsheet, whose
    empty cells count, writes equally many in each row."""
    named = [each for each in start.headings if each.name or each.unit]
    readings = [cells for _, cells in rows[: limits.TITLE_ROWS] if _is_reading(cells)]
    filled = sorted({at for cells in readings for at, cell in enumerate(cells) if cell != ""})
    if (
        not named
        or len(named) != len(filled)
        or named[0].index != filled[0]
        or [each.index for each in named] == filled
        or any(len(cells) == len(heading_row) for cells in readings)
    ):
        return start
    headings = [replace(each, index=at) for each, at in zip(named, filled, strict=True)]
    note = "The headings and the readings differ in their tabs, and were matched in their order."
    return replace(start, headings=headings, notes=[note])


def _column_of_labels(start: Record, rows: Sequence[Line], wanted: Wanted) -> int | None:
    """Under any heading, a word that first changes where the depth starts anew names the test."""
    first = rows[0][1]
    for depth in candidates(start.headings, "depth", wanted.depth)[:1]:
        for heading, label in zip(start.headings, first, strict=False):
            if label == "" or is_number(label) or names_the_push(heading):
                continue
            at = heading.index
            readings = (cells for _, cells in rows if at < len(cells) and _is_reading(cells))
            last, cells = next(((a, b) for a, b in pairwise(readings) if b[at] != label), ([], []))
            if _starts_anew(first, last, cells, depth.index):
                return at
    return None


def _stacked_tests(start: Record, rows: Sequence[Line], wanted: Wanted) -> list[str]:
    """Where the headings stand again and the depth starts anew, the next sounding begins."""
    depths = candidates(start.headings, "depth", wanted.depth)
    if not depths:
        return [""] * len(rows)
    column, name = depths[0].index, depths[0].name.partition(" ")[0]
    headed: set[tuple[Cell, ...]] = set()
    first = last = rows[0][1]
    numbers, count, is_headed = [], 1, False
    for number, cells in rows:
        if column < len(cells) and is_number(cells[column]) and _is_reading(cells):
            count += is_headed and _starts_anew(first, last, cells, column)
            is_headed, last = False, cells
        elif tuple(cells) in headed or (
            name and name in str(cells) and _repeats_headings(start, number, cells)
        ):
            headed.add(tuple(cells))
            is_headed = True
        numbers.append(count)
    return [str(each) if count > 1 else "" for each in numbers]


def _starts_anew(first: list[Cell], last: list[Cell], cells: list[Cell], column: int) -> bool:
    """Rather than going on, or back by a little as the next push does."""
    try:
        top, bottom, depth = (
            float(str(each[column]).replace(",", ".")) for each in (first, last, cells)
        )
    except (ValueError, IndexError):
        return False
    return 3 * abs(depth - top) < abs(depth - bottom) and abs(depth) < abs(bottom)


def _repeats_headings(start: Record, number: int, cells: Sequence[Cell]) -> bool:
    """Raises if they have moved or changed their unit, since the first ones are kept."""
    before = {each.index: each for each in start.headings}
    again = [each for each in _headings([cells[: limits.COLUMNS]], 0) if each.role]
    if {each.role for each in again} != {"depth", "q_c"}:
        return False
    for each in again:
        old = before.get(each.index, Heading(each.index, ""))
        has_moved = each.name != old.name and any(each.name == h.name for h in start.headings)
        factor = factor_of(each.unit, each.role)
        if has_moved or (factor and old.role and factor != factor_of(old.unit, each.role)):
            cause = f"These headings differ from the first ones in {each}."
            remedy = "Give all readings the same columns and units, or split the file."
            raise InputError(start.grid.problem(cause, remedy, number))
    return True


def _tests(rows: Sequence[Line], column: int) -> list[str]:
    """A name may stand in its first row alone. One that is new in each row numbers the readings."""
    tests, name = [], ""
    for _, cells in rows:
        if column < len(cells) and _is_reading(cells):
            name = str(cells[column]).removesuffix(".0") or name
        tests.append(name)
    return tests if len(set(tests)) < 0.9 * len(tests) else [""] * len(tests)


def _refuse_split_numbers(start: Record, rows: Sequence[Line]) -> None:
    width = max((each.index + 1 for each in start.headings if each.name or each.unit), default=0)
    for number, cells in rows if width else ():
        if any(map(is_number, cells[width:])) and has_split_number(cells):
            cause = f"The row has {len(cells)} cells, but there are {width} headings."
            remedy = "If it has decimal commas, separate the columns by semicolons."
            raise InputError(start.grid.problem(cause, remedy, number))
