"""Choosing among the catalogue's languages, by the rules of `Accept-Language`."""

import re

from vaxalloc.messages.reader import DEFAULT_LANGUAGE

_RANGE = re.compile(r"([a-z0-9-]+|\*)\s*(?:;\s*q\s*=\s*(0(?:\.\d*)?|1(?:\.0*)?))?")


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


def language_for(accepted: str | None) -> str:
    """The catalogue's best language for a tag such as `fr-CA`, or for a ranked list of tags."""
    if not accepted:
        return DEFAULT_LANGUAGE
    from vaxalloc.messages.catalogue import languages  # Its libraries would slow every start.

    return best_language(accepted, languages())
