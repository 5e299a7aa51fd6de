### A campaign of many countries, and a country in a simulated one.

world-all-campaigns = ← All campaigns
world-progress =
    { $finished ->
        [true] all { $weeks } done
       *[false] { $week } of { $weeks }
    }
world-about =
    { $simulated ->
        [true] Simulated campaign
       *[false] Live campaign
    }{ GIVEN($world) ->
        [yes] { " " }on { $world }
       *[no] { "" }
    }, { $places ->
        [one] { $places } place
       *[other] { $places } places
    }.
world-rules =
    { GIVEN($sharing) ->
        [yes] Policy: { $policy }. Sharing: { $sharing }.
       *[no] Policy: { $policy }.
    }
world-modelled = Infections and deaths here are a model's, not counts.
world-open-week = This week: { $progress }
world-week = Week { EXACT($week) }
world-people = People
world-doses = Doses
world-policy = Policy
world-place = Place
world-places = Places
world-country = Country

## Advancing a simulation.

world-advance-title = Advance the simulation
world-weeks-to-advance = Weeks to advance
world-advance = Advance
world-advanced = Weeks advanced
world-playing = Playing week { $week } of { $weeks }
world-stop = Stop

## The countries.

world-countries = Countries
world-budget-doses = Budget (doses)
world-this-week = This week
world-status =
    { $status ->
        [allocated] allocated
        [finished] finished
       *[waiting] waiting
    }
world-waiting =
    { $waiting ->
        [0] Every country has allocated, so week { $week } can be closed.
       *[other] Week { $week } is waiting for { $waiting } of { $countries } countries.
    }
world-search-waiting = Search for “waiting” to list them.
world-find-country = Find a country

## Totals and curves.

world-deaths = Modelled deaths
world-infected-now = Modelled infected now
world-doses-given = Doses given
world-over-time = Over time
world-no-curves = Curves appear once the first week has closed.
world-susceptible = Modelled susceptible
world-infected = Modelled infected
world-deaths-so-far = Modelled deaths so far
world-doses-a-week = Doses a week
world-compare = Compare with
world-nothing = nothing
world-download-weeks = Download weeks (CSV)
world-weeks-file = series.csv
world-difference =
    Over { $weeks ->
        [one] { $weeks } week
       *[other] { $weeks } weeks
    }, the model gives this campaign { $difference } than { $name }.
world-fewer = { $deaths } fewer deaths ({ PERCENT($share) })
world-more = { $deaths } more deaths ({ PERCENT($share) })

## Beside other policies.

world-beside =
    Beside other policies, after { $weeks ->
        [one] { $weeks } week
       *[other] { $weeks } weeks
    }
world-policies = Policies
world-run-deaths = Deaths
world-infections = Infections
world-fewer-deaths = Fewer deaths
world-baseline = baseline
world-illustration = The same world and doses under each. The epidemic is an illustration, not a forecast.

## The map.

world-map = Map
world-show = Show
world-show-infected = Infected
world-show-efficiency = Believed efficiency
world-infected-rate = Infected per 100,000 people
world-dose-rate = Doses per 100 people in the week
world-efficiency = Believed efficiency of doses
world-none = none
world-nobody = nobody lives there

## Sharing.

world-sharing = Sharing
world-balance =
    In week { $week }, { $getting ->
        [one] { $getting } country on balance gets
       *[other] { $getting } countries on balance get
    } { WHOLE($doses) } doses from { $giving ->
        [one] { $giving } other
       *[other] { $giving } others
    }.
world-get-most = Get most
world-give-most = Give most
world-of-own-supply = Of its own supply
world-who-gives = Who gives doses to whom
world-no-transfers = No doses change hands in week { $week }.
world-transferred =
    In week { $week }, { WHOLE($doses) ->
        [one] { WHOLE($doses) } dose changes
       *[other] { WHOLE($doses) } doses change
    } hands in { $transfers ->
        [one] { $transfers } transfer
       *[other] { $transfers } transfers
    }.
world-largest-transfers = The largest, from giver to receiver

## Closing a week, tokens, and deleting.

world-absent = Countries that have not allocated
world-absent-decide = Allocate for them, by their policy
world-absent-skip = Give them no doses this week
world-transfers = Transfers
world-from = From
world-to = To
world-flagged = Flagged in the countries' reports
world-none-flagged = No report is flagged.
world-closing-makes =
    Closing makes { $transfers ->
        [one] { $transfers } transfer
       *[other] { $transfers } transfers
    } for next week.
world-close = Close week { $week }
world-close-question = Close week { $week }? It cannot be opened again.
world-close-is-final = A closed week cannot be opened again. Its counts and what was given can still be corrected.
world-token = Token
world-token-explained = Whoever signs in with this country's token can do its week, except for the close, and sees no other country.
world-issue-token = Issue a new token
world-token-question = Any earlier token of this country will stop working. Go on?
world-new-token = New token
world-copy-token = Copy it now: it is not shown again.
world-delete = Delete this campaign
world-delete-question = Delete the campaign with all its weeks and counts, for good?

## A country's beliefs and budget.

world-about-country =
    { $people } people in { $places ->
        [one] { $places } place
       *[other] { $places } places
    }. Policy: { $policy }. The figures are a model's, not a forecast.
world-beliefs = Beliefs about efficiency
world-beliefs-explained = Each dot is the belief's mean, and its line the 95% interval, which narrows with every report.
world-find-belief = Find a belief
world-no-such-place = No place has that name.
world-most-observed = The { $most } most observed of { $places } places
world-by-place = By place
world-protecting = Doses that protect
world-download-beliefs = Download beliefs (CSV)
world-beliefs-file = beliefs-{ $agent }.csv
world-budget = Budget
world-no-budget = The budget's curve appears once the first week has closed.
world-budget-over-time = Budget over time
world-after-sharing = After sharing
world-own-supply = Own supply

## A week's allocation.

world-allocation = Allocation
world-allocation-of = Allocation of week
world-not-allocated = No doses were allocated in week { $week }.
world-preview = Preview: nothing is allocated yet.
world-spent =
    { WHOLE($spent) } of { WHOLE($budget) } doses go to { $dosed } of { $places ->
        [one] { $places } place
       *[other] { $places } places
    }.
world-second-doses =
    { WHOLE($second) ->
        [one] { WHOLE($second) } of them is a second dose
       *[other] { WHOLE($second) } of them are second doses
    }.
world-were-given =
    { WHOLE($given) ->
        [one] { WHOLE($given) } was
       *[other] { WHOLE($given) } were
    } given.
world-find-place = Find a place
world-of-doses = Of all doses
world-of-people = Of all people
world-given = Given
world-by-group = By group
world-dosed = Dosed so far
world-why = Why
world-download-allocation = Download allocation (CSV)
world-allocation-file =
    { $preview ->
        [true] allocation-{ $agent }-week-{ EXACT($week) }-preview.csv
       *[false] allocation-{ $agent }-week-{ EXACT($week) }.csv
    }
world-simple-rules = Beside simple rules
world-rule = Rule
world-this-allocation = This allocation ({ $policy })
world-expected-averted = Expected deaths averted
world-trust-order =
    By this week's first doses, over { $weeks ->
        [one] { $weeks } week
       *[other] { $weeks } weeks
    }. In real epidemics such figures are often out by more than three times: trust their order more than their size.

## Why a place gets its doses. $elsewhere is one of the first two clauses.

world-why-others-higher = other places or groups rank higher this week
world-why-more-elsewhere =
    { GIVEN($doses) ->
        [yes] doses do more elsewhere, where about { $doses } or fewer avert a death
       *[no] doses do more elsewhere
    }
world-why-nothing = Nothing: { $elsewhere }.
world-why-no-first = No first doses: { $elsewhere }.
world-why-beyond = Beyond that, { $elsewhere }.
world-why-nobody-due = Nothing: nobody here is due a dose.
world-why-no-doses = Nothing: no doses are given out this week.
world-why-floor-small = Its floor is less than a vial.
world-why-second =
    { WHOLE($second) ->
        [one] { WHOLE($second) } is a second dose that is
       *[other] { WHOLE($second) } are second doses that are
    } due.
world-why-efficiency =
    { $policy ->
        [thompson] Efficiency drawn from the belief: { PERCENT($efficiency) }.
        [greedy] Believed efficiency { PERCENT($efficiency) }.
       *[other] Recent efficiency { PERCENT($efficiency) }.
    }
world-why-point = Each percentage point of susceptible people takes { $doses } doses to remove.
world-why-incidence = { $rate } new infections a week per 100,000 people.
world-why-population = { $people } people: the largest places come first.
world-why-even =
    { GIVEN($group) ->
        [yes] The same share of { $group } as everywhere.
       *[no] The same share of people as everywhere.
    }
world-why-score = Its score is { $score }.
world-why-averts =
    About { $doses } doses { GIVEN($group) ->
        [yes] for { $group }
       *[no] here
    } avert one death within { $weeks ->
        [one] { $weeks } week
       *[other] { $weeks } weeks
    }.
world-why-averts-too = So do { $doses } for { $group }.
world-why-covers =
    { GIVEN($groups) ->
        [yes] That covers { $groups }.
       *[no] That covers everybody who is due.
    }
world-why-floor = It gets the floor, { PERCENT($floor) } of its share by population.
world-why-spare = The forecast sees next to no deaths to avert, so spare doses go to those most at risk.
world-why-cap = It stops at the weekly cap, { PERCENT($cap) } of its people.
world-why-further = A further dose would do more elsewhere.
world-why-run-out = The doses run out here.
