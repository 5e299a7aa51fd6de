"""The dispatch sheet follows the reader's language, and reads back in any."""

import csv
import io

import pytest
from openpyxl import load_workbook

from tests.api.test_rounds import start
from tests.campaigns import ok, refused
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.messages import catalogue
from vaxalloc.outputs.dispatch_words import heading

FULL = {"lead_weeks": 2, "wastage": 0.2, "min_age": 0.5, "doses": 2, "interval_weeks": 1}
FRENCH = {"Accept-Language": "fr"}


def sheet_of(campaign, headers, week=1):
    reply = campaign.agent("GET", f"/weeks/{week}/allocation?format=xlsx", headers=headers)
    return load_workbook(io.BytesIO(reply.content)).active


def as_french_csv(sheet):
    def written(cell):
        return f"{cell:,}".replace(",", "\xa0") if isinstance(cell, int) else cell

    rows = ([*map(written, row)] for row in sheet.values)
    csv.writer(text := io.StringIO(), delimiter=";").writerows(rows)
    return text.getvalue().replace("\u202f", "\xa0").encode("cp1252")


def as_workbook(sheet):
    sheet.parent.save(saved := io.BytesIO())
    return saved.getvalue()


def send(campaign, week, file, language="en"):
    headers = {"Content-Type": "application/octet-stream", "Accept-Language": language}
    return campaign.agent("PUT", f"/weeks/{week}/deliveries", content=file, headers=headers)


def delivered(campaign, week):
    rows = ok(campaign.agent("GET", f"/weeks/{week}/deliveries"))["deliveries"]
    return {(r["node"], r.get("group")): (r["doses"], r.get("second_doses")) for r in rows}


@pytest.mark.wording
@pytest.mark.parametrize("prefer", [{}, {"Prefer": "wording=planner"}])
def test_the_sheet_is_in_the_language_that_was_asked_for(any_api, prefer):
    campaign = start(any_api, 10_000, FULL | {"min_age": 5}, ages=True, pack_size=50)
    ok(campaign.allocate())
    english, french = sheet_of(campaign, prefer), sheet_of(campaign, prefer | FRENCH)
    assert [english[f"A{row}"].value for row in (1, 3)] == [
        "Dispatch for week 1: 2027-01-04 to 2027-01-10",
        "Doses are those to ship, with 20% for wastage. Doses in a vial: 50; a place's vials are "
        "in its first row. In the last column, write the doses really given, or 0, and before it "
        "the second doses among them. (VAXALLOC-W1)",
    ]
    assert [" ".join(french[f"A{row}"].value.split()) for row in (1, 2)] == [
        "Bordereau d\u2019expédition de la semaine 1 : du 4 janv. 2027 au 10 janv. 2027",
        "Rains. Le tour a lieu du 18 janv. 2027 au 24 janv. 2027, pour les personnes âgées "
        "d\u2019au moins 5 ans : 8 000 personnes à vacciner.",
    ]
    assert [cell.value for cell in french[4]][-5:] == [
        "doses à expédier",
        "flacons",
        "personnes à vacciner",
        "2es doses administrées",
        "doses administrées",
    ]
    assert french.oddFooter.center.text == "Page &P sur &N"
    assert [*french.values][4:] == [*english.values][4:]


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("saved", [as_workbook, as_french_csv])
def test_a_french_sheet_with_groups_second_doses_and_wastage_reads_back(any_api, saved, language):
    campaign = start(any_api, 10_000, FULL | {"lead_weeks": 0, "min_age": None}, ages=True)
    ok(campaign.close(1, "decide"))
    ok(campaign.supply({2: 15_000}))
    ok(campaign.allocate(2))
    sheet, expected = sheet_of(campaign, FRENCH, 2), {}
    headings = [cell.value for cell in sheet[4]]
    assert heading("second_planned", "fr") in headings
    for number, row in enumerate(sheet.iter_rows(min_row=5, max_row=sheet.max_row - 1)):
        row[-1].value, row[-2].value = given = 1250 + number, 7 + number
        expected[row[0].value, row[headings.index(heading("group", "fr"))].value] = given
    reply = send(campaign, 1, saved(sheet), language)
    refused(reply, 422, "invalid-input", "dispatch-sheet-of-other-week", sheet_week=2, week=1)
    ok(send(campaign, 2, saved(sheet), language))
    assert len(expected) > 1
    assert delivered(campaign, 2) == expected


def test_the_planned_doses_of_a_french_sheet_never_pass_for_those_given(any_api):
    campaign = start(any_api, 10_000, {})
    ok(campaign.allocate())
    sheet = sheet_of(campaign, FRENCH)
    assert send(campaign, 1, as_workbook(sheet)).status_code == 422
    sheet.delete_cols(sheet.max_column)
    reply = send(campaign, 1, as_french_csv(sheet))
    refused(reply, 422, "invalid-input", "heading-missing", heading="doses")


def test_no_heading_stands_for_two_columns_in_any_languages():
    columns = ["node", "name", "group", "shipped", "vials", "people", "given"]
    meanings = {}
    for column in [*columns, "second_planned", "second_given"]:
        for language in catalogue.languages():
            assert meanings.setdefault(plain(heading(column, language)), column) == column


def test_the_headings_of_csv_do_not_follow_the_language(any_api):
    campaign = start(any_api, 10_000, {})
    ok(campaign.allocate())
    english, french = (
        campaign.agent("GET", "/weeks/1/allocation?format=csv", headers=headers).text
        for headers in ({}, FRENCH)
    )
    assert english.startswith("node,")
    assert french.splitlines()[0] == english.splitlines()[0]
