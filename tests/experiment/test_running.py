import json

import psutil
import pytest
from distributed import Client

from tests import worlds
from tests.commands import background, read_csv, vaxalloc, wait_for
from vaxalloc.cli.local import free_port
from vaxalloc.core.sharing.budgets import Sharing

GRID = ["--policies", "population,thompson", "--sharing", "none,flow", "--instances", 12]


def results(folder):
    return [row | {"seconds": None} for row in read_csv(folder / "runs.csv")]


def finished(folder):
    return sorted((folder / "runs").glob("*.bin"))


@pytest.fixture(scope="module")
def serial(world_folder, tmp_path_factory):
    folder = tmp_path_factory.mktemp("serial")
    assert vaxalloc("experiment", "--world", world_folder, *GRID, "--out", folder).exit_code == 0
    return folder


def test_every_combination_is_run_on_the_services_step(serial):
    rows = read_csv(serial / "runs.csv")
    assert ", ".join(rows[0]) == (
        "policy, sharing, uncertainty, budget_scale, instance, cumulative_susceptible, "
        "susceptible, infected, dead, deaths, infections, doses, seconds"
    )
    by_run = {(row["policy"], row["sharing"], row["instance"]): row for row in rows}
    assert len(by_run) == len(rows) == 48
    weeks = worlds.run(worlds.model(worlds.random_world(8, nodes=60)), "thompson", "flow", 104, 3)
    row, totals = by_run["thompson", "flow", "3"], [week.closing.totals for week in weeks]
    assert float(row["deaths"]) == pytest.approx(worlds.deaths(weeks), rel=1e-12)
    assert float(row["infected"]) == pytest.approx(totals[-1].infected.sum(), rel=1e-12)
    cumulative = sum(week.susceptible.sum() for week in totals)
    assert float(row["cumulative_susceptible"]) == pytest.approx(cumulative, rel=1e-12)
    record = json.loads((serial / "experiment.json").read_text())
    assert (record["weeks"], record["seed"], len(record["world_files"]["nodes"])) == (104, 0, 64)


def test_an_instance_alone_is_what_it_is_among_others(serial, world_folder, tmp_path):
    options = ["--policies", "thompson", "--seed", 3, "--instances", 1, "--out", tmp_path]
    vaxalloc("experiment", "--world", world_folder, *options)
    assert results(tmp_path)[0] | {"instance": "3"} in results(serial)


def test_a_killed_experiment_resumes_to_the_serial_result(serial, world_folder, tmp_path):
    command = ["experiment", "--world", world_folder, *GRID, "--jobs", 2, "--out", tmp_path]
    with background("vaxalloc", *command) as process:
        wait_for(lambda: len(finished(tmp_path)) >= 3)
        workers = psutil.Process(process.pid).children()
    assert len(workers) >= 2
    wait_for(lambda: all(not w.is_running() or w.status() == "zombie" for w in workers))
    kept = {file: file.stat().st_mtime_ns for file in finished(tmp_path)}
    assert 2 <= len(results(tmp_path)) <= len(kept) < 48
    assert vaxalloc(*command).exit_code == 0
    assert results(tmp_path) == results(serial)
    assert kept == {file: file.stat().st_mtime_ns for file in kept}


def test_a_cluster_that_loses_a_worker_gives_the_serial_result(serial, world_folder, tmp_path):
    port = free_port()
    address, local = f"tcp://127.0.0.1:{port}", ["--host", "127.0.0.1", "--no-dashboard"]
    local += ["--dashboard-address", "127.0.0.1:0"]
    worker = ["dask", "worker", address, "--nthreads", 1, "--no-nanny", *local]
    command = ["experiment", "--world", world_folder, *GRID, "--out", tmp_path]
    with (
        background("dask", "scheduler", "--port", port, *local),
        background(*worker) as doomed,
        background(*worker),
        Client(address, timeout=60, set_as_default=False) as watcher,
    ):
        watcher.wait_for_workers(2, timeout=60)
        with background("vaxalloc", *command, "--scheduler", address) as experiment:
            wait_for(lambda: len(finished(tmp_path)) >= 2)
            doomed.kill()
            assert len(finished(tmp_path)) < 48
            assert experiment.wait(120) == 0
        assert len(watcher.nthreads()) == 1
        (own := tmp_path / "own").mkdir()  # which no worker can import from
        (own / "ideas.py").write_text("def largest(view):\n    return view.population\n")
        options = ["--policies", "population,ideas:largest", "--instances", 1, "--weeks", 3]
        options += ["--world", world_folder, "--scheduler", address]
        with background("vaxalloc", "experiment", *options, cwd=own) as experiment:
            assert experiment.wait(120) == 0
    ours, theirs = results(own / "results")
    assert ours["deaths"] == theirs["deaths"]
    assert results(tmp_path) == results(serial)


def test_a_scheduler_without_vaxalloc_is_named(world_folder, tmp_path):
    port = free_port()
    start = "import sys; sys.modules['vaxalloc'] = None; from dask.cli import run_cli; run_cli()"
    (tmp_path / "bare.py").write_text(start)
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with background("bare", "scheduler", "--port", port, *local, cwd=tmp_path):
        where = ["--scheduler", f"tcp://127.0.0.1:{port}", "--out", tmp_path / "out"]
        result = vaxalloc("experiment", "--world", world_folder, *where)
    assert (result.exit_code, "vaxalloc on the scheduler" in result.stderr) == (1, True)


def test_a_folder_of_an_earlier_version_goes_on_unless_its_policy_has_changed(
    world_folder, tmp_path
):
    def experiment(*options):
        fixed = ["--world", world_folder, "--weeks", 2, "--out", tmp_path, "--extend"]
        return vaxalloc("experiment", *fixed, *options)

    experiment("--policies", "thompson,lookahead", "--instances", 1)
    record = json.loads((tmp_path / "experiment.json").read_text()) | {"version": "1.0.0"}
    del record["vaccine"], record["policies"], record["settings"]["carry"]
    del record["sharing_settings"]["capped"]
    (tmp_path / "experiment.json").write_text(json.dumps(record))
    assert experiment("--policies", "thompson", "--instances", 2).exit_code == 0
    assert "another version" in experiment("--policies", "lookahead", "--instances", 2).stderr


def test_a_folder_takes_more_instances_but_no_other_settings(world_folder, tmp_path):
    def experiment(*options):
        fixed = ["--world", world_folder, "--weeks", 2, "--instances", 1, "--out", tmp_path / "out"]
        return vaxalloc("experiment", *fixed, *options)

    experiment()
    before = {file: file.read_bytes() for file in (tmp_path / "out").rglob("*.*")}
    other_world = worlds.save(worlds.small(), tmp_path / "other")
    for *options, cause in (
        ("--weeks", 3, "weeks"),
        ("--seed", 1, "seed"),
        ("--world", other_world, "--extend", "world_files"),
        ("--uncertainty", 0.3, "--extend"),
    ):
        refusal = experiment(*options)
        assert (refusal.exit_code, cause in refusal.stderr) == (1, True)
    assert before == {file: file.read_bytes() for file in (tmp_path / "out").rglob("*.*")}
    experiment("--instances", 2)
    experiment("--policies", "none", "--extend")
    assert len(results(tmp_path / "out")) == 5


@pytest.mark.wording
@pytest.mark.parametrize(
    ("option", "value", "words"),
    [
        ("--policies", "best", "'best' is not one of thompson"),
        ("--policies", ",", "empty"),
        ("--uncertainty", "20", "from 0 to 1"),
        ("--budget-scale", "double", "takes numbers"),
        ("--budget-scale", "nan", "budget scale"),
        ("--weeks", "5000", "limit"),
    ],
)
def test_a_bad_option_is_explained_before_anything_is_written(tmp_path, option, value, words):
    result = vaxalloc("experiment", option, value, "--out", tmp_path / "out")
    assert (result.exit_code, words in result.stderr) == (1, True)
    assert not (tmp_path / "out").exists()


def test_settings_reach_the_runs_and_the_oracle_is_ahead_of_lookahead(world_folder, tmp_path):
    options = ["--world", world_folder, "--policies", "lookahead,oracle", "--weeks", 12]
    options += ["--sharing", "pool", "--instances", 6, "--set", "share=0.5", "--out", tmp_path]
    assert vaxalloc("experiment", *options, "--set", "horizon=9").exit_code == 0
    deaths = [float(row["deaths"]) for row in results(tmp_path)]
    world = worlds.model(worlds.random_world(8, nodes=60))
    expected = worlds.run(world, "lookahead", Sharing("pool", 0.5), 12, 0, horizon=9)
    assert deaths[0] == pytest.approx(worlds.deaths(expected), rel=1e-12)
    assert sum(deaths[1::2]) < sum(deaths[::2])
    assert "settings: horizon." in vaxalloc("experiment", *options, "--set", "horizon=10").stderr


@pytest.mark.wording
def test_a_mistyped_setting_gets_a_suggestion(world_folder, tmp_path):
    options = ["--world", world_folder, "--set", "horizn=9", "--out", tmp_path]
    assert "did you mean 'horizon'" in vaxalloc("experiment", *options).stderr
