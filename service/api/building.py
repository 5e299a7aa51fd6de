"""Building a world from a request's body. A large one is built in a process of its own.

Parsing holds Python's global lock for seconds at a time, which would stall every other request.
A process can also be given a cap on memory and time, which a thread cannot.
"""

import pickle
import subprocess
import sys
import threading
from contextlib import suppress

from service.api.bodies import Body
from service.api.requests import NewWorld
from service.problems import Fault, Problem, invalid
from service.settings import MEGABYTE, Limits
from service.storage import world_format
from service.tables.columns import WORLD
from service.worlds import sources
from service.worlds.assembly import Summary

Built = tuple[str, bytes, Summary]  # a world's name, stored form and summary

_SMALL = 2 * MEGABYTE
_OUT_OF_MEMORY = 3
_builders = threading.Semaphore(2)


def build(body: Body, limits: Limits) -> Built:
    contents = [body.data, *(body.parts or {}).values()]
    packed = any(data.startswith(b"PK") for data in contents)  # a workbook is larger than it looks
    if sum(map(len, contents)) <= _SMALL and not packed:
        return _build(body, limits)
    only_limits = Limits(**limits.model_dump(include={*Limits.model_fields}))
    with _builders:
        try:
            done = subprocess.run(
                [sys.executable, "-P", "-m", __name__],
                input=pickle.dumps((body, only_limits)),
                capture_output=True,
                timeout=limits.max_build_seconds,
                start_new_session=True,  # so that Ctrl-C lets it finish, like any other request
            )
        except subprocess.TimeoutExpired:
            raise _too_much(f"{limits.max_build_seconds:g} seconds", "SECONDS") from None
    if done.returncode < 0 or done.returncode == _OUT_OF_MEMORY:  # Rust aborts when memory ends
        raise _too_much(f"{limits.max_build_bytes:,} bytes of memory", "BYTES")
    if done.returncode:
        raise RuntimeError(f"building a world failed: {done.stderr.decode(errors='replace')}")
    outcome: Built | Problem = pickle.loads(done.stdout)
    if isinstance(outcome, Problem):
        raise outcome
    return outcome


def _too_much(limit: str, setting: str) -> Problem:
    detail = f"Building the world takes more than {limit} (VAXALLOC_MAX_BUILD_{setting})."
    return Problem("over-limit", detail)


def _build(body: Body, limits: Limits) -> Built:
    if body.parts is not None:
        files = dict(body.parts)
        name = NewWorld.read({"name": files.pop("name", b"").decode(errors="replace")}).name
        options = sources.read_options(files.pop("options", None))
        blueprint, summary = sources.from_files(files, options, limits)
    else:
        new = NewWorld.read(body.json("multipart/form-data"))
        name = new.name or new.builtin or ""
        rows = {table: getattr(new, table) for table in WORLD if getattr(new, table) is not None}
        if not new.builtin:
            blueprint, summary = sources.from_rows(rows, new.options, limits)
        elif rows:
            raise invalid(Fault("give either a built-in world or tables", field="builtin"))
        else:
            blueprint, summary = sources.earth(new.options, limits)
    return name, world_format.encode(blueprint), summary


def _build_for_parent() -> None:
    body, limits = pickle.load(sys.stdin.buffer)
    with suppress(ImportError, ValueError, OSError):  # not every system can cap memory
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (limits.max_build_bytes, limits.max_build_bytes))
    outcome: Built | Problem
    try:
        outcome = _build(body, limits)
    except Problem as problem:
        outcome = problem
    except MemoryError:
        sys.exit(_OUT_OF_MEMORY)
    pickle.dump(outcome, sys.stdout.buffer)


if __name__ == "__main__":
    _build_for_parent()
