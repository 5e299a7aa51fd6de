"""Line lists, in which each row is a case. Nothing but the counts by place and day leaves here."""

from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables.columns import SURVEILLANCE
from vaxalloc.inputs.tables.periods import NO_DATE, Dating, fault_texts, not_a_date, read_dates
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, Remedy

_NOT_A_DEATH = 0.5  # a column with fewer dates than this is one of outcomes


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


def as_counts(dating: Dating, reading: Reading) -> Dating:
    """With a case in each row. A death is on its own date, or else on that of its case."""
    table, periods = dating.table, dict(dating.periods)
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
        numbers["deaths"] = np.array(
            [t.casefold() == reading.died_if.strip().casefold() for t in died], float
        )
        if others := [
            text for text in outcomes if text.casefold() != reading.died_if.strip().casefold()
        ]:
            table.findings.note("outcomes-not-deaths", table=name, outcomes=some(others))
        if not numbers["deaths"].any():
            table.findings.ask(
                Message(
                    "death-outcome-absent",
                    table=name,
                    died_if=reading.died_if,
                    outcomes=some(outcomes),
                ),
                Remedy("died_if", outcomes[:20]),
            )
    else:
        dates = read_dates(table, "died", reading.dates)
        if len(dates) < _NOT_A_DEATH * len(outcomes):
            message = Message("outcomes-without-dates", outcomes=some(outcomes))
            heading, remedies = (
                table.headings.get("died", "died"),
                (Remedy("died_if", outcomes[:20]),),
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
