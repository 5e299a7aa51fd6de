import numpy as np
import pytest

from benchmarks.totals import with_totals, without_totals
from tests.findings import told
from vaxalloc.inputs.worlds import sources
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.inputs.worlds.sums import find_totals
from vaxalloc.limits import Limits
from vaxalloc.problems import Problem
from vaxalloc.research.worlds import build_world

MISSED = pytest.mark.xfail(
    strict=True,
    reason="In a deep, ragged tree of rounded numbers, some totals are not told from chance sums.",
)


@pytest.mark.parametrize(
    "seed",
    [pytest.param(n, marks=[MISSED] * (n in (75, 171))) for n in range(200)],
)
def test_totals_are_found_at_any_depth_before_or_after_their_parts(seed):
    people, planted = with_totals(seed)
    assert find_totals(people).tolist() == planted.tolist()


@pytest.mark.parametrize("seed", range(30))
def test_totals_are_found_in_blocks_or_shuffled_beside_their_level(seed):
    rng = np.random.default_rng(seed)
    leaves = rng.lognormal(10, 1, (5, 6)).round()
    people, level = (
        np.concatenate([[leaves.sum()], leaves.sum(axis=1), leaves.ravel()]),
        np.repeat([0, 1, 2], [1, 5, 30]),
    )
    order = rng.permutation(36)
    assert find_totals(people).tolist() == (level < 2).tolist()
    assert find_totals(people[order], [level[order]]).tolist() == (level[order] < 2).tolist()


@pytest.mark.parametrize("seed", range(20))
def test_chance_sums_in_ordinary_tables_pass(seed):
    rng = np.random.default_rng(seed)
    for _ in range(50):
        assert not find_totals(without_totals(rng)).any()


@pytest.mark.parametrize("name", ["earth", "earth-ages"])
def test_the_built_in_world_has_no_totals(name):
    rows = len(sources.earth_files(name)["nodes"].splitlines()) - 1
    assert sources.earth(Options(totals="drop"), Limits(), name)[1].nodes == rows


def test_the_study_world_has_no_totals(shared_data):
    assert build_world(str(shared_data / "study-world")).summary["nodes"] == 53_416


@pytest.mark.parametrize(
    "files",
    [
        {"nodes": b"node,pop\na,1\nFrance,7\nb,2\nc,4"},
        {"people": b"node,0-64,65+\nFrance,5,2\na,1,0\nb,1,1\nc,3,1"},
    ],
)
def test_a_sum_of_all_others_is_refused_until_the_option_says(files):
    def nodes(**options):
        return sources.from_files(files, Options.read(options), Limits())[1].nodes

    with pytest.raises(Problem) as refusal:
        nodes()
    fault = told(refusal.value, "nodes-are-sums", nodes=["France"], of_all=True)
    assert [remedy.option for remedy in fault["remedies"]] == ["totals"]
    assert [nodes(totals="drop"), nodes(totals="keep")] == [3, 4]
