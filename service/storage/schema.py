"""The tables. `docs/storage.md` describes them, and `migrations/` makes them.

`agent` is everywhere the agent's position in its world, and `data` is packed arrays.
"""

from sqlalchemy import (
    JSON,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

metadata = MetaData()


def _creation() -> list[Column[str]]:
    return [
        Column("id", Text, primary_key=True),
        Column("created_at", Text, nullable=False),
        Column("idempotency_key", Text, unique=True),
        Column("request_digest", Text),
    ]


def _campaign() -> Column[str]:
    return Column("campaign", ForeignKey("campaigns.id", ondelete="CASCADE"), primary_key=True)


def _keys(*names: str) -> list[Column[int]]:
    return [Column(name, Integer, primary_key=True) for name in names]


def _data() -> Column[bytes]:
    return Column("data", LargeBinary, nullable=False)


worlds = Table(
    "worlds",
    metadata,
    *_creation(),
    Column("name", Text, nullable=False),
    Column("summary", JSON, nullable=False),
)

# In parts, because neither database takes a value of 1 GB.
world_parts = Table(
    "world_parts",
    metadata,
    Column("world", ForeignKey("worlds.id", ondelete="CASCADE"), primary_key=True),
    *_keys("part"),
    _data(),
)

campaigns = Table(
    "campaigns",
    metadata,
    *_creation(),
    Column("world", ForeignKey("worlds.id"), nullable=False, index=True),
    Column("terms", JSON, nullable=False),
    Column("week", Integer, nullable=False),
)

agents = Table(
    "agents",
    metadata,
    _campaign(),
    *_keys("agent"),
    Column("rules", JSON, nullable=False),
    Column("base_budget", Double, nullable=False),
    Column("reports", Integer, nullable=False),
    Column("latest_reported_week", Integer, nullable=False),
    Column("supply", JSON, nullable=False, server_default="[]"),
)

tokens = Table(
    "tokens",
    metadata,
    Column("hash", Text, primary_key=True),
    Column("campaign", ForeignKey("campaigns.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("agent", Integer, nullable=False),
)

users = Table(
    "users",
    metadata,
    Column("id", Text, primary_key=True),
    Column("campaign", ForeignKey("campaigns.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("hash", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("role", Text, nullable=False),
    Column("agent", Integer),
    Column("created_at", Text, nullable=False),
    Column("idempotency_key", Text),
    Column("request_digest", Text),
    Index("ix_users_attempt", "campaign", "idempotency_key", unique=True),
)

history = Table(
    "history",
    metadata,
    _campaign(),
    *_keys("number", "agent"),
    Column("week", Integer),
    *(Column(name, Text, nullable=False) for name in ("at", "user", "action", "summary")),
    # A line has either a code and values or, from before format 0008, a summary that is not empty.
    Column("code", Text),
    Column("values", JSON),
    Column("skipped", JSON(none_as_null=True)),
)

comparisons = Table("comparisons", metadata, _campaign(), Column("runs", JSON, nullable=False))

beliefs = Table("beliefs", metadata, _campaign(), *_keys("agent"), _data())

states = Table("states", metadata, _campaign(), *_keys("week", "agent"), _data())

allocations = Table(
    "allocations",
    metadata,
    _campaign(),
    *_keys("week", "agent"),
    Column("request_digest", Text, nullable=False),
    Column("decided_by", Text, nullable=False),
    Column("decided_at", Text, nullable=False),
    Column("rules", JSON, nullable=False),
    Column("budget", Double, nullable=False),
    Column("reports", Integer, nullable=False),
    _data(),
    Column("compartments", LargeBinary),
    Column("notes", JSON, nullable=False, server_default="[]"),
    Column("grounds", LargeBinary),
    Column("register", LargeBinary),
    Column("fixed", JSON(none_as_null=True)),
    Column("approved_by", Text),
)

observations = Table(
    "observations",
    metadata,
    _campaign(),
    *_keys("agent", "report"),
    Column("week", Integer, nullable=False),
    Column("received_at", Text, nullable=False),
    _data(),
)

deliveries = Table(
    "deliveries",
    metadata,
    _campaign(),
    *_keys("week", "agent", "report"),
    Column("open_week", Integer, nullable=False),
    Column("received_at", Text, nullable=False),
    Column("data", LargeBinary),
    Index("ix_deliveries_open_week", "campaign", "open_week"),
)

surveillance = Table(
    "surveillance",
    metadata,
    _campaign(),
    *_keys("agent", "report"),
    Column("last_week", Integer, nullable=False),
    Column("received_at", Text, nullable=False),
    _data(),
)

uploads = Table(
    "uploads",
    metadata,
    _campaign(),
    *_keys("agent", "report"),
    Column("at", Text, nullable=False),
    Column("user", Text),
    Column("source", Text),
    Column("known_on", Integer),
    Column("open_week", Integer, nullable=False),
    Column("taken_back", Integer),
    Column("facts", JSON(none_as_null=True)),
    Column("data", LargeBinary),
)

aliases = Table(
    "aliases", metadata, _campaign(), *_keys("agent"), Column("names", JSON, nullable=False)
)

counts = Table(
    "counts",
    metadata,
    _campaign(),
    *_keys("agent", "block"),
    Column("first_day", Integer, nullable=False),
    Column("size", Integer, nullable=False),
    _data(),
)

weeks = Table(
    "weeks",
    metadata,
    _campaign(),
    *_keys("week"),
    Column("budgets", LargeBinary, nullable=False),
    Column("totals", LargeBinary),
    Column("transfers", LargeBinary, nullable=False),
    Column("notes", JSON, nullable=False, server_default="[]"),
)

expiries = Table("expiries", metadata, _campaign(), *_keys("week", "dosed_week"), _data())

CARD = (
    *("base", "given", "received", "stock"),
    *("spent", "lapsed", "shortfall", "closing", "doses", "second_doses"),
)
stock_cards = Table(
    "stock_cards",
    metadata,
    _campaign(),
    *_keys("week", "agent"),
    *(Column(name, Double, nullable=False) for name in CARD),
    Column("irregular", LargeBinary),
)
