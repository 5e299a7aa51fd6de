### What a table's cells hold. The value $meaning is a phrase from columns.ftl.

## Any cell.

cell-missing = missing; give { $meaning }
    .advice = , or set the option skip_incomplete
place-written-once = missing, as where a place is written only in its first row
    .advice = ; set the option fill_down to take it from the row above
empty-cells-counted-as-nobody =
    { TABLE($table) }counted nobody for { $count } empty { $count ->
        [one] cell,
       *[other] cells, such as
    } that under { QUOTE($heading) } in row { EXACT($row) }.

## Texts and ids.

cell-too-long = longer than { $limit } characters
cell-has-control-character = holds a line break or another control character
cell-not-json-text = must be text, in quotation marks
id-changed-by-workbook = the workbook has turned this id into a date or TRUE or FALSE; make it text
ids-held-as-numbers = { TABLE($table) }the workbook holds ids in { QUOTE($heading) } as numbers, which have no leading zeros. Make the cells text to keep any.

## Numbers.

cell-out-of-range = { EXACT($value) } is out of range; give { $meaning }
meaning-with-range = { $meaning }, from { $low } to { $high }
cell-not-json-number = { QUOTE($value) } is not a finite JSON number; give { $meaning }
not-a-number =
    { QUOTE($value) } is not a number{ GIVEN($decimal) ->
        [yes] { " " }with the decimal mark { QUOTE($decimal) }
       *[no] { "" }
    }; give { $meaning }
number-ambiguous = { QUOTE($value) } can be { EXACT($with_point) } or { EXACT($with_comma) }
    .advice = ; set the option decimal to '.' for the first or ',' for the second
percentage-not-wanted = a percentage; give { $meaning }
share-or-percentage = may be a share or a percentage; give shares, and take the % out of the heading
decimal-mark-inferred = { $table }, column { QUOTE($heading) }: read { QUOTE($value) } as { EXACT($number) }, going by the rest of the file.
    .planner = Column { QUOTE($heading) }: read { QUOTE($value) } as { EXACT($number) }, going by the rest of the file.
cells-taken-as-empty =
    { $table }, column { QUOTE($heading) }: took { QUOTE($value) } and the like as empty in { LIST($rows) }.{ $may_be_zero ->
        [true] { " " }If they mean none, set the option missing to 'zero'.
       *[false] { "" }
    }
    .planner =
        Column { QUOTE($heading) }: took { QUOTE($value) } and the like as empty in { LIST($rows) }.{ $may_be_zero ->
            [true] { " " }If they mean none, choose the file again, and say that an empty cell means none.
           *[false] { "" }
        }
non-numbers-taken-as-unknown = { $table }, column { QUOTE($heading) }: took what is no number of { WORD($measure, kind: "measure") } as unknown in { LIST($rows) }.
    .planner = Column { QUOTE($heading) }: took what is no number of { WORD($measure, kind: "measure") } as unknown in { LIST($rows) }.
count-below-one = { $table }, column { QUOTE($heading) }: less than 1, perhaps a percentage, in { LIST($rows) }.
    .planner = Column { QUOTE($heading) }: less than 1, perhaps a percentage, in { LIST($rows) }.
footnote-marks-left-out = { $table }, column { QUOTE($heading) }: left out the marks, as in { QUOTE($value) }, in { LIST($rows) }.
    .planner = Column { QUOTE($heading) }: left out the marks, as in { QUOTE($value) }, in { LIST($rows) }.
counts-suppressed = { $table }, column { QUOTE($heading) }: some counts are suppressed, so read { LIST($readings) }, in { LIST($rows) }.
    .planner = Column { QUOTE($heading) }: some counts are suppressed, so read { LIST($readings) }, in { LIST($rows) }.
text-read-as-count =
    { QUOTE($text) } as { GIVEN($count) ->
        [yes] { EXACT($count) }
       *[no] unknown
    }
