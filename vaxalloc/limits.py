"""How large an input may be. Each limit is also an environment variable, as VAXALLOC_MAX_NODES."""

from pydantic import Field, PositiveFloat, PositiveInt
from pydantic_settings import BaseSettings, SettingsConfigDict

from vaxalloc.messages import Message
from vaxalloc.problems import Problem

MEGABYTE = 2**20


class Limits(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="VAXALLOC_", env_ignore_empty=True)

    max_world_bytes: PositiveInt = 256 * MEGABYTE
    max_body_bytes: PositiveInt = 32 * MEGABYTE
    max_nodes: PositiveInt = 1_000_000
    max_agents: PositiveInt = 2_000
    max_links: PositiveInt = 50_000_000
    max_counts: PositiveInt = 20_000_000  # of one agent: nodes times days, or weeks
    max_substeps: PositiveInt = 100
    max_forecast: PositiveInt = 100_000_000  # nodes times steps, of 12 bytes each
    max_build_bytes: PositiveInt = 8192 * MEGABYTE  # of memory, for building one world
    max_build_seconds: PositiveFloat = 240
    # Week numbers and counts of observations are held in 16 bits.
    max_weeks: int = Field(1_040, ge=1, le=30_000)


def within_limit(count: float, limit: int, excess: Message, setting: str) -> None:
    """`excess` says how large the input is, as the first half of a sentence."""
    if count > limit:
        variable = f"VAXALLOC_MAX_{setting.upper()}"
        raise Problem(
            "over-limit", Message("over-limit", excess=excess, limit=limit, variable=variable)
        )
