### Choosing a file, and saying how to read it.

## The columns.

field-node = Place (code or name)
field-origin = From
field-destination = To
field-population = People
field-age-group = Age group
field-age-group-if-any = Age group, if any
field-name = Name to show
field-latitude = Latitude
field-longitude = Longitude
field-agent = Country
field-agent-if-several = Country, if there are several
field-vaccinated = Already vaccinated
field-group = Group
field-from-age = Youngest age
field-uptake = Share willing
field-fatality = Fatality
field-other = Meets
field-contacts = Contacts
field-flow = Travellers
field-weekly-doses = Doses a week
field-date = Date
field-week = Or week number
field-cases = Cases
field-deaths = Deaths
field-onset = Date of the case
field-died = Died: a date, or the outcome
field-doses = Doses
field-doses-given = Doses given

## The picker.

file-first-rows = The file's first rows
file-which-column = Which column is which
file-no-people = No column of people was found. Choose one, or give their own file below.
file-another-column = + another column
file-row-is-count = A count of cases
file-row-is-case = One case (a line list)
file-more-ways = More ways to read it
file-filter-column = Keep only the rows whose
file-filter-value = is
file-filter = Filter
file-choose = Choose a file
file-drop = or drop it here: a spreadsheet or CSV
file-drop-places = or drop it here: a spreadsheet, CSV, GeoJSON, TopoJSON or zipped shapefile
file-and-also = { $field }, and also
file-add-column-to = Add a column to { $field }
file-is-wide =
    { $by ->
        [date] There is a column for each date.
       *[other] There is a column for each group or place.
    }
file-choose-columns = Choose the column for { $fields }.
file-quoted = “{ $text }”

## A refusal, and its remedies.

remedy-to-settle = One more thing to settle
remedy-not-taken = The file was not taken
remedy-found = What was found
remedy-choose = Choose…
remedy-undo = Undo
remedy-undo-this = Undo { $choice }
remedy-in-force = { $question }: { $answer }
remedy-read-again = Your answer has the file read again.
remedy-row-for-each-age = If a place has a row for each age, choose that column under “{ $field }” above.
remedy-check-column = Check the column under “{ $field }” above.
remedy-more-faults = And { $count } more.
remedy-fault =
    { GIVEN($row) ->
        [yes] Row { EXACT($row) }{ remedy-and-column }: { $message }
       *[no] { remedy-fault-in-column }
    }
remedy-and-column =
    { GIVEN($column) ->
        [yes] , “{ $column }”
       *[no] { "" }
    }
remedy-fault-in-column =
    { GIVEN($column) ->
        [yes] “{ $column }”: { $message }
       *[no] { $message }
    }
remedy-rename = “{ $name }” is the same place as
remedy-where = Keep only the rows whose “{ $name }” is
remedy-column = The column for { $name }

## Each option of a file as a question, and its answers.

word-question-sheet = The sheet or layer to read
word-question-encoding = The alphabet that the file was saved in
word-question-decimal = The decimal mark
word-answer-decimal-point = a point: 1,234.5
word-answer-decimal-comma = a comma: 1.234,5
word-question-dates = 01/02/2027 is
word-answer-dates-day-first = 1 February
word-answer-dates-month-first = 2 January
word-question-repeats = Rows that repeat one another
word-answer-repeats-sum = add them up
word-answer-repeats-last = take the last
word-question-skip-unknown = Rows of other places
word-answer-skip-unknown-true = leave them out
word-question-skip-incomplete = Rows with a gap, or a count or date that cannot be read
word-answer-skip-incomplete-true = leave them out
word-question-totals = Rows that are sums of others
word-answer-totals-drop = leave them out
word-answer-totals-keep = they are places
word-question-flows-are = The figures are
word-answer-flows-are-people = people a week
word-answer-flows-are-shares = shares of 1
word-answer-flows-are-percent = percent
word-question-missing = A place without a row for a date had
word-answer-missing-zero = no cases
word-answer-missing-unknown = an unknown number
word-question-measure = The figures are
word-answer-measure-cases = cases
word-answer-measure-deaths = deaths
word-question-scale = The populations are
word-answer-scale-1000 = in thousands
word-answer-scale-1 = people
word-question-calendar = Numbered weeks begin on
word-answer-calendar-iso = Mondays (ISO, WHO)
word-answer-calendar-sunday = Sundays (MMWR, PAHO)
word-question-dated = A date is its period's
word-answer-dated-first = first day
word-answer-dated-last = last day
word-question-year = The weeks are of the year
word-question-node = The whole file is of the place
word-question-line-list = Each row is
word-answer-line-list-true = one case
word-question-died-if = The outcome that is a death
word-question-fill-down = An empty place is
word-answer-fill-down-true = that of the row above
word-question-cumulative = Running totals
word-answer-cumulative-true = both cases and deaths are totals so far
word-answer-cumulative-false = neither: both are new counts
word-answer-cumulative-cases = only the cases are totals so far
word-answer-cumulative-deaths = only the deaths are totals so far

## What is the matter, by the first option that would settle it.

word-trouble-cumulative = Some counts could be totals so far, and not new ones.
word-trouble-calendar = Numbered weeks can begin on Mondays or on Sundays.
word-trouble-dated = A date can stand for the days before it, or for those after.
word-trouble-repeats = Several rows are for the same place and time, as when two units report for one place.
word-trouble-skip-unknown = The file has places that the campaign does not know.
word-trouble-skip-incomplete = Some rows lack a figure or a name.
word-trouble-missing = The file has nothing for some of your places.
word-trouble-totals = Some rows add up others, and would count people twice.

## Sending a file, and what the service remarked.

notes-check = Check this
notes-count =
    { $count ->
        [one] { $count } note
       *[other] { $count } notes
    }
upload-discard = Discard the file
upload-stored = The file is stored.
