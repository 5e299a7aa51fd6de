"""History as codes and values, what an upload skipped, and the request that created a user."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

_KEY = ("campaign", "number", "agent")
_history = sa.table(
    "history", *map(sa.column, (*_KEY, "action", "summary")), sa.column("skipped", sa.JSON)
)


def upgrade() -> None:
    op.add_column("history", sa.Column("code", sa.Text))
    op.add_column("history", sa.Column("values", sa.JSON))
    op.add_column("history", sa.Column("skipped", sa.JSON))
    op.add_column("users", sa.Column("idempotency_key", sa.Text))
    op.add_column("users", sa.Column("request_digest", sa.Text))
    op.create_index("ix_users_attempt", "users", ["campaign", "idempotency_key"], unique=True)
    _copy_what_was_skipped()


def _copy_what_was_skipped() -> None:
    """Release 1.2.0 kept what a file of counts left out only at the end of the line's summary.

    No user's text comes before the first " Skipped ". A later one may be part of a place's name, so
    the rest of the summary is kept in one piece.
    """
    tx = op.get_bind()
    for line in tx.execute(sa.select(_history).where(_history.c.action == "send-counts")).all():
        if text := line.summary.partition(" Skipped ")[2]:
            same = (_history.c[name] == getattr(line, name) for name in _KEY)
            tx.execute(sa.update(_history).where(*same).values(skipped=[text]))
