"""What it costs to refuse a file whose places are all misspelt."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from benchmarks.measuring import seconds
from vaxalloc.inputs.public import DELIVERIES, Reading, read_table
from vaxalloc.messages import Message
from vaxalloc.problems import Problem

NODES, UNKNOWN = 20_000, 2000


def suggestions(_: str) -> Iterator[str]:
    rng = np.random.default_rng(0)
    syllables = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]
    made = ("".join(rng.choice(syllables, rng.integers(3, 6))).title() for _ in range(2 * NODES))
    names, ids = [*dict.fromkeys(made)][:NODES], [f"n{k}" for k in range(NODES)]
    meant = {f"{name[:3]}h{name[3:]} District": id_ for name, id_ in zip(names, ids, strict=True)}
    first: dict[str, str] = {}

    def send(places: list[str]) -> None:
        data = "\n".join(["district,doses", *(f"{place},5" for place in places)]).encode()
        table = read_table(DELIVERIES, data, Reading(10**8), ids, names)
        table.look_up("node", dict.fromkeys(ids, 0), Message("one-of-the-nodes"), names)
        with suppress(Problem):
            table.findings.refuse_if_faulty()
        first.update({each.name: each.candidates[0] for each in table.findings.unmatched})

    known, unknown = (seconds(partial(send, [*each][:UNKNOWN])) for each in (names, meant))
    right = np.mean([meant[name] == id_ for name, id_ in first.items()])
    yield f"{UNKNOWN:,} unknown names among {NODES:,} nodes: {unknown:.2f} s"
    yield f"that is {unknown / known:.1f} times as long as for names that are known"
    yield f"the first suggestion is right for {right:.0%} of these made-up slips"
