"""A body that holds tables, as JSON rows or as files."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from vaxalloc.inputs.public import (
    COMPARTMENTS,
    DELIVERIES,
    FIXED,
    LONG_ROWS,
    SPARE_ROWS,
    SURVEILLANCE,
    Layout,
    Reading,
    Table,
    UnreadableError,
    checked,
    find_header,
    intake,
    is_dhis2_export,
    open_sheet,
    read_table,
)
from vaxalloc.messages import Message, shorten
from vaxalloc.problems import Fault, Problem, closest, invalid
from vaxalloc.service.api.admission.access import AgentVisit
from vaxalloc.service.api.content.bodies import FILE_TYPES, Body
from vaxalloc.service.protocol import reports
from vaxalloc.service.storage import aliases

Source = bytes | list[Any] | dict[str, Any]  # a file, JSON rows, or a parsed export of DHIS2's

_MOST_DATES = 4000  # for one node
_LONGEST_FIXED = 2**18  # bytes of a file that is looked into, to see whether it is of fixed places


@dataclass(frozen=True)
class AllocationRequest:
    compartments: reports.Rows | None = None
    fixed: reports.Rows | None = None


@dataclass(frozen=True)
class RowsBody:
    body: Body
    reading: Reading

    def allocation_request(self, visit: AgentVisit) -> AllocationRequest:
        """Where both tables are sent, the reading options are those of the compartments."""
        layouts = {each.name: each for each in (COMPARTMENTS, FIXED)}
        sources: Mapping[str, Source]
        if (parts := self.body.parts) is not None:
            for name in sorted(parts.keys() - layouts.keys()):
                unknown = Message("unknown-part", parts=[*layouts])
                raise invalid(Fault(unknown, field=shorten(name)))
            sources = parts
        elif self.body.is_file:
            sources = {
                FIXED.name if self._is_of_fixed_places() else COMPARTMENTS.name: self.body.data
            }
        else:
            sources = self._json_sources(visit, COMPARTMENTS, FIXED)

        def rows(name: str) -> reports.Rows:
            is_second = name == FIXED.name and len(sources) > 1
            reading = Reading(self.reading.most_bytes) if is_second else self.reading
            table = checked(_read(layouts[name], sources[name], reading, visit), reading)
            return reports.match_nodes(visit.campaign, visit.agent, table)

        return AllocationRequest(**{name: rows(name) for name in layouts if name in sources})

    def counts(self, visit: AgentVisit) -> intake.Sent:
        table = self.unchecked(intake.layout_for(self.reading, len(visit.node_ids)), visit)
        names, start = visit.campaign.blueprint.node_names[visit.nodes], visit.campaign.terms.start
        return intake.read(table, visit.node_ids, names, start, self.reading)

    def rows(self, layout: Layout, visit: AgentVisit) -> reports.Rows:
        table = checked(self.unchecked(layout, visit), self.reading)
        return reports.match_nodes(visit.campaign, visit.agent, table)

    def unchecked(self, layout: Layout, visit: AgentVisit) -> Table:
        body = self.body
        source = body.data if body.is_file else self._json_sources(visit, layout).get(layout.name)
        if source is None:
            raise invalid(Fault(Message("rows-missing"), field=layout.name))
        return _read(layout, source, self.reading, visit)

    def _is_of_fixed_places(self) -> bool:
        """A single file holds fixed places if it has a column of doses and none of compartments."""
        data, chosen = self.body.data, self.reading.columns.keys()
        if chosen & {"doses", "reason"} or chosen & {*reports.FIELDS} or len(data) > _LONGEST_FIXED:
            return bool(chosen & {"doses", "reason"})
        both = replace(
            FIXED, columns=(*FIXED.columns, *(COMPARTMENTS[name] for name in reports.FIELDS))
        )
        try:
            found = find_header(
                both, self.reading, open_sheet(both, data, self.reading, [])
            ).positions
        except UnreadableError:
            return False
        return "doses" in found and not found.keys() & {*reports.FIELDS}

    def _json_sources(self, visit: AgentVisit, *layouts: Layout) -> dict[str, Source]:
        """The rows of each table that a JSON body has."""
        self._limit_values(visit, layouts)
        document, names = self.body.json(*FILE_TYPES), [layout.name for layout in layouts]
        if not isinstance(document, dict):
            raise invalid(Fault(Message("body-not-rows", table=names[0]), field="body"))
        if document.keys().isdisjoint(names) and is_dhis2_export(document):
            return {names[0]: document}
        if self.reading.where:
            raise invalid(Fault(Message("where-without-file"), field="where"))
        for name, rows in document.items():
            if name not in names:
                unknown = Message("unknown-table", nearest=closest(name, names), tables=names)
                raise invalid(Fault(unknown, field=shorten(name)))
            if not isinstance(rows, list | None):
                raise invalid(Fault(Message("rows-not-a-list"), field=name))
        return {name: rows for name, rows in document.items() if rows is not None}

    def _limit_values(self, visit: AgentVisit, layouts: tuple[Layout, ...]) -> None:
        """Refuse a body that is too large for the agent's rows, before it is parsed."""
        commas, rows = self.body.data.count(b","), _most_rows(layouts[0], self.reading, visit)
        most = rows * sum(len(layout.columns) + len(layout.ignored) for layout in layouts)
        if commas > most and commas - "".join(visit.node_ids).count(",") > most:
            raise Problem("too-large", Message("too-many-values", nodes=len(visit.node_ids)))


def _most_rows(layout: Layout, reading: Reading, visit: AgentVisit) -> int:
    most = len(visit.people) if "node" in layout.names else visit.campaign.terms.weeks
    dated = "date" in layout.key[1:]
    long = dated or reading.where or reading.repeats or reading.skip_unknown
    return most + (LONG_ROWS if long else SPARE_ROWS) + len(visit.node_ids) * _MOST_DATES * dated


def _read(layout: Layout, source: Source, reading: Reading, visit: AgentVisit) -> Table:
    layout = reports.layout_for(visit.campaign, layout)
    if not isinstance(source, list):
        reading = replace(reading, most_rows=_most_rows(layout, reading, visit))
    if isinstance(source, bytes) or layout.name in (SURVEILLANCE.name, DELIVERIES.name):
        with visit.service.database.read() as tx:
            reading = replace(reading, aliases=aliases.load(tx, visit.campaign, visit.agent))
    names = visit.campaign.blueprint.node_names[visit.nodes]
    people = visit.campaign.blueprint.by_node["population"][visit.nodes]
    return read_table(layout, source, reading, visit.node_ids, names, people)
