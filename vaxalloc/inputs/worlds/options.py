"""The options of a world."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, Field

from vaxalloc.core.travel.flows import AirSplit
from vaxalloc.inputs.models import Input
from vaxalloc.inputs.tables.columns import AGENTS, LONGEST_TEXT, NODES, PEOPLE, WORLD, Layout
from vaxalloc.inputs.tables.reading import Decimal, Reading, Repeats, Totals
from vaxalloc.inputs.worlds.diseases import DISEASES
from vaxalloc.messages import Message, Reader
from vaxalloc.problems import closest

if TYPE_CHECKING:
    TableName = str
    DiseaseName = str
else:
    TableName, DiseaseName = Literal[*WORLD], Literal[*DISEASES]
Text = Annotated[str, Field(max_length=LONGEST_TEXT)]
Several = Text | Annotated[list[Text], Field(min_length=1, max_length=300)]
Nodes = Text | Annotated[list[Text], Field(max_length=300)]
FlowUnit = Literal["people", "shares", "percent"]
Scale = Annotated[float, Field(gt=0, le=1e9)]
Value = TypeVar("Value", bound=str | float)


def _known_columns(tables: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    for table, chosen in tables.items():
        known = WORLD[table].names + (PEOPLE.names if table == "nodes" else [])
        if unknown := [name for name in chosen if name not in known]:
            raise ValueError(
                Message(
                    "option-names-unknown-column",
                    table=table,
                    column=unknown[0],
                    nearest=closest(unknown[0], known),
                )
            )
    return tables


def _for_table(table: str, option: Value | dict[str, Value] | None) -> Value | None:
    return option.get(table) if isinstance(option, dict) else option


def _default(layout: Layout, name: str) -> Any:
    column = layout[name]

    def describe(schema: dict[str, Any]) -> None:
        """This waits until a schema is wanted, since the catalogue is slow to load."""
        meaning = column.meaning.worded_for(Reader())
        schema["description"] = f"{meaning[0].upper()}{meaning[1:]}."

    return Field(None, ge=column.low, le=column.high, json_schema_extra=describe)


class Defaults(Input):
    """Values for whatever neither a node nor its agent gives."""

    capacity: float | None = _default(AGENTS, "capacity")
    doses: float | None = _default(AGENTS, "doses")
    gdp_per_capita: float | None = _default(AGENTS, "gdp_per_capita")
    beta: float | None = _default(AGENTS, "beta")
    gamma: float | None = _default(AGENTS, "gamma")
    fatality: float | None = _default(AGENTS, "fatality")
    infected_share: float | None = _default(AGENTS, "infected_share")
    r0: float | None = _default(AGENTS, "r0")
    infectious_days: float | None = _default(AGENTS, "infectious_days")
    case_fatality: float | None = _default(AGENTS, "case_fatality")
    reported_share: float | None = _default(AGENTS, "reported_share")
    days_to_death: float | None = _default(AGENTS, "days_to_death")
    cost: float | None = _default(NODES, "cost")
    prior_a: float | None = _default(NODES, "prior_a")
    prior_b: float | None = _default(NODES, "prior_b")


class Options(Input):
    """How to read a world's tables and link its nodes."""

    defaults: Defaults = Defaults()
    disease: DiseaseName | None = Field(
        None, description="Supplies rates, fatality and reporting where the tables have none."
    )
    columns: Annotated[
        dict[TableName, dict[Text, Several | None]], AfterValidator(_known_columns)
    ] = Field(
        {},
        description="By table, the heading that holds a column, or null to "
        "leave a column out. A list of "
        "headings joins them into an id, or adds them up for a count.",
        examples=[{"nodes": {"population": "PMUN"}}],
    )
    sheet: Text | dict[TableName, Text] | None = Field(
        None, description="The workbook's sheet, for all tables or by table."
    )
    encoding: Text | dict[TableName, Text] | None = Field(
        None, description="Such as `cp1250`, for all text files or by table."
    )
    decimal: Decimal | dict[TableName, Decimal] | None = Field(
        None, description="The decimal mark, for all files or by table."
    )
    totals: Totals = Field(
        "detect",
        description="Rows called totals are skipped unless this is `keep`. Nodes, sexes or ages "
        "that are sums of others are refused unless it is `keep` or `drop`.",
    )
    skip_incomplete: bool = Field(
        False, description="Drop rows that lack a required value, with a note, instead of refusing."
    )
    where: dict[Text, Several] | dict[TableName, dict[Text, Several]] = Field(
        {},
        description="Keep only the rows with such a value under a heading, in every file that "
        "has the heading or by table.",
        examples=[{"Year": "2015"}],
    )
    repeats: Repeats | dict[TableName, Repeats] | None = Field(
        None, description="What to do with several rows of one key, in all tables or by table."
    )
    fill_down: bool | None = Field(
        None, description="Whether an empty place is that of the row above."
    )
    headings: bool | dict[TableName, bool] | None = Field(
        None, description="`false` for files that have no row of headings, for all or by table."
    )
    rename: dict[Text, Nodes] | dict[TableName, dict[Text, Nodes]] = Field(
        {},
        description="The node that a place is, in every table but `nodes` or by table. A list "
        "shares the name among several, and an empty text sets it aside.",
        examples=[{"Corvu": "Korvu"}],
    )
    scale: Scale | dict[TableName, Scale] | None = Field(
        None,
        description="Multiplies populations, in all tables or by table: 1000 if they are in "
        "thousands.",
    )
    skip_unknown: bool = Field(
        False, description="Skip rows of people and flows that are not nodes, with a note."
    )
    flows_are: FlowUnit | None = Field(
        None,
        description="People a week, or shares of the origin's. A file that looks like "
        "shares is refused until this says.",
    )
    ground_radius_km: float = Field(
        100, ge=0, le=1e6, description="How far people travel by ground, without a flows table."
    )
    commuting_share: float = Field(
        0.11, ge=0, le=1, description="The share of a node's people who commute."
    )
    air_split: AirSplit = Field(
        "paper",
        description="How a route's passengers are spread over nodes. The paper's equation 2 "
        "multiplies them; `conserving` keeps their number.",
    )

    def scale_of(self, table: str) -> float | None:
        return _for_table(table, self.scale)

    def reading(self, table: str, most_bytes: int) -> Reading:
        where: Any = self.where
        by_table = any(isinstance(value, dict) for value in where.values())
        rename: Any = self.rename
        if any(isinstance(value, dict) for value in rename.values()):
            rename = rename.get(table, {})
        elif table == "nodes":
            rename = {}
        return Reading(
            most_bytes,
            columns={
                k: v for k, v in self.columns.get(table, {}).items() if k in WORLD[table].names
            },
            sheet=_for_table(table, self.sheet),
            encoding=_for_table(table, self.encoding),
            decimal=_for_table(table, self.decimal),
            totals=self.totals,
            skip_unknown=self.skip_unknown,
            skip_incomplete=self.skip_incomplete,
            fill_down=self.fill_down,
            where=where.get(table, {}) if by_table else where,
            headings=_for_table(table, self.headings),
            rename={
                name: (*filter(None, [nodes] if isinstance(nodes, str) else nodes),)
                for name, nodes in rename.items()
            },
            repeats=_for_table(table, self.repeats),
        )
