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
        [yes] { WEEKS($weeks) }
       *[no] every week
    }. Places: { LIST($places) }.{ word-counts-revised }

## What was left out of a file of counts. These also stand on a decision's paper.

word-count-of-rows =
    { $rows } { $rows ->
        [one] row
       *[other] rows
    }
rows-set-aside =
    A file of counts was stored without { word-count-of-rows } { $reason ->
        [incomplete] with no place or no date
        [totals] of totals
       *[empty] with nothing in the columns that were read
    }.
figures-set-aside = A file of counts was stored without the { WORD($measure, kind: "measure") } of { word-count-of-rows }, where they were not a number.
columns-set-aside =
    A file of counts was stored without { $columns } { $columns ->
        [one] column whose heading
       *[other] columns whose headings
    } could not be read as the others were.

## Supply.

supply-changed =
    { GIVEN($after) ->
        [yes] { $after } doses
       *[no] as usual
    } in { WEEK($week) } (it was { GIVEN($before) ->
        [yes] { $before }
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
word-deliveries-places =
    { word-count-of-places }{ GIVEN($places) ->
        [yes] : { LIST($places) }
       *[no] { "" }
    }
word-deliveries-changes =
    { GIVEN($changes) ->
        [yes] Against { word-deliveries-replaced }, that changes { LIST($changes) }.
       *[no] Each place has as many as in { word-deliveries-replaced }.
    }
deliveries-recorded =
    Recorded { WHOLE($doses) } doses given in { word-deliveries-places }. { $replaces ->
        [nothing] { word-no-plan }
       *[other] { word-deliveries-changes }
    }
word-no-plan =
    The week had no plan{ GIVEN($changes) ->
        [yes] , so that changes { LIST($changes) }.
       *[no] .
    }
word-plan-counts-again =
    The plan counts again{ GIVEN($changes) ->
        [yes] , which changes { LIST($changes) }.
       *[no] .
    }
deliveries-withdrawn =
    Withdrew the record of the doses given. { $planned ->
        [false] { word-no-plan }
       *[true] { word-plan-counts-again }
    }

## Observations.

efficiency-changed =
    { word-place-name } from { GIVEN($before) ->
        [yes] { EXACT($before) }
       *[no] unknown
    } to { GIVEN($after) ->
        [yes] { EXACT($after) }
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
            [yes] , with no plan{ LIST($skipped) ->
                [all] { "" }
               *[other] { " " }for { NAMES($skipped) }
            }
           *[no] { "" }
        }.
