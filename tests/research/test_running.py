import subprocess
import sys
from datetime import date, timedelta

import numpy as np
import pandas
import pytest

import vaxalloc
from tests import worlds
from tests.campaigns import ok

BODY = worlds.random_world(3, nodes=20, agents=3)


def test_the_client_alone_imports_nothing_heavy():
    code = "import sys, vaxalloc; print({'numpy', 'scipy', 'fastapi', 'pandas'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_a_run_gives_what_the_service_gives(any_api):
    campaign = any_api.start(BODY, simulation={}, sharing={"mechanism": "flow"}, weeks=4, seed=5)
    for week in range(1, 5):
        ok(campaign.close(week))
    result = vaxalloc.run(BODY, policy="thompson", sharing="flow", weeks=4, seed=5)
    frame = pandas.DataFrame(result.series)
    assert frame.deaths.tolist() == pytest.approx([row["deaths"] for row in campaign.series()])
    for table, rows in ((result.by_agent, 3), (result.by_node, 20)):
        frame = pandas.DataFrame(table)
        assert (len(frame), frame.deaths.sum()) == (rows, pytest.approx(result.deaths))


def test_rows_columns_frames_and_folders_make_the_same_world(tmp_path):
    nodes = {"node": [1, 2, 3], "population": [1000, 2000, 3000], "infected": [1.125, None, 7]}
    frame = pandas.DataFrame(nodes)
    frame.to_csv(tmp_path / "nodes.csv", index=False)
    forms = [
        frame.to_dict("records"),
        nodes | {"population": np.array(nodes["population"])},
        frame,
        frame.to_dict(),
        frame.set_index("node", drop=False),
        frame.set_index("node"),
        frame[::-1].convert_dtypes(),
    ]
    expected = vaxalloc.run(vaxalloc.load_world(tmp_path, {"decimal": "."}), weeks=3).by_node
    assert [row["node"] for row in expected] == ["1", "2", "3"]
    for form in forms:
        assert vaxalloc.run({"nodes": form}, weeks=3).by_node == expected


@pytest.mark.wording
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"world": {"nodes": [{"node": "a", "population": -1}]}}, "population"),
        ({"world": {"nodes": {"node": ["a", "b"], "population": [1]}}}, "one length"),
        ({"world": {"node": []}}, "unknown table"),
        ({"policy": "best"}, "'best' is not one of"),
        ({"sharing": "all"}, "'all' is not one of"),
        ({"weeks": 0}, "weeks is a whole number"),
        ({"settings": {"flor": 1}}, "flor"),
    ],
)
def test_bad_input_names_its_cause(arguments, words):
    with pytest.raises(vaxalloc.InputError, match=words):
        vaxalloc.run(**{"world": BODY, "weeks": 2} | arguments)


def test_a_replay_of_a_frame_takes_a_function():
    days = [date(2021, 1, 3) + timedelta(7 * week) for week in range(20)]
    rows = [
        {"node": node, "date": day, "cases": 100 * deaths + week % 3, "deaths": deaths + week % 2}
        for node, deaths in (("n0", 1), ("n1", 30))
        for week, day in enumerate(days)
    ]
    world = worlds.single({"population": 100_000}, {"population": 100_000}, doses=2000)
    policies = {"pro-rata": "pro-rata", "hot": lambda view: view.infected}
    found = vaxalloc.run_replay(world, pandas.DataFrame(rows), "2021-02-15", policies, 8, spread=0)
    averted = {row["policy"]: row["averted"] for row in found.summary}
    assert 1.5 * averted["pro-rata"] < averted["hot"] == pytest.approx(averted["hindsight"])
