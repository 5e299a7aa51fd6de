### The dispatch sheet.

dispatch-title =
    { $trial ->
        [true] A trial, not to be dispatched, for week { EXACT($week) }
       *[false] Dispatch for week { EXACT($week) }
    }
dispatch-dated-title = { $title }: { $first } to { $last }
dispatch-round = The round is in week { EXACT($week) }, for { $eligible }: { $people } people to reach.
dispatch-dated-round = The round is from { $first } to { $last }, for { $eligible }: { $people } people to reach.
dispatch-wastage = Doses are those to ship, with { PERCENT($wastage) } for wastage.
dispatch-vials = Doses in a vial: { EXACT($doses) }; a place's vials are in its first row.
dispatch-how-to-fill =
    { $two_doses ->
        [true] In the last column, write the doses really given, or 0, and before it the second doses among them.
       *[false] In the last column, write the doses really given, or 0.
    }
dispatch-footer = Page { $page } of { $pages }

## Who is eligible.

dispatch-all-ages = people of all ages
dispatch-ages-from = people from { $least }
dispatch-ages-below = people under { $below }
dispatch-ages-between = people from { $least } to under { $below }
dispatch-months =
    { $months ->
        [one] { EXACT($months) } month
       *[other] { EXACT($months) } months
    }
dispatch-years =
    { $years ->
        [one] { EXACT($years) } year
       *[other] { EXACT($years) } years
    }

## The headings. A sheet that comes back is read by them, so a released one must not change,
## and no two may be alike. They are literals, which the scrambled catalogue leaves alone.

dispatch-heading = { WORD($column, kind: "dispatch") }
word-dispatch-sheet = { "dispatch" }
word-dispatch-node = { "node" }
word-dispatch-name = { "name" }
word-dispatch-group = { "group" }
word-dispatch-shipped = { "doses" }
word-dispatch-vials = { "vials" }
word-dispatch-people = { "people to reach" }
word-dispatch-second-planned = { "of which second" }
word-dispatch-second-given = { "second given" }
word-dispatch-given = { "given" }
word-dispatch-total = { "Total" }
