### A campaign's settings, vaccine and policy.

## Settings that cannot be kept to.

coverage-with-floor = whole places cannot leave a floor for every place; set floor to 0, or leave coverage off
    .planner = whole places cannot leave a floor for every place; set the floor to 0, or do not vaccinate whole places
horizon-within-lead =
    it ends before doses with a lead of { $lead_weeks } { $lead_weeks ->
        [one] week
       *[other] weeks
    } can do anything; lengthen it
    .planner =
        the forecast ends before doses that take { $lead_weeks } { $lead_weeks ->
            [one] week
           *[other] weeks
        } to be given can do anything; lengthen it
setting-cannot-be-met = cannot be met by agent { QUOTE($agent) }: { $obstacle }
    .planner = these settings cannot be met in { QUOTE($agent) }: { $obstacle }
round-exceeds-cap = a round at { QUOTE($node) } doses { NUMBER($fraction, maximumSignificantDigits: 3) } of its people, and max_fraction is { EXACT($max_fraction) }; raise that, or lower coverage
    .planner = a round at { QUOTE($node) } doses { PERCENT($fraction, digits: 1) } of its people, and the weekly cap is { PERCENT($max_fraction, digits: 1) }; raise that, or lower the coverage
floor-exceeds-cap = node { QUOTE($node) } would need { NUMBER($doses, maximumSignificantDigits: 6, useGrouping: 0) } doses, but may get only { EXACT($max_fraction) } of its { EXACT($population) } people; lower floor, or raise max_fraction
    .planner = { QUOTE($node) } would need { WHOLE($doses) } doses, but may get them for only { PERCENT($max_fraction, digits: 1) } of its { WHOLE($population) } people; lower the floor, or raise the weekly cap
floors-exceed-budget = in whole packs the floors cost { EXACT($cost) }, and the budget is { EXACT($budget) }; lower floor or pack_size
    .planner = in whole vials the floors take { WHOLE($cost) } doses, and the stock is { WHOLE($budget) }; lower the floor or the doses in a vial
no-node-takes-a-pack = no node can take a pack of { $pack_size } within max_fraction and a budget of { EXACT($budget) }
    .planner = no place can take a vial of { $pack_size } within the weekly cap and a stock of { WHOLE($budget) }
forecast-too-many-steps = A forecast would hold { $cells } nodes and groups times { $steps } steps
    .planner = A forecast would hold { $cells } places and groups times { $steps } steps

## Notes on settings.

nodes-below-one-pack = Too small for one pack of { $pack_size } in a week, so they get no doses: { LIST($nodes) }. Join them to a neighbour, or lower pack_size.
    .planner = Too small for one vial of { $pack_size } in a week, so they get no doses: { LIST($nodes) }. Join them to a neighbour, or lower the doses in a vial.
    .paper = Too small for one vial of { $pack_size } in a week, so they get no doses: { LIST($nodes) }.
whole-places-unordered = { $policy } has no order of places, so whole places go by their ids.
    .planner = The rule { QUOTE(WORD($policy, kind: "policy")) } has no order of places, so whole places go by their ids.
whole-places-trade-off = Whole places make the most of direct protection. Where onward spread is strong, they can avert fewer cases than spreading the same doses evenly.

## The vaccine.

world-has-no-ages = the world has no ages; give it a people table by age, or leave the ages out
    .planner = the places have no people by age; give them a file of people by age, or leave the ages out
nobody-eligible = nobody in the world is of these ages, and willing
    .planner = nobody in these places is of these ages, and willing
groups-without-ages = These groups have no ages, and count as eligible: { LIST($groups) }.

## Plug-ins, and policies of one's own.

plugin-not-installed = The policy { QUOTE($policy) } comes from a plug-in that is not installed. Install its package and restart the service, or choose another policy.
    .planner = The rule { QUOTE($policy) } comes from a plug-in that is not installed. Have it installed, or choose another rule.
policy-not-loaded = The policy { QUOTE($policy) } cannot be loaded: { $cause }
    .planner = The rule { QUOTE($policy) } cannot be loaded: { $cause }
policy-function-not-given = The function of the policy { QUOTE($policy) } was not given.
policy-error = { $cause }
policy-failed-in-week = The policy { QUOTE($policy) }, for agent { QUOTE($agent) } in { WEEK($week) }, { $failure }
    .planner = The rule { QUOTE($policy) }, for { QUOTE($agent) } in { WEEK($week) }, { $failure }
policy-raised = raised { $cause }
scores-not-numbers = returned { $type }, not numbers.
scores-wrong-shape = returned the shape { $shape }, not { $expected }.
scores-nan = returned NaN.

## A vaccine whose figures contradict each other.

ages-out-of-order = max_age must be more than min_age
    .planner = the upper age must be more than the lower age
due-again-before-second-dose = again_after_weeks must be more than interval_weeks
    .planner = people cannot be due again before their second dose

## An allocation as a file.

workbook-reply-too-long = A workbook may have { $limit } rows, and this has { $count }. Ask for CSV.
dhis2-needs-dates = DHIS2 needs dates, and the campaign has no start_date
    .planner = DHIS2 needs dates, and the campaign has no start date
dhis2-has-no-such-weeks =
    DHIS2 has no weeks that begin on a { $weekday ->
        [1] Monday
        [2] Tuesday
        [3] Wednesday
        [4] Thursday
        [5] Friday
        [6] Saturday
       *[7] Sunday
    }, as this campaign's do
dhis2-needs-data-element = give the id of the data element for planned doses
dhis2-needs-combo = give one for every group, as in { QUOTE($example) }
