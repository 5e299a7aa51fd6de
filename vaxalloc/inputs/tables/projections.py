"""Turning a file's coordinates into degrees of WGS 84."""

from collections.abc import Callable

import numpy as np

from vaxalloc.core.arrays import Floats
from vaxalloc.inputs.tables.reading import UnreadableError
from vaxalloc.messages import Message, shorten

Conversion = Callable[[Floats], Floats]  # of points x (east, north)


def in_degrees(points: Floats) -> Floats:
    if not (abs(points) <= (360, 90)).all():
        raise UnreadableError(Message("coordinates-not-degrees"))
    return points


def to_degrees(system: str) -> Conversion:
    """`system` is a reference system's WKT or its name, such as EPSG:32633, or else empty."""
    if not system.strip():
        return in_degrees
    import pyproj  # It is slow to import, and few files need it.

    try:
        # PROJ's own strings can name files to open, so they are not taken.
        is_wkt = "[" in system
        source = (
            pyproj.CRS.from_wkt(system) if is_wkt else pyproj.CRS.from_authority(*_code(system))
        )
        method = source.coordinate_operation
        if source.is_projected and method and not method.params and "=" not in source.name:
            source = pyproj.CRS(source.name)  # Some programs write no more than the system's name.
        if not (source.is_projected or source.is_geographic):
            raise ValueError(source.type_name)
        transformer = pyproj.Transformer.from_crs(source, "EPSG:4326", always_xy=True)
    except (pyproj.exceptions.ProjError, ValueError) as error:
        name = system.split('"')[1] if system.count('"') > 1 else system
        raise UnreadableError(Message("projection-unknown", system=shorten(name))) from error

    def convert(points: Floats) -> Floats:
        return in_degrees(np.column_stack(transformer.transform(*points.T)))

    return convert


def _code(name: str) -> tuple[str, str]:
    """The authority and the code in EPSG:4326, urn:ogc:def:crs:EPSG::4326 or a like URL."""
    parts = name.upper().replace("/", ":").split(":")
    return next((each for each in ("EPSG", "ESRI") if each in parts), "OGC"), parts[-1]
