### A campaign's weeks: counts, supply, allocations, deliveries, observations and closes.

## The planner's words, for WORD($policy, kind: "policy") and WORD($setting, kind: "setting").

word-policy-lookahead = Where doses prevent most, by the forecast
word-policy-attack-rate = Highest attack rate first
word-policy-pro-rata = Evenly, by population
word-policy-priority = Most at risk first
word-policy-thompson = Thompson sampling (for research)
word-setting-policy = the rule
word-setting-horizon = the weeks to look ahead
word-setting-objective = what to avert
word-setting-floor = the floor
word-setting-max-fraction = the weekly cap
word-setting-pack-size = the doses in a vial
word-setting-carry = the weight of onward spread
word-setting-coverage = the coverage
word-setting-threshold = the threshold
word-setting-window = the weeks of the attack rate
word-setting-base-budget = the weekly supply

## Which weeks can be acted on.

campaign-week = { WEEK($week) }
week-not-open = Week { EXACT($week) } is not open: the open week is { EXACT($open_week) }.
    .planner = { WEEK($week) } is not open: the campaign is at { WEEK($open_week) }.
campaign-finished = Week { EXACT($week) } is not open: the campaign finished with { WEEK($last_week) }.
    .planner = { WEEK($week) } is not open: the campaign finished with { WEEK($last_week) }.
week-not-begun = Week { EXACT($week) } has not begun: the latest is { EXACT($open_week) }.
    .planner = { WEEK($week) } has not begun: the latest is { WEEK($open_week) }.
no-allocation = Agent { QUOTE($agent) } has no allocation for { WEEK($week) }. The campaign is at { WEEK($open_week) }.
    .planner = { QUOTE($agent) } has no approved plan for { WEEK($week) }. The campaign is at { WEEK($open_week) }.

## Rows about an agent's nodes. The first two follow the words "is not".

node-of-agent = a node of agent { QUOTE($agent) }
    .planner = a place of { QUOTE($agent) }
one-of-groups = one of the groups { LIST($groups) }
group-missing-in-row = missing, though other rows of this node have one
    .planner = missing, though other rows of this place have one

## Reported compartments.

compartments-do-not-add-up = the compartments add up to { EXACT($total) }, but must be within 0.1% or two people of the population, { EXACT($population) }
no-infected-given =
    { TABLE($table) }no infected are given, so the model's are used.{ GIVEN($headings) ->
        [yes] { " " }Its other columns of numbers are { NAMES($headings) }.
       *[no] { "" }
    }
few-recovered = { TABLE($table) }far fewer recovered than the model has, in { LIST($rows) }. The rest now count as susceptible. Recovered must include all whom a dose has protected; if yours are patients only, leave the column out.
infected-against = { QUOTE($node) } ({ WHOLE($infected) } against { WHOLE($expected) } expected)
surprising-infected = Check the infected at { LIST($nodes) }: doses follow them.
    .paper = The infected are far from what was expected at { LIST($nodes) }, and doses follow them.
surprising-total-infected = Check the infected: { WHOLE($infected) } in all, against { WHOLE($expected) } expected.
    .paper = The infected are { WHOLE($infected) } in all, against { WHOLE($expected) } expected.

## Counts, as they are sent.

no-counts-when-simulated = A simulated campaign knows its epidemic, and so has no surveillance.
no-such-counts = There are no such counts.
# This is the first half of the sentence `over-limit`.
too-many-stored-counts = The agent would have { $count } days or weeks of nodes
    .planner = The country would have { $count } days or weeks of places
word-cases-become = { WHOLE($cases_before) } cases become { WHOLE($cases_after) }
word-deaths-become = { WHOLE($deaths_before) } deaths become { WHOLE($deaths_after) }
counts-replace-earlier =
    They replace earlier figures in { $count } { $count ->
        [one] week of a place
       *[other] weeks of places
    }: { $measures ->
        [both] { word-cases-become }, and { word-deaths-become }
        [cases] { word-cases-become }
        [deaths] { word-deaths-become }
       *[none] of none
    }.
date-far-from-others = Check the date { QUOTE($value) } in { LIST($rows) }: it is over half a year from the other counts and from the open week. The last days of a year's last week may be in January, and still belong to the year before.
counts-stop-early = The counts of { NAMES($nodes) } stop weeks before the others, and are unknown from then on.
    .advice = If no figure means no case, set the option missing to 'zero'.
allocated-before-counts = Week { EXACT($week) } was allocated before these counts came. To use them, withdraw the allocation and make it again.
    .planner = The plan for { WEEK($week) } was approved before these counts came. To use them, withdraw it and approve it again.
word-year-of-weeks =
    { $numbered ->
        [true] { " " }If their weeks are a calendar's, set the option year.
       *[false] { "" }
    }
    .planner =
        { $numbered ->
            [true] { " " }If their weeks are a calendar's, their year is needed.
           *[false] { "" }
        }
counts-run-ahead = The counts go on to { WEEK($last_week) }. They are kept, and each week uses only those from before it.{ word-year-of-weeks }
    .planner = The counts go on to { WEEK($last_week) }. They are kept, and each week uses only those from before it.{ word-year-of-weeks.planner }
counts-begin-later = These counts begin in { WEEK($first_week) }, so none informs the open week, { EXACT($open_week) }.{ word-year-of-weeks }
    .planner = These counts begin in { WEEK($first_week) }, so none informs the plan for { WEEK($open_week) }.{ word-year-of-weeks.planner }

## What the estimates had to go by.

counts-too-old = The latest counts are of { WEEK($week) }, too long ago to tell of the present. Hardly anybody is taken to be infected.
counts-carried-forward = The latest counts are of { WEEK($week) }, and are carried forward by their trend.
nodes-without-counts = No counts for { WEEK($week) }, so estimated from their past and the others: { LIST($nodes) }.
    .advice = If no figure means no case, send the counts with the option missing set to 'zero'.
    .planner = { nodes-without-counts } If no figure means no case, choose the file again, and say so under “More ways to read it”.
    .paper = { nodes-without-counts }
no-cases-reported = No cases are reported, so deaths alone give the estimates.
nothing-reported =
    No case or death is reported in { $weeks } weeks, so { $earlier_counts ->
        [true] earlier counts rank the places
       *[false] nobody is taken to be infected
    }.
no-deaths-reported =
    No deaths are reported, so cases alone rank the places, each taken as { $infections ->
        [4] four
       *[other] { EXACT($infections) }
    } infections.

## Supply.

week-outside-campaign = must be from 1 to { EXACT($last_week) }, the campaign's last week
shipments-in-one-week = an earlier row is in the same week
    .advice = ; set the option repeats to 'sum' or 'last'
supply-outside-campaign = { TABLE($table) }left out { WHOLE($doses) } doses from outside the campaign's weeks.
supply-before-start = { TABLE($table) }{ WHOLE($doses) } of those came before its start. Add any that are still in stock to the open week.
supply-returned = { TABLE($table) }more doses went back than came, so there are none in { LIST($weeks) }.
supply-of-closed-weeks = { TABLE($table) }these weeks have closed, and stay as they were: { LIST($weeks) }.
supply-unscheduled = { TABLE($table) }no longer scheduled, since the rows replace all: { LIST($weeks) }.
    .planner = These weeks no longer have a shipment, since the rows replace all: { LIST($weeks) }.
allocated-from-supply =
    Week { EXACT($week) } was allocated from a supply of { EXACT($supply) }.{ $live ->
        [true] { " " }To change it, withdraw the allocation first.
       *[false] { "" }
    }
    .planner =
        The plan for { WEEK($week) } was approved with a supply of { $supply }.{ $live ->
            [true] { " " }To change it, withdraw the plan first.
           *[false] { "" }
        }

## Allocating.

allocated-otherwise =
    Week { EXACT($week) } was allocated { $differs ->
        [fixed] with other fixed places
       *[compartments] from other compartments
    }.{ $live ->
        [true] { " " }To correct them, DELETE the allocation first.
       *[false] { "" }
    }
    .planner =
        Another plan has been approved for { WEEK($week) }.{ $live ->
            [true] { " " }To change it, withdraw it first.
           *[false] { "" }
        }
simulated-allocation-stands = An allocation in a simulated campaign stands, since its outcomes can be read at once.
allocation-in-use = Week { EXACT($week) } has deliveries or observations. Withdraw those first, or send new deliveries.
    .planner = Doses given or observations are recorded for { WEEK($week) }. Withdraw those first, or record the doses given again.
fixed-exceeds-people = only { $people } of its people may be dosed: those who are eligible, willing and not yet vaccinated or planned for, or are owed a second dose
word-cost-of-fixed =
    { WHOLE($cost) }{ $wastage ->
        [true] { " " }with wastage
       *[false] { "" }
    }
fixed-exceed-budget = they take { word-cost-of-fixed }, and the budget is { WHOLE($budget) }
    .planner = they take { word-cost-of-fixed }, and the stock is { WHOLE($budget) }
policy-decides-otherwise = The policy { QUOTE($policy) } now decides otherwise from the same basis.
    .planner = The rule { QUOTE(WORD($policy, kind: "policy")) } now decides otherwise from the same basis.
version-decided-otherwise = Version { $version } made this decision, and { QUOTE($policy) } now decides otherwise from the same basis.

## Warnings on a decision. They also stand on its paper.

no-counts-for-attack-rate = There are no counts, so the attack rates are those of the model's epidemic.
no-counts-for-forecast = There are no counts or report for this week, so it went by the model's own epidemic.
word-no-deaths-averted =
    These doses avert no deaths in the forecast, so they go { $by_priority ->
        [true] by the groups' priority
       *[false] evenly
    }.
no-deaths-averted = { word-no-deaths-averted } Has any infection been reported?
    .paper = { word-no-deaths-averted }
doses-left-by-threshold =
    { WHOLE($doses) } doses { $keeps ->
        [true] stay in stock
       *[false] lapse
    }, since no other place with room has { EXACT($threshold) } cases per 100,000 in its latest known week.
no-node-takes-doses = No node can take doses: each is fully dosed, or no whole pack fits.
    .planner = No place can take doses: each is fully dosed, or no whole vial fits.
doses-without-cases = Most of these doses go to places with no case reported in the last four weeks. Their order rests on weak evidence: earlier cases, their neighbours and their size.
word-doses-concentrated =
    { GIVEN($name) ->
        [yes] { QUOTE($name) }
       *[no] { QUOTE($node) }
    } gets { PERCENT($doses_share) } of the doses, with { PERCENT($people_share) } of the people.
doses-concentrated = { word-doses-concentrated } If it cannot give so many in a week, lower the weekly cap (max_fraction) or raise the floor.
    .planner = { word-doses-concentrated } If it cannot give so many in a week, lower the weekly cap or raise the floor.
    .paper = { word-doses-concentrated }
word-floor-bound =
    { $bound ->
        [register] the register
       *[renewal] the renewal bound
    }
below-floor = Below the floor, because { word-floor-bound } or this week's budget leaves no room for it: { LIST($nodes) }.
    .planner = Below the floor, because { word-floor-bound } or this week's stock leaves no room for it: { LIST($nodes) }.

## Deliveries.

dispatch-sheet-of-other-week = this is the dispatch sheet of { WEEK($sheet_week) }; send that of { WEEK($week) }
deliveries-exceed-budget = they cost { EXACT($cost) }, and the budget is { EXACT($budget) }
    .planner = they take { WHOLE($cost) }, and the stock is { WHOLE($budget) }
doses-exceed-willing = more first doses than people who are willing and not yet vaccinated
doses-exceed-people = more doses than its { EXACT($people) } people
    .planner = more doses than its { WHOLE($people) } people
second-doses-exceed-doses = more than the row's doses
deliveries-after-close = Week { EXACT($week) } has closed, and its epidemic stays as it was. The doses given, the stock and the register follow these deliveries, and so do the beliefs.
    .planner = { WEEK($week) } has closed, and its epidemic stays as it was. The doses given, the stock and the register follow this record.
simulated-deliveries-stand = In a simulated campaign, send new deliveries instead.
no-deliveries = Week { EXACT($week) } has no deliveries.
    .planner = { WEEK($week) } has no record of the doses given.

## Books that do not add up.

transfers-exceed-supply = Week { EXACT($week) }: its transfers of { WHOLE($given) } stand, but its supply is only { WHOLE($supply) }. The rest comes out of its stock and what it receives.
    .planner = { WEEK($week) }: its transfers of { WHOLE($given) } stand, but its supply is only { WHOLE($supply) }. The rest comes out of its stock and what it receives.
transfers-unfunded = Week { EXACT($week) }: it has given others { WHOLE($doses) } more than it had, so the budgets add up to that much more than exists.
    .planner = { WEEK($week) }: it has given others { WHOLE($doses) } more than it had, so the stocks add up to that much more than exists.
stock-shortfall = Week { EXACT($week) }: the doses take { WHOLE($spent) }, and the budget was { WHOLE($budget) }. The stock card shows the shortfall.
    .planner = { WEEK($week) }: the doses take { WHOLE($spent) }, and the stock was { WHOLE($budget) }. The stock card shows the shortfall.
first-doses-beyond-uptake = Week { EXACT($week) }: more first doses than people who are willing and not yet vaccinated at { LIST($nodes) }. The register counts nobody twice.
    .planner = { WEEK($week) }: more first doses than people who are willing and not yet vaccinated at { LIST($nodes) }. The register counts nobody twice.
second-doses-without-first = Week { EXACT($week) }: more second doses than people who have had a first one at { LIST($nodes) }. Has an earlier week's record been left out?
    .planner = { WEEK($week) }: more second doses than people who have had a first one at { LIST($nodes) }. Has an earlier week's record been left out?
    .paper = { WEEK($week) }: more second doses than people who have had a first one at { LIST($nodes) }.
second-doses-not-owed = Week { EXACT($week) }: fewer second doses were owed than the plan had at { LIST($nodes) }. The others count as first doses, unless deliveries give second_doses.
    .planner = { WEEK($week) }: fewer second doses were owed than the plan had at { LIST($nodes) }. The others count as first doses, unless the record of doses given says that they were second ones.
earlier-warnings =
    Earlier weeks have { EXACT($count) } more { $count ->
        [one] warning
       *[other] warnings
    }.

## Observations.

sample-needs-vaccine = { TABLE($table) }a sample counts only in a campaign with a vaccine.
observed-without-doses = { QUOTE($node) } got no doses in { WEEK($week) }
no-observation =
    Week { EXACT($week) } has no observation{ GIVEN($nodes) ->
        [yes] { " " }at { LIST($nodes) }
       *[no] { "" }
    }.

## Closing a week.

agents-absent = Week { EXACT($week) } is waiting for { LIST($agents) }.
    .advice = To close it anyway, set "absent" to "decide" or "skip".
    .planner = { WEEK($week) } is waiting for { LIST($agents) }.
agent-finding = Agent { QUOTE($agent) }: { $finding }
    .planner = { QUOTE($agent) }: { $finding }
since-allocation = Since it allocated: { $finding }
    .planner = Since its plan was approved: { $finding }
agent-gain = { QUOTE($agent) } ({ NUMBER($times, minimumFractionDigits: 1, maximumFractionDigits: 1, useGrouping: 0) } times)
transfers-double-budget = Transfers at least double the base budget of { LIST($agents) }.
    .planner = Transfers at least double the weekly supply of { LIST($agents) }.

## Backtests.

backtest-lacks-history = Too little history for a backtest. It needs { $weeks } weeks of counts with a case in them, and counts for the horizon of { $horizon } weeks after those.
    .planner = This needs { $weeks } weeks of counts with a case in them, and { $horizon } weeks of counts after those.
backtest-weeks = Decided at weeks { EXACT($first_week) } to { EXACT($last_week) }, each as the campaign's first, and scored by direct protection. Their horizons overlap, so a small lead can be chance.
    .planner = Decided from { WEEK($first_week) } to { WEEK($last_week) }, each time as in the campaign's first week, and scored by direct protection. The periods overlap, so a small lead can be chance.
backtest-without-coverage = { $policy } spreads its doses evenly, without coverage.
    .planner = The rule { QUOTE(WORD($policy, kind: "policy")) } spreads its doses, and does not vaccinate whole places.
