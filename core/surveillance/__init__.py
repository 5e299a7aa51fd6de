"""From reported cases and deaths to infections, forecasts and the risk of each place.

counts         the weekly reports, and what is done about slips and backlogs
nowcast        those reports, completed by `chain_ladder` and without `stalls`
revisions      the reports as they were known at an earlier decision
state_space    a Kalman filter for the level and growth of a count
hierarchy      that filter for an agent, and for each node's departure from it
ascertainment  the infections that a case stands for, by deaths
risk           where the cases of the coming months will be
estimates      all of those for some agents in one week: start reading here
predictive     forecasts of the counts, as quantiles
projection     the path of infections along which `lookahead` values doses
impact         the cases that a plan averts, with their interval
"""
