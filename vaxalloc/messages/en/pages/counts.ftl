### The tab of cases and deaths.

tally-send = Send the counts
tally-send-about = Reported cases, and deaths if you have them, by place: daily or weekly, new or as running totals, or a line list with a row for each case. Send the file as you got it. A later figure replaces an earlier one.
tally-example = Use the example's counts
tally-file = File of cases and deaths
tally-understood = As it was understood. Nothing is stored yet
tally-file-weeks = Weeks of the file
tally-file-empty = It has no counts.
tally-more-deaths = There are more deaths than cases. Are the columns right?
tally-choose-again = Then choose the file again.
tally-store = Store these counts
tally-back = Back to the plan
tally-so-far = The counts so far
tally-none = There are none from before the week being planned.
tally-stored-weeks = Weeks that are stored
tally-withdraw-week = Withdraw the latest week
tally-withdraw-all = Withdraw all counts
tally-withdraw-all-question = Withdraw the counts of every week?
tally-week = Week
tally-cases = Cases
tally-deaths = Deaths
tally-places = Places
tally-withdraw-week-question = Withdraw the counts of { $week }?
tally-reporting =
    { $partial ->
        [0] { $reporting } of { $places }
       *[other] { $reporting } of { $places }, { $partial } in part
    }
tally-case-count =
    { $cases ->
        [one] { $cases } case
       *[other] { $cases } cases
    }
tally-cases-and-deaths =
    { $deaths ->
        [one] { tally-case-count } and { $deaths } death
       *[other] { tally-case-count } and { $deaths } deaths
    }
tally-in-weeks =
    { $weeks ->
        [one] { $counts } in { $weeks } week.
       *[other] { $counts } in { $weeks } weeks.
    }
tally-end-early = These counts end in { $week }, long before the week being planned.
tally-plan-instead = Plan { $week } instead
tally-places-absent =
    { $absent ->
        [one] { $absent } of { $places } places has no row. If its cases are unknown, they are estimated from those of the others.
       *[other] { $absent } of { $places } places have no row. If their cases are unknown, they are estimated from those of the others.
    }
tally-weeks-ahead =
    { $weeks ->
        [one] { $weeks } week of this file is not before { $planned }, which is being planned. It counts once you move on past it.
       *[other] { $weeks } weeks of this file are not before { $planned }, which is being planned. They count once you move on past them.
    }
