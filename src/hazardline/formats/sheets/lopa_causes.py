"""One row of a LOPA: its cause, and the layers and modifiers that the sheet credits against it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from hazardline.core.findings import Code, Place
from hazardline.core.raw import Fields, Raw
from hazardline.core.words import quoted
from hazardline.formats.draft import Draft, append, fields_at, inner, join
from hazardline.formats.sheets import cells, lopa_wording
from hazardline.formats.sheets.lopa_columns import Slot, slot_judged_by, slots_of
from hazardline.formats.sheets.lopa_numbers import Amount, amount, is_per_item, pfd_in_words
from hazardline.formats.sheets.table import Column, Record, Table
from hazardline.formats.sheets.vocabulary import label_of, mentions, says
from hazardline.study.codes import CELL_NOT_UNDERSTOOD

_REMARK = re.compile(r"\d\s*[(\n][^\W\d]")
_TOTAL = re.compile(
    r"(?i)(total|overall|combined|gesamt|product of)[ -]?(all |the )?(ipl|pfd|credit|layer).*"
    r"|pfd,? (total|gesamt).*"
)


@dataclass
class Cause:
    record: Record
    fields: Fields
    factors: dict[str, list[float | None]] = field(default_factory=dict)
    """By role, the numbers that the sheet multiplies."""
    mitigating: list[str] = field(default_factory=list)
    """Those of its layers that act after the event."""
    remarks: list[tuple[Code, str, Place]] = field(default_factory=list)

    def warn(self, warnings: Iterable[lopa_wording.Warned], place: Place) -> None:
        self.remarks += [(code, message, place) for code, message in warnings]

    def product(self, *roles: str) -> float | None:
        values = [value for role in roles for value in self.factors.get(role, ())]
        return (
            None
            if None in values or "frequency" not in self.factors
            else math.prod(value or 0 for value in values)
        )

    @property
    def frequency(self) -> float | None:
        return self.product("frequency", "enabling", "pfd", "modifier")


class _Title(NamedTuple):
    """What a column's header says of its layers."""

    name: str
    kinds: list[str]
    is_mitigating: bool


def _title(column: Column) -> _Title:
    general = label_of(column.label).general or "pfd" in label_of(column.label).scores
    title = " ".join((column.group if general and column.group else column.label).split()) or column.key
    kinds = [kind for kind, word in (("bpcs", "control"), ("alarm", "alarm")) if mentions(title, word)]
    return _Title(title, kinds, mentions(title, "mitigating"))


class Causes:
    """Reads the causes of one table. Layers with the same words and the same PFD are one safeguard."""

    def __init__(self, table: Table, draft: Draft, safeguards: dict[tuple[str, str, int], str]) -> None:
        self.table, self.draft, self.safeguards = table, draft, safeguards
        self.slots = slots_of(table)
        self.judgements: dict[Slot, list[Column]] = {slot: [] for slot in self.slots}
        """The columns that say whether a layer counts."""
        for answer in table.all("credited") if self.slots else ():
            self.judgements[slot_judged_by(answer, table, self.slots)].append(answer)
        self.titles = {column: _title(column) for slot in self.slots for column in slot if column}
        self.frequency, self.text = table.one("frequency"), table.one("cause")
        self.multiplier = table.one("multiplier")
        self.numbers = table.all("frequency", "multiplier", "enabling", "pfd", "modifier", "tolerable")
        # Beside actions, a status is theirs.
        self.remarks = table.all("notes", "extra", *(() if table.all("action") else ("status",)))
        self.enabling, self.modifiers = table.all("enabling"), table.all("modifier")
        self.categories = list(
            dict.fromkeys(filter(None, (each.spec.category for each in table.all("tolerable"))))
        )

    def read(self, record: Record) -> Cause:
        cause = Cause(record, fields_at(self.table.place(record, self.text), name=record.text(self.text)))
        if self.frequency:
            self._frequency(cause, self.frequency)
        self._enabling(cause)
        for slot in self.slots:
            for line in (record.row, *record.more):
                self._layers(cause, slot, line)
        for column in self.modifiers:
            for place, found in self._amounts(cause, column):
                self._modifier(cause, column, found, place)
        for column in self.numbers:
            for line, text in self.table.lines(record, column):
                if _REMARK.search(text) and not cells.measured(text):
                    join(
                        cause.fields, "notes", f"{column.key}: {text}", self.table.grid.place(line, column.at)
                    )
        return cause

    def _frequency(self, cause: Cause, column: Column) -> None:
        record, count = cause.record, self.multiplier
        text, place = record.text(column), self.table.place(record, column)
        times = amount(record.text(count), count) if count else None
        if times and is_per_item(text):
            text = re.sub(r"\s*\(?per \D+$", "", text)
        found = amount(text, column)
        if found and count and not times and mentions(column.header, "occasion"):
            found = Amount(text, None)  # A chance for each operation is no frequency without their number.
        if found and 0 in (found.value, times and times.value):
            message = "A frequency of 0 would hide the scenario, so it is not used. Give the real one."
            cause.remarks.append((CELL_NOT_UNDERSTOOD, message, place))
            found = None
        cause.factors["frequency"] = [found and found.value, *([times.value] if times else [])]
        written: Raw = found and found.text
        if count and times and found and (value := cause.product("frequency")) is not None:
            source = f"{found.text} × {count.header} {record.text(count)}"
            written = fields_at(place, value=f"{cells.written(value)} /yr", source=source)
        elif times and times.value is None:
            written, place = times.text, self.table.place(record, count)
        cause.fields.put("frequency", written, place)
        cause.warn(lopa_wording.of_cause(record.text(self.text), cause.product("frequency")), place)

    def _amounts(self, cause: Cause, column: Column) -> list[tuple[Place, Amount]]:
        """The probabilities in a column. One that is only repeated beside a further layer counts once."""
        grid, found, seen = self.table.grid, [], set()
        beside = next((each.at for each in self.table.all("extra") if each.at == column.at - 1), column.at)
        for line, text in self.table.lines(cause.record, column):
            place, key = grid.place(line, column.at), (text, grid.shown(line, beside))
            parts = text.split("\n") if all(map(cells.measured, text.split("\n"))) else [text]
            for own in (amount(part, column) for part in parts if key not in seen):
                if own and own.value == 0:
                    message = (
                        "A probability of 0 would hide the scenario, so it is not used. Give the real one."
                    )
                    cause.remarks.append((CELL_NOT_UNDERSTOOD, message, place))
                elif own and (line, column.at) not in grid.struck:
                    found.append((place, own))
            seen.add(key)
        return found

    def _enabling(self, cause: Cause) -> None:
        found = [(column, *each) for column in self.enabling for each in self._amounts(cause, column)]
        cause.factors["enabling"] = [each.value for *_, each in found]
        bad = [each for each in found if each[2].value is None or not 0 <= each[2].value <= 1]
        if bad or len(found) == 1:
            _, place, only = (bad or found)[0]
            cause.fields.put("enabling", only.text, place)
        elif found:
            source = " × ".join(f"{column.header} {each.text}" for column, _, each in found)
            value = cells.written(math.prod(each.value or 0 for *_, each in found))
            cause.fields.put("enabling", fields_at(found[0][1], value=value, source=source), found[0][1])

    def _modifier(self, cause: Cause, column: Column, found: Amount, place: Place) -> None:
        modifiers = inner(cause.fields, "modifiers", place)
        base = (
            " ".join(
                (column.group if column.group and label_of(column.label).general else column.label)
                .replace("/", "-")
                .split()
            )
            or column.key
        )
        name = next(
            name
            for at in range(len(modifiers) + 1)
            if (name := f"{base} {at + 1}" if at else base) not in modifiers
        )
        value: Raw = found.text
        if len(self.categories) > 1:
            # Nobody's absence protects a river.
            is_for_people = mentions(column.header, "people")
            applies_to = ["health"] if is_for_people else self.categories
            value = fields_at(place, value=found.text)
            value.put("applies_to", list(applies_to), place)
            self.table.note(
                f"The modifier {quoted(base)} is applied to "
                f"{'health alone' if is_for_people else 'every category'}."
            )
        modifiers.put(name, value, place)
        cause.factors.setdefault("modifier", []).append(found.value)

    def _layers(self, cause: Cause, slot: Slot, line: int) -> None:
        grid, record = self.table.grid, cause.record
        words, numbers = (
            "" if each is None else record.text(each) if line == record.row else grid.rows[line][each.at]
            for each in slot
        )
        if not (words or numbers):
            return
        column = slot.pfd or slot.words
        assert column
        place = grid.place(record.origins[column.at] if line == record.row else line, column.at)
        is_struck = any(each and (line, each.at) in grid.struck for each in slot)
        if is_struck or mentions(f"{words} {numbers}", "disowned"):
            _list_uncredited(cause, words or column.key, numbers, place)
            return
        pfds = list(cells.entries(numbers)) if "\n" in numbers else [numbers]
        if len(pfds) > 1 and not all(cells.is_nothing(each) or cells.measured(each) for each in pfds):
            pfds = [numbers]
        names = list(cells.entries(words)) if len(pfds) > 1 or not slot.pfd else [" ".join(words.split())]
        if len(names) != len(pfds) and slot.pfd and words:
            join(cause.fields, "notes", f"{column.key}: {words}", place)
            names = []
        layers = list(zip_longest(names, pfds, fillvalue=""))
        for at, (name, text) in enumerate(layers):
            label = name or column.key
            answers = self._answers(record, slot, line, at, len(layers))
            if not self._is_accepted(cause, label, text, answers):
                _list_uncredited(cause, label, text, place)
                continue
            if not slot.pfd and cells.measured(name):
                name, text = "", name
            elif not (slot.words and cells.measured(text)) and (inside := pfd_in_words(text or name)):
                name, text = name if text and name else inside[0], inside[1]
            self._layer(cause, column, name, pfd := amount(text, column), place)
            if pfd and pfd.value not in (0, 1):
                beside = [grid.shown(line, each.at) for each in self.remarks]
                label = name or self.titles[column].name
                if not answers and (asked := [each for each in self.judgements[slot] if each.samples]):
                    cause.warn(lopa_wording.of_unanswered(label, asked[0].header), place)
                cause.warn(lopa_wording.of_absent_layer(label, [text for text, _ in answers], beside), place)

    def _answers(self, record: Record, slot: Slot, line: int, at: int, count: int) -> list[tuple[str, Place]]:
        """What the row says on whether a layer counts, which is one of `count` in its cell."""
        grid, found = self.table.grid, []
        for column in self.judgements[slot]:
            text = record.text(column) if line == record.row else grid.shown(line, column.at)
            parts = cells.entries(text)
            own = parts[at : at + 1] if len(parts) == count else parts
            is_list = len(parts) == count or all(map(cells.answer_in, parts))
            found += [(each, grid.place(line, column.at)) for each in (own if is_list else [text])]
        return found

    def _is_accepted(self, cause: Cause, label: str, pfd: str, answers: list[tuple[str, Place]]) -> bool:
        meanings = [cells.answer_in(text) for text, _ in answers]
        if "no" in meanings:
            return False
        if None in meanings and not (cells.is_nothing(pfd) and not pfd_in_words(label)):
            text, place = answers[meanings.index(None)]
            message = f"{quoted(text)} is neither yes nor no, so {quoted(label)} earns no credit. Settle it."
            cause.remarks.append((CELL_NOT_UNDERSTOOD, message, place))
            return False
        return True

    def _layer(self, cause: Cause, column: Column, name: str, pfd: Amount | None, place: Place) -> None:
        name = "" if cells.is_nothing(name) else name
        if says(name, "total") or _TOTAL.fullmatch(name):
            join(cause.fields, "notes", f"{name}: {pfd.text if pfd else ''}", place)
            return
        if pfd and pfd.value == 0 and name:
            message = (
                f"A PFD of 0 would mean that {quoted(name)} never fails, so it gets no credit. Give its "
                "real PFD."
            )
            cause.remarks.append((CELL_NOT_UNDERSTOOD, message, place))
        if pfd is None or pfd.value in (0, 1):
            if name:
                append(cause.fields, "layers", fields_at(place, text=name), place)
            return
        title, kinds, is_mitigating = self.titles[column]
        listed = cause.fields.get("layers", ())
        # The same words twice against a cause are one layer counted twice. Two bare numbers are two layers.
        copy = 0
        while not name and self.safeguards.get((name or title, pfd.text, copy), "") in listed:
            copy += 1
        key = (name or title, pfd.text, copy)
        if key not in self.safeguards or (
            kinds and "kind" not in self.draft.document.data["safeguards"][self.safeguards[key]]
        ):
            self.safeguards[key] = id = self.draft.ids.claim(name or title)
            self.draft.add(
                "safeguards",
                id,
                fields_at(place, name=name or title, kind=kinds[0] if kinds else None, pfd=pfd.text),
                place,
            )
        append(cause.fields, "layers", self.safeguards[key], place)
        cause.factors.setdefault("pfd", []).append(pfd.value)
        if is_mitigating:
            cause.mitigating.append(self.safeguards[key])
        cause.warn(lopa_wording.of_layer(cause.record.text(self.text), name, title, kinds, pfd), place)


def _list_uncredited(cause: Cause, name: str, pfd: str, place: Place) -> None:
    text = " ".join(f"{name} {pfd}".split())
    text = text if mentions(text, "disowned") else f"{text} (not credited)"
    append(cause.fields, "layers", fields_at(place, text=text), place)
