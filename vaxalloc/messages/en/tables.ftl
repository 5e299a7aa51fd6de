### The headings and rows of tables.

## Headings.

heading-missing = no heading is { QUOTE($heading) }{ SUGGEST($nearest) }; the headings are { NAMES($headings) }. Rename the one that gives { $meaning }
    .advice =
        , or set the option columns, as in { $example }{ $one_place ->
            [true] . If the whole file is of one place, set the option node
           *[false] { "" }
        }
    .planner = no heading is { QUOTE(WORD($heading, kind: "column")) }{ SUGGEST($nearest) }; the headings are { NAMES($headings) }. Rename the one that gives { $meaning }
date-heading-missing = no heading is 'date' or 'week'; give a date or a week
    .advice = , or set the option columns, as in { $example }
figures-heading-missing =
    no heading is one of { LIST($columns) }; the headings are { NAMES($headings) }. Rename them, or set the option columns, as in { $example }{ $infected ->
        [true] . The infected are those who are ill now, not all cases so far
       *[false] { "" }
    }{ $line_list ->
        [true] . If each row is one case, set the option line_list
       *[false] { "" }
    }
    .planner =
        no heading names the { LIST($columns, join: "or", kind: "column") }; the headings are { NAMES($headings) }{ $infected ->
            [true] . The infected are those who are ill now, not all cases so far
           *[false] { "" }
        }
several-headings-fit = several headings fit: { NAMES($headings) }; remove all but one, or rename them
heading-misspelt = unknown column{ SUGGEST($nearest) }; correct the heading or, if it means something else, remove the column
allocation-sent-as-observations = in an allocation this is the policy's guess, not what was seen; if you have replaced every value, remove the columns score and fraction
filter-heading-missing = the file has no heading { QUOTE($heading) }
headings-matched = { TABLE($table) }read { LIST($matches) }.
heading-read-as = { QUOTE($heading) } as { $column }
    .planner = { QUOTE($heading) } as { WORD($column, kind: "column") }
columns-ignored = { TABLE($table) }ignored the columns { NAMES($headings) }.
columns-without-figures-ignored = { TABLE($table) }ignored the columns { NAMES($headings) }, which hold no figures.
wide-table-columns-ignored = { TABLE($table) }in a wide table, ignored { LIST($columns) }.
    .planner = { TABLE($table) }in a wide table, ignored { LIST($columns, kind: "column") }.
odd-headings-left-out = { TABLE($table) }left out { NAMES($headings) }, which cannot be read as the other headings are.
line-list-counts-ignored = { TABLE($table) }took each row for one case, whatever { QUOTE($heading) } says.
only-headings = { TABLE($table) }the file holds no figures, only headings.

## Rows that are left out, or that have the wrong length.

rows-skipped =
    { TABLE($table) }skipped { $kind ->
        [title] title rows
        [footnotes] footnotes
        [empty] rows with nothing in the columns read
        [headings] repeated headings
        [numbering] rows that number the columns
        [comments] comments
       *[totals] totals rows
    }: { LIST($rows) }.
row-with-text = row { EXACT($row) } { QUOTE($text) }
row-too-long = more cells than the { $columns } headings; quote any cell that holds the delimiter
all-rows-short = { TABLE($table) }every row has fewer cells than the { $columns } headings. Unless it is the last that are left out, the figures have shifted under the wrong headings.
some-rows-short = { TABLE($table) }took the missing cells of short rows as empty, though the others may have shifted: { LIST($rows) }.
row-not-an-object = a row is an object with the fields { LIST($columns) }
incomplete-rows-dropped =
    { TABLE($table) }dropped { $count } incomplete { $count ->
        [one] row, which lacks
       *[other] rows, which lack
    } { LIST($columns, join: "or") }: { LIST($rows) }.
    .planner =
        { TABLE($table) }dropped { $count } incomplete { $count ->
            [one] row, which lacks
           *[other] rows, which lack
        } { LIST($columns, join: "or", kind: "column") }: { LIST($rows) }.

## Places that a file writes another way, or that are not known.

ids-matched = { TABLE($table) }read { LIST($matches) }.
text-read-as-id = { QUOTE($text) } as { EXACT($id) }
unknown-places-skipped =
    { TABLE($table) }skipped { $rows } { $rows ->
        [one] row that is not a node
       *[other] rows that are not nodes
    }{ GIVEN($places) ->
        [yes] { " " }({ NAMES($places) })
       *[no] { "" }
    }, which leaves out { GIVEN($held) ->
        [yes] { LIST($held) }
       *[no] what they hold
    }.
    .planner =
        Skipped { $rows } { $rows ->
            [one] row whose place was
           *[other] rows whose places were
        } not recognised{ GIVEN($places) ->
            [yes] { " " }({ NAMES($places) })
           *[no] { "" }
        }{ GIVEN($held) ->
            [yes] , which leaves out { LIST($held, join: "and") }.
           *[no] .
        }
    .paper =
        { $table ->
            [surveillance] A file of counts
           *[other] A file
        } was stored without { $rows } { $rows ->
            [one] row whose place was
           *[other] rows whose places were
        } not recognised{ GIVEN($places) ->
            [yes] { " " }({ NAMES($places) })
           *[no] { "" }
        }.{ GIVEN($held) ->
            [yes] { " " }That leaves out { LIST($held, join: "and") }.
           *[no] { "" }
        }
column-amount = { WHOLE($amount) } { $column }
    .planner =
        { WHOLE($amount) } { $column ->
            [cases] { $amount ->
                [one] case
               *[other] cases
            }
            [deaths] { $amount ->
                [one] death
               *[other] deaths
            }
            [population] people
           *[other] { WORD($column, kind: "column") }
        }

## Rows that have the same key, and totals.

row-repeated =
    { QUOTE($value) } is given twice, first in row { EXACT($first_row) }{ GIVEN($headings) ->
        [yes] ; the rows differ in { NAMES($headings) }
       *[no] { "" }
    }
    .advice =
        { GIVEN($headings) ->
            [yes] : set the option repeats to { NAMES($repeats, join: "or") }, or choose rows with where
           *[no] ; set the option repeats to { NAMES($repeats, join: "or") }
        }{ $joinable ->
            [true] , or give columns a list of headings that together make the id
           *[false] { "" }
        }
agent-repeated-by-week = { QUOTE($value) } is given twice, first in row { EXACT($first_row) }; give one row for each agent, and send doses by week as a campaign's supply schedule
    .planner = { QUOTE($value) } is given twice, first in row { EXACT($first_row) }; give one row for each country, and enter doses by week as the campaign's shipments
repeats-combined =
    { TABLE($table) }{ $repeats ->
        [sum] added { $count } { $count ->
            [one] row
           *[other] rows
        } to
       *[last] took { $count } { $count ->
            [one] row
           *[other] rows
        } in place of
    } earlier ones with the same { $column }.{ SENTENCES($differences) }
    .planner =
        { TABLE($table) }{ $repeats ->
            [sum] added { $count } { $count ->
                [one] row
               *[other] rows
            } to
           *[last] took { $count } { $count ->
                [one] row
               *[other] rows
            } in place of
        } earlier ones with the same { WORD($column, kind: "column") }.{ SENTENCES($differences) }
unlike-repeats-combined = { repeats-combined }
    .advice = If only some belong, choose them with the option where.
    .planner = { repeats-combined.planner }
rows-differ = They differ in { QUOTE($heading) }: { NAMES($cells) }.
total-among-rows = the rows with { NAMES($totals) } add up others, so a sum of all would count those twice
    .advice = ; keep one value with the option where, or set totals to 'drop', or to 'keep' if they do not
total-among-columns = { NAMES($headings) } adds up other columns of this sum; name only that, or only the others
    .advice = , or set the option totals to 'keep' if it does not
total-rows-left-out = { TABLE($table) }left out the totals { NAMES($totals) } under { QUOTE($heading) }.
unnamed-total-skipped = { TABLE($table) }skipped the totals in { LIST($rows) }.
