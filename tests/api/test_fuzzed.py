import copy
import json
import os
import re
import subprocess
import sys

from tests.campaigns import ADMIN, ok

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)
EXAMPLES = os.environ.get("VAXALLOC_TEST_EXAMPLES")


def spelt_out(spec, reference):
    return copy.deepcopy(spec["components"]["schemas"][reference["$ref"].rpartition("/")[2]])


def with_real_ids(spec, ids):
    """Made-up ids end at the first 404, so each route gets a twin that has real ones."""
    for path, operations in [*spec["paths"].items()]:
        if "{" not in path:
            continue
        twins = json.loads(json.dumps(operations).replace('"node": "north"', '"node": "a"'))
        twins.pop("delete", None)
        for twin in twins.values():
            twin["operationId"] += "_of_real_ids"
            twin["parameters"] = [each for each in twin["parameters"] if each.get("in") != "path"]
            body = twin.get("requestBody", {}).get("content", {}).get("application/json", {})
            if body:
                body["schema"] = spelt_out(spec, body["schema"])
            for field in body.get("schema", {}).get("properties", {}).values():
                if "$ref" in field.get("items", ()):
                    field["items"] = spelt_out(spec, field["items"])
                    field["items"]["properties"]["node"] = {"enum": [*"abcd"]}
        spec["paths"][path.format(**ids | {"week": 9 if "close" in path else 1})] = twins
    return spec


def test_schemathesis_finds_no_failure_and_no_reply_outside_the_spec(
    serving, new_database, tmp_path
):
    with serving(new_database()) as api:
        campaign = api.start()
        ok(campaign.allocate())
        ids = {"campaign": campaign.started["id"], "world": campaign.started["world"]}
        spec = with_real_ids(
            ok(api("GET", "/openapi.json")),
            ids | {"agent": "FR", "table": "nodes", "user": "x", "upload": "1"},
        )
        (tmp_path / "spec.json").write_text(json.dumps(spec))
        command = [sys.executable, "-m", "schemathesis.cli", "run", "spec.json", "--url", api.url]
        command += ["--header", f"Authorization: Bearer {ADMIN}", "--checks", CHECKS, "--seed", "1"]
        command += ["--phases", "examples,fuzzing" + ",coverage" * bool(EXAMPLES)]
        command += ["--max-examples", EXAMPLES or "8", "--generation-database", "none"]
        done = subprocess.run(
            [*command, "--suppress-health-check", "all"],
            cwd=tmp_path,
            env=os.environ | {"NO_PROXY": "*"},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        stored = r'method="PUT",route="[^"]*/deliveries",status="200"'
        assert re.search(stored, api("GET", "/metrics").text), "it never got as far as a write"
