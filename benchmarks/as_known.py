"""The nowcast, and what rests on it, on real counts as they stood week by week.

The folder has a history in each subfolder: `history.csv` as last revised, `reports.csv` with a
column `known_on`, and a `world`.
"""

import csv
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from vaxalloc.core.arrays import Floats
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.estimates import Estimates
from vaxalloc.core.surveillance.impact import impact_of, protected_weeks
from vaxalloc.core.surveillance.nowcast import Reports, nowcast
from vaxalloc.core.surveillance.predictive import forecast_counts
from vaxalloc.core.surveillance.revisions import Revision, as_known
from vaxalloc.core.world import World
from vaxalloc.research.worlds import build_world

LEAD, HORIZON, DATES, SETTLED = 4, 16, 10, 16


def _read(folder: Path, ids: list[str]) -> tuple[Floats, list[Revision]]:
    """The final cases, and the revisions. Weeks before the first report are as last revised."""
    rows = {}
    for name in ("history", "reports"):
        with (folder / f"{name}.csv").open(encoding="utf-8") as file:
            rows[name] = [row for row in csv.DictReader(file) if row["cases"]]
    start = min(date.fromisoformat(row["date"]) for row in rows["history"]) - timedelta(6)
    position = {id_: k for k, id_ in enumerate(ids)}

    def weeks(name: str, column: str) -> Floats:
        return np.array([(date.fromisoformat(r[column]) - start).days // 7 for r in rows[name]])

    (week, nodes, cases), sent = (
        (
            weeks(name, "date").astype(np.intp),
            np.array([position[row["node"]] for row in rows[name]]),
            np.array([float(row["cases"]) for row in rows[name]]),
        )
        for name in rows
    )
    final = np.full((week.max() + 1, len(ids)), np.nan)
    final[week, nodes] = cases
    old, known = week < sent[0].min(), weeks("reports", "known_on")
    revisions = [Revision(0, week[old], nodes[old], cases[old], np.nan * cases[old])]
    for each in np.unique(known):
        own = known == each
        revisions.append(
            Revision(int(each), sent[0][own], sent[1][own], sent[2][own], np.nan * sent[2][own])
        )
    return final, revisions


def _nowcasts(final: Floats, known: dict[int, Reports]) -> str:
    errors, held = [], []
    for week, reports in known.items():
        found, truth = nowcast(reports), final[week - 4 : week]
        both = np.array([reports.counts.cases[-4:], found.cases[-4:]])
        errors.append(abs(np.log1p(both) - np.log1p(truth)))
        low, high = (each[-4:] for each in found.between())
        held.append(((low <= truth) & (truth <= high))[(truth > 0) & ~np.isnan(low)])
    reported, completed = np.nanmean(errors, axis=(0, 2, 3))
    return (
        f"error of log(1 + x) {completed:.3f}, against {reported:.3f} as reported; "
        f"the 80% interval holds {np.concatenate(held).mean():.0%}"
    )


def _figures(world: World, final: Floats, known: dict[int, Reports], completed: bool) -> str:
    """A tenth of everybody is protected, so that the figure does not depend on a ranking."""
    none, weeks, ratios = np.zeros(len(world.people)), protected_weeks(LEAD, HORIZON), []
    for week, reports in known.items():
        estimates = Estimates(world, world.everyone, reports.counts, none, none)
        if completed:
            estimates = Estimates.of(world, world.everyone, reports, None, [none] * 2)
        ahead = forecast_counts(estimates, 1, np.array([0.5]))["cases"][0, :, 0]
        averted = impact_of(estimates, weeks, none + 0.1)[1].sum()
        happened = 0.1 * np.nansum(final[week + weeks.start : week + weeks.stop])
        error = np.nanmean(abs(np.log1p(ahead) - np.log1p(final[week])))
        ratios.append([np.nansum(ahead) / np.nansum(final[week]), error, averted / happened])
    forecast, _, averted = np.median(ratios, axis=0)
    return (
        f"next week's forecast over what happened {forecast:.2f}, its error "
        f"{np.mean(ratios, axis=0)[1]:.2f}, cases averted over what happened {averted:.2f}"
    )


def late_counts(folder: str) -> Iterator[str]:
    for each in sorted(path.parent for path in Path(folder).glob("*/reports.csv")):
        world = build_world(str(each / "world"))._blueprint
        final, revisions = _read(each, [*world.node_ids])
        weeks = [r.known_by for r in revisions[9:] if r.known_by + SETTLED <= len(final)]
        known = {week: as_known(revisions, week, final.shape[1]) for week in weeks}
        yield f"{each.name}, {len(weeks)} dates: {_nowcasts(final, known)}"
        some = [weeks[k] for k in np.linspace(0, len(weeks) - 1, DATES).round().astype(int)]
        revised = {week: Reports(Counts(final[:week], np.nan * final[:week])) for week in some}
        then = {week: known[week] for week in some}
        yield f"  as last revised: {_figures(world.model, final, revised, False)}"
        yield f"  as known: {_figures(world.model, final, then, False)}"
        yield f"  with the nowcast: {_figures(world.model, final, then, True)}"
