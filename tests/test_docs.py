"""The manual's `sh` blocks, run as a reader would run them beside `make serve`."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from vaxalloc.local import local_service

ROOT = Path(__file__).parents[1]


@pytest.fixture
def follow(tmp_path):
    def run(page):
        script = "".join(re.findall(r"```sh\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
        database = f"sqlite:///{tmp_path}/vaxalloc.db"
        with local_service(database, environment={"VAXALLOC_ADMIN_TOKEN": ""}) as service:
            done = subprocess.run(
                [
                    "bash",
                    "-euo",
                    "pipefail",
                    "-c",
                    script.replace("http://localhost:8000", service.url),
                ],
                cwd=tmp_path,
                env=os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"},
                capture_output=True,
                text=True,
            )
        assert done.returncode == 0, done.stderr
        assert "urn:vaxalloc:problem" not in done.stdout
        return done.stdout

    return run


def test_the_readmes_week_in_curl(follow):
    output = follow("README.md")
    assert '"spent":2000.0' in output
    assert sorted(row.split(",")[-1] for row in output.splitlines()[-2:]) == ["0", "1"]
