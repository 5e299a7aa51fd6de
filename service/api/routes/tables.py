"""A look at a file before it is sent, so that its user can say which column is which."""

from typing import TYPE_CHECKING, Annotated, Literal

from fastapi import APIRouter, Depends, Path, Response

from vaxalloc.inputs.public import LAYOUTS, preview
from vaxalloc.service.api.admission.access import identify
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.options import SentCounts
from vaxalloc.service.api.content.rows import json_reply
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives, takes_file

router = APIRouter(prefix="/v1/tables", tags=["tables"], dependencies=[Depends(identify)])


if TYPE_CHECKING:
    TableName = str
else:
    TableName = Literal[*LAYOUTS]


@router.post(
    "/{table}/preview",
    openapi_extra=takes_file(),
    **gives(replies.Preview),
)
@open_to("viewer")
def preview_table(
    table: Annotated[TableName, Path(description="What the file is meant to be.")], body: SentCounts
) -> Response:
    """A file's headings and first rows, and the column that each heading is taken for.

    Nothing is stored, and no row is checked.
    """
    return json_reply(preview(table, body.body.data, body.reading))
