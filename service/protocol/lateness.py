"""What a planner must be told of counts that are still coming in, or have stopped."""

from collections.abc import Callable, Iterator

import numpy as np

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.nowcast import Nowcast, Source, looks_incomplete
from vaxalloc.messages import Finding, Message, some, warning

_NEARLY_ALL = 0.9  # A nowcast that changes the latest week by less than a tenth is only noted.


def findings(
    nowcast: Nowcast, counts: Counts, rules: Rules, week: int, place: Callable[[int], Message]
) -> Iterator[Finding]:
    reported = counts.cases
    if not len(known := np.flatnonzero(~np.isnan(reported).all(axis=1))):
        return
    ago = len(reported) - int(known[-1])
    if len(stalled := np.flatnonzero(nowcast.stalled)):
        nodes = some(map(place, stalled.tolist()), count=len(stalled))
        yield warning("reporting-stalled", nodes=nodes, week=week - int(nowcast.stalled.max()))
    if nowcast.source.any() and ago <= len(nowcast.cases):
        cases, final = float(np.nansum(reported[-ago])), float(np.nansum(nowcast.cases[-ago]))
        if abs(final - cases) >= 0.5:
            by = "setting" if nowcast.source[0] == Source.SETTING else "revisions"
            told = Message("counts-nowcast", week=week - ago, cases=cases, nowcast=final, by=by)
            is_slight = _NEARLY_ALL * final <= cases and _NEARLY_ALL * cases <= final
            yield Finding(told, "note" if is_slight else "warning")
    elif looks_incomplete(nowcast.applied_to(counts).cases):
        yield warning("may-be-incomplete", week=week - ago)
    if rules.policy == "attack-rate" and ago > rules.window:
        yield warning("counts-are-old", week=week - ago)
