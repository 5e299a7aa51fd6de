"""The dashboard: static files that use the public API."""

import mimetypes
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from typing import Any

from fastapi import FastAPI, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from pydantic_core import to_json

from vaxalloc.messages import current_reader
from vaxalloc.service.dashboard.sentences import for_pages

STATIC = Path(__file__).with_name("static")
EXAMPLES = Path(str(files("vaxalloc.examples")))
# Even if a name did get into a page as markup, it could run nothing and reach no other host.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)
# Or else a browser could mix the modules of two versions after an upgrade.
_CHECKED = {"Cache-Control": "no-cache"}


class _Checked(StaticFiles):
    def file_response(self, *arguments: Any, **more: Any) -> Response:
        reply = super().file_response(*arguments, **more)
        reply.headers.update(_CHECKED)
        return reply


def install(app: FastAPI) -> None:
    @app.get("/", include_in_schema=False)
    async def page() -> FileResponse:
        return FileResponse(
            STATIC / "index.html", headers={"Content-Security-Policy": _POLICY} | _CHECKED
        )

    @app.get("/dashboard/sentences.json", include_in_schema=False)
    def sentences() -> Response:
        body = to_json(for_pages(current_reader.get().language))
        headers = {"ETag": f'"{sha256(body).hexdigest()[:24]}"'} | _CHECKED
        return Response(body, headers=headers, media_type="application/json")

    mimetypes.add_type("text/javascript", ".js")  # Windows may say otherwise, and break modules
    app.mount("/dashboard/example", StaticFiles(directory=EXAMPLES / "valmora-ages"))
    app.mount("/dashboard/lumara", StaticFiles(directory=EXAMPLES / "lumara"))
    # The page avoids 1.0.0's addresses, whose files a browser may still hold. They still answer.
    app.mount("/dashboard/modules", _Checked(directory=STATIC))
    app.mount("/dashboard", _Checked(directory=STATIC))
