### What every page uses.

loading = Loading…
try-again = Try again
service-unreachable = The service cannot be reached. Is it still running?
service-answered = The service answered { EXACT($status) }.
proxy-refused-size = The file is larger than a proxy in front of the service allows. Ask whoever runs it to raise that limit.

## Tables.

show-more = Show more ({ $rows } left)
total = Total
ordinal =
    { $rank }{ NUMBER($rank, type: "ordinal") ->
        [one] st
        [two] nd
        [few] rd
       *[other] th
    }

## A week as a label, and inside a sentence.

week-number = week { EXACT($week) }
week-before-start =
    { $weeks ->
        [one] the week before the start
       *[other] { $weeks } weeks before the start
    }
# In a sentence, this takes the place of the dash between two days. If it is empty, the dash stays.
word-date-until = { "" }
the-week-of = the week of { $days }
the-week-number = week { EXACT($week) }
the-week-before-start =
    { $weeks ->
        [one] the week before the start
       *[other] the week { $weeks } weeks before the start
    }

## A number that is typed.

number-missing = Enter a number.
number-unreadable = Write the number as in { $example }.
number-not-whole = Enter a whole number.
number-out-of-range = Enter a number from { $min } to { $max }.
