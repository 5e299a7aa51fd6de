"""TopoJSON as GeoJSON."""

from typing import Any

from vaxalloc.inputs.tables.geojson import MOST_POINTS
from vaxalloc.inputs.tables.reading import UnreadableError
from vaxalloc.messages import Message, some
from vaxalloc.problems import Remedy


def is_topojson(found: object) -> bool:
    return isinstance(found, dict) and found.get("type") == "Topology"


def _points(part: Any, lengths: list[int]) -> int:
    """Shapes may use one long arc many times, so their size is counted before they are made."""
    if isinstance(part, dict):
        return _points(part.get("geometries") or part.get("arcs") or [], lengths)
    if isinstance(part, list):
        return sum(_points(each, lengths) for each in part)
    return int(lengths[~part if part < 0 else part])


def as_geojson(topology: dict[str, Any], layer: str | None) -> dict[str, Any]:
    """The option `sheet` chooses the layer of a file that has several."""
    from pytopojson.feature import Feature

    try:
        layers = topology["objects"]
        if len(layers) == 1 and layer is None:
            [layer] = layers
        if layer not in layers:
            remedy = Remedy("sheet", tuple(name[:200] for name in layers)[:100])
            raise UnreadableError(Message("layer-not-chosen", layers=some(layers)), remedy)
        if _points(layers[layer], [*map(len, topology["arcs"])]) > MOST_POINTS:
            raise UnreadableError(Message("topojson-has-too-many-points"))
        return {**Feature()(topology, layers[layer]), "crs": topology.get("crs")}
    except (TypeError, LookupError, ValueError, AttributeError, OverflowError) as error:
        raise UnreadableError(Message("geojson-malformed", cause=type(error).__name__)) from error
