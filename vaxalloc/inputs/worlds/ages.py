"""Fitting the labels in a planner's tables to a world's groups, by id or else by age."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.inputs.tables.bands import Band, read_bands
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import closest

# Few live beyond 90, so that is where an open band such as 65+ is taken to end.
_USUAL_END, _LAST_YEARS = 90, 10


@dataclass(frozen=True)
class Ages:
    ids: Sequence[str]
    start: Floats  # by group, rising; NaN for one that is not an age band

    @cached_property
    def end(self) -> Floats:
        starts = self.start[~np.isnan(self.start)]
        last = max(_USUAL_END, starts.max(initial=0) + _LAST_YEARS)
        return np.append(starts, last)[np.minimum(np.arange(len(self.ids)) + 1, len(starts))]

    def years(self, band: Band) -> Floats:
        """How many of a band's years fall into each group."""
        top = self.end.max()
        start, end = min(band.start, top - 1), min(band.end, top)
        shared = np.minimum(end, self.end) - np.maximum(start, self.start)
        return np.asarray(np.nan_to_num(shared).clip(0), dtype=float)

    def fit(
        self, table: Table, column: str, bands: Mapping[str, Band | None] | None = None
    ) -> tuple[Ints, Floats]:
        """Each row's label, and labels x groups: the years of each that fall into each group.

        A group's own id counts as one year. `bands` are the labels', if they have been read.
        """
        labels, label = np.unique(np.array(table.text(column), dtype=object), return_inverse=True)
        years = np.zeros((len(labels), len(self.ids)))
        unknown, too_young = np.zeros((2, len(labels)), dtype=bool)
        bands = bands or read_bands(labels.tolist())
        for index, text in enumerate(labels.tolist()):
            if text in self.ids:
                years[index, self.ids.index(text)] = 1
            elif not (band := bands[text]) or np.isnan(self.start[0]):
                unknown[index] = True
            elif band.start < self.start[0]:
                too_young[index] = True
            else:
                years[index] = self.years(band)

        def why(row: int) -> Message:
            text = labels[label[row]]
            if too_young[label[row]]:
                return Message("band-below-youngest-group", band=text)
            return Message(
                "label-is-no-group",
                label=text,
                nearest=closest(text, self.ids),
                groups=some(self.ids, 32),
            )

        table.fault((unknown | too_young)[label], column, why)
        if split := labels[np.count_nonzero(years, axis=1) > 1].tolist():
            table.findings.note("bands-split", table=table.layout.name, bands=some(split))
        return label, years


def overlap(bands: Sequence[Band]) -> tuple[Band, Band] | None:
    """Two bands of one sex that count the same people."""
    pairs = pairwise(sorted(bands, key=lambda band: (band.sex, band)))
    return next(((a, b) for a, b in pairs if a.sex == b.sex and b.start < a.end), None)
