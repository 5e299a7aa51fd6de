"""Worlds: making, reading and deleting them."""

from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter, Path, Request, Response
from sqlalchemy import Row

from vaxalloc.inputs.public import OF_REPORTING, Blueprint
from vaxalloc.messages import Finding
from vaxalloc.problems import worded
from vaxalloc.service.api.admission import idempotency
from vaxalloc.service.api.admission.access import COORDINATOR_ONLY
from vaxalloc.service.api.admission.context import Cursor, PageSize, RowLimit, Service, page_of
from vaxalloc.service.api.admission.idempotency import IdempotencyKey
from vaxalloc.service.api.admission.queueing import queued, two_builds, two_per_route
from vaxalloc.service.api.content import building
from vaxalloc.service.api.content.bodies import SentWorld
from vaxalloc.service.api.content.rows import (
    Columns,
    Format,
    Formatted,
    created,
    json_reply,
    transposed,
)
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives, takes_world
from vaxalloc.service.storage import creation, schema, worlds

router = APIRouter(prefix="/v1/worlds", tags=["worlds"], dependencies=[COORDINATOR_ONLY])
WorldId = Annotated[str, Path(description="The world's id.")]

_EXAMPLE = {
    "name": "Two districts",
    "nodes": [
        {"node": "north", "agent": "FR", "population": 50000, "infected": 250},
        {"node": "south", "agent": "FR", "population": 80000, "infected": 40},
    ],
    "agents": [{"agent": "FR", "capacity": 0.02, "beta": 0.35, "gamma": 0.27}],
    "flows": [{"origin": "north", "destination": "south", "flow": 300}],
}


def _findings(summary: dict[str, Any]) -> list[Finding]:
    """Releases up to 1.2.0 stored sentences, as `notes` and `warnings`."""
    warnings = summary.get("warnings", ())
    return [
        Finding.from_json(each, "warning" if each in warnings else "note")
        for each in summary.get("findings", summary.get("notes", ()))
    ]


def _described(row: Row[Any]) -> dict[str, Any]:
    head = {"id": row.id, "name": row.name, "created_at": row.created_at, "groups": []}
    return {**head, **row.summary, **worded(_findings(row.summary))}


@router.post(
    "",
    status_code=201,
    openapi_extra=takes_world(_EXAMPLE),
    **gives(replies.World, "over-limit", "idempotency-key-reused", also={201: "The world."}),
)
@queued(two_builds)
def create_world(
    request: Request, service: Service, body: SentWorld, idempotency_key: IdempotencyKey = None
) -> Response:
    """Make a world from JSON rows, from one uploaded file per table, or `{"builtin": "earth"}`.

    A world never changes. Read the reply's `notes`: they list all that was dropped or assumed.
    """
    attempt = idempotency.attempt(idempotency_key, body.parts or body.data)
    with service.database.read() as tx:
        world = creation.created_by(tx, schema.worlds, attempt)
    if world is None:
        name, data, summary = building.build(body, service.settings)
        world = idempotency.create_once(
            service.database,
            lambda tx: (
                creation.created_by(tx, schema.worlds, attempt)
                or worlds.add(tx, name, data, summary, attempt)
            ),
        )
    with service.database.read() as tx:
        return created(request, _described(creation.find(tx, schema.worlds, world)))


@router.get("", **gives(replies.Worlds, csv=True))
def list_worlds(
    service: Service, form: Formatted, cursor: Cursor = None, limit: PageSize = 100
) -> Response:
    """The worlds, oldest first."""
    with service.database.read() as tx:
        rows, following = creation.page(tx, schema.worlds, cursor, limit)
    columns = transposed([*map(_described, rows)], [*replies.World.model_fields])
    return form.reply("worlds", columns, {"next_cursor": following})


@router.get("/{world}", **gives(replies.World))
def get_world(service: Service, world: WorldId) -> Response:
    """A world's size, and the notes from reading it."""
    with service.database.read() as tx:
        return json_reply(_described(creation.find(tx, schema.worlds, world)))


@router.delete("/{world}", status_code=204, **gives(None, "world-in-use"))
@queued(two_per_route)
def delete_world(service: Service, world: WorldId) -> None:
    """Delete a world that no campaign uses."""
    with service.database.write() as tx:
        worlds.remove(tx, world)


@router.get("/{world}/nodes", **gives(replies.Nodes, csv=True))
def list_nodes(
    service: Service, world: WorldId, form: Formatted, cursor: Cursor = None, limit: RowLimit = None
) -> Response:
    """A world's nodes with every value filled in, sorted by agent and then id."""
    with service.database.read() as tx:
        creation.find(tx, schema.worlds, world)
    blueprint = service.worlds.load(world)
    return nodes_reply(form, blueprint, *page_of(slice(0, len(blueprint.node_ids)), cursor, limit))


@router.get("/{world}/outlines", **gives(replies.Outlines))
def get_world_outlines(service: Service, world: WorldId) -> Response:
    """The nodes' outlines, simplified, if the world was made from GeoJSON or a shapefile."""
    with service.database.read() as tx:
        creation.find(tx, schema.worlds, world)
    return outlines_reply(service.worlds.load(world), slice(None))


def outlines_reply(world: Blueprint, nodes: slice) -> Response:
    found = (
        world.outlines.features(world.node_ids[nodes], nodes.start or 0) if world.outlines else []
    )
    return json_reply({"type": "FeatureCollection", "features": found})


def nodes_reply(form: Format, world: Blueprint, page: slice, following: str | None) -> Response:
    renewal = world.model.renewal_weeks[page]
    columns: Columns = {
        **form.places(world, page, named=True),
        "agent": [world.agent_ids[owner] for owner in world.model.owner[page].tolist()],
        **{
            name: values[page] for name, values in world.by_node.items() if name not in OF_REPORTING
        },
        "renewal_weeks": np.where(np.isinf(renewal), np.nan, renewal),
        **{name: getattr(world.model, name)[page] for name in OF_REPORTING},
    }
    return form.reply("nodes", columns, {"next_cursor": following})
