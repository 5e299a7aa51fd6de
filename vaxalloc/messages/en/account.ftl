### The account of a file: what was used, what was set aside, and the totals that it states.

total-differs =
    { TABLE($table) }the file states { $count ->
        [one] a total of
       *[other] { $count } totals that come to
    } { WHOLE($stated) } for { QUOTE(WORD($column, kind: "column")) }, but the figures that were read add up to { WHOLE($kept) }. Check for rows or columns that are missing or counted twice.
rows-unaccounted = { TABLE($table) }some figures were left out for no stated reason (whole rows: { $count }). Compare the result with the file.
rows-filtered = { TABLE($table) }rows left out by the filter on { NAMES($headings) }: { $count }.
cases-without-place-or-date = { TABLE($table) }left out the rows that have neither a place nor a date: { LIST($rows) }.
known-columns-ignored = { TABLE($table) }the figures under { NAMES($headings) } were not used, since this table has no such column. Send them in the table that has.
bands-stop-early = { TABLE($table) }the age bands stop before the age of { $age }, so older people are not counted in them.
rest-taken-as-older = { TABLE($table) }took the people whom the totals have beyond the age bands to be aged { $band }.
people-accounted-for = { TABLE($table) }used { $used } of { $rows } rows, with { WHOLE($people) } people. Set aside: { LIST($set_aside, join: "semicolon") }.
people-set-aside =
    { WHOLE($people) } people { $reason ->
        [rows-filtered] outside the filter
        [unknown-places-skipped] in places that were not recognised
        [places-set-aside] in places that you set aside
        [incomplete-rows-dropped] in incomplete rows
        [rows-skipped] in totals and remarks
        [total-rows-left-out] in totals
        [sexes-read-together] who are also given by sex
       *[other] for the reasons given in the other notes
    } (rows: { $rows })
dhis2-values-not-read = { TABLE($table) }values that are deleted, empty or of other data elements were left out: { $count }.
dhis2-categories-added = { TABLE($table) }added up the categories { NAMES($categories) } under { QUOTE($heading) }. That is right for ages or sexes, but counts people twice if they are, say, suspected and confirmed cases.
    .advice = Choose some with the option where, or set repeats to 'sum'.
dhis2-values-repeated = { TABLE($table) }added up values that have the same place, period, data element and category (repeats: { $count }). If they are copies, they now count twice.
