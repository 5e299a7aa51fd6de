"""Previews, health and problems."""

from typing import Literal

from pydantic import BaseModel, Field

from vaxalloc.service.api.contract.replies.fields import Code, Values, about
from vaxalloc.service.storage.outages import Cause


class Preview(BaseModel):
    headings: list[str] = about("The file's first 300.", ["District", "People"])
    rows: list[list[str]] = about(
        "The first few, as text. A line list has none.", [["north", "50000"]]
    )
    columns: dict[str, list[str]] = about(
        "By column, the headings that are taken for it.", {"node": ["District"]}
    )
    choices: list[str] = about("How `columns` can name each of the first 200.", ["District", "@2"])
    positions: dict[str, list[int]] = about("The same as `columns`, from 1.", {"node": [1]})
    has_headings: bool = about("If not, the `headings` are positions such as `@1`.", True)
    encoding: str | None = about("That was given or guessed. Null for Unicode.", "cp1252")
    encodings: list[str] = about("The usual ones, for a text file.", ["utf-8", "cp1252"])
    lacking: list[str] = about("Columns that are needed, and that no heading fits.", ["population"])
    wide: str | None = about("In a wide table, the column whose values are headings.", "group")


class Health(BaseModel):
    status: Literal["ok"] = about("Always `ok`.", "ok")


class Remedy(BaseModel):
    option: str = about("The reading option that would settle the fault.", "columns")
    name: str | None = about(
        "Our column for `columns`, the heading for `where`, the place for `rename`.", "infected"
    )
    choices: list[str] = about("Its possible values, as far as they are known.", ["Active"])


class Fault(BaseModel):
    message: str = about("What is wrong, and what would be right.", "71 is out of range")
    code: Code
    values: Values
    field: str | None = None
    table: str | None = None
    row: int | None = Field(None, description="The file's row, or from 1 among JSON rows.")
    column: str | None = None
    value: str | None = None
    key: dict[str, str] | None = Field(None, description="The cells that name its row, by column.")
    remedies: list[Remedy] = Field(default_factory=list, description="Any one of them.")


class KnownPlace(BaseModel):
    node: str = about("Its id.", "north")
    name: str | None = about("Its name, if it has one.", "North")


class Unmatched(BaseModel):
    """A name in a table's column of places that is no node's."""

    name: str = about("As `rename` takes it. A namesake has its area in brackets.", "Nord")
    rows: int = about("How many rows have it.", 12)
    cases: float = about("The cases in those rows.", 340)
    people: float | None = Field(None, description="Their people, if the table has any.")
    doses: float | None = Field(None, description="Their doses, if the table has any.")
    candidates: list[str] = about("Up to three node ids, the likeliest first.", ["north"])
    names: list[str] = about("The name of each candidate, or else its id.", ["North"])
    table: str = about("The table that has the name.", "surveillance")
    column: str = about("The heading that was read as the places.", "District")


class Problem(BaseModel):
    """An RFC 9457 problem."""

    type: str = about("A stable name for the kind.", "urn:vaxalloc:problem:invalid-input")
    title: str = about("The kind, in words.", "The input is not valid")
    status: int = about("The HTTP status.", 422)
    detail: str = about("The cause.", "observations, row 1, column 'efficiency': 71 is out of ...")
    code: Code
    values: Values
    errors: list[Fault]
    unmatched: list[Unmatched] | None = Field(
        None, description="The first 2,000 unknown places, by their cases, people or doses."
    )
    unmatched_count: int | None = Field(None, description="How many unknown places there are.")
    unmatched_among: list[KnownPlace] | None = Field(
        None, description="If a world is refused for unknown places: all the nodes that it has."
    )
    open_week: int | None = Field(None, description="With `week-not-open`.")
    absent: list[str] | None = Field(None, description="With `agents-absent`.")
    cause: Cause | None = Field(None, description="With `database-unavailable`.")
