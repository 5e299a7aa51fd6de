"""What RFC 9110 leads clients to expect of every route: HEAD, ETags and `Accept`."""

import re
from collections.abc import Mapping

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_QUALITY = re.compile(r";\s*q=([01](?:\.\d*)?)")
_KEPT_IN_304 = (b"etag", b"vary", b"cache-control")


def _listed(headers: Headers, name: str) -> list[str]:
    """Several lines of one header are one list."""
    return [item.strip() for line in headers.getlist(name) for item in line.split(",")]


def has_tag(headers: Headers, name: str, etag: str) -> bool:
    """Whether `If-Match` or `If-None-Match` names an ETag, in its strong or its weak form.

    RFC 9110 would have `If-Match` refuse the weak form. But a proxy that compresses a reply weakens
    its ETag, and ours is a digest of the record, so both forms name the same thing.
    """
    return not {"*", etag, f"W/{etag}"}.isdisjoint(_listed(headers, name))


def preferred(headers: Headers, offers: Mapping[str, str]) -> str:
    """The name of the media type that `Accept` ranks highest, or else of the first offered."""
    ranks = {}
    for place, item in enumerate(map(str.lower, _listed(headers, "accept"))):
        quality = _QUALITY.search(item)
        ranks[item.partition(";")[0].strip()] = float(quality[1]) if quality else 1.0, -place

    def rank(media_type: str) -> tuple[float, int, int]:
        for vagueness, form in enumerate((media_type, media_type.split("/")[0] + "/*", "*/*")):
            if form in ranks:
                quality, place = ranks[form]
                return (quality, -vagueness, place) if quality else (-1, 0, 0)
        return 0, 0, 0

    return offers[max(offers, key=rank)]


class Conventions:
    """Answers HEAD as GET, whose body the server then leaves out, and a known ETag with 304."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if (method := scope.get("method")) not in ("GET", "HEAD"):
            await self._app(scope, receive, send)
            return
        unchanged = False

        async def answer(message: Message) -> None:
            nonlocal unchanged
            if message["type"] == "http.response.start":
                scope["method"] = method  # the server reads it from this same scope
                etag = message["status"] == 200 and Headers(raw=message["headers"]).get("etag")
                if etag and has_tag(Headers(scope=scope), "if-none-match", etag):
                    kept = [line for line in message["headers"] if line[0] in _KEPT_IN_304]
                    unchanged, message = True, {**message, "status": 304, "headers": kept}
            elif unchanged:
                message = {**message, "body": b""}
            await send(message)

        scope["method"] = "GET"
        try:
            await self._app(scope, receive, answer)
        finally:
            scope["method"] = method
