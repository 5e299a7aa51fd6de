### The decision paper.

paper-print = Print the paper
paper-languages = Language of the paper
paper-unnamed = To have a name printed on it, add that person as an approver under Settings, and let them approve.
paper-kicker = Vaccine allocation decision for { $week }
paper-untitled = Vaccination campaign
paper-round = Round
paper-round-text =
    { $week }, { GIVEN($coverage) ->
        [yes] for { PERCENT($coverage) } of { $eligible } in each place that gets a whole round
       *[no] open to { $eligible }
    }.
paper-decision = Decision
paper-decision-text =
    { WHOLE($shipped) } of { ranked-doses } in stock go to { $some } { $some ->
        [one] place
       *[other] places
    } of { $all }, to reach { plan-people }.
paper-counts = Counts
paper-counts-text =
    They end with { $week }, which has figures for { $some } of { $all } { $all ->
        [one] place
       *[other] places
    }.
paper-counts-cases =
    That week alone had { WHOLE($cases) } reported { WHOLE($cases) ->
        [one] case
       *[other] cases
    }.
paper-counts-partial =
    { $places } of the places { $places ->
        [one] has
       *[other] have
    } only some of its days.
paper-expected = Expected
paper-expected-text =
    About { ROUGHLY($cases) } reported { ROUGHLY($cases) ->
        [one] case
       *[other] cases
    } averted ({ plan-interval }) within { place-window } of the decision, by direct protection. This is a model's estimate.
paper-curve =
    Reported { $cases ->
        [true] cases
       *[false] deaths
    } by week
paper-places = Places and doses
paper-dense = Each place has its population in brackets, and then its doses to ship. The dispatch sheet has the people to reach and the vials.
paper-in-part = (in part)
paper-by-hand = (by hand)
paper-population = Population
paper-rank = Its rank
paper-groups = Groups
paper-second = Second doses
paper-shipped = Doses to ship
paper-vials = Vials
paper-rates =
    Rates are over the last { $weeks ->
        [one] week
       *[other] { $weeks } weeks
    } before the decision.
paper-changes = Changes to the proposal
paper-remarks = Remarks on the data
paper-assumptions = Assumptions
paper-name = Name and post
paper-signature = Signature
paper-date = Date

## What a plan assumes. A row's parts are joined into a list.

assumed-separator = {"; "}
assumed-disease = Disease
assumed-fatality =
    an assumed { NUMBER($share, style: "percent", maximumSignificantDigits: 3) } of reported cases die{ $grouped ->
        [true] {" "}if all groups fall ill alike
       *[false] {""}
    }
assumed-fatality-counted =
    { assumed-fatality } (the counts have { WHOLE($deaths) } { WHOLE($deaths) ->
        [one] death
       *[other] deaths
    } to { WHOLE($cases) } { WHOLE($cases) ->
        [one] case
       *[other] cases
    } in all)
assumed-reported = { PERCENT($share) } of infections are reported
assumed-days =
    { NUMBER($days, maximumSignificantDigits: 3) } { NUMBER($days, maximumSignificantDigits: 3) ->
        [one] day
       *[other] days
    }
assumed-generation = { assumed-days } from one case to the next
assumed-to-death = { assumed-days } from case to death
assumed-vaccine = Vaccine
assumed-efficacy = taken to protect { PERCENT($share) }
assumed-one-dose = one dose
assumed-two-doses = two doses, { place-window } apart
assumed-wastage = { PERCENT($share) } wastage
assumed-vial = { ranked-doses } in a vial
assumed-no-rings = planned for whole places, though it usually goes to contacts
assumed-keeps =
    unused doses { $keeps ->
        [true] keep
       *[false] are lost
    }
assumed-no-register = no register is kept of who has had it
assumed-lead =
    { $weeks ->
        [0] in the week of the decision
       *[other] { place-window } after the decision
    }
assumed-open-to = open to { $eligible }
assumed-protection = protection begins two weeks later
assumed-lookahead =
    { $rule }: { $objective ->
        [infections] cases
        [susceptible] unprotected people
       *[deaths] deaths
    }, over { place-window }
assumed-attack-rate = { $rule }, over { place-window }
assumed-whole-places = whole places, to { PERCENT($share) } of the eligible
assumed-parts = parts of places
assumed-floor = a floor of { PERCENT($share) } of each place's share
assumed-cap = at most { PERCENT($share) } of a place in a week
assumed-threshold = only from { $threshold } cases per 100,000 in a week

## Who is eligible. Other sentences put "of", "for" or "to" before these.

eligible-all = people of all ages
eligible-from = people from { $from }
eligible-below = people under { $below }
eligible-between = people from { $from } to under { $below }
eligible-months =
    { ROUGHLY($months) } { ROUGHLY($months) ->
        [one] month
       *[other] months
    }
eligible-years =
    { $years } { $years ->
        [one] year
       *[other] years
    }
