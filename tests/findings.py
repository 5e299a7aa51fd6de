"""Finding a message by its code and values, so that no test depends on how it is worded."""

from vaxalloc.messages import Finding, Message, catalogue
from vaxalloc.problems import Fault, Findings, Problem


def messages(source):
    """Every message in a reply, a problem or a list of findings, and every one inside those.

    Each is one dictionary: its values, and beside them its code, its level or its fault's place.
    """
    if isinstance(source, Problem):
        yield from messages([*source.faults, source.message])
    elif isinstance(source, Findings):
        yield from messages([*source.faults, *source.notes])
    elif isinstance(source, Fault):
        yield from messages(vars(source) | source.message.as_json())
    elif isinstance(source, Finding | Message):
        yield from messages(source.as_json())
    elif isinstance(source, list | tuple):
        for item in source:
            yield from messages(item)
    elif isinstance(source, dict):
        if "code" in source and "values" in source:
            yield source | source["values"]
        for name in ("errors", "findings", "history"):
            yield from messages(source.get(name))
        yield from messages(source.get("first"))
        if isinstance(source.get("values"), dict):
            yield from messages([*source["values"].values()])


def _fits(found, wanted):
    """A list fits the first items of a longer one too. A dictionary needs only its own keys."""
    if isinstance(found, dict) and "first" in found and isinstance(wanted, list):
        found = found["first"]
    if isinstance(found, dict) and isinstance(wanted, dict):
        found = found | found.get("values", {})
        return all(name in found and _fits(found[name], value) for name, value in wanted.items())
    if isinstance(found, list) and isinstance(wanted, list):
        return len(found) == len(wanted) and all(map(_fits, found, wanted))
    return found == wanted


def matching(source, code, /, **values):
    """The messages of a code that have these values. Use it to check that there is none."""
    assert code in catalogue.codes(), f"{code} is no code"
    return [each for each in messages(source) if _fits(each, values | {"code": code})]


def told(source, code, /, **values):
    """Check that there is a message of a code with these values, and return the first."""
    found = matching(source, code, **values)
    assert found, f"no {code} with {values} among {[*messages(source)]}"
    return found[0]


def codes(reply, level=None):
    """The codes of a reply's findings, in their order."""
    return [each["code"] for each in reply["findings"] if level in (None, each["level"])]
