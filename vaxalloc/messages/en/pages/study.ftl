### A study's report. "population" is the id of a policy.

study-title = Vaccine allocation on { $name }
study-about =
    { $people } people in { $places ->
        [one] { $places } place
       *[other] { $places } places
    } and { $countries ->
        [one] { $countries } country
       *[other] { $countries } countries
    }, over { $weeks ->
        [one] { $weeks } week
       *[other] { $weeks } weeks
    }. These are a model's results, not a forecast.
study-means = Means with 95% intervals, at uncertainty { $uncertainty } and { $budget } times the budget. Differences are paired: every policy of an instance meets the same efficiencies. Where an interval is too narrow to see on its bar, the table gives it.
study-lines = Lines are means. A band holds 95% of the instances, and is often thinner than its line. Deaths are counted where they happen, as in the table above. The paper's compartment D differs, since travel mixes it between places; it is the column dead of the CSV files.
study-weeks = Weeks
study-all = all
study-against-central = Against the same policy at { $central }, with 95% intervals.
study-nothing-to-reduce = nothing to reduce
study-reduction-against =
    { $policy ->
        [none] Reduction against no vaccination
       *[other] Reduction against population
    }
study-reduction-in = Reduction in
study-off = off
study-runs =
    { $runs ->
        [one] { $runs } run
       *[other] { $runs } runs
    } of { $weeks ->
        [one] { $weeks } week
       *[other] { $weeks } weeks
    }, from seed { EXACT($seed) }. Settings:
study-fewer-deaths = Fewer deaths than population (%)
study-fewer-cumulative = Fewer susceptible, cumulative (%)
study-fewer-last = Fewer susceptible, last week (%)
study-per-million = Deaths averted per million doses
study-instances = Instances
study-compared = Policies compared
study-gain = Fewer deaths than under population
study-reduction = Reduction (%)
study-vaccinating = those that vaccinate
study-by-week = Week by week
study-last-four = the last four
study-susceptible = Susceptible
study-infected = Infected
study-weekly-deaths = Deaths in the week
study-fewer-susceptible = Fewer susceptible in the last week
study-infected-last = Infected in the last week
study-susceptible-last = Susceptible in the last week
study-by-place = Reductions by place
study-first-ten = Means of the first ten instances, or of as many as every setting has.
study-averted-by-sharing = Deaths averted by sharing
study-better-off = Countries better off
study-worse-off = Countries worse off
study-equivalent = Budget rise that does as much (%)
study-who-gains = Who gains from sharing
study-without-sharing = Against the same policy without sharing.
study-averted = Deaths averted
study-by-sharing = Reduction in a country's deaths by sharing
study-gain-most = Countries that gain most
study-lose-most = Countries that lose most
study-cumulative = Susceptible, cumulative
study-by-country = Gains by country
study-largest-first = Reductions against population, in percent. The largest countries come first.
study-world = World
study-how = How this was made
study-uncertainty = The effect of uncertainty
study-spread = Spread of efficiencies (ε)
study-budget = The effect of the budget
study-multiple = Multiple of the base budget
