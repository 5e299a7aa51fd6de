"""A campaign's settings, sharing and vaccine as they are given, with their ranges."""

from math import inf
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from vaxalloc import plugins
from vaxalloc.core import vaccine
from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.epidemic.forecast import Objective
from vaxalloc.core.policies import POLICIES
from vaxalloc.core.sharing import MECHANISMS, budgets
from vaxalloc.core.surveillance.chain_ladder import LONGEST_DELAY
from vaxalloc.inputs.models import Input
from vaxalloc.messages import Message

if TYPE_CHECKING:
    Policy = str
    Mechanism = str
else:
    Policy, Mechanism = Literal[*POLICIES, *plugins.installed()], Literal[*MECHANISMS]


class Sharing(Input):
    """How agents share their budgets."""

    mechanism: Mechanism = "none"
    share: float = Field(
        budgets.Sharing.share,
        ge=0,
        le=1,
        description="For `pool`: the part of its base budget that each agent offers.",
    )
    ceiling: float = Field(
        budgets.Sharing.ceiling,
        ge=1,
        le=1e6,
        description="The largest budget, as a multiple of the base budget.",
    )
    capped: bool = Field(
        False, description="Whether `flow` keeps to the ceiling. By default, if one is given."
    )

    def chosen(self) -> dict[str, Any]:
        given = self.model_fields_set
        return self.model_dump() | {
            "capped": self.capped if "capped" in given else "ceiling" in given
        }


class Settings(Input):
    """The settings of an agent's policy, and guard-rails that hold with any policy."""

    horizon: int = Field(
        Rules.horizon, ge=2, le=260, description="For `lookahead`: the weeks it looks ahead."
    )
    objective: Objective = Field(
        Rules.objective, description="For `lookahead`: what it minimises, in people."
    )
    floor: float = Field(
        Rules.floor,
        ge=0,
        le=1,
        description="Every node gets at least this multiple of its pro-rata share.",
    )
    max_fraction: float = Field(
        Rules.max_fraction,
        gt=0,
        le=1,
        description="The largest share of a node's people to dose in one week.",
    )
    pack_size: int | None = Field(
        Rules.pack_size, ge=1, le=10**9, description="Doses go out in multiples of this."
    )
    carry: float | None = Field(
        None,
        ge=0,
        le=1,
        description="For `lookahead`: how much each further generation of infection counts. By "
        "default 0.5 with surveillance, and 1 without.",
    )
    coverage: float | None = Field(
        None,
        gt=0,
        le=1,
        description="Whole places: each chosen node is brought to this share of its eligible "
        "people, in the policy's order.",
    )
    threshold: float = Field(
        Rules.threshold,
        ge=0,
        le=1e5,
        description="A node with fewer reported cases per 100,000 in its latest known week "
        "gets no first doses.",
    )
    window: int = Field(
        Rules.window,
        ge=1,
        le=780,
        description="For `attack-rate`: the weeks that it looks back on.",
    )
    completeness: list[Annotated[float, Field(ge=0.01, le=1)]] | None = Field(
        None,
        max_length=LONGEST_DELAY,
        examples=[[0.15, 0.5]],
        description="The share of each of the latest weeks' cases that has been reported, the "
        "latest week first, such as [0.15, 0.5]. It counts until revisions tell.",
    )


class Vaccine(Input):
    """A vaccine with a register, so that nobody is dosed twice by chance."""

    efficacy: float = Field(0.8, gt=0, le=1, description="The share of people whom it protects.")
    doses: int = Field(
        1, ge=1, le=2, description="For each person. Protection counts from the first."
    )
    interval_weeks: int = Field(4, ge=1, le=1000, description="From the first dose to the second.")
    again_after_weeks: int | None = Field(
        None, ge=1, le=10_000, description="From a first dose until its person is due again."
    )
    keeps: bool = Field(False, description="Whether doses not given add to the next week's budget.")
    lead_weeks: int = Field(
        0, ge=0, le=104, description="From a decision until its doses are given."
    )
    wastage: float = Field(
        0, ge=0, le=0.99, description="The share of the doses shipped that reaches nobody."
    )
    min_age: float | None = Field(
        None, ge=0, le=120, description="In years: the youngest who are eligible."
    )
    max_age: float | None = Field(
        None, gt=0, le=150, description="In years: the eligible are below it."
    )

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if (self.max_age or inf) <= (self.min_age or 0):
            raise ValueError(Message("ages-out-of-order"))
        if self.doses > 1 and (self.again_after_weeks or inf) <= self.interval_weeks:
            raise ValueError(Message("due-again-before-second-dose"))
        return self

    def chosen(self) -> vaccine.Vaccine:
        return vaccine.Vaccine(**self.model_dump())
