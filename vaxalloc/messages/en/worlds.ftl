### A world's tables, as they are read and completed.

## The tables and options.

options-too-large = The options may have at most { $limit } bytes.
option-names-unknown-column = { $table } has no column { QUOTE($column) }{ SUGGEST($nearest) }
    .advice = ; put our name first and yours second, as in { "{" }"population": "PMUN"{ "}" }
unknown-world-table = unknown table{ SUGGEST($nearest) }; the tables are { LIST($tables) }
heading-in-no-table = no table has the heading { QUOTE($heading) }
    .planner = no file has the heading { QUOTE($heading) }
world-without-nodes = a world needs a nodes table
    .planner = a file of places is needed
world-without-people = a world needs a node with people in it
    .planner = at least one place must have people in it
in-the-table = in the { $table } table
    .planner =
        { $table ->
            [agents] in the file of countries
            [airports] in the file of airports
           *[nodes] in the file of places
        }
earth-is-illustration =
    earth is an illustration. Places and populations (GeoNames, CC BY 4.0) and GDP (Natural Earth) are real; capacities, airports, routes and all epidemic values are modelled.{ $ages ->
        [true] { " " }Each place has its country's real ages, and the fatality by age is that of COVID-19.
       *[false] { "" }
    }

## The first half of a sentence about a limit.

too-many-nodes = The world has { $count } nodes
    .planner = There are { $count } places
too-many-nodes-and-groups = The world has { $nodes } nodes times { $groups } groups
    .planner = There are { $nodes } places times { $groups } groups
too-many-agents = The world has { $count } agents
    .planner = There are { $count } countries
too-many-links = The world has { $count } flows and routes
    .planner = There are { $count } flows and routes
too-many-ground-pairs = Too many pairs of nodes lie within the ground_radius_km of { EXACT($ground_radius_km) }
    .planner = Too many pairs of places lie within { $ground_radius_km } km of each other
too-many-substeps = With { NUMBER($flow_ratio, maximumSignificantDigits: 3) } travellers per person, a week needs { $substeps } sub-steps

## Nodes and their populations.

populations-may-be-scaled = { TABLE($table) }the file says { QUOTE($text) }, and its figures were read as people.
    .advice = If they are not, set the option scale to { EXACT($scale) }.
population-in-no-table = missing, here and in people
    .planner = no file gives its people
nodes-without-population = No population, so they get no doses: { LIST($rows) }.
nodes-skipped-as-sums =
    { TABLE($table) }skipped { COUNT($nodes) } { COUNT($nodes) ->
        [one] total
       *[other] totals
    }: { NAMES($nodes) }.
nodes-are-sums =
    the people of { NAMES($nodes) } are { $of_all ->
        [true] the sum of all other rows
       *[false] sums of other rows
    }, which would make { WHOLE($with_sums) } of { WHOLE($population) }
    .advice = ; set the option totals to 'drop', or to 'keep' for places
node-looks-like-total = { QUOTE($label) } looks like a total, but it is not clear which rows it adds up
    .advice = ; choose the places with the option where, or set totals to 'keep' if it is one
compartments-exceed-population = infected, recovered and dead add up to { EXACT($total) }, more than the population of { EXACT($population) }

## Agents and their supply.

agent-column-needed = needed, since the agents table has { $count } agents
    .planner = needed, since the file of countries has { $count } countries
agent-missing-for-some = missing; give an agent for every node or for none
    .planner = missing; give a country for every place or for none
agent-id-unfit-for-url = an agent's id goes into URLs, so it cannot hold a '/' or be dots alone
    .planner = a country's code goes into web addresses, so it cannot hold a “/” or be dots alone
nodes-without-agent-dropped =
    { TABLE($table) }dropped { $count } incomplete { $count ->
        [one] row, which lacks
       *[other] rows, which lack
    } an agent: { LIST($rows) }.
    .planner =
        { TABLE($table) }dropped { $count } incomplete { $count ->
            [one] row, which lacks
           *[other] rows, which lack
        } a country: { LIST($rows) }.
agents-without-nodes-dropped =
    { TABLE($table) }dropped { COUNT($agents) } that { COUNT($agents) ->
        [one] owns
       *[other] own
    } no node: { LIST($agents) }.
    .planner =
        { TABLE($table) }dropped { COUNT($agents) } { COUNT($agents) ->
            [one] country that has
           *[other] countries that have
        } no place: { LIST($agents) }.
capacity-and-doses = give capacity or doses, not both
agent-without-supply = give one of capacity, doses and gdp_per_capita
    .planner = give one of capacity, doses and GDP per head
assumed-capacity = Assumed a capacity of { $capacity } of the population per week for { LIST($agents) }
    .advice = ; give capacity, doses or gdp_per_capita.
    .planner = Assumed a weekly supply for { PERCENT($capacity) } of the population of { LIST($agents) }.
more-doses-than-people = More doses per week than people for { LIST($agents) }. Capacity is a share: 2% is 0.02.
word-gdp-line = { EXACT($intercept) } + { EXACT($slope) } x GDP per head
capacity-from-gdp =
    Capacity for { $count } { $count ->
        [one] agent
       *[other] agents
    } is { word-gdp-line }, { $fitted_to ->
        [0] a fit to the paper's capacities
       *[other] the least-squares line through the { $fitted_to } agents that give both
    }, and at least 0.
    .planner =
        Capacity for { $count } { $count ->
            [one] country
           *[other] countries
        } is { word-gdp-line }, { $fitted_to ->
            [0] a fit to the paper's capacities
           *[other] the least-squares line through the { $fitted_to } countries that give both
        }, and at least 0.

## The disease.

word-disease-cholera = cholera
word-disease-measles = measles
word-disease-ebola = Ebola
word-disease-covid-19 = COVID-19
disease-preset-used = { $disease }, for what the tables leave out: { WORD($disease, kind: "sources") }.
word-sources-cholera = R = 1.8 early in district outbreaks (Zheng et al., International Journal of Infectious Diseases, 2022); from the Institute for Disease Modeling's MOSAIC, a generation of 5 days, 1.95% of reported cases dying, and 10% of infections reported (24% fall ill, and 42% of them seek care); deaths are assumed to fall in their cases' week
word-sources-measles = R0 = 15, the middle of the often cited 12 to 18, though estimates vary more widely (Guerra et al., Lancet Infectious Diseases, 2017); a generation of 11.7 days (Vink et al., American Journal of Epidemiology, 2014); deaths per case of 3.03, 1.63, 0.84 and 0.67% from ages 0, 1, 5 and 10, and the second where ages are unknown (Sbarra et al., Lancet Global Health, 2023); 4 days to death are assumed, since most deaths come in the first week (Joshi et al., Bulletin of the WHO, 2009)
word-sources-ebola = R0 = 1.83, as in Liberia in 2014 (WHO Ebola Response Team, New England Journal of Medicine, 2014); a generation of 15.4 days and 9.3 days to death (Nash et al., Lancet Infectious Diseases, 2024); 63% of unvaccinated patients dying (Emerging Infectious Diseases 28(6), 2022)
word-sources-covid-19 = fatality by age from Levin et al. (European Journal of Epidemiology, 2020), for the first strain; R0 = 1.5 and 8 days from infection to recovery as in a scenario of Bubar et al. (Science, 2021), which has some distancing in force
disease-fatality-needs-ages = The world has no ages, so { $disease } gives no fatality.
    .planner = The places have no people by age, so { WORD($disease, kind: "disease") } gives no fatality.
fatalities-disagree = for { QUOTE($agent) }, fatality must be case_fatality times reported_share, which is at most 1; give two of the three
    .planner = for { QUOTE($agent) }, the share of the infected who die must be the case fatality times the share of infections reported, which is at most 1; give two of the three
beta-too-high = with so short an illness, this makes beta more than 50 a week
    .planner = with so short an illness, each case would infect more than 50 people a week
assumed-reported-share = Assumed that { PERCENT($share) } of infections are reported
    .advice = ; give reported_share.
    .planner = { assumed-reported-share }.
assumed-rate =
    Assumed { $column } = { $value } per week at { $count } { $count ->
        [one] node that has
       *[other] nodes that have
    } none
    .advice = ; give a { $column } column or options.defaults.{ $column }.
    .planner =
        Assumed a { WORD($column, kind: "column") } of { $value } per week at { $count } { $count ->
            [one] place that has
           *[other] places that have
        } none.
assumed-nobody-infected =
    Assumed that nobody is infected at { $count } { $count ->
        [one] node that has
       *[other] nodes that have
    } no figure; send counts, or give an infected column or options.defaults.infected_share.
    .planner =
        Assumed that nobody is infected at { $count } { $count ->
            [one] place that has
           *[other] places that have
        } no figure, until counts are sent.
infected-column-not-read = { assumed-nobody-infected } Not read: { NAMES($headings) }.
    .planner = { assumed-nobody-infected.planner } Not read: { NAMES($headings) }.
week-in-substeps = Rates are high, so each week is computed in { $substeps } sub-steps.

## Groups, and the people in them.

groups-from-labels = { TABLE($table) }no table of groups was given, so they are { LIST($groups) }.
    .planner = The groups are { LIST($groups) }.
too-many-groups = there are { $count } groups, and a world may have { $limit }
    .planner = there are { $count } groups, and the limit is { $limit }
groups-begin-at-same-age = another group begins at this age; leave it empty for a risk group
groups-same-fatality = { TABLE($table) }all have the same fatality, so no policy can tell who is at risk
    .advice = ; give a fatality column or the option disease.
    .planner = { TABLE($table) }all groups have the same fatality, so no rule can tell who is at risk.
label-is-no-group = { QUOTE($label) } is not a group{ SUGGEST($nearest) }; there are { LIST($groups) }
band-below-youngest-group = { QUOTE($band) } begins below the youngest group; add one from age 0, with uptake 0
bands-split = { TABLE($table) }split { NAMES($bands) } between groups, by years.
bands-share-no-age = { TABLE($table) }the places' bands have no age in common; add a groups table.
bands-overlap = { $band } overlaps { $other }; leave one of them out
m-read-as-months = { TABLE($table) }read the m of { NAMES($bands) } as months.
m-read-as-males = { TABLE($table) }read the m of { NAMES($bands) } as males; write 'months' if that is meant.
sexes-partly-together = only some of these ages are given for both sexes together too; leave either out
sexes-read-together = { TABLE($table) }read both sexes together, and not each of them too.
more-vaccinated-than-people = more vaccinated than the row's { EXACT($population) } people
group-at-node = { EXACT($group) } at { QUOTE($node) }
groups-without-rows = { TABLE($table) }no row gives { LIST($gaps) }, so they count as nobody.
people-in-no-group = its people are in no group; give it rows in people, or give groups a share
    .planner = its people are in no group; give it rows in the file of people by age
share-missing-for-some = missing; give every group's share, or none
shares-do-not-add-up = the shares add up to { NUMBER($total, maximumSignificantDigits: 6) }, and must add up to 1
people-scaled-to-population =
    { TABLE($table) }scaled to the population at { $count } { $count ->
        [one] node
       *[other] nodes
    } where they differ by more than 2%, such as { QUOTE($node) }: { WHOLE($people) } against { WHOLE($population) }.
    .planner =
        { TABLE($table) }the people by age were scaled to the population at { $count } { $count ->
            [one] place
           *[other] places
        } where they differ by more than 2%, such as { QUOTE($node) }: { WHOLE($people) } against { WHOLE($population) }.

## Contacts between groups.

contacts-without-groups = contacts need a groups or people table
contacts-pass-nothing-on = with these contacts and susceptibilities nobody can pass the disease on
contacts-lack-columns = the matrix is ragged: no contacts with { NAMES($groups) }; give 0 for none
contacts-lack-row = the matrix is ragged: it has no row for { QUOTE($group) }

## Travel.

nobody-travels = Nobody travels: there are neither flows nor coordinates.
coordinates-missing = missing; travel is worked out from every node's coordinates
    .planner = missing; travel is worked out from every place's coordinates
flows-of-several-periods = this pair has rows for several values of { QUOTE($heading) }, and flows are for one week
    .advice = ; choose it with the option where, or set repeats to 'last' or 'sum'
flows-look-like-shares = they look like { $unit ->
        [percent] percent
       *[shares] shares
    } of each origin's people, and as such they are { WHOLE($people) } people
    .advice = ; set the option flows_are to { QUOTE($unit) }, or to 'people'
links-to-self-dropped =
    { TABLE($table) }dropped { $count } { $table ->
        [routes] self-route
       *[flows] self-flow
    }{ $count ->
        [one] { "" }
       *[other] s
    }, from a place to itself.
links-of-nobody-dropped =
    { TABLE($table) }dropped { $count } { $count ->
        [one] row
       *[other] rows
    } of { $table ->
        [routes] airports that serve nobody
       *[flows] nodes that are empty or were dropped
    }.
    .planner =
        Dropped { $count } { $count ->
            [one] row
           *[other] rows
        } of { $table ->
            [routes] airports that serve nobody
           *[flows] places that are empty or were dropped
        }.
links-summed =
    { TABLE($table) }summed { $count } { $count ->
        [one] row into an earlier one
       *[other] rows into earlier ones
    } for the same pair.
airports-unused = { TABLE($table) }not used, since there are no routes.
    .planner = The airports are not used, since there are no routes.
routes-without-airports = routes need an airports table
air-passengers-multiplied = The paper's equation 2 multiplies air passengers by { NUMBER($factor, maximumSignificantDigits: 3) }
    .advice = ; the option air_split: "conserving" keeps their number.
    .planner = { air-passengers-multiplied }.
