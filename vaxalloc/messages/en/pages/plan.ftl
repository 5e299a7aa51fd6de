### The planner's first screen.

word-tab-plan = Plan
word-tab-counts = Counts
word-tab-stock = Stock
word-tab-rounds = Rounds
word-tab-history = History
word-tab-settings = Settings
word-tab-model = Model
desk-tabs = Campaign
desk-all-campaigns = ← All campaigns
desk-all-countries = ← All countries
desk-ended = The campaign has ended.
desk-week = Planning week { $week } of { $weeks }
desk-week-dated = { desk-week }: { $days }
desk-link-unusable = The changes in this link are incomplete, or for another week, so they are left out.
desk-approved-differs = The counts or the stock changed at the last moment, so the approved list differs. Look it over.
desk-not-approved = Nothing was approved: the counts or the stock have changed, and the list with them. Look it over again.
desk-back = Back to the plan
desk-paper = Decision paper
desk-dispatch = Dispatch sheet
desk-dispatch-file = dispatch-week-{ EXACT($week) }.xlsx
desk-approved-by = Approved by { $who } on { $when }.
desk-by-coordinator = the coordinator
desk-by-agent = the country's token

## The next step.

next-label = Next:
next-file-waits =
    A file of { $counts ->
        [true] counts
       *[false] shipments
    } is chosen but not stored. Store or discard it before you approve.
next-to-file = Go to the file
next-no-plan = No plan can be made. { $problem }
next-no-stock = There are no doses in stock.
next-approved = { desk-approved-by } Print the paper, and have it signed.
next-ended = The campaign has ended. Its rounds can still be read and corrected.
next-counts-stale = The latest counts are of { $week }. Send later ones, if there are any.
next-counts-missing = Send the reported cases by place. Earlier years help.
next-to-counts = Send the counts
next-for-coordinator = Look over the list, and change what you must. To have a name on the paper, let a named approver approve it.
next-to-approvers = Add an approver
next-for-approver = Look over the list, change what you must, and approve it.
next-for-others = Look over the list. An approver approves it.
next-approve = Approve this plan
next-withdraw = Withdraw the approval
next-withdraw-question = Withdraw the approval? The history keeps it.
next-later-week = Plan a later week
next-end = the campaign's end
next-move = Move on
next-move-question =
    Close every week before { $week }? They cannot be planned again, and doses that were not approved { $keeps ->
        [true] stay in stock
       *[false] are lost
    }. Counts and doses given can still be corrected.

## The figures, the map and the curve.

plan-stock = Doses in stock
plan-stock-left = { WHOLE($doses) } left after this plan
plan-places = Places in the plan
plan-some-of = { $some } of { $all }
plan-people =
    { WHOLE($people) } { WHOLE($people) ->
        [one] person
       *[other] people
    }
plan-to-reach =
    { plan-people } to reach{ GIVEN($second) ->
        [yes] , { WHOLE($second) } with a second dose
       *[no] {""}
    }
plan-latest = Cases in the latest week
plan-latest-partial = { $week }, only partly reported
plan-latest-change =
    { $week }, { $rising ->
        [true] up
       *[false] down
    } { PERCENT($change) }
plan-latest-none = no counts yet
plan-averted = Cases the plan may avert
plan-about = about { ROUGHLY($cases) }
plan-interval = 80% interval { ROUGHLY($low) } to { ROUGHLY($high) }
plan-rate = Cases per 100,000 a week
plan-map = Where the doses go
plan-curve = Weekly cases
plan-span = Show
plan-span-half-year = Half a year
plan-span-two-years = Two years
plan-span-all = All
plan-curve-legend = Bars are reported cases, and any pale part is what is still expected. The line is the forecast for the places that report, without these doses, in its 80% interval, which may run off the top.
plan-no-curve = The curve appears once there are counts.
plan-no-counts = There are no counts yet, so this list rests on the table of places alone.
plan-noted = Noted with the decision
plan-to-note = Before you approve
plan-which = Which places, and why
plan-round =
    { $rule }. The round is in { $week }{ $lead ->
        [0] {""}
        [one] , { $lead } week after the decision,
       *[other] , { $lead } weeks after the decision,
    } for { GIVEN($coverage) ->
        [yes] { PERCENT($coverage) } of { $eligible }
       *[no] { $eligible }
    }.

## The table of places.

ranked-name = Places
ranked-order = No.
ranked-place = Place
ranked-to-reach = People to reach
ranked-rate = Attack rate
ranked-month = Cases in 4 weeks
ranked-weeks = Last 16 weeks
ranked-trend = Trend
ranked-year = Cases in 52 weeks
ranked-doses =
    { WHOLE($doses) } { WHOLE($doses) ->
        [one] dose
       *[other] doses
    }
ranked-in-part = in part
ranked-find = Find a place
ranked-hint = Choose a place to see why.
ranked-hint-open = Choose a place to see why, or to leave it out, add it or set its doses.
ranked-legend =
    The attack rate is reported cases per 100,000 people a week, over the last { $weeks ->
        [one] week
       *[other] { $weeks } weeks
    }, with its rank. { ranked-legend-trend } Each small curve has its own scale.
ranked-legend-trend = The trend sets the last 2 weeks' cases against the 2 before.
ranked-legend-star = {"*"} Some days were not reported, so the rate is worked out from the days that were.
ranked-change = Change
ranked-leave-out = Leave it out
ranked-whole-round = Give it a whole round
ranked-set = Set the people to reach
ranked-reason = Reason, for the record
ranked-apply = Change the plan
ranked-refused = This cannot be met. { $problem }

## Why a place gets what it gets.

place-trend-new = new
place-trend-level = level
place-is-set = Set: { $reason }
place-is-out = Left out: { $reason }
place-is-done = Done in an earlier round
place-is-below = Below the threshold
place-is-begun = Begun in an earlier round
place-is-silent = No recent counts
place-no-counts = Its { plan-people } have no counts from the last 4 weeks.
place-cases =
    { WHOLE($cases) } { WHOLE($cases) ->
        [one] case
       *[other] cases
    } in the last 4 weeks, among { plan-people }.
place-window =
    { $weeks } { $weeks ->
        [one] week
       *[other] weeks
    }
place-rate =
    Over { $incomplete ->
        [true] the reported days of the last { place-window }
       *[false] { place-window }
    } that is { $rate } per 100,000 a week: { $rank } of { $places }.
place-fortnights = The last 2 weeks had { WHOLE($last) }, after { WHOLE($before) } in the 2 before.
place-years =
    The last 52 weeks had { $last }{ GIVEN($earlier) ->
        [yes] , and the years before them { $earlier }
       *[no] {""}
    }.
place-unknown = unknown
place-set = Set to { ranked-doses } by hand: { $reason }
place-out = Left out by hand: { $reason }
place-nobody-eligible = Nobody here is eligible and within reach.
place-target-reached = Earlier rounds, given or planned, bring it to the target coverage of { PERCENT($coverage) }, or close to it.
place-covered = Earlier rounds, given or planned, cover all or nearly all who can be vaccinated here now.
place-below = Its latest week is below the threshold of { $threshold } per 100,000.
place-no-stock = The stock runs out before its turn. A whole round would reach { plan-people }.
place-passed-over = The rule gives it nothing, though doses are left. A whole round would reach { plan-people }.
place-whole = It gets a whole round: { plan-people }.
place-part = It gets doses for { WHOLE($doses) } of the { plan-people } who could be vaccinated.
place-second =
    { WHOLE($doses) ->
        [one] { WHOLE($doses) } of them is a second dose that is due.
       *[other] { WHOLE($doses) } of them are second doses that are due.
    }
place-stock-ends = The stock runs out here, and any later shipment goes here first.
place-cap = That is the weekly cap, { PERCENT($share) } of its people.
place-floor = That is the floor, { PERCENT($share) } of its share by population.
place-group-run = { $first } to { $last }
place-groups = Groups: { $groups }.
place-averted =
    The model expects that to avert about { ROUGHLY($cases) } reported { ROUGHLY($cases) ->
        [one] case
       *[other] cases
    } ({ plan-interval }).

## Beside the table.

evidence-changes = Your changes
evidence-none = None.
evidence-none-yet = None. Choose a place in the table to change it.
evidence-change =
    { $place }: { GIVEN($people) ->
        [yes] { plan-people }
       *[no] left out
    }. { $reason }
evidence-undo = Undo
evidence-undo-named = Undo the change to { $place }
evidence-no-cost = They hardly change the cases averted.
evidence-cost = With them the plan averts about { $difference }, by the model.
evidence-difference =
    { ROUGHLY($cases) } { $fewer ->
        [true] fewer
       *[false] more
    } { ROUGHLY($cases) ->
        [one] case
       *[other] cases
    } ({ PERCENT($share) })
evidence-link = Until they are approved, only this browser has them. Send this link to the approver
evidence-delay = A week's delay
evidence-delay-cost = If the round is one week later, it averts about { $difference }.
evidence-needs = This needs counts, and doses to plan.
evidence-past = How the rules did in the past
evidence-backtest = Backtest
evidence-rule = Rule
evidence-in-use = { $rule } (in use)
evidence-averted = Cases averted
evidence-ahead = Ahead of even
evidence-legend =
    The same doses, placed at { $weeks } earlier { $weeks ->
        [one] week
       *[other] weeks
    } of your own counts and scored on the cases that followed. A small lead can be chance.
