"""Wide tables and square matrices, in which one column's values stand as headings."""

import re
from itertools import zip_longest

from vaxalloc.inputs.tables.bands import read_band
from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.dates import is_date, read_numbered
from vaxalloc.inputs.tables.reading import Reading

_TOTAL = re.compile(r"(?:grand )?total[es]?|sum|all", re.IGNORECASE)
_NO_PLACE = re.compile(
    r"(?:fe)?males?|(?:wo)?men|[mfh]|hommes?|femmes?|hombres|mujeres|homens|mulheres|masculin[oa]?"
    r"|f[eé]m[ei]nin[oa]?|männer|frauen|maschi|femmine|(?:19|20)\d\d|%|share|percent\w*",
    re.IGNORECASE,
)
_ACROSS = {"destination": "origin", "other": "group", "node": "date"}  # and what runs down


_MEASURES = {
    "cases": "(?:new |weekly |suspected |nouveaux )?(?:cases|casos|cas)",
    "deaths": "(?:new |weekly )?(?:deaths|d[ée]c[èe]s|defunciones|muertes|[óo]bitos|mortes)",
}
_BESIDE = {
    measure: re.compile(rf"{words}[ _:.-]+(.+)|(.+?)[ _:.(-]+{words}\)?", re.IGNORECASE)
    for measure, words in _MEASURES.items()
}
_MEASURE = re.compile("|".join(_MEASURES.values()), re.IGNORECASE)


def split_measure(layout: Layout, heading: str) -> tuple[str, str]:
    """The column and the label of a heading such as `Deaths_North`, or just `North`."""
    for measure, pattern in _BESIDE.items() if "date" in layout.wide else ():
        if found := pattern.fullmatch(heading[:300]):
            return measure, found[1] or found[2]
    return layout.value, heading


def stacked(upper: list[str], lower: list[str]) -> list[str] | None:
    """Two rows of headings as one, where one has the measures and the other their dates or places.

    An upper heading stands over the empty cells after it too.
    """

    def is_measure(text: str) -> bool:
        return bool(_MEASURE.fullmatch(text[:40]))

    if sum(map(is_measure, [*upper, *lower])) < 2 or sum(map(bool, upper)) < 2:
        return None
    spans = [""]
    for text in upper + [""] * (len(lower) - len(upper)):
        spans.append(text or spans[-1])
    columns = [*zip_longest(spans[1:], upper, lower, fillvalue="")]
    pairs = [
        (span, below)
        for span, _, below in columns
        if span and below and is_measure(span) != is_measure(below)
    ]
    sides = [{pair[side] for pair in pairs} for side in (0, 1)]
    # Each measure comes under or over each label, which no row of figures does.
    if len(pairs) < 4 or len({*pairs}) < len(pairs) or min(map(len, sides)) < 2:
        return None
    if len(pairs) < 0.8 * len(sides[0]) * len(sides[1]):
        return None
    joined = {*pairs}
    return [
        f"{span} {below}" if (span, below) in joined else above or below
        for span, above, below in columns
    ]


def is_label(column: str, heading: str, reading: Reading) -> bool:
    if heading in reading.labels.get(column, ()):
        return True
    if column == "date":
        week = read_numbered(heading)
        return is_date(heading) or bool(week and 1 <= week.week <= 53)
    if column in ("group", "other"):
        return read_band(heading) is not None
    last_part = re.sub("[-_]", " ", heading[:300].rpartition(".")[2])  # as in region.north_end
    return not reading.places.isdisjoint((heading.casefold(), last_part.casefold()))


def _places_across(
    reading: Reading, headings: list[str], groups: int
) -> tuple[str, list[int]] | None:
    """People with a row for each age have their places as headings, unless those are sexes."""
    places = [at for at, text in enumerate(headings) if at > groups and text]
    places = [at for at in places if not _TOTAL.fullmatch(headings[at])]
    others = any(_NO_PLACE.fullmatch(headings[at]) for at in places)
    chosen = reading.columns.keys() & {"node", "population"}
    return None if others or chosen or len(places) < 2 else ("node", places)


def find_wide(
    layout: Layout, reading: Reading, headings: list[str], candidates: dict[str, list[int]]
) -> tuple[str, list[int]] | None:
    """The column that is spread over headings, and their positions. It corrects `candidates`."""
    if layout.name in ("people", "nodes") and layout.wide and [*candidates] == ["group"]:
        return _places_across(reading, headings, candidates["group"][0])
    for column in layout.wide:
        dated = column == "date" and "week" in candidates
        if dated or column in candidates or reading.columns.keys() & {column, layout.value}:
            continue
        taken = {found[0] for name, found in candidates.items() if name != layout.value}
        free = [at for at, heading in enumerate(headings) if heading and at not in taken]
        labels = [
            at for at in free if is_label(column, split_measure(layout, headings[at])[1], reading)
        ]
        if len(labels) < (1 if layout.value not in candidates and taken else 2):
            continue
        if column in _ACROSS:
            # A matrix's corner may say anything. A label that is not known must not go unnoticed.
            first = (
                min(labels[0], max(taken, default=labels[0]) + 1) if column == "node" else labels[0]
            )
            rest = [
                at
                for at in free
                if at >= first and not _TOTAL.fullmatch(split_measure(layout, headings[at])[1])
            ]
            cornered = labels[0] > 0 or _ACROSS[column] in candidates
            if (
                not cornered
                or is_date(headings[0])
                or 2 * len(labels) <= sum(at >= labels[0] for at in rest)
            ):
                continue
            if 0 not in taken:
                candidates.setdefault(_ACROSS[column], [0])
            labels = rest
        candidates.pop(layout.value, None)  # it can only be their total
        return column, labels
    return None
