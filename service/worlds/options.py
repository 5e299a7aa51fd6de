"""The options of a world."""

from typing import Any

from pydantic import Field

from core.flows import AirSplit
from service.inputs import Input
from service.tables.columns import AGENTS, NODES, Layout


def _default(layout: Layout, name: str) -> Any:
    column = layout[name]
    meaning = column.meaning[0].upper() + column.meaning[1:] + "."
    return Field(None, ge=column.low, le=column.high, description=meaning)


class Defaults(Input):
    """Values for whatever neither a node nor its agent gives."""

    capacity: float | None = _default(AGENTS, "capacity")
    doses: float | None = _default(AGENTS, "doses")
    gdp_per_capita: float | None = _default(AGENTS, "gdp_per_capita")
    beta: float | None = _default(AGENTS, "beta")
    gamma: float | None = _default(AGENTS, "gamma")
    fatality: float | None = _default(AGENTS, "fatality")
    infected_share: float | None = _default(AGENTS, "infected_share")
    cost: float | None = _default(NODES, "cost")
    prior_a: float | None = _default(NODES, "prior_a")
    prior_b: float | None = _default(NODES, "prior_b")


class Options(Input):
    """How to read a world's tables and link its nodes."""

    defaults: Defaults = Defaults()
    skip_incomplete: bool = Field(
        False, description="Drop rows that lack a required value, with a note, instead of refusing."
    )
    ground_radius_km: float = Field(
        100, ge=0, le=1e6, description="How far people travel by ground, without a flows table."
    )
    commuting_share: float = Field(
        0.11, ge=0, le=1, description="The share of a node's people who commute."
    )
    air_split: AirSplit = Field(
        "paper",
        description="How a route's passengers are spread over nodes. The paper's equation 2 "
        "multiplies them; `conserving` keeps their number.",
    )
