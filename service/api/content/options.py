"""The options in a query that say how to read the body."""

import re
from dataclasses import replace
from datetime import date
from typing import Annotated, Literal

from fastapi import Depends, Query, Request
from pydantic import StringConstraints, WithJsonSchema

from vaxalloc.core.surveillance.counts import Measure
from vaxalloc.inputs.public import (
    Calendar,
    Cumulative,
    Dated,
    DateOrder,
    Decimal,
    Reading,
    Repeats,
    Totals,
)
from vaxalloc.service.api.admission.context import context_of
from vaxalloc.service.api.content.bodies import SentTable
from vaxalloc.service.api.content.tables import RowsBody

_OUTCOME = {"type": "string", "maxLength": 200}  # Generated clients may send one, or a list.


async def _rows_body(
    request: Request,
    body: SentTable,
    columns: Annotated[
        list[str] | None,
        Query(
            description="The heading that holds a column, as `infected=Active`. Repeatable: "
            "several for one column are joined into an id, or added up. `@3` is the third column."
        ),
    ] = None,
    sheet: Annotated[str | None, Query(description="The workbook's sheet.")] = None,
    encoding: Annotated[str | None, Query(description="A text file's, such as `cp1250`.")] = None,
    decimal: Annotated[Decimal | None, Query(description="The file's decimal mark.")] = None,
    skip_incomplete: Annotated[
        bool, Query(description="Drop rows that lack a required value, with a note.")
    ] = False,
    where: Annotated[
        list[str] | None,
        Query(description="Keep only a file's rows with such a value, as `Year=2015`. Repeatable."),
    ] = None,
    repeats: Annotated[
        Repeats | None, Query(description="What to do with several rows of one key.")
    ] = None,
    skip_unknown: Annotated[
        bool, Query(description="Skip rows that are not nodes, with a note.")
    ] = False,
    rename: Annotated[
        list[str] | None,
        Query(
            description="The node that a place in the rows is, as `St Ann=Saint Ann`. Repeatable: "
            "a name given several nodes is shared by their people, and `NAME=` sets it aside."
        ),
    ] = None,
    dates: Annotated[DateOrder | None, Query(description="Where 01/02/2027 can be either.")] = None,
    calendar: Annotated[
        Calendar | None,
        Query(
            description="For numbered weeks: ISO's, or those that begin on Sundays (MMWR, PAHO)."
        ),
    ] = None,
    year: Annotated[
        int | None,
        Query(ge=1900, lt=3000, description="For numbered weeks in a file that has none."),
    ] = None,
    totals: Annotated[
        Totals, Query(description="Rows that add up others are refused in a sum, unless this says.")
    ] = "detect",
    fill_down: Annotated[
        bool | None, Query(description="Whether an empty place is that of the row above.")
    ] = None,
    headings: Annotated[
        bool | None, Query(description="`false` for a file that has no row of headings.")
    ] = None,
) -> RowsBody:
    declared = re.search(r'charset="?([\w-]+)', request.headers.get("content-type", ""), re.I)
    reading = Reading(
        context_of(request).settings.max_body_bytes,
        columns={
            name: some if len(some) > 1 else some[0] or None
            for name, some in _pairs(columns).items()
        },
        sheet=sheet,
        encoding=encoding or (declared and declared[1]),
        decimal=decimal,
        where=_pairs(where),
        repeats=repeats,
        skip_incomplete=skip_incomplete,
        skip_unknown=skip_unknown,
        rename={theirs: (*filter(None, ours),) for theirs, ours in _pairs(rename).items()},
        dates=dates,
        calendar=calendar,
        year=year,
        totals=totals,
        fill_down=fill_down,
        headings=headings,
    )
    return RowsBody(body, reading)


async def _counts_body(
    rows: Annotated[RowsBody, Depends(_rows_body)],
    cumulative: Annotated[
        Cumulative | None,
        Query(
            description="Whether the counts, or those of one measure, are running totals. Unless "
            "it is given, a series that looks like one is refused."
        ),
    ] = None,
    measure: Annotated[
        Measure | None,
        Query(
            description="What a file with a column for each date or place holds; by default, cases."
        ),
    ] = None,
    missing: Annotated[
        Literal["unknown", "zero"] | None,
        Query(description="What no count at one of the table's dates means; by default, unknown."),
    ] = None,
    dated: Annotated[Dated | None, Query(description="Which day of its period a date is.")] = None,
    node: Annotated[
        str | None,
        Query(max_length=200, description="The place of a file that has no column for it."),
    ] = None,
    line_list: Annotated[
        bool, Query(description="Each row is a case. Only the counts by place and day are kept.")
    ] = False,
    died_if: Annotated[
        list[Annotated[str, StringConstraints(max_length=200)]] | None,
        WithJsonSchema(
            {"anyOf": [_OUTCOME, {"type": "array", "items": _OUTCOME}, {"type": "null"}]}
        ),
        Query(description="In a line list: an outcome under `died` that is a death. Repeatable."),
    ] = None,
    period: Annotated[
        Literal["month", "week"] | None, Query(description="What a period such as 202611 is.")
    ] = None,
    source: Annotated[
        str | None,
        Query(
            max_length=200,
            pattern=r"^[^\x00-\x1f\x7f]*$",
            description="A name for the upload. It replaces every earlier upload of that name.",
        ),
    ] = None,
    known_on: Annotated[
        date | None,
        Query(
            description="The day on which the figures were known. By default, the first day of "
            "the open week."
        ),
    ] = None,
) -> RowsBody:
    reading = replace(
        rows.reading,
        cumulative=cumulative,
        measure=measure,
        missing=missing,
        dated=dated,
        node=node,
        line_list=line_list,
        died_if=tuple(filter(None, died_if or ())),
        period=period,
        source=(source or "").strip() or None,
        known_on=known_on,
    )
    return replace(rows, reading=reading)


def _pairs(texts: list[str] | None) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for text in dict.fromkeys(texts or ()):
        name, _, value = text.partition("=")
        found.setdefault(name, []).append(value)
    return found


SentCounts = Annotated[RowsBody, Depends(_counts_body)]
SentRows = Annotated[RowsBody, Depends(_rows_body)]
