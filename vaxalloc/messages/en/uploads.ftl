## Uploads of counts, and the aliases of places.
no-such-upload = There is no upload { $upload }, or it has been taken back.
known-on-without-start = needs a campaign with a start date
alias-repeated = has the name “{ $name }” twice
aliases-changed = Changed what these names stand for in files: { LIST($names) }.
upload-taken-back =
    Took back upload { $upload }{ GIVEN($source) ->
        [yes] { " " }(“{ $source }”)
       *[no] { "" }
    }.{ word-counts-revised }
upload-replaces-earlier = This file replaces the whole of the earlier upload named “{ $source }”.
upload-known-before-others = Some stored counts became known after this file did. Wherever they cover the same days or have the same name, they stand and this file does not.
earlier-list-remains = Cases from an earlier line list stay in the counts, at places or on days that this list does not cover: { $cases }. If this list corrects that one, take the earlier upload back, or send each version under the same `source`.
    .planner = Cases from an earlier line list stay in the counts, at places or on days that this list does not cover: { $cases }. If this list corrects that one, choose that it replaces the earlier file.
counts-set-aside = In all, the counts lack what was set aside from files (files: { $files }, rows: { $rows }, cases: { $cases }, deaths: { $deaths }).
known-on-ahead = This file is said to be known on { DAY($day) }, which is still to come. It will stand over any file with an earlier date, so check that date.
alias-overrides-node = A kept answer about places sends these places’ figures elsewhere, or shares them: { LIST($names) }. Remove it if this file means those places alone.
