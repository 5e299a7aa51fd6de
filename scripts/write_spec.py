"""Write the OpenAPI spec, and the client's types from it: `make spec`."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from vaxalloc.service.api.contract import replies
from vaxalloc.service.app import create_app

ROOT = Path(__file__).parents[1]
HEADER = '"""The replies of the HTTP API, as typed dictionaries. `make spec` writes this file."""'


def spec_text() -> str:
    """A running service names a server only under a path prefix, but a file should name one."""
    return json.dumps(create_app().openapi() | {"servers": [{"url": "/"}]}, indent=1) + "\n"


def _open_ended(schema: Any) -> Any:
    """Later versions add values to lists such as the policies, so clients see plain text."""
    if isinstance(schema, dict):
        dropped = ("enum", "const", "additionalProperties") if schema.get("type") else ()
        kept = {k: v for k, v in schema.items() if k not in dropped or isinstance(v, dict)}
        if "properties" in kept and kept["title"] not in ("Problem", "Fault"):
            fields = kept["properties"].items()  # replies spell out their defaults
            kept["required"] = [name for name, field in fields if "x-sometimes" not in field]
        return {key: _open_ended(value) for key, value in kept.items()}
    return [*map(_open_ended, schema)] if isinstance(schema, list) else schema


def types_text() -> str:
    models = [
        model
        for model in vars(replies).values()
        if isinstance(model, type) and issubclass(model, BaseModel)
        and model not in (BaseModel, replies.Cell, replies.DatedWeek, replies.Health)
    ]  # fmt: skip
    _, schemas = models_json_schema([(model, "serialization") for model in models])
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "replies.json")
        source.write_text(json.dumps(_open_ended(schemas)))
        command = [sys.executable, "-m", "datamodel_code_generator", "--input", str(source)]
        command += ["--input-file-type", "jsonschema", "--output-model-type", "typing.TypedDict"]
        command += ["--target-python-version", "3.11", "--skip-root-model"]
        command += ["--custom-file-header", HEADER, "--formatters", "ruff-check", "ruff-format"]
        return subprocess.run(
            command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True
        ).stdout


if __name__ == "__main__":
    (ROOT / "openapi" / "openapi.json").write_text(spec_text())
    (ROOT / "vaxalloc" / "replies.py").write_text(types_text())
