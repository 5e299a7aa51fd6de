## Counts that are still coming in.
known-on-twice = is given both as an option and as a column; give one of them
zeros-confirmed = Confirmed that these places had no cases in their latest weeks: { LIST($nodes) }.
reporting-stalled = After many cases, these places have reported only zeros, from { WEEK($week) } at the earliest: { LIST($nodes) }. Those weeks count as unknown until reports resume or a planner confirms the zeros.
counts-nowcast =
    The counts of { WEEK($week) } are not final. Going by { $by ->
        [setting] the completeness that you gave
       *[other] earlier revisions
    }, the { WHOLE($cases) } reported so far should come to about { WHOLE($nowcast) }, and the figures rest on that.
may-be-incomplete = Cases fall more abruptly in { WEEK($week) } than an epidemic does, so that week may be incomplete. If it is, the trend, the forecast and the cases averted are too low.
    .advice = Say how complete the latest weeks are with the setting completeness, such as [0.4, 0.8], or [1] if they are complete.
counts-are-old = No counts fall in the attack rate’s window, so places are ranked by the weeks up to { WEEK($week) }, the latest that has any.
horizon-too-short = The horizon ends before any dose can protect (horizon: { $horizon }, weeks until protection: { $weeks }), so no case can be counted as averted. Choose a longer horizon.
