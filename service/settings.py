"""The service's settings, each also an environment variable with the prefix VAXALLOC_."""

import re
from pathlib import Path
from typing import Literal

from pydantic import PositiveFloat, PositiveInt, SecretStr, field_validator

from vaxalloc.limits import Limits

_ORIGIN = re.compile(r"https?://([a-z0-9_.-]+|\[[0-9a-f:]+\])(:\d{1,5})?")
# A browser leaves the scheme's own port out of the origin that it sends.
_DEFAULT_PORT = re.compile(r"^(http://.*):80$|^(https://.*):443$")

_SHORTEST_TOKEN = 20
_FIRST_GUESSES = re.compile(r"admin|change.?me|coordinator|example|passw[o0]rd|secret|token|vax\w?")
_SEQUENCES = "01234567890 abcdefghijklmnopqrstuvwxyz qwertyuiop azertyuiop asdfghjkl"


def is_guessable(token: str) -> bool:
    """Whether a token is short, once common words, sequences and repetitions are left out."""
    text = _FIRST_GUESSES.sub("", token.strip().lower())
    runs = ((text[end - 3 : end], text[: end - 1]) for end in range(3, len(text) + 1))
    foreseeable = sum(run in _SEQUENCES or run in earlier for run, earlier in runs)
    return len(text) - foreseeable < _SHORTEST_TOKEN


class Settings(Limits):
    database: str = "sqlite:///vaxalloc.db"
    admin_token: SecretStr | None = None
    token_file: Path | None = None
    busy_seconds: PositiveFloat = 20
    wait_seconds: PositiveFloat = 50  # Many proxies give up on a reply after 60 seconds.
    cached_worlds: PositiveInt = 4
    shutdown_seconds: PositiveInt = 30
    log_level: Literal["info", "warning", "error"] = "info"
    cors_origins: str = ""  # They are separated by commas.

    @field_validator("cors_origins")
    @classmethod
    def _as_browsers_send_them(cls, text: str) -> str:
        origins = [each.removesuffix("/") for each in text.lower().replace(",", " ").split()]
        for origin in origins:
            if not _ORIGIN.fullmatch(origin):
                raise ValueError(
                    f"'{origin}' is not an origin such as https://maps.example.org, "
                    "which has no path and no wildcard"
                )
        return ",".join(_DEFAULT_PORT.sub(r"\1\2", origin) for origin in origins)

    @property
    def origins(self) -> list[str]:
        return [*filter(None, self.cors_origins.split(","))]

    def warnings(self) -> list[str]:
        """What the operator should hear at the start. None of it quotes a secret."""
        if self.admin_token and is_guessable(self.admin_token.get_secret_value()):
            return [
                "VAXALLOC_ADMIN_TOKEN is short or easy to guess, and it opens every campaign. "
                "Set it to the output of `openssl rand -hex 32`, or unset it to have one made."
            ]
        return []
