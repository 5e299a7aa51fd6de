"""Worlds, runs, experiments and replays in this process, without a service.

Every table of a result is a list of dicts, which any library of data frames takes as it is.
"""

import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from vaxalloc.core.policies.own import Scorer
from vaxalloc.problems import Problem, worded
from vaxalloc.research.experiment import design, running, tables
from vaxalloc.research.experiment.orchestration import conduct
from vaxalloc.research.experiment.policies import Policies, all_named, named
from vaxalloc.research.replay import inputs, report
from vaxalloc.research.worlds import World, build_world

Rows = list[dict[str, Any]]
Source = str | PathLike[str] | Mapping[str, Any]
Values = Mapping[str, Any] | None


class InputError(ValueError):
    """A table or a setting cannot be used. The message names the cause."""


@dataclass(frozen=True)
class RunResult:
    """In people, over all weeks."""

    deaths: float
    infections: float
    doses: float
    series: Rows = field(repr=False)
    by_agent: Rows = field(repr=False)
    by_node: Rows = field(repr=False)


@dataclass(frozen=True, repr=False)
class ExperimentResult:
    """The tables that `vaxalloc experiment` writes under the same names."""

    summary: Rows
    gains: Rows
    by_week: Rows
    by_country: Rows
    gains_by_country: Rows
    sharing: Rows


@dataclass(frozen=True)
class ReplayResult:
    summary: Rows  # as in replay.csv
    notes: list[str]
    agents: Rows = field(default_factory=list)  # the same for each agent, with its doses


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except (Problem, design.ExperimentError) as error:
        raise InputError(str(error)) from None


def _several(values: object) -> Any:
    return values if isinstance(values, Iterable) and not isinstance(values, str) else [values]


def _built(world: World | Source) -> World:
    return world if isinstance(world, World) else load_world(world)


def _terms(weeks: int, seed: int, settings: Values, vaccine: Values) -> design.Terms:
    return design.read_terms(weeks, seed, settings or {}, vaccine)


def load_world(source: Source, options: Values = None) -> World:
    """A world from `earth`, `earth-ages`, a folder, or a dict of tables by their names.

    A table is a list of rows, a dict of columns, a data frame or a file's path. `options` are
    those of a folder's options.json, and win over it.
    """
    with _plain_errors():
        return build_world(source if isinstance(source, Mapping) else fspath(source), options)


def run(
    world: World | Source,
    policy: str | Scorer = "thompson",
    sharing: str = "none",
    weeks: int = 104,
    seed: int = 0,
    *,
    settings: Values = None,
    vaccine: Values = None,
    uncertainty: float = 0.2,
    budget_scale: float = 1,
) -> RunResult:
    """One simulated campaign, with the result that a service would give.

    `policy` is a name, or a function that takes a `PolicyView` and returns scores. `settings` has
    the policy's and the sharing's, such as `floor` and `share`.
    """
    with _plain_errors():
        blueprint, terms = _built(world)._blueprint, _terms(weeks, seed, settings, vaccine)
        arm = design.Arm(named(policy), sharing, uncertainty, budget_scale)
        design.check(blueprint, terms, {arm: 1})
        result = running.run_one(blueprint.model, terms, design.Run(0, arm))

    def rows(names: Iterable[str], values: Any, **labels: Iterable[Any]) -> Rows:
        columns = labels | dict(zip(names, values.tolist(), strict=True))
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    agents = blueprint.agent_ids
    series = rows(running.WEEKLY, result.by_week, week=range(1, weeks + 1))
    return RunResult(
        **{name: sum(row[name] for row in series) for name in ("deaths", "infections", "doses")},
        series=series,
        by_agent=rows(running.MEASURES, result.by_agent, agent=agents),
        by_node=rows(
            running.NODE_MEASURES,
            result.by_node,
            node=blueprint.node_ids,
            agent=[agents[owner] for owner in blueprint.model.owner.tolist()],
        ),
    )


def run_experiment(
    world: World | Source,
    policies: Policies = ("population", "thompson"),
    sharing: str | Iterable[str] = "none",
    weeks: int = 104,
    seed: int = 0,
    *,
    instances: int = 10,
    settings: Values = None,
    vaccine: Values = None,
    uncertainty: float | Iterable[float] = 0.2,
    budget_scale: float | Iterable[float] = 1,
    jobs: int = 1,
    scheduler: str | None = None,
    out: str | PathLike[str] | None = None,
    extend: bool = False,
) -> ExperimentResult:
    """Every combination, over instances that are paired by their seeds.

    With `out`, the runs, tables and report are kept there, and the same call goes on after an
    interruption.
    """
    with _plain_errors(), tempfile.TemporaryDirectory() as scratch:
        arms = design.grid(
            all_named(_several(policies)),
            _several(sharing),
            map(float, _several(uncertainty)),
            map(float, _several(budget_scale)),
            instances,
        )
        study = conduct(
            _built(world),
            _terms(weeks, seed, settings, vaccine),
            arms,
            Path(out or scratch),
            command="vaxalloc.run_experiment(...)",
            extend=extend,
            jobs=jobs,
            scheduler=scheduler,
        )

    def plain(row: tables.Row) -> tables.Row:
        return row | {"policy": str(row["policy"])}

    return ExperimentResult(**{t.__name__: [*map(plain, t(study))] for t in tables.TABLES})


def run_replay(
    world: World | Source,
    history: Any,
    start: str | date | Iterable[str | date],
    policies: Policies = ("pro-rata", "priority", "lookahead"),
    weeks: int = 26,
    seed: int = 0,
    *,
    efficacy: float = 0.8,
    spread: float | Iterable[float] = (0, 0.8),
    settings: Values = None,
    vaccine: Values = None,
    out: str | PathLike[str] | None = None,
    measure: str | None = None,
    scored_weeks: int | None = None,
    stock: float | None = None,
    sharing: str | Iterable[str] = "none",
) -> ReplayResult:
    """What each policy would have done in a real epidemic.

    `history` has node, date, cases and deaths, as a table or a `TableFile`. With `out`, the table
    and the report are written there. `measure` is what is scored, cases or deaths, and `stock` is
    one shipment in place of the weekly supply.
    """
    with _plain_errors():
        plan = inputs.plan(
            _built(world),
            history,
            policies=_several(policies),
            starts=[*_several(start)],
            weeks=weeks,
            spreads=[*map(float, _several(spread))],
            settings=settings or {},
            efficacy=efficacy,
            vaccine=vaccine or {},
            seed=seed,
            measure=measure,
            scored_weeks=scored_weeks,
            stock=stock,
            sharing=[*_several(sharing)],
        )
        outcomes = [*plan.run()]
    if out:
        report.write_results(Path(out), plan, outcomes)
    summary = [outcome.row() for outcome in outcomes]
    agents = [row for outcome in outcomes for row in outcome.by_agent(plan.world.model)]
    return ReplayResult(summary, worded(plan.notes)["notes"], agents)
