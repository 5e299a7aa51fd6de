"""Sending a request until it gets an answer."""

import json
import random
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from email.utils import parsedate_to_datetime
from itertools import count
from typing import Any

import httpx
from pydantic_core import PydanticSerializationError, from_json, to_json

from vaxalloc.messages import Message, Reader, current_reader
from vaxalloc.messages.choosing import language_for

_TRY_AGAIN = {429, 502, 503, 504}
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout)


class ServiceError(Exception):
    """The service refused a request. `problem` is its RFC 9457 reply."""

    repeated = False  # Whether an earlier try, whose reply was lost, may have taken effect.

    def __init__(self, status: int, problem: dict[str, Any]) -> None:
        super().__init__(status, problem)
        self.status, self.problem = status, problem

    @property
    def kind(self) -> str:
        """The end of the problem's type, such as `week-not-open`."""
        return str(self.problem.get("type", "")).rpartition(":")[2]

    def __str__(self) -> str:
        return str(self.problem.get("detail", f"HTTP {self.status}"))


class UnreachableError(Exception):
    """No answer came. The request may or may not have taken effect, and can be sent again."""


def own_refusal(status: int, kind: str, message: Message, headers: httpx.Headers) -> ServiceError:
    """A problem that the service could not send, in the language that the headers ask for."""
    earlier = current_reader.set(Reader(language_for(headers.get("accept-language"))))
    try:
        problem = {"type": f"urn:vaxalloc:problem:{kind}", "status": status, "detail": str(message)}
    finally:
        current_reader.reset(earlier)
    return ServiceError(status, problem | message.as_json() | {"errors": []})


def _refusal(reply: httpx.Response) -> ServiceError:
    if reply.headers.get("content-type", "").startswith("application/problem+json"):
        return ServiceError(reply.status_code, reply.json())
    if reply.status_code == 413:  # The service's own refusals are all problems.
        sent = reply.request.headers
        message = Message("proxy-refused-size", bytes=int(sent.get("content-length", 0)))
        return own_refusal(413, "too-large", message, sent)
    detail = f"{reply.url} answered {reply.status_code} {reply.reason_phrase}."
    return ServiceError(reply.status_code, {"detail": detail})


def _seconds(retry_after: str) -> float:
    """The header holds seconds or a date."""
    try:
        if retry_after.isdecimal():
            return int(retry_after)
        return max(parsedate_to_datetime(retry_after).timestamp() - time.time(), 0)
    except ValueError:
        return 0


def _as_list(value: Any) -> Any:
    """Let dates, and NumPy's numbers and arrays, through."""
    if isinstance(value, date):
        return value.isoformat()
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"{type(value).__name__} cannot be sent as JSON")


def as_json(body: object) -> str:
    """pydantic writes numbers several times as fast as `json`, which is left the odd cases."""
    try:
        return to_json(body, fallback=_as_list).decode()
    except PydanticSerializationError:
        return json.dumps(body, separators=(",", ":"), default=_as_list)


@dataclass(frozen=True)
class Transport:
    """The service makes every request safe to repeat, so any failure to answer is retried.

    httpx's own retries would not do: they cover only failures to connect.
    """

    http: httpx.Client
    token: str = field(repr=False)
    retry_seconds: float

    def send(self, method: str, path: str, body: object = None, **options: Any) -> httpx.Response:
        # The library's own complaint would quote the token.
        if not ((token := self.token.strip()).isascii() and token.isprintable() and token):
            raise UnreachableError("Check the token: it is empty, or not one line of plain text.")
        headers = {"Authorization": f"Bearer {token}", **options.pop("headers", {})}
        if body is not None:
            options["content"] = as_json(body)
            headers["Content-Type"] = "application/json"
        give_up_at, repeated = None, False
        for tries in count():
            pause = min(0.05 * 2 ** min(tries, 6), 2) * random.uniform(0.5, 1)
            failure: Exception
            try:
                reply = self.http.request(method, path, headers=headers, **options)
            except (httpx.UnsupportedProtocol, httpx.LocalProtocolError) as error:
                raise UnreachableError(f"Check the service's URL: {error}") from None
            except httpx.TransportError as error:
                failure = UnreachableError(f"No answer from {self.http.base_url}: {error}")
                repeated |= not isinstance(error, _NEVER_SENT)
            else:
                if reply.is_success or reply.status_code == 304:
                    break
                failure = refusal = _refusal(reply)
                refusal.repeated = repeated
                if repeated and method == "DELETE" and refusal.kind == "not-found":
                    break  # The earlier try has done the work.
                if reply.status_code not in _TRY_AGAIN:
                    raise failure
                repeated |= reply.status_code != 429 and refusal.problem.get("cause") != "busy"
                pause += _seconds(reply.headers.get("retry-after", ""))
            give_up_at = give_up_at or time.monotonic() + self.retry_seconds
            if time.monotonic() + pause > give_up_at:
                raise failure
            time.sleep(pause)
        return reply

    def pages(self, path: str, key: str) -> Iterator[Any]:
        """The rows of every page."""
        page = self.json("GET", path)
        yield from page[key]
        while cursor := page["next_cursor"]:
            page = self.json("GET", path, params={"cursor": cursor})
            yield from page[key]

    def json(self, method: str, path: str, body: object = None, **options: Any) -> Any:
        return from_json(self.send(method, path, body, **options).content)
