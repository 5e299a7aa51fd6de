### Charts and maps.

chart-value = { $name }: { $value }
chart-interval = { $name }: { $value } ({ $low } to { $high })
chart-week = Week

## The epidemic curve.

curve-label =
    { $measure ->
        [deaths] Weekly deaths from { $from } to { $to }, at most { WHOLE($most) }
       *[cases] Weekly cases from { $from } to { $to }, at most { WHOLE($most) }
    }
curve-reported =
    { $measure ->
        [deaths] Reported deaths
       *[cases] Reported cases
    }
curve-forecast = Forecast
curve-small = Weekly cases: { $counts }
curve-unknown = unknown

## The map.

map-label = Map of the places
map-label-of-plan = Map of the places, with the { $planned } of the plan outlined
map-key = { $title }:
map-up-to = to { ROUGHLY($step) }
map-more = more
map-grey = { $title } (grey: { $none })
map-no-counts = no counts
map-gets-doses = gets doses
map-left-out = × left out
map-place =
    { $others ->
        [0] { $name }
       *[other] { $name } and { $others } more
    }
map-people =
    { WHOLE($people) ->
        [one] { WHOLE($people) } person
       *[other] { WHOLE($people) } people
    }
map-zoom-in = Zoom in
map-zoom-out = Zoom out
map-whole = See the whole map
map-hint = Point at a place for its figures. Double-click to zoom in, and then drag to move.
map-without-outline =
    { $places ->
        [one] Not shown: { $places } place without an outline.
       *[other] Not shown: { $places } places without an outline.
    }
map-without-coordinates =
    { $places ->
        [one] Not shown: { $places } place without coordinates.
       *[other] Not shown: { $places } places without coordinates.
    }
map-no-coordinates =
    { $few ->
        [true] These places have no coordinates.
       *[false] These places have no coordinates. The { $most } highest are listed.
    }
