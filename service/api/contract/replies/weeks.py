"""An agent's week, and a campaign's."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from vaxalloc.inputs.public import Policy, Settings, Vaccine
from vaxalloc.service.api.contract.replies.campaigns import Cell
from vaxalloc.service.api.contract.replies.fields import (
    AgentId,
    Budget,
    DatedWeek,
    Doses,
    Efficiency,
    Findings,
    Moment,
    Name,
    NodeId,
    Notes,
    People,
    Role,
    Warnings,
    WeekNumber,
    about,
    sometimes,
)


class Belief(BaseModel):
    node: NodeId
    name: Name
    a: float = about("The prior's a plus the successful trials.", 2.0)
    b: float = about("The prior's b plus the failed trials.", 1.0)
    mean: Efficiency
    low: float = about("The lower end of the central 95% interval.", 0.16)
    high: float = about("The upper end of the central 95% interval.", 0.99)
    observations: int = about("How many observations count.", 1)


class Beliefs(BaseModel):
    warnings: Warnings
    notes: Notes
    findings: Findings
    beliefs: list[Belief]


class NodeCompartments(Cell):
    susceptible: People
    infected: People
    recovered: People
    dead: People


class Compartments(BaseModel):
    compartments: list[NodeCompartments]


_EXPLAINED = "With `full` or surveillance: "


class NodeAllocation(Cell):
    name: Name
    fraction: float = about("The share of the row's people to dose.", 0.016)
    doses: Doses
    efficiency: float = about("The policy's estimate or draw, from 0 to 1; no observation.", 0.71)
    score: float = about("What the policy ranked the node by; higher comes first.", 1.4e-5)
    deaths_averted_per_dose: float | None = about(
        "Expected over the horizon, at home and abroad, and as rough as `deaths_averted`. Null "
        "unless the policy is `lookahead`.",
        0.0004,
    )
    second_doses: float = sometimes("With a vaccine: how many of the doses are second ones.")
    delivered: float | None = sometimes("With `full`: the doses reported as given, if any are.")
    coverage: float = sometimes(_EXPLAINED + "the share of its people dosed before the week.")
    recent_cases: float | None = sometimes(_EXPLAINED + "the node's, in the last four weeks.")
    recent_deaths: float | None = sometimes(_EXPLAINED + "the same.")
    trend: float | None = sometimes(_EXPLAINED + "the node's weekly change; 0.2 is 20% more.")
    risk: float = sometimes(_EXPLAINED + "the share of the row's infected who die.")
    limit: (
        Literal[
            "second_doses", "eligible", "max_fraction", "floor", "fixed", "coverage", "threshold"
        ]
        | None
    ) = sometimes(_EXPLAINED + "what set the amount, if not the policy and the budget.")
    attack_rate: float | None = sometimes(
        _EXPLAINED + "the node's reported cases per 100,000 and known week, in the `window`."
    )
    latest_rate: float | None = sometimes(_EXPLAINED + "the same, in its latest known week.")
    place_cases_averted: float | None = sometimes(
        _EXPLAINED + "the node's part of `cases_averted`, in each of its rows."
    )
    whole_doses: int = about("`doses` as every sheet and export has them: the total stays.", 800)
    whole_second_doses: int = sometimes("With a vaccine: the second doses among those.")
    shipped: int = sometimes("With a vaccine: the whole doses to ship, wastage included.")
    reason: str | None = sometimes("If any place is fixed: the planner's reason at such a one.")


class FixedPlace(BaseModel):
    node: NodeId
    doses: Doses
    reason: str = about("The planner's.", "Cannot be reached")


class Allocation(DatedWeek):
    policy: Policy = about("The policy that decided.", "thompson")
    settings: Settings
    decided_by: Role
    approved_by: str | None = about(
        "The user's name, or `coordinator` or `agent` for those tokens. Null in a dry run.", "agent"
    )
    decided_at: Moment
    dry_run: bool = about("Whether it is only a trial, and is not stored.", False)
    budget: Budget
    spent: Budget
    unspent: float = about("What is left of the budget. It lapses unless the vaccine keeps.", 0.0)
    deaths_averted: float | None = about(
        "Expected over the horizon, from this week's doses. For `lookahead`, and any dry run. "
        "It serves to compare plans: on real epidemics it is often out by more than three times.",
        3.2,
    )
    cases_averted: float | None = about(
        "With counts of cases: the median of the reported cases that the doses avert by direct "
        "protection, from two weeks after they are given until the `horizon` ends.",
        310.0,
    )
    cases_averted_low: float | None = about("The lower end of its 80% interval.", 59.0)
    cases_averted_high: float | None = about("The upper end.", 1640.0)
    cases_lost_by_delay: float | None = about("Of that median, if the doses are a week late.", 21.0)
    campaign_name: str = about("For a sheet's heading.", "Spring")
    vaccine: Vaccine | None = Field(description="The campaign's.")
    round_starts_on: str | None = about(
        "The first day of the week in which the doses are given.", "2027-02-15"
    )
    round_ends_on: str | None = about("Its last day.", "2027-02-21")
    fixed: list[FixedPlace] = Field(description="The planner's own decisions.")
    warnings: Warnings
    notes: Notes
    findings: Findings
    allocations: list[NodeAllocation]


class DataValueSet(BaseModel):
    """In DHIS2's own names."""

    values: list[dict[str, str]] = Field(
        alias="dataValues",
        examples=[
            [{"dataElement": "fbfJHSPpUQD", "period": "2027W1", "orgUnit": "north", "value": "800"}]
        ],
    )


class Outlines(BaseModel):
    """GeoJSON."""

    type: Literal["FeatureCollection"] = about("Always that.", "FeatureCollection")
    features: list[dict[str, Any]] = about(
        "One for each node that has an outline, by its `id`.", []
    )


class NodeBasis(NodeCompartments):
    bound: float = about("The largest fraction that could get a first dose.", 1.0)
    a: float = about("The belief's a.", 2.0)
    b: float = about("The belief's b.", 1.0)
    nowcast: float | None = about("The node's cases of the week before, as completed then.", 150.0)


class Basis(BaseModel):
    week: WeekNumber
    reproduced: bool = about("Whether deciding again from this gave the stored allocation.", True)
    version: str = about("The version of vaxalloc that decided.", "1.0.0")
    warnings: Warnings
    notes: Notes
    findings: Findings
    basis: list[NodeBasis]


class Delivery(Cell):
    doses: Doses
    second_doses: float = sometimes("With a vaccine: how many of the doses were second ones.")


class Deliveries(BaseModel):
    week: WeekNumber
    reported: bool = about("False while the rows are the allocation's plan.", True)
    budget: float = about("That the week was allocated from.", 1000.0)
    available: float = about("The budget after any corrections to earlier weeks.", 1000.0)
    spent: Budget
    overspent: bool = about("Whether the doses cost more than was available.", False)
    warnings: Warnings
    notes: Notes
    findings: Findings
    deliveries: list[Delivery]


class Observation(BaseModel):
    node: NodeId
    efficiency: Efficiency
    sample: float = sometimes("With a vaccine: how many people it rests on.")


class Outcomes(BaseModel):
    observations: list[Observation]


class Observations(Outcomes):
    week: WeekNumber
    missing: int = about("How many dosed nodes have no observation yet.", 0)
    uncounted: list[str] = about("Observed nodes that have dropped out of the deliveries.", [])
    warnings: Warnings
    notes: Notes
    findings: Findings


class Totals(BaseModel):
    """The compartments as the week ends, and what happened during it."""

    susceptible: People
    infected: People
    recovered: People
    dead: float = about("People: the compartment of all dead so far, which travel mixes.", 250.0)
    deaths: float = about("People who died during the week, counted where they died.", 25.0)
    infections: float = about("People who fell ill during the week.", 250.0)
    doses: Doses
    second_doses: float = about("Among the doses.", 0.0)


class AgentBudget(BaseModel):
    agent: AgentId
    base: Budget
    given: Budget
    received: Budget
    budget: Budget
    stock: float = about("The part of the budget that was left from earlier weeks.", 0.0)


class Transfer(BaseModel):
    giver: AgentId = Field(alias="from")
    to: AgentId
    doses: Budget


class ClosedWeek(DatedWeek):
    totals: Totals
    warnings: Warnings
    notes: Notes
    findings: Findings
    transfers: list[Transfer] = sometimes("In a dry run: those that make the budgets.")
    budgets: list[AgentBudget] = Field(description="For the next week.")


class Transfers(BaseModel):
    transfers: list[Transfer]


class SeriesWeek(Totals, DatedWeek):
    base: Budget
    given: Budget
    received: Budget
    budget: Budget
    stock: float = about("The part of the budget that was left from earlier weeks.", 0.0)


class Series(BaseModel):
    series: list[SeriesWeek]


class Map(BaseModel):
    node: list[NodeId]
    name: list[Name]
    agent: list[AgentId]
    population: list[People]
    latitude: list[float | None] = about("Degrees north.", [48.9])
    longitude: list[float | None] = about("Degrees east.", [2.4])


class WeekMap(BaseModel):
    infected: list[float] = about("People, at the start of the week or as reported.", [250.0])
    doses: list[float] = about("Given in the week; so far, if it is open.", [800.0])
    efficiency: list[float] = about("The belief's mean at the start of the week.", [0.67])
