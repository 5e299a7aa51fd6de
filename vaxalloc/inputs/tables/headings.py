"""Finding a sheet's row of headings, and which column each heading stands for."""

import json
import re
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from itertools import accumulate, islice

from vaxalloc.inputs.tables import hxl
from vaxalloc.inputs.tables.bands import read_band
from vaxalloc.inputs.tables.columns import WORLD, Layout
from vaxalloc.inputs.tables.dates import is_date
from vaxalloc.inputs.tables.reading import Chosen, Reading, Sheet, as_text
from vaxalloc.inputs.tables.wide import find_wide, stacked
from vaxalloc.messages import Message, Some, shorten, some
from vaxalloc.outputs.dispatch_words import in_every_language
from vaxalloc.problems import Fault, Remedy, closest

_LETTERS_OFFERED = 4000
_ROWS_SEARCHED, _LETTERS_SEARCHED, _WIDEST = 50, 100_000, 16_384
# Additions that leave the unit alone. "(thousands)" is not among them.
_HARMLESS = re.compile(
    r"[(\[]\s*(%|°|deg\w*|people|persons|per week|weekly|usd|(19|20)\d\d)\s*[)\]]"
    r"|[ _](19|20)\d\d$|\d\)$"
)
_POSITION = re.compile(r"@([1-9][0-9]{0,4})")
_FIGURE = re.compile(r"-?[0-9][0-9.,\s]*")
_NO_LETTER = re.compile("[^A-Za-z0-9]+")
# Other names for a column, the likeliest first.
_ALIASES = {
    "node": "nodeid id code placeid districtid districtcode orgunit organisationunit ou place "
    "district county name region province state location featureid "
    "municipio municipality commune comuna distrito zonedesante healthzone lga departamento "
    "departement department provincia governorate estado regiao locationid locationname nom nombre",
    "agent": "agentid countrycode country",
    "airport": "airportid iata code id",
    "name": "placename districtname nodename district place county nom nombre",
    "population": "pop totalpopulation inhabitants residents einwohner bevolkerung poblacion "
    "populacao popcount",
    "latitude": "lat",
    "longitude": "lon long lng",
    "infected": "infectious activecases active currentcases currentlyinfected casosactivos",
    "dead": "deaths deceased",
    "origin": "from source",
    "destination": "to target dest",
    "flow": "flows commuters travellers travelers people",
    "passengers": "pax",
    "doses": "dosesgiven dosesperweek weeklydoses",
    "gdp_per_capita": "gdpperhead gdppc",
    "efficiency": "efficacy effectiveness observedefficiency",
    "group": "groupid agegroup ageband age agerange ageclass riskgroup eta edad alter idade "
    "faixaetaria grupodeedad groupedage tranchedage",
    "other": "contactgroup contactage contact with",
    "from_age": "agefrom minage agemin startage",
    "sex": "gender sexe sesso sexo geschlecht",
    "sample": "samplesize",
    "reason": "why comment remark motif raison motivo",
    "case_fatality": "cfr",
    "date": "data datum fecha day period reportdate reportingdate datereported daterep weekending "
    "weekend weekstart weekstarting yearweek pe weekendingdate weekenddate weekstartdate "
    "weekbeginning weekcommencing weekof periode periodo dia jour",
    "week": "epiweek isoweek weeknumber mmwrweek epidemiologicalweek semaine semana se "
    "semanaepidemiologica semanasepidemiologicas meldewoche semaineepidemiologique semanaepi "
    "semaineepi",
    "year": "epiyear isoyear mmwryear annee ano anio anno",
    "cases": "newcases weeklycases dailycases reportedcases casesweekly confirmedcases confirmed "
    "suspectedcases cas casos nouveauxcas casosnuevos nuevoscasos casosnovos cassuspects "
    "cumulativeconfirmedcases cumulativesuspectedcases",
    "deaths": "newdeaths weeklydeaths dailydeaths deceased reporteddeaths deathsweekly deces "
    "defunciones muertes fallecidos obitos mortes",
    "died": "dateofdeath deathdate datedeath datededeces fechadedefuncion fechadefuncion "
    "dataobito datadoobito dtobito",
}


# In a line list.
_ONSET = "dateofonset onsetdate dateonset onset dateofsymptomonset datedebutsymptomes"
_OUTCOME = "outcome issue evolution evolucion evolucao desenlace status"


def plain(heading: str) -> str:
    """A heading without case, accents, spacing or punctuation."""
    if heading.isascii():  # the same, but quick: every cell of a file's first rows comes here
        return _NO_LETTER.sub("", heading[:300]).lower()
    letters = unicodedata.normalize("NFKD", heading[:300]).casefold()
    return "".join(letter for letter in letters if letter.isalnum() or letter in "‰€£¥")


def _bare(heading: str) -> str:
    return plain(_HARMLESS.sub("", heading[:300].lower()))


@dataclass(frozen=True)
class Header:
    row: int  # from 0; -1 in a file without headings, whose columns are named @1, @2 and so on
    headings: list[str]
    candidates: dict[str, list[int]]  # by column: the positions that fit it equally well
    lacking: list[str]  # columns that are required or were chosen, and that nothing fits
    parts: dict[str, list[int]] = field(default_factory=dict)  # of columns chosen as lists
    wide: tuple[str, list[int]] | None = None  # a column whose values are headings, and where
    tagged: bool = False  # whether `row` is the second of two: HXL tags, or stacked headings
    tags: Sequence[str] = ()

    @property
    def fit(self) -> tuple[bool, int, int]:
        return not self.lacking, len(self.used), sum(map(bool, self.headings))

    @property
    def positions(self) -> dict[str, int]:
        return {name: positions[0] for name, positions in self.candidates.items()}

    @property
    def used(self) -> list[int]:
        several = [*self.parts.values(), self.wide[1] if self.wide else []]
        return [*self.positions.values(), *(at for each in several for at in each)]

    @property
    def unused(self) -> list[str]:
        used = {*self.used}
        return [text for index, text in enumerate(self.headings) if text and index not in used]

    def choices(self) -> list[str]:
        """How a user can name each column: by its heading or, if that is blank or a twin, as @3."""
        first = self.headings[:200]
        times = Counter(first)
        return [
            text if 0 < len(text) <= 200 and times[text] == 1 else f"@{at + 1}"
            for at, text in enumerate(first)
        ]

    def naming(self, column: str) -> Remedy:
        texts = self.choices()
        within = bisect_right([*accumulate(map(len, texts))], _LETTERS_OFFERED)
        return Remedy("columns", tuple(texts[:within]), column)

    def shown(self) -> Some:
        return some((shorten(" ".join(text.split())) for text in self.headings if text), 20)


def needed(layout: Layout, chosen: Chosen) -> list[str]:
    return [column.name for column in layout.columns if column.required or chosen.get(column.name)]


def locate(headings: list[str], wanted: str) -> list[int]:
    """The positions of the heading that a user names, written exactly or else nearly so."""
    exact = [at for at, heading in enumerate(headings) if heading == wanted.strip() != ""]
    if not exact and (position := _POSITION.fullmatch(wanted.strip())):
        return [int(position[1]) - 1] * (int(position[1]) <= len(headings))
    for form in (plain, _bare):
        exact = exact or [
            at for at, text in enumerate(headings) if form(text) == plain(wanted) != ""
        ]
    return exact


def _headings(
    layout: Layout, cells: list[object], above: list[object]
) -> tuple[list[str], list[str], bool]:
    """A row's headings, any HXL tags, and whether the row above is part of them."""
    headings, upper = [*map(as_text, cells[:_WIDEST])], [*map(as_text, above[:_WIDEST])]
    if sum(map(len, headings)) > 3 * _LETTERS_SEARCHED:
        headings = headings[:300]
    if hxl.is_tags(headings):
        meanings = hxl.meanings(headings)
        worded = [
            meaning if read_band(meaning) and not read_band(word) else word or tag
            for tag, meaning, word in zip(headings, meanings, [*upper, *meanings], strict=False)
        ]
        return worded, headings, True
    both = stacked(upper, headings) if "date" in layout.wide else None
    return both or headings, [], bool(both)


@cache
def _on_dispatch_sheets() -> dict[str, str]:
    """The headings that a dispatch sheet is read by, in every language of the catalogue."""
    columns = {"node": "node", "group": "group", "doses": "given", "second_doses": "second_given"}
    words = {name: " ".join(map(_bare, in_every_language(on))) for name, on in columns.items()}
    return words | {"doses": f"{words['doses']} dosesgiven"}


def _preferred(layout: Layout, reading: Reading) -> dict[str, str]:
    """Headings that come even before a column's own name."""
    if layout.name == "deliveries":  # beside a dispatch sheet's plan
        return _on_dispatch_sheets()
    if reading.line_list:
        return {"date": _ONSET, "died": _OUTCOME if reading.died_if else ""}
    # Beside these, `Cases` may be those so far.
    return {m: f"new{m}" for m in ("cases", "deaths") if reading.cumulative not in ("true", m)}


def _guesses(
    layout: Layout, reading: Reading, headings: list[str], tags: list[str]
) -> Iterator[tuple[str, list[str], str]]:
    """The surest first: a column, the headings in some form, and the words that stand for it."""
    plains, bares = [*map(plain, headings)], [*map(_bare, headings)]
    free = [column for column in layout.columns if column.name not in reading.columns]
    meanings, preferred = hxl.meanings(tags), _preferred(layout, reading)
    for column in free:
        yield column.name, meanings, "deaths" if column.name == "dead" else column.name
        yield column.name, bares, preferred.get(column.name, "")
    for columns in ([c for c in free if c.required], [c for c in free if not c.required]):
        for column in columns:
            yield column.name, plains, plain(column.name)
            yield column.name, bares, plain(column.name)
        for column in columns:
            yield column.name, bares, _ALIASES.get(column.name, "")
    if any(column.name == "died" for column in free):
        yield "died", bares, _OUTCOME


def _match(
    layout: Layout, reading: Reading, row: int, cells: list[object], above: list[object]
) -> Header:
    chosen, (headings, tags, second) = reading.columns, _headings(layout, cells, above)
    candidates: dict[str, list[int]] = {}
    parts: dict[str, list[int]] = {}
    for name, wanted in chosen.items():
        located = [locate(headings, heading) for heading in _listed(wanted)]
        if located and all(located):
            candidates[name] = located[0]
            if len(located) > 1:
                parts[name] = [positions[0] for positions in located]
    for name, forms, words in _guesses(layout, reading, headings, tags):
        for word in words.split():
            if name not in candidates and word in forms:
                taken = [at for key, fits in candidates.items() for at in parts.get(key, fits[:1])]
                if found := [i for i, form in enumerate(forms) if form == word and i not in taken]:
                    candidates[name] = [i for i in found if "%" not in headings[i]] or found
    # The positions that stand in for missing headings would pass for ages or weeks.
    wide = find_wide(layout, reading, headings, candidates) if row >= 0 else None
    given = {*candidates, *((wide[0], layout.value) if wide else ())}
    lacking = [name for name in needed(layout, chosen) if name not in given]
    return Header(row, headings, candidates, lacking, parts, wide, second, tags)


def _listed(wanted: str | Sequence[str] | None) -> Sequence[str]:
    return [wanted] if isinstance(wanted, str) else wanted or []


def _is_among_dates(header: Header, sheet: Sheet) -> bool:
    """Then its one date is a cell of a long table, and no heading of a wide one."""
    if not header.wide or header.wide[0] != "date":
        return False
    at, around = header.wide[1][0], sheet.rows[header.row - 1 : header.row + 2 : 2]
    texts = [as_text(cells[at]) for cells in around if at < len(cells)]
    return len(header.wide[1]) <= 2 and any(
        is_date(text) and not text.replace(".", "", 1).isdigit() for text in texts
    )


def _holds_data(header: Header, sheet: Sheet) -> bool:
    """Whether the row that was taken for headings is the file's first row of data instead.

    A year, an age or a week can be a heading, and so can any date of a wide table.
    """
    if header.wide or header.tagged or sheet.outlines:
        return False
    texts = [text for text in header.headings if text]
    is_label = re.compile(r"(19|20)\d\d(\d\d)?|\d{1,2}|1[01]\d|120").fullmatch
    figures = [text for text in texts if _FIGURE.fullmatch(text) and not is_label(text)]
    dates = [text for text in texts if not text.isdigit() and is_date(text)]
    return len(texts) > 1 and bool(figures or 0 < len(dates) <= 3) and not _is_recognised(header)


def _is_recognised(header: Header) -> bool:
    known = {*_ALIASES, *(word for words in _ALIASES.values() for word in words.split())}
    return any(_bare(text) in known for text in header.headings)


def find_header(layout: Layout, reading: Reading, sheet: Sheet) -> Header:
    """The first of the rows that fit best, which may still lack columns."""
    if reading.headings is not False:
        header = _best_row(layout, reading, sheet)
        if reading.headings or not _holds_data(header, sheet):
            return header
    width = min(max(map(len, sheet.rows[:_ROWS_SEARCHED]), default=0), _WIDEST)
    return _match(layout, reading, -1, [f"@{at + 1}" for at in range(width)], [])


def _best_row(layout: Layout, reading: Reading, sheet: Sheet) -> Header:
    filled = ((row, cells) for row, cells in enumerate(sheet.rows) if any(cells))
    headers, letters = list[Header](), 0
    for row, cells in islice(filled, 1 if sheet.outlines else _ROWS_SEARCHED):
        header = _match(layout, reading, row, cells, sheet.rows[row - 1] if row else [])
        if not (headers and _is_among_dates(header, sheet)):
            headers.append(header)
        letters += sum(min(len(heading), 300) + 5 for heading in header.headings)
        if letters > _LETTERS_SEARCHED:
            break
    # Any row has a column at a chosen position, but a title has only its first cell.
    best = max(
        headers,
        key=lambda h: (not h.lacking, h.tagged, min(len(h.used), 2), any(h.headings[1:])),
        default=_match(layout, reading, 0, [], []),
    )
    if best.candidates or not headers:
        return best
    # Nothing is recognised, so show the user the first wide row, or one of words above figures.
    wordy = [h for h in headers if not any(text[:1].isdigit() for text in h.headings)]
    widest = max(header.fit for header in headers)[-1]
    first = next(h for h in headers if h.fit[-1] >= max(widest - 1, min(widest, 2)))
    return max([h for h in wordy if h.fit[-1] > 1] or [first], key=lambda header: header.fit)


def naming_example(layout: Layout, names: Sequence[str]) -> str:
    """How to write the option `columns` for some columns of a table."""
    if layout.name in WORLD:
        return json.dumps({"columns": {layout.name: dict.fromkeys(names, "HEADING")}})
    return f"{names[0]}=HEADING"


def faults(layout: Layout, chosen: Chosen, header: Header) -> Iterator[Fault]:
    def fault(column: str, message: Message, *remedies: Remedy) -> Fault:
        return Fault(
            message, table=layout.name, row=header.row + 1, column=column, remedies=remedies
        )

    for name in header.lacking:
        wanted = next(
            (h for h in _listed(chosen.get(name)) if not locate(header.headings, h)), name
        )
        one_place = name == "node" and "date" in layout.key[1:] and name not in header.candidates
        message = Message(
            "heading-missing",
            heading=wanted,
            nearest=closest(wanted, header.unused),
            headings=header.shown(),
            meaning=layout[name].meaning,
            example=naming_example(layout, [name]),
            one_place=one_place,
        )
        yield fault(name, message, header.naming(name), *[Remedy("node")] * one_place)
    for name, positions in header.candidates.items():
        if len(positions) > 1:
            twins = some(header.headings[position] for position in positions)
            yield fault(name, Message("several-headings-fit", headings=twins), header.naming(name))
    if layout.name == "observations" and not chosen and {"score", "fraction"} <= {*header.unused}:
        yield fault("efficiency", Message("allocation-sent-as-observations"))
    settled = {*header.candidates, *header.lacking, *chosen}
    settled |= {column.name for column in layout.columns if column.common or column.kind == "text"}
    settled |= {layout.value} if header.wide else set()
    absent = {plain(name): name for name in layout.names if name not in settled}
    for heading in header.unused:
        bare = _bare(heading)  # a slip seldom changes the first letter, or adds a digit
        alike = [name for name in absent if name[:1] == bare[:1] and not bare[-1:].isdigit()]
        if close := get_close_matches(bare, alike, n=1, cutoff=0.85):
            meant = absent[close[0]]
            yield fault(heading, Message("heading-misspelt", nearest=meant), header.naming(meant))
