"""Dates, runs of days and numbered weeks, as people and their programs write them."""

import re
import unicodedata
from calendar import monthrange
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, lru_cache

from epiweeks import Week

from vaxalloc.inputs.tables.reading import Calendar, DateOrder

ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first")
CALENDARS: tuple[Calendar, ...] = ("iso", "sunday")
LONGEST_PERIOD = 366  # days

_TIME = r"(?:[t ]\d\d?:\d\d[^/]*)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/.](\d\d?)[-/.](\d\d?){_TIME}|(\d{{4}})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.](\d{{4}}|\d\d){_TIME}")
_DAY, _MONTH = r"(\d\d?)(?:st|nd|rd|th|er|\.?[o°]|\.)?", r"([a-z]{3,10})\.?"
_NAMED = re.compile(
    rf"(?:{_DAY}(?: de |[ /-])?{_MONTH}|{_MONTH}[ -]{_DAY}),?(?: del? |[ /-])?(\d{{4}}|(?<=\D)\d\d)"
)
_SERIAL = re.compile(r"([2-7]\d{4})(?:\.\d+)?")
_UNTIL = re.compile(r" ?(?:--|/) ?| (?:-|to|au|al|a|ate|bis) ")
_REMARK = re.compile(r"\*+ *$|\([a-z ]*\) *$")  # as on a week that is provisional
_LANGUAGES = ("en", "fr", "es", "pt", "it", "de")

_WORD = (
    r"(?:(?:epi|iso|mmwr)[ _-]?(?:week|wk)|semana(?: epidemiologica| epi)?|semaine|week|woche"
    r"|sem|wk|se|ew|kw|w|s)\.?[ _-]?"
)
_NUMBERED = [
    re.compile(pattern)
    for pattern in (
        rf"(?P<year>\d{{4}})[ _/,-]*(?P<word>{_WORD})(?P<week>\d\d?)",
        rf"(?P<word>{_WORD})(?P<week>\d\d?)(?:(?:,? |[_/-]| of | de | - )(?P<year>\d{{4}}))?",
        r"(?P<year>(?:19|20)\d\d)(?:[_/-]|(?=\d\d))(?P<week>\d\d?)",
        r"(?P<week>\d\d?)[ _/-](?P<year>\d{4})",
        r"(?P<week>\d\d?)",
    )
]
_WEEKDAYS = {"mon": 0, "wed": 2, "thu": 3, "fri": 4, "sat": 5, "sun": 6}
_OF_DHIS2 = re.compile(rf"(\d{{4}})({'|'.join(_WEEKDAYS)})w(\d\d?)")
_WEEK_WITH_DAYS = re.compile(rf"{_WORD}\d\d?:? (\d{{4}}-\d\d-\d\d - \d{{4}}-\d\d-\d\d)")
_NAMED_MONTH = re.compile(rf"{_MONTH},?(?: del? |[ /-])(\d{{4}})|(\d{{4}})[ /-]{_MONTH}")
_ISO_DAY = re.compile(r"(\d{4})-?w(\d\d?)-([1-7])")


@dataclass(frozen=True)
class Period:
    """So many days, ending on `day`. With 0 it is a date, and says no more."""

    day: date
    days: int = 0

    @property
    def first(self) -> date:
        return self.day - timedelta(max(self.days - 1, 0))


@dataclass(frozen=True)
class Numbered:
    """A week by its number, which takes a calendar to place."""

    week: int
    year: int | None
    word: str  # that marks it as a week, if any

    def period(self, calendar: Calendar) -> Period | None:
        with suppress(ValueError, TypeError):
            if self.year and 1900 <= self.year < 3000:
                week = Week(self.year, self.week, "iso" if calendar == "iso" else "cdc")
                return Period(week.enddate(), 7)
        return None


def _simple(text: str) -> str:
    """In lower case and ASCII, without accents or a data frame's decimal."""
    letters = unicodedata.normalize("NFKD", text[:80].replace("\u2013", "-").lower())
    kept = "".join(
        each if each.isascii() else str(unicodedata.decimal(each, "?"))
        for each in letters
        if not unicodedata.combining(each)
    )
    return _REMARK.sub("", kept).strip().removesuffix(".0")


@cache
def _months() -> dict[str, int]:
    """Each name, and whatever begins the names of one month alone."""
    from babel.dates import get_month_names

    found: dict[str, set[int]] = {"mrz": {3}}
    for language in _LANGUAGES:
        for month, name in get_month_names("wide", locale=language).items():
            for end in range(3, len(name) + 1):
                found.setdefault(_simple(name)[:end], set()).add(month)
    return {start: months.pop() for start, months in found.items() if len(months) == 1}


def full_year(digits: str) -> int:
    """Two digits are a year from 1970 to 2069."""
    return (int(digits) - 70) % 100 + 1970 if len(digits) == 2 else int(digits)


def _day(text: str, order: DateOrder) -> date | None:
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, filter(None, found.groups()))
        return date(year, month, day)
    if found := _YEAR_LAST.fullmatch(text):
        day, month = map(int, found.group(1, 2) if order == "day-first" else found.group(2, 1))
        return date(full_year(found[3]), month, day)
    if found := _NAMED.fullmatch(text):
        month = _months().get(found[2] or found[3], 0)
        return date(full_year(found[5]), month, int(found[1] or found[4]))
    if found := _ISO_DAY.fullmatch(text):
        return date.fromisocalendar(*map(int, found.groups()))
    if found := _SERIAL.fullmatch(text):  # Excel's count of days
        return date(1899, 12, 30) + timedelta(int(found[1]))
    return None


def whole_month(year: int, month: int) -> Period:
    days = monthrange(year, month)[1]
    return Period(date(year, month, days), days)


def _period(text: str, order: DateOrder) -> Period | None:
    if found := _WEEK_WITH_DAYS.fullmatch(text):  # DHIS2 names a week by its number and its days.
        text = found[1]
    if (found := _NAMED_MONTH.fullmatch(text)) and (month := _months().get(found[1] or found[4])):
        return whole_month(int(found[2] or found[3]), month)
    if day := _day(text, order):
        return Period(day)
    if found := _OF_DHIS2.fullmatch(text):  # whatever day it begins on, week 1 holds 4 January
        fourth = date(int(found[1]), 1, 4)
        first = fourth + timedelta(
            7 * (int(found[3]) - 1) - (fourth.weekday() - _WEEKDAYS[found[2]]) % 7
        )
        return (
            Period(first + timedelta(6), 7) if (first + timedelta(3)).year == fourth.year else None
        )
    for mark in _UNTIL.finditer(text):
        begins, last = _day(text[: mark.start()], order), _day(text[mark.end() :], order)
        if begins and last:
            days = (last - begins).days + 1
            return Period(last, days) if 0 < days <= LONGEST_PERIOD else None
    return None


@lru_cache(4096)
def read_period(text: str, order: DateOrder) -> Period | None:
    with suppress(ValueError, OverflowError):
        if (period := _period(_simple(text), order)) and 1900 <= period.day.year < 3000:
            return period
    return None


@lru_cache(4096)
def read_numbered(text: str) -> Numbered | None:
    simple = _simple(text)
    for pattern in _NUMBERED:
        if found := pattern.fullmatch(simple):
            parts = found.groupdict()
            year, word = parts.get("year"), parts.get("word", "").strip(". _-")
            return Numbered(int(parts["week"]), int(year) if year else None, word)
    return None


def is_date(text: str) -> bool:
    """Or a period that needs nothing beside it to be placed."""
    if any(read_period(text, order) for order in ORDERS):
        return True
    week = read_numbered(text)
    return bool(week and week.word and any(map(week.period, CALENDARS)))
