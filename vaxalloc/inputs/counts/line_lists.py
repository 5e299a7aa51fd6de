"""Line lists, in which each row is a case. Nothing but the counts by place and day leaves here."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from vaxalloc.core.arrays import Floats
from vaxalloc.inputs.tables.columns import SURVEILLANCE
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.periods import (
    NO_DATE,
    Dating,
    fault_texts,
    not_a_date,
    read_dates,
    refuse_far_dates,
)
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.slips import row_numbers
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, Remedy

_NOT_A_DEATH = 0.5  # a column with fewer dates than this is one of outcomes
# A spreadsheet shows an empty formula as 0, or as its own day 0.
_NO_DEATH = re.compile(
    r"0(\.0)?|00:00:00|(1899-12-3[01]|1900-01-00|0?0/0?1/1900|0?1/0?0/1900)( 00:00:00)?"
)
_DEAD = re.compile(
    "dead|death|died|deceased|morte?|deces|decedee?|dcd|fallecid[oa]|muert[oa]|obito"
)


def refuse_serial_numbers(table: Table) -> None:
    """The numbers of a line list's rows would add up as well as any counts."""
    cases = np.sort(table.number("cases"))
    steps = np.diff(cases)
    if len(steps) >= 4 and (steps >= 1).all() and (steps == 1).mean() > 0.9:
        message = Message("counts-are-row-numbers")
        heading, remedies = table.headings.get("cases", "cases"), (Remedy("line_list", ("true",)),)
        table.findings.add(
            Fault(message, table=table.layout.name, column=heading, remedies=remedies)
        )


def _shown(cells: Sequence[str]) -> tuple[str, ...]:
    """The values that a reply may show. A wrongly chosen column may hold patients' names.

    They are words for death, and values that repeat in a column whose cells mostly do.
    """
    counts = Counter(cell for cell in cells if cell.lower() not in NO_DATE)
    folded = Counter(cell.casefold() for cell in counts.elements())
    is_categories = 2 * sum(count for count in folded.values() if count > 1) >= counts.total()
    return tuple(
        cell
        for cell in counts
        if (is_categories and folded[cell.casefold()] > 1) or _DEAD.fullmatch(plain(cell))
    )[:20]


def _deaths_by_outcome(table: Table, died_if: Sequence[str]) -> Floats:
    name, died = table.layout.name, table.text("died")
    fatal, shown = {each.strip().casefold() for each in died_if}, _shown(died)
    deaths = np.array([text.casefold() in fatal for text in died], float)
    others = [text for text in shown if text.casefold() not in fatal]
    if others:
        table.findings.note("outcomes-not-deaths", table=name, outcomes=some(others))
    if not deaths.any():
        absent = Message(
            "death-outcome-absent", table=name, died_if=", ".join(died_if), outcomes=some(shown)
        )
        table.findings.ask(absent, Remedy("died_if", shown))
    elif missed := [text for text in others if _DEAD.fullmatch(plain(text))]:
        table.findings.warn("outcomes-look-like-deaths", table=name, outcomes=some(missed))
    return deaths


def _without_discarded(table: Table) -> Table:
    """A discarded row is no case. A negative test may still be a suspected one, so it stays."""
    name = table.layout.name
    for heading in [*table.context]:
        verdicts = np.array(table.context[heading], str)
        discarded, negative = verdicts == "discarded", verdicts == "negative"
        if count := int(negative.sum()):
            table.findings.warn("negative-tests-counted", table=name, heading=heading, count=count)
        if count := int(discarded.sum()):
            rows = row_numbers(table, discarded)
            table.findings.warn(
                "non-cases-set-aside", table=name, heading=heading, count=count, rows=rows
            )
            table = table.set_aside(discarded, "non-cases-set-aside")
    return table


def as_counts(dating: Dating, reading: Reading) -> Dating:
    """With a case in each row. A death is on its own date, or else on that of its case."""
    table, periods = _without_discarded(dating.table), dict(dating.periods)
    name, died = table.layout.name, table.text("died")
    numbers = {"cases": np.ones(len(table))}
    outcomes = (*dict.fromkeys(text for text in died if text.lower() not in NO_DATE),)
    if "died" not in table.texts:
        if reading.died_if:
            table.findings.add(
                Fault(
                    Message("died-if-without-column"),
                    table=name,
                    remedies=(Remedy("columns", name="died"),),
                )
            )
        table.findings.note("line-list-without-deaths", table=name)
    elif reading.died_if:
        numbers["deaths"] = _deaths_by_outcome(table, reading.died_if)
    else:
        outcomes = (*(text for text in outcomes if not _NO_DEATH.fullmatch(text)),)
        dates = read_dates(table, "died", reading.dates)
        if onsets := sorted(period.day for period in periods.values()):
            refuse_far_dates(table, "died", dates, onsets[len(onsets) // 2])
        if len(dates) < _NOT_A_DEATH * len(outcomes):
            message = Message("outcomes-without-dates", outcomes=some(_shown(died)))
            heading, remedies = (
                table.headings.get("died", "died"),
                (Remedy("died_if", _shown(died)),),
            )
            table.findings.add(Fault(message, table=name, column=heading, remedies=remedies))
        else:
            fault_texts(
                table, "died", {text: not_a_date(text) for text in outcomes if text not in dates}
            )
        table.findings.refuse_if_faulty()
        written = {period: text for text, period in periods.items()}
        texts = {
            text: written.setdefault(period, f"{period.day}") for text, period in dates.items()
        }
        periods = {text: period for period, text in written.items()}
        dead, count = np.flatnonzero([text in dates for text in died]), len(table)
        table = table.where(np.append(np.arange(count), dead))
        table.texts["date"][count:] = [texts[died[row]] for row in dead]
        is_death = (np.arange(len(table)) >= count).astype(float)
        numbers = {"cases": 1 - is_death, "deaths": is_death}
    layout = table.layout.without("died")
    layout = replace(
        layout, columns=(*layout.columns, SURVEILLANCE["cases"], SURVEILLANCE["deaths"]), key=()
    )
    texts_kept: dict[str, list[str]] = {
        column: table.texts[column] for column in ("node", "date") if column in table.texts
    }
    return replace(
        dating,
        table=replace(table, layout=layout, texts=texts_kept, numbers=numbers),
        periods=periods,
    )
