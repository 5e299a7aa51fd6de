### Matching a file's places, its account, and the files that are stored.

## The table for matching places.

match-title = Names to match
match-about = The likeliest place is filled in. Check each one: nothing is applied until you confirm. A name that you give to several places is shared by their populations.
match-name = Name in the file
match-place = Place
match-find-name = Find a name
match-find = Find another place…
match-skip = Leave its rows out
match-own-place = A place of its own, without an outline
match-search = Find the place for “{ $name }”
match-more-found =
    { $count ->
        [one] One more place fits. Type more of its name.
       *[other] { $count } more places fit. Type more of the name.
    }
match-none-found = No place has such a name or code.
match-share = Share with another place
match-share-name = Share with another place: “{ $name }”
match-shared-with = Shared with { $place }.
match-remove = Remove
match-remove-place = Remove { $place } from the places of “{ $name }”
match-people =
    { $people ->
        [one] { $people } person
       *[other] { $people } people
    }
match-doses =
    { $doses ->
        [one] { $doses } dose
       *[other] { $doses } doses
    }
match-rows =
    { $rows ->
        [one] { $rows } row
       *[other] { $rows } rows
    }
match-cases =
    { $cases ->
        [one] { $cases } case in { match-rows }
       *[other] { $cases } cases in { match-rows }
    }
match-tally =
    Matched: { $matched }. Left out: { $skipped }. { $open ->
        [0] Every name has an answer.
       *[other] Not yet shown or answered, and asked again afterwards: { $open }.
    }
match-confirm = Confirm these answers
match-skip-rest = Leave out those shown without a place
match-skip-all = Leave out all these names instead
aliases-title = Names that were matched
aliases-about = Later files use these answers. If you remove one, its name is asked about again, and the stored counts stay as they are.
aliases-skipped = none: its rows are left out

## The account of a file.

account-title = Account of the file
account-rows = Rows
account-used = Used
account-all = In the file
account-set-aside = Set aside: { $reason }
account-other-reason = another reason
word-aside-unknown-places-skipped = unknown places
word-aside-places-set-aside = places that you left out
word-aside-incomplete-rows-dropped = a figure or a name is missing
word-aside-unreadable-dates-set-aside = the date cannot be read
word-aside-non-cases-set-aside = classified as not a case
word-aside-total-rows-left-out = totals of other rows
word-aside-unnamed-total-skipped = a total without a name
word-aside-sexes-read-together = already counted for both sexes
word-aside-rows-skipped = notes, totals or other rows that are not data
word-aside-rows-filtered = left out by your filter
word-aside-repeats-combined = repeated by a later row
word-aside-dhis2-values-not-read = other DHIS2 data elements
word-aside-rows-unaccounted = no known reason, so compare with the file

## The stored files.

uploads-title = Stored files
uploads-name = Name
uploads-when = Sent
uploads-who = By
uploads-account = Account
uploads-unnamed = Without a name
uploads-no-account = No account was kept.
uploads-rows-used = Rows used: { $used } of { $rows }
uploads-known = Its figures were known on { $day }.
uploads-take-back = Take back
uploads-take-back-question = Take back “{ $name }”, sent on { $when }? The counts will be as if it had never been sent.
uploads-this-file = This file
uploads-adds = is added to the earlier ones
uploads-replaces = replaces “{ $name }”
uploads-name-it = Keep it under the name
uploads-known-on = Its figures were known on (optional)
uploads-will-replace = All of “{ $name }” will be taken back, and this file will be kept under that name.
uploads-name-taken = A file called “{ $name }” is stored already. This one will be added as “{ $free }”, and its figures count where both have the same place and date. If it is a corrected copy, choose above to replace the earlier file.

## Further ways to read a file.

file-column-at =
    { GIVEN($heading) ->
        [yes] { $heading } (column { $position })
       *[no] Column { $position }
    }
file-is-personal = A line list is personal data, so its rows are not shown. Only its counts by place and day are stored.
file-outcome = Type an outcome that means a death
file-outcome-add = Add this outcome
file-read-as = The text was read with this encoding: { $encoding }.
remedy-many-in-force = Your answers ({ $count })
word-question-headings = The first row holds
word-answer-headings-true = headings
word-answer-headings-false = data: there are no headings
word-question-period = A period such as 202611 is
word-answer-period-month = a month
word-answer-period-week = a week
word-trouble-period = The periods could be months or weeks.
word-trouble-where = The file has several kinds of rows, and adding them up may count some twice.
word-answer-encoding-utf-8 = Unicode (utf-8)
word-answer-encoding-cp1252 = Western European (cp1252)
word-answer-encoding-cp1250 = Central European (cp1250)
word-answer-encoding-cp1251 = Cyrillic (cp1251)
word-answer-encoding-cp1254 = Turkish (cp1254)
word-answer-encoding-cp1253 = Greek (cp1253)
word-answer-encoding-cp1257 = Baltic (cp1257)
word-answer-encoding-cp1256 = Arabic (cp1256)
word-answer-encoding-cp1255 = Hebrew (cp1255)
word-answer-encoding-cp874 = Thai (cp874)
word-answer-encoding-cp932 = Japanese (cp932)
word-answer-encoding-gb18030 = Simplified Chinese (gb18030)
word-answer-encoding-cp949 = Korean (cp949)
word-answer-encoding-cp950 = Traditional Chinese (cp950)
