### Counts of cases and deaths, as they are read.

## A node, as other messages name it.

node-id = { QUOTE($node) }
node-with-name = { QUOTE($node) } ({ EXACT($name) })
    .planner = { QUOTE($name) }

## Counts that somebody should look at before doses follow them.

surprising-count =
    { $node } in { WEEK($week) }{ GIVEN($first_day) ->
        [yes] , from { DAY($first_day) }
       *[no] { "" }
    } ({ word-count-against })
    .planner = { $node } in { WEEK($week) } ({ word-count-against })
word-count-against =
    { GIVEN($against) ->
        [yes] { WHOLE($count) } against { WHOLE($against) }
       *[no] { WHOLE($count) }
    }
word-check-counts = Check the { WORD($measure, kind: "measure") } at { LIST($counts) }
    .paper =
        { COUNT($counts) ->
            [1] { word-check-counts }
            [2] { word-check-counts }
           *[other] Check the { WORD($measure, kind: "measure") } at several places
        }
counts-exceed-people = { word-check-counts }: more than its people. Is the population right, and in thousands?
    .paper = { word-check-counts.paper }: more than its people. Is the population right, and in thousands?
counts-backlog = { word-check-counts }: after a week of none, they look like a backlog, and are spread over it.
    .paper = { word-check-counts.paper }: after a week of none, they look like a backlog, and are spread over it.
counts-leap = { word-check-counts }: far more than in the weeks before, as from a slip or a backlog. One such week counts little.
    .paper = { word-check-counts.paper }: far more than in the weeks before, as from a slip or a backlog. One such week counts little.
counts-new-outbreak = { word-check-counts }: far more than in the weeks before. It is taken as a new outbreak, so correct it if it is a slip.
    .paper = { word-check-counts.paper }: far more than in the weeks before. It is taken as a new outbreak.
counts-above-others = { word-check-counts }: far more for its people than elsewhere.
    .paper = { word-check-counts.paper }: far more for its people than elsewhere.
counts-drop = { word-check-counts }: far fewer than in the weeks before, so perhaps only partly reported.
    .paper = { word-check-counts.paper }: far fewer than in the weeks before, so perhaps only partly reported.
counts-partial-week = { word-check-counts }: only part of the week is reported. It is scaled up, or left out if under half.
    .advice = If a day without a row had none, send the counts with the option missing set to 'zero'.
    .planner = { counts-partial-week } If a day without a row had none, choose the file again, and say so under “More ways to read it”.
    .paper = { word-check-counts.paper }: only part of the week is reported. It is scaled up, or left out if under half.
counts-negative-week = { word-check-counts }: a negative correction, so that week counts as unknown.
    .paper = { word-check-counts.paper }: a negative correction, so that week counts as unknown.

## The first half of a sentence about a limit.

too-many-node-weeks =
    { $source ->
        [counts] The counts cover
        [zeros] With zeros, the counts would cover
       *[reply] Choose a node or weeks, since there are
    } { $count } weeks of nodes, each of which counts as five
    .planner =
        { $source ->
            [counts] The counts cover
            [zeros] With zeros, the counts would cover
           *[reply] Choose a place or weeks, since there are
        } { $count } weeks of places, each of which counts as five

## The places and figures of a table of counts.

one-of-the-nodes = one of the nodes
    .planner = one of the places
file-has-places = it is for a file without places, and this has them under { QUOTE($heading) }
    .advice = ; use where
chosen-node-unknown = { QUOTE($node) } is not one of the nodes{ SUGGEST($nearest) }
    .planner = { QUOTE($node) } is not one of the places{ SUGGEST($nearest) }
no-cases-or-deaths = it holds no figures of cases or deaths
counts-are-rates = it is a rate, and { WORD($measure, kind: "measure") } are counted in people; send the counts
counts-are-rolling-sums = by { QUOTE($window) } each row holds several days' { WORD($measure, kind: "measure") }, which its next holds again; send the daily counts, or one row a week
negative-counts-as-corrections = { TABLE($table) }took the negative { WORD($measure, kind: "measure") } as corrections, which lower their weeks' sums, in { LIST($rows) }.

## The days that a count covers.

days-not-whole = give whole days
periods-overlap = its days overlap those of another row of this node, and would count twice
    .planner = its days overlap those of another row of this place, and would count twice
monthly-dates-unclear = its dates are a month apart
    .advice = ; to share such counts out by days, say with the option dated whether a date is the 'first' or the 'last' day of its month
    .planner = its dates are a month apart; to share such counts out by days, say whether a date is the first or the last day of its month
periods-from-rhythm = { TABLE($table) }by the rhythm of their dates, took counts at { NAMES($nodes) } to cover { LIST($days) } days, and shared them out.
dates-taken-as-weeks = { TABLE($table) }took each date for a week, the latest from { DAY($first_day) } to { DAY($last_day) }.
    .advice = If that is wrong, set the option dated to 'first' or 'last'.
dates-without-rhythm = { TABLE($table) }some dates have no rhythm, so took each for one day, and a week for the sum of its rows. A column days can say otherwise.
    .planner = { TABLE($table) }some dates have no rhythm, so each was taken for one day, and a week for the sum of its rows. A column headed “days” can say otherwise.

## Running totals.

word-say-if-cumulative = set the option cumulative to 'true' if it is, or to 'false' if these are new counts
running-totals-fall = it falls too often to be running totals
    .advice = ; set the option cumulative to 'false', or to the measure that is
running-totals-by-heading = by its heading it is running totals
    .advice = ; { word-say-if-cumulative }
running-totals-by-shape = it hardly ever falls, so it looks like running totals
    .advice = ; { word-say-if-cumulative }
counts-rarely-fall = { TABLE($table) }{ QUOTE($heading) } hardly ever falls, and may be running totals
    .advice = ; { word-say-if-cumulative }.
    .planner = { counts-rarely-fall }.
counts-never-fall = { TABLE($table) }{ QUOTE($heading) } never falls, and may be running totals
    .advice = ; { word-say-if-cumulative }.
    .planner = { counts-never-fall }.
taken-as-running-totals = { TABLE($table) }took { QUOTE($heading) } as running totals. A large first one is only the baseline: nobody knows when its cases were, so they count in no week.
running-totals-new-baseline = { TABLE($table) }some totals of { QUOTE($heading) } come over half a year after the one before. They are a new baseline, and the rise in between is in no week.

## Line lists.

word-name-died = name the date of death or the outcome as died, with the option columns
counts-are-row-numbers = these number the rows
    .advice = ; if each row is one case, set the option line_list
died-if-without-column = died_if needs a column
    .advice = ; { word-name-died }
    .planner = choose the column that has the outcome or the date of death
line-list-without-deaths = { TABLE($table) }it gives no deaths
    .advice = ; { word-name-died }.
    .planner = The list gives no deaths. To count them, choose the column that has the outcome or the date of death.
outcomes-not-deaths = { TABLE($table) }counted no death for { NAMES($outcomes) }.
death-outcome-absent = { TABLE($table) }no outcome is { QUOTE($died_if) }, so nobody has died; there are { NAMES($outcomes) }.
outcomes-without-dates = it holds outcomes, and no dates; set the option died_if to the one of { NAMES($outcomes) } that is a death
    .planner = it holds outcomes, and no dates; say which of { NAMES($outcomes) } is a death
nodes-not-in-line-list =
    { TABLE($table) }{ $count ->
        [one] { $count } place has no row, so its counts stay as they were.
       *[other] { $count } places have no row, so their counts stay as they were.
    }
    .advice = If the list covers them too, set the option missing to 'zero'.
