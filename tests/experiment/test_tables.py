import numpy as np
import pytest
from scipy import stats

from tests import worlds
from tests.commands import read_csv, vaxalloc

CENTRAL = {"policy": "thompson", "sharing": "none", "uncertainty": "0.2", "budget_scale": "1.0"}


@pytest.fixture(scope="module")
def table(world_folder, tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    options = ["--paper", "--instances", 6, "--weeks", 12, "--out", folder]
    assert vaxalloc("experiment", "--world", world_folder, *options).exit_code == 0

    def column(name, heading, **where):
        rows = read_csv(folder / f"{name}.csv")
        return np.array([float(r[heading]) for r in rows if r.items() >= (CENTRAL | where).items()])

    return column


@pytest.mark.parametrize(
    ("comparison", "arm", "against"),
    [
        ("population", {}, {"policy": "population"}),
        ("none", {}, {"policy": "none"}),
        ("thompson", {"policy": "greedy"}, {}),
        ("sharing", {"sharing": "flow"}, {}),
        ("uncertainty", {"uncertainty": "0.3"}, {}),
        ("budget_scale", {"budget_scale": "2.0"}, {}),
    ],
)
def test_gains_are_paired_with_t_intervals(table, comparison, arm, against):
    for measure in ("cumulative_susceptible", "deaths"):
        ours = table("runs", measure, **arm)
        gain = 100 * (1 - ours / table("runs", measure, **against)[: len(ours)])
        expected = (gain.mean(), *stats.ttest_1samp(gain, 0).confidence_interval())
        names = [f"{measure}_gain{suffix}" for suffix in ("", "_low", "_high")]
        found = [table("gains", name, comparison=comparison, **arm).item() for name in names]
        assert found == pytest.approx(expected)


def test_deaths_averted_are_against_no_vaccination(table):
    averted = table("runs", "deaths", policy="none") - table("runs", "deaths")
    assert table("summary", "deaths_averted") == pytest.approx([averted.mean()])
    per_million = (averted / table("runs", "doses") * 1e6).mean()
    assert table("summary", "deaths_averted_per_million_doses") == pytest.approx([per_million])


def test_countries_and_weeks_add_up_to_the_world(table):
    deaths, flow = table("runs", "deaths").mean(), {"sharing": "flow"}
    assert table("by_country", "deaths").sum() == pytest.approx(deaths)
    assert table("by_week", "deaths").sum() == pytest.approx(deaths)
    assert table("by_week", "infected_high")[-1] == pytest.approx(
        np.quantile(table("runs", "infected"), 0.975)
    )
    averted = table("gains_by_country", "deaths_averted", comparison="sharing", **flow)
    assert averted.sum() == pytest.approx(deaths - table("runs", "deaths", **flow).mean())


def test_gains_by_node_are_those_of_the_paired_instances(table):
    world = worlds.model(worlds.random_world(8, nodes=60))

    def deaths(policy):
        return sum(
            w.closing.deaths for seed in (0, 1) for w in worlds.run(world, policy, "none", 12, seed)
        )

    expected = 100 * (1 - deaths("thompson") / deaths("none"))
    assert table("gains_by_node", "deaths_gain") == pytest.approx(expected, abs=1e-4)


def test_the_equivalent_budget_rise_saves_as_many_as_sharing(tmp_path):
    body = worlds.small()
    for node in body["nodes"]:
        node["infected"] = 100 if node["agent"] == "NG" else 1
    options = [
        "--policies",
        "pro-rata",
        "--sharing",
        "none,flow",
        "--budget-scale",
        "0.1,0.13,0.2,0.3",
    ]
    options += ["--instances", 1, "--weeks", 12, "--out", tmp_path / "out"]
    vaxalloc("experiment", "--world", worlds.save(body, tmp_path / "world"), *options)
    rows = read_csv(tmp_path / "out" / "sharing.csv")
    rise, world = float(rows[0]["equivalent_budget_rise"]), worlds.model(body)
    alone = worlds.deaths(worlds.run(world, "pro-rata", "none", 12, 0, 0.1))
    shared = worlds.deaths(worlds.run(world, "pro-rata", "flow", 12, 0, 0.1))
    richer = worlds.deaths(worlds.run(world, "pro-rata", "none", 12, 0, 0.1 * (1 + rise / 100)))
    assert alone - richer == pytest.approx(alone - shared, rel=0.05)
    assert rows[-1]["equivalent_budget_rise"] == ""  # beyond the largest budget that was run
