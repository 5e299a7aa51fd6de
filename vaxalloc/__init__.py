"""The Python client of vaxalloc. The names here and in `vaxalloc.replies` are the public API."""

from vaxalloc.client import AgentClient, Client
from vaxalloc.files import TableFile
from vaxalloc.harness import simulate
from vaxalloc.transport import ServiceError, UnreachableError

__all__ = ["AgentClient", "Client", "ServiceError", "TableFile", "UnreachableError", "simulate"]
