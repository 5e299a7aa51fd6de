"""The policies that installed packages declare. Only what an entry point names is imported."""

from collections.abc import Callable
from functools import cache
from importlib.metadata import EntryPoint, entry_points

from vaxalloc.core.policies import POLICIES
from vaxalloc.core.policies.own import OwnPolicy, PolicyError, Scorer
from vaxalloc.messages import Finding, Message, warning

GROUP = "vaxalloc.policies"


@cache
def installed() -> dict[str, EntryPoint]:
    """As of the start. None can take a built-in policy's name."""
    return {each.name: each for each in entry_points(group=GROUP) if each.name not in POLICIES}


def missing(*policies: str) -> list[Finding]:
    return [
        warning("plugin-not-installed", policy=name)
        for name in dict.fromkeys(policies)
        if name not in POLICIES and name not in installed()
    ]


@cache
def resolved(name: str) -> str:
    """A policy's name, with its function if it is a plug-in's."""
    if name in POLICIES:
        return name
    for finding in missing(name):
        raise PolicyError(finding.message)
    return OwnPolicy(name, loaded(name, installed()[name].load))


def loaded(name: str, load: Callable[[], Scorer]) -> Scorer:
    """Importing somebody's module may raise anything."""
    try:
        return load()
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise PolicyError(Message("policy-not-loaded", policy=name, cause=cause)) from error
