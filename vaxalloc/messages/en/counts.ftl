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
