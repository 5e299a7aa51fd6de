"""The replies of the HTTP API, as typed dictionaries. `make spec` writes this file."""

from __future__ import annotations

from typing import Any, NotRequired, TypeAlias, TypedDict


class AgentBudget(TypedDict):
    agent: str
    base: float
    given: float
    received: float
    budget: float
    stock: float


class Alias(TypedDict):
    name: str
    nodes: list[str]


class Aliases(TypedDict):
    aliases: list[Alias]


class Approval(TypedDict):
    week: int
    approved_by: str
    decided_at: str


class Assumptions(TypedDict):
    disease: str | None
    r0: float | None
    infectious_days: float | None
    case_fatality: float
    reported_share: float
    days_to_death: float


class Belief(TypedDict):
    node: str
    name: str | None
    a: float
    b: float
    mean: float
    low: float
    high: float
    observations: int


class Caller(TypedDict):
    role: str
    campaign: str | None
    agent: str | None
    name: str | None


class Count(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    node: str
    cases: float | None
    deaths: float | None
    days_reported: int


class CountAndNowcast(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    node: str
    cases: float | None
    deaths: float | None
    days_reported: int
    nowcast: float | None
    nowcast_low: float | None
    nowcast_high: float | None


class DataValueSet(TypedDict):
    dataValues: list[dict[str, str]]


class Delivery(TypedDict):
    node: str
    group: NotRequired[str]
    doses: float
    second_doses: NotRequired[float]


class Estimate(TypedDict):
    node: str
    name: str | None
    infected: float
    low: float | None
    high: float | None
    r: float | None
    r_low: float | None
    r_high: float | None
    reporting: float | None


class Event(TypedDict):
    at: str
    user: str
    agent: str | None
    week: int | None
    action: str
    summary: str
    code: str
    values: dict[str, Any]


class Finding(TypedDict):
    code: str
    level: str
    values: dict[str, Any]
    message: str


class FixedPlace(TypedDict):
    node: str
    doses: float
    reason: str


class ForecastTotal(TypedDict):
    week: int
    low: float
    median: float
    high: float


class Group(TypedDict):
    group: str
    name: str | None
    population: float
    from_age: float | None
    fatality: float | None
    susceptibility: float
    uptake: float
    priority: float


class History(TypedDict):
    next_cursor: str | None
    history: list[Event]


class KnownPlace(TypedDict):
    node: str
    name: str | None


class Map(TypedDict):
    node: list[str]
    name: list[str | None]
    agent: list[str]
    population: list[float]
    latitude: list[float | None]
    longitude: list[float | None]


class NewToken(TypedDict):
    agent: str
    token: str


class NewUser(TypedDict):
    id: str
    name: str
    role: str
    agent: str | None
    created_at: str
    token: str


class Node(TypedDict):
    node: str
    name: str | None
    agent: str
    population: float
    latitude: float | None
    longitude: float | None
    infected: float
    recovered: float
    dead: float
    beta: float
    gamma: float
    fatality: float
    cost: float
    prior_a: float
    prior_b: float
    renewal_weeks: float | None
    reported_share: float
    days_to_death: float


class NodeAllocation(TypedDict):
    node: str
    group: NotRequired[str]
    name: str | None
    fraction: float
    doses: float
    efficiency: float
    score: float
    deaths_averted_per_dose: float | None
    second_doses: NotRequired[float]
    delivered: NotRequired[float | None]
    coverage: NotRequired[float]
    recent_cases: NotRequired[float | None]
    recent_deaths: NotRequired[float | None]
    trend: NotRequired[float | None]
    risk: NotRequired[float]
    limit: NotRequired[str | None]
    attack_rate: NotRequired[float | None]
    latest_rate: NotRequired[float | None]
    place_cases_averted: NotRequired[float | None]
    whole_doses: int
    whole_second_doses: NotRequired[int]
    shipped: NotRequired[int]
    reason: NotRequired[str | None]


class NodeBasis(TypedDict):
    node: str
    group: NotRequired[str]
    susceptible: float
    infected: float
    recovered: float
    dead: float
    bound: float
    a: float
    b: float
    nowcast: float | None


class NodeCompartments(TypedDict):
    node: str
    group: NotRequired[str]
    susceptible: float
    infected: float
    recovered: float
    dead: float


class Nodes(TypedDict):
    nodes: list[Node]
    next_cursor: str | None


class Observation(TypedDict):
    node: str
    efficiency: float
    sample: NotRequired[float]


class Observations(TypedDict):
    observations: list[Observation]
    week: int
    missing: int
    uncounted: list[str]
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]


class Outcomes(TypedDict):
    observations: list[Observation]


class Outlines(TypedDict):
    type: str
    features: list[dict[str, Any]]


class Place(TypedDict):
    node: str
    name: str | None
    population: float
    latitude: float | None
    longitude: float | None
    vaccinated: float
    round: float
    weekly: list[float | None]
    yearly: list[float | None]
    incomplete: bool
    stalled: int


class PolicyRecord(TypedDict):
    policy: str
    starts: int
    cases_averted: float
    ahead: int


class Prediction(TypedDict):
    node: str
    measure: str
    horizon: int
    quantile: float
    value: float


class Preview(TypedDict):
    headings: list[str]
    rows: list[list[str]]
    columns: dict[str, list[str]]
    choices: list[str]
    positions: dict[str, list[int]]
    has_headings: bool
    encoding: str | None
    encodings: list[str]
    lacking: list[str]
    wide: str | None


class Question(TypedDict):
    option: str
    name: str | None
    choices: list[str]
    code: str


class Registered(TypedDict):
    node: str
    group: NotRequired[str]
    name: str | None
    population: float
    vaccinated: float
    owed: float
    eligible: float


class Remedy(TypedDict):
    option: str
    name: str | None
    choices: list[str]


class RunTotals(TypedDict):
    name: str
    weeks: int
    deaths: float
    infections: float


class SeriesWeek(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    susceptible: float
    infected: float
    recovered: float
    dead: float
    deaths: float
    infections: float
    doses: float
    second_doses: float
    base: float
    given: float
    received: float
    budget: float
    stock: float


class SetAside(TypedDict):
    code: str
    rows: int
    cases: float
    deaths: float


CompletenessItem: TypeAlias = float


class Settings(TypedDict):
    horizon: int
    objective: str
    floor: float
    max_fraction: float
    pack_size: int | None
    carry: float | None
    coverage: float | None
    threshold: float
    window: int
    completeness: list[CompletenessItem] | None


class Sharing(TypedDict):
    mechanism: str
    share: float
    ceiling: float
    capped: bool


class Shipment(TypedDict):
    week: int
    doses: float


class Simulation(TypedDict):
    uncertainty: float


class StockWeek(TypedDict):
    week: int
    opening: float
    supplied: float
    transferred: float
    spent: float
    lapsed: float
    shortfall: float
    closing: float


class Supply(TypedDict):
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    supply: list[Shipment]


class Surveillance(TypedDict):
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    surveillance: list[CountAndNowcast]


class Totals(TypedDict):
    susceptible: float
    infected: float
    recovered: float
    dead: float
    deaths: float
    infections: float
    doses: float
    second_doses: float


Transfer = TypedDict(
    "Transfer",
    {
        "from": str,
        "to": str,
        "doses": float,
    },
)


class Transfers(TypedDict):
    transfers: list[Transfer]


class Unmatched(TypedDict):
    name: str
    rows: int
    cases: float
    people: float | None
    doses: float | None
    candidates: list[str]
    names: list[str]
    table: str
    column: str


class User(TypedDict):
    id: str
    name: str
    role: str
    agent: str | None
    created_at: str


class Users(TypedDict):
    users: list[User]


class Vaccine(TypedDict):
    efficacy: float
    doses: int
    interval_weeks: int
    again_after_weeks: int | None
    keeps: bool
    lead_weeks: int
    wastage: float
    min_age: float | None
    max_age: float | None


class WeekMap(TypedDict):
    infected: list[float]
    doses: list[float]
    efficiency: list[float]


class WeeklyTotal(TypedDict):
    week: int
    cases: float | None
    deaths: float | None
    nodes: int
    partial: int
    nowcast: float | None
    change: float | None


class World(TypedDict):
    id: str
    name: str
    created_at: str
    nodes: int
    agents: int
    links: int
    population: float
    flow_ratio: float
    substeps: int
    notes: list[str]
    groups: list[Group]
    warnings: list[str]
    findings: list[Finding]


class Worlds(TypedDict):
    worlds: list[World]
    next_cursor: str | None


class Account(TypedDict):
    rows: int
    used: int
    cases: float
    deaths: float
    set_aside: list[SetAside]


class Agent(TypedDict):
    agent: str
    name: str | None
    nodes: int
    population: float
    policy: str
    settings: Settings
    base_budget: float
    budget: float | None
    week: int
    status: str
    stock: float
    warnings: list[str]
    findings: list[Finding]


class Agents(TypedDict):
    agents: list[Agent]
    next_cursor: str | None


class Allocation(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    policy: str
    settings: Settings
    decided_by: str
    approved_by: str | None
    decided_at: str
    dry_run: bool
    budget: float
    spent: float
    unspent: float
    deaths_averted: float | None
    cases_averted: float | None
    cases_averted_low: float | None
    cases_averted_high: float | None
    cases_lost_by_delay: float | None
    campaign_name: str
    vaccine: Vaccine | None
    round_starts_on: str | None
    round_ends_on: str | None
    fixed: list[FixedPlace]
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    allocations: list[NodeAllocation]


class Backtest(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    budget: float
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    backtest: list[PolicyRecord]


class Basis(TypedDict):
    week: int
    reproduced: bool
    version: str
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    basis: list[NodeBasis]


class Beliefs(TypedDict):
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    beliefs: list[Belief]


class Campaign(TypedDict):
    id: str
    name: str
    world: str
    created_at: str
    week: int
    weeks: int
    finished: bool
    policy: str
    settings: Settings
    sharing: Sharing
    budget_scale: float
    simulation: Simulation | None
    seed: int | None
    start_date: str | None
    starts_on: str | None
    ends_on: str | None
    vaccine: Vaccine | None
    warnings: list[str]
    findings: list[Finding]


class Campaigns(TypedDict):
    campaigns: list[Campaign]
    next_cursor: str | None


class ClosedWeek(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    totals: Totals
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    transfers: NotRequired[list[Transfer]]
    budgets: list[AgentBudget]


class Comparison(TypedDict):
    comparison: list[RunTotals]


class Compartments(TypedDict):
    compartments: list[NodeCompartments]


class Deliveries(TypedDict):
    week: int
    reported: bool
    budget: float
    available: float
    spent: float
    overspent: bool
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    deliveries: list[Delivery]


class Estimates(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    estimates: list[Estimate]


class Fault(TypedDict):
    message: str
    code: str
    values: dict[str, Any]
    field: NotRequired[str | None]
    table: NotRequired[str | None]
    row: NotRequired[int | None]
    column: NotRequired[str | None]
    value: NotRequired[str | None]
    key: NotRequired[dict[str, str] | None]
    remedies: NotRequired[list[Remedy]]


class Forecast(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    forecast: list[Prediction]


class Overview(TypedDict):
    week: int
    starts_on: str | None
    ends_on: str | None
    assumptions: Assumptions
    groups: list[str]
    skipped: list[str]
    findings: list[Finding]
    totals: list[WeeklyTotal]
    forecast: list[ForecastTotal]
    approvals: list[Approval]
    places: list[Place]


class Problem(TypedDict):
    type: str
    title: str
    status: int
    detail: str
    code: str
    values: dict[str, Any]
    errors: list[Fault]
    unmatched: NotRequired[list[Unmatched] | None]
    unmatched_count: NotRequired[int | None]
    unmatched_among: NotRequired[list[KnownPlace] | None]
    open_week: NotRequired[int | None]
    absent: NotRequired[list[str] | None]
    cause: NotRequired[str | None]


class Register(TypedDict):
    week: int
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    register: list[Registered]


class ReportedCounts(TypedDict):
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    surveillance: list[Count]
    id: str | None
    account: Account
    dry_run: bool
    questions: list[Question]
    replaced: list[Count]


class Series(TypedDict):
    series: list[SeriesWeek]


class StartedCampaign(TypedDict):
    id: str
    name: str
    world: str
    created_at: str
    week: int
    weeks: int
    finished: bool
    policy: str
    settings: Settings
    sharing: Sharing
    budget_scale: float
    simulation: Simulation | None
    seed: int | None
    start_date: str | None
    starts_on: str | None
    ends_on: str | None
    vaccine: Vaccine | None
    warnings: list[str]
    findings: list[Finding]
    notes: list[str]
    tokens: dict[str, str]


class Stock(TypedDict):
    warnings: list[str]
    notes: list[str]
    findings: list[Finding]
    stock: list[StockWeek]


class Upload(TypedDict):
    id: str
    at: str
    user: str | None
    source: str | None
    known_on: str | None
    account: Account


class Uploads(TypedDict):
    uploads: list[Upload]
