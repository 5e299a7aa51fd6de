"""The one door to this package: import-linter lets nothing outside it import another module.

It is not `__init__`, so that the process that opens a workbook need not load all of this.
"""

from vaxalloc.inputs import feasibility
from vaxalloc.inputs.counts import intake
from vaxalloc.inputs.counts.covering import Covering, at_nodes
from vaxalloc.inputs.counts.entries import (
    LONGEST_GAP,
    MEASURES,
    Counted,
    Entries,
    Kind,
    extent,
    joined,
    key,
    merged,
    node_and_time,
    revision,
)
from vaxalloc.inputs.counts.intake import Sent
from vaxalloc.inputs.counts.series import Series, weekly, weeks_in
from vaxalloc.inputs.counts.standing import (
    Content,
    Sending,
    difference,
    in_effect,
    nodes_of,
    replay,
    withdrawal,
)
from vaxalloc.inputs.counts.stated import ALWAYS_KNOWN, Stated, limit_weeks
from vaxalloc.inputs.counts.surprises import surprises, told
from vaxalloc.inputs.feasibility import floor_of
from vaxalloc.inputs.models import Input, limit_json, parse_json, refuse_fields
from vaxalloc.inputs.preview import LAYOUTS, preview
from vaxalloc.inputs.tables import columns
from vaxalloc.inputs.tables.account import leaves_cases_out
from vaxalloc.inputs.tables.checks import checked, first_rows, once_each
from vaxalloc.inputs.tables.columns import (
    AGENT,
    COMPARTMENTS,
    DELIVERIES,
    FIXED,
    LONGEST_TEXT,
    OBSERVATIONS,
    SUPPLY,
    SURVEILLANCE,
    WORLD,
    Column,
    Layout,
)
from vaxalloc.inputs.tables.delimited import count_filled_lines
from vaxalloc.inputs.tables.dhis2 import is_export as is_dhis2_export
from vaxalloc.inputs.tables.files import check_start, read_file
from vaxalloc.inputs.tables.headings import find_header
from vaxalloc.inputs.tables.of_places import read_table
from vaxalloc.inputs.tables.periods import NO_START, dating
from vaxalloc.inputs.tables.places.matching import folded
from vaxalloc.inputs.tables.reading import (
    LONG_ROWS,
    SPARE_ROWS,
    Calendar,
    Cumulative,
    Dated,
    DateOrder,
    Decimal,
    Reading,
    Repeats,
    Totals,
    UnreadableError,
)
from vaxalloc.inputs.tables.sheets import is_text, open_sheet
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.tables.workbook import is_workbook
from vaxalloc.inputs.terms import Policy, Settings, Sharing, Vaccine
from vaxalloc.inputs.worlds import sources
from vaxalloc.inputs.worlds.assembly import Summary
from vaxalloc.inputs.worlds.blueprint import OF_REPORTING, Blueprint, Grouping, Links
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.inputs.worlds.outlines import Outlines

__all__ = [
    "AGENT",
    "ALWAYS_KNOWN",
    "COMPARTMENTS",
    "DELIVERIES",
    "FIXED",
    "LAYOUTS",
    "LONGEST_GAP",
    "LONGEST_TEXT",
    "LONG_ROWS",
    "MEASURES",
    "NO_START",
    "OBSERVATIONS",
    "OF_REPORTING",
    "SPARE_ROWS",
    "SUPPLY",
    "SURVEILLANCE",
    "WORLD",
    "Blueprint",
    "Calendar",
    "Column",
    "Content",
    "Counted",
    "Covering",
    "Cumulative",
    "DateOrder",
    "Dated",
    "Decimal",
    "Entries",
    "Grouping",
    "Input",
    "Kind",
    "Layout",
    "Links",
    "Options",
    "Outlines",
    "Policy",
    "Reading",
    "Repeats",
    "Sending",
    "Sent",
    "Series",
    "Settings",
    "Sharing",
    "Stated",
    "Summary",
    "Table",
    "Totals",
    "UnreadableError",
    "Vaccine",
    "at_nodes",
    "check_start",
    "checked",
    "columns",
    "count_filled_lines",
    "dating",
    "difference",
    "extent",
    "feasibility",
    "find_header",
    "first_rows",
    "floor_of",
    "folded",
    "in_effect",
    "intake",
    "is_dhis2_export",
    "is_text",
    "is_workbook",
    "joined",
    "key",
    "leaves_cases_out",
    "limit_json",
    "limit_weeks",
    "merged",
    "node_and_time",
    "nodes_of",
    "once_each",
    "open_sheet",
    "parse_json",
    "preview",
    "read_file",
    "read_table",
    "refuse_fields",
    "replay",
    "revision",
    "sources",
    "surprises",
    "told",
    "weekly",
    "weeks_in",
    "withdrawal",
]
