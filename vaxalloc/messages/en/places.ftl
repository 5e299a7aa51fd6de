## Matching the places that a table names to the nodes.

places-set-aside =
    { TABLE($table) }set aside { $rows } { $rows ->
        [one] row
       *[other] rows
    } as asked{ GIVEN($places) ->
        [yes] { " " }({ NAMES($places) })
       *[no] { "" }
    }, which leaves out { GIVEN($held) ->
        [yes] { LIST($held) }
       *[no] what they hold
    }.
renamed-to-unknown = { QUOTE($node) } is not a node, so nothing can be renamed to it{ SUGGEST($nearest) }
    .planner = { QUOTE($node) } is not one of the places, so nothing can be matched to it{ SUGGEST($nearest) }
aliases-used = { TABLE($table) }matched { NAMES($names) } as in an earlier upload.
place-shared = { TABLE($table) }shared the figures of one name between { NAMES($nodes) }.
place-shared-equally = { TABLE($table) }the people of { NAMES($nodes) } are not all known, so each got an equal share of the name that they have in common.
too-many-shared-rows = sharing these names would make more than { $limit } rows; send the file in parts
namesakes-told-apart = { TABLE($table) }rows of the same name differ under { QUOTE($heading) }, so they were taken as different places: { NAMES($nodes) }.
place-in-several-areas = { TABLE($table) }the rows of { NAMES($nodes) } differ under { QUOTE($heading) }, and were still read as one place each. Check that no other place has the same name.
    .advice = { " " }To tell one apart, give `rename` its name with that value in brackets.
places-may-be-row-numbers = { TABLE($table) }the places were read from { QUOTE($heading) }, but { QUOTE($other) } names other places. Check which column holds them.
nodes-added-from-people = { TABLE($table) }added { NAMES($nodes) } to the places, without an outline.
nodes-without-outline = { TABLE($table) }there is no outline or position for { NAMES($nodes) }, so travel is worked out as if from the middle of the other places.
shared-totals-run-on = { TABLE($table) }the running totals of { NAMES($nodes) } come under different names at different dates, and were read as one series each. If a name's total starts again from zero, send new cases instead.
