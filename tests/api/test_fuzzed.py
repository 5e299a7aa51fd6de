import os
import subprocess
import sys

from tests.campaigns import ADMIN, ok

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)
EXAMPLES = os.environ.get("VAXALLOC_TEST_EXAMPLES", "8")


def test_schemathesis_finds_no_failure_and_no_reply_outside_the_spec(
    serving, new_database, tmp_path
):
    with serving(new_database()) as api:
        campaign = api.start()
        ok(campaign.allocate())
        # Real ids take the requests past the first 404. The two deletions keep made-up ones.
        (tmp_path / "schemathesis.toml").write_text(f"""
[[operations]]
exclude-operation-id = ["delete_campaign", "delete_world"]
[operations.parameters]
"path.campaign" = "{campaign.started["id"]}"
"path.world" = "{campaign.started["world"]}"
"path.agent" = "FR"

[[operations]]
include-path-regex = "/weeks/.*/(allocation|deliveries|observations)"
parameters = {{ "path.week" = 1 }}
""")
        command = [sys.executable, "-m", "schemathesis.cli", "run", f"{api.url}/openapi.json"]
        command += ["--header", f"Authorization: Bearer {ADMIN}", "--checks", CHECKS]
        command += ["--seed", "1", "--max-examples", EXAMPLES, "--phases", "examples,fuzzing"]
        command += ["--generation-database", "none", "--suppress-health-check", "all"]
        done = subprocess.run(
            command,
            cwd=tmp_path,
            env=os.environ | {"NO_PROXY": "*"},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert " passed" in done.stdout
