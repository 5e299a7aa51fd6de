"""Telling the rows of a table from what people put around and between them."""

import copy
import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.headings import Header, locate
from vaxalloc.inputs.tables.reading import Reading, Sheet, UnreadableError, as_text, as_texts
from vaxalloc.messages import Message, shorten, some
from vaxalloc.outputs.dispatch_words import in_every_language
from vaxalloc.problems import Fault, Findings, Remedy

_WORDS = (
    r"(?:grand |(?:sub|sous)-? ?)?total(?:s|e|es)?|totaal|totaux|insgesamt|gesamt"
    r"|(?:zwischen)?summe|итого|всего|合计|合計|总计"
)
_TOTAL_OF = re.compile(rf"^(?:{_WORDS})(?:$|[ :])| (?:{_WORDS})$", re.IGNORECASE)
_MAYBE_TOTAL = re.compile("tota|gesamt|summe|итого|всего|合|总")
_LABEL = re.compile(r"(?:sources?|notes?|quelle|fuente|stand) ?: |© ", re.IGNORECASE)
_FOOTNOTE_MARK = re.compile(r"[#*†]|\(?\d\) ")
_MOST_BELOW = 200_000  # characters
_MOST_LEFT_OUT = 1_000_000  # cells


class Body:
    """The rows below a header. `rows` has the indices of those that hold data."""

    def __init__(self, layout: Layout, sheet: Sheet, header: Header, reading: Reading) -> None:
        self._reading = reading
        self.filters: list[str] = []  # the headings of `where` that the table has
        self._table, self._cells, self._header = layout.name, sheet.rows, header
        at = header.positions
        present = [column for column in layout.columns if column.name in at]
        self._ids = [at[c.name] for c in present if c.kind == "id" and c.required]
        self._labels = [at[c.name] for c in present if c.kind != "number" and c.name != "sex"]
        self._numbers = [at[c.name] for c in present if c.kind == "number"]
        self._numbers += header.wide[1] if header.wide else []
        if reading.line_list:  # whose only figures are its dates
            self._numbers += [at[c.name] for c in present if c.kind == "date"]
        self._dropped: dict[str, list[int]] = defaultdict(list)
        self.filtered: list[int] = []  # the rows that `where` left out
        self._dropped["title"] = [i for i in range(header.row - header.tagged) if sheet.rows[i]]

        self.rows = [i for i in range(header.row + 1, len(sheet.rows)) if sheet.rows[i]]
        room = _MOST_BELOW
        while self.rows and self._is_below_table(self.rows[-1]):
            if (room := room - sum(len(str(cell)) for cell in sheet.rows[self.rows[-1]])) < 0:
                raise UnreadableError(Message("footnotes-too-long"))
            self._drop(self.rows.pop(), "footnotes")
        self._dropped["footnotes"].reverse()
        if reading.fill_down:
            self._fill_down(
                [p for n in ("node", "name") if n in at for p in header.parts.get(n, [at[n]])]
            )
        self._filter()
        reading.limit_rows(len(self.rows))
        kinds = {index: self._kind(index) for index in self._unusual()}
        for index, kind in kinds.items():
            if kind:
                self._drop(index, kind)
        self.rows = [index for index in self.rows if not kinds.get(index)]

    def _fill_down(self, positions: list[int]) -> None:
        for position in positions:
            above: object = ""
            for row in map(self._cells.__getitem__, self.rows):
                if position < len(row):
                    row[position] = above = row[position] if as_text(row[position]) else above

    def limit_cells(self, width: int) -> None:
        """Short rows under many headings would cost far more than the file's size lets one see."""
        cells = width * len(self.rows)
        if cells > _MOST_LEFT_OUT + sum(len(self._cells[index]) for index in self.rows):
            raise UnreadableError(Message("rows-far-too-short", limit=_MOST_LEFT_OUT))

    def _filter(self) -> None:
        """The option `where`. In a world, a table that lacks the heading is left whole."""
        for heading, wanted in self._reading.where.items():
            if found := locate(self._header.headings, heading):
                cells = as_texts(self.column(found[0]))
                values = {
                    text.strip().casefold()
                    for text in ([wanted] if isinstance(wanted, str) else wanted)
                }
                kept = [
                    i for i, cell in zip(self.rows, cells, strict=True) if cell.casefold() in values
                ]
                if not kept:
                    choices = tuple(dict.fromkeys(cell[:200] for cell in cells))[:100]
                    raise UnreadableError(
                        Message(
                            "no-row-matches",
                            wanted=some(sorted(values)),
                            heading=heading,
                            cells=some(choices),
                        ),
                        Remedy("where", choices, heading),
                    )
                self.filters.append(heading)
                self.filtered += sorted({*self.rows} - {*kept})
                self.rows = kept

    def left_out(self) -> dict[str, list[int]]:
        """The rows below the headings that hold no data, by their kind."""
        kinds = {kind: rows for kind, rows in self._dropped.items() if kind != "title"}
        return {kind: rows for kind, rows in (kinds | {"filtered": self.filtered}).items() if rows}

    def of_rows(self, rows: list[int]) -> "Body":
        other = copy.copy(self)
        other.rows = rows
        return other

    def title(self) -> str:
        """The text above the headings."""
        rows = self._dropped["title"]
        return " ".join(text for row in rows for text in self._texts(row) if text)[:2000]

    def column(self, position: int, most: int | None = None) -> list[object]:
        rows = map(self._cells.__getitem__, self.rows[:most])
        return [row[position] if position < len(row) else "" for row in rows]

    def _texts(self, index: int, positions: Iterable[int] | None = None) -> list[str]:
        row = self._cells[index]
        cells = row if positions is None else (row[at] if at < len(row) else "" for at in positions)
        return [as_text(cell)[:1000] for cell in cells]

    def _drop(self, index: int, kind: str) -> None:
        if any(self._texts(index)):
            self._dropped[kind].append(index)

    def _has_figures(self, index: int) -> bool:
        return any(map(str.isdigit, "".join(self._texts(index, self._numbers))))

    def _is_known(self, index: int) -> bool:
        return any(id_ in self._reading.nodes for id_ in self._texts(index, self._ids))

    def _is_below_table(self, index: int) -> bool:
        """A lone short cell is a footnote only after a gap, for it may be an id without values."""
        first, *others = [*filter(None, self._texts(index))] or [""]
        if self._is_known(index) or (self._has_figures(index) and not _LABEL.match(first)):
            return False
        if self._reading.line_list and others and not _LABEL.match(first):
            return False  # This is a person without a date.
        apart = not others and not any(self._texts(index - 1))
        wordy = len(first.split()) > 3 or ": " in first
        return (
            not first or apart or wordy or bool(_FOOTNOTE_MARK.match(first) or _LABEL.match(first))
        )

    def _ends_dispatch_sheet(self, index: int) -> bool:
        [first] = self._texts(index, [0])
        return self._table == "deliveries" and first in in_every_language("total")

    def _unusual(self) -> list[int]:
        """The few rows that need a closer look."""
        found = {*self.rows[:3], *filter(self._ends_dispatch_sheet, self.rows[-1:])}
        for position in self._labels:
            heading, needed = self._header.headings[position].lower(), position in self._ids
            texts = [*map(str.lower, as_texts(self.column(position)))]
            totals = bool(_MAYBE_TOTAL.search("".join(texts)))
            found.update(
                index
                for index, text in zip(self.rows, texts, strict=True)
                if (totals and _MAYBE_TOTAL.search(text))
                or (needed and (text == heading or text[:1] in "#"))
            )
        return sorted(found)

    def _kind(self, index: int) -> str | None:
        texts, ids = self._texts(index), self._texts(index, self._ids)
        filled, used = [*filter(None, texts)], self._header.used
        if self._is_known(index):
            return None
        if not any(self._texts(index, used)):
            is_case = self._reading.line_list and not all(map(str.isdigit, filled))
            return "unplaced" if is_case else "empty"
        if self._texts(index, used) == [self._header.headings[at] for at in used] or (
            self._header.tagged and self._texts(index, used) == self._texts(self._header.row, used)
        ):
            return "headings"
        if len(filled) > 3 and filled == [str(number + 1) for number in range(len(filled))]:
            return "numbering" if index <= self._header.row + 3 else None
        if texts[0].startswith("# ") and not self._has_figures(index):
            return "comments"
        labels = self._texts(index, self._labels) if all(ids) else texts
        is_total = any(map(_TOTAL_OF.search, labels)) or self._ends_dispatch_sheet(index)
        return "totals" if is_total and self._reading.totals != "keep" else None

    def report(self, findings: Findings) -> None:
        """Note what was left out, and fault rows whose cells may have slipped sideways."""

        def text(index: int) -> str:
            return shorten(" ".join(" ".join(self._texts(index)).split()))

        def shown(index: int) -> Message:
            if self._reading.line_list:
                return Message("row-number", row=index + 1)
            return Message("row-with-text", row=index + 1, text=text(index))

        for kind, indices in self._dropped.items():
            first = some(map(shown, indices), 3, len(indices))
            if indices and kind == "unplaced":
                findings.warn("cases-without-place-or-date", table=self._table, rows=first)
            elif indices:
                findings.note("rows-skipped", table=self._table, kind=kind, rows=first)
        if count := len(self.filtered):
            findings.note("rows-filtered", table=self._table, count=count, headings=self.filters)

        header = self._header
        width = len(header.headings if header.row < 0 else self._cells[header.row])
        lengths = Counter(len(self._cells[index]) for index in self.rows)
        if lengths.keys() <= {width}:
            return
        usual = lengths.most_common(1)[0][0]  # some programs end every row with a delimiter
        long = [
            index
            for index in self.rows
            if len(self._cells[index]) > max(width, usual) or any(self._texts(index)[width:])
        ]
        message = Message("row-too-long", columns=width)
        faults = (Fault(message, table=self._table, row=i + 1, value=text(i)) for i in long)
        findings.add_many(faults, len(long))
        headed = max(at for at, heading in enumerate(self._header.headings) if heading)
        short = [index for index in self.rows if len(self._cells[index]) <= headed]
        if short and len(short) == len(self.rows):
            findings.warn("all-rows-short", table=self._table, columns=headed + 1)
        elif short:
            rows = (Message("row-number", row=index + 1) for index in short)
            findings.warn("some-rows-short", table=self._table, rows=some(rows, count=len(short)))
