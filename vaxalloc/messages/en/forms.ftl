### Files without headings, layers and projections.

taken-without-headings = { TABLE($table) }the first row holds figures, so it was taken as data and not as headings.
    .advice = Set the option headings to confirm or change that.
projection-unknown = its coordinate system, { QUOTE($system) }, cannot be converted; save it in WGS 84 (EPSG:4326)
layer-not-chosen = one of its layers must be chosen: { NAMES($layers) }
    .advice = ; set the option sheet
topojson-has-too-many-points = TopoJSON may have four million points; simplify the outlines
