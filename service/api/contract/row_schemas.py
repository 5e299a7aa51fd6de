"""JSON schemas and examples of the tables that routes take."""

from typing import Any

from vaxalloc.inputs.public import LONGEST_TEXT, Column, Layout


def _column_schema(column: Column) -> dict[str, Any]:
    kind, limits = "string", {"maxLength": float(LONGEST_TEXT)}
    if column.name in ("week", "year") and column.kind == "date":
        kind, limits = "integer", {}
    if column.kind == "number":
        kind, limits = "number", {"minimum": column.low, "maximum": column.high}
    meaning = str(column.meaning)
    return {
        "type": kind if column.required else [kind, "null"],
        "description": meaning[0].upper() + meaning[1:] + ".",
        **{key: int(limit) if limit == int(limit) else limit for key, limit in limits.items()},
    }


def rows_schema(layout: Layout) -> dict[str, Any]:
    row = {
        "title": f"{layout.name.title()}Row",
        "type": "object",
        "properties": {column.name: _column_schema(column) for column in layout.columns}
        | {
            name: {"description": "Ignored, so that a reply's rows can be sent back."}
            for name in layout.ignored
        },
        "required": [column.name for column in layout.columns if column.required],
        "additionalProperties": False,
    }
    return {"type": ["array", "null"], "items": row}


def example_row(layout: Layout) -> dict[str, str | float]:
    return {column.name: column.example for column in layout.columns if not column.common}
