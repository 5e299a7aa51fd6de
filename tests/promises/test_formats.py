"""What was stored in any released format opens whole, and plays on to the same results."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from scripts.freeze_release import without_sentences
from tests.campaigns import ok
from vaxalloc.service.storage import migrate
from vaxalloc.service.storage.database import Database

FORMATS = sorted((Path(__file__).parent / "formats").iterdir())
REWORDED = bool(os.environ.get("VAXALLOC_CATALOGUES"))


def check(reply, recorded):
    """Later versions may add fields."""
    if isinstance(recorded, dict):
        for name, value in recorded.items():
            if REWORDED and name in ("notes", "warnings"):
                check_stored_sentences(reply[name], value, reply["findings"])
            else:
                check(reply[name], value)
    elif isinstance(recorded, list):
        for pair in zip(reply, recorded, strict=True):
            check(*pair)
    elif isinstance(recorded, float):
        assert reply == pytest.approx(recorded, rel=1e-9, abs=1e-9)
    else:
        assert reply == recorded


def check_stored_sentences(sentences, recorded, findings):
    """Another catalogue gives as many sentences, and changes none that a release had stored."""
    assert len(sentences) == len(recorded)
    for sentence, expected, finding in zip(sentences, recorded, findings, strict=False):
        assert finding["code"] != "stored-sentence" or sentence == expected


def corrected(folder, path, reply):
    """The recorded reply, but for results that were wrong.

    In formats 0002 and 0003 the series ignored that A gave 50 of its 1,500 doses in week 3.
    """
    weeks = reply["series"] if folder.name in ("0002", "0003") and path.endswith("series") else []
    if weeks and weeks[2]["second_doses"]:
        for name in ("doses", "second_doses"):
            weeks[2][name] -= 1500 - 50
    return reply


# It dies as it is about to commit, with every step of every migration done.
KILLED_UPGRADE = """
import os, sys
from vaxalloc.service.storage import database, migrate
whole = migrate.migrate
migrate.migrate = lambda *arguments: (whole(*arguments), os._exit(9))
migrate.upgrade(database.Database(sys.argv[1]))
"""


def load(folder, database):
    """Fill an empty database with a recorded one, in the format that it was recorded in."""
    if database.file:
        shutil.copyfile(folder / "sqlite.db", database.file)
    else:
        with database.write() as tx:
            tx.connection.execute((folder / "postgres.sql").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("folder", "killed"),
    [*((folder, False) for folder in FORMATS), (FORMATS[0], True)],
    ids=lambda value: getattr(value, "name", "killed" if value else "whole"),
)
def test_a_half_finished_campaign_opens_and_plays_on(folder, killed, serving, new_database):
    url = new_database()
    with closing(Database(url)) as database:
        load(folder, database)
        if killed:
            assert subprocess.call([sys.executable, "-c", KILLED_UPGRADE, url]) == 9
            with database.read() as tx:
                assert migrate.current(tx) == folder.name
    record = json.loads((folder / f"{'sqlite' if database.file else 'postgres'}.json").read_text())
    with serving(url) as api:
        for campaign, token in record["tokens"].items():
            assert ok(api("GET", "/v1/me", token=token))["campaign"] == campaign
        for method, path, reply in record["requests"]:
            answer = api(method, path, {"absent": "decide"})
            check(None if answer.status_code == 204 else ok(answer), corrected(folder, path, reply))


def test_the_current_format_is_among_those_recorded(new_sqlite):
    with closing(Database(new_sqlite())) as database:
        assert migrate.upgrade(database) == FORMATS[-1].name, "run make freeze"


def test_a_new_record_keeps_codes_and_values_and_no_sentence():
    fact = {"code": "no-deliveries", "values": {"week": 1}}
    reply = {"notes": ["A"], "warnings": [], "findings": [fact | {"message": "A"}]}
    reply |= {"history": [fact | {"summary": "A", "week": 1}]}
    kept = json.loads(json.dumps(reply), object_hook=without_sentences)
    assert kept == {"findings": [fact], "history": [fact | {"week": 1}]}
