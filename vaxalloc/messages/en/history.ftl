### The lines of history that say what an agent changed.

## Parts that the lines share. A list has the first items only, and the largest come first.

word-place-name =
    { GIVEN($name) ->
        [yes] { $name }
       *[no] { $node }
    }
word-count-of-places =
    { COUNT($places) } { COUNT($places) ->
        [one] place
       *[other] places
    }
place = { word-place-name }

## Allocations.

place-doses = { word-place-name } ({ WHOLE($doses) })
place-fixed =
    { word-place-name } was fixed at { WHOLE($doses) }: { $reason }{ $punctuated ->
        [true] { "" }
       *[false] .
    }
word-allocation-places =
    { GIVEN($places) ->
        [yes] { " " }Doses by place: { LIST($places) }.
       *[no] { "" }
    }{ SENTENCES($fixed) }
word-allocation = { WHOLE($doses) } doses for { word-count-of-places }, by { $policy }.{ word-allocation-places }
    .planner = { WHOLE($doses) } doses for { word-count-of-places }, by the rule { QUOTE(WORD($policy, kind: "policy")) }.{ word-allocation-places }
allocation-approved = Approved { word-allocation }
    .planner = Approved { word-allocation.planner }
allocation-approved-at-close = Approved at the close: { word-allocation }
    .planner = Approved at the close: { word-allocation.planner }
allocation-withdrawn = Withdrew what { $approved_by } had approved: { word-allocation }
    .planner = Withdrew what { $approved_by } had approved: { word-allocation.planner }

## Counts.

count-revised =
    { WORD($measure, kind: "measure") } at { word-place-name } in { WEEK($week) } from { $before } to { GIVEN($after) ->
        [yes] { $after }
       *[no] unknown
    }
word-counts-revised =
    { GIVEN($changes) ->
        [yes] { " " }Changed { LIST($changes, join: "semicolon") }.
       *[no] { "" }
    }
counts-sent =
    Sent { $count } new or revised { $count ->
        [one] count
       *[other] counts
    } for { word-count-of-places }, { GIVEN($first_day) ->
        [yes] from { DAY($first_day) } to { DAY($last_day) }
       *[no] from { WEEK($first_week) } to { WEEK($last_week) }
    }. Places: { LIST($places) }.{ word-counts-revised }{ SENTENCES($skipped) }
counts-unchanged = Sent a file with no new or revised count.{ SENTENCES($skipped) }
counts-withdrawn =
    Withdrew the counts of { GIVEN($weeks) ->
        [yes] week { LIST($weeks) }
       *[no] every week
    }. Places: { LIST($places) }.{ word-counts-revised }

## Supply.

supply-changed =
    { GIVEN($after) ->
        [yes] { WHOLE($after) } doses
       *[no] as usual
    } in { WEEK($week) } (it was { GIVEN($before) ->
        [yes] { WHOLE($before) }
       *[no] as usual
    })
supply-set = Set the supply: { LIST($changes) }.

## Deliveries.

doses-changed = { word-place-name } from { WHOLE($before) } to { WHOLE($after) }
word-deliveries-replaced =
    { $replaces ->
        [deliveries] the earlier record
       *[plan] the plan
    }
deliveries-recorded =
    Recorded { WHOLE($doses) } doses given in { word-count-of-places }: { LIST($places) }. { GIVEN($changes) ->
        [yes] Against { word-deliveries-replaced }, that changes { LIST($changes) }.
       *[no] Each place has as many as in { word-deliveries-replaced }.
    }
deliveries-withdrawn =
    Withdrew the record of the doses given.{ GIVEN($changes) ->
        [yes] { " " }The plan counts again, which changes { LIST($changes) }.
       *[no] { "" }
    }

## Observations.

efficiency-changed =
    { word-place-name } from { GIVEN($before) ->
        [yes] { $before }
       *[no] unknown
    } to { GIVEN($after) ->
        [yes] { $after }
       *[no] unknown
    }{ GIVEN($sample_after) ->
        [yes] { " " }(its sample from { $sample_before } to { $sample_after })
       *[no] { "" }
    }
word-count-of-changed-places =
    { COUNT($changes) } { COUNT($changes) ->
        [one] place
       *[other] places
    }
observations-sent = Reported the efficiency in { word-count-of-changed-places }: { LIST($changes) }.
observations-withdrawn = Withdrew the efficiency reported for { word-count-of-changed-places }: { LIST($changes) }.

## Closes.

week-closed =
    Closed { WEEK($week) }{ COUNT($skipped) ->
        [0] { "" }
        [one] , with no plan for 1 agent: { NAMES($skipped) }
       *[other] , with no plan for { COUNT($skipped) } agents: { NAMES($skipped) }
    }.
    .planner =
        Closed { WEEK($week) }{ GIVEN($skipped) ->
            [yes] , with no plan for { NAMES($skipped) }
           *[no] { "" }
        }.
