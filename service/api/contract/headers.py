"""The headers that middleware reads and writes, which no route declares for itself."""

from typing import Any

Json = dict[str, Any]

_OF_REQUESTS = {
    "Accept-Language": (
        "The language of the reply's sentences. The default is English.",
        "fr",
    ),
    "Prefer": (
        "Preferences, separated by commas. `wording=planner` words the sentences as the pages do, "
        "and `wording=paper` also leaves out advice. `refusals=200` is for browsers: an ordinary "
        "404, 409, 413 or 422 then comes as a 200 whose body is a `Problem`, and no longer has the "
        "schema that is given for 200.",
        "wording=planner",
    ),
    "X-Request-ID": (
        "Your own id for the request, which the reply and the log repeat. The service replaces one "
        "that is long or has unusual characters.",
        "week-12-try-1",
    ),
}
_OF_REPLIES = {
    "Content-Language": "The language of the reply's sentences.",
    "ETag": "The version of the record, for `If-Match` and `If-None-Match`.",
    "Location": "The path of what was made.",
    "Next-Cursor": "With a file that is not the last page: the next page's `cursor`.",
    "Notes": "With a file: the first notes, if there are any, as a JSON list of sentences.",
    "Preference-Applied": "The preferences in `Prefer` that the service followed.",
    "Retry-After": "The seconds to wait before sending the request again.",
    "WWW-Authenticate": "Always `Bearer`.",
    "X-Request-ID": "The request's id in the service's log.",
}
_TEXT = {"type": "string"}

COMPONENTS: Json = {
    "parameters": {
        name: {
            "name": name,
            "in": "header",
            "required": False,
            "description": description,
            "schema": _TEXT,
            "example": example,
        }
        for name, (description, example) in _OF_REQUESTS.items()
    },
    "headers": {name: {"description": text, "schema": _TEXT} for name, text in _OF_REPLIES.items()},
}


def of_requests() -> list[Json]:
    return [{"$ref": f"#/components/parameters/{name}"} for name in _OF_REQUESTS]


def _referring(*names: str) -> Json:
    names = ("Content-Language", "X-Request-ID", *names)
    return {name: {"$ref": f"#/components/headers/{name}"} for name in names}


def of_problem(status: int) -> Json:
    return _referring(*{401: ["WWW-Authenticate"], 503: ["Retry-After"]}.get(status, []))


def of_success(operation: Json, status: str, *, has_location: bool) -> Json:
    """A reply's headers follow from what its route takes, and from whether it can be a file."""
    taken = {parameter["name"].lower() for parameter in operation.get("parameters", ())}
    is_file = "text/csv" in operation["responses"][status].get("content", ())
    applies = {
        "ETag": not taken.isdisjoint(("if-match", "if-none-match")),
        "Location": has_location and status == "201",
        "Next-Cursor": is_file and "cursor" in taken,
        "Notes": is_file,
        "Preference-Applied": status == "200",
    }
    return _referring(*(name for name in applies if applies[name]))
