"""report.html: an experiment's tables, drawn by the dashboard's charts, in one file."""

from pathlib import Path
from typing import Any

import numpy as np

from vaxalloc.messages import Message, Reader, catalogue
from vaxalloc.research.experiment import tables
from vaxalloc.research.experiment.store import write_whole
from vaxalloc.research.experiment.study import Study
from vaxalloc.research.reports import page

_BY_COUNTRY = ("cumulative_susceptible_gain", "susceptible_gain", "deaths_gain")


def _data(study: Study) -> dict[str, Any]:
    world = study.world

    def is_central(row: tables.Row) -> bool:
        return (row["uncertainty"], row["budget_scale"]) == (study.uncertainty, study.budget_scale)

    def is_shown(column: str) -> bool:
        return "_gain" not in column or column in _BY_COUNTRY

    notes = [*map(Message.from_json, study.record["world"]["findings"])]
    return {
        "record": study.record,
        "notes": {
            language: [note.worded_for(Reader(language)) for note in notes]
            for language in catalogue.languages()
        },
        "central": {"uncertainty": study.uncertainty, "budget_scale": study.budget_scale},
        "summary": [*tables.summary(study)],
        "gains": [*tables.gains(study)],
        "sharing": [*tables.sharing(study)],
        "byWeek": [*filter(is_central, tables.by_week(study))],
        "byCountry": [
            {column: value for column, value in row.items() if is_shown(column)}
            for row in filter(is_central, tables.gains_by_country(study))
        ],
        "people": dict(zip(world.agent_ids, world.model.agent_population.tolist(), strict=True)),
        "places": {
            "node": world.node_ids,
            "name": [name or None for name in world.node_names],
            "agent": [world.agent_ids[owner] for owner in world.model.owner],
            **{k: world.by_node[k].tolist() for k in ("population", "latitude", "longitude")},
        },
        "byNode": [
            vars(comparison.arm)
            | {"against": comparison.kind}
            | {name: np.round(values, 1).tolist() for name, values in gain.items()}
            for comparison, gain in tables.node_gains(study)
        ],
    }


def write_report(study: Study, file: Path) -> None:
    write_whole(file, page("Study report", _data(study), Path(__file__).with_name("report.js")))
