"""Naming a policy outside a service: built in, a plug-in, module:function or a function."""

import sys
from collections.abc import Iterable, Mapping
from functools import partial
from hashlib import sha256
from pathlib import Path
from pkgutil import resolve_name
from types import CodeType, FunctionType
from typing import Any

import cloudpickle
import numpy as np

from vaxalloc import plugins
from vaxalloc.core.policies import POLICIES
from vaxalloc.core.policies.own import OwnPolicy, PolicyError, Scorer
from vaxalloc.messages import Message
from vaxalloc.research.experiment.design import ORACLE, ExperimentError

Policies = Iterable[str | Scorer] | Mapping[str, Scorer]
_TAKEN = (*POLICIES, ORACLE, "hindsight")


class _Portable(OwnPolicy):
    """It reaches other processes and machines, though it was typed into a notebook."""

    def __reduce__(self) -> tuple[Any, ...]:
        try:
            return _arrived, (str(self), cloudpickle.dumps(self.function))
        except Exception as error:
            message = Message("policy-not-portable", policy=self, cause=str(error))
            raise PolicyError(message) from error


def _arrived(name: str, function: bytes) -> _Portable:
    return _Portable(name, cloudpickle.loads(function))


def _imported(name: str) -> Scorer:
    here = Path.cwd()
    if str(here) not in sys.path:
        sys.path.append(str(here))
    function = plugins.loaded(name, partial(resolve_name, name))
    top = name.partition(":")[0].partition(".")[0]
    if (here / top).is_dir() or (here / f"{top}.py").exists():  # which no cluster's worker has
        cloudpickle.register_pickle_by_value(sys.modules[top])
    return function


def _own(name: str, function: Scorer) -> str:
    if not callable(function):
        raise PolicyError(
            Message("policy-not-a-function", policy=name, type=type(function).__name__)
        )
    return _Portable(name, function)


def named(policy: str | Scorer) -> str:
    if not isinstance(policy, str):
        name = getattr(policy, "__name__", type(policy).__name__).strip("<>")
        return _own(f"own {name}" if name in _TAKEN else name, policy)
    if policy in _TAKEN[:-1]:
        return policy
    if policy in plugins.installed():
        found = plugins.resolved(policy)
        assert isinstance(found, OwnPolicy)
        return _own(policy, found.function)
    if ":" in policy:
        return _own(policy, _imported(policy))
    known = ", ".join([*_TAKEN[:-1], *plugins.installed()])
    raise ExperimentError(f"'{policy}' is not one of {known}, nor module:function.")


def all_named(policies: Policies) -> list[str]:
    if isinstance(policies, Mapping):
        found = [named(v) if k == v else _own(k, v) for k, v in policies.items()]
    else:
        found = [*map(named, dict.fromkeys(policies))]
    for name in found:
        if isinstance(name, OwnPolicy) and (name in _TAKEN or found.count(name) > 1):
            raise ExperimentError(f"Two policies are called '{name}'. Name them with a dict.")
    return found


def _described(value: Any, seen: set[int]) -> object:
    """Code and plain values, followed through the functions of the same module that they name."""
    if isinstance(value, int | float | str | bytes | None):
        return value
    if id(value) in seen:
        return None
    seen = seen | {id(value)}
    parts: Iterable[object] = ()
    if isinstance(value, CodeType):
        parts = [value.co_code, value.co_consts, value.co_names]
    elif isinstance(value, partial):
        parts = [value.func, value.args, value.keywords]
    elif isinstance(value, FunctionType):
        used = [value.__globals__.get(name) for name in _names(value.__code__)]
        used += [cell.cell_contents for cell in value.__closure__ or ()]
        own = [
            each
            for each in used
            if not isinstance(each, FunctionType) or each.__module__ == value.__module__
        ]
        parts = [value.__code__, value.__defaults__, value.__kwdefaults__, own]
    elif isinstance(value, np.ndarray):
        parts = [value.tobytes()]
    elif isinstance(value, list | tuple | dict):
        parts = value.items() if isinstance(value, dict) else value
    return [_described(part, seen) for part in [*parts]]


def _names(code: CodeType) -> list[str]:
    inner = (each for each in code.co_consts if isinstance(each, CodeType))
    return [*code.co_names, *(name for each in inner for name in _names(each))]


def fingerprint(policy: OwnPolicy) -> str:
    """Changes with a policy's code and constants, so that no run of an earlier idea is kept."""
    function: Any = policy.function
    if not isinstance(function, FunctionType | partial):  # an object that can be called
        function = [type(function).__call__, getattr(function, "__dict__", None)]
    return sha256(repr(_described(function, set())).encode()).hexdigest()
