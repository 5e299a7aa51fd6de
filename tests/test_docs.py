"""The manual's `sh` and `python` blocks, run as a reader would run them beside `make serve`."""

import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from tests.commands import read_csv
from vaxalloc.cli.local import local_service
from vaxalloc.problems import STATUSES
from vaxalloc.service.settings import Settings

ROOT = Path(__file__).parents[1]


def blocks(page, language):
    return "".join(re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))


@pytest.fixture
def run(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    database = f"sqlite:///{tmp_path}/vaxalloc.db"
    with local_service(database, environment={"VAXALLOC_ADMIN_TOKEN": ""}) as service:

        def run(script, command=("bash", "-euo", "pipefail")):
            path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
            done = subprocess.run(
                [*command, "-c", script.replace("http://localhost:8000", service.url)],
                cwd=tmp_path,
                env=os.environ | {"PATH": path, "VAXALLOC_URL": service.url},
                capture_output=True,
                text=True,
            )
            assert done.returncode == 0, done.stderr
            assert "urn:vaxalloc:problem" not in done.stdout
            return done.stdout

        yield run


def test_a_week_in_curl(run):
    output = run(blocks("docs/api.md", "sh"))
    assert '"spent":2000.0' in output
    assert '"spent":500.0' in output
    given = dict(re.findall(r"^(FR,BE|BE,FR),([\d.]+)\r?$", output, re.MULTILINE))
    assert float(given["FR,BE"]) > float(given.get("BE,FR", 0))
    beliefs = re.findall(r"^(?:north|south),.*,(\d)\r?$", output, re.MULTILINE)
    assert sorted(beliefs) == ["0", "1"]
    assert "Director of health,all,1,allocate" in output.splitlines()[-1]


def test_an_outbreak_response(run, tmp_path):
    others = re.findall(r"`(vaxalloc \w+ \w+ [^`]+)`", (ROOT / "docs/outbreak.md").read_text())
    assert "add-user" in run("\n".join([blocks("docs/outbreak.md", "sh"), *others]))
    first, second = (read_csv(tmp_path / f"round-{k}.csv") for k in (1, 2))

    def in_part(rows):
        dosed = Counter()
        for row in rows:
            dosed[row["name"]] += float(row["fraction"]) / 4  # the eligible groups
        return {name for name, share in dosed.items() if share < 0.849}

    for rows, shipment in ((first, 500_000), (second, 600_000)):
        assert sum(int(row["shipped"]) for row in rows) == pytest.approx(shipment, abs=1)
        assert "0" not in {row["group"] for row in rows}
    assert (len(in_part(first) - {"Dorina"}), len(in_part(first + second))) == (1, 1)
    assert {row["name"]: row["reason"] for row in first if row["reason"]} == {
        "Dorina": "A new camp"
    }
    assert "Velako" not in {row["name"] for row in first}
    assert in_part(first) < {row["name"] for row in second}


def test_files_as_they_are_published(run, tmp_path):
    run(blocks("docs/tables.md", "sh"))
    assert "dosesPlan01" in (tmp_path / "planned.json").read_text()


def test_a_replay(run, tmp_path):
    run(blocks("docs/replay.md", "sh"))
    assert float(read_csv(tmp_path / "cholera/replay.csv")[0]["cases_averted"]) > 0
    assert len(read_csv(tmp_path / "replay/replay.csv")) == 2 * (3 * 2 + 1)


def test_the_python_client(run):
    assert "deaths" in run(blocks("docs/api.md", "python"), [sys.executable])


def test_from_a_policy_to_a_paired_comparison(run):
    *_, last = run(blocks("docs/python.md", "python"), [sys.executable]).splitlines()
    _, name, gain, low, high = last.split()
    assert (name, float(low) < float(gain) < float(high)) == ("hot_spots", True)


def test_backing_up_and_restoring(run):
    assert "Restored" in run(blocks("docs/operation.md", "sh"))


def test_every_link_between_pages_leads_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            file = page.parent / target if target else page
            assert file.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"^#+ (.*)", file.read_text().lower(), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_every_setting_and_kind_of_problem_is_described():
    operation, api = ((ROOT / "docs" / name).read_text() for name in ("operation.md", "api.md"))
    assert [n for n in Settings.model_fields if f"`VAXALLOC_{n.upper()}`" not in operation] == []
    assert [kind for kind in STATUSES if f"`{kind}`" not in api] == []
