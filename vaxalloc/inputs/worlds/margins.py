"""Rows of `people` that count the same people again: all ages, or each sex beside the ages."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from math import inf

import numpy as np

from vaxalloc.core.arrays import Bools, Floats
from vaxalloc.inputs.tables import stated
from vaxalloc.inputs.tables.account import bounded
from vaxalloc.inputs.tables.bands import Band, read_bands, sex_of
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import some

_OLD = 65  # Bands that end before this age leave many people out.


def without_margins(people: Table, groups: Collection[str]) -> tuple[Table, dict[str, float]]:
    """Also the total that those rows state for each place. One of `groups` is never a total."""
    labels, nodes = people.text("group"), people.text("node")
    bands = read_bands(labels)
    others = {text for text, band in bands.items() if not band and text not in groups}
    if not others:
        return people, {}
    node = np.unique(nodes, return_inverse=True)[1]
    count = bounded(people.number("population"))

    def among(texts: Collection[str]) -> Bools:
        return np.array([label in texts for label in labels], dtype=bool)

    def beside(rows: Bools) -> Bools:
        return np.isin(node, node[rows])

    whole = among({text for text in others if stated.means_all(text)})
    aged = among({text for text, band in bands.items() if band})
    sexed = among({text for text in others if sex_of(text) in ("f", "m")}) & beside(aged)
    whole &= beside(~whole)
    # Other labels that add up to the ages, such as urban and rural, divide the same people.
    rest = among(others) & ~whole & ~sexed & beside(aged)
    if abs(count[rest].sum() - count[aged].sum()) > 0.005 * count[aged].sum():
        rest[:] = False
    if not (margins := whole | sexed | rest).any():
        return people, {}
    by_form: dict[tuple[str, str, bool], float] = defaultdict(float)
    sexes = people.text("sex")
    for row in np.flatnonzero(whole | sexed).tolist():
        form = labels[row] if whole[row] else ""
        by_form[nodes[row], form, bool(sex_of(sexes[row]))] += count[row]
    totals: dict[str, float] = defaultdict(float)
    for (place, _, _), amount in by_form.items():
        totals[place] = max(totals[place], amount)
    people.findings.note(
        "total-rows-left-out",
        table="people",
        totals=some(dict.fromkeys(people.where(margins).text("group"))),
        heading=people.headings.get("group", "group"),
    )
    return people.set_aside(margins, "total-rows-left-out"), totals


def _ages_above(bands: Iterable[Band | None]) -> Band | None:
    """The ages that are left, if the bands run from birth without a gap and then stop."""
    reached = 0.0
    for band in sorted({replace(b, sex="") if b else Band(-1, 0) for b in bands}):
        if band.start != reached:
            return None
        reached = band.end
    return Band(reached, inf) if 0 < reached < inf else None


def with_the_rest(people: Table, totals: dict[str, float]) -> Table:
    """Compare each place's rows with its total. Those whom bands stop short of are the older."""
    labels, nodes = people.text("group"), people.text("node")
    bands = read_bands(labels)
    above = _ages_above(bands.values())
    if not totals:
        oldest = max((band.end for band in bands.values() if band), default=inf)
        codes = any(map(str.isdigit, bands)) and len(bands) < 10
        if oldest < _OLD and all(bands.values()) and not codes:
            people.findings.warn("bands-stop-early", table="people", age=oldest)
        return people
    ids, first, node = np.unique(nodes, return_index=True, return_inverse=True)
    kept: Floats = np.bincount(node, bounded(people.number("population"))).astype(float)
    given = np.array([totals.get(id_, np.nan) for id_ in ids.tolist()])
    stated.compare(people, "population", given, kept)
    short = given > kept
    if not (above and (short & stated.differs(given, kept)).any()):
        return people
    people.findings.note("rest-taken-as-older", table="people", band=above.label)
    size, added = len(people), int(short.sum())
    people = people.where(np.append(np.arange(size), first[short]))
    for name, text in (("group", above.label), ("sex", "")):
        people.texts[name] = people.text(name)[:size] + [text] * added
    for name, values in people.numbers.items():
        values[size:] = (given - kept)[short] if name == "population" else np.nan
    return people
