### Setting up a response.

## The page.

setup-back = ← All campaigns
setup-title = Plan a response
setup-example = Fill in a made-up example
setup-step-outbreak = 1. The disease and the shipment
setup-step-places = 2. The places
setup-step-round = 3. The round
setup-places-about = You need each place's people, by age if you have them. GeoJSON or a zipped shapefile gives the map its outlines. Use the codes or names that your file of cases also uses.
setup-file-nodes = Places: outlines, or a table
setup-file-people = People by place, if they are in a file of their own
setup-file-groups = Age or risk groups, with who is willing and who is at risk
setup-file-contacts = Contacts between groups
setup-file-flows = Travel between places
setup-file-agents = Countries and their supplies, if there are several
setup-further-tables = Further tables (optional)
setup-reading = Reading…
setup-understood = As they were understood
setup-more = How doses are placed, and more
setup-start = Start the campaign
setup-example-name = Cholera in { $country } (made up)

## The places, as they were understood.

setup-places = Places
setup-place = Place
setup-people = People
setup-share = Share
setup-groups = Age groups
setup-group = Age group
setup-no-groups = none
setup-countries = Countries
setup-no-map = There will be no map, since the places have no outlines or coordinates.

## The questions on the outbreak and the round.

setup-disease = Disease
setup-disease-hint = It brings its published rates, and proposes the rest.
setup-another-disease = Another
setup-fatality = Of reported cases, % who die
setup-fatality-hint = The case fatality, as in your situation reports.
setup-generation = Days from one case to the next
setup-generation-hint = The serial interval. A rough figure will do: your counts give the trend.
setup-doses = Doses
setup-doses-hint = For all places together. You can enter more shipments later.
setup-comes = They come
setup-comes-once = Once, as one shipment
setup-comes-weekly = Every week
setup-first-day = First day of the week to plan
setup-first-day-hint =
    { GIVEN($week) ->
        [yes] This is { $week }.{ " " }
       *[no] { "" }
    }Only counts from before this day are used. For a past outbreak, take the day after your counts end.
setup-name = Name
setup-name-hint = It heads the pages and the decision paper.
setup-lead = Weeks until the round
setup-lead-hint = From the decision until doses are given. In past outbreaks, each week cost about 6% of the benefit.
setup-from-age = Youngest age, in years
setup-from-age-hint = 0.5 is six months. Leave it empty for no limit.
setup-below-age = Up to under, in years
setup-below-age-hint = Leave it empty for no limit.
setup-no-ages = Your places have no ages, so everybody counts as eligible. If only some ages are vaccinated, lower the coverage to their share of all people.
setup-efficacy = Vaccine's efficacy, %
setup-wastage = Wastage, %
setup-wastage-hint = Of the doses shipped. This is our guess: give your own.
setup-vial = Doses in a vial
setup-vial-hint = Every place gets whole vials.
setup-schedule = Doses for each person
setup-schedule-hint = Protection is counted from the first.
setup-one-dose = One
setup-two-doses = Two
setup-interval = Weeks between doses
setup-interval-hint = Second doses that are due come first.
setup-unused = Doses that are not used
setup-unused-kept = Stay in stock
setup-unused-lost = Are lost
setup-weeks = Weeks in all
setup-weeks-hint = The campaign ends after these.
setup-sharing = Sharing between countries
setup-sharing-hint = A transfer is shown before the week closes.
setup-sharing-none = Each keeps its own
setup-sharing-pool = Pool a fifth, for where it saves most
setup-default-name = Outbreak response
setup-efficacy-placeholder = A placeholder: give your vaccine's.

## Each disease: its name, the name proposed for a campaign, and the source of its vaccine's efficacy.

word-disease-title-cholera = Cholera
word-disease-title-measles = Measles
word-disease-title-ebola = Ebola
word-disease-title-covid-19 = COVID-19
word-response-cholera = Cholera response
word-response-measles = Measles response
word-response-ebola = Ebola response
word-response-covid-19 = COVID-19 response
word-efficacy-source-cholera = One dose protects 60% for a year (Xu et al. 2025).
word-efficacy-source-measles = One dose protects 84% at 9 to 11 months, and 92% later (Uzicanin and Zimmerman 2011).
word-efficacy-source-ebola = A placeholder. Ebola's vaccine usually goes to contacts, which is not planned here.

## The questions on how doses are placed.

setup-policy = Which places come first
setup-policy-hint = The first weighs each place's cases, trend, past years and neighbours. The plan shows how each rule did on your own counts.
setup-objective = What to avert
setup-objective-hint = Cases, where deaths are too few to go by.
setup-objective-cases = Cases
setup-objective-deaths = Deaths
setup-objective-susceptible = Unprotected people
setup-horizon = Weeks to look ahead
setup-horizon-hint = From the decision.
setup-window = Weeks of the attack rate
setup-window-hint = 260 weeks give a list of hotspots.
setup-style = How places are served
setup-style-hint = Whole places protect most people directly. Where the disease spreads on strongly, parts of many can avert more.
setup-style-whole = Whole places, one after another
setup-style-parts = Parts of many places
setup-coverage = Coverage, %
setup-coverage-hint = Of the eligible people in each chosen place.
setup-floor = Floor, %
setup-floor-hint = Every place gets at least this much of its share by population.
setup-cap = Weekly cap, %
setup-cap-hint = No place doses more than this share of its people in a week.
setup-threshold = Threshold
setup-threshold-hint = Cases per 100,000 in its latest week that a place must have. 0 is none; WHO's for meningitis is 10.
