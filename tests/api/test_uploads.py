"""An upload is a fact: it has an account, and can be listed, replaced and taken back."""

import logging
from contextlib import closing
from datetime import date, timedelta

import numpy as np
import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.counts import TERMS, TOWNS, get, send, series
from tests.findings import codes, told
from tests.promises.test_formats import FORMATS, load
from tests.tables.test_worlds_as_published import CASES
from vaxalloc.service.storage import backup
from vaxalloc.service.storage.database import Database

NAMED = worlds.single(*[{"population": 1000, "name": n} for n in ("Abora", "Belkan", "Corvu")])
LIST = "?line_list=true&missing=zero"


@pytest.fixture
def campaign(any_api):
    return any_api.start(TOWNS, **TERMS)


@pytest.fixture
def march(any_api):
    return any_api.start(NAMED, **TERMS | {"start_date": "2027-03-01"})


def case(path):
    return (CASES / path).read_text(encoding="utf-8")


def uploads(campaign):
    return get(campaign, "/uploads")["uploads"]


def take_back(campaign, upload):
    reply = campaign.agent("DELETE", f"/uploads/{upload['id']}", agent="A")
    assert reply.status_code == 204, reply.text


def test_the_account_is_in_a_trial_in_the_reply_and_in_the_list(campaign):
    rows, query = "node,week,cases\nn0,0,5\nn1,0,6\nElsewhere,0,7", "?skip_unknown=true&source=a"
    aside = {"code": "unknown-places-skipped", "rows": 1, "cases": 7, "deaths": 0}
    account = {"rows": 3, "used": 2, "cases": 11, "deaths": 0, "set_aside": [aside]}
    assert ok(send(campaign, rows, query + "&dry_run=true"))["account"] == account
    assert uploads(campaign) == []
    first, again = (ok(send(campaign, rows, query)) for _ in range(2))
    [stored] = uploads(campaign)
    assert first["id"] == again["id"] == stored["id"]
    assert first["account"] == stored["account"] == account
    assert (stored["user"], stored["source"], stored["known_on"]) == ("agent", "a", "2021-02-22")


def test_a_source_replaces_the_whole_of_its_earlier_upload_until_it_is_taken_back(campaign):
    ok(send(campaign, "node,week,cases\nn0,-1,5\nn1,0,6", "?source=a"))
    ok(send(campaign, "node,week,cases\nn2,0,1", "?source=b"))
    before = series(campaign)
    later = ok(send(campaign, "node,week,cases\nn1,0,9", "?source=a"))
    told(later, "upload-replaces-earlier", source="a")
    assert series(campaign) == {("n1", 0): 9, ("n2", 0): 1}
    assert [each["source"] for each in uploads(campaign)] == ["b", "a"]
    take_back(campaign, later)
    assert series(campaign) == before
    gone = campaign.agent("DELETE", f"/uploads/{later['id']}", agent="A")
    refused(gone, 404, "not-found", "no-such-upload")


def test_counts_that_were_sent_twice_outlive_either_upload(campaign):
    first = ok(send(campaign, "node,week,cases\nn0,0,5\nn1,0,6"))
    ok(send(campaign, "node,week,cases\nn0,0,5"))
    take_back(campaign, first)
    assert series(campaign) == {("n0", 0): 5}


def test_a_decision_keeps_the_counts_and_gaps_that_it_rested_on(campaign):
    sent = ok(send(campaign, "node,week,cases\nn0,0,50\nElsewhere,0,7", "?skip_unknown=true"))
    ok(campaign.allocate(agent="A"))
    decided = get(campaign, "/weeks/1/overview?as_decided=true")
    take_back(campaign, sent)
    assert get(campaign, "/weeks/1/overview?as_decided=true") == decided
    told(decided, "unknown-places-skipped")
    assert get(campaign, "/weeks/1/overview")["skipped"] == []


def test_what_is_missing_is_disclosed_until_a_file_accounts_for_it(campaign):
    rows = "node,week,cases\nn0,-4,50\nElsewhere,-4,7"
    ok(send(campaign, rows, "?skip_unknown=true"))
    for week in range(-3, 1):
        ok(send(campaign, f"node,week,cases\nn0,-4,51\nn0,{week},90"))
    told(get(campaign, "/weeks/1/overview"), "unknown-places-skipped")
    ok(send(campaign, rows, "?rename=Elsewhere=n1"))
    assert get(campaign, "/weeks/1/overview")["skipped"] == []


@pytest.mark.parametrize(
    ("later", "query", "mended"),
    [
        ("n0,0,50\nn1,0,45", "", False),
        ("n0,0,95\nn0,1,60", "", False),
        ("n1,0,50\nn2,0,45", "?missing=zero", False),
        ("n0,0,50\nn1,0,40", "", True),
        ("Elsewhere,0,41", "?rename=Elsewhere=n1", True),
    ],
)
def test_only_the_missing_figures_mend_a_gap(api, later, query, mended):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, "node,week,cases\nn0,0,50\nElsewhere,0,40", "?skip_unknown=true"))
    ok(send(campaign, f"node,week,cases\n{later}", query))
    assert (get(campaign, "/weeks/1/overview")["skipped"] == []) == mended


def test_the_gaps_of_several_files_are_added_up(campaign):
    for week in (-1, 0):
        rows = f"node,week,cases\nn0,{week},50\nElsewhere,{week},7"
        ok(send(campaign, rows, "?skip_unknown=true"))
    ok(send(campaign, "node,week,cases\nn1,0,50\nn2,0,20\nTotal,0,100"))
    overview = get(campaign, "/weeks/1/overview")
    told(overview, "counts-set-aside", files=2, cases=14)
    told(overview, "total-differs", stated=100, kept=70)


def test_a_withdrawal_revives_nothing_in_other_weeks(campaign):
    ok(send(campaign, "node,week,cases\nn0,-3,10\nn0,-1,30\nn0,0,40", "?cumulative=true"))
    before = series(campaign)
    ok(send(campaign, "node,week,cases\nn2,-9,1"))
    assert campaign.agent("DELETE", "/surveillance?week=-9", agent="A").status_code == 204
    ok(send(campaign, "node,week,cases\nn0,-2,500", "?cumulative=true&known_on=2021-02-10"))
    assert series(campaign) == before


def test_a_first_total_after_new_counts_is_only_a_baseline(campaign):
    ok(send(campaign, "node,week,cases\nn0,-1,180\nn0,0,320", "?cumulative=true"))
    ok(send(campaign, "node,week,cases\nn0,-3,20\nn0,-2,50"))
    assert [*series(campaign).values()] == [20, 50, None, 140]


def test_an_alias_neither_splits_a_district_twice_nor_hides_a_row(campaign):
    ok(
        send(
            campaign,
            "node,week,cases\nn0,-2,100\nOld,-2,8",
            "?rename=n0=n0&rename=n0=n1&rename=Old=n2",
        )
    )
    ok(send(campaign, "node,week,cases\nn0,0,60\nn1,0,40"))
    assert (series(campaign)["n0", 0], series(campaign)["n1", 0]) == (60, 40)
    told(ok(send(campaign, "node,week,cases\nn0,-1,10")), "alias-overrides-node", names=["n0"])
    rows = [{"node": node, "week": 0, "cases": cases} for node, cases in (("n2", 100), ("Old", 8))]
    assert send(campaign, rows).status_code == 422


def test_a_late_death_in_one_line_list_leaves_the_cases_of_another(march):
    heads = "district,date of onset,date of death\n"
    ok(send(march, heads + "n0,2027-02-23,\nn0,2027-02-24,", "?line_list=true&source=b"))
    ok(send(march, heads + "n0,2027-02-16,2027-02-25", "?line_list=true&source=a"))
    assert (series(march)["n0", -1], series(march)["n0", 0]) == (1, 2)


def test_an_unknown_first_place_across_is_not_dropped(march):
    rows = "date,Elsewhere,region.abora,Belkan,Corvu\n2027-02-21,9,1,2,3\n2027-02-28,4,5,1,0"
    unmatched = refused(send(march, rows), 422, "invalid-input")["unmatched"]
    assert {each["name"]: each["cases"] for each in unmatched} == {
        "Elsewhere": 13,
        "region.abora": 6,
    }


def test_running_totals_that_are_often_corrected_are_asked_about(march):
    totals = np.cumsum([-1 if day % 12 == 5 else 9 for day in range(90)])
    rows = (f"n0,{date(2026, 12, 1) + timedelta(k)},{total}" for k, total in enumerate(totals))
    told(ok(send(march, "\n".join(["node,date,cases", *rows]))), "counts-rarely-fall")


def test_older_figures_do_not_replace_newer_ones_but_survive_an_earlier_withdrawal(campaign):
    ok(send(campaign, "node,week,cases\nn0,-2,8\nn0,-1,9", "?known_on=2021-02-20"))
    assert campaign.agent("DELETE", "/surveillance?week=-2", agent="A").status_code == 204
    older = ok(send(campaign, "node,week,cases\nn0,-2,3\nn0,-1,4", "?known_on=2021-02-15"))
    told(older, "upload-known-before-others")
    assert series(campaign) == {("n0", -2): 3, ("n0", -1): 9}


def test_renames_are_kept_for_later_files_and_can_be_replaced(campaign):
    rows = "node,week,cases\nOld\x00,0,8\nTwo,0,10"
    ok(send(campaign, rows, "?rename=two=n0&rename=two=n1&skip_unknown=true&dry_run=true"))
    assert get(campaign, "/aliases") == {"aliases": []}
    ok(send(campaign, rows, "?rename=two=n0&rename=two=n1&skip_unknown=true"))
    assert get(campaign, "/aliases") == {"aliases": [{"name": "two", "nodes": ["n0", "n1"]}]}
    ok(send(campaign, [{"node": "TWO", "week": -1, "cases": 4}]))
    assert series(campaign) == {("n0", -1): 2, ("n0", 0): 5, ("n1", -1): 2, ("n1", 0): 5}

    def put(*names):
        body = {"aliases": [{"name": name, "nodes": nodes} for name, nodes in names]}
        return campaign.agent("PUT", "/aliases", body, agent="A")

    refused(put(("x", ["n9"])), 422, "invalid-input", "chosen-node-unknown")
    refused(put(("x", []), ("X", [])), 422, "invalid-input", "alias-repeated")
    ok(put(("Two", ["n3"])))
    ok(send(campaign, "node,week,cases\nTwo,-2,4"))
    assert series(campaign)["n3", -2] == 4


def test_a_corrected_line_list_replaces_its_source_and_otherwise_warns(march):
    first, corrected = (case(f"corrected-line-list/{name}.csv") for name in ("first", "corrected"))
    ok(send(march, first, LIST + "&source=list"))
    for query in ("", "&source=another"):
        tried = ok(send(march, corrected, LIST + query + "&dry_run=true"))
        told(tried, "earlier-list-remains", cases=2)
    assert "earlier-list-remains" not in codes(ok(send(march, corrected, LIST + "&source=list")))
    assert (sum(series(march).values()), max(week for _, week in series(march))) == (28, 0)


def test_a_correction_has_the_period_of_its_own_places_counts(march):
    ok(send(march, case("two-corrections/first.csv")))
    ok(send(march, case("two-corrections/corrections.csv")))
    assert (series(march)["n0", -1], series(march)["n1", 0]) == (72, 71)
    ok(send(march, "node,date,cases\nn0,2027-02-07,13\nn0,2027-02-14,14"))
    assert (series(march)["n0", -3], series(march)["n0", -2]) == (73, 74)


def test_days_run_on_from_a_date_that_its_heading_calls_the_first(march):
    ok(send(march, case("first-day-with-days/counts.csv")))
    assert series(march) == {("n0", -2): 10, ("n0", -1): 20, ("n0", 0): 15}


def test_the_zeros_of_a_file_of_one_date_are_for_that_week_alone(march):
    ok(send(march, "node,date,cases\nn0,2027-02-21,12\nn1,2027-02-21,5", "?missing=zero"))
    assert {row["days_reported"] for row in get(march, "/surveillance")["surveillance"]} == {7}
    ok(send(march, "node,date,cases\nn0,2027-02-28,20", "?missing=zero"))
    assert (series(march)["n1", -1], series(march)["n1", 0]) == (5, 0)


def test_a_line_list_over_centuries_is_refused_before_it_is_filled_with_zeros(api):
    campaign = api.start(worlds.single(*[{"population": 1000}] * 430), **TERMS)
    days = (date(1925, 1, 1) + timedelta(180 * k) for k in range(355))
    rows = "district,date of onset\n" + "\n".join(f"n1,{day}" for day in days)
    assert send(campaign, rows, LIST).status_code in (413, 422)
    assert uploads(campaign) == []


def test_no_name_in_a_line_list_is_stored_logged_or_on_a_paper(any_api, march, tmp_path, caplog):
    caplog.set_level(logging.DEBUG, "vaxalloc")
    rows = "Name,district,date of onset,outcome,date of death,Notes\n" + "\n".join(
        [
            *(f"Zawadi {k},Abora,2027-02-{k + 10},died,,Zawadi's aunt" for k in range(9)),
            "Zawadi,Zawadi's house,2027-02-11,recovered,,Zawadi",
            "Zawadi,Belkan,ask Zawadi,recovered,,Zawadi",
            "Zawadi,Belkan,2027-02-12,with Zawadi,,Zawadi",
        ]
    )
    assert send(march, rows, LIST).status_code == 422
    ok(send(march, rows, LIST + "&skip_unknown=true&skip_incomplete=true&died_if=died"))
    assert sum(series(march).values()) == 10
    paper = [ok(march.allocate(agent="A")), get(march, "/weeks/1/overview?as_decided=true")]
    told(paper[1], "counts-set-aside", rows=2, cases=2)
    backup.back_up(any_api.database, tmp_path / "copy.db")
    copy = (tmp_path / "copy.db").read_bytes()
    assert "Abora" in str(paper)
    assert "zawadi" not in f"{any_api.contents()}{copy}{caplog.text}{paper}".lower()


def test_the_counts_of_release_1_2_are_uploads_that_can_be_taken_back(serving, new_database):
    url = new_database()
    with closing(Database(url)) as database:
        load(next(each for each in FORMATS if each.name == "0007"), database)
    with serving(url) as api:
        [agent] = (
            path
            for each in ok(api("GET", "/v1/campaigns"))["campaigns"]
            for path in [f"/v1/campaigns/{each['id']}/agents/A"]
            if api("GET", f"{path}/uploads").json().get("uploads")
        )
        stored, before = (ok(api("GET", f"{agent}/{p}"))[p] for p in ("uploads", "surveillance"))
        assert [each["account"]["cases"] for each in stored][:4] == [20, 80, 180, 320]
        assert {each["user"] for each in stored} == {"coordinator"}
        assert [each["known_on"][5:] for each in stored][:3] == ["01-04", "01-11", "01-18"]
        rows = [{"node": "02", "week": 1, "cases": 1}]
        new = ok(api("POST", f"{agent}/surveillance", {"surveillance": rows}))
        assert api("DELETE", f"{agent}/uploads/{new['id']}").status_code == 204
        assert ok(api("GET", f"{agent}/surveillance"))["surveillance"] == before
        for each in stored:
            assert api("DELETE", f"{agent}/uploads/{each['id']}").status_code == 204
        assert ok(api("GET", f"{agent}/surveillance"))["surveillance"] == []


def made_up(rng):
    """A file of counts, of any kind, and its options."""
    nodes = [f"n{k}" for k in rng.choice(4, rng.integers(1, 4), replace=False)]
    step, first = rng.choice([1, 7, 7]), date(2021, 1, 3) + timedelta(7 * int(rng.integers(7)))
    days = [first + timedelta(int(step * k)) for k in range(rng.choice([1, 1, 2, 4, 9]))]
    new = "cumulative=false"
    kind = rng.choice([new, new, f"{new}&missing=zero", "cumulative=true", "line_list=true"])
    query = f"?{kind}" + rng.choice(["", "", "&source=a", "&source=b"])
    query += f"&known_on=2021-02-{rng.integers(10, 28)}" if rng.random() < 0.25 else ""
    if "line_list" in kind:
        rows = [
            f"{node},{day}" for node in nodes for day in days for _ in range(rng.integers(1, 3))
        ]
        return "\n".join(["district,date of onset", *rows]), query
    rows = [f"{n},{day},{10 * k + rng.integers(9)}" for n in nodes for k, day in enumerate(days)]
    return "\n".join(["node,date,cases", *rows]), query


@pytest.mark.parametrize("seed", range(8))
def test_the_series_is_always_that_of_the_remaining_uploads_sent_afresh(api, seed):
    rng, campaign, remaining = np.random.default_rng(seed), api.start(TOWNS, **TERMS), {}
    for _ in range(12):
        if remaining and rng.random() < 0.35:
            chosen = rng.choice([*remaining])
            take_back(campaign, {"id": chosen})
            del remaining[chosen]
        else:
            file = made_up(rng)
            remaining[ok(send(campaign, *file))["id"]] = file
        fresh = api.start(TOWNS, **TERMS)
        for file in remaining.values():
            ok(send(fresh, *file))
        assert get(campaign, "/surveillance") == get(fresh, "/surveillance")
