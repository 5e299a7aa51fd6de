## Counts that are still coming in.
curve-nowcast = Still expected
late-missing = Places missing: { WHOLE($places) }, and left out of the change.
late-expected = About { WHOLE($cases) } once all reports are in.
late-question = What percent of the latest week’s cases has been reported so far?
late-before = And of the week before?
late-use = Use these figures
late-confirm = Confirm that { $name } had no cases
