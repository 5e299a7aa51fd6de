"""A dispatch sheet that comes back tells its week, whatever has become of its sentences."""

import csv
import io

import pytest
from openpyxl import load_workbook

from tests.campaigns import ok, refused
from vaxalloc.outputs.dispatch import week_in


@pytest.mark.parametrize(
    ("title", "week"),
    [
        ("Bordereau de la semaine 12. Notez les doses. (VAXALLOC-W12)", 12),
        ("Bordereau. Une campagne nommée VAXALLOC-W3. (VAXALLOC-W12)", 12),
        # These are the titles that releases up to 1.2.0 wrote.
        ("Dispatch for week 7: 2027-02-15 to 2027-02-21 Rains. The round is", 7),
        ("A trial, not to be dispatched, for week 7 The round is in week 9", 7),
        ("Doses given in week 7", None),
    ],
)
def test_the_week_is_read_from_the_reference_or_an_old_title(title, week):
    assert week_in(title) == week


def test_a_sheet_saved_as_csv_under_another_title_is_only_for_its_own_week(api):
    campaign = api.start(vaccine={})
    ok(campaign.allocate())
    sheet = campaign.agent("GET", "/weeks/1/allocation?format=xlsx").content
    _, about, advice, headings, *rows, _ = load_workbook(io.BytesIO(sheet)).active.values
    given = [(*row[:-1], 1) for row in rows]
    csv.writer(text := io.StringIO()).writerows([["Bordereau"], about, advice, headings, *given])
    body = {"content": text.getvalue(), "headers": {"Content-Type": "text/csv"}}
    reply = campaign.agent("PUT", "/weeks/2/deliveries", **body)
    refused(reply, 422, "invalid-input", "dispatch-sheet-of-other-week", sheet_week=1, week=2)
    ok(campaign.agent("PUT", "/weeks/1/deliveries", **body))
