"""GeoJSON as a sheet: each feature's properties, and where it is."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from vaxalloc.core.arrays import Floats
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.projections import Conversion, to_degrees
from vaxalloc.inputs.tables.reading import Sheet, UnreadableError
from vaxalloc.messages import Message
from vaxalloc.outputs.dhis2 import UID

Rings = list[Floats]  # each is points x (longitude, latitude); outer ones alone
Shape = tuple[Rings, Rings]  # outer rings, and other points
MOST_PROPERTIES, MOST_POINTS, MOST_CELLS = 500, 4_000_000, 10_000_000


def is_geojson(found: object) -> bool:
    return isinstance(found, dict) and found.get("type") in ("FeatureCollection", "Feature")


def limit_cells(features: int, properties: int) -> None:
    """Every feature gets a cell for every property, so a small file can make a vast table."""
    if features * properties > MOST_CELLS:
        raise UnreadableError(
            Message("too-many-features", features=features, properties=properties, limit=MOST_CELLS)
        )


def crosses(ring: Floats) -> Floats:
    """By edge. They add up to twice the area, which is negative for a clockwise ring."""
    here, then = ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]
    cross: Floats = here[:, 0] * then[:, 1] - then[:, 0] * here[:, 1]
    return cross


def _parts(geometry: Any, convert: Conversion) -> Shape:
    if not geometry:
        return [], []
    kind = geometry["type"]
    if kind == "GeometryCollection":
        found = [_parts(each, convert) for each in geometry["geometries"]]
        return [r for rings, _ in found for r in rings], [p for _, points in found for p in points]
    shape = geometry["coordinates"]
    outer = {"Polygon": [shape], "MultiPolygon": shape}.get(kind, [])
    other = {"Point": [[shape]], "MultiPoint": [shape], "LineString": [shape]}.get(kind, [])
    other = shape if kind == "MultiLineString" else other
    rings = [np.array([point[:2] for point in polygon[0]], float) for polygon in outer if polygon]
    points = [np.array([point[:2] for point in some], float) for some in other if any(some)]
    return [*map(convert, rings)], [*map(convert, points)]


def _middle(rings: Rings, points: Rings) -> list[object]:
    """Latitude and longitude: the centre of the largest ring, so that it is not out at sea."""
    if not (points or rings):
        return ["", ""]
    centre, largest = (points or rings)[0].mean(axis=0), 0.0
    for ring in rings:
        cross = crosses(ring)
        if abs(area := float(cross.sum())) > largest:
            edges = ring + np.roll(ring, -1, axis=0) - 2 * ring[0]
            centre, largest = ring[0] + cross @ edges / (3 * area), abs(area)
    return [round(float(value), 6) for value in centre[::-1]]


def as_cell(value: object) -> object:
    if isinstance(value, bool | dict | list):
        return str(value)[:200]
    return "" if value is None else value if isinstance(value, float) else str(value)


def read_features(collection: dict[str, Any]) -> Sheet:
    try:
        features = collection.get("features", [collection])
        properties = [feature.get("properties") or {} for feature in features]
        names = [*dict.fromkeys(name for each in properties for name in each)][:MOST_PROPERTIES]
        limit_cells(len(features), len(names))
        ids = [as_cell(feature.get("id")) for feature in features]
        convert = to_degrees(
            ((collection.get("crs") or {}).get("properties") or {}).get("name", "")
        )
        shapes = [_parts(feature.get("geometry"), convert) for feature in features]
        blank = dict.fromkeys(names, "")
        rows = [
            [*(blank | {k: as_cell(v) for k, v in each.items() if k in blank}).values()]
            for each in properties
        ]
    except (TypeError, KeyError, IndexError, ValueError, AttributeError, OverflowError) as error:
        raise UnreadableError(Message("geojson-malformed", cause=type(error).__name__)) from error
    # A feature's own id is DHIS2's name for it, but elsewhere often just its number in the file.
    named = "id" not in map(plain, names) and all(UID.fullmatch(str(id_)) for id_ in ids)
    for row, id_ in zip(rows, ids, strict=True):
        row.append(id_)
    return sheet_of([*names, "id" if named else "feature id" if any(ids) else ""], rows, shapes)


def sheet_of(names: Sequence[object], rows: list[list[object]], shapes: list[Shape]) -> Sheet:
    """Each feature's cells, then its centre unless they give coordinates; and its outline."""
    placed = {plain(str(name)) for name in names} & {"latitude", "lat"}
    table = [[*names, *(["", ""] if placed else ["latitude", "longitude"])]]
    for row, shape in zip(rows, shapes, strict=True):
        empty = not any(shape) and row.count("") == len(row)
        table.append([] if empty else row + _middle(*shape))
    return Sheet(table, delimiter=",", outlines=[[], *(rings for rings, _ in shapes)])
