"""GeoJSON as a sheet: each feature's properties, and where it is."""

from typing import Any

import numpy as np

from vaxalloc.core.arrays import Floats
from vaxalloc.service.tables.dhis2 import UID
from vaxalloc.service.tables.headings import plain
from vaxalloc.service.tables.reading import Sheet, UnreadableError

Rings = list[Floats]  # each is points x (longitude, latitude); outer ones alone
_MOST_PROPERTIES = 500


def is_geojson(found: object) -> bool:
    return isinstance(found, dict) and found.get("type") in ("FeatureCollection", "Feature")


def _parts(geometry: Any) -> tuple[Rings, Rings]:
    """Its outer rings, and its other points."""
    if not geometry:
        return [], []
    kind = geometry["type"]
    if kind == "GeometryCollection":
        found = [*map(_parts, geometry["geometries"])]
        return [r for rings, _ in found for r in rings], [p for _, points in found for p in points]
    shape = geometry["coordinates"]
    outer = {"Polygon": [shape], "MultiPolygon": shape}.get(kind, [])
    other = {"Point": [[shape]], "MultiPoint": [shape], "LineString": [shape]}.get(kind, [])
    other = shape if kind == "MultiLineString" else other
    rings = [np.array([point[:2] for point in polygon[0]], float) for polygon in outer if polygon]
    points = [np.array([point[:2] for point in some], float) for some in other if any(some)]
    for part in (*rings, *points):
        if not (abs(part) <= (360, 90)).all():
            raise UnreadableError("its coordinates are not degrees; save it in WGS 84 (EPSG:4326)")
    return rings, points


def _middle(rings: Rings, points: Rings) -> list[object]:
    """Latitude and longitude: the centre of the largest ring, so that it is not out at sea."""
    if not (points or rings):
        return ["", ""]
    centre, largest = (points or rings)[0].mean(axis=0), 0.0
    for ring in rings:
        here, then = ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]
        cross = here[:, 0] * then[:, 1] - then[:, 0] * here[:, 1]
        if abs(area := float(cross.sum())) > largest:
            centre, largest = ring[0] + cross @ (here + then) / (3 * area), abs(area)
    return [round(float(value), 6) for value in centre[::-1]]


def _cell(value: object) -> object:
    if isinstance(value, bool | dict | list):
        return str(value)[:200]
    return "" if value is None else value if isinstance(value, float) else str(value)


def read_features(collection: dict[str, Any]) -> tuple[Sheet, list[Rings]]:
    """Also each row's outline, the headings' row included."""
    try:
        features = collection.get("features", [collection])
        properties = [feature.get("properties") or {} for feature in features]
        names = [*dict.fromkeys(name for each in properties for name in each)][:_MOST_PROPERTIES]
        ids = [_cell(feature.get("id")) for feature in features]
        shapes = [_parts(feature.get("geometry")) for feature in features]
        rows = [[_cell(each.get(name)) for name in names] for each in properties]
    except (TypeError, KeyError, IndexError, ValueError, AttributeError, OverflowError) as error:
        raise UnreadableError(
            f"it is not laid out as GeoJSON is ({type(error).__name__})"
        ) from error
    taken = {*map(plain, names)}
    # A feature's own id is DHIS2's name for it, but elsewhere often just its number in the file.
    named = "id" not in taken and all(UID.fullmatch(str(id_)) for id_ in ids)
    place = ["", ""] if taken & {"latitude", "lat"} else ["latitude", "longitude"]
    headings: list[object] = [*names, "id" if named else "feature id" if any(ids) else "", *place]
    rows = [
        [*row, id_, *_middle(*shape)] for row, id_, shape in zip(rows, ids, shapes, strict=True)
    ]
    return Sheet([headings, *rows], delimiter=","), [[], *(rings for rings, _ in shapes)]
