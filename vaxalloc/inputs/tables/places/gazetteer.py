"""The nodes that a table may name, and the other ways of writing them that leave no doubt."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TypeVar

from vaxalloc.inputs.tables.headings import plain

_WHOLE = re.compile(r"0*([0-9]+?)(?:\.0+)?")
_PARTS = re.compile(r"[A-Za-z0-9]{1,12}(?:-[0-9]{1,6}){1,2}")
_BEFORE_AREA = re.compile(r"[-(,/]")
_WIDEST_PART = 6
Key = TypeVar("Key")


def as_number(text: str) -> str:
    """A spreadsheet drops an id's leading zeros, and a data frame adds a decimal."""
    return match[1] if (match := _WHOLE.fullmatch(text[:200])) else ""


def _words(text: str) -> str:
    """An id that is a name may differ in case, accents and hyphens. One with digits may not."""
    letters = plain(text)
    return letters if len(letters) > 3 and letters.isalpha() else ""


def _unique(pairs: Iterable[tuple[Key, str]]) -> dict[Key, str]:
    distinct = {*pairs}
    counts = Counter(form for form, _ in distinct)
    return {form: id_ for form, id_ in distinct if form and counts[form] == 1}


def in_area(name: str, area: str) -> str:
    """How one of several places of the same name is written."""
    return f"{name} ({area})" if name and area else name


@dataclass(frozen=True)
class Gazetteer:
    ids: Sequence[str]
    names: Sequence[str]

    @cached_property
    def known(self) -> frozenset[str]:
        return frozenset(self.ids)

    def find(self, texts: Collection[str]) -> dict[str, str]:
        """The id for each text that is one, or is a name or a number that only one node has."""
        found = {text: text for text in texts if text in self.known}
        unknown = {*texts} - {"", *found}
        ways: list[tuple[Callable[[str], str], Sequence[str]]] = [
            (str, self.names),
            (as_number, self.ids),
            (plain, self.names),
            (_words, self.ids),
        ]
        for form, known in ways:
            if unknown and any(known):
                lookup = _unique(zip(map(form, known), self.ids, strict=True))
                found |= {text: lookup[key] for text in unknown if (key := form(text)) in lookup}
                unknown -= found.keys()
        return found | self._codes_in_parts([*filter(_PARTS.fullmatch, unknown)])

    def _codes_in_parts(self, texts: list[str]) -> dict[str, str]:
        """Read 8-17 as 08017, if one way of padding the parts fits more codes than any other."""
        if not texts:
            return {}
        lookup = _unique((id_.lstrip("0"), id_) for id_ in self.ids)
        split = [text.split("-") for text in texts[: 2 * len(self.ids) + 100]]
        readings = []
        for widths in product(range(1, _WIDEST_PART + 1), repeat=max(map(len, split)) - 1):
            codes = {
                "-".join([first, *rest]): first + "".join(map(str.zfill, rest, widths))
                for first, *rest in split
                if len(rest) == len(widths) and all(map(int.__le__, map(len, rest), widths))
            }
            readings.append(
                {t: lookup[k] for t, c in codes.items() if (k := c.lstrip("0")) in lookup}
            )
        best, second = sorted(readings, key=len, reverse=True)[:2]
        return best if len(best) > len(second) and 2 * len(best) >= len(split) else {}

    @cached_property
    def _by_area(self) -> dict[tuple[str, str], str]:
        pairs = []
        for id_, label in (
            *zip(self.ids, self.ids, strict=True),
            *zip(self.ids, self.names, strict=False),
        ):
            for mark in [*_BEFORE_AREA.finditer(label)][:6]:
                left, right = plain(label[: mark.start()]), plain(label[mark.end() :])
                pairs += [((left, right), id_), ((right, left), id_)] * bool(left and right)
        return _unique(pairs)

    def find_in_area(self, name: str, area: str) -> str | None:
        """The node that is written with both, as "Abora (Norland)" or "Norland-Abora" is."""
        return self._by_area.get((plain(name), plain(area))) if self._by_area else None

    @cached_property
    def shared_names(self) -> frozenset[str]:
        """The names that several nodes have, in their plain form."""
        labels = (name or id_ for id_, name in zip(self.ids, self.names, strict=False))
        counts = Counter(plain(label.partition(" (")[0]) for label in labels)
        return frozenset(name for name, count in counts.items() if count > 1)
