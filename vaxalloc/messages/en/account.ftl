### The account of a file: what was used, what was set aside, and the totals that it states.

total-differs =
    { TABLE($table) }the file states { $count ->
        [one] a total of
       *[other] { $count } totals that come to
    } { WHOLE($stated) } for { QUOTE(WORD($column, kind: "column")) }, but the figures that were read add up to { WHOLE($kept) }. Check for rows or columns that are missing or counted twice.
rows-unaccounted = { TABLE($table) }some figures were left out for no stated reason (whole rows: { $count }). Compare the result with the file.
rows-filtered = { TABLE($table) }rows left out by the filter on { NAMES($headings) }: { $count }.
cases-without-place-or-date = { TABLE($table) }left out the rows that have neither a place nor a date: { LIST($rows) }.
