"""Choosing the language and the words of a reply's sentences, from the request's headers."""

import re
import threading
from functools import lru_cache

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from vaxalloc.messages import Reader, current_reader
from vaxalloc.messages.reader import DEFAULT_LANGUAGE, Wording

_RANGE = re.compile(r"([a-z0-9-]+|\*)\s*(?:;\s*q\s*=\s*(0(?:\.\d*)?|1(?:\.0*)?))?")
_WORDING = re.compile(r'(?:^|,)\s*wording\s*=\s*"?(\w+)')
_WORDINGS: dict[str, Wording] = {"planner": "planner", "paper": "paper"}
_VARIES_WITH = (b"Accept-Language", b"Prefer")
_LONGEST_HEADER = 500  # No browser sends more, and the cache of readers stays small.


def best_language(accepted: str, offered: list[str]) -> str:
    """The offered language that `Accept-Language` ranks highest, or else the first offered."""
    ranges = filter(None, (_RANGE.fullmatch(item.strip()) for item in accepted.lower().split(",")))
    ranked = [(found[1], float(found[2] or 1), -place) for place, found in enumerate(ranges)]

    def rank(language: str) -> tuple[float, int, int]:
        own = language.lower().replace("_", "-")
        exact = [(quality, place) for tag, quality, place in ranked if tag == own]
        # A reader of Canadian French gets French, unless French itself is refused.
        akin = [(q, place) for tag, q, place in ranked if tag.split("-")[0] == own.split("-")[0]]
        anything = [(quality, place) for tag, quality, place in ranked if tag == "*"]
        if exact and not max(exact)[0]:
            return -1, 0, 0
        quality, place = max(akin or anything, default=(0, 0))
        return (quality, place, bool(exact)) if quality else (0, 0, 0)

    return max(offered, key=rank)


@lru_cache(maxsize=256)
def _reader(accepted: bytes, preferred: bytes) -> Reader:
    language = DEFAULT_LANGUAGE
    if accepted:
        from vaxalloc.messages.catalogue import languages  # Its libraries would slow the start.

        language = best_language(accepted.decode("latin-1"), languages())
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
