"""Which nodes an unknown name most likely means. These are suggestions, and are never applied."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

import numpy as np
from anyascii import anyascii
from rapidfuzz import fuzz, process
from rapidfuzz.distance import JaroWinkler

CANDIDATES = 3
_SHORTLIST, _LETTERS = 12, 64
_MOST_PAIRS, _PAIRS_AT_ONCE = 100_000_000, 2_000_000
_WORD = re.compile(r"[a-z]+|[0-9]+")
_INITIAL = re.compile(r"\b(?!(?:of|the|and|d[aeiou]|l[ae]|et)\b)[a-z]")
_CAPITAL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
# Words for a kind of place, and articles, which one publisher writes and another leaves out.
_KINDS = re.compile(
    r"distri[ck]t?[os]?|provin[cs](e|ia|z)|regi(on|one|ao)|count(y|ies)|state|estado|lga|zones?|zs"
    r"|ds|health|sante|sanitaire|sanitario|departa?e?mento?|governorate|prefecture|territo(ry|ire)"
    r"|commune|comuna|municip(io|al|ality)|council|division|parish|borough|woreda|kabupaten|oblast"
    r"|(land|stadt)?kreis|city|ville|town|ciudad|cidade|stadt|autonom(a|ous)|republic"
    r"|local|government|area"
    r"|of|the|and|d[aeiou]?|d[aeo]s|del|l[ae]?|l[aeo]s|et|y|[ae]l"
)
_SAME = {
    word: meaning
    for meaning, words in {
        "north": "nord norte northern utara",
        "south": "sud sur sul southern selatan",
        "east": "est este leste ost eastern oriental orientale timur",
        "west": "ouest oeste ovest western occidental occidentale barat",
        "central": "centre center centro centrale tengah",
        "north east": "northeast northeastern nordeste noreste",
        "north west": "northwest northwestern noroeste",
        "south east": "southeast southeastern sudeste sureste",
        "south west": "southwest southwestern sudoeste suroeste",
        "upper": "haut haute alto alta",
        "lower": "bas basse bajo baja baixo",
        "new": "nouveau nouvelle nuevo nueva novo nova",
        "saint": "st ste sainte san santa santo sao sankt sta sto",
        "fort": "ft",
        "mount": "mt mont monte",
        "1": "i",
        "2": "ii",
        "3": "iii",
        "4": "iv",
    }.items()
    for word in words.split()
}
# Letters that transliterations and the spellings of French and English put for one another.
_SOUNDS = [
    (re.compile(written), sound)
    for written, sound in (
        ("ou|oo|w|o", "u"),
        ("ee|y|e", "i"),
        ("dj", "j"),
        ("ph", "f"),
        ("t?[cs]h|z", "s"),
        ("[cq]", "k"),
        (r"\Bh", ""),
        (r"([a-z])\1", r"\1"),
    )
]


def words_of(name: str) -> list[str]:
    """The words that tell a place from others, in Latin letters and with directions in English."""
    latin = _CAPITAL.sub(" ", anyascii(name[:200])).lower().replace("'", "").replace("`", "")
    words = " ".join(_SAME.get(word, word) for word in _WORD.findall(latin[:200])).split()
    words = [word.lstrip("0") or "0" for word in words]
    return [word for word in words if not _KINDS.fullmatch(word)] or words


class _Name(NamedTuple):
    whole: str
    words: str
    joined: str
    ordered: str
    initials: str
    digits: str


def _forms(names: Sequence[str]) -> list[_Name]:
    """A word that many names of a list share, such as a publisher's suffix, is left out too."""
    split = [*map(words_of, names)]
    counts = Counter(word for words in split for word in {*words} if word.isalpha())
    usual = {word for word, count in counts.items() if count >= max(4, 0.4 * len(names))}
    usual -= {*_SAME.values()}
    kept = [[word for word in words if word not in usual] or words for words in split]
    sounds = "\n".join(" ".join(words)[:_LETTERS] for words in kept)
    for written, sound in _SOUNDS:
        sounds = written.sub(sound, sounds)
    return [
        _Name(
            whole := anyascii(name[:_LETTERS]).lower(),
            sound,
            "".join(words)[:_LETTERS],
            "".join(sorted(sound.split())),
            "".join(_INITIAL.findall(whole)),
            "".join(filter(str.isdigit, words)),
        )
        for name, words, sound in zip(names, kept, sounds.split("\n"), strict=False)
    ]


def _abbreviates(brief: list[str], full: list[str]) -> bool:
    """Whether each word begins a word of the longer name, as in "W. Nile" or "Russia"."""
    return all(any(word.startswith(start) for word in full) for start in brief)


def _likeness(one: _Name, other: _Name) -> float:
    """About 100 for the same name."""
    spelt = max(fuzz.ratio(one.joined, other.joined), fuzz.ratio(one.ordered, other.ordered))
    score = (
        0.35 * spelt
        + 0.25 * fuzz.token_set_ratio(one.words, other.words)
        + 0.15 * fuzz.partial_ratio(one.joined, other.joined)
        + 15 * JaroWinkler.similarity(one.joined, other.joined)
        + 0.1 * fuzz.ratio(one.whole, other.whole)
    )
    for brief, full in ((one, other), (other, one)):
        if len(brief.joined) > 1 and brief.joined == full.initials:
            score = max(score, 90)
        elif len(brief.joined) > 3 and _abbreviates(brief.words.split(), full.words.split()):
            score = max(score, 50 + score / 2)
    short, long = sorted((one.digits, other.digits), key=len)
    if len(short) > 3 and short in (long, long[:-1]):  # A code may end in a check digit.
        score += 20
    return score


def _shortlists(asked: Sequence[_Name], known: Sequence[_Name]) -> Iterator[set[int]]:
    """The known names that are spelt most alike, or have a rare word or initials in common."""

    def keys(name: _Name) -> set[str]:
        starts = (word[:size] for word in name.words.split() for size in (4, _LETTERS))
        return {*starts, name.joined, name.initials, name.digits, name.digits[:-1]}

    having = defaultdict(list)
    for position, name in enumerate(known):
        for key in keys(name):
            having[key].append(position)
    spelt, size = [name.ordered for name in known], min(_SHORTLIST, len(known))
    step = max(_PAIRS_AT_ONCE // len(known), 1)
    for start in range(0, len(asked), step):
        names = asked[start : start + step]
        scores = process.cdist([n.ordered for n in names], spelt, scorer=fuzz.ratio, dtype=np.int32)
        for name, best in zip(names, np.argpartition(scores, -size)[:, -size:], strict=True):
            sharing = (having.get(key, []) for key in keys(name))
            yield {*best.tolist(), *(at for some in sharing if len(some) <= size for at in some)}


def candidates(
    unknown: Sequence[str], ids: Sequence[str], names: Sequence[str], present: Set[str]
) -> list[list[str]]:
    """For each name, the likeliest ids. One that the file does not have yet is more likely.

    The work is bounded, so in a vast world the last of very many names get none.
    """
    named = [(id_, name) for id_, name in zip(ids, names, strict=False) if name and name != id_]
    owners = [*ids, *(id_ for id_, _ in named)]
    if not (owners and unknown):
        return [[] for _ in unknown]
    known = _forms(ids) + _forms([name for _, name in named])
    asked = _forms(unknown[: _MOST_PAIRS // len(known)])
    found = []
    for name, shortlist in zip(asked, _shortlists(asked, known), strict=True):
        ranked = sorted(
            (8 * (owners[at] in present) - _likeness(name, known[at]), owners[at])
            for at in shortlist
        )
        found.append([*dict.fromkeys(id_ for _, id_ in ranked)][:CANDIDATES])
    return found + [[] for _ in unknown[len(found) :]]
