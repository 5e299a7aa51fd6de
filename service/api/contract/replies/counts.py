"""Counts, estimates and forecasts."""

from typing import Literal

from pydantic import BaseModel

from vaxalloc.service.api.contract.replies.fields import (
    Budget,
    DatedWeek,
    Day,
    Findings,
    Moment,
    Name,
    NodeId,
    Notes,
    Warnings,
    about,
)
from vaxalloc.service.api.contract.replies.service import Remedy


class Count(DatedWeek):
    node: NodeId
    cases: float | None = about("New in the week; null if unknown.", 120.0)
    deaths: float | None = about("The same.", 2.0)
    days_reported: int = about("How many days they cover. Under 7, the week is partial.", 7)


class CountAndNowcast(Count):
    nowcast: float | None = about("The cases that it should come to. Null if stalled.", 150.0)
    nowcast_low: float | None = about("The lower end of its 80% interval.", 130.0)
    nowcast_high: float | None = about("The upper end.", 180.0)


class Surveillance(BaseModel):
    warnings: Warnings
    notes: Notes
    findings: Findings
    surveillance: list[CountAndNowcast]


class Question(Remedy):
    """A remedy for a reading that may be wrong."""

    code: str = about("The code of the warning that it would settle.", "stored-sentence")


class SetAside(BaseModel):
    code: str = about("The reason, as the code of a finding.", "unknown-places-skipped")
    rows: int = about("How many rows it applied to.", 2)
    cases: float = about("Those that the rows held.", 31.0)
    deaths: float = about("The same.", 0.0)


class Account(BaseModel):
    """What became of a file's rows. `rows` is `used` and the rows that were set aside."""

    rows: int = about("Below the headings.", 120)
    used: int = about("Those that count.", 118)
    cases: float = about("In the rows used. Of running totals, each node's highest.", 4200.0)
    deaths: float = about("The same.", 35.0)
    set_aside: list[SetAside] = about("The other rows, by reason.", [])


class Upload(BaseModel):
    id: str = about("By which it can be taken back.", "7")
    at: Moment
    user: str | None = about("Who sent it. Null if the history does not say.", "coordinator")
    source: str | None = about("The name that it was sent under.", "cases.xlsx")
    known_on: Day
    account: Account


class Uploads(BaseModel):
    uploads: list[Upload]


class Alias(BaseModel):
    name: str = about("As files have it, in any case.", "Nord")
    nodes: list[str] = about("Several share it by their people, and none sets it aside.", ["north"])


class Aliases(BaseModel):
    aliases: list[Alias]


class ReportedCounts(BaseModel):
    warnings: Warnings
    notes: Notes
    findings: Findings
    surveillance: list[Count]
    id: str | None = about("The upload's. Null in a dry run.", "7")
    account: Account
    dry_run: bool = about("Whether it is only a trial, and nothing is stored.", False)
    questions: list[Question] = about("The options that would settle what the warnings doubt.", [])
    replaced: list[Count] = about("The earlier figures of the weeks that now have others.", [])


class Estimate(BaseModel):
    node: NodeId
    name: Name
    infected: float = about("People, at the start of the week.", 480.0)
    low: float | None = about("The lower end of its 95% interval; null without counts.", 300.0)
    high: float | None = about("The upper end.", 760.0)
    r: float | None = about("How many one case infects now.", 1.1)
    r_low: float | None = about("The lower end of its 95% interval.", 0.9)
    r_high: float | None = about("The upper end.", 1.3)
    reporting: float | None = about("The share of infections that are reported.", 0.25)


class Estimates(DatedWeek):
    warnings: Warnings
    notes: Notes
    findings: Findings
    estimates: list[Estimate]


class Prediction(BaseModel):
    node: NodeId
    measure: Literal["cases", "deaths"] = about("As they will be reported.", "cases")
    horizon: int = about("1 is the week itself.", 1)
    quantile: float = about("The chance that the count is at most the value.", 0.5)
    value: float = about("New in that week.", 130.0)


class Forecast(DatedWeek):
    warnings: Warnings
    notes: Notes
    findings: Findings
    forecast: list[Prediction]


class PolicyRecord(BaseModel):
    policy: str = about("The one that was tried.", "attack-rate")
    starts: int = about("At how many earlier weeks it decided.", 24)
    cases_averted: float = about("The mean over them, by the cases that followed.", 410.0)
    ahead: int = about("At how many it averted more than `pro-rata`.", 19)


class Backtest(DatedWeek):
    budget: Budget
    warnings: Warnings
    notes: Notes
    findings: Findings
    backtest: list[PolicyRecord]
