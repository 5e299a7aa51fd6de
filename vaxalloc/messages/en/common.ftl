### The parts that all sentences share. docs/messages.md describes the format.

## Punctuation, which the functions use.

word-quoted = '{ $text }'
    .planner = “{ $text }”
word-comma = ,{ " " }
word-semicolon = ;{ " " }
word-and = { " " }and{ " " }
word-or = { " " }or{ " " }
word-and-more = { $shown } and { $rest } more
word-suggestion = { " " }(did you mean { QUOTE($nearest) }?)
word-table = { $table }:{ " " }
word-week = week { EXACT($week) }
word-dated-week = the week of { $days }
# The locale whose way of writing dates is used. It is not shown.
word-date-locale = { "en_GB" }

## Terms, for WORD($measure, kind: "measure").

word-measure-cases = cases
word-measure-deaths = deaths

## A sentence that release 1.2.0 or an earlier one stored.

stored-sentence = { $text }

## Refusals of input.

faults =
    { $first }{ SENTENCES($others) }{ $more ->
        [true] { " " }There are { $count } faults in all.
       *[false] { "" }
    }
fault = { $fault }.
fault-at = { LIST($location) }: { $fault }.
    .planner =
        { GIVEN($cell) ->
            [yes] { LIST($cell) }: { $fault }.
           *[no] { $fault }.
        }
fault-in-row = { $fault } ({ LIST($key) })
key-value = { $column } { QUOTE($value) }
    .planner = { WORD($column, kind: "column") } { QUOTE($value) }
location-row = row { EXACT($row) }
location-column = column { QUOTE($column) }
row-number = row { EXACT($row) }
row-with-id = row { EXACT($row) } ({ EXACT($id) })

## The title of each kind of problem.

problem-title = { WORD($kind, kind: "problem") }
word-problem-malformed-body = The body cannot be read
word-problem-unauthenticated = A valid token is needed
word-problem-forbidden = This token does not reach that
word-problem-not-found = Not found
word-problem-method-not-allowed = Method not allowed
word-problem-week-not-open = That week is not open
word-problem-not-allocated = The agent has not allocated
word-problem-already-allocated = The agent has already allocated
word-problem-allocation-in-use = The allocation has been acted on
word-problem-agents-absent = Some agents have not allocated
word-problem-wrong-campaign-kind = Not for this kind of campaign
word-problem-world-in-use = The world has campaigns
word-problem-policy-failed = A plug-in's policy is missing or has failed
word-problem-stale-etag = The agent has changed
word-problem-too-large = The body is too large
word-problem-unsupported-media-type = Unsupported media type
word-problem-invalid-input = The input is not valid
word-problem-over-limit = A limit of this service is exceeded
word-problem-idempotency-key-reused = The key was used for another request
word-problem-internal-error = The service failed
word-problem-database-unavailable = The database cannot be used just now

## Limits.

over-limit = { $excess }, and the limit is { $limit } ({ $variable }).
    .planner = { $excess }, and the limit is { $limit }.
