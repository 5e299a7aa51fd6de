"""Files that were once refused or misread, each settled in the page, in each language."""

import csv
import re
from dataclasses import dataclass, field

import pytest
from playwright.sync_api import expect

from tests.campaigns import ok
from tests.pages.settling import CASES, Planner

LIST = ("choose", "word-question-line-list", "true")
ABSENT = ("choose", "word-question-missing", "unknown")
ZERO = ("choose", "word-question-missing", "zero")
MONTHS = ("choose", "word-question-period", "month")
NOT_RUNNING = ("more", "word-question-cumulative", "false")
CONFIRM, STORE = ("confirm",), ("store",)


def column(name, heading):
    return ("choose", f"field-{name}", heading)


def where(heading, value):
    return lambda planner: planner.choose("remedy-where", value, name=heading)


@dataclass
class Case:
    """A step is a file's name, a function of the planner, or a method's name with its arguments."""

    folder: str
    steps: list
    right: dict
    says: str | None = None  # The code of a finding or a fault that the service must give.
    start: str = "2027-03-01"
    week: int = 1
    words: list = field(default_factory=list)  # Those of a file that is not text.


WORLDS = [
    Case("ages-all-row", [], {"people": 330_000}),
    Case("ages-incomplete", [], {"places": 2}, says="total-differs"),
    Case("vaccinated-without-groups", [], {"places": 6}, words=["all"]),
    Case("blank-corner", [column("node", "@1"), column("population", "2026")], {"people": 365_035}),
    Case("outlines-and-people-names", [CONFIRM], {"places": 3, "people": 365_035}),
    Case("no-headings", [column("node", "@1"), column("population", "@2")], {"people": 365_035}),
    Case(
        "twin-headings",
        [column("population", "@2")],
        {"people": 213_007},
        words=["Abora Belkan People analysed Phase"],
    ),
    Case("ages-down-places-across", [], {"places": 2, "people": 330_000}),
    Case("topojson", [], {"places": 2, "people": 213_007}, words=["Abora Belkan name"]),
    Case("web-mercator", [], {"places": 2, "people": 213_007}, words=["Abora Belkan name"]),
]
HINTED = dict(
    zip(
        ["Al-Dorna", "Al-Kesh", "Al-Vashti", "Bareni", "Harrow", "Mirzan", "Norvel", "Tovik"],
        range(5, 13),
        strict=True,
    )
)
REPLACE = ("choose", "uploads-this-file", "first.csv")
DEAD = ("choose", "word-question-died-if", "Dead")
ELEMENT = column("cases", "DEcholera01")
COUNTS = [
    Case("id-column-as-place", ["list.csv", LIST, ZERO], {"node": {"6": 5}}),
    Case(
        "excel-swapped-dates",
        ["list.xlsx", LIST, ("more", "word-question-dates", "day-first"), ZERO],
        {"week": {-2: 3, -1: 7, 0: 2}},
        start="2026-02-23",
        words=["Date of onset"],
    ),
    Case(
        "corrected-line-list",
        ["first.csv", LIST, ZERO, STORE, "corrected.csv", REPLACE],
        {"cases": 28, "last": 0},
    ),
    Case(
        "two-corrections",
        ["first.csv", ABSENT, STORE, "corrections.csv"],
        {"node": {"Abora": 282, "Belkan": 281}},
    ),
    Case("first-day-with-days", ["counts.csv", ABSENT], {"week": {-2: 10, -1: 20, 0: 15}}),
    Case(
        "merged-year",
        ["counts.xlsx", NOT_RUNNING, ABSENT],
        {"week": {week + 9: 20 * week for week in range(1, 9)}},
        start="2026-11-02",
        week=19,
        words=["Year Week Cases"],
    ),
    Case(
        "dhis2-categories",
        [
            "with-total.csv",
            ELEMENT,
            ("choose", "word-question-totals", "drop"),
            ("choose", "word-question-repeats", "sum"),
            ABSENT,
        ],
        {"week": {-1: 100, 0: 100}},
    ),
    Case(
        "dhis2-categories",
        ["kinds.csv", ELEMENT, where("categoryoptioncombo", "CocSuspect1"), ABSENT],
        {"week": {-1: 100, 0: 100}},
    ),
    Case(
        "split-district",
        ["counts.csv", ("match", "Oldmark", "Abora", "Belkan"), CONFIRM, ABSENT],
        {"node": {"Abora": 268, "Belkan": 302}},
    ),
    Case(
        "death-spellings",
        [
            *("list.csv", LIST, column("died", "outcome")),
            *(DEAD, ZERO, ("outcome", "DEATH"), ("outcome", "mort")),
        ],
        {"cases": 7, "deaths": 4},
    ),
    Case("not-a-case", ["list.csv", LIST, ZERO], {"cases": 4}),
    Case("late-reports", ["early.csv"], {"last": 0}),
    Case("names-in-notes", ["list.csv", LIST, ZERO], {"cases": 2}),
    Case("coarser-column-as-place", ["counts.csv", ABSENT], {"node": {"Abora": 4, "Belkan": 9}}),
    Case("coarser-column-as-place", ["list.csv", LIST, ZERO], {"node": {"Abora": 1, "Belkan": 1}}),
    Case("rename-hints", ["upper.csv", CONFIRM], {"node": HINTED}),
    Case("rename-hints", ["suffix.csv", CONFIRM], {"node": {k: 2 * n for k, n in HINTED.items()}}),
    Case(
        "two-part-code",
        ["counts.csv", column("node", "state"), ("also", "field-node", "municipality")],
        {"node": {"08017": 4, "08048": 6}},
    ),
    Case("check-digit", ["counts.csv", CONFIRM, ABSENT], {"node": {"9100015": 4, "9100023": 5}}),
    Case("months", ["iso.csv", MONTHS, ABSENT], {"cases": 1013}),
    Case("months", ["named.csv", ABSENT], {"cases": 1013}),
    Case("months", ["dhis2.csv", column("cases", "aaBBccDDee1"), MONTHS, ABSENT], {"cases": 1013}),
    Case("dhis2-week-names", ["counts.csv", ABSENT], {"week": {-1: 12, 0: 15}}),
    Case("arabic-digits", ["counts.csv", ABSENT], {"node": {"Abora": 12, "Belkan": 5}}),
    Case(
        "mistyped-date",
        ["list.csv", LIST, ("choose", "word-question-skip-incomplete", "true"), ZERO],
        {"cases": 28, "aside": 2},
    ),
    Case("death-date-zero", ["list.csv", LIST, ZERO], {"cases": 7, "deaths": 2}),
    Case("far-off-death", ["list.csv", LIST], {"refused": 3}, says="date-too-far"),
    Case(
        "onset-or-report",
        ["list.csv", LIST, ("also", "field-onset", "date of report"), ZERO],
        {"cases": 3},
    ),
]


def named(case):
    return "/".join([case.folder, *(step for step in case.steps[:1] if isinstance(step, str))])


@pytest.fixture(scope="module", params=["en-US", "fr-FR"])
def planner(request, browser, any_api):
    """One page serves every case, since opening one costs more than a case does."""
    page, errors = browser.new_page(locale=request.param), []
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield Planner(page, any_api)
    page.close()
    assert errors == []


def follow(planner, case):
    for step in case.steps:
        if isinstance(step, str):
            planner.give("tally-file", step, (CASES / case.folder / step).read_bytes())
            continue
        planner.reads_own_language()
        if callable(step):
            step(planner)
        else:
            getattr(planner, step[0])(*step[1:])


@pytest.mark.parametrize("case", WORLDS, ids=named)
def test_places_are_settled(planner, case):
    planner.own_words[1:] = case.words
    planner.visit("#/new")
    with planner.listening() as codes:
        for name in ("nodes", "people"):
            for file in (CASES / case.folder).rglob(f"{name}.*"):
                planner.give(f"setup-file-{name}", file.name, file.read_bytes())
        follow(planner, case)
        planner.sees("setup-understood")
    planner.reads_own_language()
    places, people = planner.page.locator(".tiles dd").all_inner_texts()[:2]
    shown = {"places": int(places), "people": int(re.sub(r"\D", "", people))}
    assert {key: shown[key] for key in case.right} == case.right
    if case.says:
        assert case.says in codes
        expect(planner.page.locator(".warning").first).to_be_visible()


@pytest.mark.parametrize("case", COUNTS, ids=named)
def test_counts_are_settled(planner, case):
    text = next((CASES / case.folder).rglob("nodes.csv")).read_text()
    nodes = [
        {"node": row.get("node") or row["id"], "name": row.get("name"), "population": people}
        for row in csv.DictReader(text.splitlines())
        if (people := int(row["population"]))
    ]
    world = {"nodes": nodes, "options": {"disease": "cholera", "defaults": {"doses": 0}}}
    campaign = planner.api.start(world, name="Riposte", policy="attack-rate", start_date=case.start)
    for week in range(1, case.week):
        ok(campaign.close(week, absent="skip"))
    planner.own_words[1:] = [text, *case.words]
    planner.open_counts(campaign)
    with planner.listening() as codes:
        follow(planner, case)
    assert case.says is None or case.says in codes
    if row := case.right.get("refused"):
        planner.reads_own_language()
        expect(planner.page.get_by_role("alert").first).to_contain_text(re.compile(rf"\w {row}, "))
        expect(planner.page.get_by_role("button", name=planner.say("tally-store"))).to_be_hidden()
        return
    planner.store()
    planner.reads_own_language()
    found = {
        "cases": planner.total,
        "deaths": lambda: planner.total(measure="deaths"),
        "node": lambda: planner.total("node"),
        "week": lambda: planner.total("week"),
        "last": lambda: max(row["week"] for row in planner.stored()),
        "aside": lambda: int(planner.page.locator(".account tbody tr td").nth(5).inner_text()),
    }
    assert {key: found[key]() for key in case.right} == case.right
