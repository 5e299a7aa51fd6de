"""Letting pages on the operator's other sites call the API (CORS)."""

from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE")
_SENT = ("Authorization", "Idempotency-Key", "If-Match", "If-None-Match", "Prefer", "X-Request-ID")
_EXPOSED = (
    "Allow",
    "Content-Disposition",
    "ETag",
    "Location",
    "Next-Cursor",
    "Notes",
    "Preference-Applied",
    "Retry-After",
    "WWW-Authenticate",
    "X-Request-ID",
)


class CrossOrigin:
    """Starlette's middleware, set up at the first request, since settings are read at start-up."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._ready: ASGIApp | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and self._ready is None:
            self._ready = self._allowing(scope["app"].state.context.settings.origins)
        await (self._ready or self._app)(scope, receive, send)

    def _allowing(self, origins: list[str]) -> ASGIApp:
        if not origins:
            return self._app
        return CORSMiddleware(self._app, origins, _METHODS, _SENT, expose_headers=_EXPOSED)
