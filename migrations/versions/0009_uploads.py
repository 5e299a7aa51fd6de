"""Uploads of counts as facts, and the names that an agent's files give to its nodes."""

from bisect import bisect_left
from datetime import datetime
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_SAME_REQUEST = 60  # seconds, at most, from a report to its line of history
_OWN = ("campaign", "agent")
_history = sa.table("history", *map(sa.column, (*_OWN, "at", "user", "action")))
_reports = sa.table("surveillance", *map(sa.column, (*_OWN, "report", "received_at")))


def _keys(*names: str) -> list[sa.Column[Any]]:
    campaign = sa.ForeignKey("campaigns.id", ondelete="CASCADE")
    numbers = (sa.Column(name, sa.Integer, primary_key=True) for name in names)
    return [sa.Column("campaign", sa.Text, campaign, primary_key=True), *numbers]


def upgrade() -> None:
    op.create_table("aliases", *_keys("agent"), sa.Column("names", sa.JSON, nullable=False))
    uploads = op.create_table(
        "uploads",
        *_keys("agent", "report"),
        sa.Column("at", sa.Text, nullable=False),
        sa.Column("user", sa.Text),
        sa.Column("source", sa.Text),
        sa.Column("known_on", sa.Integer),
        sa.Column("open_week", sa.Integer, nullable=False),
        sa.Column("taken_back", sa.Integer),
        sa.Column("facts", sa.JSON(none_as_null=True)),
        sa.Column("data", sa.LargeBinary),
    )
    tx = op.get_bind()
    for campaign, agent in tx.execute(sa.select(*_reports.c[_OWN]).distinct()).all():
        op.bulk_insert(uploads, _earlier_uploads(tx, campaign, agent))


def _earlier_uploads(tx: sa.Connection, campaign: str, agent: int) -> list[dict[str, object]]:
    """Each stored report is an upload, whose counts stay where they are.

    Its sender is the one in the history, and its open week follows from the closes before it.
    """
    own = (_reports.c.campaign == campaign) & (_reports.c.agent == agent)
    query = sa.select(_history).where(
        _history.c.campaign == campaign,
        (_history.c.action == "close")
        | ((_history.c.agent == agent) & (_history.c.action == "send-counts")),
    )
    lines = tx.execute(query.order_by(_history.c.at)).all()
    closes = [line.at for line in lines if line.action == "close"]
    sent = [line for line in lines if line.action != "close"]
    times, rows = [line.at for line in sent], []
    for report in tx.execute(sa.select(_reports).where(own)).all():
        at, user = report.received_at, None
        if (position := bisect_left(times, at)) < len(sent):
            since = datetime.fromisoformat(times[position]) - datetime.fromisoformat(at)
            user = sent[position].user if since.total_seconds() < _SAME_REQUEST else None
        rows.append(
            {"campaign": campaign, "agent": agent, "report": report.report, "at": at}
            | {"user": user, "open_week": 1 + bisect_left(closes, at)}
        )
    return rows
