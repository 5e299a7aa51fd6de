import json
import uuid

import pytest

from tests import worlds
from tests.campaigns import ADMIN
from tests.commands import read_csv, vaxalloc
from tests.findings import told
from tests.tables.forms import xlsx
from vaxalloc import Client, ServiceError, TableFile
from vaxalloc.cli import terminal
from vaxalloc.messages import Message


@pytest.fixture
def campaign(any_api, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("VAXALLOC_URL", any_api.url)
    monkeypatch.setenv("VAXALLOC_TOKEN", ADMIN)
    body = worlds.small()
    for node in body["nodes"]:
        node["name"] = "=Genève"
    name = uuid.uuid4().hex
    world = vaxalloc("world", "upload", worlds.save(body, tmp_path / "w"), "--name", name).stdout
    vaxalloc("campaign", "start", world.strip(), "--name", name, "--policy", "lookahead")
    return name


def test_a_workbook_gives_a_spreadsheet_that_can_be_sent_back(
    any_api, campaign, tmp_path, monkeypatch
):
    assert "--agent FR" in vaxalloc("week", "allocate", campaign, 1).stderr
    token = vaxalloc("campaign", "token", campaign, "--agent", "FR").stdout.strip()
    monkeypatch.setenv("VAXALLOC_TOKEN", token)
    (tmp_path / "r.xlsx").write_bytes(xlsx(Week=[["Place", "Sick"], ["c", 400], ["Total", 400]]))
    assert "'Sick'" in vaxalloc("week", "allocate", campaign, 1, "r.xlsx").stderr
    command = ["week", "allocate", campaign, 1, "r.xlsx", "--columns", "infected=Sick", "--out"]
    assert vaxalloc(*command, "plan.csv").exit_code == 0
    assert (tmp_path / "plan.csv").read_bytes().startswith(b"\xef\xbb\xbfnode,name,doses")
    assert read_csv(tmp_path / "plan.csv")[0]["name"] == "'=Genève"
    assert "holds something else" in vaxalloc(*command, "plan.csv", "--semicolons").stderr
    vaxalloc(*command, "european.csv", "--semicolons")
    for file in ("plan.csv", "european.csv"):
        assert "1,500 of a budget of 1,500" in vaxalloc("week", "deliver", campaign, 1, file).stdout
    with Client(any_api.url, token) as client, pytest.raises(ServiceError) as refusal:
        client.agent(client.me()["campaign"], "FR").observe(1, TableFile("plan.csv"))
    told(refusal.value.problem, "heading-missing", heading="efficiency")
    assert str(refusal.value) in vaxalloc("week", "observe", campaign, 1, "plan.csv").stderr
    assert str(Message("whole-campaign-only")) in vaxalloc("week", "close", campaign, 1).stderr


def test_the_coordinator_looks_after_a_campaign_by_its_name(campaign):
    change = ["--agent", "NG", "--set", "floor=0.5", "--base-budget", 70]
    assert "floor 0.5" in vaxalloc("campaign", "change", campaign, *change).stdout
    absent = Message("agents-absent", week=1, agents=["FR", "NG"])
    assert str(absent) in vaxalloc("week", "close", campaign, 1).stderr
    vaxalloc("week", "close", campaign, 1, "--absent", "decide")
    assert "budget of 70" in vaxalloc("week", "allocate", campaign, 2, "--agent", "NG").stdout
    assert "budget of 70" in vaxalloc("week", "show", campaign, 2, "--agent", "NG").stdout
    assert vaxalloc("week", "withdraw", campaign, 2, "--agent", "NG").exit_code == 0
    assert "2 of 104" in vaxalloc("campaign", "list").stdout
    assert vaxalloc("campaign", "delete", campaign).exit_code == 1
    assert vaxalloc("campaign", "delete", campaign, "--yes").exit_code == 0
    assert "There is no campaign" in vaxalloc("week", "close", campaign, 2).stderr
    assert "There is a world" in vaxalloc("world", "upload", "w", "--name", campaign).stderr
    listed = vaxalloc("world", "list").stdout
    assert vaxalloc("world", "delete", campaign).exit_code == 0
    assert len(vaxalloc("world", "list").stdout) < len(listed)


def test_the_token_of_either_database_is_found_in_the_folder(campaign, tmp_path, monkeypatch):
    monkeypatch.delenv("VAXALLOC_TOKEN")
    assert "Give --token" in vaxalloc("campaign", "list").stderr
    for tokens in ((ADMIN, "of the other database"), ("of the other database", ADMIN)):
        for name, token in zip(("vaxalloc.db.token", "vaxalloc.token"), tokens, strict=True):
            (tmp_path / name).write_text(token)
        assert vaxalloc("campaign", "list").exit_code == 0


def test_a_narrow_terminal_breaks_no_number(capsys, monkeypatch):
    monkeypatch.setattr(terminal.out, "width", 40)
    terminal.show_table(["After 104 weeks"], [*"abc"], [["Doses given", *["10,706,697,649"] * 3]])
    assert capsys.readouterr().out.count("10,706,697,649") == 3


def test_a_forecast_for_the_hubs_takes_no_flag_that_it_would_ignore():
    refusal = vaxalloc("surveillance", "forecast", "any", "--hubverse", "--out", "hub.csv")
    assert "takes no --quantiles or --out" in refusal.stderr


def test_the_stock_card_shows_a_shortfall_until_its_deliveries_are_withdrawn(campaign, tmp_path):
    own = [campaign, "--agent", "FR"]
    vaxalloc("week", "close", campaign, 1, "--absent", "skip")
    (tmp_path / "given.csv").write_text("node,doses\na,900\nb,900\n")
    shortfall = f"CHECK: {Message('stock-shortfall', week=1, spent=1800, budget=1500)}"
    assert shortfall in vaxalloc("week", "deliver", *own, 1, "given.csv").stderr
    assert shortfall in vaxalloc("campaign", "stock", *own, "--out", "card.csv").stderr
    assert [float(row["shortfall"]) for row in read_csv(tmp_path / "card.csv")] == [300, 0]
    vaxalloc("week", "withdraw", *own, 1, "--deliveries")
    assert not vaxalloc("campaign", "stock", *own).stderr


def test_the_history_shows_sentences_and_its_file_has_their_values_too(campaign, tmp_path):
    vaxalloc("week", "allocate", campaign, 1, "--agent", "FR")
    shown = vaxalloc("campaign", "history", campaign).stdout
    assert ("summary" in shown, "values" in shown) == (True, False)
    vaxalloc("campaign", "history", campaign, "--out", "history.csv")
    *_, last = read_csv(tmp_path / "history.csv")
    assert last["summary"] == str(Message(last["code"], **json.loads(last["values"])))
