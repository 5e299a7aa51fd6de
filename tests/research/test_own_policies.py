import json
import os
import pickle
import subprocess
import sys

import numpy as np
import pytest

import vaxalloc
from tests import worlds
from tests.commands import read_csv
from tests.findings import told
from vaxalloc import Client, PolicyError, ServiceError
from vaxalloc.cli.local import local_service
from vaxalloc.research.experiment.policies import fingerprint, named

BODY = worlds.random_world(4, nodes=24, agents=3)
AGED = worlds.aged(BODY, gaps=False)
RAILS = {"floor": 0.3, "max_fraction": 0.2, "pack_size": 10}
MODULE = """
def largest(view):
    return view.population

def broken(view):
    return view.population if view.week < 2 else 1 / 0
"""


@pytest.mark.parametrize("terms", [{}, {"settings": RAILS, "vaccine": {"doses": 2}}])
def test_scoring_by_population_is_the_policy_population(terms):
    def both(world, function):
        return [vaxalloc.run(world, each, "flow", 8, **terms) for each in (function, "population")]

    ours, theirs = both(BODY, lambda view: view.population)
    assert ours == theirs
    ours, theirs = both(AGED, lambda view: view.population.sum(axis=1))
    assert ours.deaths == pytest.approx(theirs.deaths, rel=1e-12)


def test_scores_by_group_fill_the_best_cells_first_within_the_rails():
    world = worlds.single({"population": 1000}, {"population": 1000}, doses=300) | {
        "groups": [{"group": "old", "share": 0.1}, {"group": "young", "share": 0.9}]
    }
    seen = []

    def policy(view):
        seen.append(view.vaccinated.round(6).tolist())
        return [[4, 2], [3, 1]]

    for settings in ({}, {"max_fraction": 0.16}, {"floor": 0.8}):
        vaxalloc.run(world, policy, weeks=2, vaccine={}, settings=settings)
    assert seen[1::2] == [[[100, 100], [100, 0]], [[100, 60], [100, 40]], [[100, 80], [100, 20]]]


def test_a_view_holds_one_agent_and_cannot_change_the_state():
    def meddling(view):
        assert len(view.a) == sum(row["agent"] == view.agent for row in BODY["nodes"])
        with pytest.raises(ValueError, match="read-only"):
            view.infected[:] = 0
        with pytest.raises(ValueError, match="WRITEABLE"):
            view.susceptible.flags.writeable = True
        return view.rng.random(len(view.a))

    first, again, other = (vaxalloc.run(BODY, meddling, weeks=3, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("answer", "failure"),
    [
        (
            lambda view: 1 / 0,
            {"code": "policy-raised", "cause": "ZeroDivisionError: division by zero"},
        ),
        (lambda view: view.a[1:], {"code": "scores-wrong-shape"}),
        (lambda view: 1.0, {"code": "scores-wrong-shape"}),
        (lambda view: view.a * np.nan, {"code": "scores-nan"}),
        (lambda view: None, {"code": "scores-not-numbers", "type": "NoneType"}),
        (lambda view: ["1"] * len(view.a), {"code": "scores-not-numbers", "type": "list"}),
    ],
)
def test_a_failing_policy_is_named_and_leaves_no_run(answer, failure, tmp_path):
    with pytest.raises(PolicyError) as caught:
        vaxalloc.run_experiment(BODY, {"idea": answer}, weeks=2, out=tmp_path)
    told(caught.value.message, "policy-failed-in-week", policy="idea", week=1, failure=failure)
    assert pickle.loads(pickle.dumps(caught.value)).message == caught.value.message
    assert str(caught.value) == str(caught.value.message)
    assert read_csv(tmp_path / "runs.csv") == []


def test_a_policy_error_may_be_raised_with_a_text():
    error = pickle.loads(pickle.dumps(PolicyError("No luck.")))
    assert str(error) == "No luck."
    told(error.message, "policy-error", cause="No luck.")


def test_a_function_reaches_other_processes_and_an_edit_is_noticed(tmp_path):
    def study(power, **options):
        policies = {"population": "population", "own": lambda view: view.population**power}
        return vaxalloc.run_experiment(
            BODY, policies, weeks=4, instances=2, out=tmp_path, **options
        )

    theirs, ours = study(1, jobs=2).summary
    assert (ours["policy"], ours["deaths"]) == ("own", theirs["deaths"])
    assert study(1).summary[1]["deaths"] == ours["deaths"]
    with pytest.raises(vaxalloc.InputError, match="another version of 'own'"):
        study(-1)


def test_module_and_function_on_the_command_line(tmp_path):
    (tmp_path / "ideas.py").write_text(MODULE)
    common = ["--world", worlds.save(BODY, tmp_path / "world"), "--weeks", "3"]

    def command(*words):
        line = [sys.executable, "-P", "-m", "vaxalloc", *words, *common]
        return subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=True).stdout

    command(
        "experiment", "--policies", "population,ideas:largest", "--instances", "1", "--jobs", "2"
    )
    rows = read_csv(tmp_path / "results/runs.csv")
    over_http = json.loads(command("simulate", "--policy", "ideas:largest", "--json"))
    assert rows[0]["deaths"] == rows[1]["deaths"]
    assert over_http["deaths"] == pytest.approx(float(rows[0]["deaths"]), rel=1e-12)


def test_a_plug_in_plays_over_http_and_its_campaign_outlives_it(tmp_path, new_sqlite, serving):
    (tmp_path / "ideas.py").write_text(MODULE)
    (package := tmp_path / "ideas-1.dist-info").mkdir()
    (package / "METADATA").write_text("Name: ideas\nVersion: 1\n")
    entries = "[vaxalloc.policies]\nlargest = ideas:largest\nbroken = ideas:broken\n"
    (package / "entry_points.txt").write_text(entries)
    paths = os.pathsep.join([str(tmp_path), os.environ.get("PYTHONPATH", "")])
    database, agent = new_sqlite(), BODY["nodes"][0]["agent"]
    with (
        local_service(database, environment={"PYTHONPATH": paths}) as service,
        Client(service.url, service.token) as client,
    ):
        world = client.upload_world(worlds.save(BODY, tmp_path / "world"))["id"]

        def start(policy):
            return client.create_campaign(world, policy=policy, weeks=3, seed=0, simulation={})

        ours, theirs = (
            vaxalloc.simulate(client, start(policy), clients=[agent])
            for policy in ("largest", "population")
        )
        assert ours == theirs
        with pytest.raises(ServiceError) as caught:
            start("ideas:largest")
        told(caught.value.problem, "field-not-a-choice", field="policy")
        with pytest.raises(ServiceError) as caught:
            vaxalloc.simulate(client, campaign := start("broken"))
        failed = told(caught.value.problem, "policy-failed-in-week", policy="broken", week=2)
        assert told(failed["failure"], "policy-raised")["cause"].startswith("ZeroDivisionError")
        assert {row["status"] for row in client.agents(campaign["id"])} == {"waiting"}

    with serving(database) as api:
        base = f"/v1/campaigns/{campaign['id']}"
        own = f"{base}/agents/{agent}"
        for path in (base, own, f"{own}/weeks/1/basis"):
            told(api("GET", path).json(), "plugin-not-installed", level="warning", policy="broken")
        told(
            api("PUT", f"{own}/weeks/2/allocation").json(), "plugin-not-installed", policy="broken"
        )
        assert api("PATCH", own, {"policy": "thompson"}).json()["warnings"] == []
        assert api("PUT", f"{own}/weeks/2/allocation").status_code == 201


def test_an_edit_to_a_helper_or_a_nested_constant_changes_the_fingerprint():
    def made(weights, power):
        source = f"W = {weights}\ndef helper(x): return x ** {power}\n"
        exec(source + "def idea(view): return [helper(x) * W[0] for x in view.a]", names := {})
        return fingerprint(named(names["idea"]))

    assert made([1], 2) == made([1], 2)
    assert len({made([1], 2), made([3], 2), made([1], 3)}) == 3
