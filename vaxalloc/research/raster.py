"""Making a nodes table from a population raster and a country raster."""

import warnings
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.transform import Affine
from rasterio.vrt import WarpedVRT
from rasterio.warp import transform
from rasterio.windows import Window

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.inputs.public import AGENT, Column, Layout, Reading, checked, read_file
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Finding, Message, some
from vaxalloc.problems import Fault, Findings, invalid

CODES = Layout(
    "codes",
    (Column("value", 250, low=-1e12, required=True, sense="raster-value"), AGENT.needed()),
)
_CELLS_AT_ONCE = 4_000_000


@dataclass(frozen=True)
class Cells:
    """Inhabited cells, by their place in the population raster."""

    row: Ints
    column: Ints
    people: Floats
    code: Floats  # NaN outside every country


def _read_codes(file: Path, findings: Findings) -> dict[float, str]:
    reading = Reading(Limits().max_body_bytes)
    table = checked(read_file(CODES, file.read_bytes(), reading, findings), reading)
    values, agents = table.number("value").tolist(), table.text("agent")
    codes = dict(zip(values, agents, strict=True))
    twice = [codes.get(value, agent) != agent for value, agent in zip(values, agents, strict=True)]
    table.fault(np.array(twice, dtype=bool), "value", Message("raster-value-given-twice"))
    findings.refuse_if_faulty()
    return codes


def _open(file: Path) -> Any:
    try:
        with warnings.catch_warnings(action="ignore", category=NotGeoreferencedWarning):
            raster = rasterio.open(file.resolve(strict=True), driver="GTiff")
    except RasterioError as error:
        raise invalid(Fault(Message("raster-unreadable"), field=file.name)) from error
    if (
        not (raster.crs and (raster.crs.is_geographic or raster.crs.is_projected))
        or raster.count != 1
    ):
        raster.close()
        raise invalid(Fault(Message("raster-needs-crs-and-one-band"), field=str(file)))
    return raster


def _strips(population: Any, countries: Any, coarsen: int) -> Iterator[Cells]:
    """Whole rows of blocks at a time, so that a raster need not fit in memory."""
    grid = {name: getattr(population, name) for name in ("crs", "transform", "width", "height")}
    height = coarsen * max(1, _CELLS_AT_ONCE // (coarsen * population.width))
    turns = (0, -360, 360) if population.crs.is_geographic else (0,)
    with ExitStack() as opened:
        # One raster may count longitudes from 0 to 360, and the other from -180 to 180.
        grids = (
            grid | {"transform": Affine.translation(by, 0) @ grid["transform"]} for by in turns
        )
        aligned = [
            opened.enter_context(WarpedVRT(countries, **each, dtype="float64", nodata=np.nan))
            for each in grids
        ]
        for top in range(0, population.height, height):
            window = Window(0, top, population.width, min(height, population.height - top))
            people = population.read(1, window=window, masked=True).astype(float)
            people = (people * population.scales[0] + population.offsets[0]).filled(0)
            if (people > 1e12).any():
                message = Message("raster-without-no-data")
                raise invalid(Fault(message, field=population.name))
            row, column = np.nonzero(np.isfinite(people) & (people > 0))
            code = np.full(len(row), np.nan)
            for view in aligned:
                if (gaps := np.isnan(code)).any():
                    code[gaps] = view.read(1, window=window)[row[gaps], column[gaps]]
            yield Cells(row + top, column, people[row, column], code)


def _blocks(cells: Cells, owner: Ints, coarsen: int) -> Floats:
    """Owner, block row and column, people, and their mean row and column: one column per node.

    A block on a border becomes one node for each agent, so that every agent keeps its people.
    """
    own = owner >= 0
    row, column, people = cells.row[own], cells.column[own], cells.people[own]
    keys, block = np.unique(
        [owner[own], row // coarsen, column // coarsen], axis=1, return_inverse=True
    )
    total, rows, columns = (np.bincount(block, people * by) for by in (1, row, column))
    return np.vstack([keys, total, rows / total, columns / total])


def nodes_from_rasters(
    population_file: Path, countries_file: Path, codes_file: Path, minimum: float, coarsen: int
) -> tuple[dict[str, list[Any]], list[Finding]]:
    """The columns of a nodes table, and notes on the people left out."""
    findings = Findings()
    codes = _read_codes(codes_file, findings)
    agents = sorted({*codes.values()})
    position = {value: agents.index(agent) for value, agent in codes.items()}
    parts, unknown, stateless, sparse = [], set[float](), 0.0, 0.0
    with _open(population_file) as population, _open(countries_file) as countries:
        for cells in _strips(population, countries, coarsen):
            values, index = np.unique(cells.code, return_inverse=True)
            owner = np.array([position.get(value, -1) for value in values.tolist()], np.intp)[index]
            unknown |= {*values[~np.isnan(values)].tolist()} - position.keys()
            stateless += cells.people[owner < 0].sum()
            blocks = _blocks(cells, owner, coarsen)
            sparse += blocks[3, blocks[3] < minimum].sum()
            parts.append(blocks[:, blocks[3] >= minimum])
            what = Message("raster-too-many-nodes")
            within_limit(sum(part.shape[1] for part in parts), Limits().max_nodes, what, "nodes")
        nodes = np.hstack(parts)
        if not nodes.size:
            raise invalid(Fault(Message("raster-without-cells", file=codes_file, minimum=minimum)))
        owner_of, row, column, people, mean_row, mean_column = nodes[:, np.lexsort(nodes[2::-1])]
        x, y = rasterio.transform.xy(population.transform, mean_row, mean_column)
        longitude, latitude = transform(population.crs, "EPSG:4326", x, y)

    if stateless:
        findings.note(
            "raster-people-in-no-country", people=stateless, raster_values=some(sorted(unknown))
        )
    if sparse:
        findings.note("raster-people-in-sparse-cells", people=sparse, minimum=minimum)
    owners = [agents[int(index)] for index in owner_of]
    ids = [
        f"r{r:03.0f}c{c:03.0f}" + (f"-{agent}" if coarsen > 1 else "")
        for r, c, agent in zip(row.tolist(), column.tolist(), owners, strict=True)
    ]
    return {
        "node": ids,
        "agent": owners,
        "population": [round(n) if n >= 1 else round(n, 6) for n in people.tolist()],
        "latitude": np.round(latitude, 6).tolist(),
        "longitude": np.round((np.array(longitude) + 180) % 360 - 180, 6).tolist(),
    }, findings.notes
