"""Format 1: worlds, campaigns and their weeks."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _creation() -> list[sa.Column[str]]:
    return [
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("created_at", sa.Text, nullable=False),
        sa.Column("idempotency_key", sa.Text, unique=True),
        sa.Column("request_digest", sa.Text),
    ]


def _part_of(table: str, name: str, *, key: bool = True) -> sa.Column[str]:
    owner = sa.ForeignKey(f"{table}.id", ondelete="CASCADE")
    return sa.Column(name, sa.Text, owner, primary_key=key, nullable=False, index=not key)


def _campaign_table(name: str, keys: list[str], *columns: sa.schema.SchemaItem) -> None:
    integers = (sa.Column(key, sa.Integer, primary_key=True) for key in keys)
    op.create_table(name, _part_of("campaigns", "campaign"), *integers, *columns)


def _data() -> sa.Column[bytes]:
    return sa.Column("data", sa.LargeBinary, nullable=False)


def upgrade() -> None:
    op.create_table(
        "worlds",
        *_creation(),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("summary", sa.JSON, nullable=False),
    )
    op.create_table(
        "world_parts",
        _part_of("worlds", "world"),
        sa.Column("part", sa.Integer, primary_key=True),
        _data(),
    )
    op.create_table(
        "campaigns",
        *_creation(),
        sa.Column("world", sa.Text, sa.ForeignKey("worlds.id"), nullable=False, index=True),
        sa.Column("terms", sa.JSON, nullable=False),
        sa.Column("week", sa.Integer, nullable=False),
    )
    op.create_table(
        "tokens",
        sa.Column("hash", sa.Text, primary_key=True),
        _part_of("campaigns", "campaign", key=False),
        sa.Column("agent", sa.Integer, nullable=False),
    )
    _campaign_table(
        "agents",
        ["agent"],
        sa.Column("rules", sa.JSON, nullable=False),
        sa.Column("base_budget", sa.Double, nullable=False),
        sa.Column("reports", sa.Integer, nullable=False),
        sa.Column("latest_reported_week", sa.Integer, nullable=False),
    )
    _campaign_table("beliefs", ["agent"], _data())
    _campaign_table("states", ["week", "agent"], _data())
    _campaign_table(
        "allocations",
        ["week", "agent"],
        sa.Column("request_digest", sa.Text, nullable=False),
        sa.Column("decided_by", sa.Text, nullable=False),
        sa.Column("decided_at", sa.Text, nullable=False),
        sa.Column("rules", sa.JSON, nullable=False),
        sa.Column("budget", sa.Double, nullable=False),
        sa.Column("reports", sa.Integer, nullable=False),
        _data(),
        sa.Column("deliveries", sa.LargeBinary),
        sa.Column("compartments", sa.LargeBinary),
    )
    _campaign_table(
        "observations",
        ["agent", "report"],
        sa.Column("week", sa.Integer, nullable=False),
        sa.Column("received_at", sa.Text, nullable=False),
        _data(),
    )
    _campaign_table(
        "weeks",
        ["week"],
        sa.Column("budgets", sa.LargeBinary, nullable=False),
        sa.Column("totals", sa.LargeBinary),
        sa.Column("transfers", sa.LargeBinary, nullable=False),
    )
    _campaign_table("expiries", ["week", "dosed_week"], _data())
