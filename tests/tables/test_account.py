"""Every row is accounted for, and a known table in any shape is never wrong in silence."""

import os
import random
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pytest

from tests.findings import matching, told
from vaxalloc.inputs.public import Options, Reading, intake, read_table, sources
from vaxalloc.inputs.tables import stated
from vaxalloc.limits import Limits
from vaxalloc.problems import Problem

CASES = Path(__file__).parent / "cases"
PLACES = ["Abora", "Belkan", "Corvu", "Dantel"]
EXAMPLES = int(os.environ.get("VAXALLOC_TEST_EXAMPLES", "100"))


def counts(text, **options):
    reading = Reading(10**8, **options)
    table = read_table(intake.layout_for(reading), text.encode(), reading, PLACES, [""] * 4)
    return intake.read(table, PLACES, [""] * 4, date(2027, 3, 1), reading).table


def world(**files):
    options = Options.read({"disease": "cholera", "defaults": {"doses": 0}})
    return sources.from_files({k: text.encode() for k, text in files.items()}, options, Limits())


def case(folder):
    return {path.stem: path.read_text() for path in (CASES / folder).glob("*.csv")}


def test_those_beyond_the_bands_of_a_total_are_the_older():
    summary = world(**case("ages-all-row"))[1]
    assert summary.population == 330_000
    told(summary.findings, "rest-taken-as-older", band="20+")


def test_bands_are_compared_with_a_column_of_totals():
    summary = world(**case("ages-incomplete"))[1]
    told(summary.findings, "total-differs", stated=330_000, kept=191_400, level="warning")


def test_the_vaccinated_need_no_groups():
    assert world(**case("vaccinated-without-groups"))[0].grouping.vaccinated[0] == 90_000


def test_the_categories_of_an_export_are_asked_about():
    files, columns = case("dhis2-categories"), {"cases": "DEcholera01"}
    with pytest.raises(Problem) as caught:
        counts(files["with-total"], columns=columns)
    told(caught.value, "total-among-rows", totals=["CocTotal001"])
    account = counts(files["with-total"], columns=columns, totals="drop").account()
    assert (account["rows"], account["used"], account["cases"]) == (6, 4, 200)
    told(counts(files["kinds"], columns=columns).findings, "dhis2-categories-added")
    chosen = counts(files["kinds"], columns=columns, where={"categoryoptioncombo": "CocSuspect1"})
    assert chosen.account()["set_aside"] == [
        {"code": "rows-filtered", "rows": 4, "cases": 68, "deaths": 0}
    ]


def test_no_cell_of_a_line_list_is_quoted():
    text = case("names-in-notes")["list"]
    table = counts(text + "z,3,MADE-UP OTHER,2027-02-28\n", line_list=True, skip_unknown=True)
    assert [table.account()[name] for name in ("rows", "used", "cases")] == [4, 2, 2]
    assert "MADE-UP" not in repr(table.findings.notes)
    with pytest.raises(Problem) as caught:
        counts(text + "z,3,Abora,MADE-UP OTHER\n", line_list=True)
    assert "MADE-UP" not in repr(caught.value.faults)


def test_a_row_that_leaves_unannounced_is_noticed():
    table = counts("node,date,cases\nAbora,2027-02-28,5\nBelkan,2027-02-28,7")
    assert not matching(table.findings, "rows-unaccounted")
    stated.close(table.where(np.array([True, False])))
    told(table.findings, "rows-unaccounted", count=1)


def published(chance, labels, heading, measure):
    """A table of places by label in some shape, with its true total and its number of rows."""
    truth = {place: {label: chance.randint(20, 9000) for label in labels} for place in PLACES}
    total = sum(sum(own.values()) for own in truth.values())
    whole, wide = chance.choice([None, "Total", "all", "All ages"]), chance.random() < 0.4
    whole = whole if heading == "age" else whole and "Total"
    lose = chance.choice(labels) if whole and chance.random() < 0.3 else None
    sexes = chance.choice([[""], ["F", "M"], ["F", "M", "Total"], ["both", "F", "M"]])
    if chance.random() < 0.3:
        truth["Total"] = {k: sum(own[k] for own in truth.values()) for k in labels}
    shown = [label for label in labels if label != lose] + [whole] * bool(whole)
    if heading == "age" and sexes == [""] and not wide and chance.random() < 0.5:
        shown += ["Male", "Female"]
    rows, misspelt = [], chance.random() < 0.15
    for place, own in truth.items():
        all_ = sum(own.values())
        own |= {whole: all_, "Male": all_ // 2, "Female": all_ - all_ // 2}
        name = "Belkn" if misspelt and place == "Belkan" else place
        for sex in sexes:
            part = {k: {"F": n // 3, "M": n - n // 3}.get(sex, n) for k, n in own.items()}
            cells = [[part[k] for k in shown]] if wide else [[k, part[k]] for k in shown]
            rows += [[name, sex, *each] for each in cells]
    head = ["node", "sex", *(shown if wide else [heading, measure])]
    return "\n".join(",".join(map(str, row)) for row in [head, *rows]), total, len(rows)


def outcome(seed):
    chance = random.Random(seed)
    try:
        if seed % 2:
            text, total, _ = published(chance, ["0-4", "5-19", "20-64", "65+"], "age", "population")
            summary = world(people=text)[1]
            found, findings = summary.population, summary.findings
        else:
            days = [str(date(2027, 2, 28) - timedelta(7 * k)) for k in range(chance.randint(3, 5))]
            text, total, rows = published(chance, days, "date", "cases")
            table = counts(
                text, repeats="sum", totals="drop", skip_unknown=True, cumulative="false"
            )
            account, findings = table.account(), table.findings.notes
            assert rows == account["rows"], text
            assert rows == account["used"] + sum(p["rows"] for p in account["set_aside"]), text
            assert not matching(findings, "rows-unaccounted"), text
            found = account["cases"]
    except Problem:
        return "refused"
    telling = ("total-differs", "unknown-places-skipped", "bands-stop-early")
    warned = any(each.code in telling for each in findings)
    if found == total:
        return "right"
    return "warned" if warned else "right" if abs(found - total) <= 0.02 * total else "wrong"


def test_a_known_table_is_never_wrong_in_silence():
    outcomes = {seed: outcome(seed) for seed in range(EXAMPLES)}
    assert [seed for seed, each in outcomes.items() if each == "wrong"] == []
    assert [*outcomes.values()].count("right") > EXAMPLES / 2


def test_that_check_fails_without_the_comparison_of_totals(monkeypatch):
    monkeypatch.setattr(stated, "compare", lambda *_: None)
    assert any(outcome(seed) == "wrong" for seed in range(100))
