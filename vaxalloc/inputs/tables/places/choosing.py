"""Choosing a file's column of places by its values, since a heading such as `ID` can mislead."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from vaxalloc.inputs.tables.body import Body
from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.headings import Header, find_header, plain
from vaxalloc.inputs.tables.places.gazetteer import as_number
from vaxalloc.inputs.tables.places.similarity import words_of
from vaxalloc.inputs.tables.reading import Reading, Sheet, as_text, as_texts
from vaxalloc.messages import Message
from vaxalloc.problems import Findings

_ROWS, _COLUMNS = 400, 100
_OF_ANYTHING = ("id", "code", "name", "nom", "nombre")  # Such a heading may be a patient's.


def _key(text: str) -> str:
    return as_number(text) or "".join(sorted(words_of(text)))


@dataclass(frozen=True)
class _Known:
    labels: frozenset[str]

    @cached_property
    def _keys(self) -> set[str]:
        return {_key(part) for text in self.labels for part in {text, text.partition(" (")[0]}}

    def __contains__(self, text: str) -> bool:
        return text in self.labels or _key(text) in self._keys


@dataclass(frozen=True)
class _Column:
    cells: list[str]
    known: _Known

    @cached_property
    def values(self) -> set[str]:
        return {*self.cells}

    @cached_property
    def share(self) -> float:
        return sum(value in self.known for value in self.values) / max(len(self.values), 1)

    @cached_property
    def _numbers(self) -> list[int]:
        numbers = [as_number(value[:18]) for value in self.values]
        return sorted(map(int, numbers)) if all(numbers) else []

    @property
    def is_distinct(self) -> bool:
        return len(self.values) > 0.9 * len(self.cells)

    @property
    def counts_rows(self) -> bool:
        steps = [after - before == 1 for before, after in pairwise(self._numbers)]
        return self.is_distinct and 2 * sum(steps) > len(steps)

    @property
    def score(self) -> float:
        """Many matches count for more than a few, since a province may have its capital's name."""
        return self.share**2 * len(self.values)

    @property
    def convinces(self) -> bool:
        """Small numbers and single letters match by chance, as ages and sexes would."""
        if self._numbers:
            return self.share >= 0.8 and min(map(len, self.values)) > 3 and not self.counts_rows
        return self.share >= 0.5 and max(map(len, self.values)) > 1


def _sample(sheet: Sheet, header: Header) -> list[list[object]]:
    """Runs of rows from all over the sheet, in which serial numbers still follow each other."""
    first, run = header.row + 1, _ROWS // 10
    starts = range(first, len(sheet.rows), max((len(sheet.rows) - first) // 10, run))
    return [row for start in starts for row in sheet.rows[start : start + run]]


def _cells(rows: Iterable[list[object]], at: int) -> list[str]:
    return [text for row in rows if at < len(row) and (text := as_text(row[at])[:200])]


def _free(header: Header) -> list[int]:
    """The positions that may hold places."""
    own = {header.positions.get("node"), header.positions.get("name")}
    taken = {*header.used} - own
    return [at for at in range(len(header.headings)) if at not in taken][:_COLUMNS]


def possible_places(sheet: Sheet, header: Header) -> set[str]:
    """Every value in the columns of a sheet that may hold places."""
    rows = sheet.rows[header.row + 1 :]
    across = header.headings if header.wide and header.wide[0] == "node" else []
    return {text for at in _free(header) for text in _cells(rows, at)} | {*across}


def _taking(header: Header, name: str, at: int | None, layout: Layout) -> Header:
    others = {k: v for k, v in header.candidates.items() if k != name and v[0] != at}
    lacking = [each for each in header.lacking if each != name]
    if at is None:
        return replace(header, candidates=others, lacking=[name] * layout[name].required + lacking)
    return replace(header, candidates={name: [at]} | others, lacking=lacking)


def _disagree(rows: list[list[object]], one: int, other: int, nodes: Mapping[str, str]) -> bool:
    """Whether two columns name different nodes in most rows."""
    ids = {_key(label): id_ for label, id_ in nodes.items()}
    pairs = (
        [ids.get(_key(text)) for at in (one, other) for text in _cells([row], at)] for row in rows
    )
    differ = [pair[0] != pair[1] for pair in pairs if len(pair) == 2 and all(pair)]
    return 2 * sum(differ) > len(differ)


def possible_areas(header: Header, body: Body) -> dict[str, list[str]]:
    """The columns of a line list that may be coarser than its places. No other is looked into."""
    if (at := header.positions.get("node")) is None:
        return {}
    most = len({*as_texts(body.column(at, _ROWS))}) + 1
    return {
        header.headings[other]: as_texts(body.column(other))
        for other in _free(header)
        if other != at and len({*as_texts(body.column(other, _ROWS))}) <= most
    }


def with_places(
    layout: Layout, sheet: Sheet, header: Header, reading: Reading, findings: Findings
) -> Header:
    """The header with `node` at the column whose values are places, unless the user chose one."""
    guess = header.positions.get("node")
    heading = "" if guess is None else plain(header.headings[guess])
    across = header.wide and header.wide[0] == "node"
    if not reading.known_places or "node" not in layout.names or "node" in reading.columns:
        return header
    if reading.node or across or heading == "node":
        return header
    nodes = reading.known_places()
    known = _Known(frozenset({*nodes, *reading.rename, *reading.aliases} - {""}))
    rows = _sample(sheet, header)
    columns = {at: _Column(_cells(rows, at), known) for at in _free(header)}
    own = None if guess is None else columns.get(guess)
    is_serial = bool(own and own.is_distinct and heading in _OF_ANYTHING and not own.convinces)
    if own and is_serial and reading.line_list:
        rest = [text if at != guess else "" for at, text in enumerate(header.headings)]
        after = find_header(layout, reading, Sheet([[*rest]])).positions.get("node")
        header = _taking(header, "node", after if after in columns else None, layout)
        chosen = with_places(layout, sheet, replace(header, headings=rest), reading, findings)
        return replace(chosen, headings=header.headings)
    rivals = [at for at, column in columns.items() if at != guess and column.convinces]
    if not rivals:
        return header
    best = max(rivals, key=lambda at: (columns[at].score, at == header.positions.get("name")))
    rival = columns[best]
    if own and layout.name == "nodes" and own.is_distinct and own.score < rival.score:
        # The nodes keep their ids, since another table may call them by their names.
        if best == header.positions.get("name"):
            return header
        if "name" not in {*header.candidates, *reading.columns} and not as_number(rival.cells[0]):
            return _taking(header, "name", best, layout)
    if own and own.share >= 0.5 and 1.25 * own.score >= rival.score:
        if (
            is_serial
            and layout.name != "nodes"
            and _disagree(rows, header.positions["node"], best, nodes)
        ):
            taken, other = header.headings[header.positions["node"]], header.headings[best]
            doubt = Message(
                "places-may-be-row-numbers", table=layout.name, heading=taken, other=other
            )
            findings.ask(doubt, header.naming("node"))
        return header
    return _taking(header, "node", best, layout)
