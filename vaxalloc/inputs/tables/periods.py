"""The period of each row, from its `date`, or its `week` and `year`.

A column is read as a whole, since one row often settles what the others mean.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import permutations

import numpy as np

from vaxalloc.inputs.tables.dates import (
    CALENDARS,
    ORDERS,
    Numbered,
    Period,
    full_year,
    is_date,
    read_numbered,
    read_period,
    whole_month,
)
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.reading import Calendar, Dated, DateOrder, Reading
from vaxalloc.inputs.tables.slips import row_numbers, unswapped, warn_of_strays, with_years_filled
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Remedy

NO_START = date(2000, 1, 3)  # from which the weeks of a campaign without dates are counted
NO_DATE = {"", "na", "n/a", "nan", "null", "-", "unknown", "inconnu", "desconocido", "ignorado"}
_PERIOD = Remedy("period", ("month", "week"))
_FARTHEST = 2**15  # days from the start
_WEEKLY = re.compile("week|semaine|semana|woche|settimana|^(se|sem|kw|ew|wk)$")
_MONTHLY = re.compile("month|^(mois|mes|monat|mese)$")
_OF_CALENDAR = re.compile("epi|iso|mmwr|semaine|semana|woche|settimana|^(se|sem|kw|ew)$")
_ENDS: dict[Dated, re.Pattern[str]] = {
    "first": re.compile("start|begin|commenc|debut|inicio|from|weekof$"),
    "last": re.compile("end(ing|date|s|ed)?$|^end|^fin|fin(al)?$|until"),
}
_YEAR_IN_TITLE = re.compile(r"(?<![\d/.-])(?:19|20)\d\d(?![\d/-]|\.\d)")


@dataclass(frozen=True)
class Dating:
    """A table whose `date` has one text for each period, as it was written, and their meanings."""

    table: Table
    periods: Mapping[str, Period]
    dated: Dated | None  # which day of its period a bare date is, if anything says
    weekly: bool  # whether its heading says that such a period is a week


def read_dates(table: Table, column: str, order: DateOrder | None) -> dict[str, Period]:
    """Those of a column's texts that are dates or runs of days."""
    texts = table.text(column)
    distinct = [*filter(None, dict.fromkeys(texts))]
    readings = [
        {text: period for text in distinct if (period := read_period(text, each))}
        for each in ([order] if order else ORDERS)
    ]
    best, *others = sorted(readings, key=len, reverse=True)
    for other in (each for each in others if len(each) == len(best)):
        for text in [text for text in best if other.get(text, best[text]) != best[text]][:1]:
            message = Message(
                "date-ambiguous", value=text, day_first=best[text].day, month_first=other[text].day
            )
            first = np.arange(len(texts)) == texts.index(text)
            table.fault(first, column, message, None, Remedy("dates", ORDERS))
    return unswapped(table, column, best)


def fault_texts(table: Table, column: str, why: Mapping[str, Message], *remedies: Remedy) -> None:
    if why:
        texts = table.text(column)
        wrong = np.array([text in why for text in texts])
        table.fault(wrong, column, lambda row: why[texts[row]], None, *remedies)


def not_a_date(text: str) -> Message:
    return Message("not-a-date", value=text, other_order=is_date(text))


class _Column:
    """One column of dates or weeks. A week's text is joined with its row's year."""

    def __init__(self, table: Table, name: str, start: date | None, reading: Reading) -> None:
        self.name, self._start, self._reading = name, start, reading
        self.heading = plain(table.headings.get(name, "")) if name in table.texts else ""
        self.periods = read_dates(table, name, reading.dates)
        texts, self.numbered = table.text(name), dict[str, Numbered]()
        self.own: set[str] = set()  # the texts that are the campaign's own weeks
        self.unread: set[str] = set()  # the texts whose rows are to be set aside
        labels = {}
        for text, year in dict.fromkeys(zip(texts, table.text("year"), strict=True)):
            labels[text, year] = text
            if text and text not in self.periods and (week := read_numbered(text)):
                digits = year.removesuffix(".0")
                if week.year is None and re.fullmatch(r"\d\d|\d{4}", digits, re.ASCII):
                    labels[text, year] = f"{text}/{digits}"
                    week = replace(week, year=full_year(digits), word=week.word or "week")
                elif week.year is None and year:
                    labels[text, year] = f"{text}/{year}"
                    continue
                self.numbered[labels[text, year]] = week
        self.texts = [labels[pair] for pair in zip(texts, table.text("year"), strict=True)]
        self.table = replace(table, texts=table.texts | {name: self.texts})

    def place(self) -> None:
        """Give every text its period, or a fault."""
        self._take_own_weeks()
        self._take_months()
        self._refuse_months()
        self._give_years()
        calendar = self._calendar()
        self.periods |= {t: p for t, week in self.numbered.items() if (p := week.period(calendar))}
        unread = {*self.texts} - self.periods.keys() - {""}
        if self._reading.skip_incomplete and self.periods:
            self.unread = unread
        elif not self.table.findings.count:
            weeks = [
                h for h in (*self.table.context, *self.table.unread) if _WEEKLY.search(plain(h))
            ]
            remedies = [Remedy("columns", (*dict.fromkeys(weeks),), "week")] * bool(weeks)
            remedies += [Remedy("skip_incomplete", ("true",))] * bool(self.periods)
            fault_texts(
                self.table, self.name, {t: self._why(t, calendar) for t in unread}, *remedies
            )

    def _take_own_weeks(self) -> None:
        """Bare numbers under `week` count from the campaign's start, unless anything says else."""
        bare = {
            text: int(digits)
            for text in {*self.texts}
            if re.fullmatch(r"-?\d{1,4}", digits := text.removesuffix(".0"), re.ASCII)
        }
        said = self._reading.year or self._reading.calendar or _OF_CALENDAR.search(self.heading)
        if self.name == "week" and (not said or min(bare.values(), default=1) < 1):
            for text, week in bare.items():
                self.periods[text] = Period((self._start or NO_START) + timedelta(7 * week - 1), 7)
                self.numbered.pop(text, None)
            self.own = {*bare}

    def _is_of_weeks(self) -> bool:
        said = self._reading.calendar or self._reading.period == "week"
        return bool(said or self.name == "week" or _WEEKLY.search(self.heading))

    def _take_months(self) -> None:
        """2026-11 is how ISO writes a month. 202611 is one if an option or the heading says so."""
        reading = self._reading
        bare = {text: each for text, each in self.numbered.items() if not each.word and each.year}
        months = {
            text: whole_month(each.year, each.week)
            for text, each in bare.items()
            if each.year and 1900 <= each.year < 3000 and 1 <= each.week <= 12
        }
        if reading.period != "month":
            if not months or self._is_of_weeks() or len(months) < len(bare):
                return
            if not _MONTHLY.search(self.heading):
                # A numbered week has no use for the option `dated`, so that option hints at months.
                if not (reading.dated or all(re.fullmatch(r"\d{4}-\d\d", t) for t in months)):
                    return
                doubt = Message("periods-taken-as-months", table=self.table.layout.name)
                self.table.findings.ask(doubt, _PERIOD)
        self.periods |= months
        self.numbered = {text: each for text, each in self.numbered.items() if each.word}

    def _refuse_months(self) -> None:
        """2021-02 can be a month, and S is a week in French but half a year to DHIS2."""
        if self._is_of_weeks():
            return
        for word, most, longer in (("", 12, "month"), ("s", 2, "half-year")):
            some = {
                t: week.week for t, week in self.numbered.items() if week.word == word and week.year
            }
            if max(some.values(), default=99) <= most:
                why = {text: Message("week-or-longer", value=text, period=longer) for text in some}
                fault_texts(
                    self.table, self.name, why, _PERIOD if not word else Remedy("period", ("week",))
                )

    def _give_years(self) -> None:
        if not (lacking := {t: week for t, week in self.numbered.items() if week.year is None}):
            return
        table, year = self.table, self._reading.year
        if year is None and len(in_title := {*_YEAR_IN_TITLE.findall(table.title)}) == 1:
            year = int(in_title.pop())
            table.findings.note("year-taken-from-title", table=table.layout.name, year=year)
        if year is None:
            near = (self._start or NO_START).year
            message = Message("week-without-year", value=next(iter(lacking)))
            remedy = Remedy("year", (str(near), str(near - 1)))
            heading = table.headings.get(self.name, self.name)
            table.findings.add(
                Fault(message, table=table.layout.name, column=heading, remedies=(remedy,))
            )
            return
        numbers = sorted({week.week for week in lacking.values()})
        gaps = np.diff(numbers, append=numbers[0] + 52)
        turn = numbers[gaps.argmax()] if gaps[-1] <= 2 and gaps.max() > 8 else 0
        if turn:
            table.findings.warn(
                "weeks-run-over-new-year",
                table=table.layout.name,
                from_week=numbers[0],
                to_week=turn,
                year=year + 1,
            )
        self.numbered |= {t: replace(w, year=year + (w.week <= turn)) for t, w in lacking.items()}

    def _calendar(self) -> Calendar:
        weeks = {*self.numbered.values()}
        if self._reading.calendar or not weeks:
            return self._reading.calendar or "iso"
        placed = {each: {w: p for w in weeks if (p := w.period(each))} for each in CALENDARS}
        iso, sunday = placed["iso"], placed["sunday"]
        findings, name = self.table.findings, self.table.layout.name
        if len(sunday) > len(iso) or "mmwr" in self.heading:
            by = "heading" if len(sunday) == len(iso) else "week-53"
            findings.note("weeks-taken-from-sundays", table=name, by=by)
            return "sunday"
        # 2026-W09 is ISO's own way to write a week.
        written = all(re.fullmatch(r"\d{4}-?W\d\d?", text) for text in self.numbered)
        settled = written or "iso" in self.heading or len(iso) > len(sunday)
        start = self._start or NO_START

        def holding(period: Period) -> int:
            return ((period.day - start).days - 3) // 7

        moved = [w for w in iso if w in sunday and holding(iso[w]) != holding(sunday[w])]
        if moved and written:
            findings.note("weeks-taken-as-iso", table=name)
        if moved and not settled:
            week = max(moved, key=lambda each: iso[each].day)
            doubt = Message(
                "calendar-in-doubt",
                table=name,
                week=week.week,
                year=week.year,
                monday=iso[week].first,
                sunday=sunday[week].first,
            )
            findings.ask(doubt, Remedy("calendar", CALENDARS))
        return "iso"

    def _why(self, text: str, calendar: Calendar) -> Message:
        week = self.numbered.get(text)
        if week is None or week.year is None or week.week != 53:
            return not_a_date(text)
        if replace(week, year=week.year - 1).period(calendar):
            return Message(
                "week-53-of-year-before", value=text, year=week.year, meant=week.year - 1
            )
        other = next((each for each in CALENDARS if week.period(each)), None)
        return Message("no-week-53", value=text, year=week.year, calendar=other)

    def lag(self, dates: "_Column") -> set[int] | None:
        """How far the dates are from the first days of the weeks beside them, if within them."""
        pairs = {*zip(dates.texts, self.texts, strict=True)}
        beside = [
            (dates.periods[d].day, self.numbered[w])
            for d, w in pairs
            if d in dates.periods and w in self.numbered
        ]
        beside = [(day, week) for day, week in beside if week.year]

        def lags(calendar: Calendar) -> set[int]:
            # At a year's edge, files often give the date's year for the week's.
            near = (
                [replace(w, year=(w.year or 0) + k).period(calendar) for k in (-1, 0, 1)]
                for _, w in beside
            )
            return {
                min(((day - p.first).days for p in some if p), key=abs, default=-1)
                for (day, _), some in zip(beside, near, strict=True)
            }

        within = [found for found in map(lags, CALENDARS) if found <= {*range(7)}]
        return min(within, key=lambda found: not (found <= {0} or found <= {6}), default=None)


def _with_other_end(table: Table) -> Table:
    """A column of first days beside one of last days makes each date a run of days."""
    own = plain(table.headings.get("date", "")) if "date" in table.texts else ""
    for end, other in permutations(_ENDS):
        found = (texts for h, texts in table.context.items() if _ENDS[other].search(plain(h)))
        for texts in found if _ENDS[end].search(own) else ():
            pairs = [*zip(table.text("date"), texts, strict=True)]
            runs = {pair: " - ".join(pair if end == "first" else pair[::-1]) for pair in {*pairs}}
            one_each = len(runs) == len({*texts}) == len({*table.text("date")})
            if one_each and all(map(is_date, runs.values())):
                return replace(table, texts=table.texts | {"date": [runs[pair] for pair in pairs]})
    return table


def dating(table: Table, start: date | None, reading: Reading) -> Dating:
    """A row's date counts before its week, unless they disagree."""
    name, findings = table.layout.name, table.findings
    if reading.line_list and "date" in table.texts:
        known = ["" if text.lower() in NO_DATE else text for text in table.text("date")]
        table = replace(table, texts=table.texts | {"date": known})
    table = with_years_filled(_with_other_end(table))
    dates, weeks = (_Column(table, column, start, reading) for column in ("date", "week"))
    dated, weekly, lag = reading.dated, False, weeks.lag(dates)
    chosen = [column for column in ("date", "week") if reading.columns.get(column)]
    if chosen == ["week"] or (lag is None and not chosen):
        if lag is None:
            findings.warn(
                "dates-outside-their-weeks", table=name, heading=table.headings.get("date", "date")
            )
        dates, weeks = weeks, dates
    elif lag in ({0}, {6}) and len(dates.periods) > 1:
        dated, weekly = dated or ("first" if lag == {0} else "last"), True
    # The second column serves only the rows that have nothing in the first.
    rest = [
        "" if first else text
        for first, text in zip(dates.texts, table.text(weeks.name), strict=True)
    ]
    weeks = _Column(
        replace(table, texts=table.texts | {weeks.name: rest}), weeks.name, start, reading
    )
    canonical: dict[Period, str] = {}
    for column in (dates, weeks):
        column.place()
        _check_span(column, start)
    pairs, written = [*zip(dates.texts, weeks.texts, strict=True)], {}
    for first, second in dict.fromkeys(pairs):
        period = dates.periods.get(first) or weeks.periods.get(second)
        written[first, second] = canonical.setdefault(period, first or second) if period else ""
    texts = [*map(written.__getitem__, pairs)]
    if not reading.skip_incomplete and not findings.count:
        remedies = Remedy("columns", name="date"), Remedy("skip_incomplete", ("true",))
        table.fault(
            np.array([not t for t in texts], bool),
            "date",
            Message("date-missing"),
            None,
            *remedies,
        )
    findings.refuse_if_faulty()
    unread = np.zeros(len(table), bool)
    if dates.unread or weeks.unread:
        unread = np.array([a in dates.unread or b in weeks.unread for a, b in pairs], bool)
        findings.warn(
            "unreadable-dates-set-aside",
            table=name,
            count=int(unread.sum()),
            rows=row_numbers(table, unread),
        )
    if reading.line_list:
        warn_of_strays(table, texts, {text: period for period, text in canonical.items()})
    main = dates if any(dates.texts) else weeks
    dated = dated or next((end for end, words in _ENDS.items() if words.search(main.heading)), None)
    layout = table.layout.without("date", "week", "year")
    layout = replace(
        layout, columns=(*layout.columns, table.layout["date"].needed()), key=table.layout.key
    )
    kept = {
        column: values for column, values in table.texts.items() if column not in ("week", "year")
    }
    headings = table.headings | {"date": table.headings.get(main.name, main.name)}
    table = replace(table, layout=layout, texts=kept | {"date": texts}, headings=headings)
    return Dating(
        table.set_aside(unread, "unreadable-dates-set-aside") if unread.any() else table,
        {text: period for period, text in canonical.items()},
        dated,
        weekly or main.name == "week" or bool(_WEEKLY.search(main.heading)),
    )


def _check_span(column: _Column, start: date | None) -> None:
    table = column.table
    if start is None and column.periods.keys() - column.own:
        message = Message("dates-without-start-date")
        table.findings.add(Fault(message, table=table.layout.name, column=column.name))
        return
    refuse_far_dates(table, column.name, column.periods, start or NO_START)


def refuse_far_dates(table: Table, column: str, periods: Mapping[str, Period], near: date) -> None:
    far = (text for text, period in periods.items() if abs((period.day - near).days) >= _FARTHEST)
    fault_texts(table, column, dict.fromkeys(far, Message("date-too-far")))
