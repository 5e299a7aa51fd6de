"""All that a planner's first screen shows beside the allocation."""

from pydantic import BaseModel, Field

from vaxalloc.service.api.contract.replies.fields import (
    DatedWeek,
    Finding,
    Moment,
    Name,
    NodeId,
    People,
    WeekNumber,
    about,
)


class Assumptions(BaseModel):
    """Each is the mean over the agent's people."""

    disease: str | None = about("The preset that the world was made with.", "cholera")
    r0: float | None = about("Null if nobody recovers.", 1.8)
    infectious_days: float | None = about("Likewise.", 5.0)
    case_fatality: float = about("Deaths per reported case.", 0.0195)
    reported_share: float = about("Of infections, where deaths do not tell otherwise.", 0.1)
    days_to_death: float = about("From the report of a case.", 0.0)


class WeeklyTotal(BaseModel):
    week: int = about("0 and below are the history.", 0)
    cases: float | None = about("Of the nodes that reported.", 190.0)
    deaths: float | None = about("Likewise.", 3.0)
    nodes: int = about("How many reported.", 40)
    partial: int = about("How many of them did for only some days. Nothing is scaled up.", 0)
    nowcast: float | None = about(
        "The cases that it should come to, if they are not all in.", 240.0
    )
    change: float | None = about("From the week before, at the nodes that have both weeks.", 0.27)


class ForecastTotal(BaseModel):
    week: WeekNumber
    low: float = about("Of the 80% interval of the agent's reported cases.", 170.0)
    median: float = about("The middle.", 220.0)
    high: float = about("The upper end.", 290.0)


class Approval(BaseModel):
    week: WeekNumber
    approved_by: str = about("As in the allocation.", "agent")
    decided_at: Moment


class Place(BaseModel):
    node: NodeId
    name: Name
    population: People
    latitude: float | None = about("Degrees.", 48.1)
    longitude: float | None = about("Degrees.", 2.3)
    vaccinated: float = about("People who have had a dose, or are planned for.", 0.0)
    round: float = about("The doses of a whole round: to its `coverage`, or else to all.", 81000.0)
    weekly: list[float | None] = about("Its cases in each of the last 16 weeks.", [3.0, None, 7.0])
    yearly: list[float | None] = about("In each of up to five 52 weeks, oldest first.", [410.0])
    incomplete: bool = about("Whether any day of the `window` is not reported.", False)
    stalled: int = about("How many of its latest weeks are zeros that count as unknown.", 0)


class Overview(DatedWeek):
    assumptions: Assumptions
    groups: list[str] = about("The world's, in their order.", ["0-4", "5+"])
    skipped: list[str] = about("What was left out of files of counts, and is still missing.", [])
    findings: list[Finding] = about("The same, with their codes and values.", [])
    totals: list[WeeklyTotal] = Field(description="Each week from the first that has counts.")
    forecast: list[ForecastTotal] = Field(description="Without this week's doses.")
    approvals: list[Approval] = Field(description="The weeks that have an allocation.")
    places: list[Place]
