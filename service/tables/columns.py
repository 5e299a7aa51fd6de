"""The columns of every table. Checks, header matching and the API's spec all read this."""

from dataclasses import dataclass, replace
from typing import Literal

LONGEST_TEXT = 200


@dataclass(frozen=True)
class Column:
    name: str
    meaning: str
    example: str | float
    kind: Literal["id", "text", "number"] = "number"
    low: float = 0
    high: float = 1e12
    required: bool = False

    def needed(self) -> "Column":
        return replace(self, required=True)


@dataclass(frozen=True)
class Layout:
    name: str
    columns: tuple[Column, ...]
    key: str | None = None  # the column that names a row, if each name may come only once

    def __getitem__(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]


NODE = Column("node", "the node's id", "north", "id", required=True)
AGENT = Column("agent", "the agent's id", "FR", "id")
NAME = Column("name", "a name to show", "North", "text")
LATITUDE = Column("latitude", "degrees north, from -90 to 90", 48.9, low=-90, high=90)
LONGITUDE = Column("longitude", "degrees east, from -180 to 360", 2.4, low=-180, high=360)
INFECTED = Column("infected", "the number of infected people", 250)
RECOVERED = Column("recovered", "the number of people recovered or protected by a dose", 0)
DEAD = Column("dead", "the number of dead people", 0)
BETA = Column("beta", "the transmission rate per week, from 0 to 50", 0.35, high=50)
GAMMA = Column("gamma", "the recovery rate per week, from 0 to 50", 0.27, high=50)
FATALITY = Column("fatality", "the share of the infected who die, from 0 to 1", 0.01, high=1)


def _link(end: str, example: tuple[str, str]) -> tuple[Column, Column]:
    return (
        Column("origin", f"the id of the {end} left", example[0], "id", required=True),
        Column("destination", f"the id of the {end} reached", example[1], "id", required=True),
    )


def _prior(name: str) -> Column:
    meaning = f"the Beta belief's starting {name[-1]}, from 1e-6 to 1e9"
    return Column(name, meaning, 1, low=1e-6, high=1e9)


NODES = Layout(
    "nodes",
    (
        NODE,
        Column("population", "the number of people", 50000, required=True),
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
        Column("cost", "the budget one dose takes, from 1e-6 to 1e6", 1, low=1e-6, high=1e6),
        _prior("prior_a"),
        _prior("prior_b"),
    ),
    key="node",
)
AGENTS = Layout(
    "agents",
    (
        AGENT.needed(),
        Column("capacity", "the share of the population dosed per week", 0.02, high=1000),
        Column("doses", "the number of doses per week", 1000),
        Column("gdp_per_capita", "GDP per head in US dollars", 40000, high=1e7),
        NAME,
        BETA,
        GAMMA,
        FATALITY,
        Column("infected_share", "the share infected at the start, from 0 to 1", 0.005, high=1),
    ),
    key="agent",
)
FLOWS = Layout(
    "flows",
    (*_link("node", ("north", "south")), Column("flow", "people per week", 300, required=True)),
)
AIRPORTS = Layout(
    "airports",
    (
        Column("airport", "the airport's id", "CDG", "id", required=True),
        LATITUDE.needed(),
        LONGITUDE.needed(),
    ),
    key="airport",
)
ROUTES = Layout(
    "routes",
    (
        *_link("airport", ("CDG", "NCE")),
        Column("passengers", "passengers per week", 900, required=True),
    ),
)
WORLD = {layout.name: layout for layout in (NODES, AGENTS, FLOWS, AIRPORTS, ROUTES)}

COMPARTMENTS = Layout(
    "compartments",
    (
        NODE,
        Column("susceptible", "the number of susceptible people", 49750),
        INFECTED,
        RECOVERED,
        DEAD,
    ),
    key="node",
)
DELIVERIES = Layout(
    "deliveries", (NODE, Column("doses", "the number of doses", 800, required=True)), key="node"
)
OBSERVATIONS = Layout(
    "observations",
    (
        NODE,
        Column(
            "efficiency",
            "a share from 0 to 1 (in a file, 71% will do)",
            0.71,
            high=1,
            required=True,
        ),
    ),
    key="node",
)
