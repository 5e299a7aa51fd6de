"""Choosing the language and the words of a reply's sentences, from the request's headers."""

import re
import threading
from functools import lru_cache

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from vaxalloc.messages import Reader, current_reader
from vaxalloc.messages.choosing import language_for
from vaxalloc.messages.reader import Wording

_WORDING = re.compile(r'(?:^|,)\s*wording\s*=\s*"?(\w+)')
_WORDINGS: dict[str, Wording] = {"planner": "planner", "paper": "paper"}
_VARIES_WITH = (b"Accept-Language", b"Prefer")
_LONGEST_HEADER = 500  # No browser sends more, and the cache of readers stays small.


@lru_cache(maxsize=256)
def _reader(accepted: bytes, preferred: bytes) -> Reader:
    language = language_for(accepted.decode("latin-1"))
    asked = _WORDING.search(preferred.decode("latin-1").lower())
    return Reader(language, _WORDINGS.get(asked[1] if asked else "", "program"))


def _with_language(headers: list[tuple[bytes, bytes]], language: str) -> list[tuple[bytes, bytes]]:
    """Add `Content-Language`, and merge our two headers into any `Vary` that the reply has."""
    varies = [n.strip() for name, line in headers if name == b"vary" for n in line.split(b",")]
    merged = b", ".join(dict.fromkeys((*varies, *_VARIES_WITH)))
    others = (line for line in headers if line[0] != b"vary")
    return [*others, (b"vary", merged), (b"content-language", language.encode())]


def load_catalogue() -> threading.Thread:
    """Load the default catalogue in the background, so that the start need not wait for it.

    A request that comes sooner loads it too, which only repeats some of the work.
    """

    def load() -> None:
        from vaxalloc.messages.catalogue import sentence

        sentence("problem-title", {"kind": "not-found"})

    thread = threading.Thread(target=load, name="catalogue", daemon=True)
    thread.start()
    return thread


class Language:
    """Sets the reader for each request. It is the outermost, so that failures are worded too."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        accepted = preferred = b""
        for name, line in scope["headers"]:
            if name == b"accept-language":
                accepted += line + b","
            elif name == b"prefer":
                preferred += line + b","
        reader = _reader(accepted[:_LONGEST_HEADER], preferred[:_LONGEST_HEADER])

        async def answer(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = _with_language(message["headers"], reader.language)
            await send(message)

        earlier = current_reader.set(reader)
        try:
            await self._app(scope, receive, answer)
        finally:
            current_reader.reset(earlier)
