### Experiments and replays.

policy-not-portable = The policy { QUOTE($policy) } cannot be sent to another process: { $cause }
policy-not-a-function = The policy { QUOTE($policy) } is a { $type }, not a function.

not-rows-columns-or-frame = give a list of rows, a dict of columns of one length, a data frame or a path
run-too-long = A run has { $weeks } weeks
replay-weeks-not-scored = From { DAY($start) }, { $count } of the nodes' weekly { WORD($measure, kind: "measure") } are unknown, and are not scored.
replay-nothing-to-share = The world has one agent, so there is nothing to share.
replay-stock-not-shared = Only later weeks' supply is shared, so one shipment stays with each agent.

## Nodes from a population raster.

raster-unreadable = not a GeoTIFF that can be read
raster-needs-crs-and-one-band = needs a coordinate system and exactly one band
raster-without-no-data = has cells of over 1e12 people; declare its value for no data
raster-value-given-twice = a later row gives it to another agent
raster-too-many-nodes = There are too many nodes; raise --coarsen or --min-population
raster-without-cells = No cell of a country in { $file } has { EXACT($minimum) } people
raster-people-in-no-country =
    Left out { WHOLE($people) } people in cells of no listed country{ GIVEN($raster_values) ->
        [yes] { " " }(values { LIST($raster_values) })
       *[no] { "" }
    }.
raster-people-in-sparse-cells = Left out { WHOLE($people) } people in cells of fewer than { EXACT($minimum) }.
