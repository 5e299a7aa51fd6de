"""The last look at a world's tables: their people accounted for, and no known column unread."""

from collections.abc import Mapping

from vaxalloc.inputs.tables import stated
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message


def account_for(tables: Mapping[str, Table]) -> None:
    for table in (tables[name] for name in ("nodes", "people") if name in tables):
        if not len(table.ledger.rows):  # These nodes were made from the table of people.
            continue
        stated.close(table)
        account = table.account()
        if account["set_aside"] and "population" in table.ledger.given:
            table.findings.note(
                "people-accounted-for",
                table=table.layout.name,
                rows=account["rows"],
                used=account["used"],
                people=account["people"],
                set_aside=[
                    Message(
                        "people-set-aside", reason=p["code"], rows=p["rows"], people=p["people"]
                    )
                    for p in account["set_aside"]
                ],
            )
    read = {name for table in tables.values() for name in table.numbers}
    for table in tables.values():
        stated.warn_of_known_columns(table, read)
