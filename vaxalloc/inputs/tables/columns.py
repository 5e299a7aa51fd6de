"""The columns of every table. Checks, header matching and the API's spec all read this."""

from dataclasses import dataclass, replace
from typing import Literal

from vaxalloc.messages import Message

LONGEST_TEXT = 200


@dataclass(frozen=True)
class Column:
    name: str
    example: str | float
    kind: Literal["id", "text", "date", "number"] = "number"
    low: float = 0
    high: float = 1e12
    required: bool = False
    # A heading that merely resembles the name is no mistake, since files have such columns anyway.
    common: bool = False
    # The catalogue describes a column under its name, or under this where a name has two senses.
    sense: str = ""
    states_range: bool = False  # Whether that description already gives `low` and `high`.

    @property
    def meaning(self) -> Message:
        """What the column holds, as a phrase that can follow "give"."""
        return Message("column-meaning", column=self.sense or self.name)

    def needed(self) -> "Column":
        return replace(self, required=True)

    @property
    def counts(self) -> bool:
        """Whether it counts people or the like, and so can be added up and may have thousands."""
        return self.kind == "number" and self.high >= 1e7


@dataclass(frozen=True)
class Layout:
    name: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()  # the columns that name a row, if each name may come only once
    wide: tuple[str, ...] = ()  # columns whose values a file may have as headings instead
    value: str = ""  # the column that is then found under those headings
    ignored: tuple[str, ...] = ()  # fields of our own replies, which may be sent back as they are

    def __getitem__(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def without(self, *names: str) -> "Layout":
        columns = tuple(column for column in self.columns if column.name not in names)
        return replace(self, columns=columns, key=tuple(k for k in self.key if k not in names))

    def requiring(self, name: str) -> "Layout":
        return replace(
            self, columns=tuple(c.needed() if c.name == name else c for c in self.columns)
        )

    def optional(self, name: str) -> "Layout":
        columns = (replace(c, required=False) if c.name == name else c for c in self.columns)
        return replace(self, columns=tuple(columns))


NODE = Column("node", "north", "id", required=True)
AGENT = Column("agent", "FR", "id")
NAME = Column("name", "North", "text")
LATITUDE = Column("latitude", 48.9, low=-90, high=90, states_range=True)
LONGITUDE = Column("longitude", 2.4, low=-180, high=360, states_range=True)
INFECTED = Column("infected", 250)
RECOVERED = Column("recovered", 0)
DEAD = Column("dead", 0)
BETA = Column("beta", 0.35, high=50, states_range=True)
GAMMA = Column("gamma", 0.27, high=50, states_range=True)
FATALITY = Column("fatality", 0.01, high=1, states_range=True)
R0 = Column("r0", 1.3, high=50, common=True)
DAYS = Column("infectious_days", 8, low=0.14, high=3650, common=True, states_range=True)
GROUP = Column("group", "80+", "id", common=True)
DOSES = Column("doses", 800, required=True)


def _link(end: str, example: tuple[str, str]) -> tuple[Column, Column]:
    return (
        Column("origin", example[0], "id", required=True, sense=f"origin-{end}"),
        Column("destination", example[1], "id", required=True, sense=f"destination-{end}"),
    )


def _prior(name: str) -> Column:
    return Column(name, 1, low=1e-6, high=1e9, states_range=True)


NODES = Layout(
    "nodes",
    (
        NODE,
        Column("population", 50000, required=True),
        AGENT,
        NAME,
        LATITUDE,
        LONGITUDE,
        INFECTED,
        RECOVERED,
        DEAD,
        BETA,
        GAMMA,
        FATALITY,
        Column("cost", 1, low=1e-6, high=1e6, states_range=True),
        _prior("prior_a"),
        _prior("prior_b"),
        R0,
        DAYS,
    ),
    key=("node",),
)
AGENTS = Layout(
    "agents",
    (
        AGENT.needed(),
        Column("capacity", 0.02, high=1000),
        Column("doses", 1000, sense="weekly-doses"),
        Column("gdp_per_capita", 40000, high=1e7),
        NAME,
        BETA,
        GAMMA,
        FATALITY,
        Column("infected_share", 0.005, high=1, states_range=True),
        R0,
        DAYS,
        Column("case_fatality", 0.02, high=1, states_range=True),
        Column("reported_share", 0.1, low=1e-6, high=1, states_range=True),
        Column("days_to_death", 2, high=60, states_range=True),
    ),
    key=("agent",),
)
FLOWS = Layout(
    "flows",
    (*_link("node", ("north", "south")), Column("flow", 300, required=True)),
    wide=("destination",),
    value="flow",
)
AIRPORTS = Layout(
    "airports",
    (
        Column("airport", "CDG", "id", required=True),
        LATITUDE.needed(),
        LONGITUDE.needed(),
    ),
    key=("airport",),
)
ROUTES = Layout(
    "routes",
    (
        *_link("airport", ("CDG", "NCE")),
        Column("passengers", 900, required=True),
    ),
    wide=("destination",),
    value="passengers",
)
GROUPS = Layout(
    "groups",
    (
        GROUP.needed(),
        NAME,
        Column("from_age", 80, high=120, states_range=True),
        FATALITY,
        Column("susceptibility", 1, high=1000, states_range=True),
        Column("uptake", 0.9, high=1, states_range=True),
        Column("priority", 1, high=1e4),
        Column("share", 0.05, high=1, states_range=True),
    ),
    key=("group",),
)
PEOPLE = Layout(
    "people",
    (
        NODE,
        GROUP.needed(),
        Column("population", 2500, required=True),
        Column("vaccinated", 0, common=True),
        Column("sex", "F", "text", common=True),
        replace(NAME, common=True),
    ),
    key=("node", "group", "sex"),
    wide=("group",),
    value="population",
)
CONTACTS = Layout(
    "contacts",
    (
        GROUP.needed(),
        Column("other", "0-19", "id", required=True),
        Column("contacts", 0.4, high=1e6, required=True),
    ),
    key=("group", "other"),
    wide=("other",),
    value="contacts",
)
WORLD = {
    layout.name: layout
    for layout in (NODES, AGENTS, FLOWS, AIRPORTS, ROUTES, GROUPS, PEOPLE, CONTACTS)
}

COMPARTMENTS = Layout(
    "compartments",
    (
        NODE,
        Column("susceptible", 49750),
        INFECTED,
        RECOVERED,
        DEAD,
        GROUP,
    ),
    key=("node", "group"),
)
DELIVERIES = Layout(
    "deliveries",
    (
        NODE,
        DOSES,
        GROUP,
        Column("second_doses", 0, common=True),
    ),
    key=("node", "group"),
    ignored=(
        "name",
        "fraction",
        "efficiency",
        "score",
        "deaths_averted_per_dose",
        "place_cases_averted",
        "delivered",
        "coverage",
        "recent_cases",
        "recent_deaths",
        "trend",
        "risk",
        "limit",
        "whole_doses",
        "whole_second_doses",
        "shipped",
        "reason",
        "attack_rate",
        "latest_rate",
    ),
)
FIXED = Layout(
    "fixed",
    (
        NODE,
        replace(DOSES, sense="fixed-doses", example=0),
        Column("reason", "Cannot be reached", "text", required=True),
    ),
    key=("node",),
    ignored=("name",),
)
OBSERVATIONS = Layout(
    "observations",
    (
        NODE,
        Column("efficiency", 0.71, high=1, required=True, states_range=True),
        Column("sample", 200, low=1e-6, high=1e9, common=True, states_range=True),
    ),
    key=("node",),
)
SUPPLY = Layout(
    "supply",
    (
        Column("week", 3, "date", sense="supply-week", states_range=True),
        Column("date", "2027-01-18", "date", common=True, sense="supply-date"),
        replace(DOSES, high=1e18),
    ),
    key=("date",),
)
SURVEILLANCE = Layout(
    "surveillance",
    (
        NODE,
        Column("date", "2027-01-03", "date"),
        Column("week", 0, "date", common=True),
        Column("year", 2027, "date", common=True),
        Column("cases", 120, low=-1e12),
        Column("deaths", 2, low=-1e12),
        Column("days", 7, low=1, high=366, common=True, states_range=True),
        Column("known_on", "2027-01-10", "date", common=True),
    ),
    key=("node", "date", "known_on"),
    wide=("date", "node"),
    value="cases",
    ignored=(
        "name",
        "starts_on",
        "ends_on",
        "days_reported",
        "nowcast",
        "nowcast_low",
        "nowcast_high",
    ),
)
LINE_LIST = Layout(
    "surveillance",
    (
        *SURVEILLANCE.without("cases", "deaths", "days", "known_on").columns,
        Column("died", "2027-01-05", "date", common=True),
    ),
    key=("node", "date"),
)
