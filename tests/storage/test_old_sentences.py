"""What format 0007 stored as sentences reads as it did, and is still acted on rightly."""

from contextlib import closing

import pytest
from sqlalchemy import select, text, update

from tests.campaigns import ok
from tests.counts import TERMS, TOWNS, send, steady
from tests.findings import matching, told
from tests.promises.test_formats import FORMATS, load
from vaxalloc.messages import Message
from vaxalloc.service.storage import creation, history, migrate, schema
from vaxalloc.service.storage.database import Database

LEFT_OUT = f"2 rows that are not nodes ('x Skipped 9 rows', '{'y' * 600}'), with 7 cases."
SUMMARY = f"Sent 1 new or revised count for 1 place, from week 0 to week 0. Skipped {LEFT_OUT}"


def test_what_an_old_summary_says_was_skipped_is_kept_whole(new_database):
    [folder] = (each for each in FORMATS if each.name == "0007")
    with closing(Database(new_database())) as database:
        load(folder, database)
        with database.write() as tx:
            edit = text("UPDATE history SET summary = :summary WHERE action = :action")
            tx.execute(edit, {"summary": SUMMARY, "action": "send-counts"})
            tx.execute(edit, {"summary": "Added A Skipped B as viewer.", "action": "add-user"})
        migrate.upgrade(database)
        with database.read() as tx:
            marked = select(schema.history).where(schema.history.c.skipped.is_not(None))
            rows = tx.execute(marked).all()
            skipped = history.skipped(tx, rows[0].campaign, rows[0].agent, creation.now())
            lines, _ = history.page(tx, rows[0].campaign, rows[0].agent, None, 100)
    assert {row.action for row in rows} == {"send-counts"}
    assert skipped == [Message("stored-skipped-rows", text=Message.from_json(LEFT_OUT))]
    assert {str(line["message"]) for line in lines if line["action"] == "send-counts"} == {SUMMARY}


@pytest.mark.parametrize("stored", [None, ["No deaths are reported, as 1.2.0 put it."]])
def test_a_close_does_not_call_new_what_a_decision_had_noted(any_api, stored):
    campaign = any_api.start(TOWNS, **TERMS)
    ok(send(campaign, steady((900, 100, 100, 100), None)))
    told(ok(campaign.allocate(agent="A")), "no-deaths-reported")
    if stored:
        own = schema.allocations.c.campaign == campaign.started["id"]
        with any_api.database.write() as tx:
            tx.execute(update(schema.allocations).where(own).values(notes=stored))
    ok(send(campaign, [{"node": "n1", "week": 0, "cases": 9_000}]))
    closed = ok(campaign.close())
    since = matching(closed, "since-allocation")
    told(since, "surprising-count", count=9_000)
    assert not matching(since, "no-deaths-reported")
    assert [each["text"] for each in matching(closed, "stored-sentence")] == (stored or [])
    assert ok(campaign.close()) == closed
