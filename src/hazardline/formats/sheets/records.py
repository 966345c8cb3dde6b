"""Sort the rows under a header: rows of the table, rows that continue them, headings, and all else."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from hazardline.formats.sheets import cells
from hazardline.formats.sheets.facts import labelled
from hazardline.formats.sheets.roles import OUTLINE, RANKS, RATINGS, ROLES
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import SURE, label_of, says, unit_in, vocabulary

LONGEST_ENTRY = 80
"""A lone cell at a table's end that is longer than this is prose."""
BELOW = "text below the table"

_DITTO = frozenset(('"', "''", "〃", "”", "„", '-"-', '- " -', "-”-", "-//-", "-||-"))
_NEW_ROW = (*RATINGS, "answer", "frequency", "lambda_du", "lambda_d", "mttf")
_INHERITED = (*RATINGS, *RANKS, "tolerable")


def is_label(text: str) -> bool:
    """Whether a cell is only a word such as Node, whose value stands in the next."""
    scores = label_of(text).scores if len(text) < 32 else {}
    return max(scores.get("node", 0), scores.get("design_intent", 0)) >= SURE and not re.search(
        r"\d|:.", text
    )


def read_records(table: Table, before: Record | None) -> None:
    """`before` is the last row above, where the header is only repeated at the top of a page."""
    reader = _Reader(table)
    reader.above, reader.heading = before, before and before.heading
    for row, sort in _sorted_rows(table):
        if sort == "heading":
            reader.start_section(row)
        elif sort == "row":
            reader.add(row)
        else:
            table.left_out.append((row, sort))
    reader.finish()
    _join_units(table)


def _join_units(table: Table) -> None:
    """A column of units belongs to the numbers just before it."""
    for numbers, units in pairwise(table.columns):
        if ROLES[numbers.role].holds != "number" or units.told or units.role not in ("extra", "asset"):
            continue
        if not units.samples or sum(map(bool, map(as_unit, units.samples))) < len(units.samples) / 2:
            continue
        table.note(f"The units of {table.named(numbers)} are taken from {table.named(units)}.")
        for record in table.records:
            text, unit = cells.numeral(record.text(numbers), numbers.decimal), record.text(units)
            if cells.number(text) is not None and not cells.is_blank(unit):
                record.texts[numbers.at] = f"{text} {as_unit(unit) or unit}"


def as_unit(text: str) -> str | None:
    if text[0].isdecimal() and not text.startswith("1/"):
        return None
    text = text.removeprefix("1")
    found = cells.measured(f"1 {text}") if len(text) > 1 or text == "h" else None
    if (found and found[0] != "number") or text.lower().startswith("per "):
        return text
    unit = unit_in(text) if len(text) < 20 else None
    return unit if unit in ("/yr", "/h") else None


def _sorted_rows(table: Table) -> Iterator[tuple[int, str]]:
    grid = table.grid
    rows = [row for row in range(table.header[1] + 1, table.end) if grid.counts[row]]
    read = [column.at for column in table.columns if column.role != "extra"]
    telling = [
        column.at for column in table.columns if ROLES[column.role].holds == "text" or column.role in OUTLINE
    ]
    counts = sorted(grid.counts[row] for row in rows if grid.counts[row] > 1)
    full = max(3, 0.6 * counts[len(counts) * 3 // 4]) if counts else 2
    sorts: dict[int, str] = {}
    numbered = column.at if (column := table.one("id")) else -1
    outside = False
    for row in rows:
        texts, count = grid.rows[row], grid.counts[row]
        first = next(text for text in texts if text)
        after_gap = not grid.counts[row - 1] and bool(sorts)
        has_words = any(_says_something(texts[at]) for at in telling)
        if not has_words and all(_is_filler(texts[at], at, table) for at in range(len(texts)) if texts[at]):
            sorts[row] = "only numbering, zeros or errors"
        elif not sorts and _numbers_the_columns(texts):
            sorts[row] = "the columns' numbers"
        elif not sorts and (_explains_the_columns(table, texts) or _repeats_the_units(table, texts)):
            sorts[row] = "what the columns are for"
        elif len(first) < 24 and says(first, "total") and not _is_a_result(table, texts):
            sorts[row] = "a total"
        elif count > 1 and (first.endswith(":") or after_gap or first == texts[numbered]) and is_label(first):
            sorts[row] = "heading"
        elif (after_gap or count < full or first.endswith(":")) and _opens_footer(texts, first, after_gap):
            sorts[row], outside = BELOW, True
        elif count == 1:
            sorts[row] = "alone"
        elif (outside and not (count >= full and has_words and _fits(table, texts))) or (
            after_gap and not _fits(table, texts)
        ):
            sorts[row], outside = BELOW, True
        elif not any(texts[at] for at in read) and (after_gap or sorts.get(row - 1) != "row"):
            sorts[row] = "beside the table"
        else:
            sorts[row], outside = "row", False
    _sort_lone_cells(table, sorts)
    # A heading with no rows below it belongs to the next table, or to none.
    last = max((row for row, sort in sorts.items() if sort == "row"), default=-1)
    for row, sort in sorts.items():
        yield row, BELOW if sort == "heading" and row > last else sort


def _says_something(text: str) -> bool:
    return bool(text) and text != "0" and text != "-" and not cells.is_unusable(text)


def _is_filler(text: str, at: int, table: Table) -> bool:
    """What a template's formulas and numbering leave in the rows that nobody filled in."""
    if cells.is_unusable(text) or not text.strip("0.,-%") or text in ("no", "FALSE"):
        return True
    role = next((column.role for column in table.columns if column.at == at), "extra")
    if role in RANKS or role in ("sil", "status", "tolerable_met"):
        return len(text) < 24
    return (
        role == "id"
        and len(text) <= 12
        and any(map(str.isdecimal, text))
        and not re.search(r" \w{3}|\w{3} ", text)
    )


def _numbers_the_columns(texts: list[str]) -> bool:
    filled = [text.strip("()") for text in texts if text]
    return len(filled) > 3 and filled == [str(at) for at in range(1, len(filled) + 1)]


def _is_a_result(table: Table, texts: list[str]) -> bool:
    """Whether a total may be that of a scenario or a function."""
    if table.method != "sifs":
        return table.method == "lopa"
    is_named_so = any(says(texts[each.at], "total") for each in table.all("sif"))
    figures = table.all("achieved_pfd", "achieved_rrf", "achieved_sil")
    return not is_named_so or any(texts[each.at] for each in figures)


def _repeats_the_units(table: Table, texts: list[str]) -> bool:
    said = [each for each in table.columns if not cells.is_blank(texts[each.at])]
    return bool(said) and all(
        each.spec.unit
        and each.spec.unit == unit_in(f"({texts[each.at]})")
        and not re.search(r"\d", texts[each.at])
        for each in said
    )


def _explains_the_columns(table: Table, texts: list[str]) -> bool:
    """Templates have a line of guidance under the header, with sentences where the other rows have
    numbers.
    """
    rated = [
        texts[each.at]
        for each in table.columns
        if ROLES[each.role].holds in ("class", "number") and texts[each.at]
    ]
    return (
        len(rated) > 1
        and all(
            len(text.split()) > 2 and not (cells.is_class(text) or re.match(r"\d", text)) for text in rated
        )
        and any(each.is_numeric for each in table.all(*RATINGS, "frequency"))
    )


def _opens_footer(texts: list[str], first: str, after_gap: bool) -> bool:
    """A note, a signature, or the title of a legend."""
    start = first.split(":")[0]
    if says(start, "footer") and (after_gap or ":" in first or " " in start):
        return True
    filled = [text for text in texts if text]
    if not after_gap or len(first) > 40:
        return False
    label = label_of(first)
    if not (label.known or label.scores):
        return False
    is_scale = any(
        label.scores.get(role, 0) >= 0.6 for role in ("severity", "likelihood", "detection", "risk")
    )
    words = sum(label_of(text).known for text in filled if len(text) > 2)
    return (
        is_scale and len(filled) == 1 and len(first.split()) <= 3 and not labelled(first)
    ) or words >= max(2, 0.6 * len(filled))


def _fits(table: Table, texts: list[str]) -> bool:
    """Whether a row after a gap has classes and numbers where the table has them, and words where it
    has words.
    """
    fit = misfit = 0
    for column in table.columns:
        text, holds = texts[column.at], ROLES[column.role].holds
        if not text or cells.is_blank(text) or cells.is_unusable(text) or not column.samples:
            continue
        if holds == "text":
            is_number = cells.measured(text, column.decimal) is not None
            fit, misfit = fit + (not is_number), misfit + is_number
        elif holds != "any" and column.class_share >= 0.7:
            is_class = cells.is_class(text, column.decimal)
            fit, misfit = fit + is_class, misfit + (not is_class)
    return fit > misfit


def _sort_lone_cells(table: Table, sorts: dict[int, str]) -> None:
    """A cell alone on its row is a heading, an unfinished row, an addition to the row above, or prose."""
    grid, roles = table.grid, {column.at: column.role for column in table.columns}
    last = max((row for row, sort in sorts.items() if sort == "row"), default=table.header[1])
    # The rows straight after the last full one still belong, unless they read as prose.
    tail = last + 1
    while sorts.get(tail) == "alone":
        tail += 1
    previous = "row"
    for row, sort in sorts.items():
        if sort == "alone":
            at, text = next((at, text) for at, text in enumerate(grid.rows[row]) if text)
            role, span = roles.get(at, "extra"), grid.covered.get((row, at))
            is_wide = bool(span and span.right - span.left >= 2)
            is_held = any((other := grid.covered.get((row, each))) and other.top < row for each in roles)
            is_first = at <= table.columns[0].at
            if row > last and not is_held:
                is_prose = (
                    row >= tail
                    or is_wide
                    or previous == BELOW
                    or (
                        is_first
                        and any(len(grid.rows[each][at]) > LONGEST_ENTRY for each in range(row, tail))
                    )
                )
                sort = (
                    BELOW
                    if is_prose
                    or (is_first and role not in OUTLINE and role != "action")
                    or labelled(text)
                    or text[0] == "*"
                    else "row"
                )
            elif previous == BELOW and sorts.get(row + 1) != "row" and not labelled(text):
                sort = BELOW
            elif is_wide or (
                is_first and (labelled(text) or role in ("id", "extra") or _heads_rows(table, sorts, row, at))
            ):
                sort = "heading"
            else:
                sort = "row"
            sorts[row] = sort
        previous = sort


def _heads_rows(table: Table, sorts: dict[int, str], row: int, at: int) -> bool:
    """Whether a lone cell titles the rows below, which have their own text in its column.

    It could be an unfinished row, so it must look like a title, or the table must start with its like.
    """
    grid, first = table.grid, table.header[1] + 1
    text = grid.rows[row][at]
    if sorts.get(row + 1) != "row" or not grid.rows[row + 1][at]:
        return False
    starts_so = grid.counts[first] == 1 and bool(grid.rows[first][at]) and not table.one("deviation")
    return starts_so or text.endswith(":") or (text.isupper() and not grid.rows[row + 1][at].isupper())


class _Reader:
    def __init__(self, table: Table) -> None:
        self.table, self.grid = table, table.grid
        self.id = table.one("id")
        self.outline = [column for column in table.columns if column.role in OUTLINE]
        if table.method == "actions":
            self.outline = table.all("action")[:1]
        self.starts = [column.at for column in (*self.outline, *table.all(*_NEW_ROW))]
        last = max((column.at for column in self.outline), default=0)
        # An unknown column among those that say what a row is about says so too.
        self.starts += [
            each.at for each in table.all("extra") if each.at < last and table.method not in ("lopa", "sifs")
        ]
        self.targets = [each.at for each in table.all("tolerable")]
        self.targets += [each.at for each in table.all("extra") if each.at < last and table.method == "lopa"]
        self.sensors = [each.at for each in table.all("sensors")]
        self.notes = {column.at for column in table.all("notes")}
        self.inherited = {column.at for column in (*self.outline, *table.all(*_INHERITED))}
        self.repeats = {column.at for column in self.outline if self._is_written_out(column)}
        self.merged = {row for row, _ in self.grid.covered}
        self.dittos = (
            _DITTO
            | {
                word
                for each in vocabulary().values["ditto"]
                for word in (each, each.capitalize(), f"{each.capitalize()}.")
            }
            | {"s.o.", "dto."}
        )
        self.above: Record | None = None
        self.heading: str | None = None
        self.headings = range(0)

    def _is_written_out(self, column: Column) -> bool:
        """Whether the sheet repeats this column's text where it holds, so that a blank means nothing."""
        texts = [
            self.grid.rows[row][column.at]
            for row in range(self.table.header[1] + 1, self.table.end)
            if self.grid.counts[row] > 1
        ]
        return sum(bool(one) and one == other for one, other in pairwise(texts)) > texts.count("")

    def start_section(self, row: int) -> None:
        parts = (f"\n{text.rstrip(':')}:" if is_label(text) else text for text in self.grid.rows[row] if text)
        text = "\n".join(line.strip() for line in " ".join(parts).strip().split("\n"))
        self.heading = f"{self.heading}\n{text}" if row == self.headings.stop and self.heading else text
        self.headings, self.above = range(row, row + 1), None
        self.table.used.add(row)

    def add(self, row: int) -> None:
        self.table.used.add(row)
        own, above = self.grid.rows[row], self.above
        if above and self._continues(own, above):
            above.more.append(row)
            return
        record = Record(row, own.copy(), [row] * len(own), [], self.heading)
        if row in self.merged:
            self._take_merged(record)
        if above:
            if not self.dittos.isdisjoint(own):
                for at in (at for at, text in enumerate(own) if text in self.dittos and at not in self.notes):
                    record.texts[at], record.origins[at] = above.texts[at], above.origins[at]
            self._inherit(record, above)
        self.table.records.append(record)
        self.above = record

    def _continues(self, own: list[str], above: Record) -> bool:
        if any(own[at] for at in self.starts) or any(
            own[at] not in ("", above.texts[at]) for at in self.targets
        ):
            return False
        if any(own[at] for at in self.sensors) and self._is_another_function(own):
            return False
        return not (self.id and own[self.id.at] and own[self.id.at] != above.text(self.id))

    def _is_another_function(self, own: list[str]) -> bool:
        """In a list that names its functions, an unnamed row may give only a further sensor."""
        return not self.table.all("sif", "id") or any(own[each.at] for each in self.table.all("logic", "sil"))

    def _take_merged(self, record: Record) -> None:
        for column in self.table.columns:
            span = self.grid.covered.get((record.row, column.at))
            if span and span.left == column.at and self.table.header[1] < span.top < record.row:
                record.texts[column.at] = self.grid.rows[span.top][column.at]
                record.origins[column.at] = span.top

    def _inherit(self, record: Record, above: Record) -> None:
        """Blank cells repeat the row above, up to the first cell that starts something new."""
        texts, leading, has_parent = record.texts, True, False
        waiting: list[int] = []
        for column in self.table.columns:
            at = column.at
            if at not in self.inherited:
                if column.role == "extra" and not texts[at]:
                    waiting.append(at)
                continue
            if texts[at]:
                if texts[at] != above.texts[at]:
                    return
                leading = leading and record.origins[at] != record.row
            elif leading or at not in self.repeats:
                # Nothing new follows a blank at the row's end, so it is simply not filled in.
                if not any(texts[later] for later in self.starts if later > at) and not (
                    leading and record.text(self.id)
                ):
                    return
                # A rating is repeated only with the consequence or the cause that it follows.
                if column.role not in OUTLINE and not (leading and has_parent):
                    continue
                for each in (*waiting, at):
                    texts[each], record.origins[each] = above.texts[each], above.origins[each]
            waiting, has_parent = [], has_parent or (column.role in OUTLINE and bool(texts[at]))

    def finish(self) -> None:
        """A row that only names a component or a deviation for the rows below it is not a row itself."""
        records, outline = self.table.records, {column.at for column in self.outline}

        def is_parent(record: Record, following: Record) -> bool:
            if record.more or self.grid.counts[record.row] > 2:
                return False
            own = [at for at, text in enumerate(self.grid.rows[record.row]) if text]
            return all(at in outline and following.origins[at] == record.row for at in own)

        kept = [record for record, following in pairwise(records) if not is_parent(record, following)]
        self.table.records = kept + records[-1:]
