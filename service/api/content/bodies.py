"""Receiving request bodies, each within what its route can need."""

import asyncio
import json
import re
from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import AsyncExitStack
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

from fastapi import Depends, Request
from starlette.datastructures import Headers, UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import ClientDisconnect

from vaxalloc.inputs.public import WORLD, Input, parse_json
from vaxalloc.messages import Message, shorten
from vaxalloc.problems import Fault, Problem, invalid
from vaxalloc.service.api.admission.context import context_of
from vaxalloc.service.api.admission.turns import Lane

_UNLABELLED = ("application/x-www-form-urlencoded", "")  # curl sends the first unless told
_TAKEN_AS_JSON = ("application/json", *_UNLABELLED)
FILE_TYPES = (
    "text/csv",
    "text/tab-separated-values",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
)
# What a file is, its content says. These are what programs call it when they cannot tell.
_TAKEN_AS_FILE = (
    *FILE_TYPES,
    "application/octet-stream",
    "application/zip",
    "application/x-zip-compressed",
    "application/geo+json",
    "application/vnd.ms-excel",
)


@dataclass(frozen=True)
class Body:
    media_type: str
    data: bytes
    parts: dict[str, bytes] | None = None  # of a multipart body

    @property
    def is_file(self) -> bool:
        """Without a media type, a body that does not begin as JSON does is a file."""
        if self.media_type not in _UNLABELLED:
            return self.media_type in _TAKEN_AS_FILE
        return self.start[:1] not in "{["

    @property
    def start(self) -> str:
        """The first characters, in whichever of JSON's encodings the body has."""
        return self.data[:4096].decode(json.detect_encoding(self.data), "ignore").lstrip()

    def json(self, *others: str) -> Any:
        """The body as JSON; an empty one is `{}`. `others` are the route's other media types."""
        if not self.data and self.parts is None:
            return {}
        if self.media_type not in _TAKEN_AS_JSON and not self.media_type.endswith("+json"):
            accepted = ["application/json", *others]
            message = Message("wrong-media-type", media_type=self.media_type, accepted=accepted)
            raise Problem("unsupported-media-type", message)
        return self._document

    @cached_property
    def _document(self) -> Any:
        return parse_json(self.data)


_SETTINGS_BYTES = 64 * 2**10  # the longest body without rows needs about 3 KB
_LARGE = 2**20
_SILENCE = 60  # seconds


async def _chunks(
    request: Request, limit: int, too_large: Message, held: AsyncExitStack, lane: Lane
) -> AsyncGenerator[bytes]:
    """Large bodies pass through a lane, which bounds the memory that they take together."""
    refusal = Problem("too-large", too_large)
    if int(request.headers.get("content-length", 0)) > limit:
        raise refusal
    if request.headers.get("content-encoding", "identity") != "identity":
        raise Problem("unsupported-media-type", Message("body-encoded"))
    service, size, stream = context_of(request), 0, request.stream()
    try:
        while chunk := await asyncio.wait_for(anext(stream), _SILENCE):
            if size <= _LARGE < size + len(chunk):
                deadline = asyncio.get_running_loop().time() + service.settings.busy_seconds
                await held.enter_async_context(service.turns.lane(lane, deadline))
            size += len(chunk)
            if size > limit:  # a chunked body declares no length
                raise refusal
            yield chunk
    except (ClientDisconnect, TimeoutError) as error:
        raise Problem("malformed-body", Message("body-broke-off")) from error


def _media_type(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


async def _whole(request: Request, chunks: AsyncGenerator[bytes]) -> Body:
    return Body(_media_type(request), b"".join([chunk async for chunk in chunks]))


async def _settings_body(request: Request) -> Body:
    limit = min(_SETTINGS_BYTES, context_of(request).settings.max_body_bytes)
    why = Message("settings-body-too-large", limit=limit)
    return await _whole(request, _chunks(request, limit, why, AsyncExitStack(), ("tables", 8)))


async def _table_body(request: Request) -> AsyncIterator[Body]:
    limit = context_of(request).settings.max_body_bytes
    async with AsyncExitStack() as held:
        why = Message("body-too-large", limit=limit, variable="VAXALLOC_MAX_BODY_BYTES")
        chunks = _chunks(request, limit, why, held, ("tables", 8))
        yield await _in_any_form(request, chunks)


async def _world_body(request: Request) -> AsyncIterator[Body]:
    limit = context_of(request).settings.max_world_bytes
    async with AsyncExitStack() as held:
        why = Message("body-too-large", limit=limit, variable="VAXALLOC_MAX_WORLD_BYTES")
        chunks = _chunks(request, limit, why, held, ("worlds", 2))
        yield await _in_any_form(request, chunks)


async def _in_any_form(request: Request, chunks: AsyncGenerator[bytes]) -> Body:
    if _media_type(request) != "multipart/form-data":
        return await _whole(request, chunks)
    try:
        # The parser would decode names by any codec that a charset names.
        kind = re.sub(r"(?i);\s*charset\s*=[^;]*", "", request.headers["content-type"])
        parser = MultiPartParser(
            Headers({"content-type": kind}), chunks, max_files=16, max_fields=16
        )
        form = await parser.parse()
    except (MultiPartException, ValueError, LookupError) as error:
        raise Problem("malformed-body", Message("multipart-unreadable", cause=error)) from error
    parts: dict[str, bytes] = {}
    try:
        for name, part in form.multi_items():
            if name in parts:
                raise invalid(Fault(Message("part-given-twice"), field=shorten(name)))
            if name in WORLD and not isinstance(part, UploadFile):
                raise invalid(Fault(Message("part-not-a-file"), field=name))
            parts[name] = await part.read() if isinstance(part, UploadFile) else part.encode()
    finally:
        await form.close()
    return Body(_media_type(request), b"", parts)


Sent = Annotated[Body, Depends(_settings_body)]


def parsed(model: type[Input]) -> Any:
    """Marks a route's argument as its JSON body, read into a model."""

    async def read(body: Sent) -> Input:
        return model.read(body.json())

    return Depends(read)


SentTable = Annotated[Body, Depends(_table_body, scope="function")]
SentWorld = Annotated[Body, Depends(_world_body, scope="function")]
